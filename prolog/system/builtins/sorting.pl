% Comparing and sorting terms.

:- module(sorting, [compare/3, sort/2, msort/2, sort/4, keysort/2, predsort/3]).

:- use_module(hornstrap(system/checks)).

:- meta_predicate(predsort(3, +, -)).

%!  compare(?Order, @Left, @Right) is semidet.
%
%   Order is `<`, `=` or `>`, by the standard order of terms.

compare(Order, Left, Right) :-
    (   var(Order)
    ->  '$compare'(Left, Right, Order)
    ;   need_one_of(Order, [<, =, >], order, compare/3),
        '$compare'(Left, Right, Order)
    ).

%!  sort(+List, ?Sorted) is semidet.
%
%   Sorted is List in the standard order, with duplicates removed.

sort(List, Sorted) :-
    check_lists(List, Sorted, sort/2),
    '$sort'(List, 0, false, true, Sorted).

check_lists(List, Sorted, Culprit) :-
    '$skip_list'(List, _, End),
    (   End == [],
        var(Sorted)
    ->  true
    ;   need(list, List, Culprit),
        allow(list, Sorted, Culprit)
    ).

%!  msort(+List, ?Sorted) is semidet.
%
%   Sorted is List in the standard order, with duplicates kept.

msort(List, Sorted) :-
    check_lists(List, Sorted, msort/2),
    '$sort'(List, 0, false, false, Sorted).

%!  sort(+Key, +Order, +List, ?Sorted) is semidet.
%
%   Sorts List on argument Key of each element, or with 0 on the whole. Key may also be a list of
%   argument numbers, which leads into nested terms. Order is `@<` or `@>`, which keep only the first
%   element with each key, or `@=<` or `@>=`, which keep all. The sort is stable.

sort(Key, Order, List, Sorted) :-
    need_one_of(Order, [@<, @=<, @>, @>=, <, =<, >, >=], order, sort/4),
    direction(Order, IsDescending, IsUnique),
    check_lists(List, Sorted, sort/4),
    (   Key == 0
    ->  '$sort'(List, 0, IsDescending, IsUnique, Sorted)
    ;   (   is_list(Key)
        ->  Path = Key
        ;   Path = [Key]
        ),
        maplist(check_index, Path),
        keyed(List, Path, Pairs),
        '$sort'(Pairs, 1, IsDescending, IsUnique, Ordered),
        pairs_values(Ordered, Sorted)
    ).

direction(@<, false, true).
direction(@=<, false, false).
direction(@>, true, true).
direction(@>=, true, false).
direction(<, false, true).
direction(=<, false, false).
direction(>, true, true).
direction(>=, true, false).

check_index(Index) :-
    need(natural, Index, sort/4).

keyed([], _, []).
keyed([Element|Elements], Path, [Key-Element|Pairs]) :-
    key_at(Path, Element, Key),
    keyed(Elements, Path, Pairs).

key_at([], Key, Key).
key_at([Index|Path], Term, Key) :-
    (   '$arg'(Index, Term, Argument)
    ->  key_at(Path, Argument, Key)
    ;   need(compound, Term, sort/4),
        raise(existence_error(argument, Index, Term), sort/4)
    ).

%!  keysort(+Pairs, ?Sorted) is semidet.
%
%   Sorted is the Key-Value pairs of Pairs in the order of their keys. The sort is stable.

keysort(Pairs, Sorted) :-
    check_lists(Pairs, Sorted, keysort/2),
    need_pairs(Pairs),
    allow_pairs(Sorted),
    '$sort'(Pairs, 1, false, false, Sorted).

need_pairs([]).
need_pairs([Pair|Pairs]) :-
    (   nonvar(Pair),
        Pair = _-_
    ->  need_pairs(Pairs)
    ;   need(pair, Pair, keysort/2)
    ).

allow_pairs(List) :-
    (   nonvar(List),
        List = [Pair|Pairs]
    ->  allow(pair, Pair, keysort/2),
        allow_pairs(Pairs)
    ;   true
    ).

%!  predsort(:Compare, +List, ?Sorted) is semidet.
%
%   Sorts List by call(Compare, Order, Left, Right), where Order is `<`, `>`, or `=` to drop Right.

predsort(Compare, List, Sorted) :-
    need(list, List, predsort/3),
    length(List, Length),
    (   Length =:= 0
    ->  Sorted = []
    ;   sorted_front(Length, Compare, List, _, Found)
    ->  Sorted = Found
    ).

sorted_front(Length, Compare, List, Rest, Sorted) :-
    (   Length =:= 1
    ->  List = [Only|Rest],
        Sorted = [Only]
    ;   Half is Length >> 1,
        Other is Length - Half,
        sorted_front(Half, Compare, List, Middle, Lefts),
        sorted_front(Other, Compare, Middle, Rest, Rights),
        merged(Lefts, Rights, Compare, Sorted)
    ).

merged([], Rights, _, Rights).
merged([Left|Lefts], Rights0, Compare, Merged) :-
    (   Rights0 == []
    ->  Merged = [Left|Lefts]
    ;   Rights0 = [Right|Rights],
        call(Compare, Order, Left, Right),
        merged_by(Order, Left, Lefts, Right, Rights, Compare, Merged)
    ).

merged_by(<, Left, Lefts, Right, Rights, Compare, [Left|Merged]) :-
    merged(Lefts, [Right|Rights], Compare, Merged).
merged_by(=, Left, Lefts, _, Rights, Compare, Merged) :-
    merged([Left|Lefts], Rights, Compare, Merged).
merged_by(>, Left, Lefts, Right, Rights, Compare, [Right|Merged]) :-
    merged([Left|Lefts], Rights, Compare, Merged).
