% The directives that the loader obeys itself, at any level, because they say how to read and
% store the text. Load is as in loader.pl.

:- module(declarations, [declaration/3, declare_predicates/3, is_scattered/2]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).
:- use_module(checks).
:- use_module(loader).
:- use_module(namespaces).

%!  is_scattered(?Flat, ?Arity) is nondet.
%
%   The predicate is declared discontiguous or multifile.

:- dynamic(is_scattered/2).

%!  declaration(+Directive, +Load0, -Load) is semidet.
%
%   Obeys Directive. Fails if it is an ordinary goal.

:- multifile(declaration/3).

declaration(module(Module, Exports), load(File, _, Level, Answers), load(File, Module, Level, Answers)) :-
    need(atom, Module, module/2),
    need(list, Exports, module/2),
    retractall(program_module(Module, _, _)),
    assertz(program_module(Module, File, Exports)),
    import_exports(Exports, program(Module), user).
declaration(use_module(Specification), Load, Load) :-
    use_module_file(Specification, Load).
declaration(use_module(Specification, _), Load, Load) :-
    use_module_file(Specification, Load).
declaration(dynamic(Indicators), Load, Load) :-
    Load = load(_, Module, _, _),
    declare_predicates(dynamic, Module, Indicators).
declaration(discontiguous(Indicators), Load, Load) :-
    Load = load(_, Module, _, _),
    declare_predicates(discontiguous, Module, Indicators).
declaration(multifile(Indicators), Load, Load) :-
    Load = load(_, Module, _, _),
    declare_predicates(multifile, Module, Indicators).
declaration(meta_predicate(Declarations), Load, Load) :-
    Load = load(_, Module, _, _),
    forall(declared(Module, Declarations, (meta_predicate)/1, Owner, Declaration),
           declare_meta(Owner, Declaration)).
declaration(op(Priority, Type, Names), Load, Load) :-
    Load = load(_, Module, _, _),
    op(Priority, Type, Module:Names).
declaration(set_prolog_flag(Flag, Value), Load, Load) :-
    set_prolog_flag(Flag, Value).

use_module_file(Specification, load(File, Module, Level, _)) :-
    (   compound(Specification),
        imported_path(Specification, '', Path)
    ->  (   '$module'(Library, Path, Exports)
        ->  import_exports(Exports, system(Library), Module)
        ;   raise(existence_error(source_sink, Specification), use_module/1)
        )
    ;   need(atom, Specification, use_module/1),
        sibling_path(File, Specification, Path),
        load_file(Path, Module, Level, none)
    ).

sibling_path(File, Name, Path) :-
    (   \+ sub_atom(Name, 0, 1, _, /),
        sub_atom(File, Before, 1, After, /),
        sub_atom(File, _, After, 0, Base),
        \+ sub_atom(Base, _, _, _, /)
    ->  sub_atom(File, 0, Before, _, Folder),
        atomic_list_concat([Folder, /, Name], Path)
    ;   Path = Name
    ).

import_exports(Exports, From, Module) :-
    forall(member(op(Priority, Type, Names), Exports),
           op(Priority, Type, Module:Names)),
    forall(exported(Exports, Name/Arity),
           ( target_name(From, Name, Arity, Target),
             import_predicate(Module, Name, Arity, Target)
           )).

target_name(program(Module), Name, Arity, Target) :-
    flat_name(Module, Name, Arity, Target).
target_name(system(Module), Name, _, Target) :-
    system_name(Module, Name, Target).

%!  declare_predicates(+Property, +Module, +Indicators) is det.
%
%   Declares each of a list or conjunction of indicators `dynamic`, `discontiguous` or `multifile`.

declare_predicates(Property, Module, Indicators) :-
    forall(declared(Module, Indicators, Property/1, Owner, Indicator),
           declare_predicate(Property, Owner, Indicator)).

declared(Module0, Items0, Culprit, Module, Item) :-
    unqualified(Items0, Module0, Module1, Items),
    need(nonvar, Items, Culprit),
    (   (   Items = [First|Rest]
        ;   Items = (First, Rest)
        )
    ->  (   declared(Module1, First, Culprit, Module, Item)
        ;   declared(Module1, Rest, Culprit, Module, Item)
        )
    ;   Items \== [],
        Module = Module1,
        Item = Items
    ).

declare_predicate(Property, Module, Written) :-
    (   plain_indicator(Written, Name/Arity)
    ->  need(atom, Name, Property/1),
        need(natural, Arity, Property/1)
    ;   raise(type_error(predicate_indicator, Written), Property/1)
    ),
    claim_predicate(Module, Name/Arity, Property/1, Flat),
    (   Property == (dynamic)
    ->  '$declare'(Flat, Arity, dynamic)
    ;   assertz(is_scattered(Flat, Arity)),
        (   '$predicate'(Flat, Arity, undefined, _, _)
        ->  '$declare'(Flat, Arity, static)
        ;   true
        )
    ).
