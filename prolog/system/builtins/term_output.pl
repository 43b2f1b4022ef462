% Writing terms.

:- module(term_output,
          [ write/1, write/2, writeln/1, writeln/2, writeq/1, writeq/2, print/1, print/2,
            write_canonical/1, write_canonical/2, write_term/2, write_term/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/writing/printing)).

%!  write(@Term) is det.
%!  write(+Stream, @Term) is det.
%
%   Writes Term with operators and without quotes.

write(Term) :-
    text_output(write/1, Number),
    put_plain(Number, Term).

write(Stream, Term) :-
    text_output(Stream, write/2, Number),
    put_plain(Number, Term).

%!  writeln(@Term) is det.
%!  writeln(+Stream, @Term) is det.
%
%   Writes Term as write/1 does, and ends the line.

writeln(Term) :-
    text_output(writeln/1, Number),
    put_plain(Number, Term),
    '$put'(Number, '\n').

writeln(Stream, Term) :-
    text_output(Stream, writeln/2, Number),
    put_plain(Number, Term),
    '$put'(Number, '\n').

%!  writeq(@Term) is det.
%!  writeq(+Stream, @Term) is det.
%
%   Writes Term with operators, and with quotes where it needs them to read back.

writeq(Term) :-
    text_output(writeq/1, Number),
    quoted_pieces(Term, Pieces, []),
    put_pieces(Pieces, Number).

writeq(Stream, Term) :-
    text_output(Stream, writeq/2, Number),
    quoted_pieces(Term, Pieces, []),
    put_pieces(Pieces, Number).

%!  print(@Term) is det.
%!  print(+Stream, @Term) is det.
%
%   As writeq/1, but offers Term and each of its parts to the program's portray/1 first. If that
%   succeeds, what it wrote stands for the part.

print(Term) :-
    text_output(print/1, Number),
    put_term(Number, Term, [portray(true), quoted(true), numbervars(true)]).

print(Stream, Term) :-
    text_output(Stream, print/2, Number),
    put_term(Number, Term, [portray(true), quoted(true), numbervars(true)]).

%!  write_canonical(@Term) is det.
%!  write_canonical(+Stream, @Term) is det.
%
%   Writes Term with quotes and without operators, so that it reads back whatever the operators are.

write_canonical(Term) :-
    text_output(write_canonical/1, Number),
    canonical_pieces(Term, Pieces, []),
    put_pieces(Pieces, Number).

write_canonical(Stream, Term) :-
    text_output(Stream, write_canonical/2, Number),
    canonical_pieces(Term, Pieces, []),
    put_pieces(Pieces, Number).

%!  write_term(@Term, +Options) is det.
%!  write_term(+Stream, @Term, +Options) is det.
%
%   Writes Term as Options say. These take `true` or `false`: quoted, ignore_ops, numbervars, portray,
%   fullstop and nl. The others are variable_names(Pairs), max_depth(Depth), priority(Priority),
%   spacing(next_argument) and module(Module), whose operators are used.

write_term(Term, Options) :-
    current_stream(output, Number),
    write_with_options('$stream'(Number), Term, Options, write_term/2).

write_term(Stream, Term, Options) :-
    write_with_options(Stream, Term, Options, write_term/3).

write_with_options(Stream, Term, Given, Culprit) :-
    need(nonvar, Stream, Culprit),
    need_bound_options(Given, Culprit),
    need_options(Given, option_verdict, write_option, Culprit),
    text_output(Stream, Culprit, Number),
    reverse(Given, Options),                    % of two options that disagree, the last counts
    options_pieces(Term, Options, Pieces),
    put_pieces(Pieces, Number),
    (   is_chosen(fullstop(_), Options)
    ->  full_stop(Pieces, Stop),
        '$put'(Number, Stop),
        Ending = ' '
    ;   Ending = ''
    ),
    (   is_chosen(nl(_), Options)
    ->  '$put'(Number, '\n')
    ;   '$put'(Number, Ending)
    ).

is_chosen(Option, Options) :-
    memberchk(Option, Options),
    '$arg'(1, Option, true).

option_verdict(Option, Verdict) :-
    '$functor'(Option, Name, 1),
    option_type(Name, Type),
    '$arg'(1, Option, Value),
    (   var(Value)
    ->  Verdict = unbound
    ;   value_verdict(Type, Value, Verdict)
    ).

option_type(quoted, boolean).
option_type(ignore_ops, boolean).
option_type(numbervars, boolean).
option_type(variable_names, names).
option_type(portray, boolean).
option_type(cycles, boolean).
option_type(fullstop, boolean).
option_type(nl, boolean).
option_type(max_depth, natural).
option_type(priority, priority).
option_type(module, atom).
option_type(spacing, spacing).

value_verdict(boolean, Value, Verdict) :-
    choice_verdict(Value, [true, false], Verdict).
value_verdict(spacing, Value, Verdict) :-
    choice_verdict(Value, [standard, next_argument], Verdict).
value_verdict(natural, Value, valid) :-
    integer(Value),
    Value >= 0.
value_verdict(priority, Value, valid) :-
    integer(Value),
    between(0, 1200, Value).
value_verdict(atom, Value, valid) :-
    atom(Value).
value_verdict(names, Pairs, Verdict) :-
    '$skip_list'(Pairs, _, End),
    (   var(End)
    ->  Verdict = unbound
    ;   End == [],
        pairs_verdict(Pairs, Verdict)
    ).

pairs_verdict([], valid).
pairs_verdict([Pair|Pairs], Verdict) :-
    (   var(Pair)
    ->  Verdict = unbound
    ;   Pair = (Name = _),
        (   var(Name)
        ->  Verdict = unbound
        ;   atom(Name),
            pairs_verdict(Pairs, Verdict)
        )
    ).
