//! The bare kernel, on core text.

use hornstrap::kernel::{Ending, Machine};
use pretty_assertions::assert_eq;

fn solve(program: &str, goal: &str) -> Ending {
    let mut machine = Machine::new("");
    machine.consult(program).unwrap();
    let goal = machine.read_goal(goal).unwrap();
    machine.solve(goal)
}

#[test]
fn a_syntax_error_has_its_place() {
    let error = Machine::new("").consult("a.\nb(1 2).").unwrap_err();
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
