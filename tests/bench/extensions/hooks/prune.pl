% Is asked at every node, and prunes none.
:- module(prune, []).
:- extension_hook(prune, never).

never(_) :- fail.
