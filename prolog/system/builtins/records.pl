% The recorded database, and references to records and clauses.

:- module(records,
          [ recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, current_key/1, erase/1, instance/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/stored_clauses)).

:- dynamic(record/3).                           % the key's Name and Arity, Term

%!  recorda(+Key, +Term) is det.
%!  recorda(+Key, +Term, -Reference) is det.
%
%   Records a copy of Term before the others under Key. Of a compound Key only the name and arity
%   count. Reference names the record for erase/1 and instance/2.

recorda(Key, Term) :-
    recorda(Key, Term, _).

recorda(Key, Term, Reference) :-
    key_parts(Key, Name, Arity, recorda/3),
    asserta(record(Name, Arity, Term), Reference).

%!  recordz(+Key, +Term) is det.
%!  recordz(+Key, +Term, -Reference) is det.
%
%   As recorda/2 and recorda/3, after the other records.

recordz(Key, Term) :-
    recordz(Key, Term, _).

recordz(Key, Term, Reference) :-
    key_parts(Key, Name, Arity, recordz/3),
    assertz(record(Name, Arity, Term), Reference).

key_parts(Key, Name, Arity, Culprit) :-
    need(nonvar, Key, Culprit),
    '$functor'(Key, Name, Arity).

%!  recorded(?Key, ?Term) is nondet.
%!  recorded(?Key, ?Term, ?Reference) is nondet.
%
%   Term is recorded under Key.

recorded(Key, Term) :-
    recorded(Key, Term, _).

recorded(Key, Term, Reference) :-
    (   nonvar(Reference)
    ->  referenced_clause(Reference, recorded/3, ('$records:record'(Name, Arity, Term) :- _), _)
    ;   (   var(Key)
        ->  true
        ;   '$functor'(Key, Name, Arity)
        ),
        clause(record(Name, Arity, Term), true, Reference)
    ),
    functor(Key, Name, Arity).

%!  current_key(?Key) is nondet.
%
%   There are records under Key.

current_key(Key) :-
    setof(Name/Arity, Term^record(Name, Arity, Term), Keys),
    member(Name/Arity, Keys),
    functor(Key, Name, Arity).

%!  erase(+Reference) is det.
%
%   Removes the record or the dynamic clause that Reference names.

erase(Reference) :-
    (   referenced_clause(Reference, erase/1, (Home :- _), Ordinal)
    ->  '$functor'(Home, Flat, Arity),
        (   '$predicate'(Flat, Arity, dynamic, _, _)
        ->  '$erase'(Home, Ordinal)
        ;   raise(permission_error(modify, static_procedure, Flat/Arity), erase/1)
        )
    ;   raise(existence_error(db_reference, Reference), erase/1)
    ).

%!  instance(+Reference, ?Term) is semidet.
%
%   Term is the record that Reference names, or the clause as Head :- Body. Fails if it is erased.

instance(Reference, Term) :-
    referenced_clause(Reference, instance/2, (Home :- _), _),
    (   Home = '$records:record'(_, _, Found)
    ->  Term = Found
    ;   clause(Head, Body, Reference),
        Term = (Head :- Body)
    ).
