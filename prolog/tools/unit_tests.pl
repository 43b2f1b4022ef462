% `hornstrap test`: runs the test/1 and test/2 clauses between begin_tests/1 and end_tests/1.
%
% The loader stores a test as an ordinary clause, so that it runs at any level, and notes it here.

:- module(unit_tests, [test_expansion/3]).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/main)).
:- use_module(hornstrap(system/settings)).

:- dynamic(open_unit/1).
:- dynamic(known_test/4).                       % Unit, Name, Options, Goal

%!  test_expansion(+Term, +Module, -Terms) is semidet.
%
%   Term begins or ends a unit, or is a test in one, and stands for Terms.

test_expansion((:- begin_tests(Unit)), _, []) :-
    asserta(open_unit(Unit)).
test_expansion((:- end_tests(Unit)), _, []) :-
    retract(open_unit(Unit)).
test_expansion((Head :- Body), Module, [(Goal :- Body)]) :-
    once(open_unit(Unit)),
    nonvar(Head),
    (   Head = test(Name)
    ->  Given = []
    ;   Head = test(Name, Given)
    ),
    (   is_list(Given)
    ->  Options = Given
    ;   Options = [Given]
    ),
    '$predicate'('$unit_tests:known_test', 4, _, _, Count),
    atomic_list_concat(['test ', Count], Predicate),
    term_variables(Options, Variables),
    Goal =.. [Predicate, Variables],
    assertz(known_test(Unit, Name, Options, Module:Goal)).

main:command(test, Options, Status) :-
    consult_files(Options, none),
    once(setting(level, Level)),
    findall(Verdict,
            ( known_test(Unit, Name, TestOptions, Goal),
              verdict(Level, Goal, TestOptions, Verdict),
              report_verdict(Verdict, Unit, Name)
            ),
            Verdicts),
    partition(==(passed), Verdicts, Passed, Failed),
    length(Passed, PassCount),
    length(Failed, FailCount),
    format('~d passed, ~d failed~n', [PassCount, FailCount]),
    (   \+ setting(errors_reported, 0)
    ->  Status = 2
    ;   Status is min(FailCount, 1)
    ).

report_verdict(Verdict, Unit, Name) :-
    (   Verdict == passed
    ->  true
    ;   format('FAILED ~w:~w: ~q~n', [Unit, Name, Verdict])
    ).

verdict(Level, Goal, Options, Verdict) :-
    (   memberchk(all(Comparison), Options)
    ->  Comparison =.. [Test, Template, Expected],
        Check =.. [Test, Found, Expected],
        Query = findall(Template, Goal, Found)
    ;   Query = once(Goal),
        (   member(Option, Options),
            option_check(Option, Check)
        ->  true
        ;   Check = true
        )
    ),
    catch(( solve_at_level(Level, Query) -> Outcome = succeeded ; Outcome = failed ), Ball, Outcome = threw(Ball)),
    (   as_expected(Outcome, Options, Check)
    ->  Verdict = passed
    ;   Outcome == succeeded
    ->  Verdict = wrong(Check)
    ;   Verdict = Outcome
    ).

option_check(true(Check), Check).
option_check(Left == Right, Left == Right).
option_check(Left = Right, Left = Right).
option_check(Left =:= Right, Left =:= Right).
option_check(Left =@= Right, (subsumes_term(Left, Right), subsumes_term(Right, Left))).

as_expected(Outcome, Options, Check) :-
    (   memberchk(throws(Expected), Options)
    ->  subsumes_term(threw(Expected), Outcome)
    ;   memberchk(error(Formal), Options)
    ->  subsumes_term(threw(error(Formal, _)), Outcome)
    ;   memberchk(fail, Options)
    ->  Outcome == failed
    ;   Outcome == succeeded,
        call(Check)
    ).
