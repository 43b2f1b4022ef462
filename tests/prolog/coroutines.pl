% Attributed variables, the goals that wait on them, and delimited control.

% A variable that may only be one of a list of values.
among(Variable, Values) :- put_attr(Fresh, among, Values), Variable = Fresh.

among:attr_unify_hook(Values, Other) :-
    (   get_attr(Other, among, Others)
    ->  intersection(Values, Others, Common),
        Common \== [],
        put_attr(Other, among, Common)
    ;   var(Other)
    ->  put_attr(Other, among, Values)
    ;   memberchk(Other, Values)
    ).

among:attribute_goals(Variable, [among(Variable, Values)|Goals], Goals) :- get_attr(Variable, among, Values).

% Goals are the residual goals of Term, on its own variables.
residuals(Term, Goals) :- copy_term(Term, Copy, Goals), term_variables(Term, Own), term_variables(Copy, Own).

note(Log, Item) :- ( var(Log) -> Log = [Item|_] ; Log = [_|Later], note(Later, Item) ).
closed(Log) :- once(length(Log, _)).

emit([]).
emit([Item|Items]) :- shift(item(Item)), emit(Items).

collect(Goal, Items) :-
    reset(Goal, item(Item), Rest),
    (   Rest == 0
    ->  Items = []
    ;   Items = [Item|Others],
        collect(Rest, Others)
    ).

small_term(Variables, Term) :-
    Leaves = [a|Variables],
    (   member(Term, Leaves)
    ;   Term = f(Left, Right), member(Left, Leaves), member(Right, Variables)
    ).

:- begin_tests(attributes).

test(an_attribute_is_replaced, V == 2) :- put_attr(X, m, 1), put_attr(X, m, 2), get_attr(X, m, V).
test(backtracking_restores_an_attribute, V == 1) :- put_attr(X, m, 1), \+ \+ put_attr(X, m, 2), get_attr(X, m, V).
test(modules_keep_their_own, A == att(m, 1, att(n, 2, []))) :- put_attr(X, m, 1), put_attr(X, n, 2), get_attrs(X, A).
test(without_attributes_a_variable_is_plain, X == 1) :- put_attr(X, m, 1), del_attr(X, m), \+ attvar(X), X = 1.
test(only_a_variable_takes_one, error(uninstantiation_error(a))) :- put_attr(a, m, 1).
test(the_module_is_an_atom, error(type_error(atom, 1))) :- put_attr(_, 1, 1).
test(all_attributes_have_their_form, error(type_error(attributes, x))) :- put_attrs(_, att(m, 1, x)).
test(a_missing_hook_is_an_error, error(existence_error(procedure, _))) :- put_attr(X, no_hook, 1), X = 1.
test(the_hook_decides, all(X == [b])) :- among(X, [a, b]), member(X, [b, c]).
test(the_hook_joins_two_variables, G == [among(X, [b])]) :-
    among(X, [a, b]), among(Y, [b, c]), X = Y, residuals(X, G).
test(a_cut_waits_for_the_hook, X == b) :- among(X, [b]), member(X, [a, b]), !.
test(the_default_goal_is_put_attr, G == [put_attr(X, m, 1)]) :- put_attr(X, m, 1), residuals(X, G).
test(attributes_lead_to_more_variables, Vs == [X, Y]) :-
    put_attr(X, m, f(Y, _)), put_attr(Y, m, X), term_attvars(g(X), Vs).
test(copy_term_copies_attributes, true(var(X))) :- among(X, [a]), copy_term(X, Y), \+ Y = b, Y = a.
test(a_hidden_variable_is_a_residue, G == [among(V, [a])]) :-
    call_residue_vars((among(_, [a]), among(X, [b]), X = b), [V]), residuals(V, G).
test(a_natural_copy_has_none, Y == b) :- among(X, [a]), copy_term_nat(X, Y), Y = b.

:- end_tests(attributes).

:- begin_tests(coroutines).

test(frozen_goals_run_in_order, Log == [before, first, second]) :-
    freeze(X, note(Log, first)), freeze(X, note(Log, second)), note(Log, before), X = 1, closed(Log).
test(freeze_survives_aliasing, A-B == 1-2) :- freeze(X, A = 1), freeze(Y, B = 2), X = Y, var(A), X = go.
test(a_frozen_goal_may_leave_choices, all(Y == [1, 2])) :- freeze(X, member(Y, [1, 2])), X = go.
test(frozen_shows_the_goal, G == freeze(X, Y = 1)) :- freeze(X, Y = 1), frozen(X, G).
test(frozen_leaves_the_constraint, fail) :- dif(X, a), frozen(X, _), X = a.
test(nothing_is_frozen, G == true) :- frozen(_, G).

test(when_waits_for_the_whole_term, R == done) :- when(ground(X), R = done), X = f(Y, Z), Y = 1, var(R), Z = 2.
test(a_disjunction_fires_once, Log == [fired]) :-
    when((nonvar(X) ; nonvar(Y)), note(Log, fired)), X-Y = 1-2, closed(Log).
test(a_conjunction_needs_both, R == done) :- when((nonvar(X), nonvar(Y)), R = done), Y = 1, var(R), X = 1.
test(aliasing_decides_equality, R == done) :- when(?=(X, Y), R = done), X = Y.
test(a_clash_decides_equality, R == done) :- when(?=(f(_, X), f(_, b)), R = done), X = a.
test(when_is_shown_once, G == [when(?=(X, Y), true)]) :- when(?=(X, Y), true), residuals(X-Y, G).
test(a_condition_is_bound, error(instantiation_error)) :- when((nonvar(_), _), true).
test(a_condition_has_its_form, error(domain_error(when_condition, foo))) :- when(foo, true).

test(dif_refuses_aliasing, fail) :- dif(X, Y), X = Z, Z = Y.
test(dif_follows_structure, all(Y == [3])) :- dif(f(X, Y), f(1, 2)), X = 1, member(Y, [2, 3]).
test(dif_is_shown_reduced, G == [dif(Y, 2)]) :- dif(f(X, Y), f(1, 2)), X = 1, residuals(Y, G).
test(a_decided_dif_is_not_shown, G == []) :- dif(f(X, Y), f(1, 2)), Y = 3, residuals(X, G).
test(dif_wakes_nothing) :- freeze(X, throw(woken)), dif(f(X), f(1)).
test(dif_ends_on_cyclic_terms, fail) :- dif(X, Y), X = f(X), Y = f(f(Y)).
test(dif_agrees_with_a_later_test) :-
    Variables = [X, Y],
    forall(( small_term(Variables, Left), member(Right, [X, f(Y, X), f(a, Y)]), member(Value, [a, Y, f(a, Y)]) ),
           (   \+ \+ ( dif(Left, Right), X = Value, Y = a )
           ->  \+ ( X = Value, Y = a, Left == Right )
           ;   \+ ( X = Value, Y = a, Left \== Right )
           )).
test(unifiable_binds_nothing, U == [Y = X, Z = g(X)]) :- unifiable(f(X, Z), f(Y, g(Y)), U0), msort(U0, U), var(Z).

:- end_tests(coroutines).

:- begin_tests(continuations).

test(without_a_shift_there_is_no_continuation, C == 0) :- reset(true, _, C).
test(a_continuation_resumes, Items == [1, 2, 3]) :- collect(emit([1, 2, 3]), Items).
test(reset_keeps_choices, all(X == [1, 2])) :- reset((member(Y, [1, 2]), shift(Y)), X, _).
test(a_ball_passes_a_reset_that_refuses_it, Outer-Inner == [1]-done) :-
    collect(reset((emit([1]), shift(other(done))), other(Inner), _), Outer).
test(a_captured_cut_is_local, all(X == [1, 2])) :- reset((shift(a), !), a, C), member(X, [1, 2]), call(C).
test(shift_needs_a_reset, error(existence_error('reset/3', a))) :- shift(a).

:- end_tests(continuations).
