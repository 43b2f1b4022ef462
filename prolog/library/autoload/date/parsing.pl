% The notations for a time that parse_time/3 reads.

:- module(date_parsing, [written_time//2]).

:- use_module(calendar).

%!  written_time(?Notation, -Date)// is nondet.
%
%   The codes give the date/9 term Date in Notation, which is `iso_8601` or `rfc_1123`.

written_time(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    fixed(4, Year),
    day_in(Year, Month, Day),
    (   ( `T` ; ` ` )
    ->  clock(Hour, Minute, Second),
        zone(Offset)
    ;   { maplist(=(0), [Hour, Minute, Second, Offset]) }
    ).
written_time(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    { weekday_name(_, Weekday) },
    abbreviation(Weekday),
    `, `,
    integer(Day),
    ` `,
    { month_name(Month, Name) },
    abbreviation(Name),
    ` `,
    fixed(4, Year),
    ` `,
    clock(Hour, Minute, Second),
    whites,
    zone(Offset).

abbreviation(Name) -->
    { atom_codes(Name, [First, Second, Third|_]) },
    [First, Second, Third].

day_in(_, Month, Day) -->
    optional(`-`, []),
    ranged(2, 1, 12, Month),
    optional(`-`, []),
    ranged(2, 1, 31, Day).
day_in(_, 1, Day) -->
    optional(`-`, []),
    ranged(3, 1, 366, Day).
day_in(_, Month, 1) -->
    `-`,
    ranged(2, 1, 12, Month).
day_in(Year, 1, Day) -->
    optional(`-`, []),
    `W`,
    ranged(2, 1, 53, Week),
    optional(`-`, []),
    optional(ranged(1, 1, 7, Weekday), { Weekday = 1 }),
    { date_day(Year, 1, 4, InFirstWeek),
      weekday(InFirstWeek, OfFourth),
      Day is 4 - OfFourth + 7 * (Week - 1) + Weekday
    }.

clock(Hour, Minute, Second) -->
    ranged(2, 0, 24, Hour),
    sixtieths(Minute),
    sixtieths(Whole),
    (   ( `.` ; `,` ),
        digits([Digit|Digits])
    ->  { number_codes(Fraction, [0'0, 0'., Digit|Digits]),
          Second is Whole + Fraction
        }
    ;   { Second = Whole }
    ).

sixtieths(Count) -->
    (   optional(`:`, []),
        ranged(2, 0, 60, Found)
    ->  { Count = Found }
    ;   { Count = 0 }
    ).

% An offset is in seconds west of Greenwich.
zone(Offset) -->
    (   (   `+`,
            { Sign = -1 }
        ;   `-`,
            { Sign = 1 }
        )
    ->  ranged(2, 0, 24, Hours),
        sixtieths(Minutes),
        { Offset is Sign * (Hours * 60 + Minutes) * 60 }
    ;   ( `Z` ; `GMT` ; `UTC` ; [] ),
        { Offset = 0 }
    ).

ranged(Width, Low, High, Number) -->
    fixed(Width, Number),
    { between(Low, High, Number) }.

fixed(Width, Number) -->
    { length(Digits, Width) },
    foldl(digit, Digits),
    { number_codes(Number, Digits) }.
