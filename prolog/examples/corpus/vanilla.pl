% The meta-circular interpreter, which borrows what the self-interpreter defines, as one more program.

:- dynamic(below/2).

below(N, s(N)).
below(N, s(M)) :-
    true,
    below(N, M).

demo(true) :-
    !.
demo((First, Second)) :-
    !,
    demo(First),
    demo(Second).
demo(Goal) :-
    clause(Goal, Body),
    demo(Body).

?- demo(below(N, s(s(0)))).
