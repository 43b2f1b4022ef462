% Inspecting and changing the clauses of a program.
%
% Each predicate first tries the common case, a head whose predicate is dynamic already. A rule is never
% taken for such a head, because :-/2 cannot be dynamic.

:- module(database,
          [ asserta/1, assertz/1, assert/1, asserta/2, assertz/2, assert/2, retract/1, retractall/1,
            abolish/1, abolish/2, clause/2, clause/3, (dynamic)/1, (dynamic)/2
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/modules/iso_predicates)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    asserta(:),
    assertz(:),
    assert(:),
    asserta(:, -),
    assertz(:, -),
    assert(:, -),
    retract(:),
    retractall(:),
    abolish(:),
    abolish(:, +),
    clause(:, ?),
    clause(:, ?, ?),
    dynamic(:),
    dynamic(:, +).

% Home is the flat form of Head, whose own predicate is dynamic.
dynamic_head(Head, Home) :-
    callable(Head),
    '$functor'(Head, Name, Arity),
    (   Name == (:),
        Arity == 2
    ->  Head = Module:Plain,
        atom(Module),
        callable(Plain),
        '$functor'(Plain, Own, Count),
        (   Module == user
        ->  Flat = Own
        ;   '$concat'([Module, :, Own], Flat)
        ),
        '$predicate'(Flat, Count, dynamic, _, _),
        renamed(Plain, Flat, Home)
    ;   '$predicate'(Name, Arity, dynamic, _, _),
        Home = Head
    ).

%!  asserta(:Clause) is det.
%!  asserta(:Clause, -Reference) is det.
%
%   Adds a copy of Clause before the other clauses of its predicate. Reference names it for erase/1.

asserta(Clause) :-
    add_clause(Clause, true, asserta/1, _, _).

asserta(Clause, Reference) :-
    add_named_clause(Clause, true, asserta/2, Reference).

%!  assertz(:Clause) is det.
%!  assertz(:Clause, -Reference) is det.
%
%   Adds a copy of Clause after the other clauses of its predicate. Reference names it for erase/1.

assertz(Clause) :-
    add_clause(Clause, false, assertz/1, _, _).

assertz(Clause, Reference) :-
    add_named_clause(Clause, false, assertz/2, Reference).

%!  assert(:Clause) is det.
%!  assert(:Clause, -Reference) is det.
%
%   The same as assertz/1 and assertz/2.

assert(Clause) :-
    add_clause(Clause, false, assert/1, _, _).

assert(Clause, Reference) :-
    add_named_clause(Clause, false, assert/2, Reference).

add_named_clause(Clause, InFront, Culprit, Reference) :-
    (   var(Reference)
    ->  add_clause(Clause, InFront, Culprit, Home, Ordinal),
        clause_reference(Home, Ordinal, Reference)
    ;   raise(uninstantiation_error(Reference), Culprit)
    ).

add_clause(Clause, InFront, Culprit, Home, Ordinal) :-
    (   dynamic_head(Clause, Home)
    ->  '$assert'(Home, true, InFront, dynamic, Ordinal)
    ;   nonvar(Clause),
        Clause = (Head :- Body),
        dynamic_head(Head, Home)
    ->  '$assert'(Home, Body, InFront, dynamic, Ordinal)
    ;   '$acyclic'(Clause)
    ->  clause_parts(Clause, user, Module, Head, Body),
        need(callable, Head, Culprit),
        (   is_body(Body)
        ->  changeable_head(Module, Head, Culprit, Home),
            '$assert'(Home, Body, InFront, dynamic, Ordinal)
        ;   written_body(Module, Body, Source),
            raise(type_error(callable, Source), Culprit)
        )
    ;   raise(representation_error(acyclic_term), Culprit)
    ).

% Checked first, so that a clause that is refused does not leave a new predicate behind.
is_body(Body) :-
    (   compound(Body),
        (   Body = (Left, Right)
        ;   Body = (Left ; Right)
        ;   Body = (Left -> Right)
        ;   Body = (Left *-> Right)
        )
    ->  is_body(Left),
        is_body(Right)
    ;   \+ number(Body)
    ).

%!  retract(:Clause) is nondet.
%
%   Removes a clause that unifies with Clause.

retract(Clause) :-
    (   dynamic_head(Clause, Home)
    ->  '$clause'(Home, true, Ordinal),
        remove(Home, Ordinal)
    ;   written_parts(Clause, Module, Head, Body),
        home_head(Module, Head, retract/1, Home, HomeKind),
        (   HomeKind == (dynamic)
        ->  source_clause(Home, Body, Ordinal),
            remove(Home, Ordinal)
        ;   HomeKind \== undefined,
            '$functor'(Head, Name, Arity),
            raise(permission_error(modify, static_procedure, Name/Arity), retract/1)
        )
    ).

% A clause that was there when retract/1 began is an answer, even if another goal has removed it since.
remove(Home, Ordinal) :-
    (   '$erase'(Home, Ordinal)
    ->  true
    ;   true
    ).

written_parts(Clause, Module, Head, Body) :-
    unqualified(Clause, user, Outer, Plain),
    (   compound(Plain),
        Plain = (Qualified :- Body)
    ->  unqualified(Qualified, Outer, Module, Head)
    ;   Module = Outer,
        Head = Plain,
        Body = true
    ).

%!  retractall(:Head) is det.
%
%   Removes every clause whose head unifies with Head. The predicate is dynamic afterwards.

retractall(Qualified) :-
    (   dynamic_head(Qualified, Home)
    ->  true
    ;   unqualified(Qualified, user, Module, Head),
        changeable_head(Module, Head, retractall/1, Home)
    ),
    (   '$clause'(Home, _, Ordinal),
        '$erase'(Home, Ordinal),
        fail
    ;   true
    ).

%!  abolish(:Indicator) is det.
%!  abolish(:Name, +Arity) is det.
%
%   Removes the program's predicate Name/Arity altogether. With `--iso`, it must be dynamic.

abolish(Qualified) :-
    unqualified(Qualified, user, Module, Indicator),
    need(nonvar, Indicator, abolish/1),
    (   Indicator = Name/Arity
    ->  abolish_predicate(Module:Name, Arity, abolish/1)
    ;   raise(type_error(predicate_indicator, Indicator), abolish/1)
    ).

abolish(Name, Arity) :-
    abolish_predicate(Name, Arity, abolish/2).

abolish_predicate(Qualified, Arity, Culprit) :-
    unqualified(Qualified, user, Module, Name),
    need(nonvar, Name, Culprit),
    need(integer, Arity, Culprit),
    need(atom, Name, Culprit),
    need(natural, Arity, Culprit),
    (   current_prolog_flag(max_arity, Most),
        Arity > Most
    ->  raise(representation_error(max_arity), Culprit)
    ;   flat_name(Module, Name, Arity, Flat),
        home_name(Flat, Arity, Home),
        '$predicate'(Home, Arity, Kind, IsSystem, _),
        (   ( is_private(Home, Arity, Kind) ; is_standard(Name, Arity) )
        ->  raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
        ;   IsSystem == true
        ->  '$new_term'(Home, Arity, Head),
            retractall(Head)
        ;   '$declare'(Home, Arity, undefined)
        )
    ).

%!  clause(:Head, ?Body) is nondet.
%!  clause(:Head, ?Body, ?Reference) is nondet.
%
%   The program has a clause Head :- Body, which Reference names. With `--iso`, its predicate must be
%   dynamic. The clauses of the system and its libraries are private.

clause(Qualified, Body) :-
    readable_head(Qualified, Body, clause/2, Home),
    source_clause(Home, Body, _).

clause(Qualified, Body, Reference) :-
    (   var(Reference)
    ->  readable_head(Qualified, Body, clause/3, Home),
        source_clause(Home, Body, Ordinal),
        clause_reference(Home, Ordinal, Reference)
    ;   referenced_clause(Reference, clause/3, (Home :- Stored), _),
        source_goal(Home, Owner, Found),
        written_body(Owner, Stored, Source),
        unqualified(Qualified, user, Module, Head),
        (   ( Owner == Module ; nonvar(Head), Head \= _:_ )
        ->  Head = Found
        ;   Head = Owner:Found
        ),
        Body = Source
    ).

readable_head(Qualified, Body, Culprit, Home) :-
    (   callable(Qualified),
        '$functor'(Qualified, Own, Count),
        '$predicate'(Own, Count, OwnKind, IsSystem, _),
        (   OwnKind == static
        ->  IsSystem == false,
            \+ is_bridge(Own, Count),
            \+ is_strict
        ;   OwnKind == (dynamic)
        )
    ->  Home = Qualified
    ;   unqualified(Qualified, user, Module, Head),
        home_head(Module, Head, Culprit, Home, Kind),
        '$functor'(Home, Flat, Arity),
        (   is_private(Flat, Arity, Kind)
        ->  '$functor'(Head, Name, _),
            raise(permission_error(access, private_procedure, Name/Arity), Culprit)
        ;   true
        )
    ),
    (   number(Body)
    ->  raise(type_error(callable, Body), Culprit)
    ;   true
    ).

%!  dynamic(:Indicators) is det.
%
%   Declares predicates whose clauses may change, given as Name/Arity, or a list or conjunction.

dynamic(Indicators) :-
    declare_predicates(dynamic, user, Indicators).

%!  dynamic(:Indicators, +Options) is det.
%
%   As dynamic/1. The options multifile(true) and discontiguous(true) declare those properties too, and
%   incremental(true) is the same as `Indicators as incremental`. Others change nothing.

dynamic(Indicators, Options) :-
    need(list, Options, (dynamic)/2),
    (   memberchk(incremental(true), Options)
    ->  dynamic(Indicators as incremental)
    ;   dynamic(Indicators)
    ),
    forall(( member(Property, [multifile, discontiguous]),
             Option =.. [Property, true],
             memberchk(Option, Options)
           ),
           declare_predicates(Property, user, Indicators)).
