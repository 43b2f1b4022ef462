% The machine's counters: clock(Calls, Due, Alarm, Hold).
%
% Calls counts the inferences. Alarm is alarm(Inferences, Seconds) as '$alarm'/2 set it, and the
% machine next looks at it when Calls has passed Due. Hold is the generation of clauses that the
% program has asked to be kept, or `none`.

:- module(clock, [new_clock/1, calls_left/2, counted/2, due_alarms/3, with_alarm/4, calls_made/2, swap_hold/4]).

:- use_module(hornstrap(base/host)).

%!  new_clock(-Clock) is det.
%
%   No call has been made, and no alarm is set.

new_clock(Clock) :-
    scheduled(none, none, clock(0, 0, none, none), Clock).

%!  calls_left(+Clock, -Count) is det.
%!  counted(+Clock0, -Clock) is det.
%
%   It is time for due_alarms/3 when Count is negative. Clock has one more call than Clock0.

calls_left(clock(Calls, Due, _, _), Count) :-
    Count is Due - Calls.

counted(clock(Calls0, Due, Alarm, Hold), Clock) :-
    Calls is Calls0 + 1,
    Clock = clock(Calls, Due, Alarm, Hold).

%!  due_alarms(+Clock0, -Clock, -Events) is det.
%
%   Events has the term `alarm` if the alarm is due, which then is no longer set.

due_alarms(Clock0, Clock, Events) :-
    Clock0 = clock(Calls, _, alarm(Inferences, Seconds), _),
    (   (   integer(Inferences),
            Calls > Inferences
        ;   float(Seconds),
            device('$statistic'(elapsed, Now)),
            Now >= Seconds
        )
    ->  Events = [const(alarm)],
        scheduled(none, none, Clock0, Clock)
    ;   Events = [],
        scheduled(Inferences, Seconds, Clock0, Clock)
    ).

scheduled(Inferences, Seconds, clock(Calls, _, _, Hold), clock(Calls, Due, alarm(Inferences, Seconds), Hold)) :-
    (   float(Seconds)
    ->  calls_between_readings(Gap),
        Look is Calls + Gap
    ;   never(Look)
    ),
    (   integer(Inferences)
    ->  Due is min(Look, Inferences)
    ;   Due = Look
    ).

% Reading the time costs a few calls, and so many take about a millisecond.
calls_between_readings(200).

% More calls than any run makes, and still a small integer of the kernel.
never(576460752303423488).

%!  with_alarm(+Inferences, +Seconds, +Clock0, -Clock) is det.
%
%   Sets the alarm for a count of inferences and for a time. Either may be `none`. The next call
%   looks at it.

with_alarm(Inferences, Seconds, clock(Calls, _, _, Hold), clock(Calls, -1, alarm(Inferences, Seconds), Hold)).

%!  calls_made(+Clock, -Calls) is det.
%
%   The machine has made so many calls.

calls_made(clock(Calls, _, _, _), Calls).

%!  swap_hold(?New, -Old, +Clock0, -Clock) is det.
%
%   The program now asks to keep the generation New, and not Old.

swap_hold(New, Old, clock(Calls, Due, Alarm, Old), clock(Calls, Due, Alarm, New)).
