% The kernel counts a disjunction as an inference, so a limit stops a search that makes no call.

% Once it has gone down, its 2^N answers take no further call.
doubling(0) :- !.
doubling(N) :- M is N - 1, doubling(M), ( true ; true ).

:- begin_tests(disjunction_limits).

test(a_time_limit_stops_a_search_that_makes_no_call, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.01, \+ ( doubling(60), fail )).
test(an_inference_limit_stops_a_search_that_makes_no_call, R == inference_limit_exceeded) :-
    call_with_inference_limit(findall(x, doubling(60), _), 1000, R).

:- end_tests(disjunction_limits).
