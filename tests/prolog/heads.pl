% How a call's arguments meet a clause's head. The interpreter lays them in the frame with '$overlay'/3.

last_is_first(X, _, X).
inside_first([X|_], X).
inside_last(X, [X|_]).
only_last(_, _, end).

:- begin_tests(heads).

test(a_repeated_argument_is_unified, X == 1) :- last_is_first(1, 2, X).
test(a_repeated_argument_can_clash, fail) :- last_is_first(1, 2, 3).
test(an_argument_may_first_occur_inside_an_earlier_one, L =@= [a|_]) :- inside_first(L, a).
test(an_argument_may_occur_again_inside_a_later_one, X == a) :- inside_last(X, [a]).
test(a_pattern_after_variables_is_matched, all(X == [end])) :- member(X, [start, end]), only_last(1, 2, X).
test(overlay_keeps_the_later_arguments, T-C =@= f(a, b, Z)-f(x, b, Z)) :- T = f(a, b, _), '$overlay'([x], T, C).
test(overlay_may_cover_all_or_nothing, A-B == [x|y]-f(a)) :- '$overlay'([x, y], [a], A), '$overlay'([], f(a), B).
test(overlay_needs_a_list_that_fits_a_compound, fail) :-
    Cycle = [x|Cycle],
    member(Values-Term, [[x, y]-f(a), [x|_]-f(a, b), x-f(a), Cycle-f(a), []-atom, []-_]),
    '$overlay'(Values, Term, _).

:- end_tests(heads).
