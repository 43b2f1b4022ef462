% Runs a query on the definition with the hooks around its step, and delivers the step events.
%
% A run is run(State, Log, Library, Query): the state of definition/resolution.pl, the log of step_events.pl,
% what library_steps.pl keeps, and the query as a term.

:- module(hooked_runs,
          [ by_hooked_definition/1, first_run/3, next_events/3, abandoned_run/2, run_outcome/2, run_frames/2,
            is_port_event/1
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/queries)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(definition/resolution)).
:- use_module(hooked_frames).
:- use_module(hooked_step).
:- use_module(library_steps).
:- use_module(roles).
:- use_module(side_effects).
:- use_module(step_events).

%!  by_hooked_definition(+Goal) is nondet.
%
%   As by_definition/1, with the hooks of the extensions. Goal is the library's, but for the parts that are
%   marked as the program's.

by_hooked_definition(Goal) :-
    host_query(Goal, Query, Store),
    query_run(Query, Store, none, Run),
    host_answers(searched, Run, Query, Goal).

searched(Run0, Outcome) :-
    Run0 = run(State, Log, Library, Query),
    (   final_outcome(State, Final)
    ->  (   Final = answer(Store, Next),
            Next \== none
        ->  Outcome = answer(Store, run(Next, Log, Library, Query))
        ;   hold_clauses(none),
            Outcome = Final
        )
    ;   catch(progress(Run0, _, Run), error(Formal, Context), given_up(State, error(Formal, Context))),
        searched(Run, Outcome)
    ).

% The fault of a hook ends the query, and the host gets its occurs check back.
given_up(State, Ball) :-
    state_parts(State, Store, _, _),
    leave_store(Store),
    throw(Ball).

%!  first_run(+Goal, +Detail, -Run) is det.
%
%   Run is about to solve the program's Goal. It reports the `ports` or `all` of the events, and besides
%   whatever the observers want.

first_run(Goal, Detail, Run) :-
    host_query('$program'(Goal), Query, Store),
    query_run(Query, Store, Detail, Run).

query_run(Query, Store0, Detail, run(State, Log, Library, Query)) :-
    forget_verdicts,
    (   ( Detail == all ; hook(observer, _, _) )
    ->  new_log(true, Log, Store0, Store)
    ;   ( Detail == ports ; hook(port_observer, _, _) )
    ->  new_log(false, Log, Store0, Store)
    ;   Log = none,
        Store = Store0
    ),
    new_library(Library),
    initial_state(Query, Store, State).

% Some steps, up to the first that has events.
progress(Run0, Events, run(State, Log, Library, Query)) :-
    steps_between_guards(Count),
    guarded(quiet_steps(Count), disturbed, Run0, run(State, Log0, Library, Query)),
    (   Log0 == none
    ->  Events = [],
        Log = none
    ;   stopped(State, Query, Log0, Log1),
        taken_events(Log1, Events, Log),
        maplist(observed, Events)
    ).

quiet_steps(Count, Run0, Run) :-
    Run0 = run(State0, Log0, Library0, Query),
    (   ( Count =:= 0 ; has_news(Log0) ; final_outcome(State0, _) )
    ->  Run = Run0
    ;   is_hooked(State0)
    ->  once(hooked_step(State0, State, Log0, Log)),
        Fewer is Count - 1,
        quiet_steps(Fewer, run(State, Log, Library0, Query), Run)
    ;   library_step(State0, State, Library0, Library),
        (   State = select([tuned(running(_))|_], _, _, _)
        ->  Fewer = 0
        ;   Fewer is Count - 1
        ),
        quiet_steps(Fewer, run(State, Log0, Library, Query), Run)
    ).

% The program cannot hide the fault of a hook.
disturbed(Snapshot, run(State0, Log, Library, Query), run(State, Log, Library, Query)) :-
    snapshot_host(Snapshot, Ball),
    (   subsumes_term(error(extension_error(_, _, _), _), Ball)
    ->  throw(Ball)
    ;   interrupted(Snapshot, State0, State)
    ).

stopped(State, Query) -->
    (   { State = answer(Store, _, _) }
    ->  answered(Query, Store)
    ;   { State = failed(_) }
    ->  arrived(top)
    ;   []
    ).

observed(Event) :-
    forall(( Role = observer
           ; Role = port_observer,
             is_port_event(Event)
           ),
           forall(hook(Role, Extension, Hook),
                  run_hook(Role, Extension, call(Hook, Event)))).

%!  is_port_event(+Event) is semidet.
%
%   Event is one of those that are reported when only the ports are wanted.

is_port_event(port(_, _, _, _)).
is_port_event(answer(_)).

%!  next_events(+Run0, -Events, -Run) is semidet.
%
%   Events are the next to happen. They are [working] if the library has run for long without any.
%   Fails if the search is over.

next_events(Run0, Events, Run) :-
    Run0 = run(State, _, _, _),
    (   State = answer(_, _, _)
    ->  abandoned_run(Run0, Run1)
    ;   \+ final_outcome(State, _),
        Run1 = Run0
    ),
    batches_before_working(Patience),
    swap_occurs_check(false, OccursCheck),
    catch(eventful(Patience, Run1, Events, Run), Ball, ( swap_occurs_check(OccursCheck, _), throw(Ball) )),
    swap_occurs_check(OccursCheck, _).

% About a twentieth of a second.
batches_before_working(400).

eventful(Patience, Run0, Events, Run) :-
    progress(Run0, Found, Run1),
    Run1 = run(State, _, _, _),
    (   ( Found \== [] ; final_outcome(State, _) )
    ->  Events = Found,
        Run = Run1
    ;   Patience =:= 0
    ->  Events = [working],
        Run = Run1
    ;   Less is Patience - 1,
        eventful(Less, Run1, Events, Run)
    ).

%!  abandoned_run(+Run0, -Run) is semidet.
%
%   Run backtracks from the goal of the program that Run0 is at, or from its answer.

abandoned_run(run(State, Log, Library, Query), run(backtrack(Store, Alternatives, World), Log, Library, Query)) :-
    (   State = answer(Store, Alternatives, World)
    ->  true
    ;   is_at_program_goal(State)
    ->  state_parts(State, Store, Alternatives, World)
    ).

%!  run_outcome(+Run, -Outcome) is det.
%
%   Outcome is as step_outcome/2 says.

run_outcome(run(State, _, _, Query), Outcome) :-
    (   final_outcome(State, Final)
    ->  host_outcome(Final, Query, Outcome)
    ;   Outcome = running
    ).

host_outcome(answer(Store, Next), Query, answer(Goal, More)) :-
    exported_term(Query, Store, '$program'(Goal)),
    (   Next == none
    ->  More = last
    ;   More = more
    ).
host_outcome(uncaught(Term, Store), _, exception(Ball)) :-
    bare_ball(Term, Store, Bare),
    exported_term(Bare, Store, Ball).
host_outcome(failed(_), _, failure).

%!  run_frames(+Run, -Frames) is det.
%
%   Run has ended in an exception, which had Frames.

run_frames(run(uncaught(Term, Store), _, _, _), Frames) :-
    exported_term(Term, Store, Thrown),
    (   Thrown = '$thrown'(_, Found)
    ->  Frames = Found
    ;   Frames = []
    ).
