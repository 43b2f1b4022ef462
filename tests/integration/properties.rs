//! Properties of random terms and texts. The seed is fixed; PROPTEST_RNG_SEED and PROPTEST_CASES give a longer run.

use std::cell::RefCell;

use hornstrap::{Answer, BigInt, Error, Prolog, Term};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

fn check<S: Strategy>(cases: u32, strategy: S, property: impl FnMut(S::Value) -> TestCaseResult) {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        (config.cases, config.rng_seed) = (cases, RngSeed::Fixed(1972));
    }
    let property = RefCell::new(property);
    if let Err(failure) = TestRunner::new(config).run(&strategy, |value| property.borrow_mut()(value)) {
        panic!("{failure}");
    }
}

fn machine(level: u8, program: &str) -> Prolog {
    let mut prolog = Prolog::builder().level(level).memory_limit(64 << 20).capture_output().build();
    prolog.consult("properties", program).unwrap();
    prolog
}

fn ask(prolog: &mut Prolog, query: &str, input: &Term) -> Option<Result<Answer, Error>> {
    prolog.query_with(query, [("_In", input.clone())]).next()
}

/// The names that a writer gets wrong: operators of each type, punctuation, and what looks like something else.
const NAMES: &[&str] = &[
    "a",
    "f",
    "-",
    "+",
    "*",
    "^",
    "**",
    "=",
    ":-",
    "-->",
    ",",
    ";",
    "|",
    "\\+",
    "\\",
    "mod",
    "is",
    "dynamic",
    "[]",
    "{}",
    "!",
    ".",
    "",
    " ",
    "A",
    "_",
    "1",
    "a b",
    "'",
    "\"",
    "\n",
    "/*",
    "%",
    "é",
    "É",
    "e",
    "$",
    ":",
    "pre",
    "post",
    "both",
    "end_of_file",
];
const OPERATORS: &str = ":- op(200, fy, pre), op(200, yf, post), op(700, fx, both), op(300, xf, both), op(9, xf, e).";

fn any_term() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        6 => select(NAMES).prop_map(Term::atom),
        1 => vec(any::<char>(), 0..4).prop_map(|text| Term::atom(String::from_iter(text))),
        2 => (0..3usize).prop_map(Term::Variable),
        3 => (-2..3i64).prop_map(Term::Integer),
        1 => (any::<i64>(), 0..80u8).prop_map(|(value, shift)| Term::from(BigInt::from(value) << shift)),
        1 => any::<f64>().prop_filter("finite", |value| value.is_finite()).prop_map(Term::Float),
    ];
    leaf.prop_recursive(5, 24, 3, |part| {
        prop_oneof![
            6 => (select(NAMES), vec(part.clone(), 1..3)).prop_map(|(name, parts)| Term::compound(name, parts)),
            1 => vec(part, 1..4).prop_map(Term::list),
        ]
    })
}

#[test]
fn random_terms_survive_write_and_read() {
    let program = "
        survives(Term, Writer, Text, Same) :-
            member(Writer, [writeq, print, write_canonical, portray_clause]),
            with_output_to(atom(Text), ( call(Writer, t(Term)), write(' .') )),
            setup_call_cleanup(open_string(Text, Stream), catch(read(Stream, Read), Read, true), close(Stream)),
            ( Read =@= t(Term) -> Same = true ; Same = Read ).";
    let mut prolog = machine(0, &format!("{OPERATORS}{program}"));
    check(3000, any_term(), |term| {
        let answers: Vec<_> = prolog.query_with("survives(_In, Writer, Text, Same)", [("_In", term)]).collect();
        prop_assert_eq!(answers.len(), 4);
        for answer in answers {
            prop_assert!(answer.as_ref().is_ok_and(|answer| answer["Same"] == "true".into()), "{answer:?}");
        }
        Ok(())
    });
}

#[test]
fn what_rust_displays_reads_back_as_the_same_term() {
    let mut prolog = machine(0, "");
    check(1000, any_term(), |term| {
        let answer = ask(&mut prolog, &format!("t({term}) =@= t(_In)"), &term);
        prop_assert!(matches!(answer, Some(Ok(_))), "{answer:?}");
        Ok(())
    });
}

/// Few names and few variables, so that many equations have a solution and many of those are cyclic.
fn equations() -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        12 => (0..5usize).prop_map(Term::Variable),
        1 => select(vec!["a".into(), 1.into(), 1.0.into(), Term::from(BigInt::from(1) << 70)]),
    ];
    let term = leaf.prop_recursive(3, 8, 2, |part| {
        (select(&["f", "f", "f", "."][..]), [part.clone(), part]).prop_map(|(name, parts)| Term::compound(name, parts))
    });
    let left = prop_oneof![3 => (0..5usize).prop_map(Term::Variable), 1 => term.clone()];
    vec((left, term).prop_map(|(left, right)| Term::compound("=", [left, right])), 1..5).prop_map(Term::list)
}

#[test]
fn the_kernels_unifier_and_the_prolog_one_agree() {
    // An outcome is finite: the solved equations, cut off at a depth.
    let program = "
        outcome(Equations, Way, Outcome) :-
            member(Way, [plain, head, checked, flag, head_and_flag]),
            (   maplist(equal(Way), Equations)
            ->  term_variables(Equations, Variables), length(Variables, Free),
                ( acyclic_term(Equations) -> Kind = finite ; Kind = cyclic ),
                maplist(cut_off(5), Equations, Shown),
                Outcome = solved(Kind, Shown, Free)
            ;   Outcome = clash
            ).
        equal(plain, A = B) :- A = B.
        equal(head, A = B) :- same(A, B).
        equal(checked, A = B) :- unify_with_occurs_check(A, B).
        equal(flag, Equation) :- with_check(equal(plain, Equation)).
        equal(head_and_flag, Equation) :- with_check(equal(head, Equation)).
        same(A, B) :- nonvar(A), nonvar(B), A = f(_, _), !, same_pair(A, B).
        same(A, A).
        same_pair(f(A, B), f(A, B)).
        with_check(Goal) :-
            setup_call_cleanup(set_prolog_flag(occurs_check, true), once(Goal), set_prolog_flag(occurs_check, false)).
        cut_off(Depth, Term, Shown) :-
            (   \\+ compound(Term) -> Shown = Term
            ;   Depth =:= 0 -> Shown = more
            ;   Less is Depth - 1, Term =.. [Name, A, B], Shown =.. [Name, C, D],
                cut_off(Less, A, C), cut_off(Less, B, D)
            ).";
    let mut machines = [0, 1].map(|level| machine(level, program));
    let mut kinds = [("clash", 0), ("solved(finite", 0), ("solved(cyclic", 0)];
    check(500, equations(), |equations| {
        let [kernel, interpreter] = machines.each_mut().map(|prolog| {
            let answers = prolog.query_with("outcome(_In, _, Outcome)", [("_In", equations.clone())]);
            answers.map(|answer| answer.unwrap()["Outcome"].to_string()).collect::<Vec<_>>()
        });
        prop_assert_eq!(&kernel, &interpreter);
        let checked = if kernel[0].starts_with("solved(cyclic") { "clash" } else { &kernel[0] };
        prop_assert_eq!(&kernel[1..], [&kernel[0], checked, checked, checked]);
        kinds.iter_mut().for_each(|(start, count)| *count += usize::from(kernel[0].starts_with(*start)));
        Ok(())
    });
    assert!(kinds.iter().all(|&(_, count)| count >= 20), "{kinds:?}");
}

const FRAGMENTS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    "|",
    ".",
    ". ",
    " ",
    "\n",
    "\r",
    "\t",
    "\0",
    "'",
    "\"",
    "`",
    "\\",
    "\\x",
    "\\u",
    "\\U",
    "\\\n",
    "''",
    "%",
    "/*",
    "*/",
    "0'",
    "0x",
    "0b",
    "0o",
    "16'",
    "99'",
    "0",
    "1",
    "9999999999999999999999",
    "D800",
    "110000",
    "1.",
    "1.0",
    "e",
    "E",
    "e999",
    "e-",
    "Inf",
    "NaN",
    "_",
    "X",
    "a",
    "f(",
    "-",
    "+",
    ":-",
    "\\+",
    ";",
    "->",
    "!",
    "is",
    "=",
    "é",
    "\u{a0}",
    "\u{feff}",
    "\u{1a}",
    "\u{10ffff}",
    "','(",
    ";(",
    "->(",
    "is(X,",
    "'$cut'(",
    "pre",
    "post",
    "both",
];

/// Fragments at random, or a well-formed clause with a few of them put in.
fn damaged_text() -> impl Strategy<Value = String> {
    let edits = vec((any::<usize>(), 0..2usize, select(FRAGMENTS)), 0..3);
    let edited = (any_term(), any_term(), edits).prop_map(|(head, body, edits)| {
        let mut text: Vec<char> = format!("p({head}) :- {body}.").chars().collect();
        for (place, removed, fragment) in edits {
            let start = place % text.len();
            text.splice(start..start + removed, fragment.chars());
        }
        String::from_iter(text)
    });
    prop_oneof![vec(select(FRAGMENTS), 0..12).prop_map(|parts| parts.concat() + "."), edited]
}

#[test]
#[ignore = "slow"]
fn the_core_reader_gives_clauses_or_a_syntax_error() {
    let mut counts = [0, 0];
    check(3000, damaged_text(), |text| {
        // The first call compiles what was read. Nothing handles the alarm, so it ends a loop.
        let run =
            crate::support::Folder::new().with("text", text).run(&["core", "text", "-g", "'$alarm'(1000, none), p(_)"]);
        let is_read = !run.err.starts_with("text:");
        counts[usize::from(is_read)] += 1;
        prop_assert!(is_read || run.err.contains("syntax error"));
        prop_assert!((0..=2).contains(&run.status), "{run:?}");
        Ok(())
    });
    assert!(counts.iter().all(|&count| count >= 100), "{counts:?}");
}

#[test]
fn the_prolog_reader_gives_terms_or_syntax_errors_and_reaches_the_end() {
    let program = "
        all_read(Text, Errors) :-
            setup_call_cleanup(open_string(Text, Stream),
                               call_with_inference_limit(once(rest_read(Stream, Errors)), 1000000, !),
                               close(Stream)).
        rest_read(Stream, Errors) :-
            catch(read(Stream, Term), error(syntax_error(Cause), Place), true),
            (   nonvar(Cause)
            ->  print_message(error, error(syntax_error(Cause), Place)),
                Errors = some,
                rest_read(Stream, _)
            ;   Term == end_of_file
            ->  ignore(Errors = none)
            ;   term_to_atom(t(Term), Text), term_to_atom(Again, Text), Again =@= t(Term),
                rest_read(Stream, Errors)
            ).";
    let mut prolog = machine(0, &format!("{OPERATORS}{program}"));
    let mut counts = [0, 0];
    check(3000, damaged_text(), |text| {
        let answer = ask(&mut prolog, "all_read(_In, Errors)", &Term::atom(text));
        let Some(Ok(answer)) = answer else { return Err(TestCaseError::fail(format!("{answer:?}"))) };
        let has_errors = answer["Errors"] == "some".into();
        prop_assert_eq!(prolog.take_messages().contains("syntax error"), has_errors);
        counts[usize::from(has_errors)] += 1;
        Ok(())
    });
    assert!(counts.iter().all(|&count| count >= 100), "{counts:?}");
}
