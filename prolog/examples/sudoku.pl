% Sudoku, as constraints: every row, column and box holds each digit once.

:- use_module(library(clpfd)).

sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    boxes(Rows, Boxes),
    maplist(all_distinct, Rows),
    maplist(all_distinct, Columns),
    maplist(all_distinct, Boxes),
    labeling([ff], Cells).

% Three rows at a time give three boxes.
boxes([], []).
boxes([Top, Middle, Bottom|Rows], Boxes) :-
    band(Top, Middle, Bottom, Boxes, Others),
    boxes(Rows, Others).

band([], [], [], Boxes, Boxes).
band([A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom], [[A, B, C, D, E, F, G, H, I]|Boxes], Others) :-
    band(Top, Middle, Bottom, Boxes, Others).

puzzle([ [_, 2, 3, _, _, 6, _, _, 9],
         [4, _, _, 7, _, _, _, 2, _],
         [_, _, 9, _, 2, _, 4, _, _],
         [_, 3, _, _, _, 5, _, _, 7],
         [_, _, 5, _, 9, _, 2, _, _],
         [8, _, _, 2, _, _, _, 6, _],
         [_, _, 1, _, 4, _, 9, _, _],
         [_, 4, _, _, _, 8, _, _, 1],
         [9, _, _, 5, _, _, 6, 4, _]
       ]).

solve_puzzle :-
    puzzle(Rows),
    sudoku(Rows),
    forall(member(Row, Rows), format("~w ~w ~w  ~w ~w ~w  ~w ~w ~w~n", Row)).

?- solve_puzzle.
