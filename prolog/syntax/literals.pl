% The text of numbers and of escape sequences. Dialect is as in reader.pl.

:- module(literals, [number_literal/6, escape_sequence/4, is_quotable/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(characters).
:- use_module(operators).

%!  number_literal(+Digit, +Codes, +Dialect, -Kind, -Value, -Rest) is det.
%
%   Reads the longest number that begins with Digit and goes on in Codes. Kind is `number`, or it
%   is `error` and Value is the cause.

number_literal(Digit, Codes, Dialect, Kind, Value, Rest) :-
    (   Digit == 0'0
    ->  after_zero(Codes, Dialect, Kind, Value, Rest)
    ;   First is Digit - 0'0,
        short_integer(Codes, First, Dialect, Kind, Value, Rest, [Digit|Codes])
    ).

% Most numbers are a few digits, after which nothing comes that could belong to a number. Any other is
% read again from the start of its Text.
short_integer([], Value, _, number, Value, [], _).
short_integer([Code|Codes], Value0, Dialect, Kind, Value, Rest, Text) :-
    (   is_decimal(Code),
        Value0 < 100000000
    ->  Value1 is Value0 * 10 + Code - 0'0,
        short_integer(Codes, Value1, Dialect, Kind, Value, Rest, Text)
    ;   Code >= 0'(,
        Code =< 0'-
    ->  integer_before(Code, Codes, Value0, Kind, Value, Rest)
    ;   Code == 0']
    ->  integer_before(Code, Codes, Value0, Kind, Value, Rest)
    ;   Code == 32,
        Dialect \== swi
    ->  integer_before(Code, Codes, Value0, Kind, Value, Rest)
    ;   Code \== 0'.,
        Value0 < 100000000,
        ends_integer(Code, Dialect)
    ->  integer_before(Code, Codes, Value0, Kind, Value, Rest)
    ;   Text = [Digit|Later],
        decimal(Digit, Later, Dialect, Kind, Value, Rest)
    ).

integer_before(Code, Codes, Integer, number, Integer, [Code|Codes]).

ends_integer(Code, Dialect) :-
    Code \== 0'.,
    Code \== 0'\',
    Code \== 0'_,
    Code \== 0'e,
    Code \== 0'E,
    (   Code == 32
    ->  Dialect \== swi
    ;   true
    ).

after_zero(Codes, Dialect, Kind, Value, Rest) :-
    (   Codes = [Mark|Codes1],
        marked_integer(Mark, Codes1, Dialect, Integer, Rest0)
    ->  Kind = number,
        Value = Integer,
        Rest = Rest0
    ;   short_integer(Codes, 0, Dialect, Kind, Value, Rest, [0'0|Codes])
    ).

marked_integer(0'b, Codes, _, Value, Rest) :-
    based(2, Codes, Value, Rest).
marked_integer(0'o, Codes, _, Value, Rest) :-
    based(8, Codes, Value, Rest).
marked_integer(0'x, Codes, _, Value, Rest) :-
    based(16, Codes, Value, Rest).
marked_integer(0'\', [Code|Codes], Dialect, Value, Rest) :-
    (   Code =:= 0'\\
    ->  escape_sequence(Codes, Dialect, code(Value), Rest)
    ;   Code =\= 0'\'
    ->  (   Dialect == swi
        ->  true
        ;   is_quotable(Code, iso)
        ),
        Value = Code,
        Rest = Codes
    ;   Codes = [0'\'|Rest]
    ->  Value = Code
    ;   Dialect == swi,                             % 0'' for 0'''
        Value = Code,
        Rest = Codes
    ).

% Fails unless there is at least one digit.
based(Base, Codes, Value, Rest) :-
    based_digits(Codes, Base, Digits, Rest),
    Digits \== [],
    digits_number(Digits, Base, Value).

based_digits(Codes, Base, Digits, Rest) :-
    (   Codes = [Code|Codes1],
        digit_weight(Code, Weight),
        Weight < Base
    ->  Digits = [Code|More],
        based_digits(Codes1, Base, More, Rest)
    ;   Digits = [],
        Rest = Codes
    ).

decimal(Digit, Codes, Dialect, Kind, Value, Rest) :-
    digits(Codes, Digits, Suffix, Rest0),
    (   Rest0 = [0'., First|Fraction],
        is_decimal(First),
        digits(Fraction, Places, [], Rest),
        Rest = [Next|_],
        ends_integer(Next, Dialect),
        Next \== 0'I,
        Suffix = [0'., First|Places],
        digits_number([Digit|Digits], float, Value)
    ->  Kind = number
    ;   Suffix = [],
        after_digits(Rest0, [Digit|Digits], Dialect, Kind, Value, Rest)
    ).

after_digits(Codes, Digits, Dialect, Kind, Value, Rest) :-
    (   Codes = [Separator, Digit|Codes1],
        separates_groups(Separator, Dialect),
        is_decimal(Digit)
    ->  digits(Codes1, Group, [], Rest0),
        append(Digits, [Digit|Group], Longer),
        after_digits(Rest0, Longer, Dialect, Kind, Value, Rest)
    ;   Dialect \== iso,
        Digits == [0'1],
        Codes = [0'., 0'0, 0'I, 0'n, 0'f|Rest]
    ->  Kind = number,
        Value is inf
    ;   float_suffix(Codes, Dialect, Suffix, Rest0)
    ->  Rest = Rest0,
        append(Digits, Suffix, Text),
        (   digits_number(Text, float, Float)
        ->  Kind = number,
            Value = Float
        ;   Kind = error,
            Value = float_overflow
        )
    ;   digits_number(Digits, 10, Integer),
        Kind = number,
        (   Dialect \== iso,
            Codes = [0'\'|Codes1],
            Integer >= 2,
            Integer =< 36,
            based(Integer, Codes1, Based, Rest0),
            Rest0 \= [0'\'|_]
        ->  Value = Based,
            Rest = Rest0
        ;   Value = Integer,
            Rest = Codes
        )
    ).

% 1_000_000 and 1 000 000
separates_groups(0'_, Dialect) :-
    Dialect \== iso.
separates_groups(32, swi).

float_suffix([0'., Digit|Codes], _, [0'., Digit|Suffix], Rest) :-
    is_decimal(Digit),
    digits(Codes, Suffix, Exponent, Rest0),
    (   exponent(Rest0, Exponent, Rest)
    ->  true
    ;   Exponent = [],
        Rest = Rest0
    ).
% 1e9 is a float, unless the standard gives it a meaning: 1 and then an operator.
float_suffix([Letter|Codes], Dialect, [0'., 0'0|Exponent], Rest) :-
    (   Dialect == lenient
    ->  Letter =:= 0'e
    ;   Dialect == swi
    ),
    exponent([Letter|Codes], Exponent, Rest),
    alphanumerics(Codes, More, _),
    codes_atom([Letter|More], Name),
    \+ is_operator(Name, user).

exponent([Letter|Codes0], [0'e, Sign, Digit|Digits], Rest) :-
    Letter \/ 32 =:= 0'e,
    (   Codes0 = [Sign, Digit|Codes],
        memberchk(Sign, [0'+, 0'-])
    ->  true
    ;   Sign = 0'+,
        Codes0 = [Digit|Codes]
    ),
    is_decimal(Digit),
    digits(Codes, Digits, [], Rest).

is_decimal(Code) :-
    Code >= 0'0,
    Code =< 0'9.

digits([], Tail, Tail, []).
digits([Code|Codes], Digits, Tail, Rest) :-
    (   is_decimal(Code)
    ->  Digits = [Code|More],
        digits(Codes, More, Tail, Rest)
    ;   Digits = Tail,
        Rest = [Code|Codes]
    ).

%!  escape_sequence(+Codes, +Dialect, ?Meaning, -Rest) is semidet.
%
%   Codes follows a backslash. Meaning is code(Code), `nothing` for a continued line, or `skip` if the
%   layout that follows stands for nothing too. Fails if there is no such escape sequence.

escape_sequence([Code|Codes], Dialect, Meaning, Rest) :-
    (   escape(Code, Codes, Dialect, Meaning0, Rest0)
    ->  Meaning = Meaning0,
        Rest = Rest0
    ).

escape(0'c, Rest, swi, skip, Rest).
escape(0'\n, Rest, swi, skip, Rest).
escape(0'\n, Rest, _, nothing, Rest).
escape(0'\r, [0'\n|Rest], _, nothing, Rest).
escape(0'\\, Rest, _, code(0'\\), Rest).
escape(0'\', Rest, _, code(0'\'), Rest).
escape(0'", Rest, _, code(0'"), Rest).
escape(0'`, Rest, _, code(0'`), Rest).
escape(0'e, Rest, Dialect, code(27), Rest) :-
    Dialect \== iso.
escape(0's, Rest, Dialect, code(32), Rest) :-
    Dialect \== iso.
escape(0'u, [A, B, C, D|Rest], Dialect, code(Code), Rest) :-
    Dialect \== iso,
    based(16, [A, B, C, D], Code, []),
    is_code_point(Code).
escape(0'U, [A, B, C, D, E, F, G, H|Rest], Dialect, code(Code), Rest) :-
    Dialect \== iso,
    based(16, [A, B, C, D, E, F, G, H], Code, []),
    is_code_point(Code).
escape(0'x, Codes, Dialect, code(Code), Rest) :-
    numeric_escape(16, Codes, Dialect, Code, Rest).
escape(Letter, Rest, _, code(Code), Rest) :-
    control_escape(Letter, Code).
escape(Digit, Codes, Dialect, code(Code), Rest) :-
    numeric_escape(8, [Digit|Codes], Dialect, Code, Rest).

numeric_escape(Base, Codes, Dialect, Code, Rest) :-
    based(Base, Codes, Code, Rest0),
    is_code_point(Code),
    (   Rest0 = [0'\\|Rest]
    ->  true
    ;   Dialect \== iso,
        Rest = Rest0
    ).

is_code_point(Code) :-
    Code =< 0x10FFFF,
    Code >> 11 =\= 0xD800 >> 11.

%!  is_quotable(+Code, +Dialect) is semidet.
%
%   Code may stand for itself in quotes.

is_quotable(Code, Dialect) :-
    (   Code >= 32,
        Code =\= 127
    ->  true
    ;   Dialect == lenient
    ->  Code =\= 0'\n
    ;   Dialect == swi
    ).
