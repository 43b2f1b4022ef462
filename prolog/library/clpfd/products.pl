% Pruning for products, quotients and remainders.

:- module(fd_products, [prune_product//3, prune_quotient//4, prune_mod//3, prune_rem//3]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(store).

%!  prune_product(?X, ?Y, ?Z)// is semidet.
%
%   Z is X * Y.

prune_product(X, Y, Z) -->
    { product_bounds(X, Y, Low, High) },
    narrow(Z, Low, High),
    prune_factor(X, Y, Z),
    prune_factor(Y, X, Z).

product_bounds(X, Y, Low, High) :-
    bounds(X, MinX, MaxX),
    bounds(Y, MinY, MaxY),
    (   integer(MinX),
        integer(MinY),
        MinX >= 0,
        MinY >= 0
    ->  Low is MinX * MinY,
        bound_product(MaxX, MaxY, High)
    ;   maplist(bound_product, [MinX, MinX, MaxX, MaxX], [MinY, MaxY, MinY, MaxY], Corners),
        bounds_hull(Corners, Low, High)
    ).

% X * Y = Z. If Y and Z may both be 0, X may be anything.
prune_factor(X, Y, Z) -->
    { domain(Y, OfY),
      domain(Z, OfZ)
    },
    (   { domain_contains(OfZ, 0) }
    ->  (   { domain_contains(OfY, 0) }
        ->  []
        ;   restrict_to_quotients(X, exact, OfZ, OfY)
        )
    ;   exclude_value(X, 0),
        restrict_to_quotients(X, exact, OfZ, OfY)
    ).

% Term is a quotient of an element of one domain by an element of another, rounded as Rounding says.
restrict_to_quotients(Term, Rounding, d(Min, Max, _), Divisors) -->
    { (   domain_within(Divisors, 1, sup, d(Least, Most, _))
      ->  quotients(Rounding, Min, Max, Least, Most, Domains, Others)
      ;   Domains = Others
      ),
      (   domain_within(Divisors, inf, -1, d(Far, Near, _))
      ->  maplist(bound_negated, [Max, Min, Near, Far], [Low, High, From, To]),
          quotients(Rounding, Low, High, From, To, Others, [])
      ;   Others = []
      ),
      Domains = [First|Rest],
      foldl(domain_union, Rest, First, Union)
    },
    restrict(Term, Union).

% The quotients of Min..Max by the positive Least..Most, as a domain if there are any.
quotients(Rounding, Min, Max, Least, Most) -->
    { (   bound_less(Min, 0)
      ->  rounded(Rounding, up, Min, Least, Low)
      ;   rounded(Rounding, up, Min, Most, Low)
      ),
      (   bound_less(Max, 0)
      ->  rounded(Rounding, down, Max, Most, High)
      ;   rounded(Rounding, down, Max, Least, High)
      )
    },
    (   { interval_domain(Low, High, Domain) }
    ->  [Domain]
    ;   []
    ).

rounded(Rounding, Inwards, Dividend, Divisor0, Quotient) :-
    (   atom(Dividend)
    ->  Quotient = Dividend
    ;   (   Divisor0 == sup
        ->  Divisor is abs(Dividend) + 1
        ;   Divisor = Divisor0
        ),
        (   Rounding == (//)
        ->  Quotient is Dividend // Divisor
        ;   Rounding == exact,
            Inwards == up
        ->  Quotient is -(-Dividend div Divisor)
        ;   Quotient is Dividend div Divisor
        )
    ).

%!  prune_quotient(+Rounding, ?X, ?Y, ?Z)// is semidet.
%
%   Z is X // Y or X div Y, as Rounding says.

prune_quotient(Rounding, X, Y, Z) -->
    exclude_value(Y, 0),
    { domain(X, OfX),
      domain(Y, OfY)
    },
    restrict_to_quotients(Z, Rounding, OfX, OfY),
    { product_bounds(Y, Z, Least, Most),
      bounds(Y, MinY, MaxY),
      remainder_bounds(Rounding, MinY, MaxY, Least, Most, Below, Above),
      bound_sum(Least, Below, Low),
      bound_sum(Most, Above, High)
    },
    narrow(X, Low, High).

% How far the dividend may lie below the least product of divisor and quotient, and above the greatest.
remainder_bounds(div, MinY, MaxY, _, _, Below, Above) :-
    bound_sum(MinY, 1, Low),
    bound_sum(MaxY, -1, High),
    bound_min(Low, 0, Below),
    bound_max(High, 0, Above).
remainder_bounds(//, MinY, MaxY, Least, Most, Below, Above) :-
    magnitude_bound(MinY, MaxY, Magnitude),
    bound_sum(Magnitude, -1, Largest),
    (   bound_less(0, Least)
    ->  Below = 0
    ;   bound_negated(Largest, Below)
    ),
    (   bound_less(Most, 0)
    ->  Above = 0
    ;   Above = Largest
    ).

%!  prune_mod(?X, ?Y, ?Z)// is semidet.
%!  prune_rem(?X, ?Y, ?Z)// is semidet.
%
%   Z is X mod Y, or X rem Y.

prune_mod(X, Y, Z) -->
    exclude_value(Y, 0),
    { bounds(Y, MinY, MaxY),
      bound_sum(MinY, 1, Above),
      bound_sum(MaxY, -1, Below),
      bound_min(Above, 0, Low),
      bound_max(Below, 0, High)
    },
    narrow(Z, Low, High),
    prune_modulus(X, Y, Z).

prune_rem(X, Y, Z) -->
    exclude_value(Y, 0),
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      magnitude_bound(MinY, MaxY, Magnitude),
      bound_sum(Magnitude, -1, Most),
      bound_negated(Most, Least),
      bounds_hull([0, MinX, MaxX], Low, High)
    },
    narrow(Z, Least, Most),
    narrow(Z, Low, High),
    at_least_as_far(X, Z, 0),
    prune_congruent(X, Y, Z).

prune_modulus(X, Y, Z) -->
    at_least_as_far(Y, Z, 1),
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, _)
    },
    (   { bound_less(-1, MinX),
          bound_less(0, MinY)
        }
    ->  narrow(Z, 0, MaxX)
    ;   []
    ),
    (   { integer(Y),
          integer(MinX),
          integer(MaxX),
          MinX div Y =:= MaxX div Y
        }
    ->  { Low is MinX mod Y,
          High is MaxX mod Y,
          Multiple is MinX - Low,
          bounds(Z, MinZ, MaxZ),
          Least is Multiple + MinZ,
          Most is Multiple + MaxZ
        },
        narrow(Z, Low, High),
        narrow(X, Least, Most)
    ;   prune_congruent(X, Y, Z)
    ).

% If Z is known not to be 0, Term is on the same side, and Margin further out.
at_least_as_far(Term, Z, Margin) -->
    { bounds(Z, MinZ, MaxZ) },
    (   { bound_less(0, MinZ) }
    ->  { Low is MinZ + Margin },
        narrow(Term, Low, sup)
    ;   { bound_less(MaxZ, 0) }
    ->  { High is MaxZ - Margin },
        narrow(Term, inf, High)
    ;   []
    ).

% X - Z is a multiple of Y.
prune_congruent(X, Y, Z) -->
    (   { integer(Y),
          integer(Z)
        }
    ->  { bounds(X, Min, Max),
          (   integer(Min)
          ->  Low is Min + (Z - Min) mod abs(Y)
          ;   Low = inf
          ),
          (   integer(Max)
          ->  High is Max - (Max - Z) mod abs(Y)
          ;   High = sup
          )
        },
        narrow(X, Low, High)
    ;   []
    ).
