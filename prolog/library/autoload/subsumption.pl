% More of library(terms): generality, size and sharing.

:- module(subsumption, [subsumes/2, term_subsumer/3, term_size/2, term_factorized/3]).

%!  subsumes(?General, @Specific) is semidet.
%
%   Specific is an instance of General, and General is made equal to it.

subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%!  term_subsumer(+Term1, +Term2, -General) is det.
%
%   General is the most specific term of which both terms are instances.

term_subsumer(Term1, Term2, General) :-
    must_be(acyclic, Term1-Term2),
    empty_assoc(Empty),
    generalised(Term1, Term2, Found, Empty, _),
    General = Found.

% One variable stands for each pair of subterms that differ.
generalised(Term1, Term2, General, Pairs0, Pairs) :-
    (   Term1 == Term2
    ->  General = Term1,
        Pairs = Pairs0
    ;   compound(Term1),
        compound(Term2),
        same_functor(Term1, Term2)
    ->  Term1 =.. [Name|Arguments1],
        Term2 =.. [Name|Arguments2],
        foldl(generalised, Arguments1, Arguments2, Arguments, Pairs0, Pairs),
        General =.. [Name|Arguments]
    ;   get_assoc(Term1-Term2, Pairs0, General)
    ->  Pairs = Pairs0
    ;   put_assoc(Term1-Term2, Pairs0, General, Pairs)
    ).

%!  term_size(@Term, -Cells) is det.
%
%   Cells counts one for each compound subterm and one for each of its arguments. A subterm that is shared
%   counts each time.

term_size(Term, Cells) :-
    must_be(acyclic, Term),
    add_size(Term, 0, Cells).

add_size(Term, Cells0, Cells) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        length(Arguments, Arity),
        Cells1 is Cells0 + Arity + 1,
        foldl(add_size, Arguments, Cells1, Cells)
    ;   Cells = Cells0
    ).

%!  term_factorized(+Term, -Skeleton, -Equations) is det.
%
%   Skeleton is the finite Term with a variable for each compound subterm that it has more than once.
%   Equations, each Variable = Value, give Term again.

term_factorized(Term, Skeleton, Equations) :-
    must_be(acyclic, Term),
    empty_assoc(Empty),
    count_subterms(Term, Empty, Seen),
    factorized(Seen, Term, Skeleton),
    assoc_to_list(Seen, Pairs),
    convlist(equation(Seen), Pairs, Equations).

count_subterms(Term, Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Seen = Seen0
    ;   get_assoc(Term, Seen0, _)
    ->  put_assoc(Term, Seen0, repeated(_), Seen)
    ;   put_assoc(Term, Seen0, single, Seen1),
        compound_name_arguments(Term, _, Arguments),
        foldl(count_subterms, Arguments, Seen1, Seen)
    ).

factorized(Seen, Term, Skeleton) :-
    mapsubterms(stand_in(Seen), Term, Skeleton).

stand_in(Seen, Term, Variable) :-
    get_assoc(Term, Seen, repeated(Variable)).

equation(Seen, Term-repeated(Variable), Variable = Value) :-
    mapargs(factorized(Seen), Term, Value).
