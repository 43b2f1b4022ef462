% The check `tower` under `--with`: the definite programs of the corpus, consulted as a user's files
% are, agree at levels 1 and 2; and the extended interpreter gives the same when it runs on itself.

:- module(verify_extension, []).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loader)).
:- use_module(corpus).
:- use_module(jobs).
:- use_module(texts).
:- use_module(tower).

verify:findings(tower, subject(Image, _, Options), []) -->
    { memberchk(with([Name|Names]), Options),
      findall(Program, corpus_program(Program, definite), Programs),
      length(Programs, Count),
      atomic_list_concat([Name|Names], ' and ', Extensions)
    },
    [summary('~d programs with ~w', [Count, Extensions]), figure(programs, Count)],
    comparison(Programs, Image-[Name|Names], level(1), level(2)),
    comparison(Programs, Image-[Name|Names], alone, on_itself).

comparison(Programs, Setting, Lower, Higher) -->
    { maplist(extended_job(Setting, Lower), Programs, LowerJobs),
      maplist(extended_job(Setting, Higher), Programs, HigherJobs),
      run_jobs(LowerJobs, LowerRuns),
      run_jobs(HigherJobs, HigherRuns),
      way(Lower, LowerName, _),
      way(Higher, HigherName, _),
      findall(Output, member(ran(_, Output, _, _, _, _), LowerRuns), Outputs),
      atomic_list_concat(Outputs, Transcript),
      digest(Transcript, Digest)
    },
    [summary('~w and ~w, transcript ~w', [LowerName, HigherName, Digest])],
    foldl(same_way(LowerName, HigherName), Programs, LowerRuns, HigherRuns).

same_way(LowerName, HigherName, Program, Lower, Higher) -->
    { program_name(Program, Name) },
    succeeded(Name, Lower),
    no_error(Name, Lower),
    agreement(Program, LowerName-Lower, HigherName-Higher, _).

% These programs raise nothing, so two levels that report one error have not shown that they agree.
no_error(Name, ran(_, _, Errors, _, _, _)) -->
    (   { sub_atom(Errors, _, _, _, 'error: ') }
    ->  [problem('~w does not run with the extension', [Name])],
        text_findings(Errors, problem, '  ')
    ;   []
    ).

% A way to run a program, its name, and its bound.
way(level(1), 'level 1', 20000000).
way(level(2), 'level 2', 2000000000).
way(alone, alone, 20000000).
way(on_itself, 'on itself', 2000000000).

extended_job(Image-Extensions, Way, Program, Job) :-
    way(Way, _, Bound),
    goal_job(Image, ( use_extensions(Extensions), run_extended(Way, Program) ), Bound, Job).

% The rest runs in the job.

run_extended(level(Level), Program) :-
    program_name(Program, Path),
    load_file(resource(Path), user, Level, all).
run_extended(alone, Program) :-
    run_program(Program, solve_at_level(1)).
run_extended(on_itself, Program) :-
    run_program(Program, solve_on_itself).

solve_on_itself(Goal) :-
    solve_at_level(1, solve_at_level(1, Goal)).
