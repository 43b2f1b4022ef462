% Resolution, as a deterministic step from one ground state to the next.
%
% The machine is in one of three states, as in van Emden's ABC algorithm:
%
%     select(Code, Frame, Rest, Store, Stack, World)   A: take the next goal of a clause's Code
%     try(Clauses, Goal, Rest, Store, Stack, World)    B: try the next clause for goal(Name, Arguments)
%     backtrack(Stack, World)                          C: take up the newest alternative
%
% It stops at answer(Query, Store, Stack, World), failed(Store) or uncaught(Snapshot, Store). Only for
% an extension does it ever stop at paused(Task, Rest, Store, Stack, World), which pauses.pl describes.
%
% Rest is what remains to be done when the clause or the goal has succeeded:
%
%     then(Code, After, Frame, Rest)    go on in a clause
%     reset(Result, Rest)               leave the goal of a '$reset'/2
%     done(Query)                       give an answer
%     rethrow(Snapshot)                 stop, now that the cleanup goals have run
%
% World is world(Program, Bags, Hold): all that backtracking does not undo.

:- module(solve, [initial_state/3, initial_state/4, step/2, is_final/1, call_goal/7, continue/7, conclude/7, wake/6]).

:- use_module(hornstrap(system/host)).
:- use_module(alternatives).
:- use_module(effects).
:- use_module(patterns).
:- use_module(primitives).
:- use_module(procedures).
:- use_module(snapshots).
:- use_module(store).
:- use_module(terms).
:- use_module(tests).
:- use_module(unify).

%!  initial_state(+Snapshot, +OccursCheck, -State) is det.
%!  initial_state(+Snapshot, +OccursCheck, +Program, -State) is det.
%
%   State is about to solve the query in Snapshot.

initial_state(Snapshot, OccursCheck, State) :-
    empty_program(Program),
    initial_state(Snapshot, OccursCheck, Program, State).

initial_state(Snapshot, OccursCheck, Program, State) :-
    empty_store(OccursCheck, Empty),
    revived(Snapshot, Query, Empty, Store),
    empty_stack(Store, Stack),
    call_goal(call, [Query], done(Query), Store, Stack, world(Program, bags(0, []), none), State).

%!  is_final(+State) is semidet.
%
%   No step leads on from State.

is_final(answer(_, _, _, _)).
is_final(failed(_)).
is_final(uncaught(_, _)).
is_final(paused(_, _, _, _, _)).

%!  step(+State0, -State) is det.
%
%   State follows State0. A final state follows itself.

step(select(Code, Frame, Rest, Store, Stack, World), State) :-
    select_goal(Code, Frame, Rest, Store, Stack, World, State).
step(try(Clauses, Goal, Rest, Store, Stack, World), State) :-
    try_clause(Clauses, Goal, Rest, Store, Stack, World, State).
step(backtrack(stack(_, _, Alternative, Store, Stack), World), State) :-
    resume(Alternative, Store, Stack, World, State).
step(answer(Query, Store, Stack, World), answer(Query, Store, Stack, World)).
step(failed(Store), failed(Store)).
step(uncaught(Ball, Store), uncaught(Ball, Store)).
step(paused(Task, Rest, Store, Stack, World), paused(Task, Rest, Store, Stack, World)).

% A: select a goal.

select_goal([], _, Rest, Store, Stack, World, State) :-
    return(Rest, Store, Stack, World, State).
select_goal([Instruction|Code], Frame, Rest, Store, Stack, World, State) :-
    execute(Instruction, Code, Frame, Rest, Store, Stack, World, State).

return(then(Code, _, Frame, Rest), Store, Stack, World, select(Code, Frame, Rest, Store, Stack, World)).
return(done(Query), Store, Stack, World, answer(Query, Store, Stack, World)).
return(rethrow(Ball), Store, _, _, uncaught(Ball, Store)).
return(reset(Result, Rest), Store0, Stack, World, State) :-
    unify(Result, const(done), Store0, Store),
    continue([], frame, Rest, Store, Stack, World, State).

execute(call(Number, Name, Patterns, After), Code, Frame0, Rest0, Store0, Stack, World0, State) :-
    build_all(Patterns, Arguments, Frame0, Frame, Store0, Store),
    (   Code == []
    ->  Rest = Rest0
    ;   Rest = then(Code, After, Frame, Rest0)
    ),
    World0 = world(Program0, Bags, Hold),
    procedure(Number, Name, Arguments, Procedure, Program0, Program),
    enter(Procedure, Name, Arguments, Rest, Store, Stack, world(Program, Bags, Hold), State).
execute(unify(Left, Right), Code, Frame0, Rest, Store0, Stack, World, State) :-
    (   is_known(Left, Frame0)
    ->  build(Left, Term, Frame0, Frame1, Store0, Store1),
        match(Right, Term, Frame1, Frame, Store1, Store)
    ;   build(Right, Term, Frame0, Frame1, Store0, Store1),
        match(Left, Term, Frame1, Frame, Store1, Store)
    ),
    continue(Code, Frame, Rest, Store, Stack, World, State).
execute(evaluate(Result, Expression), Code, Frame, Rest, Store, Stack, World, State) :-
    evaluation(Expression, Frame, Store, Outcome),
    deliver(Outcome, [Result], Code, Frame, Rest, Store, Stack, World, State).
execute(primitive(Name, Patterns, Results), Code, Frame0, Rest, Store0, Stack, World, State) :-
    build_all(Patterns, Inputs, Frame0, Frame, Store0, Store),
    primitive_outcome(Name, Inputs, Store, Outcome),
    deliver(Outcome, Results, Code, Frame, Rest, Store, Stack, World, State).
execute(test(Test, Then, Else), _, Frame, Rest, Store, Stack, World, State) :-
    test_verdict(Test, Frame, Store, Verdict),
    (   Verdict == true
    ->  State = select(Then, Frame, Rest, Store, Stack, World)
    ;   Verdict == false
    ->  State = select(Else, Frame, Rest, Store, Stack, World)
    ;   Verdict = error(Ball),
        raise(Ball, Store, Stack, World, State)
    ).
execute(fail, _, _, _, _, Stack, World, backtrack(Stack, World)).
execute(either(Left, Right), _, Frame, Rest, Store, Stack0, World, select(Left, Frame, Rest, Store, Stack, World)) :-
    push(branch(Right, Frame, Rest), Store, Stack0, Stack).
execute(mark(Slot), Code, Frame0, Rest, Store, Stack, World, select(Code, Frame, Rest, Store, Stack, World)) :-
    height(Stack, Height),
    replaced_arg(Slot, Frame0, Height, Frame).
execute(cut(Slot, Extra), Code, Frame, Rest, Store, Stack0, World, State) :-
    term_arg(Slot, Frame, Marked),
    Height is Marked + Extra,
    cut(Stack0, Height, Stack, Cleanups),
    (   Cleanups == []
    ->  State = select(Code, Frame, Rest, Store, Stack, World)
    ;   clean_up(Cleanups, cut, then(Code, none, Frame, Rest), Store, Stack, World, State)
    ).
execute(soft_cut(Slot), Code, Frame, Rest, Store, Stack0, World, select(Code, Frame, Rest, Store, Stack, World)) :-
    term_arg(Slot, Frame, Height),
    soft_cut(Stack0, Height, Stack).
execute(pause(Task), _, _, Rest, Store, Stack, World, paused(Task, Rest, Store, Stack, World)).

is_known(slot(Index), Frame) :-
    term_arg(Index, Frame, Term),
    Term \== none.

deliver(yes(Outputs, Store0), Results, Code, Frame0, Rest, _, Stack, World, State) :-
    match_all(Results, Outputs, Frame0, Frame, Store0, Store),
    continue(Code, Frame, Rest, Store, Stack, World, State).
deliver(no, _, _, _, _, _, Stack, World, backtrack(Stack, World)).
deliver(error(Ball), _, _, _, _, Store, Stack, World, State) :-
    raise(Ball, Store, Stack, World, State).

%!  continue(+Code, +Frame, +Rest, +Outcome, +Stack, +World, -State) is det.
%
%   Goes on with Code after a unification, whose Outcome is a store or `clash`. Goals that it woke
%   run first.

continue(Code, Frame, Rest, Outcome, Stack, World, State) :-
    (   Outcome == clash
    ->  State = backtrack(Stack, World)
    ;   woken(Outcome, Woken),
        (   Woken == []
        ->  State = select(Code, Frame, Rest, Outcome, Stack, World)
        ;   take_woken(Events, Outcome, Store),
            wake(Events, then(Code, none, Frame, Rest), Store, Stack, World, State)
        )
    ).

%!  conclude(+Outcome, +Results, +Rest, +Store, +Stack, +World, -State) is det.
%
%   Finishes a call of a primitive, whose outputs are to be unified with the terms Results.

conclude(Outcome, Results, Rest, Store, Stack, World, State) :-
    known_patterns(Results, Patterns),
    deliver(Outcome, Patterns, [], frame, Rest, Store, Stack, World, State).

known_patterns([], []).
known_patterns([Term|Terms], [ground(Term)|Patterns]) :-
    known_patterns(Terms, Patterns).

%!  wake(+Events, +Rest, +Store, +Stack, +World, -State) is det.
%
%   Gives the terms Events to the system's '$wake'/1, and then goes on with Rest.

wake(Events, Rest, Store, Stack, World, State) :-
    list_term(Events, const([]), List),
    call_goal('$wake', [List], Rest, Store, Stack, World, State).

%!  call_goal(+Name, +Arguments, +Rest, +Store, +Stack, +World, -State) is det.
%
%   Calls a goal that is in no prepared clause.

call_goal(Name, Arguments, Rest, Store, Stack, world(Program0, Bags, Hold), State) :-
    named_procedure(Name, Arguments, Procedure, Program0, Program),
    enter(Procedure, Name, Arguments, Rest, Store, Stack, world(Program, Bags, Hold), State).

enter(clauses(Cases, Others, All), Name, Arguments, Rest, Store, Stack, World, State) :-
    candidate_clauses(clauses(Cases, Others, All), Arguments, Store, Clauses),
    State = try(Clauses, goal(Name, Arguments), Rest, Store, Stack, World).
enter(stored, Name, Arguments, Rest, Store, Stack, World, State) :-
    generation(Generation),
    State = try(cursor(call, Generation, none), goal(Name, Arguments), Rest, Store, Stack, World).
enter(control, Name, Arguments, Rest, Store, Stack, World, State) :-
    control(Name, Arguments, Rest, Store, Stack, World, State).
enter(device(Inputs), Name, Arguments, Rest, Store, Stack, World, State) :-
    use_device(Name, Inputs, Arguments, Rest, Store, Stack, World, State).
enter(claimed, Name, Arguments, Rest, Store, Stack, World, paused(call(Name, Arguments), Rest, Store, Stack, World)).
enter(undefined, Name, Arguments, Rest, Store, Stack, World, State) :-
    parts_term(Name, Arguments, Goal),
    call_goal('$unknown', [Goal], Rest, Store, Stack, World, State).

% B: try a clause. Clauses is a list, or a cursor into the host's clause store.

try_clause([], _, _, _, Stack, World, backtrack(Stack, World)).
try_clause([clause(_, Head, Blank, Code)|Clauses], Goal, Rest, Store0, Stack0, World, State) :-
    Goal = goal(_, Arguments),
    height(Stack0, Barrier),
    replaced_arg(1, Blank, Barrier, Frame0),
    match_all(Head, Arguments, Frame0, Frame, Store0, Store),
    (   Store == clash
    ->  State = try(Clauses, Goal, Rest, Store0, Stack0, World)
    ;   leave_alternative(Clauses, Goal, Rest, Store0, Stack0, Stack),
        continue(Code, Frame, Rest, Store, Stack, World, State)
    ).
try_clause(cursor(Purpose, Generation, After), Goal, Rest, Store, Stack, World, State) :-
    World = world(Program0, Bags, Hold),
    (   next_stored(cursor(Purpose, Generation, After), Goal, Store, Clause, Later, Program0, Program)
    ->  try_clause([Clause|Later], Goal, Rest, Store, Stack, world(Program, Bags, Hold), State)
    ;   State = backtrack(Stack, World)
    ).

% An alternative is left only if a later clause may match too.
leave_alternative([], _, _, _, Stack, Stack).
leave_alternative([Clause|Clauses], Goal, Rest, Store, Stack0, Stack) :-
    Clause = clause(_, Head, _, _),
    Goal = goal(_, Arguments),
    (   may_match(Head, Arguments, Store)
    ->  push(clauses([Clause|Clauses], Goal, Rest), Store, Stack0, Stack)
    ;   leave_alternative(Clauses, Goal, Rest, Store, Stack0, Stack)
    ).
leave_alternative(cursor(Purpose, Generation, After), Goal, Rest, Store, Stack0, Stack) :-
    push(clauses(cursor(Purpose, Generation, After), Goal, Rest), Store, Stack0, Stack).

% C: backtrack.

resume(clauses(Clauses, Goal, Rest), Store, Stack, World, try(Clauses, Goal, Rest, Store, Stack, World)).
resume(branch(Code, Frame, Rest), Store, Stack, World, select(Code, Frame, Rest, Store, Stack, World)).
resume(catcher(_, _, _, _), _, Stack, World, backtrack(Stack, World)).
resume(cleanup(_), _, Stack, World, backtrack(Stack, World)).
resume(spent, _, Stack, World, backtrack(Stack, World)).
resume(stop, Store, _, _, failed(Store)).
