% The checks `tower` and `random`: programs write the same transcript at every level, and on the definition.
% Each run has a machine of its own, and the climb ends at the first level that disagrees.

:- module(verify_tower, [level_job/5, agreement//4]).

:- use_module(hornstrap(system/levels)).
:- use_module(claims).
:- use_module(corpus).
:- use_module(generators/programs).
:- use_module(jobs).
:- use_module(law_checks).
:- use_module(texts).

verify:findings(tower, subject(Image, _, Options), []) -->
    { memberchk(with([]), Options),
      memberchk(full(Full), Options),
      findall(Program-Height, ( corpus_program(Program, any), once(height(Program, Full, Height)) ), Programs)
    },
    tower(Programs, Image).
verify:findings(random, subject(Image, _, Options), []) -->
    { memberchk(seed(First), Options),
      memberchk(programs(Count), Options),
      Last is First + Count - 1,
      memberchk(levels(Height), Options),
      findall(random(Seed)-Height, between(First, Last, Seed), Programs)
    },
    [summary('seeds ~d to ~d', [First, Last]), figure(seed, First)],
    tower(Programs, Image).

height(Program, _, 3) :-
    corpus_program(Program, tiny).
height(Program, true, 3) :-
    corpus_program(Program, small).
height(Program, false, 1) :-
    corpus_program(Program, heavy).
height(_, _, 2).

% A climber is climber(Program, Height, Run), with its run on the level that has been reached.
tower(Programs, Image) -->
    { findall(Job, ( member(Program-_, Programs), level_job(Image, 0, Program, 0, Job) ), Jobs),
      run_jobs(Jobs, Runs),
      maplist(climber, Programs, Runs, Climbers),
      findall(Output, member(ran(_, Output, _, _, _, _), Runs), Outputs),
      atomic_list_concat(Outputs, Transcript),
      digest(Transcript, Digest),
      findall(query, sub_atom(Transcript, _, _, _, '?- '), Queries),
      length(Queries, QueryCount),
      length(Programs, Count)
    },
    [ summary('~d programs, ~d queries, transcript ~w', [Count, QueryCount, Digest]),
      figure(programs, Count), figure(queries, QueryCount), figure(transcript, Digest)
    ],
    foldl(ran_to_its_end, Climbers),
    climb(Climbers, 0, Image),
    on_definition(Climbers, Image).

climber(Program-Height, Run, climber(Program, Height, Run)).

% A program may halt, with the status 0.
ran_to_its_end(climber(Program, _, Run)) -->
    (   { Run = ran('exit status: 0', _, _, _, _, _) }
    ->  []
    ;   { program_name(Program, Name) },
        succeeded(Name, Run)
    ).

climb(Climbers0, Below, Image) -->
    { Level is Below + 1,
      include(reaches(Level), Climbers0, Climbers1)
    },
    (   { Climbers1 == [] }
    ->  []
    ;   { maplist(climber_job(Image, Level), Climbers1, Jobs),
          run_jobs(Jobs, Runs)
        },
        agreeing(Climbers1, Runs, Level, Climbers),
        shrunk_program(Climbers1, Climbers, Level, Image),
        level_cost(Climbers1, Runs, Climbers, Level),
        (   { same_length(Climbers, Climbers1) }
        ->  climb(Climbers, Level, Image)
        ;   []
        )
    ).

% The smallest programs are also run by the definition on itself.
on_definition(Climbers, Image) -->
    { include(reaches(3), Climbers, Smallest) },
    definition_level(Climbers, 1, Image),
    definition_level(Smallest, 2, Image).

definition_level([], _, _) -->
    [].
definition_level([Climber|Climbers], Level, Image) -->
    { maplist(definition_job(Image, Level), [Climber|Climbers], Jobs),
      run_jobs(Jobs, Runs),
      format(atom(Name), 'the definition at level ~d', [Level]),
      format(atom(Key), 'definition_~d', [Level])
    },
    foldl(as_on_kernel(Name), [Climber|Climbers], Runs, Agreements),
    { length(Runs, Count),
      aggregate_all(count, member(true, Agreements), Agreed)
    },
    [ remark('~w: ~d of ~d programs agree with level 0', [Name, Agreed, Count]),
      figure(Key, object([programs-Count, agree-Agreed]))
    ].

definition_job(Image, Level, climber(Program, _, Run), Job) :-
    solving_cost(Run, 0, Cost),
    Bound is 10000000 * Level + 2000 * Cost,
    goal_job(Image, ( use_definition, run_program(Program, solve_at_level(Level)) ), Bound, Job).

as_on_kernel(Name, climber(Program, _, Reference), Run, Agrees) -->
    agreement(Program, 'level 0'-Reference, Name-Run, Agrees).

reaches(Level, climber(_, Height, _)) :-
    Height >= Level.

climber_job(Image, Level, climber(Program, _, Run), Job) :-
    solving_cost(Run, 0, Cost),
    level_job(Image, Level, Program, Cost, Job).

%!  level_job(+Image, +Level, +Program, +CostBelow, -Job) is det.
%
%   Job writes the transcript of Program at Level. Its bound is far above what a level can cost.

level_job(Image, Level, Program, CostBelow, Job) :-
    (   corpus_program(Program, heavy)
    ->  Bound is 30000000 + 1000 * CostBelow
    ;   Bound is 2000000 + 1000 * CostBelow
    ),
    goal_job(Image, run_program(Program, metered(Level)), Bound, Job).

agreeing([], [], _, []) -->
    [].
agreeing([climber(Program, Height, Lower)|Climbers0], [Run|Runs], Level, Climbers) -->
    { Below is Level - 1,
      format(atom(LowerName), 'level ~d', [Below]),
      format(atom(Name), 'level ~d', [Level])
    },
    agreement(Program, LowerName-Lower, Name-Run, Agrees),
    (   { Agrees == true }
    ->  { Climbers = [climber(Program, Height, Run)|Others] }
    ;   { Climbers = Others }
    ),
    agreeing(Climbers0, Runs, Level, Others).

% The first random program that disagrees is made smaller.
shrunk_program(Climbers, Agreeing, Level, Image) -->
    (   { member(climber(random(Seed), _, _), Climbers),
          \+ memberchk(climber(random(Seed), _, _), Agreeing)
        }
    ->  { run_goal(Image, note_shrunk(level_claim(Seed, Level), Seed), 100000000, Run) },
        (   { noted_breach(Run, Breach) }
        ->  [problem('the random program of seed ~d, made smaller:', [Seed])],
            breach_lines(Breach)
        ;   []
        )
    ;   []
    ).

%!  agreement(+Program, +Name1-Run1, +Name2-Run2, -Agrees)// is det.
%
%   The problems between two runs of Program, of which the second must not stop at its bound. A
%   random program that has problems is listed.

agreement(Program, Reference, Name-Run, Agrees, Findings, Rest) :-
    program_name(Program, What),
    same_runs(What, Reference, Name-Run, Differences, []),
    (   Differences == [],
        Run = ran(bound, _, _, _, _, _)
    ->  Problems = [problem('~w: ~w did not end within its bound', [What, Name])]
    ;   Problems = Differences
    ),
    (   Problems == []
    ->  Agrees = true
    ;   Agrees = false
    ),
    append(Problems, Listing, Findings),
    findall(remark('seed ~d: ~W.', [Seed, Term, [quoted(true), numbervars(true), spacing(next_argument)]]),
            ( Agrees == false,
              Program = random(Seed),
              program_terms(Program, Terms),
              member(Term, Terms),
              numbervars(Term, 0, _)
            ),
            Listing,
            Rest).

level_cost(Climbers, Runs, Agreeing, Level) -->
    { findall(Run, member(climber(_, _, Run), Climbers), Lower),
      foldl(solving_cost, Lower, 0, CostBelow),
      foldl(solving_cost, Runs, 0, Cost),
      Ratio is Cost // max(1, CostBelow),
      length(Climbers, Count),
      length(Agreeing, Agreed),
      Below is Level - 1,
      format(atom(Key), 'level_~d', [Level])
    },
    [ remark('level ~d: ~d of ~d programs agree with level ~d, at ~d times its steps',
             [Level, Agreed, Count, Below, Ratio]),
      figure(Key, object([programs-Count, agree-Agreed, steps-Cost, ratio-Ratio]))
    ].

% The notes are the count of inferences on each way into a query and out of it.
solving_cost(ran(_, _, _, Notes, _, _), Cost0, Cost) :-
    spans(Notes, Cost0, Cost).

spans(Counts, Sum0, Sum) :-
    (   Counts = [In, Out|Others]
    ->  Sum1 is Sum0 + Out - In,
        spans(Others, Sum1, Sum)
    ;   Sum = Sum0
    ).

% The rest runs in the job.

level_claim(Seed, Level, claim([level(0), level(Level)], Setup, Tests)) -->
    { seed_features(Seed, Features) },
    program(Features, Terms),
    { program_tests(Terms, Setup, Tests) }.

metered(Level, Goal) :-
    port,
    catch(solve_at_level(Level, Goal), Ball, ( note_count, throw(Ball) )),
    port.

port :-
    (   note_count
    ;   note_count,
        fail
    ).

note_count :-
    '$statistic'(inferences, Count),
    note(Count).
