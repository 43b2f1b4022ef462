% Which predicate a name means while a program runs. translator/modules.pl gives the flat names.
%
% A module reaches a predicate of another by a bridge: a clause under its own flat name that calls
% the other, and names the module in each meta-argument. An import makes its bridge at once. A
% bridge to what the system or `user` defines is made when it is first called.

:- module(namespaces,
          [ flat_name/4, home_name/3, import_predicate/4, inherit_predicate/3, prepare_definition/4, declare_meta/2,
            meta_modes/3, own_meta_modes/3, is_module_sensitive/1, is_bridge/2, bridge_module/3, visible_name/4,
            is_autoloaded/2, program_module/3, enclosing_module/2, shown_indicator/3, base_module/2,
            note_public_import/3, remove_module/1, qualified_argument/4, declare_transparent/3, transparent_worker/3,
            linked/2
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources), [is_autoload_file/1]).
:- use_module(hornstrap(translator/symbols)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(iso_predicates).

:- meta_predicate(linked(0, -)).

%!  program_module(?Module, ?File, ?Exports) is nondet.
%
%   The program has loaded Module from File.

:- dynamic(program_module/3).

%!  enclosing_module(?Unit, ?Module) is nondet.
%
%   The module Unit holds the helpers of a unit of tests in Module, and sees all that Module sees.

:- dynamic(enclosing_module/2).

%!  base_module(?Module, ?Base) is nondet.
%
%   Module inherits from Base what it does not define or import.

:- dynamic(base_module/2).

%!  transparent_worker(?Flat, ?Arity, ?Worker) is nondet.
%
%   The clauses of the predicate are those of Worker, whose first argument is the module of the caller.

:- dynamic(transparent_worker/3).

:- dynamic(public_import/3).                    % Name, Arity, Module
:- dynamic(bridge/4).                           % Flat, Arity, Target, imported(Module) or inherited(Module)
:- dynamic(known_name/4).                       % Name, Module, Arity, Flat
:- dynamic(meta_declaration/3).                 % Flat, Arity, Modes

%!  flat_name(+Module, +Name, +Arity, -Flat) is det.
%
%   Flat is the name that Name/Arity has in a program's Module.

flat_name(Module, Name, Arity, Flat) :-
    (   Module == user
    ->  Flat = Name
    ;   known_name(Name, Module, Arity, Known)
    ->  Flat = Known
    ;   (   is_core_predicate(Name, Arity)
        ->  New = Name
        ;   '$concat'([Module, :, Name], New)
        ),
        assertz(known_name(Name, Module, Arity, New)),
        Flat = New
    ).

%!  linked(:Goal, -Flat) is det.
%
%   Flat is a Goal of the system under the flat name that the linker gives it, by which any clause can call it.

linked(Goal, Goal).

%!  home_name(+Flat, +Arity, -Home) is det.
%
%   Home is the flat name at the end of the bridges from Flat.

home_name(Flat, Arity, Home) :-
    (   bridge(Flat, Arity, Target, _)
    ->  home_name(Target, Arity, Home)
    ;   Home = Flat
    ).

%!  is_bridge(+Flat, +Arity) is semidet.
%
%   The predicate only leads to that of another module.

is_bridge(Flat, Arity) :-
    bridge(Flat, Arity, _, _),
    !.

%!  bridge_module(+Flat, +Arity, -Module) is semidet.
%
%   The predicate has been imported from Module.

bridge_module(Flat, Arity, Module) :-
    bridge(Flat, Arity, Target, imported(_)),
    !,
    source_goal(Target, Module, _).

%!  visible_name(+Module, +Name, +Arity, -Home) is semidet.
%
%   A call to Name/Arity in Module would reach the predicate with the flat name Home.

visible_name(Module, Name, Arity, Home) :-
    flat_name(Module, Name, Arity, Flat),
    (   is_defined(Flat, Arity)
    ->  home_name(Flat, Arity, Home)
    ;   inherited_name(Module, Name, Arity, Target),
        home_name(Target, Arity, Home)
    ).

is_defined(Flat, Arity) :-
    '$predicate'(Flat, Arity, Kind, _, _),
    Kind \== undefined.

%!  import_predicate(+Module, +Name, +Arity, +Target) is det.
%
%   Makes Name/Arity in Module mean the predicate with the flat name Target. What Module itself
%   defines under that name stays.

import_predicate(Module, Name, Arity, Target) :-
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Kind, IsSystem, _),
    (   leads_to(Target, Arity, Flat)
    ->  true
    ;   (   Kind == undefined
        ;   IsSystem == true,
            \+ is_standard(Flat, Arity)
        ;   is_bridge(Flat, Arity)
        )
    ->  make_bridge(Flat, Arity, Target, imported(Module))
    ;   true
    ).

%!  inherit_predicate(+Module, +Name, +Arity) is semidet.
%
%   Bridges Name/Arity, which a program's Module does not define, to the system's predicate of that
%   name, or else to that of `user`. Fails if there is none. `user` itself needs such a bridge when
%   its own version of a library predicate has been removed.

inherit_predicate(Module, Name, Arity) :-
    inherited_name(Module, Name, Arity, Target),
    flat_name(Module, Name, Arity, Flat),
    make_bridge(Flat, Arity, Target, inherited(Module)).

% The system comes before `user`, so that what `user` redefines does not disturb a module. What
% `user` has imported from the module itself leads nowhere.
inherited_name(Module, Name, Arity, Target) :-
    (   enclosing_module(Module, Outer)
    ->  visible_name(Outer, Name, Arity, Target)
    ;   Module \== user,
        \+ program_module(Module, _, _),
        '$module'(Module, Path, _),
        is_public_path(Path),
        system_name(Module, Name, Own),
        is_defined(Own, Arity)
    ->  Target = Own
    ;   base_module(Module, Base),
        flat_name(Base, Name, Arity, Inherited),
        is_defined(Inherited, Arity)
    ->  Target = Inherited
    ;   '$export'(Name, Arity, Library),
        \+ is_withheld(Name, Arity),
        \+ is_overridden(Name, Arity, Module)
    ->  system_name(Library, Name, Target)
    ;   is_defined(Name, Arity),
        Target = Name
    ),
    flat_name(Module, Name, Arity, Flat),
    \+ leads_to(Target, Arity, Flat).

% An autoloaded predicate comes after that of `user`. It does not come at all to a program that
% wants only the standard, or that counts on unknown procedures to fail, unless its dialect says so.
is_withheld(Name, Arity) :-
    is_autoloaded(Name, Arity),
    (   is_defined(Name, Arity),
        \+ bridge(Name, Arity, _, inherited(_))
    ->  true
    ;   \+ emulates_swi,
        (   is_strict
        ->  true
        ;   setting(unknown, fail)
        )
    ).

%!  is_autoloaded(+Name, +Arity) is semidet.
%
%   A library in library/autoload/ exports the predicate.

is_autoloaded(Name, Arity) :-
    '$export'(Name, Arity, Library),
    '$module'(Library, Path, _),
    is_autoload_file(Path),
    !.

% In SWI-Prolog, `user` comes before all that a module has not imported.
is_overridden(Name, Arity, Module) :-
    Module \== user,
    emulates_swi,
    '$predicate'(Name, Arity, Kind, false, _),
    Kind \== undefined,
    \+ public_import(Name, Arity, Module),
    flat_name(Module, Name, Arity, Flat),
    \+ leads_to(Name, Arity, Flat),
    \+ is_shipped(Module).

% A shipped extension keeps the standard meaning of every name.
is_shipped(Module) :-
    program_module(Module, Source, _),
    '$find'(Source, 'extensions/', 0, 0).

%!  note_public_import(+Module, +Name, +Arity) is det.
%
%   Module has imported the system's Name/Arity, which needs no bridge until it is called.

note_public_import(Module, Name, Arity) :-
    (   Module \== user,
        emulates_swi
    ->  assertz(public_import(Name, Arity, Module))
    ;   true
    ).

leads_to(From, Arity, Flat) :-
    (   From == Flat
    ->  true
    ;   bridge(From, Arity, Next, _)
    ->  leads_to(Next, Arity, Flat)
    ).

make_bridge(Flat, Arity, Target, Reason) :-
    arg(1, Reason, Module),
    length(Arguments, Arity),
    Head =.. [Flat|Arguments],
    (   meta_modes(Target, Arity, Modes)
    ->  '$predicate'(Target, Arity, _, IsSystem, _),
        foldl(qualifying_goal(Module, IsSystem), Modes, Arguments, Passed, Body, Call)
    ;   Passed = Arguments,
        Body = Call
    ),
    (   home_name(Target, Arity, Home),
        transparent_worker(Home, Arity, Worker)
    ->  Call =.. [Worker, Module|Passed]
    ;   Call =.. [Target|Passed]
    ),
    remove_definition(Flat, Arity),
    '$assert'(Head, Body, false, static, _),
    assertz(bridge(Flat, Arity, Target, Reason)).

remove_definition(Flat, Arity) :-
    '$declare'(Flat, Arity, undefined),
    retractall(bridge(Flat, Arity, _, _)).

%!  remove_module(+Module) is det.
%
%   Removes the predicates and the bridges of Module.

remove_module(Module) :-
    forall(( known_name(_, Module, Arity, Flat),
             source_goal(Flat, Module, _)
           ),
           remove_definition(Flat, Arity)),
    retractall(base_module(Module, _)).

%!  qualified_argument(?Module, +Mode, ?Argument, -Passed) is det.
%
%   Passed is Argument as Module gives it to a meta-predicate that declares it with Mode.

qualified_argument(Module, Mode, Argument, Passed) :-
    (   is_module_sensitive(Mode)
    ->  Passed = Module:Argument
    ;   Passed = Argument
    ).

% The system only calls a closure, perhaps many times, so it is given one that is renamed already.
qualifying_goal(Module, IsSystem, Mode, Argument, Passed, Body, Rest) :-
    (   IsSystem == true,
        integer(Mode),
        Mode > 0
    ->  Body = ('$flat_closure'(Module, Argument, Mode, Passed), Rest)
    ;   is_module_sensitive(Mode)
    ->  Body = ('$qualified'(Module, Argument, Passed), Rest)
    ;   Passed = Argument,
        Body = Rest
    ).

%!  is_module_sensitive(+Mode) is semidet.
%
%   An argument with this Mode in a meta_predicate declaration is passed with its module.

is_module_sensitive(Mode) :-
    (   integer(Mode)
    ->  true
    ;   memberchk(Mode, [:, ^, //])
    ).

'$qualified'(Module, Term, Qualified) :-
    (   compound(Term),
        Term = _:_
    ->  unqualified(Term, Module, Inner, Plain),
        Qualified = Inner:Plain
    ;   Qualified = Module:Term
    ).

%!  declare_meta(+Module, +Declaration) is det.
%
%   Records a meta_predicate declaration, such as maplist(2, ?, ?).

declare_meta(Module, Declaration) :-
    Declaration =.. [Name|Modes],
    length(Modes, Arity),
    flat_name(Module, Name, Arity, Flat),
    retractall(meta_declaration(Flat, Arity, _)),
    assertz(meta_declaration(Flat, Arity, Modes)),
    rebuild_bridges(Flat, Arity).

%!  declare_transparent(+Flat, +Arity, +Worker) is det.
%
%   Makes transparent_worker(Flat, Arity, Worker) hold.

declare_transparent(Flat, Arity, Worker) :-
    retractall(transparent_worker(Flat, Arity, _)),
    assertz(transparent_worker(Flat, Arity, Worker)),
    rebuild_bridges(Flat, Arity).

% Modules that import each other have bridges before they have declarations.
rebuild_bridges(Target, Arity) :-
    forall(bridge(Flat, Arity, Target, Reason),
           ( make_bridge(Flat, Arity, Target, Reason),
             rebuild_bridges(Flat, Arity)
           )).

%!  own_meta_modes(+Flat, +Arity, -Modes) is semidet.
%
%   The program has declared Flat itself a meta-predicate with Modes.

own_meta_modes(Flat, Arity, Modes) :-
    meta_declaration(Flat, Arity, Modes),
    !.

%!  meta_modes(+Flat, +Arity, -Modes) is semidet.
%
%   Modes are the arguments of the meta_predicate declaration of the predicate that Flat means.

meta_modes(Flat, Arity, Modes) :-
    home_name(Flat, Arity, Home),
    '$predicate'(Home, Arity, _, IsSystem, _),
    (   IsSystem == false
    ->  meta_declaration(Home, Arity, Modes)
    ;   '$export'(Home, Arity, Module)
    ->  system_name(Module, Home, Target),
        '$meta'(Target, Arity, Modes)
    ;   '$meta'(Home, Arity, Modes)
    ),
    !.

%!  prepare_definition(+Module, +Indicator, +Culprit, -Flat) is det.
%
%   Module is about to define Indicator, whose flat name is Flat. A bridge or a system predicate of
%   that name gives way, unless it is in the standard. If Culprit is assertz/1 or its kin, so does a
%   predicate that is only declared, but not one that is imported from the program's own modules.

prepare_definition(Module, Name/Arity, Culprit, Flat) :-
    (   is_standard(Name, Arity)
    ->  raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
    ;   flat_name(Module, Name, Arity, Flat),
        '$predicate'(Flat, Arity, Kind, IsSystem, Count),
        (   Kind == static,
            gives_way(Flat, Arity, IsSystem, Count, Culprit)
        ->  (   is_core_predicate(Flat, Arity)
            ->  raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
            ;   remove_definition(Flat, Arity)
            )
        ;   true
        )
    ).

gives_way(Flat, Arity, IsSystem, Count, Culprit) :-
    (   IsSystem == true
    ->  true
    ;   nonvar(Culprit),
        Culprit = Changer/_,
        memberchk(Changer, [assert, asserta, assertz, retractall])
    ->  (   bridge(Flat, Arity, _, imported(_))
        ->  home_name(Flat, Arity, Home),
            '$predicate'(Home, Arity, _, true, _)
        ;   Count =:= 0
        ->  \+ is_strict
        ;   is_bridge(Flat, Arity)
        )
    ;   is_bridge(Flat, Arity)
    ).

%!  shown_indicator(+Flat, +Arity, -Indicator) is det.
%
%   Indicator is Name/Arity or Module:Name/Arity, as an error names the predicate.

shown_indicator(Flat, Arity, Indicator) :-
    source_goal(Flat, Module, Name),
    (   (   Module == user
        ;   enclosing_module(Module, _)
        )
    ->  Indicator = Name/Arity
    ;   Indicator = Module:Name/Arity
    ).
