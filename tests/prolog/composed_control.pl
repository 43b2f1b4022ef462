% Cleanup goals, exceptions, cuts and delimited control, in one another.

:- dynamic(noted/1).

note(Item) :- assertz(noted(Item)).

% Notes are what Goal notes in all its answers, and then its ball if it has one.
notes(Goal, Notes) :-
    retractall(noted(_)),
    catch(forall(Goal, true), Ball, note(threw(Ball))),
    findall(Item, noted(Item), Notes).

two(1).
two(2).

pending(Cleanup) :- call_cleanup(two(_), Cleanup).

% Answers each ask/1 with `yes`, and notes each log/1.
run(Goal) :-
    reset(Goal, Ball, Rest),
    (   Rest == 0
    ->  true
    ;   ( Ball = log(Item) -> note(Item) ; Ball = ask(yes) ),
        run(Rest)
    ).

ask(Answer) :- shift(ask(Answer)).
log(Item) :- shift(log(Item)).

branch(Wanted) :- ( ask(Wanted0), two(_), Wanted0 == Wanted -> note(then) ; note(else) ).
nested :- ( ( ask(_), two(_) -> two(_) ; note(inner) ), ask(_) -> note(then) ; note(outer) ).
softly(Wanted) :- ( ask(Answer), two(X), Answer == Wanted *-> note(X) ; note(else) ).
negated(Wanted) :- \+ ( ask(Answer), Answer == Wanted ), note(absent).
inner_cut :- ( two(X), ask(_), !, X > 1 -> note(then) ; note(else) ).

first(X) :- two(X), asking_twice, !, note(X).
first(_) :- note(second_clause).

asking_twice :- ask(_), two(_), ask(_), two(_).

late_cut(Flag) :- two(X), ask(_), ( Flag == cut -> ! ; true ), note(X).

ticks(0) :- !.
ticks(N) :- shift(tick), shift(tock), M is N - 1, ticks(M).

handle(Goal, Ball) :- reset(Goal, Ball, Rest), ( Rest == 0 -> true ; handle(Rest, Ball) ).

% The size of the continuation after Count shifts.
size_after(Goal, Count, Size) :-
    reset(Goal, _, Rest),
    (   Count =:= 0
    ->  aggregate_all(count, sub_term(_, Rest), Size)
    ;   Fewer is Count - 1,
        size_after(Rest, Fewer, Size)
    ).

:- table step/1.

step(1).
step(X) :- catch(( step(Y), X is 6 // (Y - 1) ), error(evaluation_error(_), _), X = 0), X < 3.

:- begin_tests(cleanup_goals).

test(all_run_when_one_throws, N == [c, a, threw(b)]) :-
    notes(( pending(note(a)), pending(throw(b)), pending(note(c)), ! ), N).
test(the_first_ball_wins, N == [a, threw(c)]) :-
    notes(( pending(note(a)), pending(throw(b)), pending(throw(c)), ! ), N).
test(the_ball_of_the_goal_wins, N == [a, threw(c)]) :-
    notes(( pending(note(a)), pending(throw(b)), throw(c) ), N).
test(a_cleanup_within_a_cleanup_is_silenced_too, N == [first]) :-
    notes(catch(call_cleanup(throw(first), pending(throw(second))), Ball, note(Ball)), N).
test(one_that_fails_stops_nothing, N == [a, after]) :-
    notes(( pending(note(a)), pending(fail), !, note(after) ), N).
test(the_output_is_restored, Stream == Before) :-
    current_output(Before),
    catch(with_output_to(atom(_), pending(throw(oops))), oops, true),
    current_output(Stream).
test(after_a_throw_only_the_setup_has_bound, N == [1-free-free, threw(x)]) :-
    Cleanup = ( ignore(G = free), ignore(B = free), note(S-G-B) ),
    notes(( setup_call_cleanup(S = 1, two(G), Cleanup), B = 4, throw(x) ), N).
test(each_has_the_bindings_of_its_own_time, N == [1, free, threw(x)]) :-
    Cleanup = ( ignore(X = free), note(X) ),
    notes(( call_cleanup(two(X), Cleanup), pending(Cleanup), throw(x) ), N).
test(after_a_cut_all_is_bound, N == [1-4]) :-
    notes(( call_cleanup(two(G), note(G-B)), B = 4, ! ), N).
test(a_shift_does_not_run_it, N == [paused, resumed, cleaned]) :-
    notes(run(call_cleanup(( log(paused), note(resumed) ), note(cleaned))), N).

:- end_tests(cleanup_goals).

:- begin_tests(shift_through_catch).

test(a_resumed_goal_is_caught, N == [paused, late]) :- notes(run(catch(( log(paused), throw(late) ), Ball, note(Ball))), N).
test(the_handler_is_not, N == [threw(outside)]) :-
    notes(( reset(catch(( two(_), shift(a) ), _, note(wrong)), a, _), throw(outside) ), N).
test(nor_is_what_follows_it, N == [a, threw(later)]) :- notes(run(( catch(log(a), _, note(wrong)), throw(later) )), N).
test(backtracking_enters_it_again, N == [1, again]) :-
    notes(run(catch(( two(X), ( X == 2 -> throw(again) ; log(X) ) ), Ball, note(Ball))), N).
test(the_catchers_keep_their_order, N == [x, y, outer, z]) :-
    notes(run(( catch(catch(( log(x), log(y), throw(b) ), a, note(inner)), b, note(outer)), log(z) )), N).
test(a_copy_is_caught_too, X == caught) :-
    findall(Y-Rest, reset(catch(( shift(a), throw(b) ), b, Y = caught), a, Rest), [X-Copy]),
    call(Copy).
test(past_another_reset, N == [a, b]) :- notes(run(reset(catch(( log(a), throw(b) ), Ball, note(Ball)), other, _)), N).
test(a_missing_reset_is_an_error_at_the_shift, E == existence_error('reset/3', a)) :-
    reset(catch(shift(a), error(E, _), true), other, _).
test(it_leaves_no_choice_point, Det == true) :- call_det(reset(catch(shift(a), _, true), a, _), Det).
test(around_a_tabled_call, Steps == [-6, 0, 1]) :- setof(X, step(X), Steps).

:- end_tests(shift_through_catch).

:- begin_tests(shift_through_cuts).

test(a_condition_commits, N == [then]) :- notes(run(branch(yes)), N).
test(a_condition_fails, N == [else]) :- notes(run(branch(no)), N).
test(a_called_condition_commits, N == [then]) :- notes(run(( ask(_), two(_) -> note(then) ; note(else) )), N).
test(nested_conditions_commit, N == [then]) :- notes(run(nested), N).
test(a_cut_in_a_condition_is_local, N == [else]) :- notes(run(inner_cut), N).
test(a_soft_condition_keeps_its_answers, N == [1, 2]) :- notes(run(softly(yes)), N).
test(a_soft_condition_fails, N == [else]) :- notes(run(softly(no)), N).
test(a_negation_fails, N == []) :- notes(run(negated(yes)), N).
test(a_negation_holds, N == [absent]) :- notes(run(negated(no)), N).
test(forall_goes_round, N == [1, 2, done]) :- notes(( run(forall(two(X), log(X))), note(done) ), N).
test(once_has_one_answer, N == [1]) :- notes(run(( once(( two(X), ask(_), two(_) )), note(X) )), N).
test(a_cut_reaches_all_of_its_clause, N == [1]) :- notes(run(first(_)), N).
test(a_cut_that_is_not_reached_cuts_nothing, N-M == [1]-[1, 2]) :- notes(run(late_cut(cut)), N), notes(run(late_cut(no)), M).
test(past_another_reset, N == [then]) :- notes(run(reset(branch(yes), other, _)), N).
test(the_choices_of_the_handler_stay, N == [then, 1, then, 2]) :-
    notes(( reset(branch(yes), ask(yes), Rest), two(X), call(Rest), note(X) ), N).
test(a_continuation_that_is_not_run_commits_nothing, N == [else]) :- notes(reset(branch(yes), _, _), N).
test(a_copy_cuts_nothing_of_its_caller, N == [then, 1, then, 2]) :-
    findall(Rest, once(reset(branch(yes), ask(yes), Rest)), [Copy]),
    notes(( two(X), call(Copy), note(X) ), N).

:- end_tests(shift_through_cuts).

:- begin_tests(shift_through_findall).

test(it_collects, N-L == [1, 2]-[1, 2]) :- notes(( run(findall(X, ( two(X), log(X) ), Xs)), note(Xs) ), Notes), append(N, [L], Notes).
test(it_collects_under_the_findall_of_a_handler, all(L == [[1, 2]])) :-
    reset(findall(X, ( two(X), shift(a) ), L), a, Rest),
    ( Rest == 0 -> true ; findall(_, Rest, _), fail ).
test(a_copy_adds_to_no_other, L == [1, 2]) :-
    findall(Rest, reset(findall(stolen, shift(a), _), a, Rest), [Copy|_]),
    findall(Inner, findall(X, ( two(X) ; call(Copy) ), Inner), [L]).

:- end_tests(shift_through_findall).

:- begin_tests(continuation_size).

test(under_nested_handlers, Early == Late) :-
    size_after(( handle(ticks(100), tick), true ), 10, Early),
    size_after(( handle(ticks(100), tick), true ), 50, Late).
test(under_catch_and_once, Early == Late) :-
    size_after(( once(catch(ticks(100), _, true)), true ), 10, Early),
    size_after(( once(catch(ticks(100), _, true)), true ), 50, Late).

:- end_tests(continuation_size).
