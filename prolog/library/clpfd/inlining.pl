% In a program that imports library(clpfd), a comparison is compiled to ordinary arithmetic for the
% case in which its variables turn out to be integers. X #= Y * 2 becomes
%
%     ( integer(Y), var(X) -> X is Y * 2 ; integer(X), integer(Y) -> X =:= Y * 2 ; the constraint )

:- module(fd_inlining, []).

:- use_module(hornstrap(system/namespaces)).
:- use_module(notation).

imports:library_alias(clpz, clpfd).

expanders:goal_rule(clpfd, Goal, Module, Inlined) :-
    Goal =.. [Operator, Left, Right],
    arithmetic(Operator, Test),
    atom_concat('$clpfd:', Operator, Constraint),
    flat_name(Module, Operator, 2, Flat),
    \+ is_own(Flat),
    evaluable(Left, PlainLeft, LeftGuards, []),
    evaluable(Right, PlainRight, RightGuards, []),
    append(LeftGuards, RightGuards, Guards),
    Compare =.. [Test, PlainLeft, PlainRight],
    General =.. [Constraint, Left, Right],
    guarded(Guards, Compare, General, Otherwise),
    (   Operator == (#=)
    ->  solved_for(PlainRight, PlainLeft, LeftGuards, Otherwise, Reversed),
        solved_for(PlainLeft, PlainRight, RightGuards, Reversed, Inlined)
    ;   Inlined = Otherwise
    ).

% The program has its own definition.
is_own(Flat) :-
    '$predicate'(Flat, 2, Kind, false, _),
    Kind \== undefined,
    \+ is_bridge(Flat, 2).

arithmetic(#=, =:=).
arithmetic(#\=, =\=).
arithmetic(#<, <).
arithmetic(#>, >).
arithmetic(#=<, =<).
arithmetic(#>=, >=).

% Plain has the value of Expression under is/2, if the tests that the rule describes succeed.
evaluable(Expression, Plain) -->
    (   { var(Expression) }
    ->  { Plain = Expression },
        [integer(Expression)]
    ;   { integer(Expression) }
    ->  { Plain = Expression }
    ;   { Expression = #(Plain) ; Expression = ?(Plain) }
    ->  { var(Plain) },
        [integer(Plain)]
    ;   { compound(Expression),
          Expression =.. [Name|Arguments],
          same_length(Arguments, Operands),
          Plain =.. [Name|Operands],
          defined_if(Plain, Tests)
        },
        foldl(evaluable, Arguments, Operands),
        foldl(test, Tests)
    ).

test(Test) -->
    (   { ground(Test),
          Test =.. [_, Left, _],
          integer(Left),
          call(Test)
        }
    ->  []
    ;   [Test]
    ).

defined_if(_ + _, []).
defined_if(_ - _, []).
defined_if(_ * _, []).
defined_if(- _, []).
defined_if(abs(_), []).
defined_if(sign(_), []).
defined_if(min(_, _), []).
defined_if(max(_, _), []).
defined_if(_ /\ _, []).
defined_if(_ \/ _, []).
defined_if(xor(_, _), []).
defined_if(_ << _, []).
defined_if(_ >> _, []).
defined_if(_ // Y, [Y =\= 0]).
defined_if(_ div Y, [Y =\= 0]).
defined_if(_ mod Y, [Y =\= 0]).
defined_if(_ rem Y, [Y =\= 0]).
defined_if(_ ^ Y, [Y >= 0]).

% If Side is a variable, perhaps plus or minus an integer, it can be computed from Other.
solved_for(Side, Other, Guards, Else, Goal) :-
    (   isolated(Side, Other, Variable, Value),
        \+ ( member(Guard, Guards), Guard == integer(Variable) )
    ->  append(Guards, [var(Variable)], Tests),
        guarded(Tests, Variable is Value, Else, Goal)
    ;   Goal = Else
    ).

isolated(Side, Other, Variable, Value) :-
    (   var(Side)
    ->  Variable = Side,
        Value = Other
    ;   (   Side = Variable + Step,
            Value = Other - Step
        ;   Side = Variable - Step,
            Value = Other + Step
        ),
        var(Variable),
        integer(Step)
    ).

guarded(Guards, Then, Else, Goal) :-
    list_to_set(Guards, Tests),
    (   Tests = [First|Others]
    ->  foldl(and, Others, First, Condition),
        Goal = (Condition -> Then ; Else)
    ;   Goal = Then
    ).

and(Test, Condition, (Condition, Test)).
