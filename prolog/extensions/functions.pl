% Functional notation: define by f(X) := Value, and use f(X) as an argument
%
%     factorial(0) := 1.
%     factorial(N) := eval(N * factorial(eval(N - 1))) :- N > 0.
%
%     ?- X = factorial(5).
%
% `Head := Value` defines the predicate with one more argument, here factorial/2. From that clause on,
% a term factorial(_) in an argument of a goal, or in a Value, is computed before the goal is called.
% `:- function(Name/Arity)` does the same for a predicate that is defined later or by plain clauses.
% eval(Expression) is the value of arithmetic, and quote(Term) is Term as it is written. A whole Value
% may be (Condition -> Value1 ; Value2).
% It is all done while the program is read, so it costs nothing when the program runs.

:- module(functions, [op(990, xfx, :=), op(1150, fx, function)]).

:- extension_hook(term_expansion, defined).
:- extension_hook(goal_expansion, flattened).

:- dynamic(is_function/2).

defined((:- function(Functions)), []) :-
    declare(Functions).
defined((Call := Value), Clause) :-
    defined((Call := Value :- true), Clause).
defined((Definition :- Guard), (Head :- Body)) :-
    subsumes_term(_ := _, Definition),
    Definition = (Call := Value),
    must_be(callable, Call),
    functor(Call, Name, Arity),
    declare(Name/Arity),
    with_result(Call, Result, Head),
    (   Guard == true
    ->  phrase(result(Value, Result), Goals),
        conjunction(Goals, Body)
    ;   Body = (Guard, Computation),
        computation(Value, Result, Computation)
    ).

declare(Functions) :-
    must_be(nonvar, Functions),
    (   Functions == []
    ->  true
    ;   ( Functions = [First|Rest] ; Functions = (First, Rest) )
    ->  declare(First),
        declare(Rest)
    ;   Functions = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        retractall(is_function(Name, Arity)),
        assertz(is_function(Name, Arity))
    ;   type_error(predicate_indicator, Functions)
    ).

with_result(Call, Result, Goal) :-
    Call =.. Parts,
    append(Parts, [Result], All),
    Goal =.. All.

% Goal binds Result only when it runs, so that a cut or a condition before it decides first.
computation(Value, Result, Goal) :-
    phrase(result(Value, Own), Goals),
    (   var(Own),
        Goals \== []
    ->  Own = Result,
        conjunction(Goals, Goal)
    ;   conjunction([Result = Own|Goals], Goal)
    ).

result(Value, Result) -->
    (   { subsumes_term((_ -> _ ; _), Value) }
    ->  { Value = (Condition -> Then ; Else),
          computation(Then, Result, ThenGoal),
          computation(Else, Result, ElseGoal)
        },
        [(Condition -> ThenGoal ; ElseGoal)]
    ;   value(Value, Result)
    ).

% The goals that compute the Value of Term, innermost first.
value(Term, Value) -->
    (   { \+ callable(Term) }
    ->  { Value = Term }
    ;   { Term = quote(Quoted) }
    ->  [functions:same(Quoted, Value)]
    ;   with_values(Term, Plain),
        (   { Plain = eval(Expression) }
        ->  [Value is Expression]
        ;   { functor(Plain, Name, Arity),
              is_function(Name, Arity)
            }
        ->  { with_result(Plain, Value, Goal) },
            [Goal]
        ;   { Value = Plain }
        )
    ).

with_values(Term, Plain) -->
    { Term =.. [Name|Arguments] },
    foldl(value, Arguments, Values),
    { Plain =.. [Name|Values] }.

same(Term, Term).

flattened(Goal, Flat) :-
    \+ subsumes_term(functions:_, Goal),
    phrase(goal(Goal, Plain), [First|Others]),
    append([First|Others], [Plain], Goals),
    conjunction(Goals, Flat).

% An argument that is itself a goal is left for its own turn.
goal(Goal, Plain) -->
    (   { \+ compound(Goal) }
    ->  { Plain = Goal }
    ;   { Goal = Module:Inner }
    ->  { Plain = Module:Own },
        goal(Inner, Own)
    ;   { predicate_property(user:Goal, meta_predicate(Declaration)) }
    ->  { Goal =.. [Name|Arguments],
          Declaration =.. [_|Modes]
        },
        foldl(argument, Modes, Arguments, Values),
        { Plain =.. [Name|Values] }
    ;   with_values(Goal, Plain)
    ).

argument(Mode, Argument, Value) -->
    (   { memberchk(Mode, [+, -, ?, *]) }
    ->  value(Argument, Value)
    ;   { memberchk(Mode, [0, ^, //]) ; subsumes_term(_ >> _, Argument) ; subsumes_term((_ :- _), Argument) }
    ->  { Value = Argument }
    ;   goal(Argument, Value)
    ).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).
