% The queue that runs propagators to a fixpoint. It is an open list, which grammar rules extend.
%
% A propagator is p(State, Constraint), where State is a cell that holds `idle`, `queued` or
% `retired`. A cell is a variable whose raw attribute term is its content, which backtracking
% restores. The items of the queue are
%
%     p(State, Constraint)        run it
%     fixed(Reactions, Value)     a variable has taken Value
%     unbounded(Cost, Lists)      a domain has changed and is still infinite
%     later(State, Constraint)    a costly step, for when the queue is otherwise empty
%     afterwards(Goal)            what may run a program's code, and so waits for the fixpoint

:- module(fd_queue, [propagating/1, schedule//1, retire/1, rest/1, is_live/1]).

:- meta_predicate
    propagating(2).

:- multifile(propagate//2).                     % Constraint, State
:- multifile(react//2).                         % Reaction, Value

%!  propagating(:Change) is semidet.
%
%   Makes the changes of the nonterminal Change, and all that follow from them.

propagating(Change) :-
    call(Change, Queue, Tail),
    run(Queue, Tail, 1000, [], []).

% On infinite domains propagation need not end, as with X #> Y, Y #> X, X #> 0. Changes that leave
% a domain infinite therefore spend Fuel, and wake nothing once it is gone.
run(Queue, Tail, Fuel, Later, Goals) :-
    (   nonvar(Queue)
    ->  Queue = [Item|Items],
        run_item(Item, Items, Tail, Fuel, Later, Goals)
    ;   Later \== []
    ->  Later = [p(State, Constraint)|Others],
        run_item(p(State, Constraint), Queue, Tail, Fuel, Others, Goals)
    ;   Goals == []
    ->  true
    ;   reverse(Goals, InOrder),
        maplist(call, InOrder)
    ).

run_item(p(State, Constraint), Queue, Tail0, Fuel, Later, Goals) :-
    '$attributes'(State, Status),
    (   Status == queued
    ->  '$set_attributes'(State, idle),
        propagate(Constraint, State, Tail0, Tail)
    ;   Tail = Tail0
    ),
    run(Queue, Tail, Fuel, Later, Goals).
run_item(fixed(Reactions, Value), Queue, Tail0, Fuel, Later, Goals) :-
    react_all(Reactions, Value, Tail0, Tail),
    run(Queue, Tail, Fuel, Later, Goals).
run_item(unbounded(Cost, Bounds-Any), Queue, Tail0, Fuel0, Later, Goals) :-
    (   Cost =< Fuel0
    ->  Fuel is Fuel0 - Cost,
        schedule(Bounds, Tail0, Tail1),
        schedule(Any, Tail1, Tail)
    ;   Fuel = Fuel0,
        Tail = Tail0
    ),
    run(Queue, Tail, Fuel, Later, Goals).
run_item(later(State, Constraint), Queue, Tail, Fuel, Later, Goals) :-
    '$set_attributes'(State, queued),
    run(Queue, Tail, Fuel, [p(State, Constraint)|Later], Goals).
run_item(afterwards(Goal), Queue, Tail, Fuel, Later, Goals) :-
    run(Queue, Tail, Fuel, Later, [Goal|Goals]).

react_all([], _) -->
    [].
react_all([Reaction|Reactions], Value) -->
    react(Reaction, Value),
    react_all(Reactions, Value).

react(p(State, Constraint), _) -->
    schedule([p(State, Constraint)]).

%!  schedule(+Propagators)// is det.
%
%   Queues those of Propagators that are idle.

schedule([]) -->
    [].
schedule([Propagator|Propagators]) -->
    { Propagator = p(State, _),
      '$attributes'(State, Status)
    },
    (   { Status == idle }
    ->  { '$set_attributes'(State, queued) },
        [Propagator],
        schedule(Propagators)
    ;   schedule(Propagators)
    ).

%!  retire(+State) is det.
%!  rest(+State) is det.
%
%   A propagator retires when it can never prune again. It rests when its own changes give it
%   nothing more to do.

retire(State) :-
    '$set_attributes'(State, retired).

rest(State) :-
    '$set_attributes'(State, idle).

%!  is_live(+State) is semidet.
%
%   The propagator has not retired.

is_live(State) :-
    '$attributes'(State, Status),
    Status \== retired.
