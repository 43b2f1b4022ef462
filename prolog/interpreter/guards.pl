% Guards (type tests and comparisons) and arithmetic, on the patterns of a prepared clause.
%
% A test is type(Name, Pattern), order(Name, Left, Right) or arithmetic(Goal).

:- module(guards, [test_code/4, test_verdict/4, evaluation/4, quick_value/4]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/calculation)).
:- use_module(hornstrap(object/comparisons)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(patterns).

%!  test_code(+Goal, +Then, +Else, -Code) is semidet.
%
%   The pattern Goal is a test, after which Code goes on with Then or Else.

test_code(Goal, Then, Else, Code) :-
    pattern_parts(Goal, Name, Patterns),
    test_kind(Name, Kind),
    kind_code(Kind, Goal, Name, Patterns, Then, Else, Code).

kind_code(type, _, Name, [Term], Then, Else, [test(type(Name, Term), Then, Else)]).
kind_code(order, _, Name, [Left, Right], Then, Else, [Instruction]) :-
    successors(Name, Then, Else, Less, Equal, _),
    % A test that does not tell less from greater asks only whether the terms are the same.
    (   Left = slot(_),
        Right = ground(const(Constant)),
        accepts(Name, Verdict, _, Verdict)
    ->  Instruction = same(Left, Constant, Equal, Less)
    ;   Instruction = test(order(Name, Left, Right), Then, Else)
    ).
kind_code(arithmetic, Goal, Name, [Left, Right], Then, Else, Code) :-
    successors(Name, Then, Else, Less, Equal, Greater),
    Code = [compare(Left, Right, Less, Equal, Greater), test(arithmetic(Goal), Then, Else)].

% The code that follows the comparison Name, for each order of its operands.
successors(Name, Then, Else, Less, Equal, Greater) :-
    accepts(Name, IfLess, IfEqual, IfGreater),
    successor(IfLess, Then, Else, Less),
    successor(IfEqual, Then, Else, Equal),
    successor(IfGreater, Then, Else, Greater).

successor(true, Then, _, Then).
successor(false, _, Else, Else).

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
test_verdict(arithmetic(Goal), Frame, Store, Verdict) :-
    build(Goal, Comparison, Frame, _, Store, Built),
    host_verdict(Comparison, Built, Verdict).

%!  evaluation(+Expression, +Frame, +Store, -Outcome) is det.
%
%   Outcome is yes([Value], Store) for the value of the pattern Expression, or error(Snapshot).

evaluation(Expression, Frame, Store0, Outcome) :-
    build(Expression, Term, Frame, _, Store0, Store),
    term_evaluation(Term, Store, Outcome).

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
