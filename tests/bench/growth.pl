% How the cost of the built-in predicates grows. Each job is in proportion to a size, so it should take about
% ten times as long at ten times the size, and no longer beside a heap that is ten times as large.
%
%     hornstrap run [--level 1] --with swi tests/bench/growth.pl -g 'growth(20000)'
%
% growth/1 prints the two ratios for each job, and fails if one is far from that.

:- dynamic(item/2).

growth(Size) :-
    growth(Size, _).

%!  growth(+Size, ?Job) is semidet.

growth(Size, Job) :-
    format('~w~t~24|~t~w~10+~t~w~12+~t~w~12+~n', [job, seconds, '10 x size', '10 x heap']),
    findall(Job, ( job(Job, _, _, _), \+ grows_with_its_size(Job, Size) ), Steep),
    format('Too steep: ~w~n', [Steep]),
    Steep == [].

% Caches and the logarithm of a sort may add this factor. A cost that is quadratic adds ten.
allowance(3).

grows_with_its_size(Job, Size) :-
    Larger is 10 * Size,
    Crowded is 100 * Size,
    least_cost(Job, Size, Larger, Seconds),
    least_cost(Job, Larger, Larger, LargerSeconds),
    least_cost(Job, Size, Crowded, CrowdedSeconds),
    BySize is LargerSeconds / Seconds,
    ByHeap is CrowdedSeconds / Seconds,
    format('~w~t~24|~t~4f~10+~t~1f~12+~t~1f~12+~n', [Job, Seconds, BySize, ByHeap]),
    allowance(Factor),
    BySize < 10 * Factor,
    ByHeap < Factor.

least_cost(Job, Size, Cells, Seconds) :-
    aggregate_all(min(Cost), ( between(1, 3, _), cost(Job, Size, Cells, Cost) ), Seconds).

% Ballast is so many cells that stay alive while the job runs.
cost(Job, Size, Cells, Seconds) :-
    job(Job, Size, Setup, Goal),
    retractall(item(_, _)),
    functor(Ballast, ballast, Cells),
    call(Setup),
    garbage_collect,
    Before is cputime,
    once(Goal),
    Seconds is cputime - Before,
    arg(1, Ballast, _),
    !.

:- discontiguous(job/4).                        % Name, Size, Setup, Goal

% Text
job(sub_atom_walk, N, wide_atom(N, A), forall(sub_atom(A, _, 1, _, C), atom(C))).
job(sub_atom_anywhere, N, wide_atom(N, A), each(N, I, (scattered(I, N, B), sub_atom(A, B, 1, _, _)))).
job(sub_atom_search, N, wide_atom(N, A), forall(sub_atom(A, B, _, _, 'é'), integer(B))).
job(atom_length, N, wide_atom(N, A), each(N, _, atom_length(A, _))).
job(sub_string_anywhere, N, wide_string(N, S), each(N, I, (scattered(I, N, B), sub_string(S, B, 1, _, _)))).
job(string_code, N, wide_string(N, S), each(N, I, string_code(I, S, _))).
job(string_length, N, wide_string(N, S), each(N, _, string_length(S, _))).
job(new_atoms, N, true, each(N, I, atom_concat(passing_, I, _))).
job(new_strings, N, true, each(N, I, string_concat("passing ", I, _))).
job(join_and_split, N, numlist(1, N, L), (atomic_list_concat(L, 'é', A), atomic_list_concat(_, 'é', A))).
job(split_string, N, (numlist(1, N, L), atomic_list_concat(L, ' ', A)), split_string(A, " ", "", _)).
job(write_and_read, N, numlist(1, N, L), (term_to_atom(L, A), term_to_atom(_, A))).
job(read_one_line, N, write_facts(N, '\t', File), (read_file_to_terms(File, _, []), delete_file(File))).

% The database
job(load, N, write_facts(N, '\n', File), (consult(File), delete_file(File))).
job(assert, N, true, each(N, I, assertz(item(I, I)))).
job(retract, N, each(N, I, assertz(item(I, I))), each(N, I, retract(item(I, _)))).
job(second_argument, N, each(N, I, assertz(item(a, I))), each(N, I, item(_, I))).
job(compound_key, N, each(N, I, (point(I, P), assertz(item(P, I)))), each(N, I, (point(I, P), item(P, _)))).
job(list_key, N, each(N, I, (path(I, P), assertz(item(P, I)))), each(N, I, (path(I, P), item(P, _)))).
job(string_key, N, each(N, I, (number_string(I, S), assertz(item(S, I)))), each(N, I, (number_string(I, S), item(S, _)))).
job(variable_keys, N, each(N, I, (assertz(item(I, a)), assertz(item(_, I)))), each(N, I, once(item(I, a)))).
job(stack, N, each(N, I, assertz(item(I, old))), each(N, I, (asserta(item(I, new)), once(retract(item(_, _)))))).
job(queue, N, each(N, I, assertz(item(I, old))), each(N, I, (assertz(item(I, new)), once(retract(item(_, _)))))).
job(count_in_a_search, N, (each(N, I, assertz(item(I, 0))), assertz(item(count, 0))), forall(item(_, _), count)).
job(current_predicate, N, each(N, I, (own_name(I, P), dynamic(P/1))), each(N, I, (own_name(I, P), current_predicate(P/_)))).
job(nb_getval, N, \+ \+ (numlist(1, N, L), nb_setval(kept, L)), each(N, _, nb_getval(kept, [_|_]))).

% Terms
job(compare_cycles, N, (X = [a|X], Y = [a,a|Y]), each(N, _, X == Y)).
job(copy_shared, N, doubled(16, T), each(N, _, copy_term(T-_, _))).
job(copy_long, N, length(L, N), copy_term(L, _)).
job(ground, N, length(L, N), each(N, _, \+ ground(L))).
job(term_variables, N, length(L, N), term_variables(L-L, _)).
job(occurs_check, N, true, each(N, _, \+ unify_with_occurs_check(X, s(X)))).
job(univ, N, numlist(1, N, L), (T =.. [f|L], T =.. _)).
job(sort, N, findall(K, (between(1, N, I), scattered(I, N, K)), Keys), msort(Keys, _)).
job(setarg, N, functor(T, f, N), each(N, I, setarg(I, T, g(I)))) :-
    has_destructive_update.
job(nb_setarg, N, (functor(T, f, N), choice_points(N)), each(N, I, nb_setarg(I, T, g(I)))) :-
    has_destructive_update.

% Solutions
job(findall, N, true, findall(I-x, between(1, N, I), _)).
job(findall_shared, N, doubled(16, T), findall(T, between(1, N, _), _)).
job(many_findalls, N, true, each(N, I, findall(I, true, _))).
job(bagof, N, true, forall(bagof(I, (between(1, N, I), K is I // 3), _), nonvar(K))).
job(aggregate_all, N, true, aggregate_all(max(I), between(1, N, I), _)).
job(throw, N, doubled(16, T), each(N, _, catch(throw(T), _, true))).

has_destructive_update :-
    catch(setarg(1, f(_), a), error(permission_error(_, _, _), _), fail).

each(N, I, Goal) :-
    forall(between(1, N, I), Goal).

scattered(I, N, Place) :-
    Place is I * 7919 mod N.

wide_atom(N, Atom) :-
    format(atom(Atom), '~*c', [N, 0'é]).

wide_string(N, String) :-
    format(string(String), '~*c', [N, 0'é]).

point(I, p(X, Y)) :-
    X is I // 100,
    Y is I mod 100.

path(I, [usr, share|Digits]) :-
    number_codes(I, Digits).

own_name(I, Name) :-
    atom_concat(predicate_, I, Name).

count :-
    retract(item(count, Old)),
    New is Old + 1,
    asserta(item(count, New)).

doubled(Depth, Term) :-
    (   Depth =:= 0
    ->  Term = leaf
    ;   Term = f(Half, Half),
        Less is Depth - 1,
        doubled(Less, Half)
    ).

choice_points(N) :-
    (   N =:= 0
    ->  true
    ;   Fewer is N - 1,
        ( true ; fail ),
        choice_points(Fewer)
    ).

write_facts(N, Separator, File) :-
    format(atom(File), 'growth_~d.pl', [N]),
    setup_call_cleanup(open(File, write, Out),
                       each(N, I, format(Out, 'fact_~d(~d,name).~w', [N, I, Separator])),
                       close(Out)).
