% Running a program's units of tests from the program or the top level.

:- module(testing, [run_tests/0, run_tests/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/test_runner)).
:- use_module(hornstrap(tools/unit_tests)).

%!  run_tests is semidet.
%!  run_tests(+Which) is semidet.
%
%   Runs the tests between begin_tests/1 and end_tests/1, prints each failure and the counts, and
%   fails if a test does. Which is a unit, Unit:Test, or a list of those. With `--with swi`, it prints
%   on standard error.

run_tests :-
    all_pass([_:_]).

run_tests(Which) :-
    (   is_list(Which)
    ->  maplist(wanted, Which, Wanted)
    ;   maplist(wanted, [Which], Wanted)
    ),
    all_pass(Wanted).

all_pass(Wanted) :-
    (   emulates_swi
    ->  set_setting(test_report, 2)
    ;   true
    ),
    run_units(Wanted, 0, Failures),
    Failures =:= 0.

wanted(Which, Unit:Test) :-
    need(callable, Which, run_tests/1),
    (   Which = Unit:Test
    ->  true
    ;   Unit = Which
    ),
    (   \+ known_unit(_, Unit, _, _)
    ->  raise(existence_error(unit_test, Which), run_tests/1)
    ;   nonvar(Test),
        \+ ( known_unit(Number, Unit, _, _),
             known_test(Number, Test, _, _, _, _)
           )
    ->  raise(existence_error(unit_test, Which), run_tests/1)
    ;   true
    ).
