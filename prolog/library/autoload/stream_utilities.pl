% Less common predicates on streams and on the names of files.

:- module(stream_utilities,
          [ tmp_file_stream/3, get_single_char/1, peek_string/3, copy_stream_data/3, write_length/3, prompt1/1,
            same_file/2, prolog_to_os_filename/2, expand_file_search_path/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/text/text)).

%!  tmp_file_stream(+Encoding, -Path, -Stream) is det.
%!  tmp_file_stream(-Path, -Stream, +Options) is det.
%
%   Stream writes to Path, a new temporary file that is removed when the run ends. Encoding is also `text` or
%   `binary`. The options are encoding(Encoding) and extension(Extension).

tmp_file_stream(First, Second, Third) :-
    (   var(First)
    ->  need(list, Third, tmp_file_stream/3),
        new_temporary(Third, First, Second)
    ;   new_temporary([encoding(First)], Second, Third)
    ).

new_temporary(Options, Path, Stream) :-
    option(extension(Extension), Options, ''),
    option(encoding(Encoding), Options, text),
    (   memberchk(Encoding, [text, binary])
    ->  Choice = type(Encoding)
    ;   Choice = encoding(Encoding)
    ),
    tmp_file(stream, Stem),
    file_name_extension(Stem, Extension, Path),
    open(Path, write, Stream, [Choice]),
    at_halt(remove_if_there(Path)).

remove_if_there(Path) :-
    (   exists_file(Path)
    ->  delete_file(Path)
    ;   true
    ).

%!  get_single_char(-Code) is det.
%
%   Reads a line of the standard input. Code is its first character that is not a space, or -1 at the end.

get_single_char(Code) :-
    read_line_to_codes(user_input, Line),
    (   \+ is_list(Line)
    ->  Code = -1
    ;   member(Found, Line),
        Found > 32
    ->  Code = Found
    ;   Code = 0'\n
    ).

%!  prompt1(+Text) is det.
%
%   Shows Text as the prompt for the next input, if that comes from a terminal.

prompt1(Text) :-
    text_atom(Text, Atom, prompt1/1),
    (   stream_property(user_input, tty(true))
    ->  write(user_output, Atom)
    ;   true
    ).

%!  peek_string(+Stream, +Length, -String) is det.
%
%   String is the next Length characters, or as many as are left, of a Stream that can be repositioned.

peek_string(Stream, Length, String) :-
    stream_property(Stream, position(Position)),
    read_string(Stream, Length, Found),
    set_stream_position(Stream, Position),
    String = Found.

%!  copy_stream_data(+From, +To, +Length) is det.
%
%   Copies Length characters or bytes, or as many as are left.

copy_stream_data(From, To, Length) :-
    need(natural, Length, copy_stream_data/3),
    directed_stream(From, input, copy_stream_data/3, Source),
    directed_stream(To, output, copy_stream_data/3, Sink),
    copy_some(Length, Source, Sink).

copy_some(Length, Source, Sink) :-
    (   Length > 0,
        '$get'(Source, Code),
        Code >= 0
    ->  '$put'(Sink, code(Code)),
        Less is Length - 1,
        copy_some(Less, Source, Sink)
    ;   true
    ).

%!  write_length(@Term, -Length, +Options) is semidet.
%
%   write_term/2 with Options would write Length characters. Fails if that is above the option max_length(Most).

write_length(Term, Length, Options) :-
    need(list, Options, write_length/3),
    select_option(max_length(Most), Options, Others, inf),
    captured_codes(write_term(Term, Others), Codes),
    length(Codes, Length),
    Length =< Most.

%!  same_file(+Left, +Right) is semidet.
%
%   The two paths lead to one file, once links are followed.

same_file(Left, Right) :-
    maplist(real_path, [Left, Right], [Path, Path]).

real_path(Text, Path) :-
    text_atom(Text, Atom, same_file/2),
    '$os'(absolute, Atom, Path).

%!  prolog_to_os_filename(?Path, ?Native) is semidet.
%
%   The two are the same text, since every system takes paths with forward slashes.

prolog_to_os_filename(Path, Native) :-
    (   var(Path)
    ->  text_atom(Native, Path, prolog_to_os_filename/2)
    ;   text_atom(Path, Native, prolog_to_os_filename/2)
    ).

%!  expand_file_search_path(+Specification, -Path) is nondet.
%
%   Path is one of the absolute paths that Alias(Name) may mean by file_search_path/2.

expand_file_search_path(Specification, Path) :-
    absolute_file_name(Specification, Path, [solutions(all), file_errors(fail)]).
