% The most specific generalisation of two goals, and the two senses in which one is the other grown.

:- module(generalisation, [generalisation/4, only_grew/2, embeds/2]).

:- use_module(hornstrap(base/host)).
:- use_module(memo).

%!  generalisation(+Left, +Right, -General, -Differences) is det.
%
%   General is the most specific term of which Left and Right are instances. Differences has
%   difference(Variable, InLeft, InRight) for each of its variables.

generalisation(Left, Right, General, Differences) :-
    generalised(Left, Right, General, [], Differences).

generalised(Left, Right, General, Differences0, Differences) :-
    (   atomic(Left),
        Left == Right
    ->  General = Left,
        Differences = Differences0
    ;   same_shape(Left, Right, Name, Lefts, Rights)
    ->  foldl(generalised, Lefts, Rights, Arguments, Differences0, Differences),
        General =.. [Name|Arguments]
    ;   member(difference(Variable, InLeft, InRight), Differences0),
        InLeft == Left,
        InRight == Right
    ->  General = Variable,
        Differences = Differences0
    ;   Differences = [difference(General, Left, Right)|Differences0]
    ).

same_shape(Left, Right, Name, Lefts, Rights) :-
    compound(Left),
    compound(Right),
    term_shape(Left, Name, Arity),
    term_shape(Right, Name, Arity),
    term_arguments(Left, Lefts),
    term_arguments(Right, Rights).

%!  only_grew(+Old, +New) is semidet.
%
%   New has all the structure of Old, and differs at its leaves as an accumulator or a counter would.
%   To generalise the two then loses little.

only_grew(Old, New) :-
    (   var(Old)
    ->  true
    ;   compound(Old)
    ->  same_shape(Old, New, _, Olds, News),
        each_only_grew(Olds, News)
    ;   compound(New)
    ->  true
    ;   var(New)
    ->  ( number(Old) ; Old == [] ),
        !
    ;   Old == New
    ->  true
    ;   is_computed(New),
        \+ is_short_countdown(Old, New)
    ).

each_only_grew([], []).
each_only_grew([Old|Olds], [New|News]) :-
    (   Old == New
    ->  true
    ;   only_grew(Old, New)
    ),
    each_only_grew(Olds, News).

% The numbers fall, and will soon reach 0. Such a loop is worth unrolling.
is_short_countdown(Old, New) :-
    integer(Old),
    integer(New),
    0 =< New,
    New < Old,
    Old =< 8.

%!  embeds(+Olds, +News) is semidet.
%
%   The symbols Olds occur in News in the same order. This is homeomorphic embedding on the terms
%   written out, which takes linear time. In any endless series of goals, some goal embeds an
%   earlier one (Higman's lemma).

embeds([], _).
embeds([Old|Olds], News0) :-
    (   Old == '_'
    ->  News = News0
    ;   after_symbol(News0, Old, News)
    ),
    embeds(Olds, News).

after_symbol([New|News], Old, Rest) :-
    (   (   New == Old
        ;   number(Old),
            number(New),
            is_computed(New),
            \+ is_short_countdown(Old, New)
        )
    ->  Rest = News
    ;   after_symbol(News, Old, Rest)
    ).
