% Obeys the directives and queries that the loader reads, and keeps the goals of initialization/1
% until their file is loaded. Load is as in loader.pl.

:- module(directives,
          [obey/6, directive_place/2, raised_level/3, defer_goal/2, run_deferred/2, goal_succeeds/4]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(declarations).
:- use_module(load_warnings).
:- use_module(source_files).

:- dynamic(deferred_goal/3).                    % Source, Place, Goal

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
          Ball,
          ( report(error, Place, uncaught(Ball)),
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
    ;   run_goal(initialization, Module:Goal, Place, Level)
    ).

%!  run_deferred(+Source, +Level) is det.
%
%   Runs the initialization goals of Source, unless it is still being read.

run_deferred(Source, Level) :-
    (   \+ is_being_read(Source),
        retract(deferred_goal(Source, Place, Goal))
    ->  run_goal(initialization, Goal, Place, Level),
        run_deferred(Source, Level)
    ;   true
    ).

source_files:unloading(Source) :-
    retractall(deferred_goal(Source, _, _)).

%!  goal_succeeds(+Kind, +Goal, +Place, +Level) is semidet.
%
%   Runs Goal, which names its module, once. If it fails or throws, says so at Place and fails.

goal_succeeds(Kind, Module:Goal, Place, Level) :-
    flat_body(Module, Goal, Flat),
    (   catch(solve_at_level(Level, once(Flat)), Ball, true)
    ->  (   var(Ball)
        ->  true
        ;   report(error, Place, uncaught(Ball)),
            fail
        )
    ;   report(warning, Place, goal_failed(Kind, Goal)),
        fail
    ).

% What the goal binds is undone, so that one directive leaves nothing to the next.
run_goal(Kind, Goal, Place, Level) :-
    \+ ( goal_succeeds(Kind, Goal, Place, Level),
         fail
       ).

%!  directive_place(+Load, -Place) is det.
%
%   Place is that of the directive that is being obeyed, or `nowhere`.

directive_place(load(File, _, _, _), Place) :-
    (   current_point(_, Line)
    ->  Place = at(File, Line, 1)
    ;   Place = nowhere
    ).
