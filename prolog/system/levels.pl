% The tower: at level N a goal is solved by the self-interpreter, itself solved at level N - 1.

:- module(levels, [solve_at_level/2]).

:- use_module(hornstrap(interpreter/interpreter)).

:- meta_predicate(solve_at_level(+, 0)).

%!  solve_at_level(+Level, :Goal) is nondet.
%
%   Solves Goal on Level stacked copies of the self-interpreter.

solve_at_level(Level, Goal) :-
    (   Level =:= 0
    ->  call(Goal)
    ;   Below is Level - 1,
        solve_at_level(Below, interpret(Goal))
    ).
