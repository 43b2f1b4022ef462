% Wide terms whose arguments are all one term. A walk that began again at each argument would not end.

wide(Argument, Term) :-
    length(Arguments, 500000),
    maplist(=(Argument), Arguments),
    Term =.. [f|Arguments].

around_a_list(Term) :-
    numlist(1, 500000, List),
    wide(List, Term).

:- begin_tests(sharing).

test(arguments_that_are_the_term_itself_unify) :- wide(A, A), wide(B, B), A = B.
test(arguments_that_share_a_list_unify) :- around_a_list(A), around_a_list(B), A = B.
test(a_clash_after_them_is_found, fail) :- around_a_list(A), around_a_list(B), g(A, 1) = g(B, 2).

:- end_tests(sharing).
