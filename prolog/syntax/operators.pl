% The operator tables.
%
% An operator is declared in a scope. The scope of a module is its name, and sees the operators of
% `user` too. The scope file(Path) of one of the system's own files does not.

:- module(operators,
          [ operator/5, is_operator/2, may_be_operator/1, declare_operator/4, forget_operators/1,
            visible_operator/4, type_class/2, convenience_operator/3, is_only_read/2, is_declared/2, operand_priorities/4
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
    ;   predefined_operator(Name, Class, Priority, Type)
    ).

%!  is_operator(+Name, +Scope) is semidet.
%
%   Name is an operator of any class.

is_operator(Name, Scope) :-
    (   \+ may_be_operator(Name)
    ->  fail
    ;   operator(Name, Scope, infix, _, _)
    ->  true
    ;   operator(Name, Scope, prefix, _, _)
    ->  true
    ;   operator(Name, Scope, postfix, _, _)
    ).

%!  may_be_operator(+Name) is nondet.
%
%   Name is or has been an operator in some scope. For any other name, this is all that need be asked.

:- dynamic(may_be_operator/1).

may_be_operator(Name) :-
    predefined_operator(Name, _, _, _).

%!  visible_operator(+Scope, ?Priority, ?Type, ?Name) is nondet.
%
%   Enumerates the operators of Scope.

visible_operator(Scope, Priority, Type, Name) :-
    (   atom(Name)
    ->  Candidates = [infix-Name, postfix-Name, prefix-Name]
    ;   findall(Class-Name,
                (   declared_operator(Name, _, Class, _, _)
                ;   predefined_operator(Name, Class, _, _)
                ),
                Found),
        sort(Found, Candidates)
    ),
    fitting_operators(Candidates, Scope, Priority-Type, Operators),
    member(op(Priority, Type, Name), Operators).

fitting_operators([], _, _, []).
fitting_operators([Class-Name|Candidates], Scope, Wanted, Operators) :-
    (   operator(Name, Scope, Class, Priority, Type),
        \+ Priority-Type \= Wanted
    ->  Operators = [op(Priority, Type, Name)|Others]
    ;   Operators = Others
    ),
    fitting_operators(Candidates, Scope, Wanted, Others).

%!  declare_operator(+Scope, +Priority, +Type, +Name) is det.
%
%   Declares an operator, or with Priority 0 removes it. The arguments are not checked.

declare_operator(Scope, Priority, Type, Name) :-
    type_class(Type, Class),
    retractall(declared_operator(Name, Scope, Class, _, _)),
    assertz(declared_operator(Name, Scope, Class, Priority, Type)),
    (   may_be_operator(Name)
    ->  true
    ;   assertz(may_be_operator(Name))
    ).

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
        predefined_operator(Name, prefix, Priority, Type)
    ;   member(Name, [*->, =@=, \=@=, as, xor]),
        predefined_operator(Name, infix, Priority, Type)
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

predefined_operator(:-, prefix, 1200, fx).
predefined_operator(?-, prefix, 1200, fx).
predefined_operator(dynamic, prefix, 1150, fx).
predefined_operator(discontiguous, prefix, 1150, fx).
predefined_operator(initialization, prefix, 1150, fx).
predefined_operator(meta_predicate, prefix, 1150, fx).
predefined_operator(multifile, prefix, 1150, fx).
predefined_operator(mode, prefix, 1150, fx).
predefined_operator(public, prefix, 1150, fx).
predefined_operator(table, prefix, 1150, fx).
predefined_operator(\+, prefix, 900, fy).
predefined_operator(-, prefix, 200, fy).
predefined_operator(+, prefix, 200, fy).
predefined_operator(\, prefix, 200, fy).
predefined_operator(:-, infix, 1200, xfx).
predefined_operator(-->, infix, 1200, xfx).
predefined_operator(;, infix, 1100, xfy).
predefined_operator(->, infix, 1050, xfy).
predefined_operator(*->, infix, 1050, xfy).
predefined_operator(',', infix, 1000, xfy).
predefined_operator(=, infix, 700, xfx).
predefined_operator(\=, infix, 700, xfx).
predefined_operator(==, infix, 700, xfx).
predefined_operator(\==, infix, 700, xfx).
predefined_operator(@<, infix, 700, xfx).
predefined_operator(@>, infix, 700, xfx).
predefined_operator(@=<, infix, 700, xfx).
predefined_operator(@>=, infix, 700, xfx).
predefined_operator(=.., infix, 700, xfx).
predefined_operator(=@=, infix, 700, xfx).
predefined_operator(\=@=, infix, 700, xfx).
predefined_operator(as, infix, 700, xfx).
predefined_operator(is, infix, 700, xfx).
predefined_operator(=:=, infix, 700, xfx).
predefined_operator(=\=, infix, 700, xfx).
predefined_operator(<, infix, 700, xfx).
predefined_operator(>, infix, 700, xfx).
predefined_operator(=<, infix, 700, xfx).
predefined_operator(>=, infix, 700, xfx).
predefined_operator(:, infix, 600, xfy).
predefined_operator(+, infix, 500, yfx).
predefined_operator(-, infix, 500, yfx).
predefined_operator(/\, infix, 500, yfx).
predefined_operator(\/, infix, 500, yfx).
predefined_operator(xor, infix, 500, yfx).
predefined_operator(*, infix, 400, yfx).
predefined_operator(/, infix, 400, yfx).
predefined_operator(//, infix, 400, yfx).
predefined_operator(rem, infix, 400, yfx).
predefined_operator(mod, infix, 400, yfx).
predefined_operator(div, infix, 400, yfx).
predefined_operator(<<, infix, 400, yfx).
predefined_operator(>>, infix, 400, yfx).
predefined_operator(**, infix, 200, xfx).
predefined_operator(^, infix, 200, xfy).
