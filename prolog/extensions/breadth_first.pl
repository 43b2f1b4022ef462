% Complete search: the tree is visited level by level
%
% Every answer that lies at a finite depth is found, the shallowest first, at the price of keeping a whole
% level of the tree.
%
% Cut: the goals before a cut are a search of their own, and the cut commits to its first answer, which
% is the shallowest. So is the condition of an if-then-else. Negation: `\+ Goal` fails if Goal has an
% answer at any depth, and succeeds if Goal's tree is finite and has none.

:- module(breadth_first, []).

:- extension_hook(search, next_level).

% The request each/1 visits a whole level, and the hook is then given the next. So there is no agenda to keep.
next_level(Level, _, Next, none) :-
    (   Level == []
    ->  Next = stop
    ;   Next = each(Level)
    ).
