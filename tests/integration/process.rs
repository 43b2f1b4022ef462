//! The command as a process among others: signals, and streams that are closed.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use pretty_assertions::assert_eq;

use crate::support::{BINARY, Folder};

/// Starts a run after a command of the shell, and waits until its goal has written a line to standard error.
fn started(folder: &Folder, set_up: &str, arguments: &[&str]) -> (Child, ChildStdout) {
    let mut command = Command::new("sh");
    command.args(["-c", &format!(r#"{set_up}; exec "$0" "$@""#), BINARY, "run"]).args(arguments).current_dir(&folder.0);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.stdout.take().unwrap();
    (child, output)
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

fn all(mut output: impl Read) -> String {
    let mut text = String::new();
    output.read_to_string(&mut text).unwrap();
    text
}

#[test]
fn a_request_to_end_loses_no_output_and_is_the_cause_of_the_end() {
    for level in ["0", "1"] {
        for wait in ["repeat, catch(fail, _, true)", "catch(read(_), _, true)", "sleep(1000)"] {
            let folder = Folder::new();
            let goal = format!("open(log, write, S), write(S, kept), write(shown), nl(user_error), {wait}");
            let (mut child, output) = started(&folder, ":", &["--level", level, "-g", &goal]);
            send(&child, Signal::SIGTERM);
            assert_eq!(all(output), "shown");
            assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
            assert_eq!(std::fs::read_to_string(folder.0.join("log")).unwrap(), "kept");
        }
    }
}

#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let goal = "nl(user_error), read(X), forall(between(1, 100000, _), true), write(X)";
    let folder = Folder::new();
    let (mut child, output) = started(&folder, "trap '' INT HUP TERM", &["-g", goal]);
    for signal in [Signal::SIGINT, Signal::SIGHUP, Signal::SIGTERM] {
        send(&child, signal);
    }
    child.stdin.take().unwrap().write_all(b"alive.\n").unwrap();
    assert_eq!((all(output), child.wait().unwrap().code()), ("alive".into(), Some(0)));
}

#[test]
fn the_status_is_true_when_nobody_reads_the_messages() {
    let folder = Folder::new().with("warns.pl", "p(Singleton).");
    for (goal, status, out) in [
        ("fail", 1, ""),
        ("throw(oops)", 2, ""),
        ("consult(warns), write(went_on)", 0, "went_on"),
        ("repeat, nl(user_error), fail", 2, ""),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            Command::new(BINARY).args(["run", "-g", goal]).current_dir(&folder.0).stderr(writer).output().unwrap();
        assert_eq!((output.status.code(), all(&output.stdout[..])), (Some(status), out.into()), "{goal}");
    }
}
