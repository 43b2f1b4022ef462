% An occurrence is one head of one rule, seen as the place of the active constraint. Its plan says
% how to find partners for the other heads:
%
%     occurrence(Number, Rule, Steps)                    in the Rule with that Number
%     step(Position, Fate, Constraint, Key, Tests)       for the head at that Position in the rule
%
% The first step is the active head. The arguments of a step's Constraint are distinct variables,
% and it matches the head if Tests succeed, which bind no variable of a stored constraint. Key has a
% pair Position-Value for each argument that is known before the step, by which to look it up.

:- module(chr_occurrences, [occurrences/3, tested_position/3, is_among/2]).

%!  occurrences(+Rules, +Indicator, -Occurrences) is det.
%
%   Occurrences are those of the constraint Indicator, in the order in which it tries them.

occurrences(Rules, Name/Arity, Occurrences) :-
    findall(occurrence(Number, Rule, Steps),
            ( nth1(Number, Rules, Rule),
              Rule = rule(_, Heads, _, _),
              foldl(positioned, Heads, Positioned, 1, _),
              select(Active, Positioned, Partners),
              Active = _-head(Pattern, _, active),
              functor(Pattern, Name, Arity),
              steps(Active, Partners, [], Steps)
            ),
            Occurrences).

positioned(Head, Position-Head, Position, Next) :-
    Next is Position + 1.

% Known are the variables of the heads that have been matched.
steps(Position-head(Pattern, Fate, _), Partners, Known0, [Step|Steps]) :-
    Step = step(Position, Fate, Constraint, Key, Tests),
    key(Pattern, Known0, Key),
    matched_arguments(Pattern, Constraint, Known0, Known, Tests, []),
    (   best_partner(Partners, Known, Next, Others)
    ->  steps(Next, Others, Known, Steps)
    ;   Steps = []
    ).

% A partner that shares a variable with the heads so far has few candidates, so it comes first.
best_partner(Partners, Known, Best, Others) :-
    (   select(Best, Partners, Others),
        term_variables(Best, Variables),
        member(Variable, Variables),
        is_among(Known, Variable)
    ->  true
    ;   Partners = [Best|Others]
    ).

key(Pattern, Known, Key) :-
    Pattern =.. [_|Arguments],
    foldl(positioned, Arguments, Positioned, 1, _),
    include(is_known(Known), Positioned, Key).

is_known(Known, Term) :-
    term_variables(Term, Variables),
    maplist(is_among(Known), Variables).

%!  is_among(+Terms, @Term) is semidet.
%
%   Term is identical to one of Terms.

is_among(Terms, Term) :-
    member(Other, Terms),
    Other == Term,
    !.

% Matching is unification in one direction. General is Pattern with new variables as its arguments.
matched_arguments(Pattern, General, Known0, Known) -->
    { Pattern =.. [Name|Patterns],
      same_length(Patterns, Values),
      General =.. [Name|Values]
    },
    all_matched(Patterns, Values, Known0, Known).

all_matched([], [], Known, Known) -->
    [].
all_matched([Pattern|Patterns], [Value|Values], Known0, Known) -->
    matched(Pattern, Value, Known0, Known1),
    all_matched(Patterns, Values, Known1, Known).

matched(Pattern, Value, Known0, Known) -->
    (   { is_known(Known0, Pattern) }
    ->  [Value == Pattern],
        { Known = Known0 }
    ;   { var(Pattern) }
    ->  { Value = Pattern,
          Known = [Value|Known0]
        }
    ;   [nonvar(Value), Value = General],
        matched_arguments(Pattern, General, Known0, Known)
    ).

%!  tested_position(+Rules, +Indicator, -Position) is nondet.
%
%   A head or a guard looks at the argument of the constraint at Position. A binding in any other
%   argument cannot make a rule apply.

tested_position(Rules, Name/Arity, Position) :-
    member(rule(_, Heads, Guard, _), Rules),
    member(head(Pattern, _, _), Heads),
    functor(Pattern, Name, Arity),
    Arity > 0,
    arg(Position, Pattern, Argument),
    \+ ( var(Argument),
         occurrences_of_var(Argument, Heads-Guard, 1)
       ).
