% Lists of Key-Value pairs.

:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2, transpose_pairs/2,
            map_list_to_pairs/3
          ]).

:- meta_predicate
    map_list_to_pairs(2, +, -).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%
%   Keys and Values are the two sides of Pairs.

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%!  pairs_keys(?Pairs, ?Keys) is det.
%
%   Keys are the keys of Pairs.

pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%!  pairs_values(?Pairs, ?Values) is det.
%
%   Values are the values of Pairs.

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups) is det.
%
%   Groups has one Key-Values for each run of pairs with identical keys.

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    values_of_run(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

values_of_run([], _, [], []).
values_of_run([Next-Value|Pairs], Key, Values, Rest) :-
    (   Next == Key
    ->  Values = [Value|More],
        values_of_run(Pairs, Key, More, Rest)
    ;   Values = [],
        Rest = [Next-Value|Pairs]
    ).

%!  transpose_pairs(+Pairs, -Transposed) is det.
%
%   Transposed has a Value-Key for each Key-Value of Pairs, and is sorted on its new keys.

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%!  map_list_to_pairs(:KeyOf, +Values, -Pairs) is nondet.
%
%   Pairs has a Key-Value for each of Values, where call(KeyOf, Value, Key) holds.

map_list_to_pairs(KeyOf, Values, Pairs) :-
    values_with_keys(Values, KeyOf, Pairs).

values_with_keys([], _, []).
values_with_keys([Value|Values], KeyOf, [Key-Value|Pairs]) :-
    call(KeyOf, Value, Key),
    values_with_keys(Values, KeyOf, Pairs).
