% The directives that the loader obeys itself, at any level, because they say how to read and
% store the text. Those that load other files are in file_directives.pl. Load is as in loader.pl.

:- module(declarations, [declaration/3, declare/2, declare_predicates/3, declared/5, is_scattered/2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/io/source_text)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/tabling/incremental_tables)).
:- use_module(conditionals).
:- use_module(directive_goals).
:- use_module(expanders).
:- use_module(imports).
:- use_module(load_warnings).
:- use_module(source_files).

%!  declaration(+Directive, +Load0, -Load) is semidet.
%
%   Obeys Directive. Fails if it is an ordinary goal. Load may be in another module than Load0.

:- multifile(declaration/3).

declaration(Directive, Load0, Load) :-
    (   own_declaration(Directive, Load0)
    ->  Load = Load0
    ;   conditional(Directive, Load0)
    ->  Load = Load0
    ;   (   Directive = module(Module, Exports)
        ;   Directive = module(Module, Exports, [])
        ),
        begin_module(Module, Exports, Load0, Load)
    ).

own_declaration(Owner:Directive, load(File, _, Level, Answers)) :-
    atom(Owner),
    callable(Directive),
    declaration(Directive, load(File, Owner, Level, Answers), _).
own_declaration(dynamic(Indicators), load(_, Module, _, _)) :-
    declare_predicates(dynamic, Module, Indicators).
own_declaration(discontiguous(Indicators), load(_, Module, _, _)) :-
    declare_predicates(discontiguous, Module, Indicators).
own_declaration(multifile(Indicators), load(_, Module, _, _)) :-
    declare_predicates(multifile, Module, Indicators).
own_declaration(meta_predicate(Declarations), load(_, Module, _, _)) :-
    forall(declared(Module, Declarations, (meta_predicate)/1, Owner, Declaration),
           declare_meta_predicate(Owner, Declaration)).
own_declaration(op(Priority, Type, Names), load(_, Module, _, _)) :-
    declare_operators(Module, op(Priority, Type, Names)).
own_declaration(set_prolog_flag(Flag, Value), _) :-
    set_prolog_flag(Flag, Value).
own_declaration(char_conversion(From, To), _) :-
    Goal = char_conversion(From, To),
    call(Goal).
own_declaration(style_check(Change), _) :-
    set_style(Change).
own_declaration(mode(_), _).
own_declaration(public(_), _).
own_declaration(encoding(Encoding), _) :-
    current_reading(_, Stream),
    declare_encoding(Stream, Encoding).
own_declaration(initialization(Goal), Load) :-
    need(callable, Goal, (initialization)/1),
    defer_goal(Goal, Load).
own_declaration(initialization(Goal, When), Load) :-
    need(callable, Goal, (initialization)/2),
    need(atom, When, (initialization)/2),
    initialization_at(When, Goal, Load).

%!  declare(+Module, +Directive) is semidet.
%
%   Obeys a declaration that a running program has called as a goal in Module.

declare(Module, Directive) :-
    (   current_reading(File, _)
    ->  true
    ;   File = ''
    ),
    declaration(Directive, load(File, Module, 0, none), _),
    !.

initialization_at(When, Goal, Load) :-
    Load = load(_, Module, Level, Answers),
    directive_place(Load, Place),
    (   memberchk(When, [after_load, program])
    ->  defer_goal(Goal, Load)
    ;   When == main
    ->  retractall(main_goal(_, _)),
        assertz(main_goal(Module:Goal, Place))
    ;   memberchk(When, [restore, restore_state, prepare_state])
    ->  true                                    % these are for saved states, of which there are none
    ;   When \== now
    ->  raise(domain_error(initialization_type, When), (initialization)/2)
    ;   Answers == dry
    ->  true
    ;   run_goal(initialization, Module:Goal, Place, Level)
    ).

%!  declare_predicates(+Property, +Module, +Indicators) is det.
%
%   Declares each of a list or conjunction of indicators `dynamic`, `discontiguous` or `multifile`.

declare_predicates(Property, Module, Indicators) :-
    forall(declared(Module, Indicators, Property/1, Owner, Written, Options),
           ( checked_indicator(Written, Property/1, Indicator),
             declare_predicate(Property, Owner, Indicator),
             obey_options(Options, Owner, Indicator)
           )).

% Of what may follow `as`, only these change an answer.
obey_options(Options, Module, Name/Arity) :-
    (   declared_item(Module, Options, (as)/2, _, Option, [], _),
        memberchk(Option, [incremental, monotonic]),
        visible_name(Module, Name, Arity, Home)
    ->  watch_dynamic(Home, Arity)
    ;   true
    ).

%!  declared(+Module, +Items, +Culprit, -Owner, -Item) is nondet.
%
%   Item is one of a list or conjunction in a declaration in Module, and belongs to Owner.

declared(Module, Items, Culprit, Owner, Item) :-
    declared(Module, Items, Culprit, Owner, Item, _).

% Options are the terms that follow `as` around Item.
declared(Module, Items, Culprit, Owner, Item, Options) :-
    (   acyclic_term(Items)
    ->  declared_item(Module, Items, Culprit, Owner, Item, [], Options)
    ;   raise(representation_error(acyclic_term), Culprit)
    ).

declared_item(Module0, Items0, Culprit, Module, Item, Options0, Options) :-
    unqualified(Items0, Module0, Module1, Items),
    need(nonvar, Items, Culprit),
    (   Items = as(Plain, Given)
    ->  declared_item(Module1, Plain, Culprit, Module, Item, [Given|Options0], Options)
    ;   (   Items = [First|Rest]
        ;   Items = (First, Rest)
        )
    ->  (   declared_item(Module1, First, Culprit, Module, Item, Options0, Options)
        ;   declared_item(Module1, Rest, Culprit, Module, Item, Options0, Options)
        )
    ;   Items \== [],
        Module = Module1,
        Item = Items,
        Options = Options0
    ).

declare_predicate(Property, Module, Name/Arity) :-
    flat_name(Module, Name, Arity, Own),
    (   bridge_module(Own, Arity, _),
        home_name(Own, Arity, Home),
        has_property(Property, Home, Arity)
    ->  true
    ;   prepare_definition(Module, Name/Arity, Property/1, Flat),
        '$predicate'(Flat, Arity, Kind, _, Count),
        (   Property \== (dynamic)
        ->  declare_property(Flat, Arity, Property),
            (   Kind == undefined
            ->  '$declare'(Flat, Arity, static)
            ;   true
            )
        ;   Kind == static,
            Count > 0,
            setting(iso, true)
        ->  raise(permission_error(modify, static_procedure, Name/Arity), (dynamic)/1)
        ;   '$declare'(Flat, Arity, dynamic)
        )
    ).

% Declaring again what holds of an imported predicate leaves it imported.
has_property(dynamic, Flat, Arity) :-
    '$predicate'(Flat, Arity, dynamic, _, _).
has_property(multifile, Flat, Arity) :-
    declared_property(Flat, Arity, multifile).

%!  is_scattered(?Flat, ?Arity) is nondet.
%
%   The predicate is declared discontiguous or multifile.

is_scattered(Flat, Arity) :-
    declared_property(Flat, Arity, _).

declare_meta_predicate(Module, Declaration) :-
    need(callable, Declaration, (meta_predicate)/1),
    Declaration =.. [_|Modes],
    maplist(need_meta_mode, Modes),
    declare_meta(Module, Declaration),
    switch_on(meta_heads, Module).

need_meta_mode(Mode) :-
    need(nonvar, Mode, (meta_predicate)/1),
    (   (   integer(Mode),
            between(0, 9, Mode)
        ;   memberchk(Mode, [:, ^, //, ?, +, -, *, @, ++, --])
        )
    ->  true
    ;   raise(domain_error(meta_argument_specifier, Mode), (meta_predicate)/1)
    ).

% A call from within its module crosses no bridge, so a meta-predicate whose head takes Module:Goal
% apart names the module itself.
expanders:clause_rule(meta_heads, Clause, Module, [(Head :- Body)]) :-
    (   Clause = (Head0 :- Body0)
    ->  true
    ;   Head0-Body0 = Clause-true
    ),
    compound(Head0),
    Head0 =.. [Name|Arguments0],
    length(Arguments0, Arity),
    flat_name(Module, Name, Arity, Flat),
    own_meta_modes(Flat, Arity, Modes),
    foldl(opened_argument(Module), Modes, Arguments0, Arguments, Body, Body0),
    Body \== Body0,
    Head =.. [Name|Arguments].

opened_argument(Module, Mode, Argument0, Argument, Body, Rest) :-
    (   is_module_sensitive(Mode),
        subsumes_term(_:_, Argument0)
    ->  Body = ('$qualified'(Module, Argument, Argument0), Rest)
    ;   Argument = Argument0,
        Body = Rest
    ).
