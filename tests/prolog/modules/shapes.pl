:- module(shapes, [area/2, each/2, caller/2, seen/1, size//1, joined/1, op(700, xfx, fits)]).

:- use_module(units, [double/2 as twice]).
:- reexport(units, [unit/1]).

:- op(200, xf, cm).
:- dynamic(seen/1).
:- meta_predicate
    each(1, ?),
    caller(:, -).

area(square(Side cm), Area) :- Area is Side * Side.
area(domino(Side), Area) :- area(square(Side cm), Half), twice(Half, Area).

each(Goal, List) :- maplist(Goal, List).
caller(Module:_, Module).
own_caller(Module) :- caller(anything, Module).

size(Size) --> [Word], { which(Word, Size) }.
which(big, 2).
which(shapes).

joined(List) :- append([a], [b], List).
all_sizes(Sizes) :- setof(Size, Word^which(Word, Size), Sizes).
asks_user(X) :- only_in_user(X).
