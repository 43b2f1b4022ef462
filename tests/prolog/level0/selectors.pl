% What a selector leaves out of a clause, it must be safe to leave out. Each goal has the same answers before
% its predicate has a selector and after.

:- use_module('../support/outcomes').

first([], none).
first([X|_], X).

state([], _, none).
state([_|_], Y, State) :-
    (   var(Y)
    ->  State = free
    ;   State = bound
    ).

colour(red, Shade) :- !, Shade = warm.
colour([_|_], Shade) :- !, Shade = mixed.
colour(rgb(_, _, Blue), Shade) :- !, Shade = Blue.
colour(_, other).

split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).
split([], _, [], []).

inside(X, [X|_]).
inside(X, [_|Xs]) :- inside(X, Xs).

same_ends([X, X], near).
same_ends([X, _, X], far).
same_ends(_, any).

:- dynamic(numbered/2).

heat(Goal) :-
    forall(between(1, 3000, _), ignore(Goal)).

cold_and_hot(Warming, Check) :-
    Check,
    heat(Warming),
    Check.

:- begin_tests(selectors).

test(a_list_is_taken_apart_or_built) :-
    cold_and_hot(first([a], _),
                 ( gives(first([a, b], Y), Y, [a]),
                   gives(first(L, Z), L-Z, [[]-none, [X|_]-X]),
                   fails(first(a, _))
                 )).

test(a_goal_that_the_head_wakes_runs_before_the_first_test) :-
    cold_and_hot(state([a], _, _),
                 ( gives(( freeze(L, Y = b), state(L, Y, State) ), State, [none, bound]),
                   gives(state([a], _, State), State, [free])
                 )).

test(a_cut_after_a_key_commits_whether_or_not_the_key_is_given) :-
    cold_and_hot(colour(red, _),
                 ( gives(( member(C, [red, [1], rgb(1, 2, 3), rgb(1), 1.5, []]), colour(C, S) ), S,
                         [warm, mixed, 3, other, other, other]),
                   fails(( member(C, [red, [1], rgb(1, 2, 3)]), colour(C, other) )),
                   gives(colour(C, S), C-S, [red-warm]),
                   gives(( dif(C, red), colour(C, S) ), S, [mixed])
                 )).

test(a_guard_with_a_cut_leaves_no_choice_point) :-
    cold_and_hot(split([1], 1, _, _),
                 ( gives(split([3, 1, 4], 2, Low, High), Low-High, [[1]-[3, 4]]),
                   is_det(split([3, 1, 4], 2, _, _)),
                   gives(split([1], 2, [], High), High, [[1]])
                 )).

test(a_fact_that_compares_parts_keeps_its_alternatives) :-
    cold_and_hot(( inside(a, [a]), same_ends([1, 1], _) ),
                 ( gives(inside(f(X, 2), [f(1, 3), f(4, 2), g, f(5, 2)]), X, [4, 5]),
                   gives(( dif(X, a), inside(X, [a, b, a, c]) ), X, [b, c]),
                   gives(( freeze(X, member(Y, [1, 2])), inside(X, [a, b]) ), X-Y, [a-1, a-2, b-1, b-2]),
                   gives(same_ends([1|_], W), W, [near, far, any]),
                   gives(same_ends([1, 2, 1], W), W, [far, any])
                 )).

test(every_key_is_found_in_a_table_of_any_size) :-
    forall(member(Size, [1, 7, 8, 9, 10, 31, 100]),
           ( retractall(numbered(_, _)),
             forall(between(1, Size, N), ( Key is N * 64, assertz(numbered(Key, N)) )),
             heat(numbered(64, _)),
             forall(between(1, Size, N), ( Key is N * 64, gives(numbered(Key, M), M, [N]) )),
             forall(between(1, 300, N), ( Key is N * 64 + 1, fails(numbered(Key, _)) ))
           )).

:- end_tests(selectors).
