% The most specific generalisation of two goals, and the senses in which one is the other grown.

:- module(generalisation, [generalisation/4, only_grew/2, has_pushed/4, embeds/2]).

:- use_module(hornstrap(base/host)).
:- use_module(memo).

%!  generalisation(+Left, +Right, -General, -Differences) is det.
%
%   General is the most specific term of which Left and Right are instances, but for lists that are
%   out of step. Differences has difference(Variable, InLeft, InRight) for each of its variables.

generalisation(Left, Right, General, Differences) :-
    generalised(Left, Right, General, [], Differences).

generalised(Left, Right, General, Differences0, Differences) :-
    (   atomic(Left),
        Left == Right
    ->  General = Left,
        Differences = Differences0
    ;   same_shape(Left, Right, Name, Lefts, Rights),
        \+ are_out_of_step(Left, Right)
    ->  foldl(generalised, Lefts, Rights, Arguments, Differences0, Differences),
        General =.. [Name|Arguments]
    ;   member(difference(Variable, InLeft, InRight), Differences0),
        InLeft == Left,
        InRight == Right
    ->  General = Variable,
        Differences = Differences0
    ;   Differences = [difference(General, Left, Right)|Differences0]
    ).

% Two stacks of different heights have nothing in common from where their items first differ in kind.
are_out_of_step([Left|Lefts], [Right|Rights]) :-
    callable(Left),
    callable(Right),
    term_shape(Left, Name, Arity),
    \+ term_shape(Right, Name, Arity),
    '$skip_list'(Lefts, Height, _),
    \+ '$skip_list'(Rights, Height, _).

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
%   To generalise the two then loses little. An argument that is an atom may be a closure, and is not
%   given up for a variable.

only_grew(Old, New) :-
    term_shape(Old, Name, Arity),
    term_shape(New, Name, Arity),
    arguments_only_grew(1, Old, New),
    \+ ( between(1, Arity, Index),
         arg(Index, Old, Argument),
         atom(Argument),
         Argument \== [],
         arg(Index, New, Unknown),
         var(Unknown)
       ).

arguments_only_grew(Index, Old, New) :-
    (   term_arg(Index, Old, OldArgument)
    ->  term_arg(Index, New, NewArgument),
        term_only_grew(OldArgument, NewArgument),
        Next is Index + 1,
        arguments_only_grew(Next, Old, New)
    ;   true
    ).

term_only_grew(Old, New) :-
    (   ( var(Old) ; Old == New )
    ->  true
    ;   compound(Old)
    ->  term_shape(Old, Name, Arity),
        term_shape(New, Name, Arity),
        arguments_only_grew(1, Old, New)
    ;   atomic(New)
    ->  is_computed(New),
        \+ is_short_countdown(Old, New)
    ;   true
    ).

% The numbers fall, and will soon reach 0. Such a loop is worth unrolling.
is_short_countdown(Old, New) :-
    integer(Old),
    integer(New),
    0 =< New,
    New < Old,
    Old =< 8.

%!  has_pushed(+Old, +New, -Index, -Marked) is semidet.
%
%   The goal New is at the same work as Old, and has put more on the stack in its argument Index. The
%   work is the first item of a list, or else another argument. Marked is Old with a mark around the
%   stack, so that a generalisation keeps nothing of it.

has_pushed(Old, New, Index, Marked) :-
    term_shape(Old, Name, Arity),
    term_shape(New, Name, Arity),
    between(1, Arity, Index),
    term_arg(Index, Old, Before),
    term_arg(Index, New, After),
    compound(Before),
    compound(After),
    (   Before = [Work|Stack]
    ->  After = [_|Taller],
        callable(Work),
        Argument = [Work|Hole]
    ;   Before \= (_, _),
        Stack-Taller-Argument = Before-After-Hole,
        once(( between(1, Arity, Other),
               Other \== Index,
               term_arg(Other, Old, Work),
               compound(Work),
               \+ ground(Work)
             ))
    ),
    compound(Stack),
    lies_beneath(Stack, Taller),
    replaced_arg(Index, Old, Argument, Marked),
    only_grew(Marked, New),
    !,
    Hole = '$stack'(Stack).

lies_beneath(Stack, Taller) :-
    term_shape(Stack, Name, Arity),
    term_shape(Taller, Name, Arity),
    term_arg(Arity, Taller, Below),
    compound(Below),
    (   term_only_grew(Stack, Below)
    ->  true
    ;   lies_beneath(Stack, Below)
    ).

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
