% The library's steps, in a search that has hooks around the definition's.
%
% A library goal that cannot lead back into the program has no hooks to meet and no events to report, so it is
% handed to the tuned interpreter, on the same store. Its state there waits in the definition's resolvent as
% tuned(State), and its further answers in an alternative. Any other step is the definition's.
%
% Library is `none` if the definition is to solve every goal, or library(Program, Generation, Suspends). Program
% has the tuned interpreter's prepared procedures, which agree with that generation of the clause store. Suspends
% is `true` once a variable may have been given goals of the program to wake.

:- module(library_steps, [new_library/1, library_step/4]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(object/clock)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(definition/state)).
:- use_module(hornstrap(interpreter/alternatives), [oldest_generation/2, cut/4]).
:- use_module(hornstrap(interpreter/interpreter)).
:- use_module(hornstrap(interpreter/procedures)).
:- use_module(hornstrap(interpreter/solve), [initial_state/4]).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/specialising/needs), [may_call_goals/1]).
:- use_module(first_order).

%!  new_library(-Library) is det.
%
%   No goal has been handed over yet.

new_library(Library) :-
    (   setting(definition, true)
    ->  Library = none
    ;   empty_program(Program),
        generation(Generation),
        Library = library(Program, Generation, false)
    ).

%!  library_step(+State0, -State, +Library0, -Library) is det.
%
%   State follows State0, by one step of the definition or a batch of the tuned interpreter's.

library_step(State0, State, Library0, Library) :-
    (   State0 = select([tuned(Job)|Resolvent], Store, Alternatives, World)
    ->  tuned_steps(Job, select(Resolvent, Store, Alternatives, World), State, Library0, Library)
    ;   State0 = try(cursor(_, none), Goal, Resolvent, Store, Alternatives, World),
        Library0 = library(_, _, Suspends),
        stays_in_library(Goal, Store, Suspends)
    ->  tuned_steps(start(Goal), select(Resolvent, Store, Alternatives, World), State, Library0, Library)
    ;   step(State0, State),
        (   State0 = select([goal(struct('$set_attributes'(_, _)), _)|_], _, _, _),
            Library0 = library(Program, Generation, _)
        ->  Library = library(Program, Generation, true)
        ;   Library = Library0
        )
    ).

stays_in_library(Goal, Store, Suspends) :-
    (   Goal = struct('$wake'(List))
    ->  Suspends == false,
        list_items(List, Store, Events),
        \+ memberchk(struct(cleanup(_, _)), Events)
    ;   term_functor(Goal, Name, Arity),
        is_first_order(Name, Arity),
        \+ formats_a_goal(Goal, Store),
        (   Suspends == true
        ->  free_variables(Goal, Store, Variables),
            forall(member(var(Id), Variables), attributes(Id, Store, none))
        ;   true
        )
    ).

formats_a_goal(Goal, Store) :-
    term_parts(Goal, Flat, Arguments),
    source_goal(Flat, _, format),
    append(_, [Format, _], Arguments),
    exported_term(Format, Store, Text),
    may_call_goals(Text).

tuned_steps(Job, Machine0, State, library(Known, Agreed, Suspends), library(Program, Generation, Suspends)) :-
    (   generation(Agreed)
    ->  Program0 = Known
    ;   forget_dynamic(Known, Program0)
    ),
    Machine0 = select(Resolvent, Store, Alternatives0, world(Bags0, Clock0)),
    resumed_job(Job, Store, world(Program0, Bags0, Clock0), Tuned0, Alternatives0, Alternatives),
    some_steps(Tuned0, Tuned),
    generation(Generation),
    functor(Tuned, _, Last),
    arg(Last, Tuned, world(Program, Bags, Clock)),
    taken_back(Tuned, select(Resolvent, Store, Alternatives, world(Bags, Clock)), State).

resumed_job(start(Goal), Store, World, Tuned, Alternatives, Alternatives) :-
    initial_state(Goal, Store, World, Tuned).
resumed_job(running(Paused), _, World, Tuned, Alternatives, Alternatives) :-
    functor(Paused, _, Last),
    replaced_arg(Last, Paused, World, Tuned).
resumed_job(again(Stack, Cleanups), _, World, backtrack(Stack, World), Alternatives0, Alternatives) :-
    length(Lent, Cleanups),
    append(Lent, Alternatives, Alternatives0).

taken_back(Tuned, Machine, State) :-
    (   Tuned = answer(Store, Stack, _)
    ->  answered(Store, Stack, Machine, State)
    ;   Tuned = failed(_, _)
    ->  failed(Machine, State)
    ;   Tuned = uncaught(Snapshot, _, _)
    ->  interrupted(Snapshot, Machine, State)
    ;   first([tuned(running(Tuned))], Machine, State)
    ).

answered(Store, Stack, select(Resolvent, _, Alternatives, World), State) :-
    Machine = select(Resolvent, Store, Alternatives, World),
    (   arg(1, Stack, 1)
    ->  State = Machine
    ;   suspended(Stack, Machine, State)
    ).

% While the stack waits, the definition must run its cleanup goals if it cuts it away, and keep the clauses
% that its cursors see.
suspended(Stack) -->
    { cut(Stack, 0, _, Newest),
      reverse(Newest, Cleanups),
      length(Cleanups, Count),
      oldest_generation(Stack, Oldest)
    },
    foldl(leave_cleanup, Cleanups),
    resolvent(Resolvent),
    leave(branch([tuned(again(Stack, Count))|Resolvent])),
    held(Oldest).

leave_cleanup(Goal) -->
    leave(cleanup(Goal)).

held(Oldest, select(Resolvent, Store, Alternatives, world(Bags, Clock0)), State) :-
    (   Oldest \== none,
        swap_hold(Oldest, none, Clock0, Held)
    ->  hold_clauses(Oldest),
        Clock = Held
    ;   Clock = Clock0
    ),
    State = select(Resolvent, Store, Alternatives, world(Bags, Clock)).
