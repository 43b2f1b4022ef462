% Checks the types of arguments, and throws the standard's errors.

:- module(error,
          [ must_be/2, is_of_type/2, type_error/2, domain_error/2, existence_error/2, existence_error/3,
            permission_error/3, instantiation_error/1, uninstantiation_error/1, representation_error/1,
            resource_error/1, syntax_error/1
          ]).

:- use_module(hornstrap(base/host)).

:- multifile(has_type/2).

%!  must_be(+Type, @Term) is det.
%
%   Raises an instantiation error or a type error unless Term is of Type, which is one of `any`, `var`,
%   `nonvar`, `ground`, `acyclic`, `cyclic`, `atom`, `symbol`, `atomic`, `constant`, `compound`,
%   `callable`, `boolean`, `pair`, `number`, `float`, `rational`, `integer`, `nonneg`, `positive_integer`,
%   `negative_integer`, between(Low, High), oneof(List), `char`, `code`, `chars`, `codes`, `string`, `text`,
%   `list`, `proper_list`, list(Type), `list_or_partial_list` and `assoc`. A program adds a
%   type with a clause for error:has_type(Type, Term).

must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   mismatch(Type, Term)
    ).

mismatch(Type, Term) :-
    (   \+ is_type(Type)
    ->  existence_error(type, Type)
    ;   Type == var
    ->  uninstantiation_error(Term)
    ;   Type == cyclic
    ->  domain_error(cyclic_term, Term)
    ;   Type == acyclic
    ->  domain_error(acyclic_term, Term)
    ;   (   var(Term)
        ;   Type == ground
        )
    ->  instantiation_error(Term)
    ;   Type == list_or_partial_list
    ->  type_error(list, Term)
    ;   element_type(Type, ElementType)
    ->  '$skip_list'(Term, _, End),
        (   var(End)
        ->  instantiation_error(Term)
        ;   End == []
        ->  maplist(must_be(ElementType), Term)
        ;   type_error(Type, Term)
        )
    ;   type_error(Type, Term)
    ).

is_type(Type) :-
    (   Head = '$error:has_type'(Type, _)
    ;   added_type(Type, _, Head)
    ),
    '$clause'(Head, _, _).

element_type(list, any).
element_type(proper_list, any).
element_type(list(Type), Type).
element_type(chars, char).
element_type(codes, code).

%!  is_of_type(+Type, @Term) is semidet.
%
%   Term is of Type, which is as for must_be/2.

is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(Type, Term)
    ->  true
    ;   added_type(Type, Term, Goal),
        call(Goal)
    ->  true
    ).

% Goal is the test that a program has given for Type.
added_type(Type, Term, Goal) :-
    Goal = 'error:has_type'(Type, Term),
    '$predicate'('error:has_type', 2, Kind, _, _),
    Kind \== undefined.

has_type(any, _).
has_type(var, Term) :-
    var(Term).
has_type(nonvar, Term) :-
    nonvar(Term).
has_type(ground, Term) :-
    ground(Term).
has_type(atom, Term) :-
    atom(Term).
has_type(atomic, Term) :-
    atomic(Term).
has_type(string, Term) :-
    is_string(Term).
has_type(compound, Term) :-
    compound(Term).
has_type(callable, Term) :-
    callable(Term).
has_type(number, Term) :-
    number(Term).
has_type(float, Term) :-
    float(Term).
has_type(integer, Term) :-
    integer(Term).
has_type(acyclic, Term) :-
    acyclic_term(Term).
has_type(cyclic, Term) :-
    \+ acyclic_term(Term).
has_type(symbol, Term) :-
    atom(Term).
has_type(constant, Term) :-
    has_type(atomic, Term).
has_type(rational, Term) :-
    integer(Term).
has_type(boolean, Term) :-
    has_type(oneof([true, false]), Term).
has_type(bool, Term) :-
    has_type(boolean, Term).
has_type(pair, Term) :-
    nonvar(Term),
    Term = _-_.
has_type(nonneg, Term) :-
    integer(Term),
    Term >= 0.
has_type(positive_integer, Term) :-
    integer(Term),
    Term > 0.
has_type(negative_integer, Term) :-
    integer(Term),
    Term < 0.
has_type(between(Low, High), Term) :-
    (   integer(Low),
        \+ float(High)
    ->  integer(Term)
    ;   number(Term)
    ),
    Term >= Low,
    (   memberchk(High, [inf, infinite])
    ->  true
    ;   Term =< High
    ).
has_type(oneof(List), Term) :-
    nonvar(Term),
    \+ \+ memberchk(Term, List).
has_type(char, Term) :-
    atom(Term),
    atom_length(Term, 1).
has_type(code, Term) :-
    has_type(between(0, 0x10FFFF), Term).
has_type(chars, Term) :-
    has_type(list(char), Term).
has_type(codes, Term) :-
    has_type(list(code), Term).
has_type(text, Term) :-
    (   atom(Term)
    ;   has_type(string, Term)
    ;   has_type(chars, Term)
    ;   has_type(codes, Term)
    ).
has_type(list, Term) :-
    is_list(Term).
has_type(proper_list, Term) :-
    is_list(Term).
has_type(list(Type), Term) :-
    is_list(Term),
    maplist(is_of_type(Type), Term).
has_type(list_or_partial_list, Term) :-
    '$skip_list'(Term, _, End),
    (   var(End)
    ->  true
    ;   End == []
    ).
has_type(assoc, Term) :-
    is_assoc(Term).

%!  type_error(+Type, +Culprit) is det.
%
%   Throws the error which says that Culprit is not of Type.

type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%!  domain_error(+Domain, +Culprit) is det.
%
%   Throws the error which says that Culprit has the right type but is outside Domain.

domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%!  existence_error(+Kind, +Culprit) is det.
%
%   Throws the error which says that there is no Culprit of this Kind.

existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

%!  existence_error(+Kind, +Culprit, +Place) is det.
%
%   Throws the error which says that there is no Culprit of this Kind in Place.

existence_error(Kind, Culprit, Place) :-
    throw(error(existence_error(Kind, Culprit, Place), _)).

%!  permission_error(+Action, +Kind, +Culprit) is det.
%
%   Throws the error which says that Action is not allowed on Culprit, which is of this Kind.

permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%!  instantiation_error(+Culprit) is det.
%
%   Throws the error which says that Culprit is not instantiated enough.

instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%!  uninstantiation_error(+Culprit) is det.
%
%   Throws the error which says that Culprit should be a variable.

uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%!  representation_error(+Limit) is det.
%
%   Throws the error which says that a value is beyond Limit.

representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%!  resource_error(+Resource) is det.
%
%   Throws the error which says that Resource has run out.

resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%!  syntax_error(+Cause) is det.
%
%   Throws the error which says that a text is malformed.

syntax_error(Cause) :-
    throw(error(syntax_error(Cause), _)).
