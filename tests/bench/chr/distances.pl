% All shortest paths among 60 named nodes: propagation, with its history.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint road(+, +, +int), route(+, +, +int).

route(X, Y, A) \ route(X, Y, B) <=> A =< B | true.
road(X, Y, A) ==> route(X, Y, A).
road(X, Y, A), route(Y, Z, B) ==> C is A + B, route(X, Z, C).

roads(N) :- road_by(N, 1), road_by(N, 7).
road_by(N, K) :- M is N * K mod 60 + 1, Length is (N + K) mod 9 + 1, town(N, X), town(M, Y), road(X, Y, Length).
town(N, Town) :- atomic_list_concat([town, N], Town).

benchmark(Show) :-
    numlist(1, 60, Towns),
    maplist(roads, Towns),
    findall(D, find_chr_constraint(route(_, _, D)), Distances),
    sum_list(Distances, Sum),
    show(Show, Sum).
