% The primitives that act on the machine's own state: calls, cuts, exceptions, delimited control,
% bags of answers, and changes to the program. Each is an operation on the state of solve.pl.
%
% Bags is bags(Count, Open): the open bags, newest first, each a list of snapshots, latest first.

:- module(effects, [control/7, use_device/8, raise/5, unwound/5, clean_up/7]).

:- use_module(hornstrap(base/host)).
:- use_module(library(lists)).
:- use_module(alternatives).
:- use_module(clock).
:- use_module(devices).
:- use_module(patterns).
:- use_module(primitives).
:- use_module(procedures).
:- use_module(snapshots).
:- use_module(solve).
:- use_module(store).
:- use_module(terms).
:- use_module(unify).

%!  control(+Name, +Arguments, +Rest, +Store, +Stack, +World, -State) is det.
%
%   State follows the call of a control primitive.

control(call, [Closure|Extra], Rest, Store, Stack, World, State) :-
    walk(Closure, Store, Value),
    (   callable_parts(Value, Extra, Name, Arguments)
    ->  call_goal(Name, Arguments, Rest, Store, Stack, World, State)
    ;   not_callable(Value, Store, Stack, World, State)
    ).
control('$clause', Arguments, Rest, Store, Stack, World, State) :-
    Arguments = [Head|_],
    walk(Head, Store, Value),
    (   callable_parts(Value, [], _, _)
    ->  generation(Generation),
        State = try(cursor(inspect, Generation, none), Arguments, Rest, Store, Stack, World)
    ;   not_callable(Value, Store, Stack, World, State)
    ).
control('$choice', Results, Rest, Store, Stack, World, State) :-
    height(Stack, Height),
    conclude(yes([const(Height)], Store), Results, Rest, Store, Stack, World, State).
control('$cut', [Term], Rest, Store, Stack0, World, State) :-
    walk(Term, Store, Value),
    (   Value = const(Height),
        integer(Height)
    ->  cut(Stack0, Height, Stack, Cleanups),
        clean_up(Cleanups, cut, Rest, Store, Stack, World, State)
    ;   wrong_type(integer, Value, Store, error(Ball)),
        raise(Ball, Store, Stack0, World, State)
    ).
control('$on_cut', [Goal], Rest, Store, Stack0, World, State) :-
    push(cleanup(Goal), Store, Stack0, Stack),
    continue([], frame, Rest, Store, Stack, World, State).
control('$catch', [Exited, Result], Rest, Store, Stack0, World, State) :-
    World = world(_, bags(Count, _), _),
    push(catcher(Exited, Result, Rest, Count), Store, Stack0, Stack),
    continue([], frame, Rest, Store, Stack, World, State).
control('$throw', [Term], _, Store, Stack, World, State) :-
    snapshot(Term, Store, Ball),
    raise(Ball, Store, Stack, World, State).
control('$reset', [Goal, Result], Rest, Store, Stack, World, State) :-
    control(call, [Goal], reset(Result, Rest), Store, Stack, World, State).
control('$shift', [Ball], Rest0, Store0, Stack, World, State) :-
    (   captured(Rest0, Goals, Result, Rest, Store0, Store1)
    ->  list_term(Goals, const([]), List),
        unify(Result, struct(shifted(Ball, List)), Store1, Store),
        continue([], frame, Rest, Store, Stack, World, State)
    ;   error_outcome(struct(existence_error(const('reset/3'), Ball)), Store0, error(Error)),
        raise(Error, Store0, Stack, World, State)
    ).
control('$occurs_check', [Term, Result], Rest, Store0, Stack0, World, State) :-
    occurs_check(Store0, Old),
    (   walk(Term, Store0, const(true))
    ->  New = true
    ;   New = false
    ),
    set_occurs_check(New, Store0, Store),
    (   New == Old
    ->  Stack = Stack0
    ;   with_occurs_check(Stack0, New, Stack)
    ),
    conclude(yes([const(Old)], Store), [Result], Rest, Store, Stack, World, State).
control('$hold', [Term, Result], Rest, Store, Stack, world(Program, Bags, Clock0), State) :-
    optional_number(Term, Store, New),
    swap_hold(New, Old, Clock0, Clock),
    conclude(yes([const(Old)], Store), [Result], Rest, Store, Stack, world(Program, Bags, Clock), State).
control('$alarm', [Count, Time], Rest, Store, Stack, world(Program, Bags, Clock0), State) :-
    optional_number(Count, Store, Inferences),
    optional_number(Time, Store, Seconds),
    with_alarm(Inferences, Seconds, Clock0, Clock),
    continue([], frame, Rest, Store, Stack, world(Program, Bags, Clock), State).
control('$statistic', [Key, Result], Rest, Store, Stack, World, State) :-
    (   walk(Key, Store, const(inferences))
    ->  World = world(_, _, Clock),
        calls_made(Clock, Calls),
        conclude(yes([const(Calls)], Store), [Result], Rest, Store, Stack, World, State)
    ;   use_device('$statistic', 1, [Key, Result], Rest, Store, Stack, World, State)
    ).
control('$bag_open', Results, Rest, Store, Stack, world(Program, bags(Count, Open), Clock), State) :-
    More is Count + 1,
    World = world(Program, bags(More, [[]|Open]), Clock),
    conclude(yes([const(Count)], Store), Results, Rest, Store, Stack, World, State).
control('$bag_add', [Bag, Term], Rest, Store, Stack, World, State) :-
    World = world(Program, bags(Count, Open0), Clock),
    (   open_bag(Bag, Store, Count, Open0, Newer, Snapshots, Older)
    ->  snapshot(Term, Store, Snapshot),
        append(Newer, [[Snapshot|Snapshots]|Older], Open),
        continue([], frame, Rest, Store, Stack, world(Program, bags(Count, Open), Clock), State)
    ;   no_bag(Bag, Store, Stack, World, State)
    ).
control('$bag_close', [Bag, Tail, Result], Rest, Store0, Stack, World, State) :-
    World = world(Program, bags(Count, Open), Clock),
    (   open_bag(Bag, Store0, Count, Open, _, Snapshots, Older)
    ->  walk(Bag, Store0, const(Number)),
        reverse(Snapshots, InOrder),
        revived_list(InOrder, Tail, List, Store0, Store),
        conclude(yes([List], Store), [Result], Rest, Store, Stack, world(Program, bags(Number, Older), Clock), State)
    ;   no_bag(Bag, Store0, Stack, World, State)
    ).

optional_number(Term, Store, Number) :-
    (   walk(Term, Store, const(Constant)),
        number(Constant)
    ->  Number = Constant
    ;   Number = none
    ).

callable_parts(Value, Extra, Name, Arguments) :-
    term_parts(Value, Name, Own),
    atom(Name),
    append(Own, Extra, Arguments).

not_callable(Value, Store, Stack, World, State) :-
    wrong_type(callable, Value, Store, error(Ball)),
    raise(Ball, Store, Stack, World, State).

% Goals are all that remains to be done up to the nearest reset, which waits for Result.
captured(reset(Result, Rest), [], Result, Rest, Store, Store).
captured(then(_, After, Frame, Rest0), Goals, Result, Rest, Store0, Store) :-
    After \== none,
    build_all(After, Own, Frame, _, Store0, Store1),
    append(Own, Later, Goals),
    captured(Rest0, Later, Result, Rest, Store1, Store).

open_bag(Bag, Store, Count, Open, Newer, Snapshots, Older) :-
    walk(Bag, Store, const(Number)),
    integer(Number),
    Number < Count,
    Above is Count - Number - 1,
    length(Newer, Above),
    append(Newer, [Snapshots|Older], Open).

no_bag(Bag, Store, Stack, World, State) :-
    error_outcome(struct(existence_error(const(bag), Bag)), Store, error(Ball)),
    raise(Ball, Store, Stack, World, State).

revived_list([], Tail, Tail, Store, Store).
revived_list([Snapshot|Snapshots], Tail, struct([Term|List]), Store0, Store) :-
    revived(Snapshot, Term, Store0, Store1),
    revived_list(Snapshots, Tail, List, Store1, Store).

%!  raise(+Ball, +Store, +Stack, +World, -State) is det.
%
%   Throws the snapshot Ball. An extension gets to see it first.

raise(Ball, Store, Stack, World, State) :-
    World = world(Program, _, _),
    (   has_claims(Program)
    ->  State = paused(raise(Ball), rethrow(Ball), Store, Stack, World)
    ;   unwound(Ball, Store, Stack, World, State)
    ).

%!  unwound(+Ball, +Store, +Stack, +World, -State) is det.
%
%   The machine goes back to the newest catcher, with the store that it had then, and runs the
%   cleanup goals that lay above it.

unwound(Ball, Store0, Stack0, world(Program, Bags0, Clock), State) :-
    unwind(Stack0, Store0, Stack1, Goals0),
    Stack1 = stack(_, _, Alternative, Store1, Below),
    list_term(Goals0, const([]), List0),
    snapshot(List0, Store0, Pending),
    revived(Pending, List, Store1, Store2),
    list_items(List, Store2, Goals),
    (   Alternative = catcher(_, Result, Rest, Count)
    ->  revived(Ball, Term, Store2, Store3),
        unify(Result, struct(ball(Term)), Store3, Store),
        fewer_bags(Bags0, Count, Bags),
        clean_up(Goals, exception, Rest, Store, Below, world(Program, Bags, Clock), State)
    ;   clean_up(Goals, exception, rethrow(Ball), Store2, Stack1, world(Program, Bags0, Clock), State)
    ).

fewer_bags(bags(Count0, Open0), Most, Bags) :-
    (   Count0 > Most
    ->  Open0 = [_|Open],
        Count is Count0 - 1,
        fewer_bags(bags(Count, Open), Most, Bags)
    ;   Bags = bags(Count0, Open0)
    ).

%!  clean_up(+Goals, +Reason, +Rest, +Outcome, +Stack, +World, -State) is det.
%
%   Runs the cleanup Goals, which a `cut` or an `exception` has removed, and then goes on with Rest.

clean_up(Goals, Reason, Rest, Outcome, Stack, World, State) :-
    (   Goals \== [],
        Outcome \== clash
    ->  cleanup_events(Goals, Reason, Events),
        wake(Events, then([], none, frame, Rest), Outcome, Stack, World, State)
    ;   continue([], frame, Rest, Outcome, Stack, World, State)
    ).

cleanup_events([], _, []).
cleanup_events([Goal|Goals], Reason, [struct(cleanup(Goal, const(Reason)))|Events]) :-
    cleanup_events(Goals, Reason, Events).

%!  use_device(+Name, +InputCount, +Arguments, +Rest, +Store, +Stack, +World, -State) is det.
%
%   State follows the call of a primitive that the host carries out.

use_device(Name, InputCount, Arguments, Rest, Store, Stack, World0, State) :-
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
    conclude(Outcome, Results, Rest, Store, Stack, World, State).

split_arguments(Count, Arguments, Inputs, Results) :-
    (   Count =:= 0
    ->  Inputs = [],
        Results = Arguments
    ;   Arguments = [Input|Others],
        Inputs = [Input|More],
        Fewer is Count - 1,
        split_arguments(Fewer, Others, More, Results)
    ).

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
