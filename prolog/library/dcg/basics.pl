% Grammar rules for the small parts of a text, as a list of codes.

:- module(dcg_basics,
          [ string//1, string_without//2, remainder//1, eos//0, eol//0,
            white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
            digit//1, digits//1, integer//1, float//1, number//1, xdigit//1, xdigits//1, xinteger//1,
            alpha_to_lower//1, atom//1, csym//1, csyms//1, prolog_var_name//1
          ]).

:- use_module(hornstrap(system/text/text)).

:- meta_predicate
    longest(3, -, ?, ?).

%!  string(?Codes)// is nondet.
%
%   Any Codes, the shortest first.

string([]) -->
    [].
string([Code|Codes]) -->
    [Code],
    string(Codes).

%!  string_without(+Ends, -Codes)// is det.
%
%   The Codes up to the first that is in the text Ends, or up to the end.

string_without(Ends, Codes) -->
    { text_codes(Ends, EndCodes, string_without/4) },
    longest(code_outside(EndCodes), Codes).

code_outside(Ends, Code) -->
    [Code],
    { \+ memberchk(Code, Ends) }.

longest(Element, Items) -->
    (   { Items = [Item|Later] },
        call(Element, Item)
    ->  longest(Element, Later)
    ;   { Items = [] }
    ).

%!  remainder(?Rest)// is semidet.
%
%   All the Rest of the text.

remainder(Rest, Rest, []).

%!  eos// is semidet.
%
%   The end of the text.

eos([], []).

%!  eol// is semidet.
%
%   A line feed, a carriage return and a line feed, or the end of the text.

eol -->
    (   [0'\n]
    ->  []
    ;   [0'\r, 0'\n]
    ->  []
    ;   eos
    ).

%!  white// is semidet.
%!  whites// is det.
%
%   One space or tab, or as many as there are.

white -->
    [Code],
    { nonvar(Code),
      memberchk(Code, [32, 0'\t, ' ', '\t'])
    }.

whites -->
    (   white
    ->  whites
    ;   []
    ).

%!  blank// is semidet.
%!  blanks// is det.
%
%   One layout character, which may end a line, or as many as there are.

blank -->
    [Code],
    { nonvar(Code),
      code_type(Code, space)
    }.

blanks -->
    (   blank
    ->  blanks
    ;   []
    ).

%!  blanks_to_nl// is semidet.
%
%   Layout up to and including the end of the line, or up to the end of the text.

blanks_to_nl -->
    (   [0'\n]
    ->  []
    ;   blank
    ->  blanks_to_nl
    ;   eos
    ).

%!  nonblank(?Code)// is semidet.
%!  nonblanks(?Codes)// is det.
%
%   One visible character, or as many as there are.

nonblank(Code) -->
    [Code],
    { code_type(Code, graph) }.

nonblanks(Codes) -->
    longest(nonblank, Codes).

%!  digit(?Code)// is semidet.
%!  digits(?Codes)// is det.
%
%   One decimal digit, or as many as there are.

digit(Code) -->
    [Code],
    {   integer(Code)
    ->  Code >= 0'0,
        Code =< 0'9
    ;   var(Code)
    ->  between(0'0, 0'9, Code)
    ;   atom(Code),
        atom_codes(Code, [Numeral]),
        between(0'0, 0'9, Numeral)
    }.

digits(Codes) -->
    longest(digit, Codes).

%!  integer(?Integer)// is semidet.
%
%   An Integer in decimal, with an optional sign. If the text is unbound, writes Integer.

integer(Integer, Text, Rest) :-
    (   var(Text)
    ->  must_be(integer, Integer),
        atom(Integer, Text, Rest)
    ;   signed_digits(Codes, Text, Rest),
        number_codes(Found, Codes),
        Integer = Found
    ).

signed_digits(Codes) -->
    (   [0'-]
    ->  { Codes = [0'-, Digit|Digits] }
    ;   [0'+]
    ->  { Codes = [Digit|Digits] }
    ;   { Codes = [Digit|Digits] }
    ),
    digit(Digit),
    digits(Digits).

%!  float(?Float)// is semidet.
%
%   As number//1, with the value as a Float.

float(Float, Text, Rest) :-
    (   var(Text)
    ->  must_be(float, Float),
        atom(Float, Text, Rest)
    ;   number(Number, Text, Rest),
        Float is float(Number)
    ).

%!  number(?Number)// is semidet.
%
%   An integer, or a float if a fraction or an exponent follows. If the text is unbound, writes Number.

number(Number, Text, Rest) :-
    (   var(Text)
    ->  must_be(number, Number),
        atom(Number, Text, Rest)
    ;   numeral(Parts, Text, Rest),
        append(Parts, Codes),
        number_codes(Found, Codes),
        Number = Found
    ).

numeral([Whole|Parts]) -->
    signed_digits(Whole),
    (   [0'.],
        digit(Digit)
    ->  digits(Digits),
        { Parts = [[0'., Digit|Digits], Exponent] },
        (   exponent(Exponent)
        ->  []
        ;   { Exponent = [] }
        )
    ;   exponent(Exponent)
    ->  { Parts = [[0'., 0'0], Exponent] }
    ;   { Parts = [] }
    ).

exponent([0'e|Codes]) -->
    [Letter],
    { memberchk(Letter, [0'e, 0'E]) },
    signed_digits(Codes).

%!  xdigit(-Weight)// is semidet.
%!  xdigits(-Weights)// is det.
%
%   The value of one hexadecimal digit, or those of as many as there are.

xdigit(Weight) -->
    [Code],
    { code_type(Code, xdigit(Weight)) }.

xdigits(Weights) -->
    longest(xdigit, Weights).

%!  xinteger(?Integer)// is semidet.
%
%   An Integer in hexadecimal, with no sign or prefix. If the text is unbound, writes Integer.

xinteger(Integer, Text, Rest) :-
    (   var(Text)
    ->  must_be(nonneg, Integer),
        format(codes(Codes), '~16r', [Integer]),
        append(Codes, Rest, Text)
    ;   xdigits([Weight|Weights], Text, Rest),
        foldl(with_hexadecimal_digit, Weights, Weight, Integer)
    ).

with_hexadecimal_digit(Weight, Value0, Value) :-
    Value is Value0 * 16 + Weight.

%!  alpha_to_lower(?Lower)// is semidet.
%
%   A letter, whose lower case is Lower.

alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, alpha),
        '$character'(Code, _, Lower, _)
    }.

%!  atom(+Atomic)// is semidet.
%
%   The text of Atomic.

atom(Atomic, Text, Rest) :-
    must_be(atomic, Atomic),
    atom_codes(Atomic, Codes),
    append(Codes, Rest, Text).

%!  csym(?Code)// is semidet.
%!  csyms(?Codes)// is det.
%
%   One letter, digit or underscore, or as many as there are.

csym(Code) -->
    [Code],
    { nonvar(Code),
      code_type(Code, csym)
    }.

csyms(Codes) -->
    longest(csym, Codes).

%!  prolog_var_name(-Name)// is semidet.
%
%   The Name of a Prolog variable, as an atom.

prolog_var_name(Name) -->
    csyms([First|Codes]),
    { (   First == 0'_
      ->  true
      ;   code_type(First, upper)
      ),
      atom_codes(Name, [First|Codes])
    }.
