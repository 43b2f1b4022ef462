% Facts, a rule, and a join on a shared variable.

mother(ada, bea).
mother(bea, cleo).

grandmother(Elder, Child) :-
    mother(Elder, Middle),
    mother(Middle, Child).

?- grandmother(ada, Who).
