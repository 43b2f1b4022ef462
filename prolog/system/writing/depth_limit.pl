% Cuts a term short for writing, with `...` for what is left out.

:- module(depth_limit, [finite_term/3]).

%!  finite_term(+Term, +Depth, -Finite) is det.
%
%   Finite is Term without its cycles and, unless Depth is 0, without what lies deeper than that. Each
%   element of a list lies one deeper than the one before.

finite_term(Term, Depth, Finite) :-
    (   '$acyclic'(Term)
    ->  Acyclic = Term
    ;   Depth > 0,
        Depth =< 12
    ->  Acyclic = Term
    ;   cut_cycles([], Term, Acyclic, 100, _)
    ),
    (   Depth > 0
    ->  cut_term(Acyclic, Depth, Finite)
    ;   Finite = Acyclic
    ).

cut_term(Term, Depth, Cut) :-
    Below is Depth - 1,
    (   Depth =< 0
    ->  Cut = '...'
    ;   is_leaf(Term)
    ->  Cut = Term
    ;   Term = [Head|Tail]
    ->  Cut = [CutHead|CutTail],
        cut_term(Head, Below, CutHead),
        cut_tail(Tail, Below, CutTail)
    ;   Term =.. [Name|Arguments],
        cut_arguments(Arguments, Below, CutArguments),
        Cut =.. [Name|CutArguments]
    ).

is_leaf(Term) :-
    (   compound(Term)
    ->  Term = '$VAR'(Part),
        atomic(Part)
    ;   true
    ).

cut_tail(Tail, Depth, Cut) :-
    (   Tail == []
    ->  Cut = []
    ;   Depth =< 0
    ->  Cut = []
    ;   Depth =:= 1,
        nonvar(Tail),
        Tail = [_|_]
    ->  Cut = '...'
    ;   cut_term(Tail, Depth, Cut)
    ).

cut_arguments([], _, []).
cut_arguments([Argument|Arguments], Depth, [Cut|Cuts]) :-
    cut_term(Argument, Depth, Cut),
    cut_arguments(Arguments, Depth, Cuts).

% A term that is met again inside itself is left out. Each step looks at all that is below it, and
% a graph has very many paths, so only Room terms that reach a cycle are entered.
cut_cycles(Ancestors, Term, Cut, Room0, Room) :-
    (   '$acyclic'(Term)
    ->  Cut = Term,
        Room = Room0
    ;   (   Room0 =:= 0
        ;   member(Ancestor, Ancestors),
            Ancestor == Term
        )
    ->  Cut = '...',
        Room = Room0
    ;   Term =.. [Name|Arguments],
        Room1 is Room0 - 1,
        foldl(cut_cycles([Term|Ancestors]), Arguments, Cuts, Room1, Room),
        Cut =.. [Name|Cuts]
    ).
