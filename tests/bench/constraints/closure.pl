% The transitive closure of a graph of 500 nodes and 1,000 edges, by left recursion: 250,000 answers.
:- dynamic(edge/2).
:- table path/2.

benchmark(Show) :-
    abolish_all_tables,
    retractall(edge(_, _)),
    forall(between(0, 499, Node), add_edges(Node)),
    findall(x, path(_, _), Paths),
    length(Paths, Count),
    show(Show, Count).

add_edges(Node) :-
    Next is (Node + 1) mod 500,
    Far is (Node * 7 + 3) mod 500,
    assertz(edge(Node, Next)),
    assertz(edge(Node, Far)).

path(From, To) :- path(From, Via), edge(Via, To).
path(From, To) :- edge(From, To).
