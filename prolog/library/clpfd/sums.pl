% Sums: lists of terms Coefficient*Variable, where the variable may have become an integer.

:- module(fd_sums,
          [ normal_sum/4, free_terms/4, repeats_variable/1, reduced_sum/5, negated_sum/2, sum_spans/3,
            sum_bounds/3
          ]).

:- use_module(bounds).
:- use_module(store).

%!  normal_sum(+Sum0, +Constant0, -Sum, -Constant) is det.
%
%   Sum is Sum0 with each variable once, in the order of first occurrence, and with no coefficient
%   of zero. The terms that have values have moved over to the constant.

normal_sum(Sum0, Constant0, Sum, Constant) :-
    free_terms(Sum0, Constant0, Free, Constant),
    (   has_repetition(Free)
    ->  foldl(numbered_term, Free, Numbered, 0, _),
        keysort(Numbered, ByVariable),
        collected(ByVariable, Collected),
        keysort(Collected, InOrder),
        pairs_values(InOrder, Sum)
    ;   Sum = Free
    ).

%!  free_terms(+Sum, +Constant0, -Free, -Constant) is det.
%
%   As normal_sum/4, but a variable may be in Free more than once.

free_terms([], Constant, [], Constant).
free_terms([Term|Terms], Constant0, Free, Constant) :-
    Term = A*X,
    (   integer(X)
    ->  Constant1 is Constant0 - A * X,
        free_terms(Terms, Constant1, Free, Constant)
    ;   A =:= 0
    ->  free_terms(Terms, Constant0, Free, Constant)
    ;   Free = [Term|Others],
        free_terms(Terms, Constant0, Others, Constant)
    ).

%!  repeats_variable(+Sum) is semidet.
%
%   Two terms of Sum have one variable.

repeats_variable(Sum) :-
    free_terms(Sum, 0, Free, _),
    has_repetition(Free).

has_repetition(Free) :-
    '$variables'(Free, Variables),
    '$skip_list'(Variables, Distinct, _),
    '$skip_list'(Free, Count, _),
    Distinct < Count.

numbered_term(A*X, X-(Place-A), Place, Next) :-
    Next is Place + 1.

collected([], []).
collected([X-(Place-A)|Terms], Collected) :-
    (   Terms = [Y-(_-B)|Others],
        X == Y
    ->  Total is A + B,
        collected([X-(Place-Total)|Others], Collected)
    ;   A =:= 0
    ->  collected(Terms, Collected)
    ;   Collected = [Place-(A*X)|More],
        collected(Terms, More)
    ).

%!  reduced_sum(+Relation, +Sum0, +Constant0, -Sum, -Constant) is semidet.
%
%   The same relation, divided by the common factor of its coefficients. Fails if that shows that
%   Sum0 cannot equal Constant0, unless Relation is `le`.

reduced_sum(Relation, Sum0, Constant0, Sum, Constant) :-
    common_factor(Sum0, 0, Factor),
    (   Factor =< 1
    ->  Sum = Sum0,
        Constant = Constant0
    ;   (   Relation == le
        ->  true
        ;   Constant0 mod Factor =:= 0
        ),
        Constant is Constant0 div Factor,
        maplist(divided_term(Factor), Sum0, Sum)
    ).

common_factor([], Factor, Factor).
common_factor([A*_|Terms], Factor0, Factor) :-
    (   abs(A) =:= 1
    ->  Factor = 1
    ;   Factor1 is gcd(Factor0, A),
        common_factor(Terms, Factor1, Factor)
    ).

divided_term(Factor, A*X, B*X) :-
    B is A // Factor.

%!  negated_sum(+Sum, -Negated) is det.
%
%   Negated is minus Sum.

negated_sum([], []).
negated_sum([A*X|Terms], [B*X|Negated]) :-
    B is -A,
    negated_sum(Terms, Negated).

%!  sum_spans(+Sum, -Spans, -Total) is det.
%
%   Spans has span(Coefficient, Variable, Least, Most) with the extreme values of each term. Total is
%   total(Low, OpenLow, High, OpenHigh), which sums the finite ones on each side and counts the others.

sum_spans(Sum, Spans, Total) :-
    spans(Sum, Spans, 0, 0, 0, 0, Total).

spans([], [], Low, OpenLow, High, OpenHigh, total(Low, OpenLow, High, OpenHigh)).
spans([A*X|Terms], [span(A, X, Least, Most)|Spans], Low0, OpenLow0, High0, OpenHigh0, Total) :-
    bounds(X, Min, Max),
    (   integer(Min),
        integer(Max)
    ->  (   A > 0
        ->  Least is A * Min,
            Most is A * Max
        ;   Least is A * Max,
            Most is A * Min
        ),
        Low is Low0 + Least,
        High is High0 + Most,
        spans(Terms, Spans, Low, OpenLow0, High, OpenHigh0, Total)
    ;   bound_product(A, Min, First),
        bound_product(A, Max, Second),
        bounds_hull([First, Second], Least, Most),
        add_or_count(Least, Low0, OpenLow0, Low, OpenLow),
        add_or_count(Most, High0, OpenHigh0, High, OpenHigh),
        spans(Terms, Spans, Low, OpenLow, High, OpenHigh, Total)
    ).

add_or_count(Bound, Sum0, Count0, Sum, Count) :-
    (   integer(Bound)
    ->  Sum is Sum0 + Bound,
        Count = Count0
    ;   Sum = Sum0,
        Count is Count0 + 1
    ).

%!  sum_bounds(+Sum, -Min, -Max) is det.
%
%   The value of Sum is between the bounds Min and Max.

sum_bounds(Sum, Min, Max) :-
    sum_spans(Sum, _, total(Low, OpenLow, High, OpenHigh)),
    (   OpenLow =:= 0
    ->  Min = Low
    ;   Min = inf
    ),
    (   OpenHigh =:= 0
    ->  Max = High
    ;   Max = sup
    ).
