//! The `hornstrap` command. It makes a machine and hands the request to Prolog.

mod arguments;
mod cache;
mod explain;
mod request;
mod terminal;
mod values;
mod verify;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use crate::bootstrap;
use crate::kernel::{Cell, Ending, Image, Machine};
use crate::system::System;
use arguments::{Cli, Command};

const FAILED: u8 = 1;
const ERROR: u8 = 2;

/// Carries out the command line of this process.
pub fn main() -> ExitCode {
    let mut command = Cli::command();
    let parsed = command.try_get_matches_from_mut(std::env::args_os());
    match parsed.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
        Ok((cli, matches)) => run(&cli, &command, &matches).map_or_else(|message| complain(&message), ExitCode::from),
        Err(error) if error.use_stderr() => complain(&one_line(&error)),
        // Only the help needs the list of extensions, so only it pays for that.
        Err(help) => command.after_help(shipped_extensions()).try_get_matches().err().unwrap_or(help).exit(),
    }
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

fn complain(message: &str) -> ExitCode {
    // Nothing is left to tell if standard error is closed.
    let _ = writeln!(std::io::stderr(), "{}", message.trim_end());
    ERROR.into()
}

fn run(cli: &Cli, command: &clap::Command, matches: &ArgMatches) -> Result<u8, String> {
    let (mut machine, goal) = match &cli.command {
        Some(Command::Core { files, goal }) => core(files, goal)?,
        Some(Command::Completions { shell }) => return completions(*shell),
        _ => {
            // An edited system is the subject of `verify`, and must not be its judge.
            let is_verify = matches!(cli.command, Some(Command::Verify(_)));
            let mut machine = if is_verify { System::embedded() } else { system(cli)? }.machine();
            terminal::install(&mut machine);
            if is_verify {
                crate::verify::install(&mut machine, cli.options.system.as_deref())?;
            }
            let goal = request::goal(&mut machine, command, matches);
            (machine, goal)
        }
    };
    machine.memory_limit = cli.options.memory;
    machine.nursery = cli.options.nursery.map_or(machine.nursery, |cells| cells as usize);
    let ending = machine.solve(goal);
    let flushed = machine.streams.flush();
    // The process ends now, so freeing the clauses one by one would only cost time.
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
fn check_output(written: std::io::Result<()>) -> Result<(), String> {
    let error = written.err().filter(|error| error.kind() != ErrorKind::BrokenPipe);
    error.map_or(Ok(()), |error| Err(format!("error: cannot finish writing the output: {error}")))
}

fn completions(shell: clap_complete::Shell) -> Result<u8, String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hornstrap", &mut script);
    check_output(std::io::stdout().write_all(&script)).map(|()| 0)
}

fn system(cli: &Cli) -> Result<System, String> {
    let Some(folder) = &cli.options.system else { return Ok(System::embedded()) };
    let name = folder.display();
    let sources = bootstrap::read_sources(folder).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    let in_folder = |report: String| report.lines().map(|line| format!("{name}/{line}\n")).collect::<String>();
    let (image, warnings) = cache::bootstrapped(&sources).map_err(in_folder)?;
    let _ = write!(std::io::stderr(), "{}", in_folder(warnings));
    Ok(System { image, sources })
}

fn core(files: &[String], goal: &str) -> Result<(Box<Machine>, Cell), String> {
    let mut machine = Machine::new(Image::default());
    for file in files {
        let text = std::fs::read_to_string(file).map_err(|error| format!("error: cannot read {file}: {error}"))?;
        machine.consult(&text).map_err(|error| format!("{file}:{error}"))?;
    }
    let goal = machine.read_goal(goal).map_err(|error| format!("the goal:{error}"))?;
    Ok((machine, goal))
}
