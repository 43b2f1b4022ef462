% Reading terms.

:- module(term_input, [read/1, read/2, read_term/2, read_term/3, atom_to_term/3, term_to_atom/2]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/stream_table)).

%!  read(?Term) is semidet.
%!  read(+Stream, ?Term) is semidet.
%
%   Reads a term and its full stop. At the end of the stream, Term is `end_of_file`.

read(Term) :-
    read_term(Term, []).

read(Stream, Term) :-
    read_term(Stream, Term, []).

%!  read_term(?Term, +Options) is semidet.
%!  read_term(+Stream, ?Term, +Options) is semidet.
%
%   As read/2. The option variable_names(Names) gives a pair Name = Variable for each variable.

read_term(Term, Options) :-
    current_input(Stream),
    read_term(Stream, Term, Options).

read_term(Stream, Term, Options) :-
    directed_stream(Stream, input, read_term/3, Number),
    current_syntax(user, Syntax),
    read_clause_from(stream(Number), Syntax, Reading),
    reading_term(Reading, Term, Names),
    ignore(memberchk(variable_names(Names), Options)).

reading_term(end_of_file, end_of_file, []).
reading_term(term(Term, Occurrences, _), Term, Names) :-
    variable_names(Occurrences, Names).
reading_term(error(Cause, Line, Column), _, _) :-
    throw(error(syntax_error(Cause), position(Line, Column))).

%!  atom_to_term(+Atom, ?Term, ?Names) is semidet.
%
%   Term is what the text of Atom says, with or without a full stop, and Names has a pair
%   Name = Variable for each of its variables.

atom_to_term(Atom, Term, Names) :-
    '$codes'(Atom, Codes),
    current_syntax(user, Syntax),
    Syntax = syntax(_, Dialect, _),
    tokens(text(Codes), Dialect, Tokens0),
    with_full_stop(Tokens0, Tokens),
    tokens_reading(Tokens, Syntax, Reading),
    reading_term(Reading, Term, Names).

with_full_stop([Token|Tokens0], Tokens) :-
    (   Tokens0 == []
    ->  Token = token(_, _, Place),
        Tokens = [token(end, none, Place)]
    ;   Tokens = [Token|Rest],
        with_full_stop(Tokens0, Rest)
    ).

%!  term_to_atom(?Term, ?Atom) is semidet.
%
%   Atom is the text of Term.

term_to_atom(Term, Atom) :-
    (   nonvar(Atom)
    ->  atom_to_term(Atom, Term, _)
    ;   format(atom(Atom), '~q', [Term])
    ).
