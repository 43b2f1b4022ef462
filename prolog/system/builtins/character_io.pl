% Reading and writing one character, code or byte at a time.

:- module(character_io,
          [ get_char/1, get_char/2, peek_char/1, peek_char/2, put_char/1, put_char/2,
            get_code/1, get_code/2, peek_code/1, peek_code/2, put_code/1, put_code/2,
            get_byte/1, get_byte/2, peek_byte/1, peek_byte/2, put_byte/1, put_byte/2,
            nl/0, nl/1, tab/1, tab/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/text/text)).

%!  get_char(?Char) is semidet.
%!  get_char(+Stream, ?Char) is semidet.
%
%   Reads a character. At the end of the stream, Char is `end_of_file`.

get_char(Char) :-
    current_stream(input, Number),
    next_char(get, '$stream'(Number), get_char/1, Char).

get_char(Stream, Char) :-
    next_char(get, Stream, get_char/2, Char).

%!  peek_char(?Char) is semidet.
%!  peek_char(+Stream, ?Char) is semidet.
%
%   As get_char/2, but leaves the character to be read.

peek_char(Char) :-
    current_stream(input, Number),
    next_char(peek, '$stream'(Number), peek_char/1, Char).

peek_char(Stream, Char) :-
    next_char(peek, Stream, peek_char/2, Char).

%!  get_code(?Code) is semidet.
%!  get_code(+Stream, ?Code) is semidet.
%
%   Reads a character and gives its code. At the end of the stream, Code is -1.

get_code(Code) :-
    current_stream(input, Number),
    next_code(get, '$stream'(Number), get_code/1, Code).

get_code(Stream, Code) :-
    next_code(get, Stream, get_code/2, Code).

%!  peek_code(?Code) is semidet.
%!  peek_code(+Stream, ?Code) is semidet.
%
%   As get_code/2, but leaves the character to be read.

peek_code(Code) :-
    current_stream(input, Number),
    next_code(peek, '$stream'(Number), peek_code/1, Code).

peek_code(Stream, Code) :-
    next_code(peek, Stream, peek_code/2, Code).

%!  get_byte(?Byte) is semidet.
%!  get_byte(+Stream, ?Byte) is semidet.
%
%   Reads a byte from a binary stream. At the end of the stream, Byte is -1.

get_byte(Byte) :-
    current_stream(input, Number),
    next_byte(get, '$stream'(Number), get_byte/1, Byte).

get_byte(Stream, Byte) :-
    next_byte(get, Stream, get_byte/2, Byte).

%!  peek_byte(?Byte) is semidet.
%!  peek_byte(+Stream, ?Byte) is semidet.
%
%   As get_byte/2, but leaves the byte to be read.

peek_byte(Byte) :-
    current_stream(input, Number),
    next_byte(peek, '$stream'(Number), peek_byte/1, Byte).

peek_byte(Stream, Byte) :-
    next_byte(peek, Stream, peek_byte/2, Byte).

next_char(Action, Stream, Culprit, Char) :-
    (   var(Char)
    ->  true
    ;   (   is_character(Char)
        ;   Char == end_of_file
        )
    ->  true
    ;   refuse(Stream, type_error(in_character, Char), Culprit)
    ),
    next_item(Action, Stream, text, Culprit, Code),
    (   Code < 0
    ->  Char = end_of_file
    ;   '$atom'([Code], Char)
    ).

next_code(Action, Stream, Culprit, Code) :-
    (   var(Code)
    ->  true
    ;   \+ integer(Code)
    ->  refuse(Stream, type_error(integer, Code), Culprit)
    ;   (   is_character_code(Code)
        ;   Code =:= -1
        )
    ->  true
    ;   typed_stream(Stream, input, text, Culprit, _),
        raise(representation_error(in_character_code), Culprit)
    ),
    next_item(Action, Stream, text, Culprit, Code).

next_byte(Action, Stream, Culprit, Byte) :-
    (   var(Byte)
    ->  true
    ;   integer(Byte),
        Byte >= -1,
        Byte =< 255
    ->  true
    ;   refuse(Stream, type_error(in_byte, Byte), Culprit)
    ),
    next_item(Action, Stream, binary, Culprit, Byte).

next_item(Action, Stream, Type, Culprit, Item) :-
    typed_stream(Stream, input, Type, Culprit, Number),
    before_input(Number, Stream, Culprit),
    (   Action == peek
    ->  '$peek'(Number, Item)
    ;   '$get'(Number, Found),
        (   Found < 0
        ->  note_past_end(Number)
        ;   true
        ),
        Item = Found
    ).

% An unbound stream comes before any other fault.
refuse(Stream, Formal, Culprit) :-
    need(nonvar, Stream, Culprit),
    raise(Formal, Culprit).

%!  put_char(+Char) is det.
%!  put_char(+Stream, +Char) is det.
%
%   Writes a character.

put_char(Char) :-
    current_stream(output, Number),
    write_char('$stream'(Number), Char, put_char/1).

put_char(Stream, Char) :-
    write_char(Stream, Char, put_char/2).

write_char(Stream, Char, Culprit) :-
    (   is_character(Char)
    ->  text_output(Stream, Culprit, Number),
        '$put'(Number, Char)
    ;   need(nonvar, Char, Culprit),
        refuse(Stream, type_error(character, Char), Culprit)
    ).

%!  put_code(+Code) is det.
%!  put_code(+Stream, +Code) is det.
%
%   Writes the character with that code.

put_code(Code) :-
    current_stream(output, Number),
    write_code('$stream'(Number), Code, put_code/1).

put_code(Stream, Code) :-
    write_code(Stream, Code, put_code/2).

write_code(Stream, Code, Culprit) :-
    (   integer(Code)
    ->  text_output(Stream, Culprit, Number),
        need_code(Code, Culprit),
        '$put'(Number, code(Code))
    ;   need(nonvar, Code, Culprit),
        refuse(Stream, type_error(integer, Code), Culprit)
    ).

%!  put_byte(+Byte) is det.
%!  put_byte(+Stream, +Byte) is det.
%
%   Writes a byte to a binary stream.

put_byte(Byte) :-
    current_stream(output, Number),
    write_byte('$stream'(Number), Byte, put_byte/1).

put_byte(Stream, Byte) :-
    write_byte(Stream, Byte, put_byte/2).

write_byte(Stream, Byte, Culprit) :-
    (   integer(Byte),
        Byte >= 0,
        Byte =< 255
    ->  typed_stream(Stream, output, binary, Culprit, Number),
        '$put'(Number, code(Byte))
    ;   need(nonvar, Byte, Culprit),
        refuse(Stream, type_error(byte, Byte), Culprit)
    ).

%!  nl is det.
%!  nl(+Stream) is det.
%
%   Ends the line.

nl :-
    text_output(nl/0, Number),
    '$put'(Number, '\n').

nl(Stream) :-
    text_output(Stream, nl/1, Number),
    '$put'(Number, '\n').

%!  tab(+Count) is det.
%!  tab(+Stream, +Count) is det.
%
%   Writes as many spaces as the expression Count says.

tab(Count) :-
    text_output(tab/1, Number),
    put_spaces(Number, Count, tab/1).

tab(Stream, Count) :-
    text_output(Stream, tab/2, Number),
    put_spaces(Number, Count, tab/2).

put_spaces(Number, Expression, Culprit) :-
    Count is Expression,
    need(integer, Count, Culprit),
    forall(between(1, Count, _), '$put'(Number, ' ')).
