% A second opinion on tokens, as a grammar that backtracks, after section 6.4 of the standard and docs/dialect.md.
% Dialect is `iso`, `lenient` or `swi`. The values of escapes are numbers here, since a faulty scanner reads this file.
%
% A token is name(Atom), variable(Name), number(N), codes(Codes), mark(Atom), `open` for a bracket with no layout
% before it, or `end`.

:- module(verify_token_opinion, [text_tokens/3, kind_of_code/2, known_code/1, named_escape/2]).

%!  text_tokens(+Dialect, +Codes, -Tokens) is semidet.
%
%   Codes spell Tokens, up to the first `end`. Fails if they break a rule.

text_tokens(Dialect, Codes, Tokens) :-
    once(tokens(Dialect, Found, Codes, _)),
    Tokens = Found.

tokens(Dialect, [Token|Tokens]) -->
    (   "("
    ->  { Token = open }
    ;   layout,
        token(Dialect, Token)
    ->  []
    ),
    (   { Token == end }
    ->  { Tokens = [] }
    ;   tokens(Dialect, Tokens)
    ).

layout -->
    (   of_kind(layout, _)
    ->  layout
    ;   "%"
    ->  past([10]),
        layout
    ;   "/*"
    ->  past("*/"),
        layout
    ;   []
    ).

past(Ending, Codes, Rest) :-
    append(_, Tail, Codes),
    append(Ending, Rest, Tail),
    !.

token(_, end) -->
    ".",
    \+ ( [Code], { \+ kind_of_code(Code, layout), Code \== 37 } ).
token(_, name(Name)) -->
    (   of_kind(small, First)
    ->  all_of([small, capital, digit], Others)
    ;   of_kind(symbol, First)
    ->  all_of([symbol], Others)
    ;   of_kind(solo, First),
        { Others = [] }
    ),
    { atom_codes(Name, [First|Others]) }.
token(_, variable(Name)) -->
    of_kind(capital, First),
    all_of([small, capital, digit], Others),
    { atom_codes(Name, [First|Others]) }.
token(_, mark(Mark)) -->
    of_kind(mark, Code),
    { char_code(Mark, Code) }.
token(Dialect, number(Number)) -->
    once_number(Dialect, Number),
    { Number \== overflow }.
token(Dialect, Token) -->
    of_kind(quote, Quote),
    quoted(Dialect, Quote, Codes),
    {   Quote == 39
    ->  atom_codes(Name, Codes),
        Token = name(Name)
    ;   Quote-Dialect \== 96-iso,
        Token = codes(Codes)
    }.

once_number(Dialect, Number, Codes, Rest) :-
    once(number(Dialect, Number, Codes, Rest)).

number(Dialect, Code) -->
    "0'",
    (   [92]
    ->  escape(Dialect, [Code])
    ;   "''"
    ->  { Code = 39 }
    ;   [Code],
        { Dialect == swi -> true ; Code \== 39, is_bare(iso, Code) }
    ).
number(_, Value) -->
    "0",
    [Letter],
    { memberchk(Letter-Base, [98-2, 111-8, 120-16]) },
    digits(Base, Digits),
    { value(Digits, Base, Value) }.
number(Dialect, Number) -->
    digits(10, First),
    groups(Dialect, Later),
    { append(First, Later, Whole) },
    after_digits(Dialect, Whole, Number).

groups(Dialect, Digits) -->
    (   { Dialect \== iso },
        "_",
        digits(10, Group)
    ->  groups(Dialect, Later),
        { append(Group, Later, Digits) }
    ;   { Digits = [] }
    ).

after_digits(Dialect, [1], Infinity) -->
    { Dialect \== iso },
    ".0Inf",
    { Infinity is inf }.
after_digits(_, Whole, Float) -->
    ".",
    digits(10, Fraction),
    ( exponent("eE", Exponent) -> [] ; { Exponent = 0 } ),
    { float_value(Whole, Fraction, Exponent, Float) }.
after_digits(Dialect, Whole, Float) -->
    { memberchk(Dialect-Letters, [lenient-"e", swi-"eE"]) },
    exponent(Letters, Exponent),
    { float_value(Whole, [], Exponent, Float) }.
after_digits(Dialect, Whole, Value) -->
    { Dialect \== iso,
      value(Whole, 10, Base),
      between(2, 36, Base)
    },
    "'",
    digits(Base, Digits),
    \+ "'",
    { value(Digits, Base, Value) }.
after_digits(_, Whole, Value) -->
    { value(Whole, 10, Value) }.

exponent(Letters, Exponent) -->
    [Letter],
    { memberchk(Letter, Letters) },
    ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ),
    digits(10, Digits),
    { value(Digits, 10, Size),
      Exponent is Sign * Size
    }.

% The formula is exact while both of its parts are. Beyond that, the kernel converts the digits.
float_value(Whole, Fraction, Exponent, Float) :-
    append(Whole, Fraction, Digits),
    value(Digits, 10, Mantissa),
    length(Fraction, Places),
    Power is Exponent - Places,
    (   Mantissa < 1 << 53,
        abs(Power) =< 22
    ->  Float is float(Mantissa) * float(10 ^ max(Power, 0)) / float(10 ^ max(-Power, 0))
    ;   atomic_list_concat([Mantissa, '.0e', Power], Text),
        atom_codes(Text, Codes),
        '$number'(Codes, float, Converted)
    ->  Float = Converted
    ;   Float = overflow
    ).

% As many digits as there are, and at least one.
digits(Base, [Digit|Digits]) -->
    digit(Base, Digit),
    ( digits(Base, Digits) -> [] ; { Digits = [] } ).

digit(Base, Digit) -->
    [Code],
    { member(Alphabet, ["0123456789abcdefghijklmnopqrstuvwxyz", "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"]),
      memberchk(Code, Alphabet),
      nth0(Digit, Alphabet, Code)
    },
    !,
    { Digit < Base }.

value(Digits, Base, Value) :-
    foldl(add_digit(Base), Digits, 0, Value).

add_digit(Base, Digit, Value0, Value) :-
    Value is Value0 * Base + Digit.

quoted(Dialect, Quote, Codes) -->
    (   [Quote, Quote]
    ->  { Codes = [Quote|Later] },
        quoted(Dialect, Quote, Later)
    ;   [Quote]
    ->  { Codes = [] }
    ;   (   [92]
        ->  ( escape(Dialect, Some) -> [] )
        ;   [Code],
            { is_bare(Dialect, Code),
              Some = [Code]
            }
        ),
        { append(Some, Later, Codes) },
        quoted(Dialect, Quote, Later)
    ).

is_bare(iso, Code) :-
    \+ between(0, 31, Code),
    Code \== 127.
is_bare(lenient, Code) :-
    Code \== 10.
is_bare(swi, _).

% What follows a backslash stands for one code, or for none.
escape(swi, []) -->
    ( "c" ; [10] ),
    all_of([layout], _).
escape(_, []) -->
    ( [10] ; [13, 10] ).
escape(Dialect, [Code]) -->
    [Letter],
    {   named_escape(Letter, Code)
    ;   memberchk(Letter, [34, 39, 92, 96]),
        Code = Letter
    ;   Dialect \== iso,
        memberchk(Letter-Code, [101-27, 115-32])
    }.
escape(Dialect, [Code]) -->
    ( "x" -> { Base = 16 } ; { Base = 8 } ),
    digits(Base, Digits),
    ( [92] -> [] ; { Dialect \== iso } ),
    { code_point(Digits, Base, Code) }.
escape(Dialect, [Code]) -->
    { Dialect \== iso },
    ( "u", { length(Digits, 4) } ; "U", { length(Digits, 8) } ),
    foldl(digit(16), Digits),
    { code_point(Digits, 16, Code) }.

code_point(Digits, Base, Code) :-
    value(Digits, Base, Code),
    ( between(0, 55295, Code) -> true ; between(57344, 1114111, Code) ).

%!  named_escape(?Letter, ?Code) is nondet.
%
%   A backslash and Letter stand for the control character Code.

named_escape(Letter, Code) :-
    nth0(Index, "abtnvfr", Letter),
    Code is 7 + Index.

of_kind(Kind, Code) -->
    [Code],
    { kind_of_code(Code, Kind) }.

all_of(Kinds, Codes) -->
    (   of_kind(Kind, Code),
        { memberchk(Kind, Kinds) }
    ->  { Codes = [Code|Others] },
        all_of(Kinds, Others)
    ;   { Codes = [] }
    ).

%!  kind_of_code(+Code, ?Kind) is semidet.
%!  known_code(-Code) is multi.
%
%   Code is of Kind. This is known for ASCII, and for some codes beyond it.

kind_of_code(Code, Kind) :-
    kind_codes(Found, Codes),
    memberchk(Code, Codes),
    !,
    Kind = Found.

known_code(Code) :-
    between(0, 127, Code).
known_code(Code) :-
    kind_codes(_, Codes),
    member(Code, Codes),
    Code > 127.

kind_codes(small, "abcdefghijklmnopqrstuvwxyz").
kind_codes(layout, [32, 9, 10, 11, 12, 13, 160, 0xFEFF]).
kind_codes(digit, "0123456789").
kind_codes(mark, "()[]{},|").
kind_codes(symbol, [92, 8594, 0x2FF, 0x2017, 0x2020, 128512, 1114111|"#$&*+-./:<=>?@^~"]).
kind_codes(capital, [201, 0x370|"ABCDEFGHIJKLMNOPQRSTUVWXYZ_"]).
kind_codes(solo, "!;").
kind_codes(quote, [34, 39, 96]).
kind_codes(small, [233, 955, 20013, 0x300, 0x36F, 0x660]).
kind_codes(illegal, [128, 159, 0x2018, 0x201F]).
