% Enough variables for the interpreter to drop the bindings that it cannot reach, while it holds
% each kind of root. And cyclic terms, which a walk notices only after many steps.

waste :-
    functor(_, many, 120000),
    spin(300).

spin(0) :-
    !.
spin(Count) :-
    Fewer is Count - 1,
    spin(Fewer).

survivors(Kept) :-
    Kept = f(Bound, Frozen, Seen),
    Bound = [a],
    freeze(Frozen, Seen = woke),
    catch(reset(waste, _, _), _, true),
    Frozen = go.

cycles(Order) :-
    One = f(One),
    Two = f(f(Two)),
    One = Two,
    compare(Order, One, Two).

?- survivors(Kept).
?- setup_call_cleanup(true, throw(out), waste).
?- call_with_inference_limit(spin(100000), 200, Result).
?- cycles(Order).
?- X = f(X, _), catch(throw(X), f(_, _), true), throw(X).
