forever :- forever.

countdown(0) :- !.
countdown(N) :- M is N - 1, countdown(M).

:- begin_tests(limits).

test(a_time_limit_stops_a_loop, throws(time_limit_exceeded)) :- call_with_time_limit(0.01, forever).
test(a_time_limit_stops_a_failure_driven_loop, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.01, (repeat, fail)).
test(a_goal_in_time_gives_its_first_answer, all(X == [1])) :- call_with_time_limit(600, member(X, [1, 2])).
test(an_outer_time_limit_passes_an_inner_one, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.01, call_with_inference_limit(forever, 100000000000, _)).
test(an_inference_limit_stops_a_loop, R == inference_limit_exceeded) :- call_with_inference_limit(forever, 1000, R).
test(a_goal_under_the_limit_ends, R == !) :- call_with_inference_limit(countdown(200), 500, R).
test(a_goal_over_the_limit_is_stopped, R == inference_limit_exceeded) :-
    call_with_inference_limit(countdown(700), 500, R).
test(each_answer_has_the_whole_limit, all(R == [true, true, !])) :-
    call_with_inference_limit((member(_, [a, b, c]), countdown(300)), 500, R).
test(the_limit_ends_with_its_goal) :- call_with_inference_limit(true, 100, _), countdown(2000).
test(a_failed_goal_leaves_no_limit) :- \+ call_with_inference_limit(fail, 100, _), countdown(2000).
test(an_inner_limit_is_its_own, Outer-Inner == (!)-inference_limit_exceeded) :-
    call_with_inference_limit(call_with_inference_limit(forever, 100, Inner), 5000, Outer).
test(an_outer_limit_passes_an_inner_one, Outer == inference_limit_exceeded) :-
    call_with_inference_limit(call_with_inference_limit(forever, 5000, _), 500, Outer).
test(a_handler_inside_the_limit_is_stopped_too, R == inference_limit_exceeded) :-
    call_with_inference_limit(catch(forever, _, forever), 1000, R).
test(other_exceptions_pass, throws(mine)) :- call_with_inference_limit(throw(mine), 100, _).

:- end_tests(limits).
