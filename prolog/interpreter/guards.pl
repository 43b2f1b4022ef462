% The goals that bind nothing (type tests and comparisons), and arithmetic.
%
% A test is type(Name, Pattern), order(Name, Left, Right) or arithmetic(Name, Left, Right).

:- module(tests, [test_code/5, test_kind/2, test_verdict/4, evaluation/4, quick_value/4]).

:- use_module(hornstrap(base/host)).
:- use_module(devices).
:- use_module(patterns).
:- use_module(snapshots).
:- use_module(store).
:- use_module(terms).

%!  test_code(+Name, +Patterns, +Then, +Else, -Code) is semidet.
%
%   The goal with Name and Patterns is a test, after which Code goes on with Then or Else.

test_code(Name, Patterns, Then, Else, Code) :-
    test_kind(Name, Kind),
    kind_code(Kind, Name, Patterns, Then, Else, Code).

kind_code(type, Name, [Term], Then, Else, [test(type(Name, Term), Then, Else)]).
kind_code(order, Name, [Left, Right], Then, Else, [Instruction]) :-
    successors(Name, Then, Else, Less, Equal, _),
    % A test that does not tell less from greater asks only whether the terms are the same.
    (   Left = slot(_),
        Right = ground(const(Constant)),
        accepts(Name, Verdict, _, Verdict)
    ->  Instruction = same(Left, Constant, Equal, Less)
    ;   Instruction = test(order(Name, Left, Right), Then, Else)
    ).
kind_code(arithmetic, Name, [Left, Right], Then, Else, Code) :-
    successors(Name, Then, Else, Less, Equal, Greater),
    Code = [compare(Left, Right, Less, Equal, Greater), test(arithmetic(Name, Left, Right), Then, Else)].

% The code that follows the comparison Name, for each order of its operands.
successors(Name, Then, Else, Less, Equal, Greater) :-
    accepts(Name, IfLess, IfEqual, IfGreater),
    successor(IfLess, Then, Else, Less),
    successor(IfEqual, Then, Else, Equal),
    successor(IfGreater, Then, Else, Greater).

successor(true, Then, _, Then).
successor(false, _, Else, Else).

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

test_verdict(type(Name, Pattern), Frame, Store, Verdict) :-
    pattern_value(Pattern, Frame, Store, Known),
    (   Known == none
    ->  build(Pattern, Value, Frame, _, Store, _)
    ;   Value = Known
    ),
    type_verdict(Value, Name, Verdict).
test_verdict(order(Name, Left, Right), Frame, Store, Verdict) :-
    pattern_value(Left, Frame, Store, LeftValue),
    pattern_value(Right, Frame, Store, RightValue),
    (   RightValue = const(_),
        LeftValue \== none,
        accepts(Name, Different, Equal, Different)
    ->  (   LeftValue == RightValue
        ->  Verdict = Equal
        ;   Verdict = Different
        )
    ;   build_all([Left, Right], [LeftTerm, RightTerm], Frame, _, Store, Built),
        term_order(LeftTerm, RightTerm, Built, Order),
        order_verdict(Order, Name, Verdict)
    ).
test_verdict(arithmetic(Name, Left, Right), Frame, Store, Verdict) :-
    host_expression(compound(Name, 2, [Left, Right]), Frame, Store, Comparison),
    host_outcome(Comparison, [], Store, Outcome),
    outcome_verdict(Outcome, Verdict).

order_verdict(<, Name, Verdict) :-
    accepts(Name, Verdict, _, _).
order_verdict(=, Name, Verdict) :-
    accepts(Name, _, Verdict, _).
order_verdict(>, Name, Verdict) :-
    accepts(Name, _, _, Verdict).

outcome_verdict(yes(_, _), true).
outcome_verdict(no, false).
outcome_verdict(error(Ball), error(Ball)).

type_verdict(var(_), Name, Verdict) :-
    covers(Name, Verdict, _, _, _, _).
type_verdict(struct(_), Name, Verdict) :-
    covers(Name, _, Verdict, _, _, _).
type_verdict(const(Constant), Name, Verdict) :-
    (   atom(Constant)
    ->  covers(Name, _, _, Verdict, _, _)
    ;   integer(Constant)
    ->  covers(Name, _, _, _, Verdict, _)
    ;   covers(Name, _, _, _, _, Verdict)
    ).

% The verdicts of a type test on a variable, a compound term, an atom, an integer and a float.
covers(var, true, false, false, false, false).
covers(nonvar, false, true, true, true, true).
covers(compound, false, true, false, false, false).
covers(callable, false, true, true, false, false).
covers(atom, false, false, true, false, false).
covers(atomic, false, false, true, true, true).
covers(number, false, false, false, true, true).
covers(integer, false, false, false, true, false).
covers(float, false, false, false, false, true).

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
    host_expression(Expression, Frame, Store, Host),
    host_outcome(Value is Host, [Value], Store, Outcome).

host_expression(Pattern, Frame, Store0, Host) :-
    build(Pattern, Term, Frame, _, Store0, Store),
    exported_term(Term, Store, Host).

%!  quick_value(+Expression, +Frame, +Store, -Value) is det.
%
%   Value is the number that the pattern Expression gives, in the common cases, which can raise no
%   error and so need no copy. In any other case Value is not a number.

quick_value(Expression, Frame, Store, Value) :-
    (   Expression = slot(Index)
    ->  term_arg(Index, Frame, Term),
        term_constant(Term, Store, Value)
    ;   other_value(Expression, Frame, Store, Value)
    ).

other_value(void, _, _, none).
other_value(pair(_, _), _, _, none).
other_value(ground(Term), _, Store, Value) :-
    term_constant(Term, Store, Value).
other_value(compound(Operator, Arity, Operands), Frame, Store, Value) :-
    (   Arity == 2
    ->  Operands = [Left, Right],
        quick_value(Left, Frame, Store, LeftValue),
        quick_value(Right, Frame, Store, RightValue),
        (   integer(LeftValue),
            integer(RightValue)
        ->  integer_operation(Operator, LeftValue, RightValue, Value)
        ;   Value = none
        )
    ;   Value = none
    ).

term_constant(Term, Store, Value) :-
    (   Term = const(Constant)
    ->  Value = Constant
    ;   bound_constant(Term, Store, Value)
    ).

% This is apart so that the common case above is short enough to be inlined.
bound_constant(Term, Store, Value) :-
    (   Term = var(Id)
    ->  binding(Id, Store, Bound),
        term_constant(Bound, Store, Value)
    ;   Value = none
    ).

integer_operation(Operator, Left, Right, Result) :-
    (   Operator == (+)
    ->  Result is Left + Right
    ;   Operator == (-)
    ->  Result is Left - Right
    ;   Operator == (*)
    ->  Result is Left * Right
    ;   Operator == (/\)
    ->  Result is Left /\ Right
    ;   Right < 0
    ->  Result = none
    ;   Operator == (>>)
    ->  Result is Left >> Right
    ;   Right =:= 0
    ->  Result = none
    ;   Operator == (//)
    ->  Result is Left // Right
    ;   Operator == (mod)
    ->  Result is Left mod Right
    ;   Result = none
    ).
