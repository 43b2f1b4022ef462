% The search hook, around the definition's step: it says in which order the nodes of the SLD tree are visited.
%
% Cuts and side effects have a meaning only in Prolog's own order. So a resolvent is solved from the
% left, depth first, as far as its last such goal, and each run of other goals is a search of its own.
%
% A search keeps one alternative, whose mark has the task search(next(Owner, Plan, Visited, Found)). Plan is that
% of agendas.pl, Visited is the node being visited, and Found are its children so far, latest first. A
% resolvent's Search is `none`, or search(Height, Origin) with the height of that alternative and the origin of
% the next child. The contents of a node are one of
%
%     reached(Resolvent, Store)   a resolvent that has been reached and not yet visited
%     waiting(Alternatives)       the further children of a node; a library goal may have any number

:- module(searches, [searched//3, search_task//3, noted_origin/3]).

:- use_module(hornstrap(definition/state)).
:- use_module(agendas).
:- use_module(marks).
:- use_module(program_goals).
:- use_module(side_effects).
:- use_module(step_events).

%!  searched(+Resolvent, +Machine, -State)// is det.
%
%   State follows when Resolvent has been reached and there is a search hook.

searched(Resolvent, Machine, State) -->
    { Resolvent = resolvent(Items, Node, Search),
      store(Store, Machine, _)
    },
    (   { Search \== none,
          \+ awaits_cut(Items)
        }
    ->  { set_aside(Resolvent, Machine, State) }
    ;   { free_prefix(Items, Search, Store, Front, Back),
          \+ needs_no_search(Front, Store)
        }
    ->  (   { are_exits(Back) }
        ->  { next_task(search(begin(Node, Items, Node)), Machine, State) }
        ;   { Front = [First|_],
              next_task(search(prefix(Front, resolvent(Back, Node, Search))), Machine, State)
            },
            visited(Node, [], First)
        )
    ;   { next_task(visit(Resolvent), Machine, State) }
    ).

% Within a search, the goals before a cut are solved apart, so only the newest clause can still cut.
awaits_cut([Item|Items]) :-
    (   has_cut(Item)
    ->  true
    ;   Item \= exit(_, _),
        awaits_cut(Items)
    ).

free_prefix(Items, Search, Store, Front, Back) :-
    (   Items = [Item|Others],
        \+ keeps_its_place(Item, Search, Store)
    ->  Front = [Item|Later],
        free_prefix(Others, Search, Store, Later, Back)
    ;   Front = [],
        Back = Items
    ).

keeps_its_place(Item, Search, Store) :-
    (   has_cut(Item)
    ;   Item == refute
    ;   Search == none,
        Item = goal(Goal, _, _),
        (   is_hidden(Item)
        ;   is_procedural(Goal, Store)
        )
    ).

needs_no_search([], _).
needs_no_search([goal(Goal, _, _)|Items], Store) :-
    \+ memberchk(goal(_, _, _), Items),
    goal_kind(Goal, Store, Kind),
    memberchk(Kind, [library(_), hidden(_), equal, hooked(equal(_, _)), hooked(unequal(_, _))]).

%!  noted_origin(+Step, +Search0, -Search) is det.
%
%   The origin of a child is the first clause on the way to it.

noted_origin(Step, Search0, Search) :-
    (   Search0 = search(Height, none),
        Step = clause(Place, _, _, _)
    ->  Search = search(Height, Place)
    ;   Search = Search0
    ).

% The resolvent is a child of the node being visited. Its siblings are found at once, unless they come from the library.
set_aside(resolvent(Items, Node, search(Height, Origin)), select(_, Store, Alternatives0, World), State) :-
    Own0 = alternative(Height, branch([at(Box, At, search(next(Owner, Plan, Parent, Found0)))|Later]), Start),
    once(append(Newer, [Own0|Older], Alternatives0)),
    new_child(Parent, Origin, reached(resolvent(Items, Node, search(Height, none)), Store), Child),
    (   ( Newer == [] ; Newer = [alternative(_, Choice, _)|_], is_programs_choice(Choice) )
    ->  Found = [Child|Found0],
        Kept = Newer
    ;   new_child(Parent, none, waiting(Newer), More),
        Found = [More, Child|Found0],
        Kept = []
    ),
    Own = alternative(Height, branch([at(Box, At, search(next(Owner, Plan, Parent, Found)))|Later]), Start),
    append(Kept, [Own|Older], Alternatives),
    State = backtrack(Store, Alternatives, World).

is_programs_choice(clauses(_, _, [at(_, _, gave_way(_, _))|_])).
is_programs_choice(branch([at(_, _, gave_way(_, _))|_])).
is_programs_choice(branch([goal(_, _), at(_, _, gave_way(_, _))|_])).
is_programs_choice(branch([at(_, _, choose(_, _))|_])).

new_child(Parent, Origin, Contents, node(Depth, Status, Parent, Origin, none, Contents)) :-
    (   Parent = node(Above, _, _, _, _, _)
    ->  Depth is Above + 1
    ;   Depth = 0
    ),
    (   Contents = reached(resolvent(Items, _, _), _)
    ->  (   are_exits(Items)
        ->  Status = solved
        ;   Status = open
        )
    ;   Status = more
    ).

are_exits([]).
are_exits([exit(_, _)|Items]) :-
    are_exits(Items).

%!  search_task(+Task, +Machine, -State)// is det.
%
%   State follows a task of the search. Owner is Box-Node, for the node whose goals it solves.

search_task(prefix(Front, Later), Machine0, State) -->
    { Later = resolvent(_, Node, _),
      Front = [goal(_, _, First)|_],
      foldl(box_after, Front, First, Box),
      items_goal(Front, Goal),
      store(Store, Machine0, _),
      first([at(Box, Node, search(after(Goal, Store, Later)))], Machine0, Machine)
    },
    expanded(Node),
    new_node(Node, inner, Front, Store, Root),
    search_task(begin(Root, Front, Node), Machine, State).
search_task(after(Goal, Before, resolvent(Items, Node, Search)), Machine, State) -->
    { store(Store, Machine, _) },
    new_node(Node, solution(Goal, Before), Items, Store, Child),
    { next_task(resolve(resolvent(Items, Child, Search)), Machine, State) }.
search_task(begin(Root, Items, Node), Machine, State) -->
    { Machine = select(_, Store, Alternatives, _),
      height(Alternatives, Below),
      Height is Below + 1,
      Items = [goal(_, _, Box)|_],
      strategy(Strategy),
      new_child(none, none, reached(resolvent(Items, Root, search(Height, none)), Store), Start)
    },
    search_task(next(Box-Node, agenda(Strategy, start), none, [Start]), Machine, State).
search_task(next(Owner, Plan0, _, Found), Machine, State) -->
    { reverse(Found, Children),
      next_node(Children, Plan0, Next, Plan)
    },
    go_to(Next, Owner, Plan, Machine, State).
search_task(chosen(Owner, Next, Plan), Machine, State) -->
    go_to(Next, Owner, Plan, Machine, State).

box_after(Item, Box0, Box) :-
    (   Item = exit(box(_, _, _, _, Parent), _)
    ->  Box = Parent
    ;   Box = Box0
    ).

% Next is `stop` or a node.
next_node(Children, Plan0, Next, Plan) :-
    next_visit(Children, Plan0, Request, Plan1),
    requested_node(Request, Plan1, Next, Plan).

requested_node(Request, Plan0, Next, Plan) :-
    (   Request = within(Node, Bound)
    ->  probed(Node, Bound, Plan0, Later, Plan1),
        requested_node(Later, Plan1, Next, Plan)
    ;   Plan = Plan0,
        (   Request = last(Node)
        ->  Next = Node
        ;   Next = Request
        )
    ).

go_to(stop, _-Node, _, Machine, State) -->
    gave_up(Node),
    { failed(Machine, State) }.
go_to(node(Depth, Status, Parent, Origin, Value, Contents), Owner, Plan, Machine, State) -->
    { Visited = node(Depth, Status, Parent, Origin, Value, Contents),
      (   Status == solved
      ->  % An answer has no children, and the last one should leave no alternative.
          next_node([], Plan, Next, Later),
          (   Next == stop
          ->  Waiting = Machine
          ;   leave_search(chosen(Owner, Next, Later), Owner, Machine, Waiting)
          )
      ;   leave_search(next(Owner, Plan, Visited, []), Owner, Machine, Waiting)
      ),
      taken_up(Contents, Waiting, State)
    }.

leave_search(Task, Box-Node) -->
    leave_mark(at(Box, Node, search(Task))).

taken_up(reached(Resolvent, Store), select(Later, _, Alternatives, World), State) :-
    next_task(visit(Resolvent), select(Later, Store, Alternatives, World), State).
taken_up(waiting(Newer), select(_, Store, Older, World), backtrack(Store, Alternatives, World)) :-
    append(Newer, Older, Alternatives).
