% An interpreter of regular expressions. With a known expression it becomes a grammar for just that one.
%
%     hornstrap specialise regular.pl -q 'matches(star(a + b) * a * b * b, Text)'
%
% A * B is A and then B, A + B is either, and an atom stands for itself.

matches(Expression, Text) :-
    phrase(regular(Expression), Text).

regular(Item) -->
    { atom(Item) },
    [Item].
regular(First * Second) -->
    regular(First),
    regular(Second).
regular(Either + Or) -->
    (   regular(Either)
    ;   regular(Or)
    ).
regular(star(Expression)) -->
    (   []
    ;   regular(Expression),
        regular(star(Expression))
    ).
