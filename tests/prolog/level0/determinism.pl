% The kernel looks inside an argument to choose a clause, both before a predicate has a selector and after.

shape(pair(1, a), first).
shape(pair(2, a), second).
shape([x, y], third).
shape([x, z], fourth).

:- begin_tests(determinism).

test(a_key_inside_a_term_leaves_no_choice_point, all(Det == [true, true, true, true])) :-
    member(Calls, [0, 400]),
    forall(between(1, Calls, _), \+ shape(_, none)),
    member(Key, [pair(1, a), [x, y]]),
    call_det(shape(Key, _), Det).

:- end_tests(determinism).
