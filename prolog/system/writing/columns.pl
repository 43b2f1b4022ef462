% Lays out the columns of format/2.
%
% Beside the pieces of printing.pl there are fill(Code), a place that may stretch; stop(at(Column))
% and stop(after(Width)), which end a column; stop(here); and fresh(line), a new line unless at one.

:- module(columns, [laid_out/3, repeated_code/3]).

%!  laid_out(+Pieces, +Column, -Plain) is det.
%
%   Plain is Pieces with its fills and stops resolved, for a line that already has Column characters.

laid_out(Pieces, Column, Plain) :-
    cells(Pieces, Column, 0, Plain).

% Edge is the column of the last stop.
cells(Pieces, Column0, Edge0, Plain) :-
    cell(Pieces, Column0, Edge0, Cell, Column, Edge, Rest),
    (   Rest = [stop(Stop)|More]
    ->  stop_column(Stop, Column, Edge, Target),
        Room is max(0, Target - Column),
        Reached is Column + Room,
        stretched(Cell, Room, Plain, Plain1),
        cells(More, Reached, Reached, Plain1)
    ;   padded(Cell, 0, 0, Plain, [])
    ).

stop_column(here, Column, _, Column).
stop_column(at(Target), _, _, Target).
stop_column(after(Width), _, Edge, Target) :-
    Target is Edge + Width.

% Cell is the pieces up to the next stop. A fill on an earlier line is left out.
cell(Pieces, Column0, Edge0, Cell, Column, Edge, Rest) :-
    measured(Pieces, Column0, Edge0, [], Reversed, Column, Edge, Rest),
    reverse(Reversed, Cell).

measured([], Column, Edge, Cell, Cell, Column, Edge, []).
measured([Piece|Pieces], Column0, Edge0, Cell0, Cell, Column, Edge, Rest) :-
    (   Piece = stop(_)
    ->  Cell-Column-Edge = Cell0-Column0-Edge0,
        Rest = [Piece|Pieces]
    ;   Piece = fill(_)
    ->  measured(Pieces, Column0, Edge0, [Piece|Cell0], Cell, Column, Edge, Rest)
    ;   piece_codes(Piece, Column0, Codes),
        column_after(Codes, Column0, Column1, Broken),
        (   Broken == true
        ->  Edge1 = 0,
            settled(Cell0, Cell1)
        ;   Edge1 = Edge0,
            Cell1 = Cell0
        ),
        measured(Pieces, Column1, Edge1, [codes(Codes)|Cell1], Cell, Column, Edge, Rest)
    ).

settled([], []).
settled([Piece|Pieces], Settled) :-
    (   Piece = fill(_)
    ->  settled(Pieces, Settled)
    ;   Piece = codes(Codes),
        memberchk(0'\n, Codes)
    ->  Settled = [Piece|Pieces]
    ;   Settled = [Piece|More],
        settled(Pieces, More)
    ).

piece_codes(Piece, Column, Codes) :-
    (   atomic(Piece)
    ->  '$codes'(Piece, Codes)
    ;   Piece = codes([Code])
    ->  Codes = [Code]
    ;   Piece = codes(Codes)
    ->  true
    ;   Column =:= 0
    ->  Codes = []
    ;   Codes = [0'\n]
    ).

column_after([], Column, Column, _).
column_after([Code|Codes], Column0, Column, Broken) :-
    (   Code =:= 0'\n
    ->  Broken = true,
        Column1 = 0
    ;   Code =:= 0'\t
    ->  Column1 is (Column0 \/ 7) + 1
    ;   Column1 is Column0 + 1
    ),
    column_after(Codes, Column1, Column, Broken).

% The fills share Room, and the last ones get what does not divide. With no fill, text is set left.
stretched(Cell, Room, Plain, Tail) :-
    fill_count(Cell, 0, Count),
    (   Count =:= 0
    ->  append(Cell, [fill(32)], Filled),
        padded(Filled, 1, Room, Plain, Tail)
    ;   padded(Cell, Count, Room, Plain, Tail)
    ).

fill_count([], Count, Count).
fill_count([Piece|Pieces], Count0, Count) :-
    (   Piece = fill(_)
    ->  Count1 is Count0 + 1
    ;   Count1 = Count0
    ),
    fill_count(Pieces, Count1, Count).

padded([], _, _, Tail, Tail).
padded([Piece|Pieces], Fills, Room, [codes(Codes)|Plain], Tail) :-
    (   Piece = fill(Code)
    ->  Share is Room // max(1, Fills),
        repeated_code(Share, Code, Codes),
        Left is Room - Share,
        Others is Fills - 1,
        padded(Pieces, Others, Left, Plain, Tail)
    ;   Piece = codes(Codes),
        padded(Pieces, Fills, Room, Plain, Tail)
    ).

%!  repeated_code(+Count, +Code, -Codes) is det.
%
%   Codes is Count times Code.

repeated_code(Count, Code, Codes) :-
    (   Count =< 0
    ->  Codes = []
    ;   Codes = [Code|More],
        Less is Count - 1,
        repeated_code(Less, Code, More)
    ).
