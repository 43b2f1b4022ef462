//! Runs the real binary, in a folder of its own.

pub mod manual;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

pub const BINARY: &str = env!("CARGO_BIN_EXE_hornstrap");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// A run that printed `out`, said nothing on standard error, and exited with 0.
    pub fn clean(out: &str) -> Self {
        Self { status: 0, out: out.into(), err: String::new() }
    }
}

/// A folder that is removed when the test ends.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("hornstrap-test-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = std::env::temp_dir().join(name);
        std::fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    /// Adds a copy of one of the project's files or folders.
    pub fn with_copy(self, path: &str) -> Self {
        match std::fs::read_dir(project(path)) {
            Ok(entries) => entries.fold(self, |folder, entry| {
                folder.with_copy(&format!("{path}/{}", entry.unwrap().file_name().display()))
            }),
            Err(_) => self.with(path, std::fs::read(project(path)).unwrap()),
        }
    }

    /// Adds a copy of `prolog/` in which `old`, which must occur in `file`, has become `new`.
    pub fn with_edited_system(mut self, file: &str, old: &str, new: &str) -> Self {
        self = self.with_copy("prolog");
        let text = std::fs::read_to_string(self.0.join("prolog").join(file)).unwrap();
        assert!(text.contains(old), "{file} does not contain {old:?}");
        self.with(&format!("prolog/{file}"), text.replacen(old, new, 1))
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Run {
        // `.ci/checks/install.sh` follows the tutorial with the binary that it has installed.
        let mut command = Command::new(std::env::var_os("HORNSTRAP_INSTALLED").unwrap_or(BINARY.into()));
        command.args(arguments).current_dir(&self.0).env("XDG_CACHE_HOME", self.0.join("cache"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A run that ends early closes its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

pub fn run(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

/// Runs `hornstrap run program.pl` with more arguments.
pub fn run_program(program: &str, arguments: &[&str]) -> Run {
    Folder::new().with("program.pl", program).run(&[&["run", "program.pl"], arguments].concat())
}
