% Finds and loads extensions, for `--with` and use_extension/1.

:- module(extension_files, [load_extension/2, loaded_extension/1, declare_hook/3, extension_module/2, is_loading/0]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(roles).

%!  extension_module(?Module, ?Extension) is nondet.
%
%   Module came with Extension, so it is not a part of the user's program.

:- dynamic(extension_module/2).
:- dynamic(loaded/2).                           % Source, Name
:- dynamic(loading/1).                          % Name, innermost first
:- dynamic(pending/3).                          % Name, Role, Closure

shipped(bottom_up).
shipped(breadth_first).
shipped(classic_syntax).
shipped(commutative).
shipped(dicts).
shipped(dicts).
shipped(functions).
shipped(iterative_deepening).
shipped(loop_check).
shipped(profile).
shipped(structure_sharing).
shipped(swi).
shipped(toy).
shipped(waterloo).

declarations:declaration(use_extension(Name), Load, Load) :-
    Load = load(File, _, _, _),
    load_extension(Name, File).
declarations:declaration(extension_hook(Role, Closure), Load, Load) :-
    Load = load(_, Module, _, _),
    declare_hook(Role, Module, Closure).

%!  loaded_extension(?Name) is nondet.
%
%   The extension has been loaded.

loaded_extension(Name) :-
    loaded(_, Name).

%!  is_loading is semidet.
%
%   The text that is being read is that of an extension.

is_loading :-
    loading(_),
    !.

%!  load_extension(+Given, +From) is det.
%
%   Loads the shipped extension or the file that is named Given, unless it is loaded. A file is looked
%   for beside the file From, and then from the working directory.

load_extension(Given, From) :-
    need(atom, Given, use_extension/1),
    (   extension_source(Given, From, Source, Name)
    ->  (   loaded(Source, _)
        ->  true
        ;   assertz(loaded(Source, Name)),
            catch(load_source(Source, Name), Ball, ( retractall(loaded(Source, _)), throw(Ball) ))
        )
    ;   throw(error(existence_error(extension, Given), _))
    ).

extension_source(Name, _, resource(Path), Name) :-
    \+ sub_atom(Name, _, _, _, /),
    atomic_list_concat(['extensions/', Name, '.pl'], Path),
    '$open'(Path, resource, false, Stream),
    '$close'(Stream, _).
extension_source(Given, From, file(Absolute), Name) :-
    (   atom(From),
        \+ sub_atom(Given, 0, 1, _, /),
        folder_and_base(From, Folder, _)
    ;   Folder = ''
    ),
    member(Suffix, ['', '.pl']),
    atomic_list_concat([Folder, Given, Suffix], Path),
    '$os'(kind, Path, file),
    '$os'(absolute, Path, Absolute),
    folder_and_base(Path, _, Base),
    (   atom_concat(Name, '.pl', Base)
    ->  true
    ;   Name = Base
    ).

folder_and_base(Path, Folder, Base) :-
    atom_concat(Folder, Base, Path),
    \+ sub_atom(Base, _, _, _, /),
    !.

% The hooks take effect together, once their predicates are all there.
load_source(Source, Name) :-
    findall(Module, program_module(Module, _, _), Before),
    setup_call_cleanup(asserta(loading(Name)),
                       load_text(Source),
                       once(retract(loading(Name)))),
    forall(( program_module(Module, _, _),
             \+ memberchk(Module, Before),
             \+ extension_module(Module, _)
           ),
           assertz(extension_module(Module, Name))),
    findall(Role-Closure, retract(pending(Name, Role, Closure)), Hooks),
    catch(forall(member(Role-Closure, Hooks), add_hook(Role, Name, Closure)),
          Ball,
          ( retractall(hook(_, Name, _)),
            throw(Ball)
          )).

load_text(resource(Path)) :-
    load_file(resource(Path), user, 0, none).
load_text(file(Path)) :-
    load_file(Path, user, 0, none).

%!  declare_hook(+Role, +Module, +Closure) is det.
%
%   Closure, as Module sees it, plays Role for the extension that is being loaded, or else for the one
%   that Module belongs to.

declare_hook(Role, Module0, Qualified) :-
    unqualified(Qualified, Module0, Module, Closure),
    need(callable, Closure, extension_hook/2),
    (   loading(Name)
    ->  assertz(pending(Name, Role, Module:Closure))
    ;   extension_module(Module, Name)
    ->  add_hook(Role, Name, Module:Closure)
    ;   add_hook(Role, Module, Module:Closure)
    ).

messages:message(error(existence_error(extension, Given), _)) -->
    { atom(Given) },
    ['there is no extension or file ~q'-[Given]],
    (   { sub_atom(Given, _, _, _, /) }
    ->  []
    ;   { nearest_shipped(Given, Name) },
        ['; the nearest shipped extension is ~w'-[Name]]
    ).

% The name that shares the most pairs of neighbouring letters with Given, for its length.
nearest_shipped(Given, Nearest) :-
    downcase_text(Given, Lower),
    letter_pairs(Lower, Pairs),
    findall(Unlikeness-Name, ( shipped(Name), unlikeness(Name, Pairs, Unlikeness) ), Scored),
    keysort(Scored, [_-Nearest|_]).

downcase_text(Atom, Lower) :-
    atom_codes(Atom, Codes),
    findall(Small, ( member(Code, Codes), '$character'(Code, _, Small, _) ), Smalls),
    atom_codes(Lower, Smalls).

unlikeness(Name, Pairs, Unlikeness) :-
    letter_pairs(Name, Own),
    findall(Pair, ( member(Pair, Own), memberchk(Pair, Pairs) ), Shared),
    length(Shared, Count),
    append(Own, Pairs, All),
    length(All, Total),
    Unlikeness is -1000 * Count // Total.

letter_pairs(Atom, Pairs) :-
    atomic_list_concat([' ', Atom, ' '], Padded),
    findall(Pair, sub_atom(Padded, _, 2, _, Pair), Found),
    sort(Found, Pairs).
