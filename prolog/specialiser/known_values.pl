% Arithmetic that can be done before the program runs.

:- module(known_values, [known_value/2]).

% A larger integer would take too long to compute, or too much room to print.
most_bits(1024).

%!  known_value(@Expression, -Value) is semidet.
%
%   Expression has the same Value whenever it is evaluated, and that raises no error.

known_value(Expression, Value) :-
    (   number(Expression)
    ->  Value = Expression
    ;   callable(Expression),
        Expression =.. [Name|Arguments],
        \+ memberchk(Name, [random, random_float, cputime, realtime, inf, infinite, nan]),
        maplist(known_value, Arguments, Values),
        Operation =.. [Name|Values],
        \+ is_explosive(Operation),
        catch(Value is Operation, error(_, _), fail),
        most_bits(Bits),
        (   integer(Value)
        ->  abs(Value) >> Bits =:= 0
        ;   true
        )
    ).

is_explosive(Operation) :-
    Operation =.. [Name, _, Exponent],
    memberchk(Name, [**, ^, <<, >>]),
    most_bits(Bits),
    abs(Exponent) > Bits.
