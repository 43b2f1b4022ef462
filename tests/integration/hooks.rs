//! The hooks that change how goals are solved: compiled at level 0, and around the definition's step above it.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, project, run_program};

/// Runs the queries with an extension named `mine`, and with more arguments.
fn with_mine(extension: &str, program: &str, queries: &[&str], more: &[&str]) -> Run {
    let folder = Folder::new().with("mine.pl", format!(":- module(mine, []).\n{extension}")).with("p.pl", program);
    let mut arguments = vec!["run", "--with", "mine.pl", "p.pl", "--answers", "all"];
    arguments.extend(more);
    arguments.extend(queries.iter().flat_map(|query| ["-q", query]));
    folder.run(&arguments)
}

/// Each query has these answers both on the kernel and on the definition, which may hand the library's goals over.
fn assert_both_ways(extension: &str, more: &[&str], program: &str, cases: &[(&str, &str)]) {
    let queries: Vec<_> = cases.iter().map(|&(query, _)| query).collect();
    let expected: String = cases.iter().map(|(_, answers)| format!("{answers}\n")).collect();
    for way in [&[][..], &["--level", "1"], &["--definition"]] {
        assert_eq!(with_mine(extension, program, &queries, &[more, way].concat()), Run::clean(&expected), "{way:?}");
    }
}

const BACKWARDS: &str = ":- extension_hook(clause_order, back).  back(_, Cs, Rs) :- reverse(Cs, Rs).";

#[test]
fn a_compiled_hook_leaves_the_query_on_the_kernel() {
    let query = "T = f(a), setarg(1, T, b), n(X)";
    assert_eq!(with_mine(BACKWARDS, "n(1).", &[query], &[]), Run::clean("T = f(b), X = 1.\n"));
    assert_eq!(with_mine(BACKWARDS, "n(1).", &[query], &["--level", "1"]).status, 2);
}

#[test]
fn a_specialised_predicate_answers_as_it_did_at_first() {
    let hooks = format!(
        "{BACKWARDS}  :- extension_hook(control(both/2), body).  body(both(A, B), (A, B)).  :- use_extension(commutative)."
    );
    let program = "
        :- commutative(f/2).
        n(1).  n(2).  n(3).
        big(X) :- both(n(X), X > 1).  big(X) :- both(n(X), !), X < 3.  big(last).
        same(X, X).  left(f(X, b), X).  deep(g(f(1, X)), X).
        sign(X, S) :- ( X < 2 -> S = low ; \\+ X = 2, S = high ; S = other ).
        all(L) :- findall(X, ( big(X) ; same(f(X, 1), f(1, 2)) ; left(f(b, a), X) ; deep(g(f(z, 1)), X) ; n(N), sign(N, X) ), L).
    ";
    let answers = "[[last,2,a,z,high,other,other,low]]";
    let cases = [("findall(L, (between(1, 70, _), all(L)), _Ls), sort(_Ls, Same)", &*format!("Same = {answers}."))];
    assert_both_ways(&hooks, &[], program, &cases);
}

#[test]
fn the_hooks_reach_the_program_through_the_library() {
    let program = "
        :- table t/1.
        n(1).  n(2).  t(X) :- once(n(X)).  digit(X) --> { once(n(X)) }.  first(X) :- once(n(X)).
        term_expansion(magic, made(X)) :- first(X).
    ";
    let cases = [
        ("maplist([X]>>first(X), [A])", "A = 2."),
        ("phrase(digit(X), [])", "X = 2."),
        ("freeze(Go, first(X)), Go = 1", "Go = 1, X = 2."),
        ("freeze(Go, first(_X))", "freeze(Go,first(_X))."),
        ("_G = _Y^n(X), bagof(X, _G, L)", "L = [2,1]."),
        ("t(X)", "X = 2."),
        ("expand_term(magic, T)", "T = made(2)."),
        ("initialization((first(_X), write(_X), nl), now)", "2\ntrue."),
        ("open_string(':- first(X), write(X), nl.', _S), load_files(text, [stream(_S)])", "2\ntrue."),
        ("_F = \"~@~n\", format(_F, [(first(_X), write(_X))])", "2\ntrue."),
        ("reset((n(X), !, shift(a), first(Y)), a, _K), call(_K)", "X = 2, Y = 2."),
    ];
    assert_both_ways(BACKWARDS, &[], program, &cases);
    let portrayed = "portray(a) :- write(first).  portray(a) :- write(last).";
    assert_both_ways(BACKWARDS, &[], portrayed, &[("print(a)", "last\ntrue.")]);
}

#[test]
fn the_hooks_reach_the_program_through_an_extension_that_declares_no_closure() {
    let extension = format!(
        "{BACKWARDS}  :- meta_predicate(also(0, ?)).
         again(G) :- run(G).  run(G) :- call(G).  named(X) :- once(n(X)).  also(G, X) :- G, named(X).
         own(1).  own(2)."
    );
    let cases = [
        ("mine:again(user:once(n(X)))", "X = 2."),
        ("via(X)", "X = 2."),
        ("mine:also(true, X)", "X = 2."),
        ("findall(X, mine:own(X), L)", "L = [1,2]."),
    ];
    assert_both_ways(&extension, &[], "n(1).  n(2).  via(X) :- mine:named(X).", &cases);
}

#[test]
fn the_hooks_apply_to_a_meta_predicate_that_the_program_imports() {
    let picking = ":- module(picking, [pick/2]).  :- meta_predicate(pick(1, ?)).
                   pick(_, first).  pick(G, X) :- call(G, X).";
    let folder = Folder::new()
        .with("mine.pl", format!(":- module(mine, []).\n{BACKWARDS}"))
        .with("picking.pl", picking)
        .with("p.pl", ":- use_module(picking).  n(1).  n(2).  all(L) :- findall(X, pick(n, X), L).");
    let query = "findall(L, (between(1, 70, _), all(L)), _Ls), sort(_Ls, Same)";
    for way in [&[][..], &["--definition"]] {
        let result = folder.run(&[&["run", "--with", "mine.pl", "p.pl", "-q", query], way].concat());
        assert_eq!(result, Run::clean("Same = [[2,1,first]].\n"), "{way:?}");
    }
}

#[test]
fn clauses_that_are_asserted_or_loaded_again_are_seen() {
    let folder = Folder::new()
        .with("mine.pl", format!(":- module(mine, []).\n{BACKWARDS}"))
        .with("main.pl", "hot(L) :- forall(between(1, 100, _), n(_)), findall(X, n(X), L).  later(X) :- new(X).")
        .with("n.pl", "n(1).  n(2).");
    let reload = "hot(A), tell('n.pl'), write('n(3). n(4).'), told, consult('n.pl'), hot(B)";
    let asserted = "catch(later(_), _, true), assertz(new(1)), assertz(new(2)), findall(X, later(X), L)";
    let result = folder.run(&["run", "--with", "mine.pl", "main.pl", "n.pl", "-q", reload, "-q", asserted]);
    assert_eq!(result, Run::clean("A = [2,1], B = [4,3].\nL = [2,1].\n"));
}

#[test]
fn a_hooked_term_is_noticed_however_it_is_made() {
    let program = ":- commutative(pair/2).  same(X, X).  made(A, B, T) :- atom_concat(pa, ir, N), T =.. [N, A, B].";
    let cases = [("made(1, 2, _S), made(2, 1, _T), same(_S, _T)", "true."), ("same(pair(1, 2), pair(2, 1))", "true.")];
    assert_both_ways("", &["--with", "commutative"], program, &cases);
}

#[test]
fn a_control_hook_applies_over_clauses_and_to_negation() {
    let hooks = ":- extension_hook(control(p/1), own).  own(p(X), X = hooked).
                 :- extension_hook(control((\\+)/1), safe).  safe(\\+ G, (ground(G), (G -> fail ; true))).";
    let cases =
        [("p(X)", "X = hooked."), ("absent(_)", "false."), ("absent(2)", "true."), ("forall(fail, _)", "true.")];
    assert_both_ways(hooks, &[], "p(written).  n(1).  absent(X) :- \\+ (n(X), X = 3).", &cases);
}

#[test]
fn a_control_hook_for_what_every_body_is_made_of_is_refused() {
    for construct in ["(;)/2", "(',')/2", "(->)/2", "!/0", "call/1"] {
        let result = with_mine(&format!(":- extension_hook(control({construct}), h).  h(_, true)."), "", &[], &[]);
        assert!(result.status == 2 && result.err.contains("every clause body is read by it"), "{result:?}");
    }
}

#[test]
fn a_selection_hook_sees_an_only_goal_and_may_delay_it() {
    let hook = ":- extension_hook(selection, ready).
                ready(Goals, I) :- ( nth1(I, Goals, G), \\+ ( G = even(X), var(X) ) -> true ; I = none ).";
    let program = "even(X) :- 0 is X mod 2.  n(1).  n(2).";
    let cases = [("even(X), n(X)", "X = 2."), ("catch(even(_), error(E, _), true)", "E = floundered([even(_A)]).")];
    assert_both_ways(hook, &[], program, &cases);
    let second = ":- extension_hook(selection, second).  second([_, _|_], 2).";
    assert_both_ways(second, &[], program, &[("even(X), n(X)", "X = 2.")]);
}

const CYCLE: &str =
    "edge(a, b).  edge(b, a).  edge(b, c).  path(X, Y) :- edge(X, Y).  path(X, Z) :- edge(X, Y), path(Y, Z).";

#[test]
fn a_call_hook_sees_ancestors_and_carries_state_along_a_branch() {
    let hook = ":- extension_hook(call, counted).
                counted(_, Ancestors, Clauses, N0, N) :-
                    length(Ancestors, Depth), Depth < 3, ( N0 == start -> N1 = 1 ; N1 is N0 + 1 ), call(Clauses, N1, N).";
    let cases = [("path(a, X), branch_state(mine, N)", "X = b, N = 2.\nX = a, N = 4.\nX = c, N = 4.")];
    assert_both_ways(hook, &[], CYCLE, &cases);
    let own = ":- extension_hook(call, shown).  shown(G, _, Clauses) --> { write(G) }, call(Clauses).  p :- q.  q.";
    assert_both_ways("", &[], own, &[("p", "pq\ntrue.")]);
}

#[test]
fn loop_check_ends_on_a_cycle_and_profile_counts_beside_it() {
    let cases =
        [("setof(X, path(a, X), L), profile_count(path/2, Calls, Exits)", "L = [a,b,c], Calls = 3, Exits = 5.")];
    assert_both_ways("", &["--with", "loop_check", "--with", "profile"], CYCLE, &cases);
    let clash = run_program("", &["--with", "loop_check", "--with", "breadth_first"]);
    assert!(clash.status == 2 && clash.err.contains("cannot be combined"), "{clash:?}");
}

#[test]
fn a_pruning_rule_composes_with_any_strategy() {
    let bound = ":- extension_hook(prune, deep).  deep(Node) :- node_depth(Node, Depth), Depth > 4.";
    let program = "n(s(X)) :- n(X).  n(0).";
    let deepest_first = [("n(X)", "X = s(s(s(0))).\nX = s(s(0)).\nX = s(0).\nX = 0.")];
    assert_both_ways(bound, &[], program, &deepest_first);
    for search in ["breadth_first", "iterative_deepening"] {
        assert_both_ways(
            bound,
            &["--with", search],
            program,
            &[("n(X)", "X = 0.\nX = s(0).\nX = s(s(0)).\nX = s(s(s(0))).")],
        );
    }
}

#[test]
fn a_node_has_its_parent_its_clause_and_a_value() {
    let hook = ":- extension_hook(search, next).
        next(Children, Agenda0, Next, Agenda) :-
            maplist(routed, Children, Routed),
            ( Agenda0 == start -> All = Routed ; append(Routed, Agenda0, All) ),
            ( All = [Next|Agenda] -> ( node_solved(Next) -> node_value(Next, R), print(R) ; true ) ; Next = stop ).
        routed(Node0, Node) :-
            ( node_parent(Node0, Parent) -> node_value(Parent, Before) ; Before = [] ),
            ( node_clause(Node0, clause(P, N)) -> append(Before, [P-N], Route) ; Route = Before ),
            node_with_value(Node0, Route, Node).";
    assert_both_ways(hook, &[], "p :- fail.  p :- q(2), 1 < 2.  q(1).  q(2).", &[("p", "[p/0-2,q/1-2]\ntrue.")]);
}

#[test]
fn a_hook_may_have_several_nodes_visited_before_it_is_asked_again() {
    let beam = ":- extension_hook(search, next).
        next(Level, _, Next, none) :-
            length(Level, Width), write(Width),
            ( Level = [] -> Next = stop ; Level = [A, B, _|_] -> Next = each([B, A]) ; Next = each(Level) ).";
    let program = "p(X-Y) :- q(X), q(Y), X =< Y.  q(1).  q(2).  q(3).";
    assert_both_ways(beam, &[], program, &[("findall(P, p(P), Ps)", "113610\nPs = [2-2].")]);
}

#[test]
fn a_search_keeps_constraints_and_gives_endless_solutions_their_turn() {
    let program = "n(1).  n(2).  n(3).  m(X) :- dif(X, 1), n(X).  m(X) :- dif(X, 5).
                   k(X) :- ( between(1, inf, X) ; X = a ).  j(X) :- n(X), X > 1, !.  j(0).";
    let cases = [
        ("dif(X, 2), m(X)", "dif(X,2), dif(X,5).\nX = 3."),
        ("findall(X, limit(5, k(X)), L)", "L = [1,a,2,3,4]."),
        ("once((between(1, 300, X), X > 298, n(1)))", "X = 299."),
        ("j(X), n(X)", "X = 2."),
    ];
    for search in ["breadth_first", "iterative_deepening"] {
        assert_both_ways("", &["--with", search], program, &cases);
    }
}

#[test]
fn a_meta_interpreter_solves_the_queries_and_shows_its_result() {
    let program = "
        :- extension_hook(interpreter, solve).
        solve(Goal, Steps) :- count(Goal, 0, Steps).
        count(true, N, N) :- !.
        count((A, B), N0, N) :- !, count(A, N0, N1), count(B, N1, N).
        count(maybe(_), N, N) :- !.
        count(G, N, N) :- predicate_property(G, built_in), !, call(G).
        count(G, N0, N) :- clause(G, B), N1 is N0 + 1, count(B, N1, N).
        len([], 0).  len([_|T], N) :- maybe(so), len(T, M), N is M + 1.
        :- len([], 0).
    ";
    let cases = [
        ("len([a, b], N)", "N = 2, Result = 3."),
        ("findall(N, (member(L, [[], [a]]), len(L, N)), Ns)", "Ns = [0,1]."),
        ("bagof(N, _L^(member(_L, [[], [a]]), len(_L, N)), Ns)", "Ns = [0,1]."),
        ("solve(len([a], N), Steps)", "N = 1, Steps = 2."),
        ("X = 1", "X = 1."),
    ];
    assert_both_ways("", &[], program, &cases);
    assert_eq!(run_program(program, &["-g", "len([a], N), print(N)"]), Run::clean("1"));
}

#[test]
fn a_hook_that_changes_nothing_leaves_the_language_as_it_is() {
    for hook in ["clause_order", "selection"] {
        let hook = project(&format!("tests/bench/extensions/hooks/{hook}.pl"));
        for subject in ["control", "composed_control", "coroutines", "grammar_rules", "modules", "iso_database"] {
            let file = project(&format!("tests/prolog/{subject}.pl"));
            let result = crate::support::run(&["test", "--with", hook.to_str().unwrap(), file.to_str().unwrap()]);
            assert_eq!((result.status, result.err.as_str()), (0, ""), "{subject}: {}", result.out);
        }
    }
}
