% Makes a continuation of the goals that '$shift'/1 has captured. docs/constraints.md gives the rules.
%
% The machine gives the rest of each clause, innermost first, and leaves the choice points as they are.
% Some of those goals speak of choice points or bags, and mean nothing once they have been moved:
%
%     '$body'(Goal, Height)            a cut in Goal goes back to Height
%     '$cut'(Height)                   the condition of a `->` or a `\+` ends here
%     '$soft_cut'(Height)              the condition of a `*->` ends here
%     '$leave_catch'(...)              the goal of catch/3 ends here
%     '$leave_cleanup'(Height)         the goal of setup_call_cleanup/3 ends here
%     '$bag_add'(Bag, Answer), ...     the goal of findall/3 ends here
%
% A continuation may run after those choice points have gone, and its caller's own must not be cut. So a
% *guard* is left on top of them: a choice point with a number. While it stands, so do they. A resumed cut
% only tells the guard how far it goes, and the guard cuts if backtracking ever comes to it.

:- module(captured_goals, [continuation/2, stored_continuation/2, gives_verdict/1, has_cut/1]).

:- dynamic(guard/2).                            % Number, and the Height to cut back to or `none`

%!  continuation(+Captured, -Goals) is det.
%
%   '$resume'(Goals) runs the rest of the computation that has just been Captured. The catch/3 calls in
%   it catch nothing until then.

continuation(Captured, Goals) :-
    moved(Captured, guard(Number, IsNeeded), Goals),
    (   var(IsNeeded)
    ->  true
    ;   leave_guard(Number)
    ).

%!  stored_continuation(+Captured, -Body) is det.
%
%   As continuation/2, for one that will only run after backtracking. Body is a conjunction with no cut.

stored_continuation(Captured, Body) :-
    moved(Captured, guard(none, _), Goals),
    conjunction(Goals, Body).

conjunction([], true).
conjunction([Goal|Goals], (Goal, Body)) :-
    conjunction(Goals, Body).

%!  gives_verdict(+Captured) is semidet.
%
%   The shift was made within a negation or a findall/3, which ends when its goal fails.

gives_verdict(Captured) :-
    member(Wrapped, Captured),
    unwrapped(Wrapped, none, Goal, _),
    (   Goal == fail
    ;   is_collecting(Goal)
    ;   Goal = '$passed'(Inner, _, _),
        gives_verdict(Inner)
    ),
    !.

is_collecting((First, _)) :-
    nonvar(First),
    First = '$bag_add'(_, _).

unwrapped(Wrapped, Outer, Goal, Barrier) :-
    (   Wrapped = '$body'(Body, Inner)
    ->  unwrapped(Body, Inner, Goal, Barrier)
    ;   Goal = Wrapped,
        Barrier = Outer
    ).

moved(Captured, Guard, Goals) :-
    moved(Captured, Guard, Inner, Inner, Goals).

% Inner are the goals so far, up to their open End. A goal either follows them or encloses them.
moved([], _, Goals, [], Goals).
moved([Wrapped|Captured], Guard, Inner, End, Goals) :-
    unwrapped(Wrapped, none, Goal, Barrier),
    (   Goal = '$leave_catch'(_, _, Catcher, Recovery)
    ->  call(Goal),
        End = [],
        moved(Captured, Guard, [catch('$resume'(Inner), Catcher, Recovery)|Later], Later, Goals)
    ;   cutting(Goal, Barrier, Body, Height, Earlier)
    ->  commits(Height, Guard, Earlier, Commits),
        End = [],
        moved(Captured, Guard, ['$then_cut'(Inner, Body, Commits)|Later], Later, Goals)
    ;   moved_goal(Goal, Guard, Moved),
        End = [Moved|Later],
        moved(Captured, Guard, Inner, Later, Goals)
    ).

cutting(Goal, Barrier, Body, Height, Commits) :-
    (   Goal = '$cut'(Height)
    ->  Body = !,
        Commits = []
    ;   Goal = '$resumed_cut'(Body, Height, Commits)
    ->  true
    ;   Barrier \== none,
        has_cut(Goal),
        Body = Goal,
        Height = Barrier,
        Commits = []
    ).

% Commits has Number-Height for each guard that a cut is to tell.
commits(Height, Guard, Earlier, Commits) :-
    '$choice'(Top),
    (   Top > Height
    ->  Guard = guard(Number, true),
        Commits = [Number-Height|Earlier]
    ;   Commits = Earlier
    ).

moved_goal(Goal, Guard, Moved) :-
    (   Goal = '$resume'([Only])                % so that a loop's continuation does not grow
    ->  Moved = Only
    ;   Goal = '$passed'(Captured, Ball, Continuation)
    ->  Moved = reset('$resume'(Goals), Ball, Continuation),
        moved(Captured, Guard, Goals)
    ;   Goal = '$leave_cleanup'(_)
    ->  Moved = true
    ;   Goal = '$soft_cut'(_)
    ->  Guard = guard(Number, true),
        Moved = '$if_guarded'(Number, Goal)
    ;   is_collecting(Goal)
    ->  Guard = guard(Number, true),
        Goal = (Add, Rest),
        Moved = ('$if_guarded'(Number, Add), Rest)
    ;   Moved = Goal
    ).

% Each change to the database begins a generation, so no two guards have one number.
leave_guard(Number) :-
    '$statistic'(generation, Number),
    assertz(guard(Number, none)),
    '$on_cut'(retractall(guard(Number, _))),
    (   true
    ;   once(retract(guard(Number, Height))),
        Height \== none,
        '$cut'(Height),
        fail
    ).

% What a continuation runs.

'$resume'([]).
'$resume'([Goal|Goals]) :-
    (   Goals == []
    ->  call(Goal)
    ;   call(Goal),
        '$resume'(Goals)
    ).

% The goals Before have been called by Body's clause, so its cut removes their new choice points too.
'$then_cut'(Before, Body, Commits) :-
    '$choice'(Height),
    '$resume'(Before),
    '$resumed_cut'(Body, Height, Commits).

'$resumed_cut'(Body, Height, Commits) :-
    (   Body == !
    ->  '$cut'(Height),
        '$commit'(Commits)
    ;   with_commits(Body, Commits, Committing),
        '$body'(Committing, Height)
    ).

with_commits(Body, Commits, Committing) :-
    (   Body == !
    ->  Committing = (!, '$commit'(Commits))
    ;   Body =.. [Name, Left, Right],
        memberchk(Name, [',', ;, ->, *->])
    ->  (   memberchk(Name, [->, *->])
        ->  First = Left
        ;   with_commits(Left, Commits, First)
        ),
        with_commits(Right, Commits, Second),
        Committing =.. [Name, First, Second]
    ;   Committing = Body
    ).

'$commit'([]).
'$commit'([Number-Height|Commits]) :-
    (   guard(Number, Known),
        ( Known == none ; Height < Known )
    ->  retractall(guard(Number, _)),
        assertz(guard(Number, Height))
    ;   true
    ),
    '$commit'(Commits).

'$if_guarded'(Number, Goal) :-
    (   guard(Number, _)
    ->  call(Goal)
    ;   true
    ).

%!  has_cut(@Goal) is semidet.
%
%   Goal has a cut outside any call.

has_cut(Goal) :-
    (   Goal == !
    ->  true
    ;   compound(Goal),
        Goal =.. [Name, Left, Right],
        memberchk(Name, [',', ;, ->, *->]),
        (   has_cut(Left)
        ->  true
        ;   has_cut(Right)
        )
    ).
