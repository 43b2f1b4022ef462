% library(ll1), on the textbook grammar of expressions.

expressions([ (e(V) --> t(T), e1(T, V)),
              (e1(A, V) --> [+], t(T), { B is A + T }, e1(B, V)),
              (e1(V, V) --> []),
              (t(V) --> f(F), t1(F, V)),
              (t1(A, V) --> [*], f(F), { product(A, F, B) }, t1(B, V)),
              (t1(V, V) --> []),
              (f(V) --> [open], e(V), [close] ; [n(V)])
            ]).

product(A, B, Product) :-
    Product is A * B.

value(Tokens, Value) :-
    expressions(Rules),
    ll1_parse(Rules, e(Value), Tokens).

:- begin_tests(ll1).

test(first_sets, First == [e//1-[n, open], e1//2-[+, []], t//1-[n, open], t1//2-[*, []], f//1-[n, open]]) :-
    expressions(Rules),
    ll1_sets(Rules, First, _, _).
test(follow_sets, E-T-F == [close, end_of_file]-[+, close, end_of_file]-[*, +, close, end_of_file]) :-
    expressions(Rules),
    ll1_sets(Rules, _, [e//1-E, _, t//1-T, _, f//1-F], _).
test(an_empty_production_is_predicted_by_follow, Kinds == [close, end_of_file]) :-
    ll1_sets([(s --> [open], s, [close] ; [])], _, _, [_, (s --> [])-Kinds]).
test(a_parse_runs_the_actions, V == 14) :- value([n(2), *, open, n(3), +, n(4), close], V).
test(a_wrong_token_is_named, error(syntax_error(ll1_expected([n, open], *, 3)))) :- value([n(1), +, *], _).
test(so_is_an_early_end, error(syntax_error(ll1_expected([close], end_of_file, 3)))) :- value([open, n(1)], _).
test(and_a_late_one, error(syntax_error(ll1_expected([end_of_file], close, 2)))) :- value([n(1), close], _).
test(the_start_defaults_to_the_first_head, S == a(1)) :- ll1_parse([(a(X) --> [x(X)])], S, [x(1)]).
test(a_failed_action_fails_the_parse, fail) :- ll1_parse([(a --> [x], { fail })], a, [x]).
test(left_recursion_is_a_conflict, Cs == [ll1_conflict(x, (a --> a, [x]), (a --> [x]))]) :-
    ll1_conflicts([(a --> a, [x] ; [x])], Cs).
test(a_conflict_is_refused, error(ll1_conflict(x, _, _))) :- ll1_parse([(a --> [x] ; [x], a)], a, [x]).
test(a_conflict_is_printed, true(sub_atom(Text, _, _, 0, 'CONFLICT on x: b --> [x]  and  b --> []\n'))) :-
    with_output_to(atom(Text), ll1_print([(a --> b, [x]), (b --> [x] ; [])])).
test(a_nonterminal_must_be_defined, error(existence_error(nonterminal, b/0))) :- ll1_conflicts([(a --> b)], _).
test(a_rule_must_be_one, error(type_error(grammar_rule, a))) :- ll1_conflicts([a], _).
test(a_cut_is_no_symbol, error(domain_error(ll1_nonterminal, !))) :- ll1_conflicts([(a --> !)], _).
test(a_token_must_have_a_kind, error(instantiation_error)) :- ll1_conflicts([(a --> [_])], _).

:- end_tests(ll1).
