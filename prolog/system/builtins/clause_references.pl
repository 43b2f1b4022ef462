% The clauses of a predicate by number, and what is known of one.

:- module(clause_references, [nth_clause/3, clause_property/2, copy_predicate_clauses/2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/loading/imports)).
:- use_module(hornstrap(system/loading/source_files)).

:- meta_predicate
    nth_clause(:, ?, ?),
    copy_predicate_clauses(:, :).

%!  nth_clause(:Head, ?Number, ?Reference) is nondet.
%
%   Reference names the clause with Number, from 1, of the predicate of Head. The arguments of Head do not count.

nth_clause(Qualified, Number, Reference) :-
    allow(integer, Number, nth_clause/3),
    unqualified(Qualified, user, Module, Head),
    (   nonvar(Reference)
    ->  referenced_clause(Reference, nth_clause/3, (Home :- _), _),
        source_goal(Home, Owner, Found),
        general_head(Found, General),
        (   ( Owner == Module ; nonvar(Head), Head \= _:_ )
        ->  Head = General
        ;   Head = Owner:General
        ),
        references(Owner:General, References),
        once(nth1(Number, References, Reference))
    ;   need(callable, Head, nth_clause/3),
        general_head(Head, General),
        references(Module:General, References),
        nth1(Number, References, Reference)
    ).

general_head(Head, General) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity).

references(Head, References) :-
    findall(Reference, clause(Head, _, Reference), References).

%!  clause_property(+Reference, ?Property) is nondet.
%
%   The clause has Property: `fact`, `erased`, predicate(Module:Name/Arity), module(Module), or file(Path),
%   source(Path) and line_count(Line) if it has been loaded.

clause_property(Reference, Property) :-
    (   referenced_clause(Reference, clause_property/2, Clause, Ordinal)
    ->  (   var(Property)
        ->  property(Property, Clause, Ordinal)
        ;   once(property(Property, Clause, Ordinal))
        )
    ;   Property = erased
    ).

property(fact, (_ :- Body), _) :-
    Body == true.
property(predicate(Module:Name/Arity), (Home :- _), _) :-
    source_goal(Home, Module, Head),
    functor(Head, Name, Arity).
property(module(Module), (Home :- _), _) :-
    source_goal(Home, Module, _).
property(file(Path), Clause, Ordinal) :-
    clause_path(Clause, Ordinal, Path).
property(source(Path), Clause, Ordinal) :-
    clause_path(Clause, Ordinal, Path).
property(line_count(Line), _, Ordinal) :-
    clause_place(Ordinal, at(_, Line, _)).

clause_path((Home :- _), Ordinal, Path) :-
    functor(Home, Flat, Arity),
    predicate_file(Flat, Arity, Source),
    clause_from(Source, Head, _, Ordinal),
    functor(Head, Flat, Arity),
    !,
    absolute_path(Source, Path).

%!  copy_predicate_clauses(:From, :To) is det.
%
%   Adds the clauses of the predicate From to the dynamic predicate To, which has the same arity.

copy_predicate_clauses(From, To) :-
    indicated_head(From, Module, Name, Arguments),
    indicated_head(To, Owner, NewName, Copied),
    (   Copied = Arguments
    ->  Head =.. [Name|Arguments],
        Copy =.. [NewName|Arguments],
        dynamic(To),
        forall(clause(Module:Head, Body), assertz(Module:(Owner:Copy :- Body)))
    ;   raise(domain_error(compatible_predicate, To), copy_predicate_clauses/2)
    ).

indicated_head(Qualified, Module, Name, Arguments) :-
    unqualified(Qualified, user, Module, Written),
    checked_indicator(Written, copy_predicate_clauses/2, Name/Arity),
    length(Arguments, Arity).
