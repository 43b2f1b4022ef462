use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, project, run, run_program};

#[test]
fn the_family_example_answers_at_each_level() {
    let file = project("prolog/examples/family.pl");
    for level in ["0", "1", "2", "3"] {
        assert_eq!(run(&["run", "--level", level, file.to_str().unwrap()]), Run::clean("Who = elizabeth.\n"));
    }
}

#[test]
fn a_query_prints_as_many_answers_as_asked() {
    let query = |answers| run(&["run", "-q", "member(X, [a, 'B', [1]])", "--answers", answers]);
    assert_eq!(query("2"), Run::clean("X = a.\nX = 'B'.\n"));
    assert_eq!(query("all"), Run::clean("X = a.\nX = 'B'.\nX = [1].\n"));
    assert_eq!(run(&["run", "-q", "true", "-q", "fail"]), Run::clean("true.\nfalse.\n"));
}

#[test]
fn the_status_tells_how_the_run_ended() {
    let status = |goal| run(&["run", "-g", goal]).status;
    assert_eq!(["true", "fail", "throw(oops)", "halt(7)", "foo("].map(status), [0, 1, 2, 7, 2]);
}

#[test]
fn the_occurs_check_is_an_option_at_each_level() {
    for level in ["0", "1", "2"] {
        assert_eq!(run(&["run", "--level", level, "--occurs-check", "-q", "_X = f(_X)"]), Run::clean("false.\n"));
        assert_eq!(run(&["run", "--level", level, "-q", "_X = f(_X)"]), Run::clean("true.\n"));
    }
}

#[test]
fn loading_goes_on_after_a_syntax_error() {
    let result = run_program("a(1).\na(2 .\na(3).\n", &["-q", "a(X)", "--answers", "all"]);
    assert_eq!((result.status, result.out.as_str()), (2, "X = 1.\nX = 3.\n"));
    assert!(result.err.starts_with("program.pl:2:5: ") && result.err.contains("expected"), "{}", result.err);
}

#[test]
fn bad_usage_gets_one_line_and_status_2() {
    for (arguments, cause) in [
        (&["run", "absent.pl"][..], "absent.pl"),
        (&["run", "--levle", "1"], "--levle"),
        (&["run", "--level", "x"], "--level"),
        (&["run", "--memory", "lots"], "--memory"),
        (&["run", "--answers", "0"], "--answers"),
    ] {
        let result = run(arguments);
        assert_eq!((result.status, result.err.lines().count()), (2, 1), "{}", result.err);
        assert!(result.err.contains(cause), "{}", result.err);
    }
}

#[test]
fn translated_text_runs_on_the_bare_kernel() {
    let folder =
        Folder::new().with("digits.pl", "digits([D|Ds]) --> [D], { D < 10 }, digits(Ds).\ndigits([]) --> [].\n");
    let core = folder.run(&["translate", "digits.pl"]).out;
    let folder = folder.with("digits.core", core);
    let goal = "digits([_, D], [4, 2, 10], _), '$put'(1, D)";
    assert_eq!(folder.run(&["core", "digits.core", "-g", goal]), Run::clean("2"));
    assert_eq!(folder.run(&["core", "digits.core", "-g", "digits([_], [11], [])"]).status, 1);
}

#[test]
fn the_top_level_answers_piped_queries() {
    assert_eq!(Folder::new().feed(&[], "X is 1 + 2.\nfail.\n"), Run::clean("X = 3.\nfalse.\n"));
}
