% A variable may be bound to a term that holds it, unless the occurs check is on.

same(Term, Term).

nest(Term, inside(Term)).

cycle_copies :-
    same(Cycle, f(Cycle, _)),
    findall(Cycle, true, [f(f(_, X), Y)]),
    X == Y.

?- \+ \+ same(X, s(X)).
?- same(X, s(X)).
?- cycle_copies.
?- unify_with_occurs_check(f(X, Y), f(Y, g(X))).
?- unify_with_occurs_check(f(X, Y), f(Y, g(_))), nonvar(X).
?- set_prolog_flag(occurs_check, true), ( same(X, s(X)) ; nest(X, X) ; same(X, s(_)) ).
