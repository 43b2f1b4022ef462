% The declarations that load other files, and so call the loader again. Load is as in loader.pl.

:- module(file_directives, [is_system_file/1, load_unimported/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/library_names)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(directive_goals).
:- use_module(imports).
:- use_module(load_warnings).
:- use_module(loader).
:- use_module(source_files).

:- multifile(library_alias/2).                  % Name, the name of the library that it means

declarations:declaration(include(Specification), Load0, Load) :-
    include_file(Specification, Load0, Load).
declarations:declaration(Directive, Load, Load) :-
    directive_action(Directive, Files, Action),
    each_file(Files, Load, Action).

directive_action(use_module(Files), Files, import(all)).
directive_action(use_module(Files, Imports), Files, import(Imports)).
directive_action(reexport(Files), Files, reexport(all)).
directive_action(reexport(Files, Imports), Files, reexport(Imports)).
directive_action(autoload(Files), Files, autoload(all)).
directive_action(autoload(Files, Imports), Files, autoload(Imports)).
directive_action(ensure_loaded(Files), Files, import(all)).
directive_action(consult(Files), Files, consult).
directive_action(reconsult(Files), Files, consult).
directive_action([File|Files], [File|Files], consult).

% The included text may leave the rest of the file in another module.
include_file(Specification, load(Outer, Module0, Level, Answers), load(Outer, Module, Level, Answers)) :-
    source_path(Specification, include/1, File),
    (   is_being_read(File)
    ->  throw(error(permission_error(include, source_sink, File), context(_, 'it would include itself')))
    ;   Load = load(File, Module0, Level, Answers),
        with_file_stream(File, Stream, with_included(File, Stream, load_terms(Stream, Load, load(_, Module, _, _))))
    ).

% Each file is loaded at the level that those before it have left.
each_file(Files, load(File, Module, Level0, Answers), Action) :-
    file_specifications(Files, Module, Specifications),
    once(setting(level, Before)),
    forall(member(Owner-Specification, Specifications),
           ( raised_level(Before, Level0, Level),
             file_action(Action, Specification, load(File, Owner, Level, Answers))
           )).

file_action(import(Imports), Specification, Load) :-
    import_file(Specification, Imports, Load, _).
file_action(reexport(Imports), Specification, Load) :-
    import_file(Specification, Imports, Load, Imported),
    Load = load(_, Module, _, _),
    add_exports(Module, Imported).
% Elsewhere the file is not looked for until one of its predicates is called, which may be never.
file_action(autoload(Imports), Specification, Load) :-
    catch(import_file(Specification, Imports, Load, _), error(existence_error(source_sink, Specification), _), true).
file_action(consult, Specification, Load) :-
    Load = load(_, Module, Level, _),
    (   is_system_file(Specification)
    ->  import_file(Specification, all, Load, _)
    ;   Specification = -Reconsulted
    ->  load_file(Reconsulted, Module, Level, none)
    ;   load_file(Specification, Module, Level, none)
    ).

%!  is_system_file(+Specification) is semidet.
%
%   Specification names a part of the system.

is_system_file(Specification) :-
    system_file(Specification, _).

system_file(Specification, Provider) :-
    compound(Specification),
    ground(Specification),
    (   Specification = library(Name),
        library_alias(Name, Meant)
    ->  provider(library(Meant), Provider)
    ;   provider(Specification, Provider)
    ).

% Loads a file unless it is loaded already, and imports from it into the module of Load. Imports is
% `all`, a list, or except(List).
import_file(Specification, Imports, Load, Imported) :-
    Load = load(_, Module, Level, _),
    check_imports(Imports),
    directive_place(Load, Place),
    (   system_file(Specification, Provider)
    ->  import_provided(Provider, Imports, Module, Place, Imported)
    ;   source_path(Specification, use_module/1, Source),
        (   loaded_source(Source, _)
        ->  true
        ;   load_unimported(Specification, Module, Level)
        ),
        import_source(Source, Imports, Module, Place, Imported)
    ).

%!  load_unimported(+Specification, +Module, +Level) is det.
%
%   Loads a file into Module, and leaves it to the caller to choose from its exports.

load_unimported(Specification, Module, Level) :-
    source_path(Specification, use_module/1, Source),
    setup_call_cleanup(assertz(imported_by_choice(Source)),
                       load_file(Specification, Module, Level, none),
                       retractall(imported_by_choice(Source))).

check_imports(Imports) :-
    (   Imports == all
    ->  true
    ;   nonvar(Imports),
        Imports = except(Items)
    ->  need(list, Items, use_module/2)
    ;   need(list, Imports, use_module/2)
    ).
