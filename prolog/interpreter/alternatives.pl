% The stack of alternatives: where the search goes on when a goal fails.
%
% A stack is stack(Height, Oldest, Alternative, Store, Below). The alternative is taken up with its
% own Store. Oldest is the earliest generation that a cursor in the stack still reads, or `none`.
% An alternative is one of
%
%     clauses(Clauses, Goal, Rest)          more clauses for a goal: a list, or a cursor
%     branch(Code, Frame, Rest)             the other arm of a disjunction
%     catcher(Exited, Result, Rest, Bags)   where '$throw'/1 may return
%     cleanup(Goal)                         a goal to run if this alternative is cut or thrown past
%     spent                                 nothing
%     stop                                  the lowest: the query has no more answers

:- module(alternatives,
          [ empty_stack/2, push/4, height/2, oldest_generation/2, cut/4, soft_cut/3, unwind/4, with_occurs_check/3
          ]).

:- use_module(hornstrap(object/store)).

%!  empty_stack(+Store, -Stack) is det.
%
%   Stack has only the alternative `stop`.

empty_stack(Store, stack(1, none, stop, Store, none)).

%!  push(+Alternative, +Store, +Below, -Stack) is det.
%
%   Stack has Alternative on top of Below.

push(Alternative, Store, Below, Stack) :-
    Below = stack(Lower, Earlier, _, _, _),
    Height is Lower + 1,
    (   Earlier == none,
        Alternative = clauses(Clauses, _, _),
        Clauses = cursor(_, Generation, _)
    ->  Stack = stack(Height, Generation, Alternative, Store, Below)
    ;   Stack = stack(Height, Earlier, Alternative, Store, Below)
    ).

%!  height(+Stack, -Height) is det.
%
%   Stack has Height alternatives.

height(stack(Height, _, _, _, _), Height).

%!  oldest_generation(+Stack, -Generation) is det.
%
%   No alternative reads clauses of a generation before Generation, or any if it is `none`.

oldest_generation(stack(_, Oldest, _, _, _), Oldest).

%!  cut(+Stack0, +Height, -Stack, -Cleanups) is det.
%
%   Stack is the lowest Height alternatives of Stack0. Cleanups are the goals of those cut away.

cut(Stack0, Height, Stack, Cleanups) :-
    Stack0 = stack(Top, _, Alternative, _, Below),
    (   Top > Height,
        Top > 1
    ->  cleanup_goals(Alternative, Cleanups, Others),
        cut(Below, Height, Stack, Others)
    ;   Stack = Stack0,
        Cleanups = []
    ).

cleanup_goals(Alternative, Goals, Others) :-
    (   Alternative = cleanup(Goal)
    ->  Goals = [Goal|Others]
    ;   Goals = Others
    ).

%!  soft_cut(+Stack0, +Height, -Stack) is det.
%
%   Stack is Stack0 without the branch that lies just above Height.

soft_cut(Stack0, Height, Stack) :-
    Stack0 = stack(Top, _, _, _, Below),
    (   Top =:= Height + 1,
        Stack0 = stack(_, _, branch(_, _, _), _, _)
    ->  Stack = Below
    ;   spend(Stack0, Height, Stack)
    ).

spend(stack(Top, Oldest, Alternative, Store, Below0), Height, Stack) :-
    (   Top > Height + 1,
        Top > 1
    ->  Stack = stack(Top, Oldest, Alternative, Store, Below),
        spend(Below0, Height, Below)
    ;   Alternative = branch(_, _, _)
    ->  Stack = stack(Top, Oldest, spent, Store, Below0)
    ;   Stack = stack(Top, Oldest, Alternative, Store, Below0)
    ).

%!  unwind(+Stack0, +Store, -Stack, -Cleanups) is det.
%
%   Stack has on top the newest catcher of Stack0 whose goal has not exited in Store, or else `stop`.
%   Cleanups has Goal-Store for each cleanup goal above it.

unwind(Stack0, Store, Stack, Cleanups) :-
    Stack0 = stack(_, _, Alternative, Saved, Below),
    (   (   Alternative == stop
        ;   Alternative = catcher(Exited, _, _, _),
            walk(Exited, Store, var(_))
        )
    ->  Stack = Stack0,
        Cleanups = []
    ;   Alternative = cleanup(Goal)
    ->  Cleanups = [Goal-Saved|Others],
        unwind(Below, Store, Stack, Others)
    ;   unwind(Below, Store, Stack, Cleanups)
    ).

%!  with_occurs_check(+Stack0, +Check, -Stack) is det.
%
%   Sets the occurs check in every store of the stack, since backtracking does not undo that.

with_occurs_check(none, _, none).
with_occurs_check(stack(Height, Oldest, Alternative, Store0, Below0), Check, stack(Height, Oldest, Alternative, Store, Below)) :-
    set_occurs_check(Check, Store0, Store),
    with_occurs_check(Below0, Check, Below).
