% Random constraints over small domains have exactly the solutions that brute force finds. The
% reference below uses only ordinary arithmetic.

:- use_module(library(clpfd)).

% Throws the problem if the two differ on it.
agrees(Kind, Seed) :-
    Start is Seed * 2654435761 mod 2147483647,
    once(problem(Kind, Problem, Start, _)),
    Problem = problem(Variables, Ranges, Goals, _, _),
    findall(Variables, ( maplist(member, Variables, Ranges), maplist(is_true, Goals) ), Expected0),
    sort(Expected0, Expected),
    findall(Variables, solved(Problem), Found0),
    msort(Found0, Found),
    (   Found == Expected
    ->  true
    ;   throw(differs(Seed, Problem, Expected, Found))
    ).

% The domains come before or after the constraints, which may also go through their residual goals.
solved(problem(Variables, Ranges, Goals, Manner, Options)) :-
    (   Manner == domains_last
    ->  maplist(call, Goals),
        maplist(in_range, Variables, Ranges)
    ;   Manner == compiled
    ->  compiled(Variables, Goals, Ranges)
    ;   Manner == residual
    ->  copy_term(Variables-Goals, Originals-Posted),
        maplist(in_range, Originals, Ranges),
        maplist(call, Posted),
        copy_term(Originals, Variables, Residuals),
        maplist(call, Residuals)
    ;   maplist(in_range, Variables, Ranges),
        maplist(call, Goals)
    ),
    (   Manner == all_at_once
    ->  maplist(member, Values, Ranges),
        Variables = Values
    ;   labeling(Options, Variables)
    ).

% The goals are expanded as the body of a clause, and meet some variables that have values.
compiled(Variables, Goals, Ranges) :-
    copy_term(Variables-Goals, Formals-Body0),
    foldl(conjoined, Body0, true, Reversed),
    expand_term((head(Formals) :- Reversed), (head(Variables) :- Body)),
    Variables = [First, Second|_],
    Ranges = [Firsts, Seconds|_],
    member(First, Firsts),
    member(Second, Seconds),
    call(Body),
    maplist(in_range, Variables, Ranges).

conjoined(Goal, Body, (Goal, Body)).

in_range(Variable, [First|Others]) :-
    foldl(united, Others, First, Domain),
    Variable in Domain.

united(Value, Domain, Domain \/ Value).

% The generator's state is threaded by grammar rules.
below(Limit, Number, State0, State) :-
    State is State0 * 48271 mod 2147483647,
    Number is (State >> 4) mod Limit.

one_of(Items, Item) -->
    { length(Items, Length) },
    below(Length, Index),
    { nth0(Index, Items, Item) }.

problem(Kind, problem(Variables, Ranges, Goals, Manner, [Selection, Order, Branching])) -->
    { ( Kind == global -> Count = 4 ; Count = 3 ), length(Variables, Count) },
    foldl(range(Kind), Variables, Ranges),
    one_of([[_], [_], [_, _], [_, _, _]], Goals),
    foldl(goal(Kind, Variables), Goals),
    one_of([domains_first, domains_last, residual, all_at_once, compiled], Manner),
    one_of([leftmost, ff, ffc, min, max], Selection),
    one_of([up, down], Order),
    one_of([step, enum, bisect], Branching).

range(Kind, _, Range) -->
    (   { Kind == global }
    ->  one_of([[0, 1, 2, 3, 4], [1, 2, 3, 4], [1, 2, 3, 4], [1, 2, 70, 5000]], Pool)
    ;   one_of([[-3, -2, -1, 0, 1, 2, 3], [0, 1, 2, 3, 4, 5], [-60, -59, -1, 0, 1, 58, 59, 64]], Pool)
    ),
    foldl(one_of, [Pool, Pool, Pool, Pool, Pool], Picked),
    { sort(Picked, Range) }.

goal(Kind, Variables, Goal) -->
    below(12, Choice),
    (   { Choice =:= 0 }
    ->  one_of(Variables, X),
        one_of(Variables, Y),
        { Goal = (X = Y) }
    ;   constraint(Kind, Variables, Goal)
    ).

constraint(linear, Variables, Goal) -->
    comparison(linear, Variables, Goal).
constraint(arithmetic, Variables, Goal) -->
    comparison(any, Variables, Goal).
constraint(logic, Variables, Goal) -->
    connected(1, Variables, Goal).
constraint(global, Variables, Goal) -->
    { Variables = [A, B, C, D] },
    foldl(leaf(Variables), [X, Y, Z]),
    one_of([#=, #\=, #<, #>=], Operator),
    one_of([ all_different(Variables), all_distinct(Variables), all_distinct(Variables), all_distinct([A, B, X]),
             element(X, [B, Y, C], Z), sum([A, B, X], Operator, Y), scalar_product([2, -3, 1], [X, B, C], Operator, D),
             tuples_in([[X, Y], [C, D]], [[1, 2], [2, 2], [3, 1], [4, 70], [2, 4]]), chain([X, B, C], #=<),
             global_cardinality([A, B, X], [1-Y, 2-D, 3-1]), circuit(Variables), lex_chain([[A, X], [Y, D]]),
             zcompare(<, X, Y), serialized([A, B, C], [1, X, 1]), abs(X - Y) #\= 1
           ],
           Goal).

comparison(Functions, Variables, Goal) -->
    one_of([#=, #=, #\=, #<, #>, #=<, #>=], Operator),
    expression(2, Functions, Variables, Left),
    below(2, Depth),
    expression(Depth, Functions, Variables, Right),
    { Goal =.. [Operator, Left, Right] }.

expression(Depth, Functions, Variables, Expression) -->
    below(4, Choice),
    (   { Depth =:= 0 ; Choice =:= 0 }
    ->  leaf(Variables, Expression)
    ;   { Lower is Depth - 1 },
        expression(Lower, Functions, Variables, X),
        expression(Lower, Functions, Variables, Y),
        leaf(Variables, Leaf),
        one_of([-3, 2, 4], Factor),
        (   { Functions == linear }
        ->  one_of([X + Y, X - Y, X - Y, Factor * X, -X], Expression)
        ;   one_of([ X + Y, X - Y, X * Y, X * X, X // Y, X div Y, X mod Y, X rem Y, X / Y, abs(X), sign(X),
                     min(X, Y), max(X, Y), X ^ Factor, X ^ 3, Leaf ^ min(Y, 9), X /\ Y, msb(X)
                   ],
                   Expression)
        )
    ).

leaf(Variables, Leaf) -->
    below(7, Shifted),
    { Integer is Shifted - 2 },
    one_of([Integer|Variables], Leaf).

connected(Depth, Variables, Formula) -->
    formula(Depth, Variables, P),
    formula(Depth, Variables, Q),
    one_of([P #/\ Q, P #\/ Q, P #\ Q, P #==> Q, P #<== Q, P #<==> Q, #\ P], Formula).

formula(Depth, Variables, Formula) -->
    below(6, Choice),
    (   { Choice < 2, Depth > 0 }
    ->  connected(0, Variables, Formula)
    ;   { Choice =:= 2 }
    ->  leaf(Variables, X),
        one_of([X in 0..2, X in inf.. -1 \/ 3, X in 1..0], Formula)
    ;   one_of([linear, any], Functions),
        comparison(Functions, Variables, Formula)
    ).

is_true(X = Y) :- X == Y.
is_true(P #/\ Q) :- is_true(P), is_true(Q).
is_true(P #\/ Q) :- once(( is_true(P) ; is_true(Q) )).
is_true(P #\ Q) :- \+ is_true(P #<==> Q).
is_true(P #==> Q) :- ( is_true(P) -> is_true(Q) ; true ).
is_true(P #<== Q) :- is_true(Q #==> P).
is_true(P #<==> Q) :- ( is_true(P) -> is_true(Q) ; \+ is_true(Q) ).
is_true(#\ P) :- \+ is_true(P).
is_true(X #= Y) :- compares(X, Y, [=]).
is_true(X #\= Y) :- compares(X, Y, [<, >]).
is_true(X #< Y) :- compares(X, Y, [<]).
is_true(X #> Y) :- compares(X, Y, [>]).
is_true(X #=< Y) :- compares(X, Y, [<, =]).
is_true(X #>= Y) :- compares(X, Y, [>, =]).
is_true(X in Domain) :- is_in(Domain, X).
is_true(all_different(Values)) :- sort(Values, Set), same_length(Values, Set).
is_true(all_distinct(Values)) :- is_true(all_different(Values)).
is_true(element(Index, Values, Value)) :- Index > 0, nth1(Index, Values, Value).
is_true(sum(Values, Operator, Total)) :- is_true(scalar_product([1, 1, 1], Values, Operator, Total)).
is_true(scalar_product([A, B, C], [X, Y, Z], Operator, Total)) :-
    Comparison =.. [Operator, A * X + B * Y + C * Z, Total],
    is_true(Comparison).
is_true(tuples_in(Tuples, Rows)) :- subtract(Tuples, Rows, []).
is_true(chain(Values, #=<)) :- msort(Values, Values).
is_true(lex_chain(Lists)) :- msort(Lists, Lists).
is_true(zcompare(Order, X, Y)) :- compare(Order, X, Y).
is_true(global_cardinality(Values, Pairs)) :-
    forall(member(Value, Values), memberchk(Value-_, Pairs)),
    forall(member(Key-Count, Pairs), ( include(==(Key), Values, Same), length(Same, Length), Length =:= Count )).
is_true(circuit(Next)) :-
    msort(Next, [1, 2, 3, 4]),
    nth1(1, Next, A), nth1(A, Next, B), nth1(B, Next, C),
    msort([A, B, C], [2, 3, 4]).
is_true(serialized(Starts, Durations)) :-
    pairs_keys_values(Tasks, Starts, Durations),
    forall(( append(_, [S-D|Later], Tasks), member(T-E, Later) ), ( S + D =< T ; T + E =< S )).

is_in(Left \/ Right, X) :- !, once(( is_in(Left, X) ; is_in(Right, X) )).
is_in(Low..High, X) :- !, ( Low == inf -> true ; Low =< X ), X =< High.
is_in(X, X).

compares(Left, Right, Orders) :-
    value(Left, X),
    value(Right, Y),
    compare(Order, X, Y),
    memberchk(Order, Orders).

value(Expression, Value) :-
    Expression =.. [Name|Arguments],
    maplist(value, Arguments, Operands),
    Plain =.. [Name|Operands],
    (   Plain = X / Y
    ->  Y =\= 0, X mod Y =:= 0, Value is X // Y
    ;   Plain = X ^ Y, Y < 0
    ->  abs(X) =:= 1, Value is X ^ (-Y)
    ;   catch(Value is Plain, error(_, _), fail)
    ).

% After all_distinct/1 alone, each domain has just the values that its variable takes in some solution.
keeps_only_supports(Seed) :-
    Start is Seed * 2654435761 mod 2147483647,
    length(Variables, 6),
    once(foldl(small_range, Variables, Ranges, Start, _)),
    findall(Variables, different_members(Variables, Ranges, []), Solutions),
    (   maplist(in_range, Variables, Ranges),
        all_distinct(Variables)
    ->  transpose(Solutions, Columns),
        maplist(has_values, Variables, Columns)
    ;   Solutions == []
    ).

small_range(_, Range) -->
    one_of([[_, _], [_, _, _], [_, _, _], [_, _, _, _, _, _, _, _, _]], Picked),
    foldl(one_of([1, 2, 3, 4, 5, 6, 2000]), Picked),
    { sort(Picked, Range) }.

different_members([], [], _).
different_members([Value|Values], [Range|Ranges], Taken) :-
    member(Value, Range),
    \+ memberchk(Value, Taken),
    different_members(Values, Ranges, [Value|Taken]).

has_values(Variable, Column) :-
    sort(Column, Values),
    length(Values, Size),
    fd_size(Variable, Size).

% The interpreter is some hundred times slower, so it gets fewer problems.
sample(Check) :-
    (   '$settings:setting'(level, 0)
    ->  forall(between(1, 400, Seed), call(Check, Seed))
    ;   forall(between(401, 403, Seed), call(Check, Seed))
    ).

:- begin_tests(clpfd_random).

test(linear_constraints_agree_with_brute_force) :- sample(agrees(linear)).
test(arithmetic_agrees_with_brute_force) :- sample(agrees(arithmetic)).
test(reified_constraints_agree_with_brute_force) :- sample(agrees(logic)).
test(global_constraints_agree_with_brute_force) :- sample(agrees(global)).
test(all_distinct_keeps_only_supported_values) :- sample(keeps_only_supports).

:- end_tests(clpfd_random).
