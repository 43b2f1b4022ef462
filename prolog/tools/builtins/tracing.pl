% Turning the tracer on and off. tools/explain/tracer.pl is the tracer, and docs/explain.md its manual.

:- module(tracing, [trace/0, notrace/0, spy/1, nospy/1, nospyall/0, nodebug/0, leash/1, debug/0]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(tools/explain/spy_points)).
:- use_module(hornstrap(tools/explain/trace_points)).

%!  trace is det.
%
%   Shows the ports of the program's goals from here on, and in later queries, until notrace/0. At a
%   terminal the tracer waits for a key at each port, and `h` lists the keys.

trace :-
    set_setting(tracing, true),
    renew_guards.

%!  notrace is det.
%
%   Stops tracing. Spy points stay.

notrace :-
    set_setting(tracing, false),
    renew_guards.

%!  spy(+Predicates) is det.
%
%   Starts tracing whenever one of the Predicates is called. That is Name/Arity, Name//Arity, a Name
%   of any arity, any of these after `Module:`, or a list.

spy(Predicates) :-
    spy_points(Predicates, user, spy/1, Points),
    maplist(add_spy_point, Points),
    forall(( member(Point, Points),
             \+ is_defined(Point)
           ),
           announce(warning, nowhere, nothing_to_spy(Point))),
    renew_guards.

%!  nospy(+Predicates) is det.
%
%   Removes the spy points that spy/1 would set.

nospy(Predicates) :-
    spy_points(Predicates, user, nospy/1, Points),
    forall(member(Point, Points), remove_spy_point(Point)),
    renew_guards.

%!  nospyall is det.
%
%   Removes every spy point.

nospyall :-
    retractall(spy_point(_)),
    renew_guards.

%!  debug is det.
%
%   Sets the flag `debug`. From the next query on, a clause keeps its frame during its last call, so that
%   an error shows every call that led to it. A loop then takes memory for each turn.

debug :-
    set_prolog_flag(debug, on).

%!  nodebug is det.
%
%   Undoes debug/0, stops tracing and removes every spy point, so that queries run at full speed again.

nodebug :-
    set_prolog_flag(debug, off),
    notrace,
    nospyall.

%!  leash(+Ports) is det.
%
%   The tracer waits for a key only at Ports: `full`, `none`, or a list of `call`, `exit`, `redo`, `fail`
%   and `exception`. It still shows the others.

leash(Ports) :-
    need(nonvar, Ports, leash/1),
    All = [call, exit, redo, fail, exception],
    (   memberchk(Ports-Chosen, [full-All, none-[]])
    ->  true
    ;   is_list(Ports),
        ground(Ports),
        subtract(Ports, All, [])
    ->  Chosen = Ports
    ;   raise(domain_error(leash_ports, Ports), leash/1)
    ),
    subtract(All, Chosen, Free),
    set_setting(unleashed, Free).

spy_points(Predicates, Module, Culprit, Points) :-
    need(nonvar, Predicates, Culprit),
    (   \+ acyclic_term(Predicates)
    ->  raise(type_error(predicate_indicator, Predicates), Culprit)
    ;   is_list(Predicates)
    ->  maplist(points_in(Module, Culprit), Predicates, Lists),
        append(Lists, Points)
    ;   Predicates = Inner:Others
    ->  need(atom, Inner, Culprit),
        spy_points(Others, Inner, Culprit, Points)
    ;   atom(Predicates)
    ->  Points = [Module:Predicates/any]
    ;   memberchk(Predicates-Added, [(Name/Count)-0, (Name//Count)-2])
    ->  need(atom, Name, Culprit),
        need(natural, Count, Culprit),
        Arity is Count + Added,
        Points = [Module:Name/Arity]
    ;   raise(type_error(predicate_indicator, Predicates), Culprit)
    ).

points_in(Module, Culprit, Predicates, Points) :-
    spy_points(Predicates, Module, Culprit, Points).

messages:message(nothing_to_spy(_:Name/Arity)) -->
    (   { Arity == any }
    ->  [term(Name)]
    ;   [indicator(Name/Arity)]
    ),
    [' is not defined; the spy point will apply if it ever is'].
