% Arithmetic on small integers, which the interpreter does itself, and the rest, which its host does.

small(X, Y, [Sum, Difference, Product, Bits, Half, Quotient, Remainder]) :-
    Sum is X + Y,
    Difference is X - Y,
    Product is X * Y,
    Bits is X /\ Y,
    Half is X >> 1,
    Quotient is X // Y,
    Remainder is X mod Y.

value(Expression, Value) :-
    Value is Expression.

less(X, Y) :-
    X < Y.

unbound(Value) :-
    Value is _ + 1.

listed(X, Value) :-
    Value is [X, X] + 1.

?- unbound(Value).
?- listed(1, Value).
?- small(17, 5, Results) ; small(-17, 5, Results).
?- small(1, 0, Results).
?- value(2 ** 100 + max(1, 2), Big), value(sqrt(2.25) / 2, Float).
?- value(foo + 1, _).
?- value(_ + 1, _).
?- less(1.5, 2), \+ less(2, 1.5).
?- less(a, 1).
