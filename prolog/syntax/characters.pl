% The classes of characters, which the scanner and the writer share.

:- module(characters,
          [ code_class/2, graphic_class/2, is_alphanumeric/1, alphanumerics/3, symbols/3, digit_weight/2,
            control_escape/2, without_layout/2
          ]).

:- use_module(hornstrap(base/host)).

%!  code_class(+Code, -Class) is det.
%
%   Class is `small`, `capital`, `digit`, `symbol`, `solo`, `punctuation(Kind)`, `close(Kind)`,
%   `quote(Kind)`, `comment`, `layout` or `illegal`.

code_class(Code, Class) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  Class = small
    ;   Code >= 0'0,
        Code =< 0'9
    ->  Class = digit
    ;   Code >= 0'A,
        Code =< 0'Z
    ->  Class = capital
    ;   Code > 32,
        Code < 127
    ->  graphic_class(Code, Class)
    ;   Code =:= 32
    ->  Class = layout
    ;   Code >= 0'\t,
        Code =< 0'\r
    ->  Class = layout
    ;   unicode_class(Code, Unicode),
        wide_class(Unicode, Code, Class)
    ).

%!  graphic_class(+Code, -Class) is det.
%
%   As code_class/2, for a character of ASCII that can be seen and is no letter or digit.

graphic_class(0'_, capital).
graphic_class(0'!, solo).
graphic_class(0';, solo).
graphic_class(0'%, comment).
graphic_class(0',, punctuation(',')).
graphic_class(0'|, punctuation('|')).
graphic_class(0'(, punctuation('(')).
graphic_class(0'), punctuation(')')).
graphic_class(0'[, punctuation('[')).
graphic_class(0'{, punctuation('{')).
graphic_class(0'], close(']')).
graphic_class(0'}, close('}')).
graphic_class(0'\', quote(name)).
graphic_class(0'", quote(string)).
graphic_class(0'`, quote(back_quoted)).
graphic_class(0'#, symbol).
graphic_class(0'$, symbol).
graphic_class(0'&, symbol).
graphic_class(0'*, symbol).
graphic_class(0'+, symbol).
graphic_class(0'-, symbol).
graphic_class(0'., symbol).
graphic_class(0'/, symbol).
graphic_class(0':, symbol).
graphic_class(0'<, symbol).
graphic_class(0'=, symbol).
graphic_class(0'>, symbol).
graphic_class(0'?, symbol).
graphic_class(0'@, symbol).
graphic_class(0'\\, symbol).
graphic_class(0'^, symbol).
graphic_class(0'~, symbol).

wide_class(upper, _, capital).
wide_class(lower, _, small).
wide_class(letter, _, small).
wide_class(digit, _, small).
wide_class(space, _, layout).
wide_class(control, _, illegal).
wide_class(other, Code, Class) :-
    (   Code =:= 0xFEFF                         % a byte-order mark
    ->  Class = layout
    ;   Code >= 0x300,                          % combining accents
        Code =< 0x36F
    ->  Class = small
    ;   Code >= 0x2018,                         % curly quotes
        Code =< 0x201F
    ->  Class = illegal
    ;   Class = symbol
    ).

%!  is_alphanumeric(+Code) is semidet.
%
%   Code is a letter, a digit or the underscore.

is_alphanumeric(Code) :-
    (   Code == 0'_
    ->  true
    ;   code_class(Code, Class),
        (   Class == small
        ->  true
        ;   Class == capital
        ->  true
        ;   Class == digit
        )
    ).

%!  alphanumerics(+Codes, -Prefix, -Rest) is det.
%
%   Prefix is the letters, digits and underscores with which Codes begins.

alphanumerics([], [], []).
alphanumerics([Code|Codes], Prefix, Rest) :-
    (   is_alphanumeric(Code)
    ->  Prefix = [Code|More],
        alphanumerics(Codes, More, Rest)
    ;   Prefix = [],
        Rest = [Code|Codes]
    ).

%!  symbols(+Codes, -Prefix, -Rest) is det.
%
%   Prefix is the symbol characters with which Codes begins.

symbols([], [], []).
symbols([Code|Codes], Prefix, Rest) :-
    code_class(Code, Class),
    (   Class == symbol
    ->  Prefix = [Code|More],
        symbols(Codes, More, Rest)
    ;   Prefix = [],
        Rest = [Code|Codes]
    ).

%!  without_layout(+Codes, -Rest) is det.
%
%   Rest is Codes without the layout with which it begins.

without_layout(Codes, Rest) :-
    (   Codes = [Code|Later],
        code_class(Code, layout)
    ->  without_layout(Later, Rest)
    ;   Rest = Codes
    ).

%!  digit_weight(+Code, -Weight) is det.
%
%   Weight is the value of Code as a digit in base 36, or 36 if it is no such digit.

digit_weight(Code, Weight) :-
    (   Code >= 0'0,
        Code =< 0'9
    ->  Weight is Code - 0'0
    ;   Code >= 0'a,
        Code =< 0'z
    ->  Weight is Code - 0'a + 10
    ;   Code >= 0'A,
        Code =< 0'Z
    ->  Weight is Code - 0'A + 10
    ;   Weight = 36
    ).

%!  control_escape(?Letter, ?Code) is nondet.
%
%   In quotes, a backslash and Letter stand for the control character Code.

control_escape(0'a, 7).
control_escape(0'b, 8).
control_escape(0't, 9).
control_escape(0'n, 10).
control_escape(0'v, 11).
control_escape(0'f, 12).
control_escape(0'r, 13).
