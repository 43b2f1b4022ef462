//! `hornstrap verify`.

use std::process::Command;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{BINARY, Folder, Run, run};

/// Each row is a test: a change to a copy of `prolog/`, the check that must catch it, and words of its report.
macro_rules! faults {
    ($($(#[$mark:meta])* $name:ident: $file:literal, $old:literal => $new:literal, $check:literal, $says:literal;)*) => {
        mod catches {
            $(#[test] $(#[$mark])* fn $name() {
                super::assert_caught(&super::Folder::new().with_edited_system($file, $old, $new), $check, $says);
            })*
        }
    };
}

fn assert_caught(folder: &Folder, check: &str, says: &str) {
    let result = folder.run(&["verify", "--system", "prolog", "--check", check, "--fail-fast"]);
    assert_eq!(result.status, 1, "{result:?}");
    assert!(result.out.ends_with(&format!("\nFailed: {check}\n")) && result.out.contains(says), "{}", result.out);
}

// Each replaces the first occurrence of a text in a file.
faults! {
    #[ignore = "slow"]
    a_unifier_that_ignores_the_last_argument: "definition/unify.pl",
        "argument_pairs(Arity," => "Fewer is Arity - 1, argument_pairs(Fewer,",
        "tower", "unification.pl differs";
    #[ignore = "slow"]
    a_unifier_without_the_occurs_check: "definition/unify.pl",
        "occurs(Id, Term, Store0)" => "fail",
        "tower", "occurs_check.pl differs";
    #[ignore = "slow"]
    a_unifier_that_wakes_nothing: "definition/unify.pl",
        "Attributes == none" => "Attributes == Attributes",
        "tower", "coroutines.pl differs";
    #[ignore = "slow"]
    clauses_tried_in_reverse: "interpreter/procedures.pl",
        "clauses_after(none, Pattern, Generation, All, Numbering0, Numbering)" =>
        "clauses_after(none, Pattern, Generation, Some, Numbering0, Numbering),
         ( sub_atom(Name, 0, 1, _, '$') -> All = Some ; reverse(Some, All) )",
        "tower", "lists.pl differs";
    a_cut_that_cuts_too_far: "interpreter/alternatives.pl",
        "Top > Height," => "Top >= Height,",
        "tower", "cut.pl differs";
    #[ignore = "slow"]
    a_cut_that_leaves_its_condition: "interpreter/clauses.pl",
        "code(If, cut(Slot, 1)," => "code(If, Cut,",
        "random", "the random program of seed";
    #[ignore = "slow"]
    variables_not_renamed_apart: "object/store.pl",
        "Next is Id + 1," => "Next = Id,",
        "tower", "renaming.pl differs";
    #[ignore = "slow"]
    bindings_kept_after_an_exception: "interpreter/effects.pl",
        "Stack1 = stack(_, _, Alternative, Store1, Below)" =>
        "Stack1 = stack(_, _, Alternative, _, Below), Store1 = Store0",
        "tower", "exceptions.pl differs";
    #[ignore = "slow"]
    a_continuation_that_loses_goals: "interpreter/effects.pl",
        "captured_goals(Items, Frame, Goals, Later, Store0, Store1)" => "Items-Frame = _, Goals-Store1 = Later-Store0",
        "tower", "continuations.pl differs";
    #[ignore = "slow"]
    a_wrong_operator_priority: "syntax/operators.pl",
        "predefined_operator(rem, infix, 400," => "predefined_operator(rem, infix, 500,",
        "syntax", "the operator rem is not yfx of priority 400";
    a_grammar_conflict: "syntax/grammar.pl",
        "production(list_tail(none)," =>
        "production(list_tail(none), [token('|', _, _)]).\nproduction(list_tail(none),",
        "syntax", "the grammar is not LL(1): the token '|' predicts both";
    #[ignore = "slow"]
    a_writer_that_drops_quotes: "syntax/writer.pl",
        "atom_pieces(Atom, Quoted," => "atom_pieces(Atom, false,",
        "syntax", "does not read back";
    a_syntax_error_with_its_place: "definition/unify.pl",
        "% " => "oops oops.\n% ",
        "bootstrap", "prolog/definition/unify.pl:1";
    #[ignore = "slow"]
    a_translator_that_changes_what_it_reads: "syntax/operators.pl",
        "predefined_operator(//, infix, 400," => "predefined_operator(//, infix, 600,",
        "bootstrap", "stage 3";
    #[ignore = "slow"]
    a_primitive_that_the_corpus_leaves_out: "examples/corpus/primitives.pl",
        "'$flush'(1)" => "true",
        "coverage", "does not reach: ['$flush'/1]";
    #[ignore = "slow"]
    a_state_that_depends_on_its_host: "object/store.pl",
        "empty_store(OccursCheck, Store) :-" =>
        "empty_store(Check, Store) :- '$statistic'(inferences, N), made(Check, S), new_variables(N, _, S, Store).
         made(OccursCheck, Store) :-",
        "trace", "on level 1:";
    #[ignore = "slow"]
    a_step_that_leaves_a_choice_point: "definition/unify.pl",
        "unify(Left, Right, Store0, Outcome) :-" => "unify(Left, Right, Store0, Outcome) :- ( true ; fail ),",
        "not-meta-circular", "leaves a choice point in the host";
    #[ignore = "slow"]
    a_host_variable_in_the_state: "interpreter/alternatives.pl",
        "stack(1, none, stop," => "stack(1, _, stop,",
        "not-meta-circular", "not ground";
    #[ignore = "slow"]
    a_device_that_the_reader_needs: "object/devices.pl",
        "'$read_chunk', 1, 3" => "'$read_chunk', 2, 2",
        "self-application", "the translator, at level 1,";
    #[ignore = "slow"]
    a_remainder_that_is_off_by_one: "object/calculation.pl",
        "Result is Left mod Right" => "Result is (Left + 1) mod Right",
        "self-application", "the translation differs";
    #[ignore = "needs swipl"]
    a_translator_that_depends_on_its_host: "translator/core.pl",
        "Text = '_'," => "( 1 @< 2.0 -> Text = '__' ; Text = '_' ),",
        "witness", "the image differs";
    #[ignore = "needs swipl"]
    a_built_in_that_is_wrong_at_every_level: "system/builtins/database.pl",
        "add_clause(Clause, true, asserta/1" => "add_clause(Clause, false, asserta/1",
        "witness", "the random program of seed";
}

// Faults that the corpus does not show, or that are the same at every level. Each report has a query that shows it.
mod subtle {
    use super::{Folder, assert_caught};

    faults! {
        #[ignore = "slow"]
        a_unifier_that_ignores_the_seventh_argument: "definition/unify.pl",
            "Pairs, More)," => "Pairs, All), ( Arity >= 7 -> nth1(7, All, _, More) ; More = All ),",
            "semantics", "% the definition: ";
        #[ignore = "slow"]
        a_catch_that_outlives_its_goal: "system/builtins/control.pl",
            "Exited = true" => "Exited = _",
            "semantics", "gives what a direct reading of";
        #[ignore = "slow"]
        a_writer_that_drops_the_brackets_of_a_right_operand: "syntax/writer.pl",
            "written(Right, RightMax," => "{ Wider is RightMax + 1 }, written(Right, Wider,",
            "notation", "not so: what is written is read back";
        a_cut_in_a_grammar_rule_that_is_not_steadfast: "translator/grammar_rules.pl",
            "control_body(!, List0, List, (!, List0 = List))" => "control_body(!, List, List, !)",
            "translation", "not so: translated grammar rules accept";
        #[ignore = "slow"]
        an_escape_that_the_reader_and_the_writer_both_have_wrong: "syntax/characters.pl",
            "control_escape(0'v, 11)" => "control_escape(0'v, 14)",
            "notation", "not so: ";
        #[ignore = "slow"]
        a_soft_cut_that_is_hard_in_the_definition: "definition/resolution.pl",
            "soft_commit(Inside)" => "commit(Outside)",
            "machines", "% the definition: ";
        #[ignore = "slow"]
        a_translator_that_loops: "translator/core.pl",
            "is_ascii([])." => "is_ascii([]) :- is_ascii([]).",
            "bootstrap", "the translator did not end within its bound";
    }
}

fn checks(result: &Run) -> Vec<Value> {
    let report: Value = serde_json::from_str(&result.out).unwrap();
    assert_eq!(report["passed"], result.status == 0);
    report["checks"].as_array().unwrap().clone()
}

#[test]
#[ignore = "slow"]
fn the_system_passes_every_check() {
    let result = run(&["verify", "--json", "--programs", "4"]);
    assert_eq!((result.status, result.err.as_str()), (0, ""), "{}", result.out);
    let checks = checks(&result);
    let names: Vec<_> = checks.iter().filter(|check| check["result"] == "ok").map(|check| &check["check"]).collect();
    assert_eq!(
        names[..8],
        ["bootstrap", "syntax", "tower", "coverage", "trace", "random", "not-meta-circular", "self-application"]
    );
    assert_eq!(names.len(), checks.len());
    for law_check in &checks[8..12] {
        assert!(law_check["figures"]["cases"].as_u64() > Some(500), "{law_check}");
    }
    let [bootstrap, tower, coverage, random] = [0, 2, 3, 5].map(|index| &checks[index]["figures"]);
    assert_eq!(bootstrap["stage_3"], bootstrap["built_in"]);
    assert!(tower["level_3"]["agree"].as_u64() > Some(0), "{tower}");
    assert!(tower["level_3"]["ratio"].as_u64() > Some(5), "level 3 does not run on level 2: {tower}");
    assert_eq!(random["level_2"]["agree"], 4);
    let clauses = ["reached", "of"].map(|key| coverage["clauses"][key].as_f64().unwrap());
    assert!(clauses[0] > 0.9 * clauses[1], "{}", checks[3]);
}

#[test]
#[ignore = "slow"]
fn a_fault_in_the_interpreter_spoils_level_1_and_not_level_0() {
    let folder = Folder::new().with_edited_system("interpreter/alternatives.pl", "Top > Height,", "Top >= Height,");
    let folder = folder.with("p.pl", "n(1).\nn(2).\nfirst :- n(_), !.\n?- n(X), first.\n");
    let at = |level| folder.run(&["run", "--system", "prolog", "p.pl", "--answers", "all", "--level", level]).out;
    assert_eq!(at("0"), "X = 1.\nX = 2.\n");
    assert_ne!(at("1"), "X = 1.\nX = 2.\n");
    let result = folder.run(&["verify", "--system", "prolog", "p.pl"]);
    assert_eq!(result.status, 1);
    assert!(result.out.contains("      level 0: X = ") && result.out.contains("      level 1: "), "{}", result.out);
}

#[test]
#[ignore = "slow"]
fn no_check_passes_on_a_system_that_does_not_translate() {
    let folder = Folder::new().with_edited_system("definition/unify.pl", "% ", "oops oops.\n% ");
    let result = folder.run(&["verify", "--system", "prolog", "--json"]);
    assert_eq!(result.status, 1);
    assert!(checks(&result).iter().all(|check| check["result"] != "ok"), "{}", result.out);
    let result = folder.run(&["verify", "--system", "prolog", "-q", "true"]);
    assert!(result.status == 1 && result.out.contains("prolog/definition/unify.pl:1"), "{result:?}");
}

#[test]
#[ignore = "slow"]
fn a_shipped_extension_hosts_itself() {
    let result = run(&["verify", "--with", "breadth_first", "--check", "tower"]);
    assert!(result.status == 0 && result.out.contains("on itself"), "{result:?}");
}

#[test]
fn an_extension_that_depends_on_its_level_fails() {
    let extension = "term_expansion((?- Goal), (?- Goal, '$statistic'(memory, N), write(N))).\n";
    let result = Folder::new().with("odd.pl", extension).run(&["verify", "--with", "odd.pl", "--check", "tower"]);
    assert!(result.status == 1 && result.out.contains("      level 2: "), "{result:?}");
    assert_eq!(run(&["verify", "--with", "absent"]).status, 2);
}

/// The exit status and the row of `check`, for an extension with one hook.
fn with_hook(role: &str, clause: &str, check: &str, arguments: &[&str]) -> (i32, Value) {
    let extension = format!(":- module(mine, []).\n:- extension_hook({role}, hook).\n{clause}\n");
    let command = [&["verify", "--json", "--with", "mine.pl", "--check", check], arguments].concat();
    let result = Folder::new().with("mine.pl", &extension).run(&command);
    (result.status, checks(&result).remove(0))
}

#[test]
#[ignore = "slow"]
fn an_extension_that_drops_clauses_is_said_to_lose_answers() {
    let clause = "hook(_, All, Some) :- ( All = [A, B, _|_] -> Some = [A, B] ; Some = All ).";
    let (status, row) = with_hook("clause_order", clause, "extension", &[]);
    assert_eq!((status, &row["figures"]["effect"]), (0, &"lost".into()), "{row}");
    assert!(row["remarks"].to_string().contains("% with it: "), "{row}");
    assert_eq!(with_hook("clause_order", clause, "extension", &["--keeps", "answers"]).0, 1);
}

#[test]
#[ignore = "slow"]
fn an_extension_that_reorders_clauses_keeps_only_the_answers() {
    let clause = "hook(_, All, Reversed) :- reverse(All, Reversed).";
    let (status, row) = with_hook("clause_order", clause, "extension", &["--keeps", "answers"]);
    assert_eq!((status, &row["figures"]["effect"]), (0, &"same_answers".into()), "{row}");
    assert_eq!(with_hook("clause_order", clause, "extension", &["--keeps", "order"]).0, 1);
    assert_eq!(run(&["verify", "--keeps", "order"]).status, 2);
}

#[test]
fn an_extension_that_unifies_more_is_said_to_add_answers() {
    let (status, row) = with_hook("unification((+)/2)", "hook(_, _, []).", "extension", &["--keeps", "answers"]);
    assert_eq!((status, &row["figures"]["effect"]), (1, &"added".into()), "{row}");
}

#[test]
#[ignore = "slow"]
fn hooks_take_part_in_self_application() {
    let clause = "hook(Goal, All, Some) :- ( functor(Goal, unify_unify_pairs, _) -> Some = [] ; Some = All ).";
    let (status, row) = with_hook("clause_order", clause, "self-application", &["--keeps", "order"]);
    assert!(status == 1 && row["problems"].to_string().contains("the definition as a program differs"), "{row}");
}

#[test]
fn a_missing_witness_is_a_failure_that_says_so() {
    let output = Command::new(BINARY).args(["verify", "--check", "witness"]).env("PATH", "/nowhere").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stdout).contains("swipl was not found"));
}

/// The exit status, and the result of the one check.
fn compared(program: &str, arguments: &[&str], input: &str) -> (i32, Value) {
    let result = Folder::new().with("p.pl", program).feed(&[&["verify", "p.pl", "--json"], arguments].concat(), input);
    (result.status, checks(&result).remove(0))
}

#[test]
fn a_program_that_agrees_is_equal() {
    let (status, check) = compared("n(1).\nn(2).\n?- n(X).\n", &["-q", "n(3)", "--answers", "2"], "");
    assert_eq!((status, &check["result"], &check["figures"]["lines"]), (0, &"equal".into(), &3.into()));
}

#[test]
fn effects_do_not_leak_from_one_level_to_the_next() {
    let query = "\\+ seen, assertz(seen), current_prolog_flag(unknown, U), set_prolog_flag(unknown, fail), get_char(C)";
    let (status, check) = compared(":- dynamic(seen/0).\n", &["-q", query, "--levels", "1"], "ab");
    assert_eq!((status, &check["result"]), (0, &"equal".into()), "{check}");
}

#[test]
fn what_did_not_finish_is_not_called_equal() {
    let program = "n(0).\nn(s(N)) :- n(N).\nloop :- catch(spin, _, true), loop.\nspin :- spin.\ngrow :- grow, n(_).\n";
    let bounds: [&[&str]; 3] = [
        &["-q", "n(N)", "--answers", "3"],
        &["-q", "write(begun), nl, loop", "--steps", "500000"],
        &["-q", "grow", "--memory", "16M", "--levels", "1"],
    ];
    for arguments in bounds {
        let (status, check) = compared(program, arguments, "");
        assert_eq!((status, &check["result"]), (0, &"bound reached".into()), "{check}");
    }
}

#[test]
fn the_first_line_that_differs_is_shown() {
    let program = "main :- write(same), nl, T = f(a), catch(setarg(1, T, b), _, true), write(T), nl.\n";
    let (status, check) = compared(program, &["-q", "main"], "");
    assert_eq!(status, 1);
    assert_eq!(
        check["problems"],
        serde_json::json!(["the output differs at line 2", "  level 0: f(b)", "  level 1: f(a)"])
    );
}

#[test]
fn a_program_that_cannot_be_loaded_is_an_error() {
    let result = run(&["verify", "absent.pl"]);
    assert!(result.status == 2 && result.err.contains("absent.pl"), "{result:?}");
    let (status, check) = compared("oops oops.\n", &["-q", "true"], "");
    assert_eq!((status, &check["result"]), (2, &"unreadable".into()));
}
