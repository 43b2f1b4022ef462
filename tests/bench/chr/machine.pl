% A register machine that sums 20,000 numbers: joins of four heads, and a store that stays small.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint at(+int), code(+int, +, +, +), register(+, +int).

code(L, add, A, B), register(A, X) \ register(B, Y), at(L) <=> Z is X + Y, register(B, Z), M is L + 1, at(M).
code(L, unless_zero, A, To), register(A, X) \ at(L) <=> X =\= 0 | at(To).
code(L, unless_zero, _, _) \ at(L) <=> M is L + 1, at(M).

benchmark(Show) :-
    code(1, add, count, sum), code(2, add, step, count), code(3, unless_zero, count, 1),
    register(count, 20000), register(step, -1), register(sum, 0),
    at(1),
    find_chr_constraint(register(sum, Sum)),
    show(Show, Sum).
