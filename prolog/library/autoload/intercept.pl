% Signals, which are handled where they are sent, with no unwinding of the stack.

:- module(intercept, [intercept/3, intercept/4, intercept_all/4, send_signal/1, send_silent_signal/1]).

:- use_module(hornstrap(system/settings)).

:- meta_predicate
    intercept(0, ?, 0),
    intercept(0, ?, 1, ?),
    intercept_all(?, 0, ?, -).

%!  intercept(:Goal, ?Ball, :Handler) is nondet.
%!  intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
%
%   Calls Goal. If it sends a signal that unifies with a copy of Ball, the copy of Handler is called, with
%   Argument itself if there is one, and then Goal goes on.

intercept(Goal, Ball, Handler) :-
    intercept(Goal, Ball, without_argument(Handler), _).

without_argument(Handler, _) :-
    call(Handler).

intercept(Goal, Ball, Handler, Argument) :-
    handlers(Outer),
    with_handlers([handler(Ball-Handler, Argument)|Outer], Goal, Outer).

handlers(Handlers) :-
    (   context_value(signal_handlers, Found)
    ->  Handlers = Found
    ;   Handlers = []
    ).

with_handlers(During, Goal, After) :-
    set_context_value(signal_handlers, During),
    call(Goal),
    set_context_value(signal_handlers, After).

%!  intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%
%   Calls Goal. List has a copy of Template for each signal that unifies with Ball.

intercept_all(Template, Goal, Ball, List) :-
    intercept(Goal, Ball, add_last(Template), Tail),
    end_of(Tail, Found, []),
    List = Found.

% The attribute of Tail is Front-End, so that an element is added in constant time.
add_last(Element, Tail) :-
    end_of(Tail, Front, [Element|End]),
    put_attr(Tail, intercept, Front-End).

end_of(Tail, Front, End) :-
    (   get_attr(Tail, intercept, Found)
    ->  Found = Front-End
    ;   Front = End
    ).

%!  send_signal(?Signal) is nondet.
%!  send_silent_signal(?Signal) is nondet.
%
%   Runs the innermost handler for Signal. If there is none, send_signal/1 raises an error.

send_signal(Signal) :-
    send(Signal, throw(error(unintercepted_signal(Signal), _))).

send_silent_signal(Signal) :-
    send(Signal, true).

:- meta_predicate(send(?, 0)).

send(Signal, Otherwise) :-
    handlers(Handlers),
    (   append(_, [handler(Own, Argument)|Outer], Handlers),
        copy_term(Own, Signal-Handler)
    ->  with_handlers(Outer, call(Handler, Argument), Handlers)
    ;   call(Otherwise)
    ).

messages:message(error(unintercepted_signal(Signal), _)) -->
    ['no intercept/3 is there for the signal ', term(Signal)].
