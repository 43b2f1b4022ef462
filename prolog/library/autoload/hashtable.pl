% Tables that are changed in place, until backtracking undoes it. A table is a variable whose attribute
% is an association and its size, so it works at every level, and an operation takes logarithmic time.

:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_get/3, ht_gen/3, ht_keys/2, ht_pairs/2, ht_put/3, ht_put/5,
            ht_put_new/3, ht_update/4, ht_del/3
          ]).

:- use_module(hornstrap(system/checks)).

%!  ht_new(-Table) is det.
%!  ht_is_hashtable(@Term) is semidet.
%!  ht_size(+Table, -Count) is det.
%
%   Make an empty table, test for a table, and count its keys.

ht_new(Table) :-
    empty_assoc(Empty),
    put_attr(Cell, hashtable, 0-Empty),
    Table = ht(Cell).

ht_is_hashtable(Term) :-
    nonvar(Term),
    Term = ht(Cell),
    get_attr(Cell, hashtable, _).

ht_size(Table, Count) :-
    contents(Table, Count, _).

contents(Table, Count, Assoc) :-
    need(nonvar, Table, _),
    (   Table = ht(Cell),
        get_attr(Cell, hashtable, Found)
    ->  Found = Count-Assoc
    ;   raise(type_error(hash_table, Table), _)
    ).

%!  ht_get(+Table, +Key, ?Value) is semidet.
%!  ht_gen(+Table, ?Key, ?Value) is nondet.
%!  ht_keys(+Table, -Keys) is det.
%!  ht_pairs(?Table, ?Pairs) is det.
%
%   Table maps Key to Value. Keys and Pairs are in the standard order. An unbound Table is made from Pairs.

ht_get(Table, Key, Value) :-
    contents(Table, _, Assoc),
    get_assoc(Key, Assoc, Value).

ht_gen(Table, Key, Value) :-
    contents(Table, _, Assoc),
    gen_assoc(Key, Assoc, Value).

ht_keys(Table, Keys) :-
    contents(Table, _, Assoc),
    assoc_to_keys(Assoc, Keys).

ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  need(list, Pairs, ht_pairs/2),
        ht_new(Table),
        pairs_keys_values(Pairs, Keys, Values),
        maplist(ht_put(Table), Keys, Values)
    ;   contents(Table, _, Assoc),
        assoc_to_list(Assoc, Pairs)
    ).

%!  ht_put(+Table, +Key, ?Value) is det.
%!  ht_put(+Table, +Key, ?Value, ?IfNew, ?Old) is semidet.
%!  ht_put_new(+Table, +Key, ?Value) is semidet.
%!  ht_update(+Table, +Key, ?Old, ?Value) is semidet.
%
%   Table now maps Key to Value. Old is what it had, or IfNew. ht_put_new/3 fails if it had the Key, and
%   ht_update/4 if it had not.

ht_put(Table, Key, Value) :-
    ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    need(nonvar, Key, ht_put/3),
    contents(Table, Count0, Assoc0),
    (   get_assoc(Key, Assoc0, Found)
    ->  Old = Found,
        Count = Count0
    ;   Old = IfNew,
        Count is Count0 + 1
    ),
    put_assoc(Key, Assoc0, Value, Assoc),
    Table = ht(Cell),
    put_attr(Cell, hashtable, Count-Assoc).

ht_put_new(Table, Key, Value) :-
    \+ ht_get(Table, Key, _),
    ht_put(Table, Key, Value).

ht_update(Table, Key, Old, Value) :-
    ht_get(Table, Key, Old),
    ht_put(Table, Key, Value).

%!  ht_del(+Table, +Key, ?Value) is semidet.
%
%   Takes Key, which had Value, out of Table.

ht_del(Table, Key, Value) :-
    contents(Table, Count0, Assoc0),
    del_assoc(Key, Assoc0, Value, Assoc),
    Count is Count0 - 1,
    Table = ht(Cell),
    put_attr(Cell, hashtable, Count-Assoc).
