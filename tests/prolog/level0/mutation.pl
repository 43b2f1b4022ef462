:- use_module('../support/outcomes').

:- begin_tests(mutation).

test(setarg_is_undone_by_backtracking) :-
    functor(Term, f, 1),
    arg(1, Term, a),
    gives(setarg(1, Term, b), Term, [f(b)]),
    Term == f(a).
test(nb_setarg_outlives_backtracking) :-
    Term = f([]),
    forall(between(1, 3, N), ( arg(1, Term, Ns), nb_setarg(1, Term, [N|Ns]) )),
    Term == f([3, 2, 1]).
test(a_duplicate_changes_alone) :-
    Term = f(a),
    duplicate_term(Term, Copy),
    setarg(1, Copy, b),
    Term == f(a).
test(a_global_term_changes_in_place) :-
    nb_setval(total, sum(0)),
    forall(between(1, 3, N), ( nb_getval(total, Sum), arg(1, Sum, Old), New is Old + N, nb_setarg(1, Sum, New) )),
    nb_getval(total, sum(6)).
test(the_place_is_checked) :-
    fails(setarg(2, f(a), b)),
    fails(nb_setarg(100000000000000000000, f(a), b)),
    raises(setarg(1, a, b), type_error(compound, a)),
    raises(nb_setarg(_, f(a), b), instantiation_error).

test(same_term_is_identity) :- T = f(X), U =.. [f, X], same_term(T, T), \+ same_term(T, U).

:- end_tests(mutation).
