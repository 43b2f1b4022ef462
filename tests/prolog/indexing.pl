% Indexes and selectors change which clauses are looked at, and never the answers or their order.

:- dynamic(entry/2).

shape(pair(1, a), first).
shape(pair(2, a), second).
shape([x, y], third).
shape([x, z], fourth).
shape(pair(_, b), fifth).

% So many calls give a predicate its indexes or its selector.
often(Goal) :-
    often(Goal, 400).

often(Goal, Times) :-
    forall(between(1, Times, _), ignore(Goal)).

fill_grid :-
    retractall(entry(_, _)),
    forall(( between(1, 20, X), between(1, 20, Y) ), assertz(entry(p(X, Y), X-Y))).

:- begin_tests(indexing).

test(a_partly_bound_key_finds_every_match, all(Name == [second, fifth])) :-
    often(shape(_, none)),
    shape(pair(2, _), Name).
test(clauses_with_a_variable_key_keep_their_places, all(Value == [front, 3-4, column, back])) :-
    fill_grid,
    often(entry(p(3, 4), none)),
    assertz(entry(p(_, 4), column)),
    asserta(entry(_, front)),
    assertz(entry(_, back)),
    entry(p(3, 4), Value).
test(a_search_keeps_its_view_while_the_predicate_is_rebuilt, Count == 400) :-
    fill_grid,
    aggregate_all(count, ( entry(_, _-_), retractall(entry(_, _)), often(replace_entry, 9) ), Count).
test(a_selector_keeps_its_view_and_then_gives_way, Seen-Now == [1, 2, 3]-[new]) :-
    retractall(entry(_, _)),
    forall(between(1, 3, N), assertz(( entry(key, Value) :- Value = N ))),
    often(entry(_, none)),
    findall(Found, ( entry(key, Found), retractall(entry(_, _)), often(replace_entry) ), Seen),
    findall(Found, entry(key, Found), Now).
test(a_clause_may_have_a_long_list_around_its_variables, First-Last == a-z) :-
    numlist(1, 3000, Numbers),
    append([X|Numbers], [Y], Long),
    retractall(entry(_, _)),
    assertz(( entry(X-Y, List) :- List = Long, entry(Long, head) )),
    asserta(( entry(Long, head) :- X = a, Y = z )),
    once(entry(First-Last, _)).
test(a_name_gives_its_arities, all(Arity == [2])) :-
    current_predicate(user:shape/Arity).

:- end_tests(indexing).

replace_entry :-
    retractall(entry(key, _)),
    assertz(entry(key, new)).
