% Several things, named in one sentence.

:- module(enumerations, [listed//2]).

%!  listed(+Parts, +Conjunction)// is det.
%
%   The Parts as in `a, b or c`.

listed([Part|Parts], Conjunction) -->
    [Part],
    (   { Parts == [] }
    ->  []
    ;   { Parts = [Last] }
    ->  [' ', Conjunction, ' ', Last]
    ;   [', '],
        listed(Parts, Conjunction)
    ).
