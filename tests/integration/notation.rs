//! The hooks in the reader and the writer, and the extension `waterloo`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, run_program};

/// A folder with the extension `mine` and the program `p.pl`.
fn with_mine(extension: &str, program: &str) -> Folder {
    Folder::new().with("mine.pl", format!(":- module(mine, []).\n{extension}")).with("p.pl", program)
}

fn run_mine(extension: &str, program: &str) -> Run {
    with_mine(extension, program).run(&["run", "--with", "mine.pl", "p.pl"])
}

#[test]
fn a_warning_under_a_tokens_hook_is_given_and_the_load_goes_on() {
    let result = run_program("p(X). q(a). ?- q(Y).", &["--with", "classic_syntax"]);
    assert_eq!((result.status, result.out.as_str()), (0, "Y = a.\n"));
    assert!(result.err.contains("program.pl:1:3: warning") && result.err.contains('X'), "{result:?}");

    let renaming = ":- extension_hook(tokens, t).  t(Old, New) :- maplist(v, Old, New).
                    v(name(it)-Place, variable('It')-Place) :- !.  v(Pair, Pair).";
    let result = run_mine(renaming, "p(it). q(it, it). ?- q(a, Y).");
    assert_eq!((result.status, result.out.as_str()), (0, "Y = a.\n"));
    assert!(result.err.contains("It") && result.err.matches("warning").count() == 1, "{result:?}");
}

const ARROWS: &str = "
    :- extension_hook(writer, show).
    show(arrow(From, To), 700, [term(From, 699), '~>', term(To, 700)]).
    show(unit, 0, ['#', 1]).
    show(f(0), 0, [zero]).
";

#[test]
fn a_notation_has_the_brackets_and_spaces_that_it_needs() {
    let program = "?- X = [arrow(arrow(a, b), arrow(-1, Y)), 1 - unit, f(Y), f(0)|unit], Z = arrow(a, b).";
    let answer = "X = [(a~>b)~> -1~>Y,1- #1,f(Y),zero|#1], Z = (a~>b).\n";
    assert_eq!(run_mine(ARROWS, program), Run::clean(answer));
}

#[test]
fn a_notation_is_for_the_eyes_unless_it_names_its_functor() {
    let program = "p(arrow(X, X)).
        :- T = arrow(a, b), print(T), format(' ~p ~w ~q ~k~n', [T, T, T, T]), listing(p).";
    assert_eq!(run_mine(ARROWS, program), Run::clean("a~>b a~>b arrow(a,b) arrow(a,b) arrow(a,b)\np(X~>X).\n\n"));
    let everywhere = ARROWS.replace("(writer,", "(writer(arrow/2),");
    assert_eq!(run_mine(&everywhere, program), Run::clean("a~>b a~>b a~>b a~>b arrow(a,b)\np(X~>X).\n\n"));
}

#[test]
fn the_tracer_and_explain_use_a_notation() {
    let folder = with_mine(ARROWS, "p(arrow(a, b)).");
    for view in ["trace", "search-tree", "proof-tree"] {
        let result = folder.run(&["explain", "--with", "mine.pl", "p.pl", "-q", "p(X)", "--as", view]);
        assert!(result.out.contains("a~>b") && !result.out.contains("arrow"), "{view}: {result:?}");
    }
    let traced = folder.feed(&["--with", "mine.pl", "p.pl"], "leash(none), trace.\np(X).\n");
    assert!((traced.out + &traced.err).contains("p(a~>b)"));
}

#[test]
fn a_clause_may_end_at_a_blank_line_or_at_a_token() {
    let blank = ":- extension_hook(clause_end, ends).  ends(Tokens) :- last(Tokens, line_end).";
    assert_eq!(run_mine(blank, "p(X) :-\n  X = 1\n\n\nq(2).\n?- p(X),\nq(Y)\n"), Run::clean("X = 1, Y = 2.\n"));
    let token = ":- extension_hook(scanner, token).  token([end]) --> `;;`.";
    assert_eq!(run_mine(token, "p(1);;p(2);; ?- findall(X, p(X), L);;"), Run::clean("L = [1,2].\n"));
}

#[test]
fn variables_are_written_as_they_would_be_read() {
    let marked = ":- extension_hook(variable_name, v).  v(Name) :- sub_atom(Name, _, _, 0, '_v').";
    let program = "same(a_v, a_v, Big, 'b_v').  :- listing(same).  ?- same(1, b_v, _, _).";
    assert_eq!(run_mine(marked, program), Run::clean("same(a_v, a_v, Big, 'b_v').\n\nb_v = 1.\n"));
}

#[test]
fn a_recovery_hook_is_asked_only_about_a_refused_clause() {
    let commas = ":- extension_hook(recovery, r).
        r(Old, New) :- write(asked), nl, append(A, [','-_, ']'-P|B], Old), append(A, [']'-P|B], New).";
    assert_eq!(run_mine(commas, "p([a]).  p([a, b,]).  ?- p([_, X])."), Run::clean("asked\nX = b.\n"));
    assert!(run_mine(commas, "p(a b).").err.contains("p.pl:1:5: error: syntax error"));
}

#[test]
fn a_faulty_hook_is_reported_with_the_name_of_its_extension() {
    let hooks = [
        ("writer", "h(_, 0, [f(x)]).", "gave an unusable result"),
        ("writer", "h(_, high, []).", "gave an unusable result"),
        ("writer(f/1)", "h(_, _, _) :- throw(oops).", "threw oops"),
        ("variable_name", "h(_) :- throw(oops).", "threw oops"),
        ("clause_end", "h(_) :- throw(oops).", "threw oops"),
        ("recovery", "h(_, [3-_]).", "gave an unusable result: 3"),
        ("scanner", "h([end, x]) --> `f`.", "gave an unusable result"),
    ];
    for (role, clause, fault) in hooks {
        let result = run_mine(&format!(":- extension_hook({role}, h).\n{clause}"), "?- X = f(a).\na\nb.\n");
        let words = format!("the {role} hook of the extension mine {fault}");
        assert!(result.status == 2 && result.err.contains(&words), "expected {words:?} in {result:?}");
    }
}

const LISTS: &str = "
app(nil, y, y)
app(u.x, y, u.z) <-   % the line goes on

    app(x, y, z)
Member(u, u.x)
Member(u, v.x) <- Member(u, x) &
    true
";

#[test]
fn waterloo_reads_and_writes_the_notation_of_the_paper() {
    let cases = [
        ("<- app(a.nil, b.nil, x)", "x = a.b.nil."),
        ("<- app(x, c.nil, a.c.nil) & Member(u1, x)", "x = a.nil, u1 = a."),
        ("<- findall(y, Member(y, 1.2.3.nil) & y > 1, x).", "x = 2.3.nil."),
        ("<- x = f(A, 'x', 'nil', nils, (a.nil).y, (a & b))", "x = f(A,'x','nil',nils,(a.nil).y,a & b)."),
        ("<- listing(app)", "app(nil, y, y)\napp(u.x, y, u.z) <- app(x, y, z)\n\ntrue."),
        ("<- Member(c, a.nil)", "false."),
    ];
    let (queries, answers): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    for level in ["0", "1"] {
        let result = run_program(&(LISTS.to_owned() + &queries.join("\n")), &["--with", "waterloo", "--level", level]);
        assert_eq!(result, Run::clean(&(answers.join("\n") + "\n")));
    }
}

#[test]
fn waterloo_applies_to_the_command_line_and_the_top_level() {
    let result = run_program(LISTS, &["--with", "waterloo", "-q", "app(x, nil, a.nil)", "-q", "<- x = nil"]);
    assert_eq!(result, Run::clean("x = a.nil.\nx = nil.\n"));
    let typed =
        Folder::new().with("p.pl", LISTS).feed(&["--with", "waterloo", "p.pl"], "true &\nMember(x, a.b.nil)\n;\n");
    assert_eq!(typed, Run::clean("x = a.\nx = b.\n"));
}

#[test]
fn a_faulty_line_does_not_take_the_next_with_it() {
    let result = run_program("p(a\np('b)\np(c)\n<- p(x)\n", &["--with", "waterloo"]);
    assert_eq!((result.status, result.out.as_str(), result.err.matches("syntax error").count()), (2, "x = c.\n", 2));
    assert!(result.err.contains("found the end of the line"), "{result:?}");
}
