//! The bare kernel, on core text.

use pretty_assertions::assert_eq;

use super::{Ending, Image, Machine};

fn solve(program: &str, goal: &str) -> Ending {
    let mut machine = Machine::new(Default::default());
    machine.consult(program).unwrap();
    let goal = machine.read_goal(goal).unwrap();
    machine.solve(goal)
}

#[test]
fn a_syntax_error_has_its_place() {
    let error = Machine::new(Default::default()).consult("a.\nb(1 2).").unwrap_err();
    assert_eq!(error.to_string(), "2:5: syntax error: expected `,` or `)`");
}

#[test]
fn an_unknown_procedure_is_an_error() {
    assert_eq!(solve("", "absent(1)"), Ending::Threw("error(existence_error(procedure,/(absent,1)),_)".into()));
}

#[test]
fn the_collector_keeps_what_is_alive() {
    let program = "
        count(0, List, List) :- !.
        count(N, List0, List) :- '$new_term'(junk, 50, _), is(M, -(N, 1)), count(M, [N|List0], List).
        sum([], Sum, Sum).
        sum([N|Ns], Sum0, Sum) :- is(Sum1, +(Sum0, N)), sum(Ns, Sum1, Sum).";
    let goal = "count(200000, [], L), sum(L, 0, 20000100000), '$statistic'(collections, C), >(C, 5)";
    assert_eq!(solve(program, goal), Ending::Succeeded);
}

#[test]
fn freeing_erased_clauses_keeps_the_others() {
    let program = "
        churn(0) :- !.
        churn(N) :- '$assert'(fact(N), true, false, dynamic, O), '$erase'(fact(N), O), is(M, -(N, 1)), churn(M).";
    let goal = "'$assert'(fact(kept), true, false, dynamic, _), churn(10000), fact(X), ==(X, kept)";
    assert_eq!(solve(program, goal), Ending::Succeeded);
}

#[test]
fn a_packed_image_means_what_its_text_does() {
    let text = "
        '$procedure'(size, 2, static).
        size(huge, N) :- is(N, +(100000000000000000000, 1)).
        size(half, N) :- halved(1.0, N).
        '$procedure'(halved, 2, static).
        halved(X, Y) :- is(Y, /(X, 2)).
        '$procedure'(seen, 1, dynamic).
        seen('größe').";
    let mut machine = Machine::new(Image::pack(text).unwrap());
    let goal = "size(huge, A), size(half, B), '$assert'(seen(new), true, false, dynamic, _), seen(new), seen(C),
                '$throw'(got(A, B, C))";
    let goal = machine.read_goal(goal).unwrap();
    assert_eq!(machine.solve(goal), Ending::Threw("got(100000000000000000001,0.5,größe)".into()));
}

#[test]
fn an_indexed_image_means_what_its_text_does() {
    let text = "% A comment.
'$procedure'(size, 1, static).
size(N) :- seen(X), is(N, +(100000000000000000000, X)).
'$procedure'(seen, 1, dynamic).
seen(1).
seen(0.5).
'$procedure'(none, 0, dynamic).";
    let mut machine = Machine::new(Image::index(text));
    let goal = machine.read_goal(";(none, true), size(A), size(B), float(B), '$throw'(got(A))").unwrap();
    assert_eq!(machine.solve(goal), Ending::Threw("got(100000000000000000001)".into()));
}

#[test]
fn an_image_that_is_not_core_text_is_refused_with_its_place() {
    let error = Image::pack("'$procedure'(a, 0, static).\na :- b c.").err().unwrap();
    assert!(error.to_string().starts_with("2:8: syntax error"), "{error}");
}
