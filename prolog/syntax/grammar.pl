% The grammar of Prolog, as data, and the parser that ll1.pl makes of it.
%
% Operators are not LL(1), so the parser yields each term as a flat list of items, from which
% precedence.pl builds the term. Each item ends with its place:
%
%     name(Atom, P)   call(Atom, Arguments, P)   number(N, P)   variable(V, P)
%     string(Codes, P)   back_quoted(Codes, P)   comma(P)   bar(P)
%     group(Items, P)   list(Arguments, Tail, P)   braces(Items, P)
%
% Arguments is a list of lists of items, and Tail is a list of items or `none`.

:- module(grammar, [production/2, clause_items/2]).

:- use_module(ll1).

%!  production(?Head, ?Body) is nondet.
%
%   The productions of Prolog's grammar, in the form that ll1.pl describes.

production(clause(Items),             [term(Items), token(end, _, _)]).

production(term([Item|Items]),        [item(Item), term_rest(Items)]).
production(term_rest([Item|Items]),   [item(Item), term_rest(Items)]).
production(term_rest([comma(P)|Is]),  [token(',', _, P), term(Is)]).
production(term_rest([bar(P)|Is]),    [token('|', _, P), term(Is)]).
production(term_rest([]),             []).

production(arguments([[I|Is]|As]),    [item(I), argument_rest(Is), more_arguments(As)]).
production(argument_rest([I|Is]),     [item(I), argument_rest(Is)]).
production(argument_rest([]),         []).
production(more_arguments(As),        [token(',', _, _), arguments(As)]).
production(more_arguments([]),        []).

% After an infix operator, as in `X=(a|b)`, what looks like arguments is a term in brackets and may hold a bar.
production(operands([[I|Is]|As]),     [item(I), operand_rest(Is), more_operands(As)]).
production(operand_rest([I|Is]),      [item(I), operand_rest(Is)]).
production(operand_rest([bar(P), I|Is]), [token('|', _, P), item(I), operand_rest(Is)]).
production(operand_rest([]),          []).
production(more_operands(As),         [token(',', _, _), operands(As)]).
production(more_operands([]),         []).

production(item(Item),                [token(name, Name, P), named(Name, P, Item)]).
production(item(variable(V, P)),      [token(variable, variable(_, V, _), P)]).
production(item(number(N, P)),        [token(number, N, P)]).
production(item(string(Cs, P)),       [token(string, Cs, P)]).
production(item(back_quoted(Cs, P)),  [token(back_quoted, Cs, P)]).
production(item(group(Items, P)),     [token('(', _, P), term(Items), token(')', _, _)]).
production(item(Item),                [token('[', _, P), list(P, Item)]).
production(item(Item),                [token('{', _, P), braces(P, Item)]).

production(named(N, P, call(N, As, P)), [token(open_call, _, _), operands(As), token(')', _, _)]).
production(named(N, P, name(N, P)),   []).

production(list(P, Item),             [token(']', _, _), named([], P, Item)]).
production(list(P, list(As, T, P)),   [arguments(As), list_tail(T), token(']', _, _)]).
production(list_tail([I|Is]),         [token('|', _, _), item(I), argument_rest(Is)]).
production(list_tail(none),           []).

production(braces(P, Item),           [token('}', _, _), named({}, P, Item)]).
production(braces(P, braces(Is, P)),  [term(Is), token('}', _, _)]).

:- ll1_parser([error]).

%!  clause_items(+Tokens, -Items) is det.
%
%   Items is the flat form of the clause that Tokens spell.

clause_items(Tokens, Items) :-
    parse_tokens(clause(Items), Tokens).
