% Modules by renaming, so that the kernel has one flat table of predicates.
%
%     foo          is foo in the module `user`
%     'm:foo'      is foo as a program's module m sees it: its own, or a bridge to another's
%     '$m:foo'     is foo in the system's module m; linker.pl resolves every call to it
%
% The predicates of the core, and all whose names begin with `$`, keep their names everywhere.

:- module(modules, [flat_goal/3, system_name/3, unqualified/4, clause_parts/5, flat_body/3, source_goal/3]).

:- use_module(hornstrap(base/apply)).
:- use_module(core).

%!  flat_goal(+Module, +Goal, -Flat) is det.
%
%   Flat is the callable term Goal under the name that it has in a program's Module.

flat_goal(Module, Goal, Flat) :-
    (   Module == user
    ->  Flat = Goal
    ;   Goal =.. [Name|Arguments],
        length(Arguments, Arity),
        \+ is_core_predicate(Name, Arity)
    ->  atom_concat(Module, :, Prefix),
        atom_concat(Prefix, Name, Renamed),
        Flat =.. [Renamed|Arguments]
    ;   Flat = Goal
    ).

%!  system_name(+Module, +Name, -Flat) is det.
%
%   Flat is the name of the predicate Name in the system's Module.

system_name(Module, Name, Flat) :-
    atom_concat($, Module, Marked),
    atom_concat(Marked, :, Prefix),
    atom_concat(Prefix, Name, Flat).

%!  source_goal(+Flat, -Module, -Goal) is det.
%
%   The inverse of flat_goal/3 and system_name/3, by the look of the name.

source_goal(Flat, Module, Goal) :-
    Flat =.. [Renamed|Arguments],
    (   sub_atom(Renamed, Before, 1, After, :),
        sub_atom(Renamed, 0, Before, _, Prefix),
        After > 0,
        (   atom_concat($, Module, Prefix)
        ->  true
        ;   Module = Prefix
        ),
        Module @>= 'A'
    ->  sub_atom(Renamed, _, After, 0, Name),
        Goal =.. [Name|Arguments]
    ;   Module = user,
        Goal = Flat
    ).

%!  unqualified(+Term, +Module0, -Module, -Plain) is det.
%
%   Plain is Term without its module qualifiers. Module is the innermost of them, or Module0.

unqualified(Term, Module0, Module, Plain) :-
    (   compound(Term),
        Term = Module1:Inner,
        atom(Module1)
    ->  innermost(Inner, Module1, 1, Module, Plain)
    ;   Module = Module0,
        Plain = Term
    ).

% Only a cyclic term has this many qualifiers.
innermost(Term, Module0, Depth, Module, Plain) :-
    (   compound(Term),
        Term = Module1:Inner,
        atom(Module1)
    ->  (   Depth < 10000
        ->  Deeper is Depth + 1,
            innermost(Inner, Module1, Deeper, Module, Plain)
        ;   throw(error(representation_error(acyclic_term), _))
        )
    ;   Module = Module0,
        Plain = Term
    ).

%!  clause_parts(+Clause, +Module, -HeadModule, -Head, -Body) is det.
%
%   Clause, read in Module, defines Head in HeadModule by the flat goal Body.

clause_parts(Clause, Module0, HeadModule, Head, Body) :-
    unqualified(Clause, Module0, Module, Plain),
    (   compound(Plain),
        Plain = (Qualified :- Source)
    ->  unqualified(Qualified, Module, HeadModule, Head),
        flat_body(Module, Source, Body)
    ;   HeadModule = Module,
        Head = Plain,
        Body = true
    ).

%!  flat_body(+Module, +Body, -Flat) is det.
%
%   Flat is Body with each goal under its name in a program's Module. What is not callable stays.

flat_body(Module, Body, Flat) :-
    (   Module == user
    ->  Flat = Body
    ;   var(Body)
    ->  Flat = call(Module:Body)
    ;   \+ callable(Body)
    ->  Flat = Body
    ;   control_construct(Body, Parts, Flat, FlatParts)
    ->  maplist(flat_body(Module), Parts, FlatParts)
    ;   Body = _:_
    ->  Flat = Body
    ;   Body =.. [call, Closure|Extra]
    ->  Flat =.. [call, Module:Closure|Extra]
    ;   flat_goal(Module, Body, Flat)
    ).
