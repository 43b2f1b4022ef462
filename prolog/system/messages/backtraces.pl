% From the frames that a ball carries (see docs/core.md) to the place of an error, the values that
% explain it, and the chain of the program's calls that led there.
%
% A call is call(Ordinal, Clause, Number, Times, Instance): the goal with Number in the stored Clause was
% running, in so many frames. Instance is that goal with its bindings, or unbound if the machine had none.

:- module(backtraces, [frames_calls/2, call_caller/2, call_place/3, traced_error/6, call_lines//1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/tabling/table_evaluation)).
:- use_module(arithmetic_notes).
:- use_module(goal_places).
:- use_module(suspects).

%!  frames_calls(+Frames, -Calls) is det.
%
%   Calls are those of Frames that the program's author wrote or asserted, the innermost first.

frames_calls(Frames, Calls) :-
    convlist(written_frame, Frames, Written),
    summed_frames(Written, Summed),
    convlist(frame_call, Summed, Calls).

written_frame(frame(Own, Goal, Times, Instance), frame(Ordinal, Number, Times, Instance)) :-
    integer(Own),
    integer(Goal),
    (   stands_for(Own, Goal, Clause, Written)
    ->  Ordinal-Number = Clause-Written
    ;   Ordinal-Number = Own-Goal
    ).

% Several frames may stand for one goal. One that has the goal's values is kept apart.
summed_frames([], []).
summed_frames([frame(Ordinal, Number, Times, Instance)|Frames], [frame(Ordinal, Number, Sum, Instance)|Summed]) :-
    (   var(Instance)
    ->  partition(subsumes_term(frame(Ordinal, Number, _, _)), Frames, Same, Others),
        foldl(plus_times, Same, Times, Sum)
    ;   Sum-Others = Times-Frames
    ),
    summed_frames(Others, Summed).

plus_times(frame(_, _, Times, _), Sum0, Sum) :-
    Sum is Sum0 + Times.

frame_call(frame(Ordinal, Number, Times, Instance), call(Ordinal, Clause, Number, Times, Instance)) :-
    numbered_clause(Ordinal, Clause),
    \+ ( clause_place(Ordinal, at(File, _, _)),
         sub_atom(File, 0, _, _, 'extensions/'),
         \+ '$os'(kind, File, file)
       ),
    call_goal(call(Ordinal, Clause, Number, Times, Instance), _).

call_goal(call(_, (_ :- Body), Number, _, _), Goal) :-
    body_goals(Body, Goals),
    nth0(Number, Goals, Goal).

%!  call_caller(+Call, -Indicator) is det.
%
%   Call was made by a clause of the predicate Indicator.

call_caller(call(_, (Head :- _), _, _, _), Indicator) :-
    goal_indicator(Head, Indicator).

goal_indicator(Goal, Indicator) :-
    '$functor'(Goal, Stored, Arity),
    (   worker_name(Flat, Stored)
    ->  true
    ;   Flat = Stored
    ),
    (   is_bridge(Flat, Arity)
    ->  source_goal(Flat, _, Name),
        Indicator = Name/Arity
    ;   shown_indicator(Flat, Arity, Indicator)
    ).

goal_name(Goal, Name) :-
    (   var(Goal)
    ->  Name = call
    ;   unqualified(Goal, user, _, Plain),
        callable(Plain)
    ->  source_goal(Plain, _, Written),
        '$functor'(Written, Name, _)
    ;   Name = (:)
    ).

%!  call_place(+Call, +InnerNames, -Place) is det.
%
%   The goal of Call is written at Place, which may be `nowhere`. See goal_place/5 for InnerNames.

call_place(call(Ordinal, (_ :- Body), Number, _, _), InnerNames, Place) :-
    (   clause_place(Ordinal, Start)
    ->  body_goals(Body, Goals),
        maplist(goal_name, Goals, Names),
        goal_place(Start, Names, Number, InnerNames, Place)
    ;   Place = nowhere
    ).

%!  traced_error(+Ball, +Frames, +Outer, -Shown, -Place, -Notes) is det.
%
%   Ball was thrown under Frames, by a goal that began at the place Outer. The message is to be that of
%   the ball Shown, at Place, and to end with the parts Notes. The last frame may be query(Goal, Pairs).

traced_error(Ball, Frames, Outer, Shown, Place, Notes) :-
    frames_calls(Frames, All),
    (   blamed_calls(Ball, Frames, All, Blamed, [Call|Callers])
    ->  blame(Blamed, [Call|Callers], Outer, Shown, Place, Notes, Chain),
        (   setting(drops_callers, true)
        ->  Last = [nl, 'Calls may be missing, since this search forgets those that it makes often. After debug. it keeps them.']
        ;   Last = []
        ),
        chain(Call, Callers, Frames, Outer, Chain, Last)
    ;   setting(extended, true),
        (   last(Frames, query(Query, _))
        ->  true
        ;   Query = true
        ),
        suspect_frames(Ball, Query, Suspects),
        frames_calls(Suspects, [Call|Others])
    ->  (   Others == []
        ->  blame(Ball, [Call], Outer, Shown, Place, Notes, [nl, 'No calls were recorded, but this goal fits the error best.'])
        ;   Shown-Place = Ball-Outer,
            Notes = [nl, 'No calls were recorded, but these goals could raise it:'|Lines],
            call_lines([Call|Others], Lines, [])
        )
    ;   Shown-Place = Ball-Outer,
        (   last(Frames, query(Query, Pairs))
        ->  arithmetic_note(Ball, Query, Query, _, Pairs, Notes, [])
        ;   Notes = []
        )
    ).

blame(Ball, [Call|Callers], Outer, Shown, Place) -->
    { call_goal(Call, Goal),
      shown_ball(Ball, Goal, Shown),
      culprit_names(Ball, Goal, Names),
      first_place([Call|Callers], Names, Outer, Place),
      Call = call(Ordinal, Clause, _, _, Instance),
      clause_names(Ordinal, Clause, Pairs)
    },
    arithmetic_note(Ball, Clause, Goal, Instance, Pairs).

% What fills the memory is the deepest recursion, and not the call that happened to ask for the last of it.
blamed_calls(Ball, Frames, Calls, Blamed, BlamedCalls) :-
    (   subsumes_term(error(resource_error(memory), _), Ball),
        findall(Times, member(call(_, _, _, Times, _), Calls), Counts),
        max_list(Counts, Most),
        least_recursion(Frames, Least),
        Most >= Least
    ->  append(_, BlamedCalls, Calls),
        BlamedCalls = [Call|_],
        Call = call(_, _, _, Times, _),
        Times >= Most // 2,
        !,
        call_caller(Call, Recursive),
        Blamed = error(resource_error(memory), context(Recursive, _))
    ;   Blamed-BlamedCalls = Ball-Calls
    ).

% No memory limit is so small that a shallower recursion could fill it. A chain that is cut short shows only its end.
least_recursion(Frames, Least) :-
    (   memberchk(more, Frames)
    ->  Least = 4
    ;   Least = 1000
    ).

% The machine blames is/2 for a comparison too.
shown_ball(Ball, Goal, Shown) :-
    (   subsumes_term(error(_, context((is)/2, _)), Ball),
        arithmetic_goal(Goal, _)
    ->  Ball = error(Formal, context(_, Detail)),
        '$functor'(Goal, Name, Arity),
        Shown = error(Formal, context(Name/Arity, Detail))
    ;   Shown = Ball
    ).

% The goal that raised Ball has one of Names, and may be an argument of Goal.
culprit_names(Ball, Goal, Names) :-
    (   is_arithmetic_error(Ball)
    ->  findall(Name, ( arithmetic_goal(Arithmetic, _), '$functor'(Arithmetic, Name, _) ), Found)
    ;   ball_culprit(Ball, Name/_)
    ->  Found = [Name]
    ;   Found = [throw]
    ),
    goal_name(Goal, Own),
    (   memberchk(Own, Found)
    ->  Names = []
    ;   Names = Found
    ).

% An asserted clause has no place, so that of its caller is shown.
first_place([], _, Outer, Outer).
first_place([Call|Callers], Names, Outer, Place) :-
    call_place(Call, Names, Own),
    (   Own == nowhere
    ->  first_place(Callers, [], Outer, Place)
    ;   Place = Own
    ).

chain(Call, Callers, Frames, Outer) -->
    { call_caller(Call, Indicator),
      Call = call(Ordinal, _, _, Times, _),
      (   Times > 1
      ->  Calls = [Call|Callers]
      ;   Calls = Callers
      )
    },
    [nl, 'In '],
    (   { clause_place(Ordinal, _) }
    ->  []
    ;   ['an asserted clause of ']
    ),
    [indicator(Indicator)],
    (   { Calls == [],
          Outer \= at(_, _, _)
        }
    ->  ['.']
    ;   [', after these calls, the latest first:'],
        call_lines(Calls),
        (   { memberchk(more, Frames) }
        ->  [nl, '  ... and earlier ones']
        ;   []
        ),
        (   { Outer = at(File, Line, _) }
        ->  [nl, '  ~w:~d: the goal that begins here'-[File, Line]]
        ;   []
        )
    ).

%!  call_lines(+Calls)// is det.
%
%   A line of a message for each of Calls. The middle of a long chain is left out.

call_lines(Calls) -->
    (   { length(Latest, 12),
          length(Earliest, 4),
          append(Latest, Others, Calls),
          append(Middle, Earliest, Others),
          length(Middle, Count),
          Count > 1
        }
    ->  foldl(call_line, Latest),
        [nl, '  ... ~d more'-[Count]],
        foldl(call_line, Earliest)
    ;   foldl(call_line, Calls)
    ).

call_line(Call) -->
    { call_place(Call, [], Place),
      call_caller(Call, Caller),
      call_goal(Call, Goal),
      goal_indicator(Goal, Callee),
      Call = call(_, _, _, Times, _)
    },
    (   { Place = at(File, Line, _) }
    ->  [nl, '  ~w:~d: '-[File, Line]]
    ;   [nl, '  (asserted) ']
    ),
    [indicator(Caller), ' calls ', indicator(Callee)],
    (   { Times > 1 }
    ->  [' (~D times)'-[Times]]
    ;   []
    ).
