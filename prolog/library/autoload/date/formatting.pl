% The directives of format_time/3, which are those of POSIX's strftime, in English.

:- module(date_formatting, [put_time/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(calendar).

%!  put_time(+Format, +Date) is det.
%
%   Writes the date/9 term Date, whose fields are in range, as the codes Format say.

put_time(Format, Date) :-
    (   Format = [0'%|Codes]
    ->  directive(Date, Codes, Rest),
        put_time(Rest, Date)
    ;   Format = [Code|Rest]
    ->  put_code(Code),
        put_time(Rest, Date)
    ;   true
    ).

directive(Date) -->
    (   digits(Digits),
        `f`
    ->  { put_fraction(Digits, Date) }
    ;   `:z`
    ->  { put_offset(:, Date) }
    ;   [Code],
        { char_code(Letter, Code),
          put_field(Letter, Date)
        }
    ->  []
    ;   optional(nonblank(Code), { Code = 32 }),
        { atom_codes(Directive, [0'%, Code]),
          raise(domain_error(time_directive, Directive), format_time/3)
        }
    ).

put_field(Letter, Date) :-
    Date = date(Year, Month, DayOfMonth, _, _, _, _, _, _),
    date_day(Year, Month, DayOfMonth, Day),
    (   shorthand(Letter, Format)
    ->  put_time(Format, Date)
    ;   number_field(Letter, Date, Day, Width, Pad, Expression)
    ->  Number is Expression,
        put_padded(Width, Pad, Number)
    ;   text_field(Letter, Date, Day, Text)
    ->  write(Text)
    ;   Letter == z,
        put_offset('', Date)
    ).

put_padded(Width, Pad, Number) :-
    atom_length(Number, Length),
    Count is max(0, Width - Length),
    format('~*c~d', [Count, Pad, Number]).

shorthand(c, `%a %b %e %T %Y`).
shorthand(+, `%c`).
shorthand('D', `%m/%d/%y`).
shorthand(x, `%D`).
shorthand('F', `%Y-%m-%d`).
shorthand(h, `%b`).
shorthand(r, `%I:%M:%S %p`).
shorthand('R', `%H:%M`).
shorthand('T', `%H:%M:%S`).
shorthand('X', `%T`).

number_field('Y', date(Year, _, _, _, _, _, _, _, _), _, 1, 0'0, Year).
number_field('C', date(Year, _, _, _, _, _, _, _, _), _, 2, 0'0, Year div 100).
number_field(y, date(Year, _, _, _, _, _, _, _, _), _, 2, 0'0, Year mod 100).
number_field(m, date(_, Month, _, _, _, _, _, _, _), _, 2, 0'0, Month).
number_field(d, date(_, _, DayOfMonth, _, _, _, _, _, _), _, 2, 0'0, DayOfMonth).
number_field(e, date(_, _, DayOfMonth, _, _, _, _, _, _), _, 2, 32, DayOfMonth).
number_field('H', date(_, _, _, Hour, _, _, _, _, _), _, 2, 0'0, Hour).
number_field(k, date(_, _, _, Hour, _, _, _, _, _), _, 2, 32, Hour).
number_field('I', date(_, _, _, Hour, _, _, _, _, _), _, 2, 0'0, (Hour + 11) mod 12 + 1).
number_field(l, date(_, _, _, Hour, _, _, _, _, _), _, 2, 32, (Hour + 11) mod 12 + 1).
number_field('M', date(_, _, _, _, Minute, _, _, _, _), _, 2, 0'0, Minute).
number_field('S', date(_, _, _, _, _, Second, _, _, _), _, 2, 0'0, floor(Second)).
number_field(s, date(_, _, _, Hour, Minute, Second, Offset, _, _), Day, 1, 0'0, Seconds) :-
    Seconds is ((Day * 24 + Hour) * 60 + Minute) * 60 + floor(Second) + Offset.
number_field(u, _, Day, 1, 0'0, Weekday) :-
    weekday(Day, Weekday).
number_field(w, _, Day, 1, 0'0, Weekday mod 7) :-
    weekday(Day, Weekday).
number_field(j, Date, Day, 3, 0'0, Past + 1) :-
    days_past(Date, Day, Past, _).
number_field('U', Date, Day, 2, 0'0, (Past + 7 - Weekday mod 7) // 7) :-
    days_past(Date, Day, Past, Weekday).
number_field('W', Date, Day, 2, 0'0, (Past + 8 - Weekday) // 7) :-
    days_past(Date, Day, Past, Weekday).
number_field('V', _, Day, 2, 0'0, Week) :-
    iso_week(Day, _, Week).
number_field('G', _, Day, 1, 0'0, Year) :-
    iso_week(Day, Year, _).
number_field(g, _, Day, 2, 0'0, Year mod 100) :-
    iso_week(Day, Year, _).

days_past(date(Year, _, _, _, _, _, _, _, _), Day, Past, Weekday) :-
    date_day(Year, 1, 1, First),
    Past is Day - First,
    weekday(Day, Weekday).

text_field('A', _, Day, Name) :-
    weekday(Day, Weekday),
    weekday_name(Weekday, Name).
text_field('B', date(_, Month, _, _, _, _, _, _, _), _, Name) :-
    month_name(Month, Name).
text_field(a, Date, Day, Short) :-
    text_field('A', Date, Day, Name),
    sub_atom(Name, 0, 3, _, Short).
text_field(b, Date, Day, Short) :-
    text_field('B', Date, Day, Name),
    sub_atom(Name, 0, 3, _, Short).
text_field('P', date(_, _, _, Hour, _, _, _, _, _), _, Half) :-
    (   Hour < 12
    ->  Half = am
    ;   Half = pm
    ).
text_field(p, Date, Day, Upper) :-
    text_field('P', Date, Day, Half),
    upcase_atom(Half, Upper).
text_field('Z', date(_, _, _, _, _, _, _, Zone, _), _, Zone).
text_field(n, _, _, '\n').
text_field(t, _, _, '\t').
text_field('%', _, _, '%').

% The fraction is rounded, but never up to a whole second, which the other fields would not show.
put_fraction(Digits, date(_, _, _, _, _, Second, _, _, _)) :-
    (   Digits == []
    ->  Width = 6
    ;   number_codes(Given, Digits),
        Width is min(Given, 18)
    ),
    Fraction is min(round((Second - floor(Second)) * 10 ^ Width), 10 ^ Width - 1),
    put_padded(Width, 0'0, Fraction).

put_offset(Separator, date(_, _, _, _, _, _, Offset, _, _)) :-
    (   Offset > 0
    ->  write(-)
    ;   write(+)
    ),
    Hours is abs(Offset) // 3600,
    Minutes is abs(Offset) // 60 mod 60,
    put_padded(2, 0'0, Hours),
    write(Separator),
    put_padded(2, 0'0, Minutes).
