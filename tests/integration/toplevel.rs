//! The top level at a terminal and on a pipe, and Ctrl-C.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, run};
use crate::terminal::{CONTROL_C, CONTROL_D, Terminal, UP};

const LEVELS: [&str; 2] = ["0", "1"];

/// Above level 0 an interrupt is raised up to a few hundred steps back, so `start` takes more than
/// that before it asks for one.
const LOOPS: &str = "
    spin :- spin.
    start :- numlist(1, 2000, _), writeln(started), spin.
    stubborn :- catch(start, _, stubborn).
    defiant :- catch(start, '$aborted', defiant).
";

fn piped(level: &str, input: &str) -> Run {
    Folder::new().feed(&["--level", level], input)
}

#[test]
fn one_key_gives_the_next_answer_and_the_last_needs_none() {
    for level in LEVELS {
        let folder = Folder::new();
        let mut terminal = Terminal::open(&folder, &["--level", level]);
        assert_eq!(terminal.enter("member(X, [a, b, c]).").until("X = a "), "");
        assert_eq!(terminal.press(";").until("X = b "), ";\n");
        assert_eq!(terminal.press(" ").until_prompt(), ";\nX = c.\n");
        terminal.enter("X = 1 ; fail.").until("X = 1 ");
        assert_eq!(terminal.press(";").until_prompt(), ";\nfalse.\n");
        assert_eq!(terminal.press(CONTROL_D).status(), 0);
    }
}

#[test]
fn stopping_early_runs_the_cleanup_handlers() {
    for level in LEVELS {
        let folder = Folder::new();
        let mut terminal = Terminal::open(&folder, &["--level", level]);
        for key in ["\r", CONTROL_C] {
            terminal.enter("call_cleanup(between(1, 9, X), writeln(closed)).").until("X = 1 ");
            assert_eq!(terminal.press(key).until_prompt(), ".\nclosed\n");
        }
        let query = "call_cleanup(between(1, 9, X), writeln(closed))";
        let result = run(&["run", "--level", level, "-q", query, "--answers", "2"]);
        assert_eq!(result, Run::clean("X = 1.\nX = 2.\nclosed\n"));
    }
}

#[test]
fn other_keys_explain_themselves_or_write_the_whole_answer() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &[]);
    terminal.enter("numlist(1, 300, L) ; true.").until(",250|...] ");
    assert!(terminal.press(UP).until("|...] ").contains("Press ; or space for the next answer"));
    terminal.press("w").until(",299,300] ");
    assert_eq!(terminal.press(".").until_prompt(), ".\n");
}

#[test]
fn control_c_stops_a_query_and_keeps_the_database() {
    for level in LEVELS {
        let folder = Folder::new().with("loops.pl", LOOPS);
        let mut terminal = Terminal::open(&folder, &["--level", level, "loops.pl"]);
        terminal.enter("assertz(kept(1)), call_cleanup(stubborn, writeln(closed)).").until("started\r\n");
        assert_eq!(terminal.press(CONTROL_C).until_prompt(), "\nclosed\n% Stopped.\n");
        terminal.enter("catch(read(_), _, writeln(caught)).").until("|: ");
        assert_eq!(terminal.press(CONTROL_C).until_prompt().trim(), "% Stopped.");
        terminal.enter("defiant.").until("started\r\n");
        terminal.press(CONTROL_C).until("started\r\n");
        assert_eq!(terminal.press(CONTROL_C).until_prompt(), "\n% Stopped.\n");
        assert_eq!(terminal.ask("kept(X)."), "X = 1.\n");
    }
}

#[test]
fn control_c_stops_a_directive_and_opens_the_top_level() {
    let folder = Folder::new().with("loops.pl", format!("{LOOPS} :- start."));
    let mut terminal = Terminal::start(&folder, &["loops.pl"]);
    terminal.until("started\r\n");
    assert_eq!(terminal.press(CONTROL_C).until_prompt(), "\n% Stopped.\n");
    assert_eq!(terminal.ask("X = 1."), "X = 1.\n");
}

#[test]
fn control_c_leaves_an_operation_that_cannot_be_stopped() {
    let folder = Folder::new().with("huge.pl", "huge(N) :- writeln(started), Power is 7 ^ N, Power > 0.");
    let mut run = Terminal::start(&folder, &["run", "huge.pl", "-g", "huge(300000000)"]);
    run.until("started\r\n");
    assert_eq!(run.press(CONTROL_C).status(), 130);
    let mut session = Terminal::open(&folder, &["huge.pl"]);
    session.enter("huge(300000000).").until("started\r\n");
    session.press(CONTROL_C).until("Press Ctrl-C again to leave Hornstrap.");
    assert_eq!(session.press(CONTROL_C).status(), 130);
}

#[test]
fn control_c_ends_a_run_with_its_files_flushed() {
    for level in LEVELS {
        for wait in ["stubborn", "writeln(started), catch(read(_), _, true)"] {
            let folder = Folder::new().with("loops.pl", LOOPS);
            let goal = format!("open(log, write, S), write(S, kept), {wait}");
            let mut terminal = Terminal::start(&folder, &["run", "--level", level, "loops.pl", "-g", &goal]);
            terminal.until("started\r\n");
            assert_eq!(terminal.press(CONTROL_C).status(), 130);
            assert_eq!(std::fs::read_to_string(folder.0.join("log")).unwrap(), "kept");
        }
    }
}

#[test]
fn the_session_goes_on_after_an_error() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &["--memory", "16M"]);
    assert!(terminal.ask("X is 1 / 0.").ends_with("division by zero\n"));
    assert!(terminal.ask("foo(a b).").starts_with("query:1:7: error: syntax error"));
    assert!(terminal.ask("assertz((p :- p, p)), p.").contains("out of memory in p/0"));
    assert_eq!(terminal.ask("X is 1 + 1."), "X = 2.\n");
    assert_eq!(terminal.enter("halt(3).").status(), 3);
}

#[test]
fn a_query_may_take_several_lines_and_a_line_may_hold_several_queries() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &[]);
    terminal.enter("X = 'a. b', % not yet.").until("|  ");
    assert_eq!(terminal.ask("Y = 2."), "X = 'a. b', Y = 2.\n");
    assert_eq!(terminal.ask("X = 1. X = 2."), "X = 1.\nX = 2.\n");
    terminal.enter("dropped(").until("|  ");
    terminal.press(CONTROL_C).until_prompt();
    assert_eq!(terminal.ask("true."), "true.\n");
    terminal.press("X is 6 *\r7.\r").until("X = 42.");
}

#[test]
fn tab_completes_predicates_and_files() {
    let folder = Folder::new().with("family_tree.pl", "grandmother(ann).");
    let mut terminal = Terminal::open(&folder, &[]);
    assert_eq!(terminal.ask("atom_leng\t(abc, N)."), "N = 3.\n");
    assert_eq!(terminal.ask("consult('fam\t')."), "true.\n");
    assert_eq!(terminal.ask("grandm\t(X)."), "X = ann.\n");
}

#[test]
fn the_history_outlives_the_session() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &[]);
    terminal.ask("X is 6 *");
    terminal.ask("7.");
    terminal.press(CONTROL_D).status();
    assert!(folder.0.join(".local/state/hornstrap/history").is_file());
    assert_eq!(Terminal::open(&folder, &[]).ask(UP), "X = 42.\n");
}

#[test]
fn clauses_can_be_typed_in() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder, &[]);
    terminal.enter("[user].").until("|: ");
    terminal.press("likes(ann, tea).\n").until("|: ");
    assert!(terminal.press(CONTROL_D).until_prompt().ends_with("true.\n"));
    assert_eq!(terminal.ask("likes(ann, X)."), "X = tea.\n");
    assert_eq!(terminal.enter("write('Name? '), read(X).").until("Name? "), "");
    assert_eq!(terminal.press("more.\n").until_prompt(), "X = more.\n");
}

#[test]
fn colour_needs_a_terminal_and_obeys_no_color() {
    let folder = Folder::new();
    let arguments = ["run", "-g", "throw(oops)"];
    assert_eq!(Terminal::start_with(&folder, &arguments, "").until("uncaught"), "\x1b[1;31merror: \x1b[0m");
    assert_eq!(Terminal::start_with(&folder, &arguments, "1").until("uncaught"), "error: ");
    assert_eq!(folder.run(&arguments).err, "error: uncaught exception: oops\n");
}

#[test]
fn a_pipe_gets_answers_and_no_prompts() {
    for level in LEVELS {
        let input = "between(1, inf, X).\n;\n% note\nX =\n  a. fail.\n;\nread(X). b.\nget_char(C).\nchalt.\nX = 1.\n";
        assert_eq!(piped(level, input), Run::clean("X = 1.\nX = 2.\nX = a.\nfalse.\nfalse.\nX = b.\nC = c.\n"));
    }
    let result = piped("0", "foo(.\nX = 1.\nX = 2");
    assert_eq!((result.status, result.out.as_str(), result.err.matches("syntax error").count()), (0, "X = 1.\n", 2));
}

#[test]
fn an_answer_reads_back() {
    let cases = [
        ("X = 'a b', Y = (a :- b), Z = (+)", "X = 'a b', Y = (a:-b), Z = (+)."),
        ("X = @@", "X = @@ ."),
        ("X = Y, Y = Z, _Hidden = 1", "X = Y, Y = Z."),
        ("X = f(Y, _A, _, _)", "X = f(Y,_A,_B,_C)."),
        ("write(text)", "text\ntrue."),
        ("dif(X, a), Y = f(X)", "Y = f(X), dif(X,a)."),
        ("'#>'(X, 3), freeze(Y, go)", "in(X,..(4,sup)), freeze(Y,go)."),
        ("X = [a,b|X], Y = g(X)", "X = [a,b|X], Y = g(X)."),
        ("_X = f(_X), Y = g(_X)", "Y = g(_A), _A = f(_A)."),
        ("X = f(A, B), A = g(X, B), B = h(X, A)", "X = f(A,B), A = g(X,B), B = h(X,A)."),
    ];
    for level in LEVELS {
        let mut arguments = vec!["run", "--level", level];
        arguments.extend(cases.iter().flat_map(|&(query, _)| ["-q", query]));
        assert_eq!(run(&arguments), Run::clean(&cases.map(|(_, answer)| format!("{answer}\n")).concat()));
    }
}

#[test]
fn a_long_cycle_is_written_as_an_equal_term() {
    let cycle = "numlist(1, 5000, _L), append(_L, _T, _T)";
    let answer = run(&["run", "-q", &format!("{cycle}, X = f(_T)")]).out;
    let check = format!("?- {cycle}, \\+ \\+ ({}, X == f(_T)).", answer.trim_end().trim_end_matches('.'));
    assert_eq!(crate::support::run_program(&check, &[]), Run::clean("true.\n"));
}

#[test]
fn only_the_top_level_cuts_a_huge_answer_short() {
    assert!(piped("0", "numlist(1, 9999, L), X = a.\n").out.ends_with(",249,250|...], X = a.\n"));
    assert!(run(&["run", "-q", "numlist(1, 9999, L)"]).out.ends_with(",9998,9999].\n"));
}

#[test]
fn help_comes_from_the_headers() {
    let help = |goal| run(&["run", "-g", goal]);
    assert!(help("help").out.contains("help(append)."));
    assert!(help("help(abort/0)").out.starts_with("abort is det.\n\n    Stops the query"));
    assert!(help("apropos('MESSAGE')").out.lines().any(|line| line.starts_with("print_message/2 ")));
    assert!(help("help(atom_lenght)").err.ends_with("no help on atom_lenght\n    Did you mean atom_length/2?\n"));
    assert!(help("assertz(mine(1)), help(mine)").err.contains("try listing(mine)"));
    assert!(help("apropos(zzz)").err.contains("no predicate has zzz"));
}
