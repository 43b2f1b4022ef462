% Text as an argument: an atom, a string, a number, a list of codes or a list of characters.

:- module(text,
          [ text_codes/3, text_atom/3, text_atomic/3, atom_argument/3, is_text/1, list_codes/4, check_elements/3,
            codes_chars/2, all_codes/1, is_character/1, is_character_code/1, without_leading/3, text_part/6
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).

%!  text_codes(+Text, -Codes, +Culprit) is det.
%
%   Codes are the characters of Text. `[]` is the empty text.

text_codes(Text, Codes, Culprit) :-
    (   Text == []
    ->  Codes = []
    ;   atomic(Text)
    ->  '$codes'(Text, Codes)
    ;   var(Text)
    ->  raise(instantiation_error, Culprit)
    ;   Text = [First|_]
    ->  (   integer(First)
        ->  elements_codes(code, Text, Codes, Culprit)
        ;   elements_codes(char, Text, Codes, Culprit)
        )
    ;   raise(type_error(text, Text), Culprit)
    ).

%!  text_atom(+Text, -Atom, +Culprit) is det.
%
%   Atom has the characters of Text. `[]` is the empty text.

text_atom(Text, Atom, Culprit) :-
    (   atom(Text),
        Text \== []
    ->  Atom = Text
    ;   text_atomic(Text, Atomic, Culprit),
        '$concat'([Atomic], Atom)
    ).

%!  text_atomic(+Text, -Atomic, +Culprit) is det.
%
%   Atomic has the characters of Text, in a form that the primitives take. An atom or a string is not copied.

text_atomic(Text, Atomic, Culprit) :-
    (   atomic(Text),
        Text \== []
    ->  Atomic = Text
    ;   text_codes(Text, Codes, Culprit),
        '$string'([codes(Codes)], Atomic)
    ).

%!  atom_argument(+Term, -Atom, +Culprit) is det.
%
%   Term stands where the standard wants an atom. Without `--iso` it may be any text.

atom_argument(Term, Atom, Culprit) :-
    (   atom(Term)
    ->  Atom = Term
    ;   \+ is_strict,
        is_text(Term)
    ->  text_atom(Term, Atom, Culprit)
    ;   need(atom, Term, Culprit)
    ).

%!  is_text(@Term) is semidet.
%
%   Term is text, with no part left open.

is_text(Term) :-
    (   atomic(Term)
    ->  true
    ;   var(Term)
    ->  fail
    ;   Term = [First|_],
        is_list(Term),
        (   integer(First)
        ->  all_codes(Term)
        ;   all_characters(Term)
        )
    ).

%!  all_codes(+List) is semidet.
%
%   Each element of the proper List is a character code.

all_codes([]).
all_codes([Code|Codes]) :-
    (   integer(Code),
        Code >= 0,
        Code =< 0xD7FF
    ->  all_codes(Codes)
    ;   is_character_code(Code),
        all_codes(Codes)
    ).

all_characters([]).
all_characters([Char|Chars]) :-
    is_character(Char),
    all_characters(Chars).

%!  list_codes(+Kind, +List, -Codes, +Culprit) is det.
%
%   List stands where the standard wants a list of Kind, which is `code` or `char`. Without `--iso`
%   it may be the other kind of list, or a string.

list_codes(Kind, List, Codes, Culprit) :-
    (   is_other_spelling(Kind, List)
    ->  text_codes(List, Codes, Culprit)
    ;   elements_codes(Kind, List, Codes, Culprit)
    ).

is_other_spelling(Kind, Text) :-
    nonvar(Text),
    (   Text = [First|_]
    ->  (   Kind == code
        ->  atom(First)
        ;   integer(First)
        )
    ;   is_string(Text)
    ),
    \+ is_strict,
    is_text(Text).

elements_codes(Kind, List, Codes, Culprit) :-
    '$skip_list'(List, _, End),
    (   End == [],
        known_codes(Kind, List, Found)
    ->  Codes = Found
    ;   wrong_element(Kind, List, Culprit),
        raise(instantiation_error, Culprit)
    ).

known_codes(code, Codes, Codes) :-
    all_codes(Codes).
known_codes(char, Chars, Codes) :-
    chars_codes(Chars, Codes).

chars_codes([], []).
chars_codes([Char|Chars], [Code|Codes]) :-
    atom(Char),
    '$codes'(Char, [Code]),
    chars_codes(Chars, Codes).

%!  check_elements(+Kind, @List, +Culprit) is det.
%
%   Raises an error unless List is, or could become, what list_codes/4 takes.

check_elements(Kind, List, Culprit) :-
    (   is_other_spelling(Kind, List)
    ->  true
    ;   wrong_element(Kind, List, Culprit)
    ).

wrong_element(Kind, List, Culprit) :-
    allow(list, List, Culprit),
    allow_each(List, Kind, Culprit).

allow_each(List, Kind, Culprit) :-
    (   nonvar(List),
        List = [Element|Rest]
    ->  allow_element(Kind, Element, Culprit),
        allow_each(Rest, Kind, Culprit)
    ;   true
    ).

allow_element(char, Char, Culprit) :-
    allow(character, Char, Culprit).
allow_element(code, Code, Culprit) :-
    allow(integer, Code, Culprit),
    (   integer(Code),
        \+ is_character_code(Code)
    ->  raise(representation_error(character_code), Culprit)
    ;   true
    ).

%!  codes_chars(+Codes, -Chars) is det.
%
%   Chars are the characters with Codes, which are not checked.

codes_chars([], []).
codes_chars([Code|Codes], [Char|Chars]) :-
    '$atom'([Code], Char),
    codes_chars(Codes, Chars).

%!  is_character(@Term) is semidet.
%
%   Term is an atom of one character.

is_character(Term) :-
    atom(Term),
    '$length'(Term, 1).

%!  is_character_code(@Term) is semidet.
%
%   Term is a Unicode scalar value.

is_character_code(Term) :-
    integer(Term),
    (   Term < 0xD800
    ->  Term >= 0
    ;   Term > 0xDFFF,
        Term =< 0x10FFFF
    ).

%!  without_leading(+Codes0, +Pads, -Codes) is det.
%
%   Codes is Codes0 without the codes of Pads with which it begins.

without_leading(Codes0, Pads, Codes) :-
    (   Codes0 = [Code|Rest],
        memberchk(Code, Pads)
    ->  without_leading(Rest, Pads, Codes)
    ;   Codes = Codes0
    ).

%!  text_part(+Form, +Text, ?Before, ?Length, ?After, ?Part) is nondet.
%
%   Part is Length characters of the atomic Text, with Before characters before it and After after it. Form
%   says whether Part is an `atom` or a `string`. The arguments are not checked.

text_part(Form, Text, Before, Length, After, Part) :-
    '$length'(Text, Whole),
    (   nonvar(Part)
    ->  '$length'(Part, Length)
    ;   true
    ),
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length),
        nonvar(After)
    ->  Before is Whole - Length - After
    ;   nonvar(Part)
    ->  '$find'(Text, Part, 0, First),
        occurrence(Text, Part, First, Before)
    ;   (   nonvar(Length)
        ->  Last is Whole - Length
        ;   nonvar(After)
        ->  Last is Whole - After
        ;   Last = Whole
        ),
        between(0, Last, Before)
    ),
    Left is Whole - Before,
    (   nonvar(Length)
    ->  true
    ;   nonvar(After)
    ->  Length is Left - After
    ;   between(0, Left, Length)
    ),
    After is Left - Length,
    Before >= 0,
    Length >= 0,
    After >= 0,
    '$sub_atom'(Text, Before, Length, Found),
    in_form(Form, Found, Part).

% Looks one occurrence ahead, so that the last leaves no choice point.
occurrence(Text, Part, Found, Before) :-
    From is Found + 1,
    (   '$find'(Text, Part, From, Next)
    ->  (   Before = Found
        ;   occurrence(Text, Part, Next, Before)
        )
    ;   Before = Found
    ).

in_form(atom, Text, Atom) :-
    (   atom(Text)
    ->  Atom = Text
    ;   '$concat'([Text], Atom)
    ).
in_form(string, Text, String) :-
    (   atom(Text)
    ->  '$string'([Text], String)
    ;   String = Text
    ).
