% Applies a closure to the elements of lists.

:- module(apply, [maplist/2, maplist/3, maplist/4, foldl/4, include/3, exclude/3, partition/4]).

:- meta_predicate
    maplist(1, ?),
    maplist(2, ?, ?),
    maplist(3, ?, ?, ?),
    foldl(3, ?, ?, ?),
    include(1, +, -),
    exclude(1, +, -),
    partition(1, +, -, -).

%!  maplist(:Goal, ?Xs) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys) is nondet.
%!  maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%
%   Goal holds for the elements at each position of the lists.

maplist(Goal, Xs) :-
    mapped(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    mapped(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    mapped(Xs, Ys, Zs, Goal).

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

%!  foldl(:Goal, ?Xs, ?State0, ?State) is nondet.
%
%   Goal takes each element in turn, and one state to the next.

foldl(Goal, Xs, State0, State) :-
    folded(Xs, Goal, State0, State).

folded([], _, State, State).
folded([X|Xs], Goal, State0, State) :-
    call(Goal, X, State0, State1),
    folded(Xs, Goal, State1, State).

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
