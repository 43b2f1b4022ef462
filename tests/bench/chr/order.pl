% A ring of 30 variables under a partial order: waking, and lookups by a variable.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint leq/2.

leq(X, X) <=> true.
leq(X, Y), leq(Y, X) <=> X = Y.
leq(X, Y) \ leq(X, Y) <=> true.
leq(X, Y), leq(Y, Z) ==> leq(X, Z).

ascending([Last], First) :- leq(Last, First).
ascending([X, Y|Rest], First) :- leq(X, Y), ascending([Y|Rest], First).

benchmark(Show) :-
    Ring = [First|_],
    length(Ring, 30),
    ascending(Ring, First),
    term_variables(Ring, Left),
    length(Left, Count),
    show(Show, Count).
