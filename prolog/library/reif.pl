% Conditions with a truth value, after Neumerkel and Kral's "Indexing dif/2". A condition is a closure
% that takes one more argument, `true` or `false`. It leaves a choice only if both are possible, so
% programs stay correct on unbound arguments and deterministic on bound ones.
%
%     ?- tfilter(=(a), [a, X], Kept).

:- module(reif,
          [ if_/3, cond_t/3, (=)/3, dif/3, (',')/3, (;)/3, tfilter/3, tpartition/4, memberd_t/3, tmember/2,
            tmember_t/3
          ]).

:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/control/captured_goals)).

:- meta_predicate
    if_(1, 0, 0),
    cond_t(1, 0, ?),
    ','(1, 1, ?),
    ;(1, 1, ?),
    tfilter(2, ?, ?),
    tpartition(2, ?, ?, ?),
    tmember(2, ?),
    tmember_t(2, ?, ?).

%!  if_(:Condition, :Then, :Else) is nondet.
%
%   Then holds where Condition is true, and Else where it is false.

if_(Condition, Then, Else) :-
    call(Condition, Truth),
    (   Truth == true
    ->  call(Then)
    ;   need_false(Truth),
        call(Else)
    ).

need_false(Truth) :-
    (   Truth == false
    ->  true
    ;   need(boolean, Truth, if_/3)
    ).

% In a program that imports this library, the branches of if_/3 are compiled in place.
expanders:goal_rule(reif, if_(Condition, Then, Else), _, Goal) :-
    callable(Condition),
    maplist(is_transparent, [Then, Else]),
    Condition \= _:_,
    extended_goal(Condition, [Truth], Test),
    Goal = (Test, ( Truth == true -> Then ; '$reif:need_false'(Truth), Else )).

% Goal means the same without call/1 around it.
is_transparent(Goal) :-
    (   var(Goal)
    ->  true
    ;   callable(Goal),
        \+ has_cut(Goal)
    ).

%!  cond_t(:Condition, :Then, ?Truth) is nondet.
%
%   Truth is that of Condition, and Then holds if it is true.

cond_t(Condition, Then, Truth) :-
    if_(Condition, ( call(Then), Truth = true ), Truth = false).

%!  =(?X, ?Y, ?Truth) is nondet.
%!  dif(?X, ?Y, ?Truth) is nondet.
%
%   Truth says whether X and Y are the same term, or whether they are different.

=(X, Y, Truth) :-
    (   X == Y
    ->  Truth = true
    ;   atomic(X),
        atomic(Y)
    ->  Truth = false
    ;   X \= Y
    ->  Truth = false
    ;   either(Truth, X, Y)
    ).

either(true, X, X).
either(false, X, Y) :-
    dif(X, Y).

dif(X, Y, Truth) :-
    (   var(Truth)
    ->  =(X, Y, Same),
        opposite(Same, Truth)
    ;   opposite(Truth, Same),
        =(X, Y, Same)
    ).

opposite(true, false).
opposite(false, true).

%!  ','(:First, :Second, ?Truth) is nondet.
%!  ;(:First, :Second, ?Truth) is nondet.
%
%   The conjunction and the disjunction of two conditions.

','(First, Second, Truth) :-
    call(First, Known),
    (   Known == true
    ->  call(Second, Truth)
    ;   need_false(Known),
        Truth = false
    ).

;(First, Second, Truth) :-
    call(First, Known),
    (   Known == true
    ->  Truth = true
    ;   need_false(Known),
        call(Second, Truth)
    ).

%!  tfilter(:Condition, ?List, ?Kept) is nondet.
%!  tpartition(:Condition, ?List, ?Kept, ?Others) is nondet.
%
%   Kept has the elements of List for which call(Condition, Element) is true, and Others the rest.

tfilter(Condition, List, Kept) :-
    divided(List, Condition, Kept, _).

tpartition(Condition, List, Kept, Others) :-
    divided(List, Condition, Kept, Others).

divided([], _, [], []).
divided([Element|Elements], Condition, Kept0, Others0) :-
    call(Condition, Element, Truth),
    (   Truth == true
    ->  Kept0 = [Element|Kept],
        Others0 = Others
    ;   need_false(Truth),
        Kept0 = Kept,
        Others0 = [Element|Others]
    ),
    divided(Elements, Condition, Kept, Others).

%!  memberd_t(?Element, ?List, ?Truth) is nondet.
%
%   Truth says whether Element is in List.

memberd_t(Element, List, Truth) :-
    some(List, =(Element), Truth).

%!  tmember(:Condition, ?List) is nondet.
%!  tmember_t(:Condition, ?List, ?Truth) is nondet.
%
%   Condition is true of an element of List, or Truth says whether it is.

tmember(Condition, List) :-
    some(List, Condition, true).

tmember_t(Condition, List, Truth) :-
    some(List, Condition, Truth).

:- meta_predicate(some(?, 2, ?)).

some([], _, false).
some([Element|Elements], Condition, Truth) :-
    call(Condition, Element, Known),
    (   Known == true
    ->  Truth = true
    ;   need_false(Known),
        some(Elements, Condition, Truth)
    ).
