:- use_extension(swi).

:- module(point, []).

Point.scaled(Factor) := point{x: X, y: Y} :- X is Point.x * Factor, Y is Point.y * Factor.
Point.sum() := Point.x + Point.y.

first_name(Person, Person.name.first).

label(Person) --> [Person.age].

ages(People, Ages) :- findall(Age, ( member(Person, People), Age = Person.age ), Ages).

:- begin_tests(dicts).

test(the_order_of_keys_does_not_count) :- t{a: 1, b: 2} == t{b: 2, a: 1}.
test(dicts_unify_by_key, Tag-X == t-2) :- Tag{b: X, a: _} = t{a: 1, b: 2}.
test(other_keys_do_not_unify, fail) :- _{a: 1} = _{a: 1, b: 2}.
test(a_value_is_any_argument, V == [(a, b), [1, 2], -, {x}]) :-
    dict_pairs(_{1: (a, b), 2: [1, 2], 3: -, 4: {x}}, _, Pairs), pairs_values(Pairs, V).
test(braces_after_an_operator_are_no_dict, X == {1}) :- X = {t{a: 1}.a}.
test(a_dict_is_read_at_run_time, T == t{a: 1}) :- term_to_atom(T, 't{a:1}').
test(a_key_may_not_repeat, error(syntax_error(_))) :- term_to_atom(_, 't{a:1, a:2}').
test(a_dict_is_written, S == "t{'B':u{},a:\"s\",z: -1}") :- format(string(S), "~q", [t{z: -1, a: "s", 'B': u{}}]).
test(dots_chain, N == ann) :- first_name(_{name: _{first: ann}}, N).
test(a_key_may_be_an_operator, X == 1) :- D = _{mod: 2, table: 1}, X is D.mod - D.table.
test(a_missing_key_is_an_error, error(existence_error(key, b, _))) :- D = _{a: 1}, _ = D.b.
test(get_fails_or_defaults, X == none) :- D = _{a: 1}, \+ _ = D.get(b), X = D.get(b, none).
test(an_unbound_key_enumerates, all(K-V == [a-1, b-2])) :- V = _{a: 1, b: 2}.K.
test(put_follows_a_path, X == 3) :- X = _{a: 1}.put(b/c, 3).b.c.
test(a_dot_in_a_goal_argument_is_computed_there, Ages == [1, 2]) :- ages([_{age: 1}, _{age: 2}], Ages).
test(a_dot_in_a_lambda_is_computed_there, Ages == [1]) :- maplist([P, A]>>(A = P.age), [_{age: 1}], Ages).
test(a_dot_in_a_grammar_rule) :- phrase(label(_{age: 7}), [7]).
test(a_module_defines_functions, P-S == point{x: 2, y: 4}-(2 + 4)) :- P = point{x: 1, y: 2}.scaled(2), S = P.sum().
test(pairs_are_put_and_deleted, D == t{b: 3, c: 4}) :-
    put_dict([b = 3, c(4)], t{a: 1, b: 2}, Longer), del_dict(a, Longer, _, D).
test(a_part_is_selected, X-Rest == 1-[b-2]) :- select_dict(_{a: X}, t{a: 1, b: 2}, D), dict_pairs(D, _, Rest).
test(only_shared_keys_must_agree, X == 1) :- _{a: X, c: 0} >:< _{a: 1, b: 2}, \+ _{c: _} :< _{a: 1}.
test(a_dict_is_needed, error(type_error(dict, foo))) :- get_dict(a, foo, _).

:- end_tests(dicts).
