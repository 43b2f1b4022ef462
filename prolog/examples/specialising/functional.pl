% An interpreter for a small functional language, with annotations for the specialiser.
%
%     hornstrap specialise functional.pl -q 'run([fun(square, [x], x * x)], square, [X], Y)'
%
% A program is a list of fun(Name, Parameters, Body). An expression is an integer, the name of a
% parameter, A + B, A - B, A * B, if(A < B, Then, Else), if(A = B, Then, Else), let(Name, Value, Body) or
% call(Name, Arguments).

run(Program, Name, Arguments, Result) :-
    definition(Program, Name, Parameters, Body),
    bound(Parameters, Arguments, Scope),
    value(Body, Scope, Program, Result).

definition([fun(Defined, Its, Text)|Others], Name, Parameters, Body) :-
    (   Defined == Name
    ->  Parameters-Body = Its-Text
    ;   definition(Others, Name, Parameters, Body)
    ).

bound([], [], []).
bound([Name|Names], [Value|Values], [Name-Value|Scope]) :-
    bound(Names, Values, Scope).

value(Integer, _, _, Integer) :-
    integer(Integer).
value(Name, Scope, _, Value) :-
    atom(Name),
    lookup(Scope, Name, Value).
value(A + B, Scope, Program, Value) :-
    values([A, B], Scope, Program, [X, Y]),
    Value is X + Y.
value(A - B, Scope, Program, Value) :-
    values([A, B], Scope, Program, [X, Y]),
    Value is X - Y.
value(A * B, Scope, Program, Value) :-
    values([A, B], Scope, Program, [X, Y]),
    Value is X * Y.
value(if(Test, Then, Else), Scope, Program, Value) :-
    (   holds(Test, Scope, Program)
    ->  value(Then, Scope, Program, Value)
    ;   value(Else, Scope, Program, Value)
    ).
value(let(Name, Expression, Body), Scope, Program, Value) :-
    value(Expression, Scope, Program, Named),
    value(Body, [Name-Named|Scope], Program, Value).
value(call(Name, Expressions), Scope, Program, Value) :-
    values(Expressions, Scope, Program, Arguments),
    run(Program, Name, Arguments, Value).

values([], _, _, []).
values([Expression|Expressions], Scope, Program, [Value|Values]) :-
    value(Expression, Scope, Program, Value),
    values(Expressions, Scope, Program, Values).

holds(A < B, Scope, Program) :-
    values([A, B], Scope, Program, [X, Y]),
    X < Y.
holds(A = B, Scope, Program) :-
    values([A, B], Scope, Program, [X, Y]),
    X =:= Y.

lookup([Bound-Its|Scope], Name, Value) :-
    (   Bound == Name
    ->  Value = Its
    ;   lookup(Scope, Name, Value)
    ).

% Each function becomes a predicate. All else depends on the text of the program alone.
:- specialise_with([ residual(run(known, known, list(unknown), unknown)),
                     unfold(definition(known, known, _, _)),
                     unfold(bound(known, known, _)),
                     unfold(value(known, known, known, _)),
                     unfold(values(known, known, known, _)),
                     unfold(holds(known, known, known)),
                     unfold(lookup(known, known, _))
                   ]).
