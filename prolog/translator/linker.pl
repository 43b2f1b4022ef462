% Resolves every name in a clause of the system to its flat name, the goals and closures that
% meta-predicates are given included. A goal that is only known at run time belongs to `user`,
% unless it names a module.
%
% Scope is in(Module, Table), with the table of symbols.pl. The rules describe the list of the
% names that mean nothing.

:- module(linker, [linked_clause//5]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(core).
:- use_module(grammar_rules).
:- use_module(modules).
:- use_module(symbols).

%!  linked_clause(+Scope, +Head0, +Body0, -Head, -Body)// is det.
%
%   Head :- Body is the clause Head0 :- Body0 with flat names.

linked_clause(in(Module, Table), Qualified, Body0, Head, Body) -->
    { unqualified(Qualified, Module, Owner, Head0) },
    (   { callable(Head0),
          Head0 =.. [Name|Arguments],
          length(Arguments, Arity),
          find_symbol(Table, Owner, Name, Arity, symbol(Flat, _))
        }
    ->  { Head =.. [Flat|Arguments] }
    ;   { Head = '$not_callable' },
        [Head0]
    ),
    linked_goal(Body0, in(Module, Table), Body).

linked_goal(Goal0, Scope, Goal) -->
    (   { var(Goal0) }
    ->  { Goal = call(Goal0) }
    ;   { control_construct(Goal0, Parts0, Goal, Parts) }
    ->  linked_goals(Parts0, Scope, Parts)
    ;   { Scope = in(Module, Table),
          callable(Goal0),
          Goal0 \= _:_,
          functor(Goal0, Name, Arity),
          find_symbol(Table, Module, Name, Arity, symbol(_, [inline(Head, Body)]))
        }
    ->  { copy_term(Head-Body, Goal0-Goal) }
    ;   linked_closure(Goal0, 0, Scope, Goal)
    ).

linked_goals([], _, []) -->
    [].
linked_goals([Goal0|Goals0], Scope, [Goal|Goals]) -->
    linked_goal(Goal0, Scope, Goal),
    linked_goals(Goals0, Scope, Goals).

% Closure0 is called with Extra more arguments.
linked_closure(Qualified, Extra, in(Module, Table), Closure) -->
    { unqualified(Qualified, Module, Owner, Closure0) },
    (   { var(Closure0) ; Closure0 = _:_ }
    ->  { Closure = Qualified }
    ;   { Owner == user }
    ->  { Closure = Closure0 }
    ;   { callable(Closure0),
          Closure0 =.. [Name|Arguments0],
          length(Arguments0, Given),
          Arity is Given + Extra,
          name_meaning(Name, Arity, Owner, Table, Flat, Modes)
        }
    ->  linked_arguments(Arguments0, Modes, Name, in(Module, Table), Arguments),
        { Closure =.. [Flat|Arguments] }
    ;   { Closure = Closure0,
          functor(Closure0, Name, Given),
          Arity is Given + Extra
        },
        [Name/Arity]
    ).

name_meaning(Name, Arity, Module, Table, Flat, Modes) :-
    (   Name == call,
        Arity > 0
    ->  Flat = call,
        Extra is Arity - 1,
        Modes = [Extra]
    ;   find_symbol(Table, Module, Name, Arity, symbol(Flat, Properties))
    ->  (   memberchk(meta(Modes), Properties)
        ->  true
        ;   Modes = []
        )
    ;   is_core_predicate(Name, Arity),
        procedure_kind(Name, Arity, primitive, _),
        Flat = Name,
        (   memberchk(Name, ['$reset', '$on_cut'])
        ->  Modes = [0]
        ;   Modes = []
        )
    ->  true
    ;   memberchk(Name/Arity, ['$module'/3, '$export'/3, '$meta'/3]),
        Flat = Name,
        Modes = []
    ).

linked_arguments([], _, _, _, []) -->
    [].
linked_arguments([Argument0|Arguments0], Modes0, Callee, Scope, [Argument|Arguments]) -->
    (   { Modes0 = [Mode|Modes] }
    ->  linked_argument(Argument0, Mode, Callee, Scope, Argument),
        linked_arguments(Arguments0, Modes, Callee, Scope, Arguments)
    ;   { Argument = Argument0,
          Arguments = Arguments0
        }
    ).

linked_argument(Argument0, Mode, Callee, Scope, Argument) -->
    (   { var(Argument0) }
    ->  { Argument = Argument0 }
    ;   { Mode == 0 }
    ->  linked_goal(Argument0, Scope, Argument)
    ;   { integer(Mode) }
    ->  linked_closure(Argument0, Mode, Scope, Argument)
    ;   { Mode == (^) }
    ->  (   { Argument0 = Variable^Inner0 }
        ->  { Argument = Variable^Inner },
            linked_argument(Inner0, ^, Callee, Scope, Inner)
        ;   linked_argument(Argument0, 0, Callee, Scope, Argument)
        )
    ;   { Mode == (//) }
    ->  linked_phrase(Argument0, Scope, Argument)
    ;   { Mode == (:),
          memberchk(Callee, [assert, asserta, assertz, retract, retractall, clause])
        }
    ->  linked_stored(Argument0, Scope, Argument)
    ;   { Argument = Argument0 }
    ).

linked_phrase(Body, Scope, Linked) -->
    { rule_body(Body, List0, List, Goal0) },
    (   { Body \= _:_,
          extended_goal(Body, [List0, List], Plain),
          Plain == Goal0
        }
    ->  linked_closure(Body, 2, Scope, Linked)
    ;   linked_goal(Goal0, Scope, Goal),
        { Linked = '$phrase'(List0, List, Goal) }
    ).

linked_stored(Clause0, Scope, Clause) -->
    (   { Clause0 = (Head0 :- Body0) }
    ->  { Clause = (Head :- Body) },
        linked_closure(Head0, 0, Scope, Head),
        linked_argument(Body0, 0, clause, Scope, Body)
    ;   linked_closure(Clause0, 0, Scope, Clause)
    ).
