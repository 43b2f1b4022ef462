//! The request that a command line makes of Prolog's `'$main'/2`.

use std::any::TypeId;
use std::ffi::OsStr;

use clap::{Arg, ArgMatches};

use crate::kernel::{Cell, Machine};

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
