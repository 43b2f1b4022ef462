% Attributed variables: a goal waits until its variable is bound.

colour(red).
colour(green).

waits(X, Seen) :-
    freeze(X, Seen = X),
    var(Seen),
    colour(X).

apart(X, Y) :-
    dif(X, Y),
    colour(X),
    colour(Y).

joined(Log) :-
    freeze(X, Log = [First|_]),
    freeze(Y, First = woke),
    Plain = X,
    X = Y,
    Plain = go.

% Goals wake before the next goal that is not a unification.
early(1, Y) :-
    Y = b.

?- freeze(X, ( var(Y) -> Saw = free ; Saw = bound )), early(X, Y).
?- waits(X, Seen).
?- apart(X, Y).
?- joined(Log).
