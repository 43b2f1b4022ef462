//! The arguments of `hornstrap explain`. `prolog/tools/explain/explain.pl` carries it out.

use clap::{ValueEnum, value_parser};

use crate::cli::{Limit, Request, answers};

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
    /// The frames and the trail of the structure-sharing engine
    Frames,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Files to consult
    #[arg(value_name = "FILE", required_unless_present = "query")]
    files: Vec<String>,
    /// The query to explain [default: the last `?-` in the files]
    #[arg(short, long, value_name = "QUERY", allow_hyphen_values = true)]
    query: Option<String>,
    /// What to show
    #[arg(long = "as", value_name = "VIEW", value_enum, default_value_t = View::SearchTree)]
    view: View,
    /// Write to a file; a tree is drawn if the name ends in .svg, .dot or .html
    #[arg(short, long, value_name = "OUT")]
    output: Option<String>,
    /// Cut off what lies deeper than this
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = value_parser!(u32).range(1..))]
    depth: u32,
    /// Cut off a tree after this many nodes
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = value_parser!(u32).range(1..))]
    nodes: u32,
    /// Stop after this many steps [default: 200 for frames, 1000 for trace, 10000 for the trees]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    steps: Option<u32>,
    /// Stop after this many answers
    #[arg(long, value_name = "N|all", default_value = "all", value_parser = answers)]
    answers: Limit,
}

impl Arguments {
    pub fn describe(&self, request: &mut Request) {
        let steps = self.steps.unwrap_or(match self.view {
            View::Frames => 200,
            View::Trace => 1000,
            _ => 10_000,
        });
        let view = self.view.to_possible_value().unwrap_or_default();
        request.texts("files", &self.files).texts("queries", self.query.as_slice());
        request.text("view", view.get_name()).texts("outputs", self.output.as_slice());
        request.number("depth", self.depth).number("nodes", self.nodes).number("steps", steps);
        request.limit("answers", self.answers);
    }
}
