% Linear constraints. A relation is `eq`, `ne` or `le`, between a sum and an integer. The
% common short forms have propagators of their own:
%
%     offset(X, Y, C)     X = Y + C, which carries holes across
%     mirror(X, Y, C)     X + Y = C, likewise
%     at_most(X, Y, C)    X =< Y + C
%
% and X \= Y + C and abs(X - Y) \= C are only reactions, on each variable, to its having a value.

:- module(fd_linear, [post_linear//3, post_distance//3]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(queue).
:- use_module(store).
:- use_module(sums).

%!  post_linear(+Relation, +Sum, +Constant)// is semidet.
%
%   Sum stands in Relation to Constant.

post_linear(Relation, Sum0, Constant0) -->
    { normal_sum(Sum0, Constant0, Sum1, Constant1) },
    (   { reduced_sum(Relation, Sum1, Constant1, Sum, Constant) }
    ->  post_normal(Sum, Relation, Constant)
    ;   { Relation == ne }
    ).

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
    ;   { Relation == eq,
          Terms = [_]
        }
    ->  post(linear(eq, [A*X|Terms], Constant), any, [X|Terms])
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
    ->  exclude_around(Y, X, Distance)
    ;   { integer(Y) }
    ->  exclude_around(X, Y, Distance)
    ;   { X == Y }
    ->  { Distance =\= 0 }
    ;   { react_to([X], left_of_distance(Y, Distance)),
          react_to([Y], right_of_distance(X, Distance))
        }
    ).

fd_queue:react(left_of_ne(Y, C), X) -->
    { Value is X - C },
    exclude_value(Y, Value).
fd_queue:react(right_of_ne(X, C), Y) -->
    { Value is Y + C },
    exclude_value(X, Value).
fd_queue:react(left_of_distance(Y, Distance), X) -->
    exclude_around(Y, X, Distance).
fd_queue:react(right_of_distance(X, Distance), Y) -->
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
    repeats_variable(Sum).
fd_store:restatement(offset(X, Y, C), restated(eq, [], C)) :-
    X == Y.
fd_store:restatement(mirror(X, Y, C), restated(eq, [2*X], C)) :-
    X == Y.
fd_store:restatement(at_most(X, Y, C), restated(le, [], C)) :-
    X == Y.

fd_queue:propagate(restated(Relation, Sum, Constant), _) -->
    post_linear(Relation, Sum, Constant).
fd_queue:propagate(offset(X, Y, C), State) -->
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
fd_queue:propagate(mirror(X, Y, C), State) -->
    restrict_to_rest(X, Y, C),
    restrict_to_rest(Y, X, C),
    { rest(State) }.
fd_queue:propagate(at_most(X, Y, C), State) -->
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
fd_queue:propagate(linear(Relation, Sum, Constant0), State) -->
    { free_terms(Sum, Constant0, Free, Constant) },
    (   { is_short(Free, Relation) }
    ->  { retire(State) },
        post_linear(Relation, Free, Constant)
    ;   { Relation == eq,
          Sum = [_, _],
          select(A*X, Sum, [B*Y]),
          domain(X, Domain),
          domain_size(Domain, Size),
          integer(Size),
          enumerable_size(Most),
          Size =< Most
        }
    ->  { domain_values(Domain, Values),
          domain(Y, OfY),
          convlist(solution(A, B, Constant, OfY), Values, Solutions),
          pairs_keys_values(Solutions, Xs, Ys),
          values_domain(Xs, ForX),
          values_domain(Ys, ForY)
        },
        restrict(X, ForX),
        restrict(Y, ForY)
    ;   propagate_sum(Relation, Free, Constant, State)
    ).

% An equation of two variables tries each value of a domain this small, and so keeps its holes.
enumerable_size(64).

solution(A, B, Constant, Domain, X, X-Y) :-
    Rest is Constant - A * X,
    Rest rem B =:= 0,
    Y is Rest // B,
    domain_contains(Domain, Y).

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
    { sum_spans(Sum, Spans, total(Low, OpenLow, High, OpenHigh)) },
    (   { OpenHigh =:= 0,
          High =< Constant
        }
    ->  { retire(State) }
    ;   { Room is Constant - Low },
        cap(OpenLow, Spans, Room)
    ).
propagate_sum(eq, Sum, Constant, _) -->
    { sum_spans(Sum, Spans, total(Low, OpenLow, High, OpenHigh)),
      Room is Constant - Low,
      Excess is High - Constant
    },
    cap(OpenLow, Spans, Room),
    lift(OpenHigh, Spans, Excess).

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
