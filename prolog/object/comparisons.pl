% The primitives that bind nothing: type tests, and comparisons of terms and of numbers.

:- module(comparisons, [test_kind/2, term_verdict/4, type_verdict/3, order_verdict/3, accepts/4]).

:- use_module(calculation).
:- use_module(store).
:- use_module(terms).

%!  test_kind(?Name, ?Kind) is nondet.
%
%   Name is a test of Kind: `type`, `order` or `arithmetic`.

test_kind(var, type).
test_kind(nonvar, type).
test_kind(atom, type).
test_kind(integer, type).
test_kind(float, type).
test_kind(number, type).
test_kind(atomic, type).
test_kind(compound, type).
test_kind(callable, type).
test_kind(==, order).
test_kind(\==, order).
test_kind(@<, order).
test_kind(@>, order).
test_kind(@=<, order).
test_kind(@>=, order).
test_kind(=:=, arithmetic).
test_kind(=\=, arithmetic).
test_kind(<, arithmetic).
test_kind(>, arithmetic).
test_kind(=<, arithmetic).
test_kind(>=, arithmetic).

%!  term_verdict(+Name, +Arguments, +Store, -Verdict) is semidet.
%
%   Verdict is `true`, `false` or error(Snapshot), for the test Name on the terms Arguments. Fails if Name
%   is no test.

term_verdict(Name, Arguments, Store, Verdict) :-
    test_kind(Name, Kind),
    kind_verdict(Kind, Name, Arguments, Store, Verdict).

kind_verdict(type, Name, [Term], Store, Verdict) :-
    walk(Term, Store, Value),
    type_verdict(Value, Name, Verdict).
kind_verdict(order, Name, [Left, Right], Store, Verdict) :-
    term_order(Left, Right, Store, Order),
    order_verdict(Order, Name, Verdict).
kind_verdict(arithmetic, Name, [Left, Right], Store, Verdict) :-
    (   integer_value(Left, Store, LeftValue),
        integer_value(Right, Store, RightValue)
    ->  compare(Order, LeftValue, RightValue),
        order_verdict(Order, Name, Verdict)
    ;   parts_term(Name, [Left, Right], Comparison),
        host_verdict(Comparison, Store, Verdict)
    ).

%!  order_verdict(+Order, +Name, -Verdict) is det.
%
%   Verdict is that of the comparison Name on two things that are in Order.

order_verdict(<, Name, Verdict) :-
    accepts(Name, Verdict, _, _).
order_verdict(=, Name, Verdict) :-
    accepts(Name, _, Verdict, _).
order_verdict(>, Name, Verdict) :-
    accepts(Name, _, _, Verdict).

%!  type_verdict(+Value, +Name, -Verdict) is det.
%
%   Verdict is that of the type test Name on the walked term Value.

type_verdict(var(_), Name, Verdict) :-
    covers(Name, Verdict, _, _, _, _).
type_verdict(struct(_), Name, Verdict) :-
    covers(Name, _, Verdict, _, _, _).
type_verdict(const(Constant), Name, Verdict) :-
    (   atom(Constant)
    ->  covers(Name, _, _, Verdict, _, _)
    ;   integer(Constant)
    ->  covers(Name, _, _, _, Verdict, _)
    ;   float(Constant)
    ->  covers(Name, _, _, _, _, Verdict)
    ;   memberchk(Name, [nonvar, atomic])
    ->  Verdict = true
    ;   Verdict = false
    ).

% The verdicts of a type test on a variable, a compound term, an atom, an integer and a float. A string
% is only atomic.
covers(var, true, false, false, false, false).
covers(nonvar, false, true, true, true, true).
covers(compound, false, true, false, false, false).
covers(callable, false, true, true, false, false).
covers(atom, false, false, true, false, false).
covers(atomic, false, false, true, true, true).
covers(number, false, false, false, true, true).
covers(integer, false, false, false, true, false).
covers(float, false, false, false, false, true).

%!  accepts(?Name, ?IfLess, ?IfEqual, ?IfGreater) is nondet.
%
%   The verdicts of a comparison when its left side is less, equal and greater.

accepts(==, false, true, false).
accepts(\==, true, false, true).
accepts(@<, true, false, false).
accepts(@>, false, false, true).
accepts(@=<, true, true, false).
accepts(@>=, false, true, true).
accepts(=:=, false, true, false).
accepts(=\=, true, false, true).
accepts(<, true, false, false).
accepts(>, false, false, true).
accepts(=<, true, true, false).
accepts(>=, false, true, true).
