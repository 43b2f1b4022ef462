% The functions that are not linear. function(Expression, Z) says that Z is the value of
% Expression, whose operands are variables or integers. It prunes by bounds until they have values.

:- module(fd_functions, [is_function/2, post_function//2, function_value/2]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(linear).
:- use_module(powers).
:- use_module(store).

%!  is_function(?Name, ?Arity) is nondet.
%
%   An expression may use the function.

is_function(*, 2).
is_function(//, 2).
is_function(div, 2).
is_function(/, 2).
is_function(mod, 2).
is_function(rem, 2).
is_function(^, 2).
is_function(min, 2).
is_function(max, 2).
is_function(abs, 1).
is_function(sign, 1).
is_function(/\, 2).
is_function(\/, 2).
is_function(xor, 2).
is_function(<<, 2).
is_function(>>, 2).
is_function(msb, 1).
is_function(lsb, 1).
is_function(popcount, 1).

%!  function_value(+Expression, -Value) is semidet.
%
%   Value is that of a function of integers. Fails where the function has no integer value.

function_value(Expression, Value) :-
    (   partial_value(Expression, Condition, Total)
    ->  call(Condition),
        Value is Total
    ;   Value is Expression
    ).

partial_value(X // Y, Y =\= 0, X // Y).
partial_value(X div Y, Y =\= 0, X div Y).
partial_value(X mod Y, Y =\= 0, X mod Y).
partial_value(X rem Y, Y =\= 0, X rem Y).
partial_value(X / Y, (Y =\= 0, X rem Y =:= 0), X // Y).
partial_value(X ^ Y, max(Y, -abs(abs(X) - 1)) >= 0, X ^ abs(Y)).
partial_value(msb(X), X > 0, msb(X)).
partial_value(lsb(X), X > 0, msb(X /\ -X)).
partial_value(popcount(X), X >= 0, popcount(X)).

%!  post_function(+Expression, ?Z)// is semidet.
%
%   Z is the value of Expression.

post_function(Expression, Z) -->
    (   { Expression = X * Y,
          X == Y
        }
    ->  post_function(X ^ 2, Z)
    ;   { Expression = abs(_) }
    ->  post(function(Expression, Z), any, Expression-Z)
    ;   post(function(Expression, Z), bounds, Expression-Z)
    ).

fd_store:restatement(function(X * Y, Z), square(X, Z)) :-
    var(X),
    X == Y.

fd_store:propagate(square(X, Z), _) -->
    post_function(X ^ 2, Z).
fd_store:propagate(function(Expression, Z), State) -->
    { '$variables'(Expression, Variables) },
    (   { Variables == [] }
    ->  { retire(State),
          Expression =.. [_|Operands],
          maplist(domain, Operands, _),
          function_value(Expression, Value)
        },
        fix(Z, Value)
    ;   prune(Expression, Z, State)
    ).

prune(X * Y, Z, State) -->
    (   { integer(X) }
    ->  { retire(State) },
        post_linear(eq, [X*Y, -1*Z], 0)
    ;   { integer(Y) }
    ->  prune(Y * X, Z, State)
    ;   { product_bounds(X, Y, Low, High) },
        narrow(Z, Low, High),
        prune_factor(X, Y, Z),
        prune_factor(Y, X, Z)
    ).
prune(X / Y, Z, State) -->
    { retire(State) },
    exclude_value(Y, 0),
    post_function(Z * Y, X).
prune(X // Y, Z, _) -->
    prune_quotient(//, X, Y, Z).
prune(X div Y, Z, _) -->
    prune_quotient(div, X, Y, Z).
prune(X mod Y, Z, _) -->
    exclude_value(Y, 0),
    { bounds(Y, MinY, MaxY),
      bound_sum(MinY, 1, Above),
      bound_sum(MaxY, -1, Below),
      bound_min(Above, 0, Low),
      bound_max(Below, 0, High)
    },
    narrow(Z, Low, High),
    prune_modulus(X, Y, Z).
prune(X rem Y, Z, _) -->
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
prune(X ^ Y, Z, State) -->
    (   { Y == 0 ; X == 1 }
    ->  { retire(State) },
        fix(Z, 1)
    ;   { Y == 1 }
    ->  { retire(State) },
        equate(X, Z)
    ;   { integer(Y) }
    ->  (   { Y > 0 }
        ->  retire_if_fixed(Z, State)
        ;   []
        ),
        prune_power(X, Y, Z)
    ;   prune_exponential(X, Y, Z)
    ).
prune(min(X, Y), Z, State) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bounds(Z, MinZ, MaxZ)
    },
    (   { \+ bound_less(MinY, MaxX) ; bound_less(MaxZ, MinY) }
    ->  chosen(X, Z, X, Y, State)
    ;   { \+ bound_less(MinX, MaxY) ; bound_less(MaxZ, MinX) }
    ->  chosen(Y, Z, Y, X, State)
    ;   { bound_min(MinX, MinY, Low),
          bound_min(MaxX, MaxY, High)
        },
        narrow(Z, Low, High),
        narrow(X, MinZ, sup),
        narrow(Y, MinZ, sup)
    ).
prune(max(X, Y), Z, State) -->
    { bounds(X, MinX, MaxX),
      bounds(Y, MinY, MaxY),
      bounds(Z, MinZ, MaxZ)
    },
    (   { \+ bound_less(MinX, MaxY) ; bound_less(MaxY, MinZ) }
    ->  chosen(X, Z, Y, X, State)
    ;   { \+ bound_less(MinY, MaxX) ; bound_less(MaxX, MinZ) }
    ->  chosen(Y, Z, X, Y, State)
    ;   { bound_max(MinX, MinY, Low),
          bound_max(MaxX, MaxY, High)
        },
        narrow(Z, Low, High),
        narrow(X, inf, MaxZ),
        narrow(Y, inf, MaxZ)
    ).
prune(abs(X), Z, State) -->
    { domain(X, OfX),
      OfX = d(MinX, _, _)
    },
    (   { integer(MinX),
          MinX >= 0
        }
    ->  { retire(State) },
        equate(X, Z)
    ;   { domain_symmetric(OfX, Both),
          domain_within(Both, 0, sup, ForZ)
        },
        restrict(Z, ForZ),
        { domain(Z, OfZ),
          domain_symmetric(OfZ, ForX)
        },
        restrict(X, ForX),
        retire_if_fixed(Z, State)
    ).
prune(sign(X), Z, _) -->
    { bounds(X, MinX, MaxX),
      bound_sign(MinX, Low),
      bound_sign(MaxX, High)
    },
    narrow(Z, Low, High),
    { bounds(Z, MinZ, MaxZ),
      sign_bounds(MinZ, Least, _),
      sign_bounds(MaxZ, _, Most)
    },
    narrow(X, Least, Most).
prune(_ /\ _, _, _) -->
    [].
prune(_ \/ _, _, _) -->
    [].
prune(xor(_, _), _, _) -->
    [].
prune(_ << _, _, _) -->
    [].
prune(_ >> _, _, _) -->
    [].
prune(msb(X), Z, _) -->
    narrow(X, 1, sup),
    narrow(Z, 0, sup).
prune(lsb(X), Z, _) -->
    narrow(X, 1, sup),
    narrow(Z, 0, sup).
prune(popcount(X), Z, _) -->
    narrow(X, 0, sup),
    narrow(Z, 0, sup).

retire_if_fixed(Term, State) -->
    (   { integer(Term) }
    ->  { retire(State) }
    ;   []
    ).

% A minimum or maximum Z is known to be Operand.
chosen(Operand, Z, Lesser, Greater, State) -->
    { retire(State) },
    equate(Operand, Z),
    post_linear(le, [1*Lesser, -1*Greater], 0).

sign_bounds(-1, inf, -1).
sign_bounds(0, 0, 0).
sign_bounds(1, 1, sup).

bound_sign(Bound, Sign) :-
    bound_min(Bound, 1, Capped),
    bound_max(Capped, -1, Sign).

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

% X mod Y = Z.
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
