% How a program writes constraints: the operators, and domains such as 1..3\/7.

:- module(fd_notation,
          [ op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
            op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, [#=, #\=, #<, #>, #=<, #>=, in, ins]),
            op(450, xfx, ..), op(150, fx, #),
            term_intervals/3, domain_term/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(bounds).
:- use_module(domains).

%!  term_intervals(@Term, +Culprit, -Intervals) is det.
%
%   Intervals, which may be empty, are those of a domain as a program writes it, such as 1..3\/7.

term_intervals(Term, Culprit, Intervals) :-
    (   '$acyclic'(Term),
        written_intervals(Term, Culprit, All, [])
    ->  (   All = [_]
        ->  Intervals = All
        ;   merged_intervals(All, Intervals)
        )
    ;   raise(domain_error(clpfd_domain, Term), Culprit)
    ).

written_intervals(Term, Culprit) -->
    (   { var(Term) }
    ->  { raise(instantiation_error, Culprit) }
    ;   { integer(Term) }
    ->  [Term-Term]
    ;   { Term = Low..High }
    ->  { is_bound(Low, inf, Culprit),
          is_bound(High, sup, Culprit)
        },
        (   { bound_less(High, Low) }
        ->  []
        ;   [Low-High]
        )
    ;   { Term = Left \/ Right },
        written_intervals(Left, Culprit),
        written_intervals(Right, Culprit)
    ).

is_bound(Bound, Infinity, Culprit) :-
    (   integer(Bound)
    ->  true
    ;   need(nonvar, Bound, Culprit),
        Bound == Infinity
    ).

%!  domain_term(+Domain, -Term) is det.
%
%   Term is Domain as a program writes it.

domain_term(Domain, Term) :-
    domain_intervals(Domain, [First|Later]),
    interval_term(First, Term0),
    foldl(united_term, Later, Term0, Term).

united_term(Interval, Left, Left \/ Right) :-
    interval_term(Interval, Right).

interval_term(Low-High, Term) :-
    (   Low == High
    ->  Term = Low
    ;   Term = Low..High
    ).
