//! `hornstrap specialise`: the printed program, loaded alone, behaves as the files do.

use crate::support::{Folder, Run, project, run, run_program};
use pretty_assertions::assert_eq;

/// Specialises `files` to `goal`, compares all the answers to `queries`, and gives the new program.
fn compared(folder: &Folder, files: &[&str], goal: &str, queries: &[&str]) -> String {
    let made = folder.run(&[&["specialise"], files, &["-q", goal, "-o", "out.pl"]].concat());
    assert_eq!((made.status, made.out.as_str()), (0, ""), "{goal}: {}", made.err);
    let asked: Vec<&str> = queries.iter().flat_map(|query| ["-q", query]).chain(["--answers", "50"]).collect();
    let before = folder.run(&[&["run"], files, &asked].concat());
    assert!(!before.out.is_empty(), "{queries:?} have no answer: {}", before.err);
    let after = folder.run(&[&["run", "out.pl"], &asked[..]].concat());
    let text = std::fs::read_to_string(folder.0.join("out.pl")).unwrap();
    assert_eq!(after, before, "{text}");
    text
}

fn same(program: &str, goal: &str, queries: &[&str]) -> String {
    compared(&Folder::new().with("p.pl", program), &["p.pl"], goal, queries)
}

fn inferences(folder: &Folder, files: &[&str], goal: &str) -> u64 {
    let counted =
        format!("statistics(inferences, I0_), ({goal}), statistics(inferences, I1_), N_ is I1_ - I0_, write(N_)");
    folder.run(&[&["run"], files, &["-g", &counted]].concat()).out.parse().unwrap()
}

#[test]
fn each_interpreter_vanishes_from_each_program() {
    let folder = Folder::new().with_copy("tests/interpreters");
    for (program, input) in [("queens", "[1, 2, 3, 4, 5, 6]"), ("reverse", "12"), ("trees", "30")] {
        let program = format!("tests/interpreters/programs/{program}.pl");
        let plain = inferences(&folder, &[&program], &format!("problem({input}, _)"));
        for name in ["bounded", "proofs", "resolvents", "steps", "twice", "vanilla"] {
            let files = [&format!("tests/interpreters/{name}.pl"), program.as_str()];
            let query = format!("solve(problem({input}, Output), Result)");
            compared(&folder, &files, "solve(problem(Input, Output), Result)", &[&query]);
            let cost = inferences(&folder, &["out.pl"], &query);
            assert!(cost <= 2 * plain, "{name} on {program} takes {cost} inferences, and the program {plain}");
        }
    }
}

const COUNTING: &str = "
    solve(G, N) :- count(G, 0, N).
    count(true, N, N) :- !.
    count((A, B), L, N) :- !, count(A, L, M), count(B, M, N).
    count(G, L, N) :- clause(G, B), M is L + 1, count(B, M, N).
    nat(0).  nat(s(X)) :- nat(X).
";

#[test]
fn a_clause_that_cuts_on_an_output_keeps_its_meaning() {
    let caught = |call| format!("catch({call}, error(E, _), true)");
    let queries =
        ["solve(nat(s(0)), N)", &caught("solve(nat(0), 5)"), &caught("solve(nat(N), N)"), "clause(solve(A, B), C)"];
    same(COUNTING, "solve(nat(X), N)", &queries);
}

#[test]
fn a_promised_output_leaves_no_interpreter() {
    let program = format!("{COUNTING} :- specialise_with(outputs(solve(_, output))).");
    assert!(!same(&program, "solve(nat(X), N)", &["solve(nat(X), N)"]).contains("count("));
}

#[test]
fn the_examples_take_fewer_inferences() {
    let folder = Folder::new().with_copy("prolog/examples/specialising");
    for (name, goal, query) in [
        ("matcher", "occurs([a, ?, one_of([b, c])], Text)", "occurs([a, ?, one_of([b, c])], [a, a, d, d, a, a, a, c])"),
        (
            "regular",
            "matches(star(a + b) * a * b * b, Text)",
            "matches(star(a + b) * a * b * b, [b, a, a, b, a, b, b])",
        ),
        (
            "queries",
            "total(price, [kind = tool, stock > 0], Rows, Total)",
            "total(price, [kind = tool, stock > 0], [row(saw, tool, 9, 1), row(axe, tool, 7, 0)], T)",
        ),
        (
            "functional",
            "run([fun(square, [x], x * x)], square, [X], Y)",
            "run([fun(square, [x], x * x)], square, [7], Y)",
        ),
    ] {
        let file = format!("prolog/examples/specialising/{name}.pl");
        compared(&folder, &[&file], goal, &[query]);
        let (before, after) = (inferences(&folder, &[&file], query), inferences(&folder, &["out.pl"], query));
        assert!(3 * after <= 2 * before, "{name} takes {after} inferences, and took {before}");
    }
}

#[test]
fn the_projections_agree() {
    let result =
        run(&["run", project("prolog/examples/specialising/projections.pl").to_str().unwrap(), "-g", "projections"]);
    assert_eq!((result.status, result.err.as_str()), (0, ""));
    assert!(result.out.starts_with("main(A, B) :-") && result.out.contains("The generator gives itself"));
}

#[test]
fn modules_tables_constraints_and_state_are_carried() {
    let module = "
        :- module(m, [add/1, each/2, all/1, op(700, xfx, ===>)]).
        :- dynamic store/1.
        :- meta_predicate each(1, ?).
        store(0).
        add(X) :- assertz(store(X)).
        all(L) :- setof(X, store(X), L).
        each(G, L) :- maplist(G, L).
    ";
    let program = r#"
        :- use_module(m, [add/1 as put, each/2, all/1, op(700, xfx, ===>)]).
        :- use_module(library(clpfd)).
        :- table path/2, steps(_, _, min).
        :- dynamic seen/1.
        :- set_prolog_flag(unknown, fail), create_prolog_flag(mine, 3, []).
        :- nb_setval(k, 5), flag(c, _, 7), assertz(seen(1)), recordz(key, noted).
        :- initialization(assertz(seen(2))).
        edge(a, b).  edge(b, c).  edge(c, a).
        path(X, Y) :- path(X, Z), edge(Z, Y).
        path(X, Y) :- edge(X, Y).
        steps(X, Y, 1) :- edge(X, Y).
        steps(X, Y, N) :- steps(X, Z, M), edge(Z, Y), N is M + 1.
        append(my, own, version).
        show(X) :- writeq(X ===> b), nl.
        unused(1).
        t(X) :- put(3), all(X), each(show, X).
        t(X) :- setof(Y, path(a, Y), X) ; steps(a, a, X).
        t(X) :- X #> 3, X #< 6, Y #= X + 1, label([Y]) ; dif(X, a), member(X, [a, b]).
        t(A-B-C) :- nb_getval(k, A), flag(c, B, B), findall(S, seen(S), C).
        t(X) :- recorded(key, X) ; current_prolog_flag(mine, X).
        t(X) :- append(X, _, _) ; lists:append([1], [2], X) ; absent(X).
        t(['$VAR'(1), "ab", 'a b', (a :- b), - 1, -(1), 1.0e100, {x}, (dynamic)]).
        any(G) :- G.
    "#;
    let folder = Folder::new().with("m.pl", module).with("p.pl", program);
    assert!(!compared(&folder, &["p.pl"], "t(X)", &["t(X)"]).contains("unused"));
    compared(&folder, &["p.pl"], "any(G)", &["any(t(X))", "any(unused(X))", "any(any(true))"]);
    compared(&folder, &["p.pl"], "path(a, Y)", &["path(a, b)"]);
    compared(&folder, &["p.pl"], "all(L)", &["all(L)"]);
    compared(&folder, &["p.pl"], "m:all(L)", &["m:all(L)"]);
}

#[test]
fn endless_programs_are_specialised_in_bounded_time() {
    let program = "
        up(N) :- M is N + 1, up(M).
        doubled(X) :- doubled(f(X, X)).
        longer(A) :- atom_concat(A, A, B), longer(B).
        squared(N) :- M is N * N, squared(M).
        left(X) :- left(Y), X = s(Y).
        wide(N) :- ( N > 0 -> M is N - 1, wide(M), wide(M) ; true ).
        t(1) :- up(0).  t(2) :- doubled(_).  t(3) :- longer(a).  t(4) :- squared(2).  t(5) :- left(_).
        t(6) :- length(_, _), fail.  t(7) :- X is 9 ^ 9 ^ 9, write(X).  t(8) :- wide(60).  t(9) :- repeat, fail.
        t(10) :- functor(T, f, 100000000), write(T).
        t(ends).
    ";
    let goal = "specialise(t(_), _, [work(1000000)]), specialise(t(ends), [Clause]), print(Clause)";
    assert_eq!(run_program(program, &["-g", goal]), Run::clean("t(ends)"));
}

#[test]
fn what_breaks_the_specialisers_assumptions_is_kept_with_a_reason() {
    let program = "t(N) :- S = n(0), ( member(X, [1, 2]), nb_setarg(1, S, X), fail ; S = n(N) ).";
    assert!(same(program, "t(N)", &["t(N)"]).contains("% The program is kept as it is: it may use nb_setarg/3."));
    same("t(X) :- assertz(last(a, b)), last(a, X).", "t(X)", &["t(X)"]);
}

#[test]
fn the_dialect_of_swi_is_carried() {
    let program =
        ":- use_extension(swi).\nt(S-Y) :- string_concat(\"a\", \"b\", S), string(S), Y is 4 / 2.\nany(G) :- G.";
    same(program, "t(X)", &["t(X)"]);
    same(program, "any(G)", &["any(t(X))"]);
}

#[test]
fn a_library_predicate_may_be_the_goal() {
    let program = "inc(X, Y) :- Y is X + 1.  ab --> [a], ( ab ; [b] ).";
    assert!(!same(program, "maplist(inc, Xs, Ys)", &["maplist(inc, [1, 2], Ys)"]).contains("inc(A"));
    same(program, "append([a, b|Xs], Ys, Zs)", &["append([a, b, c], [d], Zs)"]);
    same(program, "phrase(ab, List)", &["phrase(ab, [a, a, b])"]);
}

#[test]
fn the_strict_mode_is_carried() {
    let folder = Folder::new().with("p.pl", "t(X) :- catch(clause(t(_), _), error(X, _), true).\nu :- t(_).");
    compared(&folder, &["--iso", "p.pl"], "t(X)", &["t(X)"]);
    compared(&folder, &["--iso", "p.pl"], "u", &["u"]);
}

#[test]
fn the_directive_speeds_a_goal_up_until_a_file_is_loaded_again() {
    let folder =
        Folder::new().with("p.pl", format!(":- specialise(solve(nat(_), _)).\n{COUNTING}")).with("q.pl", COUNTING);
    let query = "solve(nat(s(s(s(s(s(s(0))))))), N), N == 7";
    let (plain, fast) = (inferences(&folder, &["q.pl"], query), inferences(&folder, &["p.pl"], query));
    assert!(2 * fast < plain, "{fast} and {plain}");
    for level in ["0", "1"] {
        let queries = ["-q", "solve(nat(s(0)), N)", "-q", "findall(B, clause(solve(nat(0), 1), B), L)"];
        let result = folder.run(&[&["run", "--level", level, "p.pl"], &queries[..]].concat());
        assert_eq!(result, Run::clean("N = 2.\nL = [count(nat(0),0,1)].\n"));
    }
    let changing = "tell('n.pl'), write('n(new).'), told, consult('n.pl'), t(X)";
    let folder = Folder::new().with("n.pl", "n(old).").with("p.pl", ":- [n].\nt(X) :- n(X).\n:- specialise(t(_)).");
    assert_eq!(folder.run(&["run", "p.pl", "-q", "t(X)", "-q", changing]), Run::clean("X = old.\nX = new.\n"));
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    for (program, goal, cause) in [
        ("p.", "q(X)", "q/1"),
        ("p.", "p, p", "built"),
        ("p.\n:- halt.", "p", "has halted"),
        ("p.", "X", "instantiated"),
        ("p.", "p(", "syntax error"),
        ("p :- .", "p", "p.pl:1"),
        ("p.\n:- specialise_with(inline(p)).", "p", "inline(p)"),
        (":- dynamic p/0.\n:- specialise_with(unfold(p)).", "p", "only a static predicate"),
        ("p.\n:- use_extension(breadth_first).", "p", "extension"),
    ] {
        let folder = Folder::new().with("p.pl", program).with("out.pl", "old.");
        let result = folder.run(&["specialise", "p.pl", "-q", goal, "-o", "out.pl"]);
        assert!(result.status == 2 && result.err.contains(cause), "{program} {goal}: {result:?}");
        assert_eq!(std::fs::read_to_string(folder.0.join("out.pl")).unwrap(), "old.");
    }
    let result = run_program("p.", &["-g", "specialise(p, _, [depth(1)])"]);
    assert!(result.status == 2 && result.err.contains("depth(1)"), "{result:?}");
}
