:- use_module(modules/shapes).
:- use_module('modules/colours.pl', except([red/1, green/1 as verde])).
:- use_module(library(lists), [last/2 as final]).
:- use_module([library(dif), library(between), library(charsio), library(dcgs), library(iso_ext), library(strings)]).

which(user).
only_in_user(here).
append(_, _, mine).

is_unknown(Goal) :-
    catch(( Goal, fail ), error(existence_error(procedure, _), _), true).

:- begin_tests(modules).

test(an_export_is_imported, A == 18) :- area(domino(3), A).
test(the_rest_is_private) :- is_unknown(all_sizes(_)).
test(a_qualified_goal_reaches_it, S == [2]) :- shapes:all_sizes(S).
test(each_module_has_its_own_names, L == [user, shapes, units]) :-
    findall(W, ( member(M, [user, shapes, units]), M:which(W) ), L).
test(a_closure_belongs_to_the_caller, W == user) :- each(which, [W]).
test(that_holds_between_modules_that_import_each_other, W == units) :- units:through_shapes(W).
test(a_qualified_closure_keeps_its_module, W == units) :- each(units:which, [W]).
test(call_as_a_closure_keeps_the_module, W == units) :- units:maplist(call, [which], [W]).
test(a_meta_argument_names_the_caller, M-N == user-shapes) :- caller(x, M), shapes:own_caller(N).
test(a_qualifier_covers_a_conjunction, A-B == units-units) :- units:(which(A), ( fail ; which(B) )).
test(a_cut_in_it_commits, all(X == [1])) :- units:(member(X, [1, 2]), !).
test(a_nonterminal_is_exported, S == 2) :- phrase(size(S), [big]).
test(an_exported_operator_is_imported, T == fits(a, b)) :- T = (a fits b).
test(another_stays_local, fail) :- current_op(_, _, cm).
test(an_imported_dynamic_predicate_is_shared, X == 1) :- assertz(seen(1)), shapes:retract(seen(X)).
test(an_imported_static_one_cannot_be_asserted, error(permission_error(modify, _, _))) :- assertz(area(a, 1)).
test(reexport_passes_on_what_it_names, U == metre) :- unit(U), is_unknown(double(1, _)).
test(except_leaves_out_and_renames, B-G == 3-2) :- blue(B), verde(G), is_unknown(red(_)), is_unknown(green(_)).
test(a_library_predicate_is_renamed, X == b) :- final([a, b], X).
test(a_redefinition_stays_in_its_module, A-B == mine-[a, b]) :- append([a], [b], A), joined(B).
test(a_module_sees_user, X == here) :- shapes:asks_user(X).
test(a_library_is_named_as_a_module, L == [a, b]) :- lists:append([a], [b], L).
test(an_unknown_procedure_names_its_module, error(existence_error(procedure, units:absent/0))) :- units:absent.
test(a_module_must_be_an_atom, error(type_error(atom, 1))) :- G = 1:true, call(G).
test(a_cyclic_qualifier_is_an_error, error(representation_error(_))) :- T = m:T, strip_module(T, _, _).
test(so_is_calling_one, [forall(member(Extra, [[], [x]])), error(representation_error(_))]) :-
    G = a:G,
    apply(G, Extra).
test(strip_module_gives_the_innermost, M-P == b-c) :- strip_module(a:b:c, M, P).
test(loaded_modules_are_current) :- current_module(shapes), \+ current_module(absent).
test(an_absent_library_is_an_error, error(existence_error(source_sink, library(absent)))) :-
    use_module(library(absent)).

:- end_tests(modules).
