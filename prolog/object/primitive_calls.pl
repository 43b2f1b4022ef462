% Runs any primitive that leaves the search itself alone, on a goal that is a plain term.

:- module(primitive_calls, [primitive_call/6]).

:- use_module(hornstrap(base/host)).
:- use_module(calculation).
:- use_module(clock).
:- use_module(comparisons).
:- use_module(devices).
:- use_module(primitives).
:- use_module(snapshots).
:- use_module(store).
:- use_module(terms).
:- use_module(world).

%!  primitive_call(+Goal, +Store0, -Store, +World0, -World, -Outcome) is det.
%
%   Outcome is Results = Outputs, if Goal holds once those two terms are unified; `no`; or error(Ball).

primitive_call(Goal, Store0, Store, World0, World, Outcome) :-
    term_parts(Goal, Name, Arguments),
    (   world_primitive(Name, Count, _)
    ->  split_arguments(Count, Arguments, Inputs, Results),
        world_outcome(Name, Inputs, Store0, Found, World0, World),
        pass_on_hold(Name, World)
    ;   World = World0,
        worldless(Name, Arguments, Store0, Results, Found)
    ),
    equation(Found, Results, Store0, Store, Outcome).

% The program may be an interpreter with cursors into the clause store.
pass_on_hold(Name, world(_, Clock)) :-
    (   Name == '$hold'
    ->  swap_hold(_, Generation, Clock, _),
        hold_clauses(Generation)
    ;   true
    ).

worldless(Name, Arguments, Store0, Results, Outcome) :-
    (   term_verdict(Name, Arguments, Store0, Verdict)
    ->  Results = [],
        verdict_outcome(Verdict, Store0, Outcome)
    ;   Name == (is)
    ->  Arguments = [Result, Expression],
        Results = [Result],
        term_evaluation(Expression, Store0, Outcome)
    ;   term_primitive(Name, Count, _)
    ->  split_arguments(Count, Arguments, Inputs, Results),
        primitive_outcome(Name, Inputs, Store0, Outcome)
    ;   device_primitive(Name, Count, OutputCount)
    ->  split_arguments(Count, Arguments, Inputs, Results),
        device_outcome(Name, Inputs, OutputCount, Store0, Outcome)
    ;   Name == '$occurs_check'
    ->  Arguments = [Wanted|Results],
        swapped_occurs_check(Wanted, Old, Store0, Store),
        Outcome = yes([const(Old)], Store)
    ;   % '$clause'/3 comes here only if its head is not callable.
        Name == '$clause',
        Arguments = [Head|Results],
        wrong_type(callable, Head, Store0, Outcome)
    ).

verdict_outcome(true, Store, yes([], Store)).
verdict_outcome(false, _, no).
verdict_outcome(error(Snapshot), _, error(Snapshot)).

equation(yes(Outputs, Store), Results, _, Store, Left = Right) :-
    (   Results = [Left]
    ->  Outputs = [Right]
    ;   parts_term(results, Results, Left),
        parts_term(results, Outputs, Right)
    ).
equation(no, _, Store, Store, no).
equation(error(Snapshot), _, Store0, Store, error(Ball)) :-
    renamed_apart(Snapshot, Ball, Store0, Store).
