//! The arguments of `hornstrap verify`. `prolog/tools/verify.pl` carries it out.

use std::num::NonZeroU32;

use super::values::answers;

const CHECKS: &str = "bootstrap syntax tower coverage trace random not-meta-circular self-application machines \
    semantics notation translation specialiser extension witness";

#[derive(clap::Args)]
pub struct Arguments {
    /// A program to compare across levels, in place of the system's own checks
    #[arg(value_name = "FILE")]
    files: Vec<String>,
    /// Compare the answers to a query (repeatable)
    #[arg(short, long = "query", value_name = "QUERY", allow_hyphen_values = true)]
    queries: Vec<String>,
    /// Compare the program, or the random programs, at levels 0 to N
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(1..10))]
    levels: u32,
    /// How many answers to compare for each query
    #[arg(long, value_name = "N|all", default_value = "100", value_parser = answers)]
    answers: NonZeroU32,
    /// How many kernel inferences the program may take at each level
    #[arg(long, value_name = "N", default_value_t = 100_000_000, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,
    /// Translate the whole system on the self-interpreter, and run more programs higher up
    #[arg(long, conflicts_with_all = ["files", "queries"])]
    full: bool,
    /// Have another Prolog run the translator and the self-interpreter too
    #[arg(long = "host", value_name = "HOST", value_parser = ["swipl"], conflicts_with_all = ["files", "queries"])]
    hosts: Option<String>,
    /// Run only this check (repeatable)
    #[arg(long = "check", value_name = "NAME", conflicts_with_all = ["files", "queries"])]
    #[arg(value_parser = Vec::from_iter(CHECKS.split(' ')))]
    checks: Vec<String>,
    /// Stop at the first check that fails; the quickest run first, unless --check gives an order
    #[arg(long, conflicts_with_all = ["files", "queries"])]
    fail_fast: bool,
    /// Fail unless the extensions of --with keep the order of a pure program's answers, or the set of them
    #[arg(long, value_name = "WHAT", value_parser = ["order", "answers"], conflicts_with_all = ["files", "queries"])]
    keeps: Option<String>,
    /// The seed of the generated cases, and of the first random program
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// How many random programs to run [default: 10, or 100 with --full]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    #[arg(default_value_t = 10, default_value_if("full", "true", "100"), hide_default_value = true)]
    programs: u32,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}
