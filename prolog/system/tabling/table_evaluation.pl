% Evaluates tabled calls, by delimited control. builtins/tabling.pl has the declarations.
%
% The first call of a variant makes a table and fills it. A call that meets a table which is still
% being filled shifts, and the rest of its caller is stored as a consumer. Filling goes in rounds,
% each of which handles the events of the last, until a round has none:
%
%     answer(Table, Stamp, Answer)                       feed it to the consumers of Table
%     better(Table, Stamp, Answer, Hash)                 the same, unless a still better one has come
%     consumer(Source, Oldest, Answer, Body, Target)     store it, and feed it the answers so far
%
% Tables are numbered in the order of their making. If a round waits on an older table, the two
% depend on each other: the younger leaves its events for the older to handle, and they complete
% together. A table that waits on no older one is complete when its call returns, so negation and
% findall/3 work over it.
%
% Target says where a goal's answers go: into(Table, Modes, Answer). table_space.pl keeps them.

:- module(table_evaluation, [worker_name/2, call_tabled/1, call_moded/5, set_bypassed/3, abolish_tables/1]).

:- use_module(hornstrap(system/control/captured_goals)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(table_space).

:- dynamic('$consumer'/4).                      % Source, Stamp, Answer, Target; its body is the continuation
:- dynamic(bypassed/2).                         % Worker, Arity
:- dynamic(has_left_over/1).                    % Table, the newest first
:- dynamic(left_over/2).                        % Table, Events

%!  worker_name(?Name, ?WorkerName) is det.
%
%   The clauses of the tabled predicate Name are stored under WorkerName.

worker_name(Name, WorkerName) :-
    atom_concat(Name, ' tabled', WorkerName).

%!  set_bypassed(+Worker, +Arity, +IsBypassed) is det.
%
%   If IsBypassed is `true`, a call of the worker with this flat name makes no table.

set_bypassed(Worker, Arity, IsBypassed) :-
    retractall(bypassed(Worker, Arity)),
    (   IsBypassed == true
    ->  assertz(bypassed(Worker, Arity))
    ;   true
    ).

%!  call_tabled(+Worker) is nondet.
%
%   Each answer of the flat goal Worker, once.

call_tabled(Worker) :-
    call_key(Worker, Table, Hash, Key),
    answers(Worker, Table, Hash, Key, Worker, [], Key).

%!  call_moded(+Worker, +Call, +Modes, -Values, ?Wanted) is nondet.
%
%   As call_tabled/1. Values are the moded arguments of Worker, which are new variables, and Call
%   is Worker without them. Wanted are their aggregates by Modes, for each answer of Call.

call_moded(Worker, Call, Modes, Values, Wanted) :-
    call_key(Call, Table, Hash, Key),
    answers(Call, Table, Hash, Key, Worker, Modes, Key-Values),
    Wanted = Values.

answers(Call, Table, Hash, Key, Worker, Modes, Answer) :-
    (   known_table(Call, Hash, Key),
        status(Table, Status)
    ->  (   Status == complete
        ->  table_answer(Table, Answer)
        ;   wait(Table, Table, Answer)
        )
    ;   '$functor'(Worker, Name, Arity),
        bypassed(Name, Arity)
    ->  call(Worker)
    ;   '$statistic'(generation, Start),
        '$catch'(_, Result),
        (   var(Result)
        ->  new_table(Call, Hash, Key, Table),
            first_events(Worker, into(Table, Modes, Answer), Events),
            rounds(Events, Table, Oldest)
        ;   Result = ball(Ball),
            From is Start + 1,
            abandon(From),
            '$throw'(Ball)
        ),
        !,
        (   Oldest =:= Table
        ->  table_answer(Table, Answer)
        ;   wait(Table, Oldest, Answer)
        )
    ).

% Fails if Table is the remains of a filling that was interrupted.
status(Table, Status) :-
    (   \+ is_incomplete(Table)
    ->  Status = complete
    ;   context_value(filling, _)
    ->  Status = filling
    ;   abandon(0),
        fail
    ).

% Oldest is the oldest table that Table is known to depend on.
wait(Table, Oldest, Answer) :-
    '$shift'('$wait'(Table, Oldest, Answer)).

% The worker runs without the constraints of its call. Its answers are no events, as the table has no
% consumer yet.
first_events(Worker, Target0, Events) :-
    '$bag_open'(Bag),
    (   (   context_value(attributed, _)
        ->  '$copy'(Worker-Target0, Goal-Target)
        ;   Goal = Worker,
            Target = Target0
        ),
        note_filling,
        '$reset'(Goal, Result),
        outcome(Result, Target, Event),
        Result \== done,
        '$bag_add'(Bag, Event),
        fail
    ;   '$bag_close'(Bag, [], Events)
    ).

note_filling :-
    (   context_value(filling, _)
    ->  true
    ;   set_context_value(filling, true)
    ).

% Table is complete if Oldest is Table itself.
rounds(Events0, Table, Oldest) :-
    oldest_awaited(Events0, Table, Oldest0),
    (   Oldest0 < Table
    ->  assertz(left_over(Table, Events0)),
        asserta(has_left_over(Table)),
        Oldest = Oldest0
    ;   take_left_over(Table, Left)
    ->  append(Left, Events0, Events),
        rounds_with_left_over(Events, Table, Oldest)
    ;   Events0 == []
    ->  complete(Table),
        Oldest = Table
    ;   next_events(Events0, Events),
        rounds(Events, Table, Oldest)
    ).

rounds_with_left_over(Events0, Table, Oldest) :-
    (   take_left_over(Table, Left)
    ->  append(Left, Events0, Events),
        rounds_with_left_over(Events, Table, Oldest)
    ;   rounds(Events0, Table, Oldest)
    ).

oldest_awaited([], Oldest, Oldest).
oldest_awaited([Event|Events], Oldest0, Oldest) :-
    (   Event = consumer(_, Awaited, _, _, _)
    ->  Oldest1 is min(Oldest0, Awaited),
        oldest_awaited(Events, Oldest1, Oldest)
    ;   oldest_awaited(Events, Oldest0, Oldest)
    ).

take_left_over(From, Events) :-
    has_left_over(Table),
    !,
    Table >= From,
    retractall(has_left_over(Table)),
    once(retract(left_over(Table, Events))).

next_events(Events0, Events) :-
    '$bag_open'(Bag),
    (   note_filling,
        member(Handled, Events0),
        handle(Handled, Event),
        '$bag_add'(Bag, Event),
        fail
    ;   '$bag_close'(Bag, [], Events)
    ).

% A consumer takes the answers that there are when it is stored, and later only those with a later
% stamp, so it meets each answer once.
handle(answer(Table, Stamp, Answer), Event) :-
    '$reset'('$consumer'(Table, Stamp, Answer, Target), Result),
    outcome(Result, Target, Event).
handle(better(Table, Stamp, Answer, Hash), Event) :-
    is_best_answer(Hash, Stamp),
    handle(answer(Table, Stamp, Answer), Event).
handle(consumer(Source, _, Answer, Body, Target), Event) :-
    '$statistic'(generation, Now),
    '$assert'('$consumer'(Source, Stamp, Answer, Target), (Stamp > Now, Body), false, dynamic, _),
    table_answer(Source, Answer),
    '$reset'(Body, Result),
    outcome(Result, Target, Event).

outcome(done, into(Table, Modes, Answer), Event) :-
    (   Modes == []
    ->  add_answer(Table, Answer, Stamp),
        Event = answer(Table, Stamp, Answer)
    ;   improve_answer(Table, Modes, Answer, Better, Hash, Stamp),
        Event = better(Table, Stamp, Better, Hash)
    ).
outcome(shifted(Ball, Goals), Target, consumer(Source, Oldest, Answer, Body, Target)) :-
    (   subsumes_term('$wait'(_, _, _), Ball)
    ->  Ball = '$wait'(Source, Oldest, Answer),
        need_resumable(Goals, Source),
        stored_continuation(Goals, Body),
        need_plain(Answer-Body-Target)
    ;   throw(error(existence_error('reset/3', Ball), _))
    ).

% A negation or a findall/3 would give its verdict before the table has its answers.
need_resumable(Goals, Source) :-
    (   gives_verdict(Goals)
    ->  table_call(Source, Call),
        functor(Call, WorkerName, Arity),
        worker_name(Flat, WorkerName),
        shown_indicator(Flat, Arity, Indicator),
        throw(error(permission_error(negate_or_collect, incomplete_table, Indicator),
                    context(_, 'its answers depend on this goal')))
    ;   true
    ).

complete(From) :-
    (   newest_incomplete(From, Table)
    ->  drop_consumers(Table),
        mark_complete(Table),
        (   Table =:= From
        ->  true
        ;   complete(From)
        )
    ;   true
    ).

drop_consumers(Table) :-
    (   '$clause'('$consumer'(Table, _, _, _), _, Ordinal),
        '$erase'('$consumer'(_, _, _, _), Ordinal),
        fail
    ;   true
    ).

% Forgets the incomplete tables from a number on. If that is itself interrupted, the next call that
% meets one of them outside any filling begins again.
abandon(From) :-
    (   take_left_over(From, _)
    ->  abandon(From)
    ;   newest_incomplete(From, Table)
    ->  forget_table(Table),
        drop_consumers(Table),
        mark_complete(Table),
        abandon(From)
    ;   true
    ).

%!  abolish_tables(?Call) is det.
%
%   Forgets each table whose call unifies with Call, but those that are being filled.

abolish_tables(Call) :-
    (   var(Call),
        \+ context_value(filling, _)
    ->  abandon(0),
        forget_tables
    ;   forall(( table_call(Table, Call), \+ is_incomplete(Table) ),
               forget_table(Table))
    ).
