% Goals that wait for bindings: freeze/2, when/2 and dif/2.
%
% A constraint that several variables share holds an unbound flag, and binding the flag retires
% it everywhere at once.

:- module(coroutines, [freeze/2, frozen/2, when/2, dif/2, unifiable/3, (?=)/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/control/program_marks)).

:- meta_predicate
    freeze(?, 0),
    when(?, 0).

attributes:system_unify('$freeze', Goals, Other) :-
    (   var(Other)
    ->  add_frozen(Other, Goals)
    ;   thaw(Goals)
    ).
attributes:system_unify('$when', Watches, _) :-
    reverse(Watches, InOrder),
    maplist(wake_when, InOrder).
attributes:system_unify('$dif', Watches, Other) :-
    wake_difs(Watches, Other).

attributes:system_goals('$freeze', Frozen, Variable, Goals, Rest) :-
    frozen_goals(Frozen, Variable, Goals, Rest).
attributes:system_goals('$when', Watches, _, Goals, Rest) :-
    reverse(Watches, InOrder),
    foldl(when_goal, InOrder, Goals, Rest).
attributes:system_goals('$dif', Watches, _, Goals, Rest) :-
    reverse(Watches, InOrder),
    foldl(dif_goal, InOrder, Goals, Rest).

attributes:system_links('$when', Watches, Live) :-
    exclude(is_stale, Watches, Live).
attributes:system_links('$dif', Watches, Live) :-
    exclude(is_stale, Watches, Live).

%!  freeze(?Variable, :Goal) is nondet.
%
%   Calls Goal as soon as Variable is bound to a term that is not a variable.

freeze(Variable, Goal) :-
    (   var(Variable)
    ->  add_frozen(Variable, goal(Goal))
    ;   call(Goal)
    ).

add_frozen(Variable, Goals) :-
    (   get_attr(Variable, '$freeze', Earlier)
    ->  put_attr(Variable, '$freeze', both(Earlier, Goals))
    ;   put_attr(Variable, '$freeze', Goals)
    ).

thaw(goal(Goal)) :-
    call(Goal).
thaw(both(First, Second)) :-
    thaw(First),
    thaw(Second).

frozen_goals(goal(Marked), Variable) -->
    { unmarked_goal(Marked, Goal) },
    [freeze(Variable, Goal)].
frozen_goals(both(First, Second), Variable) -->
    frozen_goals(First, Variable),
    frozen_goals(Second, Variable).

%!  frozen(@Term, -Goal) is det.
%
%   Goal is the conjunction of the goals that wait on the variables of Term, or `true`.

frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    maplist(restore_variable, Copies, Variables),
    conjunction(Goals, Goal).

restore_variable(Copy, Variable) :-
    (   var(Copy)
    ->  Copy = Variable
    ;   true
    ).

conjunction([], true).
conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%!  when(+Condition, :Goal) is nondet.
%
%   Calls Goal as soon as Condition holds. Condition is nonvar(X), ground(X), ?=(X, Y), or a
%   conjunction or disjunction of conditions.

when(Condition, Goal) :-
    need_condition(Condition),
    await(Condition, Goal).

need_condition(Condition) :-
    need(nonvar, Condition, when/2),
    (   (   Condition = nonvar(_)
        ;   Condition = ground(_)
        ;   Condition = ?=(_, _)
        )
    ->  true
    ;   (   Condition = (Left, Right)
        ;   Condition = (Left ; Right)
        ),
        acyclic_term(Condition)
    ->  need_condition(Left),
        need_condition(Right)
    ;   raise(domain_error(when_condition, Condition), when/2)
    ).

await(Condition, Goal) :-
    (   unmet(Condition, Remaining, Variables, [])
    ->  maplist(add_watch('$when', when(_Stale, Remaining, Goal)), Variables)
    ;   call(Goal)
    ).

% Condition does not hold yet, and comes down to Remaining. It cannot hold before one of the
% variables that the rule describes is bound.
unmet(nonvar(Term), nonvar(Term)) -->
    { var(Term) },
    [Term].
unmet(ground(Term), ground(Term)) -->
    { '$variables'(Term, [Variable|_]) },
    [Variable].
unmet(?=(Left, Right), ?=(Left, Right), Variables, Rest) :-
    unifiable(Left, Right, Unifier),
    '$variables'(Unifier, [Variable|Others]),
    append([Variable|Others], Rest, Variables).
unmet((Left, Right), Remaining) -->
    (   unmet(Left, First)
    ->  { Remaining = (First, Right) }
    ;   unmet(Right, Remaining)
    ).
unmet((Left ; Right), (First ; Second)) -->
    unmet(Left, First),
    unmet(Right, Second).

add_watch(Name, Watch, Variable) :-
    (   get_attr(Variable, Name, Watches0)
    ->  without_stale(Watches0, Watches),
        put_attr(Variable, Name, [Watch|Watches])
    ;   put_attr(Variable, Name, [Watch])
    ).

without_stale([], []).
without_stale([Watch|Watches], Live) :-
    (   is_stale(Watch)
    ->  without_stale(Watches, Live)
    ;   Live = [Watch|Watches]
    ).

is_stale(Watch) :-
    '$arg'(1, Watch, Flag),
    nonvar(Flag).

wake_when(when(Stale, Condition, Goal)) :-
    (   var(Stale)
    ->  Stale = true,
        await(Condition, Goal)
    ;   true
    ).

when_goal(when(Stale, Condition, Marked)) -->
    { unmarked_goal(Marked, Goal) },
    (   { var(Stale) }
    ->  { Stale = true },
        [when(Condition, Goal)]
    ;   []
    ).

%!  dif(?Left, ?Right) is semidet.
%
%   Left and Right are different terms. If that is not yet known, any later unification that
%   would make them identical fails.

% The terms are identical only when every equation of their unifier is, so watching one is enough:
% watch(Stale, Equations, Dif). The other variables hold Dif only so that answers show it.
dif(Left, Right) :-
    (   unifiable(Left, Right, Unifier)
    ->  Unifier = [_|Later],
        Dif = dif(_Done, Left, Right),
        watch_first(Unifier, Dif),
        '$variables'(Later, Others),
        maplist(add_watch('$dif', Dif), Others)
    ;   true
    ).

watch_first(Equations, Dif) :-
    Equations = [Variable = Value|_],
    Watch = watch(_Stale, Equations, Dif),
    add_watch('$dif', Watch, Variable),
    (   var(Value)
    ->  add_watch('$dif', Watch, Value)
    ;   true
    ).

wake_difs([], _).
wake_difs([Watch|Watches], Other) :-
    wake_dif(Watch, Other),
    wake_difs(Watches, Other).

wake_dif(watch(Stale, Equations, Dif), _) :-
    (   var(Stale)
    ->  Stale = true,
        one_differs(Equations, Dif)
    ;   true
    ).
wake_dif(dif(Done, Left, Right), Other) :-
    (   var(Done),
        var(Other)
    ->  add_watch('$dif', dif(Done, Left, Right), Other)
    ;   true
    ).

one_differs([Left = Right|Equations], Dif) :-
    (   unifiable(Left, Right, Unifier)
    ->  (   Unifier == []
        ->  one_differs(Equations, Dif)
        ;   append(Unifier, Equations, Remaining),
            watch_first(Remaining, Dif)
        )
    ;   Dif = dif(true, _, _)
    ).

dif_goal(watch(_, _, Dif)) -->
    dif_goal(Dif).
dif_goal(dif(Done, Left, Right)) -->
    (   { var(Done),
          unifiable(Left, Right, Unifier)
        }
    ->  { Done = true },
        (   { compound(Left),
              compound(Right),
              Unifier = [Variable = Value]
            }
        ->  [dif(Variable, Value)]
        ;   [dif(Left, Right)]
        )
    ;   []
    ).

%!  unifiable(@Left, @Right, -Unifier) is semidet.
%
%   Left and Right unify, by the list of equations Variable = Value. Nothing is bound, and no
%   constraint is consulted.

unifiable(Left, Right, Unifier) :-
    (   Left == Right
    ->  Unifier = []
    ;   var(Left),
        \+ compound(Right)
    ->  Unifier = [Left = Right]
    ;   var(Right),
        atomic(Left)
    ->  Unifier = [Right = Left]
    ;   '$variables'(Left-Right, Variables),
        '$copy'(t(Variables, Left, Right), t(Values, Same, Same)),
        '$copy'(Values, Marks),
        equations(Variables, Values, Marks, Equations),
        Unifier = Equations
    ).

% Of the variables that share a free value, the first stands for it, and marks it as taken.
equations([], [], [], []).
equations([Variable|Variables], [Value|Values], [Mark|Marks], Equations) :-
    (   var(Mark)
    ->  Mark = taken,
        Value = Variable,
        Equations = Others
    ;   Equations = [Variable = Value|Others]
    ),
    equations(Variables, Values, Marks, Others).

%!  ?=(@Left, @Right) is semidet.
%
%   Left and Right are identical or cannot unify, so no binding can change how they compare.

?=(Left, Right) :-
    \+ unifiable(Left, Right, [_|_]).
