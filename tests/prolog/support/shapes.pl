% A module whose clauses the database tests read.

:- module(shapes, [area/2, own_body/1]).

:- dynamic(side/1).

area(square(Side), Area) :-
    (   squared(Side, Area)
    ->  true
    ;   call(squared, 0, Area)
    ).

squared(X, Y) :-
    Y is X * X.

own_body(Body) :-
    clause(own_body(_), Body).
