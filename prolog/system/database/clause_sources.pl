% Where each loaded clause was written, and what its variables were called. A clause is known by its
% ordinal, which no other clause of any predicate has.

:- module(clause_sources,
          [ note_clause_source/5, forget_clause_sources/1, clause_place/2, clause_names/3, numbered_clause/2,
            loaded_rule/2, body_goals/2, stands_for/4
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(inlined_goals).

:- dynamic(written_at/6).                       % Ordinal, Flat, Arity, Source, Place, Names

%!  stands_for(?Own, ?Goal, ?Ordinal, ?Number) is nondet.
%
%   The system has made the clause with the ordinal Own, whose goal with the number Goal does the work of the goal
%   Number in the program's clause with Ordinal.

:- dynamic(stands_for/4).

%!  note_clause_source(+Ordinal, +Clause, +Source, +Place, +Pairs) is det.
%
%   The stored Clause, a flat Head :- Body, begins at Place. Pairs has Name = Variable for its variables.

note_clause_source(Ordinal, Clause, Source, Place, Pairs) :-
    Clause = (Head :- _),
    '$functor'(Head, Flat, Arity),
    \+ \+ ( written_variables(Clause, Names),
            give_names(Pairs),
            assertz(written_at(Ordinal, Flat, Arity, Source, Place, Names))
          ).

written_variables(Clause, Variables) :-
    (   has_inlined_goals
    ->  as_written(Clause, Written),
        '$variables'(Written, Variables)
    ;   '$variables'(Clause, Variables)
    ).

% Expansion may have bound a variable of the text.
give_names([]).
give_names([Name = Variable|Pairs]) :-
    (   var(Variable),
        \+ '$attributes'(Variable, _)
    ->  Variable = Name
    ;   true
    ),
    give_names(Pairs).

%!  forget_clause_sources(+Source) is det.
%
%   The clauses of Source are gone.

forget_clause_sources(Source) :-
    retractall(written_at(_, _, _, Source, _, _)).

%!  clause_place(+Ordinal, -Place) is semidet.
%
%   The clause was loaded from Place, which is at(File, Line, Column).

clause_place(Ordinal, Place) :-
    once(written_at(Ordinal, _, _, _, Place, _)),
    Place = at(_, _, _).

%!  clause_names(+Ordinal, +Clause, -Pairs) is det.
%
%   Pairs has Name = Variable for each variable of Clause, a copy of the clause with Ordinal, that has a
%   name in the source.

clause_names(Ordinal, Clause, Pairs) :-
    (   written_at(Ordinal, _, _, _, _, Names),
        written_variables(Clause, Variables),
        named_pairs(Names, Variables, Found)
    ->  Pairs = Found
    ;   Pairs = []
    ).

named_pairs([], [], []).
named_pairs([Name|Names], [Variable|Variables], Pairs) :-
    (   atom(Name)
    ->  Pairs = [Name = Variable|Others]
    ;   Pairs = Others
    ),
    named_pairs(Names, Variables, Others).

%!  numbered_clause(+Ordinal, -Clause) is semidet.
%
%   Clause is a copy of the loaded or asserted clause with Ordinal, as a flat Head :- Body.

numbered_clause(Ordinal, Clause) :-
    (   written_at(Ordinal, Flat, Arity, _, _, _)
    ->  true
    ;   '$predicates'(Indicators),
        member(Flat/Arity, Indicators),
        '$predicate'(Flat, Arity, dynamic, _, _)
    ),
    '$new_term'(Flat, Arity, Pattern),
    '$statistic'(generation, Now),
    Before is Ordinal - 1,
    '$fetch'(Pattern, Now, Before, Clause, Ordinal, _),
    !.

%!  loaded_rule(-Ordinal, -Clause) is nondet.
%
%   Clause is each loaded rule, as numbered_clause/2 gives it.

loaded_rule(Ordinal, Clause) :-
    written_at(Ordinal, _, _, _, _, _),
    numbered_clause(Ordinal, Clause),
    Clause \= (_ :- true).

%!  body_goals(+Body, -Goals) is det.
%
%   Goals are those of Body inside its control constructs, in the order in which a frame counts them.

body_goals(Body, Goals) :-
    inner_goals(Body, Goals, []).

inner_goals(Body) -->
    (   { nonvar(Body),
          control_construct(Body, Parts, _, _)
        }
    ->  foldl(inner_goals, Parts)
    ;   [Body]
    ).
