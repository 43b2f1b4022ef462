% The types of a constraint's arguments, which are checked at each call under the option `debug`.
% Definitions is a list that has the type(Type, Definition) items of notation.pl.

:- module(chr_types, [is_known_type/2, check_types/3]).

:- use_module(hornstrap(system/checks)).

%!  is_known_type(@Type, +Definitions) is semidet.
%
%   Type is built in or defined.

is_known_type(Type, Definitions) :-
    (   var(Type)
    ->  true
    ;   is_built_in(Type)
    ->  true
    ;   definition(Type, Definitions, _)
    ).

is_built_in(Type) :-
    memberchk(Type, [any, int, natural, dense_int, float, number, chr_enum(_)]).

has_type(any, _).
has_type(int, Term) :-
    integer(Term).
has_type(natural, Term) :-
    integer(Term),
    Term >= 0.
has_type(dense_int, Term) :-
    has_type(natural, Term).
has_type(float, Term) :-
    float(Term).
has_type(number, Term) :-
    number(Term).
has_type(chr_enum(Constants), Term) :-
    memberchk(Term, Constants).

definition(Type, Definitions, Definition) :-
    member(type(Defined, Own), Definitions),
    subsumes_term(Defined, Type),
    !,
    copy_term(Defined-Own, Type-Definition).

%!  check_types(+Constraint, +Types, +Definitions) is det.
%
%   Raises a type error unless each argument of Constraint has its type, as far as it is bound.

check_types(Constraint, Types, Definitions) :-
    Constraint =.. [Name|Arguments],
    length(Arguments, Arity),
    maplist(check_type(Definitions, Name/Arity), Types, Arguments).

check_type(Definitions, Culprit, Type, Term) :-
    (   ( var(Term) ; var(Type) )
    ->  true
    ;   is_built_in(Type)
    ->  (   has_type(Type, Term)
        ->  true
        ;   raise(type_error(Type, Term), Culprit)
        )
    ;   definition(Type, Definitions, Definition)
    ->  check_defined(Definition, Type, Term, Definitions, Culprit)
    ;   true
    ).

% A circle of aliases says nothing.
check_defined(alias(Other), Type, Term, Definitions, Culprit) :-
    (   is_circular(Other, [Type], Definitions)
    ->  true
    ;   check_type(Definitions, Culprit, Other, Term)
    ).
check_defined(one_of(Constructors), Type, Term, Definitions, Culprit) :-
    (   member(Constructor, Constructors),
        same_functor(Constructor, Term)
    ->  Constructor =.. [_|Types],
        Term =.. [_|Arguments],
        maplist(check_type(Definitions, Culprit), Types, Arguments)
    ;   raise(type_error(Type, Term), Culprit)
    ).

is_circular(Type, Seen, Definitions) :-
    nonvar(Type),
    (   member(Earlier, Seen),
        same_functor(Earlier, Type)
    ->  true
    ;   definition(Type, Definitions, alias(Other)),
        is_circular(Other, [Type|Seen], Definitions)
    ).
