% Why a goal has no answer of its own: the heads that come nearest to it, and where each differs.
%
% A line is Format-Arguments. A clash is clash(Number, Own, Other, Depth): in the argument with Number, the
% goal has Own and the head has Other, so deep inside.

:- module(explain_near_misses, [near_misses//2]).

:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/messages/arithmetic_notes)).
:- use_module(labels).

most_heads(3).

%!  near_misses(+Goal, +Pairs)// is det.
%
%   The lines that say why Goal fails. Pairs has Name = Variable for its variables.

near_misses(Qualified, Pairs) -->
    { strip_module(Qualified, Module, Goal),
      home_head(Module, Goal, _, Home, Kind),
      functor(Goal, Name, Arity),
      functor(Home, Flat, _)
    },
    (   { Kind == primitive ; '$predicate'(Flat, Arity, _, true, _) }
    ->  built_in_lines(Goal, Pairs)
    ;   { nearest_clauses(Home, Ordinals) },
        (   { Ordinals == [] }
        ->  ['~q/~d has no clauses.'-[Name, Arity]]
        ;   { Ordinals = [rank(0, _, _)-_|_] }
        ->  ['No clause of ~q/~d matched it at that time.'-[Name, Arity]]
        ;   ['No clause of ~q/~d matches. The nearest:'-[Name, Arity]],
            foldl(clause_lines(Goal, Pairs), Ordinals)
        )
    ).

built_in_lines(Goal, Pairs) -->
    (   { Goal = (Left = Right),
          first_clash(Left, Right, 0, Own, Other, _)
        }
    ->  { clash_text(Own, Other, Pairs, Text) },
        ['The two sides do not unify: ~w.'-[Text]]
    ;   { Goal = (Result is Expression),
          catch(Value is Expression, error(_, _), fail)
        }
    ->  { clash_text(Result, Value, Pairs, Text) },
        ['The left side is not the value of the right: ~w.'-[Text]]
    ;   { arithmetic_goal(Goal, Left-Right),
          catch(maplist(is, Values, [Left, Right]), error(_, _), fail)
        }
    ->  { functor(Goal, Name, _),
          Comparison =.. [Name|Values],
          named_text(Comparison, [], Text)
        },
        ['The comparison ~w is false.'-[Text]]
    ;   ['This built-in goal fails.'-[]]
    ),
    (   { Goal = (Left = Right),
          member(Number-Expression, [Left-Right, Right-Left]),
          number(Number),
          compound(Expression),
          catch(Number =:= Expression, error(_, _), fail)
        }
    ->  ['=/2 does not evaluate: is/2 and =:=/2 do.'-[]]
    ;   []
    ).

% The nearest heads differ in the fewest arguments, then only late, and then only deep inside.
nearest_clauses(Goal, Nearest) :-
    functor(Goal, Flat, Arity),
    functor(Head, Flat, Arity),
    findall(rank(Count, Earliness, Shallowness)-Ordinal,
            ( '$clause'(Head, _, Ordinal),
              clashes(Goal, Head, Clashes),
              length(Clashes, Count),
              (   Clashes = [clash(Number, _, _, Depth)|_]
              ->  Earliness is -Number,
                  Shallowness is -Depth
              ;   Earliness-Shallowness = 0-0
              )
            ),
            Found),
    keysort(Found, Ranked),
    most_heads(Most),
    findall(Clause,
            ( Ranked = [rank(Fewest, _, _)-_|_],
              limit(Most, member(Clause, Ranked)),
              Clause = rank(Fewest, _, _)-_
            ),
            Nearest).

% The arguments that do unify stay unified.
clashes(Goal, Head, Clashes) :-
    Goal =.. [_|Owns],
    Head =.. [_|Others],
    argument_clashes(Owns, Others, 1, Clashes).

argument_clashes([], [], _, []).
argument_clashes([Own|Owns], [Other|Others], Number, Clashes) :-
    (   Own = Other
    ->  Clashes = Later
    ;   first_clash(Own, Other, 0, OwnPart, OtherPart, Depth),
        Clashes = [clash(Number, OwnPart, OtherPart, Depth)|Later]
    ),
    Next is Number + 1,
    argument_clashes(Owns, Others, Next, Later).

first_clash(Own, Other, Depth0, OwnPart, OtherPart, Depth) :-
    (   compound(Own),
        compound(Other),
        functor(Own, Name, Arity),
        functor(Other, Name, Arity),
        acyclic_term(Own-Other),
        clashes(Own, Other, [clash(_, OwnPart, OtherPart, Below)|_])
    ->  Depth is Depth0 + Below + 1
    ;   OwnPart-OtherPart-Depth = Own-Other-Depth0
    ).

clause_lines(Goal0, Pairs0, _-Ordinal) -->
    { copy_term(Goal0-Pairs0, Goal-Own),
      once(( numbered_clause(Ordinal, Clause)
           ; functor(Goal, Name, Arity),
             functor(Stored, Name, Arity),
             '$clause'(Stored, Body, Ordinal),
             Clause = (Stored :- Body)
           ; Clause = (Goal :- true)
           )),
      clause_names(Ordinal, Clause, Others),
      Clause = (Flat :- _),
      functor(Goal, Written, _),
      renamed(Flat, Written, Head),
      named_text(Head, Others, Text),
      clashes(Goal, Head, Clashes),
      append(Own, Others, Pairs)
    },
    (   { clause_place(Ordinal, at(File, Line, _)) }
    ->  ['    ~w  % ~w:~d'-[Text, File, Line]]
    ;   ['    ~w'-[Text]]
    ),
    foldl(clash_line(Pairs), Clashes).

clash_line(Pairs, clash(Number, Own, Other, _)) -->
    { clash_text(Own, Other, Pairs, Text) },
    ['        argument ~d: ~w'-[Number, Text]].

clash_text(Own, Other, Pairs, Text) :-
    named_text(Own, Pairs, Left),
    named_text(Other, Pairs, Right),
    joined([Left, Right], ' against ', Text).
