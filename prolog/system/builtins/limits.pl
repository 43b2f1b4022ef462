% Limits on the time and the inferences that a goal may take, and waiting.
%
% The context holds the limits in force, innermost first, each as limit(Measure, End, Ball). The
% machine has one alarm, which is set for the nearest end whenever that list changes.

:- module(limits, [call_with_time_limit/2, call_with_inference_limit/3, sleep/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/disturbances)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    call_with_time_limit(+, 0),
    call_with_inference_limit(0, +, -).

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%
%   As once/1, but throws `time_limit_exceeded` if Goal runs for longer than Seconds. A wait for
%   input, or one operation on huge numbers, is finished first.

call_with_time_limit(Seconds, Goal) :-
    need(number, Seconds, call_with_time_limit/2),
    (   Seconds > 0
    ->  '$statistic'(elapsed, Now),
        End is Now + min(Seconds, 1.0e15),
        limits_in_force(Outer),
        catch(once(within([limit(elapsed, End, time_limit_exceeded)|Outer], Goal)), Ball, true),
        set_limits(Outer),
        (   var(Ball)
        ->  true
        ;   throw(Ball)
        )
    ;   throw(time_limit_exceeded)
    ).

%!  call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%
%   Calls Goal, and allows each answer Limit inferences. Result is `!` for the last answer, `true`
%   for any other, and `inference_limit_exceeded` if Goal was stopped.

call_with_inference_limit(Goal, Limit, Result) :-
    need(natural, Limit, call_with_inference_limit/3),
    limits_in_force(Outer),
    length(Outer, Depth),
    Own = inference_limit_exceeded(Depth),
    catch(counted(Goal, Limit, Own, Outer, Found), Ball, true),
    (   var(Ball)
    ->  Result = Found
    ;   set_limits(Outer),
        (   Ball == Own
        ->  Result = inference_limit_exceeded
        ;   throw(Ball)
        )
    ).

% The end lies in a setting, so that it can move on when Goal is asked for another answer.
counted(Goal, Limit, Ball, Outer, Result) :-
    Limits = [limit(inferences, kept(Ball), Ball)|Outer],
    '$choice'(Before),
    allow_inferences(Ball, Limit),
    within(Limits, Goal),
    '$choice'(After),
    set_limits(Outer),
    (   After == Before
    ->  Result = !
    ;   Result = true
    ;   allow_inferences(Ball, Limit),
        set_limits(Limits),
        fail
    ).

% Setting and clearing the alarm is itself a few dozen inferences, which are not the goal's.
allow_inferences(Key, Limit) :-
    retractall(inference_end(Key, _)),
    '$statistic'(inferences, Now),
    End is Now + min(Limit, 1 << 58) + 40,
    assertz(inference_end(Key, End)).

:- dynamic(inference_end/2).

within(Limits, Goal) :-
    set_limits(Limits),
    call(Goal).

limits_in_force(Limits) :-
    (   context_value(limits, Found)
    ->  Limits = Found
    ;   Limits = []
    ).

set_limits(Limits) :-
    set_context_value(limits, Limits),
    nearest_ends(Limits, none, Inferences, none, Seconds),
    '$alarm'(Inferences, Seconds).

nearest_ends([], Inferences, Inferences, Seconds, Seconds).
nearest_ends([limit(Measure, Given, _)|Limits], Inferences0, Inferences, Seconds0, Seconds) :-
    limit_end(Given, End),
    (   Measure == elapsed
    ->  earlier(Seconds0, End, Seconds1),
        nearest_ends(Limits, Inferences0, Inferences, Seconds1, Seconds)
    ;   earlier(Inferences0, End, Inferences1),
        nearest_ends(Limits, Inferences1, Inferences, Seconds0, Seconds)
    ).

limit_end(Given, End) :-
    (   Given = kept(Key)
    ->  once(inference_end(Key, End))
    ;   End = Given
    ).

earlier(Known, End, Earlier) :-
    (   Known == none
    ->  Earlier = End
    ;   Earlier is min(Known, End)
    ).

%!  sleep(+Seconds) is det.
%
%   Flushes the standard output, and waits for Seconds. Ctrl-C or a time limit ends the wait.

sleep(Seconds) :-
    need(number, Seconds, sleep/1),
    '$flush'(1),
    '$statistic'(elapsed, Now),
    End is Now + max(0, min(Seconds, 1000000000000)),
    sleep_until(End).

% Setting the limits again makes the machine look at its events.
sleep_until(End) :-
    '$statistic'(elapsed, Now),
    (   Now >= End
    ->  true
    ;   Milliseconds is min(20, ceiling((End - Now) * 1000)),
        '$service'(nap, Milliseconds, _),
        limits_in_force(Limits),
        set_limits(Limits),
        sleep_until(End)
    ).

% The alarm may be one that backtracking has left behind. The outermost limit that has passed wins.
machine_callbacks:handle(alarm) :-
    throw_waiting,
    limits_in_force(Limits),
    reverse(Limits, OutermostFirst),
    (   member(limit(Measure, Given, Ball), OutermostFirst),
        limit_end(Given, End),
        '$statistic'(Measure, Now),
        Now >= End
    ->  repeat_alarm(Measure, Now),
        (   Measure == elapsed
        ->  disturb(Ball)
        ;   throw(Ball)
        )
    ;   set_limits(Limits)
    ).

% A handler or a cleanup goal inside the limit may go on for a short while, and is then stopped too.
repeat_alarm(elapsed, Now) :-
    Later is Now + 0.1,
    '$alarm'(none, Later).
repeat_alarm(inferences, Now) :-
    Later is Now + 10000,
    '$alarm'(Later, none).
