:- begin_tests(sleeping).

test(sleep_waits_at_least_as_long_as_asked) :-
    get_time(Start),
    sleep(0.05),
    get_time(End),
    End - Start > 0.04.
test(a_negative_time_is_no_wait) :-
    sleep(-5).
test(a_time_limit_ends_the_wait, throws(time_limit_exceeded)) :-
    call_with_time_limit(0.05, sleep(1000)).
test(the_time_must_be_a_number, error(type_error(number, soon))) :-
    sleep(soon).

:- end_tests(sleeping).
