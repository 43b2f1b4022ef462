% The usual way to run a program under the hooks `unification`, `control` and `clause_order`: an interpreter in the
% vanilla style, which lets the kernel unify and backtrack wherever no hook has a say. The hooks' meaning is
% hooked_step.pl, and `verify --with` compares the two.
%
% hot_predicates.pl specialises by_clauses/2 to each predicate that is called often. All of this file is then
% unfolded, known/1 is asked ahead of time, and any other goal stays as it is.

:- module(short_interpreter,
          [by_clauses/2, by_stored_clauses/2, solve_scope/1, items//3, control_plan/4, interpreter_annotation/1]).

:- use_module(hornstrap(extending/roles)).
:- use_module(goal_plans).
:- use_module(hooked_unification).
:- use_module(stored_resolution).

:- meta_predicate
    annotated(?, 0, -),
    marked(+, 0).

%!  solve_scope(+Scope) is nondet.
%
%   Solves the plan of Scope. A cut in it goes no further.

solve_scope(scope(Plan, false)) :-
    solve(Plan, none).
solve_scope(scope(Plan, true)) :-
    '$choice'(Barrier),
    solve(Plan, Barrier).

% A cut in the plan removes the choice points above the height Barrier.
solve(true, _).
solve(and(First, Second), Barrier) :-
    solve(First, Barrier),
    solve(Second, Barrier).
solve(goal(Goal, Kind, _), Barrier) :-
    solve_goal(Kind, Goal, Barrier).

solve_goal(cut, _, Barrier) :-
    '$cut'(Barrier).
solve_goal(or(Either, Or), _, Barrier) :-
    (   solve(Either, Barrier)
    ;   solve(Or, Barrier)
    ).
solve_goal(if(If, Then, Else), _, Barrier) :-
    (   solve_scope(If)
    ->  solve(Then, Barrier)
    ;   solve(Else, Barrier)
    ).
solve_goal(soft(If, Then, Else), _, Barrier) :-
    (   solve_scope(If)
    *-> solve(Then, Barrier)
    ;   solve(Else, Barrier)
    ).
solve_goal(not(Scope), _, _) :-
    \+ solve_scope(Scope).
solve_goal(call(Scope), _, _) :-
    solve_scope(Scope).
solve_goal(equal(Left, Right), _, _) :-
    equations([Left = Right]).
solve_goal(unequal(Left, Right), _, _) :-
    \+ hooked_unify(Left, Right).
solve_goal(control(Hook, Module, Own), _, Barrier) :-
    control_plan(Hook, Module, Own, Plan),
    solve(Plan, Barrier).
solve_goal(program(_, Entry), _, _) :-
    call(Entry).
solve_goal(library(Call), _, _) :-
    call(Call).
solve_goal(hidden(Call), _, _) :-
    call(Call).
solve_goal(late, Goal, Barrier) :-
    present_kind(Goal, Kind),
    solve_goal(Kind, Goal, Barrier).
solve_goal(at(Marker, Kind), Goal, Barrier) :-
    marked(Marker, solve_goal(Kind, Goal, Barrier)).

marked(Marker, Goal) :-
    call(Marker, Goal).

equations([]).
equations([Left = Right|Equations]) :-
    (   var(Left)
    ->  Left = Right
    ;   var(Right)
    ->  Left = Right
    ;   hooked_unify(Left, Right)
    ),
    equations(Equations).

%!  control_plan(+Hook, +Module, +Goal, -Plan) is det.
%
%   Plan is that of the body into which a `control` hook turns Goal.

control_plan(hook(Role, Extension, Hook), Module, Goal, Plan) :-
    run_hook(Role, Extension, call(Hook, Goal, Body)),
    (   closure_plan(Module:Body, [], scope(Found, _))
    ->  Plan = Found
    ;   hook_fault(Role, Extension, gave(Body))
    ).

%!  by_stored_clauses(+Use, +Goal) is nondet.
%!  by_clauses(+Use, +Goal) is nondet.
%
%   Resolves Goal with each clause of its predicate, and does with the body as Use says: see entry_points.pl.
%   The second is for a static predicate, and lets the kernel's index choose among the clauses.

by_stored_clauses(solve, Goal) :-
    '$choice'(Barrier),
    stored_resolvent(Goal, _, Plan),
    solve(Plan, Barrier).
by_stored_clauses(give(Ordinal, Barrier, Cuts, Items, Later), Goal) :-
    stored_resolvent(Goal, Ordinal, Plan),
    items(Plan, Barrier, Cuts, Items, Later).

by_clauses(Use, Goal) :-
    known(predicate(Goal, Use, Suspects, Ordered, Cuts)),
    (   has_hooked_shape(Suspects)
    ->  by_stored_clauses(Use, Goal)
    ;   barrier(Cuts, Barrier),
        wanted_ordinal(Ordered, Goal, Ordinal),
        known(clause(Goal, Ordinal, Equations, Plan)),
        equations(Equations),
        used(Use, Ordinal, Plan, Barrier)
    ).

has_hooked_shape([Argument-Shape|_]) :-
    nonvar(Argument),
    Argument = Shape.
has_hooked_shape([_|Suspects]) :-
    has_hooked_shape(Suspects).

barrier(false, none).
barrier(true, Barrier) :-
    '$choice'(Barrier).

wanted_ordinal(false, _, _).
wanted_ordinal(true, Goal, Ordinal) :-
    chosen_ordinal(Goal, Ordinal).

used(solve, _, Plan, Barrier) :-
    solve(Plan, Barrier).
used(give(Ordinal, Barrier, Cuts, Items, Later), Ordinal, Plan, _) :-
    items(Plan, Barrier, Cuts, Items, Later).

%!  items(+Plan, ?Barrier, -Cuts)// is det.
%
%   The goals of Plan, as items of short_resolvents.pl. Cuts is bound to `true` if one has a cut.

items(true, _, _) -->
    [].
items(and(First, Second), Barrier, Cuts) -->
    items(First, Barrier, Cuts),
    items(Second, Barrier, Cuts).
items(goal(Goal, Kind, Own), Barrier, Cuts) -->
    (   { Own == true }
    ->  { Cuts = true },
        [item(Goal, Kind, Barrier)]
    ;   [item(Goal, Kind, none)]
    ).

% What depends only on the predicate of Goal and on the hooks. Suspects has Argument-Shape for each argument
% that a head looks into and each functor with a hook.
known(predicate(Goal, Use, Suspects, Ordered, Cuts)) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    hooked_shapes(Shapes),
    findall(Index-Shape, ( between(1, Arity, Index), member(Shape, Shapes), is_matched(Head, Index) ), Pairs),
    maplist(suspect(Goal), Pairs, Suspects),
    truth(hook(clause_order, _, _), Ordered),
    truth(( Use == solve, known(clause(Head, _, _, Plan)), plan_cuts(Plan, true) ), Cuts).
known(clause(Goal, Ordinal, Equations, Plan)) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    '$clause'(Head, Body, Ordinal),
    clause_plan(hot, Head, Ordinal, Body, Plan),
    (   hook(unification(_), _, _)
    ->  shallow_head(Head, Goal, Equations)
    ;   Goal-Equations = Head-[]
    ).

is_matched(Head, Index) :-
    \+ \+ ( '$clause'(Head, _, _), arg(Index, Head, Argument), nonvar(Argument) ).

suspect(Goal, Index-Shape, Argument-Shape) :-
    arg(Index, Goal, Argument).

:- meta_predicate(truth(0, -)).

truth(Goal, Truth) :-
    (   \+ Goal
    ->  Truth = false
    ;   Truth = true
    ).

%!  interpreter_annotation(-Annotation) is multi.
%
%   Annotation tells the specialiser what to do with the calls of one predicate of this file.

interpreter_annotation(Annotation) :-
    (   annotated(evaluate, known(_), Annotation)
    ;   annotated(unfold, by_clauses(_, _), Annotation)
    ;   annotated(unfold, solve_scope(functor), Annotation)
    ;   annotated(unfold, solve(functor, _), Annotation)
    ;   annotated(unfold, solve_goal(functor, _, _), Annotation)
    ;   annotated(unfold, equations(functor), Annotation)
    ;   annotated(unfold, has_hooked_shape(functor), Annotation)
    ;   annotated(unfold, barrier(functor, _), Annotation)
    ;   annotated(unfold, wanted_ordinal(functor, _, _), Annotation)
    ;   annotated(unfold, used(functor, _, _, _), Annotation)
    ;   annotated(unfold, items(functor, _, _, _, _), Annotation)
    ).

annotated(Action, Call, Annotation) :-
    Annotation =.. [Action, Call].
