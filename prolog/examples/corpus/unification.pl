% Every way for two terms to meet, in a goal and in a head.

same(Term, Term).

shape(point(X, X), diagonal).
shape(point(0, _), upright).
shape([First, Second|_], pair(First, Second)).
shape(line(_), line).

second(_, [_|_], list).
second(_, node(_), node).
second(_, leaf, leaf).
second(_, tip(1), tip).

?- same(f(X, g(Y), Y), f(a, g(b), _)), same(X, a).
?- same(f(a, b, c), f(a, b, d)).
?- same(f(a, b, c), f(d, b, c)).
?- same(f(X, X), f(a, b)).
?- same(f(a), f(a, a)) ; same(f(a), g(a)) ; same(f(a), f) ; same(f, f(a)) ; same(1, 1.0).
?- same(X, Y), same(Y, Z), same(Z, X), same(g(1), Z).
?- same(X, X), same(X, f(_)).
?- shape(point(0, 0), Kind).
?- shape(point(1, 2), Kind).
?- shape(Term, Kind).
?- shape([a], _) ; shape(line, _) ; shape(line(1, 2), _).
?- second(a, node(1), Kind) ; second(a, leaf, Kind) ; second(a, Any, list).
?- f(X, b) = f(a, Y), [X|_] = [_, Y].
