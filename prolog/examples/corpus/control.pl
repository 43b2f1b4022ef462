% The control constructs, in a clause and as a goal that is built at run time.

side(left).
side(right).

either(X) :- ( X = first ; side(X) ; fail ).
if_only(X) :- ( side(X) -> true ).
if_else(X, Y) :- ( side(X) -> Y = then ; Y = else ).
soft_only(X) :- ( side(X) *-> true ).
soft_else(X, Y) :- ( side(X) *-> Y = then ; Y = else ).
soft_deep(X, Y) :- ( side(X), side(Y) *-> X \== Y ; true ).
neither(X) :- \+ ( side(X) ; X == up ).
tests(X, Y) :- ( atom(X), X @< m -> Y = early ; Y = late ).
run(Goal) :- Goal.

?- either(X).
?- if_only(X) ; if_only(up).
?- if_else(X, Y) ; if_else(up, Y).
?- soft_only(X) ; soft_else(X, Y) ; soft_else(left, Y) ; soft_else(up, Y).
?- soft_deep(X, Y).
?- side(X), X == left *-> true ; X = none.
?- neither(down), \+ neither(up), \+ neither(_).
?- tests(left, X), tests(right, Y), tests(1, Z).
?- run(( side(X) *-> true ; X = none )), call(if_else, X, Y), call(=(Z), X).
