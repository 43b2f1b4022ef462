% Delimited control. The machine captures a continuation as the list of goals that remained.

:- module(continuations, [reset/3, shift/1, call_continuation/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/control/captured_goals)).

:- meta_predicate
    reset(0, ?, -).

%!  reset(:Goal, ?Ball, -Continuation) is nondet.
%
%   Calls Goal. If Goal calls shift/1 with a term that unifies with Ball, reset/3 succeeds at once,
%   and Continuation is a goal that runs the rest of Goal. Otherwise Continuation is 0.

reset(Goal, Ball, Continuation) :-
    '$reset'(Goal, Result),
    reset_result(Result, Ball, Continuation).

% A tabled call that waits for answers shifts past every reset/3 of the program.
reset_result(done, _, 0).
reset_result(shifted(Thrown, Goals), Ball, Continuation) :-
    (   \+ subsumes_term('$wait'(_, _, _), Thrown),
        Thrown = Ball
    ->  Continuation = call_continuation(Goals)
    ;   shift(Thrown),
        reset(resume(Goals), Ball, Continuation)
    ).

%!  shift(+Ball) is nondet.
%
%   Abandons the current goal and returns from the nearest reset/3 that accepts Ball.

shift(Ball) :-
    '$shift'(Ball).

%!  call_continuation(+Goals) is nondet.
%
%   Runs a continuation that reset/3 has made. A cut in it is local to the rest of its own clause.

call_continuation(Goals) :-
    need(list, Goals, call_continuation/1),
    resume(Goals).

resume([]).
resume([Captured|Goals]) :-
    resumable(Captured, Goal),
    call(Goal),
    resume(Goals).
