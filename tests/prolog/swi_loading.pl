:- use_extension(swi).

text_module(Name, Text) :-
    setup_call_cleanup(open_string(Text, Stream), load_files(Name, [stream(Stream)]), close(Stream)).

system:term_expansion(twice(X), [item(X), item(X)]).
term_expansion(names(_), names(Names)) :-
    prolog_load_context(variable_names, Pairs),
    findall(Name, member(Name = _, Pairs), Names).

goal_expansion(doubled(X, Y), plus(X, X, Y)).
goal_expansion(successor(X, Y), succ(X, Y)).
goal_expansion(constant(X), helper(X)) :- compile_aux_clauses([helper(7)]).
goal_expansion(\+ never, true).

twice(k).
names(_Left-_Right).

doubles(Ys) :- maplist(doubled, [1, 2], Ys).
successors(Ys) :- maplist(successor, [1, 2], Ys).
seven(X) :- constant(X).
negated :- \+ never.

:- det((one/1, count_down/1)).
one(1).
one(2).
count_down(N) :- ( N =:= 0 -> true ; M is N - 1, count_down(M) ).

:- arithmetic_function(triple/1).
triple(X, Y) :- Y is 3 * X.

transpose(own, own).

:- autoload(library(no_such_library)).

:- text_module(seeing, ":- module(seeing, [where/1, run/1, flip/1]). :- module_transparent((where/1, run/1, inner/1)).
                        where(M) :- inner(M). inner(M) :- context_module(M). run(G) :- G. flip(X) :- transpose(X, _).").
:- text_module(asking, ":- module(asking, [ask/2]). here(asking). ask(M, X) :- where(M), run(here(X)).").

:- begin_tests(swi_loading).

test(the_hooks_of_system_apply, all(X == [k, k])) :- item(X).
test(a_hook_sees_the_names, Names == ['_Left', '_Right']) :- names(Names).
test(a_closure_is_expanded, Ys-Zs == [2, 4]-[2, 3]) :- doubles(Ys), successors(Zs).
test(a_hook_adds_a_helper, X == 7) :- seven(X).
test(a_control_construct_is_offered) :- negated.
test(a_hook_is_dynamic, D == music) :- assertz(user:file_search_path(song, music)), file_search_path(song, D).

test(one_answer_passes) :- one(1), count_down(1000), $(true).
test(no_answer_is_an_error, error(determinism_error(one/1, det, fail, _))) :- one(3).
test(a_second_answer_is_an_error, error(determinism_error(one/1, det, nondet, _))) :- one(_), fail.
test(the_clauses_stay_visible, all(X == [1, 2])) :- clause(one(X), true).
test(a_program_adds_a_function, X == 13) :- X is triple(4) + 1.

test(a_transparent_predicate_sees_its_caller, M-X == asking-asking) :- ask(M, X).
test(user_comes_before_a_library, X == own) :- flip(X).
test(a_module_has_properties, Es == [ask/2]) :- module_property(asking, exports(Es)).
test(a_file_is_loaded_under_another_name, X == fig) :-
    open_string(":- module(pantry, []). fruit(fig).", S), load_files(box, [stream(S), module(crate)]), crate:fruit(X).
test(a_module_inherits, X == asking) :- add_import_module(heir, asking, start), heir:here(X).
test(a_temporary_module_goes, X == 1) :-
    in_temporary_module(M, assertz(note(1)), once(M:note(X))), \+ current_predicate(M:note/1).
test(a_predicate_is_imported, X == asking) :- importer:import(asking:here/1), importer:here(X).

test(clauses_have_numbers, N-Line == 1-21) :-
    clause(seven(_), _, Reference), nth_clause(_, N, Reference), clause_property(Reference, line_count(Line)).
test(a_number_gives_a_clause, X == 2) :- nth_clause(numbered(_), 2, Reference), clause(numbered(X), _, Reference).
test(a_built_in_is_current) :-
    current_predicate(atom_length/2), current_predicate(system:is_dict/1), \+ current_predicate(append/3).
test(a_file_is_unloaded, fail) :- text_module(passing, "passing_fact."), unload_file(passing), clause(passing_fact, _).
test(the_file_to_unload_must_be_named, error(instantiation_error)) :- unload_file(_).
test(a_library_exists) :- exists_source(library(lists)), \+ exists_source(library(no_such_library)).
test(a_variable_is_set_and_unset, V == '1') :-
    setenv('HORNSTRAP_TEST', 1), getenv('HORNSTRAP_TEST', V), unsetenv('HORNSTRAP_TEST'), \+ getenv('HORNSTRAP_TEST', _).
test(a_meta_interpreter_can_cut, all(X == [1])) :- prolog_current_choice(C), member(X, [1, 2]), prolog_cut_to(C).

:- end_tests(swi_loading).

numbered(1).
numbered(2).
