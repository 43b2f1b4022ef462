:- use_module('support/outcomes').
:- use_module('support/shapes').

:- dynamic(empty/1).
:- multifile(spread/1).

fixed(1).
fixed(2) :- fixed(1).

doomed(1).

:- begin_tests(clauses).

test(clauses_keep_their_order) :-
    assertz(user:order(2)),
    asserta(user:order(1)),
    assert(user:(order(N) :- N = 3)),
    gives(user:order(X), X, [1, 2, 3]),
    gives(retract(user:order(X)), X, [1, 2]),
    gives(retract(user:(order(3) :- Body)), Body, [3 = 3]).
test(retract_sees_the_clauses_of_its_start) :-
    assertz(insect(ant)),
    assertz(insect(bee)),
    gives(( retract(insect(X)), ignore(retract(insect(bee))) ), X, [ant, bee]).
test(a_variable_goal_is_stored_as_a_call) :-
    assertz(user:(run(G) :- G, true)),
    gives(clause(user:run(a), Body), Body, [(call(a), true)]).
test(a_refused_clause_leaves_nothing) :-
    raises(assertz((refused :- true, 1)), type_error(callable, (true, 1))),
    Cycle = f(Cycle),
    raises(assertz(refused(Cycle)), representation_error(acyclic_term)),
    fails(current_predicate(refused/_)).
test(static_predicates_cannot_change) :-
    forall(member(Goal, [assertz(fixed(3)), retract(fixed(_)), retractall(fixed(_))]),
           raises(user:Goal, permission_error(modify, static_procedure, fixed/1))),
    forall(member(Goal, [asserta((a, b)), assertz(((a :- b) :- c)), retract(call(_)), abolish(atom_length/2)]),
           raises(Goal, permission_error(modify, static_procedure, _))).
test(heads_are_checked) :-
    raises(assertz((_ :- true)), instantiation_error),
    raises(retract((_ :- true)), instantiation_error),
    raises(retractall(1), type_error(callable, 1)),
    functor(Wide, wide, 1025),
    raises(assertz(Wide), representation_error(max_procedure_arity)).
test(a_cyclic_qualifier_is_an_error) :-
    Term = m:Term,
    raises(assertz(Term), representation_error(acyclic_term)).
test(a_module_asserts_its_own_predicate) :-
    assertz(user:cache(1)),
    holds(other:cache(1)),
    retractall(other:cache(_)),
    assertz(other:cache(2)),
    gives(( user:cache(X) ; other:cache(X) ), X, [1, 2]).
test(retractall_makes_a_dynamic_predicate) :-
    fails(retract(fresh(_))),
    fails(current_predicate(fresh/1)),
    retractall(fresh(_)),
    holds(predicate_property(fresh(_), dynamic)).
test(static_clauses_are_readable_unless_strict) :-
    gives(clause(user:fixed(X), Body), X-Body, [1-true, 2-fixed(1)]),
    raises(clause(append(_, _, _), _), permission_error(access, private_procedure, append/3)),
    strictly(raises(clause(user:fixed(_), _), permission_error(access, private_procedure, fixed/1))).
test(a_module_shows_source_names) :-
    gives(clause(area(square(1), 2), Body), Body, [(squared(1, 2) -> true ; call(squared, 0, 2))]),
    gives(own_body(Body), Body, [clause(own_body(_), _)]),
    assertz(shapes:(side(S) :- squared(2, S))),
    holds(shapes:side(4)),
    gives(retract(shapes:(side(4) :- Body)), Body, [squared(2, 4)]).
test(abolish_removes_the_predicate) :-
    assertz(user:gone(1)),
    abolish(user:gone/1),
    raises(user:gone(_), existence_error(procedure, gone/1)),
    holds(abolish(never/3)),
    strictly(raises(abolish(user:doomed/1), permission_error(modify, static_procedure, doomed/1))),
    abolish(user:doomed, 1),
    fails(current_predicate(user:doomed/1)).
test(abolish_checks_its_indicator) :-
    raises(abolish(a/_), instantiation_error),
    raises(abolish(a), type_error(predicate_indicator, a)),
    raises(abolish(a/100000000000000000000), representation_error(max_arity)).
test(a_reference_names_one_clause) :-
    assertz(user:twin(a), First),
    asserta(user:twin(a), Second),
    gives(clause(user:twin(_), true, R), R, [Second, First]),
    gives(clause(user:Head, Body, First), Head-Body, [twin(a)-true]),
    gives(instance(Second, Clause), Clause, [(twin(a) :- true)]),
    erase(Second),
    gives(clause(user:twin(_), true, R), R, [First]),
    raises(erase(Second), existence_error(db_reference, _)),
    raises(erase(a), type_error(db_reference, a)),
    raises(assert(twin(b), a), uninstantiation_error(a)).

:- end_tests(clauses).

:- begin_tests(predicates).

test(only_the_programs_predicates_are_current) :-
    gives(current_predicate(user:fixed/A), A, [1]),
    holds(current_predicate(empty/1)),
    holds(current_predicate(area/2)),
    fails(current_predicate(append/3)),
    fails(current_predicate(squared/2)),
    gives(current_predicate(M:squared/2), M, [shapes]),
    gives(current_predicate(fixed, user:Head), Head, [fixed(_)]),
    raises(current_predicate(a/b), type_error(predicate_indicator, a/b)).
test(a_predicate_has_properties) :-
    forall(member(Head-Property, [ fixed(_)-static, fixed(_)-number_of_clauses(2), fixed(_)-number_of_rules(1),
                                   fixed(_)-file(_), empty(_)-(dynamic), spread(_)-(multifile), (_ is _)-built_in,
                                   (_, _)-iso, append(_, _, _)-imported_from(lists), area(_, _)-imported_from(shapes),
                                   area(_, _)-exported, findall(_, _, _)-meta_predicate(findall(?, 0, ?))
                                 ]),
           is_det(predicate_property(Head, Property))),
    fails(predicate_property(fixed(_), built_in)),
    fails(predicate_property(absent, defined)).

:- end_tests(predicates).

:- begin_tests(records).

test(records_keep_their_order_under_a_key) :-
    recordz(key(1), b),
    recorda(key(2), a, Reference),
    recordz(7, c),
    gives(recorded(key(_), X), X, [a, b]),
    gives(recorded(K, X, Reference), K-X, [key(_)-a]),
    gives(current_key(K), K, [7, key(_)]),
    gives(instance(Reference, X), X, [a]),
    erase(Reference),
    gives(recorded(_, X), X, [b, c]),
    raises(recorda(_, a), instantiation_error).

:- end_tests(records).

:- begin_tests(globals).

test(a_lasting_value_outlives_backtracking) :-
    holds(nb_setval(v, f(_))),
    gives(nb_getval(v, X), X, [f(_)]),
    holds(nb_setval(v, 1)),
    gives(nb_current(v, X), X, [1]),
    nb_delete(v),
    raises(nb_getval(v, _), existence_error(variable, v)),
    raises(nb_setval(f(x), 1), type_error(atom, f(x))).
test(a_backtrackable_value_is_shared_and_undone) :-
    holds(( b_setval(w, f(X)), b_getval(w, f(Y)), X == Y )),
    fails(nb_current(w, _)),
    nb_setval(w, 1),
    holds(b_setval(w, 2)),
    holds(b_getval(w, 1)).
test(the_later_assignment_wins) :-
    b_setval(u, 1),
    holds(nb_setval(u, 2)),
    gives(b_getval(u, X), X, [2]).
test(a_flag_counts) :-
    gives(( between(1, 3, _), flag(calls, N, N + 1) ), N, [0, 1, 2]),
    set_flag(calls, done),
    holds(get_flag(calls, done)).

:- end_tests(globals).

:- begin_tests(flags).

test(the_standard_flags_are_there) :-
    Flags = [bounded, integer_rounding_function, char_conversion, debug, max_arity, unknown, double_quotes],
    forall(member(Flag, Flags),
           ( is_det(current_prolog_flag(Flag, _)),
             holds(( current_prolog_flag(Name, _), Name == Flag ))
           )).
test(setting_a_flag_is_checked) :-
    raises(set_prolog_flag(bounded, true), permission_error(modify, flag, bounded)),
    raises(set_prolog_flag(unknown, 1), domain_error(flag_value, unknown+1)),
    raises(set_prolog_flag(level, 1), domain_error(prolog_flag, level)),
    raises(set_prolog_flag(unknown, _), instantiation_error).
test(an_unknown_flag_fails_unless_strict) :-
    fails(current_prolog_flag(absent, _)),
    strictly(raises(current_prolog_flag(absent, _), domain_error(prolog_flag, absent))).
test(unknown_swaps_its_flag) :-
    setup_call_cleanup(unknown(Old, fail), fails(user:never_defined), unknown(_, Old)),
    raises(user:never_defined, existence_error(procedure, never_defined/0)).
test(a_program_makes_its_own_flags) :-
    create_prolog_flag(depth, 1, []),
    set_prolog_flag(depth, 2),
    create_prolog_flag(depth, 3, [keep(true)]),
    gives(current_prolog_flag(depth, X), X, [2]),
    raises(set_prolog_flag(depth, a), domain_error(flag_value, depth+a)),
    create_prolog_flag(sealed, a, [access(read_only)]),
    raises(set_prolog_flag(sealed, b), permission_error(modify, flag, sealed)).

:- end_tests(flags).

:- begin_tests(operators).

test(operators_come_and_go) :-
    op(700, xfx, [likes, hates]),
    gives(current_op(P, T, hates), P-T, [700-xfx]),
    op(0, xfy, [likes, hates]),
    fails(current_op(_, _, likes)).
test(a_refused_list_declares_nothing) :-
    raises(op(200, xf, [first, +]), permission_error(create, operator, +)),
    fails(current_op(_, _, first)).
test(operators_are_checked) :-
    raises(op(1201, xfx, a), domain_error(operator_priority, 1201)),
    raises(op(1, yfy, a), domain_error(operator_specifier, yfy)),
    raises(op(1, xfx, [a|_]), instantiation_error),
    raises(op(1, xfx, f(a)), type_error(list, f(a))),
    raises(op(1, xfx, [1]), type_error(atom, 1)),
    raises(op(1, xfx, ','), permission_error(modify, operator, ',')),
    raises(op(1100, fy, '|'), permission_error(create, operator, '|')),
    raises(op(1, xfx, [[]]), permission_error(create, operator, [])),
    raises(current_op(a, _, _), domain_error(operator_priority, a)),
    raises(current_op(_, 1, _), domain_error(operator_specifier, 1)),
    raises(current_op(_, _, 1), type_error(atom, 1)).

:- end_tests(operators).

:- begin_tests(runtime).

test(statistics_move_forward) :-
    statistics(inferences, Before),
    numlist(1, 100, _),
    garbage_collect,
    statistics(inferences, After),
    After > Before,
    statistics(runtime, [First, _]),
    statistics(runtime, [Second, Since]),
    Since =:= Second - First,
    raises(statistics(colour, _), domain_error(statistics_key, colour)).
test(the_environment_is_readable) :-
    holds(( getenv("PATH", Path), atom(Path) )),
    fails(getenv('HORNSTRAP NO SUCH NAME', _)).

:- end_tests(runtime).
