% library(strings): text of several lines. Without `--with swi`, a string is an atom.

:- module(text_lines, [dedent_lines/3, indent_lines/3, indent_lines/4]).

:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/text/text)).

:- meta_predicate(indent_lines(1, +, +, -)).

%!  dedent_lines(+Text, -String, +Options) is det.
%
%   String is Text without the indentation that all its lines share. Lines that are blank become empty.
%   The option chars(Text) says what indentation is made of, by default spaces and tabs.

dedent_lines(Text, String, Options) :-
    option(chars(Chars), Options, ' \t'),
    text_codes(Chars, Pads, dedent_lines/3),
    text_lines(Text, Lines, dedent_lines/3),
    convlist(indentation(Pads), Lines, Widths),
    (   min_list(Widths, Least)
    ->  true
    ;   Least = 0
    ),
    maplist(dedented(Pads, Least), Lines, Dedented),
    lines_string(Dedented, String).

% Fails on a blank line.
indentation(Pads, Line, Width) :-
    atom_codes(Line, Codes),
    without_leading(Codes, Pads, [_|Rest]),
    atom_length(Line, Length),
    length(Rest, After),
    Width is Length - After - 1.

dedented(Pads, Width, Line, Rest) :-
    (   indentation(Pads, Line, _)
    ->  sub_atom(Line, Width, _, 0, Rest)
    ;   Rest = ''
    ).

%!  indent_lines(+Prefix, +Text, -String) is det.
%!  indent_lines(:Filter, +Prefix, +Text, -String) is det.
%
%   String is Text with Prefix before each line that is not blank, or for which Filter holds.

indent_lines(Prefix, Text, String) :-
    indent_lines(is_filled, Prefix, Text, String).

indent_lines(Filter, Prefix, Text, String) :-
    text_atom(Prefix, Atom, indent_lines/4),
    text_lines(Text, Lines, indent_lines/4),
    maplist(indented(Filter, Atom), Lines, Indented),
    lines_string(Indented, String).

is_filled(String) :-
    text_atom(String, Line, indent_lines/3),
    indentation(` \t`, Line, _).

indented(Filter, Prefix, Line, Indented) :-
    lines_string([Line], String),
    (   call(Filter, String)
    ->  atom_concat(Prefix, Line, Indented)
    ;   Indented = Line
    ).

text_lines(Text, Lines, Culprit) :-
    text_atom(Text, Atom, Culprit),
    atomic_list_concat(Lines, '\n', Atom).

lines_string(Lines, String) :-
    atomic_list_concat(Lines, '\n', Atom),
    atom_codes(Atom, Codes),
    codes_as(string, Codes, String).
