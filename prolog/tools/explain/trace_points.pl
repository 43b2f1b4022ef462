% Where the tracer takes over from a program that runs at full speed.
%
% A query is traced from its start if tracing is on, a spy point is set, or it names trace/0 itself. But
% trace/0 and spy/1 may also be called in the middle of a goal that the kernel is running. The static
% predicates that are to be traced then get a guard as their first clause,
%
%     Head :- !, '$traced'(Head).
%
% The guards are lifted while the tracer runs, so it sees the program as it was written.

:- module(trace_points, [renew_guards/0, hold_tracer/0, without_tracer/1]).

:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(extending/program_predicates)).
:- use_module(labels).
:- use_module(spy_points).
:- use_module(tracer).

:- dynamic(guard/2).                            % Head, Ordinal
:- dynamic(in_tracer/0).

%!  renew_guards is det.
%
%   Makes the guards agree with trace/0 and the spy points, unless the tracer is running.

renew_guards :-
    switch_on(tracer, user),
    lift_guards,
    (   \+ in_tracer,
        ( is_tracing ; spy_point(_) )
    ->  forall(is_guarded(Flat, Arity), add_guard(Flat, Arity))
    ;   true
    ).

% The system calls hooks such as portray/1 for its own ends. They are all multifile.
is_guarded(Flat, Arity) :-
    program_predicate(Flat, Arity, Point),
    '$predicate'(Flat, Arity, static, _, _),
    \+ declared_property(Flat, Arity, multifile),
    \+ Point = _:term_expansion/2,
    \+ Point = _:goal_expansion/2,
    once(( is_tracing ; is_spied(Point) )).

add_guard(Flat, Arity) :-
    functor(Head, Flat, Arity),
    '$assert'(Head, ( !, '$traced'(Head) ), true, static, Ordinal),
    assertz(guard(Head, Ordinal)).

lift_guards :-
    forall(retract(guard(Head, Ordinal)), ignore('$erase'(Head, Ordinal))).

% A file may define more predicates between `:- trace.` and the goal that is to be traced.
expanders:term_rule(tracer, Term, _, _) :-
    once(( Term == end_of_file ; Term = (:- _) )),
    renew_guards,
    fail.

% The tracer works on a copy of Goal, so the constraints on its variables are carried in and out.
'$traced'(Goal) :-
    empty_assoc(Names),
    copy_term(Goal, Copy, Before),
    in_session(traced('$constrained'(Before, '$program'(Copy), Solved, After), Names), renew_guards),
    Solved = '$program'(Goal),
    maplist(call, After).

'$constrained'(Before, Goal, Solved, After) :-
    maplist(call, Before),
    call(Goal),
    copy_term(Goal, Solved, After).

answers:query_solver(Level, Query, Solver) :-
    \+ in_tracer,
    Query =.. [_, Goal, Pairs|_],
    (   is_tracing
    ;   spy_point(_)
    ;   calls_trace(Goal)
    ),
    !,
    query_names(Goal, Pairs, Names),
    Below is max(Level - 1, 0),
    session_goal(in_session(solve_plainly(Below, traced(Query, Names)), true), Solver).

:- meta_predicate
    session_goal(0, -),
    in_session(0, 0).

session_goal(Goal, Goal).

calls_trace(Goal) :-
    acyclic_term(Goal),
    own_goal(Goal, Part),
    ( Part == trace ; subsumes_term(spy(_), Part) ),
    functor(Part, Name, Arity),
    \+ is_program_predicate(Name, Arity).

own_goal(Goal, Part) :-
    (   compound(Goal),
        Goal =.. [Name|Goals],
        memberchk(Name, [',', ;, ->, *->, \+, once, ignore, call, catch, forall])
    ->  member(Inner, Goals),
        own_goal(Inner, Part)
    ;   Part = Goal
    ).

% Afterwards is called each time that control leaves Goal. No choice point is added to its last answer.
in_session(Goal, Afterwards) :-
    hold_tracer,
    (   '$choice'(Before),
        catch(catch(Goal, '$thrown'(Ball, Frames), leave_by('$thrown'(Ball, Frames), Afterwards)),
              '$aborted',
              leave_by('$aborted', Afterwards)),
        '$choice'(After),
        leave(Afterwards),
        (   After == Before
        ->  !
        ;   (   true
            ;   hold_tracer,
                fail
            )
        )
    ;   leave(Afterwards),
        fail
    ).

:- meta_predicate
    without_tracer(0),
    leave(0),
    leave_by(+, 0).

%!  hold_tracer is det.
%
%   Something is stepping through the program, so no tracer is to start.

hold_tracer :-
    lift_guards,
    assertz(in_tracer).

%!  without_tracer(:Goal) is nondet.
%
%   Calls Goal, which steps through the program as it was written.

without_tracer(Goal) :-
    (   in_tracer
    ->  call(Goal)
    ;   in_session(Goal, renew_guards)
    ).

leave(Afterwards) :-
    retractall(in_tracer),
    call(Afterwards).

leave_by(Ball, Afterwards) :-
    leave(Afterwards),
    throw(Ball).
