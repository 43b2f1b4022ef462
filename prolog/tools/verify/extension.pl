% The check `tower` under `--with`: the definite programs of the corpus, consulted as a user's files
% are, agree at levels 1 and 2; and the extended interpreter gives the same when it runs on itself.

:- module(verify_extension, []).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/loader)).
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
    { maplist(extended_job(Setting, Lower, 10000000), Programs, Jobs),
      run_jobs(Jobs, Runs),
      foldl(ran_cleanly, Programs, Runs, Problems, [])
    },
    (   { Problems == [] }
    ->  same_ways(Programs, Runs, Setting, Lower, Higher)
    ;   items(Problems)
    ).

items(Items, List, Rest) :-
    append(Items, Rest, List).

same_ways(Programs, LowerRuns, Setting, Lower, Higher) -->
    { findall(Bound, ( member(ran(_, _, _, _, Steps, _), LowerRuns), Bound is 1000 * Steps ), Bounds),
      maplist(extended_job(Setting, Higher), Bounds, Programs, Jobs),
      run_jobs(Jobs, HigherRuns),
      way_name(Lower, LowerName),
      way_name(Higher, HigherName),
      findall(Output, member(ran(_, Output, _, _, _, _), LowerRuns), Outputs),
      atomic_list_concat(Outputs, Transcript),
      digest(Transcript, Digest)
    },
    [summary('~w and ~w, transcript ~w', [LowerName, HigherName, Digest])],
    foldl(same_way(LowerName, HigherName), Programs, LowerRuns, HigherRuns).

same_way(LowerName, HigherName, Program, Lower, Higher) -->
    agreement(Program, LowerName-Lower, HigherName-Higher, _).

% These programs raise nothing, so two levels that report one error would not show that they agree.
ran_cleanly(Program, Run) -->
    { program_name(Program, Name),
      Run = ran(_, _, Errors, _, _, _)
    },
    (   { sub_atom(Errors, _, _, _, 'error: ') }
    ->  [problem('~w does not run with the extension', [Name])],
        text_findings(Errors, problem, '  ')
    ;   succeeded(Name, Run)
    ).

way_name(level(1), 'level 1').
way_name(level(2), 'level 2').
way_name(alone, alone).
way_name(on_itself, 'on itself').

extended_job(Image-Extensions, Way, Bound, Program, Job) :-
    goal_job(Image, ( use_extensions(Extensions), run_extended(Way, Program) ), Bound, Job).

% The rest runs in the job.

% An extension may make the loader silent about a `?-`, so the queries are put a second time.
run_extended(level(Level), Program) :-
    program_name(Program, Path),
    load_file(resource(Path), user, Level, all),
    program_terms(Program, Terms),
    forall(member((?- Query), Terms),
           put_query(Query, solve_at_level(Level))).
run_extended(alone, Program) :-
    run_program(Program, solve_at_level(1)).
run_extended(on_itself, Program) :-
    run_program(Program, solve_on_itself).

solve_on_itself(Goal) :-
    solve_at_level(1, solve_at_level(1, Goal)).
