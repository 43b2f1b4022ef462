% Grammar rules, and an operator of the program's own.

:- op(700, xfx, yields).

product(Value) -->
    [First],
    factors(First, Value).

factors(Value0, Value) -->
    [times, Factor],
    !,
    { Value1 is Value0 * Factor },
    factors(Value1, Value).
factors(Value, Value) -->
    [].

Words yields Value :-
    phrase(product(Value), Words).

?- [2, times, 3, times, 7] yields Value.
?- [2, times] yields Value.
