% Text that is given to, or collected by, the input and output predicates.

:- module(sinks, [given_codes/3, need_code/2, is_code/1, codes_as/3, is_sink/1, fill_sink/2, captured_codes/2]).

:- use_module(checks).
:- use_module(settings).
:- use_module(stream_table).

:- meta_predicate
    captured_codes(0, -).

%!  given_codes(+Text, +Culprit, -Codes) is det.
%
%   Codes spells Text: an atom, a number, a string, or a list of codes or of characters.

given_codes(Text, Culprit, Codes) :-
    (   Text == []
    ->  Codes = []
    ;   atomic(Text)
    ->  '$codes'(Text, Codes)
    ;   '$skip_list'(Text, _, End),
        End == []
    ->  (   are_plain_codes(Text)
        ->  Codes = Text
        ;   element_codes(Text, Text, Culprit, Codes)
        )
    ;   nonvar(Text),
        Text = '$string'(Atom),
        atom(Atom)
    ->  '$codes'(Atom, Codes)
    ;   '$skip_list'(Text, _, End),
        var(End)
    ->  raise(instantiation_error, Culprit)
    ;   raise(type_error(text, Text), Culprit)
    ).

are_plain_codes([]).
are_plain_codes([Code|Codes]) :-
    integer(Code),
    Code >= 0,
    Code < 0xD800,
    are_plain_codes(Codes).

element_codes([], _, _, []).
element_codes([Element|Elements], Text, Culprit, [Code|Codes]) :-
    (   var(Element)
    ->  raise(instantiation_error, Culprit)
    ;   integer(Element)
    ->  need_code(Element, Culprit),
        Code = Element
    ;   atom(Element),
        '$codes'(Element, [Only])
    ->  Code = Only
    ;   raise(type_error(text, Text), Culprit)
    ),
    element_codes(Elements, Text, Culprit, Codes).

%!  need_code(+Integer, +Culprit) is det.
%
%   Raises an error unless Integer is the code of a character.

need_code(Integer, Culprit) :-
    (   is_code(Integer)
    ->  true
    ;   raise(representation_error(character_code), Culprit)
    ).

%!  is_code(+Integer) is semidet.
%
%   Integer is the code of a character.

is_code(Integer) :-
    (   Integer < 0xD800
    ->  Integer >= 0
    ;   Integer > 0xDFFF,
        Integer =< 0x10FFFF
    ).

%!  codes_as(+Form, +Codes, ?Text) is semidet.
%
%   Text is Codes as `codes`, `chars`, an `atom` or a `string`. Without strings, a string is an atom.

codes_as(codes, Codes, Codes).
codes_as(chars, Codes, Chars) :-
    code_characters(Codes, Chars, []).
codes_as(atom, Codes, Atom) :-
    '$atom'(Codes, Atom).
codes_as(string, Codes, String) :-
    '$atom'(Codes, Atom),
    (   setting(strings, true)
    ->  String = '$string'(Atom)
    ;   String = Atom
    ).

code_characters([], Tail, Tail).
code_characters([Code|Codes], [Char|Chars], Tail) :-
    '$atom'([Code], Char),
    code_characters(Codes, Chars, Tail).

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
    ->  code_characters(Codes, List, Tail)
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
    (   catch(Goal, Ball, true)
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
