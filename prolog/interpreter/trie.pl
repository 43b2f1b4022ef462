% A persistent array: a tree with sixteen branches a node, indexed by four bits of the key at a time.
% A change copies one path and shares the rest. What was never set is `none`.

:- module(trie, [empty_trie/1, empty_node/1, trie_get/3, trie_put/4]).

:- use_module(hornstrap(system/host)).

%!  empty_trie(-Trie) is det.
%
%   Trie has no values.

empty_trie(trie(0, none)).

%!  empty_node(-Node) is det.
%
%   Node has sixteen arguments, all `none`.

empty_node(node(none, none, none, none, none, none, none, none, none, none, none, none, none, none, none, none)).

%!  trie_get(+Key, +Trie, -Value) is det.
%
%   Value is at the natural number Key.

trie_get(Key, trie(Shift, Root), Value) :-
    (   Key >> Shift > 15
    ->  Value = none
    ;   descend(Key, Root, Shift, Value)
    ).

descend(Key, Node, Shift, Value) :-
    (   Node == none
    ->  Value = none
    ;   Index is (Key >> Shift) /\ 15 + 1,
        term_arg(Index, Node, Child),
        (   Shift =:= 0
        ->  Value = Child
        ;   Below is Shift - 4,
            descend(Key, Child, Below, Value)
        )
    ).

%!  trie_put(+Key, +Trie0, +Value, -Trie) is det.
%
%   Trie is Trie0 with Value at Key.

trie_put(Key, trie(Shift, Root0), Value, Trie) :-
    (   Key >> Shift > 15
    ->  Above is Shift + 4,
        empty_node(Empty),
        replaced_arg(1, Empty, Root0, Root),
        trie_put(Key, trie(Above, Root), Value, Trie)
    ;   copy_path(Key, Root0, Shift, Value, Root),
        Trie = trie(Shift, Root)
    ).

copy_path(Key, Node0, Shift, Value, Node) :-
    Index is (Key >> Shift) /\ 15 + 1,
    (   Node0 == none
    ->  empty_node(Empty),
        copy_path(Key, Empty, Shift, Value, Node)
    ;   Shift =:= 0
    ->  replaced_arg(Index, Node0, Value, Node)
    ;   term_arg(Index, Node0, Child0),
        Below is Shift - 4,
        copy_path(Key, Child0, Below, Value, Child),
        replaced_arg(Index, Node0, Child, Node)
    ).
