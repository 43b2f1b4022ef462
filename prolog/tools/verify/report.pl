% Prints the results: a table that grows as the checks end, or one JSON object.
%
% A row is row(Check, Result, Findings, Steps, Seconds).

:- module(verify_report, [begin_report/1, report_row/2, end_report/2]).

%!  begin_report(+Options) is det.
%
%   Prints the heading of the table.

begin_report(Options) :-
    (   memberchk(json(true), Options)
    ->  true
    ;   table_line(check, result, steps, time, compared)
    ).

%!  report_row(+Row, +Options) is det.
%
%   Prints a row of the table, and its problems and remarks under it.

report_row(row(Check, Result, Findings, Steps, Seconds), Options) :-
    (   memberchk(json(true), Options)
    ->  true
    ;   summary_text(Findings, Summary),
        rounded_steps(Steps, Count),
        format(atom(Time), '~1f s', [Seconds]),
        (   Result == failed
        ->  Word = 'FAILED'
        ;   Word = Result
        ),
        table_line(Check, Word, Count, Time, Summary),
        finding_texts(problem, Findings, Problems),
        finding_texts(remark, Findings, Remarks),
        print_first(Problems, 30),
        print_first(Remarks, 25),
        flush_output
    ).

table_line(Check, Result, Steps, Time, Summary) :-
    maplist(padding, [Check, Result, Steps, Time], [19, 13, 8, 9], [Gap1, Gap2, Gap3, Gap4]),
    format('~w~s~w~s~s~w~s~w  ~w~n', [Check, Gap1, Result, Gap2, Gap3, Steps, Gap4, Time, Summary]),
    flush_output.

padding(Text, Width, Spaces) :-
    atom_length(Text, Length),
    Count is Width - Length,
    findall(32, between(1, Count, _), Spaces).

rounded_steps(Steps, Text) :-
    Millions is Steps / 1.0e6,
    (   Steps < 100000
    ->  format(atom(Text), '~d', [Steps])
    ;   format(atom(Text), '~1fM', [Millions])
    ).

print_first([], _).
print_first([Line|Lines], Room) :-
    (   Room > 0
    ->  format('    ~w~n', [Line]),
        Less is Room - 1,
        print_first(Lines, Less)
    ;   length([Line|Lines], Count),
        format('    ... and ~d more lines, which --json shows~n', [Count])
    ).

summary_text(Findings, Summary) :-
    finding_texts(summary, Findings, Texts),
    atomic_list_concat(Texts, '; ', Summary).

finding_texts(Kind, Findings, Texts) :-
    Finding =.. [Kind, Format, Arguments],
    findall(Text,
            ( member(Finding, Findings),
              format(atom(Text), Format, Arguments)
            ),
            Texts).

%!  end_report(+Rows, +Options) is det.
%
%   Names the checks that failed, or prints all the rows as JSON.

end_report(Rows, Options) :-
    findall(Check, member(row(Check, failed, _, _, _), Rows), Failed),
    (   memberchk(json(true), Options)
    ->  maplist(row_object, Rows, Objects),
        (   Failed == [],
            \+ memberchk(row(_, unreadable, _, _, _), Rows)
        ->  Passed = true
        ;   Passed = false
        ),
        put_json(object([passed-literal(Passed), checks-Objects])),
        nl
    ;   Failed == []
    ->  true
    ;   atomic_list_concat(Failed, ', ', Names),
        format('~nFailed: ~w~n', [Names])
    ).

row_object(row(Check, Result, Findings, Steps, Seconds), object(Pairs)) :-
    summary_text(Findings, Summary),
    findall(Name-Value, member(figure(Name, Value), Findings), Figures),
    finding_texts(problem, Findings, Problems),
    finding_texts(remark, Findings, Remarks),
    Pairs = [ check-Check, result-Result, compared-Summary, figures-object(Figures), steps-Steps, seconds-Seconds,
              problems-Problems, remarks-Remarks
            ].

put_json(Value) :-
    (   is_list(Value)
    ->  put_members('[', Value, ']')
    ;   Value = object(Pairs)
    ->  put_members('{', Pairs, '}')
    ;   Value = Name-Inner
    ->  put_json(Name),
        write(': '),
        put_json(Inner)
    ;   Value = literal(Word)
    ->  write(Word)
    ;   float(Value)
    ->  format('~3f', [Value])
    ;   integer(Value)
    ->  write(Value)
    ;   atom_codes(Value, Codes),
        write('"'),
        maplist(put_escaped, Codes),
        write('"')
    ).

put_members(Open, Members, Close) :-
    write(Open),
    foldl(put_member, Members, '', _),
    write(Close).

put_member(Member, Separator, ', ') :-
    write(Separator),
    put_json(Member).

put_escaped(Code) :-
    (   memberchk(Code, "\"\\")
    ->  format('\\~s', [[Code]])
    ;   Code < 32
    ->  High is Code // 16,
        Low is Code mod 16,
        nth0(Low, "0123456789abcdef", Digit),
        format('\\u00~d~s', [High, [Digit]])
    ;   format('~s', [[Code]])
    ).
