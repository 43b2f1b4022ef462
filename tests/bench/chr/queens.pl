% All solutions of eight queens: search, which takes the store back.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint free(+int, +), queen(+int, +int), place(+int).

free(_, []) <=> fail.
queen(R, C) \ free(S, Cs) <=> Far is abs(R - S), select(D, Cs, Ds), ( D =:= C ; abs(D - C) =:= Far ) | free(S, Ds).
place(R), free(R, Cs) <=> member(C, Cs), queen(R, C), S is R + 1, place(S).

row(Columns, Row) :- free(Row, Columns).

benchmark(Show) :-
    numlist(1, 8, Ns),
    findall(x, ( maplist(row(Ns), Ns), place(1) ), Solutions),
    length(Solutions, Count),
    show(Show, Count).
