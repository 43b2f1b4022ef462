% Loads a program's files: reads each clause, expands it, and stores it or obeys it.
%
% Load is load(File, Module, Level, Answers). Directives are solved at Level, and a `?-` prints
% as many answers as Answers says, or is silent if that is `none`.

:- module(loader, [load_file/4, load_stream/2, clause_expansion/3]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(translator/expansion)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(tools/unit_tests)).
:- use_module(answers).
:- use_module(checks).
:- use_module(declarations).
:- use_module(levels).
:- use_module(messages).
:- use_module(namespaces).
:- use_module(settings).

:- dynamic(defined_in/3).                       % Flat, Arity, File
:- dynamic(initialization_goal/3).              % File, Place, Goal

%!  load_file(+Path, +Module, +Level, +Answers) is det.
%
%   Loads the file at Path, or at Path with `.pl` added, into Module.

load_file(Path, Module, Level, Answers) :-
    (   member(Suffix, ['', '.pl']),
        atom_concat(Path, Suffix, File),
        '$os'(kind, File, file)
    ->  '$open'(File, read, false, Stream),
        call_cleanup(load_stream(Stream, load(File, Module, Level, Answers)), '$close'(Stream, _))
    ;   throw(error(existence_error(source_sink, Path), _))
    ).

%!  load_stream(+Stream, +Load) is det.
%
%   Loads the text of the stream with the number Stream, and then runs its initialization goals.

load_stream(Stream, Load) :-
    Load = load(File, Module, Level, _),
    current_syntax(Module, Syntax),
    load_terms(Stream, Syntax, Load, none),
    Syntax = syntax(_, _, DoubleQuotes),
    set_setting(double_quotes, DoubleQuotes),
    forall(retract(initialization_goal(File, Place, Goal)),
           run_directive(Goal, Level, Place)).

% Last is last(Name, Arity, Module, Flat) for the predicate of the clause before, or `none`.
load_terms(Stream, Syntax, Load, Last) :-
    read_clause_from(stream(Stream), Syntax, Reading),
    load_reading(Reading, Stream, Syntax, Load, Last).

load_reading(end_of_file, _, _, _, _).
load_reading(error(Cause, Line, Column), Stream, Syntax, Load, Last) :-
    Load = load(File, _, _, _),
    report(error, at(File, Line, Column), error(syntax_error(Cause), _)),
    load_terms(Stream, Syntax, Load, Last).
load_reading(term(Term, Occurrences, Place), Stream, Syntax0, Load0, Last0) :-
    (   Term == end_of_file
    ->  true
    ;   catch(load_term(Term, source(Occurrences, Place), Load0-Last0, Load-Last), Ball, true),
        (   var(Ball)
        ->  true
        ;   report_at(error, Load0, Place, uncaught(Ball)),
            Load-Last = Load0-Last0
        ),
        (   Last == none
        ->  Load = load(_, Module, _, _),
            current_syntax(Module, Syntax)
        ;   Syntax = Syntax0
        ),
        load_terms(Stream, Syntax, Load, Last)
    ).

load_term(Term, Source, State0, State) :-
    State0 = load(_, Module, _, _)-_,
    (   compound(Term),
        test_expansion(Term, Module, Tests)
    ->  foldl(expanded_onto(Module), Tests, Terms, [])
    ;   clause_expansion(Module, Term, Terms)
    ),
    load_expanded(Terms, Source, State0, State).

expanded_onto(Module, Term, Terms, Rest) :-
    clause_expansion(Module, Term, Own),
    append(Own, Rest, Terms).

%!  clause_expansion(+Module, +Term, -Terms) is det.
%
%   Terms is what Term expands to, by grammar rules and by the program's term_expansion/2 and
%   goal_expansion/2.

clause_expansion(Module, Term, Terms) :-
    expanded_terms(expansion_hook(Module), Term, Terms).

expansion_hook(Module, Request) :-
    hook_answer(Request, Module).

hook_answer(term(Term, New), Module) :-
    program_hook(Module, term_expansion, Flat),
    call(Flat, Term, New).
hook_answer(goal(Goal, New), Module) :-
    program_hook(Module, goal_expansion, Flat),
    call(Flat, Goal, New).
hook_answer(goals, Module) :-
    program_hook(Module, goal_expansion, _).
hook_answer(meta(Goal, Declaration), Module) :-
    functor(Goal, Name, Arity),
    flat_name(Module, Name, Arity, Flat),
    (   meta_modes(Flat, Arity, Modes)
    ->  true
    ;   meta_modes(Name, Arity, Modes)
    ),
    Declaration =.. [Name|Modes].

program_hook(Module, Name, Flat) :-
    (   Module \== user,
        flat_name(Module, Name, 2, Flat)
    ;   Flat = Name
    ),
    '$predicate'(Flat, 2, _, _, Count),
    Count > 0.

load_expanded([], _, State, State).
load_expanded([Term|Terms], Source, Load0-Last0, State) :-
    (   compound(Term),
        directive_term(Term, Kind, Directive)
    ->  obey(Directive, Kind, Source, Load0, Load),
        Last = none
    ;   Load = Load0,
        check_singletons(Source, Load),
        store_clause(Term, Source, Load, Last0, Last)
    ),
    load_expanded(Terms, Source, Load-Last, State).

directive_term((:- Directive), directive, Directive).
directive_term((?- Query), query, Query).

obey(Directive, Kind, source(Occurrences, Start), Load0, Load) :-
    Load0 = load(File, Module, Level, Answers),
    need(callable, Directive, consult/1),
    file_place(Load0, Start, Place),
    (   declaration(Directive, Load0, Load)
    ->  true
    ;   Load = Load0,
        flat_body(Module, Directive, Goal),
        (   Directive = initialization(Later)
        ->  flat_body(Module, Later, Flat),
            assertz(initialization_goal(File, Place, Flat))
        ;   Kind == query,
            Answers \== none
        ->  variable_names(Occurrences, Names),
            answer_query(Goal, Names, Level, Answers)
        ;   run_directive(Goal, Level, Place)
        )
    ).

run_directive(Goal, Level, Place) :-
    catch(( \+ solve_at_level(Level, once(Goal))
          ->  report(warning, Place, goal_failed(directive, Goal))
          ;   true
          ),
          Ball,
          report(error, Place, uncaught(Ball))).

store_clause(Clause, source(_, Place), Load, Last0, Last) :-
    Load = load(File, Module, _, _),
    clause_parts(Clause, Module, Owner, Head, Body),
    (   callable(Head)
    ->  '$functor'(Head, Name, Arity)
    ;   need(callable, Head, consult/1)
    ),
    Last = last(Name, Arity, Owner),
    (   Last == Last0
    ->  true
    ;   claim_predicate(Owner, Name/Arity, consult/1, Flat),
        (   \+ defined_in(Flat, Arity, File)
        ->  assertz(defined_in(Flat, Arity, File))
        ;   Last0 \== none,
            \+ is_scattered(Flat, Arity)
        ->  report_at(warning, Load, Place, discontiguous(Name/Arity))
        ;   true
        )
    ),
    flat_goal(Owner, Head, FlatHead),
    '$assert'(FlatHead, Body, false, static, _).

check_singletons(source(Occurrences, Place), Load) :-
    singleton_names(Occurrences, Singletons),
    unmarked_names(Singletons, Names),
    (   Names == []
    ->  true
    ;   report_at(warning, Load, Place, singletons(Names))
    ).

unmarked_names([], []).
unmarked_names([Name = _|Pairs], Names) :-
    (   '$sub_atom'(Name, 0, 1, '_')
    ->  Names = Others
    ;   Names = [Name|Others]
    ),
    unmarked_names(Pairs, Others).

report_at(Kind, Load, Start, Message) :-
    file_place(Load, Start, Place),
    report(Kind, Place, Message).

file_place(load(File, _, _, _), Start, at(File, Line, Column)) :-
    place_position(Start, Line, Column).
