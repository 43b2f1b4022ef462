:- use_module(library(chr)).
:- use_module(library(clpfd)).
:- use_module(support/outcomes).
:- use_module(modules/ordering).

:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type colour ---> red ; green.
:- chr_type colours == list(colour).
:- chr_constraint gcd/1, log/1, a/1, b/1, c/1, trio/0, p/1, q/1, once_only/1, ask/1, shaped/1, waits/2, also_waits/2,
                  quiet/1, loud/1, either/1, entry/2, get/2, sweep/0, item/1, stop/0, seen/0, small/1, source/1,
                  target/1, sized(+, +), typed(+natural, ?colours).

gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | Rest is M mod N, gcd(Rest).

a(X), a(Y) <=> log(X-Y).
b(X) \ b(Y) <=> log(X-Y).
named @ c(X), c(Y) ==> log(X-Y).
trio, p(X), q(Y) ==> log(X-Y).

once_only(f(_, _)) ==> log(fired).
ask(X) <=> member(X, [1]) | log(asked).
shaped(f(X, X, g(_))) <=> log(X).
waits(X, Name) <=> nonvar(X) | log(Name).
also_waits(X, Name) <=> nonvar(X) | log(Name).

quiet(X) # Id, loud(X) <=> log(X) pragma passive(Id).
either(X) <=> true | ( X = 1, log(one) ; X = 2, log(two) ).

entry(Key, Value) \ get(Key, Found) <=> Found = Value.
get(_, Found) <=> Found = none.
sweep \ entry(_, Value) <=> Value mod 10 =\= 0 | true.

stop, item(_) # passive ==> log(before), seen.
seen, stop <=> true.

sized(List, N) <=> length(List, N) | true.
small(X) <=> X #< 3.
source(X) ==> target(X).
source(X), target(X) ==> log(X).

store(Goal, Constraints) :- call(Goal), found(_, Constraints).
found(Template, Constraints) :- findall(Copy, ( find_chr_constraint(Template), copy_term_nat(Template, Copy) ), Constraints).
logged(Goal, Entries) :- call(Goal), findall(Entry, find_chr_constraint(log(Entry)), Newest), reverse(Newest, Entries).

entries(Count) :- numlist(1, Count, Numbers), maplist(numbered_entry, Numbers).
numbered_entry(N) :- entry(key(N), N).

bar(X) :- ( X = 1 | X = 2 ).

:- begin_tests(chr).

test(simpagation_keeps_its_first_head, S == [gcd(3)]) :- store((gcd(9), gcd(6), gcd(21)), S).
test(a_call_leaves_no_choice) :- is_det((gcd(9), gcd(6), c(1), c(2))).
test(heads_are_tried_from_the_left, L == [2-1]) :- logged((a(1), a(2)), L).
test(a_removed_head_is_tried_first, L == [1-2]) :- logged((b(1), b(2)), L).
test(a_constraint_is_not_its_own_partner, L == []) :- logged(c(1), L).
test(propagation_meets_each_ordered_pair, L == [2-1, 1-2, 3-2, 3-1, 2-3, 1-3]) :- logged((c(1), c(2), c(3)), L).
test(the_youngest_partner_comes_first, L == [2-b, 2-a, 1-b, 1-a]) :- logged((p(1), p(2), q(a), q(b), trio), L).
test(history_outlasts_waking, L == [fired]) :- logged((once_only(f(X, Y)), X = Y, Y = g(Z), Z = 1), L).
test(history_covers_what_a_body_has_fired, L == [1]) :- logged(source(1), L).
test(a_removed_active_constraint_stops, L == [before]) :- logged((item(1), item(2), stop), L).

test(a_head_does_not_bind, L == []) :- logged(shaped(f(_, _, _)), L).
test(a_head_matches_once_it_can, L == [1]) :- logged((shaped(T), T = f(X, 1, G), X = 1, G = g(_)), L).
test(a_guard_does_not_bind, L == []) :- logged(ask(X), L), var(X).
test(an_argument_that_is_declared_ground_is_not_locked, N == 2) :- sized([a, b], N).
test(a_guard_is_asked_again, L == [asked]) :- logged((ask(X), X = 1), L).
test(a_guard_raises_its_error, error(instantiation_error)) :- gcd(1), gcd(_).
test(waking_follows_declarations_and_then_age, L == [2, 4, 1, 3]) :-
    logged((also_waits(X, 1), waits(X, 2), also_waits(Y, 3), waits(Y, 4), X = Y, Y = go), L).
test(a_passive_head_starts_nothing, L == []) :- logged((loud(1), quiet(1)), L).
test(a_passive_head_is_a_partner, L == [1]) :- logged((quiet(X), X = 1, loud(1)), L).
test(backtracking_takes_the_store_back, all(X-L == [1-[one], 2-[two]])) :- logged(either(X), L).
test(an_exception_takes_the_store_back, S == []) :- store(catch((gcd(4), throw(out)), out, true), S).
test(a_copy_is_in_no_constraint, L == []) :- logged((waits(X, 1), copy_term(X, Y), Y = go), L).
test(a_variable_in_no_constraint_is_plain) :- quiet(X), attvar(X), loud(X), \+ attvar(X).
test(a_body_may_use_another_solver, D == inf..2) :- small(X), fd_dom(X, D).
test(a_bar_is_still_a_disjunction, all(X == [1, 2])) :- bar(X).

test(an_index_finds_each_key, Vs == [1, 9, 40, none]) :-
    entries(40),
    maplist(get, [key(1), key(9), key(40), key(41)], Vs).
test(an_index_finds_a_key_that_was_bound_later, V-W == late-free) :-
    entry(key(N), late),
    entry(Free, free),
    entries(12),
    N = 99,
    get(key(99), V),
    get(Free, W).
test(an_index_forgets_what_is_removed, Vs-Left == [none, 10]-[entry(key(20), 20), entry(key(10), 10)]) :-
    entries(25),
    sweep,
    maplist(get, [key(9), key(10)], Vs),
    found(entry(_, _), Left).

test(a_module_has_its_own_rules) :- leq(X, Y), leq(Y, Z), leq(Z, X), X == Y, Y == Z, found(_, []).
test(the_store_is_found_by_module, all(C == [leq(1, 2)])) :- gcd(1), leq(1, 2), find_chr_constraint(ordering:C).
test(the_store_is_shown, Text == 'gcd(2)\nb(1)\n') :- b(1), gcd(2), with_output_to(atom(Text), chr_show_store(user)).

test(types_allow_what_is_unbound) :- typed(1, [red, _|_]).
test(a_built_in_type_is_checked, error(type_error(natural, -1))) :- typed(-1, []).
test(a_defined_type_is_checked, error(type_error(colour, blue))) :- typed(1, [red, blue]).

:- end_tests(chr).
