//! The terminal: line editing, single keys and Ctrl-C. What they mean is decided in Prolog, which
//! makes these requests of the service `terminal`:
//!
//! | Request | Reply |
//! | --- | --- |
//! | `present` | `true` |
//! | `open`, `open(HistoryFile)` | `true`, once the line editor has started |
//! | `line(Prompt, Names)` | `line(Text)`, `interrupt` or `end_of_file`; Tab completes one of `Names` |
//! | `remember(Text)` | `true`, once `Text` is in the history |
//! | `at_margin` | `true` in a session whose cursor is at the start of a line; otherwise it fails |
//! | `key` | The bytes of the next key, or `[]` at the end of the input |

use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::AsFd;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use nix::errno::Errno;
use nix::libc;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, sigaction};
use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices};
use nix::unistd::{alarm, write};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use crate::kernel::{Cell, Machine, View};

const INTERRUPTED: i32 = 130;
const ESCAPE: u8 = 27;
/// How long a blocked read waits between looks at Ctrl-C, in milliseconds.
const TICK: u16 = 50;
/// How long the machine has to notice Ctrl-C, in seconds.
const PATIENCE: u32 = 2;

/// The machine's flag, for the signal handler. A thread that waited for signals would add a tenth to start-up.
static INTERRUPT: OnceLock<Arc<AtomicBool>> = OnceLock::new();
/// The user has been told that the last Ctrl-C went unnoticed.
static WAS_IGNORED: AtomicBool = AtomicBool::new(false);
/// The interactive top level is open.
static IN_SESSION: AtomicBool = AtomicBool::new(false);
/// The last output was not the end of a line.
static MID_LINE: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C interrupt the machine, even in a read, and offers it the service.
pub fn install(machine: &mut Machine) {
    INTERRUPT.get_or_init(|| machine.interrupt.clone());
    let action = SigAction::new(SigHandler::Handler(on_signal), SaFlags::SA_RESTART, SigSet::empty());
    for signal in [Signal::SIGINT, Signal::SIGALRM] {
        // SAFETY: the handler only uses atomics and calls that are safe in a handler. If it cannot
        // be set, Ctrl-C ends the process as it does any other.
        let _ = unsafe { sigaction(signal, &action) };
    }
    reset_input(machine);
    if io::stdout().is_terminal() {
        machine.streams.set_output(Box::new(Screen), true);
    }
    let mut terminal = Terminal::default();
    let service = move |machine: &mut Machine, request| {
        terminal.serve(machine, request).map_err(|error| {
            let parts = [machine.atom("terminal"), machine.atom(&error.to_string())];
            let parts = [machine.term("system_error", &parts), machine.variable()];
            machine.term("error", &parts)
        })
    };
    machine.services.insert("terminal".into(), Box::new(service));
}

/// Ctrl-C sets an alarm. If the interrupt is still waiting when that rings, the machine is deep in
/// one operation, such as a huge power. A run then ends at once, and a session on the next Ctrl-C.
extern "C" fn on_signal(signal: libc::c_int) {
    let Some(interrupt) = INTERRUPT.get() else { return };
    let is_alarm = signal == libc::SIGALRM;
    if !interrupt.fetch_or(!is_alarm, Relaxed) {
        WAS_IGNORED.store(false, Relaxed);
        (!is_alarm).then(|| alarm::set(PATIENCE));
    } else if WAS_IGNORED.fetch_or(is_alarm, Relaxed) || is_alarm && !IN_SESSION.load(Relaxed) {
        // SAFETY: it takes no pointer and runs no code of the program.
        unsafe { libc::_exit(INTERRUPTED) }
    } else if is_alarm {
        let _ = write(io::stderr(), b"\n% This operation cannot be stopped. Press Ctrl-C again to leave Hornstrap.\n");
    }
}

/// Also drops what a query has left of a typed line.
fn reset_input(machine: &mut Machine) {
    machine.streams.set_input(Box::new(Input(machine.interrupt.clone())));
}

fn has_input(milliseconds: u16) -> io::Result<bool> {
    match poll(&mut [PollFd::new(io::stdin().as_fd(), PollFlags::POLLIN)], milliseconds) {
        Err(Errno::EINTR) => Ok(false),
        ready => Ok(ready? > 0),
    }
}

/// Standard input, unbuffered. Ctrl-C ends the wait for it.
struct Input(Arc<AtomicBool>);

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let in_session = IN_SESSION.load(Relaxed);
        if in_session && !MID_LINE.load(Relaxed) {
            Screen.write_all(b"|: ").and_then(|()| Screen.flush())?;
        }
        while !has_input(TICK)? {
            if self.0.load(Relaxed) {
                return Err(io::ErrorKind::Interrupted.into());
            }
        }
        let length = nix::unistd::read(io::stdin(), buffer)?;
        if in_session && length == 0 {
            Screen.write_all(b"\n")?;
        }
        MID_LINE.store(false, Relaxed);
        Ok(length)
    }
}

/// Standard output, when it is a terminal.
struct Screen;

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(&last) = bytes.last() {
            MID_LINE.store(last != b'\n', Relaxed);
        }
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

#[derive(Default)]
struct Terminal {
    editor: Option<Editor<Names, FileHistory>>,
    history: Option<PathBuf>,
}

impl Terminal {
    fn serve(&mut self, machine: &mut Machine, request: Cell) -> rustyline::Result<Option<Cell>> {
        let View::Named(name, arguments) = machine.view(request) else { return Ok(None) };
        match (name, arguments, &mut self.editor) {
            ("present", [], _) => {}
            ("open", file, _) => self.open(file.first().map(|&file| text(machine, file).into()))?,
            ("remember", &[entry], Some(editor)) => {
                editor.add_history_entry(text(machine, entry))?;
                // A history that cannot be saved still serves this session.
                let _ = self.history.as_ref().map(|file| editor.append_history(file));
            }
            ("line", &[prompt, names], Some(editor)) => {
                let names = machine.items(names).unwrap_or_default();
                editor.set_helper(Some(Names(names.iter().map(|&name| text(machine, name)).collect())));
                let prompt = text(machine, prompt);
                return Ok(Some(line(editor, machine, &prompt)));
            }
            ("at_margin", [], Some(_)) if io::stdout().is_terminal() => {
                let _ = machine.streams.flush();
                return Ok((!MID_LINE.load(Relaxed)).then_some(Cell::boolean(true)));
            }
            ("key", [], _) => {
                let bytes: Vec<Cell> = key(machine)?.into_iter().map(|byte| Cell::small(byte.into())).collect();
                return Ok(Some(machine.list(&bytes)));
            }
            _ => return Ok(None),
        }
        Ok(Some(Cell::boolean(true)))
    }

    fn open(&mut self, history: Option<PathBuf>) -> rustyline::Result<()> {
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(1000)?;
        let editor = self.editor.insert(Editor::with_config(config.build())?);
        if let Some(file) = &history {
            let _ = file.parent().map(std::fs::create_dir_all);
            let _ = editor.load_history(file);
        }
        self.history = history;
        IN_SESSION.store(true, Relaxed);
        Ok(())
    }
}

fn text(machine: &Machine, atom: Cell) -> String {
    match machine.view(atom) {
        View::Named(name, _) => name.into(),
        _ => String::new(),
    }
}

fn line(editor: &mut Editor<Names, FileHistory>, machine: &mut Machine, prompt: &str) -> Cell {
    // A stream that cannot be written says so when it is next used.
    let _ = machine.streams.flush();
    reset_input(machine);
    let typed = editor.readline(prompt);
    machine.interrupt.store(false, Relaxed);
    match typed {
        Ok(line) => {
            let line = machine.atom(&line);
            machine.term("line", &[line])
        }
        Err(ReadlineError::Interrupted) => machine.atom("interrupt"),
        Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => machine.atom("interrupt"),
        Err(_) => machine.atom("end_of_file"),
    }
}

/// The echo is off before the question is seen, so that a quick answer does not show.
fn key(machine: &mut Machine) -> io::Result<Vec<u8>> {
    let usual = termios::tcgetattr(io::stdin())?;
    let mut raw = usual.clone();
    raw.local_flags.remove(LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG);
    raw.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
    termios::tcsetattr(io::stdin(), SetArg::TCSANOW, &raw)?;
    let _ = machine.streams.flush();
    let bytes = key_bytes();
    termios::tcsetattr(io::stdin(), SetArg::TCSANOW, &usual)?;
    bytes
}

fn key_bytes() -> io::Result<Vec<u8>> {
    let mut bytes = [0; 16];
    let mut length = nix::unistd::read(io::stdin(), &mut bytes[..1])?;
    if (bytes[0] == ESCAPE || !bytes[0].is_ascii()) && has_input(TICK)? {
        length += nix::unistd::read(io::stdin(), &mut bytes[1..])?;
    }
    Ok(bytes[..length].to_vec())
}

/// Completes the name of a predicate, or inside quotes that of a file.
struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = Pair;

    fn complete(&self, line: &str, end: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line[..end].matches('\'').count() % 2 == 1 {
            return FilenameCompleter::new().complete_path(line, end);
        }
        let start = line[..end].trim_end_matches(|last: char| last.is_alphanumeric() || last == '_').len();
        let names = self.0.iter().filter(|name| start < end && name.starts_with(&line[start..end]));
        Ok((start, names.map(|name| Pair { display: name.clone(), replacement: name.clone() }).collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::Helper for Names {}
