% UTF-8, between lists of codes and lists of bytes.

:- module(utf8, [utf8_codes//1]).

%!  utf8_codes(?Codes)// is semidet.
%
%   The bytes are the encoding of Codes. They are decoded if Codes is not a ground list.

utf8_codes(Codes) -->
    (   { ground(Codes) }
    ->  { must_be(list(between(0, 0x10ffff)), Codes) },
        foldl(encoded, Codes)
    ;   decoded_codes(Codes)
    ).

% A code below Limit has a first byte that begins with Mark, and Count further bytes.
form(0x80, 0x00, 0).
form(0x800, 0xc0, 1).
form(0x10000, 0xe0, 2).
form(0x110000, 0xf0, 3).

encoded(Code) -->
    { once(( form(Limit, Mark, Count), Code < Limit )),
      First is Mark \/ Code >> (6 * Count)
    },
    [First],
    further_bytes(Count, Code).

further_bytes(Count, Code) -->
    (   { Count =:= 0 }
    ->  []
    ;   { Left is Count - 1,
          Byte is 0x80 \/ (Code >> (6 * Left) /\ 0x3f)
        },
        [Byte],
        further_bytes(Left, Code)
    ).

% Bytes are a character if they are the very encoding of what they seem to say.
decoded_codes(Codes, Bytes, Rest) :-
    must_be(nonvar, Bytes),
    (   Bytes = [First|Others],
        form(Limit, Mark, Count),
        length(Further, Count),
        append(Further, Later, Others),
        High is First - Mark,
        foldl(with_six_bits, Further, High, Code),
        Code >= 0,
        Code < Limit,
        encoded(Code, Bytes, Later)
    ->  Codes = [Code|More],
        decoded_codes(More, Later, Rest)
    ;   Codes = [],
        Rest = Bytes
    ).

with_six_bits(Byte, Value0, Value) :-
    Value is Value0 << 6 + (Byte /\ 0x3f).
