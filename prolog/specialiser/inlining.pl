% Reduces the number of residual predicates and of their arguments.
%
% A procedure is procedure(Id, Parameters, Code, Goal, Reason), as in the table of memo.pl.

:- module(inlining, [inlined_procedures/2, is_cheap_equation/1]).

:- use_module(equations).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(residual_code).

%!  inlined_procedures(+Roots, -Procedures) is det.
%
%   Procedures are those that the predicates Roots need, in the order in which they are first called.
%   One that is called just once has been put in the place of that call.

inlined_procedures(Roots, Procedures) :-
    reached(Roots, defined, Defined),
    foldl(callees, Defined, Calls, Roots),
    msort(Calls, Sorted),
    clumped(Sorted, Counts),
    findall(Id-once, member(Id-1, Counts), Pairs),
    list_to_assoc(Pairs, Once),
    reached(Roots, with_callees_inlined(Once), Inlined),
    without_unused_arguments(Inlined, Roots, Procedures).

defined(Id, procedure(Id, Parameters, Code, Goal, Reason)) :-
    once(definition(Id, Parameters, Code, Goal, Reason)).

:- meta_predicate(reached(+, 2, -)).

reached(Ids, Lookup, Procedures) :-
    empty_assoc(Visited),
    reached(Ids, Lookup, Visited, Procedures).

reached([], _, _, []).
reached([Id|Ids0], Lookup, Visited0, Procedures0) :-
    (   get_assoc(Id, Visited0, _)
    ->  reached(Ids0, Lookup, Visited0, Procedures0)
    ;   put_assoc(Id, Visited0, true, Visited),
        call(Lookup, Id, Procedure),
        callees(Procedure, Ids, Ids0),
        Procedures0 = [Procedure|Procedures],
        reached(Ids, Lookup, Visited, Procedures)
    ).

callees(procedure(_, _, Code, _, _)) -->
    { steps(Code, Steps) },
    foldl(callee, Steps).

callee(Step) -->
    (   { Step = call(Id, _) }
    ->  [Id]
    ;   []
    ).

with_callees_inlined(Once, Id, procedure(Id, Parameters, Code, Goal, Reason)) :-
    defined(Id, procedure(Id, Parameters, Code0, Goal, Reason)),
    simplified(Parameters, Code0, Code1),
    inlined(Code1, whole, Once, Code2),
    (   Code2 == Code1
    ->  Code = Code1
    ;   simplified(Parameters, Code2, Code)
    ).

% Place is `whole` where the code is all that is left of the predicate and no choice has been made,
% `clause` where it is all of one clause but for its head, and otherwise `inside`.
inlined(done, _, _, done).
inlined(fail, _, _, fail).
inlined(or(Left0, Right0), Place, Once, or(Left, Right)) :-
    (   Place == inside
    ->  LeftPlace = inside
    ;   LeftPlace = clause
    ),
    inlined(Left0, LeftPlace, Once, Left),
    inlined(Right0, LeftPlace, Once, Right).
inlined(if(Arrow, Test0, Then0, Else0), _, Once, if(Arrow, Test, Then, Else)) :-
    maplist(inlined_inside(Once), [Test0, Then0, Else0], [Test, Then, Else]).
inlined(then(Step0, Rest0), Place0, Once, then(Step, Rest)) :-
    (   Rest0 == done
    ->  inlined_step(Step0, Place0, Once, Step)
    ;   inlined_step(Step0, inside, Once, Step)
    ),
    (   is_cheap_equation(Step0)
    ->  Place = Place0
    ;   Place = inside
    ),
    inlined(Rest0, Place, Once, Rest).

inlined_inside(Once, Code0, Code) :-
    inlined(Code0, inside, Once, Code).

inlined_step(Step0, Place, Once, Step) :-
    (   Step0 = call(Id, Arguments),
        get_assoc(Id, Once, _),
        defined(Id, procedure(_, Parameters, Body0, _, Reason)),
        Reason \== annotated,
        fits_place(Place, Body0)
    ->  simplified(Parameters, Body0, Body1),
        Parameters = Arguments,
        inlined(Body1, Place, Once, Body),
        Step = code(Body)
    ;   Step0 = code(Inner0)
    ->  inlined_inside(Once, Inner0, Inner),
        Step = code(Inner)
    ;   Step0 = meta(Name, Arguments0)
    ->  maplist(inlined_argument(Once), Arguments0, Arguments),
        Step = meta(Name, Arguments)
    ;   Step = Step0
    ).

inlined_argument(Once, Argument0, Argument) :-
    (   Argument0 = code(Code0)
    ->  inlined_inside(Once, Code0, Code),
        Argument = code(Code)
    ;   Argument = Argument0
    ).

% Several clauses are indexed only if they stay clauses.
fits_place(whole, _).
fits_place(clause, Body) :-
    \+ has_cut(Body).
fits_place(inside, Body) :-
    \+ has_cut(Body),
    \+ straight_run(Body, _, or(_, _)).

%!  is_cheap_equation(+Step) is semidet.
%
%   Step costs next to nothing if it is repeated in the head of each clause that follows.

is_cheap_equation(unify(_, Term)) :-
    \+ compound(Term).
is_cheap_equation(give(_, Term)) :-
    \+ compound(Term).

without_unused_arguments(Procedures0, Roots, Procedures) :-
    convlist(unused_places(Roots), Procedures0, Pairs),
    (   Pairs == []
    ->  Procedures = Procedures0
    ;   list_to_assoc(Pairs, Unused),
        maplist(without_places(Unused), Procedures0, Procedures)
    ).

% A parameter is unused if it is at most handed on to the same place in a recursive call.
unused_places(Roots, procedure(Id, Parameters, Code, _, Reason), Id-[Place|Places]) :-
    Reason \== annotated,
    \+ memberchk(Id, Roots),
    findall(Index,
            ( nth1(Index, Parameters, Parameter),
              list_to_assoc([Id-[Index]], Tried),
              mapped_steps(without_arguments(Tried), Code, Rest),
              \+ occurs_in(Rest, Parameter)
            ),
            [Place|Places]).

without_places(Unused, procedure(Id, Parameters0, Code0, Goal, Reason), procedure(Id, Parameters, Code, Goal, Reason)) :-
    without_arguments(Unused, call(Id, Parameters0), call(Id, Parameters)),
    mapped_steps(without_arguments(Unused), Code0, Code).

without_arguments(Unused, Step0, Step) :-
    (   Step0 = call(Id, Arguments0),
        get_assoc(Id, Unused, Places)
    ->  other_arguments(Arguments0, 1, Places, Arguments),
        Step = call(Id, Arguments)
    ;   Step = Step0
    ).

other_arguments([], _, _, []).
other_arguments([Argument|Arguments], Index, Places, Others0) :-
    (   memberchk(Index, Places)
    ->  Others0 = Others
    ;   Others0 = [Argument|Others]
    ),
    Next is Index + 1,
    other_arguments(Arguments, Next, Places, Others).
