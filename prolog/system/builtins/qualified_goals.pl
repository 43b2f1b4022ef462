% Goals and closures that name their module. call/N adds its arguments to the term Module:Closure,
% so that it calls :/3, :/4 and so on.

:- module(qualified_goals,
          [(:)/2, (:)/3, (:)/4, (:)/5, (:)/6, (:)/7, (:)/8, (:)/9, strip_module/3]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate(strip_module(:, -, -)).

:- dynamic(known_closure/4).                    % Closure, Module, how many arguments it lacks, Flat

%!  :(+Module, +Goal) is nondet.
%!  :(+Module, +Closure, ?A) is nondet.
%!  :(+Module, +Closure, ?A, ?B) is nondet.
%!  :(+Module, +Closure, ?A, ?B, ?C) is nondet.
%!  :(+Module, +Closure, ?A, ?B, ?C, ?D) is nondet.
%!  :(+Module, +Closure, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  :(+Module, +Closure, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  :(+Module, +Closure, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   Calls Goal, or Closure with more arguments, as Module sees it.

Module:Goal :-
    (   atom(Module),
        callable(Goal)
    ->  (   Goal = _:_
        ->  requalified(Module, Goal, Flat)
        ;   Module == user
        ->  Flat = Goal
        ;   flat_goals(Goal, Module, Flat)
        ),
        call(Flat)
    ;   need(atom, Module, (:)/2),
        need(callable, Goal, (:)/2)
    ).

:(Module, Closure, A) :-
    flat_closure(Module, Closure, 1, Flat),
    call(Flat, A).

:(Module, Closure, A, B) :-
    flat_closure(Module, Closure, 2, Flat),
    call(Flat, A, B).

:(Module, Closure, A, B, C) :-
    flat_closure(Module, Closure, 3, Flat),
    call(Flat, A, B, C).

:(Module, Closure, A, B, C, D) :-
    flat_closure(Module, Closure, 4, Flat),
    call(Flat, A, B, C, D).

:(Module, Closure, A, B, C, D, E) :-
    flat_closure(Module, Closure, 5, Flat),
    call(Flat, A, B, C, D, E).

:(Module, Closure, A, B, C, D, E, F) :-
    flat_closure(Module, Closure, 6, Flat),
    call(Flat, A, B, C, D, E, F).

:(Module, Closure, A, B, C, D, E, F, G) :-
    flat_closure(Module, Closure, 7, Flat),
    call(Flat, A, B, C, D, E, F, G).

%!  strip_module(:Term, -Module, -Plain) is det.
%
%   Plain is Term without its module qualifiers. Module is the innermost of them, or the caller's.

strip_module(Term, Module, Plain) :-
    unqualified(Term, user, Innermost, Rest),
    Module-Plain = Innermost-Rest.

% As flat_body/3, which is portable and too slow for goals that are built while a program runs.
flat_goals(Goal, Module, Flat) :-
    (   var(Goal)
    ->  Flat = call(Module:Goal)
    ;   Goal = (First, Second)
    ->  Flat = (Left, Right),
        flat_goals(First, Module, Left),
        flat_goals(Second, Module, Right)
    ;   known_closure(Goal, Module, 0, Known)
    ->  Flat = Known
    ;   control_construct(Goal, Parts, Flat, FlatParts)
    ->  flat_parts(Parts, Module, FlatParts)
    ;   callable(Goal)
    ->  new_closure(Module, Goal, 0, Flat)
    ;   Flat = Goal
    ).

flat_parts([], _, []).
flat_parts([Part|Parts], Module, [Flat|Flats]) :-
    flat_goals(Part, Module, Flat),
    flat_parts(Parts, Module, Flats).

'$flat_closure'(Module, Closure, Extra, Flat) :-
    (   callable(Closure)
    ->  flat_closure(Module, Closure, Extra, Flat)
    ;   Flat = Module:Closure
    ).

flat_closure(Module, Closure, Extra, Flat) :-
    (   atom(Module),
        callable(Closure)
    ->  (   Closure = _:_
        ->  requalified(Module, Closure, Flat)
        ;   Module == user
        ->  Flat = Closure
        ;   known_closure(Closure, Module, Extra, Known)
        ->  Flat = Known
        ;   new_closure(Module, Closure, Extra, Flat)
        )
    ;   need(atom, Module, (:)/2),
        need(callable, Closure, (:)/2)
    ).

% Only the innermost qualifier counts, and a cycle of them is an error.
requalified(Outer, Qualified, Flat) :-
    unqualified(Qualified, Outer, Module, Plain),
    (   nonvar(Plain),
        Plain = _:_
    ->  Flat = Plain
    ;   Flat = Module:Plain
    ).

% Remembers the renaming as a fact on the most general closure, so that one unification repeats it.
new_closure(Module, Closure, Extra, Flat) :-
    functor(Closure, Name, Given),
    functor(General, Name, Given),
    General =.. [_|Arguments],
    (   Name == (:)
    ->  Renamed = General
    ;   Name == call,
        Arguments = [Inner|Others]
    ->  Renamed =.. [call, Module:Inner|Others]
    ;   Name == call,
        Extra > 0
    ->  Renamed = :(Module)
    ;   Arity is Given + Extra,
        flat_name(Module, Name, Arity, FlatName),
        Renamed =.. [FlatName|Arguments]
    ),
    assertz(known_closure(General, Module, Extra, Renamed)),
    General-Renamed = Closure-Flat.
