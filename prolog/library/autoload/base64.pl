% Base64, as RFC 4648 has it. The plain text is taken as bytes, by way of UTF-8 for base64url/2.

:- module(base64, [base64/2, base64url/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  base64(?Plain, ?Encoded) is det.
%!  base64url(?Plain, ?Encoded) is det.
%
%   The atom Encoded stands for the text Plain. base64/2 takes characters up to 255 as bytes, and pads
%   with `=`. base64url/2 uses UTF-8, has `-` and `_` for `+` and `/`, and does not pad.

base64(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  text_codes(Plain, Bytes, base64/2),
        must_be(list(between(0, 255)), Bytes),
        encoded(Bytes, `+/`, `==`, Encoded)
    ;   decoded(Encoded, `+/`, Bytes),
        atom_codes(Plain, Bytes)
    ).

base64url(Plain, Encoded) :-
    (   nonvar(Plain)
    ->  text_codes(Plain, Codes, base64url/2),
        utf8_codes(Codes, Bytes, []),
        encoded(Bytes, `-_`, [], Encoded)
    ;   decoded(Encoded, `-_`, Bytes),
        (   utf8_codes(Codes, Bytes, [])
        ->  atom_codes(Plain, Codes)
        ;   raise(domain_error(base64_of_utf8, Encoded), base64url/2)
        )
    ).

encoded(Bytes, Last, Padding, Atom) :-
    regrouped(Bytes, 8, 6, 0, 0, Weights),
    maplist(numeral(Last), Weights, Numerals),
    length(Weights, Count),
    Missing is -Count mod 4,
    findall(Pad, ( nth1(Position, Padding, Pad), Position =< Missing ), Pads),
    append(Numerals, Pads, Codes),
    atom_codes(Found, Codes),
    Atom = Found.

decoded(Text, Last, Bytes) :-
    text_codes(Text, Codes, base64/2),
    (   member(Pads, [`==`, `=`, []]),
        append(Numerals, Pads, Codes),
        maplist(numeral(Last), Weights, Numerals)
    ->  regrouped(Weights, 6, 8, 0, 0, Bytes)
    ;   raise(domain_error(base64, Text), base64/2)
    ).

% Bits, of which there are Count, wait for the rest of their group. Those left at the end are filled
% up to a numeral, but are no byte.
regrouped(Groups, From, To, Bits, Count, Regrouped) :-
    (   Count >= To
    ->  Left is Count - To,
        Group is Bits >> Left,
        Rest is Bits - Group << Left,
        Regrouped = [Group|Others],
        regrouped(Groups, From, To, Rest, Left, Others)
    ;   Groups = [Next|Later]
    ->  More is Bits << From + Next,
        Total is Count + From,
        regrouped(Later, From, To, More, Total, Regrouped)
    ;   Count > 0,
        To < From
    ->  Group is Bits << (To - Count),
        Regrouped = [Group]
    ;   Regrouped = []
    ).

numeral([Plus, Slash], Weight, Code) :-
    member(First-Least-Most, [0'A-0-25, 0'a-26-51, 0'0-52-61, Plus-62-62, Slash-63-63]),
    (   var(Weight)
    ->  Weight is Code - First + Least
    ;   Code is First + Weight - Least
    ),
    between(Least, Most, Weight),
    !.
