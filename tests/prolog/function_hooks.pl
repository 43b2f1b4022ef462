:- extension_hook(function(twice/1), twice).

twice(X, Y) :- Y is 2 * X.

:- dynamic(doubled/2).

run(Goal) :- Goal.
all(Template, Goal, List) :- findall(Template, Goal, List).
set(Template, Goal, Set) :- setof(Template, Goal, Set).
written(X, Y) :- Y is twice(X) + 1.

:- if(twice(1) > 1).
conditional.
:- endif.

:- begin_tests(function_hooks).

test(in_a_condition_of_the_loader) :- conditional.
test(in_a_variable_goal, X == 4) :- run(X is twice(2)).
test(in_a_goal_made_by_univ, X == 6) :- Goal =.. [is, X, twice(3)], call((true, Goal)).
test(in_a_goal_that_the_same_body_binds, X == 2) :- run((Goal = (X is twice(1)), Goal)).
test(a_cut_keeps_its_reach, L == [4]) :- all(X, (member(Y, [1, 2, 3]), X is twice(Y), X > 2, !), L).
test(a_quantifier_keeps_its_meaning, all(L == [[2, 4]])) :- set(X, Y^(member(Y, [1, 2]), X is twice(Y)), L).
test(in_closures, L-M == [2, 4]-[3]) :-
    maplist(is, L, [twice(1), twice(2)]),
    call(<, 1, twice(1)),
    include(<(twice(1)), [1, 2, 3], M).
test(in_a_lambda_that_is_passed, L == [2, 4]) :- Lambda = [X, Y]>>(Y is twice(X)), maplist(Lambda, [1, 2], L).
test(in_an_asserted_clause, Z == 4) :-
    Clause = (doubled(X, Y) :- Y is twice(X)),
    assertz(Clause),
    doubled(2, Z),
    retract(Clause).
test(in_a_grammar_body, X == 10) :- Body = {X is twice(5)}, phrase(Body, []).
test(in_a_delayed_goal, X == 4) :- Goal = (X is twice(V)), freeze(V, Goal), V = 2.
test(in_a_qualified_goal, X == 2) :- run(user:call(call, is, X, twice(1))).
test(a_clause_is_shown_as_written, Body == (y is twice(x) + 1)) :- clause(written(x, y), Body).
test(an_unbound_goal, error(instantiation_error)) :- run(_).
test(a_goal_that_is_no_body, error(type_error(callable, (fail, 1)))) :- run((fail, 1)).
test(another_function_is_unknown, error(type_error(evaluable, thrice/1))) :- run(_ is thrice(1)).

:- end_tests(function_hooks).
