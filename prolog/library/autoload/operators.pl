% Operators that are declared for a while.

:- module(pushed_operators, [push_operators/1, push_operators/2, push_op/3, pop_operators/0, pop_operators/1]).

:- use_module(hornstrap(system/checks)).

:- dynamic(pushed/1).                           % the declarations that undo a push; the latest first

%!  push_operators(+Declarations) is det.
%!  push_op(+Priority, +Type, +Name) is det.
%!  pop_operators is det.
%
%   Obey a list of op/3 terms, and undo the latest such list. push_op/3 adds one to the latest list.

push_operators(Declarations) :-
    push_operators(Declarations, Undoing),
    asserta(pushed(Undoing)).

push_op(Priority, Type, Name) :-
    push_operators([op(Priority, Type, Name)], Undoing),
    (   retract(pushed(Earlier))
    ->  append(Undoing, Earlier, All)
    ;   All = Undoing
    ),
    asserta(pushed(All)).

pop_operators :-
    (   retract(pushed(Undoing))
    ->  pop_operators(Undoing)
    ;   true
    ).

%!  push_operators(+Declarations, -Undoing) is det.
%!  pop_operators(+Undoing) is det.
%
%   The same, with the caller keeping what is to be undone.

push_operators(Declarations, Undoing) :-
    need(list, Declarations, push_operators/2),
    findall(Old, ( member(Declaration, Declarations), replaced(Declaration, Old) ), Undoing),
    maplist(obey, Declarations).

pop_operators(Undoing) :-
    need(list, Undoing, pop_operators/1),
    maplist(obey, Undoing).

obey(Declaration) :-
    (   Declaration = op(Priority, Type, Names)
    ->  op(Priority, Type, Names)
    ;   raise(type_error(op, Declaration), push_operators/2)
    ).

replaced(op(_, Type, Names), op(Priority, OldType, Name)) :-
    (   is_list(Names)
    ->  member(Name, Names)
    ;   Name = Names
    ),
    once(( member(Class, [[xfx, xfy, yfx], [fx, fy], [xf, yf]]), memberchk(Type, Class) )),
    (   member(OldType, Class),
        current_op(Priority, OldType, Name)
    ->  true
    ;   Priority-OldType = 0-Type
    ).
