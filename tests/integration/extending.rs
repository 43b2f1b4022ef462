//! The extension interface, the shipped extensions, and the examples in the manual's pages on them.

use pretty_assertions::assert_eq;

use crate::support::manual::assert_examples;
use crate::support::{Folder, Run, project, run, run_program};

#[test]
fn the_examples_in_the_manual_print_what_it_says() {
    for page in ["extending", "roles", "extensions", "events", "specialising"] {
        assert_examples(&format!("docs/{page}.md"));
    }
}

/// Each query, with all its answers, at the given levels.
fn assert_answers(with: &[&str], levels: &[&str], program: &str, cases: &[(&str, &str)]) {
    let expected: String = cases.iter().map(|(_, answers)| format!("{answers}\n")).collect();
    for level in levels {
        let mut arguments = vec!["--level", level, "--answers", "all"];
        arguments.extend(with.iter().flat_map(|name| ["--with", name]));
        arguments.extend(cases.iter().flat_map(|(query, _)| ["-q", query]));
        assert_eq!(run_program(program, &arguments), Run::clean(&expected), "{with:?} at level {level}");
    }
}

/// Runs a query with an extension named `mine` that has the given text.
fn with_mine(extension: &str, program: &str, query: &str) -> Run {
    let folder = Folder::new().with("mine.pl", format!(":- module(mine, []).\n{extension}")).with("p.pl", program);
    folder.run(&["run", "--with", "mine.pl", "p.pl", "--answers", "all", "-q", query])
}

fn assert_error(result: &Run, words: &str) {
    assert!(result.status == 2 && result.err.contains(words), "expected {words:?} in {result:?}");
}

const LOOPS: &str = "
    a :- c, b.  a :- d, b.  c :- a.  d.  b.
    deep(X) :- deeper(X).  deep(near).  deeper(far).
    first(X) :- deep(X), !.  first(none).
    show(X) :- write(X).
    each :- deep(X), show(X), fail.  each.
    count(0).  count(N) :- N > 0, M is N - 1, count(M).
";

#[test]
fn complete_searches_find_what_depth_first_search_cannot() {
    for search in ["breadth_first", "iterative_deepening"] {
        assert_answers(&[search], &["0", "2"], LOOPS, &[("once(a)", "true."), ("deep(X)", "X = near.\nX = far.")]);
        let cases = [
            ("first(X)", "X = near."),
            ("\\+ a", "false."),
            ("\\+ deep(x)", "true."),
            ("findall(X, deep(X), L)", "L = [near,far]."),
            ("each", "nearfar\ntrue."),
            ("once((between(1, inf, X), between(1, inf, Y), X - Y =:= 2))", "X = 3, Y = 1."),
            ("catch((deep(X), X == far, atom_length(_, _)), error(E, _), true)", "E = instantiation_error."),
            ("setup_call_cleanup(true, deeper(X), write(done))", "done\nX = far."),
            ("once((call_cleanup(deep(X), write(done)), deeper(_)))", "done\nX = near."),
            ("findall(X, append(X, _, [1, 2]), L)", "L = [[],[1],[1,2]]."),
            ("count(300)", "true."),
        ];
        assert_answers(&[search], &["0"], LOOPS, &cases);
    }
}

#[test]
fn a_directive_raises_the_level_for_the_rest_of_the_run() {
    let program = format!(":- use_extension(breadth_first).\n{LOOPS}\n?- a.\n:- initialization((a, write(ok), nl)).");
    assert_eq!(run_program(&program, &["-q", "current_extension(E)"]), Run::clean("true.\nok\nE = breadth_first.\n"));
}

const RELATIONS: &str = "
    :- dynamic(edge/2).
    path(X, Z) :- path(X, Y), path(Y, Z).  path(X, Y) :- edge(X, Y).
    edge(a, b).  edge(b, a).
    nat(0).  nat(s(N)) :- nat(N).
    join([], L, L).  join([H|T], L, [H|R]) :- join(T, L, R).
    small(0).  small(N) :- small(M), M < 2, N is M + 1.
    factorial(0, 1) :- !.  factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.
    loop(X, Y) :- X = f(X), Y = f(f(Y)), X = Y.
    say(X) :- join(X, _, [a]), write(X), nl.
";

#[test]
fn bottom_up_answers_from_the_least_model() {
    assert_answers(&["bottom_up"], &["0", "2"], RELATIONS, &[("path(a, X)", "X = b.\nX = a.")]);
    let cases = [
        ("path(a, c)", "false."),
        ("assertz(edge(b, c)), path(a, c)", "true."),
        ("nat(s(a))", "false."),
        ("limit(2, nat(N))", "N = 0.\nN = s(0)."),
        ("join(X, Y, [1])", "X = [], Y = [1].\nX = [1], Y = []."),
        ("small(N)", "N = 0.\nN = 1.\nN = 2."),
        ("factorial(4, F)", "F = 24."),
        ("model_round(3, _As), findall(N, member(nat(N), _As), Ns)", "Ns = [s(s(0))]."),
    ];
    assert_answers(&["bottom_up"], &["0"], RELATIONS, &cases);
}

#[test]
fn bottom_up_stops_at_its_bounds() {
    for flag in ["bottom_up_rounds", "bottom_up_atoms"] {
        let query = format!("set_prolog_flag({flag}, 20), findall(N, nat(N), _)");
        assert_error(
            &run_program(RELATIONS, &["--with", "bottom_up", "-q", &query]),
            &format!("the flag {flag} is 20"),
        );
    }
}

#[test]
fn structure_sharing_agrees_with_the_kernel() {
    let mut arguments = vec!["--answers", "4"];
    let queries = ["join(X, Y, [1, Z])", "nat(N)", "factorial(20, F)", "say(X)", "\\+ \\+ loop(_, _)", "edge(c, _)"];
    arguments.extend(queries.iter().flat_map(|query| ["-q", query]));
    arguments.extend(["-q", "catch(factorial(a, _), error(E, _), true)"]);
    let extended = run_program(RELATIONS, &[&arguments[..], &["--with", "structure_sharing"]].concat());
    assert_eq!(extended, Run::clean(&run_program(RELATIONS, &arguments).out));
    assert_answers(&["structure_sharing"], &["2"], RELATIONS, &[("edge(X, a)", "X = b.")]);
}

#[test]
fn structure_sharing_is_what_solves_a_covered_goal() {
    let ports = "aggregate_all(count, step_event(factorial(3, _), ports, port(_, _, _, _)), N)";
    let frames = "sharing_start(edge(X, _), _A), sharing_step(_A, _, _B), sharing_step(_B, Step, _C), \
                  sharing_frames(_C, [_, frame(1, _, 0, _, _, Reset, Next)], Trail)";
    let state = "Step = match(clause(edge/2,1)), Reset = [0-1,0-2], Next = clause(edge/2,2), Trail = [0-1,0-2].";
    assert_answers(&["structure_sharing"], &["0"], RELATIONS, &[(ports, "N = 2."), (frames, state)]);
}

#[test]
fn commutative_functors_unify_either_way_round() {
    let program = ":- commutative((+)/2).  :- commutative([pair/2]).  zero(X + 0, X).  pair(1, 2).";
    assert_answers(&["commutative"], &["0", "2"], program, &[("zero(0 + a, X)", "X = a.")]);
    let cases = [
        ("f(X + (b + c)) = f((c + b) + a)", "X = a."),
        ("X + X = a + a", "X = a."),
        ("findall(X, pair(X, _) = pair(1, 2), L)", "L = [1,2]."),
        ("a + b \\= b + a", "false."),
        ("a - b = b - a", "false."),
        ("pair(2, 1)", "false."),
        ("memberchk(a + b, [b + a])", "false."),
        ("_X = _X + 1, _Y = _Y + 1, _X = _Y", "true."),
        ("dif(X, a), X + Y = a + b", "X = b, Y = a."),
    ];
    assert_answers(&["commutative"], &["0"], program, &cases);
    assert_error(&run(&["run", "--with", "commutative", "-g", "commutative(f/3)"]), "f/3");
}

#[test]
fn functions_are_expanded_and_stay_at_level_0() {
    let program = "
        :- function(twice/1).
        four := twice(twice(1)).
        twice(X, Y) :- Y is 2 * X.
        sign(X) := minus :- X < 0, !.
        sign(_) := plus.
        doubles(Xs, Ys) :- findall(Y, (member(X, Xs), Y = twice(X)), Ys).
    ";
    let cases = [
        ("X = [four, quote(four)]", "X = [4,four]."),
        ("doubles([1, four], Ys)", "Ys = [2,8]."),
        ("sign(-1, plus)", "false."),
        ("maplist(plus(twice(2)), [1], L)", "L = [5]."),
    ];
    assert_answers(&["functions"], &["0", "1"], program, &cases);
    assert_answers(&["functions"], &["0"], "", &[("T = f(a), setarg(1, T, b)", "T = f(b).")]);
}

#[test]
fn classic_syntax_allows_a_space_before_the_bracket() {
    let program = "parent (phil, chas).\n'step parent' % spaced\n  (X) :- parent (X, _), \\+ (fail, true).";
    let cases = [("'step parent' (X)", "X = phil."), ("X is 2 * (3 + 4) mod (5)", "X = 4.")];
    assert_answers(&["classic_syntax"], &["0", "1"], program, &cases);
    assert_error(&run_program(program, &[]), "a space between parent and its bracket");
    assert_error(&run_program(program, &[]), "--with classic_syntax");
}

#[test]
fn extensions_compose_unless_they_claim_one_role() {
    let program = ":- commutative(and/2).  one := 1.  p (X) :- p (X).  p (and (X, 2)) :- X = one.";
    let all = ["classic_syntax", "functions", "commutative", "breadth_first"];
    assert_answers(&all, &["0"], program, &[("once(p (and (2, X)))", "X = 1.")]);
    let both = |one, other| run(&["run", "--with", one, "--with", other]);
    assert_error(&both("bottom_up", "structure_sharing"), "bottom_up and structure_sharing both claim the role engine");
    assert_error(&both("bottom_up", "breadth_first"), "cannot be combined");
    assert_eq!(both("breadth_first", "breadth_first"), Run::clean(""));
}

#[test]
fn each_listed_extension_loads_and_is_the_nearest_to_its_misspelling() {
    let help = run(&["--help"]).out;
    let listed = help.split_once("Extensions, for --with:\n").unwrap().1;
    let names: Vec<_> = listed.lines().filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.len() >= 8);
    for name in names {
        assert_eq!(run(&["run", "--iso", "--with", name]), Run::clean(""));
        let misspelt = run(&["run", "--with", &name[..name.len() - 1]]);
        assert_error(&misspelt, &format!("the nearest shipped extension is {name}\n"));
    }
}

#[test]
fn the_selection_hook_chooses_among_the_goals_before_a_cut() {
    let last = ":- extension_hook(selection, last_goal).  last_goal(Goals, Index) :- length(Goals, Index).";
    let program = "n(1).  n(2).  pair(X, Y) :- n(X), n(Y), X \\== Y.  p :- write(a), write(b), !, write(c).";
    assert_eq!(with_mine(last, program, "p"), Run::clean("bac\ntrue.\n"));
    assert_eq!(with_mine(last, program, "findall(X-Y, pair(X, Y), L)").out, "L = [1-1,2-1,1-2,2-2].\n");
}

#[test]
fn clause_order_leaves_the_library_alone() {
    let backwards = ":- extension_hook(clause_order, back).  back(_, Cs, Rs) :- reverse(Cs, Rs).";
    let result = with_mine(backwards, "n(1).  n(2).", "findall(X-Y, (n(X), member(Y, [a, b])), L)");
    assert_eq!(result, Run::clean("L = [2-a,2-b,1-a,1-b].\n"));
}

#[test]
fn a_new_control_construct_is_transparent_to_cut() {
    let both = ":- extension_hook(control(both/2), body).  body(both(A, B), (A, B)).";
    assert_eq!(with_mine(both, "p(X) :- both(member(X, [1, 2]), !).  p(3).", "p(X)"), Run::clean("X = 1.\n"));
}

#[test]
fn an_observer_sees_the_goals_of_the_program() {
    let calls =
        ":- extension_hook(port_observer, seen).  seen(E) :- ( E = port(call, _, _, G) -> print(G), nl ; true ).";
    assert_eq!(with_mine(calls, "p :- maplist(q, [1]).  q(_).", "p"), Run::clean("p\nmaplist(q,[1])\nq(1)\ntrue.\n"));
}

#[test]
fn an_observer_changes_no_answer() {
    let folder = Folder::new().with("quiet.pl", ":- module(quiet, []).  :- extension_hook(observer, seen).  seen(_).");
    for subject in ["control", "coroutines", "tabling"] {
        let file = project(&format!("tests/prolog/{subject}.pl"));
        let result = folder.run(&["test", "--with", "quiet.pl", file.to_str().unwrap()]);
        assert_eq!((result.status, result.err.as_str()), (0, ""), "{subject}");
    }
}

#[test]
fn limits_stop_an_extended_search() {
    let cases = [
        ("call_with_inference_limit(endless, 300, R)", "R = inference_limit_exceeded."),
        ("catch(call_with_time_limit(0.05, endless), E, true)", "E = time_limit_exceeded."),
    ];
    for name in ["breadth_first", "structure_sharing"] {
        assert_answers(&[name], &["0"], "endless :- endless.", &cases);
    }
}

#[test]
fn a_bar_may_stand_in_brackets_that_touch_an_operator() {
    assert_answers(&[], &["0"], "p:-(fail|true).", &[("p, X=(a|b,c)", "X = (a;b,c).")]);
}

#[test]
fn a_function_works_at_every_level() {
    let program = ":- extension_hook(function(twice/1), twice).  twice(X, Y) :- Y is 2 * X.  value(E, V) :- V is E.";
    let cases = [("value(1 + twice(twice(2)), V), twice(V) > 17", "V = 9."), ("value(3, V)", "V = 3.")];
    assert_answers(&[], &["0", "1", "2"], program, &cases);
}

#[test]
fn a_faulty_hook_is_reported_with_the_name_of_its_extension() {
    let hooks = [
        ("term_expansion", "h(_, _) :- throw(oops).", "threw oops"),
        ("goal_expansion", "h(_, _) :- atom_length(_, _).", "raised an error"),
        ("scanner", "h([x], Codes, Codes).", "gave an unusable result"),
        ("tokens", "h(_, _) :- fail.", "failed"),
        ("tokens", "h(_, [3-_]).", "gave an unusable result: 3"),
        ("grammar", "h((primary(x) --> missing)).", "raised an error"),
        ("function(f/1)", "h(_, nonsense).", "gave an unusable result"),
        ("unification(g/1)", "h(_, _, nonsense).", "gave an unusable result"),
        ("control(c/0)", "h(_, 3).", "gave an unusable result: 3"),
        ("selection", "h(_, 9).", "gave an unusable result: 9"),
        ("clause_order", "h(_, _, [other]).", "gave an unusable result"),
        ("search", "h(_, _, _, _) :- fail.", "failed"),
        ("search", "h(_, _, nonsense, _).", "gave an unusable result"),
        ("engine", "h(_, _).", "gave an unusable result"),
        ("observer", "h(_) :- fail.", "failed"),
    ];
    for (role, clause, fault) in hooks {
        let program = "p :- g(1) = g(_), catch(c, _, true), _ is f(1).";
        let result = with_mine(&format!(":- extension_hook({role}, h).\n{clause}"), program, "p");
        assert_error(&result, &format!("the {role} hook of the extension mine {fault}"));
    }
    assert_error(&with_mine(":- extension_hook(serch, h).", "", "true"), "serch");
}
