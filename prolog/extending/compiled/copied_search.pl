% A search on the kernel, in the order that the `search` hook gives. Its meaning is searches.pl.
%
% Nodes cannot share the kernel's bindings, so each has its own copy of the goals. The contents of a node are
%
%     goals(Answer, Items)               Answer lists what the variables of the first goals are here
%     further(Answer, Items, Made, Found)   the children of that node after the first Made; Found are known already
%
% Child is Rule-Step. Rule is `leftmost` or `selected`, and call(Step, Items, Origin, Next, Endless) gives each child
% of a node, as short_resolvents.pl says. A child that has been found is found(Answer, Items, Origin, Endless,
% Attributes), where Attributes are for its variables.

:- module(copied_search, [searched/4]).

:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/agendas)).

:- meta_predicate(searched(+, 4, +, +)).

%!  searched(+Rule, :Step, +Strategy, +Items) is nondet.
%
%   Each answer to Items, in the order of Strategy.

searched(Rule, Step, Strategy, Items) :-
    attributes_of(Items, Attributes),
    term_variables(Items-Attributes, Variables),
    copy_term(Variables-Items, Copies-Goals),
    answers([node(0, open, none, none, none, goals(Copies, Goals))], agenda(Strategy, start), Rule-Step, Answer),
    % The answer has the constraints too, as they now stand.
    pairs_keys(Attributes, Constrained),
    maplist(del_attrs, Constrained),
    Variables = Answer.

answers(Children, Plan0, Child, Answer) :-
    next_visit(Children, Plan0, Next, Plan),
    visit(Next, Plan, Child, Answer).

visit(node(Depth, Status, Parent, Origin, Value, Contents), Plan, Child, Answer) :-
    Node = node(Depth, Status, Parent, Origin, Value, Contents),
    visit(Status, Contents, Depth, Node, Plan, Child, Answer).
visit(last(Node), Plan, Child, Answer) :-
    (   Plan = sweep(strategy(Extension, Hook, []), Agenda, Nodes, Found)
    ->  swept([Node|Nodes], Found, Child, sweep(strategy(Extension, Hook, []), Agenda, Answer))
    ;   Plan = agenda(strategy(_, _, []), _)
    ->  Node = node(Depth, Status, _, _, _, Contents),
        visit(Status, Contents, Depth, none, Plan, Child, Answer)
    ;   visit(Node, Plan, Child, Answer)
    ).
visit(within(Node, Bound), Plan0, Child, Answer) :-
    (   Plan0 = agenda(strategy(_, _, []), _),
        beyond_barren_levels(Node, Bound, Child, Beyond)
    ->  answers(Beyond, Plan0, Child, Answer)
    ;   probed(Node, Bound, Plan0, Next, Plan),
        visit(Next, Plan, Child, Answer)
    ).

% Carries out each/1 with no hook to prune. Found are the children so far, latest first.
swept([], Found, Child, sweep(Strategy, Agenda, Answer)) :-
    answers([], sweep(Strategy, Agenda, [], Found), Child, Answer).
swept([node(Depth, Status, _, _, _, Contents)|Nodes], Found0, Child, Sweep) :-
    (   Status == open
    ->  added_children(Contents, Found0, Child, Depth, Found),
        swept(Nodes, Found, Child, Sweep)
    ;   Sweep = sweep(Strategy, Agenda, Answer),
        visit(Status, Contents, Depth, none, sweep(Strategy, Agenda, Nodes, Found0), Child, Answer)
    ).

% Arithmetic that wakes no goal has one child at most, so nothing need be ready to collect more.
added_children(Contents, Found0, Child, Depth, Found) :-
    Contents = goals(Own, [item(Goal, Kind, _)|Later]),
    (   Kind = library(Call),
        Call = '$$arithmetic'(_, _, _),
        Later \== [],
        Child = leftmost-_,
        '$arg'(1, Goal, Result),
        \+ '$attributes'(Result, _)
    ->  (   call(Call)
        ->  Below is Depth + 1,
            Node = node(Below, open, none, none, none, goals(Own, Later)),
            Found = [Node|Found0]
        ;   Found = Found0
        )
    ;   children(Contents, Depth, Child, none, Children),
        pushed(Children, Found0, Found)
    ).

pushed([], Stack, Stack).
pushed([Node|Nodes], Stack0, Stack) :-
    pushed(Nodes, [Node|Stack0], Stack).

% If the children are to have no Parent, nothing will look at the node again.
visit(solved, goals(Own, _), _, _, Plan0, Child, Answer) :-
    next_visit([], Plan0, Next, Plan),
    (   Next == stop
    ->  Answer = Own
    ;   (   Answer = Own
        ;   visit(Next, Plan, Child, Answer)
        )
    ).
visit(open, Contents, Depth, Parent, Plan, Child, Answer) :-
    children(Contents, Depth, Child, Parent, Children),
    answers(Children, Plan, Child, Answer).
visit(more, further(Own, Items, Made, Known), Depth, Parent, Plan, Child, Answer) :-
    (   Known == []
    ->  later_children(Own, Items, Made, Child, Found)
    ;   Found = Known
    ),
    Below is Depth + 1,
    nodes(Found, Own, Items, Made, Below, Parent, Children),
    answers(Children, Plan, Child, Answer).

% The children up to the first that may have endless others after it. The last child of a node that is not
% needed again takes its place, so a step with no choice copies nothing.
children(goals(Own, Items), Depth, Child, Parent, Children) :-
    '$bag_open'(Bag),
    '$choice'(Outside),
    Child = _-Step,
    (   call(Step, Items, Origin, Next, Endless),
        '$choice'(Height),
        Inside is Outside + 1,
        (   Height == Inside,
            Parent == none
        ->  true
        ;   attributes_of(Own-Next, Attributes),
            '$bag_add'(Bag, found(Own, Next, Origin, Endless, Attributes)),
            Endless == true,
            '$cut'(Inside),
            fail
        )
    ->  '$bag_close'(Bag, [], Earlier),
        Below is Depth + 1,
        (   Earlier == [],
            Next \== []
        ->  Node = node(Below, open, none, Origin, none, goals(Own, Next)),
            Children = [Node]
        ;   append(Earlier, [found(Own, Next, Origin, false, [])], Found),
            nodes(Found, Own, Items, 0, Below, none, Children)
        )
    ;   '$bag_close'(Bag, [], Found),
        Below is Depth + 1,
        nodes(Found, Own, Items, 0, Below, Parent, Children)
    ).

% The kernel keeps no choice point for a node, so the first Made children are made again and passed over.
later_children(Own, Items, Made, _-Step, Found) :-
    (   Items = [item(Goal, _, _)|_],
        always_yields(Goal)
    ->  Enough is 2 * Made
    ;   Enough = Made
    ),
    findall(found(Own, Next, Origin, Endless, Attributes),
            ( call_nth(call(Step, Items, Origin, Next, Endless), Number),
              Number > Made,
              (   Endless == true,
                  Number > Enough
              ->  !
              ;   true
              ),
              attributes_of(Own-Next, Attributes)
            ),
            Found).

% It is safe to ask these for more solutions than are wanted yet, which keeps the whole linear.
always_yields(between(_, _, _)).
always_yields(member(_, List)) :-
    is_list(List).
always_yields(select(_, List, _)) :-
    is_list(List).
always_yields(clause(_, _)).
always_yields(sub_atom(_, _, _, _, _)).

nodes([], _, _, _, _, _, []).
nodes([Found|Later], Own, Items, Before, Depth, Parent, [Node|Nodes]) :-
    found_node(Depth, Parent, Found, Node),
    Made is Before + 1,
    '$arg'(4, Found, Endless),
    (   Endless == true
    ->  Nodes = [node(Depth, more, Parent, none, none, further(Own, Items, Made, Later))]
    ;   nodes(Later, Own, Items, Made, Depth, Parent, Nodes)
    ).

found_node(Depth, Parent, found(Own, Items, Origin, _, Attributes), Node) :-
    (   Items == []
    ->  Node = node(Depth, solved, Parent, Origin, none, goals(Own, Items))
    ;   Node = node(Depth, open, Parent, Origin, none, goals(Own, Items))
    ),
    (   Attributes == []
    ->  true
    ;   restored_attributes(Attributes)
    ).

attributes_of(Term, Pairs) :-
    (   context_value(attributed, _)
    ->  term_attvars(Term, Variables),
        maplist(get_attrs, Variables, Attributes),
        pairs_keys_values(Pairs, Variables, Attributes)
    ;   Pairs = []
    ).

restored_attributes([]).
restored_attributes([Variable-Attributes|Pairs]) :-
    put_attrs(Variable, Attributes),
    restored_attributes(Pairs).

% The kernel's own backtracking carries out within(Node, Bound), if it meets no answer there and no endless choice.
beyond_barren_levels(node(Depth, open, _, _, _, goals(Own, Items)), Bound, _-Step, Beyond) :-
    Levels is Bound - Depth,
    Levels >= 0,
    \+ ( descendant(Levels, Items, Step, none, Reached),
         ( Reached == endless ; Reached = reached([], _) )
       ),
    Deeper is Levels + 1,
    findall(Found,
            ( limit(2, descendant(Deeper, Items, Step, none, Reached)),
              kept_descendant(Reached, Own, Found)
            ),
            All),
    Past is Bound + 1,
    maplist(found_node(Past, none), All, Beyond).

descendant(Levels, Items, Step, Origin0, Reached) :-
    (   Levels =:= 0
    ->  Reached = reached(Items, Origin0)
    ;   Items = [_|_],
        call(Step, Items, Origin, Next, Endless),
        (   Endless == true
        ->  Reached = endless
        ;   Fewer is Levels - 1,
            descendant(Fewer, Next, Step, Origin, Reached)
        )
    ).

kept_descendant(endless, _, endless).
kept_descendant(reached(Items, Origin), Own, found(Own, Items, Origin, false, Attributes)) :-
    attributes_of(Own-Items, Attributes).
