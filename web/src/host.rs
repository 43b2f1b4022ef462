//! The platform of a page: files in memory, an input that is a text, and output that goes to a function.

use std::io::{self, Cursor, Read, Write};
use std::sync::Arc;

use hornstrap::cli::{self, File, Platform, Reply};
use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::files::Files;

struct Page {
    files: Files,
    input: String,
    output: Outlet,
    messages: Outlet,
}

impl Platform for Page {
    fn open(&self, path: &str, mode: &str) -> io::Result<Box<dyn File>> {
        Ok(Box::new(self.files.open(path, mode)?))
    }

    fn ask(&self, request: &str, subjects: &[&str]) -> io::Result<Option<Reply>> {
        self.files.ask(request, subjects)
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(Cursor::new(self.input.clone()))
    }

    fn output(&self) -> Box<dyn Write> {
        Box::new(self.output.clone())
    }

    fn messages(&self) -> Box<dyn Write> {
        Box::new(self.messages.clone())
    }

    fn is_watched(&self) -> bool {
        true
    }
}

/// A stream sends whole characters, so each write is a text.
#[derive(Clone)]
struct Outlet(Function);

impl Write for Outlet {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let sent = self.0.call1(&JsValue::UNDEFINED, &(*String::from_utf8_lossy(bytes)).into());
        sent.map(|_| bytes.len()).map_err(|_| io::Error::other("the function that takes the output has thrown"))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[wasm_bindgen]
pub struct Host(Arc<Page>);

impl Host {
    pub fn platform(&self) -> Arc<dyn Platform> {
        self.0.clone()
    }
}

#[wasm_bindgen]
impl Host {
    #[wasm_bindgen(constructor)]
    pub fn new(input: String, output: Function, messages: Function) -> Self {
        Self(Arc::new(Page { files: Files::new(), input, output: Outlet(output), messages: Outlet(messages) }))
    }

    pub fn read(&self, path: &str) -> Result<String, JsError> {
        let mut bytes = Vec::new();
        self.0.files.open(path, "read").and_then(|mut file| file.read_to_end(&mut bytes)).map_err(about(path))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Makes the folders on the way too.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), JsError> {
        self.0.files.make_folders_above(path);
        self.0.files.open(path, "write").and_then(|mut file| file.write_all(bytes)).map_err(about(path))
    }

    /// Carries out a command line in a new machine, and gives its exit status.
    pub fn command(&self, words: Vec<String>) -> u8 {
        cli::run(["hornstrap".into()].into_iter().chain(words.into_iter().map(Into::into)).collect(), &self.platform())
    }
}

fn about(path: &str) -> impl Fn(io::Error) -> JsError {
    move |error| JsError::new(&format!("{path}: {error}"))
}
