% The least space between the tokens of a written term.
%
% The text so far has an ending, which decides whether a space must come next: `open`, `close` (a
% bracket), `word`, `number`, `base` (a number that a quote could continue), `symbols`, `quoted`,
% `other`, or prefix(Ending) after a prefix operator. The next token starts as `word`, `symbols`,
% `quoted`, `bracket` or `other`.

:- module(spacing, [spaced//3]).

%!  spaced(+Ending, +Start, +Piece)// is det.
%
%   Piece, with a space before it if a token with its Start would otherwise run into that Ending.

spaced(open, _, Piece) -->
    [Piece].
spaced(close, _, Piece) -->
    [Piece].
spaced(other, _, Piece) -->
    [Piece].
spaced(word, Start, Piece) -->
    spaced_if(Start, word, Piece).
spaced(symbols, Start, Piece) -->
    spaced_if(Start, symbols, Piece).
spaced(number, Start, Piece) -->
    spaced_if(Start, word, Piece).
spaced(quoted, Start, Piece) -->
    spaced_if(Start, quoted, Piece).
spaced(base, Start, Piece) -->
    (   { Start == quoted }
    ->  [' ', Piece]
    ;   spaced_if(Start, word, Piece)
    ).
spaced(prefix(Ending), Start, Piece) -->
    (   { Start == bracket }
    ->  [' ', Piece]
    ;   spaced(Ending, Start, Piece)
    ).

spaced_if(Start, Joining, Piece) -->
    (   { Start == Joining }
    ->  [' ', Piece]
    ;   [Piece]
    ).
