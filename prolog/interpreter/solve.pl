% Resolution, as a deterministic step from one ground state to the next.
%
% The machine is in one of three states, as in van Emden's ABC algorithm:
%
%     select(Code, Frame, Rest, Store, Stack, World)   A: run a clause's Code up to its next call
%     try(Clauses, Goal, Rest, Store, Stack, World)    B: find a clause whose head matches the list of
%                                                         arguments Goal, and go on as in A
%     backtrack(Stack, World)                          C: take up the newest alternative
%
% It stops at answer(Store, Stack, World), failed(Store, World) or uncaught(Snapshot, Store, World).
%
% Rest is what remains to be done when the clause or the goal has succeeded:
%
%     then(Code, After, Frame, Rest)    go on in a clause
%     reset(Result, Rest)               leave the goal of a '$reset'/2
%     done(Query)                       give an answer, in which Query is still wanted
%     rethrow(Snapshot)                 stop, now that the cleanup goals have run
%
% World is world(Program, Bags, Clock): all that backtracking does not undo. See procedures.pl and
% object/world.pl.

:- module(solve, [initial_state/3, initial_state/4, step/2, is_final/1, raise/6]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/clock)).
:- use_module(hornstrap(object/devices)).
:- use_module(hornstrap(object/primitives)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(hornstrap(definition/unify)).
:- use_module(alternatives).
:- use_module(effects).
:- use_module(guards).
:- use_module(patterns).
:- use_module(procedures).
:- use_module(throwing).

%!  initial_state(+Query, +Store, -State) is det.
%!  initial_state(+Query, +Store, +World, -State) is det.
%
%   State is about to solve the term Query.

initial_state(Query, Store, State) :-
    empty_program(Program),
    new_world(world(Bags, Clock)),
    initial_state(Query, Store, world(Program, Bags, Clock), State).

initial_state(Query, Store, World, State) :-
    empty_stack(Store, Stack),
    enter(closure, call, [Query], done(Query), Store, Stack, World, State).

%!  is_final(+State) is semidet.
%
%   No step leads on from State.

is_final(answer(_, _, _)).
is_final(failed(_, _)).
is_final(uncaught(_, _, _)).

%!  step(+State0, -State) is det.
%
%   State follows State0. A final state follows itself.

step(select(Code, Frame, Rest, Store, Stack, World), State) :-
    select_goal(Code, Frame, Rest, Store, Stack, World, State).
step(try(Clauses, Goal, Rest, Store, Stack, World), State) :-
    try_clause(Clauses, Goal, Rest, Store, Stack, World, State).
step(backtrack(stack(_, _, Alternative, Store, Stack), World), State) :-
    resume(Alternative, Store, Stack, World, State).
step(answer(Store, Stack, World), answer(Store, Stack, World)).
step(failed(Store, World), failed(Store, World)).
step(uncaught(Ball, Store, World), uncaught(Ball, Store, World)).

% A: select a goal.

select_goal([], _, Rest, Store, Stack, World, State) :-
    return(Rest, Store, Stack, World, State).
select_goal([Instruction|Code], Frame, Rest, Store, Stack, World, State) :-
    execute(Instruction, Frame, Rest, Store, Stack, World, State, Code).

return(then(Code, _, Frame, Rest), Store, Stack, World, select(Code, Frame, Rest, Store, Stack, World)).
return(done(_), Store, Stack, World, answer(Store, Stack, World)).
return(rethrow(Ball), Store, _, World, uncaught(Ball, Store, World)).
return(reset(Result, Rest), Store0, Stack, World, State) :-
    unify(Result, const(done), Store0, Store),
    continue([], frame, Rest, Store, Stack, World, State).

% Carries out one instruction, which Code follows.
execute(call(Number, Name, Patterns, After), Frame0, Rest0, Store0, Stack, World0, State, Code) :-
    build_all(Patterns, Arguments, Frame0, Frame, Store0, Store),
    (   Code == []
    ->  Rest = Rest0
    ;   Rest = then(Code, After, Frame, Rest0)
    ),
    World0 = world(Program, Bags, Clock0),
    calls_left(Clock0, Left),
    (   Left >= 0
    ->  counted(Clock0, Clock),
        known_procedure(Number, Program, Procedure),
        enter(Procedure, Name, Arguments, Rest, Store, Stack, world(Program, Bags, Clock), State)
    ;   due_alarms(Clock0, Clock, Events),
        parts_term(Name, Arguments, Goal),
        Call = [call(0, call, [slot(1)], [])],
        wake(Events, then(Call, none, frame(Goal), Rest), Store, Stack, world(Program, Bags, Clock), State)
    ).
execute(leave(Site, Kind), Frame, Rest0, Store, Stack, World, State, Code) :-
    left_rest(Kind, Site, Rest0, Rest),
    select_goal(Code, Frame, Rest, Store, Stack, World, State).
execute(unify(Left, Right), Frame0, Rest, Store0, Stack, World, State, Code) :-
    (   Left = slot(Index),
        term_arg(Index, Frame0, Term),
        Term \== none
    ->  deliver(Right, Term, Frame0, Rest, Store0, Stack, World, State, Code)
    ;   build(Right, Term, Frame0, Frame, Store0, Store),
        deliver(Left, Term, Frame, Rest, Store, Stack, World, State, Code)
    ).
execute(evaluate(Result, Expression, Goal), Frame, Rest, Store, Stack, World, State, Code) :-
    quick_value(Expression, Frame, Store, Value),
    (   number(Value)
    ->  deliver(Result, const(Value), Frame, Rest, Store, Stack, World, State, Code)
    ;   evaluation(Expression, Frame, Store, Outcome),
        (   Outcome = error(Ball)
        ->  inline_ball(Ball, Goal, Frame, Rest, Store, Stack, Thrown),
            raise(Thrown, none, Store, Stack, World, State)
        ;   follow(Outcome, [Result], Frame, Rest, Store, Stack, World, State, Code)
        )
    ).
execute(argument(Place, Term, Result), Frame, Rest, Store, Stack, World, State, Code) :-
    quick_value(Place, Frame, Store, Index),
    pattern_value(Term, Frame, Store, Value),
    (   integer(Index),
        Value = struct(Compound),
        term_arg(Index, Compound, Argument)
    ->  deliver(Result, Argument, Frame, Rest, Store, Stack, World, State, Code)
    ;   execute(primitive('$arg', [Place, Term], [Result]), Frame, Rest, Store, Stack, World, State, Code)
    ).
execute(primitive(Name, Patterns, Results), Frame0, Rest, Store0, Stack, World, State, Code) :-
    build_all(Patterns, Inputs, Frame0, Frame, Store0, Store),
    primitive_outcome(Name, Inputs, Store, Outcome),
    follow(Outcome, Results, Frame, Rest, Store, Stack, World, State, Code).
execute(test(Test, Then, Else), Frame, Rest, Store, Stack, World, State, _) :-
    test_verdict(Test, Frame, Store, Verdict),
    (   Verdict == true
    ->  select_goal(Then, Frame, Rest, Store, Stack, World, State)
    ;   Verdict == false
    ->  select_goal(Else, Frame, Rest, Store, Stack, World, State)
    ;   Verdict = error(Ball),
        Test = arithmetic(Goal),
        inline_ball(Ball, Goal, Frame, Rest, Store, Stack, Thrown),
        raise(Thrown, none, Store, Stack, World, State)
    ).
execute(same(Pattern, Constant, Then, Else), Frame, Rest, Store, Stack, World, State, _) :-
    pattern_value(Pattern, Frame, Store, Value),
    (   Value = const(Found)
    ->  (   Found == Constant
        ->  select_goal(Then, Frame, Rest, Store, Stack, World, State)
        ;   select_goal(Else, Frame, Rest, Store, Stack, World, State)
        )
    ;   select_goal(Else, Frame, Rest, Store, Stack, World, State)
    ).
execute(compare(Left, Right, Less, Equal, Greater), Frame, Rest, Store, Stack, World, State, Code) :-
    quick_value(Left, Frame, Store, LeftValue),
    quick_value(Right, Frame, Store, RightValue),
    (   number(LeftValue),
        number(RightValue)
    ->  (   LeftValue < RightValue
        ->  select_goal(Less, Frame, Rest, Store, Stack, World, State)
        ;   LeftValue > RightValue
        ->  select_goal(Greater, Frame, Rest, Store, Stack, World, State)
        ;   select_goal(Equal, Frame, Rest, Store, Stack, World, State)
        )
    ;   select_goal(Code, Frame, Rest, Store, Stack, World, State)
    ).
execute(attempt(Index, Pattern, Then, Else), Frame0, Rest, Store0, Stack, World, State, Code) :-
    term_arg(Index, Frame0, Term),
    (   Term == none
    ->  select_goal(Code, Frame0, Rest, Store0, Stack, World, State)
    ;   match(Pattern, Term, Frame0, Frame, Store0, Store),
        (   Store == clash
        ->  select_goal(Else, Frame0, Rest, Store0, Stack, World, State)
        ;   woken(Store, [])
        ->  select_goal(Then, Frame, Rest, Store, Stack, World, State)
        ;   select_goal(Code, Frame0, Rest, Store0, Stack, World, State)
        )
    ).
execute(fail, _, _, _, Stack, World, backtrack(Stack, World), _).
execute(either(Left, Right), Frame, Rest, Store, Stack0, World, State, _) :-
    Alternative = branch(Right, Frame, Rest),
    push(Alternative, Store, Stack0, Stack),
    select_goal(Left, Frame, Rest, Store, Stack, World, State).
execute(mark(Slot), Frame0, Rest, Store, Stack, World, State, Code) :-
    height(Stack, Height),
    replaced_arg(Slot, Frame0, Height, Frame),
    select_goal(Code, Frame, Rest, Store, Stack, World, State).
execute(cut(Slot, Extra), Frame, Rest, Store, Stack0, World, State, Code) :-
    term_arg(Slot, Frame, Marked),
    Height is Marked + Extra,
    cut(Stack0, Height, Stack, Cleanups),
    (   Cleanups == []
    ->  select_goal(Code, Frame, Rest, Store, Stack, World, State)
    ;   clean_up(Cleanups, cut, then(Code, none, Frame, Rest), Store, Stack, World, Next),
        go_on(Next, State)
    ).
execute(soft_cut(Slot), Frame, Rest, Store, Stack0, World, State, Code) :-
    term_arg(Slot, Frame, Height),
    soft_cut(Stack0, Height, Stack),
    select_goal(Code, Frame, Rest, Store, Stack, World, State).

% Goes on after a primitive, whose outputs are for the patterns Results.
follow(yes(Outputs, Store0), Results, Frame0, Rest, _, Stack, World, State, Code) :-
    match_all(Results, Outputs, Frame0, Frame, Store0, Store),
    continue(Code, Frame, Rest, Store, Stack, World, State).
follow(no, _, _, _, _, Stack, World, backtrack(Stack, World), _).
follow(error(Ball), _, _, Rest, Store, Stack, World, State, _) :-
    raise(Ball, Rest, Store, Stack, World, State).

% Unifies a pattern with a term, and goes on with Code.
deliver(Pattern, Term, Frame0, Rest, Store0, Stack, World, State, Code) :-
    (   Pattern = slot(Index),
        term_arg(Index, Frame0, Known),
        Known == none
    ->  replaced_arg(Index, Frame0, Term, Frame),
        continue(Code, Frame, Rest, Store0, Stack, World, State)
    ;   match(Pattern, Term, Frame0, Frame, Store0, Store),
        continue(Code, Frame, Rest, Store, Stack, World, State)
    ).

% Goes on with Code after a unification, whose Outcome is a store or `clash`. Goals that it woke
% run before the next goal that is not a unification.
continue(Code, Frame, Rest, Outcome, Stack, World, State) :-
    (   Outcome == clash
    ->  State = backtrack(Stack, World)
    ;   woken(Outcome, Woken),
        (   Woken == []
        ->  select_goal(Code, Frame, Rest, Outcome, Stack, World, State)
        ;   Code = [unify(_, _)|_]
        ->  select_goal(Code, Frame, Rest, Outcome, Stack, World, State)
        ;   take_woken(Events, Outcome, Store),
            wake(Events, then(Code, none, Frame, Rest), Store, Stack, World, State)
        )
    ).

% Finishes a call of a primitive, whose outputs are to be unified with the terms Results.
conclude(Outcome, Results, Rest, Store, Stack, World, State) :-
    known_patterns(Results, Patterns),
    follow(Outcome, Patterns, frame, Rest, Store, Stack, World, State, []).

known_patterns([], []).
known_patterns([Term|Terms], [ground(Term)|Patterns]) :-
    known_patterns(Terms, Patterns).

% Gives the terms Events to the system's '$wake'/1, and then goes on with Rest.
wake(Events, Rest, Store, Stack, World, State) :-
    list_term(Events, const([]), List),
    call_goal('$wake', [List], Rest, Store, Stack, World, State).

% Calls a goal that is in no prepared clause.
call_goal(Name, Arguments, Rest, Store, Stack, world(Program0, Bags, Clock), State) :-
    named_procedure(Name, Arguments, Procedure, Program0, Program),
    enter(Procedure, Name, Arguments, Rest, Store, Stack, world(Program, Bags, Clock), State).

enter(none, Name, Arguments, Rest, Store, Stack, World, State) :-
    call_goal(Name, Arguments, Rest, Store, Stack, World, State).
enter(clauses(Cases, Others, All), _, Arguments, Rest, Store, Stack, World, State) :-
    (   Cases == []
    ->  State = try(All, Arguments, Rest, Store, Stack, World)
    ;   Arguments = [First|Later],
        walk(First, Store, Value),
        Goal = [Value|Later],
        State = try(Clauses, Goal, Rest, Store, Stack, World),
        candidate_clauses(Value, Cases, Others, All, Clauses)
    ).
enter(stored, Name, Arguments, Rest, Store, Stack, World, State) :-
    generation(Generation),
    State = try(cursor(call(Name), Generation, none), Arguments, Rest, Store, Stack, World).
enter(closure, _, [Closure|Extra], Rest, Store, Stack, World, State) :-
    walk(Closure, Store, Value),
    (   term_parts(Value, Name, Own),
        atom(Name)
    ->  append(Own, Extra, Arguments),
        call_goal(Name, Arguments, Rest, Store, Stack, World, State)
    ;   wrong_type(callable, Value, Store, error(Ball)),
        raise(Ball, Rest, Store, Stack, World, State)
    ).
enter(control, Name, Arguments, Rest, Store, Stack, World, State) :-
    control(Name, Arguments, Rest, Store, Stack, World, Next),
    go_on(Next, State).
enter(world(Count), Name, Arguments, Rest, Store, Stack, world(Program, Bags0, Clock0), State) :-
    split_arguments(Count, Arguments, Inputs, Results),
    world_outcome(Name, Inputs, Store, Outcome, world(Bags0, Clock0), world(Bags, Clock)),
    conclude(Outcome, Results, Rest, Store, Stack, world(Program, Bags, Clock), State).
enter(device(Inputs), Name, Arguments, Rest, Store, Stack, World, State) :-
    use_device(Name, Inputs, Arguments, Rest, Store, Stack, World, Next),
    go_on(Next, State).
enter(undefined, Name, Arguments, Rest, Store, Stack, World, State) :-
    parts_term(Name, Arguments, Goal),
    call_goal('$unknown', [Goal], Rest, Store, Stack, World, State).

% Does what a primitive of effects.pl has asked for.
go_on(proceed(Outcome, Rest, Stack, World), State) :-
    continue([], frame, Rest, Outcome, Stack, World, State).
go_on(conclude(Outcome, Results, Rest, Store, Stack, World), State) :-
    conclude(Outcome, Results, Rest, Store, Stack, World, State).
go_on(call(Name, Arguments, Rest, Store, Stack, World), State) :-
    call_goal(Name, Arguments, Rest, Store, Stack, World, State).
go_on(try(Clauses, Goal, Rest, Store, Stack, World), try(Clauses, Goal, Rest, Store, Stack, World)).

%!  raise(+Ball, +Rest, +Store, +Stack, +World, -State) is det.
%
%   State follows the throwing of the snapshot Ball, which gets the frames of Rest unless that is `none`.

raise(Ball, Rest, Store, Stack, World, State) :-
    traced_ball(Ball, Rest, Store, Stack, Thrown),
    unwound(Thrown, Store, Stack, World, Next),
    go_on(Next, State).

% B: try a clause. Clauses is a list, or a cursor into the host's clause store.

try_clause([], _, _, _, Stack, World, backtrack(Stack, World)).
try_clause([clause(_, Head, Blank, Code)|Clauses], Goal, Rest, Store0, Stack0, World, State) :-
    height(Stack0, Barrier),
    overlaid([Barrier|Goal], Blank, Frame0),
    match_all(Head, Goal, Frame0, Frame, Store0, Store),
    (   Store == clash
    ->  try_clause(Clauses, Goal, Rest, Store0, Stack0, World, State)
    ;   Clauses == []
    ->  continue(Code, Frame, Rest, Store, Stack0, World, State)
    ;   Code = [First|Later],
        First = cut(1, _),                          % it would only take the alternative away again
        woken(Store, [])
    ->  select_goal(Later, Frame, Rest, Store, Stack0, World, State)
    ;   leave_alternative(Clauses, Goal, Rest, Store0, Stack0, Stack),
        continue(Code, Frame, Rest, Store, Stack, World, State)
    ).
try_clause(cursor(Purpose, Generation, After), Goal, Rest, Store, Stack, World, State) :-
    World = world(Program0, Bags, Clock),
    (   next_stored(cursor(Purpose, Generation, After), Goal, Store, Clause, Later, Program0, Program)
    ->  try_clause([Clause|Later], Goal, Rest, Store, Stack, world(Program, Bags, Clock), State)
    ;   State = backtrack(Stack, World)
    ).

% An alternative is left only if a later clause may match too.
leave_alternative([], _, _, _, Stack, Stack).
leave_alternative([Clause|Clauses], Goal, Rest, Store, Stack0, Stack) :-
    Clause = clause(_, Head, _, _),
    (   may_match(Head, Goal, Store)
    ->  Alternative = clauses([Clause|Clauses], Goal, Rest),
        push(Alternative, Store, Stack0, Stack)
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
resume(stop, Store, _, World, failed(Store, World)).
