% Between the grammar rules that users write and the productions of syntax/ll1.pl.
%
% A terminal [Token] becomes token(Kind, Token, _), where Kind is the name of the term Token.

:- module(productions, [rules_productions/3, production_rule/2, rule_text/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).

%!  rules_productions(+Rules, +Culprit, -Productions) is det.
%
%   Productions has one production for each alternative of each grammar rule in the list Rules.

rules_productions(Rules, Culprit, Productions) :-
    need(list, Rules, Culprit),
    (   acyclic_term(Rules)
    ->  findall(Production, ( member(Rule, Rules), rule_production(Rule, Culprit, Production) ), Productions)
    ;   raise(type_error(acyclic_term, Rules), Culprit)
    ).

rule_production(Rule, Culprit, production(Head, Symbols)) :-
    need(callable, Rule, Culprit),
    (   Rule = (Head --> Body)
    ->  need_nonterminal(Head, Culprit),
        alternative(Body, Alternative),
        symbols(Alternative, Culprit, Symbols, [])
    ;   raise(type_error(grammar_rule, Rule), Culprit)
    ).

alternative(Body, Alternative) :-
    (   nonvar(Body),
        ( Body = (Left ; Right) ; Body = '|'(Left, Right) )
    ->  (   alternative(Left, Alternative)
        ;   alternative(Right, Alternative)
        )
    ;   Alternative = Body
    ).

symbols(Body, Culprit) -->
    { need(callable, Body, Culprit) },
    (   { Body = (First, Second) }
    ->  symbols(First, Culprit),
        symbols(Second, Culprit)
    ;   { Body = [] ; Body = [_|_] }
    ->  { need(list, Body, Culprit) },
        terminals(Body, Culprit)
    ;   { Body = {_} }
    ->  [Body]
    ;   { need_nonterminal(Body, Culprit) },
        [Body]
    ).

terminals([], _) -->
    [].
terminals([Token|Tokens], Culprit) -->
    { need(nonvar, Token, Culprit),
      functor(Token, Kind, _),
      (   memberchk(Kind, [[], end_of_file])
      ->  raise(domain_error(ll1_terminal, Token), Culprit)
      ;   true
      )
    },
    [token(Kind, Token, _)],
    terminals(Tokens, Culprit).

need_nonterminal(Symbol, Culprit) :-
    need(callable, Symbol, Culprit),
    functor(Symbol, Name, Arity),
    (   memberchk(Name/Arity, [(',')/2, (;)/2, '|'/2, (->)/2, (\+)/1, !/0, '.'/2, []/0, {}/1, token/3])
    ->  raise(domain_error(ll1_nonterminal, Symbol), Culprit)
    ;   true
    ).

%!  production_rule(+Production, -Rule) is det.
%
%   Rule is Production as a grammar rule.

production_rule(production(Head, Symbols), (Head --> Body)) :-
    symbols_body(Symbols, Body).

symbols_body([], []).
symbols_body([Symbol|Symbols], Body) :-
    (   Symbol = token(Kind, Token, _)
    ->  (   nonvar(Token),
            functor(Token, Kind, _)
        ->  First = [Token]
        ;   First = [Kind]
        )
    ;   First = Symbol
    ),
    (   Symbols == []
    ->  Body = First
    ;   Body = (First, Rest),
        symbols_body(Symbols, Rest)
    ).

%!  rule_text(+Rule, -Text) is det.
%
%   Text is a part of a message that shows the symbols of Rule, without arguments or actions.

rule_text((Head --> Body), '~q --> ~w'-[Name, Text]) :-
    functor(Head, Name, _),
    symbols(Body, ll1_print/1, Symbols, []),
    findall(Word, ( member(Symbol, Symbols), symbol_word(Symbol, Word) ), Words),
    (   Words == []
    ->  Text = []
    ;   atomic_list_concat(Words, ', ', Text)
    ).

symbol_word(Symbol, Word) :-
    (   Symbol = token(Kind, _, _)
    ->  term_to_atom([Kind], Word)
    ;   Symbol \= {_},
        functor(Symbol, Name, _),
        term_to_atom(Name, Word)
    ).

messages:message(error(ll1_conflict(Kind, Rule, Rival), _)) -->
    { rule_text(Rule, One),
      rule_text(Rival, Other)
    },
    ['the grammar is not LL(1): the token ~q predicts both `'-[Kind], One, '` and `', Other, '`'].
