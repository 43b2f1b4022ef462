% Evaluates tabled calls, by delimited control. builtins/tabling.pl has the declarations.
%
% The first call of a variant makes a table and fills it. A call that meets a table which is still
% being filled shifts, and the rest of its caller is stored as a consumer. Filling goes in rounds,
% each of which handles the events of the last, until a round has none:
%
%     answer(Table, Stamp, Answer)                       feed it to the consumers of Table
%     better(Table, Stamp, Answer, Hash)                 the same, unless a still better one has come
%     consumer(Source, Oldest, Answer, Goals, Target)    store it, and feed it the answers so far
%
% Tables are numbered in the order of their making. If a round waits on an older table, the two
% depend on each other: the younger leaves its events for the older to handle, and they complete
% together. A table that waits on no older one is complete when its call returns, so negation and
% findall/3 work over it.
%
% An answer is the list of the call's variables, or for a moded table that and the list of the
% moded arguments, as a pair. Target says where a goal's answers go: into(Table, Modes, Answer).

:- module(table_evaluation, [worker_name/2, call_tabled/1, call_moded/5, abolish_complete_tables/0]).

:- use_module(hornstrap(system/control/captured_goals)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

:- dynamic(known_table/3).                      % Hash, Table, Call
:- dynamic(incomplete/1).                       % Table, the newest first
:- dynamic('$answer'/3).                        % Hash, Table, Answer
:- dynamic('$consumer'/4).                      % Source, Stamp, Answer, Target; its body is the continuation
:- dynamic(left_over/2).                        % Table, Events, the newest first
:- dynamic(symbol/2).                           % Atomic, the integer that stands for it in a hash

%!  worker_name(?Name, ?WorkerName) is det.
%
%   The clauses of the tabled predicate Name are stored under WorkerName.

worker_name(Name, WorkerName) :-
    atom_concat(Name, ' tabled', WorkerName).

%!  call_tabled(+Worker) is nondet.
%
%   Each answer of the flat goal Worker, once.

call_tabled(Worker) :-
    '$variables'(Worker, Answer),
    answers(Worker, Worker, [], Answer).

%!  call_moded(+Worker, +Call, +Modes, -Values, ?Wanted) is nondet.
%
%   As call_tabled/1. Values are the moded arguments of Worker, which are new variables, and Call
%   is Worker without them. Wanted are their aggregates by Modes, for each answer of Call.

call_moded(Worker, Call, Modes, Values, Wanted) :-
    '$variables'(Call, Variables),
    answers(Worker, Call, Modes, Variables-Values),
    Wanted = Values.

answers(Worker, Call, Modes, Answer) :-
    hash(Call, 0, Hash),
    (   known_table(Hash, Table, Known),
        is_variant(Known, Call)
    ->  (   \+ incomplete(Table)
        ->  '$answer'(_, Table, Answer)
        ;   context_value(filling, _)
        ->  wait(Table, Table, Answer)
        ;   abandon(0),
            answers(Worker, Call, Modes, Answer)
        )
    ;   '$statistic'(generation, Table),
        '$copy'(Worker-into(Table, Modes, Answer), Goal-Target),
        '$catch'(_, Result),
        (   var(Result)
        ->  asserta(incomplete(Table)),
            assertz(known_table(Hash, Table, Call)),
            findall(Event, first_event(Goal, Target, Event), Events),
            rounds(Events, Table, Oldest)
        ;   Result = ball(Ball),
            abandon(Table),
            '$throw'(Ball)
        ),
        !,
        (   Oldest =:= Table
        ->  '$answer'(_, Table, Answer)
        ;   wait(Table, Oldest, Answer)
        )
    ).

% Oldest is the oldest table that Table is known to depend on.
wait(Table, Oldest, Answer) :-
    '$shift'('$wait'(Table, Oldest, Answer)).

first_event(Goal, Target, Event) :-
    set_context_value(filling, true),
    '$reset'(Goal, Result),
    outcome(Result, Target, Event).

% Table is complete if Oldest is Table itself.
rounds(Events0, Table, Oldest) :-
    oldest_awaited(Events0, Table, Oldest0),
    (   Oldest0 < Table
    ->  asserta(left_over(Table, Events0)),
        Oldest = Oldest0
    ;   take_left_over(Table, Left)
    ->  append(Left, Events0, Events),
        rounds_with_left_over(Events, Table, Oldest)
    ;   Events0 == []
    ->  complete(Table),
        Oldest = Table
    ;   findall(Event, next_event(Events0, Event), Events),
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
    awaited(Event, Oldest0, Oldest1),
    oldest_awaited(Events, Oldest1, Oldest).

awaited(answer(_, _, _), Oldest, Oldest).
awaited(better(_, _, _, _), Oldest, Oldest).
awaited(consumer(_, Awaited, _, _, _), Oldest0, Oldest) :-
    Oldest is min(Oldest0, Awaited).

take_left_over(From, Events) :-
    once(left_over(Table, _)),
    Table >= From,
    once(retract(left_over(Table, Events))).

next_event(Events, Event) :-
    set_context_value(filling, true),
    member(Handled, Events),
    handle(Handled, Event).

% A consumer takes the answers that there are when it is stored, and later only those with a later
% stamp, so it meets each answer once.
handle(answer(Table, Stamp, Answer), Event) :-
    '$reset'('$consumer'(Table, Stamp, Answer, Target), Result),
    outcome(Result, Target, Event).
handle(better(Table, Stamp, Answer, Hash), Event) :-
    '$clause'('$answer'(Hash, _, _), true, Ordinal),
    Ordinal =:= Stamp,
    handle(answer(Table, Stamp, Answer), Event).
handle(consumer(Source, _, Answer, Goals, Target), Event) :-
    continuation_body(Goals, Body),
    '$statistic'(generation, Now),
    '$assert'('$consumer'(Source, Stamp, Answer, Target), (Stamp > Now, Body), false, dynamic, _),
    '$answer'(_, Source, Answer),
    '$reset'(Body, Result),
    outcome(Result, Target, Event).

outcome(done, into(Table, Modes, Answer), Event) :-
    (   Modes == []
    ->  new_answer(Table, Answer, Event)
    ;   better_answer(Table, Modes, Answer, Event)
    ).
outcome(shifted(Ball, Goals), Target, consumer(Source, Oldest, Answer, Goals, Target)) :-
    (   subsumes_term('$wait'(_, _, _), Ball)
    ->  Ball = '$wait'(Source, Oldest, Answer),
        need_resumable(Goals, Source),
        need_plain(Answer-Goals-Target)
    ;   throw(error(existence_error('reset/3', Ball), _))
    ).

new_answer(Table, Answer, answer(Table, Stamp, Answer)) :-
    answer_hash(Answer, Table, Hash),
    \+ ( '$answer'(Hash, Home, Known),
         Home == Table,
         is_variant(Known, Answer)
       ),
    '$assert'('$answer'(Hash, Table, Answer), true, false, dynamic, Stamp).

better_answer(Table, Modes, Key-Found, better(Table, Stamp, Key-Values, Hash)) :-
    answer_hash(Key, Table, Hash),
    need_plain(Found),
    (   '$clause'('$answer'(Hash, Home, KnownKey-Old), true, Ordinal),
        Home == Table,
        is_variant(KnownKey, Key)
    ->  KnownKey = Key,
        maplist(aggregated, Modes, Old, Found, Values),
        \+ is_variant(Key-Old, Key-Values),
        '$erase'('$answer'(_, _, _), Ordinal)
    ;   Values = Found
    ),
    '$assert'('$answer'(Hash, Table, Key-Values), true, false, dynamic, Stamp).

aggregated(first, Old, _, Old).
aggregated(last, _, New, New).
aggregated(min, Old, New, Least) :-
    (   New @< Old
    ->  Least = New
    ;   Least = Old
    ).
aggregated(max, Old, New, Greatest) :-
    (   New @> Old
    ->  Greatest = New
    ;   Greatest = Old
    ).
aggregated(sum, Old, New, Sum) :-
    Sum is Old + New.
aggregated(lattice(Join), Old, New, Joined) :-
    once(call(Join, Old, New, Joined)).
aggregated(po(Keeps), Old, New, Kept) :-
    (   call(Keeps, Old, New)
    ->  Kept = Old
    ;   Kept = New
    ).

% What follows a negated goal is `fail`, and what follows the goal of findall/3 adds to its bag.
% Both would give their verdict before the table has its answers.
need_resumable(Goals, Source) :-
    (   member(Goal, Goals),
        (   Goal == fail
        ;   subsumes_term(('$bag_add'(_, _), _), Goal)
        )
    ->  known_table(_, Source, Call),
        functor(Call, WorkerName, Arity),
        worker_name(Flat, WorkerName),
        shown_indicator(Flat, Arity, Indicator),
        throw(error(permission_error(negate_or_collect, incomplete_table, Indicator),
                    context(_, 'its answers depend on this goal')))
    ;   true
    ).

need_plain(Term) :-
    (   context_value(attributed, _),
        term_attvars(Term, [Variable|_])
    ->  throw(error(type_error(free_of_attvar, Variable), context(_, 'a table cannot keep constraints')))
    ;   true
    ).

% A cut in a continuation must not take away the other consumers.
continuation_body([], true).
continuation_body([Captured|Goals], (Goal, Body)) :-
    resumable(Captured, Plain),
    (   has_cut(Plain)
    ->  Goal = call(Plain)
    ;   Goal = Plain
    ),
    continuation_body(Goals, Body).

complete(From) :-
    (   newest_incomplete(From, Table)
    ->  retractall('$consumer'(Table, _, _, _)),
        retractall(incomplete(Table)),
        complete(From)
    ;   true
    ).

newest_incomplete(From, Table) :-
    once(incomplete(Table)),
    Table >= From.

% Forgets the incomplete tables from a number on. If that is itself interrupted, the next call that
% meets one of them outside any filling begins again.
abandon(From) :-
    (   take_left_over(From, _)
    ->  abandon(From)
    ;   newest_incomplete(From, Table)
    ->  forget(Table),
        retractall('$consumer'(Table, _, _, _)),
        retractall(incomplete(Table)),
        abandon(From)
    ;   true
    ).

forget(Table) :-
    retractall(known_table(_, Table, _)),
    retractall('$answer'(_, Table, _)).

%!  abolish_complete_tables is det.
%
%   Forgets every table but those that are being filled.

abolish_complete_tables :-
    (   context_value(filling, _)
    ->  forall(( known_table(_, Table, _), \+ incomplete(Table) ),
               forget(Table))
    ;   abandon(0),
        retractall(known_table(_, _, _)),
        retractall('$answer'(_, _, _)),
        retractall(symbol(_, _))
    ).

is_variant(Known, Term) :-
    (   Known == Term
    ->  true
    ;   Known =@= Term
    ).

% The clause store indexes on an integer, so variants are found by a hash that they share.
answer_hash([], Hash, Hash).
answer_hash([Term|Terms], Hash0, Hash) :-
    (   integer(Term)
    ->  Hash1 is (Hash0 * 1000003 + Term) mod 1099511627689
    ;   atom(Term)
    ->  mix(Term, Hash0, Hash1)
    ;   need_plain(Term),
        hash(Term, Hash0, Hash1)
    ),
    answer_hash(Terms, Hash1, Hash).

hash(Term, Hash0, Hash) :-
    (   '$acyclic'(Term)
    ->  mix(Term, Hash0, Hash)
    ;   throw(error(type_error(acyclic_term, Term), _))
    ).

mix(Term, Hash0, Hash) :-
    (   integer(Term)
    ->  Hash is (Hash0 * 1000003 + Term) mod 1099511627689
    ;   var(Term)
    ->  mix(-1, Hash0, Hash)
    ;   atomic(Term)
    ->  symbol_number(Term, Number),
        mix(Number, Hash0, Hash)
    ;   Term = [Head|Tail]
    ->  Hash1 is Hash0 + 1,
        mix(Head, Hash1, Hash2),
        mix(Tail, Hash2, Hash)
    ;   '$functor'(Term, Name, Arity),
        mix(Name, Hash0, Hash1),
        mix_arguments(1, Arity, Term, Hash1, Hash)
    ).

mix_arguments(Index, Arity, Term, Hash0, Hash) :-
    (   Index > Arity
    ->  Hash = Hash0
    ;   '$arg'(Index, Term, Argument),
        mix(Argument, Hash0, Hash1),
        Next is Index + 1,
        mix_arguments(Next, Arity, Term, Hash1, Hash)
    ).

symbol_number(Atomic, Number) :-
    (   symbol(Atomic, Known)
    ->  Number = Known
    ;   '$statistic'(generation, Number),
        assertz(symbol(Atomic, Number))
    ).
