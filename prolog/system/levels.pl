% The tower: at level N a goal is solved by an interpreter, itself solved at level N - 1. The interpreters are
% all the tuned one, or with the setting `definition` all the definition.

:- module(levels, [solve_at_level/2, solve_plainly/2, use_definition/0]).

:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(interpreter/interpreter)).
:- use_module(disturbances).
:- use_module(settings).

:- meta_predicate
    solve_at_level(+, 0),
    solve_plainly(+, 0),
    stacked(+, +, 0).

% extended_solver(+Level, +Goal, -Below, -Solver): under the extensions, Goal is solved by calling Solver at
% the level Below.
:- multifile(extended_solver/4).

%!  solve_at_level(+Level, :Goal) is nondet.
%
%   Solves the program's Goal on Level stacked interpreters, with the hooks of the extensions.

solve_at_level(Level, Goal) :-
    (   setting(extended, true)
    ->  once(extended_solver(Level, Goal, Below, Solver)),
        (   Level > 0
        ->  stacked(Below, below, interpreting(top, Solver))
        ;   call(Solver)
        )
    ;   solve_plainly(Level, Goal)
    ).

%!  solve_plainly(+Level, :Goal) is nondet.
%
%   As solve_at_level/2, with no hooks.

solve_plainly(Level, Goal) :-
    stacked(Level, top, Goal).

% Place is that of the interpreter that meets Goal.
stacked(Level, Place, Goal) :-
    (   Level =:= 0
    ->  call(Goal)
    ;   Below is Level - 1,
        (   setting(definition, true)
        ->  stacked(Below, below, interpreting(Place, by_definition(Goal)))
        ;   stacked(Below, below, interpreting(Place, interpret(Goal)))
        )
    ).

%!  use_definition is det.
%
%   From now on the stacked interpreters are the definition, and there is at least one.

use_definition :-
    set_setting(definition, true),
    (   setting(level, 0)
    ->  set_setting(level, 1)
    ;   true
    ).
