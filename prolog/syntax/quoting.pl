% How an atom or a number is written: bare if it reads back so, and otherwise in quotes with escapes.

:- module(quoting, [atom_piece/4, quoted_piece/3, number_piece/3, is_variable_name/1, writes_as_swi/0]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(characters).

%!  writes_as_swi is semidet.
%
%   Where SWI-Prolog's text for a term is not the standard's, it is the former that is written.

:- dynamic(writes_as_swi/0).

%!  atom_piece(+Atom, +Quoted, -Piece, -Kind) is det.
%
%   Piece is the text of Atom, in quotes if Quoted is `true` and it needs them. Kind is `word`,
%   `symbols`, `quoted` or `other`.

atom_piece(Atom, Quoted, Piece, Kind) :-
    name_codes(Atom, Codes),
    (   Codes = [First|Others],
        First >= 0'a,
        First =< 0'z
    ->  word_piece(Others, Quoted, Piece, Kind, Atom, Codes)
    ;   other_piece(Codes, Quoted, Piece, Kind, Atom)
    ).

% Atom has the text Codes, of which all before the first argument is small letters and underscores.
word_piece([], _, Atom, word, Atom, _).
word_piece([Code|Later], Quoted, Piece, Kind, Atom, Codes) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  word_piece(Later, Quoted, Piece, Kind, Atom, Codes)
    ;   Code == 0'_
    ->  word_piece(Later, Quoted, Piece, Kind, Atom, Codes)
    ;   other_piece(Codes, Quoted, Piece, Kind, Atom)
    ).

other_piece(Codes, Quoted, Piece, Kind, Atom) :-
    (   bare_kind(Codes, Atom, Bare)
    ->  Piece = Atom,
        Kind = Bare
    ;   Quoted == true
    ->  Piece = codes([0'\'|Escaped]),
        Kind = quoted,
        escaped(Codes, 0'\', Escaped, [])
    ;   Piece = Atom,
        (   Codes = [Code|_],
            is_alphanumeric(Code)
        ->  Kind = word
        ;   Kind = other
        )
    ).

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
    atom_codes(Atom, Codes),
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

%!  number_piece(+Number, +Quoted, -Piece) is det.
%
%   Piece is the text of Number. An infinity that must read back is `1.0Inf`, and not `inf`.

number_piece(Number, Quoted, Piece) :-
    (   float(Number),
        abs(Number) >= 1.0e15
    ->  large_piece(Number, Quoted, Piece)
    ;   Piece = Number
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
