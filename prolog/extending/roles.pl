% The hooks that extensions have declared. docs/roles.md says what each role means.

:- module(roles, [hook/3, add_hook/3, run_hook/3, try_hook/3, hook_fault/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate
    try_hook(+, +, 0),
    run_hook(+, +, 0).

%!  hook(?Role, ?Extension, ?Closure) is nondet.
%
%   Extension plays Role by Closure. Hooks come in the order in which they were declared.

:- dynamic(hook/3).

%!  hook_added(+Role) is det.
%
%   Each clause is run after a hook has been added, and the hook is withdrawn if one throws.

:- multifile(hook_added/1).

% role(Role, Kind, Players): Players says whether `one` extension or `many` may play it.
role(term_expansion, syntax, many).
role(goal_expansion, syntax, many).
role(scanner, syntax, many).
role(tokens, syntax, many).
role(recovery, syntax, many).
role(grammar, syntax, many).
role(variable_name, syntax, one).
role(clause_end, syntax, one).
role(writer, syntax, many).
role(writer(_), syntax, one).
role(function(_), syntax, one).
role(unification(_), semantics, one).
role(control(_), semantics, one).
role(selection, semantics, one).
role(clause_order, semantics, one).
role(search, semantics, one).
role(engine, semantics, one).
role(observer, semantics, many).
role(port_observer, semantics, many).

% An engine does all this itself.
replaced_by_engine(unification(_)).
replaced_by_engine(selection).
replaced_by_engine(clause_order).
replaced_by_engine(search).

%!  add_hook(+Role, +Extension, +Closure) is det.
%
%   Adds a hook, unless its role is taken. One that needs the self-interpreter raises the level to 1.

add_hook(Role, Extension, Closure) :-
    check_role(Role),
    (   hook(Role, Extension, Known),
        Known == Closure
    ->  true
    ;   hook(Taken, Holder, _),
        excludes(Role, Taken)
    ->  throw(error(extension_conflict(Extension, Role, Holder, Taken), _))
    ;   assertz(hook(Role, Extension, Closure)),
        catch(forall(hook_added(Role), true),
              Ball,
              ( retractall(hook(Role, Extension, Closure)),
                throw(Ball)
              ))
    ).

hook_added(Role) :-
    role(Role, semantics, _),
    set_setting(extended, true),
    setting(level, 0),
    set_setting(level, 1).

check_role(Role) :-
    need(callable, Role, extension_hook/2),
    (   \+ role(Role, _, _)
    ->  raise(domain_error(extension_role, Role), extension_hook/2)
    ;   arg_of(Role, Indicator)
    ->  need(nonvar, Indicator, extension_hook/2),
        (   Indicator = Name/Arity
        ->  need(atom, Name, extension_hook/2),
            need(natural, Arity, extension_hook/2)
        ;   raise(type_error(predicate_indicator, Indicator), extension_hook/2)
        )
    ;   true
    ).

arg_of(Role, Argument) :-
    Role =.. [_, Argument].

excludes(Role, Role) :-
    role(Role, _, one).
excludes(engine, Role) :-
    replaced_by_engine(Role).
excludes(Role, engine) :-
    replaced_by_engine(Role).

%!  try_hook(+Role, +Extension, +Goal) is nondet.
%
%   Calls the Goal of a hook. An exception from it is passed on with the name of the extension.

try_hook(Role, Extension, Goal) :-
    catch(Goal, Ball, passed_on(Ball, Role, Extension)).

% An interrupt or a limit is not the hook's fault.
passed_on(Ball, Role, Extension) :-
    (   (   memberchk(Ball, ['$aborted', time_limit_exceeded, inference_limit_exceeded])
        ;   subsumes_term(error(resource_error(_), _), Ball)
        )
    ->  throw(Ball)
    ;   hook_fault(Role, Extension, raised(Ball))
    ).

%!  run_hook(+Role, +Extension, +Goal) is det.
%
%   As try_hook/3, for a hook that must succeed.

run_hook(Role, Extension, Goal) :-
    (   try_hook(Role, Extension, Goal)
    ->  true
    ;   hook_fault(Role, Extension, failed)
    ).

%!  hook_fault(+Role, +Extension, +Fault) is det.
%
%   Raises the error for a hook that has `failed`, raised(Ball), or gave(Term) that it must not.

hook_fault(Role, Extension, Fault) :-
    throw(error(extension_error(Extension, Role, Fault), _)).

messages:message(error(extension_error(Extension, Role, Fault), _)) -->
    ['the ~q hook of the extension ~w '-[Role, Extension]],
    fault(Fault).
messages:message(error(extension_conflict(Extension, Role, Holder, Taken), _)) -->
    (   { Role == Taken }
    ->  ['the extensions ~w and ~w both claim the role ~q; use one of them'-[Holder, Extension, Role]]
    ;   ['the extensions ~w (role ~q) and ~w (role ~q) cannot be combined: '-[Holder, Taken, Extension, Role],
         'an engine does its own search and unification'
        ]
    ).

fault(failed) -->
    [failed].
fault(gave(Term)) -->
    ['gave an unusable result: ~W'-[Term, [quoted(true), max_depth(10)]]].
fault(raised(Ball)) -->
    (   { subsumes_term(error(_, _), Ball) },
        ['raised an error: '],
        message(Ball)
    ->  []
    ;   ['threw ~W'-[Ball, [quoted(true), max_depth(10)]]]
    ).
