//! Drives the real binary through a pseudo-terminal. Every step waits for the text that it needs,
//! and none for a time, so a slow machine only makes a test slow.

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::support::{BINARY, Folder};

pub const CONTROL_C: &str = "\x03";
pub const CONTROL_D: &str = "\x04";
pub const UP: &str = "\x1b[A";
const PATIENCE_MS: u64 = 90_000;
/// The line editor turns bracketed paste on when it is ready for keys, and off when it is done.
const EDITING: &str = "\x1b[?2004h";
const EDITED: &str = "\x1b[?2004l";

pub struct Terminal(PtySession);

impl Terminal {
    /// Runs the binary without colour. The folder is its home too.
    pub fn start(folder: &Folder, arguments: &[&str]) -> Self {
        Self::start_with(folder, arguments, "1")
    }

    pub fn start_with(folder: &Folder, arguments: &[&str], no_color: &str) -> Self {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(&folder.0).env("HOME", &folder.0).env_remove("XDG_STATE_HOME");
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        let mut session = spawn_command(command, Some(PATIENCE_MS)).unwrap();
        session.process_mut().set_kill_timeout(Some(1000));
        Self(session)
    }

    /// Starts the top level, and waits for its first prompt.
    pub fn open(folder: &Folder, arguments: &[&str]) -> Self {
        let mut terminal = Self::start(folder, arguments);
        terminal.until_prompt();
        terminal
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Ends a line at the prompt, and skips its echo.
    pub fn enter(&mut self, line: &str) -> &mut Self {
        self.press(line).press("\r").until(EDITED);
        self.until("\n");
        self
    }

    /// Waits for `text`, and gives what came before it.
    pub fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap().replace('\r', "")
    }

    /// Waits for the next prompt, and gives what came before it.
    pub fn until_prompt(&mut self) -> String {
        self.until(EDITING)
    }

    /// All that a query prints.
    pub fn ask(&mut self, query: &str) -> String {
        self.enter(query).until_prompt()
    }

    /// Waits for the end, and gives the exit status.
    pub fn status(&mut self) -> i32 {
        self.0.exp_eof().unwrap();
        match self.0.process().wait().unwrap() {
            WaitStatus::Exited(_, status) => status,
            other => panic!("the process ended with {other:?}"),
        }
    }
}
