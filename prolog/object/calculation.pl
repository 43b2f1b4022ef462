% Arithmetic on object terms. The host computes. The common operations on integers can raise no error, so
% they are done in place; any other expression is copied to the host, which also names its errors.

:- module(calculation, [term_evaluation/3, host_verdict/3, integer_value/3, term_constant/3, integer_operation/4]).

:- use_module(hornstrap(base/host)).
:- use_module(devices).
:- use_module(snapshots).
:- use_module(store).

%!  term_evaluation(+Expression, +Store, -Outcome) is det.
%
%   Outcome is yes([Value], Store) for the value of the term Expression, or error(Snapshot).

term_evaluation(Expression, Store, Outcome) :-
    (   integer_value(Expression, Store, Integer)
    ->  Outcome = yes([const(Integer)], Store)
    ;   exported_term(Expression, Store, Host),
        host_outcome(Value is Host, [Value], Store, Outcome)
    ).

%!  host_verdict(+Comparison, +Store, -Verdict) is det.
%
%   Verdict is `true`, `false` or error(Snapshot), for a term that compares two expressions.

host_verdict(Comparison, Store, Verdict) :-
    exported_term(Comparison, Store, Host),
    host_outcome(Host, [], Store, Outcome),
    outcome_verdict(Outcome, Verdict).

outcome_verdict(yes(_, _), true).
outcome_verdict(no, false).
outcome_verdict(error(Ball), error(Ball)).

%!  integer_value(+Expression, +Store, -Integer) is semidet.
%
%   Expression is made of integers and the operations of integer_operation/4. It does not look into a bound
%   variable for more of those, so it ends on a cyclic term.

integer_value(Expression, Store, Integer) :-
    (   Expression = struct(Compound)
    ->  term_shape(Compound, Operator, 2),
        term_arguments(Compound, [Left, Right]),
        integer_value(Left, Store, LeftValue),
        integer_value(Right, Store, RightValue),
        integer_operation(Operator, LeftValue, RightValue, Integer)
    ;   term_constant(Expression, Store, Integer)
    ),
    integer(Integer).

%!  term_constant(+Term, +Store, -Value) is det.
%
%   Value is the constant that Term stands for, or `none`.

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

%!  integer_operation(+Operator, +Left, +Right, -Result) is det.
%
%   Result is the value of a common operation on two integers, or `none` if it is to be left to the host.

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
