edge(a, b).
edge(b, c).
edge(c, a).
edge(c, d).

:- table left/2, right/2, double/2.

left(X, Z) :- left(X, Y), edge(Y, Z).
left(X, Y) :- edge(X, Y).

right(X, Z) :- edge(X, Y), right(Y, Z).
right(X, Y) :- edge(X, Y).

double(X, Z) :- double(X, Y), double(Y, Z).
double(X, Y) :- edge(X, Y).

:- table even/1, odd/1.

even(0).
even(N) :- odd(M), M < 6, N is M + 1.

odd(N) :- even(M), N is M + 1.

:- table fibonacci/2.

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :- N > 1, A is N - 1, B is N - 2, fibonacci(A, G), fibonacci(B, H), F is G + H.

:- table letters//1.

letters(s(N)) --> letters(N), [a].
letters(0) --> [].

:- table general/1, empty/1, loops/0, acyclic/1, paradox/0, counts_itself/1, cutting/1, constrained/1.

general(f(_, _)).
general(f(X, X)).
general(f(_, _)).
general(f(1, 1.0)).

loops :- loops, fail.

acyclic(X) :- member(X, [a, d]), \+ left(X, X).

paradox :- \+ paradox.

counts_itself(N) :- findall(x, counts_itself(_), Xs), length(Xs, N).

cutting(1).
cutting(N) :- cutting(M), member(Step, [1, 10]), !, M < 3, N is M + Step.
cutting(N) :- cutting(M), M =:= 3, N = 100.

constrained(X) :- dif(X, a).

road(a, b, 7).
road(a, c, 2).
road(c, b, 3).
road(b, a, 1).

:- table shortest(_, _, min), longest(_, max), route(_, _, lattice(shorter/3)).

shortest(X, Y, D) :- road(X, Y, D).
shortest(X, Z, D) :- shortest(X, Y, A), road(Y, Z, B), D is A + B.

longest(X, D) :- road(X, _, D).

route(X, Y, [X, Y]) :- edge(X, Y).
route(X, Z, [X|Path]) :- edge(X, Y), route(Y, Z, Path).

shorter(A, B, Shorter) :- length(A, M), length(B, N), ( M =< N -> Shorter = A ; Shorter = B ).

:- table elsewhere:reach/1, elsewhere:best(lattice(larger/3)).

elsewhere:(reach(Y) :- reach(X), step(X, Y)).
elsewhere:reach(1).
elsewhere:(best(X) :- reach(X)).
elsewhere:step(1, 2).
elsewhere:(larger(A, B, C) :- C is max(A, B)).

:- dynamic(fact/1).
:- dynamic(ball/1).
:- table remembered/1, fragile/1, partner/1, sheltered/1, in_reset/1.

remembered(X) :- fact(X).

fragile(0).
fragile(N) :- partner(M), M < 3, N is M + 1, ( N =:= 2, retract(ball(Ball)) -> throw(Ball) ; true ).

partner(N) :- fragile(N).

sheltered(N) :- catch(fragile(N), stop, N = caught).

in_reset(0).
in_reset(1) :- reset(in_reset(0), _, 0).

:- dynamic((link/2, blocked/1) as incremental).
:- table (linked/2, open_link/2) as incremental, fewest(_, min) as (incremental, shared).
:- table first_seen/1, counted/1, twice/1.

linked(X, Y) :- link(X, Y).
linked(X, Z) :- linked(X, Y), link(Y, Z).

open_link(X, Y) :- flag(open_links, N, N + 1), linked(X, Y), \+ blocked(Y).

fewest(X, Y) :- linked(X, Y).

first_seen(Y) :- linked(1, Y).

follows(Change, Ys) :- call(Change), sorted(Y, open_link(1, Y), Ys).

counted(_) :- flag(counted, N, N + 1).

twice(1).
twice(1).

:- table quotient/1.

quotient(1).
quotient(X) :- catch(( quotient(Y), X is 6 // (Y - 1) ), error(evaluation_error(_), _), X = 0), X < 3.

sorted(Template, Goal, Sorted) :- findall(Template, Goal, Found), msort(Found, Sorted).

interrupted(Ball, Goal) :- abolish_all_tables, assertz(ball(Ball)), catch(( Goal, fail ), Ball, true).

% Random rules over a few constants, run by a tabled interpreter and by a naive fixpoint.
:- dynamic(rule/2).
:- table holds/1.

holds(Head) :- rule(Head, Body), maplist(holds, Body).

random_rules(Seed) :-
    set_random(seed(Seed)),
    retractall(rule(_, _)),
    forall(between(1, 5, _), ( random_atom([1, 2, 3], Fact), assertz(rule(Fact, [])) )),
    forall(between(1, 5, _),
           ( random_member(Body, [[_], [_, _], [_, _]]),
             maplist(random_atom([_, _, _, 1]), Body),
             term_variables(Body, Variables),
             random_atom([2|Variables], Head),
             assertz(rule(Head, Body))
           )).

random_atom(Terms, Atom) :-
    random_member(Name, [p, q, r]),
    random_member(X, Terms),
    random_member(Y, Terms),
    Atom =.. [Name, X, Y].

fixpoint(Known, Model) :-
    findall(Head, ( rule(Head, Body), maplist(is_among(Known), Body) ), Derived),
    sort(Derived, Next),
    ( Next == Known -> Model = Known ; fixpoint(Next, Model) ).

is_among(Known, Atom) :- member(Atom, Known).

agrees(Seed) :-
    random_rules(Seed),
    abolish_all_tables,
    fixpoint([], Model),
    forall(member(Query, [p(1, _), q(X, X), _]),
           ( sorted(Query, holds(Query), Answers), findall(Query, member(Query, Model), Answers) )).

% Right recursion makes a table for each node, and they depend on one another.
:- dynamic(arc/3).
:- table cheapest(_, _, min).

cheapest(X, Y, Cost) :- arc(X, Y, Cost).
cheapest(X, Z, Cost) :- arc(X, Y, First), cheapest(Y, Z, Rest), Cost is First + Rest.

trail(X, Z, Visited, Cost) :-
    arc(X, Y, First),
    \+ memberchk(Y, Visited),
    ( Z = Y, Cost = First ; trail(Y, Z, [Y|Visited], Rest), Cost is First + Rest ).

costs_agree(Seed) :-
    set_random(seed(Seed)),
    retractall(arc(_, _, _)),
    abolish_all_tables,
    forall(between(1, 9, _), ( maplist(random_between(1, 5), [X, Y, Cost]), assertz(arc(X, Y, Cost)) )),
    sorted(X-Y-Cost, cheapest(X, Y, Cost), Costs),
    sorted(X-Y-Cost, aggregate(min(Each), trail(X, Y, [], Each), Cost), Costs).

sample(Check) :-
    ( '$settings:setting'(level, 0) -> Count = 300 ; Count = 2 ),
    forall(between(1, Count, Seed), call(Check, Seed)).

:- begin_tests(tabling).

test(left_recursion, Ys == [a, b, c, d]) :- sorted(Y, left(a, Y), Ys).
test(each_form_of_recursion_agrees, Right-Double == Left-Left) :-
    sorted(X-Y, left(X, Y), Left), sorted(X-Y, right(X, Y), Right), sorted(X-Y, double(X, Y), Double).
test(mutual_recursion, Ns == [1, 3, 5, 7]) :- sorted(N, odd(N), Ns).
test(answers_are_shared, F == 1548008755920) :- fibonacci(60, F).
test(a_left_recursive_grammar, all(N == [s(s(0))])) :- phrase(letters(N), [a, a]).
test(variants_are_one_answer, N == 3) :- findall(x, general(_), Xs), length(Xs, N).
test(a_table_may_have_no_clauses, fail) :- empty(_).
test(a_loop_fails, fail) :- loops.
test(negation_of_a_complete_table, all(X == [d])) :- acyclic(X).
test(negation_in_a_cycle, error(permission_error(negate_or_collect, incomplete_table, paradox/0))) :- paradox.
test(findall_in_a_cycle, error(permission_error(negate_or_collect, incomplete_table, _))) :- counts_itself(_).
test(a_cut_spares_other_consumers, Ns == [1, 2, 3, 100]) :- sorted(N, cutting(N), Ns).
test(a_call_may_have_constraints, Ys == [a, c, d]) :- dif(Y, b), sorted(Y, left(b, Y), Ys).
test(an_answer_may_not, error(type_error(free_of_attvar, _))) :- constrained(_).
test(a_cyclic_call, error(type_error(acyclic_term, _))) :- X = f(X), left(X, _).
test(a_program_may_use_reset, Ns == [0, 1]) :- sorted(N, in_reset(N), Ns).
test(min_mode, Ds == [a-6, b-5, c-2]) :- sorted(Y-D, shortest(a, Y, D), Ds).
test(a_bound_moded_argument_is_compared, fail) :- shortest(a, b, 7).
test(max_mode, all(D == [7])) :- longest(a, D).
test(lattice_mode, all(P == [[a, b, c, d]])) :- route(a, d, P).
test(in_a_module, Xs-Best == [1, 2]-2) :- sorted(X, elsewhere:reach(X), Xs), elsewhere:best(Best).
test(tables_last_until_abolished, Before-After == [1]-[1, 2]) :-
    assertz(fact(1)), remembered(_), assertz(fact(2)),
    sorted(X, remembered(X), Before), abolish_all_tables, sorted(X, remembered(X), After).
test(an_exception_leaves_no_half_filled_table, Ns-Ms == [0, 1, 2, 3]-Ns) :-
    interrupted(stop, fragile(_)), sorted(N, partner(N), Ns), sorted(N, fragile(N), Ms).
test(nor_does_an_abort, Ns == [0, 1, 2, 3]) :- interrupted('$aborted', partner(_)), sorted(N, partner(N), Ns).
test(an_exception_may_be_caught_in_a_table, Ns-Ms == [caught]-[0, 1, 2, 3]) :-
    abolish_all_tables, assertz(ball(stop)), sorted(N, sheltered(N), Ns), sorted(N, fragile(N), Ms).
test(a_catch_around_a_recursive_call_holds, Xs == [-6, 0, 1]) :- sorted(X, quotient(X), Xs).
test(clause_gives_the_source, all(Body == [fact(1)])) :- clause(remembered(1), Body).
test(the_property_is_known) :- predicate_property(left(_, _), tabled), \+ predicate_property(edge(_, _), tabled).
test(a_mode_is_checked, error(domain_error(tabled_mode, best))) :- table(new(_, best)).
test(the_declaration_comes_first, error(permission_error(table, defined_procedure, edge/2))) :- table(edge/2).
test(an_incremental_table_follows_each_change, All == [[], [2], [2, 3], [3], [3, 4], [4], []]) :-
    maplist(follows,
            [ retractall(link(_, _)), assertz(link(1, 2)), asserta(link(2, 3)), assertz(blocked(2)),
              assertz((link(3, Y) :- Y is 2 * 2)), ( retract(link(2, 3)), asserta(link(2, 4)) ), retract(link(1, 2))
            ],
            All).
test(an_incremental_table_stays_while_nothing_changes, After == Before) :-
    follows(true, _), flag(open_links, Before, Before), follows(assertz(fact(9)), _), flag(open_links, After, After).
test(a_fixed_table_does_not_follow, Old-Least == [7]-6) :-
    retractall(link(_, _)), assertz(link(1, 7)), first_seen(_), fewest(1, 7), assertz(link(7, 6)),
    sorted(Y, first_seen(Y), Old), fewest(1, Least).
test(incremental_is_a_property) :- predicate_property(link(_, _), incremental), predicate_property(linked(_, _), incremental).
test(an_option_is_checked, error(domain_error(table_option, max_answers(1)))) :- table(new/1 as max_answers(1)).
test(some_tables_are_abolished, N == 3) :-
    counted(a), counted(b), abolish_table_subgoals(counted(a)), counted(a), counted(b), flag(counted, N, N).
test(tabling_is_turned_off_and_on, Off-On == [1, 1]-[1]) :-
    twice(_), untable(twice/1), findall(X, twice(X), Off), table(twice/1), findall(X, twice(X), On).
test(calls_that_differ_in_their_sharing_have_their_own_tables, N-M == 12-3) :-
    aggregate_all(count, left(_, _), N), aggregate_all(count, left(X, X), M).
test(random_programs_agree_with_their_fixpoint) :- sample(agrees).
test(random_cheapest_paths_agree_with_search) :- sample(costs_agree).

:- end_tests(tabling).
