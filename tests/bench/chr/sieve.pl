% The primes up to 2,500: every pair of constraints meets a guard.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint upto(+int), prime(+int).

upto(1) <=> true.
upto(N) <=> prime(N), M is N - 1, upto(M).
prime(I) \ prime(J) <=> J mod I =:= 0 | true.

benchmark(Show) :- upto(2500), findall(P, find_chr_constraint(prime(P)), Primes), length(Primes, N), show(Show, N).
