% How an atom or a number is written: bare if it reads back so, and otherwise in quotes with escapes.

:- module(quoting,
          [ atom_pieces//4, quoted_piece/3, number_pieces//4, is_negative/1, is_variable_name/1, writes_as_swi/0
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(characters).
:- use_module(spacing).

%!  writes_as_swi is semidet.
%
%   Where SWI-Prolog's text for a term is not the standard's, it is the former that is written.

:- dynamic(writes_as_swi/0).

%!  atom_pieces(+Atom, +Quoted, +Before, -After)// is det.
%
%   The text of Atom, in quotes if Quoted is `true` and it needs them. Before and After are the endings
%   of the text, as in spacing.pl.

atom_pieces(Atom, Quoted, Before, After) -->
    { name_codes(Atom, Codes) },
    name_pieces(Codes, Quoted, Before, After, Atom).

name_pieces([], Quoted, Before, After, Atom) -->
    other_pieces(Atom, Quoted, Before, After).
name_pieces([Code|Codes], Quoted, Before, After, Atom) -->
    (   { Code >= 0'a,
          Code =< 0'z
        }
    ->  word_pieces(Codes, Quoted, Before, After, Atom)
    ;   { Code >= 0'A,
          Code =< 0'Z,
          Quoted == true
        }
    ->  quoted_pieces(Codes, Quoted, Before, After, Atom)
    ;   other_pieces(Atom, Quoted, Before, After)
    ).

% Atom is a word of ASCII, up to the codes that are left of it.
word_pieces([], _, Before, word, Atom) -->
    (   { Before == open }
    ->  [Atom]
    ;   spaced(Before, word, Atom)
    ).
word_pieces([Code|Codes], Quoted, Before, After, Atom) -->
    (   { Code >= 0'a,
          Code =< 0'z
        }
    ->  word_pieces(Codes, Quoted, Before, After, Atom)
    ;   { Code == 0'_ }
    ->  word_pieces(Codes, Quoted, Before, After, Atom)
    ;   { Code >= 0'0,
          Code =< 0'9
        }
    ->  word_pieces(Codes, Quoted, Before, After, Atom)
    ;   other_pieces(Atom, Quoted, Before, After)
    ).

% Atom needs quotes, and no escape before the codes that are left of it.
quoted_pieces([], _, Before, quoted, Atom) -->
    spaced(Before, quoted, '\''),
    [Atom, '\''].
quoted_pieces([Code|Codes], Quoted, Before, After, Atom) -->
    (   { Code >= 0'],
          Code =< 0'~
        }
    ->  quoted_pieces(Codes, Quoted, Before, After, Atom)
    ;   { Code >= 32,
          Code =< 0'[,
          Code \== 0'\'
        }
    ->  quoted_pieces(Codes, Quoted, Before, After, Atom)
    ;   other_pieces(Atom, Quoted, Before, After)
    ).

other_pieces(Atom, Quoted, Before, After) -->
    { name_codes(Atom, Codes),
      (   bare_kind(Codes, Atom, Kind)
      ->  Piece = Atom
      ;   Quoted == true
      ->  Kind = quoted,
          quoted_piece(Atom, 0'\', Piece)
      ;   Piece = Atom,
          (   Codes = [Code|_],
              is_alphanumeric(Code)
          ->  Kind = word
          ;   Kind = other
          )
      ),
      After = Kind
    },
    spaced(Before, Kind, Piece).

bare_kind([Code|Codes], Atom, Kind) :-
    code_class(Code, Class),
    (   Class == small
    ->  are_alphanumerics(Codes),
        Kind = word
    ;   Class == symbol
    ->  (   Codes == []
        ->  Code =\= 0'.
        ;   symbols(Codes, _, []),
            \+ ( Code =:= 0'/, Codes = [0'*|_] )
        ),
        Kind = symbols
    ;   is_solo(Atom),
        Kind = other
    ).

are_alphanumerics([]).
are_alphanumerics([Code|Codes]) :-
    is_alphanumeric(Code),
    are_alphanumerics(Codes).

is_solo([]).
is_solo({}).
is_solo(!).
is_solo(;).

%!  is_variable_name(+Atom) is semidet.
%
%   The text of Atom reads as a variable.

is_variable_name(Atom) :-
    atom_codes(Atom, [Code|Codes]),
    code_class(Code, capital),
    are_alphanumerics(Codes).

%!  quoted_piece(+Atom, +Quote, -Piece) is det.
%
%   Piece is the text of Atom between two of the character whose code is Quote.

quoted_piece(Atom, Quote, codes([Quote|Escaped])) :-
    name_codes(Atom, Codes),
    escaped(Codes, Quote, Escaped, []).

escaped([], Quote) -->
    [Quote].
escaped([Code|Codes], Quote) -->
    (   { Code == Quote }
    ->  [0'\\, Code]
    ;   { Code == 0'\\ }
    ->  [0'\\, Code]
    ;   { Code >= 32,
          Code < 127
        }
    ->  [Code]
    ;   { Code >= 160 }
    ->  [Code]
    ;   { control_escape(Letter, Code) }
    ->  [0'\\, Letter]
    ;   { writes_as_swi }
    ->  [0'\\, 0'x],
        base_digits(Code, 16),
        [0'\\]
    ;   [0'\\],
        base_digits(Code, 8),
        [0'\\]
    ),
    escaped(Codes, Quote).

base_digits(Number, Base) -->
    (   { Number >= Base }
    ->  { High is Number // Base },
        base_digits(High, Base)
    ;   []
    ),
    { Weight is Number mod Base,
      (   Weight < 10
      ->  Digit is 0'0 + Weight
      ;   Digit is 0'A + Weight - 10
      )
    },
    [Digit].

%!  number_pieces(+Number, +Quoted, +Before, -After)// is det.
%
%   As atom_pieces//4, for a number. An infinity that must read back is `1.0Inf`, and not `inf`.

number_pieces(Number, Quoted, Before, After) -->
    { (   float(Number),
          abs(Number) >= 1.0e15
      ->  large_piece(Number, Quoted, Piece)
      ;   Piece = Number
      ),
      (   integer(Number),
          abs(Number) =< 36,
          abs(Number) =\= 1
      ->  After = base
      ;   After = number
      )
    },
    (   { Before == open }
    ->  [Piece]
    ;   { is_negative(Number) }
    ->  spaced(Before, symbols, Piece)
    ;   spaced(Before, word, Piece)
    ).

%!  is_negative(+Number) is semidet.
%
%   The text of Number begins with a sign.

is_negative(Number) :-
    (   integer(Number)
    ->  Number < 0
    ;   copysign(1.0, Number) < 0
    ).

large_piece(Float, Quoted, Piece) :-
    (   abs(Float) > 1.7976931348623157e308
    ->  (   Quoted \== true
        ->  Piece = Float
        ;   Float =:= inf
        ->  Piece = '1.0Inf'
        ;   Piece = '-1.0Inf'
        )
    ;   writes_as_swi
    ->  number_codes(Float, Codes),
        once(append(Digits, [0'e|Exponent], Codes)),
        append(Digits, [0'e, 0'+|Exponent], Signed),
        Piece = codes(Signed)
    ;   Piece = Float
    ).
