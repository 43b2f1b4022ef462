% `hornstrap verify`: checks that the system defines itself, or compares one program across levels.
% docs/verification.md says what each check proves.
%
% This machine only judges. The system under test runs in fresh machines, so that a fault in it
% cannot reach the judge. Each check is a file in verify/ with a rule for findings//3, which
% describes a list of
%
%     summary(Format, Arguments)    what was compared
%     figure(Name, Value)           the same, as data
%     problem(Format, Arguments)    a reason why the check fails
%     remark(Format, Arguments)     something more to know
%     result(Word)                  the result, if there is no problem and it is not `ok`
%
% Subject is subject(Image, Paths, Options): the image under test, the files that it is made of,
% and the command line. Image is `none` if the files do not translate.

:- module(verify, []).

:- use_module(verify/jobs).
:- use_module(verify/report).

%!  early_jobs(+Check, +Subject, -Jobs) is semidet.
%
%   Check has long Jobs, which begin before any check does.

:- multifile(early_jobs/3).

%!  findings(+Check, +Subject, +Early)// is det.
%
%   What Check finds. Early is how its early jobs ran.

:- multifile(findings//3).

main:command(verify, Options, Status) :-
    chosen_checks(Options, Checks),
    subject(Options, Subject),
    need_extensions(Subject),
    (   memberchk(fail_fast(true), Options)
    ->  begin_report(Options),
        rows_until_failure(Checks, Subject, Rows)
    ;   maplist(begun(Subject), Checks, Tickets),
        begin_report(Options),
        maplist(checked(Subject), Checks, Tickets, Rows)
    ),
    end_report(Rows, Options),
    (   memberchk(row(_, failed, _, _, _), Rows)
    ->  Status = 1
    ;   memberchk(row(_, unreadable, _, _, _), Rows)
    ->  Status = 2
    ;   Status = 0
    ).

chosen_checks(Options, Checks) :-
    memberchk(checks(Named), Options),
    (   memberchk(files([]), Options),
        memberchk(queries([]), Options)
    ->  findall(Check, chosen_check(Named, Options, Check), Checks)
    ;   Checks = [program]
    ).

chosen_check(Named, Options, Check) :-
    (   memberchk(fail_fast(true), Options)
    ->  quickest_first(Quickest),
        (   Named == []
        ->  Checks = Quickest
        ;   list_to_set(Named, Checks)
        )
    ;   in_table_order(Checks)
    ),
    member(Check, Checks),
    Check \== witness,
    (   Named \== []
    ->  memberchk(Check, Named)
    ;   memberchk(with([]), Options)
    ->  Check \== extension
    ;   loads_extensions(Check)
    ).
chosen_check(Named, Options, witness) :-
    (   memberchk(witness, Named)
    ->  true
    ;   memberchk(hosts([_]), Options)
    ).

in_table_order([ bootstrap, syntax, tower, coverage, trace, random, 'not-meta-circular', 'self-application', machines,
                 semantics, notation, translation, specialiser, extension
               ]).

quickest_first([ extension, translation, notation, semantics, machines, 'not-meta-circular', syntax, bootstrap, trace,
                 random, specialiser, coverage, tower, 'self-application'
               ]).

loads_extensions(tower).
loads_extensions('self-application').
loads_extensions(extension).

subject(Options, subject(Image, Paths, Options)) :-
    system_under_test(Folder, Paths, BuiltIn),
    (   Folder == ''
    ->  Image = BuiltIn
    ;   stage_2(ran(success, Translated, _, _, _, _))
    ->  Image = Translated
    ;   Image = none
    ).

% An extension that is not named, or does not load, is bad usage and not a failed check.
need_extensions(subject(Image, _, Options)) :-
    (   memberchk(with([]), Options),
        ( memberchk(keeps([_]), Options) ; memberchk(checks(Checks), Options), memberchk(extension, Checks) )
    ->  write(user_error, 'error: --keeps and --check extension are about an extension; name one with --with\n'),
        halt(2)
    ;   memberchk(with([Name|Names]), Options),
        Image \== none,
        Request = [with([Name|Names]), files([]), goals([]), queries([]), answers(1)],
        run_goal(Image, '$main'(run, Request), 500000000, ran(Ending, _, Errors, _, _, _)),
        Ending \== 'exit status: 0'
    ->  write(user_error, Errors),
        halt(2)
    ;   true
    ).

rows_until_failure([], _, []).
rows_until_failure([Check|Checks], Subject, [Row|Rows]) :-
    begun(Subject, Check, Tickets),
    checked(Subject, Check, Tickets, Row),
    (   Row = row(_, failed, _, _, _)
    ->  Rows = []
    ;   rows_until_failure(Checks, Subject, Rows)
    ).

begun(Subject, Check, Tickets) :-
    (   can_run(Check, Subject),
        early_jobs(Check, Subject, Jobs)
    ->  maplist(start_job, Jobs, Tickets)
    ;   Tickets = []
    ).

can_run(Check, subject(Image, _, _)) :-
    (   Image == none
    ->  memberchk(Check, [bootstrap, syntax])
    ;   true
    ).

checked(Subject, Check, Tickets, Row) :-
    begin_check(Check),
    (   can_run(Check, Subject)
    ->  await_jobs(Tickets, Early),
        (   findings(Check, Subject, Early, Found, [])
        ->  Findings = Found
        ;   Findings = [problem('the check could make nothing of what the system did', [])]
        )
    ;   untranslated(Subject, Findings, [])
    ),
    end_check(Steps, Seconds),
    findings_result(Findings, Result),
    Row = row(Check, Result, Findings, Steps, Seconds),
    Subject = subject(_, _, Options),
    report_row(Row, Options).

% The cause is told once: by the bootstrap check, if that is among the checks.
untranslated(subject(_, _, Options)) -->
    [summary('the system does not translate', [])],
    (   { chosen_checks(Options, [bootstrap|_]) }
    ->  [result('not run')]
    ;   { stage_2(ran(_, _, Report, _, _, _)) },
        source_lines(Report, problem)
    ).

findings_result(Findings, Result) :-
    (   memberchk(problem(_, _), Findings)
    ->  Result = failed
    ;   memberchk(result(Word), Findings)
    ->  Result = Word
    ;   Result = ok
    ).
