% The goals that may have raised an error, when there are no frames to say which did. An engine or an interpreter
% of an extension solves the program's goals itself, so its clauses have none.

:- module(suspects, [suspect_frames/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(arithmetic_notes).

%!  suspect_frames(+Ball, +Query, -Frames) is det.
%
%   Frames has a frame for each goal of the program that could raise Ball by itself, or only for those that are
%   sure to, if some are. There are none if the goal Query could.

suspect_frames(Ball, Query, Frames) :-
    (   '$acyclic'(Ball-Query),
        \+ may_raise(Query, Ball, _)
    ->  findall(Certainty-frame(Ordinal, Number, 1, _),
                ( loaded_rule(Ordinal, Clause),
                  Clause = (_ :- Body),
                  body_goals(Body, Goals),
                  nth0(Number, Goals, Goal),
                  once(may_raise(Goal, Ball, Part)),
                  certainty(Ball, Clause, Part, Certainty)
                ),
                Found),
        (   memberchk(sure-_, Found)
        ->  findall(Frame, member(sure-Frame, Found), Frames)
        ;   pairs_values(Found, Frames)
        )
    ;   Frames = []
    ).

% Part is Goal, or lies in an argument of it.
may_raise(Goal, Ball, Part) :-
    callable(Goal),
    (   source_goal(Goal, _, Part),
        raises(Part, Ball)
    ;   '$arguments'(Goal, Arguments),
        member(Argument, Arguments),
        may_raise(Argument, Ball, Part)
    ).

raises(Goal, Ball) :-
    (   is_arithmetic_error(Ball)
    ->  arithmetic_goal(Goal, Evaluated),
        (   Ball = error(evaluation_error(_), context(Function, _)),
            Function \= (is)/2
        ->  mentions(Evaluated, Function)
        ;   Ball = error(instantiation_error, _)
        ->  \+ ground(Evaluated)
        ;   true
        )
    ;   ball_culprit(Ball, Name/Arity)
    ->  '$functor'(Goal, Name, Arity)
    ;   Goal = throw(Thrown),
        \+ Thrown \= Ball
    ).

certainty(Ball, Clause, Goal, Certainty) :-
    (   arithmetic_goal(Goal, Evaluated),
        (   Ball = error(type_error(evaluable, Function), _)
        ->  mentions(Evaluated, Function)
        ;   Ball = error(instantiation_error, _),
            has_new_variable(Clause, Goal)
        )
    ->  Certainty = sure
    ;   Certainty = possible
    ).

mentions(Term, Name/Arity) :-
    nonvar(Term),
    (   '$functor'(Term, Name, Arity)
    ;   '$arguments'(Term, Arguments),
        member(Argument, Arguments),
        mentions(Argument, Name/Arity)
    ),
    !.
