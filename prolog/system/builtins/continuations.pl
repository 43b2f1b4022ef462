% Delimited control. A continuation is the list of the goals that remained: see control/captured_goals.pl.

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

% A ball that is not for this reset/3 is passed on, as is that of a tabled call which waits for answers.
reset_result(done, _, 0).
reset_result(shifted(Thrown, Captured), Ball, Continuation) :-
    (   \+ ( nonvar(Thrown), Thrown = '$wait'(_, _, _) ),
        Thrown = Ball
    ->  continuation(Captured, Goals),
        Continuation = call_continuation(Goals)
    ;   '$shift'(Thrown),
        '$passed'(Captured, Ball, Continuation)
    ).

% The outer continuation takes this goal's place, so that one guard serves both.
'$passed'(Captured, Ball, Continuation) :-
    continuation(Captured, Goals),
    '$reset'('$resume'(Goals), Result),
    reset_result(Result, Ball, Continuation).

%!  shift(+Ball) is nondet.
%
%   Abandons the current goal and returns from the nearest reset/3 that accepts Ball.

shift(Ball) :-
    '$shift'(Ball).

%!  call_continuation(+Goals) is nondet.
%
%   Runs a continuation that reset/3 has made. It is again within the catch/3 calls and the conditions
%   that were open at the shift. A cut in it leaves the choice points of its caller alone.

call_continuation(Goals) :-
    need(list, Goals, call_continuation/1),
    '$resume'(Goals).
