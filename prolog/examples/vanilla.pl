% The "vanilla" meta-interpreter, and one that also gives the proof.
%
% Both borrow unification and backtracking from the Prolog that runs them, through clause/2.
% The definition in prolog/definition/ borrows neither.

solve(true).
solve((First, Second)) :-
    solve(First),
    solve(Second).
solve(Goal) :-
    is_call(Goal),
    clause(Goal, Body),
    solve(Body).

proof(true, true).
proof((First, Second), (FirstProof, SecondProof)) :-
    proof(First, FirstProof),
    proof(Second, SecondProof).
proof(Goal, because(Goal, Proof)) :-
    is_call(Goal),
    clause(Goal, Body),
    proof(Body, Proof).

is_call(Goal) :-
    Goal \= true,
    Goal \= (_, _).

% A program to interpret: addition on the numerals 0, s(0), s(s(0)) and so on.

:- dynamic(sum/3).

sum(0, N, N).
sum(s(M), N, s(Sum)) :-
    sum(M, N, Sum).

?- solve(sum(X, X, s(s(0)))), proof(sum(X, 0, _), Proof).
