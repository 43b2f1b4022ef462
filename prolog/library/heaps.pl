% Priority queues, as pairing heaps. The least priority, in the standard order, comes out first.
%
% A heap is heap(Tree, Size). A tree is `nil`, or t(Key, Priority, Trees).

:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4, get_from_heap/4,
            min_of_heap/3, min_of_heap/5, delete_from_heap/4, merge_heaps/3, list_to_heap/2, heap_to_list/2
          ]).

%!  empty_heap(?Heap) is semidet.
%
%   Heap has no entries.

empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%
%   The only entry of Heap is Key, with Priority.

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  is_heap(@Term) is semidet.
%
%   Term is a heap, with its priorities in order and its size right.

is_heap(Term) :-
    subsumes_term(heap(_, _), Term),
    acyclic_term(Term),
    Term = heap(Tree, Size),
    (   Tree == nil
    ->  Size == 0
    ;   nonvar(Tree),
        Tree = t(_, Least, _),
        counted_above(Least, Tree, 0, Count),
        Size == Count
    ).

counted_above(Least, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Trees),
    Least @=< Priority,
    is_list(Trees),
    Count1 is Count0 + 1,
    foldl(counted_above(Priority), Trees, Count1, Count).

%!  heap_size(+Heap, -Size) is det.
%
%   Heap has Size entries.

heap_size(heap(_, Size), Size).

%!  add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%
%   Heap is Heap0 with one more entry. Takes constant time.

add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    melded(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

melded(Left, Right, Tree) :-
    (   Left == nil
    ->  Tree = Right
    ;   Right == nil
    ->  Tree = Left
    ;   Left = t(LeftKey, LeftPriority, LeftTrees),
        Right = t(RightKey, RightPriority, RightTrees),
        (   LeftPriority @< RightPriority
        ->  Tree = t(LeftKey, LeftPriority, [Right|LeftTrees])
        ;   Tree = t(RightKey, RightPriority, [Left|RightTrees])
        )
    ).

%!  get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%
%   Key has the least Priority in Heap0, and Heap has the other entries. Takes amortised logarithmic time.

get_from_heap(heap(t(Key, Priority, Trees), Size0), Priority, Key, heap(Tree, Size)) :-
    melded_in_pairs(Trees, Tree),
    Size is Size0 - 1.

melded_in_pairs([], nil).
melded_in_pairs([First|Trees], Tree) :-
    (   Trees == []
    ->  Tree = First
    ;   Trees = [Second|Later],
        melded(First, Second, Pair),
        melded_in_pairs(Later, Others),
        melded(Pair, Others, Tree)
    ).

%!  min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%!  min_of_heap(+Heap, ?Priority, ?Key, ?NextPriority, ?NextKey) is semidet.
%
%   Key has the least Priority in Heap, and NextKey would come out after it.

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority, Key, NextPriority, NextKey) :-
    get_from_heap(Heap, Priority, Key, Rest),
    min_of_heap(Rest, NextPriority, NextKey).

%!  delete_from_heap(+Heap0, ?Priority, +Key, -Heap) is semidet.
%
%   Heap is Heap0 without its first entry that unifies with Key and Priority.

delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Heap1),
    (   Least-First = Priority-Key
    ->  Heap = Heap1
    ;   delete_from_heap(Heap1, Priority, Key, Heap2),
        add_to_heap(Heap2, Least, First, Heap)
    ).

%!  merge_heaps(+Heap1, +Heap2, -Heap) is det.
%
%   Heap has the entries of both heaps.

merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    melded(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

%!  list_to_heap(+Pairs, -Heap) is det.
%
%   Heap has an entry for each Priority-Key of Pairs.

list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    foldl(with_pair, Pairs, heap(nil, 0), Heap).

with_pair(Priority-Key, Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap).

%!  heap_to_list(+Heap, -Pairs) is det.
%
%   Pairs is the entries of Heap as Priority-Key, in the order in which they come out.

heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Later],
        heap_to_list(Rest, Later)
    ;   Pairs = []
    ).
