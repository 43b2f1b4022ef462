% Goals and closures that name their module. call/N adds its arguments to the term Module:Closure,
% so that it calls :/3, :/4 and so on.

:- module(qualified,
          [(:)/2, (:)/3, (:)/4, (:)/5, (:)/6, (:)/7, (:)/8, (:)/9, strip_module/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/namespaces)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate(strip_module(:, -, -)).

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
    need(atom, Module, (:)/2),
    need(callable, Goal, (:)/2),
    flat_body(Module, Goal, Flat),
    call(Flat).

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

flat_closure(Module, Closure, Extra, Flat) :-
    (   atom(Module),
        callable(Closure)
    ->  '$functor'(Closure, Name, Given),
        Arity is Given + Extra,
        (   Name == (:)
        ->  Flat = Closure
        ;   Name == call,
            Given > 0
        ->  '$arg'(1, Closure, Inner),
            '$replace_arg'(1, Closure, Module:Inner, Flat)
        ;   flat_name(Module, Name, Arity, Renamed),
            '$new_term'(Renamed, Given, Flat),
            same_arguments(Given, Closure, Flat)
        )
    ;   need(atom, Module, (:)/2),
        need(callable, Closure, (:)/2)
    ).

same_arguments(Index, From, To) :-
    (   Index =:= 0
    ->  true
    ;   '$arg'(Index, From, Argument),
        '$arg'(Index, To, Argument),
        Before is Index - 1,
        same_arguments(Before, From, To)
    ).
