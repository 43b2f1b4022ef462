% Dates and times. A stamp is the seconds since 1970 began, as get_time/1 gives it. A date is
% date(Year, Month, Day), or date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer), where
% Offset is in seconds west of Greenwich. The system knows no time zones, so local time is UTC.

:- module(date,
          [ stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2, day_of_the_year/2,
            format_time/3, format_time/4, parse_time/2, parse_time/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).
:- use_module(date/calendar).
:- use_module(date/formatting).
:- use_module(date/parsing).

%!  stamp_date_time(+Stamp, -Date, ?Zone) is det.
%
%   Date is the date/9 term for Stamp in Zone: `local`, 'UTC', or an offset in seconds west.

stamp_date_time(Stamp, Date, Zone) :-
    need(number, Stamp, stamp_date_time/3),
    zone(Zone, Offset, Name, Summer),
    Whole is floor(Stamp) - Offset,
    Day is Whole div 86400,
    day_date(Day, Year, Month, DayOfMonth),
    Hour is Whole mod 86400 // 3600,
    Minute is Whole mod 3600 // 60,
    Second is float(Whole mod 60 + (Stamp - floor(Stamp))),
    Date = date(Year, Month, DayOfMonth, Hour, Minute, Second, Offset, Name, Summer).

zone(Zone, Offset, Name, Summer) :-
    (   Zone = local
    ->  Offset-Name-Summer = 0-'UTC'-false
    ;   Zone == 'UTC'
    ->  Offset-Name-Summer = 0-'UTC'-(-)
    ;   integer(Zone)
    ->  Offset-Name-Summer = Zone-(-)-(-)
    ;   raise(domain_error(timezone, Zone), stamp_date_time/3)
    ).

%!  date_time_stamp(+Date, -Stamp) is det.
%
%   Stamp is the float for Date. A field may be out of range, and carries over. An unbound offset is
%   that of local time.

date_time_stamp(Date, Stamp) :-
    need(nonvar, Date, date_time_stamp/2),
    (   Date = date(Year, Month, DayOfMonth)
    ->  maplist(=(0), [Hour, Minute, Second, Offset])
    ;   Date = date(Year, Month, DayOfMonth, Hour, Minute, Second, Offset, Name, Summer)
    ->  (   var(Offset)
        ->  Offset = 0,
            ignore(zone(local, _, Name, Summer))
        ;   true
        )
    ;   raise(type_error(date, Date), date_time_stamp/2)
    ),
    forall(member(Field, [Year, Month, DayOfMonth, Hour, Minute, Offset]),
           need(integer, Field, date_time_stamp/2)),
    need(number, Second, date_time_stamp/2),
    date_day(Year, Month, DayOfMonth, Day),
    Stamp is float(((Day * 24 + Hour) * 60 + Minute) * 60 + Offset + Second).

%!  date_time_value(?Key, +Date, ?Value) is nondet.
%
%   The date/9 term Date has Value for `year`, `month`, `day`, `hour`, `minute`, `second`, `utc_offset`,
%   `time_zone`, `daylight_saving`, `date` or `time`.

date_time_value(Key, date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer), Value) :-
    Pairs = [ year-Year, month-Month, day-Day, hour-Hour, minute-Minute, second-Second, utc_offset-Offset,
              time_zone-Zone, daylight_saving-Summer, date-date(Year, Month, Day), time-time(Hour, Minute, Second)
            ],
    (   var(Key)
    ->  member(Key-Found, Pairs)
    ;   memberchk(Key-Found, Pairs)
    ),
    Found \== (-),
    Value = Found.

%!  day_of_the_week(+Date, -Weekday) is det.
%!  day_of_the_year(+Date, -Ordinal) is det.
%
%   Monday is 1 and Sunday is 7. The first of January is 1.

day_of_the_week(Date, Weekday) :-
    day_of(Date, Day),
    weekday(Day, Weekday).

day_of_the_year(Date, Ordinal) :-
    day_of(Date, Day),
    day_date(Day, Year, _, _),
    date_day(Year, 1, 1, First),
    Ordinal is Day - First + 1.

day_of(Date, Day) :-
    in_range(Date, date(Year, Month, DayOfMonth, _, _, _, _, _, _)),
    date_day(Year, Month, DayOfMonth, Day).

% Date is the date/9 term for a stamp or a date, in the zone of the latter.
in_range(Time, Date) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   date_time_stamp(Time, Stamp),
        (   Time = date(_, _, _, _, _, _, Offset, Zone, Summer)
        ->  stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, _, _, _), Offset),
            Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer)
        ;   stamp_date_time(Stamp, Date, local)
        )
    ).

%!  format_time(+Output, +Format, +Time) is det.
%!  format_time(+Output, +Format, +Time, +Locale) is det.
%
%   Writes a stamp or a date to Output, which is as for format/3. Format has the directives of POSIX's
%   strftime, and also `%f` for microseconds, `%3f` for milliseconds, and `%:z` for an offset with a
%   colon. Names are in English, and the only Locale is `posix`.
%
%       ?- format_time(atom(A), '%d %b %Y %T', 86400).

format_time(Output, Format, Time) :-
    text_codes(Format, Directives, format_time/3),
    in_range(Time, Date),
    with_output_to(codes(Codes), put_time(Directives, Date)),
    format(Output, '~s', [Codes]).

format_time(Output, Format, Time, Locale) :-
    need_one_of(Locale, [posix], locale, format_time/4),
    format_time(Output, Format, Time).

%!  parse_time(+Text, -Stamp) is semidet.
%!  parse_time(+Text, ?Notation, -Stamp) is semidet.
%
%   Text gives the time Stamp in Notation, which is `iso_8601` or `rfc_1123`.

parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Notation, Stamp) :-
    text_codes(Text, Codes, parse_time/3),
    once(written_time(Notation, Date, Codes, [])),
    date_time_stamp(Date, Stamp).
