% Complete search in little memory: depth first, to a bound that grows
%
% Each round goes one step deeper than the last, and gives only the answers that lie at its bound. So the
% answers, their order, and the meaning of cut and negation are those of breadth_first.

:- module(iterative_deepening, []).

:- extension_hook(search, next_node).

% The agenda is round(Root, Bound, Stack, Beyond). Beyond tells of the nodes that lie past the bound:
% it is `none`, one(Node) or `many`.
next_node(Children, Agenda, Next, Round) :-
    (   Agenda = round(Root, Bound, Stack0, Beyond)
    ->  append(Children, Stack0, Stack),
        popped(Stack, Root, Bound, Beyond, Next, Round)
    ;   Children = [Root],
        popped([Root], Root, 0, none, Next, Round)
    ).

popped([], Root, Bound, Beyond, Next, Round) :-
    Deeper is Bound + 1,
    next_round(Beyond, Root, Deeper, Next, Round).
popped([Node|Stack], Root, Bound, Beyond, Next, Round) :-
    node_depth(Node, Depth),
    (   Depth > Bound
    ->  one_more(Beyond, Node, Now),
        popped(Stack, Root, Bound, Now, Next, Round)
    ;   Depth < Bound,
        node_solved(Node)
    ->  popped(Stack, Root, Bound, Beyond, Next, Round)
    ;   Next = Node,
        Round = round(Root, Bound, Stack, Beyond)
    ).

one_more(none, Node, one(Node)).
one_more(one(_), _, many).
one_more(many, _, many).

% If all that is left of the tree hangs from one node, the way to it need not be found again.
next_round(none, _, _, stop, done).
next_round(one(Node), _, Bound, Next, Round) :-
    popped([Node], Node, Bound, none, Next, Round).
next_round(many, Root, Bound, Next, Round) :-
    popped([Root], Root, Bound, none, Next, Round).
