% The nodes that the hooks `search` and `prune` are given.

:- module(search_nodes,
          [node_depth/2, node_solved/1, node_goals/2, node_parent/2, node_clause/2, node_value/2, node_with_value/3]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(extending/agendas)).
:- use_module(hornstrap(extending/clause_choice)).

%!  node_depth(+Node, -Depth) is det.
%
%   Node lies Depth steps below the root of its search.

node_depth(Node, Depth) :-
    need_node(Node, node_depth/2),
    Node = node(Depth, _, _, _, _, _).

%!  node_solved(+Node) is semidet.
%
%   Node has no goals left, so to visit it is to give an answer.

node_solved(Node) :-
    need_node(Node, node_solved/1),
    Node = node(_, solved, _, _, _, _).

%!  node_goals(+Node, -Goals) is det.
%
%   Goals is a copy of the resolvent of Node. It is [more] for a node that stands for the further
%   solutions of a library goal.

node_goals(Node, Goals) :-
    need_node(Node, node_goals/2),
    Node = node(_, Status, _, _, _, Contents),
    (   Status == more
    ->  Goals = [more]
    ;   contents_goals(Contents, Goals)
    ).

contents_goals(goals(_, Items), Goals) :-
    maplist(arg(1), Items, Terms),
    copy_term_nat(Terms, Goals).
contents_goals(reached(resolvent(Items, _, _), Store), Goals) :-
    findall(Goal, member(goal(Goal, _, _), Items), Terms),
    list_term(Terms, const([]), List),
    exported_term(List, Store, Goals).

%!  node_parent(+Node, -Parent) is semidet.
%
%   Node is a child of Parent, which is as the hook gave it to be visited. Fails for the root, and may
%   fail for a node that came of the request last/1, each/1 or within/2.

node_parent(Node, Parent) :-
    need_node(Node, node_parent/2),
    Node = node(_, _, Found, _, _, _),
    Found \== none,
    Parent = Found.

%!  node_clause(+Node, -Clause) is semidet.
%
%   Clause is clause(Name/Arity, N), and resolution with that Nth clause led to Node. Fails if another step did.

node_clause(Node, Clause) :-
    need_node(Node, node_clause/2),
    Node = node(_, _, _, Place, _, _),
    Place \== none,
    numbered_clause(Place, Clause).

%!  node_value(+Node, -Value) is semidet.
%
%   Value has been attached to Node.

node_value(Node, Value) :-
    need_node(Node, node_value/2),
    Node = node(_, _, _, _, value(Value), _).

%!  node_with_value(+Node0, +Value, -Node) is det.
%
%   Node is Node0 with Value attached. If Node is visited, its children find Value on their parent.

node_with_value(Node0, Value, node(Depth, Status, Parent, Origin, value(Value), Contents)) :-
    need_node(Node0, node_with_value/3),
    Node0 = node(Depth, Status, Parent, Origin, _, Contents).

need_node(Term, Culprit) :-
    (   is_node(Term)
    ->  true
    ;   need(nonvar, Term, Culprit),
        raise(type_error(search_node, Term), Culprit)
    ).
