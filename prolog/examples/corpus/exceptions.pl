% A ball goes to the nearest catch/3 that is running and accepts it. The bindings since are undone.

size(1).
size(5).

checked(X) :-
    size(X),
    (   X > 3
    ->  throw(too_big(X))
    ;   true
    ).

late(Result) :-
    catch(size(_), _, Result = too_early),
    throw(after_exit).

?- catch(checked(X), too_big(Found), true).
?- catch(( Bound = yes, throw(ball(Bound, _)) ), ball(Copy, _), true).
?- catch(catch(throw(inner), other, Wrong = yes), inner, Right = yes).
?- catch(late(Result), Ball, true).
?- catch(findall(X, checked(X), _), _, true), findall(Y, size(Y), Sizes).
?- catch(size(7), _, true).
?- checked(X).
