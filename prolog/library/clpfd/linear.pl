% Linear constraints. A sum is a list of terms Coefficient*Variable, and a relation is `eq`, `ne` or
% `le` between a sum and an integer. The common short forms have propagators of their own:
%
%     offset(X, Y, C)     X = Y + C, which carries holes across
%     mirror(X, Y, C)     X + Y = C, likewise
%     at_most(X, Y, C)    X =< Y + C
%
% and X \= Y + C and abs(X - Y) \= C are only reactions, on each variable, to its having a value.

:- module(fd_linear,
          [post_linear//3, post_distance//3, normal_sum/4, reduced_sum/5, sum_bounds/3, negated_sum/2]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(store).

%!  post_linear(+Relation, +Sum, +Constant)// is semidet.
%
%   Sum stands in Relation to Constant.

post_linear(Relation, Sum0, Constant0) -->
    { normal_sum(Sum0, Constant0, Sum1, Constant1) },
    (   { reduced_sum(Relation, Sum1, Constant1, Sum, Constant) }
    ->  post_normal(Sum, Relation, Constant)
    ;   { Relation == ne }
    ).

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

post_normal([], Relation, Constant) -->
    { holds(Relation, 0, Constant) }.
post_normal([A*X|Terms], Relation, Constant) -->
    (   { Terms == [] }
    ->  post_single(Relation, A, X, Constant)
    ;   { Terms = [B*Y],
          abs(A) =:= 1,
          (   A + B =:= 0
          ;   A =:= B,
              Relation == eq
          )
        }
    ->  (   { A =:= B }
        ->  { Total is A * Constant },
            post(mirror(X, Y, Total), any, [X, Y])
        ;   { A =:= 1 }
        ->  post_difference(Relation, X, Y, Constant)
        ;   post_difference(Relation, Y, X, Constant)
        )
    ;   { relation_event(Relation, Event) },
        post(linear(Relation, [A*X|Terms], Constant), Event, [X|Terms])
    ).

holds(eq, Left, Right) :-
    Left =:= Right.
holds(ne, Left, Right) :-
    Left =\= Right.
holds(le, Left, Right) :-
    Left =< Right.

relation_event(eq, bounds).
relation_event(le, bounds).
relation_event(ne, fixed).

post_single(eq, A, X, Constant) -->
    { Constant rem A =:= 0,
      Value is Constant // A
    },
    fix(X, Value).
post_single(ne, A, X, Constant) -->
    (   { Constant rem A =:= 0 }
    ->  { Value is Constant // A },
        exclude_value(X, Value)
    ;   []
    ).
post_single(le, A, X, Constant) -->
    term_at_most(A, X, Constant).

% X - Y stands in the relation to C.
post_difference(eq, X, Y, C) -->
    (   { C =:= 0 }
    ->  equate(X, Y)
    ;   post(offset(X, Y, C), any, [X, Y])
    ).
post_difference(ne, X, Y, C) -->
    { react_to([X], left_of_ne(Y, C)),
      react_to([Y], right_of_ne(X, C))
    }.
post_difference(le, X, Y, C) -->
    post(at_most(X, Y, C), bounds, [X, Y]).

%!  post_distance(?X, ?Y, +Distance)// is semidet.
%
%   X and Y are not Distance apart.

post_distance(X, Y, Distance) -->
    (   { Distance < 0 }
    ->  []
    ;   { integer(X) }
    ->  fd_store:react(left_of_distance(Y, Distance), X)
    ;   { integer(Y) }
    ->  fd_store:react(left_of_distance(X, Distance), Y)
    ;   { X == Y }
    ->  { Distance =\= 0 }
    ;   { react_to([X], left_of_distance(Y, Distance)),
          react_to([Y], right_of_distance(X, Distance))
        }
    ).

fd_store:react(left_of_ne(Y, C), X) -->
    { Value is X - C },
    exclude_value(Y, Value).
fd_store:react(right_of_ne(X, C), Y) -->
    { Value is Y + C },
    exclude_value(X, Value).
fd_store:react(left_of_distance(Y, Distance), X) -->
    exclude_around(Y, X, Distance).
fd_store:react(right_of_distance(X, Distance), Y) -->
    exclude_around(X, Y, Distance).

exclude_around(Term, Centre, Distance) -->
    { Below is Centre - Distance,
      Above is Centre + Distance
    },
    exclude_value(Term, Below),
    exclude_value(Term, Above).

fd_store:survives_alias(left_of_ne(Y, C), X) :-
    X-C \== Y-0.
fd_store:survives_alias(right_of_ne(X, C), Y) :-
    X-C \== Y-0.
fd_store:survives_alias(left_of_distance(Y, Distance), X) :-
    X-Distance \== Y-0.
fd_store:survives_alias(right_of_distance(X, Distance), Y) :-
    X-Distance \== Y-0.

fd_store:restatement(linear(Relation, Sum, Constant), restated(Relation, Sum, Constant)) :-
    free_terms(Sum, 0, Free, _),
    has_repetition(Free).
fd_store:restatement(offset(X, Y, C), restated(eq, [], C)) :-
    X == Y.
fd_store:restatement(mirror(X, Y, C), restated(eq, [2*X], C)) :-
    X == Y.
fd_store:restatement(at_most(X, Y, C), restated(le, [], C)) :-
    X == Y.

fd_store:propagate(restated(Relation, Sum, Constant), _) -->
    post_linear(Relation, Sum, Constant).
fd_store:propagate(offset(X, Y, C), State) -->
    (   { integer(Y) }
    ->  { retire(State),
          Value is Y + C
        },
        fix(X, Value)
    ;   { integer(X) }
    ->  { retire(State),
          Value is X - C
        },
        fix(Y, Value)
    ;   { domain(Y, OfY),
          domain_shifted(OfY, C, ForX),
          Back is -C
        },
        restrict(X, ForX),
        { domain(X, OfX),
          domain_shifted(OfX, Back, ForY)
        },
        restrict(Y, ForY),
        { rest(State) }
    ).
fd_store:propagate(mirror(X, Y, C), State) -->
    restrict_to_rest(X, Y, C),
    restrict_to_rest(Y, X, C),
    { rest(State) }.
fd_store:propagate(at_most(X, Y, C), State) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY)
    },
    (   { integer(MaxX),
          integer(MinY),
          MaxX =< MinY + C
        }
    ->  { retire(State) }
    ;   { Back is -C,
          bound_sum(MaxY, C, High),
          bound_sum(MinX, Back, Low)
        },
        narrow(X, inf, High),
        narrow(Y, Low, sup),
        (   { var(X),
              var(Y)
            }
        ->  []
        ;   { retire(State) }
        )
    ).
fd_store:propagate(linear(Relation, Sum, Constant0), State) -->
    { free_terms(Sum, Constant0, Free, Constant) },
    (   { is_short(Free, Relation) }
    ->  { retire(State) },
        post_linear(Relation, Free, Constant)
    ;   propagate_sum(Relation, Free, Constant, State)
    ).

restrict_to_rest(X, Y, Total) -->
    { domain(Y, Domain),
      domain_negated(Domain, Negated),
      domain_shifted(Negated, Total, Rest)
    },
    restrict(X, Rest).

% What is left of the sum has a better propagator, or needs none.
is_short([], _).
is_short([A*_|Terms], Relation) :-
    (   Terms == []
    ->  true
    ;   Relation == eq,
        Terms = [B*_],
        abs(A) =:= abs(B)
    ).

propagate_sum(ne, _, _, _) -->
    [].
propagate_sum(le, Sum, Constant, State) -->
    { spans(Sum, Spans, 0, 0, 0, 0, total(Low, OpenLow, High, OpenHigh)) },
    (   { OpenHigh =:= 0,
          High =< Constant
        }
    ->  { retire(State) }
    ;   { Room is Constant - Low },
        cap(OpenLow, Spans, Room)
    ).
propagate_sum(eq, Sum, Constant, _) -->
    { spans(Sum, Spans, 0, 0, 0, 0, total(Low, OpenLow, High, OpenHigh)),
      Room is Constant - Low,
      Excess is High - Constant
    },
    cap(OpenLow, Spans, Room),
    lift(OpenHigh, Spans, Excess).

% A span has the least and the greatest value of a term. Total sums those that are finite on each
% side, and counts the others.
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
    spans(Sum, _, 0, 0, 0, 0, total(Low, OpenLow, High, OpenHigh)),
    (   OpenLow =:= 0
    ->  Min = Low
    ;   Min = inf
    ),
    (   OpenHigh =:= 0
    ->  Max = High
    ;   Max = sup
    ).

% No term may exceed its least value by more than Room. If one term has no least value, only it
% can be capped, and if two have none, nothing can.
cap(Open, Spans, Room) -->
    (   { Open =:= 0 }
    ->  { Room >= 0 },
        cap_each(Spans, Room)
    ;   { Open =:= 1 }
    ->  { memberchk(span(A, X, inf, _), Spans) },
        term_at_most(A, X, Room)
    ;   []
    ).

cap_each([], _) -->
    [].
cap_each([span(A, X, Least, Most)|Spans], Room) -->
    { Limit is Least + Room },
    (   { integer(Most),
          Most =< Limit
        }
    ->  cap_each(Spans, Room)
    ;   term_at_most(A, X, Limit),
        cap_each(Spans, Room)
    ).

% The same from above: no term may fall short of its greatest value by more than Excess.
lift(Open, Spans, Excess) -->
    (   { Open =:= 0 }
    ->  { Excess >= 0 },
        lift_each(Spans, Excess)
    ;   { Open =:= 1 }
    ->  { memberchk(span(A, X, _, sup), Spans),
          Opposite is -A
        },
        term_at_most(Opposite, X, Excess)
    ;   []
    ).

lift_each([], _) -->
    [].
lift_each([span(A, X, Least, Most)|Spans], Excess) -->
    { Limit is Excess - Most },
    (   { integer(Least),
          -Least =< Limit
        }
    ->  lift_each(Spans, Excess)
    ;   { Opposite is -A },
        term_at_most(Opposite, X, Limit),
        lift_each(Spans, Excess)
    ).

term_at_most(A, X, Limit) -->
    (   { A > 0 }
    ->  { High is Limit div A },
        narrow(X, inf, High)
    ;   { Low is -(Limit div -A) },
        narrow(X, Low, sup)
    ).
