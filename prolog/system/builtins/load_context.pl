% What a program can ask of the loader: where it is, what it has loaded, and how it expands a term.

:- module(load_context,
          [ prolog_load_context/2, source_location/2, source_file/1, source_file/2, current_module/1,
            expand_term/2, expand_goal/2, dcg_translate_rule/2
          ]).

:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources), [is_library_file/1]).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate(source_file(:, ?)).

%!  prolog_load_context(?Key, ?Value) is nondet.
%
%   While a file is loaded: `module`; `source`, the file; `file`, which differs from that in an
%   included file; and `directory`. Paths are absolute.

prolog_load_context(module, Module) :-
    current_point(Module, _).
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

%!  current_module(?Module) is nondet.
%
%   Module is `user`, `system`, a module that the program has loaded, or a library.

current_module(Module) :-
    findall(Module, known_module(Module), Found),
    sort(Found, Modules),
    member(Module, Modules).

known_module(user).
known_module(system).
known_module(Module) :-
    program_module(Module, _, _).
known_module(Module) :-
    '$module'(Module, Path, _),
    is_library_file(Path).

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
