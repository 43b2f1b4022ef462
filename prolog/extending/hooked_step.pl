% The definition's step, with the hooks and the step events around it.
%
% A state is one of definition/resolution.pl. The program's goals are kept apart from the library's, as the
% items of program_goals.pl, in a mark within the definition's resolvent. When the mark comes to the front,
% one of its goals is selected and put before it, the definition takes its step, and the goals that the step
% has made go back among the items. A mark is task(Task), or at(Box, Node, Task) if the definition may run or
% backtrack before it gets there. A Task is one of
%
%     resolve(Resolvent)       resolvent(Items, Node, Search) has been reached; see searches.pl for Search
%     visit(Resolvent)         select its next goal
%     expand(Item, Site)       report the call of that goal
%     solve(Kind, Item, Site)  have the definition take a step on it
%     gave_way(Step, Site)     the goals before this mark take the place of the selected one
%     solved(Step, Site)       the library has solved the selected goal
%     choose(Ways, Site)       take the next of the ways that a hook has given; see hooked_ways.pl
%     search(Task)             a task of searches.pl
%
% Site is site(Node, Box, Before, After, Search), with the items on either side of the selected goal. The rules
% pass along the log of step_events.pl. A Machine is a state select/4 with the mark taken off.

:- module(hooked_step, [is_hooked/1, hooked_step//2, is_at_program_goal/1]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(hornstrap(definition/resolution)).
:- use_module(hornstrap(definition/state)).
:- use_module(agendas).
:- use_module(clause_choice).
:- use_module(goal_selection).
:- use_module(hooked_frames).
:- use_module(hooked_ways).
:- use_module(marks).
:- use_module(program_goals).
:- use_module(program_predicates).
:- use_module(pruning).
:- use_module(roles).
:- use_module(searches).
:- use_module(step_events).

%!  is_hooked(+State) is semidet.
%
%   The next step concerns the program. Any other is the library's, and is the definition's step alone.

is_hooked(select([Item|Items], Store, _, World)) :-
    (   takes_a_branch([Item|Items])
    ->  true
    ;   \+ has_events(Store, World),
        is_hooked_item(Item)
    ).
is_hooked(try(_, Goal, Resolvent, _, _, _)) :-
    (   takes_a_branch(Resolvent)
    ->  true
    ;   called_back(Goal, Resolvent, _)
    ).

takes_a_branch([at(_, _, gave_way(_, _))|_]).
takes_a_branch([goal(_, _), at(_, _, gave_way(_, _))|_]).

is_hooked_item(task(_)).
is_hooked_item(at(_, _, _)).
is_hooked_item(goal(struct(Compound), _)) :-
    (   Compound = '$throw'(_)
    ->  true
    ;   Compound = '$shift'(_)
    ).

% The library's call of Goal leads into the program, at Inner. The program's own predicates may be the
% hook that wraps its calls, and are then not wrapped themselves.
called_back(Goal, Resolvent, Inner) :-
    term_parts(Goal, Name, Arguments),
    (   memberchk(Name, ['$program', '$unwrapped'])
    ->  Inner = Goal
    ;   Name == '$unknown'
    ->  Arguments = [Inner],
        term_functor(Inner, Unknown, Arity),
        hooked_control(Unknown, Arity, _, _, _)
    ;   length(Arguments, Arity),
        is_claimed(Name, Arity),
        \+ next_mark(Resolvent, at(_, _, solved(wrapped(_, _), _))),
        Inner = Goal
    ).

%!  is_at_program_goal(+State) is semidet.
%
%   State is about to visit or to solve a goal of the program.

is_at_program_goal(select([Mark|_], _, _, _)) :-
    Mark \= goal(_, _),
    is_hooked_item(Mark).
is_at_program_goal(try(_, _, [at(_, _, gave_way(_, _))|_], _, _, _)).

%!  hooked_step(+State0, -State)// is det.
%
%   State follows State0, of which is_hooked/1 holds.

hooked_step(select([Item|Items], Store, Alternatives, World), State) -->
    (   { takes_a_branch([Item|Items]) }
    ->  { next_mark([Item|Items], at(Box, _, gave_way(Step, _))) },
        arrived(Box),
        derived(Step, select([Item|Items], Store, Alternatives, World), State)
    ;   item(Item, select(Items, Store, Alternatives, World), State)
    ).
hooked_step(try(Clauses, Goal, Resolvent, Store, Alternatives, World), State) -->
    (   { Resolvent = [at(Box, _, gave_way(_, Site))|_] }
    ->  arrived(Box),
        tried(try(Clauses, Goal, Resolvent, Store, Alternatives, World), Site, State)
    ;   { called_back(Goal, Resolvent, Inner) }
    ->  new_resolvent(Inner, select(Resolvent, Store, Alternatives, World), State)
    ).

item(task(Task), Machine, State) -->
    task(Task, Machine, State).
item(at(Box, _, Task), Machine, State) -->
    arrived(Box),
    task(Task, Machine, State).
item(goal(Goal, Barrier), Machine, State) -->
    (   { Goal = struct('$throw'(Ball)) }
    ->  { with_marked_frames(Ball, Thrown, Machine, Framed),
          stepped([goal(struct('$throw'(Thrown)), Barrier)], Framed, State),
          store(Store, Machine, _),
          resolvent(Resolvent, State, _),
          surroundings(Resolvent, Box, _),
          bare_ball(Ball, Store, Bare)
        },
        thrown_to(Box, Bare, Store)
    ;   { unmarked_continuation(Machine, Plain),
          stepped([goal(Goal, Barrier)], Plain, State)
        }
    ).

% The definition takes one step, on the first of Items.
stepped(Items, Machine, State) :-
    first(Items, Machine, State0),
    step(State0, State).

new_resolvent(Goal, Machine, State) -->
    { Machine = select(Resolvent, Store, Alternatives, _) },
    (   { called_body(Goal, Store, Body) }
    ->  { surroundings(Resolvent, Box, Parent),
          height(Alternatives, Barrier),
          body_items(Body, Barrier, Box, Items, []),
          (   Parent =:= 0
          ->  Edge = query
          ;   Edge = inner
          )
        },
        arrived(Box),
        new_node(Parent, Edge, Items, Store, Node),
        { next_task(resolve(resolvent(Items, Node, none)), Machine, State) }
    ;   % It is no body, and call/N says why.
        { term_parts(Goal, _, Arguments),
          parts_term(call, Arguments, Call),
          first([goal(Call, 0)], Machine, State)
        }
    ).

task(resolve(resolvent(Items0, Node, Search)), Machine, State) -->
    (   { \+ has_search }
    ->  task(visit(resolvent(Items0, Node, Search)), Machine, State)
    ;   { Search == none }
    ->  exits(Items0, Machine, Items),
        searched(resolvent(Items, Node, Search), Machine, State)
    ;   searched(resolvent(Items0, Node, Search), Machine, State)
    ).
task(visit(resolvent(Items0, Node, Search)), Machine, State) -->
    exits(Items0, Machine, Items),
    { store(Store, Machine, _) },
    (   { Items == [] }
    ->  succeeded(Node),
        { State = Machine }
    ;   { selected_item(Items, Store, Before, Item, After),
          next_task(expand(Item, site(Node, top, Before, After, Search)), Machine, State)
        },
        visited(Node, Before, Item)
    ).
task(expand(Item, Site), Machine, State) -->
    expand(Item, Site, Machine, State).
task(solve(Kind, Item, Site), Machine, State) -->
    solve(Kind, Item, Site, Machine, State).
task(solved(Step, Site), Machine, State) -->
    { Site = site(_, Box, _, _, _) },
    child(Step, [exit(Box, none)], Site, Machine, State).
task(choose(Ways, Site), Machine, State) -->
    choose(Ways, Site, Machine, State).
task(search(Task), Machine, State) -->
    search_task(Task, Machine, State).

exits(Items0, Machine, Items) -->
    (   { Items0 = [exit(Box, _)|Items1] }
    ->  { store(Store, Machine, _) },
        left(Box, Store),
        exits(Items1, Machine, Items)
    ;   { Items = Items0 }
    ).

expand(refute, site(Node, _, _, _, _), Machine, State) -->
    expanded(Node),
    gave_up(Node),
    { failed(Machine, State) }.
expand(soft_commit(Height), Site, Machine0, State) -->
    { Site = site(Node, _, _, _, _) },
    pruned_at(Height, Machine0, Node),
    { stepped([soft_commit(Height)], Machine0, Machine) },
    child(cut, [], Site, Machine, State).
expand(goal(Goal, Barrier, Parent), site(Node, _, Before, After, Search), Machine, State) -->
    { store(Store, Machine, _),
      goal_kind(Goal, Store, Kind)
    },
    (   { has_ports(Kind) }
    ->  entered(Node, Goal, Store, Parent, Box)
    ;   { Box = Parent }
    ),
    { next_task(solve(Kind, goal(Goal, Barrier), site(Node, Box, Before, After, Search)), Machine, State) }.

has_ports(program(_)).
has_ports(wrapped(_)).
has_ports(library(_)).
has_ports(hooked(equal(_, _))).
has_ports(hooked(unequal(_, _))).
has_ports(equal).

solve(cut, goal(Cut, Barrier), site(Node, Box, Before, After, Search), Machine, State) -->
    pruned_above(Barrier, Machine, Node),
    { append(Before, After, Items),
      store(Store, Machine, _)
    },
    new_node(Node, cut, Items, Store, Child),
    { stepped([goal(Cut, Barrier), at(Box, Child, resolve(resolvent(Items, Child, Search)))], Machine, Next),
      at_once(Next, State)
    }.
solve(construct(Construct), goal(Goal, Barrier), Site, Machine, State) -->
    (   { Construct = struct(\+ _) }
    ->  { site_mark(gave_way(negation(Goal), Site), Site, Mark),
          stepped([goal(Construct, Barrier), Mark], Machine, select([If, Commit, _|Later], Store, Alternatives, World))
        },
        derived(branch(1), select([If, Commit, refute|Later], Store, Alternatives, World), State)
    ;   { site_mark(gave_way(branch(2), Site), Site, Mark),
          stepped([goal(Construct, Barrier), Mark], Machine, Next)
        },
        derived(branch(1), Next, State)
    ).
solve(call(Body), _, Site, Machine, State) -->
    { Site = site(_, Box, _, _, _),
      height(Barrier, Machine, _),
      body_items(Body, Barrier, Box, Items, [])
    },
    child(rewritten, Items, Site, Machine, State).
solve(equal, goal(Goal, Barrier), Site, Machine0, State) -->
    { store(Before, Machine0, _),
      stepped([goal(Goal, Barrier)], Machine0, Next)
    },
    (   { Next = select(_, _, _, _) }
    ->  task(solved(solution(Goal, Before), Site), Next, State)
    ;   { State = Next }
    ).
solve(program(Goal), _, Site, Machine, State) -->
    solve(unwrapped(Goal), _, Site, Machine, State).
solve(unwrapped(Goal), _, Site, Machine, State) -->
    (   { hook(engine, _, _) }
    ->  { store(Store, Machine, _),
          engine_ways(Goal, Store, Ways)
        },
        choose(Ways, Site, Machine, State)
    ;   by_clauses(Goal, Site, Machine, State)
    ).
solve(wrapped(Goal), goal(Written, _), Site, Machine, State) -->
    { store(Store, Machine, _),
      site_mark(solved(wrapped(Written, Store), Site), Site, Mark),
      first([goal(struct('$wrapped'(Goal)), 0), Mark], Machine, State)
    }.
solve(library(Marked), goal(Goal, _), Site, Machine, State) -->
    { store(Store, Machine, _),
      site_mark(solved(solution(Goal, Store), Site), Site, Mark),
      first([goal(Marked, 0), Mark], Machine, State)
    }.
solve(hidden(Marked), _, Site, Machine, State) -->
    { Site = site(Node, _, Before, After, Search),
      append(Before, After, Items),
      site_mark(resolve(resolvent(Items, Node, Search)), Site, Mark),
      first([goal(Marked, 0), Mark], Machine, State)
    }.
solve(hooked(Kind), Item, Site, Machine, State) -->
    { Site = site(_, Box, _, _, _),
      hooked_ways(Kind, Item, Box, Machine, Ways)
    },
    choose(Ways, Site, Machine, State).

% From state A to state B, where a hook or the events may want other clauses than the definition's.
by_clauses(Goal, Site, Machine, try(Clauses, Goal, Resolvent, Store, Alternatives, World)) -->
    { site_mark(gave_way(clause, Site), Site, Mark),
      stepped([goal(Goal, 0), Mark], Machine, try(Stored, _, Resolvent, Store, Alternatives, World))
    },
    (   ( wants_tree ; { needs_listed_clauses } )
    ->  { listed_clauses(Goal, Store, Clauses) }
    ;   { Clauses = Stored }
    ).

tried(Try, Site, State) -->
    { Try = try(Clauses, Goal, _, Store, _, _) },
    (   { Clauses = [_|_],
          hook(unification(_), _, _)
        }
    ->  { Site = site(_, Box, _, _, _),
          head_ways(Try, Box, Ways, Machine)
        },
        choose(Ways, Site, Machine, State)
    ;   { step(Try, Next) },
        (   { Next \= select(_, _, _, _) }
        ->  { State = Next }
        ;   { Clauses = [Place-Clause|_] }
        ->  derived(clause(Place, Clause, Goal, Store), Next, State)
        ;   derived(unlisted_clause, Next, State)
        )
    ).

% The definition has put goals before the mark, by Step.
derived(Step, select(Resolvent, Store, Alternatives, World), State) -->
    { before_mark(Resolvent, Made, at(Box, _, gave_way(_, Site)), Later),
      (   Step = clause(Place, _, Goal, _),
          Made = [goal(Body, Barrier), exit(_, _)],
          clause_call(Place, Goal, Body, Call)
      ->  body_items(Body, Barrier, Box, Items, [exit(Box, Call)])
      ;   foldl(program_items(Box), Made, Items, [])
      )
    },
    child(Step, Items, Site, select(Later, Store, Alternatives, World), State).

choose([], _, Machine, State) -->
    { failed(Machine, State) }.
choose([Way|Later], Site, Machine, State) -->
    way(Way, Later, Site, Machine, State).

way(way(Step, Items, Store), Later, Site, Machine0, State) -->
    { (   Later == []
      ->  Machine1 = Machine0
      ;   site_mark(choose(Later, Site), Site, Mark),
          leave_mark(Mark, Machine0, Machine1)
      ),
      Machine1 = select(Resolvent, _, Alternatives, World)
    },
    child(Step, Items, Site, select(Resolvent, Store, Alternatives, World), State).
way(engine(Request, Goal), _, Site, select(Resolvent, Store, Alternatives, World0), State) -->
    { Site = site(_, Box, _, _, _),
      counted_call(World0, World),
      replied_ways(Request, Goal, Box, Store, Ways),
      next_task(choose(Ways, Site), select(Resolvent, Store, Alternatives, World), State)
    }.
way(clauses(Goal), _, Site, Machine, State) -->
    by_clauses(Goal, Site, Machine, State).
way(thrown(Snapshot), _, _, Machine, State) -->
    { interrupted(Snapshot, Machine, State) }.

% The selected goal has given way to the items New.
child(Step0, New, site(Node, Box, Before, After, Search0), select(Resolvent, Store0, Alternatives, World), State) -->
    noted_step(Step0, Box, Node, Step, Store0, Store),
    { noted_origin(Step, Search0, Search),
      (   New = [exit(_, _)]
      ->  append(Before, After, Items)
      ;   placed(New, Before, After, Items)
      )
    },
    new_node(Node, Step, Items, Store, Child),
    (   { New = [exit(_, _)] }
    ->  left(Box, Store),
        { outer_box(Box, Inside) }
    ;   { Inside = Box }
    ),
    { Mark = at(Inside, Child, resolve(resolvent(Items, Child, Search))),
      at_once(select([Mark|Resolvent], Store, Alternatives, World), State)
    }.
