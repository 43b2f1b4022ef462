% The `call` hooks, which wrap each call of the program's predicates. They run beside the program, on its own
% terms, so this one text serves both on the definition and on the kernel.
%
% The context has the ancestors of the goals that are being solved, and the state of each extension.

:- module(call_hooks, [extension_state/2]).

:- use_module(hornstrap(system/settings)).
:- use_module(roles).

'$wrapped'(Goal) :-
    (   context_value(ancestors, Found)
    ->  Ancestors = Found
    ;   Ancestors = []
    ),
    findall(Extension-Hook, hook(call, Extension, Hook), Hooks, []),
    wrapped_by(Hooks, Goal, Ancestors).

wrapped_by([], Goal, Ancestors) :-
    set_context_value(ancestors, [Goal|Ancestors]),
    '$unwrapped'(Goal),
    set_context_value(ancestors, Ancestors).
wrapped_by([Extension-Hook|Hooks], Goal, Ancestors) :-
    extension_state(Extension, State0),
    call(Hook, Goal, Ancestors, '$inner'(Extension, Hooks, Goal, Ancestors), State0, State),
    set_context_value(state(Extension), State).

'$inner'(Extension, Hooks, Goal, Ancestors, State0, State) :-
    set_context_value(state(Extension), State0),
    wrapped_by(Hooks, Goal, Ancestors),
    extension_state(Extension, State).

%!  extension_state(+Extension, ?State) is semidet.
%
%   The `call` hook of Extension has left State on this branch of the search. At first it is `start`.

extension_state(Extension, State) :-
    (   context_value(state(Extension), Found)
    ->  State = Found
    ;   State = start
    ).
