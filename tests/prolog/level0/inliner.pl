% The translator's inliner, on procedures in the form that the image has.

:- use_module(hornstrap(translator/inliner)).

% Body is that of the first of Clauses after inlining. Each clause is a procedure of its own.
inlined(Clauses, Head, Body) :-
    maplist(procedure, Clauses, Procedures),
    inlined_procedures(Procedures, [_-[clause(Head, Body, _, _)]|_]).

procedure((Head :- Body), Name/Arity-[clause(Head, Body, 'file.pl', 1)]) :-
    functor(Head, Name, Arity).

goals((Left, Right)) --> !, goals(Left), goals(Right).
goals(true) --> !.
goals(Goal) --> [Goal].

inlined_goals(Clauses, Head-Goals) :-
    inlined(Clauses, Head, Body),
    phrase(goals(Body), Goals).

:- begin_tests(inliner).

test(a_short_clause_takes_the_place_of_its_call, C =@= 'm:a'(A, B)-[B is A + 1]) :-
    inlined_goals([('m:a'(X, Y) :- 'm:next'(X, Y)), ('m:next'(M, N) :- N is M + 1)], C).
test(its_own_calls_are_inlined_too, C =@= 'm:a'(A)-[atom(A), 'm:far'(A)]) :-
    inlined_goals([('m:a'(X) :- 'm:b'(X)), ('m:b'(Y) :- 'm:c'(Y), 'm:far'(Y)), ('m:c'(Z) :- atom(Z))], C).
test(a_repeated_parameter_is_unified, C =@= 'm:a'(A, B)-[B = A]) :-
    inlined_goals([('m:a'(X, Y) :- 'm:same'(X, Y)), ('m:same'(Z, Z) :- true)], C).
test(a_clause_that_cuts_stays_a_call, C == 'm:a'-['m:b']) :-
    inlined_goals([('m:a' :- 'm:b'), ('m:b' :- !)], C).
test(recursion_ends_in_a_call, Last == 'm:b') :-
    inlined_goals([('m:a' :- 'm:b'), ('m:b' :- atom(x), 'm:b')], _-Goals),
    last(Goals, Last).
test(a_long_clause_stays_a_call, C == 'm:a'-['m:b']) :-
    inlined_goals([('m:a' :- 'm:b'), ('m:b' :- 'm:c', 'm:c', 'm:c', 'm:c')], C).

:- end_tests(inliner).
