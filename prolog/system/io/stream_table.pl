% The open streams. The kernel knows a stream by its number, and programs by '$stream'(Number) or
% by an alias. Numbers 0 to 2 are the standard streams. Culprit is the predicate that an error names.

:- module(stream_table,
          [ open_stream/3, stream_alias/2, stream_detail/2, current_stream/2, register_stream/2, register_stream/4,
            forget_stream/1, set_current_stream/2, set_alias/2, set_detail/2, set_stream_type/2,
            stream_number/3, stream_term_number/3, directed_stream/4, typed_stream/5,
            text_output/2, text_output/3, before_input/3, note_past_end/1, is_past_end/1, forget_past_end/1
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).

%!  open_stream(?Number, ?Direction, ?Type) is nondet.
%
%   The stream is open for `input` or `output`, and its Type is `text` or `binary`.

:- dynamic(open_stream/3).

open_stream(0, input, text).
open_stream(1, output, text).
open_stream(2, output, text).

%!  stream_alias(?Alias, ?Number) is nondet.
%
%   Alias names the stream.

:- dynamic(stream_alias/2).

stream_alias(user_input, 0).
stream_alias(user_output, 1).
stream_alias(user_error, 2).

%!  stream_detail(?Number, ?Property) is nondet.
%
%   The stream was opened with Property, such as mode(append). stream_properties.pl has the defaults.

:- dynamic(stream_detail/2).

stream_detail(0, eof_action(reset)).

%!  current_stream(+Direction, -Number) is det.
%
%   The stream is the current `input` or `output`.

:- dynamic(current_stream/2).

current_stream(input, 0).
current_stream(output, 1).

%!  is_past_end(?Number) is nondet.
%
%   The end of the stream has been read.

:- dynamic(is_past_end/1).

%!  register_stream(+Number, +Direction) is det.
%!  register_stream(+Number, +Direction, +Type, +Details) is det.
%
%   Makes a stream that the kernel has opened known to programs. By default it is a text stream.

register_stream(Number, Direction) :-
    assertz(open_stream(Number, Direction, text)).

register_stream(Number, Direction, Type, Details) :-
    assertz(open_stream(Number, Direction, Type)),
    forall(member(Detail, Details), set_detail(Number, Detail)).

%!  set_detail(+Number, +Property) is det.
%
%   Gives the stream Property, in place of any other of that name.

set_detail(Number, Property) :-
    '$functor'(Property, Name, Arity),
    '$new_term'(Name, Arity, Old),
    retractall(stream_detail(Number, Old)),
    assertz(stream_detail(Number, Property)).

%!  set_stream_type(+Number, +Type) is det.
%
%   Makes the stream `text` or `binary`.

set_stream_type(Number, Type) :-
    once(retract(open_stream(Number, Direction, _))),
    assertz(open_stream(Number, Direction, Type)).

%!  set_alias(+Alias, +Number) is det.
%
%   Makes Alias name this stream and no other.

set_alias(Alias, Number) :-
    retractall(stream_alias(Alias, _)),
    assertz(stream_alias(Alias, Number)).

%!  forget_stream(+Number) is det.
%
%   Undoes register_stream/2. The standard streams take back any of their roles that it had.

forget_stream(Number) :-
    retractall(open_stream(Number, _, _)),
    retractall(stream_detail(Number, _)),
    forget_past_end(Number),
    forall(( retract(stream_alias(Alias, Number)),
             standard_alias(Alias, Standard)
           ),
           set_alias(Alias, Standard)),
    leave_role(input, user_input, Number),
    leave_role(output, user_output, Number).

standard_alias(user_input, 0).
standard_alias(user_output, 1).
standard_alias(user_error, 2).

leave_role(Direction, Alias, Number) :-
    (   current_stream(Direction, Number),
        stream_alias(Alias, Standard)
    ->  set_current_stream(Direction, Standard)
    ;   true
    ).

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
        ;   emulates_swi,
            atom_concat(current_, Direction, Stream),
            current_stream(Direction, Found)
        ->  Number = Found
        ;   raise(existence_error(stream, Stream), Culprit)
        )
    ;   Stream = '$stream'(Found),
        integer(Found)
    ->  (   open_stream(Found, _, _)
        ->  Number = Found
        ;   raise(existence_error(stream, Stream), Culprit)
        )
    ;   raise(domain_error(stream_or_alias, Stream), Culprit)
    ).

%!  stream_term_number(+Stream, +Culprit, ?Number) is semidet.
%
%   As stream_number/3, where the standard wants an open stream and not an alias.

stream_term_number(Stream, Culprit, Number) :-
    (   (   Stream = '$stream'(Found),
            integer(Found),
            open_stream(Found, _, _)
        ;   \+ is_strict,
            stream_alias(Stream, Found)
        )
    ->  Number = Found
    ;   raise(domain_error(stream, Stream), Culprit)
    ).

%!  directed_stream(+Stream, +Direction, +Culprit, -Number) is det.
%
%   As stream_number/3, for a stream that must be open for Direction. The old name `user` stands
%   for `user_input` or `user_output`.

directed_stream(Stream, Direction, Culprit, Number) :-
    (   Stream == user,
        \+ stream_alias(user, _)
    ->  '$concat'([user_, Direction], Alias),
        stream_number(Alias, Culprit, Number)
    ;   stream_number(Stream, Culprit, Number),
        open_stream(Number, Direction, _)
    ->  true
    ;   raise(permission_error(Direction, stream, Stream), Culprit)
    ).

%!  typed_stream(+Stream, +Direction, +Type, +Culprit, -Number) is det.
%
%   As directed_stream/4, for a stream that must be of Type.

typed_stream(Stream, Direction, Type, Culprit, Number) :-
    (   compound(Stream),
        Stream = '$stream'(Found),
        integer(Found),
        open_stream(Found, Direction, Type)
    ->  Number = Found
    ;   directed_stream(Stream, Direction, Culprit, Number),
        open_stream(Number, _, Type)
    ->  true
    ;   other_type(Type, Other),
        raise(permission_error(Direction, Other, Stream), Culprit)
    ).

other_type(text, binary_stream).
other_type(binary, text_stream).

%!  text_output(+Culprit, -Number) is det.
%!  text_output(+Stream, +Culprit, -Number) is det.
%
%   Number is that of the current output, or of Stream, which must take text.

text_output(Culprit, Number) :-
    current_stream(output, Number),
    (   Number == 1
    ->  true
    ;   typed_stream('$stream'(Number), output, text, Culprit, _)
    ).

text_output(Stream, Culprit, Number) :-
    typed_stream(Stream, output, text, Culprit, Number).

%!  before_input(+Number, +Stream, +Culprit) is det.
%
%   Takes the stream's end-of-file action if its end has been read. Stream is how the error names it.

before_input(Number, Stream, Culprit) :-
    (   is_past_end(Number)
    ->  (   stream_detail(Number, eof_action(Action))
        ->  true
        ;   Action = eof_code
        ),
        end_action(Action, Number, Stream, Culprit)
    ;   true
    ).

end_action(error, _, Stream, Culprit) :-
    raise(permission_error(input, past_end_of_stream, Stream), Culprit).
end_action(eof_code, _, _, _).
end_action(reset, Number, _, _) :-
    forget_past_end(Number).

%!  note_past_end(+Number) is det.
%!  forget_past_end(+Number) is det.
%
%   Makes is_past_end/1 true, or false, of the stream.

note_past_end(Number) :-
    (   is_past_end(Number)
    ->  true
    ;   assertz(is_past_end(Number))
    ).

forget_past_end(Number) :-
    retractall(is_past_end(Number)).
