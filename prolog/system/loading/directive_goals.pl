% Runs the goals of directives, and keeps those of initialization/1,2 until their time comes. Load is
% as in loader.pl.

:- module(directive_goals,
          [main_goal/2, deferred_goal/3, raised_level/3, defer_goal/2, run_deferred/2, goal_succeeds/4, run_goal/4]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(load_warnings).
:- use_module(source_files).

%!  deferred_goal(?Source, ?Place, ?Goal) is nondet.
%
%   Goal, which names its module, waits for the end of Source.

:- dynamic(deferred_goal/3).

%!  main_goal(?Goal, ?Place) is semidet.
%
%   The program has declared initialization(Goal, main) at Place.

:- dynamic(main_goal/2).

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
    (   catch(solve_at_level(Level, once(Flat)), '$thrown'(Ball, Frames), true)
    ->  (   var(Ball)
        ->  true
        ;   report(error, Place, uncaught(Ball, Frames)),
            fail
        )
    ;   report(warning, Place, goal_failed(Kind, Goal)),
        fail
    ).

%!  run_goal(+Kind, +Goal, +Place, +Level) is det.
%
%   As goal_succeeds/4, whatever the outcome. What Goal binds is undone, so that one directive leaves
%   nothing to the next.

run_goal(Kind, Goal, Place, Level) :-
    \+ ( goal_succeeds(Kind, Goal, Place, Level),
         fail
       ).
