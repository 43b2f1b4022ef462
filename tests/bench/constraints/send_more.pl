% SEND + MORE = MONEY, with every solution: one long linear equation.
:- use_module(library(clpfd)).

benchmark(Show) :- findall(Digits, puzzle(Digits), Solutions), show(Show, Solutions).

puzzle(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],
    Digits ins 0..9,
    all_different(Digits),
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    S #\= 0,
    M #\= 0,
    label(Digits).
