% Terms as things in memory, and the kinds of term that other Prologs have more of.

:- module(term_identity,
          [ same_term/2, nb_linkarg/3, nb_linkval/2, is_most_general_term/1, copy_term/4, functor/4, blob/2,
            rational/1, rational/3
          ]).

%!  same_term(@Left, @Right) is semidet.
%
%   Left and Right are one variable, equal atomic terms, or one compound term, so that setarg/3 on either
%   would change both. On equal compound terms it is, like setarg/3, an error above level 0.

same_term(Left, Right) :-
    Left == Right,
    (   compound(Left)
    ->  changes_with(Left, Right),
        changes_with(Right, Left)
    ;   true
    ).

% One way is not enough, as an argument of Other may be a variable that lives in Term.
changes_with(Term, Other) :-
    \+ \+ ( setarg(1, Term, mark(Mark)),
            arg(1, Other, Found),
            Found == mark(Mark)
          ).

%!  nb_linkarg(+Index, +Compound, +Value) is semidet.
%!  nb_linkval(+Name, +Value) is det.
%
%   The same as nb_setarg/3 and nb_setval/2, which store a copy.

nb_linkarg(Index, Compound, Value) :-
    nb_setarg(Index, Compound, Value).

nb_linkval(Name, Value) :-
    nb_setval(Name, Value).

%!  is_most_general_term(@Term) is semidet.
%
%   Term is an atom, or a list or compound term of different variables that have no attributes.

is_most_general_term(Term) :-
    callable(Term),
    (   is_list(Term)
    ->  Parts = Term
    ;   Term =.. [_|Parts]
    ),
    term_variables(Parts, Variables),
    Variables == Parts,
    term_attvars(Variables, []).

%!  copy_term(+Variables, +Term, -NewVariables, -Copy) is det.
%
%   Copy is Term with NewVariables for those of Variables. It shares its other variables with Term.

copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term(Variables-Term-Shared, NewVariables-Copy-Copies),
    maplist(del_attrs, Copies),
    Copies = Shared.

%!  functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%
%   As functor/3, where Type is `atom`, `compound` or `atomic`, or `callable` for either of the first two.

functor(Term, Name, Arity, Type) :-
    (   (   compound(Term)
        ;   var(Term),
            Type == compound
        )
    ->  compound_name_arity(Term, Name, Arity),
        memberchk(Type, [compound, callable])
    ;   functor(Term, Name, Arity),
        (   compound(Term)
        ->  memberchk(Type, [compound, callable])
        ;   atom(Term)
        ->  memberchk(Type, [atom, callable, atomic])
        ;   Type = atomic
        )
    ).

%!  blob(@Term, ?Type) is semidet.
%
%   Term is an atom, of Type `text`; `[]`, a `reserved_symbol`; or the name of a `stream` or a `clause`.

blob(Term, Type) :-
    nonvar(Term),
    (   Term == []
    ->  Type = reserved_symbol
    ;   atom(Term)
    ->  Type = text
    ;   Term = '$stream'(_)
    ->  Type = stream
    ;   Term = '$ref'(_, _, _),
        Type = clause
    ).

%!  rational(@Term) is semidet.
%!  rational(@Term, -Numerator, -Denominator) is semidet.
%
%   Term is an integer, as there are no other rational numbers.

rational(Term) :-
    integer(Term).

rational(Term, Term, 1) :-
    integer(Term).
