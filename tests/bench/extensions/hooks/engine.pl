% Is asked at every call, and leaves it to resolution.
:- module(engine, []).
:- extension_hook(engine, pass).

pass(_, pass).
