% Constraints whose truth is a variable in 0..1, and the connectives between them.
%
%     reified(Relation, Sum, Constant, B)     B says whether the linear relation holds
%     member(X, Domain, B)                    B says whether X is in Domain
%     connective(Name, P, Q, B, Owned)        B is the truth of `P Name Q`
%
% Owned pairs P and Q with the states of the propagators that only define them. These retire with the
% connective, so that a disjunction which is known to hold leaves nothing behind.

:- module(fd_reification, [reified//2, formula_holds/1]).

:- use_module(bounds).
:- use_module(domains).
:- use_module(expressions).
:- use_module(linear).
:- use_module(notation).
:- use_module(queue).
:- use_module(relations).
:- use_module(store).
:- use_module(sums).

%!  formula_holds(?Formula) is semidet.
%
%   Posts Formula as a constraint that is true.

formula_holds(Formula) :-
    propagating(reified(Formula, 1)).

%!  reified(?Formula, ?Truth)// is semidet.
%
%   Truth, which is 0, 1 or a new variable, is the truth of Formula.

reified(Formula, Truth) -->
    (   { '$acyclic'(Formula) }
    ->  truth(Formula, Truth, _, [])
    ;   { not_formula(Formula) }
    ).

fd_expressions:guard_truth(Condition, Truth) -->
    reified(Condition, Truth).

not_formula(Term) :-
    throw(error(domain_error(clpfd_reifiable_expression, Term), _)).

% Bit 2P + Q of a table is the value of the connective.
table_of(#/\, 0b1000).
table_of(#\/, 0b1110).
table_of(#\, 0b0110).
table_of(#==>, 0b1011).
table_of(#<==>, 0b1001).

truth(Formula, Truth, Owned, Rest) -->
    (   { is_truth_value(Formula, Value) }
    ->  { Owned = Rest },
        boolean(Value),
        same_truth(Value, Truth)
    ;   { Formula = (#\ Inner) }
    ->  negation(Inner, Truth, Owned, Rest)
    ;   { Formula = (Right #<== Left) }
    ->  truth(Left #==> Right, Truth, Owned, Rest)
    ;   { Formula = (X in Written) }
    ->  { need_fd((in)/2, X),
          term_intervals(Written, (in)/2, Intervals)
        },
        boolean(Truth),
        (   { intervals_domain(Intervals, Domain) }
        ->  membership(X, Domain, Truth, Owned, Rest)
        ;   { Owned = Rest },
            fix(Truth, 0)
        )
    ;   { Formula = tuples_in(Tuples, Rows) }
    ->  { tuples_formula(Tuples, Rows, Expanded) },
        truth(Expanded, Truth, Owned, Rest)
    ;   { Formula =.. [Name, Left, Right] },
        { table_of(Name, _) ; comparison(Name, _, _, _) }
    ->  (   { table_of(Name, _) }
        ->  connective(Name, Left, Right, Truth, Owned, Rest)
        ;   { Truth == 1 }
        ->  { Owned = Rest },
            post_comparison(Name, Left, Right)
        ;   compared(Name, Left, Right, Truth, Owned, Rest)
        )
    ;   { not_formula(Formula) }
    ).

is_truth_value(Formula, Value) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  Value = Formula
    ;   ( Formula = #(Value) ; Formula = ?(Value) )
    ->  need_fd((#)/1, Value)
    ).

boolean(Term) -->
    { constrained(Term) },
    narrow(Term, 0, 1).

same_truth(Value, Truth) -->
    (   { var(Truth),
          \+ attvar(Truth)
        }
    ->  { Truth = Value }
    ;   equate(Value, Truth)
    ).

negation(Formula, Truth, Owned, Rest) -->
    (   { integer(Truth) }
    ->  { Opposite is 1 - Truth },
        truth(Formula, Opposite, Owned, Rest)
    ;   connective(#\, Formula, 1, Truth, Owned, Rest)
    ).

connective(Name, Left, Right, Truth, Owned, Rest) -->
    (   { integer(Truth),
          forced(Name, Truth, P, Q)
        }
    ->  { Owned = Rest },
        truth(Left, P, _, []),
        truth(Right, Q, _, [])
    ;   truth(Left, P, OfP, []),
        truth(Right, Q, OfQ, []),
        joined(Name, P-OfP, Q-OfQ, Truth, Owned, Rest)
    ).

forced(#/\, 1, 1, 1).
forced(#\/, 0, 0, 0).
forced(#==>, 0, 1, 0).
forced(#<==>, 1, Same, Same).

joined(Name, P-OfP, Q-OfQ, Truth, [State|Owned], Rest) -->
    boolean(Truth),
    { append(OfQ, Rest, Later),
      append(OfP, Later, Owned)
    },
    post(connective(Name, P, Q, Truth, [P-OfP, Q-OfQ]), fixed, [P, Q, Truth], [], State).

compared(Operator, Left, Right, Truth, Owned, Rest) -->
    linear_form(Operator, Left, Right, guarded(Conditions), Relation, Sum-Constant),
    { once(length(Conditions, _)) },
    relation_truth(Conditions, Relation, Sum, Constant, Truth, Owned, Rest).

relation_truth([Condition|Conditions], Relation, Sum, Constant, Truth, Owned, Rest) -->
    relation_truth(Conditions, Relation, Sum, Constant, Inner, Operands, []),
    joined(#/\, Condition-[], Inner-Operands, Truth, Owned, Rest).
relation_truth([], Relation, Sum0, Constant0, Truth, Owned, Rest) -->
    boolean(Truth),
    { normal_sum(Sum0, Constant0, Sum1, Constant1) },
    (   { reduced_sum(Relation, Sum1, Constant1, Sum, Constant) }
    ->  (   { Sum = [A*X] }
        ->  { solutions(Relation, A, Constant, Domain) },
            membership(X, Domain, Truth, Owned, Rest)
        ;   { Owned = [State|Rest],
              (   Relation \== le,
                  Sum = [_, _]
              ->  Event = any
              ;   Event = bounds
              )
            },
            post(reified(Relation, Sum, Constant, Truth), Event, Sum, [Truth], State)
        )
    ;   { Owned = Rest },
        known_unequal(Relation, Truth)
    ).

% A is 1 or -1.
solutions(eq, A, Constant, d(Value, Value, 1)) :-
    Value is A * Constant.
solutions(ne, A, Constant, Domain) :-
    solutions(eq, A, Constant, Single),
    domain_complement(Single, Domain).
solutions(le, A, Constant, Domain) :-
    Limit is A * Constant,
    (   A > 0
    ->  interval_domain(inf, Limit, Domain)
    ;   interval_domain(Limit, sup, Domain)
    ).

membership(X, Domain, Truth, [State|Rest], Rest) -->
    post(member(X, Domain, Truth), any, [X], [Truth], State).

known_unequal(eq, Truth) -->
    fix(Truth, 0).
known_unequal(ne, Truth) -->
    fix(Truth, 1).

known_equal(eq, Truth) -->
    fix(Truth, 1).
known_equal(ne, Truth) -->
    fix(Truth, 0).

fd_queue:propagate(reified_anew(Relation, Sum, Constant, Truth), _) -->
    relation_truth([], Relation, Sum, Constant, Truth, _, []).
fd_queue:propagate(member(X, Domain, Truth), State) -->
    (   { Truth == 1 }
    ->  { retire(State) },
        restrict(X, Domain)
    ;   { Truth == 0 }
    ->  { retire(State),
          domain_complement(Domain, Others)
        },
        restrict(X, Others)
    ;   { domain(X, Own) },
        (   { domain_intersection(Own, Domain, Common) }
        ->  (   { Common == Own }
            ->  { retire(State) },
                fix(Truth, 1)
            ;   []
            )
        ;   { retire(State) },
            fix(Truth, 0)
        )
    ).
fd_queue:propagate(reified(Relation, Sum, Constant, Truth), State) -->
    (   { Truth == 1 }
    ->  { retire(State) },
        post_linear(Relation, Sum, Constant)
    ;   { Truth == 0 }
    ->  { retire(State) },
        post_opposite(Relation, Sum, Constant)
    ;   { sum_bounds(Sum, Min, Max) },
        decide(Relation, Sum, Constant, Min, Max, Truth),
        (   { var(Truth) }
        ->  []
        ;   { retire(State) }
        )
    ).
fd_queue:propagate(connective(Name, P, Q, Truth, Owned), State) -->
    { table_of(Name, Table),
      rows_where(P, 0b1100, ForP),
      rows_where(Q, 0b1010, ForQ),
      rows_where(Truth, Table, ForTruth),
      Rows is ForP /\ ForQ /\ ForTruth,
      Rows =\= 0
    },
    (   { integer(Truth),
          Rows =:= ForP /\ ForQ
        }
    ->  { retire(State),
          retire_undecided(Owned)
        }
    ;   fix_by_rows(P, 0b1100, Rows),
        fix_by_rows(Q, 0b1010, Rows),
        fix_by_rows(Truth, Table, Rows)
    ).

post_opposite(eq, Sum, Constant) -->
    post_linear(ne, Sum, Constant).
post_opposite(ne, Sum, Constant) -->
    post_linear(eq, Sum, Constant).
post_opposite(le, Sum, Constant) -->
    { negated_sum(Sum, Negated),
      Limit is -Constant - 1
    },
    post_linear(le, Negated, Limit).

decide(Relation, Sum, Constant, Min, Max, Truth) -->
    (   { Relation == le }
    ->  (   { integer(Max),
              Max =< Constant
            }
        ->  fix(Truth, 1)
        ;   { integer(Min),
              Min > Constant
            }
        ->  fix(Truth, 0)
        ;   []
        )
    ;   { Min == Constant,
          Max == Constant
        }
    ->  known_equal(Relation, Truth)
    ;   { bound_less(Constant, Min) ; bound_less(Max, Constant) ; falls_in_holes(Sum, Constant) }
    ->  known_unequal(Relation, Truth)
    ;   []
    ).

falls_in_holes([A*X, B*Y], Constant) :-
    abs(A) =:= 1,
    A + B =:= 0,
    Offset is A * Constant,
    domain(X, OfX),
    domain(Y, OfY),
    domain_shifted(OfY, Offset, ForX),
    \+ domain_intersection(OfX, ForX, _).

% The rows of the truth table that Term allows, given those in which it is true.
rows_where(Term, True, Rows) :-
    (   Term == 1
    ->  Rows = True
    ;   Term == 0
    ->  Rows is 0b1111 - True
    ;   Rows = 0b1111
    ).

fix_by_rows(Term, True, Rows) -->
    (   { Rows /\ True =:= 0 }
    ->  fix(Term, 0)
    ;   { Rows /\ True =:= Rows }
    ->  fix(Term, 1)
    ;   []
    ).

% An operand that has a value may still have to enforce it, so only the others' propagators go.
retire_undecided([]).
retire_undecided([Operand-States|Owned]) :-
    (   var(Operand)
    ->  maplist(retire, States)
    ;   true
    ),
    retire_undecided(Owned).

fd_store:restatement(reified(Relation, Sum, Constant, Truth), reified_anew(Relation, Sum, Constant, Truth)) :-
    repeats_variable(Sum).
