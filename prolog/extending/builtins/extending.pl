% Extending the language. docs/extending.md is the guide.

:- module(extending, [use_extension/1, current_extension/1, extension_hook/2, program_goal/1, program_clause/2, branch_state/2]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(extending/call_hooks)).
:- use_module(hornstrap(extending/extension_files)).
:- use_module(hornstrap(extending/program_predicates)).

:- meta_predicate
    extension_hook(+, :).

%!  use_extension(+Name) is det.
%
%   Loads a shipped extension, or the file Name, as `--with` does. It applies to all that is read and
%   to each query that begins afterwards.

use_extension(Name) :-
    load_extension(Name, '').

%!  current_extension(?Name) is nondet.
%
%   The extension Name is loaded.

current_extension(Name) :-
    loaded_extension(Name).

%!  extension_hook(+Role, :Closure) is det.
%
%   Closure plays Role: `term_expansion`, `goal_expansion`, `scanner`, `tokens`, `recovery`, `grammar`,
%   `variable_name`, `clause_end`, `writer`, writer(Name/Arity), function(Name/Arity),
%   unification(Name/Arity), control(Name/Arity), `selection`, `clause_order`,
%   `search`, `prune`, `engine`, `call`, `interpreter`, `observer` or `port_observer`.

extension_hook(Role, Closure) :-
    declare_hook(Role, user, Closure).

%!  branch_state(+Extension, ?State) is semidet.
%
%   The `call` hook of Extension has carried State to this point of the search. At first it is `start`.

branch_state(Extension, State) :-
    need(atom, Extension, branch_state/2),
    extension_state(Extension, State).

%!  program_goal(?Goal) is nondet.
%
%   Goal calls a predicate of the user's program, and not one of the system or of an extension. Goal is
%   as hooks get it: p/1 in the module m has the name 'm:p'.

program_goal(Goal) :-
    (   var(Goal)
    ->  '$predicates'(Indicators),
        member(Name/Arity, Indicators),
        is_program_predicate(Name, Arity),
        functor(Goal, Name, Arity)
    ;   callable(Goal),
        functor(Goal, Name, Arity),
        is_program_predicate(Name, Arity)
    ).

%!  program_clause(+Head, -Body) is nondet.
%
%   The user's program has the clause Head :- Body, whether it is static or dynamic. Each goal of Body is
%   named as for program_goal/1, by the predicate that it ends up calling.

program_clause(Head, Body) :-
    need(callable, Head, program_clause/2),
    program_goal(Head),
    '$clause'(Head, Stored, _),
    home_body(Stored, Body).

home_body(Stored, Body) :-
    (   var(Stored)
    ->  Body = call(Stored)
    ;   Stored == true
    ->  Body = true
    ;   control_construct(Stored, Parts, Like, HomeParts)
    ->  maplist(home_body, Parts, HomeParts),
        Body = Like
    ;   Stored =.. [Flat|Arguments],
        atom(Flat),
        length(Arguments, Arity),
        bridge_early(Flat, Arity),
        \+ meta_modes(Flat, Arity, _)
    ->  home_name(Flat, Arity, Home),
        Body =.. [Home|Arguments]
    ;   Body = Stored
    ).
