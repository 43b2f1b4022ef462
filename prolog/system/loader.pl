% Loads a program's files: reads each clause, expands it, and stores it or obeys it.
%
% Load is load(File, Module, Level, Answers). Directives are solved Level levels above the loader.
% A `?-` prints as many answers as Answers says, or is silent if that is `none`. With `dry`, only
% declarations are obeyed.

:- module(loader,
          [ load_file/4, load_source/3, load_stream/2, load_terms/3, load_clauses/2, with_file_stream/3,
            defer_goal/2, run_deferred/2, run_initialization/3, raised_level/3, module_syntax/2, directive_place/2
          ]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(answers).
:- use_module(checks).
:- use_module(conditionals).
:- use_module(declarations).
:- use_module(expanders).
:- use_module(imports).
:- use_module(levels).
:- use_module(load_warnings).
:- use_module(messages).
:- use_module(namespaces).
:- use_module(origins).
:- use_module(settings).
:- use_module(source_files).
:- use_module(source_text).

:- meta_predicate(with_file_stream(+, -, 0)).

:- dynamic(deferred_goal/3).                    % Source, Place, Goal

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
    call_cleanup(( report_each(Warnings),
                   skip_script_line(Stream),
                   once(Goal)
                 ),
                 '$close'(Stream, _)).

report_each([]).
report_each([Warning|Warnings]) :-
    report(warning, nowhere, Warning),
    report_each(Warnings).

skip_script_line(Stream) :-
    (   '$peek'(Stream, 0'#)
    ->  '$read_chunk'(Stream, Codes, _, _),
        length(Codes, Count),
        '$unread'(Stream, Count),
        (   Codes = [_, 0'!|_]
        ->  skip_line(Stream)
        ;   true
        )
    ;   true
    ).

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
        expansion(end_of_file, Place, Load, Expanded),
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

% Run says which predicate the clause before belonged to. It is `none`, run(Name, Arity, Module, Share),
% or paused(Name, Arity, Module) after a directive.
resume_reading(Stream, Load0, Load, Run) :-
    Load0 = load(_, Module, _, _),
    module_syntax(Module, Syntax),
    (   is_expanding(Module)
    ->  read_expanding(Stream, Syntax, Load0, Load, Run)
    ;   read_plain(Stream, Syntax, Load0, Load, Run)
    ).

%!  module_syntax(+Module, -Syntax) is det.
%
%   Syntax is how the text of Module is read now. A unit of tests shares that of its file.

module_syntax(Module, Syntax) :-
    (   enclosing_module(Module, Outer)
    ->  current_syntax(Outer, Syntax)
    ;   current_syntax(Module, Syntax)
    ).

% Nothing but a directive or a rule for expansion can change how the next clause is read.
read_plain(Stream, Syntax, Load0, Load, Run0) :-
    next_reading(Stream, Syntax, Load0, Reading),
    (   Reading = term(Term, Occurrences, Start),
        Term \== end_of_file
    ->  load_term(Term, Occurrences, Start, Load0, Load1, Run0, Run),
        (   Run = run(Name, _, _, _),
            Name \== term_expansion,
            Name \== goal_expansion
        ->  read_plain(Stream, Syntax, Load1, Load, Run)
        ;   resume_reading(Stream, Load1, Load, Run)
        )
    ;   no_term(Reading, Stream, Load0, Load, Run0)
    ).

read_expanding(Stream, Syntax, Load0, Load, Run0) :-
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
        ;   expansion(Term, Place, Load0, Terms)
        ),
        load_expanded(Terms, Occurrences, Place, Load0, Load1, Run0, Run),
        resume_reading(Stream, Load1, Load, Run)
    ;   no_term(Reading, Stream, Load0, Load, Run0)
    ).

next_reading(Stream, Syntax, load(File, _, _, _), Reading) :-
    Syntax = syntax(_, Dialect, _),
    tokens(stream(Stream), Dialect, Tokens),
    tokens_reading(Tokens, Syntax, Reading),
    (   Reading = term(Term, Occurrences, _)
    ->  check_style(Term, Occurrences, Tokens, Syntax, File)
    ;   true
    ).

no_term(Reading, Stream, Load0, Load, Run) :-
    (   Reading = error(Cause, Line, Column)
    ->  Load0 = load(File, _, _, _),
        report(error, at(File, Line, Column), error(syntax_error(Cause), _)),
        resume_reading(Stream, Load0, Load, Run)
    ;   end_run(Run),
        Load = Load0
    ).

expansion(Term, Place, Load, Terms) :-
    Load = load(_, Module, _, _),
    Place = at(_, Line, _),
    note_point(Module, Line),
    catch(clause_expansion(Module, Term, Terms),
          Ball,
          ( report_at(error, Load, Place, uncaught(Ball)),
            Terms = []
          )).

%!  load_clauses(+Terms, +Load) is det.
%
%   Stores or obeys Terms, without expansion, as if they stood in the place of the current directive.

load_clauses(Terms, Load) :-
    directive_place(Load, Place),
    load_expanded(Terms, [], Place, Load, _, none, Run),
    end_run(Run).

%!  directive_place(+Load, -Place) is det.
%
%   Place is that of the directive that is being obeyed, or `nowhere`.

directive_place(load(File, _, _, _), Place) :-
    (   current_point(_, Line)
    ->  Place = at(File, Line, 1)
    ;   Place = nowhere
    ).

load_expanded([], _, _, Load, Load, Run, Run).
load_expanded([Term|Terms], Occurrences, Start, Load0, Load, Run0, Run) :-
    load_term(Term, Occurrences, Start, Load0, Load1, Run0, Run1),
    load_expanded(Terms, Occurrences, Start, Load1, Load, Run1, Run).

% The commonest term is one more fact of the predicate before it, which cannot go wrong.
load_term(Term, Occurrences, Start, Load0, Load, Run0, Run) :-
    (   compound(Term),
        Run0 = run(Name, Arity, user, _),
        '$functor'(Term, Name, Arity),
        Load0 = load(_, user, _, _)
    ->  '$assert'(Term, true, false, static, _),
        Load = Load0,
        Run = Run0
    ;   compound(Term),
        directive_term(Term, Kind, Directive)
    ->  pause_run(Run0, Run),
        obey(Directive, Kind, Occurrences, Start, Load0, Load)
    ;   Load = Load0,
        catch(store_clause(Term, Start, Load, Run0, Run),
              Ball,
              ( report_at(error, Load, Start, uncaught(Ball)),
                Run = Run0
              ))
    ).

directive_term((:- Directive), directive, Directive).
directive_term((?- Query), query, Query).

store_clause(Term, Start, Load, Run0, Run) :-
    Load = load(_, Module, _, _),
    (   compound(Term),
        Term = (_ --> _)
    ->  rule_clause(Term, Clause)
    ;   Clause = Term
    ),
    clause_parts(Clause, Module, Owner, Head, Body),
    (   callable(Head)
    ->  '$functor'(Head, Name, Arity)
    ;   throw_head_error(Head)
    ),
    (   Run0 = run(Name, Arity, Owner, _)
    ->  Run = Run0
    ;   Run = run(Name, Arity, Owner, _),
        begin_run(Run, Run0, Start, Load)
    ),
    flat_goal(Owner, Head, Flat),
    '$assert'(Flat, Body, false, static, _).

throw_head_error(Head) :-
    (   var(Head)
    ->  throw(error(instantiation_error, _))
    ;   throw(error(type_error(callable, Head), _))
    ).

begin_run(run(Name, Arity, Module, Share), Run0, Start, Load) :-
    (   clause_connective(Name, Arity)
    ->  throw(error(permission_error(modify, static_procedure, Name/Arity), _))
    ;   claim_predicate(Module, Name/Arity, _, Flat)
    ),
    end_run(Run0),
    (   current_source(Source)
    ->  true
    ;   Load = load(Source, _, _, _)
    ),
    begin_clauses(Flat, Arity, Source, Share, History),
    (   History == first
    ->  true
    ;   History == resumed,
        Run0 \== none,
        Run0 \== paused(Name, Arity, Module),
        is_newly_scattered(Flat, Arity, Source)
    ->  report_at(warning, Load, Start, discontiguous(Name/Arity))
    ;   History = replaced(Other)
    ->  report_at(warning, Load, Start, redefined(Name/Arity, Other))
    ;   true
    ).

clause_connective(:-, 1).
clause_connective(?-, 1).
clause_connective(-->, 2).

end_run(Run) :-
    (   Run = run(_, _, _, Share)
    ->  end_clauses(Share)
    ;   true
    ).

pause_run(Run0, Run) :-
    (   Run0 = run(Name, Arity, Module, Share)
    ->  end_clauses(Share),
        Run = paused(Name, Arity, Module)
    ;   Run = Run0
    ).

obey(Directive, Kind, Occurrences, Start, Load0, load(File, Module, Level, Answers)) :-
    Load0 = load(_, Module0, _, _),
    file_place(Load0, Start, Place),
    (   Place = at(_, Line, _)
    ->  note_point(Module0, Line)
    ;   true
    ),
    once(setting(level, Before)),
    catch(directive(Directive, Kind, Occurrences, Place, Load0, Load),
          Ball,
          ( report(error, Place, uncaught(Ball)),
            Load = Load0
          )),
    Load = load(File, Module, Level0, Answers),
    raised_level(Before, Level0, Level).

directive(Directive, Kind, Occurrences, Place, Load0, Load) :-
    Load0 = load(_, Module, Level, Answers),
    (   \+ callable(Directive)
    ->  throw_head_error(Directive)
    ;   declared(Directive, Kind, Load0, Load)
    ->  true
    ;   Directive = (First, Rest),
        callable(First),
        once(setting(level, Before)),
        declared(First, Kind, Load0, load(File, Next, _, _))
    ->  raised_level(Before, Level, Raised),
        directive(Rest, Kind, Occurrences, Place, load(File, Next, Raised, Answers), load(_, Last, _, _)),
        Load = load(File, Last, Level, Answers)
    ;   Load = Load0,
        flat_body(Module, Directive, Goal),
        (   Answers == dry
        ->  true
        ;   Kind == query,
            Answers \== none
        ->  variable_names(Occurrences, Names),
            answer_query(Goal, Names, Level, Answers)
        ;   \+ solve_at_level(Level, once(Goal))
        ->  report(warning, Place, goal_failed(directive, Directive))
        ;   true
        )
    ).

declared(Directive, Kind, Load0, Load) :-
    Load0 = load(_, Module, _, _),
    \+ is_programs_own(Directive, Kind, Module),
    declaration(Directive, Load0, Load).

% A program may have a table/1 or a consult/1 of its own, and call it. The standard's directives
% keep their meaning.
is_programs_own(Directive, Kind, Module) :-
    '$functor'(Directive, Name, Arity),
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Defined, false, _),
    Defined \== undefined,
    \+ is_bridge(Flat, Arity),
    (   Kind == query
    ->  true
    ;   \+ memberchk(Name, [dynamic, discontiguous, multifile, initialization, include, module, if, else])
    ).

%!  raised_level(+Before, +Level0, -Level) is det.
%
%   Level is Level0, raised by as much as the setting `level` has risen since it was Before. An
%   extension that needs the self-interpreter raises it.

raised_level(Before, Level0, Level) :-
    once(setting(level, Now)),
    Level is Level0 + max(Now - Before, 0).

%!  defer_goal(+Goal, +Load) is det.
%
%   Keeps Goal until the current source has been loaded. Outside a load it is run at once.

defer_goal(Goal, Load) :-
    Load = load(_, Module, Level, Answers),
    directive_place(Load, Place),
    (   Answers == dry
    ->  true
    ;   current_source(Source)
    ->  assertz(deferred_goal(Source, Place, Module:Goal))
    ;   run_initialization(Module:Goal, Place, Level)
    ).

%!  run_deferred(+Source, +Level) is det.
%
%   Runs the initialization goals of Source, unless it is still being read.

run_deferred(Source, Level) :-
    (   deferred_goal(Source, _, _),
        \+ is_being_read(Source)
    ->  forall(retract(deferred_goal(Source, Place, Goal)),
               run_initialization(Goal, Place, Level))
    ;   true
    ).

source_files:unloading(Source) :-
    retractall(deferred_goal(Source, _, _)).

%!  run_initialization(+Goal, +Place, +Level) is det.
%
%   Runs Goal, which names its module, once, and reports at Place if it fails or throws.

run_initialization(Module:Goal, Place, Level) :-
    flat_body(Module, Goal, Flat),
    catch(( \+ solve_at_level(Level, once(Flat))
          ->  report(warning, Place, goal_failed(initialization, Goal))
          ;   true
          ),
          Ball,
          report(error, Place, uncaught(Ball))).

report_at(Kind, Load, Start, Message) :-
    file_place(Load, Start, Place),
    report(Kind, Place, Message).

% Start is the scanner's place, whose line and column are counted only now, or already a message's.
file_place(load(File, _, _, _), Start, Place) :-
    (   ( Start = at(_, _, _) ; Start == nowhere )
    ->  Place = Start
    ;   place_position(Start, Line, Column),
        Place = at(File, Line, Column)
    ).
