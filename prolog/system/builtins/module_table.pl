% What a running program can ask about modules, and change in them.

:- module(module_table,
          [ current_module/1, module_property/2, context_module/1, (@)/2, export/1, import/1, import_module/2,
            add_import_module/3, delete_import_module/2, default_module/2, set_module/1, in_temporary_module/3,
            current_temporary_module/1
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources), [is_library_file/1]).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/imports)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate
    context_module(:),
    @(0, +),
    export(:),
    import(:),
    set_module(:),
    in_temporary_module(?, 0, 0).

:- dynamic(is_temporary/1).

%!  current_module(?Module) is nondet.
%
%   Module is `user`, `system`, a module that the program has loaded, or a library.

current_module(Module) :-
    findall(Module, known_module(Module), Found),
    sort(Found, Modules),
    member(Module, Modules).

known_module(user).
known_module(system).
known_module(Module) :-
    program_module(Module, _, _).
known_module(Module) :-
    base_module(Module, _).
known_module(Module) :-
    '$module'(Module, Path, _),
    is_library_file(Path).

%!  module_property(?Module, ?Property) is nondet.
%
%   Module has Property: class(`user`, `library` or `system`), file(Path), exports(Indicators) or
%   exported_operators(Operators).

module_property(Module, Property) :-
    current_module(Module),
    (   var(Property)
    ->  property(Property, Module)
    ;   property(Property, Module)
    ->  true
    ).

property(class(Class), Module) :-
    (   Module == system
    ->  Class = system
    ;   \+ program_module(Module, _, _),
        '$module'(Module, _, _)
    ->  Class = library
    ;   Class = user
    ).
property(file(Path), Module) :-
    program_module(Module, Source, _),
    absolute_path(Source, Path).
property(exports(Indicators), Module) :-
    findall(Indicator,
            ( module_export(Module, Export),
              Export \= op(_, _, _),
              checked_indicator(Export, module_property/2, Indicator)
            ),
            Indicators).
property(exported_operators(Operators), Module) :-
    findall(op(Priority, Type, Name), module_export(Module, op(Priority, Type, Name)), Operators).

module_export(Module, Export) :-
    (   program_module(Module, _, Exports)
    ->  true
    ;   '$module'(Module, _, Exports)
    ),
    member(Export, Exports).

%!  context_module(-Module) is det.
%
%   Module is that of the clause that calls this, or of its caller if it is module_transparent/1.

context_module(Qualified) :-
    unqualified(Qualified, user, Module, Module).

%!  @(:Goal, +Module) is nondet.
%
%   Calls Goal as if from Module, which is where its own arguments that are goals then belong.

@(Qualified, Context) :-
    unqualified(Qualified, user, Module, Goal),
    need(callable, Goal, (@)/2),
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    (   control_construct(Goal, _, _, _)
    ->  called_from(Module, Context, Goal, Called)
    ;   visible_name(Module, Name, Arity, Home),
        transparent_worker(Home, Arity, Worker)
    ->  Called =.. [Worker, Context|Arguments]
    ;   visible_name(Module, Name, Arity, Home),
        meta_modes(Home, Arity, Modes)
    ->  maplist(qualified_argument(Context), Modes, Arguments, Passed),
        Plain =.. [Name|Passed],
        Called = Module:Plain
    ;   Called = Module:Goal
    ),
    call(Called).

called_from(Module, Context, Goal, Called) :-
    (   nonvar(Goal),
        control_construct(Goal, Parts, Called, Passed)
    ->  maplist(called_from(Module, Context), Parts, Passed)
    ;   Goal == !
    ->  Called = !
    ;   Called = @(Module:Goal, Context)
    ).

%!  export(:Indicators) is det.
%
%   The module exports these predicates too, to those that import it from now on.

export(Indicators) :-
    forall(declared(user, Indicators, export/1, Module, Written),
           ( checked_indicator(Written, export/1, Indicator),
             add_exports(Module, [Indicator])
           )).

%!  import(:Indicator) is det.
%
%   Imports one predicate, which is given as Module:Name/Arity, into the module that calls this.

import(Qualified) :-
    (   subsumes_term(_:_:_, Qualified)
    ->  Qualified = Importer:Inner
    ;   Importer-Inner = user-Qualified
    ),
    unqualified(Inner, Importer, Module, Written),
    checked_indicator(Written, import/1, Name/Arity),
    flat_name(Module, Name, Arity, Target),
    import_predicate(Importer, Name, Arity, Target).

%!  import_module(+Module, ?Base) is nondet.
%!  default_module(+Module, ?Ancestor) is nondet.
%
%   Module inherits from Base what it does not define. Ancestor is Module, or one that it inherits from.

import_module(Module, Base) :-
    need(atom, Module, import_module/2),
    (   base_module(Module, Base)
    ;   Module == user
    ->  Base = system
    ;   Module \== system,
        Base = user
    ).

default_module(Module, Ancestor) :-
    findall(Base, base_module(Module, Base), Bases),
    append([Module|Bases], [user, system], All),
    list_to_set(All, Ancestors),
    member(Ancestor, Ancestors).

%!  add_import_module(+Module, +Base, +Where) is det.
%!  delete_import_module(+Module, +Base) is det.
%
%   Module inherits from Base, at the `start` or the `end` of its bases and before `user`, or does so no
%   longer. A predicate that Module has called already keeps its meaning.

add_import_module(Module, Base, Where) :-
    need_one_of(Where, [start, end], import_position, add_import_module/3),
    delete_import_module(Module, Base),
    (   memberchk(Base, [user, system])
    ->  true
    ;   Where == start
    ->  asserta(base_module(Module, Base))
    ;   assertz(base_module(Module, Base))
    ).

delete_import_module(Module, Base) :-
    need(atom, Module, delete_import_module/2),
    need(atom, Base, delete_import_module/2),
    retractall(base_module(Module, Base)).

%!  set_module(:Property) is det.
%
%   With base(Base), the module inherits from Base. class(Class) and program_space(Bytes) change nothing.

set_module(Qualified) :-
    unqualified(Qualified, user, Module, Property),
    need(compound, Property, set_module/1),
    (   Property = base(Base)
    ->  retractall(base_module(Module, _)),
        add_import_module(Module, Base, start)
    ;   ( Property = class(_) ; Property = program_space(_) )
    ->  true
    ;   raise(domain_error(module_property, Property), set_module/1)
    ).

%!  in_temporary_module(?Module, :Setup, :Goal) is nondet.
%
%   Calls Setup once and then Goal, as if from Module. If that is unbound, it is a new one. Its predicates are
%   removed when Goal has no more answers.

in_temporary_module(Module, Setup, Goal) :-
    (   var(Module)
    ->  flag('$temporary_module', Number, Number + 1),
        atom_concat(temporary_, Number, Module)
    ;   need(atom, Module, in_temporary_module/3)
    ),
    setup_call_cleanup(assertz(is_temporary(Module)),
                       ( once(@(Setup, Module)), @(Goal, Module) ),
                       ( retractall(is_temporary(Module)), remove_module(Module) )).

%!  current_temporary_module(?Module) is nondet.
%
%   Module is that of a call to in_temporary_module/3 that has not ended.

current_temporary_module(Module) :-
    is_temporary(Module).
