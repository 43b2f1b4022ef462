% In a program that imports library(clpfd), a comparison is compiled to ordinary arithmetic for the
% case in which its variables turn out to be integers. X #= Y * 2 becomes
%
%     ( integer(Y), var(X) -> X is Y * 2 ; integer(X), integer(Y) -> X =:= Y * 2 ; the constraint )
%
% In a short clause, the goals that follow are then copied into the first branch. There they know
% which variables are integers, and a new variable needs no place on the heap.

:- module(fd_inlining, []).

:- use_module(hornstrap(system/database/inlined_goals)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(notation).

file_directives:library_alias(clpz, clpfd).

expanders:goal_rule(clpfd, Goal, Module, Inlined) :-
    Goal =.. [Operator, Left, Right],
    arithmetic(Operator, Test),
    flat_name(Module, Operator, 2, Flat),
    \+ is_own(Flat),
    evaluable(Left, PlainLeft, LeftGuards, []),
    evaluable(Right, PlainRight, RightGuards, []),
    append(LeftGuards, RightGuards, Guards),
    Compare =.. [Test, PlainLeft, PlainRight],
    guarded(Guards, Compare, Goal, Otherwise),
    (   Operator == (#=)
    ->  solved_for(PlainRight, PlainLeft, LeftGuards, Otherwise, Reversed),
        solved_for(PlainLeft, PlainRight, RightGuards, Reversed, Inlined)
    ;   Inlined = Otherwise
    ).

expanders:clause_rule(clpfd, (Head :- Body), _, [(Head :- Threaded)]) :-
    fits(Body, 600, _),
    term_variables(Head, Seen),
    threaded(Body, facts([], Seen), 3, Threaded),
    Threaded \== Body.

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
    foldl(and, Tests, true, Guard),
    inlined_goal(Guard, Then, Else, Goal).

and(Test, Condition, Both) :-
    (   Condition == true
    ->  Both = Test
    ;   Both = (Condition, Test)
    ).

conjuncts(Goal) -->
    (   { Goal == true }
    ->  []
    ;   { Goal = (First, Second) }
    ->  conjuncts(First),
        conjuncts(Second)
    ;   [Goal]
    ).

% Term has no more than Room0 parts.
fits(Term, Room0, Room) :-
    Room0 > 0,
    Room1 is Room0 - 1,
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        foldl(fits, Arguments, Room1, Room)
    ;   Room = Room1
    ).

% Facts is facts(Integers, Seen): the variables known to be integers before Body, and all that have
% occurred. At most Copies more branches may take a copy of what follows them.
threaded(Body, Facts, Copies, Threaded) :-
    (   var(Body)
    ->  Threaded = Body
    ;   inlined_goal(_, _, _, Body)
    ->  threaded_comparison(Body, true, Facts, Copies, Threaded)
    ;   Body = (First, Rest)
    ->  (   Copies > 0,
            nonvar(First),
            inlined_goal(_, _, _, First)
        ->  threaded_comparison(First, Rest, Facts, Copies, Threaded)
        ;   after(First, Facts, Later),
            Threaded = (First, NewRest),
            threaded(Rest, Later, Copies, NewRest)
        )
    ;   Body = (If -> Then)
    ->  after(If, Facts, Later),
        Threaded = (If -> NewThen),
        threaded(Then, Later, Copies, NewThen)
    ;   Body = (Either ; Or)
    ->  Threaded = (NewEither ; NewOr),
        threaded(Either, Facts, Copies, NewEither),
        threaded(Or, Facts, Copies, NewOr)
    ;   Threaded = Body
    ).

after(Goal, facts(Integers, Seen0), facts(Integers, Seen)) :-
    term_variables(Seen0-Goal, Seen).

threaded_comparison(Goal, Rest, Facts, Copies, Threaded) :-
    inlined_goal(Guard, Short, Source, Goal),
    conjuncts(Guard, Tests, []),
    Facts = facts(Integers0, Seen),
    (   member(Test, Tests),
        verdict(Test, Facts, false)
    ->  followed(Source, Rest, Remaining),
        threaded(Remaining, Facts, Copies, Threaded)
    ;   exclude(is_settled(Facts), Tests, Open),
        term_variables(Integers0-Short, Integers),
        after(Goal, facts(Integers, Seen), Later),
        Branch = (Short, NewRest),
        % Integers are only known inside a branch, whose other arm has the source.
        (   Open == [],
            Integers0 \== []
        ->  Threaded = Branch,
            threaded(Rest, Later, Copies, NewRest)
        ;   Fewer is Copies - 1,
            threaded(Rest, Later, Fewer, NewRest),
            followed(Source, Rest, Otherwise),
            guarded(Open, Branch, Otherwise, Threaded)
        )
    ).

followed(Goal, Rest, Both) :-
    (   Rest == true
    ->  Both = Goal
    ;   Both = (Goal, Rest)
    ).

is_settled(Facts, Test) :-
    verdict(Test, Facts, true).

% The outcome of a type test, if Facts decide it.
verdict(Test, facts(Integers, Seen), Truth) :-
    Test =.. [Type, Variable],
    (   is_among(Integers, Variable)
    ->  Known = integer
    ;   \+ is_among(Seen, Variable),
        Known = var
    ),
    (   Known == Type
    ->  Truth = true
    ;   Truth = false
    ).

is_among(Variables, Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.
