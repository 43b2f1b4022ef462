% Which goal of a resolvent is solved next: the `selection` hook.

:- module(goal_selection, [selected_item/5, chosen_index/3]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(program_goals).
:- use_module(roles).

%!  selected_item(+Items, +Store, -Before, -Item, -After) is det.
%
%   Item is the one of Items to solve next. The hook chooses among the goals before the first cut. If it chooses
%   none, Item is a new goal that throws.

selected_item(Items, Store, Before, Item, After) :-
    (   hook(selection, Extension, Hook),
        selectable(Items, Goals),
        Goals \== []
    ->  list_term(Goals, const([]), List),
        exported_term(List, Store, Copies),
        chosen_index(Extension-Hook, Copies, Index),
        (   Index == none
        ->  Items = [goal(_, Barrier, Box)|_],
            Before-After = []-Items,
            Item = goal(struct('$floundered'(List)), Barrier, Box)
        ;   goal_at(Items, Index, Before, Item, After)
        )
    ;   Before = [],
        Items = [Item|After]
    ).

selectable([], []).
selectable([Item|Items], Goals) :-
    (   Item = exit(_, _)
    ->  selectable(Items, Goals)
    ;   Item = goal(Goal, _, _),
        \+ has_cut(Item),
        \+ is_hidden(Item)
    ->  Goals = [Goal|Others],
        selectable(Items, Others)
    ;   Goals = []
    ).

goal_at([First|Items], Index, Before, Item, After) :-
    (   First = exit(_, _)
    ->  Before = [First|Others],
        goal_at(Items, Index, Others, Item, After)
    ;   Index =:= 1
    ->  Before = [],
        Item = First,
        After = Items
    ;   Before = [First|Others],
        Next is Index - 1,
        goal_at(Items, Next, Others, Item, After)
    ).

%!  chosen_index(+Player, +Goals, -Index) is det.
%
%   Player is Extension-Hook, which chooses the goal at Index in Goals, or `none`. An only goal is also chosen by a
%   hook that fails or names another.

chosen_index(Extension-Hook, Goals, Index) :-
    (   try_hook(selection, Extension, call(Hook, Goals, Found))
    ->  (   ( Found == none ; integer(Found), has_index(Goals, Found) )
        ->  Index = Found
        ;   Goals = [_]
        ->  Index = 1
        ;   hook_fault(selection, Extension, gave(Found))
        )
    ;   Goals = [_]
    ->  Index = 1
    ;   hook_fault(selection, Extension, failed)
    ).

has_index([_|Goals], Index) :-
    (   Index =:= 1
    ->  true
    ;   Before is Index - 1,
        has_index(Goals, Before)
    ).

'$floundered'(Goals) :-
    throw(error(floundered(Goals), _)).

messages:message(error(floundered(Goals), _)) -->
    ['the query flounders: the selection hook delays each of ~W'-[Goals, [quoted(true), max_depth(10)]]].
