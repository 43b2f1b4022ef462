% A program's own arithmetic functions. Where one is written in is/2 or a comparison, a call to its predicate
% is put before that goal. So other arithmetic costs what it did, and a goal that is built at run time does not
% know the function. The role `function` of extensions makes the other choice.

:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2, current_arithmetic_function/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/imports)).

:- meta_predicate
    arithmetic_function(:),
    arithmetic_expression_value(:, -),
    current_arithmetic_function(:).

:- dynamic(function/3).                         % Name, Arity, Module

%!  arithmetic_function(:Indicator) is det.
%
%   Name/Arity is a function in the text that follows, in this module or, if that is `user`, in all. The
%   predicate Name/Arity+1 gives its value in the last argument.

arithmetic_function(Qualified) :-
    unqualified(Qualified, user, Module, Written),
    checked_indicator(Written, arithmetic_function/1, Name/Arity),
    retractall(function(Name, Arity, Module)),
    assertz(function(Name, Arity, Module)),
    switch_on(arithmetic_functions, Module).

expanders:goal_rule(arithmetic_functions, Goal, Module, Goals) :-
    Goal =.. [Name, Left0, Right0],
    (   Name == is
    ->  Left = Left0,
        lifted(Module, Right0, Right, Goals, Plain)
    ;   memberchk(Name, [<, >, =<, >=, =:=, =\=]),
        foldl(lifted(Module), [Left0, Right0], [Left, Right], Goals, Plain)
    ),
    Plain =.. [Name, Left, Right],
    Goals \== Plain.

% Goals, up to Rest, compute the program's functions in Expression, and Plain has their values.
lifted(Module, Expression, Plain, Goals, Rest) :-
    (   \+ callable(Expression)
    ->  Plain-Goals = Expression-Rest
    ;   Expression =.. [Name|Arguments],
        (   own_function(Expression, Module, Owner)
        ->  foldl(operand(Module), Arguments, Values, Goals, (Owner:Call, Rest)),
            append(Values, [Plain], All),
            Call =.. [Name|All]
        ;   foldl(lifted(Module), Arguments, Operands, Goals, Rest),
            Plain =.. [Name|Operands]
        )
    ).

operand(Module, Expression, Value, Goals, Rest) :-
    (   callable(Expression)
    ->  lifted(Module, Expression, Plain, Goals, (Value is Plain, Rest))
    ;   Value-Goals = Expression-Rest
    ).

own_function(Expression, Module, Owner) :-
    functor(Expression, Name, Arity),
    member(Owner, [Module, user]),
    function(Name, Arity, Owner),
    !.

%!  arithmetic_expression_value(:Expression, -Value) is semidet.
%
%   As is/2 with its arguments exchanged, and with the program's functions.

arithmetic_expression_value(Qualified, Value) :-
    unqualified(Qualified, user, Module, Expression),
    lifted(Module, Expression, Plain, Goals, Value is Plain),
    call(Goals).

%!  current_arithmetic_function(:Head) is semidet.
%
%   The name and arity of Head are those of a function.

current_arithmetic_function(Qualified) :-
    unqualified(Qualified, user, Module, Head),
    need(callable, Head, current_arithmetic_function/1),
    (   own_function(Head, Module, _)
    ->  true
    ;   functor(Head, Name, Arity),
        functor(Probe, Name, Arity),
        catch(_ is Probe, error(Formal, _), true),
        \+ subsumes_term(type_error(evaluable, _), Formal)
    ).

% Programs call this as arithmetic:evaluable/1.
evaluable(Head) :-
    callable(Head),
    current_arithmetic_function(Head).
