% A family tree, and a question about it.

parent(elizabeth, charles).
parent(philip, charles).
parent(charles, william).
parent(charles, harry).
parent(william, george).

female(elizabeth).

grandmother(Grandmother, Child) :-
    female(Grandmother),
    parent(Grandmother, Parent),
    parent(Parent, Child).

ancestor(Ancestor, Descendant) :-
    parent(Ancestor, Descendant).
ancestor(Ancestor, Descendant) :-
    parent(Ancestor, Child),
    ancestor(Child, Descendant).

?- grandmother(Who, william).
