% What the running system can say about time, memory and its environment.

:- module(runtime,
          [statistics/0, statistics/2, time/1, get_time/1, garbage_collect/0, getenv/2, setenv/2, unsetenv/1, stats/0]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/environment)).
:- use_module(hornstrap(system/text/text)).

:- meta_predicate(time(0)).

:- dynamic(last_reading/2).                     % Key, Value

%!  statistics is det.
%!  stats is det.
%
%   Prints the time, inferences and memory used so far on standard error.

statistics :-
    report_usage(usage(0, 0.0, 0.0)),
    '$statistic'(memory, Used),
    '$statistic'(memory_limit, Limit),
    '$statistic'(collections, Collections),
    format(user_error, '% ~D of ~D bytes in use, ~D garbage collections~n', [Used, Limit, Collections]).

stats :-
    statistics.

%!  statistics(?Key, ?Value) is nondet.
%
%   Value is the present reading of Key:
%
%       cputime, process_cputime        processor seconds, as a float
%       runtime, system_time, walltime  [Total, SinceLast] in milliseconds; system time counts as runtime
%       real_time                       [Clock, SinceLast] in seconds
%       epoch, process_epoch            the time at which the run began
%       inferences                      calls made on the kernel
%       memory                          [Used, Free] in bytes
%       stack, globalused, stack_limit  bytes in use, and their limit
%       collections                     garbage collections

statistics(Key, Value) :-
    (   var(Key)
    ->  reading(Key, Found)
    ;   reading(Key, Found)
    ->  true
    ;   need(atom, Key, statistics/2),
        raise(domain_error(statistics_key, Key), statistics/2)
    ),
    Value = Found.

reading(cputime, Seconds) :-
    '$statistic'(cpu, Seconds).
reading(process_cputime, Seconds) :-
    '$statistic'(cpu, Seconds).
reading(runtime, Times) :-
    lap(runtime, cpu, 1000, Times).
reading(system_time, [0, 0]).
reading(walltime, Times) :-
    lap(walltime, elapsed, 1000, Times).
reading(real_time, Times) :-
    lap(real_time, time, 1, Times).
reading(epoch, Start) :-
    '$statistic'(time, Now),
    '$statistic'(elapsed, Elapsed),
    Start is Now - Elapsed.
reading(process_epoch, Start) :-
    reading(epoch, Start).
reading(inferences, Count) :-
    '$statistic'(inferences, Count).
reading(memory, [Used, Free]) :-
    '$statistic'(memory, Used),
    '$statistic'(memory_limit, Limit),
    Free is Limit - Used.
reading(stack, Bytes) :-
    '$statistic'(memory, Bytes).
reading(globalused, Bytes) :-
    '$statistic'(memory, Bytes).
reading(stack_limit, Bytes) :-
    '$statistic'(memory_limit, Bytes).
reading(collections, Count) :-
    '$statistic'(collections, Count).

lap(Key, Clock, Scale, [Total, SinceLast]) :-
    '$statistic'(Clock, Seconds),
    Total is truncate(Seconds * Scale),
    (   retract(last_reading(Key, Last))
    ->  true
    ;   Clock == time
    ->  reading(epoch, Start),
        Last is truncate(Start)
    ;   Last = 0
    ),
    assertz(last_reading(Key, Total)),
    SinceLast is Total - Last.

%!  time(:Goal) is nondet.
%
%   Calls Goal, and prints on standard error the inferences and the time that it took to give each
%   answer, to fail or to throw.

time(Goal) :-
    flag('$time', Timer, Timer + 1),
    start_timer(Timer),
    (   catch(call_det(Goal, IsLast), Ball, ( stop_timer(Timer), throw(Ball) )),
        stop_timer(Timer),
        (   IsLast == true
        ->  !
        ;   (   true
            ;   start_timer(Timer),
                fail
            )
        )
    ;   stop_timer(Timer),
        fail
    ).

start_timer(Timer) :-
    usage(Usage),
    assertz(last_reading(Timer, Usage)).

stop_timer(Timer) :-
    once(retract(last_reading(Timer, Usage))),
    report_usage(Usage).

usage(usage(Inferences, Processor, Elapsed)) :-
    '$statistic'(inferences, Inferences),
    '$statistic'(cpu, Processor),
    '$statistic'(elapsed, Elapsed).

report_usage(usage(Inferences0, Processor0, Elapsed0)) :-
    usage(usage(Inferences1, Processor1, Elapsed1)),
    Inferences is Inferences1 - Inferences0,
    Processor is Processor1 - Processor0,
    Elapsed is Elapsed1 - Elapsed0,
    Rate is round(Inferences / max(Processor, 1.0e-6)),
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds (~D Lips)~n', [Inferences, Processor, Elapsed, Rate]).

%!  get_time(-Seconds) is det.
%
%   Seconds is the time since the start of 1970, as a float.

get_time(Seconds) :-
    '$statistic'(time, Seconds).

%!  garbage_collect is det.
%
%   Has the kernel free the terms that nothing can reach. It also does so by itself.

garbage_collect :-
    '$statistic'(collect, _).

%!  getenv(+Name, ?Value) is semidet.
%
%   The environment variable Name is set, to the atom Value.

getenv(Text, Value) :-
    text_atom(Text, Name, getenv/2),
    variable_value(Name, Value).

%!  setenv(+Name, +Value) is det.
%!  unsetenv(+Name) is det.
%
%   Set and remove an environment variable, for getenv/2 and for the processes that are started from now on.

setenv(Name, Text) :-
    variable_name(Name, setenv/2, Atom),
    text_atom(Text, Value, setenv/2),
    change_variable(Atom, set(Value)).

unsetenv(Name) :-
    variable_name(Name, unsetenv/1, Atom),
    change_variable(Atom, unset).

variable_name(Text, Culprit, Name) :-
    text_atom(Text, Name, Culprit),
    (   Name \== '',
        \+ '$find'(Name, =, 0, _)
    ->  true
    ;   raise(domain_error(variable_name, Text), Culprit)
    ).
