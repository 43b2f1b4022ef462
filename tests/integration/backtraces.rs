//! Where an error happened: its place, the values behind it, and the calls that led there.

use pretty_assertions::assert_eq;

use crate::support::{Folder, run_program};

const MACHINES: [&[&str]; 3] = [&[], &["--level", "1"], &["--definition"]];

fn messages(program: &str, options: &[&str], goal: &str) -> String {
    run_program(&format!(":- style_check(-singleton). {program}"), &[options, &["-g", goal]].concat()).err
}

/// A mistake of beginners: the second line of a program, which has `↯` before the goal that is to be marked,
/// a query, and words of the message.
const MISTAKES: [(&str, &str, &str); 25] = [
    ("len([_|T], N) :- ↯N is M + 1, len(T, M).", "len([a], _)", "M has no value yet."),
    ("cost(P, Q, T) :- ↯T is P * Q.", "cost(3, _, _)", "\n    Q has no value yet."),
    ("half(X, Y) :- ↯X is Y * 2.", "half(8, _)", "Y has no value yet."),
    ("sum(A, B, S) :- ↯S is A + B.", "sum(_, _, 5)", "A and B have no values yet."),
    ("adult(P) :- ↯Age >= 18, age(P, Age).", "adult(ada)", "(>=)/2: an argument is not"),
    ("sign(X, S) :- ( X == 0 -> S = 0 ; ↯X > 0 -> S = 1 ; S = -1 ).", "sign(_, _)", "X has no value yet."),
    ("area(R, A) :- ↯A is 3.14 * Radius ** 2, R = r.", "area(_, _)", "Radius has no value yet."),
    ("next(X, Y) :- ↯Y is x + X.", "next(1, _)", "x/0 is not an arithmetic function"),
    ("older(A, B) :- ↯A > B.", "older(ada, 3)", "Here A = ada, B = 3."),
    ("mean(S, N, M) :- ↯M is S / N.", "mean(0, 0, _)", "Here S = 0, N = 0."),
    ("odd(N) :- ↯1 =:= N mod 2.", "odd(1.5)", "Here N = 1.5."),
    ("total(L, T) :- ↯T is L + 0.", "total([1, 2], _)", "Here L = [1,2]."),
    ("grand(A, B) :- parent(A, C), ↯parnet(C, B). parent(a, b).", "grand(_, _)", "Did you mean parent/2?"),
    ("child(C) :- ↯parent(C), true. parent(a, b).", "child(_)", "unknown procedure parent/1"),
    ("size(A, N) :- ↯atom_length(A, N).", "size(_, _)", "atom_length/2: an argument is not"),
    ("join(A, B, C) :- nl(user_output), ↯atom_concat(A, B, C), fail.", "join(a, _, _)", "atom_concat/3"),
    ("learn(X) :- ↯assertz(known(X)). known(a).", "learn(b)", ":- dynamic(known/1)"),
    ("greet(N) :- ↯format('~w and ~w~n', [N]).", "greet(ada)", "format/2"),
    ("load(F, T) :- ↯open(F, read, S), read(S, T).", "load('absent.txt', _)", "no file 'absent.txt'"),
    ("run(G) :- ↯G.", "run(_)", "not sufficiently instantiated"),
    ("count(N) :- ↯length(N, [a]).", "count(_)", "length/2"),
    ("squares(L) :- findall(Y, (member(X, [1]), ↯Y is Z * X), L).", "squares(_)", "Z has no value yet."),
    ("digits(N) --> [D], { ↯N is D + Rest }, digits(Rest).", "phrase(digits(_), [1])", "Rest has no value yet."),
    ("small(X) :- \\+ (number(9), ↯X > 9), nl.", "small(_)", "X has no value yet."),
    ("check(X) :- X > 0, ↯throw(too_big(X)).", "check(1)", "uncaught exception: too_big(1)"),
];

#[test]
fn each_mistake_of_a_beginner_is_marked_in_its_line_on_every_machine() {
    for (marked, goal, words) in MISTAKES {
        let (column, line) = (marked.chars().position(|sign| sign == '↯').unwrap(), marked.replace('↯', ""));
        let [first, others @ ..] = MACHINES.map(|machine| messages(&format!("\n{line}\n"), machine, goal));
        let excerpt = format!("\n    2 | {line}\n      | {}^\n", " ".repeat(column));
        assert!(first.starts_with(&format!("program.pl:2:{}: error: ", column + 1)), "{first}");
        assert!(first.contains(&excerpt) && first.contains(words), "{first}");
        assert_eq!(others, [first.clone(), first]);
    }
}

const REPORT: &str = "
main :-
    rows(Rows),
    maplist(report, Rows),
    nl.
rows([[a, b, c, d]]).
report(Row) :- measure(Row, N), write(N).
measure(Row, N) :- len(Row, N).
len([], N) :- N is M + 1.
len([_|T], N) :- len(T, M), N is M + 1.
";

#[test]
fn the_chain_folds_the_library_and_sums_up_a_recursion() {
    let expected = "\
program.pl:9:15: error: is/2: an argument is not sufficiently instantiated
    9 | len([], N) :- N is M + 1.
      |               ^
    M has no value yet.
    In len/2, after these calls, the latest first:
      program.pl:10: len/2 calls len/2 (4 times)
      program.pl:7: report/1 calls measure/2
      program.pl:4: main/0 calls maplist/2
";
    for options in [MACHINES[0], MACHINES[1], MACHINES[2], &["--level", "2"], &["--with", "functions"]] {
        assert_eq!(messages(REPORT, options, "main"), expected, "{options:?}");
    }
    assert_eq!(messages(REPORT, &[], "catch(main, other, true)"), expected);
    assert_eq!(messages(REPORT, &[], "call_cleanup(main, catch(_ is a, _, true))"), expected);
}

const SOLVING: [&str; 3] = ["commutative", "loop_check", "profile"];
const SEARCHING: [&str; 2] = ["breadth_first", "iterative_deepening"];

/// `=../2` could make any term, so no hook is passed over.
fn hooked(program: &str, extension: &str, level: &str, goal: &str) -> String {
    messages(program, &["--with", extension, "--level", level], &format!("_ =.. [a], {goal}"))
}

#[test]
fn each_mistake_has_the_same_message_under_a_hook() {
    for (marked, goal, _) in MISTAKES {
        let program = format!("\n{}\n", marked.replace('↯', ""));
        let expected = messages(&program, &[], goal);
        for (extension, level) in [("commutative", "0"), ("breadth_first", "0"), ("commutative", "1")] {
            let err = hooked(&program, extension, level, goal);
            assert_eq!(Vec::from_iter(err.lines().take(3)), Vec::from_iter(expected.lines().take(3)), "{extension}");
        }
    }
}

#[test]
fn the_chain_is_the_same_under_a_hook() {
    let expected = messages(REPORT, &[], "main");
    for extension in SOLVING.into_iter().chain(SEARCHING) {
        for level in ["0", "1"] {
            assert_eq!(hooked(REPORT, extension, level, "main"), expected, "{extension} at level {level}");
        }
    }
}

#[test]
fn a_specialised_predicate_keeps_its_callers_unless_a_search_runs_it() {
    let (deep, debugged) = ("numlist(1, 90, Row), report(Row)", format!("{REPORT} :- debug."));
    for extension in SOLVING {
        assert_eq!(hooked(REPORT, extension, "0", deep), messages(REPORT, &[], deep), "{extension}");
    }
    let err = hooked(REPORT, "breadth_first", "0", deep);
    assert!(err.starts_with("program.pl:9:15: error: ") && err.contains("Calls may be missing"), "{err}");
    assert_eq!(hooked(&debugged, "breadth_first", "0", deep), messages(&debugged, &[], deep));
}

#[test]
fn a_loop_under_a_hook_stays_in_constant_space() {
    let program = "down(0) :- !. down(N) :- M is N - 1, call(down, M).";
    assert_eq!(messages(program, &["--with", "commutative", "--memory", "8M"], "_ =.. [a], down(400000)"), "");
}

#[test]
fn under_an_interpreter_the_goals_that_fit_the_error_are_listed() {
    let vanilla = ":- extension_hook(interpreter, solve).
        solve(G) :- predicate_property(G, defined), \\+ predicate_property(G, built_in), !, clause(G, B), solve(B).
        solve(G) :- call(G).";
    let folder = Folder::new().with("p.pl", "p :- absent(1).\nq :- absent(2).\nr :- absent.\n").with("v.pl", vanilla);
    let err = folder.run(&["run", "--with", "v.pl", "p.pl", "-g", "q"]).err;
    assert!(err.ends_with("raise it:\n      p.pl:1: p/0 calls absent/1\n      p.pl:2: q/0 calls absent/1\n"), "{err}");
}

#[test]
fn explain_and_the_tracer_show_the_chain() {
    let folder = Folder::new().with("p.pl", "p :- absent(1).\nq :- r, nl.\nr :- absent(2).\n");
    for words in [&["explain", "p.pl", "-q", "q"], &["run", "p.pl", "-g", "leash(none), trace, q"]] {
        let err = folder.run(words).err;
        assert!(err.contains("p.pl:3:6: error: ") && err.ends_with("p.pl:2: q/0 calls r/0\n"), "{err}");
    }
}

#[test]
fn debug_keeps_the_frame_of_a_last_call() {
    for machine in MACHINES {
        let run = |goal| run_program(REPORT, &[machine, &["-q", "main", "-q", goal, "-q", "main"]].concat()).err;
        assert_eq!(run("debug").matches("program.pl:8: measure/2 calls len/2").count(), 1, "{machine:?}");
        assert!(!run("debug, nodebug").contains("measure/2 calls"));
    }
}

#[test]
fn a_loop_through_last_calls_of_the_library_stays_in_constant_space() {
    let program = "down(0) :- !.\ndown(N) :- M is N - 1, call(down, M).\n";
    assert_eq!(messages(program, &["--memory", "8M"], "down(3000000)"), "");
}

#[test]
fn a_directive_a_module_and_an_asserted_clause_are_named() {
    let folder = Folder::new()
        .with("m.pl", ":- module(m, [size/1]).\nsize(A) :-\n    atom_length(A, _).\n")
        .with("p.pl", ":- use_module(m).\n:- assertz((odd(X) :- size(X), nl)).\n:- odd(_).\n");
    let expected = "\
m.pl:3:5: error: atom_length/2: an argument is not sufficiently instantiated
    3 |     atom_length(A, _).
      |     ^
    In m:size/1, after these calls, the latest first:
      (asserted) odd/1 calls size/1
      p.pl:3: the goal that begins here
";
    for machine in MACHINES {
        assert_eq!(folder.run(&[&["run", "p.pl"], machine].concat()).err, expected, "{machine:?}");
    }
}

#[test]
fn a_query_names_a_variable_that_nothing_can_have_bound() {
    assert!(messages("", &[], "X = 1, Y is X + Z").ends_with("\n    Z has no value yet.\n"));
    assert!(!messages("", &[], "X = 1, sum_list([_], _), _ is X + 1").contains("X has"));
}

#[test]
#[ignore = "slow"]
fn running_out_of_memory_blames_the_deepest_recursion() {
    let program = "\nleaf(f(_)).\nup(N) :- leaf(_),\n    up(s(N)), leaf(N).\n";
    for machine in MACHINES {
        let err = messages(program, &[machine, &["--memory", "16M"]].concat(), "up(0)");
        assert!(err.starts_with("program.pl:4:5: error: resource error: out of memory in up/1\n"), "{err}");
        assert!(err.contains("program.pl:4: up/1 calls up/1 (") && err.contains(" times)\n"), "{err}");
        let caught = "catch(up(0), error(resource_error(_), _), true)";
        assert_eq!(messages(program, &[machine, &["--memory", "16M"]].concat(), caught), "");
    }
}

#[test]
fn catch_sees_the_ball_alone_and_catch_with_backtrace_its_calls() {
    for machine in MACHINES {
        let out = |goal| run_program(REPORT, &[machine, &["-g", goal]].concat()).out;
        assert_eq!(out("catch(main, error(E, context(C, _)), print(E-C))"), "instantiation_error-(is)/2");
        let goal = "catch_with_backtrace(main, error(_, context(prolog_stack(S), _)), true), \
                    print_prolog_backtrace(user_output, S), last(S, F), \
                    prolog_stack_frame_property(F, location(L)), print(L)";
        assert!(out(goal).ends_with("  program.pl:4: main/0 calls maplist/2\n'program.pl':4"), "{}", out(goal));
        let printed = messages(REPORT, machine, "catch_with_backtrace(main, E, print_message(error, E))");
        assert_eq!(printed, messages(REPORT, machine, "main"));
    }
}

#[test]
fn a_program_can_ask_for_its_own_backtrace() {
    let program = "\nouter :- inner, nl.\ninner :- backtrace(5), backtrace(1).\n";
    let (inner, outer) = ("  program.pl:3: inner/0 calls backtrace/1\n", "  program.pl:2: outer/0 calls inner/0\n");
    for machine in MACHINES {
        assert_eq!(messages(program, machine, "outer"), [inner, outer, inner].concat());
    }
}

#[test]
fn an_operator_of_a_library_names_that_library() {
    assert!(messages("", &[], "X #= 1 + 2").contains(":- use_module(library(clpfd))."));
}

#[test]
fn a_listing_has_the_names_of_the_source() {
    let run = run_program("greet(Name, _Unused) --> [Name].\n", &["-g", "listing(greet), stats"]);
    assert_eq!(run.out, "greet(Name, _Unused, [Name|A], A).\n\n");
    assert!(run.err.contains("inferences"));
}
