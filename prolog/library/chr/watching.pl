% A variable in a stored constraint leads to it, so that a binding makes the constraint active again,
% and so that a rule finds the partners that share the variable.
%
% The attribute is watchers(Clock, Pairs), with a pair Kind-Bag for each declared constraint. Kind is
% kind(Number, Wake): the predicate Wake makes a suspension active. Clock is that of the store. A copy of
% the variable has a copy of Clock, and so is known not to be in any stored constraint.

:- module(chr_watching, [watch/4, unwatch/3, watchers/4]).

:- use_module(hornstrap(system/settings)).
:- use_module(suspensions).

%!  watch(+Variables, +Clock, +Kind, +Suspension) is det.
%
%   Each of Variables leads to Suspension, which is the youngest.

watch([], _, _, _).
watch([Variable|Variables], Clock, Kind, Suspension) :-
    bag_for(Variable, Clock, Kind, Bag),
    add_to_bag(Bag, Suspension, _),
    watch(Variables, Clock, Kind, Suspension).

%!  unwatch(+Term, +Clock, +Kind) is det.
%
%   A suspension that watches the variables of Term has been removed.

unwatch(Term, Clock, Kind) :-
    '$variables'(Term, Variables),
    unwatch_each(Variables, Clock, Kind).

unwatch_each([], _, _).
unwatch_each([Variable|Variables], Clock, Kind) :-
    bag_for(Variable, Clock, Kind, Bag),
    note_removal(Bag),
    (   bag_suspensions(Bag, [])
    ->  forget_kind(Variable, Clock, Kind)
    ;   true
    ),
    unwatch_each(Variables, Clock, Kind).

% A variable that is in no constraint is a plain one again.
forget_kind(Variable, Clock, Kind) :-
    pairs_of(Variable, Clock, Pairs),
    selectchk(Kind-_, Pairs, Others),
    (   Others == []
    ->  del_attr(Variable, '$chr')
    ;   put_attr(Variable, '$chr', watchers(Clock, Others))
    ).

%!  watchers(+Variable, +Clock, +Kind, -Suspensions) is det.
%
%   Suspensions has those of Kind that Variable leads to, and perhaps some that have been removed.

watchers(Variable, Clock, Kind, Suspensions) :-
    pairs_of(Variable, Clock, Pairs),
    (   bag_among(Pairs, Kind, Bag)
    ->  bag_suspensions(Bag, Suspensions)
    ;   Suspensions = []
    ).

pairs_of(Variable, Clock, Pairs) :-
    (   get_attr(Variable, '$chr', Value),
        Value = watchers(Own, Found),
        Own == Clock
    ->  Pairs = Found
    ;   Pairs = []
    ).

bag_among([Other-Found|Pairs], Kind, Bag) :-
    (   Other == Kind
    ->  Bag = Found
    ;   bag_among(Pairs, Kind, Bag)
    ).

bag_for(Variable, Clock, Kind, Bag) :-
    pairs_of(Variable, Clock, Pairs),
    (   bag_among(Pairs, Kind, Found)
    ->  Bag = Found
    ;   keysort([Kind-Bag|Pairs], Sorted),
        put_attr(Variable, '$chr', watchers(Clock, Sorted))
    ).

% The variables of the value take over the watchers. Then those wake, in the order of their
% declarations and the oldest first. When two variables are made one, the watchers of both wake.
attributes:system_unify('$chr', watchers(Clock, Pairs), Value) :-
    (   context_value(chr_stores, stores(Current, _)),
        Current == Clock
    ->  '$variables'(Value, Variables),
        maplist(take_over(Pairs, Clock), Variables),
        (   var(Value)
        ->  pairs_of(Value, Clock, Woken)
        ;   Woken = Pairs
        ),
        maplist(oldest_first, Woken, Queues),
        maplist(wake_all, Queues)
    ;   true
    ).

take_over([], _, _).
take_over([Kind-Bag|Pairs], Clock, Variable) :-
    bag_suspensions(Bag, Suspensions),
    bag_for(Variable, Clock, Kind, Own),
    merge_into_bag(Own, Suspensions),
    take_over(Pairs, Clock, Variable).

oldest_first(kind(_, Wake)-Bag, Wake-Queue) :-
    bag_suspensions(Bag, Suspensions),
    reverse(Suspensions, Queue).

wake_all(Wake-Suspensions) :-
    wake_each(Suspensions, Wake).

wake_each([], _).
wake_each([Suspension|Suspensions], Wake) :-
    (   is_alive(Suspension)
    ->  call(Wake, Suspension)
    ;   true
    ),
    wake_each(Suspensions, Wake).

% An answer shows the whole store, and not what each variable leads to.
attributes:system_goals('$chr', _, _) -->
    [].

attributes:system_links('$chr', _, []).
