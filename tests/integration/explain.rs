//! The views and formats of `hornstrap explain`. `.ci/checks/explain_page.sh` works the page in a browser.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, project};

const NUMBERS: &str = "\
big(X) :- small(X), X > 1, !.
big(0).
small(1).
small(2).
small(3).
nat(0).
nat(s(N)) :- nat(N).
spin :- spin.
";

const PATHS: &str = "path(X, Y) :- path(X, Z), edge(Z, Y).\npath(X, Y) :- edge(X, Y).\nedge(a, b).\n";

fn explain(program: &str, arguments: &[&str]) -> Run {
    Folder::new().with("p.pl", program).run(&[&["explain", "p.pl"], arguments].concat())
}

/// What a run that has nothing to complain of prints.
fn view(program: &str, arguments: &[&str]) -> String {
    let run = explain(program, arguments);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out
}

fn written(program: &str, file: &str, arguments: &[&str]) -> String {
    let folder = Folder::new().with("p.pl", program);
    assert_eq!(folder.run(&[&["explain", "p.pl", "-o", file], arguments].concat()), Run::clean(""));
    std::fs::read_to_string(folder.0.join(file)).unwrap()
}

fn source(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn tokens_have_their_places_and_kinds() {
    let expected = "\
% p.pl:1: 'a b'(X, \"s\") :-
% p.pl:2:   X > 1.5.
   1:1   name         'a b'
   1:6   open_call    (
   1:7   variable     X
   1:8   punctuation  ,
   1:10  string       \"s\"
   1:13  punctuation  )
   1:15  name         :-
   2:3   variable     X
   2:5   name         >
   2:7   number       1.5
   2:10  end          .

";
    assert_eq!(view("'a b'(X, \"s\") :-\n  X > 1.5.\n", &["--as", "tokens"]), expected);
}

#[test]
fn parse_shows_the_flat_items_and_the_term_by_the_files_operators() {
    let expected = "\
% p.pl:2: a ==> f(1 + 2 * _).
items: ‹a ==> f(‹1 + 2 * _›)›
==>/2
├─ a
└─ f/1
   └─ +/2
      ├─ 1
      └─ */2
         ├─ 2
         └─ _
";
    let program = ":- op(700, xfx, ==>).\na ==> f(1 + 2 * _).\n";
    assert_has(&view(program, &["--as", "parse"]), &[expected]);
    assert_has(&written(program, "p.svg", &["--as", "parse"]), &[">==&gt;/2</text>", ">2 terms.<"]);
}

#[test]
fn core_shows_what_each_term_becomes_and_runs_nothing() {
    let expected = "\
% p.pl:1: :- write(ran).
% no clause: :-(write(ran))

% p.pl:2: g(N) --> h, { N is 1+2 }.
g(A,B,C) :-
    h(B,D),
    is(A,+(1,2)),
";
    assert_has(&view(":- write(ran).\ng(N) --> h, { N is 1+2 }.\n", &["--as", "core"]), &[expected]);
}

#[test]
fn a_syntax_error_is_reported_and_the_rest_is_shown() {
    let run = explain("a(.\nb.\n", &["--as", "parse"]);
    assert_eq!(run.out, "% p.pl:1: a(.\nsyntax error\n\n% p.pl:2: b.\nitems: b\nb\n\n");
    assert!(run.status == 2 && run.err.starts_with("p.pl:1:3: "), "{run:?}");
}

#[test]
fn trace_lists_the_ports_with_the_programs_output_at_every_level() {
    let expected = "\
Call: (1) big(X)
  Call: (2) small(X)
  Exit: (2) small(1)
  Call: (2) 1>1
  Fail: (2) 1>1
  Redo: (2) small(X)
  Exit: (2) small(2)
  Call: (2) 2>1
  Exit: (2) 2>1
Exit: (1) big(2)
Call: (1) write(2)
2
Exit: (1) write(2)
Answer 1: X = 2
No more answers.
";
    for level in ["0", "1", "2"] {
        assert_eq!(view(NUMBERS, &["-q", "big(X), write(X)", "--as", "trace", "--level", level]), expected);
    }
}

#[test]
fn the_search_tree_has_clauses_unifiers_outcomes_cuts_and_order() {
    let expected = "\
[1] big(Y)
├─ big/1 #1, line 1  {X_1 = Y}
│  [2] small(Y), Y>1, !
│  ├─ small/1 #1, line 3  {Y = 1}
│  │  [3] 1>1, !  % fails
│  ├─ small/1 #2, line 4  {Y = 2}
│  │  [4] 2>1, !
│  │  ↓ built in
│  │  [5] !
│  │  ↓ cut
│  │  [6] answer 1: Y = 2
│  └─ small/1 #3, line 5
│     removed by the cut at 5
└─ big/1 #2, line 2
   removed by the cut at 5

8 nodes, 1 answer.
";
    assert_eq!(view(NUMBERS, &["-q", "big(Y)"]), expected);
    assert_eq!(view(NUMBERS, &["-q", "big(Y)", "--level", "2"]), expected);
}

#[test]
fn the_search_tree_follows_the_search_strategy() {
    let tree = |with: &[&str]| view(PATHS, &[&["-q", "path(a, Y)", "--depth", "3"], with].concat());
    assert_has(&tree(&[]), &["[8] edge(a, Y)", "[9] answer 1: Y = b", "9 nodes"]);
    assert_has(&tree(&["--with", "breadth_first"]), &["[3] edge(a, Y)", "[6] answer 1: Y = b", "9 nodes"]);
    assert_has(&tree(&["--with", "iterative_deepening"]), &["[1,2,…] path(a, Y)", "answer 1: Y = b", "9 nodes"]);
}

#[test]
fn a_library_goal_shows_only_the_programs_goals_inside_it() {
    let expected = "\
[1] findall(X, small(X), L)
├─ inner search
│  [2] small(X)
│  ├─ small/1 #1, line 3  {X = 1}
│  │  [3] succeeds
";
    let tree = view(NUMBERS, &["-q", "findall(X, small(X), L)"]);
    assert_has(&tree, &[expected, "[6] answer 1: L = [1, 2, 3]"]);
}

#[test]
fn an_answer_shows_its_constraints() {
    assert_has(&view("", &["-q", "dif(X, a), Y = X"]), &["answer 1: Y = X, dif(X, a)"]);
}

#[test]
fn a_clause_of_a_dynamic_predicate_keeps_its_line_when_its_number_shifts() {
    let program = ":- dynamic(f/1).\nf(a).\nf(b).\n";
    let tree = view(program, &["-q", "asserta(f(new)), f(X)"]);
    assert_has(&tree, &["f/1 #1  {X = new}", "f/1 #2, line 2  {X = a}", "f/1 #3, line 3  {X = b}"]);
}

#[test]
fn every_view_of_an_endless_search_ends_and_says_so() {
    for (arguments, parts) in [
        (&["-q", "spin"][..], &["[41] spin  % cut off: too deep", "cut off at depth 40"][..]),
        (&["-q", "between(1, inf, _)"], &["└─ cut off: not explored", "bound of 300 nodes"]),
        (&["-q", "nat(X)", "--answers", "2"], &["answer 2", "└─ cut off: not explored", "after 2 answers"]),
        (&["-q", "nat(X)", "--steps", "3"], &["bound of 3 steps"]),
        (&["-q", "spin", "--as", "trace"], &["deeper than 40 are cut off", "bound of 1000 steps"]),
        (&["-q", "spin", "--as", "proof-tree"], &["0 answers", "nest over 400 deep"]),
        (&["-q", "nat(X)", "--as", "proof-tree", "--nodes", "8"], &["cut off: not shown", "bound of 8 nodes"]),
        (&["-q", "nat(s(s(0)))", "--as", "proof-tree", "--depth", "2"], &["cut off: too deep", "at depth 2"]),
        (&["-q", "spin", "--as", "frames", "--depth", "2"], &["cut off: 1 older frame;", "bound of 200 steps"]),
        (&["-q", "small(_), halt"], &["halt  % cut off", "would halt"]),
    ] {
        assert_has(&view(NUMBERS, arguments), parts);
    }
}

#[test]
fn a_cut_off_branch_is_not_taken_for_a_failure() {
    for query in ["\\+ spin", "findall(x, spin, _)", "spin, ! ; true"] {
        assert_has(&view(NUMBERS, &["-q", query, "--depth", "4"]), &["0 answers", "depends on the outcome"]);
    }
}

#[test]
fn the_proof_tree_has_only_what_each_answer_rests_on() {
    let expected = "\
answer 1: X = 2
├─ big(2)  % by big/1 #1, line 1
│  ├─ small(2)  % by small/1 #2, line 4
│  └─ 2>1  % by the system
└─ \\+small(4)  % by failure

1 answer.
";
    assert_eq!(view(NUMBERS, &["-q", "big(X), \\+ small(4)", "--as", "proof-tree"]), expected);
}

#[test]
fn frames_show_the_stack_the_environments_and_the_trail() {
    let expected = "\
Step 1: frame 0 calls nat(s(X))
Step 2: nat/1 #1, line 6, does not match
Step 3: nat/1 #2, line 7, matches; push frame 1
    frame  father  call       clause    next  reset  environment
    0      -       nat(s(X))  query     -     -      X free
    1      0       nat(s(X))  nat/1 #2  -     -      N = X@0
    trail: -
Step 4: frame 1 calls nat(N)
Step 5: nat/1 #1, line 6, matches; push frame 2
    frame  father  call       clause    next      reset  environment
    0      -       nat(s(X))  query     -         -      X = 0
    1      0       nat(s(X))  nat/1 #2  -         -      N = X@0
    2      1       nat(N)     nat/1 #1  nat/1 #2  X@0    -
    trail: X@0
";
    let frames = view(NUMBERS, &["-q", "nat(s(X))", "--as", "frames", "--answers", "2"]);
    assert_has(&frames, &[expected, "Answer 1: X = 0", "pop frame 2", "X = s(N)@2", "Answer 2: X = s(0)"]);
}

#[test]
fn an_uncaught_error_is_drawn_and_reported() {
    let run = explain(NUMBERS, &["-q", "small(X), throw(X)"]);
    assert_has(&run.out, &["[2] throw(1)  % raises 1", "The query raised 1."]);
    assert!(run.status == 2 && run.err.starts_with("error: "), "{run:?}");
}

#[test]
fn the_files_last_query_is_the_default_and_nothing_halts_the_loading() {
    let program = "main :- halt.\nspin :- spin.\n:- initialization(main).\n?- spin.\n?- X = 1.\n";
    let run = explain(program, &[]);
    assert_has(&run.out, &["answer 1: X = 1"]);
    assert_has(&run.err, &["p.pl:3:1", "may halt"]);
    assert_has(&explain(program, &["--with", "swi"]).out, &["answer 1: X = 1"]);
    let program = ":- dynamic(f/1).\n:- initialization(assertz(f(1))).\n";
    assert_has(&view(program, &["-q", "f(X)"]), &["answer 1: X = 1"]);
}

#[test]
fn a_program_that_calls_trace_is_shown_as_it_was_written() {
    let tree = view(":- trace.\np :- trace, q.\nq.\n", &["-q", "p"]);
    assert_has(&tree, &["p/0 #1, line 2", "q/0 #1, line 3", "4 nodes, 1 answer."]);
}

#[test]
fn dot_has_a_statement_for_each_node_and_edge() {
    let dot = written(NUMBERS, "tree.dot", &["-q", "big(Y)"]);
    assert_has(&dot, &["digraph explanation {", r#"n1 -> n2 [label="big/1 #1, line 1\nX_1 = Y", style=solid];"#]);
    assert_has(&dot, &[r#"n6 [label="[6]\nanswer 1\nY = 2""#, r#"n1 -> n8 [label="big/1 #2, line 2", style=dashed];"#]);
    assert_eq!(dot.matches(" -> ").count(), 7);
}

#[test]
fn atoms_stay_text_in_every_format() {
    let program = source("tests/explain/markup.pl");
    for view in ["search-tree", "proof-tree"] {
        let file = |name| written(&program, name, &["-q", "tag(X), X \\== '</title><b>'", "--as", view]);
        assert_has(&file("t.txt"), &["'</script><b>'", "'a\"b'"]);
        assert_has(&file("t.tex"), &[r"a\symbol{34}b", r"\symbol{123}\symbol{123}script", r"back\symbol{92}"]);
        assert_has(&file("t.dot"), &[r#"'a\"b'"#, r"back\\\\slash", "]]>&amp;amp;"]);
        for (name, scripts) in [("t.svg", 0), ("t.html", 1)] {
            let text = file(name);
            assert_has(&text, &["'&lt;/script&gt;&lt;b&gt;'", "'a&quot;b'", "{{script}}]]&gt;&amp;amp;"]);
            assert_eq!((text.matches("</script>").count(), text.matches("</title>").count()), (scripts, 1));
            assert!(!text.contains("<b>") && !text.contains("<!--"));
        }
    }
}

#[test]
fn the_page_needs_no_other_file() {
    let page = written(NUMBERS, "tree.html", &["-q", "big(Y)"]);
    assert_has(&page, &["<li>nat(s(N)) :- nat(N).</li>", r#"data-node="2" data-file="1" data-from="1" data-to="1""#]);
    for reference in ["src=", "href=", "url(", "@import", "http:", "https:"] {
        assert!(!page.contains(reference), "the page has {reference}");
    }
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    for (view, query) in [("search-tree", "ancestor(charles, Who)"), ("ferguson", "grandmother(Who, william)")] {
        let picture = written(&source("prolog/examples/family.pl"), "tree.svg", &["-q", query, "--as", view]);
        let command =
            format!("hornstrap explain prolog/examples/family.pl -q '{query}' --as {view} -o docs/{view}.svg");
        assert!(picture == source(&format!("docs/{view}.svg")), "run: {command}");
    }
}

#[test]
fn a_request_that_cannot_be_met_names_the_cause_and_harms_no_file() {
    for (arguments, words) in [
        (&[][..], "no query to explain"),
        (&["-q", "big("], "syntax error"),
        (&["-q", "big(_)", "--as", "trace", "-o", "t.svg"], "the view trace is text"),
        (&["-q", "big(_)", "-o", "t.png"], "the formats are"),
        (&["-q", "big(_)", "-o", "./p.pl"], "will not write over"),
        (&["-q", "big(_)", "-o", "missing/t.svg"], "missing/t.svg"),
        (&["-q", "findall(X, big(X), _)", "--as", "frames"], "does not cover"),
        (&["-q", "big(_)", "--depth", "0"], "--depth"),
        (&["absent.pl", "-q", "true"], "absent.pl"),
    ] {
        let folder = Folder::new().with("p.pl", NUMBERS);
        let run = folder.run(&[&["explain", "p.pl"], arguments].concat());
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(words), "{arguments:?}: {run:?}");
        assert_eq!(std::fs::read_to_string(folder.0.join("p.pl")).unwrap(), NUMBERS);
        assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 1);
    }
}
