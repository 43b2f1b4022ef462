% Where an interpreter meets its host: a goal comes in as an object term, and its answers go out again.
%
% An interpreter has the occurs check in its store, so its host's is off while it runs.

:- module(queries, [host_query/3, host_answers/4, leave_store/1, stepped/5, guarded/4, steps_between_guards/1]).

:- use_module(hornstrap(base/host)).
:- use_module(snapshots).
:- use_module(store).

:- meta_predicate
    host_answers(2, +, +, ?),
    stepped(2, 2, 3, +, -),
    guarded(2, 3, +, -).

%!  host_query(+Goal, -Query, -Store) is det.
%
%   Query is the host's term Goal as an object term. Store has only its variables, and the host's occurs check.

host_query(Goal, Query, Store) :-
    swap_occurs_check(false, OccursCheck),
    empty_store(OccursCheck, Empty),
    imported_term(Goal, Query, Empty, Store),
    swap_occurs_check(OccursCheck, _).

%!  host_answers(:Run, +State, +Query, ?Goal) is nondet.
%
%   The host's term Goal is each answer to Query. call(Run, State, Outcome) searches as far as the next, and
%   gives answer(Store, Next), failed(Store) or uncaught(Ball, Store). Next is the state to go on from, or `none`.

host_answers(Run, State, Query, Goal) :-
    swap_occurs_check(false, _),
    call(Run, State, Outcome),
    handed_back(Outcome, Run, Query, Goal).

handed_back(failed(Store), _, _, _) :-
    leave_store(Store),
    fail.
handed_back(uncaught(Term, Store), _, _, _) :-
    exported_term(Term, Store, Ball),
    leave_store(Store),
    throw(Ball).
handed_back(answer(Store, Next), Run, Query, Goal) :-
    (   Next == none
    ->  give_answer(Query, Store, Goal)
    ;   (   give_answer(Query, Store, Goal)
        ;   host_answers(Run, Next, Query, Goal)
        )
    ).

give_answer(Query, Store, Goal) :-
    exported_term(Query, Store, Answer),
    (   Goal = Answer
    ->  leave_store(Store)
    ;   leave_store(Store),
        fail
    ).

%!  leave_store(+Store) is det.
%
%   The host takes over, with the occurs check of Store.

leave_store(Store) :-
    occurs_check(Store, OccursCheck),
    swap_occurs_check(OccursCheck, _).

%!  stepped(:Step, :Final, :Interrupted, +State0, -Outcome) is det.
%
%   Takes Step after Step from State0, until Final(State, Outcome) holds. Interrupted is as for guarded/4.

stepped(Step, Final, Interrupted, State0, Outcome) :-
    (   call(Final, State0, Found)
    ->  Outcome = Found
    ;   steps_between_guards(Count),
        guarded(batch(Count, Step, Final), Interrupted, State0, State),
        stepped(Step, Final, Interrupted, State, Outcome)
    ).

batch(Count, Step, Final, State0, State) :-
    (   ( Count =:= 0 ; call(Final, State0, _) )
    ->  State = State0
    ;   call(Step, State0, State1),
        Fewer is Count - 1,
        batch(Fewer, Step, Final, State1, State)
    ).

%!  guarded(:Steps, :Interrupted, +State0, -State) is det.
%
%   Calls Steps(State0, State). If the host has been interrupted before, or runs out of memory meanwhile, State
%   comes from Interrupted(Snapshot, State0, State), with a snapshot of the host's ball.

guarded(Steps, Interrupted, State0, State) :-
    (   disturbance(Ball)
    ->  disturbed(Ball, Interrupted, State0, State)
    ;   catch(catch(call(Steps, State0, State), Ball, disturbed(Ball, Interrupted, State0, State)),
              '$aborted',
              disturbed('$aborted', Interrupted, State0, State))
    ).

disturbed(Ball, Interrupted, State0, State) :-
    host_snapshot(Ball, Snapshot),
    call(Interrupted, Snapshot, State0, State).

%!  steps_between_guards(-Count) is det.
%
%   So many steps share one call of guarded/4, which costs about as much as two of them.

steps_between_guards(128).
