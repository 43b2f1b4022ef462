//! The `hornstrap` command. It makes a machine and hands the request to Prolog.

mod arguments;
mod cache;
mod explain;
#[cfg(any(unix, windows))]
mod process;
mod request;
mod values;
mod verify;

use std::ffi::OsString;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::Arc;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::bootstrap;
use crate::kernel::{Cell, Ending, Image, Machine};
pub use crate::kernel::{File, Platform, Reply};
use crate::system::System;
use arguments::{Cli, Command};
#[cfg(any(unix, windows))]
pub use process::main;

const FAILED: u8 = 1;
const ERROR: u8 = 2;

/// Carries out a command line, whose first word is the program's name, and gives the exit status.
pub fn run(words: Vec<OsString>, platform: &Arc<dyn Platform>) -> u8 {
    let mut command = Cli::command();
    let parsed = command.try_get_matches_from_mut(&words);
    let status = match parsed.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
        Ok((cli, matches)) => carry_out(&cli, &command, &matches, platform),
        Err(error) if error.use_stderr() => Err(one_line(&error)),
        Err(help) => {
            // Only the help needs the list of extensions, so only it pays for that.
            let help = command.after_help(shipped_extensions()).try_get_matches_from(&words).err().unwrap_or(help);
            check_output(if io::stdout().is_terminal() { help.print() } else { write!(platform.output(), "{help}") })
                .map(|()| 0)
        }
    };
    status.unwrap_or_else(|message| {
        // Nothing is left to tell if standard error is closed.
        let _ = writeln!(platform.messages(), "{}", message.trim_end());
        ERROR
    })
}

/// Each shipped extension, with the first line of its file.
fn shipped_extensions() -> String {
    let mut text = String::from("Extensions, for --with:\n");
    for (path, source) in System::embedded().sources {
        if let Some(name) = path.strip_prefix("extensions/").and_then(|file| file.strip_suffix(".pl"))
            && !name.contains('/')
        {
            let first_line = source.split(|&byte| byte == b'\n').next().unwrap_or_default();
            text += &format!("  {name:<21}{}\n", String::from_utf8_lossy(first_line).trim_start_matches('%'));
        }
    }
    text
}

/// The first paragraph of a usage error, and its tip if it has one.
fn one_line(error: &clap::Error) -> String {
    let text = error.to_string();
    let wanted = text.split("\n\n").filter(|part| part.starts_with("error") || part.trim_start().starts_with("tip"));
    let parts: Vec<String> = wanted.map(|part| part.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    format!("{} (see --help)", parts.join("; "))
}

fn carry_out(
    cli: &Cli,
    command: &clap::Command,
    matches: &ArgMatches,
    platform: &Arc<dyn Platform>,
) -> Result<u8, String> {
    let (mut machine, goal) = match &cli.command {
        Some(Command::Core { files, goal }) => core(files, goal, platform)?,
        Some(Command::Sources { folder }) => return copy_sources(folder, &**platform),
        Some(Command::Completions { shell }) => return completions(*shell, &**platform),
        _ => {
            let mut machine = machine(cli, platform)?;
            #[cfg(any(unix, windows))]
            process::install(&mut machine);
            let goal = request::goal(&mut machine, command, matches);
            (machine, goal)
        }
    };
    machine.memory_limit = cli.options.memory;
    machine.nursery = cli.options.nursery.map_or(machine.nursery, |cells| cells as usize);
    let ending = machine.solve(goal);
    let flushed = machine.streams.flush();
    // A process ends now, so freeing the clauses one by one would only cost time.
    #[cfg(any(unix, windows))]
    std::mem::forget(machine);
    check_output(flushed)?;
    match ending {
        Ending::Succeeded => Ok(0),
        Ending::Failed => Ok(FAILED),
        Ending::Halted(status) => Ok(status as u8),
        Ending::Threw(ball) => Err(format!("error: uncaught exception: {ball}")),
    }
}

/// A reader that has gone away is no error.
fn check_output(written: io::Result<()>) -> Result<(), String> {
    let error = written.err().filter(|error| error.kind() != ErrorKind::BrokenPipe);
    error.map_or(Ok(()), |error| Err(format!("error: cannot finish writing the output: {error}")))
}

/// The folder must be new, so that no edit is ever written over.
fn copy_sources(folder: &str, platform: &dyn Platform) -> Result<u8, String> {
    let failure = |path: &str, error| format!("error: cannot make {path}: {error}");
    platform.ask("make_folder", &[folder]).map_err(|error| failure(folder, error))?;
    for (name, text) in System::embedded().sources {
        let path = format!("{folder}/{name}");
        for (end, _) in path.match_indices('/').filter(|&(end, _)| end > folder.len()) {
            // A folder that cannot be made shows when its file is opened.
            let _ = platform.ask("make_folder", &[&path[..end]]);
        }
        platform
            .open(&path, "write")
            .and_then(|mut file| file.write_all(&text))
            .map_err(|error| failure(&path, error))?;
    }
    Ok(0)
}

fn completions(shell: clap_complete::Shell, platform: &dyn Platform) -> Result<u8, String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hornstrap", &mut script);
    check_output(platform.output().write_all(&script)).map(|()| 0)
}

fn machine(cli: &Cli, platform: &Arc<dyn Platform>) -> Result<Box<Machine>, String> {
    let (mut system, folder) = (System::embedded(), cli.options.system.as_deref());
    let read = |folder| {
        bootstrap::read_sources(&**platform, folder).map_err(|error| format!("error: cannot read {folder}: {error}"))
    };
    let edited = folder.map(read).transpose()?;
    // An edited system is the subject of `verify`, and must not be its judge.
    if let Some(Command::Verify(_)) = cli.command {
        let mut judge = system.machine(platform.clone());
        crate::verify::install(&mut judge, folder, edited.unwrap_or(system.sources));
        return Ok(judge);
    }
    if let Some((folder, sources)) = folder.zip(edited) {
        let in_folder = |report: String| report.lines().map(|line| format!("{folder}/{line}\n")).collect::<String>();
        let (image, warnings) = cache::bootstrapped(&sources).map_err(in_folder)?;
        let _ = write!(platform.messages(), "{}", in_folder(warnings));
        system = System { image, sources };
    }
    Ok(system.machine(platform.clone()))
}

fn core(files: &[String], goal: &str, platform: &Arc<dyn Platform>) -> Result<(Box<Machine>, Cell), String> {
    let mut machine = Machine::new(Image::default());
    machine.connect(platform.clone());
    for file in files {
        let text = platform.open(file, "read").and_then(io::read_to_string);
        let text = text.map_err(|error| format!("error: cannot read {file}: {error}"))?;
        machine.consult(&text).map_err(|error| format!("{file}:{error}"))?;
    }
    let goal = machine.read_goal(goal).map_err(|error| format!("the goal:{error}"))?;
    Ok((machine, goal))
}
