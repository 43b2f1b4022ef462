% From a clause as a program writes it to the clause in the store, which has flat names, and back.
%
% A reference to a stored clause is '$ref'(Flat, Arity, Ordinal).

:- module(stored_clauses,
          [ home_head/5, changeable_head/4, renamed/3, source_clause/3, written_body/3, is_private/3,
            clause_reference/3, referenced_clause/4, kept_under/3
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(inlined_goals).

%!  kept_under(+Flat, +Arity, -Other) is semidet.
%
%   The predicate is a wrapper, and Other holds the program's clauses.

:- multifile(kept_under/3).

%!  home_head(+Module, +Head, +Culprit, -Home, -Kind) is det.
%
%   Home is Head under the name of the predicate that Module means by it, which is of Kind. To
%   look for clauses does not autoload.

home_head(Module, Head, Culprit, Home, Kind) :-
    need(callable, Head, Culprit),
    '$functor'(Head, Name, Arity),
    (   visible_name(Module, Name, Arity, HomeName),
        '$predicate'(HomeName, Arity, Found, IsSystem, _),
        (   IsSystem == true
        ->  \+ is_autoloaded(Name, Arity)
        ;   true
        )
    ->  Kind = Found
    ;   flat_name(Module, Name, Arity, HomeName),
        '$predicate'(HomeName, Arity, Kind, _, _)
    ),
    renamed(Head, HomeName, Home).

%!  changeable_head(+Module, +Head, +Culprit, -Home) is det.
%
%   Home is Head under the name of a dynamic predicate, which is made in Module unless Module has
%   defined or imported one.

changeable_head(Module, Head, Culprit, Home) :-
    home_head(Module, Head, Culprit, Found, Kind),
    '$functor'(Head, Name, Arity),
    (   Kind == (dynamic),
        \+ is_inherited(Module, Name, Arity)
    ->  Home = Found
    ;   current_prolog_flag(max_procedure_arity, Most),
        Arity > Most
    ->  raise(representation_error(max_procedure_arity), Culprit)
    ;   prepare_definition(Module, Name/Arity, Culprit, Own),
        '$predicate'(Own, Arity, undefined, _, _)
    ->  '$declare'(Own, Arity, dynamic),
        renamed(Head, Own, Home)
    ;   raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
    ).

is_inherited(Module, Name, Arity) :-
    Module \== user,
    \+ enclosing_module(Module, _),
    flat_name(Module, Name, Arity, Flat),
    \+ '$predicate'(Flat, Arity, dynamic, _, _),
    \+ bridge_module(Flat, Arity, _).

%!  renamed(+Term, +Name, -Renamed) is det.
%
%   Renamed has the name Name and the arguments of Term.

renamed(Term, Name, Renamed) :-
    '$functor'(Term, Old, _),
    (   Old == Name
    ->  Renamed = Term
    ;   '$arguments'(Term, Arguments),
        '$compose'(Name, Arguments, Renamed)
    ).

%!  is_private(+Flat, +Arity, +Kind) is semidet.
%
%   A program may not see or abolish the clauses of this predicate.

is_private(_, _, primitive).
is_private(Flat, Arity, static) :-
    (   '$predicate'(Flat, Arity, _, true, _)
    ->  true
    ;   is_strict
    ).

%!  source_clause(+Home, ?Body, ?Ordinal) is nondet.
%
%   The store has a clause for the flat head Home, whose body was written as Body.

source_clause(Head, Body, Ordinal) :-
    '$functor'(Head, Flat, Arity),
    (   kept_under(Flat, Arity, Other)
    ->  renamed(Head, Other, Home)
    ;   Home = Head
    ),
    (   Body \== true,
        has_flat_bodies(Flat, Module)
    ->  '$clause'(Home, Stored, Ordinal),
        (   has_inlined_goals
        ->  as_written(Stored, Plain)
        ;   Plain = Stored
        ),
        written_body(Module, Plain, Source),
        Body = Source
    ;   '$clause'(Home, Body, Ordinal)
    ).

% The system's own clauses are linked, and are read back as they are.
has_flat_bodies(Flat, Module) :-
    (   '$find'(Flat, :, 1, _)
    ->  \+ '$sub_atom'(Flat, 0, 1, $),
        source_goal(Flat, Module, _)
    ;   program_module(_, _, _)
    ->  Module = user
    ;   has_inlined_goals
    ->  Module = user
    ).

%!  written_body(+Module, +Flat, -Body) is det.
%
%   Body is how the flat goal Flat is written in a clause of Module.

written_body(Module, Flat, Body) :-
    (   \+ callable(Flat)
    ->  Body = Flat
    ;   control_construct(Flat, Parts, Body, Sources)
    ->  maplist(written_body(Module), Parts, Sources)
    ;   '$functor'(Flat, Name, Arity),
        (   Name == call,
            '$arg'(1, Flat, Qualified),
            nonvar(Qualified),
            Qualified = Owner:Closure,
            Owner == Module,
            Module \== user
        ->  '$replace_arg'(1, Flat, Closure, Body)
        ;   ( Name == (:) ; is_core_predicate(Name, Arity) )
        ->  Body = Flat
        ;   flat_source(Flat, Name, Owner, Goal),
            (   Owner == Module
            ->  Body = Goal
            ;   Body = Owner:Goal
            )
        )
    ).

flat_source(Flat, Name, Module, Goal) :-
    (   '$find'(Name, :, 1, _)
    ->  source_goal(Flat, Module, Goal)
    ;   Module = user,
        Goal = Flat
    ).

%!  clause_reference(+Home, +Ordinal, ?Reference) is semidet.
%
%   Reference names the clause with Ordinal of the predicate of the flat head Home.

clause_reference(Home, Ordinal, '$ref'(Flat, Arity, Ordinal)) :-
    '$functor'(Home, Flat, Arity).

%!  referenced_clause(+Reference, +Culprit, -Clause, -Ordinal) is semidet.
%
%   Clause is a copy of the stored clause Home :- Body that Reference names. Fails if it is erased.

referenced_clause(Reference, Culprit, Clause, Ordinal) :-
    need(nonvar, Reference, Culprit),
    (   Reference = '$ref'(Flat, Arity, Ordinal),
        atom(Flat),
        integer(Arity),
        between(0, 1024, Arity),
        integer(Ordinal)
    ->  '$predicate'(Flat, Arity, Kind, _, _),
        \+ is_private(Flat, Arity, Kind),
        '$new_term'(Flat, Arity, Pattern),
        '$statistic'(generation, Now),
        After is Ordinal - 1,
        '$fetch'(Pattern, Now, After, Clause, Ordinal, _)
    ;   raise(type_error(db_reference, Reference), Culprit)
    ).
