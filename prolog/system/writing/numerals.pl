% The text of numbers, for format/2.

:- module(numerals,
          [decimal_codes/4, grouped_codes/4, radix_codes/4, fixed_codes/3, exponent_codes/3, general_codes/3]).

:- use_module(columns).

%!  decimal_codes(+Integer, +Places, +IsGrouped, -Codes) is det.
%
%   Codes is Integer with a point before its last Places digits, and perhaps commas between thousands.

decimal_codes(Integer, Places, IsGrouped, Codes) :-
    Unit is 10 ^ Places,
    Whole is abs(Integer) // Unit,
    (   IsGrouped == true
    ->  grouped_codes(Whole, 3, 0',, Front)
    ;   '$codes'(Whole, Front)
    ),
    (   Places =:= 0
    ->  Unsigned = Front
    ;   Marked is Unit + abs(Integer) mod Unit,
        '$codes'(Marked, [_|Fraction]),
        append(Front, [0'.|Fraction], Unsigned)
    ),
    signed(Integer, Unsigned, Codes).

signed(Number, Unsigned, Codes) :-
    (   Number < 0
    ->  Codes = [0'-|Unsigned]
    ;   Codes = Unsigned
    ).

%!  grouped_codes(+Integer, +Size, +Separator, -Codes) is det.
%
%   Codes is Integer with Separator between groups of Size digits.

grouped_codes(Integer, Size, Separator, Codes) :-
    Magnitude is abs(Integer),
    '$codes'(Magnitude, Digits),
    '$skip_list'(Digits, Length, _),
    separated(Digits, Length, Size, Separator, Unsigned),
    signed(Integer, Unsigned, Codes).

separated([], _, _, _, []).
separated([Digit|Digits], Length, Size, Separator, [Digit|Codes]) :-
    Left is Length - 1,
    (   Left > 0,
        Size > 0,
        Left mod Size =:= 0
    ->  Codes = [Separator|More]
    ;   Codes = More
    ),
    separated(Digits, Left, Size, Separator, More).

%!  radix_codes(+Integer, +Base, +Ten, -Codes) is det.
%
%   Codes is Integer in Base. Ten is the code of the digit after 9.

radix_codes(Integer, Base, Ten, Codes) :-
    Magnitude is abs(Integer),
    radix_digits(Magnitude, Base, Ten, [], Digits),
    signed(Integer, Digits, Codes).

radix_digits(Number, Base, Ten, Lower, Digits) :-
    Weight is Number mod Base,
    (   Weight < 10
    ->  Digit is 0'0 + Weight
    ;   Digit is Ten + Weight - 10
    ),
    Higher is Number // Base,
    (   Higher =:= 0
    ->  Digits = [Digit|Lower]
    ;   radix_digits(Higher, Base, Ten, [Digit|Lower], Digits)
    ).

%!  fixed_codes(+Number, +Places, -Codes) is det.
%
%   Codes is Number with Places digits after the point. An integer is exact however large it is.

fixed_codes(Number, Places, Codes) :-
    (   integer(Number)
    ->  Scaled is Number * 10 ^ Places,
        decimal_codes(Scaled, Places, false, Codes)
    ;   is_infinite(Number)
    ->  '$codes'(Number, Codes)
    ;   Places =< 1100
    ->  '$float_codes'(Number, Places, f, Codes)
    ;   float_digits(Number, Places, f, Codes, [])
    ).

is_infinite(Float) :-
    abs(Float) =:= inf.

% No float has a digit other than 0 beyond the 1,100th.
float_digits(Float, Places, Style, Digits, Exponent) :-
    Exact is min(Places, 1100),
    '$float_codes'(Float, Exact, Style, Codes),
    (   append(Front, [0'e|After], Codes)
    ->  Exponent = After
    ;   Front = Codes,
        Exponent = []
    ),
    Missing is Places - Exact,
    repeated_code(Missing, 0'0, Zeros),
    append(Front, Zeros, Digits).

%!  exponent_codes(+Float, +Places, -Codes) is det.
%
%   Codes is Float as C's `%e` writes it.

exponent_codes(Float, Places, Codes) :-
    (   is_infinite(Float)
    ->  '$codes'(Float, Codes)
    ;   scientific(Float, Places, Digits, Exponent),
        with_exponent(Digits, Exponent, Codes)
    ).

scientific(Float, Places, Digits, Exponent) :-
    float_digits(Float, Places, e, Digits, Codes),
    '$number'(Codes, 10, Exponent).

with_exponent(Digits, Exponent, Codes) :-
    (   Exponent < 0
    ->  Sign = 0'-
    ;   Sign = 0'+
    ),
    Magnitude is abs(Exponent),
    '$codes'(Magnitude, Power),
    (   Magnitude < 10
    ->  append(Digits, [0'e, Sign, 0'0|Power], Codes)
    ;   append(Digits, [0'e, Sign|Power], Codes)
    ).

%!  general_codes(+Float, +Significant, -Codes) is det.
%
%   Codes is Float as C's `%g` writes it.

general_codes(Float, Significant, Codes) :-
    (   is_infinite(Float)
    ->  '$codes'(Float, Codes)
    ;   Places is max(0, Significant - 1),
        shortest(Float, Places, Codes)
    ).

shortest(Float, Places, Codes) :-
    scientific(Float, Places, Digits, Exponent),
    (   Exponent >= -4,
        Exponent =< Places
    ->  Decimals is Places - Exponent,
        fixed_codes(Float, Decimals, Fixed),
        trimmed(Fixed, Codes)
    ;   trimmed(Digits, Trimmed),
        with_exponent(Trimmed, Exponent, Codes)
    ).

trimmed(Codes, Trimmed) :-
    (   memberchk(0'., Codes)
    ->  reverse(Codes, Reversed),
        without_zeros(Reversed, Kept),
        reverse(Kept, Trimmed)
    ;   Trimmed = Codes
    ).

without_zeros([Code|Codes], Kept) :-
    (   Code =:= 0'0
    ->  without_zeros(Codes, Kept)
    ;   Code =:= 0'.
    ->  Kept = Codes
    ;   Kept = [Code|Codes]
    ).
