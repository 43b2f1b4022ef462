% library(random).

draws(Seed, List) :- set_random(seed(Seed)), length(List, 8), maplist(random_between(1, 1000), List).

:- begin_tests(random).

test(a_seed_repeats_its_sequence) :- draws(1, A), draws(2, B), draws(1, C), A == C, A \== B.
test(the_evaluable_shares_the_generator) :- draws(1, [A|_]), set_random(seed(1)), A =:= 1 + random(1000).
test(both_bounds_are_reached, S == [1, 2, 3]) :-
    set_random(seed(3)), aggregate_all(set(X), (between(1, 60, _), random_between(1, 3, X)), S).
test(the_upper_bound_is_left_out, X == 1) :- random(1, 2, X).
test(a_float_is_in_range) :- random(X), X > 0, X < 1, random(2.0, 3, Y), Y >= 2, Y < 3.
test(nothing_comes_from_nothing) :- \+ random_member(_, []), \+ random_between(3, 1, _), \+ randseq(3, 2, _).
test(a_permutation_keeps_the_elements) :-
    set_random(seed(4)), numlist(1, 20, L), random_permutation(L, P), P \== L, msort(P, L).
test(a_selection_keeps_the_elements, S == [a, b, c]) :- random_select(X, [a, b, c], R), msort([X|R], S).
test(a_sample_has_no_repeats, S == [1, 2, 3, 4, 5]) :- randset(5, 5, S).
test(certainties) :- maybe(1.0), \+ maybe(0, 5), random_numlist(1.0, 1, 2, [1, 2]).
test(a_seed_is_an_integer, error(type_error(integer, a))) :- set_random(seed(a)).

:- end_tests(random).
