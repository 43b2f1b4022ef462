% Finite maps, as AVL trees in the standard order of their keys.
%
% A tree is `t`, or t(Key, Value, Height, Left, Right).

:- module(assoc, [empty_assoc/1, get_assoc/3, put_assoc/4, list_to_assoc/2, assoc_to_list/2]).

%!  empty_assoc(?Assoc) is semidet.
%
%   Assoc has no keys.

empty_assoc(t).

%!  get_assoc(+Key, +Assoc, ?Value) is semidet.
%
%   Assoc maps Key to Value.

get_assoc(Key, t(Here, Found, _, Left, Right), Value) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  get_assoc(Key, Left, Value)
    ;   Order == (>)
    ->  get_assoc(Key, Right, Value)
    ;   Value = Found
    ).

%!  put_assoc(+Key, +Assoc0, +Value, -Assoc) is det.
%
%   Assoc is Assoc0, but maps Key to Value.

put_assoc(Key, Assoc0, Value, Assoc) :-
    tree_with(Assoc0, Key, Value, Assoc).

tree_with(t, Key, Value, t(Key, Value, 1, t, t)).
tree_with(t(Here, Old, Height, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  tree_with(Left, Key, Value, NewLeft),
        balanced_tree(Here, Old, NewLeft, Right, Tree)
    ;   Order == (>)
    ->  tree_with(Right, Key, Value, NewRight),
        balanced_tree(Here, Old, Left, NewRight, Tree)
    ;   Tree = t(Here, Value, Height, Left, Right)
    ).

tree_height(t, 0).
tree_height(t(_, _, Height, _, _), Height).

tree_node(Key, Value, Left, Right, t(Key, Value, Height, Left, Right)) :-
    tree_height(Left, LeftHeight),
    tree_height(Right, RightHeight),
    Height is max(LeftHeight, RightHeight) + 1.

% The heights of Left and Right differ by two at most.
balanced_tree(Key, Value, Left, Right, Tree) :-
    tree_height(Left, LeftHeight),
    tree_height(Right, RightHeight),
    (   LeftHeight > RightHeight + 1
    ->  rotated_right(Key, Value, Left, Right, Tree)
    ;   RightHeight > LeftHeight + 1
    ->  rotated_left(Key, Value, Left, Right, Tree)
    ;   Height is max(LeftHeight, RightHeight) + 1,
        Tree = t(Key, Value, Height, Left, Right)
    ).

rotated_right(Key, Value, t(LeftKey, LeftValue, _, Outer, Inner), Right, Tree) :-
    tree_height(Outer, OuterHeight),
    tree_height(Inner, InnerHeight),
    (   OuterHeight >= InnerHeight
    ->  tree_node(Key, Value, Inner, Right, NewRight),
        tree_node(LeftKey, LeftValue, Outer, NewRight, Tree)
    ;   Inner = t(TopKey, TopValue, _, Low, High),
        tree_node(LeftKey, LeftValue, Outer, Low, NewLeft),
        tree_node(Key, Value, High, Right, NewRight),
        tree_node(TopKey, TopValue, NewLeft, NewRight, Tree)
    ).

rotated_left(Key, Value, Left, t(RightKey, RightValue, _, Inner, Outer), Tree) :-
    tree_height(Outer, OuterHeight),
    tree_height(Inner, InnerHeight),
    (   OuterHeight >= InnerHeight
    ->  tree_node(Key, Value, Left, Inner, NewLeft),
        tree_node(RightKey, RightValue, NewLeft, Outer, Tree)
    ;   Inner = t(TopKey, TopValue, _, Low, High),
        tree_node(Key, Value, Left, Low, NewLeft),
        tree_node(RightKey, RightValue, High, Outer, NewRight),
        tree_node(TopKey, TopValue, NewLeft, NewRight, Tree)
    ).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%
%   Assoc maps the keys of Pairs to their values.

list_to_assoc(Pairs, Assoc) :-
    tree_with_pairs(Pairs, t, Assoc).

tree_with_pairs([], Tree, Tree).
tree_with_pairs([Key-Value|Pairs], Tree0, Tree) :-
    tree_with(Tree0, Key, Value, Tree1),
    tree_with_pairs(Pairs, Tree1, Tree).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%
%   Pairs is the Key-Value pairs of Assoc, in the order of their keys.

assoc_to_list(Assoc, Pairs) :-
    tree_pairs(Assoc, Pairs, []).

tree_pairs(t) -->
    [].
tree_pairs(t(Key, Value, _, Left, Right)) -->
    tree_pairs(Left),
    [Key-Value],
    tree_pairs(Right).
