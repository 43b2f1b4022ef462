% What the hooks make of each predicate, by its flat name: the program's, the library's, or a hook's.

:- module(program_predicates,
          [ predicate_kind/3, is_program_predicate/2, is_hidden_name/1, is_claimed/2, hooked_control/5, bridge_early/2,
            closure_modes/4
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(extension_files).
:- use_module(roles).

%!  predicate_kind(+Name, +Arity, -Kind) is det.
%
%   A goal of the program with this name is rewritten by control(Hook, Module, Own), where Own is its name as
%   written in Module; is solved by the clauses of program(Home); or else goes to the `library`.

predicate_kind(Name, Arity, Kind) :-
    (   hooked_control(Name, Arity, Hook, Module, Own)
    ->  Kind = control(Hook, Module, Own)
    ;   '$predicate'(Name, Arity, Defined, IsSystem, _),
        ( IsSystem == true ; Defined == primitive )
    ->  Kind = library
    ;   is_program_predicate(Name, Arity)
    ->  Kind = program(Name)
    ;   bridge_early(Name, Arity),
        home_name(Name, Arity, Home),
        is_program_predicate(Home, Arity),
        \+ meta_modes(Home, Arity, _)
    ->  Kind = program(Home)
    ;   Kind = library
    ).

%!  is_program_predicate(+Name, +Arity) is semidet.
%
%   The predicate with this flat name is defined by the user's program, and not by the system or an
%   extension.

is_program_predicate(Name, Arity) :-
    '$predicate'(Name, Arity, Kind, false, _),
    Kind \== undefined,
    Kind \== primitive,
    \+ is_hidden_name(Name),
    \+ is_bridge(Name, Arity),
    \+ ( '$find'(Name, :, 0, Length),
         '$sub_atom'(Name, 0, Length, Module),
         extension_module(Module, _)
       ).

%!  is_hidden_name(+Name) is semidet.
%
%   Only the system writes a goal with this name.

is_hidden_name(Name) :-
    '$sub_atom'(Name, 0, 1, $).

%!  is_claimed(+Name, +Arity) is semidet.
%
%   Even the library's call of this predicate is a goal of the program.

is_claimed(Name, Arity) :-
    '$predicate'(Name, Arity, _, false, _),
    (   is_program_predicate(Name, Arity)
    ->  true
    ;   hooked_control(Name, Arity, _, _, _)
    ).

%!  hooked_control(+Flat, +Arity, -Hook, -Module, -Name) is semidet.
%
%   Flat is the control construct Name as Module writes it, and Hook is hook(Role, Extension, Closure).

hooked_control(Flat, Arity, hook(control(Name/Arity), Extension, Closure), Module, Name) :-
    \+ \+ hook(control(_), _, _),
    \+ is_hidden_name(Flat),
    source_goal(Flat, Module, Name),
    hook(control(Name/Arity), Extension, Closure),
    !.

%!  bridge_early(+Flat, +Arity) is det.
%
%   Makes a module's bridge to a predicate that it inherits, which otherwise waits for the first call.

bridge_early(Flat, Arity) :-
    (   '$predicate'(Flat, Arity, undefined, _, _),
        source_goal(Flat, Module, Name),
        flat_name(Module, Name, Arity, Flat),
        inherit_predicate(Module, Name, Arity)
    ->  true
    ;   true
    ).

%!  closure_modes(+Flat, +Arity, -Module, -Modes) is semidet.
%
%   The library's predicate Flat calls those of its arguments that Modes marks, as goals of Module. The
%   tracer is given a query in the top level's wrapper, which has no declaration.

closure_modes('$query', 4, user, [0, ?, ?, ?]) :-
    !.
closure_modes(Flat, Arity, Module, Modes) :-
    \+ '$predicate'(Flat, Arity, primitive, _, _),
    bridge_early(Flat, Arity),
    meta_modes(Flat, Arity, Modes),
    home_name(Flat, Arity, Home),
    \+ is_program_predicate(Home, Arity),
    source_goal(Flat, Owner, _),
    (   is_hidden_name(Flat)
    ->  Module = user
    ;   Module = Owner
    ).
