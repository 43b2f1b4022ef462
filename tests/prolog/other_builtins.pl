% The smaller built-in predicates that programs for other Prologs call.

:- dynamic(reason/1).

note_reason(Goal, Reason) :-
    retractall(reason(_)),
    ignore(catch(Goal, _, true)),
    reason(Reason).

watched(Goal) :-
    setup_call_catcher_cleanup(true, Goal, Reason, assertz(reason(Reason))).

ending(watched(true), exit).
ending(watched(fail), fail).
ending(once(watched(member(_, [1, 2]))), !).
ending(watched(throw(oops)), exception(oops)).
ending((watched(member(_, [1, 2])), throw(later)), external_exception(_)).

add(N, Sum0, Sum) :- Sum is Sum0 + N.

framed(Width, Left, Right) :- format('~w<~w>~w', [Left, Width, Right]).

:- begin_tests(other_builtins).

test(a_cleanup_goal_learns_why, [forall(ending(Goal, Expected)), Reason =@= Expected]) :- note_reason(Goal, Reason).
test(a_cleanup_for_another_reason_is_skipped, fail) :-
    note_reason(setup_call_catcher_cleanup(true, true, fail, assertz(reason(wrong))), _).
test(call_dcg_passes_any_state, Sum == 6) :- call_dcg((add(2), add(3)), 1, Sum).

test(a_program_adds_a_format_directive, Text == 'a<default>b c<3>d') :-
    format_predicate(0'F, framed(_, _, _)),
    format(atom(Text), '~F ~3F', [a, b, c, d]).
test(capital_exponents, Text == '1.23E+03 1E+20') :- format(atom(Text), '~2E ~1G', [1234.0, 1.0e20]).

test(a_mutex_counts_its_locks, error(permission_error(unlock, mutex, _))) :-
    mutex_create(M), mutex_lock(M), mutex_unlock(M), mutex_unlock(M).
test(with_mutex_is_once, all(X == [1])) :- with_mutex(m, member(X, [1, 2])).

test(a_trie_finds_variants_only, Found == [1]) :-
    trie_new(T), trie_insert(T, f(X, X), 1), trie_insert(T, f(_, _), 2), \+ trie_insert(T, f(Y, Y), 1),
    findall(V, trie_lookup(T, f(Z, Z), V), Found).
test(a_trie_is_updated, Pairs == [b-2, a-3]) :-
    trie_new(T), trie_insert(T, a, 1), trie_insert(T, b, 2), trie_update(T, a, 3),
    findall(K-V, trie_gen(T, K, V), Pairs).
test(a_freed_trie_is_refused, error(type_error(trie, _))) :- trie_new(T), trie_destroy(T), trie_lookup(T, a, _).
test(variants_hash_alike, Length == 40) :-
    variant_sha1(f(X, X), A), variant_sha1(f(Y, Y), A), variant_sha1(f(_, _), B), A \== B, atom_length(A, Length).

test(wildcards_match, [forall(member(P, ['*.pl', 'a?.p[k-m]', '{x,a*}.pl', 'ab\\.pl']))]) :- wildcard_match(P, 'ab.pl').
test(wildcards_refuse, [forall(member(P, ['*.p', 'a?b.pl', '[b-z]*', 'a\\*'])), fail]) :- wildcard_match(P, 'ab.pl').
test(an_open_bracket_is_no_pattern, error(domain_error(wildcard_pattern, _))) :- wildcard_match('[a', a).
test(file_names_expand, Names == ['a.pl', 'b.pl']) :-
    tmp_file(wildcards, Folder),
    make_directory(Folder),
    findall(Path, ( member(Name, ['b.pl', 'a.pl', '.c.pl', 'd.txt']), directory_file_path(Folder, Name, Path) ), Made),
    forall(member(Path, Made), ( open(Path, write, S, [buffer(line)]), close(S) )),
    directory_file_path(Folder, '*.pl', Pattern),
    expand_file_name(Pattern, Paths),
    maplist(delete_file, Made),
    delete_directory(Folder),
    maplist(file_base_name, Paths, Names).
test(a_plain_name_expands_to_itself, Paths == ['no/such']) :- expand_file_name('no/such', Paths).

test(only_the_named_variables_are_copied) :- copy_term([X], f(X, Y), [A], f(B, C)), A == B, A \== X, C == Y.
test(a_general_term_has_different_variables) :- is_most_general_term(f(_, _)), \+ is_most_general_term(f(X, X)).

:- end_tests(other_builtins).
