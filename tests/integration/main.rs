//! The Rust tests of the command and the crate. They are one program, which is built once and keeps every core busy.
//! Those that are slow or need SWI-Prolog are marked `ignore`, and `.ci/checks/slow_tests.sh` runs them.

mod support;
mod terminal;

mod backtraces;
mod bootstrap;
mod command_line;
mod constraints;
mod embedding;
mod examples;
mod explain;
mod explain_why;
mod extending;
mod hooks;
mod input_output;
mod messages;
mod notation;
#[cfg(unix)]
mod process;
mod programs;
mod prolog;
mod properties;
mod reference;
mod robustness;
mod service;
mod specialiser;
mod toplevel;
mod tracer;
mod tutorial;
mod verify;
