% What each name means in each of the system's modules.
%
% The table maps Module-Name/Arity to symbol(Flat, Properties). A module sees its own predicates,
% then those that it imports, and then the public ones, which are listed under the module `[]`.
% The properties are `dynamic`, `multifile`, meta(Modes) and inline(Head, Body).

:- module(symbols, [symbol_table/3, find_symbol/5, is_public_path/1, exported/2]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/assoc)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(base/pairs)).
:- use_module(core).
:- use_module(modules).
:- use_module(sources).

%!  symbol_table(+Units, -Table, -Problems) is det.
%
%   Table holds the symbols of Units. A problem is problem(Path, Line, Problem).

symbol_table(Units, Table, Problems) :-
    findall(Key-Property, ( member(Unit, Units), definition(Unit, Key, Property) ), Found),
    sort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(own_symbol, Groups, Own),
    list_to_assoc(Own, Table0),
    findall(Link, link(Units, Link), Links),
    foldl(add_link, Links, Table0-Problems, Table-Clashes),
    findall(problem(Path, 1, error(module_name_taken(Module, Other))),
            ( append(_, [unit(Other, Module, _, _)|Later], Units),
              member(unit(Path, Module, _, _), Later)
            ),
            Clashes).

definition(unit(_, Module, _, Entries), Key, Property) :-
    member(_-Entry, Entries),
    entry_property(Entry, Module, Subject, Property),
    unqualified(Subject, Module, Owner, Name/Arity),
    (   is_core_predicate(Name, Arity)
    ->  Key = []-Name/Arity
    ;   Key = Owner-Name/Arity
    ).

entry_property(clause(Qualified, Body), Module, Owner:Name/Arity, Property) :-
    unqualified(Qualified, Module, Owner, Head),
    callable(Head),
    functor(Head, Name, Arity),
    (   Module == host
    ->  Property = inline(Head, Body)
    ;   Property = defined
    ).
entry_property(dynamic(Indicator), _, Indicator, dynamic).
entry_property(multifile(Indicator), _, Indicator, multifile).
entry_property(meta(Declaration), _, Name/Arity, meta(Modes)) :-
    Declaration =.. [Name|Modes],
    length(Modes, Arity).

own_symbol((Module-Name/Arity)-Properties, (Module-Name/Arity)-symbol(Flat, Properties)) :-
    (   memberchk(Module, [[], user])
    ->  Flat = Name
    ;   system_name(Module, Name, Flat)
    ).

% The module Viewer sees Indicator as the one in Module.
link(Units, link(Viewer, Indicator, Module, Path, Line)) :-
    member(unit(Path, Own, OwnExports, Entries), Units),
    (   member(Line-import(Imported, Names), Entries),
        memberchk(unit(Imported, Module, Exports, _), Units),
        Viewer = Own,
        (   Names == all
        ->  exported(Exports, Indicator)
        ;   exported(Names, Indicator)
        )
    ;   exported(OwnExports, Indicator),
        Module = Own,
        Line = 1,
        (   is_public_path(Path)
        ->  Viewer = []
        ;   Viewer = Own
        )
    ).

add_link(link(Viewer, Indicator, Module, Path, Line), Table0-Problems0, Table-Problems) :-
    (   get_assoc(Module-Indicator, Table0, Symbol)
    ->  (   get_assoc(Viewer-Indicator, Table0, Known)
        ->  Table = Table0,
            Symbol = symbol(Flat, _),
            Known = symbol(Other, _),
            (   Flat == Other
            ->  Problems0 = Problems
            ;   Problems0 = [problem(Path, Line, warning(name_clash(Indicator, Flat, Other)))|Problems]
            )
        ;   put_assoc(Viewer-Indicator, Table0, Symbol, Table),
            Problems0 = Problems
        )
    ;   Table = Table0,
        Problems0 = [problem(Path, Line, warning(undefined_export(Module:Indicator)))|Problems]
    ).

%!  exported(+Exports, -Indicator) is nondet.
%
%   The export list names the predicate Indicator.

exported(Exports, Name/Arity) :-
    member(Export, Exports),
    plain_indicator(Export, Name/Arity).

%!  is_public_path(+Path) is semidet.
%
%   What the file exports is there for every program, with no import: it is a library, or lies in a
%   folder named builtins/.

is_public_path(Path) :-
    (   sub_atom(Path, _, _, _, '/builtins/')
    ;   is_library_file(Path)
    ),
    !.

%!  find_symbol(+Table, +Module, +Name, +Arity, -Symbol) is semidet.
%
%   Symbol is what Name/Arity means in Module.

find_symbol(Table, Module, Name, Arity, Symbol) :-
    (   get_assoc(Module-Name/Arity, Table, Found)
    ->  Symbol = Found
    ;   get_assoc([]-Name/Arity, Table, Symbol)
    ).
