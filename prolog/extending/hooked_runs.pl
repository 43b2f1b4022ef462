% Drives the self-interpreter together with resolvents.pl, and delivers the step events.
%
% A run is run(State, Watch, Generation): the state of interpreter/solve.pl, the watch of watching.pl,
% and the generation of the clause store that the state's prepared procedures agree with.

:- module(stepper, [interpret_extended/1, first_run/3, next_events/3, abandoned_run/2, run_outcome/2, is_port_event/1]).

:- use_module(hornstrap(interpreter/alternatives)).
:- use_module(hornstrap(interpreter/interpreter)).
:- use_module(hornstrap(interpreter/pauses)).
:- use_module(hornstrap(interpreter/procedures)).
:- use_module(hornstrap(interpreter/snapshots)).
:- use_module(hornstrap(interpreter/solve)).
:- use_module(hornstrap(base/host)).
:- use_module(procedural).
:- use_module(program_goals).
:- use_module(resolvents).
:- use_module(roles).
:- use_module(watching).

:- meta_predicate
    claims(2, -),
    as_interpreter(0).

%!  interpret_extended(+Goal) is nondet.
%
%   As interpret/1, with the hooks of the extensions.

interpret_extended(Goal) :-
    first_run(Goal, none, Run),
    answers(Run, Goal).

answers(Run0, Goal) :-
    as_interpreter(finished(Run0, Run)),
    Run = run(State, _, _),
    (   State = answer(Query, Store, Stack, _)
    ->  (   height(Stack, 1)
        ->  give_answer(Query, Store, Stack, '$program'(Goal))
        ;   (   give_answer(Query, Store, Stack, '$program'(Goal))
            ;   abandoned_run(Run, Next),
                answers(Next, Goal)
            )
        )
    ;   State = uncaught(Snapshot, Store)
    ->  leave(Store, none),
        snapshot_host(Snapshot, Ball),
        throw(Ball)
    ;   State = failed(Store),
        leave(Store, none),
        fail
    ).

finished(Run0, Run) :-
    (   has_stopped(Run0)
    ->  Run = Run0
    ;   progress(Run0, _, Run1),
        finished(Run1, Run)
    ).

has_stopped(run(State, _, _)) :-
    State \= paused(_, _, _, _, _),
    is_final(State).

% The interpreter has the occurs check in its store, and does not want its host's.
as_interpreter(Goal) :-
    swap_occurs_check(false, OccursCheck),
    catch(Goal, Ball, ( swap_occurs_check(OccursCheck, _), throw(Ball) )),
    swap_occurs_check(OccursCheck, _).

%!  first_run(+Goal, +Detail, -Run) is det.
%
%   Run is about to solve Goal. It reports `none` of the events, the `ports`, or `all`, and besides
%   whatever the observers want.

first_run(Goal, Detail, run(paused(Task, Rest, Store, Stack, World), Watch, Generation)) :-
    swap_occurs_check(false, OccursCheck),
    swap_occurs_check(OccursCheck, _),
    forget_verdicts,
    claims(is_claimed, Program),
    host_snapshot('$program'(Goal), Query),
    initial_state(Query, OccursCheck, Program, State),
    first_pause(State, paused(Task, Rest, Store0, Stack, World)),
    generation(Generation),
    (   ( Detail == all ; hook(observer, _, _) )
    ->  new_watch(true, Watch, Store0, Store)
    ;   ( Detail == ports ; hook(port_observer, _, _) )
    ->  new_watch(false, Watch, Store0, Store)
    ;   Watch = none,
        Store = Store0
    ).

claims(Claims, Program) :-
    claimed_program(Claims, Program).

first_pause(State0, State) :-
    (   is_final(State0)
    ->  State = State0
    ;   step(State0, State1),
        first_pause(State1, State)
    ).

% One task of resolvents.pl, or some steps of the interpreter. A task may run hooks, so the generation
% after it is not known to agree.
progress(run(State0, Watch0, Known), Events, run(State, Watch, Generation)) :-
    generation(Now),
    (   Now == Known
    ->  State1 = State0
    ;   refreshed(State0, State1)
    ),
    (   State1 = paused(_, _, _, _, _)
    ->  Generation = Now,
        catch(catch(taken_up(State1, State, Watch0, Watch1), Ball, disturbed(Ball, State1, State, Watch0, Watch1)),
              '$aborted',
              disturbed('$aborted', State1, State, Watch0, Watch1))
    ;   some_steps(State1, State),
        generation(Generation),
        Watch1 = Watch0
    ),
    (   Watch1 == none
    ->  Events = [],
        Watch = none
    ;   stopped(State, Watch1, Watch2),
        taken_events(Watch2, Events, Watch),
        maplist(observed, Events)
    ).

taken_up(Paused, State, Watch0, Watch) :-
    take_up(Paused, State, Watch0, Watch),
    !.

% The fault of a hook ends the query, so that the program cannot hide it.
disturbed(Ball, State0, State, Watch, Watch) :-
    (   subsumes_term(error(extension_error(_, _, _), _), Ball)
    ->  throw(Ball)
    ;   interrupted(Ball, State0, State)
    ).

stopped(State) -->
    (   { State = answer(Query, Store, _, _) }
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
    (   Run0 = run(answer(_, _, _, _), _, _)
    ->  abandoned_run(Run0, Run1)
    ;   \+ has_stopped(Run0),
        Run1 = Run0
    ),
    as_interpreter(eventful(400, Run1, Events, Run)).

eventful(Patience, Run0, Events, Run) :-
    progress(Run0, Found, Run1),
    (   ( Found \== [] ; has_stopped(Run1) )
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
%   Run backtracks from where Run0 has paused or answered.

abandoned_run(run(State, Watch, Generation), run(backtrack(Stack, World), Watch, Generation)) :-
    (   State = answer(_, _, Stack, World)
    ->  true
    ;   State = paused(_, _, _, Stack, World)
    ).

%!  run_outcome(+Run, -Outcome) is det.
%
%   Outcome is as step_outcome/2 says.

run_outcome(run(State, _, _), Outcome) :-
    (   State = answer(Query, Store, Stack, _)
    ->  exported_term(Query, Store, '$program'(Goal)),
        (   height(Stack, 1)
        ->  Outcome = answer(Goal, last)
        ;   Outcome = answer(Goal, more)
        )
    ;   State = uncaught(Snapshot, _)
    ->  snapshot_host(Snapshot, Ball),
        Outcome = exception(Ball)
    ;   State = failed(_)
    ->  Outcome = failure
    ;   Outcome = running
    ).
