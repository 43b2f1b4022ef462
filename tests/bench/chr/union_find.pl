% Union-find with ranks and path compression, over 20,000 elements: lookups by a ground key.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint make(+int), union(+int, +int), find(+int, ?), link(+int, +int), root(+int, +int), up(+int, +int).

make(A) <=> root(A, 0).
union(A, B) <=> find(A, X), find(B, Y), link(X, Y).
up(A, B), find(A, X) <=> find(B, X), up(A, X).
root(A, _) \ find(A, X) <=> X = A.
link(A, A) <=> true.
link(A, B), root(A, M), root(B, N) <=> M >= N | up(B, A), Rank is max(M, N + 1), root(A, Rank).
link(B, A), root(A, M), root(B, N) <=> M >= N | up(B, A), Rank is max(M, N + 1), root(A, Rank).

join(A) :- B is A * A mod 20000 + 1, union(A, B).

benchmark(Show) :-
    numlist(1, 20000, Elements),
    maplist(make, Elements),
    maplist(join, Elements),
    findall(x, find_chr_constraint(root(_, _)), Roots),
    length(Roots, Count),
    show(Show, Count).
