% Relations between integers.

:- module(integers, [between/3, succ/2, plus/3, divmod/4]).

:- use_module(hornstrap(system/checks)).

%!  between(+Low, +High, ?Integer) is nondet.
%
%   Integer is from Low to High, which may be `inf` or `infinite`.

between(Low, High, Integer) :-
    (   integer(Low),
        integer(High),
        var(Integer)
    ->  (   Low < High
        ->  count_up(Low, High, Integer)
        ;   Low =:= High,
            Integer = Low
        )
    ;   integer(Low),
        integer(High),
        integer(Integer)
    ->  Low =< Integer,
        Integer =< High
    ;   need(integer, Low, between/3),
        allow(integer, Integer, between/3),
        (   High \== inf,
            High \== infinite
        ->  need(integer, High, between/3)
        ;   var(Integer)
        ->  count_on(Low, Integer)
        ;   Low =< Integer
        )
    ).

% Low is less than High.
count_up(Low, _, Low).
count_up(Low, High, Integer) :-
    Next is Low + 1,
    (   Next < High
    ->  count_up(Next, High, Integer)
    ;   Integer = Next
    ).

count_on(Low, Low).
count_on(Low, Integer) :-
    Next is Low + 1,
    count_on(Next, Integer).

%!  succ(?Natural, ?Next) is semidet.
%
%   Next is one more than Natural, which is not negative. One of them must be given.

succ(Natural, Next) :-
    (   integer(Natural),
        var(Next),
        Natural >= 0
    ->  Next is Natural + 1
    ;   integer(Next),
        var(Natural),
        Next > 0
    ->  Natural is Next - 1
    ;   allow(natural, Natural, succ/2),
        need(natural, Next, succ/2),
        Next > 0,
        Natural is Next - 1
    ).

%!  plus(?Left, ?Right, ?Sum) is semidet.
%
%   Sum is the sum of the numbers Left and Right. Two of the three must be given.

plus(Left, Right, Sum) :-
    (   number(Left),
        number(Right)
    ->  Sum is Left + Right
    ;   number(Left),
        number(Sum),
        var(Right)
    ->  Right is Sum - Left
    ;   allow(integer, Left, plus/3),
        allow(integer, Sum, plus/3),
        need(number, Right, plus/3),
        need(number, Sum, plus/3),
        Left is Sum - Right
    ).

%!  divmod(+Dividend, +Divisor, ?Quotient, ?Remainder) is semidet.
%
%   Quotient is `Dividend div Divisor`, and Remainder is `Dividend mod Divisor`.

divmod(Dividend, Divisor, Quotient, Remainder) :-
    need(integer, Dividend, divmod/4),
    need(integer, Divisor, divmod/4),
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.
