% The step events. docs/events.md lists them.
%
% The grammar rules here and in hooked_step.pl pass along a log, which backtracking does not undo. It is `none`
% if nobody wants events, or log(Options, Count, Open, Childless, Events):
%
%     Options     options(Tree, DepthFirst, Register). Tree is `true` if the events of the tree are wanted.
%                 DepthFirst is `false` under a search hook, which leaves a branch without having failed in it.
%                 Register is a variable of the store that holds the steps of the proof so far.
%     Count       the number of the newest node
%     Open        the innermost box that has been entered and not left
%     Childless   the nodes that have been expanded and have no child yet
%     Events      those not yet delivered, latest first
%
% A box is `top`, or box(Node, Depth, Goal, Store, Parent) for the call of Goal at Node. No alternative is left
% for the sake of an event: the fail and redo ports are found by comparing the box that was open with the one
% in which the search next meets a mark.

:- module(step_events,
          [ new_log/4, has_news/1, taken_events/3, wants_tree//0, new_node//5, visited//3, succeeded//1, expanded//1,
            gave_up//1, entered//5, outer_box/2, left//2, arrived//1, thrown_to//3, pruned//3, noted_step//6, answered//2
          ]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(agendas).
:- use_module(clause_choice).
:- use_module(program_goals).
:- use_module(shown_terms).

%!  new_log(+Tree, -Log, +Store0, -Store) is det.
%
%   Log has seen nothing yet.

new_log(Tree, log(options(Tree, DepthFirst, Register), 0, top, [], []), Store0, Store) :-
    new_variable(var(Register), Store0, Store1),
    assign(Register, steps([]), Store1, Store),
    (   has_search
    ->  DepthFirst = false
    ;   DepthFirst = true
    ).

%!  taken_events(+Log0, -Events, -Log) is det.
%
%   Events have happened since they were last taken.

taken_events(none, [], none).
taken_events(log(Options, Count, Open, Childless, Latest), Events, log(Options, Count, Open, Childless, [])) :-
    reverse(Latest, Events).

%!  has_news(+Log) is semidet.
%
%   There are events to take.

has_news(log(_, _, _, _, [_|_])).

is_logging(Log, Log) :-
    Log \== none.

%!  wants_tree// is semidet.
%
%   The events of the tree are wanted.

wants_tree(Log, Log) :-
    Log = log(options(true, _, _), _, _, _, _).

event(Event, log(Options, Count, Open, Childless, Events), log(Options, Count, Open, Childless, [Event|Events])).

tree_event(Event) -->
    (   wants_tree
    ->  event(Event)
    ;   []
    ).

open_box(Old, New, log(Options, Count, Old, Childless, Events), log(Options, Count, New, Childless, Events)).

childless(Old, New, log(Options, Count, Open, Old, Events), log(Options, Count, Open, New, Events)).

next_number(Number, log(Options, Count, Open, Childless, Events), log(Options, Number, Open, Childless, Events)) :-
    Number is Count + 1.

options(Options, Log, Log) :-
    Log = log(Options, _, _, _, _).

% The tree.

%!  new_node(+Parent, +Step, +Items, +Store, -Node)// is det.
%
%   Node has the resolvent Items, and is reached from Parent by Step: clause(Place, Snapshot, Goal, Store0),
%   solution(Goal, Store0), or an edge as users see it.

new_node(Parent, Step, Items, Store, Node) -->
    (   is_logging
    ->  next_number(Node),
        (   { Step \== inner },
            was_childless(Parent)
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

was_childless(Node) -->
    childless(Nodes, Others),
    { selectchk(Node, Nodes, Others) }.

step_edge(Step, Store, Edge) :-
    (   Step = clause(Place, Snapshot, Goal, Store0)
    ->  % Renaming apart in the same store gives the same variables as the step had.
        renamed_apart(Snapshot, struct((Head :- Body)), Store0, Before),
        numbered_clause(Place, Clause),
        shown_goal(Head, Before, ShownHead),
        shown_goal(Body, Before, ShownBody),
        unifier(struct(Goal-Head), Before, Store, Unifier),
        Edge = clause(Clause, (ShownHead :- ShownBody), Unifier)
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
    (   childless(Nodes, [Node|Nodes])
    ->  []
    ;   []
    ).

%!  gave_up(+Node)// is det.
%
%   Node will have no more children.

gave_up(Node) -->
    (   was_childless(Node)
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

%!  outer_box(+Box, -Outer) is det.
%
%   The goal of Box was called in Outer.

outer_box(top, top).
outer_box(box(_, _, _, _, Outer), Outer).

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
%   The search has met a mark in Box. If it was in another, then it has backtracked from there.

arrived(Box) -->
    (   open_box(Open, Box)
    ->  { parted(Open, Box, Failed, [], Redone) },
        options(options(_, DepthFirst, _)),
        foldl(failed(DepthFirst), Failed),
        (   { DepthFirst == true }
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

failed(DepthFirst, Box) -->
    { Box = box(Node, _, _, Store, _) },
    (   was_childless(Node)
    ->  tree_event(failure(Node)),
        port(fail, Box, Store)
    ;   { DepthFirst == true }
    ->  port(fail, Box, Store)
    ;   []
    ).

redone(Box) -->
    { Box = box(_, _, _, Store, _) },
    port(redo, Box, Store).

%!  thrown_to(+Box, +Ball, +Store)// is det.
%
%   The term Ball leaves every box up to Box.

thrown_to(Box, Ball, Store) -->
    (   open_box(Open, Box)
    ->  { parted(Open, Box, Left, [], _),
          shown(Ball, Store, Shown)
        },
        foldl(abandoned(Shown), Left)
    ;   []
    ).

abandoned(Ball, Box) -->
    { Box = box(Node, _, _, Store, _) },
    (   was_childless(Node)
    ->  []
    ;   []
    ),
    port(exception(Ball), Box, Store).

% The proofs.

%!  noted_step(+Step0, +Box, +Node, -Step, +Store0, -Store)// is det.
%
%   Store has the part that Step0 plays in the proof. Step is that step as new_node//5 takes it.

noted_step(Step0, Box, Node, Step, Store0, Store) -->
    (   { Step0 = negation(Goal) }
    ->  { Step = branch(2) },
        proved(negation(Goal, Box), negation, Node, Store0, Store)
    ;   { Step0 = wrapped(Goal, Before) }
    ->  { Step = solution(Goal, Before),
          Store = Store0
        }
    ;   { Step = Step0 },
        (   { Step = clause(Place, _, _, _) },
            wants_tree
        ->  { numbered_clause(Place, Clause) },
            proved(Box, Clause, Node, Store0, Store)
        ;   { Step = solution(_, _) }
        ->  proved(Box, built_in, Node, Store0, Store)
        ;   { Store = Store0 }
        )
    ).

% The goal of Box follows by Reason from the goals that are solved inside it. A Box of the form
% negation(Goal, Parent) has no ports, and is known by Node.
proved(Box, Reason, Node, Store0, Store) -->
    (   options(options(true, _, Register)),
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
    (   options(options(Tree, _, Register))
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
