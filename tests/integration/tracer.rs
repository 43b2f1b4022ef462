//! The tracer, at a terminal and with nobody at the keys.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, run_program};
use crate::terminal::{CONTROL_C, Terminal};

const PROGRAM: &str = "
    big(X) :- small(X), X > 1.
    small(1).
    small(2).
    :- dynamic(seen/1).
    note :- assertz(seen(it)), writeln(noted), small(_).
    risky :- throw(oops).
    spin :- spin.
    main :- writeln(before), trace, big(X), notrace, small(_), writeln(X).
";

const NOT_UNDONE: &str = "    Bindings are undone. Output and changes to the database are not undone.\n";

struct Tracer {
    terminal: Terminal,
    _folder: Folder,
}

impl Tracer {
    fn open(arguments: &[&str]) -> Self {
        let folder = Folder::new().with("program.pl", PROGRAM);
        Self { terminal: Terminal::open(&folder, &[arguments, &["program.pl"]].concat()), _folder: folder }
    }

    /// Gives the first port of a query.
    fn ask(&mut self, query: &str) -> String {
        self.terminal.enter(query).until(" ? ")
    }

    /// Gives what a key prints after its own name, up to the next question.
    fn key(&mut self, key: &str) -> String {
        self.terminal.press(key).until("\n");
        self.terminal.until(" ? ")
    }

    /// Gives what a key prints after its own name, up to the next prompt.
    fn last_key(&mut self, key: &str) -> String {
        self.terminal.press(key).until("\n");
        self.terminal.until_prompt()
    }
}

#[test]
fn creeping_shows_each_port_at_every_level() {
    for level in ["0", "1", "2"] {
        let mut tracer = Tracer::open(&["--level", level]);
        assert_eq!(tracer.terminal.ask("trace."), "true.\n");
        assert_eq!(tracer.ask("big(X)."), "  Call: (1) big(X)");
        for (key, port) in [
            ("c", "    Call: (2) small(X)"),
            (" ", "    Exit: (2) small(1)"),
            ("\r", "    Call: (2) 1>1"),
            ("c", "    Fail: (2) 1>1"),
            ("c", "    Redo: (2) small(X)"),
            ("c", "    Exit: (2) small(2)"),
            ("c", "    Call: (2) 2>1"),
            ("c", "    Exit: (2) 2>1"),
            ("c", "  Exit: (1) big(2)"),
        ] {
            assert_eq!(tracer.key(key), port);
        }
        assert_eq!(tracer.last_key("c"), "X = 2.\n");
        assert_eq!(tracer.terminal.ask("notrace."), "true.\n");
        assert_eq!(tracer.terminal.ask("big(X)."), "X = 2.\n");
    }
}

#[test]
fn skip_and_up_hide_the_inside_of_a_goal_and_retry_returns_to_its_call() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, big(X).");
    assert_eq!(tracer.key("s"), "  Exit: (1) big(2)");
    assert_eq!(tracer.key("r"), format!("{NOT_UNDONE}  Call: (1) big(X)"));
    assert_eq!(tracer.key("c"), "    Call: (2) small(X)");
    assert_eq!(tracer.key("g"), "    (2) small(X)\n    (1) big(X)\n    Call: (2) small(X)");
    assert_eq!(tracer.key("u"), "  Exit: (1) big(2)");
    assert_eq!(tracer.last_key("n"), "X = 2.\n");
    assert_eq!(tracer.terminal.ask("big(X)."), "X = 2.\n");
}

#[test]
fn stepping_back_undoes_bindings_but_not_output_or_the_database() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, X = 1, note.");
    assert_eq!(tracer.key("b"), "    This is the first port.\n  Call: (1) X=1");
    assert_eq!(tracer.key("c"), "  Exit: (1) 1=1");
    assert_eq!(tracer.key("b"), format!("{NOT_UNDONE}  Call: (1) X=1"));
    tracer.key("c");
    assert_eq!(tracer.key("c"), "  Call: (1) note");
    assert_eq!(tracer.key("s"), "noted\n  Exit: (1) note");
    assert_eq!(tracer.key("\x1b[D"), "  Call: (1) note");
    assert_eq!(tracer.key("s"), "noted\n  Exit: (1) note");
    assert!(tracer.last_key("a").ends_with("Stopped.\n"));
    assert_eq!(tracer.terminal.ask("notrace, findall(X, seen(X), All)."), "All = [it,it].\n");
}

#[test]
fn stepping_back_inside_findall_collects_each_answer_once() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, findall(X, small(X), All).");
    tracer.key("c");
    assert_eq!(tracer.key("c"), "    Exit: (2) small(1)");
    assert_eq!(tracer.key("c"), "    Redo: (2) small(X)");
    tracer.key("b");
    tracer.key("c");
    tracer.key("c");
    assert_eq!(tracer.key("c"), "  Exit: (1) findall(X, small(X), [1, 2])");
    assert_eq!(tracer.key("b"), "    Exit: (2) small(2)");
    assert_eq!(tracer.last_key("l"), "All = [1,2].\n");
}

#[test]
fn leap_stops_only_at_spy_points() {
    let mut tracer = Tracer::open(&[]);
    assert_eq!(tracer.terminal.ask("spy(small/1)."), "true.\n");
    assert_eq!(tracer.ask("big(X)."), "*   Call: (2) small(X)");
    assert_eq!(tracer.key("l"), "*   Exit: (2) small(1)");
    assert_eq!(tracer.key("l"), "*   Redo: (2) small(X)");
    assert_eq!(tracer.key("-"), "    Redo: (2) small(X)");
    assert_eq!(tracer.last_key("l"), "X = 2.\n");
    assert_eq!(tracer.terminal.ask("spy(big), nospy(big/1), big(X)."), "X = 2.\n");
}

#[test]
fn the_next_answer_is_traced_too() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, small(X).");
    tracer.key("c");
    tracer.terminal.press("c").until("X = 1 ");
    assert_eq!(tracer.key(";"), "  Redo: (1) small(X)");
    assert_eq!(tracer.last_key("l"), "X = 2.\n");
}

#[test]
fn an_exception_leaves_each_goal_by_its_own_port() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, risky.");
    assert_eq!(tracer.key("c"), "    Call: (2) throw(oops)");
    assert_eq!(tracer.key("c"), "    Exception: (2) throw(oops) raised oops");
    assert_eq!(tracer.key("c"), "  Exception: (1) risky raised oops");
    assert!(tracer.last_key("c").contains("oops"));
}

#[test]
fn help_lists_the_keys_and_control_c_stops_a_traced_query() {
    let mut tracer = Tracer::open(&[]);
    tracer.ask("trace, writeln(started), spin.");
    tracer.terminal.press("h").until("run on to the next spy point");
    let rest = tracer.terminal.until("Call: (1) writeln(started) ? ");
    assert!(rest.contains("undoes neither output nor changes to the database"), "{rest}");
    tracer.terminal.press("l").until("started");
    assert!(tracer.terminal.press(CONTROL_C).until_prompt().ends_with("Stopped.\n"));
    assert_eq!(tracer.ask("big(X)."), "  Call: (1) big(X)");
    assert!(tracer.last_key(CONTROL_C).ends_with("Stopped.\n"));
}

#[test]
fn leash_chooses_the_ports_that_wait() {
    let mut tracer = Tracer::open(&[]);
    let shown = tracer.ask("leash([fail]), trace, big(X).");
    assert!(shown.starts_with("  Call: (1) big(X)\n") && shown.ends_with("\n    Fail: (2) 1>1"), "{shown}");
}

#[test]
fn trace_in_a_program_takes_keys_under_run_at_a_terminal() {
    let folder = Folder::new().with("program.pl", PROGRAM);
    let mut terminal = Terminal::start(&folder, &["run", "program.pl", "-g", "main"]);
    assert_eq!(terminal.until(" ? "), "before\n  Call: (1) big(_G0)");
    assert_eq!(terminal.press("s").until(" ? "), "skip\n  Exit: (1) big(2)");
    assert_eq!(terminal.press("c").until("2"), "creep\n");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn with_no_terminal_the_ports_go_to_standard_error_without_waiting() {
    let ports = "  Call: (1) big(_G0)\n    Call: (2) small(_G0)\n    Exit: (2) small(1)\n    Call: (2) 1>1\n    \
                 Fail: (2) 1>1\n    Redo: (2) small(_G0)\n    Exit: (2) small(2)\n    Call: (2) 2>1\n    \
                 Exit: (2) 2>1\n  Exit: (1) big(2)\n";
    for level in ["0", "1"] {
        let run = run_program(PROGRAM, &["--level", level, "-g", "main", "-q", "listing(big)"]);
        let out = "before\n2\nbig(X) :-\n    small(X),\n    X>1.\n\ntrue.\n".into();
        assert_eq!(run, Run { status: 0, out, err: ports.into() });
    }
}

#[test]
fn a_query_of_the_command_line_is_traced_whole_with_its_own_names() {
    let run = run_program(PROGRAM, &["-q", "trace, small(X), X = 1"]);
    let ports = "  Call: (1) small(X)\n  Exit: (1) small(1)\n  Call: (1) 1=1\n  Exit: (1) 1=1\n";
    assert_eq!(run, Run { status: 0, out: "X = 1.\n".into(), err: ports.into() });
}

#[test]
fn a_trace_directive_reaches_the_predicates_that_follow_it() {
    let run = run_program(":- trace.\n:- initialization(go).\ngo :- append([a], [], _).\n", &[]);
    let ports = "  Call: (1) go\n    Call: (2) append([a], [], _G";
    assert!(run.err.starts_with(ports) && run.err.lines().count() == 4, "{}", run.err);
}

#[test]
fn constraints_pass_into_and_out_of_a_traced_goal() {
    let program = "small(1). small(2). apart(X) :- dif(X, 1).";
    let goal = "dif(X, 1), spy([small, apart]), small(X), apart(Y), member(Y, [1, 3]), writeln(X-Y)";
    let run = run_program(program, &["-g", goal]);
    assert_eq!(run.out, "2-3\n");
    assert!(run.err.contains("Exit: (1) small(2)") && run.err.contains("Call: (1) apart("), "{}", run.err);
}

#[test]
fn a_programs_own_trace_is_left_alone() {
    assert_eq!(run_program("trace :- write(mine), nl.", &["-q", "trace"]), Run::clean("mine\ntrue.\n"));
}

#[test]
fn spy_and_leash_check_their_arguments() {
    for (goal, formal) in [
        ("spy(_)", "instantiation_error"),
        ("spy(f(x))", "type_error(predicate_indicator,f(x))"),
        ("nospy(a/b)", "type_error(integer,b)"),
        ("leash([sideways])", "domain_error(leash_ports,[sideways])"),
    ] {
        let run = run_program("", &["-g", &format!("catch({goal}, error(E, _), writeq(E))")]);
        assert_eq!(run, Run::clean(formal));
    }
    assert!(run_program("", &["-g", "spy(missing/2)"]).err.contains("missing/2 is not defined"));
}
