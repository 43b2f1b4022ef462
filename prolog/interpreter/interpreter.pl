% The tuned interpreter: an optimisation of definition/, which is the one to read. It has the same three
% states, terms, store and unifier, and `hornstrap verify` holds it to the same answers. It exists to make
% tall towers affordable, and departs from the definition in these ways:
%
%     clauses.pl        A clause is prepared once, as instructions, and is not copied for each call.
%     patterns.pl       A call has a frame, in which most variables simply stand for their terms. So a head is
%                       matched in place, and few variables ever enter the store. A free one that meets
%                       a known term is bound without the unifier.
%     solve.pl          The resolvent is a chain of instructions and frames, not a list of goals. One step runs
%                       a clause up to its next call, and tries clauses until a head matches.
%     guards.pl         A condition that only tests, or that only unifies, leaves no alternative.
%     procedures.pl     Prepared clauses are kept, by the name of their first argument, until the program
%     numbering.pl      changes. A call finds them by a number.
%     alternatives.pl   A dynamic predicate is read through a cursor, not listed at the call, so the stack knows
%                       the oldest generation of clauses that the host must keep.
%     effects.pl        An error is thrown at once, and not as a goal.
%     throwing.pl       The frames of a backtrace are found from the instructions, not from marks in the resolvent.
%     reclaim.pl        Bindings that nothing can reach are dropped, so a long loop runs in constant memory.
%     interpreter.pl    The loop over the steps is unrolled.

:- module(interpreter, [interpret/1, some_steps/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/queries)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(alternatives).
:- use_module(procedures).
:- use_module(reclaim).
:- use_module(solve).

:- meta_predicate(interpret(0)).

%!  interpret(:Goal) is nondet.
%
%   Has the same answers, output and exceptions as call/1, but Goal is solved by the tuned interpreter. The
%   host backtracks only to ask for the next answer.

interpret(Goal) :-
    host_query(Goal, Query, Store),
    host_answers(searched, start(Query, Store), Query, Goal).

searched(From, Outcome) :-
    first_state(From, State0),
    variables_between_collections(Due),
    run(State0, Due, State),
    outcome(State, Outcome, Oldest),
    hold_clauses(Oldest).

first_state(start(Query, Store), State) :-
    initial_state(Query, Store, State).
first_state(again(Stack, world(Program0, Bags, Clock)), backtrack(Stack, world(Program, Bags, Clock))) :-
    forget_dynamic(Program0, Program).

run(State0, Due0, State) :-
    (   is_final(State0)
    ->  State = State0
    ;   some_steps(State0, State1),
        reclaimed(State1, State2, Due0, Due),
        run(State2, Due, State)
    ).

% The host is to keep the clauses of the generation Oldest while it has the answer.
outcome(failed(Store, _), failed(Store), none).
outcome(uncaught(Snapshot, Store0, _), uncaught(Ball, Store), none) :-
    renamed_apart(Snapshot, Ball, Store0, Store).
outcome(answer(Store, Stack, World), answer(Store, Next), Oldest) :-
    oldest_generation(Stack, Oldest),
    (   height(Stack, 1)
    ->  Next = none
    ;   Next = again(Stack, World)
    ).

%!  some_steps(+State0, -State) is det.
%
%   State is a batch of steps after State0, or is final.

some_steps(State0, State) :-
    steps_between_guards(Count),
    guarded(steps(Count), interrupted, State0, State).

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

% The host was interrupted before this state, or ran out of memory a few steps after it.
interrupted(Snapshot, State0, State) :-
    state_parts(State0, Rest, Store, Stack, world(Program0, Bags, Clock)),
    forget_dynamic(Program0, Program),
    raise(Snapshot, Rest, Store, Stack, world(Program, Bags, Clock), State).

state_parts(select(_, _, Rest, Store, Stack, World), Rest, Store, Stack, World).
state_parts(try(_, _, Rest, Store, Stack, World), Rest, Store, Stack, World).
state_parts(backtrack(Stack, World), none, Store, Stack, World) :-
    Stack = stack(_, _, _, Store, _).
