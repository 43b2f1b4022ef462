% Joining, splitting and tidying text.

:- module(atom_concatenation,
          [ atomic_list_concat/2, atomic_list_concat/3, concat_atom/2, concat_atom/3, upcase_atom/2, downcase_atom/2,
            atomic_concat/3, text_concat/3, sub_atom_icasechk/3, normalize_space/2
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  atomic_list_concat(+Parts, ?Atom) is semidet.
%!  atomic_list_concat(?Parts, +Separator, ?Atom) is semidet.
%
%   Atom is the text of Parts, with Separator between them. If Parts is not fully known, Atom is
%   split at each Separator, which must not be empty.
%
%       ?- atomic_list_concat(Parts, ', ', 'a, b').
%       Parts = [a,b].

atomic_list_concat(Parts, Atom) :-
    '$skip_list'(Parts, _, End),
    (   End == [],
        var(Atom),
        all_atomic(Parts)
    ->  '$concat'(Parts, Atom)
    ;   need(list, Parts, atomic_list_concat/2),
        joined(Parts, '', Atom, atomic_list_concat/2)
    ).

atomic_list_concat(Parts, Between, Text) :-
    (   atom(Between),
        Between \== []
    ->  Separator = Between
    ;   text_atom(Between, Separator, atomic_list_concat/3)
    ),
    '$skip_list'(Parts, _, End),
    (   End == [],
        all_bound(Parts)
    ->  joined(Parts, Separator, Text, atomic_list_concat/3)
    ;   var(Parts),
        atom(Text),
        Separator \== ''
    ->  '$length'(Separator, Width),
        fields(Text, 0, Separator, Width, Found),
        Parts = Found
    ;   allow(list, Parts, atomic_list_concat/3),
        atom_part(Text, Atom, atomic_list_concat/3),
        (   Separator == ''
        ->  raise(domain_error(non_empty_atom, Separator), atomic_list_concat/3)
        ;   split_at(Atom, Separator, Found),
            Parts = Found
        )
    ).

all_atomic([]).
all_atomic([Part|Parts]) :-
    atomic(Part),
    all_atomic(Parts).

all_bound([]).
all_bound([Part|Parts]) :-
    nonvar(Part),
    all_bound(Parts).

joined(Parts, Separator, Text, Culprit) :-
    separated(Parts, '', Separator, Atomics, Culprit),
    '$concat'(Atomics, Atom),
    same_text(Atom, Text).

separated([], _, _, [], _).
separated([Part|Parts], Before, Separator, [Before, Atomic|Atomics], Culprit) :-
    atom_part(Part, Atomic, Culprit),
    separated(Parts, Separator, Separator, Atomics, Culprit).

atom_part(Part, Atomic, Culprit) :-
    (   atomic(Part)
    ->  Atomic = Part
    ;   is_text(Part)
    ->  text_atom(Part, Atomic, Culprit)
    ;   need(atomic, Part, Culprit)
    ).

% A result that is already given may be any text.
same_text(Atom, Text) :-
    (   var(Text)
    ->  Text = Atom
    ;   Text == Atom
    ->  true
    ;   is_text(Text),
        text_atom(Text, Atom, _)
    ).

split_at(Text, Separator, Parts) :-
    '$concat'([Text], Atom),
    '$length'(Separator, Width),
    fields(Atom, 0, Separator, Width, Parts).

fields(Atom, Start, Separator, Width, [Part|Parts]) :-
    (   '$find'(Atom, Separator, Start, End)
    ->  Length is End - Start,
        '$sub_atom'(Atom, Start, Length, Part),
        Next is End + Width,
        fields(Atom, Next, Separator, Width, Parts)
    ;   '$length'(Atom, End),
        Length is End - Start,
        '$sub_atom'(Atom, Start, Length, Part),
        Parts = []
    ).

%!  concat_atom(+Parts, ?Atom) is semidet.
%!  concat_atom(?Parts, +Separator, ?Atom) is semidet.
%
%   Older names for atomic_list_concat/2 and atomic_list_concat/3.

concat_atom(Parts, Atom) :-
    atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :-
    atomic_list_concat(Parts, Separator, Atom).

%!  atomic_concat(+Front, +Back, ?Atom) is semidet.
%
%   Atom is the text of Front and then that of Back.

atomic_concat(Front, Back, Atom) :-
    joined([Front, Back], '', Atom, atomic_concat/3).

%!  text_concat(?Front, ?Back, ?Text) is nondet.
%
%   As atom_concat/3 on any text. A result is a string if one argument is, or else a list of codes or
%   characters if one argument is, or else an atom.

text_concat(Front, Back, Text) :-
    Texts = [Front, Back, Text],
    maplist(known_atom, Texts, Atoms),
    (   member(Form, [string, codes, chars]),
        member(Model, Texts),
        nonvar(Model),
        has_form(Form, Model)
    ->  true
    ;   Form = atom
    ),
    Atoms = [First, Second, Whole],
    atom_concat(First, Second, Whole),
    maplist(result_in(Form), Atoms, Texts).

known_atom(Text, Atom) :-
    (   var(Text)
    ->  true
    ;   text_atom(Text, Atom, text_concat/3)
    ).

has_form(string, Text) :-
    is_string(Text).
has_form(codes, [Code|_]) :-
    integer(Code).
has_form(chars, [_|_]).

result_in(Form, Atom, Text) :-
    (   var(Text)
    ->  atom_in(Form, Atom, Text)
    ;   text_atom(Text, Atom, text_concat/3)
    ).

atom_in(atom, Atom, Atom).
atom_in(string, Atom, String) :-
    '$string'([Atom], String).
atom_in(codes, Atom, Codes) :-
    atom_codes(Atom, Codes).
atom_in(chars, Atom, Chars) :-
    atom_chars(Atom, Chars).

%!  upcase_atom(+Text, ?Upper) is semidet.
%
%   Upper is the atom of Text in upper case.

upcase_atom(Text, Upper) :-
    text_codes(Text, Codes, upcase_atom/2),
    upper_codes(Codes, Changed),
    '$atom'(Changed, Atom),
    same_text(Atom, Upper).

upper_codes([], []).
upper_codes([Code|Codes], [Upper|Uppers]) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  Upper is Code - 32
    ;   Code < 128
    ->  Upper = Code
    ;   '$character'(Code, _, _, Upper)
    ),
    upper_codes(Codes, Uppers).

%!  downcase_atom(+Text, ?Lower) is semidet.
%
%   Lower is the atom of Text in lower case.

downcase_atom(Text, Lower) :-
    text_codes(Text, Codes, downcase_atom/2),
    lower_codes(Codes, Changed),
    '$atom'(Changed, Atom),
    same_text(Atom, Lower).

lower_codes([], []).
lower_codes([Code|Codes], [Lower|Lowers]) :-
    (   Code >= 0'A,
        Code =< 0'Z
    ->  Lower is Code + 32
    ;   Code < 128
    ->  Lower = Code
    ;   '$character'(Code, _, Lower, _)
    ),
    lower_codes(Codes, Lowers).

%!  sub_atom_icasechk(+Text, ?Before, +Part) is semidet.
%
%   Part is found in Text after Before characters, if case is ignored. Gives only the first place.

sub_atom_icasechk(Text, Before, Part) :-
    downcase_atom(Text, Whole),
    downcase_atom(Part, Wanted),
    once(sub_atom(Whole, Before, _, _, Wanted)).

%!  normalize_space(+Output, +Text) is semidet.
%
%   Gives Output the words of Text, with one space between them. Output is a stream, atom(Atom),
%   codes(Codes), chars(Chars), or another that format/3 takes.

normalize_space(Output, Text) :-
    text_codes(Text, Codes, normalize_space/2),
    between_words(Codes, Spaced),
    (   Spaced = [_|Normal]
    ->  true
    ;   Normal = []
    ),
    format(Output, '~s', [Normal]).

% Puts one space before each word.
between_words([], []).
between_words([Code|Codes], Tidy) :-
    (   '$character'(Code, space, _, _)
    ->  between_words(Codes, Tidy)
    ;   Tidy = [32, Code|Rest],
        within_word(Codes, Rest)
    ).

within_word([], []).
within_word([Code|Codes], Tidy) :-
    (   '$character'(Code, space, _, _)
    ->  between_words(Codes, Tidy)
    ;   Tidy = [Code|Rest],
        within_word(Codes, Rest)
    ).
