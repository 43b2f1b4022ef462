% What a program can ask of the loader: where it is, what it has loaded, and how it expands a term.

:- module(load_context,
          [ prolog_load_context/2, source_location/2, source_file/1, source_file/2, source_file_property/2,
            exists_source/1, exists_source/2, expand_term/2, expand_goal/2, dcg_translate_rule/2,
            compile_aux_clauses/1
          ]).

:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/file_directives)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate(source_file(:, ?)).

%!  prolog_load_context(?Key, ?Value) is nondet.
%
%   While a file is loaded: `module`; `source`, the file; `file`, which differs from that in an
%   included file; `directory`; `stream`, from which the text is read; `term_position`; `dialect`; and `script`,
%   which is `false`. Paths are absolute. While a term is expanded there are also `term` and `variable_names`.

prolog_load_context(module, Module) :-
    (   current_point(Loading, _)
    ->  Module = Loading
    ;   emulates_swi,
        Module = user
    ).
prolog_load_context(source, Path) :-
    current_source(Source),
    full_name(Source, Path).
prolog_load_context(file, Path) :-
    current_reading(File, _),
    full_name(File, Path).
prolog_load_context(directory, Path) :-
    current_reading(File, _),
    folder_of(File, Folder),
    atom_concat(Folder, '.', Relative),
    absolute_path(Relative, Path).
prolog_load_context(stream, '$stream'(Number)) :-
    lend_stream(Number).
prolog_load_context(term_position, '$term_position'(Line, 0)) :-
    current_point(_, Line).
prolog_load_context(dialect, Dialect) :-
    current_source(_),
    current_prolog_flag(dialect, Dialect).
prolog_load_context(script, false) :-
    current_source(_).
prolog_load_context(term, Term) :-
    context_value(being_expanded, Term-_).
prolog_load_context(variable_names, Names) :-
    current_source(_),
    (   context_value(being_expanded, _-Occurrences)
    ->  variable_names(Occurrences, Names)
    ;   Names = []
    ).

full_name(File, Path) :-
    (   '$os'(kind, File, file)
    ->  absolute_path(File, Path)
    ;   Path = File
    ).

%!  source_location(-File, -Line) is semidet.
%
%   The term that is being expanded or obeyed begins on Line of File.

source_location(Path, Line) :-
    current_reading(File, _),
    current_point(_, Line),
    full_name(File, Path).

%!  source_file(?File) is nondet.
%!  source_file(:Head, ?File) is nondet.
%
%   The file with the absolute path File has been loaded, and has clauses for the predicate of Head.

source_file(Path) :-
    loaded_source(Source, _),
    full_name(Source, Path).

source_file(Qualified, Path) :-
    unqualified(Qualified, user, Module, Head),
    allow(callable, Head, source_file/2),
    (   nonvar(Head)
    ->  functor(Head, Name, Arity),
        visible_name(Module, Name, Arity, Flat),
        predicate_file(Flat, Arity, Source)
    ;   predicate_file(Flat, Arity, Source),
        source_goal(Flat, Owner, Name),
        functor(Plain, Name, Arity),
        (   Owner == Module
        ->  Head = Plain
        ;   Head = Owner:Plain
        )
    ),
    full_name(Source, Path).

%!  source_file_property(?File, ?Property) is nondet.
%
%   The loaded File has Property: module(Module), modified(Time), or load_context(Module, user, []).

source_file_property(Path, Property) :-
    loaded_source(Source, Importer),
    full_name(Source, Path),
    (   Property = module(Module),
        program_module(Module, Source, _)
    ;   Property = modified(Time),
        exists_file(Path),
        time_file(Path, Time)
    ;   Property = load_context(Importer, user, [])
    ).

%!  exists_source(+Specification) is semidet.
%!  exists_source(+Specification, -Path) is semidet.
%
%   There is a file or a library that use_module/1 would load. The Path of a library is its specification.

exists_source(Specification) :-
    exists_source(Specification, _).

exists_source(Specification, Path) :-
    (   is_system_file(Specification)
    ->  Path = Specification
    ;   catch(source_path(Specification, exists_source/2, File), error(Formal, Context), true),
        (   var(Formal)
        ->  full_name(File, Path)
        ;   Formal == instantiation_error,
            throw(error(Formal, Context))
        )
    ).

%!  compile_aux_clauses(+Clauses) is det.
%
%   Adds a clause or a list of them to the file that is being loaded, without expansion. It is for the
%   helpers that a goal_expansion/2 needs.

compile_aux_clauses(Clauses) :-
    (   is_list(Clauses)
    ->  List = Clauses
    ;   List = [Clauses]
    ),
    expanding_module(Module),
    (   current_reading(File, _)
    ->  true
    ;   File = ''
    ),
    load_clauses(List, load(File, Module, 0, none)).

%!  expand_term(+Term, -Expanded) is det.
%
%   Expanded is what the loader would make of Term, by term_expansion/2, the translation of grammar
%   rules and goal_expansion/2. It is a list if that is not exactly one term.

expand_term(Term, Expanded) :-
    expanding_module(Module),
    clause_expansion(Module, Term, Terms),
    (   Terms = [Only]
    ->  Expanded = Only
    ;   Expanded = Terms
    ).

%!  expand_goal(+Goal, -Expanded) is det.
%
%   Expanded is what the loader would make of Goal in a clause, by goal_expansion/2.

expand_goal(Goal, Expanded) :-
    expanding_module(Module),
    goal_expanded(Module, Goal, Found),
    Expanded = Found.

expanding_module(Module) :-
    (   current_point(Loading, _)
    ->  Module = Loading
    ;   Module = user
    ).

%!  dcg_translate_rule(+Rule, -Clause) is semidet.
%
%   Clause is the translation of the grammar rule `Head --> Body`.

dcg_translate_rule(Rule, Clause) :-
    need(nonvar, Rule, dcg_translate_rule/2),
    rule_clause(Rule, Found),
    Clause = Found.
