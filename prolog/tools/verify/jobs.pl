% Jobs: work done outside this machine, on all cores, by the services of src/verify.rs. A job is
%
%     boot                         translate the files under test, starting from boot/
%     solve(Image, Goal, Bound)    solve Goal in a fresh machine, within Bound inferences
%     program(Words)               run another program, in a new folder that holds the files under test
%
% and ends as ran(Ending, Output, Errors, Notes, Inferences, Seconds). Ending is `success`,
% `failure`, `bound`, or an atom that says what else happened. Notes are the terms given to note/1.

:- module(verify_jobs,
          [ system_under_test/3, is_interpreter_path/1, stage_2/1, goal_job/4, start_job/2, await_jobs/2, run_jobs/2,
            run_goal/4, begin_check/1, end_check/2, note/1, succeeded//2, source_lines//2
          ]).

:- use_module(texts).

:- meta_predicate
    goal_job(+, 0, +, -),
    run_goal(+, 0, +, -).

:- dynamic(booted/1).
:- dynamic(running/1).                          % Check
:- dynamic(spent/2).                            % Inferences, Seconds

%!  system_under_test(-Folder, -Paths, -BuiltIn) is det.
%
%   The files at Paths in Folder are under test, or the embedded ones if Folder is ''. BuiltIn is
%   the image of the running binary.

system_under_test(Folder, Paths, BuiltIn) :-
    '$service'(subject, [], subject(Folder, Paths, BuiltIn)).

%!  is_interpreter_path(+Path) is semidet.
%
%   The file is a part of the definition, of the tuned interpreter, or of what they share.

is_interpreter_path(Path) :-
    member(Folder, ['object/', 'definition/', 'interpreter/']),
    sub_atom(Path, 0, _, _, Folder),
    !.

%!  stage_2(?Run) is semidet.
%
%   Run is how the job `boot` ended. It runs only once.

stage_2(Run) :-
    (   booted(Found)
    ->  true
    ;   run_jobs([boot], [Found]),
        assertz(booted(Found))
    ),
    Run = Found.

%!  goal_job(+Image, :Goal, +Bound, -Job) is det.
%
%   Job solves Goal, which the linker has resolved because it is an argument here.

goal_job(Image, Goal, Bound, solve(Image, Goal, Bound)).

%!  run_goal(+Image, :Goal, +Bound, -Run) is det.
%
%   Solves Goal in a fresh machine, and waits for it.

run_goal(Image, Goal, Bound, Run) :-
    run_jobs([solve(Image, Goal, Bound)], [Run]).

%!  run_jobs(+Jobs, -Runs) is det.
%
%   Runs Jobs side by side, and waits for all of them.

run_jobs(Jobs, Runs) :-
    maplist(start_job, Jobs, Tickets),
    await_jobs(Tickets, Found),
    Runs = Found.

%!  start_job(+Job, -Ticket) is det.
%
%   Job begins when a core is free.

start_job(Job, Ticket) :-
    '$service'(start, Job, Ticket).

%!  await_jobs(+Tickets, -Runs) is det.
%
%   Waits for the jobs that have Tickets, and charges them to the running check.

await_jobs(Tickets, Runs) :-
    maplist(await_job, Tickets, Runs).

await_job(Ticket, Run) :-
    show_progress,
    '$service'(await, Ticket, Reply),
    (   Reply == running
    ->  await_job(Ticket, Run)
    ;   Reply == interrupted
    ->  clear_progress,
        '$wake'([interrupt]),
        await_job(Ticket, Run)
    ;   Run = Reply,
        Run = ran(_, _, _, _, Inferences, Seconds),
        assertz(spent(Inferences, Seconds))
    ).

%!  begin_check(+Check) is det.
%
%   The jobs that end from now on belong to Check.

begin_check(Check) :-
    retractall(running(_)),
    assertz(running(Check)).

%!  end_check(-Steps, -Seconds) is det.
%
%   The jobs of the check took so many inferences and seconds together.

end_check(Steps, Seconds) :-
    clear_progress,
    findall(Inferences-Time, retract(spent(Inferences, Time)), Costs),
    foldl(add_cost, Costs, 0-0.0, Steps-Seconds).

add_cost(Inferences-Time, Steps0-Seconds0, Steps-Seconds) :-
    Steps is Steps0 + Inferences,
    Seconds is Seconds0 + Time.

show_progress :-
    (   '$os'(terminal, error, _),
        running(Check)
    ->  findall(job, spent(_, _), Jobs),
        length(Jobs, Count),
        '$statistic'(elapsed, Seconds),
        format(user_error, '\r~w: ~d runs done, at ~1f s\x1b\[K', [Check, Count, Seconds]),
        flush_output(user_error)
    ;   true
    ).

clear_progress :-
    (   '$os'(terminal, error, _)
    ->  format(user_error, '\r\x1b\[K', []),
        flush_output(user_error)
    ;   true
    ).

%!  note(+Term) is det.
%
%   In a job, hands the finite Term to the judge.

note(Term) :-
    '$service'(note, Term, _).

%!  succeeded(+What, +Run)// is det.
%
%   A problem, unless Run succeeded.

succeeded(What, ran(Ending, _, Errors, _, _, _)) -->
    (   { Ending == success }
    ->  []
    ;   { ending_text(Ending, Text) },
        [problem('~w ~w', [What, Text])],
        text_findings(Errors, problem, '')
    ).

%!  source_lines(+Report, +Kind)// is det.
%
%   A `problem` or a `remark` for each line of the translator's Report, with the folder of its file.

source_lines(Report, Kind) -->
    { system_under_test(Folder, _, _),
      (   Folder == ''
      ->  Prefix = 'prolog/'
      ;   sub_atom(Folder, _, 1, 0, /)
      ->  Prefix = Folder
      ;   atom_concat(Folder, /, Prefix)
      )
    },
    text_findings(Report, Kind, Prefix).
