% Specialises the definition of Prolog to two programs, and prints how much faster it then runs them.
%
%     hornstrap run tests/bench/specialised_definition.pl -g main

:- use_module(hornstrap(specialiser/specialiser), [specialised/4]).
:- use_module(hornstrap(system/specialising/loaded_program), [predicate_kind/2]).
:- ensure_loaded('../../prolog/examples/family').

reversed([], []).
reversed([X|Xs], Reversed) :- reversed(Xs, Front), joined(Front, [X], Reversed).
joined([], Ys, Ys).
joined([X|Xs], Ys, [X|Zs]) :- joined(Xs, Ys, Zs).

main :-
    numlist(1, 30, List),
    compared(naive_reverse, reversed(_, _), reversed(List, _), 30),
    compared(family, ancestor(_, _), ancestor(_, _), 600).

% The definition is part of the system, whose predicates are not unfolded as a rule.
kind(Name/Arity, Kind) :-
    (   member(Module, [queries, resolution, state, unify, store, terms, world, snapshots]),
        atomic_list_concat([$, Module, :], Prefix),
        sub_atom(Name, 0, _, _, Prefix)
    ->  Kind = static
    ;   predicate_kind(Name/Arity, Kind)
    ).

compared(Name, Goal, Instance, Times) :-
    term_variables(Goal, Variables),
    Head =.. [Name|Variables],
    specialised(kind, [wish(Head, '$resolution:by_definition'(Goal), [])], [prefix(Name)], Residuals),
    findall(Clause, ( member(residual(_, Clauses, _, _), Residuals), member(Clause, Clauses) ), Program),
    forall(member((Own :- Body), Program), '$assert'(Own, Body, false, static, _)),
    Goal = Instance,
    findall(Goal, '$resolution:by_definition'(Goal), Answers),
    findall(Goal, Head, Answers),
    cost(Times, '$resolution:by_definition'(Goal), Before),
    cost(Times, Head, After),
    length(Program, Count),
    Before = Seconds0-Inferences0,
    After = Seconds-Inferences,
    format('~w: ~D clauses, ~2f times as fast, ~2f times fewer inferences~n',
           [Name, Count, Seconds0 / Seconds, Inferences0 / Inferences]).

cost(Times, Goal, Seconds-Inferences) :-
    statistics(inferences, First),
    statistics(cputime, Start),
    forall(between(1, Times, _), forall(Goal, true)),
    statistics(cputime, End),
    statistics(inferences, Last),
    Seconds is End - Start,
    Inferences is Last - First.
