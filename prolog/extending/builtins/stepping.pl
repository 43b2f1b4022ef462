% Solving a goal one event at a time. docs/events.md lists the events.

:- module(stepping, [step_event/3, step_start/3, step_next/3, step_abandon/2, step_outcome/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(extending/hooked_runs)).

:- meta_predicate
    step_event(:, +, -),
    step_start(:, +, -).

%!  step_event(:Goal, +Detail, -Event) is nondet.
%
%   Event is each event of the search for all the answers of Goal, in order. Detail is `ports` or `all`.
%   An exception that Goal does not catch is passed on after its events.

step_event(Goal, Detail, Event) :-
    step_start(Goal, Detail, State),
    event_from(State, Event).

event_from(State0, Event) :-
    step_next(State0, First, State),
    (   First == end
    ->  step_outcome(State, exception(Ball)),
        throw(Ball)
    ;   (   Event = First
        ;   event_from(State, Event)
        )
    ).

%!  step_start(:Goal, +Detail, -State) is det.
%
%   State is about to solve a copy of Goal on the definition, with the hooks of the extensions that
%   are loaded. Detail is `ports`, or `all` for the events of the search tree and the proofs too.

step_start(Goal, Detail, stepping(Detail, [], Run)) :-
    need(atom, Detail, step_start/3),
    (   memberchk(Detail, [ports, all])
    ->  first_run(Goal, Detail, Run)
    ;   raise(domain_error(step_detail, Detail), step_start/3)
    ).

%!  step_next(+State0, -Event, -State) is det.
%
%   Event is the next after State0, and leads to State. When the search is over it is `end`. State0 stays
%   whole, so going on from it again repeats the steps; output and changes to the database are not undone.

step_next(State0, Event, State) :-
    state_parts(State0, step_next/3, Detail, Pending, Run0),
    (   Pending = [First|Later]
    ->  (   ( Detail == all ; First == working ; is_port_event(First) )
        ->  Event = First,
            State = stepping(Detail, Later, Run0)
        ;   step_next(stepping(Detail, Later, Run0), Event, State)
        )
    ;   next_events(Run0, Events, Run)
    ->  step_next(stepping(Detail, Events, Run), Event, State)
    ;   Event = end,
        State = State0
    ).

state_parts(State, Culprit, Detail, Pending, Run) :-
    need(nonvar, State, Culprit),
    (   State = stepping(Detail, Pending, Run),
        is_list(Pending),
        nonvar(Run)
    ->  true
    ;   raise(type_error(step_state, State), Culprit)
    ).

%!  step_abandon(+State0, -State) is semidet.
%
%   State0 follows a `visit` of a node that has goals, or the call port of a goal. In State that goal has
%   failed without being tried. Fails at other times, if the machine is not at a goal of the program.

step_abandon(State0, stepping(Detail, [], Run)) :-
    state_parts(State0, step_abandon/2, Detail, _, Run0),
    abandoned_run(Run0, Run).

%!  step_outcome(+State, -Outcome) is det.
%
%   After the event answer(_), Outcome is answer(Goal, More): Goal is the solved goal with variables of its
%   own, and More is `last` or `more`. After `end` it is `failure` or exception(Ball). Otherwise it is
%   `running`.

step_outcome(State, Outcome) :-
    state_parts(State, step_outcome/2, _, Pending, Run),
    (   Pending == []
    ->  run_outcome(Run, Found)
    ;   Found = running
    ),
    Outcome = Found.

% For the tools that report the exception in which State has ended.
'$exception_frames'(State, Frames) :-
    state_parts(State, step_outcome/2, _, _, Run),
    run_frames(Run, Frames).
