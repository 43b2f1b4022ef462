% Predicates on lists.
%
% Stage 1 loads this file without the rest of the library, so what the translator calls here uses
% must_be/2 and its kin only on the way to an error.

:- module(lists,
          [ append/2, append/3, prefix/2, member/2, memberchk/2, nextto/3, last/2, reverse/2,
            same_length/2, proper_length/2, nth0/3, nth1/3, nth0/4, nth1/4,
            select/3, selectchk/3, select/4, selectchk/4, delete/3, permutation/2, subseq/3, flatten/2, clumped/2,
            numlist/3, sum_list/2, sumlist/2, max_list/2, min_list/2,
            max_member/2, min_member/2, max_member/3, min_member/3,
            is_set/1, list_to_set/2, subset/2, subtract/3, intersection/3, union/3
          ]).

:- use_module(pairs).

:- meta_predicate
    max_member(2, -, +),
    min_member(2, -, +).

%!  append(?Front, ?Back, ?List) is nondet.
%
%   List is the elements of Front and then those of Back.

append([], List, List).
append([Element|Front], Back, [Element|List]) :-
    append(Front, Back, List).

%!  append(+Lists, ?List) is nondet.
%
%   List is the elements of each of Lists in turn.

append(Lists, List) :-
    expect_list(Lists),
    lists_joined(Lists, List).

lists_joined([], []).
lists_joined([Front|Lists], List) :-
    append(Front, Back, List),
    lists_joined(Lists, Back).

expect_list(List) :-
    (   is_list(List)
    ->  true
    ;   must_be(list, List)
    ).

%!  prefix(?Front, ?List) is nondet.
%
%   List begins with the elements of Front.

prefix(Front, List) :-
    append(Front, _, List).

%!  member(?Element, ?List) is nondet.
%
%   Element is an element of List.

member(Element, [First|Rest]) :-
    member_from(Rest, First, Element).

% Indexing on the rest leaves no choice point at the last element.
member_from(_, Element, Element).
member_from([Next|Rest], _, Element) :-
    member_from(Rest, Next, Element).

%!  memberchk(?Element, ?List) is semidet.
%
%   Element unifies with an element of List, and with the first such. It is a type error to reach an
%   end that is no list, or to go round a cyclic list.

memberchk(Element, List) :-
    member_within(List, Element, 4096).

% The list is searched for a cycle only once, when Steps have been taken.
member_within([First|Rest], Element, Steps) :-
    !,
    (   Element = First
    ->  true
    ;   Steps > 0
    ->  Fewer is Steps - 1,
        member_within(Rest, Element, Fewer)
    ;   member_of_long(Rest, Element)
    ).
member_within(List, _, _) :-
    List \== [],
    type_error(list, List).

member_of_long(List, Element) :-
    '$skip_list'(List, Length, End),
    (   nonvar(End),
        End = [_|_]
    ->  (   member_of_cycle(List, Length, Element)
        ->  true
        ;   type_error(list, List)
        )
    ;   member_within(List, Element, Length)
    ).

member_of_cycle([First|Rest], Steps, Element) :-
    (   Element = First
    ->  true
    ;   Steps > 0,
        Fewer is Steps - 1,
        member_of_cycle(Rest, Fewer, Element)
    ).

%!  nextto(?Left, ?Right, ?List) is nondet.
%
%   Right comes directly after Left in List.

nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|List]) :-
    nextto(Left, Right, List).

%!  last(?List, ?Last) is nondet.
%
%   Last is the last element of List. A proper list leaves no choice point.

last([First|Rest], Last) :-
    last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :-
    last_from(Rest, Next, Last).

%!  reverse(?List, ?Reversed) is nondet.
%
%   Reversed has the elements of List in the opposite order. There is one answer at most if either is
%   a proper list.

reverse(List, Reversed) :-
    (   var(Reversed)
    ->  true
    ;   same_length(Reversed, List)
    ),
    reversed_onto(List, [], Reversed).

reversed_onto([], Reversed, Reversed).
reversed_onto([Element|List], Reversed0, Reversed) :-
    reversed_onto(List, [Element|Reversed0], Reversed).

%!  same_length(?Xs, ?Ys) is nondet.
%
%   The two lists are equally long.

same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%!  proper_length(@List, -Length) is semidet.
%
%   List is a proper list of Length elements.

proper_length(List, Length) :-
    '$skip_list'(List, Count, End),
    End == [],
    Length = Count.

%!  nth0(?Index, ?List, ?Element) is nondet.
%!  nth0(?Index, ?List, ?Element, ?Rest) is nondet.
%
%   Element is at Index in List, counting from 0. Rest is the other elements.

nth0(Index, List, Element) :-
    nth_from(Index, 0, List, Element).

nth0(Index, List, Element, Rest) :-
    nth_from(Index, 0, List, Element, Rest).

%!  nth1(?Index, ?List, ?Element) is nondet.
%!  nth1(?Index, ?List, ?Element, ?Rest) is nondet.
%
%   Element is at Index in List, counting from 1. Rest is the other elements.

nth1(Index, List, Element) :-
    nth_from(Index, 1, List, Element).

nth1(Index, List, Element, Rest) :-
    nth_from(Index, 1, List, Element, Rest).

nth_from(Index, Base, List, Element) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        element_after(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_element(Rest, First, Base, Index, Element)
    ;   type_error(integer, Index)
    ).

element_after(Skip, [First|Rest], Element) :-
    (   Skip =:= 0
    ->  Element = First
    ;   Skip >= 4
    ->  Rest = [_, _, _|Later],
        Fewer is Skip - 4,
        element_after(Fewer, Later, Element)
    ;   Fewer is Skip - 1,
        element_after(Fewer, Rest, Element)
    ).

indexed_element(_, Element, Index, Index, Element).
indexed_element([Next|Rest], _, Here, Index, Element) :-
    There is Here + 1,
    indexed_element(Rest, Next, There, Index, Element).

nth_from(Index, Base, List, Element, Rest) :-
    (   var(Index)
    ->  indexed_selection(List, Base, Index, Element, Rest)
    ;   must_be(nonneg, Index),
        Skip is Index - Base,
        Skip >= 0,
        selection_after(Skip, List, Element, Rest)
    ).

selection_after(Skip, [First|Others], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = First,
        Rest = Others
    ;   Rest = [First|Later],
        Fewer is Skip - 1,
        selection_after(Fewer, Others, Element, Later)
    ).

indexed_selection([Element|Rest], Index, Index, Element, Rest).
indexed_selection([First|Others], Here, Index, Element, [First|Rest]) :-
    There is Here + 1,
    indexed_selection(Others, There, Index, Element, Rest).

%!  select(?Element, ?List, ?Rest) is nondet.
%
%   Rest is List without one occurrence of Element.

select(Element, [First|Others], Rest) :-
    select_from(Others, First, Element, Rest).

select_from(Rest, Element, Element, Rest).
select_from([Next|Others], First, Element, [First|Rest]) :-
    select_from(Others, Next, Element, Rest).

%!  selectchk(?Element, ?List, ?Rest) is semidet.
%
%   Rest is List without the first element that unifies with Element.

selectchk(Element, [First|Others], Rest) :-
    (   Element = First
    ->  Rest = Others
    ;   Rest = [First|Later],
        selectchk(Element, Others, Later)
    ).

%!  select(?Old, ?Olds, ?New, ?News) is nondet.
%
%   News is Olds with New in the place of one occurrence of Old.

select(Old, [Old|List], New, [New|List]).
select(Old, [First|Olds], New, [First|News]) :-
    select(Old, Olds, New, News).

%!  selectchk(?Old, ?Olds, ?New, ?News) is semidet.
%
%   The first answer of select/4.

selectchk(Old, Olds, New, News) :-
    select(Old, Olds, New, News),
    !.

%!  delete(+List, @Unwanted, -Rest) is det.
%
%   Rest is the elements of List that do not unify with Unwanted. No variable of theirs is bound.

delete([], _, []).
delete([Element|List], Unwanted, Rest) :-
    (   \+ Element = Unwanted
    ->  Rest = [Element|Later]
    ;   Rest = Later
    ),
    delete(List, Unwanted, Later).

%!  permutation(?Xs, ?Ys) is nondet.
%
%   Ys has the elements of Xs in some order. The answers end if either is a proper list.

permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs),
    must_be(list_or_partial_list, Ys),
    same_length(Xs, Ys),
    permuted(Xs, Ys).

permuted([], []).
permuted([X|Xs], [Y|Ys]) :-
    select_from(Xs, X, Y, Rest),
    permuted(Rest, Ys).

%!  subseq(?List, ?Taken, ?Left) is nondet.
%
%   Each element of List is in either Taken or Left, in the same order.

subseq([], [], []).
subseq([Element|List], Taken, [Element|Left]) :-
    subseq(List, Taken, Left).
subseq([Element|List], [Element|Taken], Left) :-
    subseq(List, Taken, Left).

%!  flatten(+Nested, -Flat) is det.
%
%   Flat is the leaves of a list of lists of any depth. A variable is a leaf, even as a tail.

flatten(Nested, Flat) :-
    nested_leaves(Nested, Leaves, []),
    Flat = Leaves.

nested_leaves(Nested, Leaves0, Leaves) :-
    (   Nested == []
    ->  Leaves0 = Leaves
    ;   compound(Nested),
        Nested = [First|Rest]
    ->  nested_leaves(First, Leaves0, Leaves1),
        nested_leaves(Rest, Leaves1, Leaves)
    ;   Leaves0 = [Nested|Leaves]
    ).

%!  clumped(+Items, -Runs) is det.
%
%   Runs has a pair Item-Count for each run of identical Items.

clumped([], []).
clumped([Item|Items], Runs) :-
    counted_runs(Items, Item, 1, Runs).

counted_runs([], Item, Count, [Item-Count]).
counted_runs([Next|Items], Item, Count, Runs) :-
    (   Next == Item
    ->  More is Count + 1,
        counted_runs(Items, Item, More, Runs)
    ;   Runs = [Item-Count|Later],
        counted_runs(Items, Next, 1, Later)
    ).

%!  numlist(+Low, +High, -List) is semidet.
%
%   List is the integers from Low to High. Fails if High is less than Low.

numlist(Low, High, List) :-
    (   integer(Low),
        integer(High)
    ->  Low =< High,
        integers_up_to(Low, High, List)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

integers_up_to(Low, High, [Low|List]) :-
    (   Low =:= High
    ->  List = []
    ;   Next is Low + 1,
        integers_up_to(Next, High, List)
    ).

%!  sum_list(+Numbers, -Sum) is det.
%!  sumlist(+Numbers, -Sum) is det.
%
%   Sum is the sum of Numbers.

sum_list(Numbers, Sum) :-
    sum_onto(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    sum_onto(Numbers, 0, Sum).

sum_onto([], Sum, Sum).
sum_onto([Number|Numbers], Sum0, Sum) :-
    Sum1 is Sum0 + Number,
    sum_onto(Numbers, Sum1, Sum).

%!  max_list(+Numbers, -Max) is semidet.
%
%   Max is the greatest of Numbers. Fails if there are none.

max_list([Number|Numbers], Max) :-
    max_onto(Numbers, Number, Max).

max_onto([], Max, Max).
max_onto([Number|Numbers], Max0, Max) :-
    Max1 is max(Max0, Number),
    max_onto(Numbers, Max1, Max).

%!  min_list(+Numbers, -Min) is semidet.
%
%   Min is the least of Numbers. Fails if there are none.

min_list([Number|Numbers], Min) :-
    min_onto(Numbers, Number, Min).

min_onto([], Min, Min).
min_onto([Number|Numbers], Min0, Min) :-
    Min1 is min(Min0, Number),
    min_onto(Numbers, Min1, Min).

%!  max_member(-Max, +List) is semidet.
%!  max_member(:AtMost, -Max, +List) is semidet.
%
%   Max is the greatest element of List, in the standard order or by a test that is like @=</2.

max_member(Max, List) :-
    max_member(@=<, Max, List).

max_member(AtMost, Max, [First|Rest]) :-
    greatest_by(Rest, AtMost, First, Max).

greatest_by([], _, Max, Max).
greatest_by([Element|List], AtMost, Max0, Max) :-
    (   call(AtMost, Element, Max0)
    ->  greatest_by(List, AtMost, Max0, Max)
    ;   greatest_by(List, AtMost, Element, Max)
    ).

%!  min_member(-Min, +List) is semidet.
%!  min_member(:AtMost, -Min, +List) is semidet.
%
%   Min is the least element of List, in the standard order or by a test that is like @=</2.

min_member(Min, List) :-
    min_member(@=<, Min, List).

min_member(AtMost, Min, [First|Rest]) :-
    least_by(Rest, AtMost, First, Min).

least_by([], _, Min, Min).
least_by([Element|List], AtMost, Min0, Min) :-
    (   call(AtMost, Min0, Element)
    ->  least_by(List, AtMost, Min0, Min)
    ;   least_by(List, AtMost, Element, Min)
    ).

%!  is_set(@List) is semidet.
%
%   List is a proper list in which no two elements are identical.

is_set(List) :-
    proper_length(List, Length),
    sort(List, Sorted),
    length(Sorted, Length).

%!  list_to_set(+List, -Set) is det.
%
%   Set is List without each element that is identical to an earlier one.

list_to_set(List, Set) :-
    expect_list(List),
    paired_with_positions(List, 0, Pairs),
    '$sort'(Pairs, 1, false, true, Firsts),
    '$sort'(Firsts, 2, false, false, InOrder),
    pairs_keys(InOrder, Set).

paired_with_positions([], _, []).
paired_with_positions([Element|List], Position, [Element-Position|Pairs]) :-
    Next is Position + 1,
    paired_with_positions(List, Next, Pairs).

%!  subset(+Subset, +Set) is semidet.
%
%   Each element of Subset is in Set, by memberchk/2.

subset([], _).
subset([Element|Subset], Set) :-
    memberchk(Element, Set),
    subset(Subset, Set).

%!  subtract(+Set, +Unwanted, -Rest) is det.
%
%   Rest is the elements of Set that are not in Unwanted, by memberchk/2.

subtract(Set, Unwanted, Rest) :-
    absent_onto(Set, Unwanted, [], Rest).

absent_onto([], _, Tail, Tail).
absent_onto([Element|Set], Other, Tail, Absent) :-
    (   memberchk(Element, Other)
    ->  Absent = Later
    ;   Absent = [Element|Later]
    ),
    absent_onto(Set, Other, Tail, Later).

%!  intersection(+Set, +Other, -Common) is det.
%
%   Common is the elements of Set that are in Other, by memberchk/2.

intersection([], _, []).
intersection([Element|Set], Other, Common) :-
    (   memberchk(Element, Other)
    ->  Common = [Element|Later]
    ;   Common = Later
    ),
    intersection(Set, Other, Later).

%!  union(+Set, +Other, -Union) is det.
%
%   Union is the elements of Set that are not in Other, by memberchk/2, and then Other.

union(Set, Other, Union) :-
    absent_onto(Set, Other, Other, Union).
