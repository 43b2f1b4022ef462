% Grammar rules that repeat or choose other rules.

:- module(dcg_high_order, [sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3]).

:- use_module(library(solution_sequences/instances)).

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?),
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?Items)// is nondet.
%
%   call(Element, Item) for each of Items, the longest sequence first.

sequence(Element, Items) -->
    repeated(Items, Element).

repeated([Item|Items], Element) -->
    call(Element, Item),
    repeated(Items, Element).
repeated([], _) -->
    [].

%!  sequence(:Element, :Separator, ?Items)// is nondet.
%!  sequence(:Start, :Element, :Separator, :End, ?Items)// is semidet.
%
%   As sequence//2, with a Separator between the items, and with Start and End around them. Once a
%   Separator is read, an item must follow.

sequence(Element, Separator, Items) -->
    (   { Items = [Item|Later] },
        call(Element, Item)
    *-> separated(Later, Element, Separator)
    ;   { Items = [] }
    ).

sequence(Start, Element, Separator, End, Items) -->
    phrase(Start),
    sequence(Element, Separator, Items),
    phrase(End),
    !.

separated(Items, Element, Separator) -->
    (   { Items = [Item|Later] },
        phrase(Separator)
    ->  call(Element, Item),
        separated(Later, Element, Separator)
    ;   { Items = [] }
    ).

%!  optional(:Match, :Default)// is nondet.
%
%   The first answer of Match, or else Default.

optional(Match, Default) -->
    (   phrase(Match)
    ->  []
    ;   phrase(Default)
    ).

%!  foreach(:Generator, :Element)// is nondet.
%!  foreach(:Generator, :Element, :Separator)// is nondet.
%
%   One instance of Element for each answer of Generator, with a Separator between them.

foreach(Generator, Element) -->
    foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { instances_for(Generator, Element, Bodies) },
    sequence(phrase, Separator, Bodies).
