% What backtracking does not undo, and the primitives on it.
%
% A world is world(Bags, Clock). Bags is bags(Count, Open): the open bags of answers, newest first, each a
% list of snapshots, latest first. clock.pl describes the Clock.

:- module(world,
          [ new_world/1, world_primitive/3, world_outcome/6, open_bags/2, with_open_bags/3, counted_call/2,
            has_events/2, taken_events/5
          ]).

:- use_module(hornstrap(base/lists)).
:- use_module(clock).
:- use_module(devices).
:- use_module(primitives).
:- use_module(snapshots).
:- use_module(store).

%!  new_world(-World) is det.
%
%   No bag is open, and no call has been made.

new_world(world(bags(0, []), Clock)) :-
    new_clock(Clock).

%!  world_primitive(?Name, ?Inputs, ?Outputs) is nondet.
%
%   The primitive Name takes so many inputs, and then gives so many outputs.

world_primitive('$hold', 1, 1).
world_primitive('$alarm', 2, 0).
world_primitive('$statistic', 1, 1).
world_primitive('$bag_open', 0, 1).
world_primitive('$bag_add', 2, 0).
world_primitive('$bag_close', 2, 1).

%!  world_outcome(+Name, +Inputs, +Store, -Outcome, +World0, -World) is det.
%
%   Runs such a primitive on the terms Inputs. Outcome is as for primitive_outcome/4.

world_outcome('$hold', [Term], Store, yes([const(Old)], Store), world(Bags, Clock0), world(Bags, Clock)) :-
    optional_number(Term, Store, New),
    swap_hold(New, Old, Clock0, Clock).
world_outcome('$alarm', [Count, Time], Store, yes([], Store), world(Bags, Clock0), world(Bags, Clock)) :-
    optional_number(Count, Store, Inferences),
    optional_number(Time, Store, Seconds),
    with_alarm(Inferences, Seconds, Clock0, Clock).
world_outcome('$statistic', [Key], Store, Outcome, World, World) :-
    (   walk(Key, Store, const(inferences))
    ->  World = world(_, Clock),
        calls_made(Clock, Calls),
        Outcome = yes([const(Calls)], Store)
    ;   device_outcome('$statistic', [Key], 1, Store, Outcome)
    ).
world_outcome('$bag_open', [], Store, yes([const(Count)], Store), world(bags(Count, Open), Clock), World) :-
    More is Count + 1,
    World = world(bags(More, [[]|Open]), Clock).
world_outcome('$bag_add', [Bag, Term], Store, Outcome, world(Bags0, Clock), world(Bags, Clock)) :-
    (   open_bag(Bag, Store, Bags0, Newer, Snapshots, Older)
    ->  snapshot(Term, Store, Snapshot),
        append(Newer, [[Snapshot|Snapshots]|Older], Open),
        Bags0 = bags(Count, _),
        Bags = bags(Count, Open),
        Outcome = yes([], Store)
    ;   Bags = Bags0,
        no_bag(Bag, Store, Outcome)
    ).
world_outcome('$bag_close', [Bag, Tail], Store0, Outcome, world(Bags0, Clock), world(Bags, Clock)) :-
    (   open_bag(Bag, Store0, Bags0, _, Snapshots, Older)
    ->  walk(Bag, Store0, const(Number)),
        Bags = bags(Number, Older),
        reverse(Snapshots, InOrder),
        renamed_list(InOrder, Tail, List, Store0, Store),
        Outcome = yes([List], Store)
    ;   Bags = Bags0,
        no_bag(Bag, Store0, Outcome)
    ).

optional_number(Term, Store, Number) :-
    (   walk(Term, Store, const(Constant)),
        number(Constant)
    ->  Number = Constant
    ;   Number = none
    ).

open_bag(Bag, Store, bags(Count, Open), Newer, Snapshots, Older) :-
    walk(Bag, Store, const(Number)),
    integer(Number),
    Number < Count,
    Above is Count - Number - 1,
    length(Newer, Above),
    append(Newer, [Snapshots|Older], Open).

no_bag(Bag, Store, Outcome) :-
    error_outcome(struct(existence_error(const(bag), Bag)), Store, Outcome).

renamed_list([], Tail, Tail, Store, Store).
renamed_list([Snapshot|Snapshots], Tail, struct([Term|List]), Store0, Store) :-
    renamed_apart(Snapshot, Term, Store0, Store1),
    renamed_list(Snapshots, Tail, List, Store1, Store).

%!  open_bags(+World, -Count) is det.
%
%   Count bags are open.

open_bags(world(bags(Count, _), _), Count).

%!  with_open_bags(+Most, +World0, -World) is det.
%
%   World has no more than the Most oldest bags of World0 open.

with_open_bags(Most, world(bags(Count0, Open0), Clock), World) :-
    (   Count0 > Most
    ->  Open0 = [_|Open],
        Count is Count0 - 1,
        with_open_bags(Most, world(bags(Count, Open), Clock), World)
    ;   World = world(bags(Count0, Open0), Clock)
    ).

%!  counted_call(+World0, -World) is det.
%
%   One more inference has been made.

counted_call(world(Bags, Clock0), world(Bags, Clock)) :-
    counted(Clock0, Clock).

%!  has_events(+Store, +World) is semidet.
%
%   An attributed variable has been bound, or it is time to look at the alarm.

has_events(Store, world(_, Clock)) :-
    (   woken(Store, [])
    ->  calls_left(Clock, Count),
        Count < 0
    ;   true
    ).

%!  taken_events(-Events, +Store0, -Store, +World0, -World) is det.
%
%   Events are the terms for '$wake'/1, and has_events/2 is now false.

taken_events(Events, Store0, Store, world(Bags, Clock0), world(Bags, Clock)) :-
    take_woken(Woken, Store0, Store),
    due_alarms(Clock0, Clock, Alarms),
    append(Woken, Alarms, Events).
