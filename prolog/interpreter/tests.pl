% The goals that bind nothing (type tests and comparisons), and arithmetic.
%
% A test is type(Name, Pattern), order(Name, Left, Right) or arithmetic(Name, Left, Right).

:- module(tests, [test_kind/2, test_verdict/4, evaluation/4]).

:- use_module(hornstrap(system/host)).
:- use_module(devices).
:- use_module(patterns).
:- use_module(snapshots).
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

%!  test_verdict(+Test, +Frame, +Store, -Verdict) is det.
%
%   Verdict is `true`, `false` or error(Snapshot).

test_verdict(type(Name, Pattern), Frame, Store0, Verdict) :-
    build(Pattern, Term, Frame, _, Store0, Store),
    walk(Term, Store, Value),
    (   has_type(Name, Value)
    ->  Verdict = true
    ;   Verdict = false
    ).
test_verdict(order(Name, LeftPattern, RightPattern), Frame0, Store0, Verdict) :-
    build(LeftPattern, Left, Frame0, Frame, Store0, Store1),
    build(RightPattern, Right, Frame, _, Store1, Store),
    term_order(Left, Right, Store, Order),
    accepts(Name, Less, Equal, Greater),
    (   Order == (=)
    ->  Verdict = Equal
    ;   Order == (<)
    ->  Verdict = Less
    ;   Verdict = Greater
    ).
test_verdict(arithmetic(Name, Left, Right), Frame, Store, Verdict) :-
    (   integer_value(Left, Frame, Store, LeftValue),
        integer_value(Right, Frame, Store, RightValue)
    ->  accepts(Name, Less, Equal, Greater),
        (   LeftValue =:= RightValue
        ->  Verdict = Equal
        ;   LeftValue < RightValue
        ->  Verdict = Less
        ;   Verdict = Greater
        )
    ;   host_expression(compound(Name, 2, [Left, Right]), Frame, Store, Comparison),
        host_outcome(Comparison, [], Store, Outcome),
        outcome_verdict(Outcome, Verdict)
    ).

outcome_verdict(yes(_, _), true).
outcome_verdict(no, false).
outcome_verdict(error(Ball), error(Ball)).

has_type(var, var(_)).
has_type(nonvar, Value) :-
    Value \= var(_).
has_type(atomic, const(_)).
has_type(compound, struct(_)).
has_type(atom, const(Constant)) :-
    atom(Constant).
has_type(integer, const(Constant)) :-
    integer(Constant).
has_type(float, const(Constant)) :-
    float(Constant).
has_type(number, const(Constant)) :-
    number(Constant).
has_type(callable, Value) :-
    (   Value = struct(_)
    ->  true
    ;   has_type(atom, Value)
    ).

% The verdicts of a comparison when its left side is less, equal and greater.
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

%!  evaluation(+Expression, +Frame, +Store, -Outcome) is det.
%
%   Outcome is yes([Value], Store) for the value of the pattern Expression, or error(Snapshot).

evaluation(Expression, Frame, Store, Outcome) :-
    (   integer_value(Expression, Frame, Store, Integer)
    ->  Outcome = yes([const(Integer)], Store)
    ;   host_expression(Expression, Frame, Store, Host),
        host_outcome(Value is Host, [Value], Store, Outcome)
    ).

host_expression(Pattern, Frame, Store0, Host) :-
    build(Pattern, Term, Frame, _, Store0, Store),
    exported_term(Term, Store, Host).

% The common case, which can raise no error and so needs no copy. Fails on any other.
integer_value(slot(Index), Frame, Store, Integer) :-
    term_arg(Index, Frame, Term),
    walk(Term, Store, const(Integer)),
    integer(Integer).
integer_value(ground(const(Integer)), _, _, Integer) :-
    integer(Integer).
integer_value(compound(Operator, 2, [Left, Right]), Frame, Store, Integer) :-
    integer_value(Left, Frame, Store, LeftValue),
    integer_value(Right, Frame, Store, RightValue),
    integer_operation(Operator, LeftValue, RightValue, Integer).

integer_operation(+, Left, Right, Result) :-
    Result is Left + Right.
integer_operation(-, Left, Right, Result) :-
    Result is Left - Right.
integer_operation(*, Left, Right, Result) :-
    Result is Left * Right.
integer_operation(/\, Left, Right, Result) :-
    Result is Left /\ Right.
integer_operation(>>, Left, Right, Result) :-
    Right >= 0,
    Result is Left >> Right.
integer_operation(//, Left, Right, Result) :-
    Right =\= 0,
    Result is Left // Right.
integer_operation(mod, Left, Right, Result) :-
    Right =\= 0,
    Result is Left mod Right.
