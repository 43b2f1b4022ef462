greeting --> [hello], [there], who.
who --> [world] | "me".
peek(X), [X] --> [X].
many(Item, [X|Xs]) --> call(Item, X), many(Item, Xs).
many(_, []) --> [].
item(X) --> [X].
not_a --> \+ [a], [_].
committed(1) --> [a], !.
committed(2) --> [a].
braced(X) --> { member(X, [1, 2]), ! }.
braced(3) --> [].
choice(X) --> ( [a] -> { X = yes } ; { X = no } ).
any(Body) --> Body.

:- begin_tests(grammar_rules).

test(terminals_and_alternatives, all(W == [[world], [0'm, 0'e]])) :- phrase(greeting, [hello, there|W]).
test(pushback_returns_the_terminal, X-R == a-[a, b]) :- phrase(peek(X), [a, b], R).
test(call_adds_the_lists, all(Xs == [[1, 2]])) :- phrase(many(item, Xs), [1, 2]).
test(negation_consumes_nothing, all(X == [b])) :- member(X, [a, b]), phrase(not_a, [X]).
test(a_cut_commits, all(X == [1])) :- phrase(committed(X), [a]).
test(a_cut_comes_before_the_rest_is_unified, fail) :- committed(_, [a, b], [c]).
test(a_cut_in_braces_commits_the_rule, all(X == [1])) :- phrase(braced(X), []).
test(a_condition_consumes, L == [yes-[], no-[b]]) :- findall(X-R, ( member(T, [a, b]), phrase(choice(X), [T], R) ), L).
test(a_variable_is_a_body) :- phrase(any(([a], item(b))), [a, b]).
test(leading_terminals_go_into_the_head, C =@= (a([x, y|S0], S) :- b(S0, S))) :-
    dcg_translate_rule((a --> [x], [y], b), C).
test(a_faulty_rule_is_an_error, [forall(faulty(Rule, Formal)), error(Formal)]) :- expand_term(Rule, _).

:- end_tests(grammar_rules).

faulty((_ --> a), instantiation_error).
faulty((1 --> a), type_error(callable, 1)).
faulty((a --> 1), type_error(callable, 1)).
faulty((a --> [x|_]), instantiation_error).
faulty((a --> [x|y]), type_error(list, [x|y])).
faulty((a, b --> c), type_error(list, b)).
faulty(([a] --> b), permission_error(define, dcg_nonterminal, [a])).
faulty((! --> b), permission_error(define, dcg_nonterminal, !)).
