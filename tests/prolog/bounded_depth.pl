two(1).
two(2).

down(0) :- !.
down(N) :- M is N - 1, down(M).

spin :- spin.

spin_in(findall) :- findall(_, spin_in(findall), [_]).
spin_in(maplist) :- maplist(spin_in, [maplist]).
spin_in(setof) :- setof(X, Y^(spin_in(setof), X = Y), _).
spin_in(phrase) :- phrase(spinning, _).
spin_in(module) :- user:spin_in(module).

spinning --> spinning.

loops_first(X) :- loops_first(X).
loops_first(found).

:- begin_tests(bounded_depth).

test(a_fact_has_depth_one, all(X-R == [1-1, 2-1])) :- call_with_depth_limit(two(X), 5, R).
test(the_deepest_call_counts, R == 4) :- call_with_depth_limit(down(3), 4, R).
test(one_level_too_many_is_stopped, R == depth_limit_exceeded) :- call_with_depth_limit(down(3), 3, R).
test(a_loop_is_stopped, R == depth_limit_exceeded) :- call_with_depth_limit(spin, 20, R).
test(a_loop_through_the_library_is_stopped, [forall(member(Way, [findall, maplist, setof, phrase, module])), R == E]) :-
    E = depth_limit_exceeded,
    call_with_depth_limit(spin_in(Way), 20, R).
test(a_call_that_is_too_deep_only_fails, X == found) :- once(call_with_depth_limit(loops_first(X), 3, _)).
test(plain_failure_is_failure, fail) :- call_with_depth_limit(two(3), 5, _).
test(a_cut_is_local, all(X == [1])) :- call_with_depth_limit((two(X), !), 5, _).
test(errors_pass, error(existence_error(procedure, _))) :- call_with_depth_limit(no_such_goal, 5, _).

:- end_tests(bounded_depth).
