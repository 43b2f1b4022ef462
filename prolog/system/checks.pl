% The argument checks of the built-in predicates. Culprit is the Name/Arity that the error names.

:- module(checks, [raise/2, need/3, allow/3, need_one_of/4]).

%!  raise(+Formal, +Culprit) is det.
%
%   Throws the standard's error term for Formal.

raise(Formal, Culprit) :-
    '$throw'(error(Formal, context(Culprit, _))).

%!  need(+Type, @Term, +Culprit) is det.
%
%   Raises an error unless Term is of Type: `nonvar`, `atom`, `atomic`, `integer`, `natural`,
%   `float`, `number`, `callable`, `compound`, `list`, `character`, `boolean` or `pair`.

need(Type, Term, Culprit) :-
    (   var(Term)
    ->  raise(instantiation_error, Culprit)
    ;   has_type(Type, Term, Culprit)
    ->  true
    ;   raise(type_error(Type, Term), Culprit)
    ).

%!  allow(+Type, @Term, +Culprit) is det.
%
%   As need/3, for an output: a variable passes, and so does a partial list.

allow(Type, Term, Culprit) :-
    (   var(Term)
    ->  true
    ;   Type == list
    ->  '$skip_list'(Term, _, End),
        (   var(End)
        ->  true
        ;   End == []
        ->  true
        ;   raise(type_error(list, Term), Culprit)
        )
    ;   need(Type, Term, Culprit)
    ).

%!  need_one_of(@Term, +Atoms, +Domain, +Culprit) is det.
%
%   Raises an error unless Term is one of Atoms, which are together called Domain.

need_one_of(Term, Atoms, Domain, Culprit) :-
    need(atom, Term, Culprit),
    (   memberchk(Term, Atoms)
    ->  true
    ;   raise(domain_error(Domain, Term), Culprit)
    ).

has_type(nonvar, _, _).
has_type(atom, Term, _) :-
    atom(Term).
has_type(atomic, Term, _) :-
    atomic(Term).
has_type(integer, Term, _) :-
    integer(Term).
has_type(number, Term, _) :-
    number(Term).
has_type(callable, Term, _) :-
    callable(Term).
has_type(compound, Term, _) :-
    compound(Term).
has_type(float, Term, _) :-
    float(Term).
has_type(character, Term, _) :-
    atom(Term),
    '$length'(Term, 1).
has_type(boolean, Term, _) :-
    memberchk(Term, [true, false]).
has_type(pair, _-_, _).
has_type(natural, Term, Culprit) :-
    need(integer, Term, Culprit),
    (   Term >= 0
    ->  true
    ;   raise(domain_error(not_less_than_zero, Term), Culprit)
    ).
has_type(list, Term, Culprit) :-
    '$skip_list'(Term, _, End),
    (   var(End)
    ->  raise(instantiation_error, Culprit)
    ;   End == []
    ).
