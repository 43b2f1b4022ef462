% How an atom or a number is written: bare if it reads back so, and otherwise in quotes with escapes.

:- module(quoting, [atom_piece/4, quoted_piece/3, number_piece/3]).

:- use_module(characters).

%!  atom_piece(+Atom, +Quoted, -Piece, -Kind) is det.
%
%   Piece is the text of Atom, in quotes if Quoted is `true` and it needs them. Kind is `word`,
%   `symbols`, `quoted` or `other`.

atom_piece(Atom, Quoted, Piece, Kind) :-
    atom_codes(Atom, Codes),
    (   bare_kind(Codes, Atom, Bare)
    ->  Piece = Atom,
        Kind = Bare
    ;   Quoted == true
    ->  Piece = codes([0'\'|Escaped]),
        Kind = quoted,
        escaped(Codes, 0'\', Escaped, [])
    ;   Piece = Atom,
        (   Codes = [Code|_],
            code_class(Code, Class),
            is_alphanumeric(Class)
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
    (   Code >= 0'a,
        Code =< 0'z
    ->  true
    ;   code_class(Code, Class),
        is_alphanumeric(Class)
    ),
    are_alphanumerics(Codes).

is_alphanumeric(small).
is_alphanumeric(capital).
is_alphanumeric(digit).

is_solo([]).
is_solo({}).
is_solo(!).
is_solo(;).

%!  quoted_piece(+Atom, +Quote, -Piece) is det.
%
%   Piece is the text of Atom between two of the character whose code is Quote.

quoted_piece(Atom, Quote, codes([Quote|Escaped])) :-
    atom_codes(Atom, Codes),
    escaped(Codes, Quote, Escaped, []).

escaped([], Quote) -->
    [Quote].
escaped([Code|Codes], Quote) -->
    (   { Code =:= Quote }
    ->  [0'\\, Code]
    ;   { Code =:= 0'\\ }
    ->  [0'\\, Code]
    ;   { Code >= 32,
          Code < 127
        }
    ->  [Code]
    ;   { Code >= 160 }
    ->  [Code]
    ;   { control_escape(Letter, Code) }
    ->  [0'\\, Letter]
    ;   [0'\\],
        octal_digits(Code),
        [0'\\]
    ),
    escaped(Codes, Quote).

octal_digits(Number) -->
    { High is Number >> 3,
      Digit is 0'0 + (Number /\ 7)
    },
    (   { High > 0 }
    ->  octal_digits(High)
    ;   []
    ),
    [Digit].

%!  number_piece(+Number, +Quoted, -Piece) is det.
%
%   Piece is the text of Number. An infinity that must read back is `1.0Inf`, and not `inf`.

number_piece(Number, Quoted, Piece) :-
    (   float(Number),
        Quoted == true,
        abs(Number) > 1.7976931348623157e308
    ->  (   Number > 0
        ->  Piece = '1.0Inf'
        ;   Piece = '-1.0Inf'
        )
    ;   Piece = Number
    ).
