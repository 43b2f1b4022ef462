% The short interpreter for the hooks that see the goals that remain: `selection`, `search` and `prune`. It keeps
% the resolvent as a list of item(Goal, Kind, Barrier), with the kinds of goal_plans.pl. Barrier is the height to
% which a cut in Goal goes, or `none` if it has no cut. The hooks' meaning is hooked_step.pl and searches.pl.
%
% Hooks is hooks(Selection, Strategy, Where). Selection is Extension-Hook or `none`, and Strategy is that of
% agendas.pl or `none`. Where is `inside` a search, or `outside` if goals may yet have side effects.

:- module(short_resolvents, [solve_resolvent/1]).

:- use_module(hornstrap(extending/agendas)).
:- use_module(hornstrap(extending/goal_selection)).
:- use_module(hornstrap(extending/roles)).
:- use_module(hornstrap(extending/side_effects)).
:- use_module(copied_search).
:- use_module(goal_plans).
:- use_module(hooked_unification).
:- use_module(short_interpreter).
:- use_module(stored_resolution).

%!  solve_resolvent(+Scope) is nondet.
%
%   As solve_scope/1, with those hooks too.

solve_resolvent(Scope) :-
    (   hook(selection, Extension, Hook)
    ->  Selection = Extension-Hook
    ;   Selection = none
    ),
    (   has_search
    ->  strategy(Strategy)
    ;   Strategy = none
    ),
    solved_scope(Scope, hooks(Selection, Strategy, outside)).

solved_scope(scope(Plan, _), Hooks) :-
    '$choice'(Barrier),
    items(Plan, Barrier, _, Items, []),
    solved(Items, Hooks).

solved([], _).
solved([Item|Items], Hooks) :-
    advanced([Item|Items], Hooks, _, Next),
    solved(Next, Hooks).

% The first goals are solved as a search of their own, or else one goal of the Kind gives way to others.
advanced(Items0, Hooks, Kind, Items) :-
    Hooks = hooks(Selection, Strategy, Where),
    (   Strategy \== none,
        free_prefix(Items0, Where, Front, Back),
        \+ needs_no_search(Front)
    ->  Kind = search,
        Items = Back,
        Inside = hooks(Selection, Strategy, inside),
        (   Selection == none
        ->  searched(leftmost, leftmost_child(Inside), Strategy, Front)
        ;   searched(selected, child(Inside), Strategy, Front)
        )
    ;   selected(Selection, Items0, Before, item(Goal, Kind, Barrier), After),
        reduced(Kind, Goal, Barrier, Hooks, _, Cuts, New, Later),
        placed(Cuts, Before, New, Later, After, Items)
    ).

% The items that a goal gives way to. Origin is the place of the clause that it is resolved with, or `none`.
reduced(program(Home, Entry), Goal, _, _, place(Home, Arity, Ordinal), Cuts) -->
    { '$functor'(Goal, _, Arity),
      '$choice'(Barrier)
    },
    call(Entry, Ordinal, Barrier, Cuts).
reduced(library(Call), _, _, _, none, _) -->
    { call(Call) }.
reduced(hidden(Call), _, _, _, none, _) -->
    { call(Call) }.
reduced(equal(Left, Right), _, _, _, none, _) -->
    { hooked_unify(Left, Right) }.
reduced(unequal(Left, Right), _, _, _, none, _) -->
    { \+ hooked_unify(Left, Right) }.
reduced(cut, _, Barrier, _, none, _) -->
    { '$cut'(Barrier) }.
reduced(committed, _, _, _, none, _) -->
    [].
reduced(or(Either, Or), _, Barrier, _, none, Cuts) -->
    (   items(Either, Barrier, Cuts)
    ;   items(Or, Barrier, Cuts)
    ).
reduced(if(If, Then, Else), _, Barrier, Hooks, none, Cuts) -->
    (   { solved_scope(If, Hooks) }
    ->  committed(Then, Barrier, Cuts)
    ;   items(Else, Barrier, Cuts)
    ).
reduced(soft(If, Then, Else), _, Barrier, Hooks, none, Cuts) -->
    (   { Else == none }
    ->  reduced(call(If), _, _, Hooks, _, Cuts),
        items(Then, Barrier, Cuts)
    ;   { solved_scope(If, Hooks) }
    *-> committed(Then, Barrier, Cuts)
    ;   items(Else, Barrier, Cuts)
    ).
reduced(not(Scope), _, _, Hooks, none, _) -->
    { \+ solved_scope(Scope, Hooks) }.
reduced(call(scope(Plan, _)), _, _, _, none, Cuts) -->
    { '$choice'(Barrier) },
    items(Plan, Barrier, Cuts).
reduced(control(Hook, Module, Own), _, Barrier, _, none, Cuts) -->
    { control_plan(Hook, Module, Own, Plan) },
    items(Plan, Barrier, Cuts).
reduced(late, Goal, Barrier, Hooks, Origin, Cuts) -->
    { present_kind(Goal, Kind) },
    reduced(Kind, Goal, Barrier, Hooks, Origin, Cuts).
reduced(at(Marker, late), Goal, Barrier, Hooks, Origin, Cuts) -->
    { present_kind(Goal, Kind) },
    (   { Kind = library(Call) }
    ->  { Origin = none,
          call(Marker, Call)
        }
    ;   reduced(Kind, Goal, Barrier, Hooks, Origin, Cuts)
    ).

% What follows a condition goes where goals go that follow a cut.
committed(Then, Barrier, true) -->
    [item(!, committed, 0)],
    items(Then, Barrier, _).

% New, which ends in Later, takes the place of the selected goal, or goes to the front if it has a cut.
placed(Cuts, Before, New, Later, After, Items) :-
    (   Before == []
    ->  Later = After,
        Items = New
    ;   Cuts == true
    ->  append(Before, After, Later),
        Items = New
    ;   Later = After,
        append(Before, New, Items)
    ).

selected(Selection, Items, Before, Item, After) :-
    (   Selection \== none,
        selectable(Items, Goals),
        Goals \== []
    ->  unseen(chosen_index(Selection), Goals, Index),
        (   Index == none
        ->  '$floundered'(Goals)
        ;   Skipped is Index - 1,
            length(Before, Skipped),
            append(Before, [Item|After], Items)
        )
    ;   Before = [],
        Items = [Item|After]
    ).

selectable(Items, Goals) :-
    (   Items = [item(Goal, Kind, none)|Later],
        \+ Kind = hidden(_)
    ->  Goals = [Goal|Others],
        selectable(Later, Others)
    ;   Goals = []
    ).

% Cuts and side effects have a meaning only in Prolog's own order.
free_prefix(Items, Where, Front, Back) :-
    (   Items = [Item|Others],
        Item = item(Goal, Kind, none),
        (   Where == inside
        ->  true
        ;   Kind \= hidden(_),
            \+ is_procedural_goal(Goal)
        )
    ->  Front = [Item|Later],
        free_prefix(Others, Where, Later, Back)
    ;   Front = [],
        Back = Items
    ).

needs_no_search([]).
needs_no_search([item(Goal, Planned, _)]) :-
    (   memberchk(Planned, [late, at(_, late)])
    ->  present_kind(Goal, Kind)
    ;   Kind = Planned
    ),
    memberchk(Kind, [library(_), hidden(_), equal(_, _), unequal(_, _)]).

% A child of the node with Items. Endless is `true` if a library goal or a search may give any number of others.
child(Hooks, Items, Origin, Child, Endless) :-
    Hooks = hooks(Selection, _, _),
    selected(Selection, Items, Before, Item, After),
    child(Item, Before, After, Hooks, Origin, Child, Endless).

child(item(Goal, Kind, Barrier), Before, After, Hooks, Origin, Child, Endless) :-
    '$choice'(Start),
    reduced(Kind, Goal, Barrier, Hooks, Origin, Cuts, New, Later),
    (   Cuts == true
    ->  Later = [],
        append(Before, After, Others),
        settled(New, Others, Kind, Start, Hooks, Child, Endless)
    ;   Later = After,
        append(Before, New, Child),
        (   is_programs_choice(Kind)
        ->  Endless = false
        ;   has_choice_above(Start, Endless)
        )
    ).

% The same with no selection hook, and so with short ways for the two commonest kinds of goal.
leftmost_child(Hooks, [Item|After], Origin, Child, Endless) :-
    Item = item(Goal, Kind, _),
    '$choice'(Start),
    (   Kind = program(Home, Entry)
    ->  '$functor'(Goal, _, Arity),
        Origin = place(Home, Arity, Ordinal),
        call(Entry, Ordinal, Start, Cuts, New, Later),
        (   var(Cuts)
        ->  Later = After,
            Child = New,
            Endless = false
        ;   Later = [],
            settled(New, After, Kind, Start, Hooks, Child, Endless)
        )
    ;   Kind = library(Call)
    ->  Origin = none,
        Child = After,
        call(Call),
        has_choice_above(Start, Endless)
    ;   child(Item, [], After, Hooks, Origin, Child, Endless)
    ).

% A goal of the Kind has given way to the items New, which have a cut.
settled(New, Others, Kind, Start, Hooks, Child, Endless) :-
    own_height(Kind, Start, Start, Reached),
    past_cuts(New, Hooks, Settled, Reached, Own),
    append(Settled, Others, Child),
    has_choice_above(Own, Endless).

has_choice_above(Own, Truth) :-
    '$choice'(Height),
    (   Height > Own
    ->  Truth = true
    ;   Truth = false
    ).

% A node has no cut left to make.
past_cuts(Items0, Hooks, Items, Own0, Own) :-
    (   member(item(_, _, Barrier), Items0),
        Barrier \== none
    ->  '$choice'(Start),
        advanced(Items0, Hooks, Kind, Items1),
        own_height(Kind, Start, Own0, Own1),
        past_cuts(Items1, Hooks, Items, Own1, Own)
    ;   Items = Items0,
        Own = Own0
    ).

% Own is the height of the newest choice point that the program's clauses or disjunctions have left.
own_height(Kind, Start, Own0, Own) :-
    '$choice'(Height),
    (   Height > Start,
        is_programs_choice(Kind)
    ->  Own = Height
    ;   Own is min(Own0, Height)
    ).

is_programs_choice(Kind) :-
    '$functor'(Kind, Name, _),
    ( Name == program ; Name == or ; Name == equal ).
