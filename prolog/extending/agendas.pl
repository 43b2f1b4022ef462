% What a search says to the hooks `search` and `prune`, whichever way it runs.
%
% A node is node(Depth, Status, Parent, Origin, Value, Contents). Status is `open`, `solved`, or `more` for one
% that stands for the further solutions of a library goal. Parent is a node or `none`, and Origin is the place
% of the clause that led to it or `none`. Value is `none`, or value(Term) if a hook has attached one. Only the
% search that made the node reads its Contents.

:- module(agendas, [has_search/0, is_node/1, next_visit/4, probed/5, strategy/1]).

:- use_module(roles).

%!  has_search is semidet.
%
%   The nodes of the search tree are made, since a hook orders or prunes them.

has_search :-
    (   hook(search, _, _)
    ;   hook(prune, _, _)
    ),
    !.

%!  is_node(@Term) is semidet.
%
%   Term is a node.

is_node(Term) :-
    nonvar(Term),
    Term = node(Depth, Status, _, _, _, Contents),
    integer(Depth),
    atom(Status),
    nonvar(Contents).

%!  strategy(-Strategy) is det.
%
%   Strategy is strategy(Extension, Hook, Pruners), where each of Pruners is Extension-Hook.

strategy(strategy(Extension, Hook, Pruners)) :-
    (   hook(search, Player, Module:Closure)
    ->  Extension = Player,
        '$flat_closure'(Module, Closure, 4, Hook)
    ;   Extension-Hook = user-'$depth_first'
    ),
    findall(Pruner-Test, hook(prune, Pruner, Test), Pruners).

'$depth_first'(Children, Agenda0, Next, Agenda) :-
    (   Agenda0 == start
    ->  Stack = Children
    ;   append(Children, Agenda0, Stack)
    ),
    (   Stack = [Next|Agenda]
    ->  true
    ;   Next-Agenda = stop-[]
    ).

% The request each(Nodes) is carried out here, as last(Node) for one after another.
asked(Strategy, Children, Agenda0, Next, Plan) :-
    Strategy = strategy(Extension, Hook, _),
    run_hook(search, Extension, call(Hook, Children, Agenda0, Request, Agenda)),
    (   \+ ( nonvar(Request), is_request(Request, Children) )
    ->  hook_fault(search, Extension, gave(Request))
    ;   Request = each(Nodes)
    ->  swept(Nodes, [], Strategy, Agenda, Next, Plan)
    ;   Next = Request,
        Plan = agenda(Strategy, Agenda)
    ).

is_request(stop, _).
is_request(last(Node), _) :-
    is_node(Node).
is_request(each(Nodes), Children) :-
    (   Nodes == Children
    ->  true
    ;   is_list(Nodes),
        maplist(is_node, Nodes)
    ).
is_request(within(Node, Bound), _) :-
    is_node(Node),
    integer(Bound).
is_request(node(Depth, Status, _, _, _, Contents), _) :-
    is_node(node(Depth, Status, _, _, _, Contents)).

% Found are the children of the nodes before these, latest first.
swept([], Found, Strategy, Agenda, Next, Plan) :-
    reverse(Found, Children),
    asked(Strategy, Children, Agenda, Next, Plan).
swept([Node|Nodes], Found, Strategy, Agenda, last(Node), sweep(Strategy, Agenda, Nodes, Found)).

%!  next_visit(+Children, +Plan0, -Next, -Plan) is det.
%
%   The node that was visited last has Children. Next is `stop`, a node, last(Node) or within(Node, Bound). A plan
%   is agenda(Strategy, Agenda), is sweep(Strategy, Agenda, Nodes, Found) during each/1, or comes from probed/5.

next_visit(Children, Plan0, Next, Plan) :-
    '$arg'(1, Plan0, strategy(_, _, Pruners)),
    (   Pruners == []
    ->  Kept = Children
    ;   exclude(is_pruned(Pruners), Children, Kept)
    ),
    planned(Plan0, Kept, Next, Plan).

is_pruned(Pruners, Node) :-
    \+ arg(2, Node, more),
    member(Extension-Hook, Pruners),
    try_hook(prune, Extension, call(Hook, Node)),
    !.

planned(agenda(Strategy, Agenda), Children, Next, Plan) :-
    (   Agenda == start,
        Children == []
    ->  Next-Plan = stop-agenda(Strategy, Agenda)
    ;   asked(Strategy, Children, Agenda, Next, Plan)
    ).
planned(sweep(Strategy, Agenda, Nodes, Found0), Children, Next, Plan) :-
    reverse(Children, Latest),
    append(Latest, Found0, Found),
    swept(Nodes, Found, Strategy, Agenda, Next, Plan).
planned(probe(Strategy, Agenda, Bound, Stack0, Beyond), Children, Next, Plan) :-
    append(Children, Stack0, Stack),
    popped(Stack, probe(Strategy, Agenda, Bound), Beyond, Next, Plan).

%!  probed(+Node, +Bound, +Plan0, -Next, -Plan) is det.
%
%   Carries out within(Node, Bound) one visit at a time: depth first down to Bound, passing over the answers that
%   lie above it. The hook is then given the first two nodes beyond.

probed(Node, Bound, agenda(Strategy, Agenda), Next, Plan) :-
    popped([Node], probe(Strategy, Agenda, Bound), [], Next, Plan).

popped([], probe(Strategy, Agenda0, _), Beyond, Next, Plan) :-
    asked(Strategy, Beyond, Agenda0, Next, Plan).
popped([Node|Stack], Probe, Beyond, Next, Plan) :-
    Probe = probe(Strategy, Agenda, Bound),
    Node = node(Depth, Status, _, _, _, _),
    (   Depth > Bound
    ->  (   Beyond = [_, _]
        ->  Noted = Beyond
        ;   append(Beyond, [Node], Noted)
        ),
        popped(Stack, Probe, Noted, Next, Plan)
    ;   Depth < Bound,
        Status == solved
    ->  popped(Stack, Probe, Beyond, Next, Plan)
    ;   Next = Node,
        Plan = probe(Strategy, Agenda, Bound, Stack, Beyond)
    ).
