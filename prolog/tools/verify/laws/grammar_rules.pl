% The laws of the check `translation` about grammar rules, and about the parsers that are made from LL(1) grammars.

:- module(verify_grammar_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/grammars)).
:- use_module(hornstrap(tools/verify/opinions/grammar_rules)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(translation, grammar_rules, 500,
                  'translated grammar rules accept what a direct reading of them accepts').
verify_claims:law(translation, faulty_rules, table, 'a faulty grammar rule raises its error').
verify_claims:law(translation, ll1_parsers, 40, 'the parser of an LL(1) grammar accepts what the grammar derives').
verify_claims:law(translation, ll1_sets, table,
                  'a known grammar has its FIRST, FOLLOW and predict sets, and its conflicts').

verify_claims:claim(grammar_rules, claim(kernel, Rules, [gives(Query, [List, Rest, X], Outcome)])) -->
    grammar(Rules),
    grammar_body(X, Other),
    one_of([s(X)-s(X, List, Rest), s(X)-phrase(s(X), List, Rest), Other-phrase(Other, List, Rest)], Body-Goal),
    some(1, 5, sentence, Lists),
    some(1, 4, one_of([_, [], [], [_], [a], [b|_]]), Rests),
    { Query = (member(List, Lists), member(Rest, Rests), Goal),
      findall([List, Rest, X], ( member(List, Lists), member(Rest, Rests), parsed(Rules, Body, List, Rest) ), Outcome)
    }.
verify_claims:claim(ll1_parsers, claim(kernel, [], [gives(Query, List, Outcome)])) -->
    foldl(productions, [s, t, u], [[t, u], [u], []], Nested),
    some(1, 6, sentence, Lists),
    { append(Nested, Rules),
      Query = (member(List, Lists), catch(ll1_parse(Rules, s, List), error(syntax_error(_), _), fail)),
      (   ll1_conflicts(Rules, [])
      ->  findall(List, ( member(List, Lists), parsed(Rules, s, List, []) ), Outcome)
      )
    }.

verify_claims:row(faulty_rules, claim(kernel, [], [gives(expand_term(Rule, _), true, [raised(Formal)])])) :-
    faulty_rule(Rule, Formal).
verify_claims:row(ll1_sets, claim(kernel, [], [gives(Query, Template, Outcome)])) :-
    known_grammar(Query, Template, Outcome).

% The productions of a nonterminal begin differently, so most of these grammars are LL(1).
productions(Name, Later, Rules) -->
    some(0, 2, one_of([[a], [b], Name|Later]), First),
    some(0, 2, one_of([[a], [b], {true}|Later]), Second),
    one_of([[], [], [], [], [], [], [[]], [[{true}]]], Empty),
    one_of([[[a]|First], [[a]|First], [[a]|First], [[a]|First], Later], Leading),
    { maplist(production(Name), [Leading, [[b]|Second]|Empty], Rules) }.

production(Name, Symbols, (Name --> Body)) :-
    (   Symbols = [First|Others]
    ->  foldl(followed_by, Others, First, Body)
    ;   Body = []
    ).

followed_by(Symbol, Body, (Body, Symbol)).

faulty_rule((_ --> a), instantiation_error).
faulty_rule((1 --> a), type_error(callable, 1)).
faulty_rule((a --> b, 1), type_error(callable, 1)).
faulty_rule((a --> [b|_]), instantiation_error).
faulty_rule((a --> b, [c|d]), type_error(list, [c|d])).
faulty_rule((a, b --> c), type_error(list, b)).
faulty_rule((a, _ --> c), instantiation_error).
faulty_rule((Head, [] --> a), permission_error(define, dcg_nonterminal, Head)) :-
    member(Head, [[], [a], !, {a}, (a, b), (a ; b), '|'(a, b), (a -> b), \+ a]).

known_grammar(Query, [First, Follow, Kinds], [Sets]) :-
    Rules = [(e --> t, r), (r --> [+], t, r), (r --> {true}), (t --> o, o, [n]), (t --> [l], e, [m]), (o --> [])],
    Query = (ll1_sets(Rules, First, Follow, Predict), pairs_values(Predict, Kinds)),
    Sets = [ [e//0-[l, n], r//0-[+, []], t//0-[l, n], o//0-[[]]],
             [e//0-[end_of_file, m], r//0-[end_of_file, m], t//0-[+, end_of_file, m], o//0-[n]],
             [[l, n], [+], [end_of_file, m], [n], [l], [n]]
           ].
known_grammar(ll1_conflicts([(s --> o, [a]), (o --> [a]), (o --> [b]), (o --> [])], Conflicts), Conflicts,
              [[ll1_conflict(a, (o --> [a]), (o --> []))]]).
known_grammar(ll1_conflicts([(s --> [a], t)], _), true, [raised(existence_error(nonterminal, t/0))]).
