% Tables that follow changes to the database.
%
% Nothing is added to assertz/1 or retract/1. Instead the outermost call of an incremental tabled
% predicate looks whether any incremental dynamic predicate has changed. If one has, every incremental
% table is forgotten, and is filled again when it is next called.

:- module(incremental_tables, [watch_dynamic/2, set_upkeep/3, is_incremental/2, call_incremental/1]).

:- use_module(hornstrap(system/settings)).
:- use_module(table_evaluation).

:- dynamic(watched/4).                          % Flat, Arity, a Generation, the Count of its clauses then
:- dynamic(incremental_worker/2).               % Flat, Arity

%!  watch_dynamic(+Flat, +Arity) is det.
%
%   Incremental tables follow the changes to this predicate from now on.

watch_dynamic(Flat, Arity) :-
    (   watched(Flat, Arity, _, _)
    ->  true
    ;   assertz(watched(Flat, Arity, 0, -1))
    ).

%!  set_upkeep(+Worker, +Arity, +Upkeep) is det.
%
%   The tables of the worker with this flat name are `fixed` or `incremental`.

set_upkeep(Worker, Arity, Upkeep) :-
    retractall(incremental_worker(Worker, Arity)),
    (   Upkeep == incremental
    ->  assertz(incremental_worker(Worker, Arity))
    ;   true
    ).

%!  is_incremental(+Flat, +Arity) is semidet.
%
%   The dynamic predicate or the worker has been declared incremental.

is_incremental(Flat, Arity) :-
    (   watched(Flat, Arity, _, _)
    ->  true
    ;   incremental_worker(Flat, Arity)
    ).

%!  call_incremental(+Goal) is nondet.
%
%   Runs Goal, which is a call_tabled/1 or a call_moded/5, with tables that are up to date.

call_incremental(Goal) :-
    (   context_value(tables_are_current, true)
    ->  call(Goal)
    ;   refresh,
        set_context_value(tables_are_current, true),
        call(Goal),
        set_context_value(tables_are_current, false)
    ).

% The tables go first, so that an interruption cannot hide a change.
refresh :-
    (   has_changed(_, _)
    ->  forall(( incremental_worker(Worker, Arity),
                 functor(Call, Worker, Arity)
               ),
               abolish_tables(Call)),
        forall(has_changed(Flat, Arity), note_present_state(Flat, Arity))
    ;   true
    ).

% A predicate is as it was if it has as many clauses, and none of them is new. The ordinal of a clause is
% the generation that added it, negated if it went in front.
has_changed(Flat, Arity) :-
    watched(Flat, Arity, Then, Count),
    \+ ( '$predicate'(Flat, Arity, _, _, Count),
         '$statistic'(generation, Now),
         '$new_term'(Flat, Arity, Head),
         \+ '$fetch'(Head, Now, Then, _, _, _),
         \+ ( '$fetch'(Head, Now, none, _, First, _),
              First < -Then
            )
       ).

note_present_state(Flat, Arity) :-
    '$statistic'(generation, Now),
    '$predicate'(Flat, Arity, _, _, Count),
    once(retract(watched(Flat, Arity, _, _))),
    assertz(watched(Flat, Arity, Now, Count)).
