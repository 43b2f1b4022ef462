% Arithmetic that can be done before the program runs.

:- module(known_values, [known_value/2, known_comparison/2]).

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

%!  known_comparison(+Goal, -Truth) is semidet.
%
%   Goal compares two known values, and so is the same as Truth, which is `true` or `fail`.

known_comparison(Goal, Truth) :-
    Goal =.. [Name, Left, Right],
    memberchk(Name, [<, >, =<, >=, =:=, =\=]),
    known_value(Left, LeftValue),
    known_value(Right, RightValue),
    (   catch(call(Name, LeftValue, RightValue), error(_, _), Raised = true)
    ->  var(Raised),
        Truth = true
    ;   Truth = fail
    ).
