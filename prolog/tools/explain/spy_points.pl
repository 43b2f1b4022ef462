% What is to be traced: everything, or the predicates that have a spy point.

:- module(spy_points,
          [ spy_point/1, is_tracing/0, goal_point/2, is_spied/1, add_spy_point/1, remove_spy_point/1, is_defined/1,
            program_predicate/3
          ]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/program_predicates)).

%!  spy_point(?Point) is nondet.
%
%   Point is Module:Name/Arity, where Arity may be `any`. One in `user` holds in every module.

:- dynamic(spy_point/1).

%!  is_tracing is semidet.
%
%   trace/0 has been called, and notrace/0 not since.

is_tracing :-
    setting(tracing, true).

%!  goal_point(+Goal, -Point) is det.
%
%   Point names the predicate of a Goal of the step events.

goal_point(Goal, Module:Name/Arity) :-
    (   Goal = Module:Plain,
        atom(Module)
    ->  true
    ;   Module = user,
        Plain = Goal
    ),
    functor(Plain, Name, Arity).

%!  is_spied(+Point) is semidet.
%
%   A spy point covers the predicate Point.

is_spied(Point) :-
    spy_point(Spy),
    covers(Spy, Point),
    !.

covers(Where:Name/Count, Module:Name/Arity) :-
    memberchk(Where, [user, Module]),
    memberchk(Count, [any, Arity]).

%!  add_spy_point(+Point) is det.
%
%   Point is a spy point from now on.

add_spy_point(Point) :-
    (   spy_point(Point)
    ->  true
    ;   assertz(spy_point(Point))
    ).

%!  remove_spy_point(+Point) is det.
%
%   No spy point covers Point any more, or is covered by it.

remove_spy_point(Point) :-
    forall(( spy_point(Spy),
             once(( covers(Point, Spy) ; covers(Spy, Point) ))
           ),
           retractall(spy_point(Spy))).

%!  is_defined(+Point) is semidet.
%
%   Point covers a predicate of the program, or a built-in one.

is_defined(Point) :-
    (   program_predicate(_, _, Own),
        covers(Point, Own)
    ;   Point = _:Name/Count,
        between(0, 12, Arity),
        memberchk(Count, [any, Arity]),
        \+ '$predicate'(Name, Arity, undefined, _, _)
    ),
    !.

%!  program_predicate(-Flat, -Arity, -Point) is nondet.
%
%   The program has the predicate Flat/Arity, which Point names.

program_predicate(Flat, Arity, Module:Name/Arity) :-
    '$predicates'(Indicators),
    member(Flat/Arity, Indicators),
    is_program_predicate(Flat, Arity),
    source_goal(Flat, Module, Name).
