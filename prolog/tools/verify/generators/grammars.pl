% Generates grammar rules with every construct. They end, because a nonterminal uses only those after it.

:- module(verify_grammars, [grammar//1, grammar_body//2, sentence//1]).

:- use_module(choices).

%!  grammar(-Rules)// is det.
%
%   Rules define s//1, t//1 and u//1.

grammar(Rules) -->
    some(1, 3, rule(s, [t, u]), First),
    some(1, 2, rule(t, [u]), Second),
    some(1, 2, rule(u, []), Third),
    { append([First, Second, Third], Rules) }.

rule(Name, Callees, (Left --> Body)) -->
    one_of([X, X, X, a], Argument),
    { Head =.. [Name, Argument] },
    one_of([Head, Head, Head, Head, Head, (Head, [b]), (Head, [X, a]), (Head, [])], Left),
    one_of([0, 1, 2, 2], Depth),
    body(Depth, Callees-[X, _], Body).

%!  grammar_body(+Variable, -Body)// is det.
%
%   Body may use the nonterminals of grammar//1.

grammar_body(Variable, Body) -->
    body(2, [t, u]-[Variable], Body).

%!  sentence(-Terminals)// is det.
%
%   Terminals are a short list of those that the rules know.

sentence(Terminals) -->
    some(0, 3, one_of([a, b]), Terminals).

body(Depth, Scope, Body) -->
    part(body, any_body(Depth, Scope, Body)).

any_body(Depth, Scope, Body) -->
    { Depth =:= 0
    ->  Constructs = [plain-[]]
    ;   Constructs = [ plain-[], plain-[], (A, B)-[A, B], (A, B)-[A, B], (A, B, C)-[A, B, C], (A ; B)-[A, B],
                       (A ; B)-[A, B], '|'(A, B)-[A, B], (A -> B ; C)-[A, B, C], (A -> B)-[A, B],
                       (A *-> B ; C)-[A, B, C], (A *-> B)-[A, B], (\+ A)-[A], ({Variable = A}, Variable)-[A], (A, !)-[A]
                     ]
    },
    one_of(Constructs, Construct-Parts),
    (   { Construct == plain }
    ->  plain_body(Scope, Body)
    ;   { Body = Construct,
          Below is Depth - 1
        },
        foldl(body(Below, Scope), Parts)
    ).

plain_body(Callees-Variables, Body) -->
    one_of(Variables, X),
    { findall(X-Use, ( member(Name, Callees), nonterminal_use(Name, X, Use) ), Pairs),
      pairs_keys_values(Pairs, Keys, Uses),
      maplist(=(X), Keys)
    },
    one_of([[], [a], [b], [X], [X], [a, X], !, !, !, {}, {X = a}, {X = a ; X = b}, {fail}, {!}, {fail -> true}|Uses],
           Body).

nonterminal_use(Name, X, Use) :-
    Nonterminal =.. [Name, X],
    member(Use, [Nonterminal, Nonterminal, call(Name, X), user:Nonterminal]).
