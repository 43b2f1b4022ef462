% The place of a message, and the source line with a caret under it.
%
% An excerpt is `none`, or excerpt(Label, Line, Column, Lines, Context). Lines is the text of that
% line and of some before it, latest first, as lists of codes; it is empty if the text cannot be
% had. Context is how many of the earlier lines are shown.

:- module(excerpts, [place_excerpt/2, put_place/1, put_excerpt/2, with_text_at/3]).

:- use_module(hornstrap(system/io/source_text)).
:- use_module(hornstrap(system/io/terminal)).

:- meta_predicate(with_text_at(+, -, 0)).

:- dynamic(bookmark/4).                         % File, Modified, Line, Bytes

%!  place_excerpt(+Place, -Excerpt) is det.
%
%   Excerpt has the text at Place, which is as report/3 takes it.

place_excerpt(Place, Excerpt) :-
    (   Place = at(File, Line, Column)
    ->  Excerpt = excerpt(File, Line, Column, Lines, 0),
        (   catch(file_lines(File, Line, Lines), error(_, _), fail)
        ->  true
        ;   Lines = []
        )
    ;   Place = in_text(Label, Codes, Line, Column),
        catch(text_lines(Codes, Line, Column, Lines), error(_, _), fail)
    ->  Excerpt = excerpt(Label, Line, Column, Lines, 0)
    ;   Excerpt = none
    ).

text_lines(Codes, Line, Column, Lines) :-
    integer(Column),
    '$open'(Codes, codes, false, Stream),
    call_cleanup(lines_up_to(Stream, Line, [], Lines), '$close'(Stream, _)).

file_lines(File, Line, Lines) :-
    From is max(1, Line - 30),
    with_text_at(at(File, From, 1), Stream, lines_up_to(Stream, Line, [], Lines)).

%!  with_text_at(+Place, -Stream, :Goal) is semidet.
%
%   Calls Goal once with Stream open at Place, which is at(File, Line, Column). Fails for a pipe, which
%   has no size and must not be opened again.

with_text_at(at(File, Line, Column), Stream, Goal) :-
    '$os'(size, File, Size),
    Size > 0,
    '$os'(modified, File, Modified),
    open_source_file(File, Stream, _),
    call_cleanup(once(( go_to_line(Stream, File, Modified-Size, Line),
                        forall(between(2, Column, _), '$get'(Stream, _)),
                        Goal
                      )),
                 '$close'(Stream, _)).

% The bookmark keeps a file that has a warning on every line from being read once for each.
go_to_line(Stream, File, Version, Line) :-
    (   bookmark(File, Version, Marked, Offset),
        Marked =< Line
    ->  '$seek'(Stream, Offset, 0, Marked, 0)
    ;   true
    ),
    skip_to_line(Stream, Line),
    '$position'(Stream, Bytes, _, _, _),
    retractall(bookmark(_, _, _, _)),
    assertz(bookmark(File, Version, Line, Bytes)).

skip_to_line(Stream, Line) :-
    '$position'(Stream, _, _, Here, _),
    (   Here >= Line
    ->  true
    ;   '$read_chunk'(Stream, [_|_], _, _),
        skip_to_line(Stream, Line)
    ).

lines_up_to(Stream, Last, Earlier, Lines) :-
    '$position'(Stream, _, _, Here, _),
    stream_line(Stream, Codes, Ending),
    (   Here >= Last
    ->  Lines = [Codes|Earlier]
    ;   Ending == newline,
        lines_up_to(Stream, Last, [Codes|Earlier], Lines)
    ).

%!  put_place(+Excerpt) is det.
%
%   Writes `file:line:column: `, if there is a place.

put_place(none).
put_place(excerpt(Label, Line, Column, _, _)) :-
    styled(user_error, strong, '~w:~d:~d: '-[Label, Line, Column]).

%!  put_excerpt(+Excerpt, +Style) is det.
%
%   Writes the source line, and a caret in Style.

put_excerpt(Excerpt, Style) :-
    (   Excerpt = excerpt(_, Line, Column, [Codes|Earlier], Context)
    ->  '$length'(Line, Digits),
        Width is max(5, Digits + 1),
        put_earlier(Context, Earlier, Line, Width),
        window(Codes, Column, Before, After),
        append(Before, After, Shown),
        put_numbered(Line, Width, Shown),
        foldl(blank_under, Before, Blanks, []),
        put_gutter('', Width),
        format(user_error, '~s', [Blanks]),
        styled(user_error, Style, ^),
        nl(user_error)
    ;   true
    ).

put_earlier(Count, Lines, Below, Width) :-
    (   Count > 0,
        Lines = [Codes|Earlier]
    ->  Fewer is Count - 1,
        Line is Below - 1,
        put_earlier(Fewer, Earlier, Line, Width),
        window(Codes, 1, _, Shown),
        put_numbered(Line, Width, Shown)
    ;   true
    ).

put_numbered(Line, Width, Codes) :-
    put_gutter(Line, Width),
    maplist(harmless, Codes, Shown),
    format(user_error, '~s~n', [Shown]).

put_gutter(Label, Width) :-
    '$length'(Label, Length),
    Padding is Width - Length,
    forall(between(1, Padding, _), write(user_error, ' ')),
    styled(user_error, faint, '~w | '-[Label]).

% Before and After are what is shown of a line, on each side of Column.
window(Codes, Column, Before, After) :-
    Count is Column - 1,
    (   Count > 100
    ->  Hidden is Count - 50,
        split_at(Hidden, Codes, _, Near),
        split_at(50, Near, Kept, Rest),
        Before = [0'., 0'., 0'.|Kept]
    ;   split_at(Count, Codes, Before, Rest)
    ),
    length(Before, Used),
    Room is 120 - Used,
    split_at(Room, Rest, Start, Beyond),
    (   Beyond == []
    ->  After = Start
    ;   append(Start, [0'., 0'., 0'.], After)
    ).

split_at(Count, Codes, Front, Back) :-
    (   Count > 0,
        Codes = [Code|Rest]
    ->  Front = [Code|More],
        Fewer is Count - 1,
        split_at(Fewer, Rest, More, Back)
    ;   Front = [],
        Back = Codes
    ).

% A control character in the source must not reach the terminal.
harmless(Code, Shown) :-
    (   Code =\= 0'\t,
        (   Code < 32
        ;   between(127, 159, Code)
        )
    ->  Shown = 0'?
    ;   Shown = Code
    ).

blank_under(Code) -->
    (   { Code =:= 0'\t }
    ->  [Code]
    ;   { between(0x300, 0x36F, Code) ; Code =:= 0xFEFF }
    ->  []
    ;   { is_double_width(Code) }
    ->  [32, 32]
    ;   [32]
    ).

% East Asian scripts, full-width forms and emoji.
is_double_width(Code) :-
    Code >= 0x1100,
    member(Low-High, [0x1100-0x115F, 0x2E80-0xA4CF, 0xAC00-0xD7A3, 0xFF01-0xFF60, 0x1F300-0x1FAFF, 0x20000-0x3FFFD]),
    between(Low, High, Code).
