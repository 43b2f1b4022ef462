//! All that a program can reach outside its machine, but for the clock.

use std::io::{self, IsTerminal, Read, Seek, Write};

pub trait File: Read + Write + Seek {}

impl<T: Read + Write + Seek> File for T {}

/// What `'$os'/3` answers.
pub enum Reply {
    Text(String),
    Size(u64),
    Time(f64),
    Names(Vec<String>),
}

/// Unless it says otherwise, a platform has no files, no environment and no input.
pub trait Platform: Send + Sync {
    /// The mode is `read`, `write` or `append`.
    fn open(&self, _path: &str, _mode: &str) -> io::Result<Box<dyn File>> {
        refusal()
    }

    /// Carries out one of the requests of `'$os'/3`, which `docs/core.md` lists. `None` makes it fail.
    fn ask(&self, request: &str, _subjects: &[&str]) -> io::Result<Option<Reply>> {
        let is_question = matches!(request, "kind" | "size" | "absolute" | "getenv" | "terminal" | "windows");
        if is_question { Ok(None) } else { refusal() }
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(io::empty())
    }

    fn output(&self) -> Box<dyn Write> {
        Box::new(io::stdout())
    }

    fn messages(&self) -> Box<dyn Write> {
        Box::new(io::stderr())
    }

    /// Whether someone waits for each line of the output.
    fn is_watched(&self) -> bool {
        io::stdout().is_terminal()
    }
}

/// The platform on which a machine begins.
pub struct Isolated;

fn refusal<T>() -> io::Result<T> {
    Err(io::Error::new(io::ErrorKind::PermissionDenied, "this machine is isolated from the files of its host"))
}

impl Platform for Isolated {}
