% Applies a closure to the elements of lists.

:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, convlist/3,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7,
            include/3, exclude/3, partition/4, partition/5
          ]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?),
    maplist(6, ?, ?, ?, ?, ?, ?),
    convlist(2, +, -),
    foldl(3, ?, ?, ?),
    foldl(4, ?, ?, ?, ?),
    foldl(5, ?, ?, ?, ?, ?),
    foldl(6, ?, ?, ?, ?, ?, ?),
    scanl(3, ?, ?, ?),
    scanl(4, ?, ?, ?, ?),
    scanl(5, ?, ?, ?, ?, ?),
    scanl(6, ?, ?, ?, ?, ?, ?),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -),
    partition(2, +, -, -, -).

%!  maplist(:Goal, ?Xs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Us) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Us, ?Vs) is nondet.
%
%   Goal holds for the elements at each position of the lists.

maplist(Goal, Xs) :-
    mapped(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    mapped(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    mapped(Xs, Ys, Zs, Goal).

maplist(Goal, Xs, Ys, Zs, Ws) :-
    mapped(Xs, Ys, Zs, Ws, Goal).

maplist(Goal, Xs, Ys, Zs, Ws, Us) :-
    mapped(Xs, Ys, Zs, Ws, Us, Goal).

maplist(Goal, Xs, Ys, Zs, Ws, Us, Vs) :-
    mapped(Xs, Ys, Zs, Ws, Us, Vs, Goal).

mapped([], _).
mapped([X|Xs], Goal) :-
    call(Goal, X),
    mapped(Xs, Goal).

mapped([], [], _).
mapped([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    mapped(Xs, Ys, Goal).

mapped([], [], [], _).
mapped([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    mapped(Xs, Ys, Zs, Goal).

mapped([], [], [], [], _).
mapped([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    mapped(Xs, Ys, Zs, Ws, Goal).

mapped([], [], [], [], [], _).
mapped([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [U|Us], Goal) :-
    call(Goal, X, Y, Z, W, U),
    mapped(Xs, Ys, Zs, Ws, Us, Goal).

mapped([], [], [], [], [], [], _).
mapped([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [U|Us], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, W, U, V),
    mapped(Xs, Ys, Zs, Ws, Us, Vs, Goal).

%!  convlist(:Goal, +Xs, -Ys) is det.
%
%   As maplist/3, but leaves out each element for which Goal fails.

convlist(Goal, Xs, Ys) :-
    mapped_or_dropped(Xs, Goal, Ys).

mapped_or_dropped([], _, []).
mapped_or_dropped([X|Xs], Goal, Ys0) :-
    (   call(Goal, X, Y)
    ->  Ys0 = [Y|Ys]
    ;   Ys0 = Ys
    ),
    mapped_or_dropped(Xs, Goal, Ys).

%!  foldl(:Goal, ?Xs, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, ?State0, ?State) is nondet.
%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?State0, ?State) is nondet.
%
%   Goal takes the elements at each position in turn, and one state to the next.

foldl(Goal, Xs, State0, State) :-
    folded(Xs, Goal, State0, State).

foldl(Goal, Xs, Ys, State0, State) :-
    folded(Xs, Ys, Goal, State0, State).

foldl(Goal, Xs, Ys, Zs, State0, State) :-
    folded(Xs, Ys, Zs, Goal, State0, State).

foldl(Goal, Xs, Ys, Zs, Ws, State0, State) :-
    folded(Xs, Ys, Zs, Ws, Goal, State0, State).

folded([], _, State, State).
folded([X|Xs], Goal, State0, State) :-
    call(Goal, X, State0, State1),
    folded(Xs, Goal, State1, State).

folded([], [], _, State, State).
folded([X|Xs], [Y|Ys], Goal, State0, State) :-
    call(Goal, X, Y, State0, State1),
    folded(Xs, Ys, Goal, State1, State).

folded([], [], [], _, State, State).
folded([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, State) :-
    call(Goal, X, Y, Z, State0, State1),
    folded(Xs, Ys, Zs, Goal, State1, State).

folded([], [], [], [], _, State, State).
folded([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, State0, State) :-
    call(Goal, X, Y, Z, W, State0, State1),
    folded(Xs, Ys, Zs, Ws, Goal, State1, State).

%!  scanl(:Goal, ?Xs, ?State0, ?States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?State0, ?States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, ?State0, ?States) is nondet.
%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?State0, ?States) is nondet.
%
%   States is every state that foldl/4 and its kin go through, beginning with State0.

scanl(Goal, Xs, State0, [State0|States]) :-
    states_after(Xs, Goal, State0, States).

scanl(Goal, Xs, Ys, State0, [State0|States]) :-
    states_after(Xs, Ys, Goal, State0, States).

scanl(Goal, Xs, Ys, Zs, State0, [State0|States]) :-
    states_after(Xs, Ys, Zs, Goal, State0, States).

scanl(Goal, Xs, Ys, Zs, Ws, State0, [State0|States]) :-
    states_after(Xs, Ys, Zs, Ws, Goal, State0, States).

states_after([], _, _, []).
states_after([X|Xs], Goal, State0, [State|States]) :-
    call(Goal, X, State0, State),
    states_after(Xs, Goal, State, States).

states_after([], [], _, _, []).
states_after([X|Xs], [Y|Ys], Goal, State0, [State|States]) :-
    call(Goal, X, Y, State0, State),
    states_after(Xs, Ys, Goal, State, States).

states_after([], [], [], _, _, []).
states_after([X|Xs], [Y|Ys], [Z|Zs], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, State0, State),
    states_after(Xs, Ys, Zs, Goal, State, States).

states_after([], [], [], [], _, _, []).
states_after([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, State0, [State|States]) :-
    call(Goal, X, Y, Z, W, State0, State),
    states_after(Xs, Ys, Zs, Ws, Goal, State, States).

%!  include(:Test, +List, -Included) is det.
%
%   Included is the elements of List that pass Test.

include(Test, List, Included) :-
    partitioned(List, Test, Included, _).

%!  exclude(:Test, +List, -Excluded) is det.
%
%   Excluded is the elements of List that fail Test.

exclude(Test, List, Excluded) :-
    partitioned(List, Test, _, Excluded).

%!  partition(:Test, +List, -Included, -Excluded) is det.
%
%   Included is the elements of List that pass Test, and Excluded is the others.

partition(Test, List, Included, Excluded) :-
    partitioned(List, Test, Included, Excluded).

partitioned([], _, [], []).
partitioned([X|Xs], Test, Included0, Excluded0) :-
    (   call(Test, X)
    ->  Included0 = [X|Included],
        Excluded0 = Excluded
    ;   Included0 = Included,
        Excluded0 = [X|Excluded]
    ),
    partitioned(Xs, Test, Included, Excluded).

%!  partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%
%   Divides the elements of List by whether call(Compare, Element, Order) gives `<`, `=` or `>`.

partition(Compare, List, Less, Equal, Greater) :-
    partitioned(List, Compare, Less, Equal, Greater).

partitioned([], _, [], [], []).
partitioned([X|Xs], Compare, Less0, Equal0, Greater0) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less0 = [X|Less],
        partitioned(Xs, Compare, Less, Equal0, Greater0)
    ;   Order == (=)
    ->  Equal0 = [X|Equal],
        partitioned(Xs, Compare, Less0, Equal, Greater0)
    ;   Order == (>)
    ->  Greater0 = [X|Greater],
        partitioned(Xs, Compare, Less0, Equal0, Greater)
    ;   must_be(oneof([<, =, >]), Order)
    ).
