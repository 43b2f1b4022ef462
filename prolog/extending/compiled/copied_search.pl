% A search on the kernel, in the order that the `search` hook gives. Its meaning is searches.pl.
%
% Nodes cannot share the kernel's bindings, so each has its own copy of the goals. The contents of a node are
%
%     goals(Answer, Items)               Answer lists what the variables of the first goals are here
%     further(Answer, Items, Made, Found)   the children of that node after the first Made; Found are known already
%
% call(Child, Items, Origin, Next, Endless) gives each child of a node, as short_resolvents.pl says. A child that
% has been found is found(Answer, Items, Origin, Endless, Attributes), where Attributes are for its variables.

:- module(copied_search, [searched/3]).

:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/agendas)).

:- meta_predicate(searched(4, +, +)).

%!  searched(:Child, +Strategy, +Items) is nondet.
%
%   Each answer to Items, in the order of Strategy.

searched(Child, Strategy, Items) :-
    attributes_of(Items, Attributes),
    term_variables(Items-Attributes, Variables),
    copy_term(Variables-Items, Copies-Goals),
    answers([node(0, open, none, none, none, goals(Copies, Goals))], agenda(Strategy, start), Child, Answer),
    % The answer has the constraints too, as they now stand.
    pairs_keys(Attributes, Constrained),
    maplist(del_attrs, Constrained),
    Variables = Answer.

answers(Children, Plan0, Child, Answer) :-
    (   Plan0 = agenda(Strategy, Agenda),
        Strategy = strategy(_, _, [])
    ->  unpruned_answers(Children, Agenda, Child, Answer, Strategy)
    ;   next_visit(Children, Plan0, Next, Plan),
        visit(Next, Plan, Child, Answer)
    ).

% With no hook to prune, a node that is asked for the last time need not be the parent of its children.
unpruned_answers(Children, Agenda0, Child, Answer, Strategy) :-
    asked(Strategy, Children, Agenda0, Next, Agenda),
    (   Next = last(Node)
    ->  Node = node(Depth, Status, _, _, _, Contents),
        (   Status == open
        ->  children(Contents, Depth, Child, none, Found),
            unpruned_answers(Found, Agenda, Child, Answer, Strategy)
        ;   visit(Status, Contents, Depth, none, agenda(Strategy, Agenda), Child, Answer)
        )
    ;   visit(Next, agenda(Strategy, Agenda), Child, Answer)
    ).

visit(node(Depth, Status, Parent, Origin, Value, Contents), Plan, Child, Answer) :-
    Node = node(Depth, Status, Parent, Origin, Value, Contents),
    visit(Status, Contents, Depth, Node, Plan, Child, Answer).
visit(last(Node), Plan, Child, Answer) :-
    (   Plan = agenda(strategy(_, _, []), _)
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
    Below is Depth + 1,
    '$bag_open'(Bag),
    '$choice'(Outside),
    (   call(Child, Items, Origin, Next, Endless),
        '$choice'(Height),
        (   Height - 1 =:= Outside,
            Parent == none
        ->  !,
            '$bag_close'(Bag, [], Earlier),
            (   Earlier == [],
                Next \== []
            ->  Node = node(Below, open, Parent, Origin, none, goals(Own, Next)),
                Children = [Node]
            ;   append(Earlier, [found(Own, Next, Origin, false, [])], Found),
                nodes(Found, Own, Items, 0, Below, Parent, Children)
            )
        ;   attributes_of(Own-Next, Attributes),
            '$bag_add'(Bag, found(Own, Next, Origin, Endless, Attributes)),
            Endless == true,
            Inside is Outside + 1,
            '$cut'(Inside),
            fail
        )
    ;   '$bag_close'(Bag, [], Found),
        nodes(Found, Own, Items, 0, Below, Parent, Children)
    ).

% The kernel keeps no choice point for a node, so the first Made children are made again and passed over.
later_children(Own, Items, Made, Child, Found) :-
    (   Items = [item(Goal, _, _)|_],
        always_yields(Goal)
    ->  Enough is 2 * Made
    ;   Enough = Made
    ),
    findall(found(Own, Next, Origin, Endless, Attributes),
            ( call_nth(call(Child, Items, Origin, Next, Endless), Number),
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
    (   Found = found(_, _, _, true, _)
    ->  Nodes = [node(Depth, more, Parent, none, none, further(Own, Items, Made, Later))]
    ;   nodes(Later, Own, Items, Made, Depth, Parent, Nodes)
    ).

found_node(Depth, Parent, found(Own, Items, Origin, _, Attributes), Node) :-
    restored_attributes(Attributes),
    (   Items == []
    ->  Node = node(Depth, solved, Parent, Origin, none, goals(Own, Items))
    ;   Node = node(Depth, open, Parent, Origin, none, goals(Own, Items))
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
beyond_barren_levels(node(Depth, open, _, _, _, goals(Own, Items)), Bound, Child, Beyond) :-
    Levels is Bound - Depth,
    Levels >= 0,
    \+ ( descendant(Levels, Items, Child, none, Reached),
         ( Reached == endless ; Reached = reached([], _) )
       ),
    Deeper is Levels + 1,
    findall(Found,
            ( limit(2, descendant(Deeper, Items, Child, none, Reached)),
              kept_descendant(Reached, Own, Found)
            ),
            All),
    Past is Bound + 1,
    maplist(found_node(Past, none), All, Beyond).

descendant(Levels, Items, Child, Origin0, Reached) :-
    (   Levels =:= 0
    ->  Reached = reached(Items, Origin0)
    ;   Items = [_|_],
        call(Child, Items, Origin, Next, Endless),
        (   Endless == true
        ->  Reached = endless
        ;   Fewer is Levels - 1,
            descendant(Fewer, Next, Child, Origin, Reached)
        )
    ).

kept_descendant(endless, _, endless).
kept_descendant(reached(Items, Origin), Own, found(Own, Items, Origin, false, Attributes)) :-
    attributes_of(Own-Items, Attributes).
