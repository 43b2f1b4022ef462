% What the variables of an arithmetic goal had to do with its error, by their names in the source.

:- module(arithmetic_notes,
          [ arithmetic_goal/2, is_arithmetic_error/1, arithmetic_note//5, ball_culprit/2, has_new_variable/2
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(enumerations).

%!  arithmetic_goal(?Goal, -Evaluated) is nondet.
%
%   Goal evaluates the expressions in Evaluated.

arithmetic_goal(_ is Expression, Expression).
arithmetic_goal(Left < Right, Left-Right).
arithmetic_goal(Left > Right, Left-Right).
arithmetic_goal(Left =< Right, Left-Right).
arithmetic_goal(Left >= Right, Left-Right).
arithmetic_goal(Left =:= Right, Left-Right).
arithmetic_goal(Left =\= Right, Left-Right).

%!  is_arithmetic_error(@Ball) is semidet.
%
%   Ball comes from evaluating an expression.

is_arithmetic_error(Ball) :-
    (   subsumes_term(error(_, context((is)/2, _)), Ball)
    ;   subsumes_term(error(evaluation_error(_), _), Ball)
    ;   subsumes_term(error(type_error(evaluable, _), _), Ball)
    ),
    !.

%!  ball_culprit(@Ball, -Indicator) is semidet.
%
%   Ball says that a call of the predicate Name/Arity raised it.

ball_culprit(Ball, Name/Arity) :-
    (   subsumes_term(error(existence_error(procedure, _), _), Ball)
    ->  Ball = error(existence_error(_, Culprit), _)
    ;   subsumes_term(error(_, context(_, _)), Ball),
        Ball = error(_, context(Culprit, _))
    ),
    nonvar(Culprit),
    unqualified(Culprit, user, _, Name/Arity),
    atom(Name).

%!  has_new_variable(+Clause, +Goal) is semidet.
%
%   The arithmetic Goal evaluates a variable that Clause has not mentioned before, and that so has no value.

has_new_variable(Clause, Goal) :-
    arithmetic_goal(Goal, Evaluated),
    text_before(Clause, Goal, Before, []),
    '$variables'(Evaluated, Variables),
    member(Variable, Variables),
    \+ is_named_in(Before, _ = Variable),
    !.

%!  arithmetic_note(+Ball, +Clause, +Goal, ?Instance, +Pairs)// is det.
%
%   The line, if any, that tells why Goal of Clause raised Ball. Instance is Goal as it was called, or
%   unbound if that is not known. Pairs has Name = Variable for the variables of Clause.

arithmetic_note(Ball, Clause, Goal, Instance, Pairs) -->
    (   { nonvar(Instance),
          arithmetic_goal(Goal, Evaluated),
          include(is_named_in(Evaluated), Pairs, Used),
          copy_term(Goal-Used, Instance-Values)
        }
    ->  (   { subsumes_term(error(instantiation_error, _), Ball) }
        ->  { exclude(ground, Values, Open) },
            unbound_note(Open)
        ;   values_note(Values)
        )
    ;   { subsumes_term(error(instantiation_error, _), Ball),
          is_arithmetic_error(Ball),
          '$acyclic'(Goal),
          arithmetic_parts(Goal, [Part], []),
          arithmetic_goal(Part, Evaluated),
          include(is_named_in(Evaluated), Pairs, Used)
        }
    ->  suspects_note(Used, Clause, Part)
    ;   []
    ).

is_named_in(Term, _ = Variable) :-
    '$variables'(Term, Variables),
    member(Other, Variables),
    Other == Variable,
    !.

arithmetic_parts(Term) -->
    (   { \+ compound(Term) }
    ->  []
    ;   { arithmetic_goal(Term, _) }
    ->  [Term]
    ;   { '$arguments'(Term, Arguments) },
        foldl(arithmetic_parts, Arguments)
    ).

unbound_note(Open) -->
    { findall(Name, ( member(Name = Value, Open), var(Value) ), Names) },
    (   { Names = [Name] }
    ->  [nl, Name, ' has no value yet.']
    ;   { Names \== [] }
    ->  [nl],
        listed(Names, and),
        [' have no values yet.']
    ;   { Open = [Name = Value|_] }
    ->  [nl, Name, ' is ', term(Value), ', which holds a variable with no value.']
    ;   []
    ).

values_note(Values) -->
    (   { Values = [Name = Value|Others] }
    ->  [nl, 'Here ', Name, ' = ', term(Value)],
        foldl(further_value, Others),
        ['.']
    ;   []
    ).

further_value(Name = Value) -->
    [', ', Name, ' = ', term(Value)].

% With no values to look at, a variable that the text has not mentioned before is sure to have none.
suspects_note(Used, Clause, Part) -->
    { text_before(Clause, Part, Before, []),
      exclude(is_named_in(Before), Used, New),
      findall(Name, member(Name = _, Used), Names)
    },
    (   { New \== [] }
    ->  unbound_note(New)
    ;   { Clause = (_ :- _),
          Names = [_|Others]
        }
    ->  (   { Others == [] }
        ->  unbound_note(Used)
        ;   [nl, 'One of '],
            listed(Names, and),
            [' has no value yet.']
        )
    ;   []
    ).

% The terms that come before Part in the text of Term.
text_before(Term, Part) -->
    (   { Term == Part }
    ->  []
    ;   { '$arguments'(Term, Arguments),
          append(Earlier, [Argument|_], Arguments),
          arithmetic_parts(Argument, Parts, []),
          member(Inside, Parts),
          Inside == Part
        }
    ->  [Earlier],
        text_before(Argument, Part)
    ).
