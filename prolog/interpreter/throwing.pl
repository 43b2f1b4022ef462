% Finds the frames for a ball, in what remains to be done. A frame of the program has its site first in its After.

:- module(throwing, [left_rest/4, traced_ball/5, inline_ball/7]).

:- use_module(hornstrap(object/ball_frames)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(alternatives).
:- use_module(patterns).

%!  left_rest(+Kind, +Site, +Rest0, -Rest) is det.
%
%   Rest has an empty frame for the last call at Site. One of the Kind `latest` takes the place of the one before,
%   so a loop through such calls stays in constant space; a `lasting` one does not.

left_rest(Kind, Site, Rest0, then([], [Site], frame, Rest)) :-
    (   Kind == latest,
        Rest0 = then([], [at(_, _)], _, Earlier)
    ->  Rest = Earlier
    ;   Rest = Rest0
    ).

%!  traced_ball(+Ball, +Rest, +Store, +Stack, -Thrown) is det.
%
%   The snapshot Thrown is the snapshot Ball with the frames of Rest.

traced_ball(Ball, Rest, Store, Stack, Thrown) :-
    traced_ball(Ball, none, Rest, Store, Stack, Thrown).

%!  inline_ball(+Ball, +Goal, +Frame, +Rest, +Store, +Stack, -Thrown) is det.
%
%   As traced_ball/5, for a Ball that the arithmetic of the pattern Goal has raised.

inline_ball(Ball, Goal, Frame, Rest, Store0, Stack, Thrown) :-
    (   Goal = sited(Site, _)
    ->  build(Goal, Instance, Frame, _, Store0, Store),
        traced_ball(Ball, Site-Instance, Rest, Store, Stack, Thrown)
    ;   traced_ball(Ball, Rest, Store0, Stack, Thrown)
    ).

traced_ball(Ball, First, Rest, Store0, Stack, Thrown) :-
    Ball = snapshot(_, Shape, _),
    (   unwind(Stack, Store0, stack(_, _, stop, _, _), _)
    ->  most_frames(Shape, false, Most)
    ;   most_frames(Shape, true, Most)
    ),
    empty_tally(Empty),
    rest_tally(Rest, Most, Empty, Tally),
    (   First-Tally == none-Empty
    ->  Thrown = Ball
    ;   renamed_apart(Ball, Term, Store0, Store1),
        with_frames(Term, First, Tally, Wrapped, Store1, Store),
        snapshot(Wrapped, Store, Thrown)
    ).

rest_tally(Rest, Most, Tally0, Tally) :-
    (   ( Rest = then(_, After, _, Later) ; Rest = reset(After, Later) )
    ->  Fewer is Most - 1,
        (   Most =:= 0
        ->  tallied(more, Tally0, Tally)
        ;   After = [at(Ordinal, Number)|_]
        ->  tallied(at(Ordinal, Number), Tally0, Tally1),
            rest_tally(Later, Fewer, Tally1, Tally)
        ;   rest_tally(Later, Fewer, Tally0, Tally)
        )
    ;   Tally = Tally0
    ).
