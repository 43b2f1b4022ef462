% Domains: sets of integers that are not empty. A domain is d(Min, Max, Set), in one of two forms.
%
%     narrow    Max - Min is at most 58, and Set is an integer whose bit I stands for Min + I
%     wide      Set is an ascending list of intervals Low-High that do not touch; it may be infinite
%
% Each set has one form, so ==/2 compares domains. An operation whose result is empty fails.

:- module(fd_domains,
          [ interval_domain/3, intervals_domain/2, values_domain/2, domain_intervals/2, domain_values/2,
            domain_size/2, domain_contains/2, domain_without/3, domain_within/4, domain_intersection/3,
            domain_union/3, domain_complement/2, domain_shifted/3, domain_negated/2, bits_domain/3,
            domain_bits/3, domain_symmetric/2, merged_intervals/2
          ]).

:- use_module(bounds).

%!  interval_domain(+Min, +Max, -Domain) is semidet.
%
%   Domain has the integers between two bounds.

interval_domain(Min, Max, d(Min, Max, Set)) :-
    (   integer(Min),
        integer(Max),
        Max - Min =< 58
    ->  Min =< Max,
        Set is (2 << (Max - Min)) - 1
    ;   Min \== sup,
        Max \== inf,
        Set = [Min-Max]
    ).

%!  intervals_domain(+Intervals, -Domain) is semidet.
%
%   Domain has the integers of an ascending list of intervals that do not touch.

intervals_domain(Intervals, d(Min, Max, Set)) :-
    Intervals = [Min-High|Later],
    last_high(Later, High, Max),
    (   integer(Min),
        integer(Max),
        Max - Min =< 58
    ->  intervals_bits(Intervals, Min, 0, Set)
    ;   Set = Intervals
    ).

last_high([], Max, Max).
last_high([_-High|Intervals], _, Max) :-
    last_high(Intervals, High, Max).

intervals_bits([], _, Bits, Bits).
intervals_bits([Low-High|Intervals], Base, Bits0, Bits) :-
    Bits1 is Bits0 \/ (((2 << (High - Low)) - 1) << (Low - Base)),
    intervals_bits(Intervals, Base, Bits1, Bits).

%!  bits_domain(+Base, +Bits, -Domain) is semidet.
%!  domain_bits(+Domain, +Base, -Bits) is det.
%
%   Bit I of Bits says whether Base + I is in the finite Domain.

bits_domain(Base, Bits, d(Min, Max, Set)) :-
    Bits =\= 0,
    Lowest is msb(Bits /\ -Bits),
    Min is Base + Lowest,
    Max is Base + msb(Bits),
    (   Max - Min =< 58
    ->  Set is Bits >> Lowest
    ;   bits_intervals(Bits, Base, Set)
    ).

domain_bits(d(Min, _, Set), Base, Bits) :-
    (   integer(Set)
    ->  Bits is Set << (Min - Base)
    ;   intervals_bits(Set, Base, 0, Bits)
    ).

bits_intervals(Bits, Base, Intervals) :-
    (   Bits =:= 0
    ->  Intervals = []
    ;   Zeros is msb(Bits /\ -Bits),
        Carried is (Bits >> Zeros) + 1,
        Ones is msb(Carried /\ -Carried),
        Low is Base + Zeros,
        Next is Low + Ones,
        High is Next - 1,
        Rest is Bits >> (Zeros + Ones),
        Intervals = [Low-High|Later],
        bits_intervals(Rest, Next, Later)
    ).

%!  values_domain(+Integers, -Domain) is semidet.
%
%   Domain has the Integers, which come in any order.

values_domain(Integers, Domain) :-
    sort(Integers, [First|Others]),
    runs(Others, First, First, Intervals),
    intervals_domain(Intervals, Domain).

runs([], Low, High, [Low-High]).
runs([Value|Values], Low, High, Intervals) :-
    (   Value =:= High + 1
    ->  runs(Values, Low, Value, Intervals)
    ;   Intervals = [Low-High|Later],
        runs(Values, Value, Value, Later)
    ).

%!  domain_intervals(+Domain, -Intervals) is det.
%
%   Intervals is the ascending list of the intervals Low-High of Domain.

domain_intervals(d(Min, _, Set), Intervals) :-
    (   integer(Set)
    ->  bits_intervals(Set, Min, Intervals)
    ;   Intervals = Set
    ).

%!  domain_values(+Domain, -Integers) is det.
%
%   Integers is the ascending list of the elements of the finite Domain.

domain_values(Domain, Integers) :-
    domain_intervals(Domain, Intervals),
    foldl(interval_values, Intervals, Integers, []).

interval_values(Low-High) -->
    (   { Low > High }
    ->  []
    ;   [Low],
        { Next is Low + 1 },
        interval_values(Next-High)
    ).

%!  domain_size(+Domain, -Size) is det.
%
%   Domain has Size elements, or `sup`.

domain_size(d(Min, Max, Set), Size) :-
    (   integer(Set)
    ->  Size is popcount(Set)
    ;   integer(Min),
        integer(Max)
    ->  intervals_size(Set, 0, Size)
    ;   Size = sup
    ).

intervals_size([], Size, Size).
intervals_size([Low-High|Intervals], Size0, Size) :-
    Size1 is Size0 + High - Low + 1,
    intervals_size(Intervals, Size1, Size).

%!  domain_contains(+Domain, +Integer) is semidet.
%
%   Integer is in Domain.

domain_contains(d(Min, Max, Set), Value) :-
    (   integer(Set)
    ->  Value >= Min,
        Value =< Max,
        (Set >> (Value - Min)) /\ 1 =:= 1
    ;   intervals_contain(Set, Value)
    ).

intervals_contain([Low-High|Intervals], Value) :-
    (   integer(High),
        High < Value
    ->  intervals_contain(Intervals, Value)
    ;   integer(Low)
    ->  Low =< Value
    ;   true
    ).

%!  domain_without(+Domain, +Integer, -Smaller) is semidet.
%
%   Smaller is Domain without Integer, or is `same` if Integer is not in it.

domain_without(d(Min, Max, Set), Value, Smaller) :-
    (   integer(Set)
    ->  (   Value >= Min,
            Value =< Max,
            (Set >> (Value - Min)) /\ 1 =:= 1
        ->  Bits is Set - (1 << (Value - Min)),
            (   Value > Min,
                Value < Max
            ->  Smaller = d(Min, Max, Bits)
            ;   bits_domain(Min, Bits, Smaller)
            )
        ;   Smaller = same
        )
    ;   intervals_contain(Set, Value)
    ->  intervals_without(Set, Value, Intervals),
        (   Value \== Min,
            Value \== Max
        ->  Smaller = d(Min, Max, Intervals)
        ;   intervals_domain(Intervals, Smaller)
        )
    ;   Smaller = same
    ).

intervals_without([Interval|Later], Value, Intervals) :-
    Interval = Low-High,
    (   integer(High),
        High < Value
    ->  Intervals = [Interval|Rest],
        intervals_without(Later, Value, Rest)
    ;   (   Low == Value
        ->  Intervals = Upper
        ;   Below is Value - 1,
            Intervals = [Low-Below|Upper]
        ),
        (   High == Value
        ->  Upper = Later
        ;   Above is Value + 1,
            Upper = [Above-High|Later]
        )
    ).

%!  domain_within(+Domain, +Low, +High, -Part) is semidet.
%
%   Part has the elements of Domain that are between two bounds.

domain_within(d(Min, Max, Set), Low, High, Part) :-
    bound_max(Min, Low, From),
    bound_min(Max, High, To),
    (   integer(Set)
    ->  integer(From),
        integer(To),
        From =< To,
        Bits is (Set /\ ((2 << (To - Min)) - 1)) >> (From - Min),
        bits_domain(From, Bits, Part)
    ;   Set = [_|Later],
        (   Later == []
        ->  interval_domain(From, To, Part)
        ;   From \== sup,
            To \== inf,
            common_intervals(Set, [From-To], Intervals),
            intervals_domain(Intervals, Part)
        )
    ).

%!  domain_intersection(+Left, +Right, -Common) is semidet.
%
%   Common has the elements that are in both domains.

domain_intersection(Left, Right, Common) :-
    Left = d(LeftMin, LeftMax, LeftSet),
    Right = d(RightMin, RightMax, RightSet),
    (   integer(LeftSet),
        integer(RightSet)
    ->  Base is max(LeftMin, RightMin),
        Base =< min(LeftMax, RightMax),
        Bits is (LeftSet >> (Base - LeftMin)) /\ (RightSet >> (Base - RightMin)),
        bits_domain(Base, Bits, Common)
    ;   RightSet = [_]
    ->  domain_within(Left, RightMin, RightMax, Common)
    ;   LeftSet = [_]
    ->  domain_within(Right, LeftMin, LeftMax, Common)
    ;   domain_intervals(Left, Lefts),
        domain_intervals(Right, Rights),
        common_intervals(Lefts, Rights, Intervals),
        intervals_domain(Intervals, Common)
    ).

common_intervals([], _, []).
common_intervals([Left|Lefts], Rights, Intervals) :-
    (   Rights == []
    ->  Intervals = []
    ;   Left = LeftLow-LeftHigh,
        Rights = [RightLow-RightHigh|Others],
        bound_max(LeftLow, RightLow, Low),
        bound_min(LeftHigh, RightHigh, High),
        (   integer(Low),
            integer(High),
            Low > High
        ->  Intervals = Later
        ;   Intervals = [Low-High|Later]
        ),
        (   High == LeftHigh
        ->  common_intervals(Lefts, Rights, Later)
        ;   common_intervals([Left|Lefts], Others, Later)
        )
    ).

%!  domain_union(+Left, +Right, -Union) is det.
%
%   Union has the elements that are in either domain.

domain_union(Left, Right, Union) :-
    Left = d(LeftMin, LeftMax, LeftSet),
    Right = d(RightMin, RightMax, RightSet),
    (   integer(LeftSet),
        integer(RightSet),
        max(LeftMax, RightMax) - min(LeftMin, RightMin) =< 58
    ->  Base is min(LeftMin, RightMin),
        Bits is (LeftSet << (LeftMin - Base)) \/ (RightSet << (RightMin - Base)),
        bits_domain(Base, Bits, Union)
    ;   domain_intervals(Left, Lefts),
        domain_intervals(Right, Rights),
        append(Lefts, Rights, All),
        merged_intervals(All, Intervals),
        intervals_domain(Intervals, Union)
    ).

%!  merged_intervals(+All, -Intervals) is det.
%
%   Intervals is the union of All, as an ascending list of intervals that do not touch.

% Atoms sort after integers, so the intervals that begin at `inf` are put in front.
merged_intervals(All, Intervals) :-
    partition(begins_at_inf, All, Open, Closed),
    keysort(Closed, Sorted),
    append(Open, Sorted, Ascending),
    (   Ascending = [Low-High|Later]
    ->  joined(Later, Low, High, Intervals)
    ;   Intervals = []
    ).

begins_at_inf(inf-_).

joined([], Low, High, [Low-High]).
joined([NextLow-NextHigh|Later], Low, High, Intervals) :-
    (   integer(NextLow),
        integer(High),
        NextLow > High + 1
    ->  Intervals = [Low-High|Rest],
        joined(Later, NextLow, NextHigh, Rest)
    ;   bound_max(High, NextHigh, Higher),
        joined(Later, Low, Higher, Intervals)
    ).

%!  domain_complement(+Domain, -Complement) is semidet.
%
%   Complement has the integers that are not in Domain.

domain_complement(Domain, Complement) :-
    domain_intervals(Domain, Intervals),
    gaps(Intervals, inf, Gaps),
    intervals_domain(Gaps, Complement).

gaps([], From, [From-sup]).
gaps([Low-High|Intervals], From, Gaps) :-
    (   Low == inf
    ->  Gaps = Later
    ;   To is Low - 1,
        Gaps = [From-To|Later]
    ),
    (   High == sup
    ->  Later = []
    ;   Next is High + 1,
        gaps(Intervals, Next, Later)
    ).

%!  domain_shifted(+Domain, +Offset, -Shifted) is det.
%
%   Shifted has each element of Domain plus Offset.

domain_shifted(d(Min0, Max0, Set0), Offset, d(Min, Max, Set)) :-
    (   integer(Set0)
    ->  Min is Min0 + Offset,
        Max is Max0 + Offset,
        Set = Set0
    ;   shifted_intervals([Min0-Max0|Set0], Offset, [Min-Max|Set])
    ).

shifted_intervals([], _, []).
shifted_intervals([Low0-High0|Intervals0], Offset, [Low-High|Intervals]) :-
    bound_sum(Low0, Offset, Low),
    bound_sum(High0, Offset, High),
    shifted_intervals(Intervals0, Offset, Intervals).

%!  domain_negated(+Domain, -Negated) is det.
%
%   Negated has minus each element of Domain.

domain_negated(Domain, Negated) :-
    domain_intervals(Domain, Intervals),
    negated_intervals(Intervals, [], Mirrored),
    intervals_domain(Mirrored, Negated).

negated_intervals([], Mirrored, Mirrored).
negated_intervals([Low0-High0|Intervals], Later, Mirrored) :-
    bound_negated(High0, Low),
    bound_negated(Low0, High),
    negated_intervals(Intervals, [Low-High|Later], Mirrored).

%!  domain_symmetric(+Domain, -Both) is det.
%
%   Both has each element of Domain, and minus each.

domain_symmetric(Domain, Both) :-
    domain_negated(Domain, Negated),
    domain_union(Domain, Negated, Both).
