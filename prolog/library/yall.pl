% Lambda expressions: closures that are written in place.
%
% call/N adds its arguments to the lambda's own term, so each form has a predicate for each number of them.

:- module(yall,
          [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
            (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
            (\)/1, (\)/2, (\)/3, (\)/4, (\)/5, (\)/6, (\)/7, (\)/8,
            (^)/3, (^)/4, (^)/5, (^)/6, (^)/7, (^)/8, (^)/9,
            is_lambda/1
          ]).

:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    >>(?, :), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, :), /(?, :, ?), /(?, :, ?, ?), /(?, :, ?, ?, ?),
    /(?, :, ?, ?, ?, ?), /(?, :, ?, ?, ?, ?, ?), /(?, :, ?, ?, ?, ?, ?, ?), /(?, :, ?, ?, ?, ?, ?, ?, ?),
    \(:), \(:, ?), \(:, ?, ?), \(:, ?, ?, ?),
    \(:, ?, ?, ?, ?), \(:, ?, ?, ?, ?, ?), \(:, ?, ?, ?, ?, ?, ?), \(:, ?, ?, ?, ?, ?, ?, ?),
    ^(?, :, ?), ^(?, :, ?, ?), ^(?, :, ?, ?, ?), ^(?, :, ?, ?, ?, ?),
    ^(?, :, ?, ?, ?, ?, ?), ^(?, :, ?, ?, ?, ?, ?, ?), ^(?, :, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Body) is nondet.
%!  >>(+Parameters, :Body, ?A) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  >>(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   The lambda `[X, Y]>>Body` unifies its parameters with the first arguments, and calls Body with the
%   others. It is copied before each call, so a variable that is unbound then is local to the call,
%   unless it occurs in Free in the form `Free/[X, Y]>>Body`.

>>(Parameters, Body) :-
    call_lambda(Parameters, Body, []).

>>(Parameters, Body, A) :-
    call_lambda(Parameters, Body, [A]).

>>(Parameters, Body, A, B) :-
    call_lambda(Parameters, Body, [A, B]).

>>(Parameters, Body, A, B, C) :-
    call_lambda(Parameters, Body, [A, B, C]).

>>(Parameters, Body, A, B, C, D) :-
    call_lambda(Parameters, Body, [A, B, C, D]).

>>(Parameters, Body, A, B, C, D, E) :-
    call_lambda(Parameters, Body, [A, B, C, D, E]).

>>(Parameters, Body, A, B, C, D, E, F) :-
    call_lambda(Parameters, Body, [A, B, C, D, E, F]).

>>(Parameters, Body, A, B, C, D, E, F, G) :-
    call_lambda(Parameters, Body, [A, B, C, D, E, F, G]).

call_lambda(Parameters, Body, Arguments) :-
    '$copy'(Parameters-Body, Own-Goal),
    (   compound(Parameters),
        Parameters = Free/_
    ->  Own = Free/List
    ;   Own = List
    ),
    (   bound_parameters(List, Arguments, Extra, Values)
    ->  List = Values,
        call_with(Extra, Goal)
    ;   must_be(list, List),
        domain_error(lambda_parameters, Parameters>>Body)
    ).

% Values are the first Arguments, one for each parameter. Fails if there are too few.
bound_parameters(Parameters, Arguments, Extra, Values) :-
    (   Parameters == []
    ->  Extra = Arguments,
        Values = []
    ;   nonvar(Parameters),
        Parameters = [_|Later],
        Arguments = [Value|Others],
        Values = [Value|More],
        bound_parameters(Later, Others, Extra, More)
    ).

call_with([], Goal) :-
    call(Goal).
call_with([Argument|Arguments], Closure) :-
    Goal =.. [call, Closure, Argument|Arguments],
    call(Goal).

%!  /(+Free, :Closure) is nondet.
%!  /(+Free, :Closure, ?A) is nondet.
%!  /(+Free, :Closure, ?A, ?B) is nondet.
%!  /(+Free, :Closure, ?A, ?B, ?C) is nondet.
%!  /(+Free, :Closure, ?A, ?B, ?C, ?D) is nondet.
%!  /(+Free, :Closure, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  /(+Free, :Closure, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  /(+Free, :Closure, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   Calls a copy of Closure that shares only the variables of Free.

/(Free, Closure) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy).

/(Free, Closure, A) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A).

/(Free, Closure, A, B) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B).

/(Free, Closure, A, B, C) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B, C).

/(Free, Closure, A, B, C, D) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B, C, D).

/(Free, Closure, A, B, C, D, E) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B, C, D, E).

/(Free, Closure, A, B, C, D, E, F) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B, C, D, E, F).

/(Free, Closure, A, B, C, D, E, F, G) :-
    '$copy'(Free-Closure, Free-Copy),
    call(Copy, A, B, C, D, E, F, G).

%!  \(:Closure) is nondet.
%!  \(:Closure, ?A) is nondet.
%!  \(:Closure, ?A, ?B) is nondet.
%!  \(:Closure, ?A, ?B, ?C) is nondet.
%!  \(:Closure, ?A, ?B, ?C, ?D) is nondet.
%!  \(:Closure, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  \(:Closure, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  \(:Closure, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   Calls a copy of Closure. With ^/3 and its kin, `\X^Y^Body` is a lambda of two parameters.

\(Closure) :-
    '$copy'(Closure, Copy),
    call(Copy).

\(Closure, A) :-
    '$copy'(Closure, Copy),
    call(Copy, A).

\(Closure, A, B) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B).

\(Closure, A, B, C) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B, C).

\(Closure, A, B, C, D) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B, C, D).

\(Closure, A, B, C, D, E) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B, C, D, E).

\(Closure, A, B, C, D, E, F) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B, C, D, E, F).

\(Closure, A, B, C, D, E, F, G) :-
    '$copy'(Closure, Copy),
    call(Copy, A, B, C, D, E, F, G).

%!  ^(?Parameter, :Body, ?A) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B, ?C) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B, ?C, ?D) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B, ?C, ?D, ?E) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet.
%!  ^(?Parameter, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G) is nondet.
%
%   Unifies Parameter with A, and calls Body with the other arguments.

^(A, Body, A) :-
    call(Body).

^(A, Body, A, B) :-
    call(Body, B).

^(A, Body, A, B, C) :-
    call(Body, B, C).

^(A, Body, A, B, C, D) :-
    call(Body, B, C, D).

^(A, Body, A, B, C, D, E) :-
    call(Body, B, C, D, E).

^(A, Body, A, B, C, D, E, F) :-
    call(Body, B, C, D, E, F).

^(A, Body, A, B, C, D, E, F, G) :-
    call(Body, B, C, D, E, F, G).

%!  is_lambda(@Term) is semidet.
%
%   Term is a well-formed `Parameters>>Body`.

is_lambda(Term) :-
    unqualified(Term, user, _, Plain),
    nonvar(Plain),
    Plain = (Parameters>>Body),
    callable(Body),
    (   subsumes_term(_/_, Parameters)
    ->  Parameters = _/List
    ;   Parameters = List
    ),
    is_list(List).
