% Is given every port, and does nothing.
:- module(port_observer, []).
:- extension_hook(port_observer, seen).

seen(_).
