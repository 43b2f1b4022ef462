//! Where a machine's output and messages go: to the process's own stream, or into memory.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

/// A clone writes to the same place.
#[derive(Clone)]
pub struct Sink {
    /// The innermost capture is last. With none, text goes to `outside`.
    captures: Rc<RefCell<Vec<Vec<u8>>>>,
    outside: Rc<RefCell<Box<dyn Write>>>,
    limit: usize,
}

impl Sink {
    pub fn new(outside: Box<dyn Write>, is_captured: bool, limit: usize) -> Self {
        Self { captures: Rc::new(vec![Vec::new(); is_captured.into()].into()), outside: Rc::new(outside.into()), limit }
    }

    pub fn begin_capture(&self) {
        self.captures.borrow_mut().push(Vec::new());
    }

    pub fn end_capture(&self) -> String {
        let text = self.take();
        self.captures.borrow_mut().pop();
        text
    }

    /// Empties the innermost capture.
    pub fn take(&self) -> String {
        let bytes = self.captures.borrow_mut().last_mut().map(std::mem::take);
        String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.captures.borrow_mut().last_mut() {
            Some(kept) if kept.len() + bytes.len() > self.limit => {
                Err(io::Error::other("the captured text has reached the memory limit"))
            }
            Some(kept) => kept.write(bytes),
            None => self.outside.borrow_mut().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.captures.borrow().is_empty() { self.outside.borrow_mut().flush() } else { Ok(()) }
    }
}
