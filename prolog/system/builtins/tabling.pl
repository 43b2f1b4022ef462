% The `table` declaration. The clauses of a tabled p/2 are stored as 'p tabled'/2, its worker, and
% p/2 is one clause that hands the worker to system/tabling/table_evaluation.pl.

:- module(tabling, [(table)/1, abolish_all_tables/0, tnot/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/tabling/table_evaluation)).

:- meta_predicate
    table(:),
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
%   po(Keeps/2).

table(Predicates) :-
    declare_tables(Predicates, load('', user, 0, none)).

declarations:declaration(table(Predicates), Load, Load) :-
    declare_tables(Predicates, Load).

declare_tables(Predicates, Load) :-
    Load = load(_, Module, _, _),
    (   acyclic_term(Predicates)
    ->  declare_items(Predicates, Module, Load)
    ;   raise(type_error(acyclic_term, Predicates), (table)/1)
    ).

declare_items(Qualified, Module0, Load) :-
    unqualified(Qualified, Module0, Module, Items),
    need(nonvar, Items, (table)/1),
    (   Items == []
    ->  true
    ;   (   Items = [First|Rest]
        ;   Items = (First, Rest)
        )
    ->  declare_items(First, Module, Load),
        declare_items(Rest, Module, Load)
    ;   item_modes(Items, Module, Name, Modes),
        declare_table(Name, Modes, Module, Load),
        note_declaration(Items, Name, Modes, Module, Load)
    ).

note_declaration(Item, Name, Modes, Module, load(File, _, _, _)) :-
    length(Modes, Arity),
    flat_name(Module, Name, Arity, Flat),
    (   declared_as(Flat, Arity, _, _)
    ->  true
    ;   assertz(declared_as(Flat, Arity, Item, File))
    ).

item_modes(Item, Module, Name, Modes) :-
    (   (   Item = Name/Count,
            Extra = 0
        ;   Item = Name//Count,
            Extra = 2
        )
    ->  need(atom, Name, (table)/1),
        need(natural, Count, (table)/1),
        Arity is Count + Extra,
        length(Modes, Arity),
        maplist(=(index), Modes)
    ;   Item = as(_, Options)
    ->  raise(domain_error(table_option, Options), (table)/1)
    ;   need(callable, Item, (table)/1),
        Item =.. [Name|Written],
        maplist(argument_mode(Module), Written, Modes)
    ).

argument_mode(Module, Written, Mode) :-
    (   ( var(Written) ; Written == index ; Written == (+) )
    ->  Mode = index
    ;   Written == (-)
    ->  Mode = first
    ;   memberchk(Written, [min, max, first, last, sum])
    ->  Mode = Written
    ;   Written = lattice(Predicate),
        closure(Predicate, Module, 3, Join)
    ->  Mode = lattice(Join)
    ;   Written = po(Predicate),
        closure(Predicate, Module, 2, Keeps)
    ->  Mode = po(Keeps)
    ;   raise(domain_error(tabled_mode, Written), (table)/1)
    ).

closure(Qualified, Module0, Arity, Flat) :-
    unqualified(Qualified, Module0, Module1, Predicate),
    callable(Predicate),
    (   Predicate = Named/Count
    ->  Count == Arity,
        unqualified(Named, Module1, Module, Name),
        atom(Name)
    ;   functor(Predicate, Name, Count),
        memberchk(Count, [0, Arity]),
        Module = Module1
    ),
    flat_name(Module, Name, Arity, Flat).

declare_table(Name, Modes, Module, load(File, _, Level, Answers)) :-
    length(Modes, Arity),
    (   tabled(Name, Arity, Module, _)
    ->  true
    ;   need_no_clauses(Module, Name, Arity),
        worker_name(Name, WorkerName),
        flat_name(Module, WorkerName, Arity, Flat),
        wrapper(Name, Flat, Modes, Wrapper),
        load_clauses([Wrapper], load(File, Module, Level, Answers)),
        declare_predicates(discontiguous, Module, WorkerName/Arity),
        flat_name(Module, Name, Arity, Own),
        assertz(tabled(Name, Arity, Module, File)),
        assertz(wraps(Own, Arity, Flat, File)),
        switch_on(tabling, Module)
    ).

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

wrapper(Name, Flat, Modes, (Head :- Body)) :-
    same_length(Modes, Arguments),
    Head =.. [Name|Arguments],
    split_arguments(Modes, Arguments, WorkerArguments, CallArguments, Moded),
    Worker =.. [Flat|WorkerArguments],
    (   Moded == []
    ->  Body = '$table_evaluation:call_tabled'(Worker)
    ;   Call =.. [Flat|CallArguments],
        pairs_keys_values(Moded, Aggregates, Pairs),
        pairs_keys_values(Pairs, Values, Wanted),
        Body = '$table_evaluation:call_moded'(Worker, Call, Aggregates, Values, Wanted)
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
    abolish_complete_tables.

stored_clauses:kept_under(Flat, Arity, Worker) :-
    wraps(Flat, Arity, Worker, _).

predicates:further_property(Flat, Arity, tabled) :-
    wraps(Flat, Arity, _, _).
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
    abolish_complete_tables.

%!  tnot(:Goal) is semidet.
%
%   The same as `\+ Goal`. It is an error if a table that Goal needs depends on this negation.

tnot(Goal) :-
    \+ call(Goal).
