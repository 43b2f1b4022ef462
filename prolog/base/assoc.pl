% Finite maps, as AVL trees in the standard order of their keys.
%
% A tree is `t`, or t(Key, Value, Height, Left, Right).

:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, gen_assoc/3, put_assoc/4,
            del_assoc/4, del_min_assoc/4, del_max_assoc/4, min_assoc/3, max_assoc/3, map_assoc/2, map_assoc/3,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2
          ]).

:- use_module(pairs).

:- meta_predicate
    map_assoc(1, +),
    map_assoc(2, +, ?).

%!  empty_assoc(?Assoc) is semidet.
%
%   Assoc has no keys.

empty_assoc(t).

%!  get_assoc(+Key, +Assoc, ?Value) is semidet.
%
%   Assoc maps Key to Value.

get_assoc(Key, Assoc, Value) :-
    (   compound(Assoc),
        Assoc = t(_, _, _, _, _)
    ->  tree_value(Assoc, Key, Value)
    ;   expect_tree(Assoc),
        fail
    ).

tree_value(t(Here, Found, _, Left, Right), Key, Value) :-
    '$compare'(Key, Here, Order),
    (   Order == (<)
    ->  tree_value(Left, Key, Value)
    ;   Order == (>)
    ->  tree_value(Right, Key, Value)
    ;   Value = Found
    ).

% Looks at the root only.
expect_tree(Assoc) :-
    (   var(Assoc)
    ->  instantiation_error(Assoc)
    ;   tree_height(Assoc, _)
    ->  true
    ;   type_error(assoc, Assoc)
    ).

%!  get_assoc(+Key, +Assoc0, ?Old, -Assoc, ?New) is semidet.
%
%   Assoc0 maps Key to Old, and Assoc is the same but maps it to New.

get_assoc(Key, Assoc0, Old, Assoc, New) :-
    get_assoc(Key, Assoc0, Old),
    tree_with(Assoc0, Key, New, Assoc).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%
%   Assoc maps Key to Value. The keys come in ascending order.

gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   expect_tree(Assoc),
        tree_entry(Assoc, Key, Value)
    ).

tree_entry(t(Here, Found, _, Left, Right), Key, Value) :-
    (   tree_entry(Left, Key, Value)
    ;   Key = Here,
        Value = Found
    ;   tree_entry(Right, Key, Value)
    ).

%!  put_assoc(+Key, +Assoc0, +Value, -Assoc) is det.
%
%   Assoc is Assoc0, but maps Key to Value.

put_assoc(Key, Assoc0, Value, Assoc) :-
    expect_tree(Assoc0),
    tree_with(Assoc0, Key, Value, Assoc).

tree_with(t, Key, Value, t(Key, Value, 1, t, t)).
tree_with(t(Here, Old, Height, Left, Right), Key, Value, Tree) :-
    '$compare'(Key, Here, Order),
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

%!  del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%
%   Assoc0 maps Key to Value, and Assoc is Assoc0 without Key.

del_assoc(Key, Assoc0, Value, Assoc) :-
    expect_tree(Assoc0),
    tree_without(Assoc0, Key, Value, Assoc).

tree_without(t(Here, Found, _, Left, Right), Key, Value, Tree) :-
    '$compare'(Key, Here, Order),
    (   Order == (<)
    ->  tree_without(Left, Key, Value, NewLeft),
        balanced_tree(Here, Found, NewLeft, Right, Tree)
    ;   Order == (>)
    ->  tree_without(Right, Key, Value, NewRight),
        balanced_tree(Here, Found, Left, NewRight, Tree)
    ;   Value = Found,
        (   Right == t
        ->  Tree = Left
        ;   del_min_assoc(Right, NextKey, NextValue, NewRight),
            balanced_tree(NextKey, NextValue, Left, NewRight, Tree)
        )
    ).

%!  del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%
%   Key is the least key of Assoc0, with Value, and Assoc is Assoc0 without it.

del_min_assoc(Assoc0, Key, Value, Assoc) :-
    expect_tree(Assoc0),
    Assoc0 = t(Here, Found, _, Left, Right),
    (   Left == t
    ->  Key = Here,
        Value = Found,
        Assoc = Right
    ;   del_min_assoc(Left, Key, Value, NewLeft),
        balanced_tree(Here, Found, NewLeft, Right, Assoc)
    ).

%!  del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%
%   Key is the greatest key of Assoc0, with Value, and Assoc is Assoc0 without it.

del_max_assoc(Assoc0, Key, Value, Assoc) :-
    max_assoc(Assoc0, Key, Value),
    tree_without(Assoc0, Key, _, Assoc).

%!  min_assoc(+Assoc, ?Key, ?Value) is semidet.
%
%   Key is the least key of Assoc, and has Value.

min_assoc(Assoc, Key, Value) :-
    expect_tree(Assoc),
    Assoc = t(Here, Found, _, Left, _),
    (   Left == t
    ->  Key = Here,
        Value = Found
    ;   min_assoc(Left, Key, Value)
    ).

%!  max_assoc(+Assoc, ?Key, ?Value) is semidet.
%
%   Key is the greatest key of Assoc, and has Value.

max_assoc(Assoc, Key, Value) :-
    expect_tree(Assoc),
    Assoc = t(Here, Found, _, _, Right),
    (   Right == t
    ->  Key = Here,
        Value = Found
    ;   max_assoc(Right, Key, Value)
    ).

%!  map_assoc(:Goal, +Assoc) is nondet.
%!  map_assoc(:Goal, +Assoc0, ?Assoc) is nondet.
%
%   Goal holds for each value, in the order of the keys. With two trees, it relates the values that
%   they have for each key.

map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(Goal, Assoc0, Assoc) :-
    expect_tree(Assoc0),
    tree_mapped(Assoc0, Goal, Assoc).

tree_mapped(t, _, t).
tree_mapped(t(Key, Value0, Height, Left0, Right0), Goal, t(Key, Value, Height, Left, Right)) :-
    tree_mapped(Left0, Goal, Left),
    call(Goal, Value0, Value),
    tree_mapped(Right0, Goal, Right).

%!  is_assoc(@Term) is semidet.
%
%   Term is a balanced tree whose keys are in order.

is_assoc(Term) :-
    acyclic_term(Term),
    sound_tree(Term, _),
    assoc_to_list(Term, Pairs),
    keys_ascend(Pairs).

sound_tree(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   compound(Tree),
        Tree = t(_, _, Height, Left, Right),
        integer(Height),
        sound_tree(Left, LeftHeight),
        sound_tree(Right, RightHeight),
        abs(LeftHeight - RightHeight) =< 1,
        Height =:= max(LeftHeight, RightHeight) + 1
    ).

keys_ascend(Pairs) :-
    pairs_keys(Pairs, Keys),
    sort(Keys, Sorted),
    Sorted == Keys.

%!  list_to_assoc(+Pairs, -Assoc) is det.
%
%   Assoc maps the keys of Pairs to their values. A key that occurs twice is a domain error.

list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   keys_ascend(Sorted)
    ->  length(Sorted, Count),
        tree_of_first(Count, Assoc, Sorted, [])
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%
%   As list_to_assoc/2, for Pairs whose keys ascend.

ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list(pair), Pairs),
    (   keys_ascend(Pairs)
    ->  length(Pairs, Count),
        tree_of_first(Count, Assoc, Pairs, [])
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

tree_of_first(Count, Tree) -->
    (   { Count =:= 0 }
    ->  { Tree = t }
    ;   { Before is Count // 2,
          After is Count - Before - 1
        },
        tree_of_first(Before, Left),
        [Key-Value],
        tree_of_first(After, Right),
        { tree_node(Key, Value, Left, Right, Tree) }
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%
%   Pairs is the Key-Value pairs of Assoc, in the order of their keys.

assoc_to_list(Assoc, Pairs) :-
    expect_tree(Assoc),
    tree_pairs(Assoc, Pairs, []).

tree_pairs(t) -->
    [].
tree_pairs(t(Key, Value, _, Left, Right)) -->
    tree_pairs(Left),
    [Key-Value],
    tree_pairs(Right).

%!  assoc_to_keys(+Assoc, -Keys) is det.
%
%   Keys is the keys of Assoc, in ascending order.

assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%!  assoc_to_values(+Assoc, -Values) is det.
%
%   Values is the values of Assoc, in the order of their keys.

assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).
