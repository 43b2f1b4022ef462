% Claims a goal that any program may make, so that each of its predicates is compiled.
:- module(control_used, []).
:- extension_hook(control((-)/2), without).

without(Goal - Other, (Goal, \+ Other)).
