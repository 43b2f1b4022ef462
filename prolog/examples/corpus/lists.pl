% Answers come in the order of the clauses.

glue([], Back, Back).
glue([Item|Front], Back, [Item|Whole]) :-
    glue(Front, Back, Whole).

?- glue(Front, Back, [1, 2]).
