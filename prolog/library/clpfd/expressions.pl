% From a comparison of arithmetic expressions to a linear relation. Each part that is not linear
% becomes a new variable, with a propagator for its function.
%
% Some functions have no value for some operands. In a comparison that must hold, the context is
% `sure`, and such operands are excluded. In a reified one, it is guarded(Conditions): the function
% is given a harmless operand instead, and the open list Conditions gains a truth value that says
% whether the real one would have done.

:- module(fd_expressions, [post_comparison//3, comparison/4, linear_form//6, expression_variable//2]).

:- use_module(hornstrap(system/checks)).
:- use_module(functions).
:- use_module(linear).
:- use_module(notation).
:- use_module(store).

% guard_truth(+Condition, -Truth)//: reification.pl, which asks for guards, also says what they mean.
:- multifile(guard_truth//2).

%!  comparison(?Operator, ?Relation, ?Sign, ?Margin) is nondet.
%
%   `Left Operator Right` says that Sign * (Left - Right) stands in Relation to Margin.

comparison(#=, eq, 1, 0).
comparison(#\=, ne, 1, 0).
comparison(#=<, le, 1, 0).
comparison(#<, le, 1, -1).
comparison(#>=, le, -1, 0).
comparison(#>, le, -1, -1).

%!  post_comparison(+Operator, ?Left, ?Right)// is semidet.
%
%   `Left Operator Right` holds.

post_comparison(Operator, Left, Right) -->
    (   { Operator == (#\=),
          (   distance(Left, Right, X, Y, Distance)
          ;   distance(Right, Left, X, Y, Distance)
          )
        }
    ->  { constrained(X),
          constrained(Y)
        },
        post_distance(X, Y, Distance)
    ;   linear_form(Operator, Left, Right, sure, Relation, Sum-Constant),
        post_linear(Relation, Sum, Constant)
    ).

distance(Expression, Distance, X, Y, Distance) :-
    integer(Distance),
    compound(Expression),
    Expression = abs(Difference),
    compound(Difference),
    Difference = X - Y,
    is_simple(X),
    is_simple(Y).

is_simple(Term) :-
    (   var(Term)
    ->  true
    ;   integer(Term)
    ).

%!  linear_form(+Operator, ?Left, ?Right, +Context, -Relation, -Form)// is semidet.
%
%   `Left Operator Right` says that Sum stands in Relation to Constant, where Form is Sum-Constant.

linear_form(Operator, Left, Right, Context, Relation, Sum-Constant) -->
    { need_finite(Left),
      need_finite(Right),
      comparison(Operator, Relation, Sign, Margin),
      Opposite is -Sign
    },
    terms(Left, Sign, Context, Sum, Rest, 0, Partial),
    terms(Right, Opposite, Context, Rest, [], Partial, Total),
    { Constant is Margin - Total }.

need_finite(Expression) :-
    (   compound(Expression),
        \+ '$acyclic'(Expression)
    ->  not_expression(Expression)
    ;   true
    ).

not_expression(Term) :-
    throw(error(domain_error(clpfd_expression, Term), _)).

%!  expression_variable(?Expression, -Term)// is semidet.
%
%   Term is a variable or an integer that equals Expression.

expression_variable(Expression, Term) -->
    { need_finite(Expression) },
    operand(Expression, sure, Term).

% Factor * Expression adds the terms from Sum to Rest, and takes the constant from K0 to K.
terms(Expression, Factor, Context, Sum, Rest, K0, K) -->
    (   { var(Expression) }
    ->  { constrained(Expression),
          Sum = [Factor*Expression|Rest],
          K = K0
        }
    ;   { integer(Expression) }
    ->  { Sum = Rest,
          K is K0 + Factor * Expression
        }
    ;   { compound(Expression) }
    ->  { '$functor'(Expression, Name, Arity) },
        (   { is_linear(Name, Arity) }
        ->  linear_terms(Expression, Factor, Context, Sum, Rest, K0, K)
        ;   { is_function(Name, Arity) }
        ->  { Expression =.. [Name|Arguments] },
            operands(Arguments, Context, Operands),
            { Application =.. [Name|Operands] },
            applied(Context, Application, Value),
            terms(Value, Factor, Context, Sum, Rest, K0, K)
        ;   { not_expression(Expression) }
        )
    ;   { not_expression(Expression) }
    ).

is_linear(+, 2).
is_linear(-, 2).
is_linear(*, 2).
is_linear(-, 1).
is_linear(+, 1).
is_linear(\, 1).
is_linear(#, 1).
is_linear(?, 1).

linear_terms(Left + Right, Factor, Context, Sum, Rest, K0, K) -->
    terms(Left, Factor, Context, Sum, Middle, K0, K1),
    terms(Right, Factor, Context, Middle, Rest, K1, K).
linear_terms(Left - Right, Factor, Context, Sum, Rest, K0, K) -->
    { Opposite is -Factor },
    terms(Left, Factor, Context, Sum, Middle, K0, K1),
    terms(Right, Opposite, Context, Middle, Rest, K1, K).
linear_terms(Left * Right, Factor, Context, Sum, Rest, K0, K) -->
    terms(Left, 1, Context, LeftSum, [], 0, LeftK),
    (   { LeftSum == [] }
    ->  { Scale is Factor * LeftK },
        terms(Right, Scale, Context, Sum, Rest, K0, K)
    ;   terms(Right, 1, Context, RightSum, [], 0, RightK),
        (   { RightSum == [] }
        ->  { Scale is Factor * RightK,
              foldl(scaled_term(Scale), LeftSum, Sum, Rest),
              K is K0 + Scale * LeftK
            }
        ;   sum_variable(LeftSum, LeftK, X),
            (   { Left == Right }
            ->  { Y = X }
            ;   sum_variable(RightSum, RightK, Y)
            ),
            applied(Context, X * Y, Product),
            terms(Product, Factor, Context, Sum, Rest, K0, K)
        )
    ).
linear_terms(-Expression, Factor, Context, Sum, Rest, K0, K) -->
    linear_terms(0 - Expression, Factor, Context, Sum, Rest, K0, K).
linear_terms(+Expression, Factor, Context, Sum, Rest, K0, K) -->
    terms(Expression, Factor, Context, Sum, Rest, K0, K).
linear_terms(\Expression, Factor, Context, Sum, Rest, K0, K) -->
    linear_terms(-1 - Expression, Factor, Context, Sum, Rest, K0, K).
linear_terms(#(Term), Factor, Context, Sum, Rest, K0, K) -->
    { allow(integer, Term, (#)/1) },
    terms(Term, Factor, Context, Sum, Rest, K0, K).
linear_terms(?(Term), Factor, Context, Sum, Rest, K0, K) -->
    linear_terms(#(Term), Factor, Context, Sum, Rest, K0, K).

scaled_term(Scale, A*X) -->
    { B is Scale * A },
    [B*X].

operands([], _, []) -->
    [].
operands([Expression|Expressions], Context, [Operand|Operands]) -->
    operand(Expression, Context, Operand),
    operands(Expressions, Context, Operands).

operand(Expression, Context, Operand) -->
    terms(Expression, 1, Context, Sum, [], 0, Constant),
    sum_variable(Sum, Constant, Operand).

sum_variable(Sum, Constant, Term) -->
    (   { Sum == [] }
    ->  { Term = Constant }
    ;   { Constant =:= 0,
          Sum = [1*X]
        }
    ->  { Term = X }
    ;   { constrained(Term),
          Opposite is -Constant,
          append(Sum, [-1*Term], All)
        },
        post_linear(eq, All, Opposite)
    ).

applied(sure, Application, Value) -->
    (   { '$variables'(Application, []) }
    ->  { function_value(Application, Value) }
    ;   { constrained(Value) },
        post_function(Application, Value)
    ).
applied(guarded(Conditions), Application, Value) -->
    (   { guard(Application, Truth, Condition, Total) }
    ->  guard_truth(Condition, Truth),
        { add_condition(Conditions, Truth) },
        operand(Total, sure, Value)
    ;   applied(sure, Application, Value)
    ).

% The function has a value if Condition holds. Total has one always, and the same when Truth is 1.
guard(X // Y, Truth, Y #\= 0, X // (Y + 1 - Truth)).
guard(X div Y, Truth, Y #\= 0, X div (Y + 1 - Truth)).
guard(X mod Y, Truth, Y #\= 0, X mod (Y + 1 - Truth)).
guard(X rem Y, Truth, Y #\= 0, X rem (Y + 1 - Truth)).
guard(X / Y, Truth, X rem Y #= 0, X // (Y * Truth + 1 - Truth)).
guard(X ^ Y, Truth, Y #>= 0 #\/ abs(X) #= 1, X ^ (Y * Truth)) :-
    \+ ( integer(Y), Y >= 0 ).
guard(msb(X), Truth, X #> 0, msb(X * Truth + 1 - Truth)).
guard(lsb(X), Truth, X #> 0, lsb(X * Truth + 1 - Truth)).
guard(popcount(X), Truth, X #>= 0, popcount(X * Truth)).

add_condition(Conditions, Truth) :-
    (   Truth == 1
    ->  true
    ;   var(Conditions)
    ->  Conditions = [Truth|_]
    ;   Conditions = [_|Later],
        add_condition(Later, Truth)
    ).
