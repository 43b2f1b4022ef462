% The argument checks of the built-in predicates. Culprit is the Name/Arity that the error names.

:- module(checks, [raise/2, need/3, allow/3]).

%!  raise(+Formal, +Culprit) is det.
%
%   Throws the standard's error term for Formal.

raise(Formal, Culprit) :-
    '$throw'(error(Formal, context(Culprit, _))).

%!  need(+Type, @Term, +Culprit) is det.
%
%   Raises an error unless Term is of Type: `nonvar`, `atom`, `atomic`, `integer`, `natural`,
%   `number`, `callable`, `compound` or `list`.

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
