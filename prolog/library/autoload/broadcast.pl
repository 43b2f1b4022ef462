% Events, which go to whoever has asked to hear them.

:- module(broadcast,
          [listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3, broadcast/1, broadcast_request/1]).

:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    listen(+, :),
    listen(+, +, :),
    unlisten(+, +, :).

:- dynamic(listener/4).                         % Template, Listener, Module, Goal

%!  listen(+Template, :Goal) is det.
%!  listen(+Listener, +Template, :Goal) is det.
%
%   From now on, Goal is called for each event that unifies with Template. Listener is any name for
%   this, and is by default the module of Goal.

listen(Template, Goal) :-
    unqualified(Goal, user, Module, _),
    listen(Module, Template, Goal).

listen(Listener, Template, Qualified) :-
    unqualified(Qualified, user, Module, Goal),
    (   listener(Known, KnownListener, Module, KnownGoal),
        Known-KnownListener-KnownGoal =@= Template-Listener-Goal
    ->  true
    ;   assertz(listener(Template, Listener, Module, Goal))
    ).

%!  unlisten(?Listener) is det.
%!  unlisten(?Listener, ?Template) is det.
%!  unlisten(?Listener, ?Template, :Goal) is det.
%
%   Undoes each listen/3 whose arguments unify with these.

unlisten(Listener) :-
    unlisten(Listener, _).

unlisten(Listener, Template) :-
    retractall(listener(Template, Listener, _, _)).

unlisten(Listener, Template, Qualified) :-
    unqualified(Qualified, user, Module, Goal),
    retractall(listener(Template, Listener, Module, Goal)).

%!  listening(?Listener, ?Template, ?Goal) is nondet.
%
%   A call of listen/3 with these arguments is in force. Goal names its module.

listening(Listener, Template, Module:Goal) :-
    listener(Template, Listener, Module, Goal).

%!  broadcast(+Event) is det.
%!  broadcast_request(+Event) is nondet.
%
%   Call the goals that listen for Event. broadcast/1 runs through all their answers and keeps none,
%   and broadcast_request/1 gives each answer.

broadcast(Event) :-
    forall(broadcast_request(Event), true).

broadcast_request(Event) :-
    listener(Event, _, Module, Goal),
    call(Module:Goal).
