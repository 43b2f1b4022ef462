% Where extensions join in. Nothing here is used when there are none.
%
% The machine stops at paused(Task, Rest, Store, Stack, World), and whoever drives it says what comes
% next. The Task is call(Name, Arguments) at the call of a procedure that has been claimed, and
% raise(Ball) before an exception unwinds the stack. The driver may also put a pause with a task of its
% own into a Rest or an alternative. This file is all that the driver knows of their form.

:- module(pauses,
          [ pause_before/3, push_pause/5, next_pause/2, top_alternative/3, catching_rest/3, lifted/4, restacked/3,
            capturable/3, refreshed/2, counted_call/3
          ]).

:- use_module(library(lists)).
:- use_module(alternatives).
:- use_module(clock).
:- use_module(procedures).

:- meta_predicate(capturable(2, +, -)).

%!  pause_before(+Task, +Rest0, -Rest) is det.
%
%   Rest pauses with Task, in a state whose Rest is Rest0.

pause_before(Task, Rest, then([pause(Task)], none, frame, Rest)).

%!  push_pause(+Task, +Rest, +Store, +Stack0, -Stack) is det.
%
%   Stack has on top an alternative that pauses with Task.

push_pause(Task, Rest, Store, Stack0, Stack) :-
    push(branch([pause(Task)], frame, Rest), Store, Stack0, Stack).

%!  next_pause(+Rest, -Task) is semidet.
%
%   The first pause in Rest has Task.

next_pause(then(Code, _, _, Rest), Task) :-
    (   Code = [pause(Found)]
    ->  Task = Found
    ;   next_pause(Rest, Task)
    ).
next_pause(reset(_, Rest), Task) :-
    next_pause(Rest, Task).

%!  top_alternative(+Stack, -Kind, -Below) is det.
%
%   The newest alternative is pause(Task, Rest, Store), another way to reach a Rest as choice(Rest), or
%   `inert`, which only fails.

top_alternative(stack(_, _, Alternative, Store, Below), Kind, Below) :-
    (   Alternative = branch([pause(Task)], _, Rest)
    ->  Kind = pause(Task, Rest, Store)
    ;   ( Alternative = branch(_, _, Rest) ; Alternative = clauses(_, _, Rest) )
    ->  Kind = choice(Rest)
    ;   Kind = inert
    ).

%!  catching_rest(+Stack, +Store, -Rest) is semidet.
%
%   An exception would be caught, and the machine would go on with Rest.

catching_rest(Stack, Store, Rest) :-
    unwind(Stack, Store, stack(_, _, catcher(_, _, Rest, _), _, _), _).

%!  lifted(+Stack, +Height, -Segment, -Base) is det.
%
%   Base is the lowest Height alternatives of Stack, and Segment is those above them.

lifted(Stack, Height, Segment, Base) :-
    lifted(Stack, Height, [], Segment, Base).

lifted(Stack, Height, Segment0, Segment, Base) :-
    Stack = stack(Top, _, Alternative, Store, Below),
    (   Top > Height
    ->  lifted(Below, Height, [Alternative-Store|Segment0], Segment, Base)
    ;   Segment = Segment0,
        Base = Stack
    ).

%!  restacked(+Segment, +Base, -Stack) is det.
%
%   Stack is Segment on a Base as high as the one that it was lifted from.

restacked([], Stack, Stack).
restacked([Alternative-Store|Segment], Base, Stack) :-
    push(Alternative, Store, Base, Higher),
    restacked(Segment, Higher, Stack).

%!  capturable(:TaskGoals, +Rest0, -Rest) is det.
%
%   Rest is Rest0 made ready for '$shift'/1. call(TaskGoals, Task, Goals) gives the goals that a
%   pause stands for.

capturable(TaskGoals, Rest0, Rest) :-
    (   Rest0 = then(Code, After0, Frame, Later0)
    ->  (   Code = [pause(Task)]
        ->  call(TaskGoals, Task, Goals),
            findall(ground(Goal), member(Goal, Goals), After)
        ;   After = After0
        ),
        Rest = then(Code, After, Frame, Later),
        capturable(TaskGoals, Later0, Later)
    ;   Rest = Rest0
    ).

%!  counted_call(+World0, -World, -Events) is det.
%
%   The driver has made an inference. Events are to be woken before it goes on.

counted_call(world(Program, Bags, Clock0), world(Program, Bags, Clock), Events) :-
    (   tick(Clock0, Clock)
    ->  Events = []
    ;   rung(Clock0, Clock, Events)
    ).

%!  refreshed(+State0, -State) is det.
%
%   The host has run since State0 was reached, and may have changed any procedure that is not static.

refreshed(State0, State) :-
    (   state_world(State0, world(Program0, Bags, Clock), State, world(Program, Bags, Clock))
    ->  forget_dynamic(Program0, Program)
    ;   State = State0
    ).

state_world(select(Code, Frame, Rest, Store, Stack, Old), Old, select(Code, Frame, Rest, Store, Stack, New), New).
state_world(try(Clauses, Goal, Rest, Store, Stack, Old), Old, try(Clauses, Goal, Rest, Store, Stack, New), New).
state_world(backtrack(Stack, Old), Old, backtrack(Stack, New), New).
state_world(paused(Task, Rest, Store, Stack, Old), Old, paused(Task, Rest, Store, Stack, New), New).
