% The libraries lists, apply, pairs, assoc, ordsets and error.

:- multifile(error:has_type/2).

error:has_type(even, X) :- integer(X), X mod 2 =:= 0.

leaves_no_choice(Goal) :- call_cleanup(Goal, Done = true), ( Done == true -> true ; !, fail ).

add(X, Y, Z) :- Z is X + Y.
add_product(X, Y, Sum0, Sum) :- Sum is Sum0 + X * Y.
half(X, Y) :- X mod 2 =:= 0, Y is X // 2.
with_key(Key, Assoc0, Assoc) :- put_assoc(Key, Assoc0, Key, Assoc), is_assoc(Assoc).
without_key(Key, Assoc0, Assoc) :- del_assoc(Key, Assoc0, Key, Assoc), is_assoc(Assoc).

small_sets(A, B) :- subseq([1, 2, 3], A, _), subseq([1, 2, 3], B, _).

:- begin_tests(lists).

test(append_splits_among_lists, all(A-B == [[]-[1], [1]-[]])) :- append([A, B], [1]).
test(append_needs_a_list_of_lists, error(type_error(list, a))) :- append(a, _).
test(memberchk_extends_a_partial_list, X == b) :- L = [a|_], memberchk(b, L), L = [_, X|_].
test(memberchk_refuses_a_bad_end, error(type_error(list, c))) :- memberchk(a, [b|c]).
test(memberchk_ends_on_a_cyclic_list) :-
    L = [a, b|L], catch((memberchk(c, L), fail), error(type_error(list, _), _), true).
test(memberchk_searches_a_long_list) :- numlist(1, 4200, L), memberchk(4200, L).
test(tests_of_lists_end_on_a_cyclic_list) :- L = [a|L], \+ is_set(L), \+ proper_length(L, _), \+ is_ordset(L).
test(reverse_ends_backwards, all(L == [[2, 1]])) :- reverse(L, [1, 2]).
test(nth_counts, X-Y == f-e) :- nth0(5, [a, b, c, d, e, f], X), nth1(5, [a, b, c, d, e, f], Y).
test(nth_enumerates, all(I-X-R == [1-a-[b], 2-b-[a]])) :- nth1(I, [a, b], X, R).
test(nth_inserts, L == [a, x, b]) :- nth0(1, L, x, [a, b]).
test(nth_needs_an_integer, error(type_error(integer, a))) :- nth0(a, [a], _).
test(select_replaces, all(L == [[x, b, a], [a, b, x]])) :- select(a, [a, b, a], x, L).
test(selectchk_takes_the_first, all(L == [[b, a]])) :- selectchk(a, [a, b, a], L).
test(delete_binds_nothing, true((L == [g], var(X)))) :- delete([f(X), g], f(1), L).
test(permutation_ends_backwards, all(L == [[1, 2], [2, 1]])) :- permutation(L, [1, 2]).
test(flatten_keeps_variables, L == [a, X, b, T]) :- flatten([a, [], [X, [b]]|T], L).
test(clumped_counts_runs, L == [a-2, b-1, a-1]) :- clumped([a, a, b, a], L).
test(nextto_gives_neighbours, all(X-Y == [1-2, 2-3])) :- nextto(X, Y, [1, 2, 3]).
test(numlist_needs_integers, error(type_error(integer, 1.0))) :- numlist(1.0, 2, _).
test(numbers_are_folded, [S, A, I] == [6, 3, 1]) :- L = [2, 3, 1], sum_list(L, S), max_list(L, A), min_list(L, I).
test(extremes_follow_the_order, [A, I, B] == [f(x), 1, 1]) :-
    max_member(A, [a, f(x), 1]), min_member(I, [a, f(x), 1]), max_member(>=, B, [2, 1, 3]).
test(list_to_set_keeps_first_occurrences, L == [b, X, a, Y]) :- list_to_set([b, X, a, b, Y, X, a], L).
test(sets_keep_their_order, [U, I, S] == [[c, b, a], [a], [c]]) :-
    union([c, a], [b, a], U), intersection([c, a], [b, a], I), subtract([c, a], [b, a], S), subset([a], U).
test(common_calls_are_deterministic) :-
    maplist(leaves_no_choice,
            [ last([1, 2], _), nth1(1, [a, b], _), reverse([1, 2], _), reverse(_, [1, 2]), append([[1], [2]], _),
              pairs_keys_values(_, [a], [1]), transpose_pairs([a-1], _), ord_union([a], [b], _), must_be(text, a)
            ]).

test(maplist_takes_three_lists, L == [4, 6]) :- maplist(add, [1, 2], [3, 4], L).
test(foldl_takes_two_lists, S == 11) :- foldl(add_product, [1, 2], [3, 4], 0, S).
test(scanl_gives_every_state, L == [0, 1, 3]) :- scanl(add, [1, 2], 0, L).
test(convlist_drops_failures, L == [1, 2]) :- convlist(half, [1, 2, 3, 4], L).
test(partition_by_order, [L, E, G] == [[3], [2], [1]]) :- partition(compare_with_2, [1, 2, 3], L, E, G).
test(pairs_are_transposed, L == [1-b, 2-a]) :- transpose_pairs([a-2, b-1], L).
test(keys_are_computed, L == [2-ab]) :- map_list_to_pairs(atom_length, [ab], L).

test(assoc_stays_balanced, Keys == [2, 6, 9]) :-
    empty_assoc(A0),
    foldl(with_key, [1, 2, 3, 9, 8, 7, 5, 4, 6], A0, A1),
    foldl(without_key, [7, 1, 3, 8, 5, 4], A1, A),
    assoc_to_keys(A, Keys).
test(assoc_has_two_ends, [K, J, L] == [a, c, [b-4]]) :-
    list_to_assoc([c-3, a-1, b-2], A0),
    del_min_assoc(A0, K, _, A1),
    del_max_assoc(A1, J, _, A2),
    map_assoc(add(2), A2, A),
    assoc_to_list(A, L).
test(assoc_enumerates_in_order, all(K == [a, b])) :- list_to_assoc([b-1, a-2], A), gen_assoc(K, A, _).
test(assoc_refuses_a_repeated_key, error(domain_error(unique_key_pairs, _))) :- list_to_assoc([a-1, a-2], _).
test(assoc_refuses_disorder, error(domain_error(key_ordered_pairs, _))) :- ord_list_to_assoc([b-1, a-2], _).
test(assoc_must_be_given, error(instantiation_error)) :- get_assoc(a, _, _).
test(assoc_must_be_a_tree, error(type_error(assoc, foo))) :- put_assoc(a, foo, 1, _).

test(ordered_sets_agree_with_plain_ones) :-
    forall(small_sets(A, B),
           ( union(A, B, U0), sort(U0, U), ord_union(A, B, U),
             intersection(A, B, I), ord_intersection(A, B, I),
             subtract(A, B, S), ord_subtract(A, B, S),
             subtract(U, I, D), ord_symdiff(A, B, D),
             ( ord_subset(A, B) -> S == [] ; S \== [] ),
             ( ord_disjoint(A, B) -> I == [] ; I \== [] )
           )).
test(ord_selectchk_inserts, S == [a, b, c]) :- ord_selectchk(b, S, [a, c]).
test(ord_memberchk_does_not_unify, fail) :- ord_memberchk(_, [a]).

test(must_be_names_the_element, error(type_error(integer, a))) :- must_be(list(integer), [1, a]).
test(must_be_sees_a_partial_list, error(instantiation_error)) :- must_be(list, [a|_]).
test(must_be_checks_a_range, error(type_error(positive_integer, 0))) :- must_be(positive_integer, 0).
test(must_be_var, error(uninstantiation_error(a))) :- must_be(var, a).
test(must_be_refuses_an_unknown_type, error(existence_error(type, foo))) :- must_be(foo, 1).
test(a_program_adds_a_type, error(type_error(even, 3))) :- must_be(list(even), [2, 3]).
test(a_string_is_text_and_atomic) :-
    '$string'([a], String),
    forall(member(Type, [string, text, atomic]), must_be(Type, String)), \+ is_of_type(string, a).
test(is_of_type_only_tests) :- is_of_type(between(1, inf), 5), \+ is_of_type(boolean, _).

:- end_tests(lists).

compare_with_2(X, Order) :- compare(Order, 2, X).
