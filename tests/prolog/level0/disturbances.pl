% A time limit around an interpreter reaches the program in its present state.

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/settings)).

:- dynamic(cleaned/1).

% In a state that is some steps old, a cleanup goal that has run is still waiting.
cleaning(N) :- call_cleanup(true, assertz(cleaned(N))), M is N + 1, cleaning(M).

repeats(Level, Runs, Repeated) :-
    findall(N,
            ( between(1, Runs, _),
              retractall(cleaned(_)),
              catch(call_with_time_limit(0.03, solve_plainly(Level, user:cleaning(0))), time_limit_exceeded, true),
              findall(Number, cleaned(Number), Numbers),
              append(Before, [N], Numbers),
              memberchk(N, Before)
            ),
            Repeated).

:- begin_tests(disturbances).

test(in_the_tuned_interpreter, Repeated == []) :- repeats(1, 12, Repeated).
test(in_a_tower, Repeated == []) :- repeats(2, 2, Repeated).
test(in_the_definition, [cleanup(set_setting(definition, false)), Repeated == []]) :-
    set_setting(definition, true),
    repeats(1, 12, Repeated).
test(the_program_catches_it, Ball == time_limit_exceeded) :-
    call_with_time_limit(0.2, solve_plainly(1, user:catch((repeat, fail), Ball, true))).

:- end_tests(disturbances).
