% Complete search: the tree is visited level by level
%
% Every answer that lies at a finite depth is found, the shallowest first, at the price of keeping a whole
% level of the tree.
%
% Cut: the goals before a cut are a search of their own, and the cut commits to its first answer, which
% is the shallowest. So is the condition of an if-then-else. Negation: `\+ Goal` fails if Goal has an
% answer at any depth, and succeeds if Goal's tree is finite and has none.

:- module(breadth_first, []).

:- extension_hook(search, next_node).

% The agenda is a queue, as Front-Back with Back in reverse. No node is visited twice, and last/1 says so.
next_node(Children, Agenda, Next, Queue) :-
    (   Agenda == start
    ->  dequeued(Children, [], Next, Queue)
    ;   Agenda = Front-Back0,
        enqueued(Children, Back0, Back),
        dequeued(Front, Back, Next, Queue)
    ).

enqueued([], Back, Back).
enqueued([Node|Nodes], Back0, Back) :-
    enqueued(Nodes, [Node|Back0], Back).

dequeued([Node|Front], Back, last(Node), Front-Back).
dequeued([], Back, Next, Queue) :-
    (   Back == []
    ->  Next = stop,
        Queue = []-[]
    ;   enqueued(Back, [], Front),
        dequeued(Front, [], Next, Queue)
    ).
