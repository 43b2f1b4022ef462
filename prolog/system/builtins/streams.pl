% Opening, choosing and closing streams.

:- module(streams,
          [ open/3, open/4, open_string/2, open_null_stream/1, close/1, close/2,
            current_input/1, current_output/1, set_input/1, set_output/1, flush_output/0, flush_output/1
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/file_access)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).

%!  open(+File, +Mode, -Stream) is det.
%!  open(+File, +Mode, -Stream, +Options) is det.
%
%   Opens File to `read`, `write` or `append`. The options are type(`text` or `binary`), alias(Atom),
%   eof_action(`error`, `eof_code` or `reset`), reposition(Boolean), encoding(Name) and bom(Boolean).
%   buffer(Kind) and close_on_abort(Boolean) change nothing.

open(File, Mode, Stream) :-
    open_file(File, Mode, Stream, [], open/3).

open(File, Mode, Stream, Options) :-
    open_file(File, Mode, Stream, Options, open/4).

open_file(File, Mode, Stream, Given, Culprit) :-
    check_opening(File, Mode, Stream, Given, Culprit, Path),
    reverse(Given, Options),                    % of two options that disagree, the last counts
    option_value(type(Type), Options, text),
    (   is_strict
    ->  option_value(eof_action(Action), Options, error)
    ;   option_value(eof_action(Action), Options, eof_code)
    ),
    type_octets(Type, IsOctets),
    on_file('$open'(Path, Mode, IsOctets, Number), open, source_sink, File, Culprit),
    (   Mode \== append,
        can_seek(Number)
    ->  CanSeek = true
    ;   CanSeek = false
    ),
    catch(( repositioning(CanSeek, Options, Culprit, Reposition),
            begin_encoding(Type, Number, Mode, [seekable(CanSeek)|Options], Details)
          ),
          Ball,
          ( '$close'(Number, _),
            throw(Ball)
          )),
    '$os'(absolute, Path, Absolute),
    mode_direction(Mode, Direction),
    register_stream(Number, Direction, Type,
                    [ file_name(Absolute), mode(Mode), eof_action(Action), seekable(CanSeek), reposition(Reposition)
                    | Details
                    ]),
    forall(member(alias(Alias), Given), set_alias(Alias, Number)),
    Stream = '$stream'(Number).

check_opening(File, Mode, Stream, Options, Culprit, Path) :-
    need(nonvar, File, Culprit),
    need(nonvar, Mode, Culprit),
    need_bound_options(Options, Culprit),
    need(atom, Mode, Culprit),
    (   var(Stream)
    ->  true
    ;   raise(uninstantiation_error(Stream), Culprit)
    ),
    file_path(File, Culprit, Path),
    (   mode_direction(Mode, _)
    ->  true
    ;   raise(domain_error(io_mode, Mode), Culprit)
    ),
    need_options(Options, open_verdict, stream_option, Culprit),
    (   member(alias(Alias), Options),
        stream_alias(Alias, _)
    ->  raise(permission_error(open, source_sink, alias(Alias)), Culprit)
    ;   true
    ).

mode_direction(read, input).
mode_direction(write, output).
mode_direction(append, output).

type_octets(text, false).
type_octets(binary, true).

open_verdict(type(Type), Verdict) :-
    choice_verdict(Type, [text, binary], Verdict).
open_verdict(eof_action(Action), Verdict) :-
    choice_verdict(Action, [error, eof_code, reset], Verdict).
open_verdict(reposition(Boolean), Verdict) :-
    choice_verdict(Boolean, [true, false], Verdict).
open_verdict(bom(Boolean), Verdict) :-
    choice_verdict(Boolean, [true, false], Verdict).
open_verdict(buffer(Buffering), Verdict) :-
    choice_verdict(Buffering, [full, line, false], Verdict).
open_verdict(close_on_abort(Boolean), Verdict) :-
    choice_verdict(Boolean, [true, false], Verdict).
open_verdict(alias(Alias), Verdict) :-
    atom_verdict(Alias, Verdict).
open_verdict(encoding(Name), Verdict) :-
    atom_verdict(Name, Verdict),
    (   Verdict == valid
    ->  known_encoding(Name, _)
    ;   true
    ).

repositioning(CanSeek, Options, Culprit, Reposition) :-
    option_value(reposition(Reposition), Options, CanSeek),
    (   Reposition-CanSeek == true-false
    ->  raise(permission_error(open, source_sink, reposition(true)), Culprit)
    ;   true
    ).

% Unless told otherwise, a file that is read may name its own encoding by a mark. A pipe is not
% asked, since that would wait for its first byte.
begin_encoding(binary, _, _, _, [encoding(octet)]).
begin_encoding(text, Number, Mode, Options, [encoding(Encoding), bom(HasMark)]) :-
    option_value(encoding(Name), Options, utf8),
    known_encoding(Name, Named),
    (   Mode == read,
        is_mark_sought(Named, Options),
        byte_order_mark(Number, Marked)
    ->  Encoding-HasMark = Marked-true
    ;   Mode \== read,
        memberchk(bom(Wanted), Options),
        Wanted == true,
        is_unicode(Named),
        '$position'(Number, 0, _, _, _)
    ->  Encoding-HasMark = Named-true
    ;   Encoding-HasMark = Named-false
    ),
    (   Encoding == utf8
    ->  true
    ;   set_encoding(Number, Encoding, false)
    ),
    (   Mode \== read,
        HasMark == true
    ->  '$put'(Number, code(0xFEFF))
    ;   true
    ).

is_mark_sought(Encoding, Options) :-
    (   memberchk(bom(Wanted), Options)
    ->  Wanted == true
    ;   is_unicode(Encoding),
        memberchk(seekable(true), Options)
    ).

is_unicode(utf8).
is_unicode(utf16be).
is_unicode(utf16le).

%!  open_string(+Text, -Stream) is det.
%
%   Stream is an input stream that reads Text.

open_string(Text, Stream) :-
    text_codes(Text, Codes, open_string/2),
    '$open'(Codes, codes, false, Number),
    register_stream(Number, input, text, [reposition(true)]),
    Stream = '$stream'(Number).

%!  open_null_stream(-Stream) is det.
%
%   Stream is an output stream that discards what it is given.

open_null_stream(Stream) :-
    open_file('/dev/null', append, Stream, [], open_null_stream/1).

%!  close(+Stream) is det.
%!  close(+Stream, +Options) is det.
%
%   Closes Stream. The standard streams stay open. If the last output cannot be written, that is an
%   error and Stream stays open, unless Options has force(true).

close(Stream) :-
    close_stream(Stream, [], close/1).

close(Stream, Options) :-
    close_stream(Stream, Options, close/2).

close_stream(Stream, Options, Culprit) :-
    need(nonvar, Stream, Culprit),
    need_bound_options(Options, Culprit),
    need_options(Options, close_verdict, close_option, Culprit),
    stream_number(Stream, Culprit, Number),
    (   memberchk(force(true), Options)
    ->  catch('$flush'(Number), error(system_error(_, _), _), true)
    ;   flush_stream(Number, Culprit)
    ),
    (   Number =< 2
    ->  true
    ;   forget_stream(Number),
        '$close'(Number, _)
    ).

close_verdict(force(Boolean), Verdict) :-
    choice_verdict(Boolean, [true, false], Verdict).

%!  current_input(?Stream) is semidet.
%
%   Stream is the current input.

current_input(Stream) :-
    is_current(input, Stream, current_input/1).

%!  current_output(?Stream) is semidet.
%
%   Stream is the current output.

current_output(Stream) :-
    is_current(output, Stream, current_output/1).

is_current(Direction, Stream, Culprit) :-
    current_stream(Direction, Number),
    (   var(Stream)
    ->  Stream = '$stream'(Number)
    ;   stream_term_number(Stream, Culprit, Number)
    ).

%!  set_input(+Stream) is det.
%
%   Makes Stream the current input.

set_input(Stream) :-
    directed_stream(Stream, input, set_input/1, Number),
    set_current_stream(input, Number).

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
    flush_stream(Number, flush_output/0).

flush_output(Stream) :-
    directed_stream(Stream, output, flush_output/1, Number),
    flush_stream(Number, flush_output/1).

flush_stream(Number, Culprit) :-
    catch('$flush'(Number), error(Formal, _), raise(Formal, Culprit)).
