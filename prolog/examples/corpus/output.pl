% The reader, the writer and the errors of built-in predicates run at the level of the query too.

?- writeq(['A'|_] - 1), nl.
?- atom_to_term('f(X, 1 + X)', Term, Names).
?- atom_length(_, _).
?- no_such_predicate(1).
?- call(1).
?- call(( fail, 1 )).
