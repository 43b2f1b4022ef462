% Writes a cyclic answer as finite equations: `X = f(X)`, or `X = g(_A), _A = f(_A)`.
%
% A knot is knot(Term, Variable, Body, Use): Variable stands for the cyclic Term, whose finite form
% is Body. Use becomes `used` when Term is met again, and is `named` for the value of a query's variable.

:- module(cyclic_answers, [finite_parts/2]).

%!  finite_parts(+Parts, -Finite) is det.
%
%   Finite says what the parts of an answer do, in the form of answer_text.pl, and has no cyclic term.

finite_parts(Parts, Finite) :-
    (   '$acyclic'(Parts)
    ->  Finite = Parts
    ;   foldl(named_knot, Parts, Named, []),
        foldl(finite_part, Parts, Own, Named, Knots),
        reverse(Knots, InOrder),
        foldl(knot_equation, InOrder, Added, []),
        append(Own, Added, Finite)
    ).

named_knot(Part) -->
    (   { Part = equation(Variable, Value),
          \+ '$acyclic'(Value)
        }
    ->  [knot(Value, Variable, _, named)]
    ;   []
    ).

finite_part(Part, Finite, Knots0, Knots) :-
    (   '$acyclic'(Part)
    ->  Finite = Part,
        Knots = Knots0
    ;   Part = equation(Variable, Value)
    ->  Finite = equation(Variable, Body),
        opened(Value, 1, Body, Knots0, Knots)
    ;   Part = constraint(Goal),
        Finite = constraint(Body),
        opened(Goal, 1, Body, Knots0, Knots)
    ).

knot_equation(knot(_, Variable, Body, Use)) -->
    (   { Use == used }
    ->  [equation(Variable, Body)]
    ;   { Use == named }
    ->  []
    ;   { Variable = Body }
    ).

% Body is the cyclic Term with each argument made finite.
opened(Term, Depth, Body, Knots0, Knots) :-
    Term =.. [Name|Arguments],
    Deeper is Depth + 1,
    finite_arguments(Arguments, single, Deeper, Finite, Knots0, Knots),
    Body =.. [Name|Finite].

% If no earlier argument is cyclic, the last one must be. Not to test it keeps a long list linear.
finite_arguments([], _, _, [], Knots, Knots).
finite_arguments([Argument|Arguments], Path0, Depth, [Finite|Others], Knots0, Knots) :-
    (   Arguments == [],
        Path0 == single
    ->  Others = [],
        tied(Argument, single, Depth, Finite, Knots0, Knots)
    ;   '$acyclic'(Argument)
    ->  Finite = Argument,
        finite_arguments(Arguments, Path0, Depth, Others, Knots0, Knots)
    ;   tied(Argument, forked, Depth, Finite, Knots0, Knots1),
        finite_arguments(Arguments, forked, Depth, Others, Knots1, Knots)
    ).

% Far down a single path, only a term at a depth that is a power of two becomes a knot. Every
% cycle still meets one, as in Brent's algorithm.
tied(Term, Path, Depth, Finite, Knots0, Knots) :-
    (   member(knot(Known, Variable, _, Use), Knots0),
        Known == Term
    ->  Finite = Variable,
        ignore(Use = used),
        Knots = Knots0
    ;   Path == single,
        Depth > 32,
        Depth /\ (Depth - 1) =\= 0
    ->  opened(Term, Depth, Finite, Knots0, Knots)
    ;   opened(Term, Depth, Body, [knot(Term, Finite, Body, _)|Knots0], Knots)
    ).
