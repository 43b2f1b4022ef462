% A second opinion on the operators. A table is a list of op(Priority, Type, Name).

:- module(verify_operator_opinion, [usual_operators/1, declared/3, operator_in/6, is_operator_in/2]).

%!  usual_operators(-Table) is det.
%
%   Table has the operators of the standard, and those that docs/dialect.md adds.

usual_operators(Table) :-
    findall(op(Priority, Type, Name), ( operators(Priority, Type, Names), member(Name, Names) ), Table).

operators(1200, xfx, [:-, -->]).
operators(1200, fx, [:-, ?-]).
operators(1150, fx, [dynamic, discontiguous, initialization, meta_predicate, multifile, public, table]).
operators(1100, xfy, [;]).
operators(1050, xfy, [->, *->]).
operators(1000, xfy, [',']).
operators(900, fy, [\+]).
operators(700, xfx, [=, \=, ==, \==, @<, @>, @=<, @>=, =.., is, =:=, =\=, <, >, =<, >=, =@=, \=@=, as]).
operators(600, xfy, [:]).
operators(500, yfx, [+, -, /\, \/, xor]).
operators(400, yfx, [*, /, //, rem, mod, div, <<, >>]).
operators(200, xfx, [**]).
operators(200, xfy, [^]).
operators(200, fy, [-, +, \]).

%!  declared(+Declaration, +Table0, -Table) is semidet.
%
%   Table is Table0 after op/3. Fails if that would make one name both infix and postfix.

declared(op(Priority, Type, Name), Table0, Table) :-
    type(Type, Class, _, _),
    \+ ( memberchk(Class-Rival, [infix-postfix, postfix-infix]),
         operator_in(Table0, Name, Rival, _, _, _)
       ),
    exclude(is_entry(Name, Class), Table0, Others),
    (   Priority =:= 0
    ->  Table = Others
    ;   Table = [op(Priority, Type, Name)|Others]
    ).

is_entry(Name, Class, op(_, Type, Name)) :-
    type(Type, Class, _, _).

%!  operator_in(+Table, +Name, ?Class, -Priority, -Left, -Right) is nondet.
%
%   Name is an operator of Class, whose operands have at most the priorities Left and Right, or are `none`.

operator_in(Table, Name, Class, Priority, Left, Right) :-
    is_operator_in(Table, Name),
    type(Type, Class, LeftSide, RightSide),
    memberchk(op(Priority, Type, Name), Table),
    side(LeftSide, Priority, Left),
    side(RightSide, Priority, Right).

%!  is_operator_in(+Table, +Name) is semidet.
%
%   Name is an operator of some class.

is_operator_in(Table, Name) :-
    memberchk(op(_, _, Name), Table).

type(xfx, infix, x, x).
type(xfy, infix, x, y).
type(yfx, infix, y, x).
type(xf, postfix, x, none).
type(yf, postfix, y, none).
type(fx, prefix, none, x).
type(fy, prefix, none, y).

side(none, _, none).
side(y, Priority, Priority).
side(x, Priority, Lower) :-
    Lower is Priority - 1.
