queens(Free, Placed, Placed) :-
    Free = [], !.
queens(Free, Placed, Board) :-
    pick(Queen, Free, Others),
    safe(Queen, 1, Placed),
    queens(Others, [Queen|Placed], Board).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :-
    pick(X, Xs, Ys).

safe(_, _, []).
safe(Queen, Distance, [Other|Others]) :-
    abs(Queen - Other) =\= Distance,
    Further is Distance + 1,
    safe(Queen, Further, Others).
