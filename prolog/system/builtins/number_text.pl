% Numbers to and from their text.

:- module(number_text, [number_codes/2, number_chars/2, atom_number/2, name/2]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/literals)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).

%!  number_codes(?Number, ?Codes) is semidet.
%
%   Codes are the text of Number. When they are read, they may begin with layout.

number_codes(Number, List) :-
    (   number(Number),
        var(List)
    ->  '$codes'(Number, List)
    ;   var(Number),
        small_natural(List, Found)
    ->  Number = Found
    ;   number_list(code, Number, List, number_codes/2)
    ).

% Codes are a few decimal digits, which is the common case.
small_natural(Codes, Number) :-
    '$skip_list'(Codes, Length, End),
    End == [],
    Length > 0,
    Length < 18,
    digits_value(Codes, 0, Number).

digits_value([], Number, Number).
digits_value([Digit|Digits], Number0, Number) :-
    integer(Digit),
    Digit >= 0'0,
    Digit =< 0'9,
    Number1 is Number0 * 10 + Digit - 0'0,
    digits_value(Digits, Number1, Number).

%!  number_chars(?Number, ?Chars) is semidet.
%
%   As number_codes/2, with characters.

number_chars(Number, List) :-
    number_list(char, Number, List, number_chars/2).

number_list(Kind, Number, List, Culprit) :-
    allow(number, Number, Culprit),
    (   nonvar(Number),
        \+ ground(List)
    ->  check_elements(Kind, List, Culprit),
        '$codes'(Number, Codes),
        (   Kind == code
        ->  List = Codes
        ;   codes_chars(Codes, List)
        )
    ;   list_codes(Kind, List, Codes, Culprit),
        (   spaced_number(Found, Codes, [])
        ->  Number = Found
        ;   raise(syntax_error(illegal_number), Culprit)
        )
    ).

% The standard reads the minus sign as a name, so it may be quoted, and layout may follow it.
spaced_number(Number) -->
    (   signed_number(Number)
    ->  []
    ;   layout
    ->  spaced_number(Number)
    ;   (   "-",
            layout
        ;   "'-'"
        )
    ->  more_layout,
        unsigned_number(Magnitude),
        { Number is -Magnitude }
    ).

whole_number(Codes, Number) :-
    (   small_natural(Codes, Found)
    ->  Number = Found
    ;   signed_number(Number, Codes, [])
    ).

signed_number(Number) -->
    (   "-"
    ->  unsigned_number(Magnitude),
        { Number is -Magnitude }
    ;   "+"
    ->  { \+ is_strict },
        unsigned_number(Number)
    ;   unsigned_number(Number)
    ).

unsigned_number(Number, [Digit|Codes], Rest) :-
    Digit >= 0'0,
    Digit =< 0'9,
    (   is_strict
    ->  Dialect = iso
    ;   Dialect = lenient
    ),
    number_literal(Digit, Codes, Dialect, Kind, Number, Rest),
    Kind == number.

layout -->
    (   "%"
    ->  up_to("\n")
    ;   "/*"
    ->  up_to("*/")
    ;   [Code],
        { code_class(Code, layout) }
    ).

more_layout -->
    (   layout
    ->  more_layout
    ;   []
    ).

up_to(End, Codes, Rest) :-
    (   append(End, After, Codes)
    ->  Rest = After
    ;   Codes = [_|Later],
        up_to(End, Later, Rest)
    ).

%!  atom_number(?Atom, ?Number) is semidet.
%
%   Atom is the text of Number. Fails if it is the text of no number.

atom_number(Text, Number) :-
    (   var(Text)
    ->  need(number, Number, atom_number/2),
        '$concat'([Number], Text)
    ;   number(Text)
    ->  raise(type_error(atom, Text), atom_number/2)
    ;   text_codes(Text, Codes, atom_number/2),
        whole_number(Codes, Found),
        Number = Found
    ).

%!  name(?Atomic, ?Codes) is semidet.
%
%   Codes are the text of Atomic, which is a number if they can be read as one, and else an atom.

name(Atomic, Text) :-
    (   atomic(Atomic)
    ->  atom_text(Atomic, Text)
    ;   nonvar(Atomic)
    ->  (   is_text(Atomic)
        ->  text_codes(Atomic, Text, name/2)
        ;   raise(type_error(atomic, Atomic), name/2)
        )
    ;   text_codes(Text, Codes, name/2),
        (   whole_number(Codes, Number)
        ->  Atomic = Number
        ;   '$atom'(Codes, Atomic)
        )
    ).

atom_text(Atomic, Text) :-
    '$codes'(Atomic, Codes),
    (   is_text(Text)
    ->  text_codes(Text, Codes, name/2)
    ;   Text = Codes
    ).
