//! Runs the files of Prolog tests.

use crate::support::{project, run};

fn all_pass(folder: &str, level: &str) {
    let mut files: Vec<_> = std::fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "pl"));
    files.sort();
    assert!(!files.is_empty());
    let mut report = String::new();
    for file in files {
        let result = run(&["test", "--level", level, file.to_str().unwrap()]);
        if result.status != 0 || !result.err.is_empty() || result.out.starts_with("0 passed") {
            report += &format!("{}\n{}{}\n", file.display(), result.out, result.err);
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_language_tests_pass_at_level_0() {
    all_pass("tests/prolog", "0");
}

#[test]
fn the_language_tests_pass_at_level_1() {
    all_pass("tests/prolog", "1");
}

#[test]
fn the_tests_that_need_the_kernel_pass() {
    all_pass("tests/prolog/level0", "0");
}
