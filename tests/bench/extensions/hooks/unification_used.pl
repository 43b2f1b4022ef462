% Claims a functor that any program may meet, so that each of its unifications is compiled with the hook.
:- module(unification_used, []).
:- extension_hook(unification((-)/2), as_usual).

as_usual(A - B, C - D, [A = C, B = D]).
