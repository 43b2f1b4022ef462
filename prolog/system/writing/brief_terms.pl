% Cuts huge and cyclic terms short, for answers and messages. What is left out becomes `...`.

:- module(brief_terms, [abbreviated/3, brief_text/2]).

:- use_module(printing).

%!  abbreviated(@Term, +Limits, -Short) is det.
%
%   Short is the beginning of Term. Limits is limits(Compounds, Characters, Digits): how many
%   compound terms and list cells it may have, and how long an atom and an integer (or `any`) may be.

abbreviated(Term, Limits, Short) :-
    Limits = limits(Room, _, _),
    shortened(Term, Limits, Short, Room, _).

shortened(Term, Limits, Short, Room0, Room) :-
    (   \+ compound(Term)
    ->  shortened_leaf(Term, Limits, Short),
        Room = Room0
    ;   Room0 =< 0
    ->  Short = '...',
        Room = Room0
    ;   '$functor'(Term, Name, Arity),
        Shown is min(Arity, max(Room0, 8)),
        Room1 is Room0 - max(1, Shown // 2),
        shortened_arguments(1, Shown, Term, Limits, Arguments, Room1, Room),
        Short =.. [Name|Arguments]
    ).

shortened_arguments(Index, Shown, Term, Limits, Shorts, Room0, Room) :-
    (   '$arg'(Index, Term, Argument)
    ->  (   Index > Shown
        ->  Shorts = ['...'],
            Room = Room0
        ;   Shorts = [Short|Others],
            shortened(Argument, Limits, Short, Room0, Room1),
            Next is Index + 1,
            shortened_arguments(Next, Shown, Term, Limits, Others, Room1, Room)
        )
    ;   Shorts = [],
        Room = Room0
    ).

shortened_leaf(Term, limits(_, Characters, Digits), Short) :-
    (   atom(Term),
        '$length'(Term, Length),
        Length > Characters
    ->  '$sub_atom'(Term, 0, Characters, Start),
        '$concat'([Start, '...'], Short)
    ;   integer(Term),
        Digits \== any,
        abs(Term) >= 10 ^ Digits
    ->  '$concat'(['<an integer of over ', Digits, ' digits>'], Short)
    ;   Short = Term
    ).

%!  brief_text(@Term, -Text) is det.
%
%   The atom Text is enough of Term, quoted, for a line of a message. Each variable is `_`.

brief_text(Term, Text) :-
    abbreviated(Term, limits(20, 200, 60), Short),
    term_variables(Short, Variables),
    maplist(anonymous, Variables, Names),
    options_pieces(Short, [quoted(true), numbervars(true), variable_names(Names)], Pieces),
    pieces_codes(Pieces, Codes),
    '$atom'(Codes, Text).

anonymous(Variable, '_' = Variable).
