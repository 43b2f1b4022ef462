% The self-interpreter, as a predicate of its host. Read the files of this folder in this order:
%
%     store.pl, terms.pl, unify.pl      terms, bindings and unification
%     patterns.pl, clauses.pl           clauses, and how a goal meets one
%     solve.pl, alternatives.pl         resolution and backtracking
%     effects.pl, primitives.pl, tests.pl, devices.pl      the primitives
%     snapshots.pl, procedures.pl, numbering.pl, clock.pl, trie.pl, reclaim.pl      copying and keeping
%     pauses.pl                         where extensions join in

:- module(interpreter, [interpret/1, some_steps/2, interrupted/3, give_answer/4, leave/2]).

:- use_module(hornstrap(base/host)).
:- use_module(alternatives).
:- use_module(effects).
:- use_module(procedures).
:- use_module(reclaim).
:- use_module(snapshots).
:- use_module(solve).
:- use_module(store).

:- meta_predicate(interpret(0)).

%!  interpret(:Goal) is nondet.
%
%   Has the same answers, output and exceptions as call/1, but Goal is solved by the
%   self-interpreter. The host backtracks only to ask for the next answer.

interpret(Goal) :-
    swap_occurs_check(false, OccursCheck),
    host_snapshot(Goal, Query),
    initial_state(Query, OccursCheck, State),
    answers(State, Goal).

answers(State0, Goal) :-
    run(State0, 50000, State),
    outcome(State, Goal).

run(State0, Due0, State) :-
    (   is_final(State0)
    ->  State = State0
    ;   some_steps(State0, State1),
        reclaimed(State1, State2, Due0, Due),
        run(State2, Due, State)
    ).

%!  some_steps(+State0, -State) is det.
%
%   State is a batch of steps after State0, or is final.

some_steps(State0, State) :-
    catch(catch(steps(128, State0, State), Ball, interrupted(Ball, State0, State)),
          '$aborted',
          interrupted('$aborted', State0, State)).

% A final state follows itself, so there is no need to look for one after every step.
steps(Count, State0, State) :-
    four_steps(State0, State1),
    four_steps(State1, State2),
    Fewer is Count - 8,
    (   Fewer =< 0
    ->  State = State2
    ;   is_final(State2)
    ->  State = State2
    ;   steps(Fewer, State2, State)
    ).

four_steps(State0, State) :-
    step(State0, State1),
    step(State1, State2),
    step(State2, State3),
    step(State3, State).

%!  interrupted(+Ball, +State0, -State) is det.
%
%   The host ran out of memory or was interrupted. The program gets that exception, a few steps back.

interrupted(Ball, State0, State) :-
    host_snapshot(Ball, Snapshot),
    state_parts(State0, Store, Stack, world(Program0, Bags, Clock)),
    forget_dynamic(Program0, Program),
    raise(Snapshot, Store, Stack, world(Program, Bags, Clock), State).

state_parts(select(_, _, _, Store, Stack, World), Store, Stack, World).
state_parts(try(_, _, _, Store, Stack, World), Store, Stack, World).
state_parts(paused(_, _, Store, Stack, World), Store, Stack, World).
state_parts(backtrack(Stack, World), Store, Stack, World) :-
    Stack = stack(_, _, _, Store, _).

outcome(failed(Store), _) :-
    leave(Store, none),
    fail.
outcome(uncaught(Snapshot, Store), _) :-
    snapshot_host(Snapshot, Ball),
    leave(Store, none),
    throw(Ball).
outcome(answer(Query, Store, Stack, World), Goal) :-
    (   height(Stack, 1)
    ->  give_answer(Query, Store, Stack, Goal)
    ;   (   give_answer(Query, Store, Stack, Goal)
        ;   swap_occurs_check(false, _),
            World = world(Program0, Bags, Clock),
            forget_dynamic(Program0, Program),
            answers(backtrack(Stack, world(Program, Bags, Clock)), Goal)
        )
    ).

%!  give_answer(+Query, +Store, +Stack, ?Goal) is semidet.
%
%   The host's term Goal is Query as Store has it, and the host takes over.

give_answer(Query, Store, Stack, Goal) :-
    exported_term(Query, Store, Answer),
    oldest_generation(Stack, Oldest),
    (   Goal = Answer
    ->  leave(Store, Oldest)
    ;   leave(Store, Oldest),
        fail
    ).

%!  leave(+Store, +Oldest) is det.
%
%   The host takes over, with the occurs check of Store, and keeps the clauses of the generation Oldest.

leave(Store, Oldest) :-
    hold_clauses(Oldest),
    occurs_check(Store, OccursCheck),
    swap_occurs_check(OccursCheck, _).
