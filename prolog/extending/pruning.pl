% The events for the branches of the search tree that a cut is about to remove.

:- module(pruning, [pruned_above//3, pruned_at//3]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(clause_choice).
:- use_module(marks).
:- use_module(step_events).
:- use_module(unifiers).

%!  pruned_above(+Barrier, +Machine, +Node)// is det.
%!  pruned_at(+Height, +Machine, +Node)// is det.
%
%   The cut at Node removes the alternatives above Barrier, or the one at Height.

pruned_above(Barrier, select(_, _, Alternatives, _), Node) -->
    (   wants_tree
    ->  { findall(Branch, ( above(Alternatives, Barrier, Alternative), branch_of(Alternative, Branch) ), Found) },
        reported(Found, Node)
    ;   []
    ).

pruned_at(Height, select(_, _, Alternatives, _), Node) -->
    (   wants_tree,
        { memberchk(alternative(Height, Choice, Store), Alternatives) }
    ->  { findall(Branch, branch_of(alternative(Height, Choice, Store), Branch), Found) },
        reported(Found, Node)
    ;   []
    ).

above([Newest|Older], Barrier, Alternative) :-
    Newest = alternative(Height, _, _),
    Height > max(Barrier, 0),
    (   Alternative = Newest
    ;   above(Older, Barrier, Alternative)
    ).

reported(Found, Cut) -->
    { list_to_set(Found, Branches) },
    foldl(removed_by(Cut), Branches).

removed_by(Cut, Node-Edge) -->
    pruned(Node, Edge, Cut).

branch_of(alternative(_, Choice, Store), Node-Edge) :-
    (   Choice = clauses(Clauses, Goal, [at(_, Node, gave_way(_, _))|_])
    ->  member(Place-Snapshot, Clauses),
        renamed_apart(Snapshot, struct((Head :- _)), Store, Renamed),
        head_unifiers(Goal, Head, Renamed, [_|_]),
        numbered_clause(Place, Edge)
    ;   ( Choice = branch(Resolvent) ; Choice = clauses(_, _, Resolvent) )
    ->  (   next_mark(Resolvent, at(_, Node, Task))
        ->  task_edge(Task, Edge)
        ;   Node-Edge = 0-more
        )
    ).

task_edge(Task, Edge) :-
    (   Task = gave_way(_, _)
    ->  Edge = branch(2)
    ;   Task = choose([way(clause(Place, _, _, _), _, _)|_], _)
    ->  numbered_clause(Place, Edge)
    ;   Edge = more
    ).
