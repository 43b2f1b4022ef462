% Loading files from a running program, and the declarations as goals.

:- module(consulting,
          [ consult/1, reconsult/1, '.'/2, ensure_loaded/1, load_files/1, load_files/2, use_module/1, use_module/2,
            make/0, (discontiguous)/1, (multifile)/1, (meta_predicate)/1, (initialization)/1, (initialization)/2,
            style_check/1, reexport/1, reexport/2, autoload/1, autoload/2, require/1, unload_file/1, expects_dialect/1
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/file_directives)).
:- use_module(hornstrap(system/loading/load_warnings)).
:- use_module(hornstrap(system/loading/imports)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/option_lists)).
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
    reexport(:),
    reexport(:, +),
    autoload(:),
    autoload(:, +),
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

%!  reexport(:Files) is det.
%!  reexport(:File, +Imports) is det.
%
%   As use_module/1,2, and the module exports what it imports.

reexport(Files) :-
    declare(user, reexport(Files)).

reexport(Qualified, Imports) :-
    unqualified(Qualified, user, Module, File),
    declare(Module, reexport(File, Imports)).

%!  autoload(:Files) is det.
%!  autoload(:File, +Imports) is det.
%
%   As use_module/1,2, but a missing file is no error until one of its predicates is called.

autoload(Files) :-
    declare(user, autoload(Files)).

autoload(File, Imports) :-
    declare(user, autoload(File, Imports)).

%!  require(+Indicators) is det.
%
%   Says which library predicates a file needs. They need no import, so there is nothing to do.

require(Indicators) :-
    need(nonvar, Indicators, require/1).

%!  expects_dialect(+Dialect) is det.
%
%   Says which Prolog the file is written for. It is a warning if that is not the flag `dialect`.

expects_dialect(Dialect) :-
    need(atom, Dialect, expects_dialect/1),
    (   current_prolog_flag(dialect, Dialect)
    ->  true
    ;   print_message(warning, other_dialect(Dialect))
    ).

messages:message(other_dialect(Dialect)) -->
    ['this file expects the dialect ~q'-[Dialect]],
    (   { Dialect == swi }
    ->  [': run with --with swi']
    ;   [', whose own predicates and habits are not provided']
    ).

%!  unload_file(+File) is det.
%
%   Removes the clauses that came from File, if it has been loaded.

unload_file(File) :-
    need(nonvar, File, unload_file/1),
    (   loaded_source(File, _)
    ->  unload_source(File)
    ;   exists_source(File),
        \+ is_system_file(File)
    ->  source_path(File, unload_file/1, Source),
        unload_source(Source)
    ;   true
    ).

%!  load_files(:Files) is det.
%!  load_files(:Files, +Options) is det.
%
%   Loads files. The options are if(When), where When is `true`, `changed`, `not_loaded` or `exists`;
%   imports(List); reexport(true); module(Module), to load into Module whatever the file calls itself; and
%   stream(Stream), to read the text of the one file from Stream. Others are ignored.

load_files(Files) :-
    load_files(Files, []).

load_files(Files, Options) :-
    need(list, Options, load_files/2),
    maplist(load_option, Options, Plain),
    file_specifications(Files, user, Specifications),
    maplist(load_with(Plain), Specifications).

load_with(Options, Importer-Specification) :-
    (   memberchk(module(Module), Options)
    ->  need(atom, Module, load_files/2),
        (   memberchk(stream(_), Options)
        ->  Source = Specification
        ;   source_path(Specification, load_files/2, Source)
        ),
        setup_call_cleanup(asserta(chosen_module(Source, Module)),
                           load_into(Module, Specification, Options),
                           retractall(chosen_module(Source, Module))),
        import_source(Source, all, Importer, nowhere, _)
    ;   load_into(Importer, Specification, Options)
    ).

load_into(Module, Specification, Options) :-
    (   memberchk(stream(Stream), Options)
    ->  need(atom, Specification, load_files/2),
        directed_stream(Stream, input, load_files/2, Number),
        load_stream(Number, load(Specification, Module, 0, none))
    ;   option_value(if(When), Options, true),
        need_one_of(When, [true, changed, not_loaded, exists], load_condition, load_files/2),
        option_value(imports(Imports), Options, all),
        (   memberchk(reexport(true), Options)
        ->  Import = reexport(Specification, Imports)
        ;   Import = use_module(Specification, Imports)
        ),
        load_if(When, Module, Specification, Import)
    ).

load_option(Written, Option) :-
    need(compound, Written, load_files/2),
    (   Written = (Name = Value),
        atom(Name)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ).

load_if(When, Module, Specification, Import) :-
    (   is_system_file(Specification)
    ->  declare(Module, Import)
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
        declare(Module, Import)
    ;   declare(Module, Import)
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
