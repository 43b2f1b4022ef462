% The predicates that other systems run on several threads. Here their goals run one after another.

:- module(thread,
          [ concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4, concurrent_forall/2,
            concurrent_forall/3, concurrent_and/2, concurrent_and/3, concurrent/3, first_solution/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    concurrent_maplist(1, +),
    concurrent_maplist(2, ?, ?),
    concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0),
    concurrent_forall(0, 0, +),
    concurrent_and(0, 0),
    concurrent_and(0, 0, +),
    concurrent(+, :, +),
    first_solution(-, :, +).

%!  concurrent_maplist(:Goal, +List) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%!  concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%
%   As maplist/2..4, but each call of Goal gives only its first answer.

concurrent_maplist(Goal, List) :-
    once(maplist(call_once(Goal), List)).

concurrent_maplist(Goal, List1, List2) :-
    once(maplist(call_once(Goal), List1, List2)).

concurrent_maplist(Goal, List1, List2, List3) :-
    once(maplist(call_once(Goal), List1, List2, List3)).

call_once(Goal, A) :-
    once(call(Goal, A)).

call_once(Goal, A, B) :-
    once(call(Goal, A, B)).

call_once(Goal, A, B, C) :-
    once(call(Goal, A, B, C)).

%!  concurrent_forall(:Generator, :Test) is semidet.
%!  concurrent_forall(:Generator, :Test, +Options) is semidet.
%!  concurrent_and(:Generator, :Test) is nondet.
%!  concurrent_and(:Generator, :Test, +Options) is nondet.
%
%   As forall/2, and as a conjunction. Options are about threads, and have no effect.

concurrent_forall(Generator, Test) :-
    forall(Generator, Test).

concurrent_forall(Generator, Test, _) :-
    forall(Generator, Test).

concurrent_and(Generator, Test) :-
    call(Generator),
    call(Test).

concurrent_and(Generator, Test, _) :-
    concurrent_and(Generator, Test).

%!  concurrent(+Threads, :Goals, +Options) is semidet.
%
%   Calls each of Goals once.

concurrent(_, Qualified, _) :-
    unqualified(Qualified, user, Module, Goals),
    need(list, Goals, concurrent/3),
    maplist(call_in(Module), Goals).

call_in(Module, Goal) :-
    once(Module:Goal).

%!  first_solution(-Template, :Goals, +Options) is semidet.
%
%   Template is as the first of Goals leaves it. The options on_fail(continue) and on_error(continue) go on
%   to the next goal. A goal that never ends keeps the others from their turn.

first_solution(Template, Qualified, Options) :-
    unqualified(Qualified, user, Module, Goals),
    need(list, Goals, first_solution/3),
    findall(Template, first_of(Goals, Module, Options), [Template]).

first_of([Goal|Goals], Module, Options) :-
    (   catch(Module:Goal, error(Formal, Context), true)
    ->  (   var(Formal)
        ->  true
        ;   option(on_error(continue), Options)
        ->  first_of(Goals, Module, Options)
        ;   throw(error(Formal, Context))
        )
    ;   option(on_fail(continue), Options),
        first_of(Goals, Module, Options)
    ).
