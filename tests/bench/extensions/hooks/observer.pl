% Is given every event, and does nothing.
:- module(observer, []).
:- extension_hook(observer, seen).

seen(_).
