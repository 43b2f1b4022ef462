% Waiting.

:- module(sleeping, [sleep/1]).

:- use_module(hornstrap(system/checks)).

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
        limits:limits_in_force(Limits),
        limits:set_limits(Limits),
        sleep_until(End)
    ).
