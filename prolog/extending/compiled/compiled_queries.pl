% A query on the kernel under the hooks, and the ways back into the program from the library.
%
% The context has `query_base` while such a query runs. Without it, a closure that is marked as the program's is
% simply called: it may have outlived its query, in a table or a stored continuation.

:- module(compiled_queries, [by_compiled_hooks/1]).

:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/control/machine_callbacks)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/engines)).
:- use_module(hornstrap(extending/hooked_runs)).
:- use_module(hornstrap(extending/program_predicates)).
:- use_module(hornstrap(extending/roles)).
:- use_module(hornstrap(extending/side_effects)).
:- use_module(entry_points).
:- use_module(goal_plans).
:- use_module(hot_predicates).
:- use_module(short_interpreter).
:- use_module(short_resolvents).

:- dynamic(known_entry/2).                      % a most general goal, its entry point

%!  by_compiled_hooks(+Goal) is nondet.
%
%   As by_hooked_definition/1, on the kernel.

by_compiled_hooks(Goal) :-
    forget_verdicts,
    forget_if_stale,
    '$choice'(Base),
    set_context_value(query_base, Base),
    call(Goal).

forget_if_stale :-
    (   ( has_stale_plans ; setting(drops_callers, true), needs_callers )
    ->  forget_compiled
    ;   true
    ).

forget_compiled :-
    retractall(known_entry(_, _)),
    forget_plans,
    forget_heat.

roles:hook_added(Role) :-
    is_compiled_role(Role),
    forget_compiled.

source_files:unloading(_) :-
    setting(extended, true),
    forget_compiled.

% An extension's own code may use a new control construct.
machine_callbacks:stand_in(Goal, '$program'(Goal)) :-
    context_value(query_base, _),
    functor(Goal, Flat, Arity),
    hooked_control(Flat, Arity, _, _, _).

'$replanned'(Goal) :-
    call(Goal),
    forget_if_stale.

'$on_definition'(Goal) :-
    by_hooked_definition('$program'(Goal)).

'$program'(Goal) :-
    program_call(Goal, []).

'$program'(Closure, A) :-
    program_call(Closure, [A]).

'$program'(Closure, A, B) :-
    program_call(Closure, [A, B]).

'$program'(Closure, A, B, C) :-
    program_call(Closure, [A, B, C]).

'$program'(Closure, A, B, C, D) :-
    program_call(Closure, [A, B, C, D]).

'$program'(Closure, A, B, C, D, E) :-
    program_call(Closure, [A, B, C, D, E]).

'$program'(Closure, A, B, C, D, E, F) :-
    program_call(Closure, [A, B, C, D, E, F]).

'$program'(Closure, A, B, C, D, E, F, G) :-
    program_call(Closure, [A, B, C, D, E, F, G]).

program_call(Closure, Extra) :-
    (   context_value(query_base, _),
        closure_plan(Closure, Extra, Scope)
    ->  (   keeps_resolvent
        ->  solve_resolvent(Scope)
        ;   solve_scope(Scope)
        )
    ;   Call =.. [call, Closure|Extra],
        call(Call)
    ).

'$program_phrase'(Qualified, List, Rest) :-
    unqualified(Qualified, user, Module, Body),
    rule_body(Body, List0, Rest0, Goal),
    List0-Rest0 = List-Rest,
    program_call(Module:Goal, []).

% The `call` hooks have let Goal through.
'$unwrapped'(Goal) :-
    (   \+ context_value(query_base, _)
    ->  call(Goal)
    ;   by_entry_point(Goal)
    ).

by_entry_point(Goal) :-
    (   known_entry(Goal, Known)
    ->  Entry = Known
    ;   functor(Goal, Flat, Arity),
        functor(General, Flat, Arity),
        entry_point(General, Entry),
        assertz(known_entry(General, Entry)),
        General = Goal
    ),
    call(Entry).

'$by_engine'(Goal) :-
    copy_term_nat(Goal, Copy),
    engine_answers(solve(Copy), Goal).

engine_answers(Request, Goal) :-
    engine_reply(Request, Reply),
    replied(Reply, Goal).

replied(working(State), Goal) :-
    engine_answers(resume(State), Goal).
replied(pass, Goal) :-
    by_entry_point(Goal).
replied(exception(Ball), _) :-
    throw(Ball).
replied(answer(Instance), Goal) :-
    Goal = Instance.
replied(answer(Instance, State), Goal) :-
    (   Goal = Instance
    ;   engine_answers(resume(State), Goal)
    ).
