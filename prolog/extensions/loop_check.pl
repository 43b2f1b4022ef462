% A goal fails if it is identical to one of its ancestors
%
% Whatever such a goal could prove, its ancestor proves by a shorter way, so a pure program keeps its set of
% answers. The search then ends on a graph with cycles, though not under left recursion, where each new goal has
% a new variable.

:- module(loop_check, []).

:- extension_hook(call, unless_repeated).

unless_repeated(Goal, Ancestors, Clauses) -->
    { \+ ( member(Ancestor, Ancestors), Ancestor == Goal ) },
    call(Clauses).
