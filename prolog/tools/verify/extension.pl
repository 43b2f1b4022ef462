% The checks `tower` and `self-application` under `--with`. Each compares two ways of running a program.
%
% `tower` consults the definite programs of the corpus as a user's files are, and compares the levels from the lowest
% that the extensions allow up to 2. Then it has the extended interpreter run on itself. Without --full, only the
% smallest programs go above level 1.
%
% `self-application` consults the definition itself as a user's program, so that the hooks apply to its every call, and
% has it solve a query. The compiled hooks must do there what the definition does with them.

:- module(verify_extension, []).

:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(extending/roles)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(translator/modules)).
:- use_module(claims).
:- use_module(corpus).
:- use_module(extension_effect).
:- use_module(jobs).
:- use_module(machines).
:- use_module(texts).
:- use_module(tower).

verify:findings(tower, subject(Image, _, Options), []) -->
    { memberchk(with([Name|Names]), Options),
      Setting = Image-[Name|Names],
      findall(Program, corpus_program(Program, definite), Programs),
      length(Programs, Count),
      atomic_list_concat([Name|Names], ' and ', Extensions),
      least_level(Setting, Hooks, Least)
    },
    [summary('~d programs with ~w', [Count, Extensions]), figure(programs, Count), figure(level, Least)],
    how_hooks_ran(Hooks, Least),
    (   { Least =:= 0 }
    ->  comparison(Programs, Setting, level(0), level(1))
    ;   []
    ),
    { (   memberchk(full(true), Options)
      ->  Tall-Doubled = Programs-Programs
      ;   include(has_trait(tiny), Programs, Tall),
          Tall = [First|_],
          Doubled = [First]
      )
    },
    comparison(Tall, Setting, level(1), level(2)),
    comparison(Doubled, Setting, alone, on_itself).
verify:findings('self-application', subject(Image, _, Options), []) -->
    { memberchk(with([Name|Names]), Options),
      maplist(own_definition_job(Image), [[], [Name|Names], [Name|Names]], [level(0), level(0), definition], Jobs),
      run_jobs(Jobs, [Plain, Hooked, Defined]),
      Hooked = ran(_, Output, _, Notes, _, _),
      ( memberchk(consulted(Count, Level), Notes) -> true ; Count-Level = 0-0 ),
      digest(Output, Digest),
      format(atom(Usual), 'level ~d', [Level]),
      agreement(own_definition, 'without the extension'-Plain, 'with it'-Hooked, _, Differences, []),
      promise(Options, Promise)
    },
    [ summary('~d clauses of the definition run as a program, under the hooks at level ~d: transcript ~w',
              [Count, Level, Digest]),
      figure(clauses, Count), figure(level, Level), figure(digest, Digest)
    ],
    succeeded('the definition, with no extension,', Plain),
    same_runs('the definition as a program', 'the definition with the hooks'-Defined, Usual-Hooked),
    (   { Differences == [] }
    ->  []
    ;   { is_held_to(Promise, Options) }
    ->  items(Differences)
    ;   { findall(remark(Format, Arguments), member(problem(Format, Arguments), Differences), Remarks) },
        items(Remarks)
    ).

has_trait(Trait, Program) :-
    corpus_program(Program, Trait).

own_definition_job(Image, Extensions, Way, Job) :-
    goal_job(Image, ( use_extensions(Extensions), run_own_definition(Way) ), 100000000, Job).

% The definition has cuts and conditions, which an extension that only keeps the answers of pure programs may disturb.
is_held_to(order, _).
is_held_to(answers, Options) :-
    memberchk(keeps([]), Options).

least_level(Image-Extensions, Hooks, Least) :-
    run_goal(Image, ( use_extensions(Extensions), note_hooks ), 500000000, Run),
    (   Run = ran(_, _, _, [Hooks-Least], _, _)
    ->  true
    ;   Hooks-Least = none-0
    ).

how_hooks_ran(none, _) -->
    [].
how_hooks_ran(some, Least) -->
    (   { Least =:= 0 }
    ->  [remark('the hooks are compiled at level 0; above it the topmost interpreter is the definition with them', [])]
    ;   [remark('the extension raises level 0 to ~d; the topmost interpreter is the definition with the hooks',
                [Least])]
    ).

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

way_name(level(Level), Name) :-
    format(atom(Name), 'level ~d', [Level]).
way_name(alone, alone).
way_name(on_itself, 'on itself').

extended_job(Image-Extensions, Way, Bound, Program, Job) :-
    goal_job(Image, ( use_extensions(Extensions), run_extended(Way, Program) ), Bound, Job).

% The rest runs in the job.

note_hooks :-
    use_way(level(0), Least),
    (   hook(Role, _, _),
        ( is_compiled_role(Role) ; is_observing_role(Role) )
    ->  note(some-Least)
    ;   note(none-Least)
    ).

% An extension may make the loader silent about a `?-`, so the queries are put a second time.
run_extended(level(Asked), Program) :-
    use_way(level(Asked), Level),
    program_terms(Program, Terms),
    consult_terms(Terms, Level, all),
    forall(member((?- Query), Terms),
           put_query(Query, solve_at_level(Level))).
run_extended(alone, Program) :-
    run_program(Program, solve_at_level(1)).
run_extended(on_itself, Program) :-
    run_program(Program, solve_on_itself).

solve_on_itself(Goal) :-
    solve_at_level(1, solve_at_level(1, Goal)).

run_own_definition(Way) :-
    use_way(Way, Level),
    resolved(by_definition(_), Entry),
    functor(Entry, Name, Arity),
    own_clauses([Name/Arity], [], Clauses),
    consult_terms(Clauses, Level, none),
    length(Clauses, Count),
    note(consulted(Count, Level)),
    own_name(Name, Own),
    Program = [cat([], Ys, Ys), (cat([X|Xs], Ys, [X|Zs]) :- cat(Xs, Ys, Zs)), (?- cat(_, _, [a, b, c, d]))],
    run_terms(Program, solved_by(Own, Level)).

solved_by(Own, Level, Goal) :-
    Call =.. [Own, Goal],
    solve_at_level(Level, Call).

% Clauses are those of the definition that the procedures Waiting can reach, under names that a program may have.
own_clauses([], _, []).
own_clauses([Name/Arity|Waiting], Known, Clauses) :-
    (   memberchk(Name/Arity, Known)
    ->  own_clauses(Waiting, Known, Clauses)
    ;   functor(Head, Name, Arity),
        findall(Clause-Callees, ( '$clause'(Head, Body, _), own_term((Head :- Body), Clause, Callees, []) ), Pairs),
        pairs_keys_values(Pairs, Own, Lists),
        append([Waiting|Lists], More),
        append(Own, Others, Clauses),
        own_clauses(More, [Name/Arity|Known], Others)
    ).

own_term(Term0, Term) -->
    (   { callable(Term0) }
    ->  { Term0 =.. [Name0|Arguments0] },
        (   { own_name(Name0, Name) }
        ->  procedures_named(Name0)
        ;   { public_name(Name0, Name) }
        ->  []
        ;   { Name = Name0 }
        ),
        foldl(own_term, Arguments0, Arguments),
        { Term =.. [Name|Arguments] }
    ;   { Term = Term0 }
    ).

% A closure does not show its arity.
procedures_named(Name, Procedures, Rest) :-
    findall(Name/Arity, ( between(0, 12, Arity), '$predicate'(Name, Arity, static, _, _) ), Procedures, Rest).

% A program calls catch/3 and its kin by their plain names, and only then do the hooks see the goals in them.
public_name(Flat, Name) :-
    source_goal(Flat, Module, Name),
    '$export'(Name, _, Module).

% The loop that takes the steps is a part of the program too, since no hook sees what the system calls.
own_name(Flat, Name) :-
    source_goal(Flat, Module, Plain),
    '$module'(Module, Path, _),
    ( sub_atom(Path, 0, _, _, 'definition/') -> true ; Path == 'object/queries.pl' ),
    atomic_list_concat([Module, Plain], '_', Name).
