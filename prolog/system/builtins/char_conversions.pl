% The table by which characters are converted as terms are read.

:- module(char_conversions, [char_conversion/2, current_char_conversion/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/converting_reader)).
:- use_module(hornstrap(system/text/text)).

%!  char_conversion(+From, +To) is det.
%
%   While the flag `char_conversion` is `on`, the character From is read as To, except in quotes.

char_conversion(From, To) :-
    need(nonvar, From, char_conversion/2),
    need(nonvar, To, char_conversion/2),
    (   is_character(From),
        is_character(To)
    ->  '$codes'(From, [FromCode]),
        '$codes'(To, [ToCode]),
        set_conversion(FromCode, ToCode)
    ;   raise(representation_error(character), char_conversion/2)
    ).

%!  current_char_conversion(?From, ?To) is nondet.
%
%   The character From is read as To. With neither given, the answers are the characters that are
%   changed, and then the others of the first 256.

current_char_conversion(From, To) :-
    allow(character, From, current_char_conversion/2),
    allow(character, To, current_char_conversion/2),
    (   nonvar(From)
    ->  '$codes'(From, [FromCode]),
        (   converts(FromCode, Found)
        ->  ToCode = Found
        ;   ToCode = FromCode
        )
    ;   findall(Code-Other, converts(Code, Other), Changes),
        (   member(FromCode-ToCode, Changes)
        ;   (   var(To)
            ->  between(0, 255, ToCode)
            ;   '$codes'(To, [ToCode])
            ),
            \+ memberchk(ToCode-_, Changes),
            FromCode = ToCode
        )
    ),
    '$atom'([FromCode], From),
    '$atom'([ToCode], To).
