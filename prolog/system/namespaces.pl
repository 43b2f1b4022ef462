% Which predicate a name means while a program runs. translator/modules.pl gives the flat names.
%
% A module reaches a predicate of another by a bridge: a clause under its own flat name that calls
% the other, and names the module in each meta-argument. An import makes its bridge at once. A
% bridge to what `user` or the system defines is made when it is first called.

:- module(namespaces,
          [ flat_name/4, home_name/3, import_predicate/4, inherit_predicate/3, claim_predicate/4,
            declare_meta/2, meta_modes/3, is_bridge/2, program_module/3, shown_indicator/3
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(checks).
:- use_module(standard).

%!  program_module(?Module, ?File, ?Exports) is nondet.
%
%   The program has loaded Module from File.

:- dynamic(program_module/3).
:- dynamic(bridge/4).                           % Flat, Arity, Target, `imported` or `inherited`
:- dynamic(meta_declaration/3).                 % Flat, Arity, Modes

%!  flat_name(+Module, +Name, +Arity, -Flat) is det.
%
%   Flat is the name that Name/Arity has in a program's Module.

flat_name(Module, Name, Arity, Flat) :-
    (   Module == user
    ->  Flat = Name
    ;   is_core_predicate(Name, Arity)
    ->  Flat = Name
    ;   '$concat'([Module, :, Name], Flat)
    ).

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

%!  import_predicate(+Module, +Name, +Arity, +Target) is det.
%
%   Makes Name/Arity in Module mean the predicate with the flat name Target. What Module itself
%   defines under that name stays.

import_predicate(Module, Name, Arity, Target) :-
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Kind, IsSystem, _),
    (   home_name(Target, Arity, Flat)
    ->  true
    ;   (   Kind == undefined
        ;   IsSystem == true,
            \+ is_standard(Flat, Arity)
        ;   is_bridge(Flat, Arity)
        )
    ->  make_bridge(Module, Flat, Arity, Target, imported)
    ;   true
    ).

%!  inherit_predicate(+Module, +Name, +Arity) is semidet.
%
%   Bridges Name/Arity, which a program's Module does not define, to the predicate of the library
%   module of that name, or else to that of `user`. Fails if there is none.

inherit_predicate(Module, Name, Arity) :-
    Module \== user,
    (   \+ program_module(Module, _, _),
        '$module'(Module, Path, _),
        is_library_path(Path),
        system_name(Module, Name, Target)
    ;   Target = Name
    ),
    '$predicate'(Target, Arity, Kind, _, _),
    Kind \== undefined,
    !,
    flat_name(Module, Name, Arity, Flat),
    make_bridge(Module, Flat, Arity, Target, inherited).

is_library_path(Path) :-
    (   '$find'(Path, 'library/', 0, 0)
    ->  true
    ;   '$find'(Path, 'system/builtins/', 0, 0)
    ).

make_bridge(Module, Flat, Arity, Target, Reason) :-
    length(Arguments, Arity),
    Head =.. [Flat|Arguments],
    (   meta_modes(Target, Arity, Modes)
    ->  qualifying_goals(Modes, Arguments, Module, Passed, Body, Call)
    ;   Passed = Arguments,
        Body = Call
    ),
    Call =.. [Target|Passed],
    remove_definition(Flat, Arity),
    '$assert'(Head, Body, false, static, _),
    assertz(bridge(Flat, Arity, Target, Reason)).

remove_definition(Flat, Arity) :-
    '$declare'(Flat, Arity, undefined),
    retractall(bridge(Flat, Arity, _, _)).

qualifying_goals([], [], _, [], Call, Call).
qualifying_goals([Mode|Modes], [Argument|Arguments], Module, [Passed|Others], Body, Call) :-
    (   is_module_sensitive(Mode)
    ->  Body = ('$qualified'(Module, Argument, Passed), Rest)
    ;   Passed = Argument,
        Body = Rest
    ),
    qualifying_goals(Modes, Arguments, Module, Others, Rest, Call).

is_module_sensitive(Mode) :-
    (   integer(Mode)
    ->  true
    ;   memberchk(Mode, [:, ^, //])
    ).

'$qualified'(Module, Term, Qualified) :-
    unqualified(Term, Module, Inner, Plain),
    Qualified = Inner:Plain.

%!  declare_meta(+Module, +Declaration) is det.
%
%   Records a meta_predicate declaration, such as maplist(2, ?, ?).

declare_meta(Module, Declaration) :-
    Declaration =.. [Name|Modes],
    length(Modes, Arity),
    flat_name(Module, Name, Arity, Flat),
    retractall(meta_declaration(Flat, Arity, _)),
    assertz(meta_declaration(Flat, Arity, Modes)).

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

%!  claim_predicate(+Module, +Indicator, +Culprit, -Flat) is det.
%
%   Module is about to define Indicator, whose flat name is Flat. A bridge or a system predicate of
%   that name gives way, unless it is in the standard.

claim_predicate(Module, Name/Arity, Culprit, Flat) :-
    (   is_standard(Name, Arity)
    ->  raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
    ;   flat_name(Module, Name, Arity, Flat),
        '$predicate'(Flat, Arity, Kind, IsSystem, _),
        (   Kind == static,
            (   IsSystem == true
            ;   is_bridge(Flat, Arity)
            )
        ->  (   is_core_predicate(Flat, Arity)
            ->  raise(permission_error(modify, static_procedure, Name/Arity), Culprit)
            ;   remove_definition(Flat, Arity)
            )
        ;   true
        )
    ).

%!  shown_indicator(+Flat, +Arity, -Indicator) is det.
%
%   Indicator is Name/Arity or Module:Name/Arity, as an error names the predicate.

shown_indicator(Flat, Arity, Indicator) :-
    source_goal(Flat, Module, Name),
    (   Module == user
    ->  Indicator = Name/Arity
    ;   Indicator = Module:Name/Arity
    ).
