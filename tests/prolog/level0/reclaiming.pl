% Memory that nothing refers to comes back, and what is still referred to stays.

:- dynamic(item/2).

% Goal leaves less than a tenth of what its 50,000 rounds would, if each leaked 100 bytes.
leaves_nothing(Goal) :-
    used(Before),
    call(Goal),
    used(After),
    After - Before < 500000.

used(Bytes) :-
    garbage_collect,
    '$statistic'(memory, Bytes).

passing_atoms :-
    forall(between(1, 50000, N), ( atom_concat(a_name_that_passes_, N, Name), \+ current_predicate(Name/0) )).

count :-
    forall(between(1, 50000, N), ( retract(item(count, _)), assertz(item(count, N)) )).

overwrite(N, Term) :-
    (   N =:= 0
    ->  true
    ;   setarg(1, Term, N),
        Fewer is N - 1,
        overwrite(Fewer, Term)
    ).

:- begin_tests(reclaiming).

test(atoms_are_freed) :- leaves_nothing(passing_atoms).
test(atoms_in_use_stay, Ends == ['_1', '_2', '_3', '_4']) :-
    \+ \+ ( atom_concat(held_, 1, Stored), assertz(item(stored, Stored)) ),
    \+ \+ ( atom_concat(held_, 2, Global), nb_setval(held, f(Global)) ),
    findall(Atom, ( atom_concat(held_, 3, Atom) ; passing_atoms, fail ), [Third]),
    atom_concat(held_, 4, Fourth),
    passing_atoms,
    garbage_collect,
    retract(item(stored, First)),
    nb_getval(held, f(Second)),
    once(maplist(atom_concat(held), Ends, [First, Second, Third, Fourth])).
test(erased_clauses_are_freed_under_another_search) :-
    maplist(assertz, [item(job, 1), item(job, 2), item(count, 0)]),
    item(job, _),
    leaves_nothing(count),
    !.
test(a_loop_of_setarg_keeps_a_short_trail) :-
    Term = f(_),
    garbage_collect,
    '$statistic'(memory, Before),
    overwrite(1000000, Term),
    '$statistic'(memory, After),
    After - Before < 8000000.
test(a_lasting_value_outlives_backtracking_and_collection, Term == f(g(50000))) :-
    Term = f(_),
    forall(between(1, 50000, N), ( length(_, 20), nb_setarg(1, Term, g(N)) )),
    garbage_collect.

:- end_tests(reclaiming).
