% A goal sees the clauses that there were when it began. A large procedure is read clause by clause.

:- dynamic(token/1).
:- dynamic(square/2).

token(1).
token(2).

square(1, 1).
square(2, 4).
square(3, 9).
square(4, 16).
square(5, 25).
square(6, 36).
square(7, 49).
square(8, 64).
square(9, 81).
square(s(N), root(N)).

?- token(X), assertz(token(again(X))), asserta(token(before(X))).
?- retract(token(X)), X == 1, retract(token(2)), findall(Y, token(Y), Left).
?- square(7, Square), square(Root, 81), square(s(1), Other), \+ square(0, _).
?- square(N, _), N == 8, retract(square(9, _)), fail ; square(_, 81).
?- square(N, _), ( N == 1 -> retract(square(2, _)), fail ; ! ).
?- assertz(( twice(X, Y) :- Y is 2 * X )), twice(4, Eight).
