% Formatted output.

:- module(format, [format/1, format/2, format/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/printing)).
:- use_module(hornstrap(system/stream_table)).

%!  format(+Format) is det.
%!  format(+Format, +Arguments) is det.
%!  format(+Stream, +Format, +Arguments) is det.
%
%   Writes the text Format, in which `~w`, `~q`, `~a`, `~d` and `~s` stand for the next argument,
%   `~n` for a new line and `~~` for a tilde.

format(Format) :-
    format(Format, []).

format(Format, Arguments) :-
    current_output(Stream),
    format(Stream, Format, Arguments).

format(Stream, Format, Given) :-
    directed_stream(Stream, output, format/3, Number),
    (   atom(Format)
    ->  '$codes'(Format, Codes)
    ;   Codes = Format
    ),
    (   is_list(Given)
    ->  Arguments = Given
    ;   Arguments = [Given]
    ),
    (   formatted(Codes, Arguments, Pieces)
    ->  put_pieces(Pieces, Number)
    ;   raise(format('the directives do not fit the arguments'), format/3)
    ).

formatted([], [], []).
formatted([Code|Codes], Arguments0, Pieces) :-
    (   Code =:= 0'~
    ->  Codes = [Letter|Rest],
        directive(Letter, Arguments0, Arguments, Own),
        append(Own, More, Pieces),
        formatted(Rest, Arguments, More)
    ;   Pieces = [code(Code)|More],
        formatted(Codes, Arguments0, More)
    ).

directive(0'n, Arguments, Arguments, ['\n']).
directive(0'~, Arguments, Arguments, [~]).
directive(0'a, [Atom|Arguments], Arguments, [Atom]).
directive(0'd, [Integer|Arguments], Arguments, [Integer]).
directive(0's, [Codes|Arguments], Arguments, [codes(Codes)]).
directive(0'w, [Term|Arguments], Arguments, Pieces) :-
    options_pieces(Term, [numbervars(true)], Pieces).
directive(0'q, [Term|Arguments], Arguments, Pieces) :-
    options_pieces(Term, [quoted(true), numbervars(true)], Pieces).
