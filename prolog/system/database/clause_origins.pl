% Which source each predicate's clauses came from, so that loading it again can replace them.
%
% A static predicate belongs to one source. A dynamic or multifile one is shared: each source owns
% the clauses that it added, and is remembered by the generations between which it added them.

:- module(clause_origins,
          [ begin_clauses/5, end_clauses/1, forget_source/1, predicate_file/3, clause_from/4,
            declared_property/3, declare_property/3
          ]).

:- dynamic(owned_by/3).                         % Flat, Arity, Source
:- dynamic(added_by/5).                         % Flat, Arity, Source, From, To

%!  declared_property(?Flat, ?Arity, ?Property) is nondet.
%
%   The predicate is `discontiguous` or `multifile`.

:- dynamic(declared_property/3).

declared_property(term_expansion, 2, multifile).
declared_property(goal_expansion, 2, multifile).
declared_property('system:term_expansion', 2, multifile).
declared_property('system:goal_expansion', 2, multifile).
declared_property(file_search_path, 2, multifile).
declared_property(message_hook, 3, multifile).
declared_property(portray, 1, multifile).

%!  declare_property(+Flat, +Arity, +Property) is det.
%
%   Makes the predicate `discontiguous` or `multifile`.

declare_property(Flat, Arity, Property) :-
    (   declared_property(Flat, Arity, Property)
    ->  true
    ;   assertz(declared_property(Flat, Arity, Property))
    ).

%!  begin_clauses(+Flat, +Arity, +Source, -Share, -History) is det.
%
%   Source is about to add clauses to the predicate, and then to call end_clauses(Share). History
%   is `first`, `shared`, `resumed` if Source has added some before, or replaced(Other) if the
%   clauses of another source have been removed to make way.

begin_clauses(Flat, Arity, Source, Share, History) :-
    '$predicate'(Flat, Arity, Kind, _, Count),
    (   (   Kind == (dynamic)
        ;   declared_property(Flat, Arity, multifile)
        )
    ->  '$statistic'(generation, From),
        Share = share(Flat, Arity, Source, From),
        History = shared
    ;   Share = whole,
        (   Count =:= 0
        ->  History = first,
            own(Flat, Arity, Source)
        ;   owned_by(Flat, Arity, Owner)
        ->  (   Owner == Source
            ->  History = resumed
            ;   History = replaced(Owner),
                '$declare'(Flat, Arity, undefined),
                own(Flat, Arity, Source)
            )
        ;   History = first,
            own(Flat, Arity, Source)
        )
    ).

own(Flat, Arity, Source) :-
    (   owned_by(Flat, Arity, _)
    ->  retractall(owned_by(Flat, Arity, _))
    ;   true
    ),
    assertz(owned_by(Flat, Arity, Source)).

%!  end_clauses(+Share) is det.
%
%   The clauses that begin_clauses/5 announced have been added.

end_clauses(whole).
end_clauses(share(Flat, Arity, Source, From)) :-
    '$statistic'(generation, To),
    assertz(added_by(Flat, Arity, Source, From, To)).

%!  forget_source(+Source) is det.
%
%   Removes the clauses that came from Source.

forget_source(Source) :-
    forall(retract(owned_by(Flat, Arity, Source)),
           remove_owned(Flat, Arity)),
    forall(( retract(added_by(Flat, Arity, Source, From, To)),
             functor(Head, Flat, Arity),
             First is From + 1,
             between(First, To, Ordinal)
           ),
           ignore('$erase'(Head, Ordinal))).

% A predicate that has become shared since keeps the shares of the other sources.
remove_owned(Flat, Arity) :-
    (   added_by(Flat, Arity, _, Shared, _)
    ->  functor(Head, Flat, Arity),
        forall(( '$clause'(Head, _, Ordinal),
                 between(1, Shared, Ordinal)
               ),
               '$erase'(Head, Ordinal))
    ;   '$declare'(Flat, Arity, undefined)
    ).

%!  predicate_file(?Flat, ?Arity, ?Source) is nondet.
%
%   Source has clauses for the predicate.

predicate_file(Flat, Arity, Source) :-
    findall(Flat/Arity-Source,
            (   owned_by(Flat, Arity, Source)
            ;   added_by(Flat, Arity, Source, _, _)
            ),
            Found),
    sort(Found, Sorted),
    member(Flat/Arity-Source, Sorted).

%!  clause_from(+Source, -Head, -Body, -Ordinal) is nondet.
%
%   Head :- Body is a stored clause that came from Source.

clause_from(Source, Head, Body, Ordinal) :-
    owned_by(Flat, Arity, Source),
    \+ added_by(Flat, Arity, Source, _, _),
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, Ordinal).
clause_from(Source, Head, Body, Ordinal) :-
    setof(From-To, added_by(Flat, Arity, Source, From, To), Spans),
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, Ordinal),
    once((   owned_by(Flat, Arity, Source),
             Spans = [Shared-_|_],
             Ordinal =< Shared
         ;   member(From-To, Spans),
             From < Ordinal,
             Ordinal =< To
         )).
