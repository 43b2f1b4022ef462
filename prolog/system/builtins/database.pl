% Inspecting and changing the clauses of a program.

:- module(database, [asserta/1, assertz/1, assert/1, retract/1, retractall/1, clause/2, (dynamic)/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/declarations)).
:- use_module(hornstrap(system/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    asserta(:),
    assertz(:),
    assert(:),
    retract(:),
    retractall(:),
    clause(:, ?),
    dynamic(:).

%!  asserta(:Clause) is det.
%
%   Adds a copy of Clause before the other clauses of its predicate.

asserta(Clause) :-
    add_clause(Clause, true, asserta/1).

%!  assertz(:Clause) is det.
%
%   Adds a copy of Clause after the other clauses of its predicate.

assertz(Clause) :-
    add_clause(Clause, false, assertz/1).

%!  assert(:Clause) is det.
%
%   The same as assertz/1.

assert(Clause) :-
    add_clause(Clause, false, assert/1).

add_clause(Clause, InFront, Culprit) :-
    clause_parts(Clause, user, Module, Head, Body),
    changeable_head(Module, Head, Culprit, Flat),
    '$assert'(Flat, Body, InFront, dynamic, _).

% Flat is Head under the name of a dynamic predicate, which is made if it does not exist.
changeable_head(Module, Head, Culprit, Flat) :-
    (   Module == user,
        callable(Head),
        '$functor'(Head, Name, Arity),
        '$predicate'(Name, Arity, Kind, _, _),
        Kind == (dynamic)
    ->  Flat = Head
    ;   home_head(Module, Head, Culprit, Home, Kind),
        (   Kind == (dynamic)
        ->  Flat = Home
        ;   '$functor'(Head, Name, Arity),
            claim_predicate(Module, Name/Arity, Culprit, Own),
            (   '$predicate'(Own, Arity, undefined, _, _)
            ->  '$declare'(Own, Arity, dynamic),
                flat_goal(Module, Head, Flat)
            ;   raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
            )
        )
    ).

% Home is Head under the name of the predicate that holds its clauses, which is of Kind.
home_head(Module, Head, Culprit, Home, Kind) :-
    need(callable, Head, Culprit),
    '$functor'(Head, Name, Arity),
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Own, _, _),
    (   Own == (dynamic),
        Module == user
    ->  Home = Head,
        Kind = Own
    ;   home_name(Flat, Arity, HomeName),
        '$predicate'(HomeName, Arity, Kind, _, _),
        Head =.. [_|Arguments],
        Home =.. [HomeName|Arguments]
    ).

%!  retract(:Clause) is nondet.
%
%   Removes a clause that unifies with Clause.

retract(Clause) :-
    clause_parts(Clause, user, Module, Head, Body),
    home_head(Module, Head, retract/1, Home, Kind),
    (   Kind == (dynamic)
    ->  '$clause'(Home, Body, Ordinal),
        '$erase'(Home, Ordinal)
    ;   Kind \== undefined,
        '$functor'(Head, Name, Arity),
        raise(permission_error(modify, static_procedure, Name/Arity), retract/1)
    ).

%!  retractall(:Head) is det.
%
%   Removes every clause whose head unifies with Head. The predicate is dynamic afterwards.

retractall(Qualified) :-
    unqualified(Qualified, user, Module, Head),
    changeable_head(Module, Head, retractall/1, Flat),
    (   '$clause'(Flat, _, Ordinal),
        '$erase'(Flat, Ordinal),
        fail
    ;   true
    ).

%!  clause(:Head, ?Body) is nondet.
%
%   The program has a clause Head :- Body. With `--iso`, its predicate must be dynamic.

clause(Qualified, Body) :-
    unqualified(Qualified, user, Module, Head),
    home_head(Module, Head, clause/2, Home, Kind),
    allow(callable, Body, clause/2),
    (   Kind \== (dynamic),
        Kind \== undefined,
        is_private(Home, Kind)
    ->  '$functor'(Head, Name, Arity),
        raise(permission_error(access, private_procedure, Name/Arity), clause/2)
    ;   '$clause'(Home, Body, _)
    ).

is_private(_, primitive).
is_private(Home, static) :-
    '$functor'(Home, Name, Arity),
    (   '$predicate'(Name, Arity, _, true, _)
    ->  true
    ;   setting(iso, true)
    ).

%!  dynamic(:Indicators) is det.
%
%   Declares predicates whose clauses may change, given as Name/Arity, or a list or conjunction.

dynamic(Indicators) :-
    declare_predicates(dynamic, user, Indicators).
