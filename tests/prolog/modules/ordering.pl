:- module(ordering, [leq/2]).

:- use_module(library(chr)).
:- chr_option(optimize, full).
:- chr_constraint leq(?, ?).

leq(X, X) <=> true.
leq(X, Y), leq(Y, X) <=> X = Y.
leq(X, Y) \ leq(X, Y) <=> true.
leq(X, Y), leq(Y, Z) ==> leq(X, Z).
