% The predicates on strings, which extensions/swi.pl gives to programs.

:- module(strings,
          [ string/1, text_to_string/2, atom_string/2, string_to_atom/2, number_string/2, string_codes/2,
            string_chars/2, string_length/2, string_code/3, get_string_code/3, string_concat/3,
            sub_string/5, split_string/4, string_lines/2, string_upper/2, string_lower/2,
            atomics_to_string/2, atomics_to_string/3
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  string(@Term) is semidet.
%
%   Term is a string.

string(Term) :-
    is_string(Term).

%!  text_to_string(+Text, -String) is det.
%
%   String has the characters of an atom, a string, or a list of codes or characters.

text_to_string(Text, String) :-
    text_string(Text, String, text_to_string/2).

text_string(Text, String, Culprit) :-
    (   is_string(Text)
    ->  String = Text
    ;   text_atomic(Text, Atomic, Culprit),
        '$string'([Atomic], String)
    ).

%!  atom_string(?Atom, ?String) is semidet.
%!  string_to_atom(?String, ?Atom) is semidet.
%
%   Atom and String have the same characters. The one that is given may be any text.

atom_string(Atom, String) :-
    (   nonvar(Atom)
    ->  has_text(String, Atom, atom_string/2)
    ;   text_atom(String, Atom, atom_string/2)
    ).

string_to_atom(String, Atom) :-
    atom_string(Atom, String).

% An unbound String becomes the string of Text, and any other must be text with its characters.
has_text(String, Text, Culprit) :-
    text_string(Text, Wanted, Culprit),
    (   var(String)
    ->  String = Wanted
    ;   text_string(String, Wanted, Culprit)
    ).

%!  number_string(?Number, ?String) is semidet.
%
%   String spells Number. It may have spaces around it. Fails if it spells no number.

number_string(Number, String) :-
    (   nonvar(String)
    ->  split_string(String, '', ' \t\r\n', [Text]),
        atom_number(Text, Number)
    ;   need(number, Number, number_string/2),
        text_to_string(Number, String)
    ).

%!  string_codes(?String, ?Codes) is semidet.
%!  string_chars(?String, ?Chars) is semidet.
%
%   The list has the characters of String. The one that is given may be any text.

string_codes(String, Codes) :-
    (   nonvar(String)
    ->  text_codes(String, Found, string_codes/2),
        Codes = Found
    ;   text_string(Codes, String, string_codes/2)
    ).

string_chars(String, Chars) :-
    (   nonvar(String)
    ->  text_codes(String, Codes, string_chars/2),
        codes_chars(Codes, Found),
        Chars = Found
    ;   text_string(Chars, String, string_chars/2)
    ).

%!  string_length(+Text, ?Length) is semidet.
%
%   Text has Length characters.

string_length(Text, Length) :-
    text_atomic(Text, Atomic, string_length/2),
    allow(integer, Length, string_length/2),
    '$length'(Atomic, Length).

%!  string_code(+Index, +Text, ?Code) is semidet.
%!  get_string_code(+Index, +Text, ?Code) is semidet.
%
%   Code is the character of Text at Index, from 1. Where there is none, the first fails and the
%   second raises an error.

string_code(Index, Text, Code) :-
    need(natural, Index, string_code/3),
    text_atomic(Text, Atomic, string_code/3),
    '$length'(Atomic, Length),
    between(1, Length, Index),
    Before is Index - 1,
    '$sub_atom'(Atomic, Before, 1, Char),
    '$codes'(Char, [Code]).

get_string_code(Index, Text, Code) :-
    (   string_code(Index, Text, Found)
    ->  Code = Found
    ;   string_length(Text, Length),
        raise(domain_error(between(1, Length), Index), get_string_code/3)
    ).

%!  string_concat(?Front, ?Back, ?Whole) is nondet.
%
%   Whole is Front followed by Back. What is given may be any text, and what is found is a string.

string_concat(Front, Back, Whole) :-
    (   nonvar(Front),
        nonvar(Back)
    ->  text_atomic(Front, First, string_concat/3),
        text_atomic(Back, Second, string_concat/3),
        '$string'([First, Second], Joined),
        has_text(Whole, Joined, string_concat/3)
    ;   text_atomic(Whole, Text, string_concat/3),
        (   nonvar(Back)
        ->  string_part(Text, Length, _, 0, Back, string_concat/3),
            string_part(Text, 0, Length, _, Front, string_concat/3)
        ;   string_part(Text, 0, Length, _, Front, string_concat/3),
            string_part(Text, Length, _, 0, Back, string_concat/3)
        )
    ).

%!  sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet.
%
%   As sub_atom/5, where Part is a string.

sub_string(Text, Before, Length, After, Part) :-
    text_atomic(Text, Whole, sub_string/5),
    allow(integer, Before, sub_string/5),
    allow(integer, Length, sub_string/5),
    allow(integer, After, sub_string/5),
    string_part(Whole, Before, Length, After, Part, sub_string/5).

string_part(Whole, Before, Length, After, Part, Culprit) :-
    (   var(Part)
    ->  Sought = Part
    ;   text_string(Part, Sought, Culprit)
    ),
    text_part(string, Whole, Before, Length, After, Sought).

%!  split_string(+Text, +Separators, +Padding, -Strings) is det.
%
%   Strings are the parts of Text between any of the characters in Separators, each without the
%   characters in Padding at its ends. Separators that are also padding count as one when adjacent.

split_string(Text, Separators, Padding, Strings) :-
    text_codes(Text, Codes, split_string/4),
    text_codes(Separators, Breaks, split_string/4),
    text_codes(Padding, Pads, split_string/4),
    trimmed(Codes, Pads, Trimmed),
    fields(Trimmed, Breaks, Pads, Found),
    Strings = Found.

fields(Codes, Breaks, Pads, [String|Strings]) :-
    field(Codes, Breaks, Padded, Rest),
    trimmed(Padded, Pads, Field),
    '$string'([codes(Field)], String),
    (   Rest = [Break|After]
    ->  (   memberchk(Break, Pads)
        ->  without_leading(After, Pads, Later)
        ;   Later = After
        ),
        fields(Later, Breaks, Pads, Strings)
    ;   Strings = []
    ).

field([], _, [], []).
field([Code|Codes], Breaks, Field, Rest) :-
    (   memberchk(Code, Breaks)
    ->  Field = [],
        Rest = [Code|Codes]
    ;   Field = [Code|Others],
        field(Codes, Breaks, Others, Rest)
    ).

trimmed(Codes0, Pads, Codes) :-
    (   Pads == []
    ->  Codes = Codes0
    ;   without_leading(Codes0, Pads, Codes1),
        reverse(Codes1, Backward0),
        without_leading(Backward0, Pads, Backward),
        reverse(Backward, Codes)
    ).

%!  string_lines(?String, ?Lines) is det.
%
%   String is the strings Lines, each followed by a new line. The last may lack it.

string_lines(String, Lines) :-
    (   nonvar(String)
    ->  split_string(String, '\n', '\r', Parts),
        '$string'([], Empty),
        (   append(Found, [Empty], Parts)
        ->  Lines = Found
        ;   Lines = Parts
        )
    ;   need(list, Lines, string_lines/2),
        append(Lines, [''], Ended),
        atomics_to_string(Ended, '\n', String)
    ).

%!  string_upper(+Text, -Upper) is det.
%!  string_lower(+Text, -Lower) is det.
%
%   The string is Text in capital letters, or in small ones.

string_upper(Text, Upper) :-
    text_atom(Text, Atom, string_upper/2),
    upcase_atom(Atom, Found),
    has_text(Upper, Found, string_upper/2).

string_lower(Text, Lower) :-
    text_atom(Text, Atom, string_lower/2),
    downcase_atom(Atom, Found),
    has_text(Lower, Found, string_lower/2).

%!  atomics_to_string(+Items, -String) is det.
%!  atomics_to_string(+Items, +Separator, -String) is det.
%
%   String is the atoms, numbers and strings of Items, joined by Separator.

atomics_to_string(Items, String) :-
    atomics_to_string(Items, '', String).

atomics_to_string(Items, Separator, String) :-
    atomic_list_concat(Items, Separator, Atom),
    '$string'([Atom], String).
