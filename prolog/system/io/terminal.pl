% The user's terminal, or the pipes that stand in for it. src/cli/process/ does the line editing.

:- module(terminal, [is_interactive/0, terminal_request/2, read_key/1, stream_line/3, start_line/0, styled/3]).

%!  is_interactive is semidet.
%
%   Someone is typing the standard input at a terminal.

is_interactive :-
    '$os'(terminal, input, _),
    terminal_request(present, _).

%!  terminal_request(+Request, -Reply) is semidet.
%
%   Asks src/cli/process/terminal.rs, which lists the requests. Fails in a program that embeds Hornstrap.

terminal_request(Request, Reply) :-
    catch('$service'(terminal, Request, Reply), error(existence_error(service, _), _), fail).

%!  read_key(-Key) is det.
%
%   Key is the next key, which is not echoed: a character, `enter`, `end_of_file`, `interrupt`,
%   `up`, `down`, `left`, `right` or `other`. From a pipe it is the first mark on the next line.

read_key(Key) :-
    (   is_interactive
    ->  terminal_request(key, Codes),
        typed_key(Codes, Key)
    ;   stream_line(0, Codes, Ending),
        (   member(Code, Codes),
            Code > 32
        ->  char_code(Key, Code)
        ;   Ending == end_of_file
        ->  Key = end_of_file
        ;   Key = enter
        )
    ).

typed_key(Codes, Key) :-
    (   named_key(Codes, Name)
    ->  Key = Name
    ;   Codes = [Code],
        Code < 127
    ->  char_code(Key, Code)
    ;   Key = other
    ).

named_key([], end_of_file).
named_key([3], interrupt).
named_key([4], end_of_file).
named_key([10], enter).
named_key([13], enter).
named_key([27, _, 0'A], up).
named_key([27, _, 0'B], down).
named_key([27, _, 0'C], right).
named_key([27, _, 0'D], left).

%!  stream_line(+Number, -Codes, -Ending) is det.
%
%   Codes is the rest of the line in the stream with that Number. Ending is `newline` or `end_of_file`.

stream_line(Number, Codes, Ending) :-
    '$get'(Number, Code),
    (   Code =:= -1
    ->  Codes = [],
        Ending = end_of_file
    ;   Code =:= 0'\n
    ->  Codes = [],
        Ending = newline
    ;   Code =:= 0'\r,
        '$peek'(Number, 0'\n)
    ->  stream_line(Number, Codes, Ending)
    ;   Codes = [Code|More],
        stream_line(Number, More, Ending)
    ).

%!  start_line is det.
%
%   Ends the line on standard output, unless it is empty or the user has ended it by typing.

start_line :-
    (   '$position'(1, _, _, _, 0)
    ->  true
    ;   terminal_request(at_margin, _)
    ->  true
    ;   '$put'(1, '\n')
    ).

%!  styled(+Stream, +Style, +Text) is det.
%
%   Writes Text, an atom or Format-Arguments, to `user_output` or `user_error`. On a terminal, and
%   unless NO_COLOR is set, it is in Style: `error`, `warning`, `strong`, `faint` or `plain`.

styled(Stream, Style, Text) :-
    (   style_code(Style, Code),
        shows_colour(Stream)
    ->  format(Stream, '\x1B\[~wm', [Code]),
        put_styled(Text, Stream),
        write(Stream, '\x1B\[0m')
    ;   put_styled(Text, Stream)
    ).

put_styled(Text, Stream) :-
    (   Text = Format-Arguments
    ->  format(Stream, Format, Arguments)
    ;   write(Stream, Text)
    ).

style_code(error, '1;31').
style_code(warning, '1;35').
style_code(strong, '1').
style_code(faint, '2').

shows_colour(Stream) :-
    (   Stream == user_error
    ->  '$os'(terminal, error, _)
    ;   '$os'(terminal, output, _)
    ),
    terminal_request(present, _),
    \+ ( '$os'(getenv, 'NO_COLOR', Value),
         Value \== ''
       ),
    \+ '$os'(getenv, 'TERM', dumb).
