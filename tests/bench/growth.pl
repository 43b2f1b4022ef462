% How the cost of common operations grows with their size. Prints, for each, the CPU time at ten
% times the size over that at the size given:
%
%     hornstrap run [--level 1] tests/bench/growth.pl -g 'growth(20000)'

:- dynamic(item/2).

growth(Size) :-
    Larger is 10 * Size,
    forall(operation(Name, _, _, _),
           ( cost(Name, Size, Small),
             cost(Name, Larger, Large),
             Ratio is Large / Small,
             format('~w~t~18|~t~3f s~10+~t~3f s~10+~t~1f~8+~n', [Name, Small, Large, Ratio])
           )).

cost(Name, Size, Seconds) :-
    operation(Name, Size, Setup, Goal),
    retractall(item(_, _)),
    once(Setup),
    garbage_collect,
    Before is cputime,
    once(Goal),
    Seconds is cputime - Before.

% operation(Name, Size, Setup, Goal)
operation(load, N, write_facts(N, File), (consult(File), delete_file(File))).
operation(assert, N, true, add_items(N)).
operation(retract, N, add_items(N), forall(between(1, N, I), retract(item(I, _)))).
operation(second_argument, N, add_items(N), forall(between(1, N, I), (J is -I, item(_, J)))).
operation(findall, N, true, findall(I-x, between(1, N, I), _)).
operation(bagof, N, true, forall(bagof(I, (between(1, N, I), K is I // 3), _), nonvar(K))).
operation(sort, N, findall(K, (between(1, N, I), K is I * 7919 mod 1000003), Keys), msort(Keys, _)).

add_items(N) :-
    forall(between(1, N, I), (J is -I, assertz(item(I, J)))).

write_facts(N, File) :-
    format(atom(File), 'growth_~d.pl', [N]),
    open(File, write, Out),
    forall(between(1, N, I), format(Out, 'fact_~d(~d, name).~n', [N, I])),
    close(Out).
