% The step events. docs/extending.md lists them.
%
% The grammar rules here and in resolvents.pl pass along a watch, which backtracking does not undo. It
% is `none` if nobody wants events, or watch(Wishes, Count, Open, Barren, Events):
%
%     Wishes   wishes(Tree, Strict, Register). Tree is `true` if the events of the tree are wanted. Strict
%              is `false` under a search hook, which leaves a branch without having failed in it.
%              Register is a variable of the store that holds the steps of the proof so far.
%     Count    the number of the newest node
%     Open     the innermost box that has been entered and not left
%     Barren   the nodes that have been expanded and have no child yet
%     Events   those not yet delivered, latest first
%
% A box is `top`, or box(Node, Depth, Goal, Store, Parent) for the call of Goal at Node. No alternative
% is left for the sake of an event: the fail and redo ports are found by comparing the box that was
% open with the one in which the machine next pauses.

:- module(watching,
          [ new_watch/4, taken_events/3, is_watched//0, wants_tree//0, new_node//5, visited//3, succeeded//1,
            expanded//1, gave_up//1, entered//5, left//2, arrived//1, thrown//3, pruned//3, proved//5, answered//2
          ]).

:- use_module(hornstrap(interpreter/store)).
:- use_module(hornstrap(interpreter/terms)).
:- use_module(hornstrap(translator/modules)).
:- use_module(program_goals).
:- use_module(roles).

%!  new_watch(+Tree, -Watch, +Store0, -Store) is det.
%
%   Watch has seen nothing yet.

new_watch(Tree, watch(wishes(Tree, Strict, Register), 0, top, [], []), Store0, Store) :-
    new_variable(var(Register), Store0, Store1),
    assign(Register, steps([]), Store1, Store),
    (   hook(search, _, _)
    ->  Strict = false
    ;   Strict = true
    ).

%!  taken_events(+Watch0, -Events, -Watch) is det.
%
%   Events have happened since they were last taken.

taken_events(none, [], none).
taken_events(watch(Wishes, Count, Open, Barren, Latest), Events, watch(Wishes, Count, Open, Barren, [])) :-
    reverse(Latest, Events).

%!  is_watched// is semidet.
%!  wants_tree// is semidet.
%
%   Some events are wanted, or those of the tree are.

is_watched(Watch, Watch) :-
    Watch \== none.

wants_tree(Watch, Watch) :-
    Watch = watch(wishes(true, _, _), _, _, _, _).

event(Event, watch(Wishes, Count, Open, Barren, Events), watch(Wishes, Count, Open, Barren, [Event|Events])).

tree_event(Event) -->
    (   wants_tree
    ->  event(Event)
    ;   []
    ).

open_box(Old, New, watch(Wishes, Count, Old, Barren, Events), watch(Wishes, Count, New, Barren, Events)).

barren(Old, New, watch(Wishes, Count, Open, Old, Events), watch(Wishes, Count, Open, New, Events)).

next_number(Number, watch(Wishes, Count, Open, Barren, Events), watch(Wishes, Number, Open, Barren, Events)) :-
    Number is Count + 1.

wishes(Wishes, Watch, Watch) :-
    Watch = watch(Wishes, _, _, _, _).

% The tree.

%!  new_node(+Parent, +Step, +Items, +Store, -Node)// is det.
%
%   Node has the resolvent Items, and is reached from Parent by Step: clause(Place, Clause, Goal, Store0),
%   solution(Goal, Store0), or an edge as users see it.

new_node(Parent, Step, Items, Store, Node) -->
    (   is_watched
    ->  next_number(Node),
        (   { Step \== inner },
            was_barren(Parent)
        ->  []
        ;   []
        ),
        (   wants_tree
        ->  { step_edge(Step, Store, Edge),
              shown_goals(Items, Store, Goals)
            },
            event(node(Node, Parent, Edge, Goals))
        ;   []
        )
    ;   { Node = 0 }
    ).

was_barren(Node) -->
    barren(Nodes, Others),
    { selectchk(Node, Nodes, Others) }.

step_edge(Step, Store, Edge) :-
    (   Step = clause(Place, Clause, Goal, Before)
    ->  Clause = struct((Head :- Body)),
        shown_goal(Head, Before, ShownHead),
        shown_goal(Body, Before, ShownBody),
        unifier(struct(Goal-Head), Before, Store, Unifier),
        Edge = clause(Place, (ShownHead :- ShownBody), Unifier)
    ;   Step = solution(Goal, Before)
    ->  unifier(Goal, Before, Store, Unifier),
        Edge = solution(Unifier)
    ;   Edge = Step
    ).

unifier(Term, Before, After, Unifier) :-
    free_variables(Term, Before, Variables),
    findall('$VAR'(Id) = Value,
            ( member(var(Id), Variables),
              \+ walk(var(Id), After, var(Id)),
              shown(var(Id), After, Value)
            ),
            Unifier).

%!  visited(+Node, +Before, +Item)// is det.
%
%   The search has come to Node, and selects the Item that follows the items Before.

visited(Node, Before, Item) -->
    (   wants_tree,
        { \+ is_hidden(Item) }
    ->  { include(is_shown, [Item|Before], Shown),
          length(Shown, Index)
        },
        event(visit(Node, Index))
    ;   []
    ).

%!  succeeded(+Node)// is det.
%
%   The search has come to Node, which has no goals.

succeeded(Node) -->
    tree_event(visit(Node, 0)),
    tree_event(success(Node)).

%!  expanded(+Node)// is det.
%
%   The search has begun to look for the children of Node.

expanded(Node) -->
    (   barren(Nodes, [Node|Nodes])
    ->  []
    ;   []
    ).

%!  gave_up(+Node)// is det.
%
%   Node will have no more children.

gave_up(Node) -->
    (   was_barren(Node)
    ->  tree_event(failure(Node))
    ;   []
    ).

%!  pruned(+Parent, +Edge, +Node)// is det.
%
%   The cut at Node has removed a branch of Parent.

pruned(Parent, Edge, Node) -->
    event(pruned(Parent, Edge, Node)).

% The ports.

%!  entered(+Node, +Goal, +Store, +Parent, -Box)// is det.
%
%   Goal is called at Node.

entered(Node, Goal, Store, Parent, Box) -->
    (   open_box(_, Box)
    ->  { box_place(Parent, _, Above),
          Depth is Above + 1,
          Box = box(Node, Depth, Goal, Store, Parent)
        },
        expanded(Node),
        port(call, Box, Store)
    ;   { Box = top }
    ).

box_place(top, 0, 0).
box_place(box(Node, Depth, _, _, _), Node, Depth).

port(Port, box(Node, Depth, Goal, _, _), Store) -->
    { shown_goal(Goal, Store, Shown) },
    event(port(Port, Node, Depth, Shown)).

%!  left(+Box, +Store)// is det.
%
%   The goal of Box has succeeded.

left(Box, Store) -->
    (   { Box = box(_, _, _, _, Parent) }
    ->  open_box(_, Parent),
        port(exit, Box, Store)
    ;   []
    ).

%!  arrived(+Box)// is det.
%
%   The machine has paused in Box. If it was in another, then it has backtracked from there.

arrived(Box) -->
    (   open_box(Open, Box)
    ->  { parted(Open, Box, Failed, [], Redone) },
        wishes(wishes(_, Strict, _)),
        foldl(failed(Strict), Failed),
        (   { Strict == true }
        ->  foldl(redone, Redone)
        ;   []
        )
    ;   []
    ).

% Left are the boxes around From but not To, innermost first. Entered are those around To but not From,
% outermost first. A box has a higher number than those around it.
parted(From, To, Left, Entered0, Entered) :-
    box_place(From, FromNode, _),
    box_place(To, ToNode, _),
    (   FromNode =:= ToNode
    ->  Left = [],
        Entered = Entered0
    ;   FromNode > ToNode
    ->  From = box(_, _, _, _, Parent),
        Left = [From|Others],
        parted(Parent, To, Others, Entered0, Entered)
    ;   To = box(_, _, _, _, Parent),
        parted(From, Parent, Left, [To|Entered0], Entered)
    ).

failed(Strict, Box) -->
    { Box = box(Node, _, _, Store, _) },
    (   was_barren(Node)
    ->  tree_event(failure(Node)),
        port(fail, Box, Store)
    ;   { Strict == true }
    ->  port(fail, Box, Store)
    ;   []
    ).

redone(Box) -->
    { Box = box(_, _, _, Store, _) },
    port(redo, Box, Store).

%!  thrown(+Ball, +Store, +Box)// is det.
%
%   The term Ball leaves every box up to Box.

thrown(Ball, Store, Box) -->
    open_box(Open, Box),
    { parted(Open, Box, Left, [], _),
      shown(Ball, Store, Shown)
    },
    foldl(abandoned(Shown), Left).

abandoned(Ball, Box) -->
    { Box = box(Node, _, _, Store, _) },
    (   was_barren(Node)
    ->  []
    ;   []
    ),
    port(exception(Ball), Box, Store).

% The proofs.

%!  proved(+Box, +Reason, +Node, +Store0, -Store)// is det.
%
%   The goal of Box follows by Reason from the goals that are solved inside it. A Box of the form
%   negation(Goal, Parent) has no ports, and is known by Node.

proved(Box, Reason, Node, Store0, Store) -->
    (   wishes(wishes(true, _, Register)),
        { Box = box(Own, _, Goal, _, Parent) ; Box = negation(Goal, Parent), Own = Node }
    ->  { box_place(Parent, Above, _),
          binding(Register, Store0, steps(Steps)),
          assign(Register, steps([Above-step(Own, Goal, Reason)|Steps]), Store0, Store)
        }
    ;   { Store = Store0 }
    ).

%!  answered(+Query, +Store)// is det.
%
%   Query has an answer in Store.

answered(Query, Store) -->
    (   wishes(wishes(Tree, _, Register))
    ->  (   { Tree == true }
        ->  { binding(Register, Store, steps(Steps)),
              keysort(Steps, Sorted),
              group_pairs_by_key(Sorted, Groups),
              list_to_assoc(Groups, Inside),
              proofs(0, Inside, Store, Proofs)
            },
            event(proof(Proofs))
        ;   []
        ),
        { shown_goal(Query, Store, Shown) },
        event(answer(Shown))
    ;   []
    ).

proofs(Node, Inside, Store, Proofs) :-
    (   get_assoc(Node, Inside, Steps)
    ->  sort(1, @=<, Steps, InOrder),
        maplist(proof(Inside, Store), InOrder, Proofs)
    ;   Proofs = []
    ).

proof(Inside, Store, step(Node, Goal, Reason), proof(Shown, Reason, Proofs)) :-
    shown_goal(Goal, Store, Shown),
    proofs(Node, Inside, Store, Proofs).

% Terms as events show them: ground, with '$VAR'(Id) for a variable, and for the place where a cyclic
% term meets itself again. What is left of a huge term is '...'.

is_shown(Item) :-
    Item \= exit(_),
    \+ is_hidden(Item).

shown_goals([], _, []).
shown_goals([Item|Items], Store, Goals) :-
    (   is_shown(Item)
    ->  shown_item(Item, Store, Goal),
        Goals = [Goal|Others]
    ;   Goals = Others
    ),
    shown_goals(Items, Store, Others).

shown_item(goal(Term, _, _), Store, Goal) :-
    shown_goal(Term, Store, Goal).
shown_item(soften(_), _, *->).
shown_item(refute, _, fail).

shown_goal(Term, Store, Goal) :-
    shown(Term, Store, Flat),
    source_body(Flat, Goal).

source_body(Flat, Goal) :-
    (   \+ callable(Flat)
    ->  Goal = Flat
    ;   Flat =.. [Name|Parts0],
        memberchk(Name, [',', ;, ->, *->, \+])
    ->  maplist(source_body, Parts0, Parts),
        Goal =.. [Name|Parts]
    ;   source_goal(Flat, Module, Plain),
        Module \== user
    ->  Goal = Module:Plain
    ;   Goal = Flat
    ).

shown(Term, Store, Shown) :-
    empty_assoc(Path),
    shown_term(Term, Store, Path, Shown, 2000, _).

% Path holds the bound variables on the way down. The count is of the subterms that may still be shown.
shown_term(const(Constant), _, _, Constant, Count, Count).
shown_term(var(Id), Store, Path0, Shown, Count0, Count) :-
    binding(Id, Store, Bound),
    (   ( Bound == none ; get_assoc(Id, Path0, _) )
    ->  Shown = '$VAR'(Id),
        Count = Count0
    ;   Bound = struct(_)
    ->  put_assoc(Id, Path0, seen, Path),
        shown_term(Bound, Store, Path, Shown, Count0, Count)
    ;   shown_term(Bound, Store, Path0, Shown, Count0, Count)
    ).
shown_term(struct(Compound), Store, Path, Shown, Count0, Count) :-
    '$functor'(Compound, Name, Arity),
    (   Compound = '$program'(Closure)
    ->  shown_term(Closure, Store, Path, Shown, Count0, Count)
    ;   Count0 =< 0
    ->  Shown = '...',
        Count = Count0
    ;   '$new_term'(Name, Arity, Shown),
        Count1 is Count0 - Arity,
        shown_arguments(1, Compound, Store, Path, Shown, Count1, Count)
    ).

shown_arguments(Index, Compound, Store, Path, Shown, Count0, Count) :-
    (   '$arg'(Index, Compound, Argument)
    ->  '$arg'(Index, Shown, Own),
        shown_term(Argument, Store, Path, Own, Count0, Count1),
        Next is Index + 1,
        shown_arguments(Next, Compound, Store, Path, Shown, Count1, Count)
    ;   Count = Count0
    ).
