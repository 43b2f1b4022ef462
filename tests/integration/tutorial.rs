//! The tutorial, followed in an empty folder, and the examples of the pages that a beginner reads next.

use crate::support::Folder;
use crate::support::manual::{assert_examples, fits};

#[test]
fn the_tutorial_prints_what_it_says() {
    assert_examples("docs/tutorial.md");
}

#[test]
fn the_examples_of_errors_and_failures_print_what_the_manual_says() {
    assert_examples("docs/toplevel.md");
    assert_examples("docs/explain.md");
}

#[test]
fn only_the_dots_of_an_example_stand_for_other_text() {
    assert!(fits("a ...\nc", "a é\nb\nc"));
    assert!(!fits("a ...\nc", "a b\nc\nd") && !fits("a", "ab"));
}

#[test]
fn a_copy_of_the_sources_never_replaces_a_folder() {
    let folder = Folder::new().with("mine/definition/unify.pl", "edited");
    let run = folder.run(&["sources", "mine"]);
    assert!(run.status == 2 && run.err.starts_with("error: cannot make mine: "), "{run:?}");
    assert_eq!(std::fs::read_to_string(folder.0.join("mine/definition/unify.pl")).unwrap(), "edited");
}
