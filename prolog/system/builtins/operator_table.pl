% Declaring and listing operators. syntax/operators.pl keeps the tables.

:- module(operator_table, [op/3, current_op/3]).

:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    op(+, +, :),
    current_op(?, ?, :).

%!  op(+Priority, +Type, :Names) is det.
%
%   Declares an atom, or each of a list, as an operator. Priority 0 removes it. If one of the list is
%   refused, none is declared.

op(Priority, Type, Qualified) :-
    unqualified(Qualified, user, Module, Names),
    need(nonvar, Priority, op/3),
    need(nonvar, Type, op/3),
    need(nonvar, Names, op/3),
    need(integer, Priority, op/3),
    need(atom, Type, op/3),
    (   atom(Names)
    ->  List = [Names]
    ;   need(list, Names, op/3),
        List = Names
    ),
    check_priority(Priority, op/3),
    check_type(Type, op/3),
    type_class(Type, Class),
    maplist(check_name(Module, Priority, Class), List),
    maplist(declare_name(Module, Priority, Type), List).

check_priority(Priority, Culprit) :-
    (   integer(Priority),
        between(0, 1200, Priority)
    ->  true
    ;   raise(domain_error(operator_priority, Priority), Culprit)
    ).

check_type(Type, Culprit) :-
    (   type_class(Type, _)
    ->  true
    ;   raise(domain_error(operator_specifier, Type), Culprit)
    ).

check_name(Module0, Priority, Class, Qualified) :-
    unqualified(Qualified, Module0, Module, Name),
    need(atom, Name, op/3),
    (   Name == (',')
    ->  raise(permission_error(modify, operator, Name), op/3)
    ;   is_forbidden(Name, Module, Priority, Class)
    ->  raise(permission_error(create, operator, Name), op/3)
    ;   true
    ).

is_forbidden([], _, _, _).
is_forbidden({}, _, _, _).
is_forbidden('|', _, Priority, Class) :-
    Priority > 0,
    \+ ( Class == infix,
         Priority > 1000
       ).
is_forbidden(Name, Module, Priority, Class) :-
    Priority > 0,
    memberchk(Class-Rival, [infix-postfix, postfix-infix]),
    operator(Name, Module, Rival, _, _).

declare_name(Module0, Priority, Type, Qualified) :-
    unqualified(Qualified, Module0, Module, Name),
    declare_operator(Module, Priority, Type, Name).

%!  current_op(?Priority, ?Type, :Name) is nondet.
%
%   Name is an operator.

current_op(Priority, Type, Qualified) :-
    unqualified(Qualified, user, Module, Name),
    (   var(Priority)
    ->  true
    ;   check_priority(Priority, current_op/3)
    ),
    (   var(Type)
    ->  true
    ;   check_type(Type, current_op/3)
    ),
    allow(atom, Name, current_op/3),
    visible_operator(Module, Priority, Type, Name).
