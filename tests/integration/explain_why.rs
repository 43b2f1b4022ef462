//! What `explain` says of failure, negation, tables and constraints, its pictures for print, and its predicates.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, project, run_program};

const PROGRAM: &str = "\
likes(ada, tea).
happy(P) :- likes(P, coffee).
calm(P) :- \\+ likes(P, tea), likes(ada, _).
:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(a, b).
edge(b, a).
other(X) :- dif(X, a), edge(X, _).
len([], 0).
len([_|T], N) :- len(T, M), N = M + 1.
owns(ada, book(title(emma), 1815)).
owns(bob, car).
sign(_, positive) :- !, fail.
sign(0, _).
";

fn view(query: &str, arguments: &[&str]) -> String {
    let run = Folder::new().with("p.pl", PROGRAM).run(&[&["explain", "p.pl", "-q", query], arguments].concat());
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

#[test]
fn why_not_points_at_the_argument_that_differs() {
    let expected = "\
happy(ada) has no answer. The search got furthest at this goal:

likes(ada, coffee)
    needed for happy(ada), by happy/1 #1, line 2
    No clause of likes/2 matches. The nearest:
        likes(ada, tea)  % p.pl:1
            argument 2: coffee against tea
";
    for options in [&[][..], &["--level", "1"], &["--with", "breadth_first"]] {
        assert_eq!(view("happy(ada)", &[&["--as", "why-not"], options].concat()), expected);
    }
}

#[test]
fn why_not_names_each_kind_of_cause() {
    for (query, part) in [
        ("owns(ada, book(title(persuasion), _))", "argument 2: persuasion against emma\n"),
        ("calm(ada)", "The negation fails, since likes(ada, tea) has an answer."),
        ("len([a], 1)", "1 against 0+1.\n    =/2 does not evaluate"),
        ("X = 2, X + 1 < 3", "The comparison 3<3 is false."),
        ("other(a)", "dif(a, a)\n    needed for other(a), by other/1 #1, line 9\n    This constraint cannot hold."),
        ("dif(P, ada), likes(P, _)", "It has an answer, which violates dif(ada, ada)."),
        ("maplist(happy, [ada])", "needed for maplist(happy, [ada])\n    No clause of likes/2"),
        ("findall(P, happy(P), [_])", "no answer"),
        ("path(c, _)", "its table has no answer"),
        ("sign(0, positive)", "A cut kept these clauses from being tried: sign/2 #2, line 15."),
        ("likes(P, _)", "likes(P, _) does not fail.\nAnswer 1: P = ada"),
        ("repeat, fail", "had no answer when the search ended early"),
    ] {
        assert_has(&view(query, &["--as", "why-not", "--steps", "200"]), part);
    }
}

#[test]
fn a_negation_is_a_subsidiary_tree() {
    let holds = "\
[2] \\+likes(bob, tea), likes(ada, _G2)
├─ negated goal
│  [3] likes(bob, tea)  % fails
└─ the negation holds
   [4] likes(ada, _G2)
";
    let anonymous = |text: &str| text.split("_G").map(|part| part.trim_start_matches(char::is_numeric)).collect();
    let (tree, holds): (String, String) = (anonymous(&view("calm(bob)", &[])), anonymous(holds));
    assert_has(&tree, &holds);
    let fails = "\
[1] \\+likes(ada, tea)  % fails, since its goal succeeds
└─ negated goal
   [2] likes(ada, tea)
   ↓ likes/2 #1, line 1
   [3] succeeds

3 nodes, 0 answers.
";
    assert_eq!(view("\\+ likes(ada, tea)", &[]), fails);
    assert!(!view("\\+ \\+ calm(bob), edge(a, _)", &[]).contains('!'));
}

#[test]
fn a_tabled_call_is_a_table_with_its_answers() {
    let expected = "\
[1] path(a, Y)
├─ table of path(a, Y) with 2 answers: path(a, b), path(a, a)
├─ from the table  {Y = b}
│  [2] answer 1: Y = b
└─ from the table  {Y = a}
   [3] answer 2: Y = a

3 nodes, 2 answers.
";
    assert_eq!(view("path(a, Y)", &[]), expected);
    assert_eq!(view("path(a, Y)", &["--level", "1"]), expected);
    assert_has(&view("path(a, a)", &["--as", "proof-tree"]), "path(a, a)  % by its table");
}

#[test]
fn a_constraint_shows_where_it_is_posted_and_where_it_fails() {
    let tree = view("other(X)", &[]);
    assert_has(&tree, "↓ constraint posted\n");
    assert_has(&tree, "fails, since a constraint is false: dif(a, a)\n");
}

#[test]
fn a_ferguson_diagram_joins_each_call_to_a_head() {
    let expected = "\
answer 1: N = 0+1
└─ ◠ len([a], N)  ◡ len([_|T], N)  % len([a], 0+1) by len/2 #2, line 11
   ├─ ◠ len(T, M)  ◡ len([], 0)  % len([], 0) by len/2 #1, line 10
   └─ ◠ N=M+1  % 0+1=0+1 by the system

1 answer.
";
    assert_eq!(view("len([a], N)", &["--as", "ferguson"]), expected);
    let folder = Folder::new().with("p.pl", PROGRAM);
    assert_eq!(
        folder.run(&["explain", "p.pl", "-q", "len([a], N)", "--as", "ferguson", "-o", "f.svg"]),
        Run::clean("")
    );
    let picture = std::fs::read_to_string(folder.0.join("f.svg")).unwrap();
    assert_eq!((picture.matches("class=\"upper\"").count(), picture.matches("class=\"lower\"").count()), (3, 2));
}

#[test]
fn a_tree_of_sixty_nodes_is_no_wider_than_a_page() {
    let folder = Folder::new().with("p.pl", std::fs::read(project("tests/explain/queens.pl")).unwrap());
    for (query, nodes) in [("queens([1,2,3,4], [], B)", "60"), ("pick(X, [a,b,c,d,e,f], _)", "14")] {
        assert_eq!(folder.run(&["explain", "p.pl", "-q", query, "--nodes", nodes, "-o", "t.svg"]), Run::clean(""));
        let picture = std::fs::read_to_string(folder.0.join("t.svg")).unwrap();
        let width: u32 =
            picture.split("width=\"").nth(1).and_then(|rest| rest.split('"').next()).unwrap().parse().unwrap();
        assert!(width <= 780, "{query} is {width} wide");
    }
}

#[test]
fn why_and_why_not_explain_the_last_query() {
    for level in ["0", "1"] {
        let queries = ["-q", "happy(Who)", "-q", "why_not", "-q", "likes(Who, _)", "-q", "why", "-q", "why"];
        let out = run_program(PROGRAM, &[&["--level", level], &queries[..]].concat()).out;
        assert_has(&out, "false.\nhappy(Who) has no answer.");
        assert_eq!(out.matches("answer 1: Who = ada\n└─ likes(ada, tea)  % by likes/2 #1, line 1\n").count(), 2);
    }
    assert_has(&run_program(PROGRAM, &["-q", "why"]).err, "ask a query first");
}

#[test]
fn explain_writes_any_view_and_binds_nothing() {
    let folder = Folder::new().with("p.pl", PROGRAM);
    let out = |query| folder.run(&["run", "p.pl", "-q", query]).out;
    assert_eq!(out("explain(edge(a, To))"), view("edge(a, To)", &[]) + "true.\n");
    assert_eq!(out("spy(len), explain(edge(a, b))"), view("edge(a, b)", &[]) + "true.\n");
    for name in ["trace", "frames", "proof-tree", "ferguson", "why-not"] {
        let query = format!("explain(edge(a, To), {})", name.replace('-', "_"));
        assert_eq!(folder.run(&["run", "p.pl", "-q", &query]).out, view("edge(a, To)", &["--as", name]) + "true.\n");
    }
    assert_eq!(out("explain(edge(_, _), [nodes(2), output('t.dot')])"), "true.\n");
    assert_has(&std::fs::read_to_string(folder.0.join("t.dot")).unwrap(), "bound of 2 nodes");
    for (query, words) in
        [("explain(a, upside_down)", "as(upside_down)"), ("explain(a, [output('p.pl')])", "write over")]
    {
        assert_has(&folder.run(&["run", "p.pl", "-q", query]).err, words);
    }
}
