% The `table` declaration. The clauses of a tabled p/2 are stored as 'p tabled'/2, its worker, and
% p/2 is one clause that hands the worker to system/tabling/table_evaluation.pl.

:- module(tabling,
          [(table)/1, untable/1, abolish_all_tables/0, abolish_table_subgoals/1, abolish_module_tables/1, tnot/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/tabling/incremental_tables)).
:- use_module(hornstrap(system/tabling/table_evaluation)).
:- use_module(hornstrap(system/tabling/table_notation)).

:- meta_predicate
    table(:),
    untable(:),
    abolish_table_subgoals(:),
    tnot(0).

:- dynamic(tabled/4).                           % Name, Arity, Module, File
:- dynamic(declared_as/4).                      % Flat, Arity, the item of its declaration, File
:- dynamic(wraps/4).                            % Flat, Arity, the flat name of its worker, File

%!  table(:Predicates) is det.
%
%   Declares, before their clauses, that Predicates remember their answers. Each then gives an
%   answer once, and ends even if it is left-recursive. An item of the list or conjunction is
%   Name/Arity, Name//Arity, or a head such as path(_, _, min). That keeps one answer for each value
%   of the `_` arguments, by the modes `min`, `max`, `first`, `last`, `sum`, lattice(Join/3) and
%   po(Keeps/2). With `Predicates as incremental`, the answers follow the changes to each predicate that is
%   declared `dynamic ... as incremental`.

table(Predicates) :-
    declare_tables(Predicates, load('', user, 0, none)).

declarations:declaration(table(Predicates), Load, Load) :-
    declare_tables(Predicates, Load).

declare_tables(Predicates, Load) :-
    Load = load(_, Module, _, _),
    forall(declared_table(Predicates, Module, Table),
           declare_table(Table, Load)).

declare_table(table(Module, Name, Modes, Upkeep, Item), load(File, _, Level, Answers)) :-
    length(Modes, Arity),
    worker_name(Name, WorkerName),
    flat_name(Module, WorkerName, Arity, Flat),
    (   tabled(Name, Arity, Module, _)
    ->  true
    ;   need_no_clauses(Module, Name, Arity),
        wrapper(Name, Flat, Modes, Upkeep, Wrapper),
        load_clauses([Wrapper], load(File, Module, Level, Answers)),
        declare_predicates(discontiguous, Module, WorkerName/Arity),
        flat_name(Module, Name, Arity, Own),
        assertz(tabled(Name, Arity, Module, File)),
        assertz(wraps(Own, Arity, Flat, File)),
        assertz(declared_as(Own, Arity, Item, File)),
        set_upkeep(Flat, Arity, Upkeep),
        switch_on(tabling, Module)
    ),
    set_bypassed(Flat, Arity, false).

need_no_clauses(Module, Name, Arity) :-
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Kind, IsSystem, Count),
    (   Kind == (dynamic)
    ->  raise(permission_error(table, dynamic_procedure, Name/Arity), (table)/1)
    ;   Count > 0,
        IsSystem == false,
        \+ is_bridge(Flat, Arity)
    ->  raise(permission_error(table, defined_procedure, Name/Arity), (table)/1)
    ;   true
    ).

wrapper(Name, Flat, Modes, Upkeep, (Head :- Body)) :-
    same_length(Modes, Arguments),
    Head =.. [Name|Arguments],
    split_arguments(Modes, Arguments, WorkerArguments, CallArguments, Moded),
    Worker =.. [Flat|WorkerArguments],
    (   Moded == []
    ->  Goal = '$table_evaluation:call_tabled'(Worker)
    ;   Call =.. [Flat|CallArguments],
        pairs_keys_values(Moded, Aggregates, Pairs),
        pairs_keys_values(Pairs, Values, Wanted),
        Goal = '$table_evaluation:call_moded'(Worker, Call, Aggregates, Values, Wanted)
    ),
    (   Upkeep == incremental
    ->  Body = '$incremental_tables:call_incremental'(Goal)
    ;   Body = Goal
    ).

split_arguments([], [], [], [], []).
split_arguments([Mode|Modes], [Argument|Arguments], [InWorker|Worker], [InCall|Call], Moded) :-
    (   Mode == index
    ->  InWorker = Argument,
        InCall = Argument,
        Moded = Others
    ;   InCall = [],
        Moded = [Mode-(InWorker-Argument)|Others]
    ),
    split_arguments(Modes, Arguments, Worker, Call, Others).

expanders:clause_rule(tabling, Clause, Module, [Renamed]) :-
    renamed(Clause, Module, Renamed).

renamed(Clause, Module, Renamed) :-
    callable(Clause),
    (   Clause = Owner:Inner
    ->  atom(Owner),
        Renamed = Owner:New,
        renamed(Inner, Owner, New)
    ;   Clause = (Head :- Body0)
    ->  Renamed = (New :- Body),
        renamed(Head, Module, New),
        without_final_fail(Body0, Body)
    ;   Clause =.. [Name|Arguments],
        length(Arguments, Arity),
        once(tabled(Name, Arity, Module, _)),
        worker_name(Name, WorkerName),
        Renamed =.. [WorkerName|Arguments]
    ).

% In a continuation, a lone `fail` is taken for the end of a negation.
without_final_fail(Body0, Body) :-
    (   Body0 == fail
    ->  Body = false
    ;   compound(Body0),
        Body0 =.. [Name, Left0, Right0],
        memberchk(Name, [',', ;])
    ->  without_final_fail(Left0, Left),
        without_final_fail(Right0, Right),
        Body =.. [Name, Left, Right]
    ;   Body = Body0
    ).

source_files:unloading(File) :-
    retractall(tabled(_, _, _, File)),
    retractall(wraps(_, _, _, File)),
    retractall(declared_as(_, _, _, File)),
    abolish_tables(_).

stored_clauses:kept_under(Flat, Arity, Worker) :-
    wraps(Flat, Arity, Worker, _).

predicates:further_property(Flat, Arity, tabled) :-
    wraps(Flat, Arity, _, _).
predicates:further_property(Flat, Arity, incremental) :-
    (   wraps(Flat, Arity, Worker, _)
    ->  is_incremental(Worker, Arity)
    ;   is_incremental(Flat, Arity)
    ).
predicates:further_property(Flat, Arity, tabled_as(Item)) :-
    declared_as(Flat, Arity, Item, _).

messages:message(error(Formal, _)) -->
    { subsumes_term(existence_error(_, '$wait'(_, _, _)), Formal) },
    ['a goal that a binding has woken cannot wait for a table that is still being filled'].

%!  abolish_all_tables is det.
%
%   Forgets the answers of tabled predicates, so that they are computed again. Tables that are being
%   filled stay.

abolish_all_tables :-
    abolish_tables(_).

%!  abolish_table_subgoals(:Goal) is det.
%!  abolish_module_tables(+Module) is det.
%
%   The same, for the calls that unify with Goal, or for the predicates of Module.

abolish_table_subgoals(Goal) :-
    forall(worker_goal(Goal, abolish_table_subgoals/1, Worker),
           abolish_tables(Worker)).

abolish_module_tables(Module) :-
    need(atom, Module, abolish_module_tables/1),
    forall(( tabled(Name, Arity, Module, _),
             functor(Goal, Name, Arity)
           ),
           abolish_table_subgoals(Module:Goal)).

% Fails if Goal is not tabled.
worker_goal(Qualified, Culprit, Worker) :-
    unqualified(Qualified, user, Module, Goal),
    need(callable, Goal, Culprit),
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    visible_name(Module, Name, Arity, Home),
    once(wraps(Home, Arity, Flat, _)),
    Worker =.. [Flat|Arguments].

%!  untable(:Predicates) is det.
%
%   Forgets the answers of Predicates, which then run as if they were not tabled, until table/1 is
%   called on them again.

untable(Predicates) :-
    forall(( declared_table(Predicates, user, table(Module, Name, Modes, _, _)),
             same_length(Modes, Arguments),
             Goal =.. [Name|Arguments],
             worker_goal(Module:Goal, untable/1, Worker),
             functor(Worker, Flat, Arity)
           ),
           ( abolish_tables(Worker),
             set_bypassed(Flat, Arity, true)
           )).

%!  tnot(:Goal) is semidet.
%
%   The same as `\+ Goal`. It is an error if a table that Goal needs depends on this negation.

tnot(Goal) :-
    \+ call(Goal).
