//! Ctrl-C and the signals that ask the process to end. Each interrupts the machine, so that Prolog can
//! stop and its streams be flushed. A handler does it, since a thread would add a tenth to start-up.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level;

const INTERRUPTED: i32 = 130;
/// How long the machine has to notice a signal, in seconds.
const PATIENCE: u32 = 2;

/// The interactive top level is open.
pub static IN_SESSION: AtomicBool = AtomicBool::new(false);
/// The streams are flushed and the user is being asked, so a signal can end the process at once.
static IS_IDLE: AtomicBool = AtomicBool::new(false);
/// The user has been told that the last Ctrl-C went unnoticed.
static WAS_UNNOTICED: AtomicBool = AtomicBool::new(false);
/// The signal that has asked the process to end, or 0.
static ENDING: AtomicI32 = AtomicI32::new(0);

pub fn install(interrupt: &Arc<AtomicBool>) {
    #[cfg(unix)]
    handle(signal_hook::consts::SIGALRM, interrupt, |_, interrupt| on_alarm(interrupt));
    for signal in [
        SIGINT,
        SIGTERM,
        #[cfg(unix)]
        signal_hook::consts::SIGHUP,
    ] {
        #[cfg(unix)]
        if is_ignored(signal) {
            continue;
        }
        handle(signal, interrupt, on_signal);
    }
}

fn handle(signal: c_int, interrupt: &Arc<AtomicBool>, handler: fn(c_int, &AtomicBool)) {
    let interrupt = interrupt.clone();
    // SAFETY: the handlers only use atomics and calls that are safe in a handler. If one cannot be
    // set, its signal ends the process as it does any other.
    let _ = unsafe { low_level::register(signal, move || handler(signal, &interrupt)) };
}

/// A shell has a job in the background ignore Ctrl-C, and `nohup` a hang-up.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    use nix::libc;
    // SAFETY: zeros are a valid action, and with no new action the call only reads the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

fn on_signal(signal: c_int, interrupt: &AtomicBool) {
    if signal != SIGINT {
        ENDING.store(signal, Relaxed);
        IS_IDLE.load(Relaxed).then(end_if_asked);
    }
    if !interrupt.swap(true, Relaxed) || signal != SIGINT {
        WAS_UNNOTICED.store(false, Relaxed);
        #[cfg(unix)]
        nix::unistd::alarm::set(PATIENCE);
        // Windows gives each handler a thread of its own.
        #[cfg(windows)]
        {
            std::thread::sleep(std::time::Duration::from_secs(PATIENCE.into()));
            on_alarm(interrupt);
        }
    } else if WAS_UNNOTICED.load(Relaxed) {
        low_level::exit(INTERRUPTED);
    }
}

/// If the interrupt is still waiting, the machine is deep in one operation, such as a huge power.
/// A run then ends at once, and a session on the next Ctrl-C.
fn on_alarm(interrupt: &AtomicBool) {
    const WARNING: &[u8] = b"\n% This operation cannot be stopped. Press Ctrl-C again to leave Hornstrap.\n";
    end_if_asked();
    if !interrupt.load(Relaxed) {
        return;
    }
    if WAS_UNNOTICED.swap(true, Relaxed) || !IN_SESSION.load(Relaxed) {
        low_level::exit(INTERRUPTED);
    }
    #[cfg(unix)]
    let _ = nix::unistd::write(std::io::stderr(), WARNING);
    #[cfg(windows)]
    let _ = std::io::Write::write_all(&mut std::io::stderr(), WARNING);
}

pub fn is_ending() -> bool {
    ENDING.load(Relaxed) != 0
}

/// Dies of the signal that has asked for the end, if one has, so that the parent sees the cause.
pub fn end_if_asked() {
    if is_ending() {
        let _ = low_level::emulate_default_handler(ENDING.load(Relaxed));
    }
}

/// Waits for the user. The streams must have been flushed.
pub fn idle<T>(wait: impl FnOnce() -> T) -> T {
    IS_IDLE.store(true, Relaxed);
    end_if_asked();
    let result = wait();
    IS_IDLE.store(false, Relaxed);
    result
}
