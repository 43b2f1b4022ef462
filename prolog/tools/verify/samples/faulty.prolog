% A module of the system with each kind of fault. Its report is in faulty.report.

:- module(faulty, [absent/0]).

:- initialization(main).
:- use_module(absent).

first(Lonely).
second :-
    missing(1),
    call(missing, 1, 2),
    first(_).
first(2).
1.
a b.
(a, b) --> c, 1.
faulty:second.

production(s, [token(a, _, _)]).
production(s, [token(a, _, _), s]).

:- ll1_parser([]).
