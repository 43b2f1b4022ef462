% Type tests and the standard order of terms.

kind(Term, variable) :- var(Term).
kind(Term, bound) :- nonvar(Term).
kind(Term, atom) :- atom(Term).
kind(Term, integer) :- integer(Term).
kind(Term, float) :- float(Term).
kind(Term, number) :- number(Term).
kind(Term, atomic) :- atomic(Term).
kind(Term, compound) :- compound(Term).
kind(Term, callable) :- callable(Term).

order(A, B, ==) :- A == B.
order(A, B, \==) :- A \== B.
order(A, B, @<) :- A @< B.
order(A, B, @>) :- A @> B.
order(A, B, @=<) :- A @=< B.
order(A, B, @>=) :- A @>= B.

value(A, B, =:=) :- A =:= B.
value(A, B, =\=) :- A =\= B.
value(A, B, <) :- A < B.
value(A, B, >) :- A > B.
value(A, B, =<) :- A =< B.
value(A, B, >=) :- A >= B.

?- kind(_, Kind) ; kind(a, Kind) ; kind(1, Kind) ; kind(1.5, Kind) ; kind([a], Kind).
?- order(f(a, 1), f(a, 2), Test) ; order(f(X), f(X), Test) ; order(g(a), z, Test).
?- order(_, 1, @<), order(1, a, @<), order(z(a), a(a, a), @<), order(f(b), g(a), @<).
?- value(1, 2, Test) ; value(2, 2, Test) ; value(3, 2, Test) ; value(2, 2.0, Test).
