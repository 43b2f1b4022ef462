% The ways in which a goal is solved when a hook, and not the definition's step, has the say: the roles
% `unification`, `control` and `engine`. A way is one of
%
%     way(Step, Items, Store)   the goal gives way to Items in Store; Step is as in step_events.pl
%     engine(Request, Goal)     whatever the engine will reply
%     clauses(Goal)             by resolution after all
%     thrown(Snapshot)          an exception

:- module(hooked_ways, [hooked_ways/5, head_ways/4, engine_ways/3, replied_ways/5]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(definition/state)).
:- use_module(hornstrap(definition/unify)).
:- use_module(engines).
:- use_module(program_goals).
:- use_module(roles).
:- use_module(unifiers).

%!  hooked_ways(+Kind, +Item, +Box, +Machine, -Ways) is det.
%
%   Ways are those for the definition's Item, whose goal is of the kind hooked(Kind) and runs in Box.

hooked_ways(equal(Left, Right), goal(Goal, _), Box, select(_, Store, _, _), Ways) :-
    unifiers(Left, Right, Store, Stores),
    maplist(way(solution(Goal, Store), [exit(Box, none)]), Stores, Ways).
hooked_ways(unequal(Left, Right), goal(Goal, Barrier), Box, select(_, Store, _, _), Ways) :-
    unifiers(Left, Right, Store, Stores),
    (   Stores == []
    ->  Ways = [way(solution(Goal, Store), [exit(Box, none)], Store)]
    ;   member(Unified, Stores),
        woken(Unified, [])
    ->  Ways = []
    ;   % Only the goals that the unification wakes can tell.
        Test = goal(struct(\+ struct(Left = Right)), Barrier, Box),
        Ways = [way(rewritten, [Test, exit(Box, none)], Store)]
    ).
hooked_ways(control(hook(Role, Extension, Hook), Module, Plain), goal(_, Barrier), Box, Machine, Ways) :-
    store(Store0, Machine, _),
    exported_term(Plain, Store0, Copy),
    run_hook(Role, Extension, call(Hook, Copy, Result)),
    imported_term(Copy-Result, Pair, Store0, Store1),
    walk(Pair, Store1, struct(Instance-Written)),
    unify(Plain, Instance, Store1, Store),
    (   Store == clash
    ->  Ways = []
    ;   closure_body(struct(const(Module):Written), [], Store, Body)
    ->  body_items(Body, Barrier, Box, Items, []),
        Ways = [way(rewritten, Items, Store)]
    ;   hook_fault(Role, Extension, gave(Result))
    ).

way(Step, Items, Store, way(Step, Items, Store)).

%!  head_ways(+Try, +Box, -Ways, -Machine) is det.
%
%   Try is a state B with a list of clauses. The definition takes its step on the first of them, but with a
%   variable for a head, and the hooks unify the real one. Ways has a way for each unifier.

head_ways(try([Place-Snapshot|Later], Goal, Resolvent, Before, Older, World0), Box, Ways, Machine) :-
    Snapshot = snapshot(Count, Clause, []),
    More is Count + 1,
    Headless = snapshot(More, struct((var(Count) :- Clause)), []),
    step(try([Place-Headless|Later], Goal, Resolvent, Before, Older, World0), Next),
    Next = select([goal(struct((Head :- Body)), Barrier), exit(_, _), _|Rest], Store, Alternatives, World),
    Machine = select(Rest, Store, Alternatives, World),
    head_unifiers(Goal, Head, Store, Stores),
    body_items(Body, Barrier, Box, Items, [exit(Box, Call)]),
    clause_call(Place, Goal, Body, Call),
    maplist(way(clause(Place, Snapshot, Goal, Before), Items), Stores, Ways).

%!  engine_ways(+Goal, +Store, -Ways) is det.
%
%   Ways begin by asking the engine to solve Goal.

engine_ways(Goal, Store, [engine(solve(Copy), Goal)]) :-
    exported_term(Goal, Store, Copy).

%!  replied_ways(+Request, +Goal, +Box, +Store, -Ways) is det.
%
%   Ways are what the engine's reply to Request comes to.

replied_ways(Request, Goal, Box, Store, Ways) :-
    occurs_check(Store, OccursCheck),
    setup_call_cleanup(swap_occurs_check(OccursCheck, _),
                       engine_reply(Request, Reply),
                       swap_occurs_check(false, _)),
    reply_ways(Reply, Goal, Box, Store, Ways).

reply_ways(no, _, _, _, []).
reply_ways(working(State), Goal, _, _, [engine(resume(State), Goal)]).
reply_ways(pass, Goal, _, _, [clauses(Goal)]).
reply_ways(exception(Ball), _, _, _, [thrown(Snapshot)]) :-
    host_snapshot(Ball, Snapshot).
reply_ways(answer(Answer), Goal, Box, Store0, Ways) :-
    imported_term(Answer, Instance, Store0, Store1),
    unify(Goal, Instance, Store1, Store),
    (   Store == clash
    ->  Ways = []
    ;   Ways = [way(solution(Goal, Store0), [exit(Box, none)], Store)]
    ).
reply_ways(answer(Answer, State), Goal, Box, Store, Ways) :-
    reply_ways(answer(Answer), Goal, Box, Store, First),
    append(First, [engine(resume(State), Goal)], Ways).
