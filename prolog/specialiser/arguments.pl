% Removes the arguments that carry nothing: those that a residual predicate does not look at, and those
% for which every caller passes a variable that it does not look at.

:- module(arguments, [without_idle_arguments/3]).

:- use_module(equations).
:- use_module(knowledge).
:- use_module(residual_code).

% Each argument that goes may leave another idle, one call further on.
most_rounds(32).

%!  without_idle_arguments(+Roots, +Procedures0, -Procedures) is det.
%
%   The predicates Roots, and those that an annotation has asked for, keep their arguments.

without_idle_arguments(Roots, Procedures0, Procedures) :-
    most_rounds(Rounds),
    without_idle_arguments(Rounds, Roots, Procedures0, Procedures).

without_idle_arguments(0, _, Procedures, Procedures) :-
    !.
without_idle_arguments(Rounds, Roots, Procedures0, Procedures) :-
    findall(Id-Index, ( member(Procedure, Procedures0), passes_something(Procedure, Id, Index) ), Found),
    sort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Passed),
    convlist(idle_places(Roots, Passed), Procedures0, Pairs),
    (   Pairs == []
    ->  Procedures = Procedures0
    ;   list_to_assoc(Pairs, Idle),
        maplist(without_places(Idle), Procedures0, Procedures1),
        Left is Rounds - 1,
        without_idle_arguments(Left, Roots, Procedures1, Procedures)
    ).

passes_something(procedure(_, Parameters, Code, _, _), Id, Index) :-
    term_singletons(Parameters-Code, Void),
    steps(Code, Steps),
    member(call(Id, Arguments), Steps),
    nth1(Index, Arguments, Argument),
    \+ occurs_among(Void, Argument).

idle_places(Roots, Passed, procedure(Id, Parameters, Code, _, Reason), Id-[Place|Places]) :-
    Reason \== annotated,
    \+ memberchk(Id, Roots),
    (   get_assoc(Id, Passed, Used)
    ->  true
    ;   Used = []
    ),
    findall(Index,
            ( nth1(Index, Parameters, Parameter),
              \+ ( memberchk(Index, Used), is_looked_at(Parameter, Id-Index, Code) )
            ),
            [Place|Places]).

% To hand a parameter on to its own place in a recursive call is not to look at it.
is_looked_at(Parameter, Id-Index, Code) :-
    list_to_assoc([Id-[Index]], Idle),
    mapped_steps(without_arguments(Idle), Code, Rest),
    occurs_in(Rest, Parameter).

without_places(Idle, procedure(Id, Parameters0, Code0, Goal, Reason), Procedure) :-
    without_arguments(Idle, call(Id, Parameters0), call(Id, Parameters)),
    mapped_steps(without_arguments(Idle), Code0, Code),
    (   Parameters-Code == Parameters0-Code0
    ->  Procedure = procedure(Id, Parameters, Code, Goal, Reason)
    ;   simplified_procedure(procedure(Id, Parameters, Code, Goal, Reason), Procedure)
    ).

without_arguments(Idle, Step0, Step) :-
    (   Step0 = call(Id, Arguments0),
        get_assoc(Id, Idle, Places)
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
