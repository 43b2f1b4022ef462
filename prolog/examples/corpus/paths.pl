% Recursion over a graph that has no cycle.

road(ash, birch).
road(birch, cedar).

route(From, To) :-
    road(From, To).
route(From, To) :-
    road(From, Via),
    route(Via, To).

?- route(ash, To).
?- route(cedar, To).
