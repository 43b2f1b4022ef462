% Comma-separated values, as RFC 4180 has them. A row is a term such as row(a, 1). The options:
%
%     separator(Code)       by default a comma, or a tab in a file named *.tsv
%     functor(Name)         of each row; by default `row`
%     arity(Count)          of each row; if it is unbound, it is bound to that of the first
%     match_arity(false)    rows may differ in length
%     convert(false)        a field that looks like a number stays an atom
%     strip(true)           spaces and tabs around a field are left out
%     ignore_quotes(true)   a double quote is an ordinary character
%     case(Case)            `preserve`, `down` or `up`
%     skip_header(Prefix)   leading lines that begin with the text Prefix, or are empty, are passed over

:- module(csv,
          [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
            csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  csv(?Rows)// is semidet.
%!  csv(?Rows, +Options)// is semidet.
%
%   The codes are the table Rows. They are made from Rows if they are unbound. The options are
%   separator/1, functor/1, arity/1, match_arity/1, convert/1, strip/1, ignore_quotes/1, case/1 and
%   skip_header/1.

csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options, Codes, Rest) :-
    csv_options(Format, Options),
    (   var(Codes)
    ->  need(list, Rows, csv//2),
        foldl(written_row(Format), Rows, Codes, Rest)
    ;   header(Options, Codes, Body),
        rows(Format, Found, Body, Rest),
        Rows = Found
    ).

%!  csv_options(-Format, +Options) is det.
%
%   Format holds Options in the form that csv_read_row/3 takes.

csv_options(format(Separator, Quote, Pads, Convert, Case, Name, Arity), Options) :-
    option(separator(Separator), Options, 0',),
    need(integer, Separator, csv_options/2),
    (   option(ignore_quotes(true), Options)
    ->  Quote = none
    ;   Quote = 0'"
    ),
    (   option(strip(true), Options)
    ->  subtract(` \t`, [Separator], Pads)
    ;   Pads = []
    ),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    need_one_of(Case, [preserve, down, up], case, csv_options/2),
    option(functor(Name), Options, row),
    (   option(match_arity(false), Options)
    ->  Arity = any
    ;   option(arity(Arity), Options, _)
    ).

% Reading.

header(Options) -->
    (   { option(skip_header(Prefix), Options),
          text_codes(Prefix, Codes, csv//2)
        },
        (   literal(Codes),
            string_without(`\n`, _),
            line_end
        ;   line_end
        )
    ->  header(Options)
    ;   []
    ).

literal(Codes, List, Rest) :-
    append(Codes, Rest, List).

rows(Format, Rows) -->
    (   eos
    ->  { Rows = [] }
    ;   row(Format, Row),
        { Rows = [Row|Others] },
        rows(Format, Others)
    ).

row(Format, Row) -->
    fields(Format, Values),
    { Format = format(_, _, _, _, _, Name, Arity),
      length(Values, Count),
      (   ( Arity == any ; Arity = Count )
      ->  Row =.. [Name|Values]
      ;   raise(domain_error(row_arity(Arity), Count), csv//2)
      )
    }.

fields(Format, [Value|Values]) -->
    field(Format, Codes),
    { Format = format(Separator, _, _, Convert, Case, _, _),
      field_value(Convert, Case, Codes, Value)
    },
    (   [Separator]
    ->  fields(Format, Values)
    ;   ( line_end ; eos )
    ->  { Values = [] }
    ).

line_end -->
    (   [0'\r]
    ->  optional([0'\n], [])
    ;   [0'\n]
    ).

field(format(Separator, Quote, Pads, _, _, _, _), Codes) -->
    padding(Pads),
    (   [Quote]
    ->  quoted(Codes),
        padding(Pads)
    ;   bare(Separator, Padded),
        { without_trailing(Pads, Padded, Codes) }
    ).

padding(Pads, Codes0, Codes) :-
    without_leading(Codes0, Pads, Codes).

without_trailing(Pads, Padded, Codes) :-
    (   Pads == []
    ->  Codes = Padded
    ;   reverse(Padded, Backwards),
        without_leading(Backwards, Pads, Stripped),
        reverse(Stripped, Codes)
    ).

bare(Separator, Codes) -->
    (   [Code],
        { Code =\= Separator, Code =\= 0'\n, Code =\= 0'\r }
    ->  { Codes = [Code|Others] },
        bare(Separator, Others)
    ;   { Codes = [] }
    ).

quoted(Codes) -->
    [Code],
    (   (   { Code =\= 0'" }
        ;   [0'"]
        )
    ->  { Codes = [Code|Others] },
        quoted(Others)
    ;   { Codes = [] }
    ).

field_value(Convert, Case, Codes, Value) :-
    atom_codes(Atom, Codes),
    (   Convert == true,
        Codes = [First|_],
        First >= 0'+,
        First =< 0'9,
        atom_number(Atom, Number)
    ->  Value = Number
    ;   Case == down
    ->  downcase_atom(Atom, Value)
    ;   Case == up
    ->  upcase_atom(Atom, Value)
    ;   Value = Atom
    ).

%!  csv_read_file(+File, -Rows) is det.
%!  csv_read_file(+File, -Rows, +Options) is det.
%!  csv_read_stream(+Stream, -Rows, +Options) is det.
%
%   Rows are those of a file or of the rest of a stream. Options are those of csv//2. A quote that is
%   not closed, or that has text after it, is a syntax error.

csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    with_file(File, read, Options, Stream, All, csv_read_stream(Stream, Rows, All)).

csv_read_stream(Stream, Rows, Options) :-
    csv_options(Format, Options),
    skip_header(Options, Stream, First),
    stream_rows(First, Stream, Format, Found),
    Rows = Found.

skip_header(Options, Stream, First) :-
    read_line_to_codes(Stream, Line, []),
    (   Line \== [],
        header(Options, Line, [])
    ->  skip_header(Options, Stream, First)
    ;   First = Line
    ).

stream_rows([], _, _, []).
stream_rows([Code|Codes], Stream, Format, [Row|Rows]) :-
    completed_row([Code|Codes], Stream, Format, Row),
    read_line_to_codes(Stream, Next, []),
    stream_rows(Next, Stream, Format, Rows).

% A quoted field may go on over further lines.
completed_row(Line, Stream, Format, Row) :-
    (   row(Format, Found, Line, [])
    ->  Row = Found
    ;   line_count(Stream, After),
        with_further_lines(Line, 0, Stream, Codes),
        (   row(Format, Found, Codes, [])
        ->  Row = Found
        ;   Number is After - 1,
            format(atom(Cause), 'a quote is misplaced in the CSV record that begins on line ~d', [Number]),
            raise(syntax_error(Cause), csv_read_row/3)
        )
    ).

with_further_lines(Line, Quotes0, Stream, Codes) :-
    include(==(0'"), Line, Marks),
    length(Marks, Count),
    Quotes is Quotes0 + Count,
    (   Quotes mod 2 =:= 1,
        read_line_to_codes(Stream, Next, []),
        Next \== []
    ->  append(Line, Rest, Codes),
        with_further_lines(Next, Quotes, Stream, Rest)
    ;   Codes = Line
    ).

%!  csv_read_row(+Stream, -Row, +Format) is det.
%
%   Row is the next row of Stream, or `end_of_file`. Format comes from csv_options/2.

csv_read_row(Stream, Row, Format) :-
    read_line_to_codes(Stream, Line, []),
    (   Line == []
    ->  Row = end_of_file
    ;   completed_row(Line, Stream, Format, Row)
    ).

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%
%   Row is each row of File, which is read as the rows are asked for. The further option line(Number)
%   gives the number of the row.

csv_read_file_row(File, Row, Options) :-
    with_file(File, read, Options, Stream, All, stream_row(Stream, Row, All)).

stream_row(Stream, Row, Options) :-
    csv_options(Format, Options),
    between(1, inf, Number),
    csv_read_row(Stream, Found, Format),
    (   Found == end_of_file
    ->  !,
        fail
    ;   option(line(Number), Options, _),
        Row = Found
    ).

:- meta_predicate(with_file(+, +, +, -, -, 0)).

with_file(File, Mode, Options, Stream, All, Goal) :-
    need(list, Options, csv_options/2),
    (   file_name_extension(_, tsv, File)
    ->  append(Options, [separator(0'\t)], All)
    ;   All = Options
    ),
    include(subsumes_term(encoding(_)), Options, Opening),
    setup_call_cleanup(open(File, Mode, Stream, Opening), Goal, close(Stream)).

%!  csv_write_file(+File, +Rows) is det.
%!  csv_write_file(+File, +Rows, +Options) is det.
%!  csv_write_stream(+Stream, +Rows, +Options) is det.
%
%   Write Rows, each of them ended by a carriage return and a line feed.

csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

% The file is opened only when the rows are known to be sound.
csv_write_file(File, Rows, Options) :-
    csv(Rows, Options, _, []),
    with_file(File, write, Options, Stream, All, csv_write_stream(Stream, Rows, All)).

csv_write_stream(Stream, Rows, Options) :-
    csv(Rows, Options, Codes, []),
    format(Stream, '~s', [Codes]).

written_row(format(Separator, _, _, _, _, _, _), Row) -->
    { need(compound, Row, csv//2),
      Row =.. [_|Values]
    },
    written_fields(Values, Separator),
    [0'\r, 0'\n].

written_fields([Value|Values], Separator) -->
    { text_codes(Value, Codes, csv//2) },
    (   { member(Code, [Separator, 0'", 0'\n, 0'\r]),
          memberchk(Code, Codes)
        }
    ->  [0'"],
        foldl(escaped, Codes),
        [0'"]
    ;   literal(Codes)
    ),
    (   { Values == [] }
    ->  []
    ;   [Separator],
        written_fields(Values, Separator)
    ).

escaped(Code) -->
    (   { Code =:= 0'" }
    ->  [Code, Code]
    ;   [Code]
    ).
