% The search hook: it says in which order the nodes of the SLD tree are visited.
%
% Cuts and side effects have a meaning only in Prolog's own order. So a resolvent is solved from the
% left, depth first, as far as its last such goal, and each run of other goals is a search of its own.
%
% A search keeps one alternative on the stack, which pauses with
% search(next(Owner, Agenda, Depth, Found)). Agenda is the hook's state, Depth is that of the node
% being visited, and Found are its children so far, latest first. A resolvent's Search is the height of
% that alternative, or `none`. A node, as the hook gets it, is one of
%
%     node(Depth, Resolvent, Store)   a resolvent that has been reached and not yet visited
%     more(Depth, Segment)            the further children of a node, as the alternatives that give them;
%                                     a library goal may have any number

:- module(searches, [searched//3, search_task//3, node_parts/3]).

:- use_module(hornstrap(interpreter/alternatives)).
:- use_module(hornstrap(interpreter/pauses)).
:- use_module(procedural).
:- use_module(program_goals).
:- use_module(resolvents).
:- use_module(roles).
:- use_module(watching).

%!  searched(+Resolvent, +Machine, -State)// is det.
%
%   State follows when Resolvent has been reached and there is a search hook.

searched(Resolvent, Machine, State) -->
    { Resolvent = resolvent(Items, Node, Search),
      Machine = machine(_, Store, _, _)
    },
    (   { Search \== none,
          \+ awaits_cut(Items)
        }
    ->  { set_aside(Resolvent, Machine, State) }
    ;   { free_prefix(Items, Search, Store, Front, Back),
          \+ needs_no_search(Front, Store)
        }
    ->  (   { \+ ( member(Item, Back), Item \= exit(_) ) }
        ->  { paused(search(begin(Node, Items, Node)), Machine, State) }
        ;   { Front = [First|_],
              paused(search(prefix(Front, resolvent(Back, Node, Search))), Machine, State)
            },
            visited(Node, [], First)
        )
    ;   { paused(visit(Resolvent), Machine, State) }
    ).

% Within a search, the goals before a cut are solved apart, so only the newest clause can still cut.
awaits_cut([Item|Items]) :-
    (   has_cut(Item)
    ->  true
    ;   Item \= exit(_),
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
    memberchk(Kind, [library(_, _), hidden(_, _), equal(_, _), unequal(_, _)]).

% Resolvent is a child of the node being visited. Its siblings are found at once, if they come from clauses.
set_aside(Resolvent, machine(_, Store, Stack0, World), backtrack(Stack, World)) :-
    Resolvent = resolvent(_, _, Height),
    lifted(Stack0, Height, Segment, Base0),
    top_alternative(Base0, pause(at(Box, Node, search(next(Owner, Agenda, Depth0, Found0))), Rest, Start), Below),
    Depth is Depth0 + 1,
    Found1 = [node(Depth, Resolvent, Store)|Found0],
    (   (   Segment == []
        ;   top_alternative(Stack0, pause(at(_, _, choose(_, _)), _, _), _)
        )
    ->  Found = Found1,
        Kept = Segment
    ;   Found = [more(Depth, Segment)|Found1],
        Kept = []
    ),
    push_pause(at(Box, Node, search(next(Owner, Agenda, Depth0, Found))), Rest, Start, Below, Base),
    restacked(Kept, Base, Stack).

%!  search_task(+Task, +Machine, -State)// is det.
%
%   State follows a task of the search. Owner is Box-Node, for the node whose goals it solves.

search_task(prefix(Front, Later), machine(Rest0, Store, Stack, World), State) -->
    { Later = resolvent(Back, Node, Search),
      Front = [goal(_, _, First)|_],
      foldl(box_after, Front, First, Box),
      items_goal(Front, Goal),
      pause_before(at(Box, Node, search(after(Goal, Store, resolvent(Back, Node, Search)))), Rest0, Rest)
    },
    expanded(Node),
    new_node(Node, inner, Front, Store, Root),
    search_task(begin(Root, Front, Node), machine(Rest, Store, Stack, World), State).
search_task(after(Goal, Before, resolvent(Items, Node, Search)), Machine, State) -->
    { Machine = machine(_, Store, _, _) },
    new_node(Node, solution(Goal, Before), Items, Store, Child),
    { paused(resolve(resolvent(Items, Child, Search)), Machine, State) }.
search_task(begin(Root, Items, Node), Machine, State) -->
    { Machine = machine(_, Store, Stack, _),
      height(Stack, Below),
      Height is Below + 1,
      Items = [goal(_, _, Box)|_]
    },
    search_task(next(Box-Node, start, 0, [node(0, resolvent(Items, Root, Height), Store)]), Machine, State).
search_task(next(Owner, Agenda0, _, Found), Machine, State) -->
    { reverse(Found, Nodes),
      consulted(Nodes, Agenda0, Next, Agenda)
    },
    go_to(Next, Owner, Agenda, Machine, State).
search_task(chosen(Owner, Next, Agenda), Machine, State) -->
    go_to(Next, Owner, Agenda, Machine, State).

box_after(Item, Box0, Box) :-
    (   Item = exit(box(_, _, _, _, Parent))
    ->  Box = Parent
    ;   Box = Box0
    ).

consulted(Nodes, Agenda0, Next, Agenda) :-
    hook(search, Extension, Hook),
    !,
    run_hook(search, Extension, call(Hook, Nodes, Agenda0, Next, Agenda)),
    (   ( Next == stop ; node_parts(Next, _, _) )
    ->  true
    ;   hook_fault(search, Extension, gave(Next))
    ).

go_to(stop, _-Node, _, machine(_, _, Stack, World), backtrack(Stack, World)) -->
    gave_up(Node).
go_to(more(Depth, Segment), Owner, Agenda, Machine, backtrack(Stack, World)) -->
    { Machine = machine(_, _, _, World),
      waiting(next(Owner, Agenda, Depth, []), Owner, Machine, Base),
      restacked(Segment, Base, Stack)
    }.
go_to(node(Depth, Resolvent, Store), Owner, Agenda0, Machine, paused(visit(Resolvent), Rest, Store, Stack, World)) -->
    { Machine = machine(Rest, _, Stack0, World),
      (   node_parts(node(Depth, Resolvent, Store), _, solved)
      ->  % An answer has no children, and the last one should leave no alternative.
          consulted([], Agenda0, Next, Agenda),
          (   Next == stop
          ->  Stack = Stack0
          ;   waiting(chosen(Owner, Next, Agenda), Owner, Machine, Stack)
          )
      ;   waiting(next(Owner, Agenda0, Depth, []), Owner, Machine, Stack)
      )
    }.

waiting(Task, Box-Node, machine(Rest, Store, Stack0, _), Stack) :-
    push_pause(at(Box, Node, search(Task)), Rest, Store, Stack0, Stack).

%!  node_parts(+Node, -Depth, -Contents) is semidet.
%
%   Node lies at Depth. Contents is `solved`, `more`, or goals(Items, Store). Fails if it is no node.

node_parts(Node, Depth, Contents) :-
    nonvar(Node),
    (   Node = node(Depth, Resolvent, Store)
    ->  nonvar(Resolvent),
        Resolvent = resolvent(Items, _, _),
        (   member(Item, Items),
            Item \= exit(_)
        ->  Contents = goals(Items, Store)
        ;   Contents = solved
        )
    ;   Node = more(Depth, _),
        Contents = more
    ),
    integer(Depth).
