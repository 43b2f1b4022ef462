% Van Emden's interpreter: structure sharing, a stack of frames and a trail
%
% It solves each goal that reaches only Horn clauses, cuts and the simple built-ins listed below. Any
% other goal is solved as usual, and may call these. `hornstrap explain --as frames` draws its states.
%
% A clause is never copied. A term is Skeleton-Number: a part of a clause, and the frame whose environment
% gives its variables their values. A skeleton is var(Index) or term(Name, Skeletons). Each call pushes
%
%     frame(Calls, Father, Procedure, Environment, Reset, Next)
%
% Calls is the call and the goals after it, in the clause of the frame Father. Procedure is the clause in
% use, and Next are those not yet tried. The trail lists the variables of older frames that have been
% bound. Its entries above the height Reset are this frame's reset list.
%
% A state is state(Phase, Program, Memory), where Memory is memory(Top, Frames, Height, Trail).

:- module(structure_sharing, [sharing_start/2, sharing_step/3, sharing_frames/3]).

:- extension_hook(engine, reply).

reply(solve(Goal), Reply) :-
    (   sharing_start(Goal, State)
    ->  reply(resume(State), Reply)
    ;   Reply = pass
    ).
reply(resume(State), Reply) :-
    catch(next_answer(50, State, Reply), error(Formal, Context), Reply = exception(error(Formal, Context))).

% It returns after a few steps at most, so that a limit on time or inferences can stop it.
next_answer(Steps, State0, Reply) :-
    sharing_step(State0, Step, State),
    (   Step = answer(Goal)
    ->  State = state(_, _, Memory),
        Memory = memory(Top, _, _, _),
        (   between(1, Top, Number),
            frame(Number, Memory, frame(_, _, _, _, _, [_|_]))
        ->  Reply = answer(Goal, State)
        ;   Reply = answer(Goal)
        )
    ;   Step == failure
    ->  Reply = no
    ;   Steps =:= 0
    ->  Reply = working(State)
    ;   Fewer is Steps - 1,
        next_answer(Fewer, State, Reply)
    ).

%!  sharing_start(+Query, -State) is semidet.
%
%   State has only the frame 0, for Query. Fails if the engine does not cover Query.

sharing_start(Query, state(select(Calls, 0), Program, memory(0, Frames, 0, []))) :-
    current_prolog_flag(occurs_check, false),
    acyclic_term(Query),
    skeletons(query, Query, Query, Procedure),
    Procedure = procedure(_, _, Calls, _),
    empty_assoc(Empty),
    foldl(covered, Calls, Empty, Program),
    list_to_assoc([0-frame([], none, Procedure, Empty, 0, [])], Frames).

% Program has the procedures of every predicate that the call can reach.
covered(term(Name, Arguments), Program0, Program) :-
    length(Arguments, Arity),
    atom(Name),
    functor(Head, Name, Arity),
    (   get_assoc(Name/Arity, Program0, _)
    ->  Program = Program0
    ;   program_goal(Head)
    ->  findall(Head-Body, program_clause(Head, Body), Clauses),
        foldl(procedure(Name/Arity), Clauses, Procedures, 1, _),
        put_assoc(Name/Arity, Program0, Procedures, Program1),
        findall(Call, ( member(procedure(_, _, Calls, _), Procedures), member(Call, Calls) ), All),
        foldl(covered, All, Program1, Program)
    ;   simple(Name, Arity),
        Program = Program0
    ).

simple(Name, 0) :-
    memberchk(Name, [!, fail, false, nl]).
simple(Name, 1) :-
    memberchk(Name, [var, nonvar, atom, number, integer, float, atomic, compound, write, writeq]).
simple(Name, 2) :-
    memberchk(Name, [=, \=, ==, \==, is, <, >, =<, >=, =:=, =\=, =.., atom_codes, atom_length]).
simple(functor, 3).

procedure(Predicate, Head-Body, Procedure, Number, Next) :-
    skeletons(clause(Predicate, Number), Head, Body, Procedure),
    Next is Number + 1.

skeletons(Label, Head, Body, procedure(Label, Skeleton, Calls, Size)) :-
    term_variables(Head-Body, Variables),
    length(Variables, Size),
    skeleton(Variables, Head, Skeleton),
    phrase(calls(Body, Variables), Calls).

calls(Body, Variables) -->
    (   { subsumes_term((_, _), Body) }
    ->  { Body = (First, Second) },
        calls(First, Variables),
        calls(Second, Variables)
    ;   { Body == true }
    ->  []
    ;   { skeleton(Variables, Body, Call) },
        [Call]
    ).

skeleton(Variables, Term, Skeleton) :-
    (   var(Term)
    ->  once(( nth1(Index, Variables, Variable), Variable == Term )),
        Skeleton = var(Index)
    ;   Term =.. [Name|Arguments],
        maplist(skeleton(Variables), Arguments, Skeletons),
        Skeleton = term(Name, Skeletons)
    ).

%!  sharing_step(+State0, -Step, -State) is det.
%
%   State follows State0 by Step: call(Number) of the next goal of a frame, match(Procedure),
%   clash(Procedure), exit(Number), `cut`, `exhausted`, pop(Number), answer(Query), or for ever `failure`.

sharing_step(state(Phase0, Program, Memory0), Step, state(Phase, Program, Memory)) :-
    once(step(Phase0, Program, Memory0, Step, Phase, Memory)).

% A: select the next call, in this frame's clause or else in its father's.
step(select([], 0), _, Memory, answer(Query), backtrack, Memory) :-
    frame(0, Memory, frame(_, _, procedure(_, Skeleton, _, _), _, _, _)),
    instance(Skeleton-0, Memory, Query).
step(select([], Number), _, Memory, exit(Number), select(Calls, Father), Memory) :-
    frame(Number, Memory, frame([_|Calls], Father, _, _, _, _)).
step(select([term(!, [])|Calls], Number), _, Memory0, cut, select(Calls, Number), Memory) :-
    Memory0 = memory(Top, _, _, _),
    numlist(Number, Top, Numbers),
    foldl(without_next, Numbers, Memory0, Memory).
step(select([Call|Calls], Number), Program, Memory, call(Number), try(Procedures, [Call|Calls], Number), Memory) :-
    Call = term(Name, Arguments),
    length(Arguments, Arity),
    (   get_assoc(Name/Arity, Program, Procedures)
    ->  true
    ;   built_in(Call-Number, Memory, Procedures)
    ).
% B: try the next procedure.
step(try([], _, _), _, Memory, exhausted, backtrack, Memory).
step(try([Procedure|Next], Calls, Father), _, Memory0, Step, Phase, Memory) :-
    Procedure = procedure(Label, Head, Body, _),
    Calls = [Call|_],
    Memory0 = memory(Below, Frames0, Height, Trail),
    Top is Below + 1,
    empty_assoc(Empty),
    put_assoc(Top, Frames0, frame(Calls, Father, Procedure, Empty, Height, Next), Frames),
    (   unify(Empty, Father, Top, Call, Head, memory(Top, Frames, Height, Trail), Memory)
    ->  Step = match(Label),
        Phase = select(Body, Top)
    ;   Step = clash(Label),
        Phase = try(Next, Calls, Father),
        Memory = Memory0
    ).
% C: backtrack, by popping the top frame and freeing the variables of its reset list.
step(backtrack, _, Memory, failure, backtrack, Memory) :-
    Memory = memory(0, _, _, _).
step(backtrack, _, Memory0, pop(Top), try(Next, Calls, Father), memory(Below, Frames, Reset, Trail)) :-
    Memory0 = memory(Top, _, _, _),
    frame(Top, Memory0, frame(Calls, Father, _, _, Reset, Next)),
    reset_to(Reset, Memory0, memory(_, Frames, _, Trail)),
    Below is Top - 1.

frame(Number, memory(_, Frames, _, _), Frame) :-
    get_assoc(Number, Frames, Frame).

changed(Number, Old, New, memory(Top, Frames0, Height, Trail), memory(Top, Frames, Height, Trail)) :-
    get_assoc(Number, Frames0, Old),
    put_assoc(Number, Frames0, New, Frames).

without_next(Number) -->
    changed(Number, frame(C, F, P, E, R, _), frame(C, F, P, E, R, [])).

% The host solves a built-in, and its solution serves as a fact. The fact for =/2 is X = X.
built_in(Call, Memory, Procedures) :-
    (   Call = term(=, _)-_
    ->  Goal = (Same = Same)
    ;   instance(Call, Memory, Goal)
    ),
    (   call(Goal)
    ->  (   acyclic_term(Goal)
        ->  Fact = Goal
        ;   functor(Goal, Name, Arity),
            functor(Fact, Name, Arity)
        ),
        skeletons(built_in, Fact, true, Procedure),
        Procedures = [Procedure]
    ;   Procedures = []
    ).

% Unification and the trail.

value(Term, Memory, Value) :-
    (   Term = var(Index)-Number,
        frame(Number, Memory, frame(_, _, _, Environment, _, _)),
        get_assoc(Index, Environment, Bound)
    ->  value(Bound, Memory, Value)
    ;   Value = Term
    ).

% Seen holds the pairs on the way down that were reached through a variable, so that cycles end.
unify(Seen0, LeftNumber, RightNumber, LeftSkeleton, RightSkeleton, Memory0, Memory) :-
    value(LeftSkeleton-LeftNumber, Memory0, Left),
    value(RightSkeleton-RightNumber, Memory0, Right),
    (   Left = var(_)-LeftFrame,
        \+ ( Right = var(_)-RightFrame, RightFrame >= LeftFrame )
    ->  bind(Left, Right, Memory0, Memory)
    ;   Right = var(_)-_
    ->  bind(Right, Left, Memory0, Memory)
    ;   Left = term(Name, Lefts)-LeftFrame,
        Right = term(Name, Rights)-RightFrame,
        Pair = pair(LeftNumber, RightNumber, LeftSkeleton, RightSkeleton),
        (   get_assoc(Pair, Seen0, _)
        ->  Memory = Memory0
        ;   (   ( LeftSkeleton = var(_) ; RightSkeleton = var(_) )
            ->  put_assoc(Pair, Seen0, seen, Seen)
            ;   Seen = Seen0
            ),
            foldl(unify(Seen, LeftFrame, RightFrame), Lefts, Rights, Memory0, Memory)
        )
    ).

bind(Variable, Term, Memory0, Memory) :-
    (   Variable == Term
    ->  Memory = Memory0
    ;   Variable = var(Index)-Number,
        changed(Number, frame(C, F, P, Old, R, N), frame(C, F, P, New, R, N), Memory0, Memory1),
        put_assoc(Index, Old, Term, New),
        Memory1 = memory(Top, Frames, Height0, Trail),
        (   Number < Top
        ->  Height is Height0 + 1,
            Memory = memory(Top, Frames, Height, [Variable|Trail])
        ;   Memory = Memory1
        )
    ).

reset_to(Reset, Memory0, Memory) :-
    (   Memory0 = memory(Top, Frames, Height0, [var(Index)-Number|Trail]),
        Height0 > Reset
    ->  Height is Height0 - 1,
        Shorter = memory(Top, Frames, Height, Trail),
        changed(Number, frame(C, F, P, Old, R, N), frame(C, F, P, New, R, N), Shorter, Memory1),
        del_assoc(Index, Old, _, New),
        reset_to(Reset, Memory1, Memory)
    ;   Memory = Memory0
    ).

% Host is an ordinary term for Term. Each variable is converted once.
instance(Skeleton-Number, Memory, Host) :-
    empty_assoc(Known),
    instance(Memory, Number, Skeleton, Host, Known, _).

instance(Memory, Number, Skeleton, Host, Known0, Known) :-
    (   Skeleton = term(Name, Skeletons)
    ->  same_length(Skeletons, Arguments),
        Host =.. [Name|Arguments],
        foldl(instance(Memory, Number), Skeletons, Arguments, Known0, Known)
    ;   get_assoc(Skeleton-Number, Known0, Earlier)
    ->  Host = Earlier,
        Known = Known0
    ;   put_assoc(Skeleton-Number, Known0, Host, Known1),
        value(Skeleton-Number, Memory, Value-Frame),
        instance(Memory, Frame, Value, Host, Known1, Known)
    ).

%!  sharing_frames(+State, -Frames, -Trail) is det.
%
%   Frames is the stack, from frame 0 up, and Trail is the trail, oldest first. Each frame is
%   frame(Number, Call, Father, Procedure, Environment, ResetList, Next). Call is a skeleton in the father's
%   clause, written with '$VAR'(Index). Environment has Index-free or Index-bound(Skeleton, Frame) for
%   each variable. A variable on the trail is Frame-Index. Next is a clause, or `none`.

sharing_frames(state(_, _, Memory), Frames, Trail) :-
    Memory = memory(Top, _, Height, Entries),
    findall(Number-Index, member(var(Index)-Number, Entries), Newest),
    reverse(Newest, Trail),
    numlist(0, Top, Numbers),
    reverse(Numbers, Downwards),
    foldl(shown_frame(Memory), Downwards, Shown, Height-Newest, _),
    reverse(Shown, Frames).

shown_frame(Memory, Number, frame(Number, Call, Father, Label, Values, Resets, Next), Height-Trail0, Reset-Trail) :-
    frame(Number, Memory, frame(Calls, Father, procedure(Label, Head, _, Size), Environment, Reset, Later)),
    append(Calls, [Head], [Skeleton|_]),
    written(Skeleton, Call),
    findall(Index-Value, ( between(1, Size, Index), shown_value(Index, Environment, Value) ), Values),
    Count is Height - Reset,
    length(Newest, Count),
    append(Newest, Trail, Trail0),
    reverse(Newest, Resets),
    (   Later = [procedure(Next, _, _, _)|_]
    ->  true
    ;   Next = none
    ).

shown_value(Index, Environment, Value) :-
    (   get_assoc(Index, Environment, Skeleton-Frame)
    ->  written(Skeleton, Term),
        Value = bound(Term, Frame)
    ;   Value = free
    ).

written(var(Index), '$VAR'(Index)).
written(term(Name, Skeletons), Term) :-
    maplist(written, Skeletons, Arguments),
    Term =.. [Name|Arguments].
