% The goals that stand for what is left of the constraints on a variable. copy_term/3 undoes what
% happens here, so a propagator can be marked as `shown`, and is shown once.

:- module(fd_residuals, []).

:- use_module(domains).
:- use_module(notation).
:- use_module(queue).
:- use_module(store).
:- use_module(sums).

attributes:system_goals('$clpfd', fd(Domain, _), Variable) -->
    { watchers(Variable, Newest),
      reverse(Newest, Watchers),
      foldl(watcher_goals(Variable), Watchers, Goals, []),
      domain_term(Domain, Written)
    },
    (   { Written == inf..sup,
          member(Watcher, Watchers),
          is_shown(Watcher)
        }
    ->  []
    ;   [Variable in Written]
    ),
    items(Goals).

attributes:system_links('$clpfd', fd(_, on(Fixed, Bounds, Any)), Live) :-
    foldl(foldl(live_part), [Fixed, Bounds, Any], Newest, []),
    reverse(Newest, Live).

live_part(Watcher) -->
    (   { Watcher = p(State, Constraint) }
    ->  (   { is_live(State) }
        ->  [Constraint]
        ;   []
        )
    ;   [Watcher]
    ).

items(Items, List0, List) :-
    append(Items, List, List0).

% Some goal about the variable says that it is an integer.
is_shown(Watcher) :-
    (   Watcher = p(State, _)
    ->  '$attributes'(State, shown)
    ;   '$arg'(1, Watcher, Others),
        \+ integer(Others)
    ).

watcher_goals(Variable, Watcher) -->
    (   { Watcher = p(State, Constraint) }
    ->  (   { '$attributes'(State, Status),
              Status \== retired,
              Status \== shown,
              goal(Constraint, Goal)
            }
        ->  { '$set_attributes'(State, shown) },
            [Goal]
        ;   []
        )
    ;   { reaction_goal(Watcher, Variable, Goal) }
    ->  [Goal]
    ;   []
    ).

reaction_goal(left_of_ne(Y, C), X, Goal) :-
    var(Y),
    relation_goal(ne, [1*X, -1*Y], C, Goal).
reaction_goal(left_of_distance(Y, Distance), X, abs(X - Y) #\= Distance) :-
    var(Y).
reaction_goal(different(_, Terms, Shown), _, all_different(Terms)) :-
    var(Shown),
    Shown = shown.

goal(offset(X, Y, C), Goal) :-
    relation_goal(eq, [1*X, -1*Y], C, Goal).
goal(mirror(X, Y, C), X + Y #= C).
goal(at_most(X, Y, C), Goal) :-
    relation_goal(le, [1*X, -1*Y], C, Goal).
goal(linear(Relation, Sum, Constant), Goal) :-
    relation_goal(Relation, Sum, Constant, Goal).
goal(function(Expression, Z), Expression #= Z).
goal(reified(Relation, Sum, Constant, Truth), Goal #<==> Truth) :-
    relation_goal(Relation, Sum, Constant, Goal).
goal(member(X, Domain, Truth), Goal #<==> Truth) :-
    domain_intervals(Domain, Intervals),
    (   membership_goal(Intervals, X, Comparison)
    ->  Goal = Comparison
    ;   domain_term(Domain, Written),
        Goal = (X in Written)
    ).
goal(connective(Name, P, Q, Truth, _), Goal) :-
    (   Name-Q == (#\)-1
    ->  Formula = (#\ P)
    ;   Formula =.. [Name, P, Q]
    ),
    (   Truth == 1
    ->  Goal = Formula
    ;   Goal = (Formula #<==> Truth)
    ).
goal(distinct(Terms), all_distinct(Terms)).
goal(element(Index, Terms, Value), element(Index, Terms, Value)).
goal(tuple(Tuple, Cell), tuples_in([Tuple], Rows)) :-
    '$attributes'(Cell, rows(Rows)).
goal(cardinality(Terms, Pairs), global_cardinality(Terms, Pairs)).
goal(circuit(Successors), circuit(Successors)).
goal(lex(Lesser, Greater), lex_chain([Lesser, Greater])).
goal(order(Order, Left, Right), zcompare(Order, Left, Right)) :-
    var(Order).

membership_goal([Value-Value], X, X #= Value).
membership_goal([inf-High], X, X #=< High).
membership_goal([Low-sup], X, X #>= Low).
membership_goal([inf-Below, Above-sup], X, X #\= Value) :-
    Value is Below + 1,
    Above =:= Value + 1.

% Each term goes to the side on which it is positive.
relation_goal(Relation, Sum0, Constant0, Goal) :-
    normal_sum(Sum0, Constant0, Sum, Constant),
    partition(is_positive, Sum, Lefts, Negative),
    negated_sum(Negative, Rights),
    (   Lefts == []
    ->  side(Rights, 0, Left),
        Right is -Constant,
        operator(Relation, _, Operator)
    ;   Relation-Constant == le-(-1),
        Rights \== []
    ->  side(Lefts, 0, Left),
        side(Rights, 0, Right),
        Operator = (#<)
    ;   side(Lefts, 0, Left),
        side(Rights, Constant, Right),
        operator(Relation, Operator, _)
    ),
    Goal =.. [Operator, Left, Right].

is_positive(A*_) :-
    A > 0.

operator(eq, #=, #=).
operator(ne, #\=, #\=).
operator(le, #=<, #>=).

side([], Constant, Constant).
side([Term|Terms], Constant, Expression) :-
    product(Term, First),
    foldl(plus_term, Terms, First, Sum),
    (   Constant > 0
    ->  Expression = Sum + Constant
    ;   Constant < 0
    ->  Size is -Constant,
        Expression = Sum - Size
    ;   Expression = Sum
    ).

plus_term(Term, Sum, Sum + Product) :-
    product(Term, Product).

product(A*X, Product) :-
    (   A =:= 1
    ->  Product = X
    ;   Product = A*X
    ).
