% A generator is a grammar rule that builds a value from choices. The choices come from a seed, and are
% recorded as a tree: a list of numbers and of part(Kind, Choices). Any such tree can be played back, so
% shrinking.pl makes a value smaller by editing its tree, and needs to know nothing about the value.
% Choice 0 should be the simplest, since it is also what a generator gets when the tree has run out.
%
% The rules pass along choices(Source, Record). Source is random(State) or replay(Choices), and Record
% is the open end of the tree. One seed gives one value, in any Prolog.

:- module(verify_choices,
          [ seeded/2, generated/3, simplest/1, below//2, number_between//3, one_of//2, some_of//2, rarely//2,
            part//2, some//4, exactly//3
          ]).

:- use_module(library(lists)).

:- meta_predicate
    generated(2, +, -),
    simplest(2),
    part(+, 2, ?, ?),
    some(+, +, 3, -, ?, ?),
    exactly(+, 3, -, ?, ?).

%!  seeded(+Seed, -Source) is det.
%
%   Source gives the choices of the natural number Seed.

seeded(Seed, random(State)) :-
    State is (Seed * Seed * 7919 + Seed * 104729) mod 2147483646 + 1.

%!  generated(:Generator, +Source, -Choices) is semidet.
%
%   Runs Generator on Source, and gives the Choices that it made. Fails if Generator discards its value.

generated(Generator, Source, Choices) :-
    call(Generator, choices(Source, Choices), choices(_, [])),
    !.

%!  simplest(:Generator) is semidet.
%
%   Runs Generator with 0 for every choice.

simplest(Generator) :-
    generated(Generator, replay([]), _).

%!  below(+Bound, -Number)// is det.
%
%   Number is a natural number below Bound, which is at most 2^24.

below(Bound, Number, choices(Source0, [Drawn|Record]), choices(Source, Record)) :-
    drawn(Source0, Bound, Drawn, Source),
    Number = Drawn.

% The generator is Lehmer's, with the multiplier 48271 and the modulus 2^31 - 1.
drawn(random(State0), Bound, Number, random(State)) :-
    State is State0 * 48271 mod 2147483647,
    Number is (State >> 4) mod Bound.
drawn(replay(Choices0), Bound, Number, replay(Choices)) :-
    (   Choices0 = [First|Choices],
        integer(First)
    ->  Number is min(First, Bound - 1)
    ;   Number = 0,
        Choices = Choices0
    ).

%!  number_between(+Low, +High, -Number)// is det.
%
%   Number is an integer from Low to High.

number_between(Low, High, Number) -->
    { Count is High - Low + 1 },
    below(Count, Offset),
    { Number is Low + Offset }.

%!  one_of(+Items, -Item)// is det.
%
%   Item is one of Items. To make an item likelier, repeat it.

one_of(Items, Item) -->
    { length(Items, Count) },
    below(Count, Index),
    { nth0(Index, Items, Item) }.

%!  some_of(+Items, -Chosen)// is det.
%
%   Chosen is about half of Items, in their order.

some_of([], []) -->
    [].
some_of([Item|Items], Chosen) -->
    one_of([Others, [Item|Others]], Chosen),
    some_of(Items, Others).

%!  rarely(+Times, -Happens)// is det.
%
%   Happens is `true` once in so many Times, and otherwise `false`.

rarely(Times, Happens) -->
    below(Times, Number),
    { Number + 1 =:= Times -> Happens = true ; Happens = false }.

%!  part(+Kind, :Generator)// is det.
%
%   Runs Generator on a branch of the tree. Shrinking may put an inner part of one Kind in place of an outer.

part(Kind, Generator, choices(Source0, [part(Kind, Choices)|Record]), choices(Source, Record)) :-
    branch(Source0, Inner0, Inner, Source),
    call(Generator, choices(Inner0, Choices), choices(Inner, [])).

branch(random(State), random(State), Source, Source).
branch(replay(Choices0), replay(Inner), _, replay(Choices)) :-
    (   append(_, [part(_, Found)|Later], Choices0)
    ->  Inner = Found,
        Choices = Later
    ;   Inner = [],
        Choices = []
    ).

%!  some(+Least, +Most, :Generator, -Items)// is det.
%
%   Items is a list of values of Generator, of a length from Least to Most. Shrinking may drop any of them.

some(Least, Most, Generator, Items) -->
    part(items, counted_items(Least, Most, Generator, Items)).

% The length is not recorded: it is the number of the parts.
counted_items(Least, Most, Generator, Items, choices(Source0, Record), State) :-
    (   Source0 = replay(Choices)
    ->  length(Choices, Left),
        Count is max(Least, min(Most, Left)),
        Source = Source0
    ;   number_between(Least, Most, Count, choices(Source0, _), choices(Source, _))
    ),
    exactly(Count, Generator, Items, choices(Source, Record), State).

%!  exactly(+Count, :Generator, -Items)// is det.
%
%   Items is a list of Count values of Generator.

exactly(Count, Generator, Items) -->
    (   { Count =:= 0 }
    ->  { Items = [] }
    ;   part(item, item(Generator, Item)),
        { Items = [Item|Others],
          Fewer is Count - 1
        },
        exactly(Fewer, Generator, Others)
    ).

item(Generator, Item) -->
    call(Generator, Item).
