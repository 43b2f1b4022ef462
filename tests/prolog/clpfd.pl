% What library(clpfd) prunes, shows and refuses. clpfd_random.pl checks that its solutions are right.

:- use_module(library(clpz)).

residuals(Term, Goals) :- copy_term(Term, Copy, Goals), term_variables(Term, Own), term_variables(Copy, Own).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

quotient(X, Y, Z) :- Z #= X // Y.
successor(X, Y) :- Y #= X + 1.
steps(X, List) :- Y #= X + 1, Y #> 0, Z #= Y * Y, List = [Y, Z].

sign_of(X, Sign) :- X #> 0, !, Sign = positive.
sign_of(_, other).

inferences(Goal, Count) :- statistics(inferences, A), call(Goal), statistics(inferences, B), Count is B - A.

count_by_constraints(N) :- ( N =:= 0 -> true ; M #= N - 1, M #< N, count_by_constraints(M) ).
count_by_is(N) :- ( N =:= 0 -> true ; M is N - 1, M < N, count_by_is(M) ).

:- begin_tests(domains).

test(a_multiple_keeps_its_holes, D-E == (-6\/6)-(1\/3)) :-
    S in -1\/1, Y #= S * 6, fd_dom(Y, D),
    Z in 0..9, 2 * Z #= 3 * W + 1, Z #\= 8, fd_dom(W, E).
test(a_union_is_normalised, D == inf..0\/2\/4..9) :- X in 7..9\/2\/inf..0\/4..6, fd_dom(X, D).
test(a_domain_may_be_empty, fail) :- _ in 3..1.
test(one_value_binds, X == 3) :- X in 1..3, X #> 2.
test(unification_intersects, D == 3..4) :- X in 1..4, Y in 3..9, X = Y, fd_dom(X, D).
test(a_hole_is_refused, fail) :- X in 1..3, X #\= 2, X = 2.
test(bounds_may_be_huge, S == 3) :- Low is 10^30, High is Low + 3, X in Low..High, X #\= Low + 1, fd_size(X, S).
test(a_plain_variable_has_every_value, I-S-N == inf-sup-sup) :- fd_inf(X, I), fd_sup(X, S), fd_size(X, N), \+ fd_var(X).
test(degree_counts_live_constraints, N == 1) :- X #\= Y, X #< _, Y = 1, fd_degree(X, N).
test(a_copy_is_independent, Y-D == 2-(1..3)) :- X in 1..3, Z #= X + 1, copy_term(X-Z, Y-3), fd_dom(X, D).

:- end_tests(domains).

:- begin_tests(pruning).

test(an_offset_carries_holes, D == 2\/4..6) :- X in 1\/3..5, Y #= X + 1, fd_dom(Y, D).
test(a_sum_prunes_bounds, D == 7..9) :- [X, Y] ins 0..9, X + Y #= 16, fd_dom(X, D).
test(like_terms_are_collected, X == 2) :- X + X + Y - Y #= 4.
test(aliasing_collects_terms, X == 2) :- X + Y #= 4, X = Y.
test(aliasing_breaks_a_disequality, fail) :- X #\= Y, X = Y.
test(parity_is_noticed, fail) :- 2 * _ + 4 * _ #= 1.
test(a_square_has_two_roots, G == [X in -12\/12]) :- X * X #= 144, residuals(X, G).
test(an_exponent_is_found, X == 100) :- 2 ^ X #= 2 ^ 100.
test(a_product_is_inverted, X == -7) :- X * Y #= 42, Y = -6.
test(division_by_zero_fails, fail) :- quotient(1, 0, _).
test(an_undefined_comparison_is_false, B == 0) :- X // 0 #= X #<==> B.
test(arithmetic_runs_backwards, N == 5) :- once(factorial(N, 120)).
test(all_different_waits) :- Xs = [_, _, _], Xs ins 1..2, all_different(Xs).
test(all_distinct_counts, fail) :- Xs = [_, _, _], Xs ins 1..2, all_distinct(Xs).
test(all_distinct_prunes_an_infinite_domain, D == inf..0\/3..sup) :-
    [X, Y] ins 1..2, all_distinct([X, Y, Z]), fd_dom(Z, D).
test(all_distinct_splits_components, Z == 3) :- [X, Y] ins 1..2, Z in 1..3, W in 1..5, all_distinct([W, Z, X, Y]).
test(element_prunes_both_ways, DI-DV == (1\/3)-(10\/30)) :-
    element(I, [10, 20, 30], V), V #\= 20, fd_dom(I, DI), fd_dom(V, DV).
test(zcompare_decides_early, O == (<)) :- zcompare(O, X, 5), X #< 3.
test(zcompare_obeys_its_order, D == 6..sup) :- zcompare(O, X, 5), O = (>), fd_dom(X, D).
test(a_cycle_on_infinite_domains_ends, true(var(X))) :- X #> 1, Y #= X * X, X #> Y.
test(other_goals_wake_after_propagation, Seen == 3) :- freeze(X, Seen is Z), Z #= X + 1, X #= Y + 1, Y = 1.
test(cumulative_shares_a_resource, all(S == [2, 3])) :-
    S in 0..3,
    cumulative([task(0, 3, _, 1, a), task(0, 2, _, 1, b), task(S, 1, _, 1, c)], [limit(2)]),
    label([S]).
test(rectangles_do_not_overlap, all(X == [2, 3])) :- X in 0..3, disjoint2([r(0, 2, 0, 2), r(X, 1, 1, 1)]), label([X]).
test(an_automaton_accepts, all(Xs == [[0, 0, 1], [0, 1, 1]])) :-
    Xs = [0, _, _], automaton(Xs, [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b), arc(b, 1, b)]), label(Xs).
test(cardinality_has_a_cost, X-Y == 2-1) :-
    global_cardinality([X, Y], [1-1, 2-1], [cost(7, [[1, 3], [4, 9]])]), label([X, Y]).
test(tuples_are_reified, all(X == [2])) :- X in 1..3, #\ tuples_in([[X]], [[1], [3]]), label([X]).
test(comparisons_are_conditions, all(X-T == [2-false, 1-true])) :- X in 1..2, #<(X, 2, T).
test(transposition, T == [[1, 3], [2, 4]]) :- transpose([[1, 2], [3, 4]], T).
test(a_ragged_matrix_has_no_transpose, fail) :- transpose([[1], [2, 3]], _).

:- end_tests(pruning).

:- begin_tests(labeling).

test(down, all(X == [5, 2, 1])) :- X in 1..2\/5, labeling([down], [X]).
test(first_fail, all(X-Y == [1-1, 2-1, 3-1, 1-2, 2-2, 3-2])) :- X in 1..3, Y in 1..2, labeling([ff], [X, Y]).
test(most_constrained, X-Y == 2-1) :- [X, Y] ins 1..2, X #\= Y, Y #\= _, labeling([ffc], [X, Y]).
test(best_first, all(X == [2, 1, 3, 0])) :- X in 0..3, labeling([min(abs(X - 2))], [X]).
test(objectives_in_turn, all(X-Y == [1-0, 1-1, 0-0, 0-1])) :- [X, Y] ins 0..1, labeling([max(X), min(Y)], [Y, X]).
test(a_wide_objective_takes_few_searches, X == 1000000) :- X in 0..1000000, labeling([max(X)], [X]).

:- end_tests(labeling).

:- begin_tests(residuals).

test(a_bound, G == [X in 4..sup]) :- X #> 3, residuals(X, G).
test(an_order, G == [X #< Y]) :- Y #> X, residuals(X-Y, G).
test(a_disequality, G == [X #\= Y + 1]) :- X - 1 #\= Y, residuals(X-Y, G).
test(a_sum, G == [X + 2 * Y #= Z - 3]) :- X + 2 * Y + 3 #= Z, residuals(X-Y-Z, G).
test(a_product, G == [X * Y #= Z]) :- Z #= X * Y, residuals(X-Y-Z, G).
test(a_global_constraint_once, G == [all_distinct([X, Y])]) :- all_distinct([X, Y]), residuals(X-Y, G).
test(a_reified_constraint, G == [X #= 3 #<==> B, B in 0..1]) :- X #= 3 #<==> B, residuals(X-B, G).
test(a_settled_disjunction_leaves_nothing, G == [Y in 0..5]) :- Y in 0..5, X #= 1 #\/ Y #= 2, X = 1, residuals(Y, G).

:- end_tests(residuals).

:- begin_tests(errors).

test(expression, error(domain_error(clpfd_expression, a))) :- _ #= 1 + a.
test(a_float_in_compiled_arithmetic, error(domain_error(clpfd_expression, 1.5))) :- successor(1.5, _).
test(a_cyclic_expression, error(domain_error(clpfd_expression, _))) :- X = 1 + X, _ #= X.
test(domain, error(domain_error(clpfd_domain, 1..a))) :- _ in 1..a.
test(an_unbound_domain, error(instantiation_error)) :- _ in 1.._.
test(binding_to_an_atom, error(type_error(integer, a))) :- X in 1..3, X = a.
test(binding_two_at_once, error(type_error(integer, a))) :- X #< Y, X-Y = 1-a.
test(formula, error(domain_error(clpfd_reifiable_expression, 2))) :- 2 #<==> _.
test(labeling_an_infinite_domain, error(instantiation_error)) :- X #> 0, label([X]).
test(labeling_option, error(domain_error(labeling_option, fast))) :- labeling([fast], []).
test(labeling_options_conflict, error(domain_error(consistent_labeling_options, _))) :- labeling([up, down], []).
test(relation, error(domain_error(scalar_product_relation, =))) :- sum([_], =, 1).
test(repeated_key, error(domain_error(gcc_unique_key_pairs, _))) :- global_cardinality([_], [1-_, 1-_]).

:- end_tests(errors).

:- begin_tests(inlining).

test(integers_cost_about_the_same_as_is, true(Count < 3 * Plain)) :-
    inferences(count_by_constraints(100), Count), inferences(count_by_is(100), Plain).
test(each_mode_works, A-B == 2-1) :- successor(1, A), successor(B, 2), successor(1, 2), \+ successor(1, 3).
test(a_computed_value_meets_its_domain, fail) :- Y in 5..9, successor(1, Y).
test(an_expression_may_arrive_at_run_time, Y == 7) :- successor(2 * 3, Y).
test(later_goals_follow_either_way, [A, B, C] == [[4, 16], [4, 16], [4, 16]]) :-
    steps(3, A), steps(X, B), X = 3, steps(1 + 2, C).
test(a_cut_after_a_comparison_commits, all(S == [positive])) :- sign_of(1, S).
test(clause_gives_the_source, Body == (Y #= X + 1, Y #> 0, Z #= Y * Y, L = [Y, Z])) :-
    clause(steps(X, L), Body), Body = (_, _, _, _ = [Y, Z]).

:- end_tests(inlining).
