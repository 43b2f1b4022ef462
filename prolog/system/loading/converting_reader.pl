% Reads a clause under the table of char_conversion/2.
%
% Quoted characters are not converted, so the text of the clause is first taken from the stream by
% a small automaton that knows only quotes, comments and the full stop. The reader gets the result.

:- module(converting_reader, [converts/2, set_conversion/2, is_converting/0, converted_reading/3]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/writing/columns)).
:- use_module(expanders).

%!  converts(?From, ?To) is nondet.
%
%   The character with the code From is read as the different one with the code To.

:- dynamic(converts/2).

%!  set_conversion(+From, +To) is det.
%
%   Changes the table, for read_term/3 and for the files that are loaded.

set_conversion(From, To) :-
    retractall(converts(From, _)),
    (   From =:= To
    ->  true
    ;   assertz(converts(From, To)),
        switch_on(char_conversion, user)
    ).

expanders:reading_rule(char_conversion, Number, Syntax, Reading) :-
    is_converting,
    converted_reading(Number, Syntax, Reading).

%!  is_converting is semidet.
%
%   The flag `char_conversion` is on, and the table changes some character.

is_converting :-
    converts(_, _),
    !,
    setting(char_conversion, on).

%!  converted_reading(+Number, +Syntax, -Reading) is det.
%
%   As read_clause_from/3, for the stream with that Number.

converted_reading(Number, Syntax, Reading) :-
    '$position'(Number, _, _, Line, Column),
    Lines is Line - 1,
    repeated_code(Lines, 0'\n, Above),
    repeated_code(Column, 32, Left),
    clause_text(between, Number, Text, []),
    append([Above, Left, Text], Placed),        % so that a fault has its true line and column
    read_clause_from(text(Placed), Syntax, Reading).

clause_text(State0, Number) -->
    { '$peek'(Number, Raw) },
    (   { Raw >= 0,
          seen_code(State0, Raw, Code),
          code_class(Code, Class),
          \+ ( State0 == stop, memberchk(Class, [layout, comment]) )
        }
    ->  { '$get'(Number, _),
          once(next_state(State0, Code, Class, State))
        },
        [Code],
        clause_text(State, Number)
    ;   []
    ).

seen_code(State, Raw, Code) :-
    (   is_quoted(State, Raw)
    ->  Code = Raw
    ;   converts(Raw, Converted)
    ->  Code = Converted
    ;   Code = Raw
    ).

is_quoted(quoted(_), _).
is_quoted(escape(_), _).
is_quoted(numeric(_), _).
is_quoted(character, _).
is_quoted(closing(Quote), Quote).

% Quote is `none` for the one character after 0'.
next_state(quoted(Quote), Quote, _, closing(Quote)).
next_state(quoted(Quote), 0'\\, _, escape(Quote)).
next_state(quoted(_), 0'\n, _, between).
next_state(quoted(Quote), _, _, quoted(Quote)).
next_state(closing(Quote), Quote, _, State) :-
    inside(Quote, State).
next_state(escape(Quote), Code, Class, numeric(Quote)) :-
    ( Code =:= 0'x ; Class == digit ).
next_state(escape(Quote), _, _, State) :-
    inside(Quote, State).
next_state(numeric(Quote), Code, Class, State) :-
    (   digit_weight(Code, Weight),
        Weight < 16
    ->  State = numeric(Quote)
    ;   inside(Quote, Inside),
        (   Code =:= 0'\\
        ->  State = Inside
        ;   next_state(Inside, Code, Class, State)
        )
    ).
next_state(zero, 0'\', _, character).
next_state(character, 0'\\, _, escape(none)).
next_state(character, 0'\', _, doubled).
next_state(character, _, _, between).
next_state(doubled, 0'\', _, between).
next_state(line_comment, 0'\n, _, between).
next_state(line_comment, _, _, line_comment).
next_state(slash, 0'*, _, comment).
next_state(comment_star, 0'/, _, between).
next_state(State, Code, _, Next) :-
    memberchk(State, [comment, comment_star]),
    (   Code =:= 0'*
    ->  Next = comment_star
    ;   Next = comment
    ).
next_state(State, _, symbol, symbols) :-
    memberchk(State, [symbols, slash, stop]).
next_state(_, 0'., _, stop).
next_state(_, 0'/, _, slash).
next_state(_, _, symbol, symbols).
next_state(_, _, comment, line_comment).
next_state(_, Quote, quote(_), quoted(Quote)).
next_state(State, 0'0, _, zero) :-
    \+ memberchk(State, [word, zero]).
next_state(_, _, Class, word) :-
    memberchk(Class, [small, capital, digit]).
next_state(_, _, _, between).

inside(Quote, State) :-
    (   Quote == none
    ->  State = between
    ;   State = quoted(Quote)
    ).
