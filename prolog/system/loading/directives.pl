% Obeys the directives and queries that the loader reads. Load is as in loader.pl.

:- module(directives, [obey/6]).

:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(declarations).
:- use_module(directive_goals).
:- use_module(load_warnings).
:- use_module(source_files).

%!  obey(+Directive, +Kind, +Occurrences, +Start, +Load0, -Load) is det.
%
%   Obeys Directive, which begins at Start, and reports what goes wrong. Kind is `directive` for
%   `:-` and `query` for `?-`. Occurrences are those of its variables, as the reader gives them.

obey(Directive, Kind, Occurrences, Start, Load0, load(File, Module, Level, Answers)) :-
    Load0 = load(_, Module0, _, _),
    file_place(Load0, Start, Place),
    (   Place = at(_, Line, _)
    ->  note_point(Module0, Line)
    ;   true
    ),
    once(setting(level, Before)),
    catch(directive(Directive, Kind, Occurrences, Place, Load0, Load),
          '$thrown'(Ball, Frames),
          ( report(error, Place, uncaught(Ball, Frames)),
            Load = Load0
          )),
    Load = load(File, Module, Level0, Answers),
    raised_level(Before, Level0, Level).

directive(Directive, Kind, Occurrences, Place, Load0, Load) :-
    Load0 = load(_, Module, Level, Answers),
    (   \+ callable(Directive)
    ->  need(callable, Directive, _)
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
        (   Answers == dry
        ->  true
        ;   Kind == query,
            Answers \== none
        ->  variable_names(Occurrences, Names),
            flat_body(Module, Directive, Goal),
            answer_query(Goal, Names, Level, Answers)
        ;   run_goal(directive, Module:Directive, Place, Level)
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
