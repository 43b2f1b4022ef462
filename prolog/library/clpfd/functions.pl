% The functions that are not linear. function(Expression, Z) says that Z is the value of
% Expression, whose operands are variables or integers. It prunes by bounds until they have values.

:- module(fd_functions, [is_function/2, post_function//2, function_value/2]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(linear).
:- use_module(powers).
:- use_module(products).
:- use_module(queue).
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

fd_queue:propagate(square(X, Z), _) -->
    post_function(X ^ 2, Z).
fd_queue:propagate(function(Expression, Z), State) -->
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
    ;   prune_product(X, Y, Z)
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
    prune_mod(X, Y, Z).
prune(X rem Y, Z, _) -->
    prune_rem(X, Y, Z).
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
