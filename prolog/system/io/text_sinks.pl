% Text that is collected by the input and output predicates.

:- module(text_sinks, [need_code/2, codes_as/3, is_sink/1, fill_sink/2, captured_codes/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).
:- use_module(stream_table).

:- meta_predicate
    captured_codes(0, -).

%!  need_code(+Integer, +Culprit) is det.
%
%   Raises an error unless Integer is the code of a character.

need_code(Integer, Culprit) :-
    (   is_character_code(Integer)
    ->  true
    ;   raise(representation_error(character_code), Culprit)
    ).

%!  codes_as(+Form, +Codes, ?Text) is semidet.
%
%   Text is Codes as `codes`, `chars`, an `atom` or a `string`. Without strings, a string is an atom.

codes_as(codes, Codes, Codes).
codes_as(chars, Codes, Chars) :-
    codes_chars(Codes, Chars).
codes_as(atom, Codes, Atom) :-
    '$atom'(Codes, Atom).
codes_as(string, Codes, String) :-
    (   setting(swi_strings, true)
    ->  '$string'([codes(Codes)], String)
    ;   '$atom'(Codes, String)
    ).

%!  is_sink(@Term) is semidet.
%
%   Term says where text is to be collected.

is_sink(Term) :-
    compound(Term),
    sink(Term).

sink(atom(_)).
sink(string(_)).
sink(codes(_)).
sink(codes(_, _)).
sink(chars(_)).
sink(chars(_, _)).

%!  fill_sink(+Sink, +Codes) is semidet.
%
%   Unifies the argument of Sink with Codes, in the form that Sink names.

fill_sink(Sink, Codes) :-
    (   Sink = codes(List, Tail)
    ->  append(Codes, Tail, List)
    ;   Sink = chars(List, Tail)
    ->  codes_chars(Codes, Chars),
        append(Chars, Tail, List)
    ;   '$functor'(Sink, Form, _),
        '$arg'(1, Sink, Text),
        codes_as(Form, Codes, Text)
    ).

%!  captured_codes(:Goal, -Codes) is semidet.
%
%   Calls Goal once. Codes is what it writes to the current output.

captured_codes(Goal, Codes) :-
    current_stream(output, Old),
    '$open'([], memory, false, Number),
    register_stream(Number, output),
    set_current_stream(output, Number),
    (   catch(once(Goal), Ball, true)
    ->  end_capture(Number, Old, Written),
        (   var(Ball)
        ->  Codes = Written
        ;   throw(Ball)
        )
    ;   end_capture(Number, Old, _),
        fail
    ).

% The goal may have closed either stream.
end_capture(Number, Old, Codes) :-
    (   open_stream(Old, _, _)
    ->  set_current_stream(output, Old)
    ;   true
    ),
    (   open_stream(Number, _, _)
    ->  forget_stream(Number),
        '$close'(Number, Codes)
    ;   Codes = []
    ).
