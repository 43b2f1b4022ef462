//! The terminal: line editing and Ctrl-C.

use std::sync::atomic::Ordering;

use hornstrap::kernel::Machine;

/// Makes Ctrl-C interrupt the machine.
pub fn install(machine: &mut Machine) {
    let interrupt = machine.interrupt.clone();
    // Without the handler, Ctrl-C ends the process as it does any other.
    let _ = ctrlc::set_handler(move || interrupt.store(true, Ordering::Relaxed));
}
