//! The embedding API, at levels 0 and 1.

#[allow(dead_code, reason = "only the example's own test is run")]
#[path = "../../examples/routes.rs"]
mod routes;

use std::cell::Cell;
use std::rc::Rc;

use hornstrap::{Answer, BigInt, Error, Prolog, Term};
use pretty_assertions::assert_eq;

fn machine(level: u8) -> Prolog {
    Prolog::builder().level(level).capture_output().build()
}

fn machines() -> [Prolog; 2] {
    [0, 1].map(machine)
}

fn first(prolog: &mut Prolog, query: &str) -> Result<Answer, Error> {
    prolog.query(query).next().unwrap_or_else(|| panic!("{query} failed"))
}

/// The value of X in each answer.
fn values(prolog: &mut Prolog, query: &str) -> Vec<String> {
    prolog.query(query).map(|answer| answer.unwrap()["X"].to_string()).collect()
}

fn exception(prolog: &mut Prolog, query: &str) -> (String, String) {
    match first(prolog, query) {
        Err(Error::Exception { ball, message }) => (ball.to_string(), message),
        other => panic!("{query} gave {other:?}"),
    }
}

#[test]
fn answers_are_computed_only_when_they_are_asked_for() {
    for mut prolog in machines() {
        drop(prolog.query("write(never)"));
        let answers: Vec<_> = prolog.query("between(1, inf, X), write(X)").take(3).map(Result::unwrap).collect();
        assert_eq!(answers[2]["X"], Term::Integer(3));
        assert_eq!(prolog.take_output(), "123");
        assert_eq!(prolog.take_output(), "");
        let mut none = prolog.query("fail.");
        assert_eq!((none.next(), none.next()), (None, None));
    }
}

#[test]
fn an_answer_has_its_named_variables_in_order_and_its_constraints() {
    for mut prolog in machines() {
        let answer = first(&mut prolog, "Y = f(X, _Hidden, X), dif(X, a)").unwrap();
        let shown: Vec<String> = answer.bindings().map(|(name, value)| format!("{name}={value}")).collect();
        assert_eq!(shown, ["Y=f(_0,_1,_0)", "X=_0"]);
        assert_eq!(answer.constraints(), [Term::compound("dif", [Term::Variable(0), "a".into()])]);
        assert_eq!(answer.get("_Hidden"), None);
    }
}

#[test]
fn values_go_in_as_terms_and_come_back_equal() {
    let big = BigInt::from(7).pow(99);
    let parts = ["'), halt, ('".into(), i64::MIN.into(), big.into(), 0.5.into(), Term::Variable(0), Term::list([1, 2])];
    let value = Term::compound("é", parts);
    for mut prolog in machines() {
        assert_eq!(prolog.query_with("X = In", [("In", value.clone())]).next().unwrap().unwrap()["X"], value);
        let twice = [("A", Term::Variable(9)), ("B", Term::Variable(9))];
        assert_eq!(prolog.query_with("A == B", twice).count(), 1);
        let nan: Vec<_> = prolog.query_with("X = X", [("X", f64::NAN.into())]).collect();
        assert_eq!(nan, [Err(Error::Unrepresentable)]);
        let misnamed = prolog.query_with("X = 1", [("Y", 1.into())]).next().unwrap().unwrap_err();
        assert!(misnamed.to_string().contains("no variable of that name"), "{misnamed}");
    }
}

#[test]
fn an_exception_is_a_value_that_ends_the_answers() {
    for mut prolog in machines() {
        let results: Vec<_> = prolog.query("member(X, [1, 0, 2]), Y is 1 // X").collect();
        assert!(matches!(results[..], [Ok(_), Err(Error::Exception { .. })]), "{results:?}");
        assert_eq!(
            exception(&mut prolog, "throw(up(1))"),
            ("up(1)".into(), "error: uncaught exception: up(1)\n".into())
        );
        assert_eq!(exception(&mut prolog, "abort").0, "'$aborted'");
        assert!(exception(&mut prolog, "f(").1.starts_with("query:1:3: error: syntax error"));
        assert!(exception(&mut prolog, "X = f(X), throw(X)").0.starts_with("f(f(f("));
        assert_eq!(prolog.take_messages(), "");
    }
}

#[test]
fn a_text_with_errors_gives_its_messages_and_the_rest_is_loaded() {
    for mut prolog in machines() {
        let Err(Error::Load(messages)) = prolog.consult("facts", "p(1).\np(2 3).\np(4).") else { panic!() };
        assert!(messages.starts_with("facts:2:5: error: syntax error"), "{messages}");
        assert_eq!(values(&mut prolog, "p(X)"), ["1", "4"]);
        prolog.consult("facts", "\u{feff}p(5).\r\nq(Lone).\r\n:- initialization(write(ready)).").unwrap();
        assert_eq!(values(&mut prolog, "p(X)"), ["5"]);
        assert_eq!(prolog.take_output(), "ready");
        assert!(prolog.take_messages().starts_with("facts:2:3: warning: singleton"));
    }
}

#[test]
fn halt_ends_only_the_request() {
    for mut prolog in machines() {
        first(&mut prolog, "set_prolog_flag(occurs_check, true)").unwrap();
        let halted = first(&mut prolog, "write(a), with_output_to(atom(_), call_with_time_limit(9, halt(3)))");
        assert_eq!(halted, Err(Error::Halt(3)));
        assert_eq!(prolog.consult("text", "p(1). :- halt. p(2)."), Err(Error::Halt(0)));
        prolog.consult("text", "p(3). :- initialization(write(b)).").unwrap();
        assert_eq!(values(&mut prolog, "p(X), \\+ Y = f(Y)"), ["3"]);
        assert_eq!(prolog.take_output(), "ab");
    }
}

#[test]
fn dropping_the_answers_early_runs_the_cleanup_goals() {
    let query = "call_cleanup(call_cleanup(repeat, write(inner)), write(outer)), write(answer)";
    for mut prolog in machines() {
        first(&mut prolog, query).unwrap();
        assert_eq!(prolog.take_output(), "answerinnerouter");
        first(&mut prolog, "call_cleanup(repeat, throw(ignored))").unwrap();
        first(&mut prolog, "call_cleanup(repeat, halt)").unwrap();
        let mut leaked = prolog.query(query);
        leaked.next();
        std::mem::forget(leaked);
        first(&mut prolog, "write(next)").unwrap();
        assert_eq!((prolog.take_output(), prolog.take_messages()), ("answerinnerouternext".into(), String::new()));
    }
}

#[test]
fn a_rust_predicate_succeeds_fails_throws_and_shares_variables_at_every_level() {
    for level in 0..=2 {
        let mut prolog = machine(level);
        let half = |[term]: [Term; 1]| match term {
            Term::Integer(number) => Ok((number % 2 == 0).then_some([Term::Integer(number / 2)])),
            other => Err(Term::compound("not_a_number", [other])),
        };
        prolog.define("half", half).unwrap();
        prolog.define("swap", |[left, right]| Ok(Some([right, left]))).unwrap();
        assert_eq!(values(&mut prolog, "( N = 3 ; N = 8 ), half(N, X)"), ["4"]);
        assert_eq!(values(&mut prolog, "swap(f(A), B, 1, f(2)), X = [A, B]"), ["[2,1]"]);
        assert_eq!(exception(&mut prolog, "half(a, _)").0, "not_a_number(a)");
    }
}

#[test]
fn a_rust_predicate_replaces_any_but_a_standard_one() {
    let mut prolog = machine(0);
    prolog.define("last", |[_]| Ok(Some(["old".into()]))).unwrap();
    prolog.define("last", |[_]| Ok(Some(["new".into()]))).unwrap();
    assert_eq!(values(&mut prolog, "last([a], X)"), ["new"]);
    let refusal = prolog.define("atom_length", |[_]| Ok(Some([0.into()]))).unwrap_err();
    assert!(refusal.to_string().contains("atom_length/2"), "{refusal}");
    assert_eq!(values(&mut prolog, "atom_length(abc, X)"), ["3"]);
}

#[test]
fn a_panic_or_a_bad_term_in_a_rust_predicate_is_an_exception() {
    for mut prolog in machines() {
        let calls = Rc::new(Cell::new(0));
        let counter = calls.clone();
        let fragile = move |[term]: [Term; 1]| {
            counter.set(counter.get() + 1);
            assert!(term != Term::atom("bad"), "it was {term}");
            Ok(Some([if term == Term::atom("nan") { f64::NAN.into() } else { term }]))
        };
        prolog.define("fragile", fragile).unwrap();
        let query = "C = f(C), member(In, [bad, nan, C, good]), catch(fragile(In, X), error(X, _), true)";
        assert_eq!(
            values(&mut prolog, &query.replace("C", "_C").replace("In", "_In")),
            [
                "system_error(panic,'it was bad')",
                "representation_error(term)",
                "representation_error(acyclic_term)",
                "good"
            ]
        );
        assert_eq!(calls.get(), 3);
    }
}

#[test]
fn a_cyclic_answer_is_an_error_and_the_next_still_comes() {
    for mut prolog in machines() {
        let results: Vec<_> = prolog.query("X = f(X) ; X = [a|X] ; X = 1").collect();
        assert!(matches!(results[..], [Err(Error::Cyclic), Err(Error::Cyclic), Ok(_)]), "{results:?}");
    }
}

#[test]
fn deep_long_and_shared_terms_need_no_native_stack() {
    let work = || {
        let mut prolog = machine(0);
        let deep = (0..200_000).fold(Term::atom("a"), |term, _| Term::compound("f", [term, 1.into()]));
        let shared = (0..100).fold(Term::atom("a"), |term, _| Term::compound("f", [term.clone(), term]));
        let long = Term::list(0..200_000);
        assert_eq!(format!("{deep:?}").len(), 1_000_001);
        assert!(long.to_string().ends_with(",199999]"));
        for term in [deep, long, shared] {
            let answer = prolog.query_with("copy_term(_In, X)", [("_In", term.clone())]).next().unwrap().unwrap();
            assert!(answer.clone()["X"] == term);
            assert!(answer["X"] != Term::compound("f", [term, 1.into()]));
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_memory_limit_stops_a_query_and_covers_values_and_captured_output() {
    let mut prolog = Prolog::builder().memory_limit(8 << 20).capture_output().build();
    prolog.consult("grow", "grow(X) :- grow(f(X)), true(X).").unwrap();
    assert!(exception(&mut prolog, "grow(a)").0.starts_with("error(resource_error(memory)"));
    let too_long = prolog.query_with("msort(_L, _)", [("_L", Term::list(0..1_000_000))]).next().unwrap();
    assert!(format!("{too_long:?}").contains("resource_error(memory)"), "{too_long:?}");
    let (_, message) = exception(&mut prolog, "format(atom(_A), '~*c', [9999, 0'x]), repeat, write(_A), fail");
    assert!(message.contains("memory limit"), "{message}");
    assert!(prolog.take_output().len() <= 8 << 20);
    assert_eq!(values(&mut prolog, "X = 1"), ["1"]);
}

#[test]
fn the_level_is_the_one_that_was_asked_for() {
    let [kernel, interpreter] = machines().map(|mut prolog| first(&mut prolog, "T = f(a), setarg(1, T, b)").is_ok());
    assert_eq!((kernel, interpreter), (true, false));
}

#[test]
fn machines_share_nothing_and_terms_cross_threads() {
    let [mut one, mut other] = [machine(0), machine(0)];
    let answer = first(&mut one, "assertz(p(1)), X = [1]").unwrap();
    assert!(exception(&mut other, "p(_)").0.starts_with("error(existence_error("));
    assert_eq!(std::thread::spawn(move || answer["X"].to_string()).join().unwrap(), "[1]");
}

#[test]
fn a_text_can_load_an_extension() {
    let mut prolog = machine(0);
    let text = ":- use_extension(iterative_deepening).\nn(s(X)) :- n(X).\nn(0).";
    prolog.consult("text", text).unwrap();
    let found: Vec<_> = prolog.query("n(X)").take(2).map(|answer| answer.unwrap()["X"].to_string()).collect();
    assert_eq!(found, ["0", "s(0)"]);
    assert_eq!(values(&mut prolog, "X = 1"), ["1"]);
}
