% The primitives that act on the machine's own state: cuts, exceptions, delimited control, and changes to the
% program. Each gives what solve.pl is to do next:
%
%     proceed(Outcome, Rest, Stack, World)                    go on with Rest, if Outcome is a store and not `clash`
%     conclude(Outcome, Results, Rest, Store, Stack, World)   finish a primitive, whose outputs are for Results
%     call(Name, Arguments, Rest, Store, Stack, World)        call a goal
%     try(Clauses, Goal, Rest, Store, Stack, World)           go to that state

:- module(effects, [control/7, use_device/8, unwound/5, clean_up/7]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/clock)).
:- use_module(hornstrap(object/devices)).
:- use_module(hornstrap(object/primitives)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(hornstrap(definition/unify)).
:- use_module(alternatives).
:- use_module(patterns).
:- use_module(procedures).
:- use_module(throwing).

%!  control(+Name, +Arguments, +Rest, +Store, +Stack, +World, -Next) is det.
%
%   Next follows the call of a control primitive other than call/N.

control('$clause', Arguments, Rest, Store, Stack, World, Next) :-
    Arguments = [Head|_],
    (   closure_goal(Head, [], Store, _)
    ->  generation(Generation),
        Next = try(cursor(inspect, Generation, none), Arguments, Rest, Store, Stack, World)
    ;   wrong_type(callable, Head, Store, error(Ball)),
        unwound(Ball, Store, Stack, World, Next)
    ).
control('$choice', Results, Rest, Store, Stack, World, Next) :-
    height(Stack, Height),
    Next = conclude(yes([const(Height)], Store), Results, Rest, Store, Stack, World).
control('$cut', [Term], Rest, Store, Stack0, World, Next) :-
    walk(Term, Store, Value),
    (   Value = const(Height),
        integer(Height)
    ->  cut(Stack0, Height, Stack, Cleanups),
        clean_up(Cleanups, cut, Rest, Store, Stack, World, Next)
    ;   wrong_type(integer, Value, Store, error(Ball)),
        unwound(Ball, Store, Stack0, World, Next)
    ).
control('$soft_cut', [Term], Rest, Store, Stack0, World, Next) :-
    walk(Term, Store, Value),
    (   Value = const(Height),
        integer(Height)
    ->  soft_cut(Stack0, Height, Stack),
        Next = proceed(Store, Rest, Stack, World)
    ;   wrong_type(integer, Value, Store, error(Ball)),
        unwound(Ball, Store, Stack0, World, Next)
    ).
control('$on_cut', [Goal], Rest, Store, Stack0, World, Next) :-
    push(cleanup(Goal), Store, Stack0, Stack),
    Next = proceed(Store, Rest, Stack, World).
control('$catch', [Exited, Result], Rest, Store, Stack0, World, Next) :-
    World = world(_, Bags, Clock),
    open_bags(world(Bags, Clock), Count),
    push(catcher(Exited, Result, Rest, Count), Store, Stack0, Stack),
    Next = proceed(Store, Rest, Stack, World).
control('$throw', [Term], Rest, Store, Stack, World, Next) :-
    snapshot(Term, Store, Ball),
    traced_ball(Ball, Rest, Store, Stack, Thrown),
    unwound(Thrown, Store, Stack, World, Next).
control('$reset', [Goal, Result], Rest, Store, Stack, World, Next) :-
    Next = call(call, [Goal], reset(Result, Rest), Store, Stack, World).
control('$shift', [Ball], Rest0, Store0, Stack, World, Next) :-
    (   captured(Rest0, Goals, Result, Rest, Store0, Store1)
    ->  list_term(Goals, const([]), List),
        unify(Result, struct(shifted(Ball, List)), Store1, Store),
        Next = proceed(Store, Rest, Stack, World)
    ;   error_outcome(struct(existence_error(const('reset/3'), Ball)), Store0, error(Error)),
        unwound(Error, Store0, Stack, World, Next)
    ).
control('$occurs_check', [Term, Result], Rest, Store0, Stack0, World, Next) :-
    swapped_occurs_check(Term, Old, Store0, Store),
    occurs_check(Store, New),
    (   New == Old
    ->  Stack = Stack0
    ;   with_occurs_check(Stack0, New, Stack)
    ),
    Next = conclude(yes([const(Old)], Store), [Result], Rest, Store, Stack, World).

% Goals are all that remains to be done up to the nearest reset, which waits for Result.
captured(reset(Result, Rest), [], Result, Rest, Store, Store).
captured(then(_, After, Frame, Rest0), Goals, Result, Rest, Store0, Store) :-
    After \== none,
    (   After = [at(_, _)|Items]
    ->  true
    ;   Items = After
    ),
    captured_goals(Items, Frame, Goals, Later, Store0, Store1),
    captured(Rest0, Later, Result, Rest, Store1, Store).

captured_goals([], _, Goals, Goals, Store, Store).
captured_goals([Item|Items], Frame0, [Goal|Goals], Later, Store0, Store) :-
    (   Item = Pattern-Cut
    ->  build(Pattern, Body, Frame0, Frame, Store0, Store1),
        cut_goal(Cut, Frame, struct('$cut'(Height))),
        Goal = struct('$body'(Body, Height))
    ;   cut_goal(Item, Frame0, Goal),
        Frame = Frame0,
        Store1 = Store0
    ),
    captured_goals(Items, Frame, Goals, Later, Store1, Store).

cut_goal(cut(Slot, Extra), Frame, struct('$cut'(const(Height)))) :-
    term_arg(Slot, Frame, Marked),
    Height is Marked + Extra.
cut_goal(soft_cut(Slot), Frame, struct('$soft_cut'(const(Height)))) :-
    term_arg(Slot, Frame, Height).

%!  unwound(+Ball, +Store, +Stack, +World, -Next) is det.
%
%   The snapshot Ball is thrown. The machine goes back to the newest catcher, with the store that it had
%   then, and runs the cleanup goals that lay above it.

unwound(Ball, Store0, Stack0, world(Program, Bags0, Clock), Next) :-
    unwind(Stack0, Store0, Stack1, Goals0),
    Stack1 = stack(_, _, Alternative, Store1, Below),
    foldl(copied, Goals0, Goals, Store1, Store2),
    (   Alternative = catcher(_, Result, Rest, Count)
    ->  renamed_apart(Ball, Term, Store2, Store3),
        unify(Result, struct(ball(Term)), Store3, Store),
        with_open_bags(Count, world(Bags0, Clock), world(Bags, _)),
        clean_up(Goals, exception, Rest, Store, Below, world(Program, Bags, Clock), Next)
    ;   clean_up(Goals, exception, rethrow(Ball), Store2, Stack1, world(Program, Bags0, Clock), Next)
    ).

%!  clean_up(+Goals, +Reason, +Rest, +Outcome, +Stack, +World, -Next) is det.
%
%   Runs the cleanup Goals, which a `cut` or an `exception` has removed, and then goes on with Rest.

clean_up(Goals, Reason, Rest, Outcome, Stack, World, Next) :-
    (   Goals \== [],
        Outcome \== clash
    ->  cleanup_events(Goals, Reason, Events),
        list_term(Events, const([]), List),
        Next = call('$wake', [List], then([], none, frame, Rest), Outcome, Stack, World)
    ;   Next = proceed(Outcome, Rest, Stack, World)
    ).

cleanup_events([], _, []).
cleanup_events([Goal|Goals], Reason, [struct(cleanup(Goal, const(Reason)))|Events]) :-
    cleanup_events(Goals, Reason, Events).

%!  use_device(+Name, +InputCount, +Arguments, +Rest, +Store, +Stack, +World, -Next) is det.
%
%   Next follows the call of a primitive that the host carries out.

use_device(Name, InputCount, Arguments, Rest, Store, Stack, World0, Next) :-
    split_arguments(InputCount, Arguments, Inputs, Results),
    (   changed_procedure(Name, Inputs, Store, Changed, Arity)
    ->  World0 = world(Program0, Bags, Clock),
        swap_hold(_, Held, Clock, _),
        keep_visible_clauses(Stack, Held),
        forget_procedure(Changed, Arity, Program0, Program),
        World = world(Program, Bags, Clock)
    ;   World = World0
    ),
    length(Results, OutputCount),
    device_outcome(Name, Inputs, OutputCount, Store, Outcome),
    Next = conclude(Outcome, Results, Rest, Store, Stack, World).

changed_procedure('$assert', [Head|_], Store, Name, Arity) :-
    head_procedure(Head, Store, Name, Arity).
changed_procedure('$erase', [Head|_], Store, Name, Arity) :-
    head_procedure(Head, Store, Name, Arity).
changed_procedure('$declare', [NameTerm, ArityTerm|_], Store, Name, Arity) :-
    walk(NameTerm, Store, const(Name)),
    walk(ArityTerm, Store, const(Arity)).

head_procedure(Head, Store, Name, Arity) :-
    primitive_outcome('$functor', [Head], Store, yes([const(Name), const(Arity)], _)).

% The host must not free an erased clause that a cursor still sees, here or in a level above.
keep_visible_clauses(Stack, Hold) :-
    oldest_generation(Stack, Oldest),
    (   Hold == none
    ->  hold_clauses(Oldest)
    ;   Oldest == none
    ->  hold_clauses(Hold)
    ;   Earlier is min(Oldest, Hold),
        hold_clauses(Earlier)
    ).
