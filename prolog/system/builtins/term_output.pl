% Writing terms.

:- module(term_output, [write/1, write/2, writeln/1, writeq/1, writeq/2, write_canonical/1, write_term/2, write_term/3]).

:- use_module(hornstrap(system/printing)).
:- use_module(hornstrap(system/stream_table)).

%!  write(@Term) is det.
%!  write(+Stream, @Term) is det.
%
%   Writes Term with operators and without quotes.

write(Term) :-
    write_term(Term, [numbervars(true)]).

write(Stream, Term) :-
    write_term(Stream, Term, [numbervars(true)]).

%!  writeln(@Term) is det.
%
%   Writes Term as write/1 does, and ends the line.

writeln(Term) :-
    write(Term),
    nl.

%!  writeq(@Term) is det.
%!  writeq(+Stream, @Term) is det.
%
%   Writes Term with operators, and with quotes where it needs them to read back.

writeq(Term) :-
    write_term(Term, [quoted(true), numbervars(true)]).

writeq(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), numbervars(true)]).

%!  write_canonical(@Term) is det.
%
%   Writes Term with quotes and without operators.

write_canonical(Term) :-
    write_term(Term, [quoted(true), ignore_ops(true)]).

%!  write_term(@Term, +Options) is det.
%!  write_term(+Stream, @Term, +Options) is det.
%
%   Writes Term as Options say.

write_term(Term, Options) :-
    current_stream(output, Number),
    put_term(Number, Term, Options).

write_term(Stream, Term, Options) :-
    directed_stream(Stream, output, write_term/3, Number),
    put_term(Number, Term, Options).
