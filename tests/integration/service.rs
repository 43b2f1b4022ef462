//! A machine inside a service: threads, cancellation, its own input and isolation.

use std::io::{self, Read};
use std::rc::Rc;
use std::sync::mpsc;
use std::thread;

use hornstrap::{Error, Prolog, Term};
use pretty_assertions::assert_eq;

use crate::support::Folder;

const LEVELS: [u8; 2] = [0, 1];

fn machine(level: u8) -> Prolog {
    Prolog::builder().level(level).capture_output().write_answers().build()
}

fn ask(prolog: &mut Prolog, query: &str) -> String {
    match prolog.query(query).next() {
        Some(Ok(answer)) => answer.text().unwrap().into(),
        Some(Err(Error::Exception { ball, .. })) => ball.as_compound().unwrap().1[0].to_string(),
        Some(Err(error)) => error.to_string(),
        None => "false.".into(),
    }
}

/// Gives the machine a predicate `cancel/0`, which has another thread cancel the request.
fn with_cancel(mut prolog: Prolog) -> Prolog {
    let canceller = prolog.canceller();
    let cancel = move |[]: [Term; 0]| {
        thread::scope(|scope| drop(scope.spawn(|| canceller.cancel())));
        Ok(Some([]))
    };
    prolog.define("cancel", cancel).unwrap();
    prolog.consult("loops", "loop :- loop. defiant :- catch(loop, '$aborted', true), defiant.").unwrap();
    prolog
}

#[test]
fn a_cancelled_query_runs_its_cleanup_and_keeps_the_database() {
    for level in LEVELS {
        let mut prolog = with_cancel(machine(level));
        let query = "assertz(kept(1)), call_cleanup((forall(between(1, 200, _), true), cancel, catch(loop, _, true)), write(closed))";
        assert_eq!(prolog.query(query).collect::<Vec<_>>(), [Err(Error::Cancelled)]);
        assert_eq!([prolog.take_output(), prolog.take_messages()], ["closed", ""]);
        assert_eq!(ask(&mut prolog, "kept(X)"), "X = 1.");
    }
}

#[test]
fn no_program_outlasts_a_cancellation() {
    let mut prolog = with_cancel(machine(0));
    for query in ["cancel, defiant", "call_cleanup((cancel, loop), (cancel, sleep(1000)))", "cancel, sleep(1000)"] {
        assert_eq!(prolog.query(query).next(), Some(Err(Error::Cancelled)), "{query}");
        assert_eq!(ask(&mut prolog, "X = 1"), "X = 1.");
    }
    assert_eq!(prolog.consult("endless", ":- cancel, loop.\n:- loop.\n"), Err(Error::Cancelled));
    assert_eq!(prolog.consult("endless", "ended."), Ok(()));
}

#[test]
fn a_cancellation_does_not_touch_a_later_request() {
    let mut prolog = machine(0);
    prolog.canceller().cancel();
    assert_eq!(ask(&mut prolog, "forall(between(1, 100000, _), true)"), "true.");
}

#[test]
fn a_handle_serves_any_thread_and_its_predicates_may_hold_an_rc() {
    let handle = Prolog::builder().write_answers().spawn().unwrap();
    handle.run(|prolog| {
        let local = Rc::new(41);
        prolog.define("answer", move |[]| Ok(Some([Term::Integer(*local + 1)]))).unwrap()
    });
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| assert_eq!(handle.run(|prolog| ask(prolog, "answer(X)")), "X = 42."));
        }
    });
    assert!(thread::scope(|scope| scope.spawn(|| handle.run(|_| panic!("meant"))).join()).is_err());

    let (started, has_started) = mpsc::channel();
    let canceller = handle.canceller();
    let client = thread::spawn(move || {
        handle.run(move |prolog| {
            let mut answers = prolog.query("repeat, fail");
            started.send(()).unwrap();
            answers.next()
        })
    });
    has_started.recv().unwrap();
    canceller.cancel();
    assert_eq!(client.join().unwrap(), Some(Err(Error::Cancelled)));
}

/// Is interrupted by a signal before each byte.
struct Interrupted(&'static [u8], bool);

impl Read for Interrupted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
    }
}

#[test]
fn the_host_gives_the_input_and_an_interrupted_read_is_tried_again() {
    for level in LEVELS {
        let mut prolog = machine(level);
        prolog.set_input(&b"one. "[..]);
        assert_eq!(ask(&mut prolog, "read(X), read(Y)"), "X = one, Y = end_of_file.");
        prolog.set_input(Interrupted(b"two(2). ", false));
        assert_eq!(ask(&mut prolog, "read(X)"), "X = two(2).");
    }
}

#[test]
fn an_isolated_machine_has_no_files_environment_or_input() {
    let folder = Folder::new().with("kept.pl", "secret(1).");
    let places =
        format!("_Folder = {}, atom_concat(_Folder, '/kept.pl', _File)", Term::atom(folder.0.to_str().unwrap()));
    for level in LEVELS {
        let mut prolog = Prolog::builder().level(level).isolated().capture_output().write_answers().build();
        for (goal, outcome) in [
            ("open(_File, read, _)", "permission_error(open,source_sink,"),
            ("open(_File, write, _)", "permission_error(open,source_sink,"),
            ("'$open'(_File, append, false, _)", "system_error('PermissionDenied',"),
            ("delete_file(_File)", "permission_error(delete,file,"),
            ("rename_file(_File, _Folder)", "permission_error(rename,file,"),
            ("directory_files(_Folder, _)", "permission_error(access,directory,"),
            ("'$os'(enter, _Folder, _)", "system_error('PermissionDenied',"),
            ("consult(_File)", "existence_error(source_sink,"),
            ("exists_file(_File)", "false."),
            ("'$service'(encodings, content(_File), _)", "false."),
            ("'$service'(processes, _, _)", "existence_error(service,processes)"),
            ("getenv('PATH', _)", "false."),
            ("read(X)", "X = end_of_file."),
            ("use_extension(functions)", "true."),
        ] {
            let found = ask(&mut prolog, &format!("{places}, {goal}"));
            assert!(found.starts_with(outcome), "{goal}: {found}");
        }
    }
    assert_eq!(ask(&mut machine(0), &format!("{places}, consult(_File), secret(X), getenv('PATH', _)")), "X = 1.");
}

#[test]
fn each_machine_has_its_own_random_numbers() {
    const DRAW: &str = "X is random(1 << 60)";
    let [mut first, mut second] = [0, 0].map(machine);
    assert_ne!(ask(&mut first, DRAW), ask(&mut second, DRAW));
    for prolog in [&mut first, &mut second] {
        ask(prolog, "set_random(seed(7))");
    }
    assert_eq!(ask(&mut first, DRAW), ask(&mut second, DRAW));
}

#[test]
fn an_answer_has_its_text_and_tells_when_it_is_the_last() {
    for level in LEVELS {
        let mut prolog = machine(level);
        assert_eq!(ask(&mut prolog, "X = 'A' + 1, dif(Y, a), _Z = 2"), "X = 'A'+1, dif(Y,a).");
        assert_eq!(ask(&mut prolog, "X = f(X), Y = 1"), "X = f(X), Y = 1.");
        assert_eq!(prolog.take_output(), "");
        let mut answers = prolog.query("X = 1 ; X = 2");
        assert_eq!([(); 2].map(|()| answers.next().map(|_| answers.size_hint().1)), [Some(None), Some(Some(0))]);
    }
    assert_eq!(Prolog::new().query("true").next().unwrap().unwrap().text(), None);
}

#[test]
fn a_strict_machine_refuses_what_the_standard_does() {
    let query = r"X = '\e'";
    assert!(Prolog::new().query(query).next().unwrap().is_ok());
    assert!(Prolog::builder().iso(true).build().query(query).next().unwrap().is_err());
}
