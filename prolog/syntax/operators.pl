% The operator tables.
%
% An operator is declared in a scope. The scope of a module is its name, and sees the operators of
% `user` too. The scope file(Path) of one of the system's own files does not.

:- module(operators,
          [ operator/5, is_operator/2, declare_operator/4, forget_operators/1, visible_operator/4,
            type_class/2, convenience_operator/3, is_only_read/2, is_declared/2, operand_priorities/4
          ]).

:- use_module(hornstrap(base/lists)).

:- dynamic(declared_operator/5).

%!  operator(+Name, +Scope, +Class, -Priority, -Type) is semidet.
%
%   In Scope, Name is an operator of Class, which is `prefix`, `infix` or `postfix`.

operator(Name, Scope, Class, Priority, Type) :-
    (   declared_operator(Name, Scope, Class, Priority, Type)
    ->  Priority > 0
    ;   atom(Scope),
        Scope \== user
    ->  operator(Name, user, Class, Priority, Type)
    ;   predefined_operator(Class, Name, Priority, Type)
    ).

%!  is_operator(+Name, +Scope) is semidet.
%
%   Name is an operator of any class.

is_operator(Name, Scope) :-
    (   \+ declared_operator(Name, _, _, _, _)
    ->  (   infix_operator(Name, _, _)
        ->  true
        ;   prefix_operator(Name, _, _)
        )
    ;   operator(Name, Scope, infix, _, _)
    ->  true
    ;   operator(Name, Scope, prefix, _, _)
    ->  true
    ;   operator(Name, Scope, postfix, _, _)
    ).

%!  visible_operator(+Scope, ?Priority, ?Type, ?Name) is nondet.
%
%   Enumerates the operators of Scope.

visible_operator(Scope, Priority, Type, Name) :-
    findall(Class-Name,
            (   declared_operator(Name, _, Class, _, _)
            ;   predefined_operator(Class, Name, _, _)
            ),
            Found),
    sort(Found, Candidates),
    findall(op(Priority, Type, Name),
            ( member(Class-Name, Candidates),
              operator(Name, Scope, Class, Priority0, Type0),
              Priority0-Type0 = Priority-Type
            ),
            Operators),
    member(op(Priority, Type, Name), Operators).

%!  declare_operator(+Scope, +Priority, +Type, +Name) is det.
%
%   Declares an operator, or with Priority 0 removes it. The arguments are not checked.

declare_operator(Scope, Priority, Type, Name) :-
    type_class(Type, Class),
    retractall(declared_operator(Name, Scope, Class, _, _)),
    assertz(declared_operator(Name, Scope, Class, Priority, Type)).

%!  forget_operators(+Scope) is det.
%
%   Undoes every declaration in Scope.

forget_operators(Scope) :-
    retractall(declared_operator(_, Scope, _, _, _)).

%!  type_class(?Type, ?Class) is nondet.
%
%   An operator of Type, such as `xfy`, is of Class.

type_class(fy, prefix).
type_class(fx, prefix).
type_class(xfx, infix).
type_class(xfy, infix).
type_class(yfx, infix).
type_class(xf, postfix).
type_class(yf, postfix).

%!  operand_priorities(+Type, +Priority, -Left, -Right) is det.
%
%   The highest priorities of the operands of an operator. A missing operand has `none`.

operand_priorities(fy, Priority, none, Priority).
operand_priorities(yf, Priority, Priority, none).
operand_priorities(fx, Priority, none, Lower) :-
    Lower is Priority - 1.
operand_priorities(xf, Priority, Lower, none) :-
    Lower is Priority - 1.
operand_priorities(xfx, Priority, Lower, Lower) :-
    Lower is Priority - 1.
operand_priorities(xfy, Priority, Lower, Priority) :-
    Lower is Priority - 1.
operand_priorities(yfx, Priority, Priority, Lower) :-
    Lower is Priority - 1.

%!  convenience_operator(?Priority, ?Type, ?Name) is nondet.
%
%   A predefined operator that the standard does not have, and that `--iso` removes.

convenience_operator(Priority, Type, Name) :-
    (   Priority = 1150,
        prefix_operator(Name, Priority, Type)
    ;   member(Name, [*->, =@=, \=@=, as, xor]),
        infix_operator(Name, Priority, Type)
    ).

%!  is_only_read(+Name, +Scope) is semidet.
%
%   Name is an operator only so that old declarations can be read, and is written as any other atom.

is_only_read(mode, Scope) :-
    \+ is_declared(mode, Scope).

%!  is_declared(+Name, +Scope) is semidet.
%
%   The program has made Name an operator, or has said that it is none.

is_declared(Name, Scope) :-
    (   declared_operator(Name, Scope, _, _, _)
    ->  true
    ;   atom(Scope),
        declared_operator(Name, user, _, _, _)
    ->  true
    ).

predefined_operator(prefix, Name, Priority, Type) :-
    prefix_operator(Name, Priority, Type).
predefined_operator(infix, Name, Priority, Type) :-
    infix_operator(Name, Priority, Type).

prefix_operator(:-, 1200, fx).
prefix_operator(?-, 1200, fx).
prefix_operator(dynamic, 1150, fx).
prefix_operator(discontiguous, 1150, fx).
prefix_operator(initialization, 1150, fx).
prefix_operator(meta_predicate, 1150, fx).
prefix_operator(multifile, 1150, fx).
prefix_operator(mode, 1150, fx).
prefix_operator(public, 1150, fx).
prefix_operator(table, 1150, fx).
prefix_operator(\+, 900, fy).
prefix_operator(-, 200, fy).
prefix_operator(+, 200, fy).
prefix_operator(\, 200, fy).

infix_operator(:-, 1200, xfx).
infix_operator(-->, 1200, xfx).
infix_operator(;, 1100, xfy).
infix_operator(->, 1050, xfy).
infix_operator(*->, 1050, xfy).
infix_operator(',', 1000, xfy).
infix_operator(=, 700, xfx).
infix_operator(\=, 700, xfx).
infix_operator(==, 700, xfx).
infix_operator(\==, 700, xfx).
infix_operator(@<, 700, xfx).
infix_operator(@>, 700, xfx).
infix_operator(@=<, 700, xfx).
infix_operator(@>=, 700, xfx).
infix_operator(=.., 700, xfx).
infix_operator(=@=, 700, xfx).
infix_operator(\=@=, 700, xfx).
infix_operator(as, 700, xfx).
infix_operator(is, 700, xfx).
infix_operator(=:=, 700, xfx).
infix_operator(=\=, 700, xfx).
infix_operator(<, 700, xfx).
infix_operator(>, 700, xfx).
infix_operator(=<, 700, xfx).
infix_operator(>=, 700, xfx).
infix_operator(:, 600, xfy).
infix_operator(+, 500, yfx).
infix_operator(-, 500, yfx).
infix_operator(/\, 500, yfx).
infix_operator(\/, 500, yfx).
infix_operator(xor, 500, yfx).
infix_operator(*, 400, yfx).
infix_operator(/, 400, yfx).
infix_operator(//, 400, yfx).
infix_operator(rem, 400, yfx).
infix_operator(mod, 400, yfx).
infix_operator(div, 400, yfx).
infix_operator(<<, 400, yfx).
infix_operator(>>, 400, yfx).
infix_operator(**, 200, xfx).
infix_operator(^, 200, xfy).
