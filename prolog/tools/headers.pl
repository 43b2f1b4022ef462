% Reads the `%!` headers of one of the system's own files.
%
% A header is a run of lines such as `%!  name(+In, -Out) is det.`, and then the comment lines that follow.
% It is read as text, so that it needs no operator to be declared. A head is written as Name,
% Name(Arguments), either of them with `//`, `Left Name Right`, or `Name Operand`.

:- module(headers, [file_headers/3]).

:- use_module(hornstrap(base/host)).

%!  file_headers(+Path, -Purpose, -Headers) is det.
%
%   Purpose is the first paragraph of the file's opening comment, and Headers is a list of
%   header(Usages, Text). A usage is Name/Arity-Line, or malformed-Line if it lacks a mode or a
%   determinism. Purpose and Text are lists of lines, and a line is an atom.

file_headers(Path, Purpose, Headers) :-
    open_source(Path, Stream),
    source_lines(Stream, Lines),
    close_source(Stream),
    phrase(commented('% ', Purpose), Lines, _),
    phrase(headers(Headers), Lines).

source_lines(Stream, Lines) :-
    (   line_codes(Stream, Codes)
    ->  atom_codes(Line, Codes),
        Lines = [Line|Later],
        source_lines(Stream, Later)
    ;   Lines = []
    ).

line_codes(Stream, Codes) :-
    '$get'(Stream, Code),
    Code >= 0,
    rest_of_line(Code, Stream, Codes).

rest_of_line(Code, Stream, Codes) :-
    (   Code =\= 0'\n,
        Code >= 0
    ->  Codes = [Code|Later],
        '$get'(Stream, Next),
        rest_of_line(Next, Stream, Later)
    ;   Codes = []
    ).

% The lines that begin with Prefix, without it.
commented(Prefix, Texts) -->
    (   [Line],
        { atom_concat(Prefix, Text, Line) }
    ->  { Texts = [Text|Later] },
        commented(Prefix, Later)
    ;   { Texts = [] }
    ).

headers(Headers) -->
    commented('%!  ', Lines),
    (   { Lines \== [] }
    ->  paragraphs(Text),
        { maplist(usage, Lines, Usages),
          Headers = [header(Usages, Text)|Later]
        },
        headers(Later)
    ;   [_]
    ->  headers(Headers)
    ;   { Headers = [] }
    ).

paragraphs(Text) -->
    (   ['%']
    ->  commented('%   ', Lines),
        paragraphs(Later),
        {   Later == []
        ->  Text = Lines
        ;   append(Lines, [''|Later], Text)
        }
    ;   { Text = [] }
    ).

usage(Line, Subject-Line) :-
    (   member(Ending, [' is det.', ' is semidet.', ' is nondet.', ' is multi.', ' is failure.', ' is erroneous.']),
        atom_concat(Head, Ending, Line),
        atom_codes(Head, Codes),
        head_indicator(Codes, Indicator)
    ->  Subject = Indicator
    ;   Subject = malformed
    ).

head_indicator(Codes, Name/Arity) :-
    (   append(Plain, "//", Codes),
        Plain \== []
    ->  Extra = 2
    ;   Plain = Codes,
        Extra = 0
    ),
    outer_parts(Plain, 32, Words),
    head_parts(Words, Written, Arguments),
    maplist(has_mode, Arguments),
    length(Arguments, Given),
    Arity is Given + Extra,
    (   append([0'\'|Inner], "'", Written)
    ->  atom_codes(Name, Inner)
    ;   atom_codes(Name, Written)
    ).

head_parts([Left, Name, Right], Name, [Left, Right]).
head_parts([Name, Operand], Name, [Operand]).
head_parts([Word], Name, Arguments) :-
    (   append(Name, [0'(|Rest], Word)
    ->  append(Inner, ")", Rest),
        outer_parts(Inner, 0',, Arguments)
    ;   Name = Word,
        Arguments = []
    ).

has_mode([Code|Codes]) :-
    (   Code == 32
    ->  has_mode(Codes)
    ;   memberchk(Code, "+-?:@!")
    ).

% Parts are Codes divided at each Separator that is outside all brackets.
outer_parts(Codes, Separator, [Part|Parts]) :-
    outer_parts(Codes, Separator, 0, Part, Parts).

outer_parts([], _, 0, [], []).
outer_parts([Code|Codes], Separator, Depth0, Part, Parts) :-
    (   Code == Separator,
        Depth0 == 0
    ->  Part = [],
        outer_parts(Codes, Separator, Parts)
    ;   (   memberchk(Code, "([{")
        ->  Depth is Depth0 + 1
        ;   memberchk(Code, ")]}")
        ->  Depth is Depth0 - 1
        ;   Depth = Depth0
        ),
        Part = [Code|Rest],
        outer_parts(Codes, Separator, Depth, Rest, Parts)
    ).
