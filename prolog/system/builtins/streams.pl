% Opening, choosing and closing streams.

:- module(streams, [open/3, close/1, current_input/1, current_output/1, set_output/1, flush_output/0, flush_output/1]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/stream_table)).

%!  open(+File, +Mode, -Stream) is det.
%
%   Opens File to `read`, `write` or `append`.

open(File, Mode, '$stream'(Number)) :-
    need(atom, File, open/3),
    need(atom, Mode, open/3),
    (   mode_direction(Mode, Direction)
    ->  catch('$open'(File, Mode, false, Number), error(system_error(Kind, _), _), open_error(Kind, File)),
        register_stream(Number, Direction)
    ;   raise(domain_error(io_mode, Mode), open/3)
    ).

mode_direction(read, input).
mode_direction(write, output).
mode_direction(append, output).

open_error(Kind, File) :-
    (   Kind == 'NotFound'
    ->  raise(existence_error(source_sink, File), open/3)
    ;   raise(permission_error(open, source_sink, File), open/3)
    ).

%!  close(+Stream) is det.
%
%   Closes Stream. The standard streams stay open.

close(Stream) :-
    stream_number(Stream, close/1, Number),
    (   Number =< 2
    ->  true
    ;   forget_stream(Number),
        '$close'(Number, _)
    ).

%!  current_input(?Stream) is semidet.
%
%   Stream is the current input.

current_input('$stream'(Number)) :-
    current_stream(input, Number).

%!  current_output(?Stream) is semidet.
%
%   Stream is the current output.

current_output('$stream'(Number)) :-
    current_stream(output, Number).

%!  set_output(+Stream) is det.
%
%   Makes Stream the current output.

set_output(Stream) :-
    directed_stream(Stream, output, set_output/1, Number),
    set_current_stream(output, Number).

%!  flush_output is det.
%!  flush_output(+Stream) is det.
%
%   Sends what has been written to Stream, or to the current output.

flush_output :-
    current_stream(output, Number),
    '$flush'(Number).

flush_output(Stream) :-
    directed_stream(Stream, output, flush_output/1, Number),
    '$flush'(Number).
