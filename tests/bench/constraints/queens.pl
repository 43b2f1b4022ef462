% Thirty queens, by disequalities and first-fail labeling.
:- use_module(library(clpfd)).

benchmark(Show) :- queens(30, Rows), labeling([ff], Rows), !, show(Show, Rows).

queens(N, Rows) :- length(Rows, N), Rows ins 1..N, safe(Rows).

safe([]).
safe([Row|Rows]) :- unattacked(Rows, Row, 1), safe(Rows).

unattacked([], _, _).
unattacked([Other|Rows], Row, Distance) :-
    Row #\= Other,
    abs(Row - Other) #\= Distance,
    Next #= Distance + 1,
    unattacked(Rows, Row, Next).
