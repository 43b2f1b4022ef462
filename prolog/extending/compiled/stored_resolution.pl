% Resolves a goal with the clauses of its predicate as they are stored, with the hooks `clause_order` and
% `unification`. It serves for any predicate, and is the only way for one that changes.

:- module(stored_resolution, [stored_resolvent/3, chosen_ordinal/2, clause_plan/5, unseen/3]).

:- use_module(hornstrap(system/database/inlined_goals)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/clause_choice)).
:- use_module(hornstrap(extending/roles)).
:- use_module(entry_points).
:- use_module(goal_plans).
:- use_module(goal_sites).
:- use_module(hooked_unification).

:- meta_predicate(unseen(2, +, -)).

%!  stored_resolvent(+Goal, -Ordinal, -Plan) is nondet.
%
%   Goal unifies with the head of the clause that has Ordinal, and Plan is that of its body.

stored_resolvent(Goal, Ordinal, Plan) :-
    (   \+ hook(clause_order, _, _),
        \+ hook(unification(_), _, _)
    ->  '$clause'(Goal, Body, Ordinal)
    ;   candidate_clauses(Goal, Found),
        Place = place(_, _, Ordinal),
        (   hook(clause_order, _, _)
        ->  chosen_places(Goal, Found, Places),
            member(Place, Places),
            memberchk(Place-(Head :- Body), Found)
        ;   member(Place-(Head :- Body), Found)
        ),
        (   hook(unification(_), _, _)
        ->  hooked_heads(Goal, Head)
        ;   Goal = Head
        )
    ),
    clause_plan(cold, Goal, Ordinal, Body, Plan).

%!  clause_plan(+Heat, +Goal, +Ordinal, +Stored, -Plan) is det.
%
%   Plan is that of the body Stored, as it was written, of a clause for Goal. Heat is `hot` if the plan is to be
%   specialised, and else `cold`.

clause_plan(Heat, Goal, Ordinal, Stored, Plan) :-
    (   has_inlined_goals
    ->  as_written(Stored, Body)
    ;   Body = Stored
    ),
    body_plan(Body, Plain),
    (   Body \== true,
        Body == Stored,
        '$functor'(Goal, Flat, Arity),
        '$predicate'(Flat, Arity, static, _, _)
    ->  (   keeps_resolvent
        ->  sited_plan(Heat-listed, Ordinal, Plain, Plan)
        ;   sited_plan(Heat-solved, Ordinal, Plain, Plan)
        )
    ;   Plan = Plain
    ).

%!  chosen_ordinal(+Goal, -Ordinal) is nondet.
%
%   The `clause_order` hook has Goal tried with the clause that has Ordinal.

chosen_ordinal(Goal, Ordinal) :-
    candidate_clauses(Goal, Found),
    chosen_places(Goal, Found, Places),
    member(place(_, _, Ordinal), Places).

chosen_places(Goal, Found, Places) :-
    (   Found == []
    ->  Places = []
    ;   unseen(places_by_hook(Found), Goal, Places)
    ).

places_by_hook(Found, Goal, Places) :-
    once(hook(clause_order, Extension, Hook)),
    chosen_clauses(Extension-Hook, Goal, Found, Places).

%!  unseen(:Question, +Term, -Answer) is det.
%
%   Calls Question(Term, Answer) as if on a copy of Term: it binds nothing and wakes nothing. That costs the size
%   of Term only once there are attributed variables.

unseen(Question, Term, Answer) :-
    (   context_value(attributed, _)
    ->  copy_term_nat(Term, Given)
    ;   Given = Term
    ),
    findall(Found, call(Question, Given, Found), [Answer], []).
