//! Loading and running programs from the command line: order, messages and exit statuses.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, run, run_program};

const LEVELS: [&str; 2] = ["0", "1"];

/// The place and kind of each message, such as `program.pl:2:1: error`.
fn places(result: &Run) -> Vec<String> {
    let messages = result.err.lines().filter(|line| !line.starts_with(' '));
    messages.map(|line| line.split(": ").take(2).collect::<Vec<_>>().join(": ")).collect()
}

#[test]
fn files_then_initialization_then_goals_then_queries() {
    let folder = Folder::new()
        .with("a.pl", ":- initialization(from_b).\n:- write(1).\n")
        .with("b.pl", "from_b :- write(3).\n:- write(2).\n");
    for level in LEVELS {
        let result = folder.run(&["run", "--level", level, "a.pl", "b", "-q", "X = 5", "-g", "write(4)"]);
        assert_eq!(result, Run::clean("1234\nX = 5.\n"));
    }
}

#[test]
fn a_declaration_as_a_query_prints_nothing() {
    let program = "?- op(700, xfx, is_a), op(200, xf, s).\n?- use_module(library(lists)).\n?- dynamic(d/1).\n\
                   ?- mode(d(+)).\n?- public(d/1).\n?- style_check(-singleton).\n?- X = (a is_a b s).\n";
    assert_eq!(run_program(program, &[]), Run::clean("X = (a is_a b s).\n"));
}

#[test]
fn a_programs_own_predicate_is_not_taken_for_a_declaration() {
    let program = "table(oak).\nconsult(doctor).\n?- table(X).\n?- consult(Who).\n";
    assert_eq!(run_program(program, &[]), Run::clean("X = oak.\nWho = doctor.\n"));
}

#[test]
fn a_query_in_a_consulted_file_is_silent() {
    let folder = Folder::new().with("a.pl", ":- [b].\n?- true.\n").with("b.pl", "?- X = 1, write(X), nl.\n");
    assert_eq!(folder.run(&["run", "a.pl"]), Run::clean("1\ntrue.\n"));
}

#[test]
fn a_script_gets_its_arguments() {
    let script = "#!/usr/bin/env -S hornstrap run\n:- initialization(main, main).\n\
                  main([]) :- throw(none).\nmain([A|As]) :- A \\== no, print([A|As]), nl.\n";
    for level in LEVELS {
        let outcome = |arguments: &[&str]| run_program(script, &[&["--level", level], arguments].concat());
        assert_eq!(outcome(&["--", "-v", "b.pl"]), Run::clean("['-v','b.pl']\n"));
        assert_eq!(outcome(&["one", "2"]), Run::clean("[one,'2']\n"));
        assert_eq!((outcome(&["no"]).status, outcome(&[]).status), (1, 2));
    }
}

#[test]
fn each_faulty_clause_or_directive_is_reported_and_the_rest_loads() {
    let faults = [
        "atom_length(_, _).",
        "3 :- a.",
        "a :- 3.",
        "_.",
        "[other].",
        ":- _.",
        ":- absent.",
        ":- dynamic(a).",
        ":- op(1201, xfx, a).",
        ":- set_prolog_flag(double_quotes, loud).",
        ":- include(absent).",
        ":- include(program).",
        ":- ensure_loaded(absent).",
        ":- use_module(library(absent)).",
        ":- initialization(_).",
        ":- module(1, []).",
        ":- endif.",
        ":- end_tests(none).",
        "b --> 3.",
        ":- if(true).",
    ];
    for fault in faults {
        let result = run_program(&format!("p(1).\n{fault}\nq(2).\n"), &["-q", "p(X), q(Y)"]);
        assert_eq!((result.status, result.out.as_str()), (2, "X = 1, Y = 2.\n"), "{fault}");
        assert_eq!(places(&result), ["program.pl:2:1: error"], "{fault}");
    }
}

#[test]
fn warnings_name_their_place_and_leave_the_status_alone() {
    let result = run_program("a(1).\nb(_Named, X).\na(2).\nb(1, 1).\na(3).\n:- fail.\n", &["-g", "a(3)"]);
    let expected = ["2:11", "3:1", "4:1", "6:1"].map(|place| format!("program.pl:{place}: warning"));
    assert_eq!((result.status, places(&result)), (0, expected.to_vec()));
}

#[test]
fn style_checks_are_off_to_the_end_of_the_file() {
    let folder = Folder::new()
        .with("a.pl", ":- style_check([-singleton, -discontiguous]).\na(X).\nb.\na(2).\n")
        .with("b.pl", "c(X).\n");
    assert_eq!(places(&folder.run(&["run", "a.pl", "b.pl"])), ["b.pl:1:3: warning"]);
}

#[test]
fn a_second_file_replaces_a_predicate_and_says_so() {
    let folder = Folder::new().with("a.pl", "p(1).\n").with("b.pl", "p(2).\n");
    let result = folder.run(&["run", "a.pl", "b.pl", "-q", "p(X)", "--answers", "all"]);
    assert_eq!((result.out.as_str(), places(&result)), ("X = 2.\n", vec!["b.pl:1:1: warning".to_string()]));
}

#[test]
fn paths_are_relative_to_the_loading_file_and_a_file_is_loaded_once() {
    let folder = Folder::new()
        .with("app/main.pl", ":- ensure_loaded(lib/a), ensure_loaded('lib/../lib/b.pl').\n")
        .with("app/lib/a.pl", ":- ensure_loaded(b).\n:- consult(a).\n:- write(a).\n")
        .with("app/lib/b.pl", ":- ensure_loaded(a).\n:- write(b).\n")
        .with("b.pl", ":- write(wrong).\n");
    assert_eq!(folder.run(&["run", "app/main.pl"]), Run::clean("ba"));
}

#[test]
fn a_search_path_names_a_folder() {
    let folder = Folder::new()
        .with("a.pl", "file_search_path(library, mine).\n:- use_module(library(tools)).\n")
        .with("mine/tools.pl", ":- module(tools, [tool/1]).\ntool(saw).\n");
    assert_eq!(folder.run(&["run", "a.pl", "-q", "tool(T)"]), Run::clean("T = saw.\n"));
}

#[test]
fn a_folder_or_a_missing_file_gets_one_line() {
    let folder = Folder::new().with("folder/a.pl", "");
    for name in ["folder", "absent"] {
        let result = folder.run(&["run", name, "-g", "write(ran)"]);
        assert_eq!((result.status, result.out.as_str(), result.err.lines().count()), (2, "", 1), "{}", result.err);
        assert!(result.err.contains(name), "{}", result.err);
    }
}

#[test]
fn make_loads_again_only_what_has_changed() {
    let edit = "repeat, time_file('part.pl', Old), open('part.pl', write, S), write(S, 'v(2).'), close(S), \
                time_file('part.pl', New), New > Old";
    for level in LEVELS {
        let folder = Folder::new().with("a.pl", ":- write(a).\n:- include(part).\n").with("part.pl", "v(1).\n");
        let folder = folder.with("b.pl", ":- write(b).\n");
        let query = "findall(_X, v(_X), L)";
        let result = folder.run(&["run", "--level", level, "a", "b", "-g", edit, "-g", "make, make", "-q", query]);
        assert_eq!(result, Run::clean("aba\nL = [2].\n"));
    }
}

#[test]
fn clauses_are_consulted_from_standard_input() {
    for level in LEVELS {
        let arguments = ["run", "--level", level, "-g", "[user]", "-q", "p(X), read(Y)"];
        let result = Folder::new().feed(&arguments, "p(1).\nend_of_file.\nafter.\n");
        assert_eq!(result, Run::clean("X = 1, Y = after.\n"));
    }
}

#[test]
fn faults_in_imports_are_warnings() {
    let folder = Folder::new()
        .with("a.pl", ":- module(a, [p/1, absent/0]).\np(a).\n")
        .with("b.pl", ":- module(b, [p/1]).\np(b).\n")
        .with("main.pl", ":- use_module(a).\n:- use_module(b).\n");
    let result = folder.run(&["run", "main.pl", "-q", "p(X)", "-q", "catch(absent, error(E, _), true)"]);
    assert_eq!(result.out, "X = a.\nE = existence_error(procedure,a:absent/0).\n");
    assert_eq!(places(&result), ["a.pl:1:1: warning", "main.pl:2:1: warning"]);
}

#[test]
fn strings_without_the_extension_point_to_it() {
    for goal in ["write(\"hi\")", "writeln(\"hi\")", "string_concat(a, b, _)", "split_string(a, b, c, _)"] {
        assert!(run(&["run", "-g", goal]).err.contains("--with swi"), "{goal}");
        assert!(run_program(&format!("main :- {goal}.\n"), &["-g", "main"]).err.contains("--with swi"), "{goal}");
    }
    assert_eq!(run_program("main :- write([1]), format(\"hi\").\n", &["-g", "main"]), Run::clean("[1]hi"));
}

#[test]
fn the_swi_extension_works_at_each_level() {
    let program = "?- X is 4 / 2, string_concat(\"n = \", X, S), writeln(S).\n";
    for level in ["0", "1", "2"] {
        let result = run_program(program, &["--with", "swi", "--level", level, "-q", "X = \"a\""]);
        assert_eq!(result, Run::clean("n = 2\nX = \"a\".\n"));
    }
}

const UNITS: &str = "\
:- begin_tests(one).
helper(1).
test(local, all(X == [1])) :- helper(X).
test(wrong, X == 2) :- helper(X).
test(fails) :- fail.
test(succeeds, fail).
test(throws) :- throw(ball).
test(quiet, error(_)).
test(cases, [forall(member(X, [1, 2])), true(X < 2)]).
test(unprepared, setup(fail)).
test(later, blocked(reason)) :- fail.
test(skipped, condition(fail)) :- fail.
:- end_tests(one).
:- begin_tests(two, [setup(writeln(up)), cleanup(writeln(down))]).
helper(2).
helper(3).
test(local, set(X == [3, 2])) :- helper(X) ; helper(X).
test(open) :- helper(_).
test(meant, nondet) :- helper(_).
test(tidy, [setup(X = 1), cleanup(writeln(X-Y)), Y =:= 2]) :- Y is X + 1.
:- end_tests(two).
";

#[test]
fn a_failing_test_is_reported_with_its_line() {
    let expected = "\
units.pl:4: FAILED one:wrong: expected 2, got 1
units.pl:5: FAILED one:fails: the test failed
units.pl:6: FAILED one:succeeds: it should fail, but it succeeded
units.pl:7: FAILED one:throws: the test threw ball
units.pl:8: FAILED one:quiet: it should throw error(A,B), but it succeeded
units.pl:9: FAILED one:cases for [2]: this does not hold: 2<2
units.pl:10: FAILED one:unprepared: the setup failed
up
1-2
down
6 passed, 7 failed, 1 blocked, 1 left a choice point
";
    for level in LEVELS {
        let result = Folder::new().with("units.pl", UNITS).run(&["test", "--level", level, "units.pl"]);
        assert_eq!(result, Run { status: 1, out: expected.into(), err: String::new() });
    }
}

#[test]
fn run_tests_runs_the_chosen_tests_once_after_a_reload() {
    let result = run_program(UNITS, &["-g", "consult(program), run_tests(one:local)"]);
    assert_eq!(result, Run::clean("1 passed, 0 failed\n"));
    assert_eq!(run_program(UNITS, &["-g", "run_tests"]).status, 1);
    assert_eq!(run_program(UNITS, &["-g", "run_tests(three)"]).status, 2);
}

#[test]
fn a_unit_in_a_module_sees_its_private_predicates() {
    let module = ":- module(m, []).\nhidden(1).\n:- begin_tests(m).\nhelper(X) :- hidden(X).\n\
                  test(sees, X == 1) :- helper(X).\n:- end_tests(m).\n";
    assert_eq!(Folder::new().with("m.pl", module).run(&["test", "m.pl"]), Run::clean("1 passed, 0 failed\n"));
}

#[test]
fn a_faulty_unit_is_an_error_and_its_tests_still_run() {
    let units = ":- begin_tests(u).\ntest(a, sometimes).\ntest(b).\n";
    let result = Folder::new().with("u.pl", units).run(&["test", "u.pl"]);
    assert_eq!((result.status, result.out.as_str()), (2, "1 passed, 0 failed\n"));
    assert_eq!(places(&result), ["u.pl:2:1: error", "u.pl:1:1: error"]);
}

#[test]
fn tests_run_in_strict_mode_and_their_absence_is_noted() {
    let folder = Folder::new().with("u.pl", ":- begin_tests(u).\ntest(a).\n:- end_tests(u).\n").with("none.pl", "a.\n");
    assert_eq!(folder.run(&["test", "--iso", "u.pl"]), Run::clean("1 passed, 0 failed\n"));
    assert!(folder.run(&["test", "none.pl"]).err.contains("no tests"));
}

#[test]
fn a_program_that_halts_does_not_pass_its_tests() {
    for level in LEVELS {
        let folder = Folder::new().with("u.pl", ":- begin_tests(u).\ntest(a) :- halt.\n:- end_tests(u).\n");
        let result = folder.run(&["test", "--level", level, "u.pl"]);
        assert_eq!(result.status, 2);
        assert!(result.err.contains("halted"), "{}", result.err);
    }
}

#[test]
fn translate_expands_and_runs_no_goal() {
    let program = ":- write(ran).\n:- initialization(halt(3)).\nterm_expansion(a, b).\na.\n";
    let expected = "% :-(write(ran))\n% :-(initialization(halt(3)))\nterm_expansion(a,b).\nb.\n";
    assert_eq!(Folder::new().with("a.pl", program).run(&["translate", "a.pl"]), Run::clean(expected));
}
