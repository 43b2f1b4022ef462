% How far a cut reaches: to its clause, but not out of call/1, a condition or a negation.

digit(1).
digit(2).
digit(3).

lowest(X) :- digit(X), !.
lowest(never).

then_more(X, Y) :- digit(X), !, digit(Y).

in_branch(X) :- ( digit(X), X >= 2, ! ; X = none ).
in_branch(never).

in_then(X) :- digit(X), ( X > 1 -> ! ; true ).
in_else(X) :- digit(X), ( X < 2 -> true ; ! ).

in_call(X) :- digit(X), call(!).
in_condition(X, Y) :- digit(X), ( digit(Y), !, Y > 1 -> true ; Y = else ).
in_negation(X) :- digit(X), \+ ( digit(Y), !, Y > 1 ).

?- digit(Outer), lowest(X).
?- then_more(X, Y).
?- in_branch(X).
?- in_then(X) ; in_else(X).
?- in_call(X).
?- in_condition(X, Y).
?- in_negation(X).
?- Goal = ( digit(X), X > 1, ! ), ( Goal ; X = after ).
