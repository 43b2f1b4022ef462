% Turns two alternatives that exclude one another into an if-then-else, which leaves no choice point:
%
%     p([X|Xs]) :- X < 0, q(Xs).            p([X|Xs]) :-
%     p([X|Xs]) :- X >= 0, r(Xs).               ( X < 0 -> q(Xs) ; r(Xs) ).
%
% Outside is a term with the variables that occur around some code.

:- module(determinism, [with_fewer_choices/2]).

:- use_module(equations).
:- use_module(knowledge).
:- use_module(residual_code).

% An alternative is only written twice if it has no more steps than this.
most_steps_repeated(5).

%!  with_fewer_choices(+Procedure0, -Procedure) is det.
%
%   Procedure does the same as Procedure0. One that an annotation has asked for keeps its clauses.

with_fewer_choices(procedure(Id, Parameters, Code0, Goal, Reason), procedure(Id, Parameters, Code, Goal, Reason)) :-
    (   Reason == annotated
    ->  Code = Code0
    ;   decided(Code0, Parameters, Code)
    ).

decided(done, _, done).
decided(fail, _, fail).
decided(then(Step0, Rest0), Outside, then(Step, Rest)) :-
    (   Step0 = code(Inner0)
    ->  decided(Inner0, Outside-Rest0, Inner),
        Step = code(Inner)
    ;   Step = Step0
    ),
    decided(Rest0, Outside-Step, Rest).
decided(if(Arrow, Test, Then0, Else0), Outside, if(Arrow, Test, Then, Else)) :-
    decided(Then0, Outside-Test, Then),
    decided(Else0, Outside, Else).
decided(or(First0, Others0), Outside, Code) :-
    (   Others0 = or(Second0, Later0)
    ->  true
    ;   Second0-Later0 = Others0-fail
    ),
    decided(First0, Outside, First),
    (   Second0 = then(_, _),
        merged(First, Second0, Outside, Both)
    ->  decided(Later0, Outside, Later),
        either(Both, Later, Code)
    ;   decided(Others0, Outside, Others),
        Code = or(First, Others)
    ).

merged(First0, Second0, Outside, Code) :-
    opening(First0, FirstEquations, FirstRest),
    opening(Second0, SecondEquations, SecondRest),
    (   select(unify(Variable, Left), FirstEquations, FirstOthers),
        occurs_in(Outside, Variable),
        select(unify(Same, Right), SecondEquations, SecondOthers),
        Same == Variable,
        common_shape(Left, Right, Shape)
    ->  after_shape(Shape, Left, FirstOthers, FirstRest, Outside, First),
        after_shape(Shape, Right, SecondOthers, SecondRest, Outside, Second),
        merged(First, Second, Outside-Shape, Rest),
        Code = then(unify(Variable, Shape), Rest)
    ;   tested(FirstEquations, FirstRest, Test, Then),
        tested(SecondEquations, SecondRest, Opposite, Else),
        are_opposite(Test, Opposite)
    ->  Code = if(->, Test, Then, Else)
    ;   (   unequal_and_equal(First0, Second0, Outside, Left, Right, Unequal, Equal)
        ;   unequal_and_equal(Second0, First0, Outside, Left, Right, Unequal, Equal)
        )
    ->  Code = if(->, then(goal(Left == Right), done), Equal,
                  if(->, if(->, then(unify(Left, Right), done), fail, done), Unequal, or(First0, Second0)))
    ).

opening(Code, Equations, Rest) :-
    (   Code = then(Step, More),
        ( Step = unify(_, _) ; Step = give(_, _) )
    ->  Equations = [Step|Others],
        opening(More, Others, Rest)
    ;   Equations = [],
        Rest = Code
    ).

common_shape(Left, Right, Shape) :-
    nonvar(Left),
    nonvar(Right),
    functor(Left, Name, Arity),
    functor(Right, Name, Arity),
    functor(Shape, Name, Arity).

after_shape(Shape, Term, Equations, Rest, Outside, Code) :-
    Shape =.. [_|Variables],
    Term =.. [_|Arguments],
    foldl(equation, Variables, Arguments, Steps, Equations),
    run_code(Steps, Rest, Whole),
    term_variables(Outside-Shape, Around),
    simplified(Around, Whole, Code).

equation(Variable, Term, [unify(Variable, Term)|Steps], Steps).

% A test may only go before the equations if they cannot fail, and do not concern it.
tested(Equations, Code0, Test, Code) :-
    (   Code0 = then(goal(Goal), Rest)
    ->  Test = then(goal(Goal), done)
    ;   Code0 = if(->, Negated, fail, Rest)
    ->  Test = if(->, Negated, fail, done)
    ;   Code0 = then(code(Test), Rest)
    ),
    forall(member(Equation, Equations),
           ( Equation = give(Output, _), \+ occurs_in(Test, Output) )),
    run_code(Equations, Rest, Code).

are_opposite(Test, Opposite) :-
    (   Test = then(goal(Goal), done),
        is_test(Goal),
        (   Opposite == if(->, Test, fail, done)
        ;   Goal =.. [Name, Left, Right],
            opposite(Name, Other, Turned),
            ( Negation =.. [Other, Left, Right] ; Negation =.. [Turned, Right, Left] ),
            Opposite == then(goal(Negation), done)
        )
    ->  true
    ).

% A comparison, its negation, and its negation with the sides exchanged.
opposite(<, >=, =<).
opposite(>=, <, >).
opposite(>, =<, >=).
opposite(=<, >, <).
opposite(=:=, =\=, =\=).
opposite(=\=, =:=, =:=).
opposite(==, \==, \==).
opposite(\==, ==, ==).
opposite(@<, @>=, @=<).
opposite(@>=, @<, @>).
opposite(@>, @=<, @>=).
opposite(@=<, @>, @<).

% One alternative needs Left \== Right and the other Left = Right. Both may still apply if a variable is
% unbound, so they stay as the last resort.
unequal_and_equal(One, Other, Outside, Left, Right, Unequal, Equal) :-
    opening(One, Before, then(goal(Left \== Right), OneRest)),
    opening(Other, Equations, OtherRest),
    select(unify(Variable, Term), Equations, Others),
    ( Variable-Term == Left-Right ; Variable-Term == Right-Left ),
    term_variables(Outside, Around),
    other_variables(Around, Left-Right, []),
    maplist(is_short, [One, Other]),
    run_code(Before, OneRest, Unequal),
    run_code(Others, OtherRest, Equal).

is_short(Code) :-
    steps(Code, Steps),
    length(Steps, Count),
    most_steps_repeated(Most),
    Count =< Most.
