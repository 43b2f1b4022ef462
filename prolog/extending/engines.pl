% The `engine` hook, which solves the calls of the program's predicates in its own way.

:- module(engines, [engine_reply/2]).

:- use_module(roles).

%!  engine_reply(+Request, -Reply) is det.
%
%   Reply is the engine's to Request, and is one of those that docs/roles.md lists.

engine_reply(Request, Reply) :-
    once(hook(engine, Extension, Hook)),
    run_hook(engine, Extension, call(Hook, Request, Found)),
    (   nonvar(Found),
        is_reply(Found)
    ->  Reply = Found
    ;   hook_fault(engine, Extension, gave(Found))
    ).

is_reply(no).
is_reply(working(_)).
is_reply(pass).
is_reply(exception(_)).
is_reply(answer(_)).
is_reply(answer(_, _)).
