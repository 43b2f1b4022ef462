% Resolution for the user's own predicates, when there are hooks to consult or events to report.
%
% The self-interpreter runs the library as ever, and pauses where the program's part begins (see
% interpreter/pauses.pl). From there the program's goals are kept as an explicit resolvent, on the
% interpreter's own store and stack, so that cuts, exceptions and cleanup work across both. Each task
% below is one deterministic step. Machine is machine(Rest, Store, Stack, World).
%
%     call(Name, Arguments)      the library calls a goal of the program, which makes a new resolvent
%     resolve(Resolvent)         resolvent(Items, Node, Search) has been reached; see searches.pl for Search
%     visit(Resolvent)           select its next goal
%     expand(Item, Site)         find the ways to solve that goal
%     library(Name, Arguments)   hand a goal to the self-interpreter
%     solved(Step, Site)         it has solved that goal
%     choose(Choices, Site)      take the next way to solve a goal; see choices.pl
%     search(Task)               a task of searches.pl
%     at(Box, Node, Task)        the interpreter has returned or backtracked to Task
%
% Site is site(Node, Box, Before, After, Search), with the items on either side of the selected goal.

:- module(resolvents, [take_up//2, paused/3]).

:- use_module(hornstrap(interpreter/alternatives)).
:- use_module(hornstrap(interpreter/effects)).
:- use_module(hornstrap(interpreter/pauses)).
:- use_module(hornstrap(interpreter/snapshots)).
:- use_module(hornstrap(interpreter/solve)).
:- use_module(hornstrap(interpreter/store)).
:- use_module(hornstrap(interpreter/terms)).
:- use_module(choices).
:- use_module(program_goals).
:- use_module(roles).
:- use_module(searches).
:- use_module(watching).

%!  take_up(+Paused, -State)// is det.
%
%   State follows the pause of the self-interpreter. The rule passes along the watch of watching.pl.

take_up(paused(Task, Rest, Store, Stack, World), State) -->
    task(Task, machine(Rest, Store, Stack, World), State).

%!  paused(+Task, +Machine, -State) is det.
%
%   Task is the next step from State.

paused(Task, machine(Rest, Store, Stack, World), paused(Task, Rest, Store, Stack, World)).

task(call(Name, Arguments), Machine, State) -->
    (   { Name == '$shift' }
    ->  { Machine = machine(Rest0, Store, Stack, World),
          capturable(remaining_goals, Rest0, Rest),
          control(Name, Arguments, Rest, Store, Stack, World, State)
        }
    ;   called_back(Name, Arguments, Machine, State)
    ).
task(raise(Snapshot), machine(_, Store, Stack, World), State) -->
    (   is_watched
    ->  { (   catching_rest(Stack, Store, Rest)
          ->  surroundings(Rest, Box, _)
          ;   Box = top
          ),
          revived(Snapshot, Ball, Store, BallStore)
        },
        thrown(Ball, BallStore, Box)
    ;   []
    ),
    { unwound(Snapshot, Store, Stack, World, State) }.
task(at(Box, _, Task), Machine, State) -->
    arrived(Box),
    task(Task, Machine, State).
task(resolve(resolvent(Items0, Node, Search)), Machine, State) -->
    (   { \+ hook(search, _, _) }
    ->  task(visit(resolvent(Items0, Node, Search)), Machine, State)
    ;   { Search == none }
    ->  exits(Items0, Machine, Items),
        searched(resolvent(Items, Node, Search), Machine, State)
    ;   searched(resolvent(Items0, Node, Search), Machine, State)
    ).
task(visit(resolvent(Items0, Node, Search)), Machine, State) -->
    exits(Items0, Machine, Items),
    { Machine = machine(Rest, Store, Stack, World) },
    (   { Items == [] }
    ->  succeeded(Node),
        { continue([], frame, Rest, Store, Stack, World, State) }
    ;   { selected(Items, Store, Before, Item, After),
          paused(expand(Item, site(Node, top, Before, After, Search)), Machine, State)
        },
        visited(Node, Before, Item)
    ).
task(expand(Item, Site), Machine, State) -->
    expand(Item, Site, Machine, State).
task(library(Name, Arguments), machine(Rest, Store, Stack, World), State) -->
    { call_goal(Name, Arguments, Rest, Store, Stack, World, State) }.
task(solved(Step, Site), Machine, State) -->
    { Site = site(_, Box, _, _, _) },
    child(way(Step, [exit(Box)], same), Site, Machine, State).
task(choose(Choices, Site), machine(Rest0, Store, Stack, World0), State) -->
    { counted_call(World0, World, Events) },
    (   { Events == [] }
    ->  choose(Choices, Site, machine(Rest0, Store, Stack, World), State)
    ;   { Site = site(Node, Box, _, _, _),
          pause_before(at(Box, Node, choose(Choices, Site)), Rest0, Rest),
          wake(Events, Rest, Store, Stack, World, State)
        }
    ).
task(search(Task), Machine, State) -->
    search_task(Task, Machine, State).

called_back(Name, Arguments, Machine, State) -->
    { Machine = machine(Rest, Store, Stack, _) },
    (   { Name \== '$program'
        ->  parts_term(Name, Arguments, Body)
        ;   Arguments = [Closure|Extra],
            closure_body(Closure, Extra, Store, Body)
        }
    ->  { surroundings(Rest, Box, Parent),
          height(Stack, Barrier),
          body_items(Body, Barrier, Box, Items, []),
          (   Parent =:= 0
          ->  Edge = query
          ;   Edge = inner
          )
        },
        arrived(Box),
        new_node(Parent, Edge, Items, Store, Node),
        { paused(resolve(resolvent(Items, Node, none)), Machine, State) }
    ;   task(library(call, Arguments), Machine, State)
    ).

% The code that Rest follows runs for the goal of Box, at Node.
surroundings(Rest, Box, Node) :-
    (   next_pause(Rest, at(Found, Own, _))
    ->  Box = Found,
        Node = Own
    ;   Box = top,
        Node = 0
    ).

remaining_goals(at(_, _, Task), Goals) :-
    (   Task = solved(_, site(_, _, Before, After, _))
    ->  append(Before, After, Items)
    ;   Task = search(after(_, _, resolvent(Items, _, _)))
    ->  true
    ;   Task = resolve(resolvent(Items, _, _))
    ),
    captured_goals(Items, Goals).

% As in the self-interpreter's own continuations: a goal for the rest of each clause, and `fail` for a negation.
captured_goals(Items, Goals) :-
    (   append(Clause, [End|Later], Items),
        ( End = exit(_) ; End == refute )
    ->  items_goal(Clause, Goal),
        Goals = [struct('$program'(Goal))|Others],
        (   End == refute
        ->  Others = [const(fail)]
        ;   captured_goals(Later, Others)
        )
    ;   items_goal(Items, Goal),
        Goals = [struct('$program'(Goal))]
    ).

exits(Items0, Machine, Items) -->
    (   { Items0 = [exit(Box)|Items1] }
    ->  { Machine = machine(_, Store, _, _) },
        left(Box, Store),
        exits(Items1, Machine, Items)
    ;   { Items = Items0 }
    ).

expand(refute, site(Node, _, _, _, _), machine(_, _, Stack, World), backtrack(Stack, World)) -->
    expanded(Node),
    gave_up(Node).
expand(soften(Height), Site, machine(Rest, Store, Stack0, World), State) -->
    { Site = site(Node, _, _, _, _) },
    (   wants_tree
    ->  { Above is Height + 1,
          lifted(Stack0, Above, _, Else)
        },
        removed(Else, Height, Node)
    ;   []
    ),
    { soft_cut(Stack0, Height, Stack) },
    child(way(cut, [], same), Site, machine(Rest, Store, Stack, World), State).
expand(goal(Goal, Barrier, Parent), site(Node, _, Before, After, Search), Machine, State) -->
    { Machine = machine(_, Store, _, _),
      goal_kind(Goal, Store, Kind)
    },
    (   { has_ports(Kind) }
    ->  entered(Node, Goal, Store, Parent, Box)
    ;   { Box = Parent }
    ),
    solve_kind(Kind, goal(Goal, Barrier, Box), site(Node, Box, Before, After, Search), Machine, State).

has_ports(program(_, _)).
has_ports(library(_, _)).
has_ports(equal(_, _)).
has_ports(unequal(_, _)).

solve_kind(Kind, Item, Site, Machine, State) -->
    { Item = goal(Goal, Barrier, Box),
      Site = site(Node, _, Before, After, Search),
      Machine = machine(_, Store, Stack, _)
    },
    (   { Kind == cut }
    ->  cut_to(Barrier, Site, Machine, State)
    ;   { Kind = library(Name, Arguments) }
    ->  { hand_over(Name, Arguments, at(Box, Node, solved(solution(Goal, Store), Site)), Machine, State) }
    ;   { Kind = hidden(Name, Arguments) }
    ->  { append(Before, After, Items),
          hand_over(Name, Arguments, at(Box, Node, resolve(resolvent(Items, Node, Search))), Machine, State)
        }
    ;   (   wants_tree
        ->  { Numbering = numbered }
        ;   { Numbering = unnumbered }
        ),
        { height(Stack, Height),
          goal_choices(Kind, Item, Height, Numbering, Store, Choices),
          paused(choose(Choices, Site), Machine, State)
        }
    ).

hand_over(Name, Arguments0, Return, machine(Rest0, Store, Stack, World), State) :-
    library_arguments(Name, Arguments0, Store, Arguments),
    pause_before(Return, Rest0, Rest),
    paused(library(Name, Arguments), machine(Rest, Store, Stack, World), State).

cut_to(Barrier, site(Node, Box, Before, After, Search), machine(Rest0, Store, Stack0, World), State) -->
    (   wants_tree
    ->  removed(Stack0, Barrier, Node)
    ;   []
    ),
    { append(Before, After, Items) },
    new_node(Node, cut, Items, Store, Child),
    { cut(Stack0, Barrier, Stack, Cleanups),
      Task = resolve(resolvent(Items, Child, Search)),
      (   Cleanups == []
      ->  State = paused(Task, Rest0, Store, Stack, World)
      ;   pause_before(at(Box, Child, Task), Rest0, Rest),
          clean_up(Cleanups, cut, Rest, Store, Stack, World, State)
      )
    }.

% Reports the branches that the alternatives above Height would have made.
removed(Stack, Height, Cut) -->
    { findall(Node-Edge, removed_branch(Stack, Height, Node, Edge), Found),
      list_to_set(Found, Branches)
    },
    foldl(removed_by(Cut), Branches).

removed_by(Cut, Node-Edge) -->
    pruned(Node, Edge, Cut).

removed_branch(Stack, Height, Node, Edge) :-
    height(Stack, Top),
    Top > max(Height, 1),
    top_alternative(Stack, Kind, Below),
    (   Kind = pause(at(_, Node, Task), _, Store),
        (   Task = choose(Choices, _)
        ->  member(Choice, Choices),
            choice_edge(Choice, Store, Edge)
        ;   Edge = more
        )
    ;   Kind = choice(Rest),
        surroundings(Rest, _, Node),
        Edge = more
    ;   removed_branch(Below, Height, Node, Edge)
    ).

choose([], _, machine(_, _, Stack, World), backtrack(Stack, World)) -->
    [].
choose([Choice|Later], Site, Machine, State) -->
    { Machine = machine(Rest, Store, Stack0, World) },
    (   { Choice = way(_, _, _) }
    ->  { Site = site(Node, Box, _, _, _),
          (   Later == []
          ->  Stack = Stack0
          ;   push_pause(at(Box, Node, choose(Later, Site)), Rest, Store, Stack0, Stack)
          )
        },
        child(Choice, Site, machine(Rest, Store, Stack, World), State)
    ;   { Choice = raise(Ball) }
    ->  { raise(Ball, Store, Stack0, World, State) }
    ;   { choice_ways(Choice, Store, Ways),
          append(Ways, Later, Choices)
        },
        (   { Ways = [engine(_, _, _, _)|_] }
        ->  { paused(choose(Choices, Site), Machine, State) }
        ;   choose(Choices, Site, Machine, State)
        )
    ).

child(way(Step0, New, Outcome), site(Node, Box, Before, After, Search), Machine, State) -->
    { Machine = machine(Rest0, Store0, Stack, World),
      (   Outcome == same
      ->  Store1 = Store0
      ;   Store1 = Outcome
      )
    },
    noted_step(Step0, Box, Node, Step, Store1, Store),
    { (   New = [exit(_)]
      ->  append(Before, After, Items)
      ;   placed(New, Before, After, Items)
      )
    },
    new_node(Node, Step, Items, Store, Child),
    (   { New = [exit(_)] }
    ->  left(Box, Store),
        { ( Box = box(_, _, _, _, Inside) -> true ; Inside = Box ) }
    ;   { Inside = Box }
    ),
    { Task = resolve(resolvent(Items, Child, Search)),
      (   woken(Store, [])
      ->  State = paused(Task, Rest0, Store, Stack, World)
      ;   pause_before(at(Inside, Child, Task), Rest0, Rest),
          continue([], frame, Rest, Store, Stack, World, State)
      )
    }.

noted_step(Step0, Box, Node, Step, Store0, Store) -->
    (   { Step0 = negation(Goal) }
    ->  { Step = branch(2) },
        proved(negation(Goal, Box), negation, Node, Store0, Store)
    ;   { Step = Step0 },
        (   { Step = clause(Place, _, _, _) }
        ->  proved(Box, Place, Node, Store0, Store)
        ;   { Step = solution(_, _) }
        ->  proved(Box, built_in, Node, Store0, Store)
        ;   { Store = Store0 }
        )
    ).

% New goals take the place of the selected one, unless they hold a cut, which must not remove the
% alternatives of other goals. Without a watch, one exit item after another is not needed.
placed(New, Before, After0, Items) :-
    (   Before == []
    ->  (   After0 = [exit(top)|After],
            last(New, exit(top))
        ->  append(New, After, Items)
        ;   append(New, After0, Items)
        )
    ;   member(Item, New),
        has_cut(Item)
    ->  append([New, Before, After0], Items)
    ;   append([Before, New, After0], Items)
    ).
