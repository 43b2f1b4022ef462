% Lists of Key-Value pairs.

:- module(pairs, [pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2]).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%
%   Keys and Values are the two sides of Pairs.

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%!  pairs_keys(?Pairs, ?Keys) is det.
%
%   Keys are the keys of Pairs.

pairs_keys(Pairs, Keys) :-
    pairs_keys_values(Pairs, Keys, _).

%!  pairs_values(?Pairs, ?Values) is det.
%
%   Values are the values of Pairs.

pairs_values(Pairs, Values) :-
    pairs_keys_values(Pairs, _, Values).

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
