n(1).
n(2).
n(3).

first(X) :- n(X), !.
in_branch(X) :- ( n(X), X > 1, ! ; X = none ).
in_branch(last).
in_condition(X) :- n(X), ( ! -> true ; true ).

:- dynamic(noted/1).

notes(Goal, Notes) :-
    retractall(noted(_)),
    ignore(catch(Goal, _, assertz(noted(caught)))),
    findall(Note, noted(Note), Notes).

:- begin_tests(control).

test(cut_commits_the_clause, all(X == [1])) :- first(X).
test(cut_in_a_branch_commits_the_clause, all(X == [2])) :- in_branch(X).
test(cut_in_a_condition_is_local, all(X == [1, 2, 3])) :- in_condition(X).
test(cut_in_call_is_local, all(X == [1, 2, 3])) :- n(X), call(!).
test(cut_in_a_called_conjunction, all(X == [1])) :- call((n(X), !)).
test(a_variable_goal_is_opaque, all(X == [1, 2, 3])) :- call((G = !, n(X), G)).
test(soft_cut_keeps_the_answers, all(X == [1, 2, 3])) :- ( n(X) *-> true ; X = none ).
test(soft_cut_has_an_else, all(X == [none])) :- ( fail *-> true ; X = none ).
test(a_body_is_checked_before_it_runs, error(type_error(callable, (fail, 1)))) :- G = (fail, 1), call(G).
test(negation_binds_nothing, true(var(X))) :- \+ \+ X = 1.
test(an_exception_undoes_bindings, X-B == free-1) :- catch((X = 1, throw(X)), B, X = free).
test(a_catch_that_has_exited_catches_nothing, throws(late)) :- catch(n(_), _, true), throw(late).
test(a_catch_is_active_again_on_retry, all(X == [1, caught])) :-
    catch((n(X), ( X > 1 -> throw(big) ; true )), big, X = caught).
test(cleanup_on_exit, N == [done]) :- notes(call_cleanup(true, assertz(noted(done))), N).
test(cleanup_on_failure, N == [done]) :- notes(call_cleanup(fail, assertz(noted(done))), N).
test(cleanup_on_exception, N == [done, caught]) :- notes(call_cleanup(throw(x), assertz(noted(done))), N).
test(cleanup_on_cut, N == [before, done]) :-
    notes((call_cleanup(n(_), assertz(noted(done))), assertz(noted(before)), !), N).
test(cyclic_terms_unify) :- X = f(X, X), Y = f(f(Y, Y), Y), X = Y, X == Y.
test(a_cyclic_term_is_copied) :- X = f(X, V), copy_term(X, f(f(_, A), B)), A == B, A \== V.

test(forall_runs_a_conjunction_as_call_does) :-
    forall(member(X, [1, 2]), ( member(Y, [0, X]), Y > 0, ! )),
    \+ forall(member(X, [1, 2]), ( member(Y, [0, X]), !, Y > 0 )),
    forall(member(Goal, [!, true]), ( member(Y, [0]), Goal )),
    forall(fail, ( true, 1 )),
    catch(( forall(true, ( fail, 1 )), fail ), error(type_error(callable, _), _), true).

:- end_tests(control).
