% The predicates on dicts, which extensions/dicts.pl gives to programs with their notation.
%
% A dict is '$dict'(Tag, Pairs), where Pairs has one Key-Value for each key, in the standard order. So two
% dicts unify if they have the same keys, and their tags and values unify. No two dicts share a pair, so
% that changing one in place leaves the others alone.

:- module(swi_dicts,
          [ is_dict/1, is_dict/2, get_dict/3, get_dict/5, put_dict/3, put_dict/4, del_dict/4, dict_pairs/3,
            dict_create/3, dict_keys/2, dict_size/2, dict_same_keys/2, select_dict/3, (:<)/2, (>:<)/2, '.'/3,
            mapdict/2, mapdict/3, b_set_dict/3, nb_set_dict/3
          ]).

:- use_module(hornstrap(system/checks)).

:- meta_predicate
    mapdict(2, +),
    mapdict(3, +, -).

file_directives:library_alias(dicts, swi/dicts).

%!  is_dict(@Term) is semidet.
%!  is_dict(@Term, ?Tag) is semidet.
%
%   Term is a dict with Tag.

is_dict(Term) :-
    is_dict(Term, _).

is_dict(Term, Tag) :-
    nonvar(Term),
    Term = '$dict'(Tag, _).

dict_parts(Dict, Culprit, Tag, Pairs) :-
    (   is_dict(Dict)
    ->  Dict = '$dict'(Tag, Pairs)
    ;   need(nonvar, Dict, Culprit),
        raise(type_error(dict, Dict), Culprit)
    ).

need_key(Key, Culprit) :-
    (   ( atom(Key) ; integer(Key) )
    ->  true
    ;   need(nonvar, Key, Culprit),
        raise(type_error('dict-key', Key), Culprit)
    ).

%!  dict_pairs(?Dict, ?Tag, ?Pairs) is semidet.
%!  dict_create(-Dict, +Tag, +Pairs) is det.
%
%   Dict has Tag and the pairs Key-Value, which are in order if Dict is given. To make a dict, a pair may
%   also be Key = Value, Key:Value or Key(Value).

dict_pairs(Dict, Tag, Pairs) :-
    (   var(Dict)
    ->  sorted_pairs(Pairs, dict_pairs/3, Sorted),
        Dict = '$dict'(Tag, Sorted)
    ;   dict_parts(Dict, dict_pairs/3, Tag, Pairs)
    ).

dict_create(Dict, Tag, Pairs) :-
    sorted_pairs(Pairs, dict_create/3, Sorted),
    Dict = '$dict'(Tag, Sorted).

sorted_pairs(Written, Culprit, Sorted) :-
    need(list, Written, Culprit),
    maplist(written_pair(Culprit), Written, Pairs),
    keysort(Pairs, Sorted),
    (   nextto(Key-_, Key-_, Sorted)
    ->  raise(duplicate_key(Key), Culprit)
    ;   true
    ).

written_pair(Culprit, Written, Key-Value) :-
    need(nonvar, Written, Culprit),
    (   ( Written = Key-Value ; Written = (Key = Value) ; Written = Key:Value ; Written =.. [Key, Value] )
    ->  need_key(Key, Culprit)
    ;   raise(type_error(pair, Written), Culprit)
    ).

% Where a dict is only read, a list of pairs may stand for it.
given_pairs(Given, Culprit, Tag, Pairs) :-
    (   is_list(Given)
    ->  sorted_pairs(Given, Culprit, Pairs)
    ;   dict_parts(Given, Culprit, Tag, Pairs)
    ).

%!  dict_keys(+Dict, -Keys) is det.
%!  dict_size(+Dict, -Count) is det.
%
%   Dict has Keys, which are Count in number.

dict_keys(Dict, Keys) :-
    dict_parts(Dict, dict_keys/2, _, Pairs),
    pairs_keys(Pairs, Keys).

dict_size(Dict, Count) :-
    dict_parts(Dict, dict_size/2, _, Pairs),
    length(Pairs, Count).

%!  dict_same_keys(?Left, ?Right) is semidet.
%
%   The two dicts have the same keys. One of them must be given.

dict_same_keys(Left, Right) :-
    (   var(Left),
        nonvar(Right)
    ->  dict_same_keys(Right, Left)
    ;   dict_keys(Left, Keys),
        pairs_keys(Pairs, Keys),
        Right = '$dict'(_, Pairs)
    ).

%!  get_dict(?Key, +Dict, ?Value) is nondet.
%!  get_dict(+Key, +Dict, ?Value, +New, -Changed) is semidet.
%
%   Dict has Value under Key. Changed has New there instead.

get_dict(Key, Dict, Value) :-
    dict_parts(Dict, get_dict/3, _, Pairs),
    (   var(Key)
    ->  member(Key-Value, Pairs)
    ;   memberchk(Key-Found, Pairs)
    ->  Value = Found
    ;   need_key(Key, get_dict/3),
        fail
    ).

get_dict(Key, Dict, Value, New, Changed) :-
    get_dict(Key, Dict, Value),
    put_dict(Key, Dict, New, Changed).

%!  put_dict(+New, +Dict, -Changed) is det.
%!  put_dict(+Key, +Dict, +Value, -Changed) is det.
%
%   Changed is Dict with Value under Key, or with all the pairs of New, which is a dict or a list.

put_dict(New, Dict, Changed) :-
    given_pairs(New, put_dict/3, _, Added),
    given_pairs(Dict, put_dict/3, Tag, Old),
    merged(Added, Old, Pairs),
    Changed = '$dict'(Tag, Pairs).

put_dict(Key, Dict, Value, Changed) :-
    need_key(Key, put_dict/4),
    given_pairs(Dict, put_dict/4, Tag, Old),
    merged([Key-Value], Old, Pairs),
    Changed = '$dict'(Tag, Pairs).

merged([], Old, Pairs) :-
    new_pairs(Old, Pairs).
merged([Key-Value|Added], Old, Pairs) :-
    (   Old = [Other-Kept|Later],
        Other @=< Key
    ->  (   Other == Key
        ->  Pairs = Rest
        ;   Pairs = [Other-Kept|Rest]
        ),
        merged([Key-Value|Added], Later, Rest)
    ;   Pairs = [Key-Value|Rest],
        merged(Added, Old, Rest)
    ).

new_pairs([], []).
new_pairs([Key-Value|Old], [Key-Value|Pairs]) :-
    new_pairs(Old, Pairs).

%!  del_dict(?Key, +Dict, ?Value, -Rest) is nondet.
%
%   Rest is Dict without the pair of Key and Value.

del_dict(Key, Dict, Value, Rest) :-
    get_dict(Key, Dict, Value),
    Dict = '$dict'(Tag, Pairs),
    selectchk(Key-_, Pairs, Others),
    new_pairs(Others, Kept),
    Rest = '$dict'(Tag, Kept).

%!  :<(+Part, +Whole) is semidet.
%!  select_dict(+Part, +Whole, -Rest) is semidet.
%
%   The tags unify, and each value of Part unifies with that of its key in Whole. Rest has the other pairs.

:<(Part, Whole) :-
    select_dict(Part, Whole, _).

select_dict(Part, Whole, Rest) :-
    dict_parts(Part, select_dict/3, Tag, Wanted),
    dict_parts(Whole, select_dict/3, Tag, Pairs),
    foldl(selectchk, Wanted, Pairs, Others),
    new_pairs(Others, Kept),
    Rest = '$dict'(_, Kept).

%!  >:<(+Left, +Right) is semidet.
%
%   The tags of the two dicts unify, and so do their values for each key that both have.

>:<(Left, Right) :-
    dict_parts(Left, (>:<)/2, Tag, LeftPairs),
    dict_parts(Right, (>:<)/2, Tag, RightPairs),
    maplist(agrees(RightPairs), LeftPairs).

agrees(Pairs, Key-Value) :-
    (   memberchk(Key-Found, Pairs)
    ->  Value = Found
    ;   true
    ).

%!  mapdict(:Goal, +Dict) is nondet.
%!  mapdict(:Goal, +Dict, -Mapped) is nondet.
%
%   call(Goal, Key, Value) holds of each pair, or call(Goal, Key, Value, New) gives the values of Mapped.

mapdict(Goal, Dict) :-
    dict_parts(Dict, mapdict/2, _, Pairs),
    pairs_keys_values(Pairs, Keys, Values),
    maplist(Goal, Keys, Values).

mapdict(Goal, Dict, '$dict'(Tag, Mapped)) :-
    dict_parts(Dict, mapdict/3, Tag, Pairs),
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Mapped, Keys, New),
    maplist(Goal, Keys, Values, New).

%!  b_set_dict(+Key, +Dict, +Value) is det.
%!  nb_set_dict(+Key, +Dict, +Value) is det.
%
%   Change the value of Key in place, as setarg/3 and nb_setarg/3 do.

b_set_dict(Key, Dict, Value) :-
    own_pair(Key, Dict, b_set_dict/3, Pair),
    setarg(2, Pair, Value).

nb_set_dict(Key, Dict, Value) :-
    own_pair(Key, Dict, nb_set_dict/3, Pair),
    nb_setarg(2, Pair, Value).

own_pair(Key, Dict, Culprit, Pair) :-
    need_key(Key, Culprit),
    dict_parts(Dict, Culprit, _, Pairs),
    (   member(Pair, Pairs),
        Pair = Key-_
    ->  true
    ;   raise(existence_error(key, Key, Dict), Culprit)
    ).

%!  '.'(+Dict, +Function, -Value) is nondet.
%
%   Value is that of `Dict.Function`. Function is a key; get(Path), which fails if there is no such key;
%   get(Path, Default); put(New); put(Path, Value); or a function of the module that the tag names. A path
%   is a key or Path/Key.

'.'(Given, Function, Value) :-
    given_pairs(Given, '.'/3, Tag, Pairs),
    Dict = '$dict'(Tag, Pairs),
    (   compound(Function)
    ->  function_value(Function, Dict, Value)
    ;   var(Function)
    ->  member(Function-Value, Pairs)
    ;   memberchk(Function-Found, Pairs)
    ->  Value = Found
    ;   raise(existence_error(key, Function, Dict), '.'/3)
    ).

function_value(get(Path), Dict, Value) :-
    !,
    path_value(Path, Dict, Value).
function_value(get(Path, Default), Dict, Value) :-
    !,
    (   path_value(Path, Dict, Found)
    *-> Value = Found
    ;   Value = Default
    ).
function_value(put(New), Dict, Changed) :-
    !,
    put_dict(New, Dict, Changed).
function_value(put(Path, Value), Dict, Changed) :-
    !,
    path_keys(Path, Keys, []),
    put_under(Keys, Dict, Value, Changed).
function_value(Function, Dict, Value) :-
    Dict = '$dict'(Module, _),
    (   atom(Module)
    ->  compound_name_arguments(Function, Name, Arguments),
        Closure =.. [Name|Arguments],
        call(Module:Closure, Dict, Value)
    ;   raise(existence_error(dict_function, Function, Dict), '.'/3)
    ).

path_value(Path, Dict, Value) :-
    path_keys(Path, Keys, []),
    foldl(get_dict, Keys, Dict, Value).

path_keys(Path) -->
    (   { nonvar(Path),
          Path = Front/Key
        }
    ->  path_keys(Front),
        [Key]
    ;   [Path]
    ).

put_under([], _, Value, Value).
put_under([Key|Keys], Dict, Value, Changed) :-
    (   get_dict(Key, Dict, Inner),
        is_dict(Inner)
    ->  true
    ;   Inner = '$dict'(_, [])
    ),
    put_under(Keys, Inner, Value, New),
    put_dict(Key, Dict, New, Changed).
