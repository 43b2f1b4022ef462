% Reading whole lines, streams and files. Without `--with swi`, a string is an atom.

:- module(readutil,
          [ read_line_to_codes/2, read_line_to_codes/3, read_line_to_string/2,
            read_stream_to_codes/2, read_stream_to_codes/3, read_string/3, read_string/5,
            read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3, copy_stream_data/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/text/text)).

%!  read_line_to_codes(+Stream, ?Line) is semidet.
%
%   Line is the codes of the next line, without its LF or CRLF. At the end it is `end_of_file`.

read_line_to_codes(Stream, Line) :-
    next_line(Stream, read_line_to_codes/2, codes, Line).

%!  read_line_to_string(+Stream, ?Line) is semidet.
%
%   As read_line_to_codes/2, but Line is a string.

read_line_to_string(Stream, Line) :-
    next_line(Stream, read_line_to_string/2, string, Line).

next_line(Stream, Culprit, Form, Line) :-
    readable(Stream, Culprit, Number),
    whole_line(Number, Whole, []),
    (   Whole == []
    ->  note_past_end(Number),
        Line = end_of_file
    ;   without_line_end(Whole, Codes),
        codes_as(Form, Codes, Line)
    ).

readable(Stream, Culprit, Number) :-
    directed_stream(Stream, input, Culprit, Number),
    before_input(Number, Stream, Culprit).

whole_line(Number, Codes, Tail) :-
    '$peek'(Number, Next),
    (   Next < 0
    ->  '$get'(Number, _),
        Codes = Tail
    ;   '$read_chunk'(Number, [Code|Chunk], _, _),
        rest_of_line(Chunk, Code, Number, Codes, Tail)
    ).

rest_of_line([], Last, Number, [Last|Codes], Tail) :-
    (   Last =:= 0'\n
    ->  Codes = Tail
    ;   whole_line(Number, Codes, Tail)
    ).
rest_of_line([Next|Chunk], Code, Number, [Code|Codes], Tail) :-
    rest_of_line(Chunk, Next, Number, Codes, Tail).

without_line_end([], []).
without_line_end([Code|Whole], Codes) :-
    (   Code =:= 0'\n
    ->  Codes = []
    ;   Code =:= 0'\r,
        Whole == [0'\n]
    ->  Codes = []
    ;   Codes = [Code|More],
        without_line_end(Whole, More)
    ).

%!  read_line_to_codes(+Stream, ?Codes, ?Tail) is semidet.
%
%   Codes is the next line with its new line, and then Tail. If the stream ends first, Tail is `[]`.

read_line_to_codes(Stream, Codes, Tail) :-
    readable(Stream, read_line_to_codes/3, Number),
    whole_line(Number, Line, []),
    (   last(Line, 0'\n)
    ->  append(Line, Tail, Codes)
    ;   Codes-Tail = Line-[]
    ).

%!  read_stream_to_codes(+Stream, ?Codes) is semidet.
%!  read_stream_to_codes(+Stream, ?Codes, ?Tail) is semidet.
%
%   Codes is all that is left of Stream, and then Tail.

read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    readable(Stream, read_stream_to_codes/3, Number),
    remaining_codes(Number, Found, Tail),
    Codes = Found.

remaining_codes(Number, Codes, Tail) :-
    '$read_chunk'(Number, Chunk, _, _),
    (   Chunk == []
    ->  Codes = Tail
    ;   append(Chunk, More, Codes),
        remaining_codes(Number, More, Tail)
    ).

%!  read_string(+Stream, ?Length, ?String) is semidet.
%
%   String is the next Length characters, or fewer at the end. With Length unbound it is all that is left.

read_string(Stream, Length, String) :-
    readable(Stream, read_string/3, Number),
    (   var(Length)
    ->  remaining_codes(Number, Codes, []),
        length(Codes, Length)
    ;   need(natural, Length, read_string/3),
        counted_codes(Length, Number, Codes)
    ),
    codes_as(string, Codes, String).

counted_codes(Count, Number, Codes) :-
    (   Count > 0,
        '$get'(Number, Code),
        Code >= 0
    ->  Codes = [Code|More],
        Less is Count - 1,
        counted_codes(Less, Number, More)
    ;   Codes = []
    ).

%!  read_string(+Stream, +Separators, +Padding, ?Separator, ?String) is semidet.
%
%   String is the text up to the next of the characters Separators, without those of Padding at either
%   end. Separator is the code that ended it, or -1.

read_string(Stream, Separators, Padding, Separator, String) :-
    readable(Stream, read_string/5, Number),
    text_codes(Separators, Stops, read_string/5),
    text_codes(Padding, Pads, read_string/5),
    codes_until([-1|Stops], Number, Codes0, Stop),
    without_leading(Codes0, Pads, Codes1),
    reverse(Codes1, Codes2),
    without_leading(Codes2, Pads, Codes3),
    reverse(Codes3, Codes),
    Separator = Stop,
    codes_as(string, Codes, String).

codes_until(Stops, Number, Codes, Stop) :-
    '$get'(Number, Code),
    (   memberchk(Code, Stops)
    ->  Codes = [],
        Stop = Code
    ;   Codes = [Code|More],
        codes_until(Stops, Number, More, Stop)
    ).

%!  copy_stream_data(+Input, +Output) is det.
%
%   Writes all that is left of Input to Output.

copy_stream_data(Input, Output) :-
    readable(Input, copy_stream_data/2, From),
    directed_stream(Output, output, copy_stream_data/2, To),
    copy_chunks(From, To).

copy_chunks(From, To) :-
    '$read_chunk'(From, Chunk, _, _),
    (   Chunk == []
    ->  true
    ;   '$put'(To, codes(Chunk)),
        copy_chunks(From, To)
    ).

%!  read_file_to_codes(+File, ?Codes, +Options) is semidet.
%!  read_file_to_string(+File, ?String, +Options) is semidet.
%
%   Gives all the text of File. Options are those of open/4, and tail(Tail) for the end of Codes.

read_file_to_codes(File, Codes, Options) :-
    with_file(File, Options, read_file_to_codes/3, Tail, Stream, read_stream_to_codes(Stream, Codes, Tail)).

read_file_to_string(File, String, Options) :-
    with_file(File, Options, read_file_to_string/3, [], Stream, read_stream_to_codes(Stream, Codes)),
    codes_as(string, Codes, String).

%!  read_file_to_terms(+File, ?Terms, +Options) is semidet.
%
%   Terms is all the terms of File. Options are those of open/4, the module/1, double_quotes/1 and
%   syntax_errors/1 of read_term/3, and tail(Tail) for the end of Terms.

read_file_to_terms(File, Terms, Options) :-
    need(list, Options, read_file_to_terms/3),
    include(is_named([module, double_quotes, syntax_errors]), Options, ReadOptions),
    with_file(File, Options, read_file_to_terms/3, Tail, Stream, remaining_terms(Stream, ReadOptions, Found, Tail)),
    Terms = Found.

remaining_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|More],
        remaining_terms(Stream, Options, More, Tail)
    ).

:- meta_predicate
    with_file(+, +, +, ?, -, 0).

with_file(File, Options, Culprit, Tail, Stream, Goal) :-
    need_bound_options(Options, Culprit),
    option_value(tail(Tail), Options, []),
    include(is_named([encoding, bom, type]), Options, OpenOptions),
    setup_call_cleanup(open(File, read, Stream, OpenOptions), once(Goal), close(Stream)).

is_named(Names, Option) :-
    '$functor'(Option, Name, 1),
    memberchk(Name, Names).
