//! The commands and their arguments. Each field reaches Prolog as an option of the same name.

use std::num::NonZeroU32;

use clap::{Args, Parser, Subcommand, ValueHint};

use super::values::{answers, size};
use super::{explain, verify};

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
    /// Stack copies of the definition, and not of the tuned interpreter; alone, it means level 1
    #[arg(long, global = true)]
    definition: bool,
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
    pub system: Option<String>,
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
    /// Print a program that is specialised to one goal
    Specialise {
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, required = true)]
        files: Vec<String>,
        /// The goal, with the arguments that are known
        #[arg(short, long, value_name = "GOAL", allow_hyphen_values = true)]
        query: String,
        /// Write the program to a file
        #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
        output: Option<String>,
        /// Say what was unfolded, and why the rest was not
        #[arg(long)]
        explain: bool,
    },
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
    /// Write a copy of the system's Prolog files, to read or to edit for --system
    Sources {
        /// The folder to make
        #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
        folder: String,
    },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}
