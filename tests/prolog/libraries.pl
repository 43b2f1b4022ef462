% Lambdas, aggregates, solution sequences, heaps, graphs, options and the smaller libraries.

age(ann, 11).
age(bob, 7).
age(cyd, 11).

twice(X, Y) :- Y is 2 * X.
number_twice(X, Y) :- number(X), twice(X, Y).
number_added(X, Sum0, Sum) :- number(X), Sum is Sum0 + X.

private:(hidden(X, Y) :- Y is X + 100).
private:(by_arrow(Xs, Ys) :- maplist([X, Y]>>hidden(X, Y), Xs, Ys)).
private:(by_hat(Xs, Ys) :- maplist(\X^Y^hidden(X, Y), Xs, Ys)).
private:(counted(N) :- aggregate_all(count, limit(2, (repeat, hidden(1, _))), N)).

graph(Graph) :- vertices_edges_to_ugraph([d], [a-b, b-c, a-c], Graph).

:- begin_tests(libraries).

test(a_lambda_is_copied_for_each_call, true(var(Y))) :- maplist([X]>>(X = Y), [1, 2]).
test(free_variables_are_shared, Y == 1) :- maplist(Y/[X]>>(X = Y), [1, 1]).
test(a_lambda_passes_on_extra_arguments, L == [2, 4]) :- maplist([X]>>twice(X), [1, 2], L).
test(parameters_may_fail_to_match, L == [a-1]) :- include([a-_]>>true, [a-1, b-2], L).
test(a_lambda_needs_enough_arguments, error(domain_error(lambda_parameters, _))) :- call([_, _]>>true, 1).
test(a_lambda_needs_a_list, error(type_error(list, a))) :- call(a>>true, 1).
test(a_hat_lambda, S == 3) :- foldl(\X^A^B^(B is A + X), [1, 2], 0, S).
test(a_slash_shares, X == 1) :- call({X}/(=(X)), 1).
test(lambdas_see_their_module, A-B == [101]-[102]) :- private:by_arrow([1], A), private:by_hat([2], B).
test(goals_see_their_module, N == 2) :- private:counted(N).

test(aggregates_combine, R == r(3, 29, [7, 11], max(11, ann), 7)) :-
    aggregate_all(r(count, sum(A), set(A), max(A, N), min(A)), age(N, A), R).
test(no_answers_count_as_none, R == 0-0-[]) :- aggregate_all(count-sum(X)-bag(X), fail, R).
test(no_answers_have_no_maximum, fail) :- aggregate_all(max(_), fail, _).
test(extremes_evaluate_or_compare, A-B == 4-cyd) :-
    aggregate_all(max(X), member(X, [2 + 2, 3]), A), aggregate_all(max(N), age(N, _), B).
test(a_discriminator_drops_repeats, N == 2) :- aggregate_all(count, A, age(_, A), N).
test(aggregate_groups, all(A-C == [7-1, 11-2])) :- aggregate(count, N^age(N, A), C).
test(aggregate_discriminates, S == 29) :- aggregate(sum(A), N, age(N, A), S).
test(a_bad_template, error(domain_error(aggregate_template, foo))) :- aggregate_all(foo, true, _).
test(foreach_keeps_bindings, L == [1, 2]) :- length(L, 2), foreach(between(1, 2, I), nth1(I, L, I)).

test(limit_and_offset, all(X == [3, 4])) :- limit(2, offset(2, between(1, inf, X))).
test(limits_nest, all(X-Y == [1-1, 1-2, 2-1])) :- limit(3, (between(1, 9, X), limit(2, between(1, 9, Y)))).
test(call_nth_picks, all(N == [bob])) :- call_nth(age(N, _), 2).
test(call_nth_counts, all(I == [1, 2, 3])) :- call_nth(age(_, _), I).
test(distinct_keeps_the_first, all(N == [ann, bob])) :- distinct(A, age(N, A)).
test(distinct_compares_variants, N == 2) :- aggregate_all(count, distinct(X, member(X, [f(_), f(_), f(a)])), N).
test(order_by_two_keys, all(N == [cyd, ann, bob])) :- order_by([desc(A), desc(N)], age(N, A)).
test(group_by_groups, all(A-L == [7-[bob], 11-[ann, cyd]])) :- group_by(A, N, age(N, A), L).
test(findnsols_gives_chunks, all(L == [[1, 2], [3, 4], [5]])) :- findnsols(2, X, between(1, 5, X), L).
test(findnsols_ends_with_the_goal, all(L == [[1, 2]])) :- findnsols(2, X, member(X, [1, 2]), L).
test(findnsols_nests, all(L == [[[1, 2], [3, 4]], [[5]]])) :-
    findnsols(2, C, findnsols(2, X, between(1, 5, X), C), L).

test(a_heap_sorts, L == [0-z, 1-a, 3-c]) :-
    list_to_heap([3-c, 1-a, 2-b], H0), singleton_heap(S, 0, z), merge_heaps(H0, S, H1),
    delete_from_heap(H1, 2, b, H), is_heap(H), heap_size(H, 3), heap_to_list(H, L).
test(an_empty_heap_gives_nothing, fail) :- empty_heap(H), get_from_heap(H, _, _, _).

test(a_graph_is_sorted, L == [a, d, b, c]) :- graph(G), top_sort(G, L).
test(a_cycle_cannot_be_sorted, fail) :- graph(G0), add_edges(G0, [c-a], G), top_sort(G, _).
test(paths_are_followed, R-C == [b, c]-[a-[a, b], b-[a, b]]) :-
    graph(G), reachable(b, G, R), transitive_closure([a-[b], b-[a]], C).
test(graphs_are_edited, E == [c-a]) :-
    graph(G0), del_vertices(G0, [d], G1), del_edges(G1, [a-c], G2), compose(G2, G2, G3), transpose_ugraph(G3, G),
    edges(G, E).
test(a_complement, G == [a-[], b-[a]]) :- complement([a-[b], b-[]], G).

test(options_have_two_forms, A-B == 1-9) :- option(a(A), [a = 1, a(2)]), option(b(B), [a(1)], 9).
test(only_the_first_option_counts, fail) :- option(a(2), [a(1), a(2)], 2).
test(new_options_win, L == [a(2), b(1), c(3)]) :- merge_options([b(1), a = 2], [a(1), c(3)], L).
test(arguments_are_divided, P-O == [f, '--z']-[a(1), b(false), c_d(true)]) :-
    argv_options(['--a=1', '--no-b', f, '--c-d', --, '--z'], P, O).
test(gensym_counts, [A, B, C] == [g1, g2, g1]) :- gensym(g, A), gensym(g, B), reset_gensym(g), gensym(g, C).
test(subterms_come_from_the_top, all(S == [f(g(a), b), g(a), a, b])) :- sub_term(S, f(g(a), b)).
test(occurrences_are_counted, A-B == 2-3) :-
    occurrences_of_var(X, f(X, _, X), A), occurrences_of_term(a, f(a, _, X), B).
test(subterms_are_mapped, [A, B, S] == [f(2), f(2, [4, x]), 3]) :-
    mapargs(twice, f(1), A), mapsubterms(number_twice, f(1, [2, x]), B), foldsubterms(number_added, f(1, [2]), 0, S).
test(an_assertion_binds_nothing, true(var(X))) :- assertion(X = 1).
test(a_false_assertion_throws, error(assertion_error(fail, _))) :- assertion(1 > 2).
test(a_topic_is_switched) :- debug(t), debugging(t), nodebug(t), \+ debugging(t), debug(t, 'unseen', []).

:- end_tests(libraries).
