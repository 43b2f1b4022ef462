% Wraps every call, and changes nothing.
:- module(call, []).
:- extension_hook(call, through).

through(_, _, Clauses) --> call(Clauses).
