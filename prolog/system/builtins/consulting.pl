% Loading files from a running program, and the declarations as goals.

:- module(consulting,
          [ consult/1, reconsult/1, '.'/2, ensure_loaded/1, load_files/1, load_files/2, use_module/1, use_module/2,
            make/0, (discontiguous)/1, (multifile)/1, (meta_predicate)/1, (initialization)/1, (initialization)/2,
            style_check/1
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/file_directives)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    consult(:),
    reconsult(:),
    '.'(:, :),
    ensure_loaded(:),
    load_files(:),
    load_files(:, +),
    use_module(:),
    use_module(:, +),
    discontiguous(:),
    multifile(:),
    meta_predicate(:),
    initialization(:),
    initialization(:, +).

%!  consult(:Files) is det.
%!  reconsult(:Files) is det.
%
%   Loads a file or a list of files, with or without `.pl`. Loading a file again replaces its
%   clauses. The file `user` is the standard input, up to its end or the term `end_of_file`.

consult(Files) :-
    declare(user, consult(Files)).

reconsult(Files) :-
    declare(user, consult(Files)).

%!  '.'(:File, :Files) is det.
%
%   A list as a goal, such as `[family, rules]`, consults its files. Not with `--iso`.

[File|Files] :-
    (   is_strict
    ->  throw(error(existence_error(procedure, '.'/2), '.'/2))
    ;   declare(user, consult([File, Files]))
    ).

%!  ensure_loaded(:Files) is det.
%
%   Loads each file that is not loaded already, and imports what it exports.

ensure_loaded(Files) :-
    declare(user, ensure_loaded(Files)).

%!  use_module(:Files) is det.
%!  use_module(:File, +Imports) is det.
%
%   Loads a module unless it is loaded already, and imports what it exports. Imports is a list of
%   Name/Arity, `Name/Arity as NewName` and op/3 terms, or except(List).

use_module(Files) :-
    declare(user, use_module(Files)).

use_module(File, Imports) :-
    declare(user, use_module(File, Imports)).

%!  load_files(:Files) is det.
%!  load_files(:Files, +Options) is det.
%
%   Loads files. The options are if(When), where When is `true`, `changed`, `not_loaded` or `exists`;
%   imports(List); and stream(Stream), to read the text of the one file from Stream. Others are ignored.

load_files(Files) :-
    load_files(Files, []).

load_files(Files, Options) :-
    need(list, Options, load_files/2),
    maplist(need_option, Options),
    (   memberchk(stream(Stream), Options)
    ->  unqualified(Files, user, Module, Name),
        need(atom, Name, load_files/2),
        directed_stream(Stream, input, load_files/2, Number),
        load_stream(Number, load(Name, Module, 0, none))
    ;   given_or(if(When), Options, true),
        need_one_of(When, [true, changed, not_loaded, exists], load_condition, load_files/2),
        given_or(imports(Imports), Options, all),
        file_specifications(Files, user, Specifications),
        maplist(load_if(When, Imports), Specifications)
    ).

given_or(Option, Options, Default) :-
    Option =.. [Name, Value],
    (   (   memberchk(Option, Options)
        ;   memberchk(Name = Value, Options)
        )
    ->  true
    ;   Value = Default
    ).

need_option(Option) :-
    need(compound, Option, load_files/2).

load_if(When, Imports, Module-Specification) :-
    (   is_system_file(Specification)
    ->  declare(Module, use_module(Specification, Imports))
    ;   When == exists,
        \+ catch(source_path(Specification, load_files/2, _), error(existence_error(_, _), _), fail)
    ->  true
    ;   source_path(Specification, load_files/2, Source),
        loaded_source(Source, _),
        (   When == true
        ;   When \== not_loaded,
            changed_source(Source, _)
        )
    ->  load_unimported(Specification, Module, 0),
        declare(Module, use_module(Specification, Imports))
    ;   declare(Module, use_module(Specification, Imports))
    ).

%!  make is det.
%
%   Loads again each file that has been modified since it was loaded.

make :-
    findall(Module-Source, changed_source(Source, Module), Changed),
    forall(( member(Module-Source, Changed),
             changed_source(Source, _)
           ),
           load_file(Source, Module, 0, none)).

%!  discontiguous(:Indicators) is det.
%
%   Declares predicates whose clauses need not be together in their file.

discontiguous(Indicators) :-
    declare_predicates(discontiguous, user, Indicators).

%!  multifile(:Indicators) is det.
%
%   Declares predicates that take their clauses from several files.

multifile(Indicators) :-
    declare_predicates(multifile, user, Indicators).

%!  meta_predicate(:Declarations) is det.
%
%   Declares which arguments of a predicate belong to the module that calls it. In a declaration such
%   as `twice(1, ?)`, those are marked by the number of arguments that they lack, or by `:`, `^` or `//`.

meta_predicate(Declarations) :-
    declare(user, meta_predicate(Declarations)).

%!  initialization(:Goal) is det.
%!  initialization(:Goal, +When) is det.
%
%   Runs Goal once the current file has been loaded, or at once outside a file. When is `after_load`,
%   `now`, or `main` to run Goal as the whole program and then halt.

initialization(Qualified) :-
    initialization(Qualified, after_load).

initialization(Qualified, When) :-
    unqualified(Qualified, user, Module, Goal),
    declare(Module, initialization(Goal, When)).

%!  style_check(+Change) is semidet.
%
%   `-singleton` and `-discontiguous` turn those warnings off to the end of the file, and `+` turns
%   them on. ?(Style) succeeds if Style is on.

style_check(Change) :-
    set_style(Change).
