% LL(1) grammars of your own, with the algorithms that build the system's parser.
%
% A grammar is a list of grammar rules, such as
%
%     [ (sum(S) --> [number(N)], more(N, S)),
%       (more(S0, S) --> [+], [number(N)], { S1 is S0 + N }, more(S1, S)),
%       (more(S, S) --> [])
%     ]
%
% The first rule's head is the start symbol. A body is a sequence of nonterminals, lists of tokens and
% actions in braces, or several such sequences with `|` or `;` between them. The kind of a token is its
% name, so that of number(3) is `number`. The kind `end_of_file` stands for the end of the input.

:- module(ll1, [ll1_sets/4, ll1_conflicts/2, ll1_print/1, ll1_parse/3]).

:- use_module(hornstrap(syntax/ll1)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(ll1/productions).

:- meta_predicate
    ll1_parse(:, ?, +).

%!  ll1_sets(+Rules, -First, -Follow, -Predict) is det.
%
%   First and Follow have a pair Name//Arity-Kinds for each nonterminal of the grammar Rules, and
%   Predict has a pair Rule-Kinds for each production. In First, the kind `[]` marks a nonterminal
%   that may be empty.

ll1_sets(Rules, First, Follow, Predict) :-
    grammar_sets(Rules, ll1_sets/4, sets(FirstPairs, FollowPairs, Predictions)),
    findall(Name//Arity, ( member(production(Head, _)-_, Predictions), functor(Head, Name, Arity) ), All),
    distinct_in_order(All, Nonterminals),
    maplist(nonterminal_set(FirstPairs), Nonterminals, First),
    maplist(nonterminal_set(FollowPairs), Nonterminals, Follow),
    findall(Rule-Kinds, ( member(Production-Kinds, Predictions), production_rule(Production, Rule) ), Predict).

grammar_sets(Rules, Culprit, Sets) :-
    rules_productions(Rules, Culprit, Productions),
    (   Productions == []
    ->  raise(domain_error(non_empty_list, Rules), Culprit)
    ;   ll1_sets(Productions, Sets)
    ).

distinct_in_order([], []).
distinct_in_order([Item|Items], [Item|Distinct]) :-
    exclude(==(Item), Items, Others),
    distinct_in_order(Others, Distinct).

nonterminal_set(Pairs, Name//Arity, Name//Arity-Kinds) :-
    findall(Kind, member(Name/Arity-Kind, Pairs), Kinds).

%!  ll1_conflicts(+Rules, -Conflicts) is det.
%
%   Conflicts has a term ll1_conflict(Kind, Rule, Rival) for each kind of token that predicts two
%   productions of one nonterminal. The grammar is LL(1) if there is none.

ll1_conflicts(Rules, Conflicts) :-
    grammar_sets(Rules, ll1_conflicts/2, sets(_, _, Predict)),
    findall(Conflict, conflict(Predict, Conflict), Conflicts).

conflict(Predict, ll1_conflict(Kind, Rule, RivalRule)) :-
    ll1_conflict(Predict, Kind, Production, Rival),
    production_rule(Production, Rule),
    production_rule(Rival, RivalRule).

%!  ll1_print(+Rules) is det.
%
%   Prints the FIRST, FOLLOW and predict sets of a grammar, and its conflicts.

ll1_print(Rules) :-
    rules_productions(Rules, ll1_print/1, _),
    ll1_sets(Rules, First, Follow, Predict),
    ll1_conflicts(Rules, Conflicts),
    forall(member(Name//_-Kinds, First),
           format('FIRST(~q) = ~q~n', [Name, Kinds])),
    forall(member(Name//_-Kinds, Follow),
           format('FOLLOW(~q) = ~q~n', [Name, Kinds])),
    forall(member(Rule-Kinds, Predict),
           print_line(['PREDICT('-[], rule(Rule), ') = ~q'-[Kinds]])),
    forall(member(ll1_conflict(Kind, Rule, Rival), Conflicts),
           print_line(['CONFLICT on ~q: '-[Kind], rule(Rule), '  and  '-[], rule(Rival)])).

print_line(Parts) :-
    forall(member(Part, Parts),
           (   (   Part = rule(Rule)
               ->  rule_text(Rule, Format-Arguments)
               ;   Part = Format-Arguments
               ),
               format(Format, Arguments)
           )),
    nl.

%!  ll1_parse(:Rules, ?Start, +Tokens) is semidet.
%
%   The list Tokens is a phrase of the nonterminal Start. Each production is chosen by the next token
%   alone, and the parser never backtracks: it fails if an action does, or if arguments do not unify.
%   It raises error(ll1_conflict(Kind, Rule, Rival), _) if the grammar is not LL(1), and
%   error(syntax_error(ll1_expected(Kinds, Token, Position)), _) at a token that does not fit.

ll1_parse(Qualified, Start, Tokens) :-
    unqualified(Qualified, user, Module, Rules),
    need(list, Tokens, ll1_parse/3),
    forall(member(Token, Tokens), need(nonvar, Token, ll1_parse/3)),
    (   var(Start),
        nonvar(Rules),
        Rules = [(Head --> _)|_],
        callable(Head)
    ->  functor(Head, Name, Arity),
        functor(Start, Name, Arity)
    ;   need(list, Rules, ll1_parse/3)
    ),
    grammar_sets([('$start' --> Start)|Rules], ll1_parse/3, sets(_, _, Predict)),
    (   conflict(Predict, Conflict)
    ->  throw(error(Conflict, _))
    ;   parsed([Start], Tokens, 1, Module, Predict)
    ).

% Symbols is the parser's stack, and Position counts the tokens from 1.
parsed([], Tokens, Position, _, _) :-
    (   Tokens == []
    ->  true
    ;   unexpected([end_of_file], Tokens, Position)
    ).
parsed([Symbol|Symbols], Tokens, Position, Module, Predict) :-
    next_token(Tokens, Kind, _),
    (   Symbol = token(Wanted, Token, _)
    ->  (   Kind == Wanted
        ->  Tokens = [Token|Rest],
            Next is Position + 1,
            parsed(Symbols, Rest, Next, Module, Predict)
        ;   unexpected([Wanted], Tokens, Position)
        )
    ;   Symbol = {Goal}
    ->  once(Module:Goal),
        parsed(Symbols, Tokens, Position, Module, Predict)
    ;   prediction(Symbol, Predict, Kind, Production)
    ->  copy_term(Production, production(Symbol, Body)),
        append(Body, Symbols, Stack),
        parsed(Stack, Tokens, Position, Module, Predict)
    ;   findall(Wanted, prediction(Symbol, Predict, Wanted, _), Found),
        sort(Found, Expected),
        unexpected(Expected, Tokens, Position)
    ).

next_token([], end_of_file, end_of_file).
next_token([Token|_], Kind, Token) :-
    functor(Token, Kind, _).

prediction(Nonterminal, Predict, Kind, production(Head, Body)) :-
    functor(Nonterminal, Name, Arity),
    member(production(Head, Body)-Kinds, Predict),
    functor(Head, Name, Arity),
    member(Kind, Kinds).

unexpected(Kinds, Tokens, Position) :-
    next_token(Tokens, _, Token),
    raise(syntax_error(ll1_expected(Kinds, Token, Position)), ll1_parse/3).

messages:message(error(syntax_error(ll1_expected(Kinds, Token, Position)), _)) -->
    ['syntax error at token ~d: expected one of ~q, found ~q'-[Position, Kinds, Token]].
