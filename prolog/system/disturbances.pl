% Exceptions from outside a goal: Ctrl-C, and the end of a time limit.
%
% If one were thrown into the middle of an interpreter's step, the program would get it in a state that is
% some steps old, and might do again what it has done. So while an interpreter runs, the ball waits until
% the uppermost one asks for it, between two steps.

:- module(disturbances, [interpreting/2, disturb/1, throw_waiting/0]).

:- use_module(settings).

:- meta_predicate(interpreting(+, 0)).

:- dynamic(waiting/1).

%!  interpreting(+Place, :Goal) is nondet.
%
%   Calls Goal, which is an interpreter. Place is `top` if it runs the program, or `below` if another one.

interpreting(Place, Goal) :-
    set_context_value(interpreter, Place),
    call_cleanup(Goal, throw_waiting),
    set_context_value(interpreter, none),
    throw_waiting.

%!  disturb(+Ball) is det.
%
%   Throws Ball now, or has it thrown in the program that is being interpreted. The alarm is set, for a
%   step that does not end, as one may in which a hook loops.

disturb(Ball) :-
    (   context_value(interpreter, Place),
        Place \== none,
        \+ retract(waiting(_))
    ->  assertz(waiting(Ball)),
        '$statistic'(elapsed, Now),
        longest_wait(Seconds),
        End is Now + Seconds,
        '$alarm'(none, End)
    ;   throw(Ball)
    ).

% A batch of steps at level 3 takes a fraction of this.
longest_wait(1.0).

%!  throw_waiting is det.
%
%   Throws the ball that waits, if there is one.

throw_waiting :-
    (   retract(waiting(Ball))
    ->  throw(Ball)
    ;   true
    ).

% An interpreter asks by way of base/host.pl. retract/1 looks at the store itself, where a call might not see
% what the level below has added.
'$disturbance'(Ball) :-
    context_value(interpreter, top),
    retract(waiting(Ball)).
