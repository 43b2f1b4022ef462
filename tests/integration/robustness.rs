//! Bad arguments, large terms and exhausted memory never crash or hang the command. The programs are
//! in `tests/robustness/`, and `.ci/checks/robustness.sh` runs them at full size.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{BINARY, Folder, Run, project};
use pretty_assertions::assert_eq;

/// Runs the command in `folder`, and stops it if it runs away with the time or the memory.
fn bounded(folder: &Folder, arguments: &[&str]) -> Run {
    let mut command = Command::new(if cfg!(target_os = "linux") { "sh" } else { BINARY });
    if cfg!(target_os = "linux") {
        command.args(["-c", r#"ulimit -v 4000000; exec "$0" "$@""#, BINARY]);
    }
    let [out, err] = ["stdout", "stderr"].map(|name| folder.0.join(name));
    command.args(arguments).current_dir(&folder.0).env("TMPDIR", &folder.0).stdin(Stdio::null());
    let mut child = command.stdout(File::create(&out).unwrap()).stderr(File::create(&err).unwrap()).spawn().unwrap();
    let deadline = Instant::now() + Duration::from_secs(240);
    while child.try_wait().unwrap().is_none() {
        if Instant::now() > deadline {
            child.kill().unwrap();
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    let [out, err] = [out, err].map(|path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned());
    Run { status: child.wait().unwrap().code().unwrap_or(-1), out, err }
}

fn run_in(folder: &Folder, program: &str, goal: &str, options: &[&str]) -> Run {
    let program = project(&format!("tests/robustness/{program}.pl"));
    bounded(folder, &[&["run", program.to_str().unwrap(), "-g", goal], options].concat())
}

fn run(program: &str, goal: &str, options: &[&str]) -> Run {
    run_in(&Folder::new(), program, goal, options)
}

/// The calls that did not end, and how the run ended if it did not reach its own end.
fn faults(goal: &str) -> String {
    let folder = Folder::new();
    let result = run_in(&folder, "ill_formed", goal, &["--memory", "16M"]);
    let [progress, mut faults] =
        ["progress", "faults"].map(|name| fs::read_to_string(folder.0.join(name)).unwrap_or_default());
    let last = progress.lines().last();
    if result.status != 0 || last != Some("done") {
        let complaint: Vec<_> = result.err.lines().rev().take(4).collect();
        faults += &format!("{goal} ended with status {} at {last:?}: {complaint:?}\n", result.status);
    }
    faults
}

#[test]
fn every_public_predicate_ends_on_ill_formed_arguments() {
    let modules = run("ill_formed", "print_modules", &[]).out;
    assert!(modules.lines().count() > 50, "{modules}");
    let faults: String = modules.lines().map(|module| faults(&format!("try_module({module}, 20)"))).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn every_primitive_of_the_kernel_ends_on_ill_formed_arguments() {
    assert_eq!(faults("try_primitives(0, 300)"), "");
}

#[test]
fn every_primitive_of_the_interpreter_ends_on_ill_formed_arguments() {
    assert_eq!(faults("try_primitives(1, 30)"), "");
}

#[test]
fn a_cut_to_any_height_is_safe() {
    for level in ["0", "1"] {
        for height in ["_", "a", "-1", "0", "1", "2", "0xFFFFFFFFFFFFFFF", "1000000000000000000000000000000"] {
            let goal = format!("call_cleanup(member(_, [1, 2]), true), '$cut'({height}), garbage_collect, fail");
            let result = bounded(&Folder::new(), &["run", "--level", level, "-g", &goal]);
            assert!(matches!(result.status, 1 | 2), "{height} at level {level}: {result:?}");
        }
    }
}

#[test]
fn a_call_that_does_not_end_is_noticed() {
    let faults = faults("assertz((spin :- spin)), ill_formed:try_all([spin/0], built_in, 0)");
    assert_eq!(faults, "endless(spin,[])\n");
}

#[test]
fn deep_terms_and_long_lists_go_through_every_operation() {
    assert_eq!(run("large_terms", "all_survive(50000, 100000)", &[]), Run::clean(""));
    assert_eq!(run("large_terms", "all_survive(200, 200)", &["--level", "1"]), Run::clean(""));
}

fn survives_exhaustion(kinds: &str, level: &str) {
    for kind in kinds.split_whitespace() {
        let result = run("memory", &format!("survive({kind}), survive({kind})"), &["--memory", "8M", "--level", level]);
        assert_eq!(result, Run::clean(&"resource_error(memory)-500500\n".repeat(2)), "{kind}");
    }
}

#[test]
fn the_memory_limit_is_caught_and_survived_at_level_0() {
    survives_exhaustion("heap stack choice_points catchers clauses findall atoms one_atom", "0");
    survives_exhaustion("power shift product one_term one_list output open_streams", "0");
}

#[test]
fn the_memory_limit_is_caught_and_survived_at_level_1() {
    survives_exhaustion("heap stack choice_points findall power one_term", "1");
}

#[test]
#[ignore = "slow"]
fn long_deterministic_loops_run_in_little_memory() {
    for (level, count) in [("0", 500_000), ("1", 20_000)] {
        for kind in ["plain", "catch", "throw", "database", "findall", "cleanup"] {
            let result = run("memory", &format!("loop({kind}, {count})"), &["--memory", "8M", "--level", level]);
            assert_eq!(result, Run::clean(""), "{kind} at level {level}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn the_language_tests_pass_with_constant_collection() {
    let count = "'$statistic'(collections, Count), Count > 100";
    assert_eq!(run("memory", &format!("loop(plain, 20000), {count}"), &["--nursery", "16"]), Run::clean(""));
    assert_eq!(run("memory", &format!("loop(plain, 20000), {count}"), &[]).status, 1);
    for folder in ["tests/prolog", "tests/prolog/level0"] {
        let files = fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
        for file in files.filter(|path| path.is_file()) {
            let result = bounded(&Folder::new(), &["test", "--nursery", "16", file.to_str().unwrap()]);
            assert_eq!((result.status, &*result.err), (0, ""), "{}: {}", file.display(), result.out);
        }
    }
}
