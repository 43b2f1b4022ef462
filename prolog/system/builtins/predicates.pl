% Which predicates there are, and what is true of them.

:- module(predicates, [current_predicate/1, current_predicate/2, predicate_property/2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources), [is_library_file/1]).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/modules/iso_predicates)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate
    current_predicate(:),
    current_predicate(?, :),
    predicate_property(:, ?).

% further_property(+Flat, +Arity, ?Property): what another part of the system knows of a predicate.
:- multifile(further_property/3).

%!  current_predicate(:Indicator) is nondet.
%
%   The program has defined or declared the predicate Name/Arity. Those of the system and its
%   libraries do not count, though with `--with swi` a built-in one that is named in full does.
%   In Module:Name/Arity, Module may be unbound.

current_predicate(Qualified) :-
    open_qualifier(Qualified, user, Module0, Indicator),
    (   Indicator = Written/Arity,
        open_qualifier(Written, Module0, Module, Name),
        ( var(Name) ; atom(Name) ),
        ( var(Arity) ; integer(Arity), Arity >= 0 )
    ->  (   is_emulated_built_in(Module, Name, Arity)
        ->  true
        ;   program_predicate(Module, Name, Arity)
        )
    ;   raise(type_error(predicate_indicator, Indicator), current_predicate/1)
    ).

% Programs for SWI-Prolog ask this to learn whether it has a built-in predicate.
is_emulated_built_in(Module, Name, Arity) :-
    atom(Module),
    atom(Name),
    integer(Arity),
    Arity =< 1024,
    emulates_swi,
    visible_name(Module, Name, Arity, Home),
    '$predicate'(Home, Arity, Kind, IsSystem, _),
    (   Kind == primitive
    ->  true
    ;   IsSystem == true,
        (   '$export'(Name, Arity, Owner)
        ->  true
        ;   source_goal(Home, Owner, _)
        ),
        '$module'(Owner, Path, _),
        member(Folder, ['system/', 'library/swi/']),
        sub_atom(Path, 0, _, _, Folder)
    ).

% As unqualified/4, where the innermost qualifier may be a variable.
open_qualifier(Term, Module0, Module, Plain) :-
    unqualified(Term, Module0, Module1, Rest),
    (   nonvar(Rest),
        Rest = Open:Inner,
        var(Open)
    ->  Module = Open,
        Plain = Inner
    ;   Module = Module1,
        Plain = Rest
    ).

program_predicate(Module, Name, Arity) :-
    (   atom(Module),
        atom(Name),
        integer(Arity)
    ->  Arity =< 1024,
        visible_name(Module, Name, Arity, Home),
        is_programs(Home, Arity)
    ;   candidate_indicators(Module, Name, Indicators),
        findall(Module-Name-Arity, listed(Indicators, Module, Name, Arity), Found),
        member(Module-Name-Arity, Found)
    ).

% With a name given, the cost does not depend on how many predicates there are.
candidate_indicators(Module, Name, Indicators) :-
    (   atom(Module),
        atom(Name)
    ->  (   Module == user
        ->  Flat = Name
        ;   '$concat'([Module, :, Name], Flat)
        ),
        '$arities'(Flat, Known),
        sort(Known, Arities),
        findall(Flat/Arity, member(Arity, Arities), Indicators)
    ;   '$predicates'(Indicators)
    ).

listed(Indicators, Module, Name, Arity) :-
    member(Flat/Arity, Indicators),
    \+ '$sub_atom'(Flat, 0, 1, $),
    source_goal(Flat, Module, Name),
    home_name(Flat, Arity, Home),
    is_programs(Home, Arity).

is_programs(Home, Arity) :-
    '$predicate'(Home, Arity, Kind, IsSystem, Count),
    (   IsSystem == true
    ->  Kind == (dynamic),
        Count > 0
    ;   Kind \== undefined,
        Kind \== primitive
    ).

%!  current_predicate(?Name, :Head) is nondet.
%
%   Head is a goal for the program's predicate called Name.

current_predicate(Name, Qualified) :-
    open_qualifier(Qualified, user, Module, Head),
    allow(atom, Name, current_predicate/2),
    allow(callable, Head, current_predicate/2),
    (   var(Head)
    ->  true
    ;   '$functor'(Head, Name, Arity)
    ),
    program_predicate(Module, Name, Arity),
    functor(Head, Name, Arity).

%!  predicate_property(:Head, ?Property) is nondet.
%
%   The predicate of Head has Property: `defined`, `visible`, `dynamic`, `static`, `discontiguous`,
%   `multifile`, `tabled`, tabled_as(Declaration), `exported`, `iso`, `interpreted`, file(File),
%   imported_from(Module), implementation_module(Module),
%   meta_predicate(Declaration), number_of_clauses(Count), number_of_rules(Count), or `built_in` and
%   `system`, which are true of the libraries too. An unbound Head ranges over the program's
%   predicates and the public ones.

predicate_property(Head, Property) :-
    (   atom(Property),
        callable(Head),
        '$functor'(Head, Name, Arity),
        Name \== (:),
        '$predicate'(Name, Arity, Kind, IsSystem, _),
        (   Kind == static,
            IsSystem == false
        ->  \+ is_bridge(Name, Arity)
        ;   Kind \== undefined
        ),
        kind_property(Property, Kind, IsSystem, Holds)
    ->  Holds == true
    ;   any_property(Head, Property)
    ).

% Meta-interpreters ask for these at each goal, and they follow from the kind of the predicate alone.
kind_property(defined, _, _, true).
kind_property(dynamic, dynamic, _, true).
kind_property(built_in, Kind, IsSystem, Holds) :-
    (   is_built_in(predicate(_, _, _, _, Kind, IsSystem))
    ->  Holds = true
    ;   Holds = false
    ).
kind_property(system, Kind, IsSystem, Holds) :-
    kind_property(built_in, Kind, IsSystem, Holds).

any_property(Qualified, Property) :-
    open_qualifier(Qualified, user, Module, Head),
    (   nonvar(Head),
        atom(Module)
    ->  need(callable, Head, predicate_property/2),
        '$functor'(Head, Name, Arity)
    ;   (   var(Head)
        ->  true
        ;   '$functor'(Head, Name, Arity)
        ),
        some_predicate(Module, Name, Arity),
        functor(Head, Name, Arity)
    ),
    (   visible_name(Module, Name, Arity, Home)
    ->  '$predicate'(Home, Arity, Kind, IsSystem, _),
        Subject = predicate(Module, Name, Home, Arity, Kind, IsSystem),
        (   var(Property)
        ->  property(Property, Subject)
        ;   property(Property, Subject)
        ->  true
        )
    ;   Property == undefined
    ).

some_predicate(Module, Name, Arity) :-
    program_predicate(Module, Name, Arity).
some_predicate(Module, Name, Arity) :-
    (   var(Module)
    ->  Module = system
    ;   true
    ),
    (   '$export'(Name, Arity, _)
    ;   '$predicates'(Indicators),
        member(Name/Arity, Indicators),
        '$predicate'(Name, Arity, primitive, _, _),
        \+ '$sub_atom'(Name, 0, 1, $)
    ),
    \+ program_predicate(Module, Name, Arity).

property(defined, _).
property(visible, _).
property(dynamic, predicate(_, _, _, _, dynamic, _)).
property(static, predicate(_, _, _, _, Kind, _)) :-
    Kind \== (dynamic).
property(built_in, Subject) :-
    is_built_in(Subject).
property(system, Subject) :-
    is_built_in(Subject).
property(iso, predicate(_, Name, _, Arity, _, _)) :-
    is_standard(Name, Arity).
property(number_of_clauses(Count), Subject) :-
    \+ is_built_in(Subject),
    Subject = predicate(_, _, Home, Arity, _, _),
    '$predicate'(Home, Arity, _, _, Count).
property(number_of_rules(Count), Subject) :-
    \+ is_built_in(Subject),
    Subject = predicate(_, _, Home, Arity, _, _),
    '$new_term'(Home, Arity, Head),
    findall(rule, ( '$clause'(Head, Body, _), Body \== true ), Rules),
    length(Rules, Count).
property(meta_predicate(Declaration), predicate(_, Name, Home, Arity, _, _)) :-
    (   meta_modes(Home, Arity, Modes)
    ->  true
    ;   control_modes(Name, Arity, Modes)
    ),
    Declaration =.. [Name|Modes].
property(interpreted, Subject) :-
    \+ is_built_in(Subject).
property(implementation_module(Owner), Subject) :-
    owner(Subject, Owner).
property(imported_from(Owner), Subject) :-
    Subject = predicate(Module, _, _, _, _, _),
    owner(Subject, Owner),
    Owner \== Module.
property(exported, Subject) :-
    Subject = predicate(_, Name, _, Arity, _, _),
    owner(Subject, Owner),
    program_module(Owner, _, Exports),
    Written is Arity - 2,
    once(( memberchk(Name/Arity, Exports) ; memberchk(Name//Written, Exports) )).
property(file(File), predicate(_, _, Home, Arity, _, _)) :-
    once(predicate_file(Home, Arity, File)).
property(Property, predicate(_, _, Home, Arity, _, _)) :-
    (   declared_property(Home, Arity, Property)
    ;   further_property(Home, Arity, Property)
    ).

control_modes(Name, Arity, Modes) :-
    (   Name == call
    ->  Extra is Arity - 1,
        findall(?, between(1, Extra, _), Plain),
        Modes = [Extra|Plain]
    ;   Arity =:= 2,
        memberchk(Name, [',', ;, ->, *->]),
        Modes = [0, 0]
    ).

is_built_in(predicate(_, _, _, _, Kind, IsSystem)) :-
    (   Kind == primitive
    ->  true
    ;   Kind == static,
        IsSystem == true
    ).

% The built-in predicates belong to `system`, and those of a library to its module.
owner(Subject, Owner) :-
    Subject = predicate(_, Name, Home, Arity, _, _),
    (   \+ is_built_in(Subject)
    ->  source_goal(Home, Owner, _)
    ;   '$export'(Name, Arity, Library),
        '$module'(Library, Path, _),
        is_library_file(Path)
    ->  Owner = Library
    ;   Owner = system
    ).
