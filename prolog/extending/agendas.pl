% What a search says to the hooks `search` and `prune`, whichever way it runs.
%
% A node is node(Depth, Status, Parent, Origin, Value, Contents). Status is `open`, `solved`, or `more` for one
% that stands for the further solutions of a library goal. Parent is a node or `none`, and Origin is the place
% of the clause that led to it or `none`. Value is `none`, or value(Term) if a hook has attached one. Only the
% search that made the node reads its Contents.

:- module(agendas, [has_search/0, is_node/1, asked/5, next_visit/4, probed/5, strategy/1]).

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

%!  asked(+Strategy, +Children, +Agenda0, -Next, -Agenda) is det.
%
%   Next is the hook's answer: `stop`, a node, last(Node) or within(Node, Bound).

asked(strategy(Extension, Hook, _), Children, Agenda0, Next, Agenda) :-
    run_hook(search, Extension, call(Hook, Children, Agenda0, Next, Agenda)),
    (   nonvar(Next),
        is_request(Next)
    ->  true
    ;   hook_fault(search, Extension, gave(Next))
    ).

is_request(stop).
is_request(last(Node)) :-
    is_node(Node).
is_request(within(Node, Bound)) :-
    is_node(Node),
    integer(Bound).
is_request(node(Depth, Status, _, _, _, Contents)) :-
    is_node(node(Depth, Status, _, _, _, Contents)).

%!  next_visit(+Children, +Plan0, -Next, -Plan) is det.
%
%   The node that was visited last has Children. Next is as for asked/5. A plan is agenda(Strategy, Agenda), or
%   comes from probed/5.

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

planned(agenda(Strategy, Agenda0), Children, Next, agenda(Strategy, Agenda)) :-
    (   Agenda0 == start,
        Children == []
    ->  Next-Agenda = stop-start
    ;   asked(Strategy, Children, Agenda0, Next, Agenda)
    ).
planned(probe(Strategy, Agenda, Bound, Stack0, Beyond), Children, Next, Plan) :-
    append(Children, Stack0, Stack),
    popped(Stack, probe(Strategy, Agenda, Bound), Beyond, Next, Plan).

%!  probed(+Node, +Bound, +Plan0, -Next, -Plan) is det.
%
%   Carries out within(Node, Bound) one visit at a time: depth first down to Bound, passing over the answers that
%   lie above it. The hook is then given the first two nodes beyond.

probed(Node, Bound, agenda(Strategy, Agenda), Next, Plan) :-
    popped([Node], probe(Strategy, Agenda, Bound), [], Next, Plan).

popped([], probe(Strategy, Agenda0, _), Beyond, Next, agenda(Strategy, Agenda)) :-
    asked(Strategy, Beyond, Agenda0, Next, Agenda).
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
