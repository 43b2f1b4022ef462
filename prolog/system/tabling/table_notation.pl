% What a `table` declaration says.

:- module(table_notation, [declared_table/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).

%!  declared_table(+Predicates, +Module, -Table) is nondet.
%
%   The argument of a declaration in Module has table(Owner, Name, Modes, Upkeep, Item). Modes has `index` or
%   an aggregate for each argument. Upkeep is `fixed` or `incremental`. Item declares this table alone.

declared_table(Predicates, Module, Table) :-
    (   acyclic_term(Predicates)
    ->  declared_table(Predicates, Module, fixed, Table)
    ;   raise(type_error(acyclic_term, Predicates), (table)/1)
    ).

declared_table(Qualified, Module0, Upkeep0, Table) :-
    unqualified(Qualified, Module0, Module, Items),
    need(nonvar, Items, (table)/1),
    (   (   Items = [First|Rest]
        ;   Items = (First, Rest)
        )
    ->  (   declared_table(First, Module, Upkeep0, Table)
        ;   declared_table(Rest, Module, Upkeep0, Table)
        )
    ;   Items = (Plain as Options)
    ->  upkeep(Options, Upkeep0, Upkeep),
        declared_table(Plain, Module, Upkeep, Table)
    ;   Items \== [],
        item_modes(Items, Module, Name, Modes),
        (   Upkeep0 == fixed
        ->  Item = Items
        ;   Item = (Items as Upkeep0)
        ),
        Table = table(Module, Name, Modes, Upkeep0, Item)
    ).

% The other options that are accepted change how a system shares or finds answers, and not the answers.
upkeep(Options, Upkeep0, Upkeep) :-
    need(nonvar, Options, (table)/1),
    (   Options = (First, Rest)
    ->  upkeep(First, Upkeep0, Upkeep1),
        upkeep(Rest, Upkeep1, Upkeep)
    ;   memberchk(Options, [incremental, monotonic])
    ->  Upkeep = incremental
    ;   memberchk(Options, [variant, subsumptive, private, shared, opaque, lazy])
    ->  Upkeep = Upkeep0
    ;   raise(domain_error(table_option, Options), (table)/1)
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
