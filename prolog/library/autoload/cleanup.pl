% Cleanup goals that are told why they are called.

:- module(cleanup, [setup_call_catcher_cleanup/4, call_cleanup/3]).

:- use_module(hornstrap(system/settings)).

:- meta_predicate
    setup_call_catcher_cleanup(0, 0, ?, 0),
    call_cleanup(0, ?, 0).

%!  setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%!  call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
%
%   As setup_call_cleanup/3, but Cleanup is only called if Catcher unifies with the reason: `exit`, `fail`,
%   `!`, exception(Ball), or external_exception(_) if a later goal has thrown.

call_cleanup(Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_cleanup(Setup, outcome(Goal, Reason), clean_up_for(Reason, Catcher, Cleanup)),
    (   Reason = exception(Ball)
    ->  throw(Ball)
    ;   Reason \== fail
    ).

% While Goal has more answers, Reason is what a cut would find.
outcome(Goal, Reason) :-
    (   catch(call_det(Goal, IsLast), Ball, true),
        (   nonvar(Ball)
        ->  !,
            Reason = exception(Ball)
        ;   IsLast == true
        ->  !,
            Reason = exit
        ;   Reason = !
        )
    ;   Reason = fail
    ).

clean_up_for(Reason, Catcher, Cleanup) :-
    (   (   var(Reason)
        ;   Reason == !,
            context_value(unwinding, true)
        )
    ->  Catcher = external_exception(_)
    ;   Catcher = Reason
    ),
    call(Cleanup).
