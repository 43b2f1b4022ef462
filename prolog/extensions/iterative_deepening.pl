% Complete search in little memory: depth first, to a bound that grows
%
% Each round goes one step deeper than the last, and gives only the answers that lie at its bound. So the
% answers, their order, and the meaning of cut and negation are those of breadth_first.

:- module(iterative_deepening, []).

:- extension_hook(search, next_node).

% The agenda is round(Root, Bound). After a round, the hook is given the first two nodes that lie past its bound.
% If all that is left of the tree hangs from one node, the way to it need not be found again.
next_node([], _, stop, done).
next_node([Node|Others], Agenda, within(Root, Bound), round(Root, Bound)) :-
    node_depth(Node, Bound),
    (   Others == []
    ->  Root = Node
    ;   Agenda = round(Root, _)
    ).
