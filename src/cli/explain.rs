//! The arguments of `hornstrap explain`. `prolog/tools/explain/explain.pl` carries it out.

use std::num::NonZeroU32;

use clap::{ValueEnum, value_parser};

use super::values::answers;

#[derive(Clone, Copy, ValueEnum)]
enum View {
    /// What the scanner makes of each clause
    Tokens,
    /// What the parser makes of the tokens
    Parse,
    /// The core Prolog that each clause becomes
    Core,
    /// The call, exit, redo, fail and exception ports
    Trace,
    /// The SLD tree, with clauses, unifiers and the order of visit
    SearchTree,
    /// The proof of each answer
    ProofTree,
    /// The proof as van Emden draws it: a call and a head are the halves of a circle
    Ferguson,
    /// Where a search with no answer got furthest, and the heads that came nearest
    WhyNot,
    /// The frames and the trail of the structure-sharing engine
    Frames,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Files to consult
    #[arg(value_name = "FILE", required_unless_present = "queries")]
    files: Vec<String>,
    /// The query to explain [default: the last `?-` in the files]
    #[arg(short, long = "query", value_name = "QUERY", allow_hyphen_values = true)]
    queries: Option<String>,
    /// What to show
    #[arg(long = "as", value_name = "VIEW", value_enum, default_value_t = View::SearchTree)]
    view: View,
    /// Write to a file; a tree is drawn if the name ends in .svg, .dot, .html or .tex
    #[arg(short, long = "output", value_name = "OUT")]
    outputs: Option<String>,
    /// Cut off what lies deeper than this
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = value_parser!(u32).range(1..))]
    #[arg(default_value_if("view", "why-not", "400"))]
    depth: u32,
    /// Cut off a tree after this many nodes
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = value_parser!(u32).range(1..))]
    #[arg(default_value_if("view", "why-not", "10000"))]
    nodes: u32,
    /// Stop after this many steps [default: 200 for frames, 1000 for trace, 10000 for the trees]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    #[arg(default_value_t = 10_000, hide_default_value = true)]
    #[arg(default_value_ifs([("view", "frames", "200"), ("view", "trace", "1000")]))]
    steps: u32,
    /// Stop after this many answers
    #[arg(long, value_name = "N|all", default_value = "all", value_parser = answers)]
    answers: NonZeroU32,
}
