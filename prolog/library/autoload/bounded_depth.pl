% A bound on the depth of a proof. The machines do not count depth, so the program's clauses are interpreted.
%
% Bound is bound(Limit, Key). The deepest level reached must outlive backtracking, and is kept under Key.

:- module(bounded_depth, [call_with_depth_limit/3]).

:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/modules/namespaces)).

:- meta_predicate
    call_with_depth_limit(0, +, -).

:- dynamic(deepest/2).                          % Key, Depth

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%
%   Calls Goal, in which any call that lies deeper than Limit fails. Result is the greatest depth that
%   the search for the answer reached. If the last search reaches the limit and finds no answer, Result
%   is `depth_limit_exceeded`. A call to the system or a library is one level.

call_with_depth_limit(Goal, Limit, Result) :-
    need(natural, Limit, call_with_depth_limit/3),
    '$statistic'(generation, Key),
    setup_call_cleanup(assertz(deepest(Key, 1)),
                       bounded_answer(Goal, bound(Limit, Key), Found),
                       retractall(deepest(Key, _))),
    Result = Found.

bounded_answer(Goal, Bound, Result) :-
    Bound = bound(Limit, Key),
    (   call_det(bounded(Goal, 1, Bound), IsLast),
        once(deepest(Key, Result)),
        (   IsLast == true
        ->  !
        ;   retractall(deepest(Key, _)),
            assertz(deepest(Key, 1))
        )
    ;   deepest(Key, Depth),
        Depth > Limit,
        Result = depth_limit_exceeded
    ).

% As call/1.
bounded(Goal, Depth, Bound) :-
    need(callable, Goal, call/1),
    '$choice'(Barrier),
    solve(Goal, Barrier, Depth, Bound).

solve(true, _, _, _) :-
    !.
solve(!, Barrier, _, _) :-
    !,
    '$cut'(Barrier).
solve((First, Second), Barrier, Depth, Bound) :-
    !,
    solve_part(First, Barrier, Depth, Bound),
    solve_part(Second, Barrier, Depth, Bound).
solve((Either ; Or), Barrier, Depth, Bound) :-
    !,
    disjunction(Either, Or, Barrier, Depth, Bound).
solve((If -> Then), Barrier, Depth, Bound) :-
    !,
    disjunction((If -> Then), fail, Barrier, Depth, Bound).
solve((If *-> Then), Barrier, Depth, Bound) :-
    !,
    disjunction((If *-> Then), fail, Barrier, Depth, Bound).
solve(Module:Goal, _, Depth, Bound) :-
    !,
    need(atom, Module, (:)/2),
    flat_body(Module, Goal, Flat),
    bounded(Flat, Depth, Bound).
solve(Goal, _, Depth, Bound) :-
    '$functor'(Goal, Name, _),
    (   Name == call,
        '$arguments'(Goal, [Closure|Extra])
    ->  extended_goal(Closure, Extra, Called),
        bounded(Called, Depth, Bound)
    ;   reach(Depth, Bound),
        resolve(Goal, Depth, Bound)
    ).

solve_part(Goal, Barrier, Depth, Bound) :-
    need(callable, Goal, call/1),
    solve(Goal, Barrier, Depth, Bound).

disjunction(Either, Or, Barrier, Depth, Bound) :-
    (   nonvar(Either),
        Either = (If -> Then)
    ->  (   bounded(If, Depth, Bound)
        ->  solve_part(Then, Barrier, Depth, Bound)
        ;   solve_part(Or, Barrier, Depth, Bound)
        )
    ;   nonvar(Either),
        Either = (If *-> Then)
    ->  (   bounded(If, Depth, Bound)
        *-> solve_part(Then, Barrier, Depth, Bound)
        ;   solve_part(Or, Barrier, Depth, Bound)
        )
    ;   (   solve_part(Either, Barrier, Depth, Bound)
        ;   solve_part(Or, Barrier, Depth, Bound)
        )
    ).

reach(Depth, bound(Limit, Key)) :-
    (   Depth > 1,
        deepest(Key, Known),
        Known < Depth
    ->  retractall(deepest(Key, _)),
        assertz(deepest(Key, Depth))
    ;   true
    ),
    Depth =< Limit.

% A bridge between modules is no level of its own.
resolve(Goal, Depth, Bound) :-
    '$functor'(Goal, Flat, Arity),
    '$predicate'(Flat, Arity, Kind, IsSystem, _),
    (   Kind == undefined,
        source_goal(Flat, Module, Name),
        inherit_predicate(Module, Name, Arity)
    ->  resolve(Goal, Depth, Bound)
    ;   IsSystem == false,
        ( Kind == static ; Kind == (dynamic) )
    ->  (   is_bridge(Flat, Arity)
        ->  Deeper = Depth
        ;   Deeper is Depth + 1
        ),
        '$choice'(Barrier),
        '$clause'(Goal, Body, _),
        solve_part(Body, Barrier, Deeper, Bound)
    ;   Kind == primitive
    ->  call(Goal)
    ;   Deeper is Depth + 1,
        with_bounded_arguments(Goal, Deeper, Bound, Wrapped),
        call(Wrapped)
    ).

with_bounded_arguments(Goal, Depth, Bound, Wrapped) :-
    Goal =.. [Flat|Arguments],
    length(Arguments, Arity),
    (   meta_modes(Flat, Arity, Modes)
    ->  maplist(bounded_argument(Depth-Bound), Modes, Arguments, Passed),
        Wrapped =.. [Flat|Passed]
    ;   Wrapped = Goal
    ).

bounded_argument(Place, Mode, Argument, Passed) :-
    (   Mode == (^)
    ->  hidden_variables(Argument, Hidden, Goal),
        Passed = Hidden^'$bounded'(Place, Goal)
    ;   Mode == (//)
    ->  Passed = '$bounded_phrase'(Place, Argument)
    ;   integer(Mode),
        Mode =< 4
    ->  Passed = '$bounded'(Place, Argument)
    ;   Passed = Argument
    ).

hidden_variables(Quantified, Hidden, Goal) :-
    unqualified(Quantified, user, Module, Plain),
    (   nonvar(Plain),
        Plain = Term^Inner
    ->  Hidden = [Term|Others],
        hidden_variables(Module:Inner, Others, Goal)
    ;   Hidden = [],
        Goal = Module:Plain
    ).

'$bounded'(Depth-Bound, Goal) :-
    bounded(Goal, Depth, Bound).
'$bounded'(Depth-Bound, Closure, A) :-
    bounded(call(Closure, A), Depth, Bound).
'$bounded'(Depth-Bound, Closure, A, B) :-
    bounded(call(Closure, A, B), Depth, Bound).
'$bounded'(Depth-Bound, Closure, A, B, C) :-
    bounded(call(Closure, A, B, C), Depth, Bound).
'$bounded'(Depth-Bound, Closure, A, B, C, D) :-
    bounded(call(Closure, A, B, C, D), Depth, Bound).

'$bounded_phrase'(Depth-Bound, Body, List0, List) :-
    need(callable, Body, phrase/3),
    rule_body(Body, Before, After, Goal),
    Before-After = List0-List,
    bounded(Goal, Depth, Bound).
