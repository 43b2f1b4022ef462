//! The command line, and the request that it makes of Prolog's `'$main'/2`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use hornstrap::kernel::{Cell, Machine};
use hornstrap::system::System;

use crate::{explain, verify};

/// A Prolog that is written in Prolog and can show it.
///
/// With no command, consults the files and opens the top level.
#[derive(Parser)]
#[command(name = "hornstrap", version, after_help = shipped_extensions())]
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
        answers: Limit,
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
        #[arg(value_hint = ValueHint::FilePath)]
        file: String,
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

/// A count, or no limit.
#[derive(Clone, Copy)]
pub struct Limit(Option<u32>);

pub fn answers(text: &str) -> Result<Limit, String> {
    match text.parse() {
        Ok(count @ 1..) => Ok(Limit(Some(count))),
        _ if text == "all" => Ok(Limit(None)),
        _ => Err("expected a positive number or `all`".into()),
    }
}

fn size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == unit.trim_end_matches(['i', 'b']));
    let bytes = digits.parse::<usize>().ok().zip(power).and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.filter(|&bytes| bytes >= 8 << 20).ok_or("expected a size of 8M or more, such as 500M or 2G".into())
}

/// A list of options as Prolog terms. The user's text goes in as atoms, and is never parsed here.
pub struct Request<'a> {
    machine: &'a mut Machine,
    options: Vec<Cell>,
}

impl Request<'_> {
    fn add(&mut self, name: &str, value: Cell) -> &mut Self {
        self.options.push(self.machine.term(name, &[value]));
        self
    }

    pub fn text(&mut self, name: &str, text: &str) -> &mut Self {
        let atom = self.machine.atom(text);
        self.add(name, atom)
    }

    pub fn texts(&mut self, name: &str, texts: &[String]) -> &mut Self {
        let atoms: Vec<Cell> = texts.iter().map(|text| self.machine.atom(text)).collect();
        let list = self.machine.list(&atoms);
        self.add(name, list)
    }

    pub fn flag(&mut self, name: &str, value: bool) -> &mut Self {
        self.add(name, Cell::boolean(value))
    }

    pub fn number(&mut self, name: &str, value: u32) -> &mut Self {
        self.add(name, Cell::small(value.into()))
    }

    pub fn limit(&mut self, name: &str, Limit(count): Limit) -> &mut Self {
        match count {
            Some(count) => self.number(name, count),
            None => self.text(name, "all"),
        }
    }
}

impl Cli {
    /// The goal that carries out the command.
    pub fn goal(&self, machine: &mut Machine) -> Cell {
        let Options { level, with, iso, occurs_check, .. } = &self.options;
        let mut request = Request { machine, options: Vec::new() };
        request.number("level", (*level).into()).flag("iso", *iso).flag("occurs_check", *occurs_check);
        request.texts("with", with);
        let name = match &self.command {
            Some(Command::Run { files, goals, queries, answers, arguments }) => {
                request.texts("files", files).texts("goals", goals).texts("queries", queries);
                request.limit("answers", *answers).texts("arguments", arguments);
                "run"
            }
            Some(Command::Verify(arguments)) => {
                arguments.describe(&mut request);
                "verify"
            }
            Some(Command::Explain(arguments)) => {
                arguments.describe(&mut request);
                "explain"
            }
            Some(Command::Test { files }) => {
                request.texts("files", files);
                "test"
            }
            Some(Command::Translate { file }) => {
                request.texts("files", std::slice::from_ref(file));
                "translate"
            }
            Some(Command::Core { .. } | Command::Completions { .. }) | None => {
                request.texts("files", &self.files);
                "toplevel"
            }
        };
        let Request { machine, options } = request;
        let arguments = [machine.atom(name), machine.list(&options)];
        machine.term("$main", &arguments)
    }
}
