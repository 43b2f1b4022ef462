% Goals that follow a branch. The kernel compiles a copy of them into each arm, up to a budget.

graded(X, Grade) :-
    (   X > 0
    ->  Sign = plus
    ;   member(Sign, [minus, zero])
    ),
    (   X mod 2 =:= 0
    ->  Parity = even
    ;   Parity = odd
    ),
    Grade = Sign-Parity.

first_large(X) :-
    (   X = 1
    ;   X = 5
    ;   X = 7
    ),
    X > 2,
    !.
first_large(none).

shifting(Arm, Result) :-
    (   Arm == left
    ->  shift(left(Value)),
        Mark = l
    ;   shift(right(Value)),
        Mark = r
    ),
    atom_length(Value, Length),
    Result = Mark-Length.

resumed(Arm, Result) :-
    reset(shifting(Arm, Result), Ball, Continuation),
    arg(1, Ball, abc),
    call(Continuation).

bound_then_tested(Arm, X, Y) :-
    (   Arm == left
    ->  X = 1
    ;   X = 2
    ),
    nonvar(Y).

unset_in_one_arm(Arm, Result) :-
    (   Arm == left
    ->  Local = set
    ;   true
    ),
    Result = f(Local, Local).

% The clause counts the bits of its first argument, with one branch for each bit.
bit_counter(Bits, (counted(Number, Count) :- Body)) :-
    numlist(1, Bits, Places),
    foldl(bit_goal(Number), Places, 0-Body, Total-(Count = Total)).

bit_goal(Number, Place, Sum0-(Goal, Rest), Sum-Rest) :-
    Goal = ( Number >> (Place - 1) /\ 1 =:= 1 -> Sum is Sum0 + 1 ; Sum = Sum0 ).

bits_counted(Bits, Number, Count) :-
    bit_counter(Bits, Clause),
    setup_call_cleanup(assertz(Clause), counted(Number, Count), retractall(counted(_, _))).

:- dynamic(counted/2).

:- begin_tests(branches).

test(each_arm_goes_on_to_the_next_branch, all(G == [plus-odd, minus-even, zero-even])) :-
    member(X, [3, -2]), graded(X, G).
test(a_cut_after_a_disjunction_drops_its_arms_and_the_later_clauses, all(X == [5])) :- first_large(X).
test(a_continuation_holds_what_follows_either_arm, all(R == [l-3, r-3])) :-
    member(Arm, [left, right]), resumed(Arm, R).
test(a_goal_woken_in_an_arm_runs_before_what_follows, all(Y == [1, 2])) :-
    member(Arm, [left, right]), freeze(X, Y = X), bound_then_tested(Arm, X, Y).
test(a_variable_that_one_arm_sets_is_free_after_the_other, Rs =@= [f(set, set), f(A, A)]) :-
    findall(R, ( member(Arm, [left, right]), unset_in_one_arm(Arm, R) ), Rs).
test(a_row_of_branches_of_any_length, all(Count == [1, 1, 2, 3, 6, 12, 20, 100])) :-
    member(Bits, [1, 2, 4, 6, 12, 24, 40, 200]),
    Number is (1 << 200) // 3,
    bits_counted(Bits, Number, Count).

:- end_tests(branches).
