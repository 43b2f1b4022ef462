% The layout of prolog/: dependencies run one way, among folders and among files.
%
% A file depends on another if it imports it, calls it, adds a clause to it, or has the qualified or
% the flat name of one of its predicates anywhere in a clause. One thing is no dependency: a call, with
% no import, of the language that the system itself is written in.

:- use_module(hornstrap(translator/linker)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(translator/sources)).
:- use_module(hornstrap(translator/symbols)).

% A folder depends only on those before it.
layers([base, syntax, translator, object, definition, interpreter, specialiser, system, library, extending, tools]).

is_language(Path) :-
    sub_atom(Path, 0, _, _, 'system/builtins/').
is_language('base/error.pl').

%!  layout_faults(+Units, -Faults) is det.

layout_faults(Units, Faults) :-
    symbol_table(Units, Table, _),
    findall(Use, ( member(Unit, Units), unit_use(Unit, Units, Table, Use) ), Found),
    sort(Found, Uses),
    findall(Fault, fault(Units, Uses, Fault), Faults0),
    sort(Faults0, Faults).

% A use is use(From, To, What), where What is `import`, clause_of(Name), or the Name of a predicate.
unit_use(unit(From, Module, _, Entries), Units, Table, use(From, To, What)) :-
    member(_-Entry, Entries),
    (   Entry = import(To, _),
        What = import
    ;   Entry = clause(Head0, Body0),
        linked_clause(in(Module, Table), Head0, Body0, Head, Body, _, _),
        (   predicate_named(Head, Owner, Name),
            What = clause_of(Name)
        ;   Head =.. [_|Arguments],
            sub_term(Term, Arguments-Body),
            predicate_named(Term, Owner, What)
        ),
        Owner \== Module,
        memberchk(unit(To, Owner, Exports, _), Units),
        \+ ( is_language(To),
             exported(Exports, What/_)
           )
    ).

predicate_named(Term, Module, Name) :-
    callable(Term),
    (   Term = Module:Goal
    ->  atom(Module),
        callable(Goal),
        (   Goal = Name/_
        ->  atom(Name)
        ;   functor(Goal, Name, _)
        )
    ;   functor(Term, Flat, _),
        sub_atom(Flat, 0, 1, _, $),
        source_goal(Flat, Module, Name)
    ).

fault(Units, _, unknown_folder(Path)) :-
    member(unit(Path, _, _, _), Units),
    \+ layer(Path, _).
fault(Units, _, loose_files_in_system(Paths)) :-
    findall(Path, ( member(unit(Path, _, _, _), Units), folder(Path, system) ), Paths),
    length(Paths, Count),
    Count > 5.
fault(_, Uses, backward(From, To, What)) :-
    member(use(From, To, What), Uses),
    layer(From, Own),
    layer(To, Other),
    Other > Own.
fault(Units, Uses, private(From, To, What)) :-
    member(use(From, To, What), Uses),
    What \== import,
    memberchk(unit(To, _, Exports, Entries), Units),
    \+ (   What = clause_of(Name)
       ->  member(_-Declaration, Entries),
           memberchk(Declaration, [multifile(Name/_), dynamic(Name/_)])
       ;   exported(Exports, What/_)
       ).
fault(_, Uses, file_cycle(Cycle)) :-
    findall(From-To, member(use(From, To, _), Uses), Edges),
    cycle(Edges, Cycle).
fault(_, Uses, folder_cycle(Cycle)) :-
    findall(Own-Other,
            ( member(use(From, To, _), Uses),
              folder(From, Own),
              folder(To, Other),
              Own \== Other
            ),
            Edges),
    cycle(Edges, Cycle).

layer(Path, Number) :-
    atomic_list_concat([Top|_], /, Path),
    layers(Layers),
    nth1(Number, Layers, Top).

% A file such as library/clpfd.pl counts as one of the folder that holds its parts.
folder(Path, Folder) :-
    file_name_extension(Stem, pl, Path),
    atom_concat(Stem, /, Prefix),
    (   '$module'(_, Part, _),
        sub_atom(Part, 0, _, _, Prefix)
    ->  Folder = Stem
    ;   file_directory_name(Path, Folder)
    ).

% Cycle is the set of all that lie on a cycle with one another.
cycle(Edges, Cycle) :-
    vertices_edges_to_ugraph([], Edges, Graph),
    \+ top_sort(Graph, _),
    transitive_closure(Graph, Closure),
    member(Vertex-Reached, Closure),
    ord_memberchk(Vertex, Reached),
    findall(Other, ( member(Other, Reached), memberchk(Other-Back, Closure), ord_memberchk(Vertex, Back) ), Cycle).

% Faults are those of a small system, whose files are each file(Path, Exports, Entries).
faults_of(Files, Faults) :-
    maplist(file_unit, Files, Units),
    layout_faults(Units, Faults).

file_unit(file(Path, Exports, Entries), unit(Path, Module, Exports, Numbered)) :-
    file_base_name(Path, Base),
    file_name_extension(Module, pl, Base),
    findall(1-Entry, member(Entry, Entries), Numbered).

:- begin_tests(layout).

test(the_system_runs_one_way) :-
    findall(Unit, ( '$module'(_, Path, _), source_unit(Path, Unit) ), Units),
    layout_faults(Units, Faults),
    forall(member(Fault, Faults), format(user_error, '~q~n', [Fault])),
    Faults == [].

test(a_forward_import_is_accepted, Faults == []) :-
    faults_of([file('syntax/a.pl', [], []), file('tools/b.pl', [], [import('syntax/a.pl', all)])], Faults).

test(a_backward_import, Faults == [backward('syntax/a.pl', 'tools/b.pl', import)]) :-
    faults_of([file('syntax/a.pl', [], [import('tools/b.pl', all)]), file('tools/b.pl', [], [])], Faults).

test(a_backward_call_by_a_qualified_name, Faults == [backward('syntax/a.pl', 'tools/b.pl', q)]) :-
    faults_of([file('syntax/a.pl', [], [clause(p, b:q)]), file('tools/b.pl', [q/0], [clause(q, true)])], Faults).

test(a_backward_call_by_a_flat_name, Faults == [backward('syntax/a.pl', 'tools/b.pl', q)]) :-
    faults_of([file('syntax/a.pl', [], [clause(p('$b:q'), true)]), file('tools/b.pl', [q/0], [clause(q, true)])], Faults).

test(a_backward_call_of_a_library, Faults == [backward('system/a.pl', 'library/b.pl', q)]) :-
    faults_of([file('system/a.pl', [], [clause(p, q)]), file('library/b.pl', [q/0], [clause(q, true)])], Faults).

test(a_backward_multifile_clause, Faults == [backward('syntax/a.pl', 'tools/b.pl', clause_of(q))]) :-
    faults_of([file('syntax/a.pl', [], [clause(b:q, true)]), file('tools/b.pl', [], [multifile(q/0)])], Faults).

test(a_call_of_a_private_predicate, Faults == [private('tools/b.pl', 'syntax/a.pl', p)]) :-
    faults_of([file('syntax/a.pl', [], [clause(p, true)]), file('tools/b.pl', [], [clause(q, a:p)])], Faults).

test(a_cycle_of_files, Faults == [file_cycle(['tools/a.pl', 'tools/b.pl'])]) :-
    faults_of([ file('tools/a.pl', [], [import('tools/b.pl', all)]),
                file('tools/b.pl', [], [import('tools/a.pl', all)])
              ],
              Faults).

test(a_cycle_of_folders, Faults == [folder_cycle(['system/x', 'system/y'])]) :-
    faults_of([ file('system/x/a.pl', [], [import('system/y/b.pl', all)]),
                file('system/y/b.pl', [], [import('system/x/c.pl', all)]),
                file('system/x/c.pl', [], [])
              ],
              Faults).

test(a_folder_with_no_place, Faults == [unknown_folder('other/a.pl')]) :-
    faults_of([file('other/a.pl', [], [])], Faults).

test(six_loose_files, Faults = [loose_files_in_system(_)]) :-
    findall(file(Path, [], []), ( between(1, 6, Number), format(atom(Path), 'system/f~d.pl', [Number]) ), Files),
    faults_of(Files, Faults).

:- end_tests(layout).
