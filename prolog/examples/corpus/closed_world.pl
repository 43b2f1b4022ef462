% What cannot be proved is taken to be false.

bird(wren).
bird(emu).
grounded(emu).

flies(Bird) :-
    bird(Bird),
    \+ grounded(Bird).

?- flies(Bird).
?- flies(cat).
