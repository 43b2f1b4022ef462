% Cuts in goals that are moved from where they were written, as those of a continuation are.

:- module(captured_goals, [resumable/2, has_cut/1]).

%!  resumable(+Captured, -Goal) is det.
%
%   Goal runs a goal of a continuation. The height that a called body cuts back to means nothing
%   once the body has been captured, so it is dropped.

resumable(Captured, Goal) :-
    (   nonvar(Captured),
        Captured = '$body'(Body, _)
    ->  Goal = Body
    ;   Goal = Captured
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
