//! What the command has as a process of an operating system: its arguments, signals, a terminal and children.

mod children;
mod keyboard;
mod signals;
mod terminal;

use std::process::ExitCode;
use std::sync::Arc;

use crate::kernel::{Machine, Platform};
use crate::native::Native;

/// Carries out the command line of this process.
pub fn main() -> ExitCode {
    let platform: Arc<dyn Platform> = Arc::new(Native);
    let status = super::run(std::env::args_os().collect(), &platform);
    signals::end_if_asked();
    status.into()
}

pub fn install(machine: &mut Machine) {
    signals::install(&machine.interrupt);
    terminal::install(machine);
    children::install(machine);
}
