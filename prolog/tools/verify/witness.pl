% The check `witness`: SWI-Prolog, with neither the kernel nor boot/, translates the system to the
% same image and runs the self-interpreter to the same transcripts. It also runs the random programs
% by itself. Its side is in swipl/, and writes parts with a form feed between them.

:- module(verify_witness, []).

:- use_module(corpus).
:- use_module(jobs).
:- use_module(texts).
:- use_module(tower).

verify:early_jobs(witness, subject(_, Paths, Options), [Hosting, Native]) :-
    findall(Name, corpus_program(file(Name), portable), Names),
    append([hosting|Paths], [corpus|Names], Request),
    swipl_job(Request, Hosting),
    findall(Text, ( seed(Options, Seed), '$concat'([Seed], Text) ), Seeds),
    swipl_job([native|Seeds], Native).

verify:findings(witness, Subject, [Hosting, Native]) -->
    (   { Hosting = ran('NotFound', _, _, _, _, _) }
    ->  [ summary('nothing', []),
          problem('swipl was not found on the PATH; install SWI-Prolog, or leave out --host swipl', [])
        ]
    ;   hosted(Subject, Hosting),
        native(Subject, Native)
    ).

swipl_job(Request, program(Words)) :-
    append([swipl, '--traditional', '-q', '-f', none, 'tools/verify/swipl/witness.prolog', --], Request, Words).

seed(Options, Seed) :-
    memberchk(seed(First), Options),
    memberchk(programs(Count), Options),
    Last is First + Count - 1,
    between(First, Last, Seed),
    is_standard_seed(Seed).

hosted(Subject, Run) -->
    { findall(Program, corpus_program(Program, portable), Programs),
      length(Programs, Count)
    },
    (   { written_parts(Run, [Image|Transcripts]),
          length(Transcripts, Count)
        }
    ->  { Subject = subject(Own, _, _),
          digest(Image, Digest)
        },
        [ summary('image ~w by swipl; ~d programs on the interpreter in swipl', [Digest, Count]),
          figure(image, Digest), figure(programs, Count)
        ],
        same_texts('the image', kernel-Own, swipl-Image),
        same_transcripts(Subject, Programs, Transcripts)
    ;   broken(Run)
    ).

native(Subject, Run) -->
    { Subject = subject(_, _, Options),
      findall(random(Seed), seed(Options, Seed), Programs),
      length(Programs, Count)
    },
    (   { written_parts(Run, Transcripts),
          length(Transcripts, Count)
        }
    ->  [summary('~d random programs on swipl itself', [Count]), figure(random_programs, Count)],
        same_transcripts(Subject, Programs, Transcripts)
    ;   broken(Run)
    ).

written_parts(ran('exit status: 0', Output, _, _, _, _), Parts) :-
    text_parts(Output, '\f', Found),
    append(Parts, [''], Found).

broken(ran(Ending, _, Errors, _, _, _)) -->
    [problem('swipl did not do all that it was asked (~w)', [Ending])],
    text_findings(Errors, problem, '  ').

same_transcripts(subject(Image, _, _), Programs, Transcripts) -->
    { findall(Job, ( member(Program, Programs), level_job(Image, 0, Program, 0, Job) ), Jobs),
      run_jobs(Jobs, Runs)
    },
    foldl(same_transcript, Programs, Runs, Transcripts).

same_transcript(Program, Run, Transcript) -->
    { Run = ran(Ending, _, Errors, _, _, _) },
    agreement(Program, 'level 0'-Run, swipl-ran(Ending, Transcript, Errors, [], 0, 0), _).
