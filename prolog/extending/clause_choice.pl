% Which clauses a goal of the program is tried with, and in which order: the `clause_order` hook.
%
% The Place of a clause is place(Flat, Arity, Ordinal).

:- module(clause_choice, [needs_listed_clauses/0, listed_clauses/3, candidate_clauses/2, chosen_clauses/4, numbered_clause/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/candidates)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(system/database/inlined_goals)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(roles).

%!  needs_listed_clauses is semidet.
%
%   The definition's own candidates will not do.

needs_listed_clauses :-
    (   has_inlined_goals
    ;   member(Role, [unification(_), clause_order, search, prune]),
        hook(Role, _, _)
    ),
    !.

%!  listed_clauses(+Goal, +Store, -Clauses) is det.
%
%   Clauses has Place-Snapshot for each clause that the term Goal is to be tried with.

listed_clauses(Goal, Store, Clauses) :-
    term_parts(Goal, Name, Arguments),
    goal_outline(Name, Arguments, Store, Outline),
    candidate_clauses(Outline, Found),
    (   hook(clause_order, Extension, Hook),
        Found \== []
    ->  exported_term(Goal, Store, Copy),
        copy_term(Found, Offered),
        chosen_clauses(Extension-Hook, Copy, Offered, Places),
        maplist(at_place(Found), Places, Ordered)
    ;   Ordered = Found
    ),
    maplist(written_snapshot, Ordered, Clauses).

at_place(Found, Place, Place-Clause) :-
    memberchk(Place-Clause, Found).

written_snapshot(Place-(Head :- Body), Place-Snapshot) :-
    (   has_inlined_goals
    ->  as_written(Body, Written)
    ;   Written = Body
    ),
    host_snapshot((Head :- Written), Snapshot).

%!  candidate_clauses(+Goal, -Clauses) is det.
%
%   Clauses has Place-(Head :- Body) for each clause in which no argument differs from that of the host's term
%   Goal in its name or arity, unless a hook may unify them all the same.

candidate_clauses(Goal, Clauses) :-
    term_shape(Goal, Name, Arity),
    (   hook(unification(_), _, _)
    ->  new_term(Name, Arity, Pattern)
    ;   Pattern = Goal
    ),
    generation(Generation),
    clauses_after(none, Pattern, Generation, Goal, Clauses).

clauses_after(After, Pattern, Generation, Goal, Clauses) :-
    (   fetch_clause(Pattern, Generation, After, Clause, Ordinal, More)
    ->  Clause = (Head :- _),
        term_shape(Head, Name, Arity),
        (   may_unify(Arity, Goal, Head)
        ->  Clauses = [place(Name, Arity, Ordinal)-Clause|Later]
        ;   Clauses = Later
        ),
        (   More == true
        ->  clauses_after(Ordinal, Pattern, Generation, Goal, Later)
        ;   Later = []
        )
    ;   Clauses = []
    ).

may_unify(Index, Goal, Head) :-
    (   Index =:= 0
    ->  true
    ;   term_arg(Index, Goal, Given),
        term_arg(Index, Head, Written),
        (   term_shape(Given, Name, Arity),
            term_shape(Written, Other, OtherArity),
            Name/Arity \== Other/OtherArity
        ->  once(( hook(unification(Name/Arity), _, _) ; hook(unification(Other/OtherArity), _, _) ))
        ;   true
        ),
        Before is Index - 1,
        may_unify(Before, Goal, Head)
    ).

%!  chosen_clauses(+Player, +Goal, +Offered, -Keys) is det.
%
%   Player is Extension-Hook, and Offered has a Key-Clause for each clause. Keys are those of the clauses that
%   the hook chooses for Goal, in its order. The hook may bind what it is given.

chosen_clauses(Extension-Hook, Goal, Offered, Keys) :-
    pairs_values(Offered, Clauses),
    run_hook(clause_order, Extension, call(Hook, Goal, Clauses, Chosen)),
    (   is_list(Chosen),
        clause_keys(Chosen, Offered, Found)
    ->  Keys = Found
    ;   hook_fault(clause_order, Extension, gave(Chosen))
    ).

clause_keys([], _, []).
clause_keys([Clause|Clauses], Offered, [Key|Keys]) :-
    taken_clause(Offered, Clause, Key, Others),
    clause_keys(Clauses, Others, Keys).

taken_clause([Pair|Pairs], Chosen, Key, Others) :-
    Pair = Own-Clause,
    (   Clause == Chosen
    ->  Key = Own,
        Others = Pairs
    ;   Others = [Pair|Later],
        taken_clause(Pairs, Chosen, Key, Later)
    ).

%!  numbered_clause(+Place, -Clause) is det.
%
%   Clause is clause(Indicator, Number), as users see the clause at Place.

numbered_clause(place(Name, Arity, Ordinal), clause(Indicator, Number)) :-
    shown_indicator(Name, Arity, Indicator),
    new_term(Name, Arity, Pattern),
    generation(Generation),
    clause_number(none, Pattern, Generation, Ordinal, 1, Number).

clause_number(After, Pattern, Generation, Ordinal, Number0, Number) :-
    (   fetch_clause(Pattern, Generation, After, _, Next, _),
        Next < Ordinal
    ->  Number1 is Number0 + 1,
        clause_number(Next, Pattern, Generation, Ordinal, Number1, Number)
    ;   Number = Number0
    ).
