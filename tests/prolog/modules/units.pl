% This and shapes.pl import each other.

:- module(units, [double/2, unit/1, through_shapes/1]).

:- use_module(shapes).

double(X, Y) :- Y is 2 * X.
unit(metre).
which(units).
through_shapes(Name) :- each(which, [Name]).
