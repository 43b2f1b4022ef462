% The check `self-application`: the scanner, the parser and the translator, run by the interpreter,
% make of the interpreter's source the same bytes as on the kernel. The interpreter so made then
% runs the corpus. With --full they translate the whole system.

:- module(verify_self_application, []).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(translator/image)).
:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).
:- use_module(corpus).
:- use_module(jobs).
:- use_module(texts).
:- use_module(tower).

verify:early_jobs('self-application', subject(Image, Paths, Options), [Job]) :-
    memberchk(with([]), Options),
    translated_paths(Paths, Options, Own),
    length(Own, Count),
    Bound is 30000000 * Count,
    (   memberchk(full(true), Options)
    ->  goal_job(Image, interpreted(write_image(Paths, 1, 2)), Bound, Job)
    ;   goal_job(Image, interpret_translation(Paths), Bound, Job)
    ).

verify:findings('self-application', Subject, [Run]) -->
    { Subject = subject(_, Paths, Options),
      Run = ran(Ending, Text, _, _, _, _),
      translated_paths(Paths, Options, Own),
      length(Own, Files),
      atom_length(Text, Size),
      digest(Text, Digest)
    },
    [ summary('~d files translated at level 1: ~d characters, ~w', [Files, Size, Digest]),
      figure(files, Files), figure(characters, Size), figure(digest, Digest)
    ],
    succeeded('the translator, at level 1,', Run),
    (   { Ending == success }
    ->  same_as_on_kernel(Subject, Text, Image),
        runs_corpus(Subject, Image)
    ;   []
    ).

translated_paths(Paths, Options, Own) :-
    (   memberchk(full(true), Options)
    ->  Own = Paths
    ;   include(is_interpreter_path, Paths, Own)
    ).

% Image has the procedures of Text, in place of those of the system under test.
same_as_on_kernel(subject(Original, Paths, Options), Text, Image) -->
    (   { memberchk(full(true), Options) }
    ->  { Image = Text },
        same_texts('the image', 'level 0'-Original, 'level 1'-Text)
    ;   { run_goal(Original, translate_on_kernel(Paths), 500000000, Run),
          Run = ran(_, Expected, _, _, _, _),
          replaced_procedures(Original, Text, Image)
        },
        succeeded('the translator, at level 0,', Run),
        same_texts('the translation', 'level 0'-Expected, 'level 1'-Text)
    ).

replaced_procedures(Original, Text, Image) :-
    Marker = '\n\'$procedure\'(',
    text_parts(Original, Marker, Old),
    text_parts(Text, Marker, [_|New]),
    map_list_to_pairs(first_line, New, Pairs),
    maplist(newest(Pairs), Old, Parts),
    atomic_list_concat(Parts, Marker, Image).

newest(Pairs, Old, Procedure) :-
    first_line(Old, Line),
    (   memberchk(Line-New, Pairs)
    ->  Procedure = New
    ;   Procedure = Old
    ).

first_line(Text, Line) :-
    (   '$find'(Text, '\n', 0, Length)
    ->  sub_atom(Text, 0, Length, _, Line)
    ;   Line = Text
    ).

runs_corpus(subject(Original, _, _), Image) -->
    { findall(Program, corpus_program(Program, portable), Programs),
      maplist(plain_job(Original, 0), Programs, Jobs0),
      maplist(plain_job(Image, 1), Programs, Jobs1),
      run_jobs(Jobs0, Runs0),
      run_jobs(Jobs1, Runs1),
      length(Programs, Count)
    },
    [summary('the result runs ~d programs', [Count]), figure(programs, Count)],
    foldl(same_answers, Programs, Runs0, Runs1).

plain_job(Image, Level, Program, Job) :-
    level_job(Image, Level, Program, 0, Job).

same_answers(Program, Run0, Run1) -->
    agreement(Program, 'level 0'-Run0, 'the new interpreter'-Run1, _).

% The rest runs in the jobs.

:- meta_predicate(interpreted(0)).

interpreted(Goal) :-
    solve_at_level(1, once(Goal)).

interpret_translation(Paths) :-
    interpreter_setting(Paths, Own, Interfaces),
    interpreted(translate_with(Own, Interfaces)).

translate_on_kernel(Paths) :-
    interpreter_setting(Paths, Own, Interfaces),
    translate_with(Own, Interfaces).

translate_with(Paths, Interfaces) :-
    maplist(source_unit, Paths, Own),
    append(Own, Interfaces, Units),
    image_procedures(Units, Procedures, Problems),
    \+ memberchk(problem(_, _, error(_)), Problems),
    include(is_defined_in(Paths), Procedures, Wanted),
    '$put'(1, '\n'),
    put_procedures(1, Wanted).

% The facts that describe the modules are said to come from line 1.
is_defined_in(Paths, _-Parts) :-
    memberchk(clause(_, _, Path, Line), Parts),
    Line > 1,
    memberchk(Path, Paths).

% To link the files Own, the translator needs the host's clauses, which it inlines, and of any other
% unit only the exports that Own mentions.
interpreter_setting(Paths, Own, Interfaces) :-
    partition(is_interpreter_path, Paths, Own, Others),
    findall(Name, ( member(Path, Own), source_unit(Path, Unit), mentioned(Unit, Name) ), Found),
    sort(Found, Names),
    findall(Interface, ( member(Path, Others), interface(Path, Names, Interface) ), Interfaces).

mentioned(Term, Name) :-
    callable(Term),
    Term =.. [Own|Arguments],
    (   Name = Own
    ;   member(Argument, Arguments),
        mentioned(Argument, Name)
    ).

interface(Path, Names, Interface) :-
    source_unit(Path, Unit),
    Unit = unit(_, Module, Exports, Entries),
    (   Module == host
    ->  Interface = Unit
    ;   findall(Name/Arity, ( exported(Exports, Name/Arity), memberchk(Name, Names) ), Used),
        Used \== [],
        findall(1-Entry, ( member(Indicator, Used), declaration(Indicator, Entries, Entry) ), Declarations),
        Interface = unit(Path, Module, Used, Declarations)
    ).

declaration(Indicator, _, multifile(Indicator)).
declaration(Name/Arity, Entries, meta(Declaration)) :-
    functor(Declaration, Name, Arity),
    memberchk(_-meta(Declaration), Entries).
