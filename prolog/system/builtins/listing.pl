% Writing clauses as source text.

:- module(listing, [portray_clause/1, portray_clause/2, portray_clause/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/clause_layout)).
:- use_module(hornstrap(system/printing)).
:- use_module(hornstrap(system/stream_table)).

%!  portray_clause(@Clause) is det.
%!  portray_clause(+Stream, @Clause) is det.
%!  portray_clause(+Stream, @Clause, +Options) is det.
%
%   Writes Clause so that it reads back: one goal a line, with variables named `A`, `B` and so on, or
%   `_` if they occur once, and a full stop. Options may have variable_names(Pairs) and module(Module).

portray_clause(Clause) :-
    text_output(portray_clause/1, Number),
    put_clause(Number, Clause, [numbervars(true)]).

portray_clause(Stream, Clause) :-
    text_output(Stream, portray_clause/2, Number),
    put_clause(Number, Clause, [numbervars(true)]).

portray_clause(Stream, Clause, Options) :-
    text_output(Stream, portray_clause/3, Number),
    with_output_to(codes(_), write_term([], Options)),
    append(Options, [numbervars(true)], AllOptions),
    put_clause(Number, Clause, AllOptions).

put_clause(Number, Clause, Options) :-
    clause_pieces(Clause, Options, Pieces),
    put_pieces(Pieces, Number).
