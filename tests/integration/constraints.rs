//! Tabling and constraints from the command line: the examples, reloading, and agreement with `bottom_up`.

use crate::support::{Folder, Run, project, run, run_program};
use pretty_assertions::assert_eq;

fn example_prints(name: &str, out: &str) {
    let path = project(&format!("prolog/examples/{name}.pl"));
    for level in ["0", "1"] {
        assert_eq!(run(&["run", "--level", level, path.to_str().unwrap()]), Run::clean(out), "at level {level}");
    }
}

#[test]
fn the_sudoku_is_solved() {
    let grid = "\
        5 2 3  4 8 6  7 1 9\n4 1 6  7 5 9  8 2 3\n7 8 9  1 2 3  4 5 6\n\
        2 3 4  8 6 5  1 9 7\n1 6 5  3 9 7  2 8 4\n8 9 7  2 1 4  3 6 5\n\
        3 5 1  6 4 2  9 7 8\n6 4 2  9 7 8  5 3 1\n9 7 8  5 3 1  6 4 2\n";
    example_prints("sudoku", &format!("{grid}true.\n"));
}

#[test]
fn the_left_recursive_grammar_groups_to_the_left() {
    example_prints("left_recursion", "Tree = 8-2-1+3*(4-2), Value = 11.\n");
}

#[test]
fn answers_show_what_still_waits() {
    let program = ":- use_module(library(clpfd)).\n?- X #> 3.\n?- dif(f(X, Y), f(1, 2)), X = 1.\n";
    for level in ["0", "1"] {
        assert_eq!(run_program(program, &["--level", level]), Run::clean("X in 4..sup.\nX = 1, dif(Y,2).\n"));
    }
}

#[test]
fn loading_a_file_again_forgets_its_tables() {
    let folder = Folder::new().with("p.pl", ":- table p/1.\np(X) :- p(X).\np(old).\n");
    let rewrite = "open('p.pl', write, _S), format(_S, ':- table p/1.~np(X) :- p(X).~np(new).~n', []), close(_S)";
    let query = format!("p(Before), {rewrite}, consult(p), findall(X, p(X), After)");
    assert_eq!(folder.run(&["run", "p.pl", "-q", &query]), Run::clean("Before = old, After = [new].\n"));
}

/// A linear congruential generator, so that each seed always gives the same program.
struct Random(u64);

impl Random {
    fn pick<'a>(&mut self, items: &[&'a str]) -> &'a str {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        items[(self.0 >> 33) as usize % items.len()]
    }
}

/// Datalog rules for `p`, `q` and `r` with the number `seed` after each name, and a query for each.
fn random_program(seed: u64) -> (String, String) {
    let (random, names, nodes) = (&mut Random(seed), ["p", "q", "r"], ["a", "b", "c", "d"]);
    let (mut clauses, mut queries) = (String::new(), String::new());
    for name in names {
        for _ in 0..2 {
            clauses += &format!("{name}{seed}({}, {}).\n", random.pick(&nodes), random.pick(&nodes));
            let (first, second) = (random.pick(&names), random.pick(&names));
            let (left, right) = (random.pick(&["X, Z", "Z, X"]), random.pick(&["Z, Y", "Y, Z"]));
            clauses += &format!("{name}{seed}(X, Y) :- {first}{seed}({left}), {second}{seed}({right}).\n");
        }
        for arguments in ["a, _Y", "_X, _Y"] {
            let goal = format!("{name}{seed}({arguments})");
            queries += &format!("?- findall({goal}, {goal}, _Found), msort(_Found, Answers).\n");
        }
    }
    (format!(":- table p{seed}/2, q{seed}/2, r{seed}/2.\n"), clauses + &queries)
}

#[test]
fn tabling_agrees_with_bottom_up_evaluation() {
    let (declarations, programs): (String, String) = (1..=12).map(random_program).unzip();
    let tabled = run_program(&(declarations + &programs), &[]);
    assert_eq!(tabled.out.lines().filter(|line| line.starts_with("Answers = [")).count(), 12 * 6);
    assert_eq!(run_program(&programs, &["--with", "bottom_up"]), Run::clean(&tabled.out));
}

#[test]
fn an_answer_shows_the_store_of_the_rules() {
    example_prints("partial_order", "A = B, B = C, leq(A,D).\n");
}

#[test]
fn a_faulty_rule_is_reported_at_its_line_and_the_others_run() {
    for (faulty, words) in [
        ("a(X), b(X) <=> true.", "b/1 is not a declared constraint"),
        ("a(X) \\ a(X) ==> true.", "expected a chr rule"),
        ("a(_) <=> true pragma fast.", "expected a chr pragma"),
        ("a(_) <=> 3.", "found 3"),
        (":- chr_constraint c(+colour).", "no chr_type declaration defines colour"),
        (":- chr_option(debug, maybe).", "found maybe"),
    ] {
        let program = format!(":- use_module(library(chr)).\n:- chr_constraint a/1.\n{faulty}\na(1) <=> a(2).\n");
        let result = run_program(&program, &["-q", "a(1)"]);
        assert_eq!((result.status, result.out.as_str()), (2, "a(2).\n"), "{faulty}");
        assert!(result.err.contains(":3:1: error: ") && result.err.contains(words), "{}", result.err);
    }
}

#[test]
fn rules_are_traced_and_their_guards_may_be_let_bind() {
    let program = ":- use_module(library(chr)).\n:- chr_option(check_guard_bindings, off).\n\
                   :- chr_constraint a/1, b/0.\nbinds @ b \\ a(X) <=> X = 1 | true.\n";
    let result = run_program(program, &["-q", "chr_trace, b, a(X)"]);
    assert_eq!(result.out, "X = 1, b.\n");
    assert_eq!(result.err, "CHR rule binds, removed a(1), kept b\n");
    let strict = run_program(&program.replace("off", "error"), &["-q", "b, a(X)"]);
    assert!(strict.err.contains("a guard may not bind"), "{}", strict.err);
}
