% Each use of a clause has variables of its own.

even(0).
even(s(s(N))) :-
    even(N).

plus_two(N, s(s(N))).

box(box(_)).

?- even(s(s(s(s(0))))), plus_two(0, Two), plus_two(Two, Four).
?- even(s(0)).
?- box(One), box(Other).
