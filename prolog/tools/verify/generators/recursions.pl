% Generates recursive programs for the predicates p/3, q/3 and r/3, with accumulators, counters, and clauses
% whose tests exclude one another. Unlike those of programs.pl, they need not end.

:- module(verify_recursions, [recursive_program//1, recursive_goal//2]).

:- use_module(choices).

%!  recursive_program(-Clauses)// is det.
%
%   Clauses define p/3, q/3 and r/3.

recursive_program(Clauses) -->
    foldl(procedure, [p, q, r], Procedures),
    { append(Procedures, Shared),
      maplist(copy_term, Shared, Clauses)
    }.

procedure(Name, [(Base :- Last), (First :- One), (Second :- Other)]) -->
    { Variables = [X, _, Acc, Out, _, _] },
    one_of([list, list, list, counter, any], Kind),
    recursion(Kind, Variables, End, Pattern, Smaller, Step),
    one_of([Acc, Acc, Out, [], f(Acc)], Result),
    { Base =.. [Name, End, Acc, Result] },
    one_of([true, true, true, !, Out = Acc], Last),
    one_of([ true-true, !-true, (X < 2)-(X >= 2), (X =< Acc)-(Acc < X), (X =< 1)-(X >= 1), (X == Acc)-(X \== Acc),
             (X \== a)-(X = a), (X = Acc)-(X \== Acc), (X \== 1)-(X = Acc), atom(X)-(\+ atom(X)), (X = a, !)-true,
             var(Out)-nonvar(Out), (X > 1)-(X < 1)
           ],
           Test-Opposite),
    { Frame = frame(Name, Variables, Pattern, Smaller, Step) },
    recursive_clause(Frame, Test, First, One),
    recursive_clause(Frame, Opposite, Second, Other).

recursion(list, [X, Rest|_], [], [X|Rest], Rest, true) -->
    [].
recursion(counter, [X, Rest|_], 0, X, Rest, (X > 0, Rest is X - 1)) -->
    [].
recursion(any, [X, Rest|_], End, Pattern, Rest, true) -->
    one_of([a, X, f(X)], End),
    one_of([f(Rest), g(X, Rest), [X, X|Rest], [a|Rest]], Pattern).

recursive_clause(frame(Name, Variables, Pattern, Smaller, Step), Test, Head, (Test, Step, Before, Call, After)) -->
    { Variables = [X, _, Acc, Out, Inner, Local] },
    one_of([Out-Out, Out-Out, [X|Inner]-Inner, Out-Inner, f(Inner)-Inner], Result-Passed),
    one_of([Acc, Acc, [X|Acc], f(Acc), X, Local, Local, 1], Next),
    one_of([Name, Name, Name, p, q, r], Callee),
    { Head =.. [Name, Pattern, Acc, Result],
      Call =.. [Callee, Smaller, Next, Passed]
    },
    side_goal(Variables, Before),
    side_goal(Variables, After).

side_goal([X, Rest, Acc, Out, Inner, Local], Goal) -->
    one_of([ true, true, true, true, true, true, true, Local is Acc + 1, Local = g(X, Acc), Out = Inner, Out = [Inner],
             ( X == a -> Local = b ; Local = [X|Acc] ), ( Local = a ; Local = f(Inner) ), write(X), r(Rest, Acc, Local),
             q([a, 1], X, Local), \+ r(Rest, X, Acc), ( r(Rest, [], Local) -> true ; Local = none ), nonvar(Inner),
             findall(Inner, r(Rest, Acc, Inner), Local), append(Acc, [X], Local), Local = Inner
           ],
           Goal).

%!  recursive_goal(-Goal, -Instances)// is det.
%
%   Goal calls p/3 with some arguments known, and Instances have more of them known.

recursive_goal(p(First, Second, Third), Instances) -->
    one_of([_, _, _, [a|_], [1, _, 2|_], [_, _], 2, 12], First),
    one_of([_, _, [], 0, a, [b], f(_)], Second),
    one_of([_, _, _, _, [_|_], Second], Third),
    exactly(6, instance(p(First, Second, Third)), Instances).

instance(Goal, Instance) -->
    { copy_term(Goal, Instance),
      term_variables(Instance, Variables)
    },
    foldl(value(Variables), Variables).

value(Variables, Variable) -->
    one_of([ _, _, _, [], [], 0, 1, 3, a, [a], [1, 2], [2, a, 1], [a, a, b], [_, 1], [3, 0, 1, 2], f(a), g(1, f(a))
           | Variables
           ],
           Value),
    { ignore(unify_with_occurs_check(Variable, Value)) }.
