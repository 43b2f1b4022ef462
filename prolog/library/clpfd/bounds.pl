% Arithmetic on bounds. A bound is an integer, `inf` or `sup`.

:- module(fd_bounds,
          [ bound_less/2, bound_min/3, bound_max/3, bound_negated/2, bound_sum/3, bound_product/3,
            bounds_hull/3, magnitude_bound/3
          ]).

%!  bound_less(+Left, +Right) is semidet.
%
%   Left is below Right.

bound_less(Left, Right) :-
    (   integer(Left),
        integer(Right)
    ->  Left < Right
    ;   Left == inf
    ->  Right \== inf
    ;   Right == sup,
        Left \== sup
    ).

%!  bound_min(+Left, +Right, -Least) is det.
%!  bound_max(+Left, +Right, -Greatest) is det.
%
%   The lesser and the greater of two bounds.

bound_min(Left, Right, Least) :-
    (   integer(Left),
        integer(Right)
    ->  Least is min(Left, Right)
    ;   Left == inf
    ->  Least = inf
    ;   Right == sup
    ->  Least = Left
    ;   Left == sup
    ->  Least = Right
    ;   Least = inf
    ).

bound_max(Left, Right, Greatest) :-
    (   integer(Left),
        integer(Right)
    ->  Greatest is max(Left, Right)
    ;   Left == sup
    ->  Greatest = sup
    ;   Right == inf
    ->  Greatest = Left
    ;   Left == inf
    ->  Greatest = Right
    ;   Greatest = sup
    ).

%!  bound_negated(+Bound, -Negated) is det.
%
%   Negated is minus Bound.

bound_negated(Bound, Negated) :-
    (   integer(Bound)
    ->  Negated is -Bound
    ;   Bound == inf
    ->  Negated = sup
    ;   Negated = inf
    ).

%!  bound_sum(+Left, +Right, -Sum) is det.
%
%   Sum is Left plus Right, which are not opposite infinities.

bound_sum(Left, Right, Sum) :-
    (   atom(Left)
    ->  Sum = Left
    ;   atom(Right)
    ->  Sum = Right
    ;   Sum is Left + Right
    ).

%!  bound_product(+Left, +Right, -Product) is det.
%
%   Product is Left times Right. Zero times an infinity is zero.

bound_product(Left, Right, Product) :-
    (   integer(Left),
        integer(Right)
    ->  Product is Left * Right
    ;   ( Left == 0 ; Right == 0 )
    ->  Product = 0
    ;   bound_less(0, Left)
    ->  infinity_like(Right, Product)
    ;   infinity_like(Right, Opposite),
        bound_negated(Opposite, Product)
    ).

infinity_like(Bound, Infinity) :-
    (   bound_less(0, Bound)
    ->  Infinity = sup
    ;   Infinity = inf
    ).

%!  bounds_hull(+Bounds, -Least, -Greatest) is det.
%
%   Least and Greatest are the extremes of a list of bounds that is not empty.

bounds_hull([Bound|Bounds], Least, Greatest) :-
    hull(Bounds, Bound, Bound, Least, Greatest).

hull([], Least, Greatest, Least, Greatest).
hull([Bound|Bounds], Least0, Greatest0, Least, Greatest) :-
    bound_min(Least0, Bound, Least1),
    bound_max(Greatest0, Bound, Greatest1),
    hull(Bounds, Least1, Greatest1, Least, Greatest).

%!  magnitude_bound(+Min, +Max, -Magnitude) is det.
%
%   Magnitude is the greatest absolute value from Min to Max.

magnitude_bound(Min, Max, Magnitude) :-
    bound_negated(Min, Negated),
    bound_max(Negated, Max, Magnitude).
