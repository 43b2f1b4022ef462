:- use_extension(toy).

colour(red).
colour(green).

pick(X) :- colour(X), tagcut(pick(_)).
pick(none).

deep(X) :- colour(X), deeper.
deeper :- colour(_), tagcut(deep(_)), member(_, [1, 2]).

give_up(X) :- colour(X), tagfail(give_up(_)).
give_up(none).

leave(X) :- colour(X), tagexit(leave(_)), fail.

nested(0, Found) :- ancestor(nested(Found, _)).
nested(N, Found) :- N > 0, M is N - 1, tag(nested(M, Found)).

outer(X) :- colour(X), tag(inner).
inner :- tagcut(outer(_)), ancestor(inner).

spin(0) :- !.
spin(N) :- colour(_), tagcut(spin(_)), M is N - 1, spin(M).

reading(Text, Goal) :-
    current_input(Old),
    setup_call_cleanup(( open_string(Text, In), set_input(In) ), Goal, ( set_input(Old), close(In) )).

:- begin_tests(toy).

test(sum_finds_any_one, A-B-C == 3-4-7) :- sum(A, 4, 7), sum(3, B, 7), sum(3, 4, C), sum(3, 4, 7), \+ sum(3, 4, 8).
test(sum_needs_two, error(instantiation_error)) :- sum(_, _, 1).
test(sum_needs_integers, error(type_error(integer, a))) :- sum(a, 1, _).
test(prod_finds_any_one, [A, B, C, D] == [3, 5, 2, 17]) :-
    prod(A, 5, 2, 17), prod(3, B, 2, 17), prod(3, 5, C, 17), prod(3, 5, 2, D).
test(prod_divides, [Q, R, P, S] == [3, 2, 3, 2]) :- prod(Q, 5, R, 17), prod(5, P, S, 17).
test(prod_has_no_fractions) :- \+ prod(_, 5, 1, 17), \+ prod(_, 0, _, 17), \+ prod(0, _, 1, 17).
test(less_compares_integers) :- less(1, 2), \+ less(2, 2).
test(ordchr_goes_both_ways, N-C == 97-b) :- ordchr(N, a), ordchr(98, C).
test(the_last_character_stays, [A, B, C, D] == [x, x, y, end_of_file]) :-
    reading(xy, ( rch, lastch(A), lastch(B), rch, lastch(C), rch, lastch(D) )).
test(wch_writes, Text == ab) :- with_output_to(atom(Text), ( wch(a), wch(b) )).
test(tag_is_call, all(X == [red, green])) :- tag(colour(X)).
test(the_nearest_ancestor_counts, all(N == [0])) :- nested(3, N).
test(an_ancestor_must_match, X == red) :- tag(( X = red, tag(ancestor(( red = _, _ ))) )).
test(a_finished_call_is_no_ancestor, fail) :- tag(true), ancestor(_).
test(with_no_ancestor_they_fail, fail) :- tagcut(_) ; tagexit(_) ; tagfail(_).
test(tagcut_removes_the_clauses_too, all(X == [red])) :- tag(pick(X)).
test(tagcut_keeps_earlier_and_later_choices, all(N-X == [1-red, 1-red, 2-red, 2-red])) :- member(N, [1, 2]), tag(deep(X)).
test(tagcut_passes_other_marks, all(X == [red])) :- tag(outer(X)).
test(tagcut_in_a_loop_leaves_nothing, Det == true) :- call_det(tag(spin(300)), Det).
test(tagfail_fails_the_call, all(X == [after])) :- tag(give_up(X)) ; X = after.
test(tagexit_keeps_bindings_and_choices, all(X == [red, green])) :- tag(leave(X)), \+ ancestor(_).

:- end_tests(toy).
