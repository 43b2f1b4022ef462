% The Gregorian calendar, carried back before its adoption. A day is counted from 1 January 1970.

:- module(date_calendar, [date_day/4, day_date/4, weekday/2, iso_week/3, month_name/2, weekday_name/2]).

%!  date_day(+Year, +Month, +DayOfMonth, -Day) is det.
%
%   Day has that date. A month or a day that is out of range carries over.

date_day(Year, Month, DayOfMonth, Day) :-
    Months is 12 * Year + Month - 3,
    march_first(Months div 12, Start),
    Day is Start + (153 * (Months mod 12) + 2) // 5 + DayOfMonth - 1.

% Years are counted from March, so that a leap day is the last of its year.
march_first(Year, Day) :-
    Day is 365 * Year + Year div 4 - Year div 100 + Year div 400 - 719468.

%!  day_date(+Day, -Year, -Month, -DayOfMonth) is det.
%
%   The inverse of date_day/4.

day_date(Day, Year, Month, DayOfMonth) :-
    Guess is 400 * (Day + 719470) div 146097,
    march_first(Guess, GuessStart),
    (   GuessStart > Day
    ->  FromMarch is Guess - 1
    ;   FromMarch = Guess
    ),
    march_first(FromMarch, Start),
    Months is (5 * (Day - Start) + 2) // 153,
    DayOfMonth is Day - Start - (153 * Months + 2) // 5 + 1,
    Month is (Months + 2) mod 12 + 1,
    Year is FromMarch + Months // 10.

%!  weekday(+Day, -Weekday) is det.
%
%   Weekday is 1 for a Monday, and 7 for a Sunday.

weekday(Day, Weekday) :-
    Weekday is (Day + 3) mod 7 + 1.

%!  iso_week(+Day, -Year, -Week) is det.
%
%   Day lies in that Week of Year. A week belongs to the year of its Thursday.

iso_week(Day, Year, Week) :-
    weekday(Day, Weekday),
    Thursday is Day - Weekday + 4,
    day_date(Thursday, Year, _, _),
    date_day(Year, 1, 1, First),
    Week is (Thursday - First) // 7 + 1.

%!  month_name(?Month, ?Name) is nondet.
%!  weekday_name(?Weekday, ?Name) is nondet.
%
%   The English names.

month_name(Month, Name) :-
    nth1(Month,
         [ 'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October',
           'November', 'December'
         ],
         Name).

weekday_name(Weekday, Name) :-
    nth1(Weekday, ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'], Name).
