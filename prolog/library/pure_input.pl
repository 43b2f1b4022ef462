% Parses a file or a stream with grammar rules. The text is read whole before it is parsed.

:- module(pure_input, [phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +),
    units_to_end(1, -).

%!  phrase_from_file(:Body, +File) is nondet.
%!  phrase_from_file(:Body, +File, +Options) is nondet.
%
%   Body describes the codes of File. Options are those of open/4; with type(binary), it describes the bytes.

phrase_from_file(Body, File) :-
    phrase_from_file(Body, File, []).

phrase_from_file(Body, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), remaining_input(Stream, Codes), close(Stream)),
    phrase(Body, Codes).

%!  phrase_from_stream(:Body, +Stream) is nondet.
%
%   Body describes the codes that remain in Stream.

phrase_from_stream(Body, Stream) :-
    remaining_input(Stream, Codes),
    phrase(Body, Codes).

remaining_input(Stream, Codes) :-
    (   stream_property(Stream, type(binary))
    ->  units_to_end(get_byte(Stream), Codes)
    ;   units_to_end(get_code(Stream), Codes)
    ).

units_to_end(Get, Units) :-
    call(Get, Unit),
    (   Unit < 0
    ->  Units = []
    ;   Units = [Unit|Later],
        units_to_end(Get, Later)
    ).
