//! The command line, and the request that it makes of Prolog's `'$main'/2`. Each field is an
//! option of that request, by the same name.

use std::any::TypeId;
use std::ffi::OsStr;
use std::num::NonZeroU32;
use std::path::PathBuf;

use clap::{Arg, ArgMatches, Args, Parser, Subcommand, ValueHint};
use hornstrap::kernel::{Cell, Machine};
use hornstrap::system::System;

use crate::{explain, verify};

/// A Prolog that is written in Prolog and can show it.
///
/// With no command, consults the files and opens the top level.
#[derive(Parser)]
#[command(name = "hornstrap", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Files to consult
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<String>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
pub struct Options {
    /// Solve goals on N stacked copies of the self-interpreter
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    level: u8,
    /// Load an extension: a shipped name or a file (repeatable)
    #[arg(long, global = true, value_name = "EXTENSION")]
    with: Vec<String>,
    /// Accept only what the ISO standard accepts
    #[arg(long, global = true)]
    iso: bool,
    /// Unify with the occurs check
    #[arg(long, global = true)]
    occurs_check: bool,
    /// The memory limit, such as 500M or 2G
    #[arg(long, global = true, value_name = "SIZE", default_value = "1G", value_parser = size)]
    pub memory: usize,
    /// Bootstrap from an edited copy of the prolog/ folder
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub system: Option<PathBuf>,
    /// How many cells are made between collections; a small number tests the collector
    #[arg(long, global = true, hide = true, value_name = "CELLS")]
    pub nursery: Option<u32>,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Consult the files, run the goals and queries, and exit
    Run {
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<String>,
        /// Run a goal once, silently (repeatable)
        #[arg(short, long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
        goals: Vec<String>,
        /// Print the answer to a query (repeatable)
        #[arg(short, long = "query", value_name = "QUERY", allow_hyphen_values = true)]
        queries: Vec<String>,
        /// How many answers to print for each query
        #[arg(long, value_name = "N|all", default_value = "1", value_parser = answers)]
        answers: NonZeroU32,
        /// Arguments for the program, in the flag argv
        #[arg(last = true, value_name = "ARG")]
        arguments: Vec<String>,
    },
    /// Check the self-interpretation fixpoints, or one program across levels
    Verify(verify::Arguments),
    /// Show how a query is answered: trace, search tree, proof tree, frames
    Explain(explain::Arguments),
    /// Run the begin_tests/end_tests units of the files
    Test {
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, required = true)]
        files: Vec<String>,
    },
    /// Print the core Prolog of a file
    Translate {
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: String,
    },
    /// Run a goal on the bare kernel, with files in core syntax
    Core {
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<String>,
        /// The goal, in core syntax
        #[arg(short, long, allow_hyphen_values = true)]
        goal: String,
    },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}

/// Each shipped extension, with the first line of its file.
pub fn shipped_extensions() -> String {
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

pub fn answers(text: &str) -> Result<NonZeroU32, &'static str> {
    if text == "all" { Ok(NonZeroU32::MAX) } else { text.parse().or(Err("expected a positive number or `all`")) }
}

fn size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == unit.trim_end_matches(['i', 'b']));
    let bytes = digits.parse::<usize>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.filter(|&bytes| bytes >= 8 << 20).ok_or("expected a size of 8M or more, such as 500M or 2G".into())
}

/// The goal `'$main'(Command, Options)`, with an option for each argument of the command.
pub fn goal(machine: &mut Machine, command: &clap::Command, matches: &ArgMatches) -> Cell {
    let (name, matches) = matches.subcommand().unwrap_or(("toplevel", matches));
    let arguments = command.find_subcommand(name).unwrap_or(command).get_arguments();
    let options: Vec<Cell> = arguments.filter_map(|argument| option(machine, argument, matches)).collect();
    let parts = [machine.atom(name), machine.list(&options)];
    machine.term("$main", &parts)
}

/// An argument that takes the user's text gives a list of atoms, which are never parsed here. Any
/// other gives one number or word, if it has a value.
fn option(machine: &mut Machine, argument: &Arg, matches: &ArgMatches) -> Option<Cell> {
    let name = argument.get_id().as_str();
    let mut texts = matches.get_raw(name).into_iter().flatten().map(OsStr::to_string_lossy);
    let value = if argument.get_value_parser().type_id() == TypeId::of::<String>() {
        let atoms: Vec<Cell> = texts.map(|text| machine.atom(&text)).collect();
        machine.list(&atoms)
    } else {
        let text = texts.next()?;
        text.parse::<u32>().map_or_else(|_| machine.atom(&text), |number| Cell::small(number.into()))
    };
    Some(machine.term(name, &[value]))
}
