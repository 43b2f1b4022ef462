% Pseudo-random choices. They draw on the generator of the evaluables random/1 and random_float/0, so
% one seed governs all of them, and gives the same sequence at every level.

:- module(random,
          [ set_random/1, random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2,
            random_member/2, random_select/3, random_permutation/2, random_subseq/3, random_numlist/4,
            randseq/3, randset/3
          ]).

%!  set_random(+Option) is det.
%
%   With seed(Integer), starts a sequence that can be repeated. With seed(random), seeds from the clock.

set_random(Option) :-
    must_be(nonvar, Option),
    (   Option == seed(random)
    ->  '$statistic'(time, Now),
        _ is '$seed'(truncate(Now * 1000000))
    ;   Option = seed(Seed)
    ->  must_be(integer, Seed),
        _ is '$seed'(Seed)
    ;   domain_error(random_option, Option)
    ).

%!  random(-Float) is det.
%
%   Float is between 0 and 1.

random(Float) :-
    Float is random_float.

%!  random(+Low, +High, -Number) is det.
%
%   Number is at least Low and less than High. It is an integer if both are, and otherwise a float.

random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low),
        integer(High)
    ->  Number is Low + random(High - Low)
    ;   Number is Low + (High - Low) * random_float
    ).

%!  random_between(+Low, +High, -Integer) is semidet.
%
%   Integer is from Low to High. Fails if High is less than Low.

random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low + random(High - Low + 1).

%!  maybe is semidet.
%!  maybe(+Probability) is semidet.
%!  maybe(+Chances, +Total) is semidet.
%
%   Succeeds half of the time, with Probability, or Chances times in Total.

maybe :-
    maybe(1, 2).

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(Chances, Total) :-
    must_be(positive_integer, Total),
    must_be(between(0, Total), Chances),
    random(Total) < Chances.

%!  random_member(-Element, +List) is semidet.
%
%   Element is one of List. Fails if List is empty.

random_member(Element, List) :-
    random_position(List, Index),
    nth1(Index, List, Element).

random_position(List, Index) :-
    must_be(list, List),
    length(List, Length),
    random_between(1, Length, Index).

%!  random_select(?Element, ?List, ?Rest) is semidet.
%
%   Takes a random Element out of List, or puts Element in a random place in Rest.

random_select(Element, List, Rest) :-
    (   is_list(List)
    ->  random_position(List, Index)
    ;   must_be(list, Rest),
        random_position([Element|Rest], Index)
    ),
    nth1(Index, List, Element, Rest).

%!  random_permutation(?List, ?Shuffled) is det.
%
%   Shuffled has the elements of List in a random order. One of the two must be given.

random_permutation(List, Shuffled) :-
    (   is_list(List)
    ->  shuffled(List, Shuffled)
    ;   is_list(Shuffled)
    ->  shuffled(Shuffled, List)
    ;   must_be(list, List)
    ).

shuffled(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :-
    Key is random_float.

%!  random_subseq(+List, -Taken, -Left) is det.
%
%   Each element of List is in Taken or in Left, with even chances.

random_subseq(List, Taken, Left) :-
    must_be(list, List),
    partition(chosen(0.5), List, Taken, Left).

chosen(Probability, _) :-
    maybe(Probability).

%!  random_numlist(+Probability, +Low, +High, -List) is det.
%
%   List has each integer from Low to High with Probability.

random_numlist(Probability, Low, High, List) :-
    findall(Integer, ( between(Low, High, Integer), maybe(Probability) ), List).

%!  randseq(+Count, +High, -List) is semidet.
%
%   List is Count different integers from 1 to High, in a random order. Fails if there are too few.

randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffled(Set, List).

%!  randset(+Count, +High, -Set) is semidet.
%
%   As randseq/3, in ascending order.

randset(Count, High, Set) :-
    must_be(nonneg, Count),
    must_be(nonneg, High),
    Count =< High,
    First is High - Count + 1,
    findall(Limit, between(First, High, Limit), Limits),
    empty_assoc(None),
    foldl(draw, Limits, None, Drawn),
    assoc_to_keys(Drawn, Set).

% Floyd's sampling: one draw for each element, however large the range.
draw(Limit, Drawn0, Drawn) :-
    random_between(1, Limit, Integer),
    (   get_assoc(Integer, Drawn0, _)
    ->  put_assoc(Limit, Drawn0, drawn, Drawn)
    ;   put_assoc(Integer, Drawn0, drawn, Drawn)
    ).
