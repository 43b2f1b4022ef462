:- use_module('support/outcomes').

by_length(Order, Left, Right) :-
    atom_length(Left, M),
    atom_length(Right, N),
    compare(Order, M, N).

age(ann, 11).
age(peter, 7).
age(mike, 11).

:- begin_tests(structure).

test(unification_and_subsumption) :-
    holds(1 \= 1.0),
    fails(f(_) \= f(a)),
    fails(unify_with_occurs_check(X, f(X))),
    gives(unify_with_occurs_check(f(X, a), f(b, Y)), X-Y, [b-a]),
    holds(subsumes_term(f(_, _), f(Z, Z))),
    fails(subsumes_chk(f(Z, Z), f(_, _))),
    fails(subsumes_term(X, f(X))).
test(subsumption_wakes_no_goal) :-
    freeze(X, throw(woken)),
    holds(subsumes_term(X, a)),
    fails(X =@= a).
test(cyclic_terms_are_recognised) :-
    X = f(X, Y),
    holds(cyclic_term(X)),
    fails(acyclic_term(X)),
    fails(ground(X)),
    holds(term_variables(X, [Y])),
    holds(( copy_term(X, Copy), Copy =@= X )),
    L = [a|L],
    fails(is_list(L)),
    raises(length(L, _), type_error(list, _)),
    raises(_ =.. L, type_error(list, _)),
    raises(msort(L, _), type_error(list, _)),
    raises(predsort(compare, L, _), type_error(list, _)).
test(functor_builds_and_checks) :-
    gives(functor(T, f, 2), T, [f(_, _)]),
    gives(functor(T, 1.5, 0), T, [1.5]),
    raises(functor(_, f(a), 0), type_error(atomic, f(a))),
    raises(functor(_, 1, 1), type_error(atom, 1)),
    raises(functor(_, f, 100000000000000000000), representation_error(max_arity)),
    current_prolog_flag(max_arity, Most),
    More is Most + 1,
    raises(functor(_, f, More), representation_error(max_arity)).
test(arg_enumerates_unless_strict) :-
    gives(arg(N, f(a, b), A), N-A, [1-a, 2-b]),
    fails(arg(0, f(a), _)),
    fails(arg(100000000000000000000, f(a), _)),
    raises(arg(1, a, _), type_error(compound, a)),
    strictly(raises(arg(_, f(a), _), instantiation_error)).
test(univ_checks_its_list) :-
    gives(T =.. [f, a], T, [f(a)]),
    raises(_ =.. [], domain_error(non_empty_list, [])),
    raises(_ =.. [_, a], instantiation_error),
    raises(_ =.. [1, a], type_error(atom, 1)),
    raises(_ =.. [f(a)], type_error(atomic, f(a))),
    raises(f(a) =.. g, type_error(list, g)).
test(compound_name_wants_a_compound) :-
    gives(compound_name_arguments(T, f, [a]), T, [f(a)]),
    gives(compound_name_arity(f(a, b), N, A), N/A, [f/2]),
    raises(compound_name_arguments(a, _, _), type_error(compound, a)),
    raises(compound_name_arity(_, f, 0), domain_error(compound_non_zero_arity, f)).
test(copies_keep_sharing_and_attributes) :-
    gives(duplicate_term(f(X, _, X), T), T, [f(A, _, A)]),
    dif(X, a),
    copy_term(X, Y),
    fails(Y = a).
test(variables_come_in_order) :-
    term_variables(f(X, g(Y, X)), Variables, Tail),
    Variables == [X, Y|Tail],
    raises(term_variables(a, b), type_error(list, b)).
test(length_works_in_every_mode) :-
    gives(length([a|T], 2), T, [[_]]),
    gives(( length(L, N), N >= 2, ! ), L, [[_, _]]),
    fails(length([a], 2)),
    raises(length(_, -1), domain_error(not_less_than_zero, -1)),
    raises(length([], a), type_error(integer, a)),
    raises(length(L, L), resource_error(_)),
    raises(length(_, 100000000000000000000), resource_error(_)).
test(variants_differ_only_in_names) :-
    holds(f(X, Y) =@= f(Y, X)),
    holds(variant(f(X, X), f(Y, Y))),
    holds(f(X, X) \=@= f(X, Y)),
    holds(f(X, Y, X) \=@= f(X, Y, Y)).
test(variables_are_numbered) :-
    gives(( T = f(X, _, X), numbervars(T, 3, End) ), T-End, [f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5]),
    raises(numbervars(_, a, _), type_error(integer, a)).
test(singletons_are_found) :-
    Term = f(X, seen(Y, Z), X),
    holds(( term_singletons(Term, Found), Found == [Y, Z] )),
    holds(( nonground(Term, First), First == X )),
    gives(( numbervars(Term, 0, End, [singletons(true)]), var_number(X, N) ), N-Y-End, [0-'$VAR'('_')-1]).
test(equal_terms_hash_alike) :-
    term_hash(f(a, 1.5, "b"), Hash),
    integer(Hash),
    holds(( T =.. [f, a, 1.5, [98]], term_hash(T, Hash) )),
    fails(term_hash(f(b, 1.5, "b"), Hash)),
    gives(term_hash(f(_), H), H, [_]),
    holds(( term_hash(f(a), 1, 10, H), term_hash(f(_), 1, 10, H), H < 10 )),
    holds(( X = f(X), Y = f(f(Y)), term_hash(X, H), term_hash(Y, H), integer(H) )),
    holds(( variant_hash(f(_, A, A), H), variant_hash(f(_, B, B), H), \+ variant_hash(f(A, A, B), H) )).

:- end_tests(structure).

:- begin_tests(sorting).

test(the_standard_order) :-
    gives(sort([f(a), b, 1, 2.0, g(a, a), b, h(a)], L), L, [[2.0, 1, b, f(a), h(a), g(a, a)]]),
    gives(msort([b, a, b], L), L, [[a, b, b]]),
    raises(compare(less, a, b), domain_error(order, less)),
    raises(compare(1, a, b), type_error(atom, 1)).
test(sorting_on_a_key_is_stable) :-
    List = [2-a, 1-b, 2-c, 1-a],
    gives(keysort(List, L), L, [[1-b, 1-a, 2-a, 2-c]]),
    gives(sort(1, @>=, List, L), L, [[2-a, 2-c, 1-b, 1-a]]),
    gives(sort(1, @<, List, L), L, [[1-b, 2-a]]),
    gives(sort(0, @>, [1, 3, 1], L), L, [[3, 1]]),
    gives(sort([1, 2], @<, [f(a-2), f(b-1)], L), L, [[f(b-1), f(a-2)]]).
test(sorts_check_their_arguments) :-
    raises(sort([a|_], _), instantiation_error),
    raises(sort([], a), type_error(list, a)),
    raises(keysort([_], _), instantiation_error),
    raises(keysort([a], _), type_error(pair, a)),
    raises(keysort([], [a|_]), type_error(pair, a)),
    raises(sort(0, up, [], _), domain_error(order, up)),
    raises(sort(2, @<, [f(a)], _), existence_error(argument, 2, f(a))).
test(predsort_drops_equals) :-
    gives(predsort(by_length, [ccc, a, bb, d], L), L, [[a, bb, ccc]]),
    gives(predsort(by_length, [], L), L, [[]]).

:- end_tests(sorting).

:- begin_tests(solutions).

test(findall_checks_its_arguments) :-
    gives(findall(N, age(N, 11), L, [end]), L, [[ann, mike, end]]),
    raises(findall(_, true, [a|b]), type_error(list, [a|b])),
    raises(findall(_, _, _), instantiation_error).
test(bags_are_grouped_by_free_variables) :-
    gives(bagof(N, age(N, A), L), A-L, [7-[peter], 11-[ann, mike]]),
    gives(setof(A, N^age(N, A), L), L, [[7, 11]]),
    gives(setof(A-Ns, setof(N, age(N, A), Ns), L), L, [[7-[peter], 11-[ann, mike]]]),
    fails(bagof(N, age(N, 0), _)),
    is_det(bagof(X, member(X-_, [1-a, 2-a]), _)).
test(witnesses_that_are_variants_share_a_bag) :-
    Facts = [1-f(_, b), 2-f(_, a), 3-f(_, b), 4-f(Z, Z)],
    findall(L, bagof(X, Facts^member(X-_, Facts), L), Bags),
    msort(Bags, [[1, 3], [2], [4]]).
test(a_quantified_goal_may_name_its_module) :-
    gives(bagof(N, user:(A^age(N, A)), L), L, [[ann, peter, mike]]),
    gives(bagof(N, A^(user:age(N, A)), L), L, [[ann, peter, mike]]).
test(bags_check_their_arguments) :-
    raises(bagof(_, _^_, _), instantiation_error),
    raises(setof(_, 1, _), type_error(callable, 1)),
    raises(setof(_, true, [a|b]), type_error(list, [a|b])),
    Goal = a^Goal,
    raises(bagof(_, Goal, _), type_error(callable, _)).

:- end_tests(solutions).

:- begin_tests(calls).

test(apply_adds_arguments) :-
    gives(apply(age(peter), [A]), A, [7]),
    raises(apply(age, a), type_error(list, a)).
test(phrase_takes_a_nonterminal_or_a_body) :-
    gives(phrase(append([a]), [b], L), L, [[a, b]]),
    gives(phrase(([a], {X = 1} ; []), [a], L), X-L, [1-[], _-[a]]),
    raises(phrase(_, []), instantiation_error),
    raises(phrase([], a), type_error(list, a)).
test(call_det_sees_a_choice_point) :-
    gives(call_det(between(1, 2, _), IsLast), IsLast, [false, true]).
test(a_catch_all_lets_an_abort_pass) :-
    gives(catch(catch_with_backtrace(throw('$aborted'), _, X = inner), '$aborted', X = outer), X, [outer]).
test(a_body_is_checked_before_it_runs) :-
    raises(call((throw(ran), 1)), type_error(callable, (_, 1))),
    gives(call((Cut = !, member(X, [1, 2]), Cut)), X, [1, 2]).
test(a_cyclic_body_is_an_error) :-
    Goal = (true, Goal),
    raises(user:Goal, type_error(callable, _)).
test(a_body_may_hold_cyclic_data) :-
    X = f(X),
    holds((true, X = f(_))).

:- end_tests(calls).
