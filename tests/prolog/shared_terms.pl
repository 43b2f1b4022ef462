% A term that shares its parts has far more leaves than any memory could hold, so its copies must share too.

doubled(Depth, Leaf, Term) :-
    (   Depth =:= 0
    ->  Term = Leaf
    ;   Term = f(Half, Half),
        Less is Depth - 1,
        doubled(Less, Leaf, Half)
    ).

rightmost(Term, Leaf) :-
    (   compound(Term)
    ->  arg(2, Term, Half),
        rightmost(Half, Leaf)
    ;   Leaf = Term
    ).

:- begin_tests(shared_terms).

test(copy_term_shares, Leaf \== X) :- doubled(60, X, T), copy_term(T, Copy), rightmost(Copy, Leaf), var(Leaf).
test(findall_shares, Leaf == a) :- doubled(60, a, T), findall(T, true, [Copy]), rightmost(Copy, Leaf).
test(a_ball_shares, Leaf == a) :- doubled(60, a, T), catch(throw(T), Copy, true), rightmost(Copy, Leaf).
test(a_shared_term_is_ground_or_not) :- doubled(60, X, T), \+ ground(T), X = a, ground(T).
test(a_shared_goal_is_converted_only_in_the_body, Head-Body =@= (A, B)-(call(A), call(B))) :-
    Goals = (_, _),
    assertz(( sharing(Goals) :- Goals )),
    retract(( sharing(Head) :- Body )).
test(a_global_is_read_again_after_backtracking, all(Value == [[1], [1], [2]])) :-
    member(Change, [nb_setval(shared, [1]), true, nb_setval(shared, [2])]),
    \+ \+ Change,
    nb_getval(shared, Value).

:- end_tests(shared_terms).
