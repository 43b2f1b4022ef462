% Declarations that put a wrapper around a predicate. The clauses of p/2 then go to its worker: 'p det'/2 or
% 'p transparent'/3.

:- module(wrappers, [det/1, ($)/1, (module_transparent)/1]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/imports)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate
    det(:),
    $(0),
    module_transparent(:).

:- dynamic(wrapped/5).                          % Name, Arity, Module, Kind, Source
:- dynamic(is_retried/1).                       % the height of the choice stack under a checked goal

source_files:unloading(Source) :-
    retractall(wrapped(_, _, _, _, Source)).

%!  det(:Indicators) is det.
%
%   Declares, before their clauses, static predicates that have exactly one answer. It is an error if a call
%   fails, or gives a second answer on backtracking. A choice point alone is no error.

det(Indicators) :-
    wrap_each(det, Indicators, det/1).

%!  $(:Goal) is det.
%
%   Calls Goal, which must have exactly one answer, as det/1 describes.

$(Goal) :-
    '$one_answer'(Goal, Goal, goal).

'$one_answer'(Goal, Subject, Declared) :-
    '$choice'(Height),
    (   call_det(Goal, IsLast),
        (   is_retried(Height)
        ->  retractall(is_retried(Height)),
            throw(error(determinism_error(Subject, det, nondet, Declared), _))
        ;   IsLast == true
        ->  !
        ;   (   true
            ;   assertz(is_retried(Height)),
                fail
            )
        )
    ;   \+ retract(is_retried(Height)),
        throw(error(determinism_error(Subject, det, fail, Declared), _))
    ).

error_messages:formal(determinism_error(Subject, det, Found, _)) -->
    [term(Subject), ' must have exactly one answer, but has '],
    (   { Found == fail }
    ->  [none]
    ;   [more]
    ).

%!  module_transparent(:Indicators) is det.
%
%   Declares, before their clauses, predicates in which the goals that are given to call/1, assertz/1 and other
%   meta-predicates belong to the module of the caller. meta_predicate/1 is the newer and better way.

module_transparent(Indicators) :-
    wrap_each(transparent, Indicators, (module_transparent)/1).

wrap_each(Kind, Indicators, Culprit) :-
    forall(declared(user, Indicators, Culprit, Module, Written),
           ( checked_indicator(Written, Culprit, Indicator),
             wrap(Kind, Module, Indicator)
           )).

wrap(Kind, Module, Name/Arity) :-
    flat_name(Module, Name, Arity, Flat),
    '$predicate'(Flat, Arity, Defined, IsSystem, Count),
    (   (   wrapped(Name, Arity, Module, Kind, _)
        ;   own_meta_modes(Flat, Arity, _)
        ;   Kind-Module == transparent-user
        )
    ->  true
    ;   Defined \== (dynamic),
        ( Count =:= 0 ; IsSystem == true ; is_bridge(Flat, Arity) ),
        current_source(Source)
    ->  functor(Head, Name, Arity),
        worker(Kind, Head, Module, Worker),
        wrapper_body(Kind, Module, Flat, Name/Arity, Worker, Body),
        load_clauses([(Head :- Body)], load(Source, Module, 0, none)),
        functor(Worker, WorkerName, WorkerArity),
        declare_predicates(discontiguous, Module, WorkerName/WorkerArity),
        assertz(wrapped(Name, Arity, Module, Kind, Source)),
        switch_on(wrappers, Module)
    ;   print_message(warning, not_wrapped(Kind, Name/Arity))
    ).

messages:message(not_wrapped(Kind, Indicator)) -->
    [indicator(Indicator), ' is not made ', Kind, ': that must be declared before the clauses of a static predicate'].

worker(Kind, Head, Caller, Worker) :-
    Head =.. [Name|Arguments],
    '$concat'([Name, ' ', Kind], WorkerName),
    (   Kind == det
    ->  Worker =.. [WorkerName|Arguments]
    ;   Worker =.. [WorkerName, Caller|Arguments]
    ).

wrapper_body(det, Module, _, Indicator, Worker, '$one_answer'(Goal, Indicator, property)) :-
    flat_goal(Module, Worker, Goal).
wrapper_body(transparent, Module, Flat, _/Arity, Worker, Worker) :-
    functor(Worker, Name, Count),
    flat_name(Module, Name, Count, FlatWorker),
    declare_transparent(Flat, Arity, FlatWorker).

stored_clauses:kept_under(Flat, Arity, FlatWorker) :-
    once(wrapped(_, _, _, det, _)),
    source_goal(Flat, Module, Name),
    wrapped(Name, Arity, Module, det, _),
    atom_concat(Flat, ' det', FlatWorker).

predicates:further_property(Flat, Arity, Kind) :-
    source_goal(Flat, Module, Name),
    wrapped(Name, Arity, Module, Kind, _).

expanders:clause_rule(wrappers, Qualified, Reader, [Module:(Owner:Worker :- Body)]) :-
    unqualified(Qualified, Reader, Module, Clause),
    (   subsumes_term((_ :- _), Clause)
    ->  Clause = (Written :- Body0)
    ;   Written-Body0 = Clause-true
    ),
    unqualified(Written, Module, Owner, Head),
    callable(Head),
    functor(Head, Name, Arity),
    wrapped(Name, Arity, Owner, Kind, _),
    worker(Kind, Head, Caller, Worker),
    (   Kind == det
    ->  looping_body(Body0, Name/Arity, Body)
    ;   transparent_body(Module, Caller, Body0, Body)
    ).

% The first call's wrapper also checks a last call to the same predicate, which so stays a last call.
looping_body(Body0, Name/Arity, Body) :-
    (   var(Body0)
    ->  Body = Body0
    ;   functor(Body0, Name, Arity)
    ->  worker(det, Body0, _, Body)
    ;   Body0 =.. [Connective, Left0, Right0],
        memberchk(Connective, [',', ;, ->])
    ->  (   Connective == (;)
        ->  looping_body(Left0, Name/Arity, Left)
        ;   Left = Left0
        ),
        looping_body(Right0, Name/Arity, Right),
        Body =.. [Connective, Left, Right]
    ;   Body = Body0
    ).

transparent_body(Module, Caller, Body0, Body) :-
    (   var(Body0)
    ->  Body = call(Caller:Body0)
    ;   control_construct(Body0, Parts0, Body, Parts)
    ->  maplist(transparent_body(Module, Caller), Parts0, Parts)
    ;   Body0 =.. [call, Closure|Extra]
    ->  Body =.. [call, Caller:Closure|Extra]
    ;   callable(Body0),
        functor(Body0, Name, Arity),
        visible_name(Module, Name, Arity, Home),
        ( transparent_worker(Home, Arity, _) ; meta_modes(Home, Arity, _) )
    ->  Body = @(Body0, Caller)
    ;   Body = Body0
    ).
