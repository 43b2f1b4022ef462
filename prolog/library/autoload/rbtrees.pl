% Finite maps, with the interface that other systems give to red-black trees. A tree here is an
% association of library(assoc), which is balanced as well.

:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4, rb_previous/4,
            rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4, rb_delete/3, rb_delete/4,
            rb_del_min/4, rb_del_max/4, rb_visit/2, rb_keys/2, rb_size/2, rb_map/2, rb_map/3, rb_partial_map/4,
            rb_fold/4, rb_clone/3, list_to_rbtree/2, ord_list_to_rbtree/2
          ]).

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_map(+, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

%!  rb_new(-Tree) is det.
%!  rb_empty(?Tree) is semidet.
%
%   Tree has no keys.

rb_new(Tree) :-
    empty_assoc(Tree).

rb_empty(Tree) :-
    empty_assoc(Tree).

%!  is_rbtree(@Term) is semidet.
%
%   Term is a well-formed tree.

is_rbtree(Term) :-
    is_assoc(Term).

%!  rb_lookup(+Key, ?Value, +Tree) is semidet.
%!  rb_in(?Key, ?Value, +Tree) is nondet.
%
%   Tree maps Key to Value. rb_in/3 gives the keys in ascending order.

rb_lookup(Key, Value, Tree) :-
    get_assoc(Key, Tree, Value).

rb_in(Key, Value, Tree) :-
    gen_assoc(Key, Tree, Value).

%!  rb_min(+Tree, -Key, -Value) is semidet.
%!  rb_max(+Tree, -Key, -Value) is semidet.
%
%   Key is the least or the greatest in Tree.

rb_min(Tree, Key, Value) :-
    min_assoc(Tree, Key, Value).

rb_max(Tree, Key, Value) :-
    max_assoc(Tree, Key, Value).

%!  rb_next(+Tree, +Key, -Next, -Value) is semidet.
%!  rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%
%   Tree has Key, and the key that follows or precedes it has Value.

rb_next(Tree, Key, Next, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, <, Key, none, Next-Value).

rb_previous(Tree, Key, Previous, Value) :-
    get_assoc(Key, Tree, _),
    nearest(Tree, >, Key, none, Previous-Value).

% Key stands in Order to the key of Pair, and to no key that is nearer.
nearest(t, _, _, Pair, Pair).
nearest(t(Here, Value, _, Left, Right), Order, Key, Best, Pair) :-
    sides(Order, Left, Right, Nearer, Farther),
    (   compare(Order, Key, Here)
    ->  nearest(Nearer, Order, Key, Here-Value, Pair)
    ;   nearest(Farther, Order, Key, Best, Pair)
    ).

sides(<, Left, Right, Left, Right).
sides(>, Left, Right, Right, Left).

%!  rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%!  rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%
%   Tree is Tree0 with Key mapped to Value. rb_insert_new/4 fails if Tree0 has Key.

rb_insert(Tree0, Key, Value, Tree) :-
    put_assoc(Key, Tree0, Value, Tree).

rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ get_assoc(Key, Tree0, _),
    put_assoc(Key, Tree0, Value, Tree).

%!  rb_update(+Tree0, +Key, ?New, -Tree) is semidet.
%!  rb_update(+Tree0, +Key, ?Old, ?New, -Tree) is semidet.
%!  rb_apply(+Tree0, +Key, :Goal, -Tree) is semidet.
%
%   Tree0 maps Key to Old, and Tree maps it to New, which for rb_apply/4 is given by call(Goal, Old, New).

rb_update(Tree0, Key, New, Tree) :-
    get_assoc(Key, Tree0, _, Tree, New).

rb_update(Tree0, Key, Old, New, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New).

rb_apply(Tree0, Key, Goal, Tree) :-
    get_assoc(Key, Tree0, Old, Tree, New),
    call(Goal, Old, New).

%!  rb_delete(+Tree0, +Key, -Tree) is semidet.
%!  rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%!  rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%!  rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%
%   Tree is Tree0 without Key, which had Value: the given key, the least, or the greatest.

rb_delete(Tree0, Key, Tree) :-
    del_assoc(Key, Tree0, _, Tree).

rb_delete(Tree0, Key, Value, Tree) :-
    del_assoc(Key, Tree0, Value, Tree).

rb_del_min(Tree0, Key, Value, Tree) :-
    del_min_assoc(Tree0, Key, Value, Tree).

rb_del_max(Tree0, Key, Value, Tree) :-
    del_max_assoc(Tree0, Key, Value, Tree).

%!  rb_visit(+Tree, -Pairs) is det.
%!  rb_keys(+Tree, -Keys) is det.
%!  rb_size(+Tree, -Count) is det.
%
%   The pairs Key-Value of Tree in ascending order, their keys, and their number.

rb_visit(Tree, Pairs) :-
    assoc_to_list(Tree, Pairs).

rb_keys(Tree, Keys) :-
    assoc_to_keys(Tree, Keys).

rb_size(Tree, Count) :-
    assoc_to_keys(Tree, Keys),
    length(Keys, Count).

%!  rb_map(+Tree, :Goal) is nondet.
%!  rb_map(+Tree0, :Goal, -Tree) is nondet.
%!  rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is nondet.
%
%   Goal holds for each value, or takes each to its value in Tree. rb_partial_map/4 changes only the
%   values of those Keys that Tree0 has.

rb_map(Tree, Goal) :-
    map_assoc(Goal, Tree).

rb_map(Tree0, Goal, Tree) :-
    map_assoc(Goal, Tree0, Tree).

rb_partial_map(Tree0, Keys, Goal, Tree) :-
    foldl(apply_if_present(Goal), Keys, Tree0, Tree).

apply_if_present(Goal, Key, Tree0, Tree) :-
    (   get_assoc(Key, Tree0, _)
    ->  rb_apply(Tree0, Key, Goal, Tree)
    ;   Tree = Tree0
    ).

%!  rb_fold(:Goal, +Tree, +State0, -State) is nondet.
%
%   Folds Goal over the pairs Key-Value of Tree, in ascending order.

rb_fold(Goal, Tree, State0, State) :-
    assoc_to_list(Tree, Pairs),
    foldl(Goal, Pairs, State0, State).

%!  rb_clone(+Tree0, -Tree, -Pairs) is det.
%
%   Tree has the keys of Tree0 with new variables as values, and Pairs are its pairs.

rb_clone(Tree0, Tree, Pairs) :-
    map_assoc(unrelated, Tree0, Tree),
    assoc_to_list(Tree, Pairs).

unrelated(_, _).

%!  list_to_rbtree(+Pairs, -Tree) is det.
%!  ord_list_to_rbtree(+Pairs, -Tree) is det.
%
%   Tree has the pairs Key-Value. Of pairs with one key, the first counts.

list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_assoc(Sorted, Tree).

ord_list_to_rbtree(Pairs, Tree) :-
    list_to_rbtree(Pairs, Tree).
