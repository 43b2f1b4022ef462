% The state of a search, and the operations on it from which resolution.pl builds Prolog's control.
%
% The operations are grammar rules that pass along select(Resolvent, Store, Alternatives, World).
%
% The Resolvent is the list of what remains to be done:
%
%     goal(Term, Barrier)    solve Term; a cut in it removes the alternatives above the height Barrier
%     exit(Goal, Clause)     the body that solves Goal ends here; a backtrace names the Clause
%     commit(Height)         the condition of a `->` has succeeded
%     soft_commit(Height)    the condition of a `*->` has succeeded
%     awake                  the goals that an event has woken end here
%     delimiter(Result)      the goal of a '$reset'/2 has succeeded
%     uncaught(Result)       nothing in the program has caught ball(Ball), which is Result
%
% The Store has the bindings (object/store.pl). The World has what backtracking does not undo: the
% answers that findall/3 has collected so far, and a clock (object/world.pl).
%
% The Alternatives are the choice points, newest first. Each is alternative(Height, Choice, Store): to
% backtrack is only to go on with its Store, so there is no trail. A Choice is one of
%
%     clauses(Clauses, Goal, Resolvent)          further clauses for Goal
%     branch(Resolvent)                          the other arm of a disjunction
%     catcher(Exited, Result, Resolvent, Bags)   where '$throw'/1 returns, until Exited is bound
%     cleanup(Goal)                              a goal to run if a cut or an exception removes this
%     spent                                      nothing

:- module(state,
          [ height/2, pushed/4, height//1, store//1, resolvent//1, first//1, exit//2, leave//1, failed//0,
            unified//2, wake//1, cut//1, soft_cut//1, catcher//2, thrown//1, captured//2
          ]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/ball_frames)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(unify).

%!  height(+Alternatives, -Height) is det.
%
%   Height is that of the newest alternative. The oldest, which is the query's own catcher, has 0.

height([alternative(Height, _, _)|_], Height).

%!  pushed(+Choice, +Store, +Older, -Alternatives) is det.
%
%   Alternatives has a new one on top of Older, which takes up Choice with Store.

pushed(Choice, Store, Older, [alternative(Height, Choice, Store)|Older]) :-
    height(Older, Below),
    Height is Below + 1.

%!  height(-Height)// is det.
%!  store(-Store)// is det.
%!  resolvent(-Resolvent)// is det.
%
%   These look at the state, and leave it as it is.

height(Height, State, State) :-
    State = select(_, _, Alternatives, _),
    height(Alternatives, Height).

store(Store, State, State) :-
    State = select(_, Store, _, _).

resolvent(Resolvent, State, State) :-
    State = select(Resolvent, _, _, _).

%!  first(+Items)// is det.
%
%   Items are to be done before the rest of the resolvent.

first(Items, select(Later, Store, Alternatives, World), select(Resolvent, Store, Alternatives, World)) :-
    append(Items, Later, Resolvent).

%!  exit(+Goal, +Clause)// is det.
%
%   Marks the end of a body. A last call adds no second mark, so a loop's resolvent does not grow.

exit(Goal, Clause, select(Later, Store, Alternatives, World), select(Resolvent, Store, Alternatives, World)) :-
    with_exit(exit(Goal, Clause), Later, Resolvent).

%!  leave(+Choice)// is det.
%
%   Leaves an alternative.

leave(Choice, select(Resolvent, Store, Older, World), select(Resolvent, Store, Alternatives, World)) :-
    pushed(Choice, Store, Older, Alternatives).

%!  failed// is det.
%
%   This branch of the search has no answer.

failed(select(_, Store, Alternatives, World), backtrack(Store, Alternatives, World)).

%!  unified(+Left, +Right)// is det.
%
%   Goes on with a store in which the two terms are equal, or else backtracks.

unified(Left, Right, select(Resolvent, Store0, Alternatives, World), State) :-
    unify(Left, Right, Store0, Store),
    (   Store == clash
    ->  State = backtrack(Store0, Alternatives, World)
    ;   State = select(Resolvent, Store, Alternatives, World)
    ).

%!  wake(+Events)// is det.
%
%   The system's '$wake'/1 is first to run the goals that wait for the terms Events.

wake([]) -->
    [].
wake([Event|Events]) -->
    { list_term([Event|Events], const([]), List) },
    first([goal(struct('$wake'(List)), 0), awake]).

%!  cut(+Height)// is det.
%
%   Removes the alternatives above Height, and runs their cleanup goals, newest first. '$wake'/1 runs them
%   all, whatever they throw, and then throws the first ball.

cut(Height, select(Resolvent, Store, Alternatives0, World), State) :-
    removed(above(Height), Alternatives0, Alternatives, Cleanups),
    maplist(cut_event, Cleanups, Events),
    wake(Events, select(Resolvent, Store, Alternatives, World), State).

cut_event(Goal-_, struct(cleanup(Goal, const(cut)))).

% Alternatives is what is left when the newest have been removed, as far as they are in Extent. Cleanups
% has Goal-Store for each cleanup goal among those.
removed(Extent, [Newest|Older], Alternatives, Cleanups) :-
    (   is_within(Extent, Newest)
    ->  (   Newest = alternative(_, cleanup(Goal), Store)
        ->  Cleanups = [Goal-Store|Others]
        ;   Cleanups = Others
        ),
        removed(Extent, Older, Alternatives, Others)
    ;   Alternatives = [Newest|Older],
        Cleanups = []
    ).

is_within(above(Barrier), alternative(Height, _, _)) :-
    Height > max(Barrier, 0).
is_within(above_catcher(Store), alternative(_, Choice, _)) :-
    \+ ( Choice = catcher(Exited, _, _, _),
         walk(Exited, Store, var(_))
       ).

%!  soft_cut(+Height)// is det.
%
%   Removes the branch at Height, and keeps the alternatives above it at their heights.

soft_cut(Height, select(Resolvent, Store, Alternatives0, World), select(Resolvent, Store, Alternatives, World)) :-
    (   Alternatives0 = [alternative(Height, branch(_), _)|Older]
    ->  Alternatives = Older
    ;   append(Newer, [alternative(Height, branch(_), Saved)|Older], Alternatives0)
    ->  append(Newer, [alternative(Height, spent, Saved)|Older], Alternatives)
    ;   Alternatives = Alternatives0
    ).

%!  catcher(+Exited, +Result)// is det.
%
%   Leaves an alternative to which an exception may return, with the present resolvent.

catcher(Exited, Result, State0, State) :-
    State0 = select(Resolvent, _, _, World),
    open_bags(World, Bags),
    leave(catcher(Exited, Result, Resolvent, Bags), State0, State).

%!  thrown(+Ball)// is det.
%
%   Goes back to the newest catcher whose goal has not exited. Its store is an older one, so Ball is copied
%   into it, and so is each cleanup goal on the way, with the bindings that it had when it was left. Those
%   run first, and what they throw is lost. The query's own catcher is the only one that stays.

thrown(Bare, select(Abandoned, Last, Alternatives0, World0), State) :-
    removed(above_catcher(Last), Alternatives0, [Catcher|Older], Cleanups),
    with_exit_frames(Bare, Abandoned, Older, Ball, Last, Present),
    Catcher = alternative(_, catcher(_, Result, Resolvent, Bags), Saved),
    (   Older == []
    ->  Alternatives = [Catcher]
    ;   Alternatives = Older
    ),
    restored(Saved, Present, Store0),
    copied(Ball-Present, Copy, Store0, Store1),
    foldl(exception_event, Cleanups, Events, Store1, Store),
    with_open_bags(Bags, World0, World),
    Caught = goal(struct(Result = struct(ball(Copy))), 0),
    wake(Events, select([Caught|Resolvent], Store, Alternatives, World), State).

exception_event(Cleanup, struct(cleanup(Goal, const(exception))), Store0, Store) :-
    copied(Cleanup, Goal, Store0, Store).

%!  captured(-Goals, -Result)// is semidet.
%
%   Takes the resolvent away up to its first delimiter, which waits for Result. Goals say what the items
%   that were taken say, heights and all. The alternatives stay, so backtracking may come back into them.
%   Fails if there is no delimiter, or if the goal was woken: what it interrupted cannot be captured.

captured(Goals, Result, select(Resolvent0, Store, Alternatives, World), select(Resolvent, Store, Alternatives, World)) :-
    once(append(Items, [delimiter(Result)|Resolvent], Resolvent0)),
    \+ memberchk(awake, Items),
    convlist(item_goal, Items, Goals).

item_goal(goal(Goal, Barrier), struct('$body'(Goal, const(Barrier)))).
item_goal(commit(Height), struct('$cut'(const(Height)))).
item_goal(soft_commit(Height), struct('$soft_cut'(const(Height)))).
