% A program's modules: what each exports, and what use_module/1,2 and reexport/1,2 bring in.
%
% A module's exports are imported when its file has been loaded, or at once if it is still being
% loaded. An import only makes bridges (see namespaces.pl), so modules may import each other.

:- module(imports,
          [ begin_module/4, finish_modules/2, declare_operators/2, checked_indicator/3, import_source/5,
            import_provided/5, imported_by_choice/1, chosen_module/2, add_exports/2
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(expanders).
:- use_module(load_warnings).
:- use_module(source_files).

:- multifile(on_import/2).                      % the system's module, the program's module

:- dynamic(declared_at/2).                      % Module, Place

%!  imported_by_choice(?Source) is nondet.
%
%   Source is being loaded by an importer that will choose from its exports.

:- dynamic(imported_by_choice/1).

%!  chosen_module(?Source, ?Module) is nondet.
%
%   Source is being loaded as Module, whatever name it gives itself.

:- dynamic(chosen_module/2).

source_files:unloading(Source) :-
    retractall(program_module(_, Source, _)).

%!  begin_module(+Module, +Exports, +Load0, -Load) is det.
%
%   Obeys module/2.

begin_module(Name, Written, Load0, load(File, Module, Level, Answers)) :-
    Load0 = load(File, _, Level, Answers),
    (   current_source(Source)
    ->  true
    ;   Source = File
    ),
    module_name(Name, Source, Module),
    need(list, Written, module/2),
    directive_place(Load0, Place),
    foldl(checked_export(Module, Place), Written, Exports, []),
    (   retract(program_module(Module, Other, _)),
        Other \== Source
    ->  report(error, Place, module_taken(Module, Other))
    ;   true
    ),
    assertz(program_module(Module, Source, Exports)),
    retractall(declared_at(Module, _)),
    assertz(declared_at(Module, Place)),
    reset_file_settings.

module_name(Name, Source, Module) :-
    (   chosen_module(Source, Chosen)
    ->  Module = Chosen
    ;   var(Name),
        emulates_swi
    ->  file_base_name(Source, Base),
        file_name_extension(Module, _, Base)
    ;   need(atom, Name, module/2),
        Module = Name
    ).

%!  add_exports(+Module, +Added) is det.
%
%   Module exports Added too, if it has been declared.

add_exports(Module, Added) :-
    (   retract(program_module(Module, Source, Exports0))
    ->  append(Exports0, Added, Exports),
        assertz(program_module(Module, Source, Exports))
    ;   true
    ).

% A faulty export is reported and left out, so that the clauses still go into their module.
checked_export(Module, Place, Written, Exports, Rest) :-
    catch(( subsumes_term(op(_, _, _), Written)
          ->  declare_operators(Module, Written),
              Exports = [Written|Rest]
          ;   checked_indicator(Written, module/2, Indicator),
              Exports = [Indicator|Rest]
          ),
          error(Formal, Context),
          ( report(error, Place, error(Formal, Context)),
            Exports = Rest
          )).

%!  checked_indicator(+Written, +Culprit, -Indicator) is det.
%
%   Indicator is the Name/Arity of the predicate or nonterminal that Written names.

checked_indicator(Written, Culprit, Name/Arity) :-
    need(nonvar, Written, Culprit),
    (   (   Written = Name/Given,
            Extra = 0
        ;   Written = Name//Given,
            Extra = 2
        )
    ->  need(nonvar, Given, Culprit),
        need(atom, Name, Culprit),
        need(natural, Given, Culprit),
        Arity is Given + Extra,
        (   Arity > 255,
            current_prolog_flag(max_procedure_arity, Limit),
            Arity > Limit
        ->  raise(representation_error(max_procedure_arity), Culprit)
        ;   true
        )
    ;   raise(type_error(predicate_indicator, Written), Culprit)
    ).

%!  declare_operators(+Module, +Declaration) is det.
%
%   Obeys op/3 for the text of Module.

declare_operators(Module, op(Priority, Type, Names)) :-
    (   enclosing_module(Module, Scope)
    ->  true
    ;   Scope = Module
    ),
    (   Scope == user
    ->  op(Priority, Type, Names)
    ;   op(Priority, Type, Scope:Names)
    ).

%!  finish_modules(+Source, +Importer) is det.
%
%   Source has been loaded into Importer, which now gets the exports of the modules in it.

finish_modules(Source, Importer) :-
    forall(program_module(Module, Source, Exports),
           ( maplist(check_defined(Module), Exports),
             declared_at(Module, Place),
             (   imported_by_choice(Source)
             ->  true
             ;   import_from(program(Module), Exports, all, Importer, Place, _)
             )
           )).

check_defined(Module, Export) :-
    (   Export = Name/Arity,
        flat_name(Module, Name, Arity, Flat),
        '$predicate'(Flat, Arity, undefined, _, _),
        \+ ( '$export'(Name, Arity, _),
             inherit_predicate(Module, Name, Arity)
           )
    ->  declared_at(Module, Place),
        report(warning, Place, undefined_export(Module, Export))
    ;   true
    ).

%!  import_source(+Source, +Imports, +Module, +Place, -Imported) is det.
%
%   Imports from the modules of the loaded file Source into Module. Imports is `all`, a list, or
%   except(List), and Imported lists what Module has gained, as exports.

import_source(Source, Imports, Module, Place, Imported) :-
    findall(Export,
            ( program_module(From, Source, Exports),
              import_from(program(From), Exports, Imports, Module, Place, Chosen),
              member(Export, Chosen)
            ),
            Imported).

%!  import_provided(+Provider, +Imports, +Module, +Place, -Imported) is det.
%
%   As import_source/5, from a Provider of library_names.pl.

import_provided(built_in, Imports, Module, Place, Imported) :-
    import_from(public([]), [], Imports, Module, Place, Imported).
import_provided(module(Library, Visibility, Exports), Imports, Module, Place, Imported) :-
    From =.. [Visibility, Library],
    maplist(plain_export, Exports, Plain),
    import_from(From, Plain, Imports, Module, Place, Imported),
    (   has_rules(Library)
    ->  switch_on(Library, Module)
    ;   true
    ),
    forall(on_import(Library, Module), true).

plain_export(Export, Plain) :-
    (   Export = Name//Given
    ->  Arity is Given + 2,
        Plain = Name/Arity
    ;   Plain = Export
    ).

% From is program(Module), or public(Module) or internal(Module) for one of the system's. Imported
% lists what Module has gained, as exports.
import_from(From, Exports, Imports, Module, Place, Imported) :-
    findall(Choice, chosen(Imports, Exports, Choice), Choices),
    maplist(import_choice(From, Exports, Module, Place), Choices, Imported).

% A choice is an operator, or Name/Arity-LocalName.
chosen(all, Exports, Choice) :-
    member(Export, Exports),
    written_choice(Export, Choice).
chosen(except(Items), Exports, Choice) :-
    maplist(written_choice, Items, Exceptions),
    chosen(all, Exports, Offered),
    (   Offered = Indicator-Name
    ->  (   memberchk(Indicator-Local, Exceptions)
        ->  Local \== Name,
            Choice = Indicator-Local
        ;   Choice = Offered
        )
    ;   \+ memberchk(Offered, Exceptions),
        Choice = Offered
    ).
chosen([Item|Items], Exports, Choice) :-
    member(Written, [Item|Items]),
    written_choice(Written, Choice),
    (   Choice = op(_, _, _),
        \+ ground(Choice)
    ->  member(Choice, Exports)
    ;   true
    ).

written_choice(Written, Choice) :-
    (   subsumes_term(op(_, _, _), Written)
    ->  Choice = Written
    ;   nonvar(Written),
        Written = as(Original, Local)
    ->  checked_indicator(Original, use_module/2, Indicator),
        need(atom, Local, use_module/2),
        Choice = Indicator-Local
    ;   checked_indicator(Written, use_module/2, Name/Arity),
        Choice = Name/Arity-Name
    ).

import_choice(From, Exports, Module, Place, Choice, Imported) :-
    (   Choice = Name/Arity-Local
    ->  Imported = Local/Arity,
        (   import_target(From, Exports, Name/Arity, Place, Target)
        ->  bridge_import(From, Module, Name, Local/Arity, Target, Place)
        ;   true
        )
    ;   Imported = Choice,
        declare_operators(Module, Choice)
    ).

import_target(program(From), Exports, Name/Arity, Place, Target) :-
    flat_name(From, Name, Arity, Target),
    (   memberchk(Name/Arity, Exports)
    ->  true
    ;   report(warning, Place, not_exported(From, Name/Arity))
    ).
import_target(internal(From), _, Name/Arity, _, Target) :-
    system_name(From, Name, Target),
    \+ '$predicate'(Target, Arity, undefined, _, _).
import_target(public(_), _, Name/Arity, Place, Target) :-
    (   '$export'(Name, Arity, From)
    ->  system_name(From, Name, Target)
    ;   '$predicate'(Name, Arity, primitive, _, _)
    ->  Target = Name
    ;   report(warning, Place, not_provided(Name/Arity)),
        fail
    ).

% A public predicate is there under its own name without a bridge, unless it is autoloaded.
bridge_import(From, Module, Name, Local/Arity, Target, Place) :-
    flat_name(Module, Local, Arity, Flat),
    (   From = public(_),
        Local == Name
    ->  (   is_autoloaded(Name, Arity),
            '$predicate'(Flat, Arity, undefined, _, _)
        ->  import_predicate(Module, Name, Arity, Target)
        ;   note_public_import(Module, Name, Arity)
        )
    ;   bridge_module(Flat, Arity, Other),
        program_module(Other, _, Exports),
        memberchk(Local/Arity, Exports),
        From = program(New),
        home_name(Flat, Arity, Old),
        \+ home_name(Target, Arity, Old)
    ->  report(warning, Place, import_clash(Local/Arity, New, Other))
    ;   import_predicate(Module, Local, Arity, Target)
    ).

messages:message(module_taken(Module, File)) -->
    ['the module ~q has already been loaded from ~w'-[Module, File]].
messages:message(undefined_export(Module, Indicator)) -->
    ['the module ~q exports ~q but does not define it'-[Module, Indicator]].
messages:message(not_exported(Module, Indicator)) -->
    ['the module ~q does not export ~q; it is imported all the same'-[Module, Indicator]].
messages:message(not_provided(Indicator)) -->
    ['no library has ~q'-[Indicator]].
messages:message(import_clash(Indicator, New, Old)) -->
    ['~q is not imported from ~q, as it has been imported from ~q'-[Indicator, New, Old]].
