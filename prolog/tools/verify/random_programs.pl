% Random programs that end: cuts inside every control construct, exceptions, changes to the
% database, and aliased variables. Every fourth also has coroutines and delimited control. One seed
% gives one program, in any Prolog.
%
% A program ends because a predicate calls only those after it, and each assertion uses up one of a
% few `fuel` facts. No term is cyclic, because a variable stands either for a constant or for a
% pair of constants. The rules pass along the state of the generator.

:- module(verify_random_programs, [random_program/2, is_standard_seed/1]).

:- use_module(library(lists)).

%!  random_program(+Seed, -Terms) is det.
%
%   Terms are the declarations, clauses and queries of the program of the natural number Seed.

random_program(Seed, Terms) :-
    Start is (Seed * Seed * 7919 + Seed * 104729) mod 2147483646 + 1,
    (   is_standard_seed(Seed)
    ->  Extras = []-[]
    ;   Extras = [freeze, freeze, reset, reset]-[dif, shift, shift]
    ),
    procedures([p, q, r], Extras, Clauses, Start, _),
    Facts = [(:- dynamic(fact/1)), (:- dynamic(fuel/0)), fact(a), fact(b), fuel, fuel, fuel, item(a), item(b)],
    Queries = [(?- p(_, _, _)), (?- q(Same, Same, _)), (?- r(_, b, f(_, _))), (?- fact(_))],
    append(Clauses, Queries, Rest),
    append(Facts, Rest, Terms).

%!  is_standard_seed(+Seed) is semidet.
%
%   The program of Seed has no coroutines or delimited control, in which Prolog systems differ.

is_standard_seed(Seed) :-
    Seed mod 4 =\= 0.

procedures([], _, []) -->
    [].
procedures([Name|Callees], Extras, [First, Second|Clauses]) -->
    random_clause(Name, Callees, Extras, First),
    random_clause(Name, Callees, Extras, Second),
    procedures(Callees, Extras, Clauses).

% Scope is scope(Callees, Simple, Pairs, Shapes-Kinds): the variables of the two sorts, and the
% constructs and goals beyond the standard.
random_clause(Name, Callees, Extras, (Head :- Body)) -->
    { Scope = scope(Callees, [_, _, _], [_, _], Extras) },
    random_call(Name, Scope, Head),
    shaped_goal(and, 3, Scope, Body).

random_call(Name, Scope, Goal) -->
    simple_term(Scope, First),
    simple_term(Scope, Second),
    pair_term(Scope, Third),
    { Goal =.. [Name, First, Second, Third] }.

simple_term(scope(_, [X, Y, Z], _, _), Term) -->
    one_of([X, Y, Z, X, Y, Z, a, b], Term).

pair_term(Scope, Term) -->
    { Scope = scope(_, _, [P, Q], _) },
    simple_term(Scope, Left),
    simple_term(Scope, Right),
    one_of([P, Q, P, f(Left, Right), f(Left, Right), [Left|Right]], Term).

random_goal(Depth, Scope, Goal) -->
    (   { Depth =:= 0 }
    ->  { Shape = plain }
    ;   { Scope = scope(_, _, _, Shapes-_) },
        one_of([ plain, plain, plain, plain, and, and, and, or, or, or, if_else, if_else, soft_if_else, if, soft_if,
                 not, call, once, catch, catch, findall
               | Shapes
               ],
               Shape)
    ),
    shaped_goal(Shape, Depth, Scope, Goal).

shaped_goal(Shape, Depth, Scope, Goal) -->
    (   { Shape == plain }
    ->  { Scope = scope(_, _, _, _-Kinds) },
        one_of([ cut, cut, cut, true, fail, item, item, item, fact, call, call, call, alias, alias, unify, same,
                 free, throw, assertz, asserta, retract
               | Kinds
               ],
               Kind),
        plain_goal(Kind, Scope, Goal)
    ;   { Below is Depth - 1 },
        simple_term(Scope, Term),
        { construct(Shape, Term, Parts, Goal) },
        random_goals(Parts, Below, Scope)
    ).

random_goals([], _, _) -->
    [].
random_goals([Goal|Goals], Depth, Scope) -->
    random_goal(Depth, Scope, Goal),
    random_goals(Goals, Depth, Scope).

construct(and, _, [A, B], (A, B)).
construct(or, _, [A, B], (A ; B)).
construct(if_else, _, [A, B, C], (A -> B ; C)).
construct(soft_if_else, _, [A, B, C], (A *-> B ; C)).
construct(if, _, [A, B], (A -> B)).
construct(soft_if, _, [A, B], (A *-> B)).
construct(not, _, [A], \+ A).
construct(call, _, [A], call(A)).
construct(once, _, [A], once(A)).
construct(catch, Term, [A, B], catch(A, ball(Term), B)).
construct(findall, Term, [A], findall(Term, A, [Term|_])).
construct(freeze, Term, [A], freeze(Term, A)).
construct(reset, Term, [A, B], (reset(A, Term, Rest), B, (Rest == 0 -> true ; call(Rest)))).

plain_goal(Kind, Scope, Goal) -->
    (   { Kind == call,
          Scope = scope([Callee|Callees], _, _, _)
        }
    ->  one_of([Callee|Callees], Name),
        random_call(Name, Scope, Goal)
    ;   { Kind == unify }
    ->  pair_term(Scope, Left),
        pair_term(Scope, Right),
        { Goal = (Left = Right) }
    ;   simple_term(Scope, Left),
        simple_term(Scope, Right),
        { simple_goal(Kind, Left, Right, Goal) }
    ).

simple_goal(cut, _, _, !).
simple_goal(true, _, _, true).
simple_goal(fail, _, _, fail).
simple_goal(item, X, _, item(X)).
simple_goal(call, X, _, call(item, X)).
simple_goal(fact, X, _, fact(X)).
simple_goal(alias, X, Y, X = Y).
simple_goal(same, X, Y, X \== Y).
simple_goal(free, X, _, var(X)).
simple_goal(throw, X, _, throw(ball(X))).
simple_goal(assertz, X, _, (retract(fuel) -> assertz(fact(X)) ; true)).
simple_goal(asserta, X, _, (retract(fuel) -> asserta(fact(X)) ; true)).
simple_goal(retract, X, _, retract(fact(X))).
simple_goal(dif, X, Y, dif(X, Y)).
simple_goal(shift, X, _, shift(X)).

% The generator is Lehmer's, with the multiplier 48271 and the modulus 2^31 - 1.
one_of(Items, Item, State0, State) :-
    State is State0 * 48271 mod 2147483647,
    length(Items, Count),
    Index is (State >> 8) mod Count,
    nth0(Index, Items, Item).
