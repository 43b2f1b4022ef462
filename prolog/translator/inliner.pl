% Replaces calls to the system's smallest predicates by their bodies, so that the source can have
% many small names at no cost. A predicate is inlined if it is static and has one short clause
% that calls only primitives and does not cut.

:- module(inliner, [inlined_procedures/2]).

:- use_module(hornstrap(system/host)).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(lists)).
:- use_module(core).

%!  inlined_procedures(+Procedures0, -Procedures) is det.
%
%   Both are in the form that image_procedures/3 gives.

inlined_procedures(Procedures0, Procedures) :-
    findall(Indicator-(Head :- Body),
            ( member(Indicator-[clause(Head, Body, _, _)], Procedures0),
              leaf_size(Body, 0, Size),
              Size =< 12
            ),
            Pairs),
    list_to_assoc(Pairs, Leaves),
    maplist(inlined_procedure(Leaves), Procedures0, Procedures).

% Fails unless every goal is a plain one of the core.
leaf_size(Goal, Size0, Size) :-
    (   control_construct(Goal, Parts, _, _)
    ->  foldl(leaf_size, Parts, Size0, Size)
    ;   term_shape(Goal, Name, Arity),
        is_plain_primitive(Name, Arity),
        Size is Size0 + 1
    ).

is_plain_primitive(Name, Arity) :-
    (   memberchk(Name, ['$arg', '$functor', '$new_term', '$replace_arg', '$arguments', '$compose'])
    ->  true
    ;   core_arity(Name, Arity),
        Name \== call,
        Name \== !
    ).

inlined_procedure(Leaves, Indicator-Parts0, Indicator-Parts) :-
    maplist(inlined_part(Leaves), Parts0, Parts).

inlined_part(Leaves, Part0, Part) :-
    (   Part0 = clause(Head, Body0, Path, Line)
    ->  inlined_goal(Leaves, Body0, Body),
        Part = clause(Head, Body, Path, Line)
    ;   Part = Part0
    ).

inlined_goal(Leaves, Goal0, Goal) :-
    (   control_construct(Goal0, Parts0, Goal, Parts)
    ->  maplist(inlined_goal(Leaves), Parts0, Parts)
    ;   term_shape(Goal0, Name, Arity),
        get_assoc(Name/Arity, Leaves, Clause)
    ->  copy_term(Clause, (Head :- Body)),
        term_arguments(Head, Parameters),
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
