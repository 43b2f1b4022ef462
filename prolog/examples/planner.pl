% A planner that works backwards from its goals, in the manner of Warren's WARPLAN.
%
% It knows no world. A world is described by these predicates, as at the end of this file:
%
%     adds(Action, Fact)      deletes(Action, Fact)      needs(Action, Facts)
%     sensible(Action)        impossible(Facts)
%
% No state is ever built. A plan is kept latest action first, and a fact holds after it if some action
% adds the fact and no later one deletes it. A new action goes at the end of the plan if it spoils no goal
% that is already achieved. Otherwise those goals are regressed through the last action, to see if it
% fits earlier. That is how goals that interfere get their steps interleaved.

%!  plan(+Start, +Goals, -Actions) is nondet.
%
%   Actions lead from a state with the facts Start to one with the facts Goals. Shorter plans come first,
%   up to 8 actions.

plan(Start, Goals, Actions) :-
    consistent(Goals),
    between(0, 8, Length),
    achieve_all(Goals, [], Start, []-Length, Plan-0),
    reverse(Plan, Actions).

% Each pair is a plan and the number of actions that may still be added. The facts in Kept must stay true.
achieve_all([], _, _, Plan, Plan).
achieve_all([Goal|Goals], Kept, Start, Plan0, Plan) :-
    achieve(Goal, Kept, Start, Plan0, Plan1),
    achieve_all(Goals, [Goal|Kept], Start, Plan1, Plan).

achieve(Goal, Kept, Start, Plan0-Room0, Plan) :-
    (   holds(Goal, Plan0, Start)
    ->  Plan = Plan0-Room0
    ;   Room0 > 0,
        Room is Room0 - 1,
        adds(Action, Goal),
        sensible(Action),
        insert(Action, Goal, Kept, Start, Plan0-Room, Plan)
    ).

holds(Fact, [], Start) :-
    memberchk(Fact, Start).
holds(Fact, [Action|Earlier], Start) :-
    (   adds(Action, Fact)
    ->  true
    ;   \+ deletes(Action, Fact),
        holds(Fact, Earlier, Start)
    ).

insert(Action, _, Kept, Start, Plan0, [Action|Plan]-Room) :-
    \+ ( member(Fact, Kept), deletes(Action, Fact) ),
    needs(Action, Conditions),
    append(Conditions, Kept, Facts),
    consistent(Facts),
    achieve_all(Conditions, Kept, Start, Plan0, Plan-Room).
insert(Action, Goal, Kept, Start, [Last|Plan0]-Room0, [Last|Plan]-Room) :-
    \+ deletes(Last, Goal),
    regressed(Kept, Last, Before),
    insert(Action, Goal, Before, Start, Plan0-Room0, Plan-Room).

% If the facts Before hold, Action can be done, and then the facts After hold.
regressed(After, Action, Before) :-
    exclude(adds(Action), After, Remaining),
    needs(Action, Conditions),
    union(Conditions, Remaining, Before).

consistent(Facts) :-
    \+ impossible(Facts).

% ---- The world: blocks on a floor, moved one at a time.

block(a).
block(b).
block(c).

place(floor).
place(Block) :-
    block(Block).

sensible(move(Block, From, To)) :-
    block(Block),
    place(From),
    place(To),
    is_set([Block, From, To]).

needs(move(Block, From, To), [on(Block, From), clear(Block)|Room]) :-
    (   To == floor
    ->  Room = []
    ;   Room = [clear(To)]
    ).

adds(move(Block, _, To), on(Block, To)).
adds(move(_, From, _), clear(From)).

deletes(move(Block, From, _), on(Block, From)).
deletes(move(_, _, To), clear(To)).

impossible(Facts) :-
    member(on(Block, Place), Facts),
    (   memberchk(clear(Place), Facts)
    ;   memberchk(on(Place, Block), Facts)
    ;   member(on(Block, Elsewhere), Facts),
        Elsewhere \== Place
    ).

% Sussman's anomaly: to reach either goal first, and then the other, undoes the first.

?- plan([on(c, a), on(a, floor), on(b, floor), clear(b), clear(c)], [on(a, b), on(b, c)], Actions).
