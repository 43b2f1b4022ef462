% The tower: at level N a goal is solved by the self-interpreter, itself solved at level N - 1.

:- module(levels, [solve_at_level/2, solve_plainly/2]).

:- use_module(hornstrap(interpreter/interpreter)).
:- use_module(hornstrap(extending/stepper)).
:- use_module(settings).

:- meta_predicate
    solve_at_level(+, 0),
    solve_plainly(+, 0).

%!  solve_at_level(+Level, :Goal) is nondet.
%
%   Solves Goal on Level stacked copies of the self-interpreter. The one that meets Goal has the hooks
%   of the extensions. Those below it run only the system, which no hook changes.

solve_at_level(Level, Goal) :-
    (   Level > 0,
        setting(extended, true)
    ->  Below is Level - 1,
        solve_plainly(Below, interpret_extended(Goal))
    ;   solve_plainly(Level, Goal)
    ).

%!  solve_plainly(+Level, :Goal) is nondet.
%
%   As solve_at_level/2, with no hooks.

solve_plainly(Level, Goal) :-
    (   Level =:= 0
    ->  call(Goal)
    ;   Below is Level - 1,
        solve_plainly(Below, interpret(Goal))
    ).
