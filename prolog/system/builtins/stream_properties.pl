% The properties and positions of streams.

:- module(stream_properties,
          [ stream_property/2, set_stream/2, is_stream/1, at_end_of_stream/0, at_end_of_stream/1,
            set_stream_position/2, stream_position_data/3, seek/4,
            line_count/2, line_position/2, character_count/2, byte_count/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/io/stream_table)).

%!  stream_property(?Stream, ?Property) is nondet.
%
%   The open Stream has Property: `input`, `output`, file_name(Path), mode(Mode), alias(Alias),
%   position(Position), end_of_stream(`not`, `at` or `past`), eof_action(Action), reposition(Boolean),
%   type(Type), encoding(Name), bom(Boolean) or tty(true).

stream_property(Stream, Property) :-
    (   var(Stream)
    ->  true
    ;   stream_term_number(Stream, stream_property/2, Number)
    ),
    (   \+ property_form(Property)
    ->  raise(domain_error(stream_property, Property), stream_property/2)
    ;   true
    ),
    findall(Number-Property,
            ( open_stream(Number, Direction, _),
              property_form(Property),
              has_property(Property, Number, Direction)
            ),
            Pairs),
    (   var(Stream)
    ->  Stream = '$stream'(Number)
    ;   true
    ),
    member(Number-Property, Pairs).

property_form(file_name(_)).
property_form(mode(_)).
property_form(input).
property_form(output).
property_form(alias(_)).
property_form(position(_)).
property_form(end_of_stream(_)).
property_form(eof_action(_)).
property_form(reposition(_)).
property_form(type(_)).
property_form(encoding(_)).
property_form(bom(_)).
property_form(tty(_)).

has_property(Property, Number, Direction) :-
    (   compound(Property),
        '$functor'(Property, Name, 1),
        '$new_term'(Name, 1, Detail),
        stream_detail(Number, Detail)
    ->  Property = Detail
    ;   implied_property(Property, Number, Direction)
    ).

implied_property(mode(read), _, input).
implied_property(mode(append), _, output).
implied_property(input, _, input).
implied_property(output, _, output).
implied_property(alias(Alias), Number, _) :-
    stream_alias(Alias, Number).
implied_property(position(Position), Number, _) :-
    stream_position(Number, Position).
implied_property(end_of_stream(Where), Number, input) :-
    (   is_past_end(Number)
    ->  Where = past
    ;   \+ may_wait(Number),
        '$peek'(Number, -1)
    ->  Where = at
    ;   Where = not
    ).
implied_property(eof_action(Action), Number, _) :-
    (   Number =< 2
    ->  Action = reset
    ;   Action = eof_code
    ).
implied_property(reposition(false), _, _).
implied_property(type(Type), Number, _) :-
    open_stream(Number, _, Type).
implied_property(encoding(utf8), _, _).
implied_property(tty(true), Number, _) :-
    nth0(Number, [input, output, error], Which),
    '$os'(terminal, Which, _).

% To ask a terminal or a pipe what comes next would be to wait.
may_wait(Number) :-
    (   Number =:= 0
    ->  true
    ;   stream_detail(Number, seekable(false))
    ).

%!  set_stream(+Stream, +Property) is det.
%
%   Gives Stream one of alias(Alias), type(Type), eof_action(Action) and encoding(Name).

set_stream(Stream, Property) :-
    stream_number(Stream, set_stream/2, Number),
    need(nonvar, Property, set_stream/2),
    (   '$functor'(Property, _, 1),
        '$arg'(1, Property, Value),
        need(atom, Value, set_stream/2),
        set_property(Property, Number)
    ->  true
    ;   raise(domain_error(stream_property, Property), set_stream/2)
    ).

set_property(alias(Alias), Number) :-
    set_alias(Alias, Number).
set_property(eof_action(Action), Number) :-
    memberchk(Action, [error, eof_code, reset]),
    set_detail(Number, eof_action(Action)).
set_property(encoding(Name), Number) :-
    known_encoding(Name, Encoding),
    set_encoding(Number, Encoding, false),
    set_detail(Number, encoding(Encoding)).
set_property(type(Type), Number) :-
    memberchk(Type-Encoding, [text-utf8, binary-octet]),
    set_property(encoding(Encoding), Number),
    set_stream_type(Number, Type).
% Buffering is chosen by the kind of device, and the text that is written does not depend on it.
set_property(buffer(Kind), _) :-
    memberchk(Kind, [full, line, false]).

%!  is_stream(@Term) is semidet.
%
%   Term is an open stream, or the alias of one.

is_stream(Term) :-
    catch(stream_number(Term, is_stream/1, _), error(_, _), fail).

%!  at_end_of_stream is semidet.
%!  at_end_of_stream(+Stream) is semidet.
%
%   Nothing is left to read from Stream, or from the current input.

at_end_of_stream :-
    current_stream(input, Number),
    has_ended(Number).

at_end_of_stream(Stream) :-
    directed_stream(Stream, input, at_end_of_stream/1, Number),
    has_ended(Number).

has_ended(Number) :-
    (   is_past_end(Number)
    ->  true
    ;   '$peek'(Number, -1)
    ).

stream_position(Number, '$stream_position'(Characters, Line, Column, Bytes)) :-
    '$position'(Number, Bytes, Characters, Line, Column).

%!  set_stream_position(+Stream, +Position) is det.
%
%   Takes Stream to a Position that stream_property/2 gave.

set_stream_position(Stream, Position) :-
    Culprit = set_stream_position/2,
    need(nonvar, Stream, Culprit),
    need(nonvar, Position, Culprit),
    stream_number(Stream, Culprit, Number),
    need_position(Position, Culprit),
    need_reposition(Number, Stream, Culprit),
    move_to(Position, Number).

need_position(Position, Culprit) :-
    (   Position = '$stream_position'(Characters, Line, Column, Bytes),
        maplist(is_count, [Characters, Line, Column, Bytes])
    ->  true
    ;   raise(domain_error(stream_position, Position), Culprit)
    ).

is_count(Count) :-
    integer(Count),
    Count >= 0,
    Count < 1 << 56.

need_reposition(Number, Stream, Culprit) :-
    (   stream_detail(Number, reposition(true))
    ->  true
    ;   raise(permission_error(reposition, stream, Stream), Culprit)
    ).

move_to('$stream_position'(Characters, Line, Column, Bytes), Number) :-
    '$seek'(Number, Bytes, Characters, Line, Column),
    forget_past_end(Number).

%!  stream_position_data(?Field, +Position, ?Value) is nondet.
%
%   Position has Value as its `char_count`, `line_count`, `line_position` or `byte_count`. The
%   position of a term, from read_term/3, has only the line and the place in it.

stream_position_data(Field, Position, Value) :-
    need(nonvar, Position, stream_position_data/3),
    (   Position = '$term_position'(Line, Column)
    ->  Fields = [line_count-Line, line_position-Column]
    ;   need_position(Position, stream_position_data/3),
        Position = '$stream_position'(Characters, Line, Column, Bytes),
        Fields = [char_count-Characters, line_count-Line, line_position-Column, byte_count-Bytes]
    ),
    (   var(Field)
    ->  member(Field-Value, Fields)
    ;   memberchk(Field-Value, Fields)
    ).

%!  seek(+Stream, +Offset, +Origin, -Bytes) is det.
%
%   Takes Stream to Offset bytes after `bof`, `current` or `eof`, which is Bytes from its start. Lines
%   are then counted from there.

seek(Stream, Offset, Origin, Bytes) :-
    stream_number(Stream, seek/4, Number),
    need(integer, Offset, seek/4),
    need(atom, Origin, seek/4),
    need_reposition(Number, Stream, seek/4),
    (   origin_bytes(Origin, Number, Base)
    ->  Target is Base + Offset
    ;   raise(domain_error(seek_method, Origin), seek/4)
    ),
    (   is_count(Target)
    ->  move_to('$stream_position'(Target, 1, 0, Target), Number),
        Bytes = Target
    ;   raise(domain_error(position, Offset), seek/4)
    ).

origin_bytes(bof, _, 0).
origin_bytes(current, Number, Bytes) :-
    '$position'(Number, Bytes, _, _, _).
origin_bytes(eof, Number, Bytes) :-
    '$flush'(Number),
    stream_detail(Number, file_name(Path)),
    '$os'(size, Path, Bytes).

%!  line_count(+Stream, -Line) is det.
%
%   Stream is on Line, counted from 1.

line_count(Stream, Line) :-
    stream_number(Stream, line_count/2, Number),
    '$position'(Number, _, _, Line, _).

%!  line_position(+Stream, -Column) is det.
%
%   Stream is Column characters into its line.

line_position(Stream, Column) :-
    stream_number(Stream, line_position/2, Number),
    '$position'(Number, _, _, _, Column).

%!  character_count(+Stream, -Count) is det.
%
%   Count characters have been read from Stream, or written to it.

character_count(Stream, Count) :-
    stream_number(Stream, character_count/2, Number),
    '$position'(Number, _, Count, _, _).

%!  byte_count(+Stream, -Count) is det.
%
%   Stream is Count bytes from its start.

byte_count(Stream, Count) :-
    stream_number(Stream, byte_count/2, Number),
    '$position'(Number, Count, _, _, _).
