% Delimited control: shift/1 hands the rest of a computation to reset/3. And cleanup goals.

:- dynamic(tidied/1).

walk([]).
walk([Item|Items]) :-
    shift(Item),
    walk(Items).

gather(Goal, Items) :-
    reset(Goal, Item, Continuation),
    (   Continuation == 0
    ->  Items = []
    ;   Items = [Item|Others],
        gather(Continuation, Others)
    ).

two(1).
two(2).

guarded(Goal, Name) :-
    setup_call_cleanup(true, Goal, assertz(tidied(Name))).

?- gather(walk([a, b]), Items).
?- gather(( two(X), shift(X), two(Y), shift(Y) ), Items).
?- guarded(two(X), cut), !, catch(guarded(throw(up), thrown), up, true), \+ guarded(fail, failed).
?- guarded(( two(_), throw(out) ), uncaught).
?- tidied(Name).
