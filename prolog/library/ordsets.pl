% Sets, as lists in the standard order with no duplicates. Each operation is one pass over its sets.

:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_seteq/2, ord_memberchk/2, ord_subset/2,
            ord_add_element/3, ord_insert/3, ord_del_element/3, ord_selectchk/3, ord_disjoint/2, ord_intersect/2,
            ord_union/2, ord_union/3, ord_union/4, ord_subtract/3, ord_symdiff/3,
            ord_intersect/3, ord_intersection/2, ord_intersection/3, ord_intersection/4
          ]).

%!  is_ordset(@Term) is semidet.
%
%   Term is a proper list whose elements strictly ascend.

is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%!  list_to_ord_set(+List, -Set) is det.
%
%   Set has the elements of List.

list_to_ord_set(List, Set) :-
    sort(List, Set).

%!  ord_empty(?Set) is semidet.
%
%   Set has no elements.

ord_empty([]).

%!  ord_seteq(+Set1, +Set2) is semidet.
%
%   The sets have the same elements.

ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%!  ord_memberchk(@Element, +Set) is semidet.
%
%   Element is identical to an element of Set.

ord_memberchk(Element, Set) :-
    elements_after(Set, Element, _).

elements_after([First|Rest], Element, After) :-
    (   First @< Element
    ->  elements_after(Rest, Element, After)
    ;   First == Element,
        After = Rest
    ).

%!  ord_subset(+Subset, +Set) is semidet.
%
%   Every element of Subset is in Set.

ord_subset([], _).
ord_subset([Element|Subset], Set) :-
    elements_after(Set, Element, After),
    ord_subset(Subset, After).

%!  ord_add_element(+Set0, +Element, -Set) is det.
%!  ord_insert(+Set0, +Element, -Set) is det.
%
%   Set is Set0 with Element.

ord_add_element(Set0, Element, Set) :-
    union_with(Set0, Element, [], Set).

ord_insert(Set0, Element, Set) :-
    union_with(Set0, Element, [], Set).

%!  ord_del_element(+Set0, +Element, -Set) is det.
%
%   Set is Set0 without Element.

ord_del_element(Set0, Element, Set) :-
    ord_subtract(Set0, [Element], Set).

%!  ord_selectchk(+Element, ?Set, ?Rest) is semidet.
%
%   Element is in Set, and Rest is the other elements. One of the two sets must be given.

ord_selectchk(Element, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(Element, Set),
        ord_del_element(Set, Element, Rest)
    ;   must_be(list, Rest),
        \+ ord_memberchk(Element, Rest),
        ord_add_element(Rest, Element, Set)
    ).

%!  ord_disjoint(+Set1, +Set2) is semidet.
%
%   The sets have no element in common.

ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%!  ord_intersect(+Set1, +Set2) is semidet.
%
%   The sets have an element in common.

ord_intersect([X|Xs], Set2) :-
    Set2 = [Y|Ys],
    (   X @< Y
    ->  ord_intersect(Xs, Set2)
    ;   X == Y
    ->  true
    ;   ord_intersect(Ys, [X|Xs])
    ).

%!  ord_union(+Sets, -Union) is det.
%
%   Union has the elements of all the Sets.

ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%!  ord_union(+Set1, +Set2, -Union) is det.
%!  ord_union(+Set1, +Set2, -Union, -New) is det.
%
%   Union has the elements of both sets. New has those that are only in Set2.

ord_union([], Set, Set).
ord_union([X|Xs], Ys, Union) :-
    union_with(Ys, X, Xs, Union).

ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

union_with([], X, Xs, [X|Xs]).
union_with([Y|Ys], X, Xs, [Least|Union]) :-
    (   Y @< X
    ->  Least = Y,
        union_with(Ys, X, Xs, Union)
    ;   Least = X,
        (   X == Y
        ->  ord_union(Xs, Ys, Union)
        ;   union_with(Xs, Y, Ys, Union)
        )
    ).

%!  ord_subtract(+Set, +Unwanted, -Rest) is det.
%
%   Rest has the elements of Set that are not in Unwanted.

ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Rest) :-
    difference_with(Unwanted, X, Xs, Rest).

difference_with([], X, Xs, [X|Xs]).
difference_with([Y|Ys], X, Xs, Rest) :-
    (   X @< Y
    ->  Rest = [X|Later],
        ord_subtract(Xs, [Y|Ys], Later)
    ;   X == Y
    ->  ord_subtract(Xs, Ys, Rest)
    ;   difference_with(Ys, X, Xs, Rest)
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference) is det.
%
%   Difference has the elements that are in just one of the sets.

ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).

%!  ord_intersection(+Sets, -Common) is semidet.
%
%   Common has the elements that are in all the Sets. Fails if there are no sets.

ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%!  ord_intersection(+Set1, +Set2, -Common) is det.
%!  ord_intersection(+Set1, +Set2, -Common, -New) is det.
%!  ord_intersect(+Set1, +Set2, -Common) is det.
%
%   Common has the elements that are in both sets. New has those that are only in Set2.

ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Common) :-
    common_with(Ys, X, Xs, Common).

ord_intersection(Set1, Set2, Common, New) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, New).

ord_intersect(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

common_with([], _, _, []).
common_with([Y|Ys], X, Xs, Common) :-
    (   Y @< X
    ->  common_with(Ys, X, Xs, Common)
    ;   X == Y
    ->  Common = [X|Later],
        ord_intersection(Xs, Ys, Later)
    ;   common_with(Xs, Y, Ys, Common)
    ).
