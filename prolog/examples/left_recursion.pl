% Arithmetic expressions, by the grammar in the textbook. Its rules are left-recursive, which makes
% 8-2-1 mean (8-2)-1, and would loop without tabling.

:- table sum//1, product//1.

sum(Left + Right) --> sum(Left), "+", product(Right).
sum(Left - Right) --> sum(Left), "-", product(Right).
sum(Tree) --> product(Tree).

product(Left * Right) --> product(Left), "*", factor(Right).
product(Tree) --> factor(Tree).

factor(Tree) --> "(", sum(Tree), ")".
factor(Digit) --> [Code], { between(0'0, 0'9, Code), Digit is Code - 0'0 }.

?- phrase(sum(Tree), "8-2-1+3*(4-2)"), Value is Tree.
