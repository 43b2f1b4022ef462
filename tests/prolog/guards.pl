% Clauses that begin with tests or a cut, and conditions that make no call. The kernel runs these with
% no choice point, and compiles a predicate that way only after many calls.

warm(Goal) :-
    forall(between(1, 60, _), ignore(Goal)).

sign(X, Y, negative(Y)) :- X < 0, !.
sign(0, _, zero) :- !.
sign(X, Y, positive(Y)) :- X > 0.
sign(X, _, large) :- X > 100.

swap(f(A, B), C, D, first(D, C, B, A)) :- A > B, !.
swap(f(A, B), C, D, second(A, B, C, D)).

pick(a, Result) :- !, Result = first.
pick(_, second).

shape(Term, Before, Result) :-
    (   Term = f(X)
    ->  Result = yes(Before, X)
    ;   Result = no(Before)
    ).

both(X, Y, Z, Result) :-
    (   X = 1, Y = 2, Z > 0
    ->  Result = then
    ;   Result = else
    ).

% Two bounds on one number, with each way for the failures of the two to go.
ranged(together, X, Place) :- ( X >= 0, X =< 9 -> Place = inside ; Place = outside ).
ranged(nested, X, Place) :- ( X >= 0 -> ( X =< 9 -> Place = inside ; Place = above ) ; Place = below ).
ranged(first_fails, X, Place) :- X >= 0, ( X =< 9 -> Place = inside ; Place = above ).
ranged(second_fails, X, Place) :- ( X >= 0 -> X =< 9, Place = inside ; Place = below ).
ranged(both_fail, X, inside) :- X >= 0, X =< 9.

:- begin_tests(guards, [setup((warm(sign(5, y, _)), warm(swap(f(1, 2), c, d, _)), warm(pick(b, _))))]).

test(a_guard_without_a_cut_keeps_the_later_clauses, all(S == [positive(y), large])) :- sign(200, y, S).
test(a_cut_after_a_guard_drops_them, all(S == [negative(y)])) :- sign(-1, y, S).
test(a_failed_guard_undoes_the_head_and_keeps_the_arguments, R == second(1, 2, c, d)) :- swap(f(1, 2), c, d, R).
test(an_error_in_a_guard_undoes_the_head, true(var(S))) :- catch(sign(a, y, S), error(type_error(_, _), _), true).
test(a_woken_goal_that_fails_comes_before_the_cut, R == second) :- freeze(X, fail), pick(X, R).
test(a_cut_drops_the_choices_of_a_woken_goal, all(Y-R == [1-first])) :- freeze(X, member(Y, [1, 2])), pick(X, R).
test(a_guard_is_tried_for_each_answer_of_a_woken_goal, X-S == (-1)-negative(y)) :-
    freeze(S, member(X, [1, -1])), sign(X, y, S).
test(a_condition_binds_a_free_variable, T-R =@= f(X)-yes(b, X)) :- shape(T, b, R).
test(a_woken_goal_that_fails_takes_the_other_arm, R == no(b)) :- freeze(T, fail), shape(T, b, R).
test(a_condition_commits_past_a_woken_goal, all(R == [yes(b, 1)])) :-
    freeze(T, ( T = f(1) ; T = f(2) )), shape(T, b, R).
test(a_failed_condition_undoes_its_bindings, X-Y-R =@= _-_-else) :- both(X, Y, 0, R).
test(a_test_sees_what_a_woken_goal_has_bound, Z-R == 5-then) :- freeze(X, member(Z, [0, 5])), both(X, _, Z, R).
test(a_collection_in_a_woken_goal_keeps_the_other_arm, R == no([1.5, g(z)])) :-
    copy_term([1.5, g(z)], Before),
    freeze(T, ( numlist(1, 100, _), garbage_collect, fail )), shape(T, Before, R).

test(each_bound_of_a_range_fails_in_its_own_way) :-
    forall(member(Numbers-Places,
                  [ [-1, -0.5, 1 - 2, -1152921504606846976, -1180591620717411303424]-[outside, below, below],
                    [0, 9, 0.0, 9.0, 4 + 5]-[inside, inside, inside, inside, inside],
                    [10, 9.5, 5 + 5, 1152921504606846975, 1180591620717411303424]-[outside, above, above]
                  ]),
           forall(member(X, Numbers), findall(Place, ranged(_, X, Place), Places))).
test(a_range_needs_a_number, error(type_error(evaluable, a/0))) :-
    ranged(together, a, _).

:- end_tests(guards).
