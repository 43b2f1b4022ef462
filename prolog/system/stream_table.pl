% The open streams. The kernel knows a stream by its number, and programs by '$stream'(Number) or
% by an alias. Numbers 0 to 2 are the standard streams.

:- module(stream_table,
          [ open_stream/2, stream_alias/2, current_stream/2, register_stream/2, forget_stream/1,
            set_current_stream/2, stream_number/3, directed_stream/4
          ]).

:- use_module(checks).

%!  open_stream(?Number, ?Direction) is nondet.
%
%   The stream is open for `input` or `output`.

:- dynamic(open_stream/2).

open_stream(0, input).
open_stream(1, output).
open_stream(2, output).

%!  stream_alias(?Alias, ?Number) is nondet.
%
%   Alias names the stream.

:- dynamic(stream_alias/2).

stream_alias(user_input, 0).
stream_alias(user_output, 1).
stream_alias(user_error, 2).

%!  current_stream(+Direction, -Number) is det.
%
%   The stream is the current `input` or `output`.

:- dynamic(current_stream/2).

current_stream(input, 0).
current_stream(output, 1).

%!  register_stream(+Number, +Direction) is det.
%
%   Makes a stream that the kernel has opened known to programs.

register_stream(Number, Direction) :-
    assertz(open_stream(Number, Direction)).

%!  forget_stream(+Number) is det.
%
%   Undoes register_stream/2. If the stream is current, the standard one takes its place.

forget_stream(Number) :-
    retractall(open_stream(Number, _)),
    retractall(stream_alias(_, Number)),
    forall(( member(Direction-Standard, [input-0, output-1]), current_stream(Direction, Number) ),
           set_current_stream(Direction, Standard)).

%!  set_current_stream(+Direction, +Number) is det.
%
%   Makes the stream the current `input` or `output`.

set_current_stream(Direction, Number) :-
    retractall(current_stream(Direction, _)),
    assertz(current_stream(Direction, Number)).

%!  stream_number(+Stream, +Culprit, -Number) is det.
%
%   Number is that of an open stream or alias. Anything else raises the standard's error.

stream_number(Stream, Culprit, Number) :-
    (   var(Stream)
    ->  raise(instantiation_error, Culprit)
    ;   atom(Stream)
    ->  (   stream_alias(Stream, Found)
        ->  Number = Found
        ;   raise(existence_error(stream, Stream), Culprit)
        )
    ;   Stream = '$stream'(Found),
        integer(Found)
    ->  (   open_stream(Found, _)
        ->  Number = Found
        ;   raise(existence_error(stream, Stream), Culprit)
        )
    ;   raise(domain_error(stream_or_alias, Stream), Culprit)
    ).

%!  directed_stream(+Stream, +Direction, +Culprit, -Number) is det.
%
%   As stream_number/3, for a stream that must be open for Direction.

directed_stream(Stream, Direction, Culprit, Number) :-
    stream_number(Stream, Culprit, Number),
    (   open_stream(Number, Direction)
    ->  true
    ;   raise(permission_error(Direction, stream, Stream), Culprit)
    ).
