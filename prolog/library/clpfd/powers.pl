% Pruning for X ^ Y = Z, by powers, roots and logarithms of the bounds.

:- module(fd_powers, [prune_power//3, prune_exponential//3]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(store).

%!  prune_power(?X, +N, ?Z)// is semidet.
%
%   X ^ N = Z, for an integer N other than 0 and 1.

prune_power(X, N, Z) -->
    (   { N < 0 }
    ->  { values_domain([-1, 1], Units) },
        restrict(X, Units),
        restrict(Z, Units)
    ;   { N mod 2 =:= 1 }
    ->  prune_monotone(X, N, Z)
    ;   { domain(X, OfX),
          domain_symmetric(OfX, Both),
          domain_within(Both, 0, sup, d(Least, Most, _)),
          power_bounds(Least, Most, N, Low, High)
        },
        narrow(Z, Low, High),
        { root_bounds(Z, N, From, To),
          interval_domain(From, To, Roots),
          domain_symmetric(Roots, ForX)
        },
        restrict(X, ForX)
    ).

prune_monotone(X, N, Z) -->
    { bounds(X, Min, Max),
      power_bounds(Min, Max, N, Low, High)
    },
    narrow(Z, Low, High),
    { root_bounds(Z, N, From, To) },
    narrow(X, From, To).

% A power too large to be worth computing gives way to a weaker bound.
power_bounds(Min, Max, N, Low, High) :-
    (   is_modest_power(Min, N)
    ->  Low is Min ^ N
    ;   bound_less(Min, 0)
    ->  Low = inf
    ;   Low = Min
    ),
    (   is_modest_power(Max, N)
    ->  High is Max ^ N
    ;   bound_less(Max, 0)
    ->  High = Max
    ;   High = sup
    ).

is_modest_power(Base, N) :-
    integer(Base),
    integer(N),
    msb(abs(Base) \/ 1) * N =< 100000.

root_bounds(Z, N, From, To) :-
    bounds(Z, Min, Max),
    bound_negated(Min, Opposite),
    floor_root(Opposite, N, Root),
    bound_negated(Root, From),
    floor_root(Max, N, To).

% The greatest Root whose N-th power, with the sign of Root, is at most Bound.
floor_root(Bound, N, Root) :-
    (   atom(Bound)
    ->  Root = Bound
    ;   Bound < 0
    ->  Below is -Bound - 1,
        floor_root(Below, N, Lesser),
        Root is -Lesser - 1
    ;   Bound =:= 0
    ->  Root = 0
    ;   msb(Bound) < N
    ->  Root = 1
    ;   Guess is 1 << (msb(Bound) // N + 1),
        newton_root(Guess, Bound, N, Root)
    ).

newton_root(Guess, Bound, N, Root) :-
    Next is ((N - 1) * Guess + Bound // Guess ^ (N - 1)) // N,
    (   Next >= Guess
    ->  Root = Guess
    ;   newton_root(Next, Bound, N, Root)
    ).

%!  prune_exponential(?X, -Y, ?Z)// is semidet.
%
%   X ^ Y = Z, where Y has no value yet.

prune_exponential(X, Y, Z) -->
    { domain(X, OfX) },
    (   { domain_contains(OfX, 1) ; domain_contains(OfX, -1) }
    ->  []
    ;   narrow(Y, 0, sup)
    ),
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      magnitude_bound(MinX, MaxX, Magnitude0),
      bound_max(Magnitude0, 1, Magnitude),
      bound_max(MinY, 0, First),
      bound_max(MaxY, 0, Last),
      (   Magnitude == 1
      ->  High = 1
      ;   power_bounds(1, Magnitude, Last, _, High)
      ),
      (   bound_less(0, MinX)
      ->  (   First =:= 0
          ->  Low = 1
          ;   power_bounds(MinX, sup, First, Low, _)
          )
      ;   MinX == 0
      ->  Low = 0
      ;   bound_negated(High, Low)
      )
    },
    narrow(Z, Low, High),
    prune_by_logarithm(X, Y, Z).

prune_by_logarithm(X, Y, Z) -->
    { bounds(Z, MinZ, MaxZ),
      magnitude_bound(MinZ, MaxZ, Magnitude),
      domain(X, OfX),
      domain_symmetric(OfX, Both),
      domain_within(Both, 0, sup, d(Least, Most, _)),
      bounds(Y, MinY, _)
    },
    (   { integer(Magnitude),
          Least >= 2
        }
    ->  { floor_logarithm(Magnitude, Least, High) },
        narrow(Y, inf, High)
    ;   []
    ),
    (   { integer(MinZ),
          MinZ >= 2
        }
    ->  { (   integer(Most),
              Most >= 2
          ->  Below is MinZ - 1,
              floor_logarithm(Below, Most, Lesser),
              Low is Lesser + 1
          ;   Low = 1
          ),
          intervals_domain([inf-(-2), 2-sup], Bases)
        },
        restrict(X, Bases),
        narrow(Y, Low, sup)
    ;   []
    ),
    (   { integer(MinY),
          MinY >= 1
        }
    ->  { floor_root(Magnitude, MinY, To),
          bound_negated(To, From)
        },
        narrow(X, From, To)
    ;   []
    ).

% The greatest Exponent with Base ^ Exponent =< Number, or -1.
floor_logarithm(Number, Base, Exponent) :-
    (   Number < Base
    ->  Exponent is min(Number, 1) - 1
    ;   Square is Base * Base,
        floor_logarithm(Number, Square, Half),
        (   Square ^ Half * Base =< Number
        ->  Exponent is 2 * Half + 1
        ;   Exponent is 2 * Half
        )
    ).
