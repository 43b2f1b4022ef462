% `hornstrap verify FILE`: does what `hornstrap run` does with the files and queries, once at each
% level and each time in a fresh machine, and compares the output, the messages and the exit status.
% The runs take turns, since they share the files on disk.

:- module(verify_program, []).

:- use_module(hornstrap(system/settings)).
:- use_module(jobs).
:- use_module(texts).

:- dynamic(is_job/0).

verify:early_jobs(program, subject(_, _, Options), []) :-
    memberchk(files(Files), Options),
    maplist(need_file, Files).

verify:findings(program, Subject, []) -->
    { Subject = subject(_, _, Options),
      memberchk(levels(Top), Options),
      memberchk(answers(Answers), Options),
      memberchk(steps(Steps), Options),
      level_run(Subject, 0, Answers, Reference),
      Reference = ran(_, Output, Errors, _, _, _),
      line_count(Output, Lines),
      counted(Lines, line, Size),
      digest(Output, Digest)
    },
    [ summary('levels 0 to ~d; ~w of output, ~w', [Top, Size, Digest]),
      summary('bounds: ~w answers a query, ~d steps a level', [Answers, Steps]),
      figure(levels, Top), figure(lines, Lines), figure(digest, Digest), figure(answer_bound, Answers),
      figure(step_bound, Steps)
    ],
    text_findings(Errors, remark, 'level 0 says: '),
    (   { sub_atom(Errors, _, _, _, 'error: syntax error') }
    ->  [result(unreadable)]
    ;   { Output-Errors == ''-'' }
    ->  [remark('the program wrote nothing at level 0; -q gives it a query', [])]
    ;   []
    ),
    answer_bound(Subject, Answers, Reference),
    levels_above(0, Reference, Reference, Subject),
    [result(equal)].

need_file(File) :-
    (   member(Suffix, ['', '.pl']),
        atom_concat(File, Suffix, Path),
        '$os'(kind, Path, file)
    ->  true
    ;   throw(error(existence_error(source_sink, File), _))
    ).

level_run(subject(Image, _, Options), Level, Answers, Run) :-
    memberchk(steps(Steps), Options),
    exclude(is_replaced, Options, Shared),
    Request = [level(Level), answers(Answers), goals([]), arguments([])|Shared],
    run_goal(Image, ( assertz(is_job), '$main'(run, Request) ), Steps, Run).

% In the job, this notes the level at which the run ends, and leaves its status alone.
control:halting(_, _) :-
    is_job,
    once(setting(level, Level)),
    note(level(Level)),
    fail.

is_replaced(level(_)).
is_replaced(answers(_)).

line_count(Text, Count) :-
    atom_codes(Text, Codes),
    include(==(0'\n), Codes, Ends),
    length(Ends, Count).

counted(Count, Noun, Text) :-
    (   Count =:= 1
    ->  format(atom(Text), '1 ~w', [Noun])
    ;   format(atom(Text), '~d ~ws', [Count, Noun])
    ).

% A query was cut short if a run that allows one more answer goes differently.
answer_bound(Subject, Answers, ran(Ending, Output, Errors, _, _, _)) -->
    (   { integer(Answers),
          Ending \== bound,
          More is Answers + 1,
          level_run(Subject, 0, More, Longer),
          Longer \= ran(Ending, Output, Errors, _, _, _)
        }
    ->  [ result('bound reached'),
          remark('a query may have more than ~d answers; --answers raises the bound', [Answers])
        ]
    ;   []
    ).

% Run is the one at Level. Above a level that differs, nothing is run.
levels_above(Level, Run, Reference, Subject) -->
    level_remark(Level, Run),
    { Subject = subject(_, _, Options),
      memberchk(levels(Top), Options),
      memberchk(answers(Answers), Options),
      format(atom(Name), 'level ~d', [Level]),
      same_runs('the output', 'level 0'-Reference, Name-Run, Problems, [])
    },
    (   { Problems \== [] }
    ->  disagreement(Problems, Reference, Run)
    ;   { Level < Top }
    ->  { Above is Level + 1,
          level_run(Subject, Above, Answers, Higher)
        },
        levels_above(Above, Higher, Reference, Subject)
    ;   []
    ).

level_remark(Level, Run) -->
    { Run = ran(Ending, Output, _, Notes, Steps, _) },
    (   { Ending == bound }
    ->  { line_count(Output, Lines),
          counted(Lines, line, Size)
        },
        [ result('bound reached'),
          remark('level ~d: bound reached, after ~w of output; --steps raises it', [Level, Size])
        ]
    ;   { is_out_of_memory(Run) }
    ->  [result('bound reached'), remark('level ~d: bound reached, on memory; --memory raises it', [Level])]
    ;   { memberchk(level(Raised), Notes),
          Raised > Level
        }
    ->  [remark('level ~d, which an extension raised to ~d: ~d steps', [Level, Raised, Steps])]
    ;   [remark('level ~d: ~d steps', [Level, Steps])]
    ).

% Each level needs its own amount of memory, so running out is a bound and not a disagreement.
disagreement(Problems, Reference, Run, Findings, Rest) :-
    (   ( is_out_of_memory(Reference) ; is_out_of_memory(Run) )
    ->  Findings = Rest
    ;   append(Problems, Rest, Findings)
    ).

is_out_of_memory(ran(_, _, Errors, _, _, _)) :-
    sub_atom(Errors, _, _, _, 'out of memory').
