% A module of the system with each kind of declaration. Its image is in sound.image.

:- module(sample, [op(200, xfx, [of, in]), twice//1, each/2]).

:- op(300, xfx, is_in).
:- dynamic((kept/1, seen//0)).
:- multifile([other:hook/1]).
:- discontiguous(part/1).
:- meta_predicate((twice(//, ?, ?), each(1, ^), assertz(:), retract(:))).

part([a of b, b in c]).
twice(_) -->
    [].
part(_Unused is_in d).

each(_, _) :-
    !.

assertz(_) :-
    !.

retract(_) :-
    !.

other:hook(X) :-
    short(X, X, f(X)),
    each(each(part), X^part(X)),
    each(user:part, X),
    twice(seen, X, X),
    twice((seen, [a]), X, X),
    assertz((kept(X) :- part(X))),
    retract(kept(X)),
    call(part, X),
    '$reset'(part(X), X),
    X.

short(X, Y, f(Y)) :-
    (   X == Y
    ->  true
    ).
