//! The planner, the relational language and the meta-interpreter in `prolog/examples/`, and scripts with main/0.

use crate::support::{Run, project, run, run_program};
use pretty_assertions::assert_eq;

const SUSSMAN: &str = "Actions = [move(c,a,floor),move(b,floor,c),move(a,floor,b)].\n";
const PARTS: &str = "Results = [[[bolt,40,north],[nut,15,south]]].\n";

fn example(name: &str, arguments: &[&str]) -> Run {
    let path = project(&format!("prolog/examples/{name}.pl"));
    run(&[&["run", path.to_str().unwrap()], arguments].concat())
}

fn answers_at_both_levels(name: &str, out: &str) {
    for level in ["0", "1"] {
        assert_eq!(example(name, &["--level", level]), Run::clean(out), "at level {level}");
    }
}

#[test]
fn the_planner_solves_the_sussman_anomaly() {
    answers_at_both_levels("planner", SUSSMAN);
}

#[test]
fn the_planner_turns_a_tower_over_and_refuses_a_contradiction() {
    let tower = "plan([on(a, b), on(b, c), on(c, floor), clear(a)], [on(c, b), on(b, a)], P)";
    let out = format!("{SUSSMAN}P = [move(a,b,floor),move(b,c,a),move(c,floor,b)].\nfalse.\n");
    assert_eq!(example("planner", &["-q", tower, "-q", "plan([], [on(a, b), on(b, a)], _)"]), Run::clean(&out));
}

#[test]
fn the_relational_language_updates_deletes_and_joins() {
    answers_at_both_levels("sequel", PARTS);
}

#[test]
fn the_relational_language_names_its_faults() {
    for (script, fault) in [
        ("select x from nowhere;", "existence_error(table,nowhere)"),
        ("select x from part;", "existence_error(column,x)"),
        ("select name from part, part;", "domain_error(unambiguous_column,name)"),
        ("insert into bin (1);", "domain_error(row_of(bin),[1])"),
        ("delete part;", "syntax_error(ll1_expected([from],name(part),2))"),
    ] {
        let goal = format!("catch(sequel([\"{script}\"], _), error(Fault, _), writeq(Fault))");
        assert_eq!(example("sequel", &["-g", &goal]), Run::clean(&format!("{PARTS}{fault}")));
    }
}

#[test]
fn the_meta_interpreter_gives_a_proof() {
    answers_at_both_levels("vanilla", "X = s(0), Proof = because(sum(s(0),0,s(0)),because(sum(0,0,0),true)).\n");
}

#[test]
fn main_hands_over_the_arguments() {
    for header in ["", ":- module(script_of_mine, []).\n"] {
        let program = format!("{header}main(Arguments) :- writeq(Arguments).\n");
        assert_eq!(run_program(&program, &["-g", "main", "--", "a", "b"]), Run::clean("[a,b]"));
    }
}

#[test]
fn a_seed_gives_one_sequence_at_every_level() {
    let goal = "set_random(seed(7)), numlist(1, 9, L), random_permutation(L, P), random(X), writeq(P-X)";
    let first = run(&["run", "-g", goal]);
    assert_eq!((first.status, first.out.is_empty()), (0, false));
    assert_eq!(run(&["run", "--level", "1", "-g", goal]), first);
}
