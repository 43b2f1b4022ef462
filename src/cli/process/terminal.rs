//! The terminal: line editing and single keys. What they mean is decided in Prolog, which
//! makes these requests of the service `terminal`:
//!
//! | Request | Reply |
//! | --- | --- |
//! | `present` | `true` |
//! | `is_ending` | `true` if a signal has asked the process to end; otherwise it fails |
//! | `open`, `open(HistoryFile)` | `true`, once the line editor has started |
//! | `line(Prompt, Names)` | `line(Text)`, `interrupt` or `end_of_file`; Tab completes one of `Names` |
//! | `remember(Text)` | `true`, once `Text` is in the history |
//! | `at_margin` | `true` in a session whose cursor is at the start of a line; otherwise it fails |
//! | `key` | The bytes of the next key, or `[]` at the end of the input |

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::keyboard;
use super::signals::{self, IN_SESSION};
use crate::kernel::{Cell, Machine, View};

/// The last output was not the end of a line.
static MID_LINE: AtomicBool = AtomicBool::new(false);

/// Makes a signal end the machine's wait for input, and offers it the service.
pub fn install(machine: &mut Machine) {
    // A console of Windows shows colours only once it has been asked to.
    #[cfg(windows)]
    crossterm::ansi_support::supports_ansi();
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

/// Also drops what a query has left of a typed line.
fn reset_input(machine: &mut Machine) {
    machine.streams.set_input(Box::new(Input(machine.interrupt.clone())));
}

/// Standard input, unbuffered. Ctrl-C ends the wait for it.
struct Input(Arc<AtomicBool>);

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let in_session = IN_SESSION.load(Relaxed);
        if in_session && !MID_LINE.load(Relaxed) {
            Screen.write_all(b"|: ").and_then(|()| Screen.flush())?;
        }
        while !keyboard::has_input()? {
            if self.0.load(Relaxed) {
                // The kind `Interrupted` would have the read tried again.
                return Err(io::Error::other("the read was interrupted"));
            }
        }
        let length = keyboard::read(buffer)?;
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
            ("is_ending", [], _) if signals::is_ending() => {}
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
                let bytes = keyboard::key(|| drop(machine.streams.flush()))?;
                let bytes: Vec<Cell> = bytes.into_iter().map(|byte| Cell::small(byte.into())).collect();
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
    let typed = signals::idle(|| editor.readline(prompt));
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
