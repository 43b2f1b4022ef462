% `hornstrap test` and run_tests/0,1: runs the units that unit_tests.pl has collected.
%
% A verdict is `passed`, choice_point(Place, Name), `blocked` or `failed`. A failure is printed when
% it happens, and the counts come last, all on standard output.

:- module(test_runner, [run_units/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(main).
:- use_module(unit_tests).

:- dynamic(is_testing/0).

main:command(test, Options, Status) :-
    setup_call_cleanup(assertz(is_testing), test_files(Options, Status), retractall(is_testing)).

% A run that is cut short must not look like one that has passed.
control:halting(0, 2) :-
    is_testing,
    report(error, nowhere, halted_in_tests).

test_files(Options, Status) :-
    consult_files(Options, none),
    once(setting(level, Level)),
    once(setting(errors_reported, Errors)),
    (   known_test(_, _, _, _, _, _)
    ->  true
    ;   report(warning, nowhere, no_tests)
    ),
    run_units([_:_], Level, Failures),
    (   Errors > 0
    ->  Status = 2
    ;   Status is min(Failures, 1)
    ),
    !.

%!  run_units(+Wanted, +Level, -Failures) is det.
%
%   Runs, at Level, the tests whose Unit:Name unifies with one of Wanted, and prints the counts.

run_units(Wanted, Level, Failures) :-
    findall(Verdict, unit_verdict(Wanted, Level, Verdict), Verdicts),
    findall(Place-Name, member(choice_point(Place, Name), Verdicts), Open),
    length(Open, ChoicePoints),
    maplist(count_of(Verdicts), [passed, failed, blocked], [Closed, Failures, Blocked]),
    Passed is Closed + ChoicePoints,
    (   '$os'(terminal, error, _)
    ->  forall(member(Place-Name, Open), report(warning, Place, choice_point(Name)))
    ;   true
    ),
    start_line,
    say('~d passed, ~d failed', [Passed, Failures]),
    print_count(Blocked, blocked),
    print_count(ChoicePoints, 'left a choice point'),
    say('~n', []).

count_of(Verdicts, Verdict, Count) :-
    include(==(Verdict), Verdicts, Matching),
    length(Matching, Count).

print_count(Count, Words) :-
    (   Count =:= 0
    ->  true
    ;   say(', ~d ~w', [Count, Words])
    ).

% The number of the stream to which results go.
settings:setting(test_report, 1).

say(Format, Arguments) :-
    once(setting(test_report, Number)),
    format('$stream'(Number), Format, Arguments).

start_line :-
    (   setting(test_report, Number),
        '$position'(Number, _, _, _, 0)
    ->  true
    ;   say('~n', [])
    ).

unit_verdict(Wanted, Level, Verdict) :-
    known_unit(Number, Unit, Place, Module:Options),
    \+ \+ memberchk(Unit:_, Wanted),
    findall(test(Unit:Name, At, Module, TestOptions, Goal),
            ( known_test(Number, Name, At, Module, TestOptions, Goal),
              \+ \+ memberchk(Unit:Name, Wanted)
            ),
            Tests),
    (   memberchk(blocked(_), Options)
    ->  member(_, Tests),
        Verdict = blocked
    ;   prepared(test(Unit, Place, Module, Options, true), Level, tests_verdicts(Tests, Level), Verdicts),
        member(Verdict, Verdicts)
    ).

tests_verdicts(Tests, Level, Verdicts) :-
    findall(Verdict, ( member(Test, Tests), test_verdict(Test, Level, Verdict) ), Verdicts).

test_verdict(Test, Level, Verdict) :-
    Test = test(Name, Place, Module, Options, Goal),
    (   memberchk(blocked(_), Options)
    ->  Verdict = blocked
    ;   memberchk(forall(Generator), Options)
    ->  flat_body(Module, Generator, Flat),
        term_variables(Generator, Variables),
        outcome(Level, findall(Variables, Flat, Cases), Outcome),
        (   Outcome == succeeded
        ->  member(Variables, Cases),
            case_verdict(test(Name-Variables, Place, Module, Options, Goal), Level, Verdict)
        ;   failure(Test, step(forall, Outcome), Verdict)
        )
    ;   case_verdict(Test, Level, Verdict)
    ).

case_verdict(Test, Level, Verdict) :-
    prepared(Test, Level, body_verdicts(Test, Level), Verdicts),
    member(Verdict, Verdicts).

:- meta_predicate(prepared(+, +, 1, -)).

% Calls Run between the setup and the cleanup of a test or a unit, if its condition holds.
prepared(Test, Level, Run, Verdicts) :-
    step_outcome(condition, Test, Level, Condition),
    (   Condition == failed
    ->  Verdicts = []
    ;   Condition \== succeeded
    ->  failure(Test, step(condition, Condition), Verdict),
        Verdicts = [Verdict]
    ;   step_outcome(setup, Test, Level, Setup),
        (   Setup \== succeeded
        ->  failure(Test, step(setup, Setup), Verdict),
            Verdicts = [Verdict]
        ;   call(Run, Own),
            step_outcome(cleanup, Test, Level, Cleanup),
            (   Cleanup = threw(_)
            ->  failure(Test, step(cleanup, Cleanup), Verdict),
                Verdicts = [Verdict|Own]
            ;   Verdicts = Own
            )
        )
    ).

step_outcome(Step, test(_, _, Module, Options, _), Level, Outcome) :-
    Option =.. [Step, Goal],
    (   memberchk(Option, Options)
    ->  flat_body(Module, Goal, Flat),
        outcome(Level, once(Flat), Outcome)
    ;   Outcome = succeeded
    ).

:- meta_predicate(outcome(+, 0, -)).

outcome(Level, Goal, Outcome) :-
    catch(( solve_at_level(Level, Goal)
          ->  Outcome = succeeded
          ;   Outcome = failed
          ),
          Ball,
          Outcome = threw(Ball)).

body_verdicts(Test, Level, [Verdict]) :-
    Test = test(Name, Place, Module, Options, Goal),
    expectation(Options, Module, Goal, Run, Checks),
    outcome(Level, first_answer(Run, Checks, Left, Unmet), Outcome),
    (   fault(Options, Outcome, Unmet, Fault)
    ->  failure(Test, Fault, Verdict)
    ;   Left == true,
        \+ memberchk(nondet, Options)
    ->  Verdict = choice_point(Place, Name)
    ;   Verdict = passed
    ).

% Checks has a pair Written-Flat for each goal that must hold after Run.
expectation(Options, Module, Goal, Run, Checks) :-
    (   (   memberchk(all(Comparison), Options),
            Order = found
        ;   memberchk(set(Comparison), Options),
            Order = sorted
        )
    ->  Comparison =.. [Test, Template, Expected],
        Check =.. [Test, Found, Wanted],
        closure_goal(all_answers(Order, Template, Goal, Expected, Found, Wanted), Run),
        Written = [Check]
    ;   Run = Goal,
        convlist(written_check, Options, Written)
    ),
    maplist(check_pair(Module), Written, Checks).

:- meta_predicate(closure_goal(0, -)).

closure_goal(Goal, Goal).

written_check(true(Check), Check).

check_pair(Module, Check, Check-Flat) :-
    flat_body(Module, Check, Flat).

all_answers(Order, Template, Goal, Expected, Found, Wanted) :-
    findall(Template, Goal, Answers),
    (   Order == sorted
    ->  sort(Answers, Found),
        sort(Expected, Wanted)
    ;   Found = Answers,
        Wanted = Expected
    ).

% Left is `true` if Goal leaves a choice point. Unmet lists the checks that its first answer fails.
first_answer(Goal, Checks, Left, Unmet) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    !,
    (   After == Before
    ->  Left = false
    ;   Left = true
    ),
    unmet_checks(Checks, Unmet).

unmet_checks([], []).
unmet_checks([Written-Check|Checks], Unmet) :-
    (   call(Check)
    ->  unmet_checks(Checks, Unmet)
    ;   Unmet = [Written]
    ).

% Fails if the test did what its options say.
fault(Options, Outcome, Unmet, Fault) :-
    (   memberchk(throws(Expected), Options)
    ->  \+ subsumes_term(threw(Expected), Outcome),
        Fault = unexpected(Outcome, threw(Expected))
    ;   memberchk(fail, Options)
    ->  Outcome \== failed,
        Fault = unexpected(Outcome, failed)
    ;   Outcome \== succeeded
    ->  Fault = step(test, Outcome)
    ;   Unmet = [Check],
        Fault = wrong(Check)
    ).

failure(test(Name, Place, _, _, _), Fault, failed) :-
    start_line,
    (   Place = at(File, Line, _)
    ->  say('~w:~d: ', [File, Line])
    ;   true
    ),
    (   Name = (Unit:Test)-Case
    ->  say('FAILED ~w:~w for ', [Unit, Test]),
        print_term(Case)
    ;   say('FAILED ~w', [Name])
    ),
    say(': ', []),
    print_fault(Fault),
    say('~n', []).

print_fault(step(Step, Outcome)) :-
    say('the ~w ', [Step]),
    print_outcome(Outcome).
print_fault(unexpected(Outcome, Expected)) :-
    (   Expected = threw(Ball)
    ->  say('it should throw ', []),
        print_term(Ball)
    ;   say('it should fail', [])
    ),
    say(', but it ', []),
    print_outcome(Outcome).
print_fault(wrong(Check)) :-
    (   Check =.. [Test, Found, Expected],
        memberchk(Test, [==, =, =:=, =@=])
    ->  say('expected ', []),
        print_term(Expected),
        say(', got ', []),
        print_term(Found)
    ;   say('this does not hold: ', []),
        print_term(Check)
    ).

print_outcome(Outcome) :-
    (   Outcome = threw(Ball)
    ->  say('threw ', []),
        print_term(Ball)
    ;   say('~w', [Outcome])
    ).

print_term(Term) :-
    copy_term_nat(Term, Copy),
    numbervars(Copy, 0, _),
    say('~W', [Copy, [quoted(true), numbervars(true), priority(999), max_depth(200)]]).

messages:message(no_tests) -->
    ['there are no tests; they stand between :- begin_tests(Name) and :- end_tests(Name)'].
messages:message(halted_in_tests) -->
    ['the program halted before its tests were done'].
messages:message(choice_point(Name)) -->
    ['the test ~w leaves a choice point (mark it nondet if that is meant)'-[Name]].
