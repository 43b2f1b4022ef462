% Chooses how a query is solved under the extensions.

:- module(solvers, []).

:- use_module(hornstrap(system/levels)).
:- use_module(hooked_runs).

:- meta_predicate(resolved(0, -)).

levels:extended_solver(Level, Query, Below, Solver) :-
    (   Level =:= 0
    ->  Below = 0,
        Solver = Query
    ;   Below is Level - 1,
        marked_query(Query, Marked),
        resolved(by_hooked_definition(Marked), Solver)
    ).

resolved(Goal, Goal).

% Only the user's goal is the program's, and not what the system has put around it.
marked_query(Query, Marked) :-
    (   nonvar(Query),
        wrapper(Query, Goal, Marked, Inner)
    ->  marked_query(Goal, Inner)
    ;   Marked = '$program'(Query)
    ).

wrapper('$query'(Goal, Names, Pending, More), Goal, '$query'(Inner, Names, Pending, More), Inner).
wrapper('$embedded_query'(Goal, Names, Answer), Goal, '$embedded_query'(Inner, Names, Answer), Inner).
wrapper(once(Goal), Goal, once(Inner), Inner).
