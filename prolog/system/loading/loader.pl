% Loads a program's files: reads each clause, expands it, and stores it or obeys it.
%
% Load is load(File, Module, Level, Answers). Directives are solved Level levels above the loader.
% A `?-` prints as many answers as Answers says, or is silent if that is `none`. With `dry`, only
% declarations are obeyed.

:- module(loader, [load_file/4, load_source/3, load_stream/2, load_terms/3, load_clauses/2, with_file_stream/3]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(system/io/source_text)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(clause_loading).
:- use_module(conditionals).
:- use_module(directive_goals).
:- use_module(directives).
:- use_module(expanders).
:- use_module(imports).
:- use_module(load_warnings).
:- use_module(source_files).

:- meta_predicate(with_file_stream(+, -, 0)).

%!  load_file(+Specification, +Module, +Level, +Answers) is det.
%
%   Loads a file into Module, and runs its initialization goals. Specification may also be `user`
%   for the standard input, or resource(Path) for one of the system's own files.

load_file(Specification, Module, Level, Answers) :-
    once(setting(level, Before)),
    load_source(Specification, load(Source, Module, Level, Answers), Source),
    raised_level(Before, Level, Raised),
    run_deferred(Source, Raised).

%!  load_source(+Specification, +Load, -Source) is det.
%
%   Loads the file Source, which Specification names, and leaves its initialization goals waiting.
%   Source must be the File of Load. A file that is being loaded already is not begun again.

load_source(Specification, Load, Source) :-
    (   Specification == user
    ->  findall(Earlier, loaded_source(Earlier, _), Sources),
        length(Sources, Count),
        '$concat'(['user://', Count], Source),
        read_source(0, Load)
    ;   nonvar(Specification),
        Specification = resource(Source)
    ->  (   '$open'(Source, resource, false, Stream)
        ->  call_cleanup(read_source(Stream, Load), '$close'(Stream, _))
        ;   throw(error(existence_error(source_sink, Source), _))
        )
    ;   source_path(Specification, consult/1, Source),
        (   is_being_read(Source)
        ->  true
        ;   with_file_stream(Source, Stream, read_source(Stream, Load))
        )
    ).

%!  with_file_stream(+File, -Stream, :Goal) is semidet.
%
%   Calls Goal with Stream open on the text of File, past a first line that begins with `#!`.

with_file_stream(File, Stream, Goal) :-
    open_source_file(File, Stream, Warnings),
    report_each(Warnings),
    call_cleanup(past_script_line(Stream, Goal), '$close'(Stream, _)).

report_each([]).
report_each([Warning|Warnings]) :-
    report(warning, nowhere, Warning),
    report_each(Warnings).

past_script_line(Stream, Goal) :-
    (   '$peek'(Stream, 0'#)
    ->  '$read_chunk'(Stream, Codes, _, _),
        length(Codes, Count),
        '$unread'(Stream, Count),
        (   Codes = [_, 0'!|_]
        ->  skip_line(Stream)
        ;   true
        )
    ;   true
    ),
    once(Goal).

skip_line(Stream) :-
    '$get'(Stream, Code),
    (   ( Code =:= 0'\n ; Code < 0 )
    ->  true
    ;   skip_line(Stream)
    ).

%!  load_stream(+Stream, +Load) is det.
%
%   Loads the text of the stream with the number Stream, and then runs its initialization goals.

load_stream(Stream, Load) :-
    Load = load(Source, _, Level, _),
    once(setting(level, Before)),
    read_source(Stream, Load),
    raised_level(Before, Level, Raised),
    run_deferred(Source, Raised).

read_source(Stream, Load) :-
    Load = load(Source, Module, _, _),
    begin_source(Source, Module),
    with_source(Source, Stream, whole_source(Stream, Load)),
    (   program_module(_, Source, _)
    ->  finish_modules(Source, Module)
    ;   true
    ).

whole_source(Stream, Load0) :-
    load_terms(Stream, Load0, Load),
    Load = load(File, Module, _, _),
    (   is_expanding(Module)
    ->  '$position'(Stream, _, _, Line, _),
        Place = at(File, Line, 1),
        module_rules(Module, Rules),
        expansion(Rules, end_of_file, [], Place, Load, Expanded),
        exclude(==(end_of_file), Expanded, Terms),
        load_expanded(Terms, [], Place, Load, _, none, Run),
        end_run(Run)
    ;   true
    ).

%!  load_terms(+Stream, +Load0, -Load) is det.
%
%   Loads the terms of Stream up to its end.

load_terms(Stream, Load0, Load) :-
    resume_reading(Stream, Load0, Load, none),
    end_conditionals(Stream).

% Run says which predicate the clause before belonged to. See clause_loading.pl.
resume_reading(Stream, Load0, Load, Run) :-
    Load0 = load(_, Module, _, _),
    module_syntax(Module, Syntax),
    (   is_expanding(Module)
    ->  module_rules(Module, Rules),
        read_expanding(Stream, Syntax, Rules, Load0, Load, Run)
    ;   read_plain(Stream, Syntax, Load0, Load, Run)
    ).

% Nothing but a directive or a rule for expansion can change how the next clause is read.
is_ordinary(run(Name, _, _, _, _)) :-
    Name \== term_expansion,
    Name \== goal_expansion.

read_plain(Stream, Syntax, Load0, Load, Run0) :-
    next_reading(Stream, Syntax, Load0, Reading),
    (   Reading = term(Term, Occurrences, Start),
        Term \== end_of_file
    ->  load_term(Term, Occurrences, Start, Load0, Load1, Run0, Run),
        (   is_ordinary(Run)
        ->  read_plain(Stream, Syntax, Load1, Load, Run)
        ;   resume_reading(Stream, Load1, Load, Run)
        )
    ;   no_term(Reading, Stream, Load0, Load, Run0)
    ).

read_expanding(Stream, Syntax, Rules, Load0, Load, Run0) :-
    Load0 = load(_, Module, _, _),
    (   feature_reading(Module, Stream, Syntax, Reading)
    ->  true
    ;   next_reading(Stream, Syntax, Load0, Reading)
    ),
    (   Reading = term(Term, Occurrences, Start),
        Term \== end_of_file
    ->  file_place(Load0, Start, Place),
        (   is_conditional(Term)
        ->  Terms = [Term]
        ;   expansion(Rules, Term, Occurrences, Place, Load0, Terms)
        ),
        load_expanded(Terms, Occurrences, Place, Load0, Load1, Run0, Run),
        (   Terms = [_],
            Rules = rules(_, [], [], _, _),
            is_ordinary(Run)
        ->  read_expanding(Stream, Syntax, Rules, Load1, Load, Run)
        ;   resume_reading(Stream, Load1, Load, Run)
        )
    ;   no_term(Reading, Stream, Load0, Load, Run0)
    ).

next_reading(Stream, Syntax, load(File, _, _, _), Reading) :-
    Syntax = syntax(_, Dialect, _),
    tokens(stream(Stream), Dialect, Tokens),
    tokens_reading(Tokens, Syntax, Found),
    (   Found = term(Term, Parsed, Start)
    ->  variable_tokens(Parsed, Occurrences),
        check_style(Term, Occurrences, Tokens, Syntax, File),
        Reading = term(Term, Occurrences, Start)
    ;   Reading = Found
    ).

no_term(Reading, Stream, Load0, Load, Run) :-
    (   Reading = error(Cause, Line, Column)
    ->  Load0 = load(File, _, _, _),
        report(error, at(File, Line, Column), error(syntax_error(Cause), _)),
        resume_reading(Stream, Load0, Load, Run)
    ;   end_run(Run),
        Load = Load0
    ).

expansion(Rules, Term, Occurrences, Place, Load, Terms) :-
    Load = load(_, Module, _, _),
    Place = at(_, Line, _),
    note_point(Module, Line),
    catch(reading_expansion(Rules, Term, Occurrences, Terms),
          '$thrown'(Ball, Frames),
          ( report_at(error, Load, Place, uncaught(Ball, Frames)),
            Terms = []
          )).

%!  load_clauses(+Terms, +Load) is det.
%
%   Stores or obeys Terms, without expansion, as if they stood in the place of the current directive.

load_clauses(Terms, Load) :-
    directive_place(Load, Place),
    load_expanded(Terms, [], Place, Load, _, none, Run),
    end_run(Run).

load_expanded([], _, _, Load, Load, Run, Run).
load_expanded([Term|Terms], Occurrences, Start, Load0, Load, Run0, Run) :-
    load_term(Term, Occurrences, Start, Load0, Load1, Run0, Run1),
    load_expanded(Terms, Occurrences, Start, Load1, Load, Run1, Run).

% The commonest term is one more fact of the predicate before it, which cannot go wrong.
load_term(Term, Occurrences, Start, Load0, Load, Run0, Run) :-
    (   compound(Term),
        Run0 = run(Name, Arity, user, _, Noted),
        '$functor'(Term, Name, Arity),
        Load0 = load(_, user, _, _)
    ->  '$assert'(Term, true, false, static, Ordinal),
        (   Occurrences == [],
            Ordinal > Noted
        ->  true
        ;   note_source(Ordinal, (Term :- true), Occurrences, Start, Load0)
        ),
        Load = Load0,
        Run = Run0
    ;   compound(Term),
        directive_term(Term, Kind, Directive)
    ->  pause_run(Run0, Run),
        obey(Directive, Kind, Occurrences, Start, Load0, Load)
    ;   Load = Load0,
        catch(store_clause(Term, Occurrences, Start, Load, Run0, Run),
              Ball,
              ( report_at(error, Load, Start, uncaught(Ball)),
                Run = Run0
              ))
    ).

directive_term((:- Directive), directive, Directive).
directive_term((?- Query), query, Query).
