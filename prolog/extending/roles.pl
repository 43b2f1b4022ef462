% The hooks that extensions have declared. docs/roles.md says what each role means.

:- module(roles, [hook/3, add_hook/3, is_compiled_role/1, is_observing_role/1, run_hook/3, try_hook/3, hook_fault/3]).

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
role(unification(_), compiled, one).
role(control(_), compiled, one).
role(selection, compiled, one).
role(clause_order, compiled, one).
role(search, compiled, one).
role(prune, compiled, many).
role(engine, compiled, one).
role(call, compiled, many).
role(interpreter, query, one).
role(observer, observing, many).
role(port_observer, observing, many).

% An engine does all this itself.
replaced_by_engine(unification(_)).
replaced_by_engine(selection).
replaced_by_engine(clause_order).
replaced_by_engine(search).
replaced_by_engine(prune).
replaced_by_engine(call).

% A wrapped call is solved whole, so its goals cannot be mixed with others.
mixes_goals(selection).
mixes_goals(search).
mixes_goals(prune).

%!  is_compiled_role(+Role) is semidet.
%!  is_observing_role(+Role) is semidet.
%
%   A hook with Role changes how goals are solved, or is given the step events.

is_compiled_role(Role) :-
    role(Role, compiled, _).

is_observing_role(Role) :-
    role(Role, observing, _).

%!  add_hook(+Role, +Extension, +Closure) is det.
%
%   Adds a hook, unless its role is taken. An observer needs the definition, and raises the level to 1.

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
    \+ role(Role, syntax, _),
    set_setting(extended, true),
    is_observing_role(Role),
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
            need(natural, Arity, extension_hook/2),
            check_construct(Role)
        ;   raise(type_error(predicate_indicator, Indicator), extension_hook/2)
        )
    ;   true
    ).

% Every body is made of these, that of a hook too.
check_construct(Role) :-
    (   Role = control(Name/Arity),
        (   memberchk(Name/Arity, [(',')/2, (;)/2, (->)/2, (*->)/2, !/0, true/0])
        ;   memberchk(Name, [call, :])
        )
    ->  throw(error(permission_error(hook, control_construct, Name/Arity),
                    context(extension_hook/2, 'every clause body is read by it; give the new construct a name of its own')))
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
excludes(call, Role) :-
    mixes_goals(Role).
excludes(Role, call) :-
    mixes_goals(Role).

%!  try_hook(+Role, +Extension, +Goal) is nondet.
%
%   Calls the Goal of a hook. An exception from it is passed on with the name of the extension.

try_hook(Role, Extension, Goal) :-
    catch(Goal, Ball, passed_on(Ball, Role, Extension)).

% An interrupt or a limit is not the hook's fault.
passed_on(Ball, Role, Extension) :-
    (   (   memberchk(Ball, ['$aborted', time_limit_exceeded, inference_limit_exceeded])
        ;   subsumes_term(inference_limit_exceeded(_), Ball)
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
%   Raises the error for a hook that has `failed`, raised(Ball), or gave(Term) that it must not. A compiled
%   hook first cuts away all that the query has left, so that the program cannot catch its fault.

hook_fault(Role, Extension, Fault) :-
    (   is_compiled_role(Role),
        context_value(query_base, Base)
    ->  '$cut'(Base)
    ;   true
    ),
    throw(error(extension_error(Extension, Role, Fault), _)).

messages:message(error(extension_error(Extension, Role, Fault), _)) -->
    ['the ~q hook of the extension ~w '-[Role, Extension]],
    fault(Fault).
messages:message(error(extension_conflict(Extension, Role, Holder, Taken), _)) -->
    (   { Role == Taken }
    ->  ['the extensions ~w and ~w both claim the role ~q; use one of them'-[Holder, Extension, Role]]
    ;   ['the extensions ~w (role ~q) and ~w (role ~q) cannot be combined: '-[Holder, Taken, Extension, Role]],
        (   { memberchk(engine, [Role, Taken]) }
        ->  ['an engine does its own search and unification']
        ;   ['a wrapped call is solved whole, in Prolog\'s order']
        )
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
