% Makes the running program use a specialised goal. A guard goes in front of the clauses of the goal's
% predicate, and clause/2 and listing/1 are shown a copy without it. Loading any file again takes all
% such guards away, since what they lead to may be out of date.

:- module(installation, [install/1, install_guard/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/modules)).
:- use_module(entries).

:- dynamic(copied/3).                           % Flat, Arity, the name of the copy
:- dynamic(guard/2).                            % a most general head, Ordinal
:- dynamic(last_number/1).

%!  install(+Goal) is det.
%
%   Specialises Goal, which may name its module, under names that no program can see.

install(Qualified) :-
    (   retract(last_number(Last))
    ->  true
    ;   Last = 0
    ),
    Number is Last + 1,
    assertz(last_number(Number)),
    atomic_list_concat(['$specialised', Number, :], Prefix),
    at_home(Qualified, Goal),
    goal_entry(Goal, [prefix(Prefix), others([_])], Entry),
    (   Entry = entry(Flat, Outputs, Call, Residuals, _)
    ->  forall(( member(residual(_, Clauses, _, _), Residuals), member((Head :- Body), Clauses) ),
               '$assert'(Head, Body, false, static, _)),
        install_guard(Flat, Outputs, Call)
    ;   true
    ).

at_home(Qualified, Goal) :-
    unqualified(Qualified, user, Module, Plain),
    need(callable, Plain, specialise/1),
    (   predicate_property(Module:Plain, built_in)
    ->  functor(Plain, Name, Arity),
        raise(permission_error(specialise, built_in_procedure, Name/Arity), specialise/1)
    ;   predicate_property(Module:Plain, imported_from(Home))
    ->  Goal = Home:Plain
    ;   Goal = Qualified
    ).

%!  install_guard(+Goal, +Outputs, +Call) is det.
%
%   From now on the instances of the flat Goal that guard_clause/4 accepts are solved by Call.

install_guard(Goal, Outputs, Call) :-
    functor(Goal, Flat, Arity),
    functor(General, Flat, Arity),
    (   copied(Flat, Arity, _)
    ->  true
    ;   atom_concat('$written:', Flat, Name),
        renamed(General, Name, Copy),
        forall('$clause'(General, Written, _), '$assert'(Copy, Written, false, static, _)),
        assertz(copied(Flat, Arity, Name))
    ),
    guard_clause(Goal, Outputs, Call, (Head :- Body)),
    '$assert'(Head, Body, true, static, Ordinal),
    assertz(guard(General, Ordinal)).

stored_clauses:kept_under(Flat, Arity, Name) :-
    copied(Flat, Arity, Name).

source_files:unloading(_) :-
    forall(retract(guard(Head, Ordinal)), ignore('$erase'(Head, Ordinal))),
    forall(retract(copied(_, Arity, Name)), '$declare'(Name, Arity, undefined)).
