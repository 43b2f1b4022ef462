:- use_module(library(reif)).

kind(X, Kind) :- if_(X = a, Kind = vowel, Kind = other).

cuts_locally(X) :- if_(a = a, ( member(X, [1, 2]), ! ), true).
cuts_locally(3).

undecided(_).

is_deterministic(Goal) :- call_cleanup(Goal, Done = true), Done == true.

:- begin_tests(reif).

test(a_known_condition_leaves_no_choice, K == other) :- is_deterministic(kind(b, K)).
test(an_open_condition_gives_both, all(K-G == [vowel-0, other-1])) :- kind(X, K), copy_term(X, _, Gs), length(Gs, G).
test(a_called_if_is_the_same, all(K == [1, 2])) :- Goal = if_(_ = a, K = 1, K = 2), call(Goal).
test(a_cut_in_a_branch_is_local, all(X == [1, 3])) :- cuts_locally(X).
test(a_condition_must_decide, error(instantiation_error)) :- if_(undecided, true, true).
test(a_truth_is_boolean, error(type_error(boolean, 3))) :- if_(=(3), true, true).
test(conditions_combine, R == yes) :- if_((a = b ; dif(a, b), 1 = 1), R = yes, R = no).
test(tfilter_is_deterministic, K == [a, a]) :- is_deterministic(tfilter(=(a), [a, b, a], K)).
test(tfilter_is_complete, all(N == [2, 1, 1, 0])) :- tfilter(=(a), [_, _], K), length(K, N).
test(tpartition_keeps_the_others, K-O == [b]-[a, a]) :- tpartition(dif(a), [a, b, a], K, O).
test(membership_gives_each_element_once, all(X == [1, 2])) :- memberd_t(X, [1, 2, 1], true).
test(non_membership_constrains, all(X == [3])) :- memberd_t(X, [1, 2], false), member(X, [1, 2, 3]).
test(tmember_stops_at_the_first) :- is_deterministic(tmember(=(b), [a, b, b])).
test(cond_t_runs_its_goal, X-T == 1-true) :- cond_t(a = a, X = 1, T).

:- end_tests(reif).
