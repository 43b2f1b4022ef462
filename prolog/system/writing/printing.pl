% Writes any term, by giving syntax/writer.pl a finite term and a name for each variable.

:- module(printing,
          [ put_term/3, put_plain/2, put_pieces/2, pieces_codes/2, pieces_atom/2, options_pieces/3,
            options_pieces//2, plain_pieces//1, quoted_pieces//1, canonical_pieces//1, full_stop/2
          ]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/writer)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/settings)).
:- use_module(depth_limit).
:- use_module(notations).
:- use_module(variable_naming).
:- use_module(write_options).

%!  put_term(+Number, +Term, +Options) is det.
%
%   Writes Term to the stream with that Number. See options_pieces/3.

put_term(Number, Term, Options) :-
    options_pieces(Term, Options, Pieces, []),
    put_pieces(Pieces, Number).

%!  put_plain(+Number, +Term) is det.
%
%   Writes Term as write/1 does.

put_plain(Number, Term) :-
    (   atomic(Term)
    ->  '$put'(Number, Term)
    ;   plain_pieces(Term, Pieces, []),
        put_pieces(Pieces, Number)
    ).

%!  put_pieces(+Pieces, +Number) is det.
%
%   Writes a list of atoms, numbers and codes(Codes).

put_pieces(Pieces, Number) :-
    (   Pieces == []
    ->  true
    ;   '$put'(Number, Pieces)
    ).

%!  pieces_codes(+Pieces, -Codes) is det.
%!  pieces_atom(+Pieces, -Atom) is det.
%
%   The text that put_pieces/2 would write.

pieces_codes(Pieces, Codes) :-
    '$open'([], memory, false, Number),
    put_pieces(Pieces, Number),
    '$close'(Number, Codes).

pieces_atom(Pieces, Atom) :-
    '$concat'(Pieces, Atom).

%!  plain_pieces(+Term)// is det.
%!  quoted_pieces(+Term)// is det.
%!  canonical_pieces(+Term)// is det.
%
%   The text of Term as write/1, writeq/1 or write_canonical/1 has it.

plain_pieces(Term) -->
    (   { atomic(Term) }
    ->  [Term]
    ;   styled_pieces(Term, style(user, false, false, true, ',', _))
    ).

quoted_pieces(Term) -->
    styled_pieces(Term, style(user, true, false, true, ',', _)).

canonical_pieces(Term) -->
    (   { setting(swi_syntax, true) }
    ->  { finite_term(Term, 0, Finite),
          letter_names(Finite, _, Given),
          '$variables'(Finite, Variables),
          variable_texts(Variables, Given, Names)
        },
        term_pieces(Finite, Names, 1200, style(user, true, only, false, ',', _))
    ;   styled_pieces(Term, style(user, true, true, false, ',', _))
    ).

styled_pieces(Term, Style) -->
    { (   '$acyclic'(Term)
      ->  Finite = Term
      ;   finite_term(Term, 0, Finite)
      ),
      '$variables'(Finite, Variables),
      variable_texts(Variables, [], Names)
    },
    (   { Style = style(_, _, false, _, _, _) }
    ->  noted_pieces(written, Finite, Names, 1200, Style)
    ;   term_pieces(Finite, Names, 1200, Style)
    ).

%!  options_pieces(+Term, +Options, -Pieces) is det.
%!  options_pieces(+Term, +Options)// is det.
%
%   Pieces is the text of Term. Options are those of write_term/2, already checked, and `shown` for
%   a term that is meant for the user's eyes, as one that is portrayed is.

options_pieces(Term, Options, Pieces) :-
    options_pieces(Term, Options, Pieces, []).

options_pieces(Term, Options, Pieces, Tail) :-
    write_choices(Options, choices(Depth, Given0, Priority, IsPortrayed, IsShown, IgnoresOps), Style),
    finite_term(Term, Depth, Finite),
    (   IsPortrayed == true,
        '$predicate'(portray, 1, _, _, Count),
        Count > 0
    ->  portrayed(Finite, Shown, Given, Given0)
    ;   Shown = Finite,
        Given = Given0
    ),
    '$variables'(Shown, Variables),
    variable_texts(Variables, Given, Names),
    (   IgnoresOps == true
    ->  term_pieces(Shown, Names, Priority, Style, Pieces, Tail)
    ;   IsShown == true
    ->  noted_pieces(shown, Shown, Names, Priority, Style, Pieces, Tail)
    ;   noted_pieces(written, Shown, Names, Priority, Style, Pieces, Tail)
    ).

% A part that the program's portray/1 writes gives way to a variable whose name is that text.
portrayed(Term, Shown) -->
    (   { var(Term) }
    ->  { Shown = Term }
    ;   { captured_codes(\+ \+ user:portray(Term), Codes) }
    ->  [codes(Codes) = Shown]
    ;   { Term = [_|_] }
    ->  portrayed_list(Term, Shown)
    ;   { Term =.. [Name|Arguments],
          Name \== '$VAR'
        }
    ->  portrayed_list(Arguments, Parts),
        { Shown =.. [Name|Parts] }
    ;   { Shown = Term }
    ).

portrayed_list(List, Shown) -->
    (   { nonvar(List),
          List = [Head|Tail]
        }
    ->  { Shown = [First|Rest] },
        portrayed(Head, First),
        portrayed_list(Tail, Rest)
    ;   { List == [] }
    ->  { Shown = [] }
    ;   portrayed(List, Shown)
    ).

%!  full_stop(+Pieces, -Stop) is det.
%
%   Stop ends the clause whose text is Pieces. It has a space if it would otherwise join a symbol.

full_stop(Pieces, Stop) :-
    (   last(Pieces, Last),
        atom(Last),
        '$codes'(Last, Codes),
        last(Codes, Code),
        code_class(Code, symbol)
    ->  Stop = ' .'
    ;   Stop = '.'
    ).
