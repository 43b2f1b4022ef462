% Opens a program's file as people save it: UTF-8 with or without a byte-order mark, UTF-16 with one,
% or Windows-1252, with any kind of line end. Plain UTF-8 is read by the kernel with no decoder between.

:- module(source_text, [open_source_file/3, declare_encoding/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(file_access).

%!  open_source_file(+Path, -Number, -Warnings) is det.
%
%   Number is a kernel stream on the text of the file at Path. Warnings is a list of messages.

open_source_file(Path, Number, Warnings) :-
    on_file('$open'(Path, read, false, Number), open, source_sink, Path, _),
    catch(on_file(choose_decoder(Number, Path, Warnings), open, source_sink, Path, _),
          Ball,
          ( '$close'(Number, _),
            throw(Ball)
          )).

choose_decoder(Number, Path, Warnings) :-
    (   can_seek(Number)
    ->  Kind = file
    ;   Kind = pipe
    ),
    (   byte_order_mark(Number, Encoding)
    ->  Content = marked(Encoding)
    ;   '$peek'(Number, 0)
    ->  Content = binary
    ;   Kind == file,
        '$service'(encodings, content(Path), Found)
    ->  Content = Found
    ;   Content = utf8
    ),
    content_decoder(Content, Number, Path, Warnings).

content_decoder(plain, _, _, []).
content_decoder(utf8, Number, _, []) :-
    set_encoding(Number, utf8, true).
content_decoder(marked(Encoding), Number, _, []) :-
    set_encoding(Number, Encoding, true).
content_decoder(other, Number, Path, Warnings) :-
    set_encoding(Number, cp1252, true),
    (   declares_encoding(Number)
    ->  Warnings = []
    ;   Warnings = [not_utf8(Path)]
    ),
    '$seek'(Number, 0, 0, 1, 0).
content_decoder(binary, _, Path, _) :-
    throw(error(permission_error(open, source_sink, Path), context(_, 'it is binary data, not Prolog text'))).

declares_encoding(Number) :-
    '$read_chunk'(Number, Codes, _, _),
    (   Codes = [0':, 0'-|Rest],
        '$atom'(Rest, Line),
        '$find'(Line, 'encoding(', 0, _)
    ->  true
    ;   Codes \== [],
        declares_encoding(Number)
    ).

%!  declare_encoding(+Number, +Name) is det.
%
%   Obeys the directive encoding(Name) in the source that is being read from the stream Number. UTF-16
%   is known from its mark, or else the directive could not have been read.

declare_encoding(Number, Name) :-
    need(atom, Name, encoding/1),
    (   known_encoding(Name, Encoding)
    ->  (   (   is_wide(Encoding)
            ;   wide_source(Number)
            )
        ->  true
        ;   set_encoding(Number, Encoding, true)
        )
    ;   raise(domain_error(encoding, Name), encoding/1)
    ).

is_wide(utf16be).
is_wide(utf16le).

% Every character so far took at least two bytes.
wide_source(Number) :-
    '$position'(Number, Bytes, Characters, _, _),
    Bytes >= 2 * Characters.
