% Replaces calls to the system's smallest predicates by their bodies, so that the source can have
% many small names at no cost. A predicate is inlined if it is static and has one clause, which is
% short even with its own calls inlined, and which neither cuts nor acts on the machine.

:- module(inliner, [inlined_procedures/2]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/assoc)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(core).

:- meta_predicate(inlined_goal(2, +, -)).

%!  inlined_procedures(+Procedures0, -Procedures) is det.
%
%   Both are in the form that image_procedures/3 gives.

inlined_procedures(Procedures0, Procedures) :-
    findall(Indicator-(Head :- Body),
            ( member(Indicator-[clause(Head, Body, _, _)], Procedures0),
              is_short(Body)
            ),
            Candidates),
    list_to_assoc(Candidates, Written),
    findall(Indicator-Clause,
            ( member(Indicator-_, Candidates),
              expanded_clause(Written, [], Indicator, Clause)
            ),
            Pairs),
    list_to_assoc(Pairs, Expanded),
    maplist(inlined_procedure(Expanded), Procedures0, Procedures).

% A call to one of the Callers stays a call.
expanded_clause(Written, Callers, Indicator, (Head :- Body)) :-
    \+ memberchk(Indicator, Callers),
    table_clause(Written, Indicator, (Head :- Body0)),
    inlined_goal(expanded_clause(Written, [Indicator|Callers]), Body0, Body),
    is_short(Body).

table_clause(Table, Indicator, Copy) :-
    get_assoc(Indicator, Table, Clause),
    copy_term(Clause, Copy).

is_short(Body) :-
    room_left(Body, 21, _).

% Fails if the goal does not fit, or must not be moved.
room_left(Goal, Room0, Room) :-
    (   control_construct(Goal, Parts, _, _)
    ->  foldl(room_left, Parts, Room0, Room)
    ;   term_shape(Goal, Name, Arity),
        goal_size(Name, Arity, Size),
        Room is Room0 - Size,
        Room >= 0
    ).

% The name of a module's predicate has a colon.
goal_size(Name, Arity, Size) :-
    (   Name == true
    ->  Size = 0
    ;   is_plain_primitive(Name, Arity)
    ->  Size = 1
    ;   atom_codes(Name, Codes),
        memberchk(0':, Codes),
        Size = 6
    ).

is_plain_primitive(Name, Arity) :-
    (   memberchk(Name, ['$arg', '$functor', '$new_term', '$replace_arg', '$overlay', '$arguments', '$compose'])
    ->  true
    ;   memberchk(Name, ['$atom', '$codes', '$hash'])
    ->  true
    ;   core_arity(Name, Arity),
        Name \== call,
        Name \== !
    ).

inlined_procedure(Table, Indicator-Parts0, Indicator-Parts) :-
    maplist(inlined_part(Table), Parts0, Parts).

inlined_part(Table, Part0, Part) :-
    (   Part0 = clause(Head, Body0, Path, Line)
    ->  inlined_goal(table_clause(Table), Body0, Body),
        Part = clause(Head, Body, Path, Line)
    ;   Part = Part0
    ).

% call(Lookup, Name/Arity, Clause) gives a fresh copy of the clause to put in place of a call.
inlined_goal(Lookup, Goal0, Goal) :-
    (   control_construct(Goal0, Parts0, Goal, Parts)
    ->  maplist(inlined_goal(Lookup), Parts0, Parts)
    ;   term_shape(Goal0, Name, Arity),
        call(Lookup, Name/Arity, (Head :- Body))
    ->  term_arguments(Head, Parameters),
        term_arguments(Goal0, Arguments),
        term_variables(Goal0, Own),
        % The conjunction keeps an if-then from becoming part of a disjunction around it.
        passed_arguments(Parameters, Arguments, Own, (true, Body), Goal)
    ;   Goal = Goal0
    ).

% A parameter that is a variable not yet passed becomes its argument. Any other is unified with it.
passed_arguments([], [], _, Body, Body).
passed_arguments([Parameter|Parameters], [Argument|Arguments], Taken, Body, Goal) :-
    (   var(Parameter),
        \+ ( member(Variable, Taken), Variable == Parameter )
    ->  Parameter = Argument,
        passed_arguments(Parameters, Arguments, Taken, Body, Goal)
    ;   Goal = (Argument = Parameter, Rest),
        term_variables(Parameter-Taken, More),
        passed_arguments(Parameters, Arguments, More, Body, Rest)
    ).
