% Generates programs that end. A program is a list of clauses, `dynamic` directives and `?-` queries.
% With no features it is pure: calls, unification, conjunction, disjunction and recursion on lists.
%
% A program ends because a predicate calls only those after it, or itself on a shorter list, and because each
% assertion of a `fact` uses up one of a few `fuel` facts. No term is cyclic, because a variable stands either for
% a constant or for a compound of constants. Nothing depends on the order of variables, or on whether indexing
% leaves a choice point. This file is portable, so that the witness makes the same programs.

:- module(verify_programs,
          [program_feature/1, seeded_program/3, program//2, program_goal//3, fixed_clauses/1]).

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(choices).

%!  program_feature(?Feature) is nondet.
%
%   A program may be asked to have Feature. functor(Name/Arity) is one more, which adds a kind of compound term.

program_feature(Feature) :-
    feature(Feature, _, _).

% The constructs that a feature adds, and the goals.
feature(cut, [if_else, if_else, if_cut, soft_if_else, if, soft_if, not, call, once],
        [cut, cut, cut, cut, different, free]).
feature(closures, [call, ignore, forall], [closure, closure]).
feature(calls, [call, variable, variable], [construct]).
feature(exceptions, [catch, catch, catch], [throw, throw]).
feature(first_solution, [findall_first], []).
feature(solutions, [findall, findall, findall_first, findall_tail, bagof, setof], []).
feature(database, [], [log, log, fact, assertz, asserta, retract, clause]).
feature(arithmetic, [], [sum, sum, comparison, comparison, between]).
feature(text, [], [concatenation, length, sub_atom]).
feature(structure, [], [functor, arg, copy, univ]).
feature(errors, [catch_error, catch_error], [wrong_type, undefined, not_callable]).
feature(output, [], [write, write, write]).
feature(cleanup, [cleanup_open, cleanup_open, cleanup_once, cleanup_twice], []).
feature(continuations, [reset, reset, reset_twice, reset_dropped], [shift, shift, shift]).
feature(coroutines, [freeze, freeze, when], [dif]).

%!  seeded_program(+Features, +Seed, -Terms) is det.
%
%   Terms are the program of the natural number Seed.

seeded_program(Features, Seed, Terms) :-
    seeded(Seed, Source),
    generated(program(Features, Terms), Source, _).

%!  program(+Features, -Terms)// is det.
%
%   Terms are a program with Features. One that could have very many answers is passed over.

program(Features, Terms) -->
    { menu(Features, Menu) },
    modest_program(Menu, Clauses, Queries),
    { (   ( memberchk(database, Features) ; memberchk(cleanup, Features) )
      ->  fixed_clauses(Fixed),
          Last = [(?- fact(_)), (?- logged(_))]
      ;   static_clauses(Fixed),
          Last = []
      ),
      append([Fixed, Clauses, Queries, Last], Terms)
    }.

modest_program(Menu, Clauses, Queries) -->
    part(program, any_program(Menu, AnyClauses, AnyQueries)),
    (   { foldl(with_breadth(AnyClauses), [r, each, q, p], [], Known),
          forall(member(Query, AnyQueries), ( breadth(Known, Query, Breadth), Breadth =< 2000 ))
        }
    ->  { Clauses-Queries = AnyClauses-AnyQueries }
    ;   modest_program(Menu, Clauses, Queries)
    ).

any_program(Menu, Clauses, Queries) -->
    procedures([p, q, each, r], Menu, Clauses),
    some(1, 3, query(Menu), Queries).

% The breadth of a goal is about the most branches that its search can have. Known has Name-Breadth.
with_breadth(Clauses, Name, Known, [Name-Breadth|Known]) :-
    findall(Own,
            ( member(Clause, Clauses),
              ( Clause = (Head :- Body) -> true ; Clause-true = Head-Body ),
              functor(Head, Name, _),
              breadth(Known, Body, Own)
            ),
            All),
    sum_list(All, Sum),
    ( Name == each -> Breadth is Sum * Sum ; Breadth = Sum ).

breadth(Known, Goal, Breadth) :-
    (   \+ compound(Goal)
    ->  Breadth = 1
    ;   Goal =.. [Name|Arguments],
        (   memberchk(Name-Found, [item-3, digit-3, fact-3, element-2, between-3, sub_atom-3, atom_concat-3|Known])
        ->  Breadth = Found
        ;   maplist(breadth(Known), Arguments, Breadths),
            ( Name == (;) -> sum_list(Breadths, Breadth) ; foldl(times, Breadths, 1, Breadth) )
        )
    ).

times(Factor, Product0, Product) :-
    Product is Product0 * Factor.

%!  fixed_clauses(-Terms) is det.
%
%   Terms are the declarations and the clauses on which generated goals rely.

fixed_clauses(Terms) :-
    static_clauses(Static),
    Terms = [(:- dynamic(fact/1)), (:- dynamic(fuel/0)), (:- dynamic(logged/1)), fact(a), fact(b), fuel, fuel,
             fuel|Static].

static_clauses([ item(a), item(b), item(1), digit(1), digit(2), digit(-3),
                 element(X, [X|_]), (element(Y, [_|Ys]) :- element(Y, Ys))
               ]).

%!  program_goal(+Features, +Variables, -Goal)// is det.
%
%   Goal has Features, and calls only fixed_clauses/1. Variables is Simple-Compound: two lists, of the variables
%   that stand for constants and of those that stand for compound terms.

program_goal(Features, Simple-Compound, Goal) -->
    { menu(Features, Menu) },
    goal(2, scope([], Simple, Compound, Menu), Goal).

menu(Features, menu([plain, plain, plain, plain, and, and, and, or, or|Shapes], Kinds, [f/2, f/2, g/1|Functors])) :-
    findall(Shape, ( member(Feature, Features), feature(Feature, Own, _), member(Shape, Own) ), Shapes),
    findall(Kind, ( member(Feature, Features), feature(Feature, _, Own), member(Kind, Own) ), Added),
    findall(Functor, ( member(functor(Functor), Features), member(_, [1, 2, 3]) ), Functors),
    Kinds = [true, item, item, item, element, call, call, call, call, alias, alias, unify, fail|Added].

% Scope is scope(Callees, Simple, Compound, Menu).
procedures([], _, []) -->
    [].
procedures([Name|Callees], Menu, Clauses) -->
    procedure(Name, Callees, Menu, Own),
    { append(Own, Others, Clauses) },
    procedures(Callees, Menu, Others).

procedure(Name, Callees, Menu, Clauses) -->
    (   { Name == each }
    ->  { Scope = scope(Callees, [X, Y, _], [_], Menu) },
        goal(1, Scope, Body),
        simple_term(Scope, Next),
        { Base = each([], _),
          Step = (each([X|Xs], Y) :- Body, each(Xs, Next))
        },
        one_of([[Base, Step], [Step, Base]], Clauses)
    ;   some(1, 3, rule(Name, Callees, Menu), Clauses)
    ).

rule(Name, Callees, Menu, Clause) -->
    { Scope = scope(Callees, [_, _, _], [_, _], Menu) },
    call_of(Name, Scope, Head),
    some(0, 3, goal(2, Scope), Goals),
    { Goals == [] -> Clause = Head ; Clause = (Head :- Body), conjunction(Goals, Body) }.

conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

query(Menu, (?- Query)) -->
    { Scope = scope([p, q], [X, Y, _], [P], Menu) },
    one_of([p, p, q, r], Name),
    one_of([open, open, call, goal], Kind),
    (   { Kind == open }
    ->  { Query =.. [Name, X, Y, P] }
    ;   { Kind == call }
    ->  call_of(Name, Scope, Query)
    ;   shaped_goal(and, 3, Scope, Query)
    ).

call_of(Name, Scope, Goal) -->
    simple_term(Scope, First),
    (   { Name == each }
    ->  some(0, 3, simple_term(Scope), List),
        { Goal = each(List, First) }
    ;   simple_term(Scope, Second),
        compound_term(Scope, Third),
        { Goal =.. [Name, First, Second, Third] }
    ).

simple_term(scope(_, Simple, _, _), Term) -->
    { append([Simple, Simple, Simple, [a, b, 1]], Terms) },
    one_of(Terms, Term).

compound_term(Scope, Term) -->
    { Scope = scope(_, _, Compound, menu(_, _, Functors)) },
    one_of([variable, variable, structure], Kind),
    (   { Kind == variable }
    ->  one_of(Compound, Term)
    ;   one_of(Functors, Name/Arity),
        exactly(Arity, simple_term(Scope), Arguments),
        { Term =.. [Name|Arguments] }
    ).

goal(Depth, Scope, Goal) -->
    part(goal, any_goal(Depth, Scope, Goal)).

any_goal(Depth, Scope, Goal) -->
    { Depth =:= 0 -> Shapes = [plain] ; Scope = scope(_, _, _, menu(Shapes, _, _)) },
    one_of(Shapes, Shape),
    shaped_goal(Shape, Depth, Scope, Goal).

shaped_goal(Shape, Depth, Scope, Goal) -->
    (   { Shape == plain }
    ->  { Scope = scope(_, _, _, menu(_, Kinds, _)) },
        one_of(Kinds, Kind),
        plain_goal(Kind, Scope, Goal)
    ;   simple_term(Scope, X),
        simple_term(Scope, Y),
        { Scope = scope(_, _, Compound, _) },
        one_of(Compound, List),
        { construct(Shape, terms(X, Y, List), Parts, Built),
          Below is Depth - 1
        },
        foldl(goal(Below, Scope), Parts),
        { quantified(Built, Y, Goal) }
    ).

construct(and, _, [A, B], (A, B)).
construct(or, _, [A, B], (A ; B)).
construct(if_else, _, [A, B, C], (A -> B ; C)).
construct(if_cut, _, [A, B, C], (A, ! -> B ; C)).
construct(soft_if_else, _, [A, B, C], (A *-> B ; C)).
construct(if, _, [A, B], (A -> B)).
construct(soft_if, _, [A, B], (A *-> B)).
construct(not, _, [A], \+ A).
construct(call, _, [A], call(A)).
construct(once, _, [A], once(A)).
construct(variable, _, [A], (Goal = A, call(Goal))).
construct(ignore, _, [A], ignore(A)).
construct(forall, _, [A, B], forall(A, B)).
construct(catch, terms(X, _, _), [A, B], catch(A, ball(X), B)).
construct(catch_error, _, [A, B], catch(A, error(_, _), B)).
construct(findall, terms(X, _, List), [A], findall(X, A, List)).
construct(findall_first, terms(X, Y, _), [A], findall(X, A, [Y|_])).
construct(findall_tail, terms(X, Y, List), [A], findall(X-Y, A, List, [end])).
construct(bagof, terms(X, Y, List), [A], bagof(X, (A, item(X), item(Y)), List)).
construct(setof, terms(X, Y, List), [A], setof(X, (A, item(X), item(Y)), List)).
construct(cleanup_open, terms(X, _, _), [A, B], setup_call_cleanup(item(X), (A ; fail), (assertz(logged(clean)), B))).
construct(cleanup_once, terms(X, _, _), [A], call_cleanup(once(A), assertz(logged(clean(X))))).
construct(cleanup_twice, terms(X, _, _), [A, B], call_cleanup((once(A) ; once(B)), assertz(logged(clean(X))))).
construct(reset, terms(X, _, _), [A, B], (reset(A, X, Rest), B, (Rest == 0 -> true ; call(Rest)))).
construct(reset_twice, terms(X, Y, _), [A], (reset(A, X, Rest), (Rest == 0 -> true ; reset(Rest, Y, _)))).
construct(reset_dropped, terms(X, _, _), [A], reset(A, X, _)).
construct(freeze, terms(X, _, _), [A], freeze(X, A)).
construct(when, terms(X, Y, _), [A], when((nonvar(X) ; nonvar(Y)), A)).

% Only Free may divide the answers of bagof/3 and setof/3, and each of its values is a constant.
quantified(Goal0, Free, Goal) :-
    (   Goal0 =.. [Name, Template, Inner, List],
        memberchk(Name, [bagof, setof])
    ->  term_variables(Inner, Variables),
        exclude(==(Free), Variables, Others),
        Goal =.. [Name, Template, Others^Inner, List]
    ;   Goal = Goal0
    ).

plain_goal(Kind, Scope, Goal) -->
    (   { Kind == call,
          Scope = scope([Callee|Callees], _, _, _)
        }
    ->  one_of([Callee|Callees], Name),
        call_of(Name, Scope, Goal)
    ;   { Kind == unify }
    ->  compound_term(Scope, Left),
        compound_term(Scope, Right),
        { Goal = (Left = Right) }
    ;   simple_term(Scope, X),
        simple_term(Scope, Y),
        { findall(X-Y-Form, goal_form(Kind, X, Y, Form), Forms) },
        one_of(Forms, X-Y-Goal)
    ).

goal_form(true, _, _, true).
goal_form(fail, _, _, fail).
goal_form(item, X, _, item(X)).
goal_form(call, X, _, item(X)).
goal_form(element, X, Y, element(X, [b, Y])).
goal_form(alias, X, Y, X = Y).
goal_form(cut, _, _, !).
goal_form(different, X, Y, X \== Y).
goal_form(different, X, Y, X == Y).
goal_form(different, X, Y, X \= Y).
goal_form(free, X, _, var(X)).
goal_form(free, X, _, atom(X)).
goal_form(closure, X, _, call(item, X)).
goal_form(closure, X, Y, call(element(X), [Y, a])).
goal_form(construct, X, Y, call(',', item(X), (item(Y), !))).
goal_form(throw, X, _, throw(ball(X))).
goal_form(log, X, _, assertz(logged(X))).
goal_form(fact, X, _, fact(X)).
goal_form(assertz, X, _, (retract(fuel) -> assertz(fact(X)) ; true)).
goal_form(asserta, X, _, (retract(fuel) -> asserta(fact(X)) ; true)).
goal_form(retract, X, _, retract(fact(X))).
goal_form(clause, X, _, clause(fact(X), true)).
goal_form(sum, X, Y, (digit(X), Y is 3 - X)).
goal_form(sum, X, Y, (digit(X), Y is X * X mod 7)).
goal_form(sum, X, Y, (digit(X), Y is X // 2 + 1)).
goal_form(comparison, X, Y, (digit(X), digit(Y), X < Y)).
goal_form(comparison, X, _, (digit(X), X >= 1)).
goal_form(comparison, X, Y, (digit(X), digit(Y), X + 1 =\= Y)).
goal_form(between, X, _, (between(1, 3, N), N = X)).
goal_form(concatenation, X, Y, (atom_concat(Front, Back, ab), Front-Back = X-Y)).
goal_form(length, X, Y, (item(X), atom(X), atom_length(X, N), N = Y)).
goal_form(sub_atom, X, Y, (sub_atom(aba, N, 1, _, Part), N-Part = X-Y)).
goal_form(functor, X, Y, (functor(a(X), Name, _), Name = Y)).
goal_form(arg, X, Y, (between(1, 2, N), arg(N, f(b, X), Y))).
goal_form(copy, X, Y, copy_term(f(X, X), f(Y, _))).
goal_form(univ, X, Y, (Term =.. [g, X], Term = g(Y))).
goal_form(wrong_type, X, Y, Y is X + 1).
goal_form(wrong_type, X, _, X > 0).
goal_form(undefined, X, _, absent(X)).
goal_form(not_callable, X, _, (item(X), call((fail, X)))).
goal_form(write, X, _, (item(X), write(X))).
goal_form(write, _, _, write(here)).
goal_form(shift, X, _, shift(X)).
goal_form(dif, X, Y, dif(X, Y)).
