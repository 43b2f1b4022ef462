% The hooks that decide which goal is solved next, and in which ways.
%
% A choice is one of
%
%     way(Step, Items, Store)                  the goal gives way to Items, in Store or in the `same` store
%     clause(Place, Snapshot, Item)            a clause whose head has not been unified yet
%     engine(Hook, Request, Item, Numbering)   what an engine will reply
%     raise(Snapshot)                          an exception
%
% Item is the goal, with the height for its cuts and its own box. Step is as in watching.pl.

:- module(choices, [selected/5, goal_choices/6, choice_ways/3, choice_edge/3]).

:- use_module(hornstrap(interpreter/snapshots)).
:- use_module(hornstrap(interpreter/store)).
:- use_module(hornstrap(interpreter/terms)).
:- use_module(hornstrap(interpreter/unify)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(system/database/inlined_goals)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(program_goals).
:- use_module(roles).
:- use_module(unifiers).

%!  selected(+Items, +Store, -Before, -Item, -After) is det.
%
%   Item is the one of Items to solve next. The hook chooses among the goals before the first cut.

selected(Items, Store, Before, Item, After) :-
    (   hook(selection, Extension, Hook),
        selectable(Items, Goals),
        Goals = [_, _|_]
    ->  list_term(Goals, const([]), List),
        exported_term(List, Store, Copies),
        run_hook(selection, Extension, call(Hook, Copies, Index)),
        (   integer(Index),
            length(Goals, Count),
            between(1, Count, Index)
        ->  goal_at(Items, Index, Before, Item, After)
        ;   hook_fault(selection, Extension, gave(Index))
        )
    ;   Before = [],
        Items = [Item|After]
    ).

selectable([], []).
selectable([Item|Items], Goals) :-
    (   Item = exit(_)
    ->  selectable(Items, Goals)
    ;   Item = goal(Goal, _, _),
        \+ has_cut(Item),
        \+ is_hidden(Item)
    ->  Goals = [Goal|Others],
        selectable(Items, Others)
    ;   Goals = []
    ).

goal_at([First|Items], Index, Before, Item, After) :-
    (   First = exit(_)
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

%!  goal_choices(+Kind, +Item, +Height, +Numbering, +Store, -Choices) is det.
%
%   Choices are those for the goal of Item, which is of Kind, when the stack has Height. Each clause has
%   its Place among those of its predicate only if Numbering is `numbered`.

goal_choices(either(Left, Right), goal(_, Barrier, Box), _, _, _, [One, Other]) :-
    branch(branch(1), Left, Barrier, Box, One),
    branch(branch(2), Right, Barrier, Box, Other).
goal_choices(if(Arrow, If, Then, Else), goal(_, Barrier, Box), Height, _, _, [way(branch(1), Items, same)|Others]) :-
    (   Else == none
    ->  Inner = Height,
        Others = []
    ;   Inner is Height + 1,
        Others = [Other],
        branch(branch(2), Else, Barrier, Box, Other)
    ),
    (   Arrow == (->)
    ->  Commit = [goal(const(!), Height, Box)|ThenItems]
    ;   Else == none
    ->  Commit = ThenItems
    ;   Commit = [soften(Height)|ThenItems]
    ),
    body_items(If, Inner, Box, Items, Commit),
    body_items(Then, Barrier, Box, ThenItems, []).
goal_choices(not(Body), goal(Goal, _, Box), Height, _, _, Ways) :-
    Ways = [way(branch(1), Items, same), way(negation(Goal), [], same)],
    Inner is Height + 1,
    body_items(Body, Inner, Box, Items, [goal(const(!), Height, Box), refute]).
goal_choices(call(Body), goal(_, _, Box), Height, _, _, [Way]) :-
    branch(rewritten, Body, Height, Box, Way).
goal_choices(equal(Left, Right), Item, _, _, Store, Ways) :-
    unifiers(Left, Right, Store, Stores),
    maplist(solution(Item, Store), Stores, Ways).
goal_choices(unequal(Left, Right), Item, Height, _, Store, Ways) :-
    unifiers(Left, Right, Store, Stores),
    (   Stores == []
    ->  Ways = [Way],
        solution(Item, Store, same, Way)
    ;   member(Unified, Stores),
        woken(Unified, [])
    ->  Ways = []
    ;   % Only the goals that the unification wakes can tell.
        Item = goal(_, _, Box),
        Test = goal(struct(\+ struct(Left = Right)), Height, Box),
        Ways = [way(rewritten, [Test, exit(Box)], same)]
    ).
goal_choices(control(hook(Role, Extension, Hook), Module, Plain), goal(_, Barrier, Box), _, _, Store0, Ways) :-
    exported_term(Plain, Store0, Copy),
    run_hook(Role, Extension, call(Hook, Copy, Result)),
    imported_term(Copy-Result, Pair, Store0, Store1),
    walk(Pair, Store1, struct(Instance-Written)),
    unify(Plain, Instance, Store1, Store),
    (   Store == clash
    ->  Ways = []
    ;   closure_body(struct(const(Module):Written), [], Store, Body)
    ->  body_items(Body, Barrier, Box, Items, []),
        Ways = [way(rewritten, Items, Store)]
    ;   hook_fault(Role, Extension, gave(Result))
    ).
goal_choices(program(Name, Arguments), goal(_, _, Box), Height, Numbering, Store, Choices) :-
    parts_term(Name, Arguments, Goal),
    Item = goal(Goal, Height, Box),
    (   hook(engine, Extension, Hook)
    ->  exported_term(Goal, Store, Copy),
        Choices = [engine(Extension-Hook, solve(Copy), Item, Numbering)]
    ;   clause_choices(Item, Numbering, Store, Choices)
    ).

branch(Step, Body, Barrier, Box, way(Step, Items, same)) :-
    body_items(Body, Barrier, Box, Items, []).

solution(goal(Goal, _, Box), Before, After, way(solution(Goal, Before), [exit(Box)], After)).

% The clauses are all fetched at the call, which gives the logical update view.
clause_choices(Item, Numbering, Store, Choices) :-
    Item = goal(Goal, _, _),
    term_parts(Goal, Name, Arguments),
    length(Arguments, Arity),
    maplist(outline(Store), Arguments, Outlines),
    (   ( Numbering == numbered ; hook(unification(_), _, _) )
    ->  new_term(Name, Arity, Pattern)
    ;   Pattern =.. [Name|Outlines]
    ),
    (   Numbering == numbered
    ->  shown_indicator(Name, Arity, Indicator)
    ;   Indicator = none
    ),
    generation(Generation),
    stored_clauses(none, 1, Pattern, Outlines, Generation, Found),
    ordered(Found, Goal, Store, Ordered),
    maplist(clause_choice(Indicator, Item), Ordered, Choices).

outline(Store, Term, Outline) :-
    walk(Term, Store, Value),
    value_outline(Value, Outline).

stored_clauses(After, Number, Pattern, Outlines, Generation, Clauses) :-
    (   fetch_clause(Pattern, Generation, After, Clause, Ordinal, _)
    ->  (   Clause = (Head :- _),
            may_unify(Outlines, 1, Head)
        ->  Clauses = [Number-Clause|Later]
        ;   Clauses = Later
        ),
        Next is Number + 1,
        stored_clauses(Ordinal, Next, Pattern, Outlines, Generation, Later)
    ;   Clauses = []
    ).

% A hook may unify its functor with any term.
may_unify([], _, _).
may_unify([Outline|Outlines], Index, Head) :-
    term_arg(Index, Head, Argument),
    (   Outline \= Argument
    ->  member(Term, [Outline, Argument]),
        term_shape(Term, Name, Arity),
        hook(unification(Name/Arity), _, _)
    ;   true
    ),
    Next is Index + 1,
    may_unify(Outlines, Next, Head).

ordered(Found, Goal, Store, Ordered) :-
    (   hook(clause_order, Extension, Hook),
        Found \== []
    ->  exported_term(Goal, Store, Copy),
        pairs_values(Found, Originals),
        copy_term(Originals, Clauses),
        pairs_keys_values(Offered, Clauses, Found),
        run_hook(clause_order, Extension, call(Hook, Copy, Clauses, Chosen)),
        (   is_list(Chosen),
            foldl(taken_clause, Chosen, Ordered, Offered, _)
        ->  true
        ;   hook_fault(clause_order, Extension, gave(Chosen))
        )
    ;   Ordered = Found
    ).

taken_clause(Chosen, Original, Offered, Others) :-
    select(Clause-Original, Offered, Others),
    Clause == Chosen,
    !.

clause_choice(Indicator, Item, Number-Stored, clause(clause(Indicator, Number), Snapshot, Item)) :-
    (   has_inlined_goals
    ->  Stored = (Head :- Body),
        as_written(Body, Written),
        host_snapshot((Head :- Written), Snapshot)
    ;   host_snapshot(Stored, Snapshot)
    ).

%!  choice_ways(+Choice, +Store, -Choices) is det.
%
%   Choices take the place of a clause or an engine's reply, whose turn has come.

choice_ways(clause(Place, Snapshot, goal(Goal, Barrier, Box)), Store0, Ways) :-
    revived(Snapshot, Clause, Store0, Store),
    Clause = struct((Head :- Stored)),
    head_unifiers(Goal, Head, Store, Stores),
    (   Stores == []
    ->  Ways = []
    ;   stored_body(Stored, Store, Body),
        body_items(Body, Barrier, Box, Items, [exit(Box)]),
        maplist(clause_way(clause(Place, Clause, Goal, Store), Items), Stores, Ways)
    ).
choice_ways(engine(Extension-Hook, Request, Item, Numbering), Store, Choices) :-
    occurs_check(Store, OccursCheck),
    setup_call_cleanup(swap_occurs_check(OccursCheck, _),
                       run_hook(engine, Extension, call(Hook, Request, Reply)),
                       swap_occurs_check(false, _)),
    (   nonvar(Reply),
        replied(Reply, Extension-Hook, Item, Numbering, Store, Found)
    ->  Choices = Found
    ;   hook_fault(engine, Extension, gave(Reply))
    ).

clause_way(Step, Items, Store, way(Step, Items, Store)).

replied(no, _, _, _, _, []).
replied(working(State), Hook, Item, Numbering, _, [engine(Hook, resume(State), Item, Numbering)]).
replied(pass, _, Item, Numbering, Store, Choices) :-
    clause_choices(Item, Numbering, Store, Choices).
replied(exception(Ball), _, _, _, _, [raise(Snapshot)]) :-
    host_snapshot(Ball, Snapshot).
replied(answer(Answer), _, Item, _, Store0, Ways) :-
    Item = goal(Goal, _, _),
    imported_term(Answer, Instance, Store0, Store1),
    unify(Goal, Instance, Store1, Store),
    (   Store == clash
    ->  Ways = []
    ;   Ways = [Way],
        solution(Item, Store0, Store, Way)
    ).
replied(answer(Answer, State), Hook, Item, Numbering, Store, Choices) :-
    replied(answer(Answer), Hook, Item, Numbering, Store, Ways),
    append(Ways, [engine(Hook, resume(State), Item, Numbering)], Choices).

%!  choice_edge(+Choice, +Store, -Edge) is semidet.
%
%   Choice would have made a branch: clause(Indicator, Number), branch(Number) or `more`.

choice_edge(way(Step, _, _), _, Edge) :-
    (   Step = clause(Place, _, _, _)
    ->  Edge = Place
    ;   Step = negation(_)
    ->  Edge = branch(2)
    ;   Step = branch(_)
    ->  Edge = Step
    ;   Edge = more
    ).
choice_edge(clause(Place, Snapshot, Item), Store, Place) :-
    choice_ways(clause(Place, Snapshot, Item), Store, [_|_]).
choice_edge(engine(_, _, _, _), _, more).
