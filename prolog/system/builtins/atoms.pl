% The standard's predicates on the text of atoms. Each tries the common case first, and leaves the
% checks, and text that is not an atom, to a slower path.

:- module(atoms, [atom_length/2, atom_codes/2, atom_chars/2, char_code/2, atom_concat/3, sub_atom/5]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).

%!  atom_length(+Atom, ?Length) is semidet.
%
%   Atom has Length characters.

atom_length(Text, Length) :-
    (   atom(Text),
        var(Length)
    ->  '$length'(Text, Length)
    ;   atom_or_string(Text, Atom, atom_length/2),
        allow(natural, Length, atom_length/2),
        '$length'(Atom, Length)
    ).

% A string is taken as it is, since to make an atom of it would cost its length.
atom_or_string(Text, Atomic, Culprit) :-
    (   atom(Text)
    ->  Atomic = Text
    ;   is_string(Text)
    ->  Atomic = Text
    ;   atom_argument(Text, Atomic, Culprit)
    ).

%!  atom_codes(?Atom, ?Codes) is semidet.
%
%   Codes are the character codes of Atom.

atom_codes(Text, List) :-
    (   var(Text)
    ->  '$skip_list'(List, _, End),
        (   End == [],
            all_codes(List)
        ->  '$atom'(List, Text)
        ;   list_codes(code, List, Codes, atom_codes/2),
            '$atom'(Codes, Text)
        )
    ;   atom(Text),
        var(List)
    ->  '$codes'(Text, List)
    ;   atom_argument(Text, Atom, atom_codes/2),
        '$codes'(Atom, Codes),
        spelling(code, Codes, Atom, List, atom_codes/2)
    ).

%!  atom_chars(?Atom, ?Chars) is semidet.
%
%   Chars are the characters of Atom.

atom_chars(Text, List) :-
    (   var(Text)
    ->  list_codes(char, List, Codes, atom_chars/2),
        '$atom'(Codes, Text)
    ;   atom(Text),
        var(List)
    ->  '$codes'(Text, Codes),
        codes_chars(Codes, List)
    ;   atom_argument(Text, Atom, atom_chars/2),
        '$codes'(Atom, Codes),
        codes_chars(Codes, Chars),
        spelling(char, Chars, Atom, List, atom_chars/2)
    ).

% List is Elements, or else other text that spells Atom.
spelling(Kind, Elements, Atom, List, Culprit) :-
    (   var(List)
    ->  List = Elements
    ;   List = Elements
    ->  true
    ;   check_elements(Kind, List, Culprit),
        is_text(List),
        text_atom(List, Atom, Culprit)
    ).

%!  char_code(?Char, ?Code) is semidet.
%
%   Code is the code of the character Char.

char_code(Char, Code) :-
    (   var(Char),
        integer(Code),
        Code >= 0,
        Code < 0xD800
    ->  '$atom'([Code], Char)
    ;   atom(Char),
        var(Code),
        '$codes'(Char, [Found])
    ->  Code = Found
    ;   allow(character, Char, char_code/2),
        need(integer, Code, char_code/2),
        (   is_character_code(Code)
        ->  '$atom'([Code], Char)
        ;   raise(representation_error(character_code), char_code/2)
        )
    ).

%!  atom_concat(?Front, ?Back, ?Atom) is nondet.
%
%   Atom is the text of Front and then that of Back.

atom_concat(Front, Back, Atom) :-
    (   atom(Front),
        atom(Back),
        var(Atom)
    ->  '$concat'([Front, Back], Atom)
    ;   atomic(Front),
        atomic(Back),
        var(Atom),
        \+ is_strict
    ->  '$concat'([Front, Back], Atom)
    ;   optional_atom(Front, First, atom_concat/3),
        optional_atom(Back, Second, atom_concat/3),
        optional_atom(Atom, Whole, atom_concat/3),
        concatenation(First, Second, Whole)
    ).

optional_atom(Term, Atom, Culprit) :-
    (   var(Term)
    ->  Atom = Term
    ;   atom_argument(Term, Atom, Culprit)
    ).

concatenation(Front, Back, Atom) :-
    (   atom(Front),
        atom(Back)
    ->  '$concat'([Front, Back], Atom)
    ;   var(Atom)
    ->  raise(instantiation_error, atom_concat/3)
    ;   '$length'(Atom, Whole),
        (   atom(Back)
        ->  '$length'(Back, After),
            Length is Whole - After,
            part_at(Atom, Length, After, Back),
            part_at(Atom, 0, Length, Front)
        ;   (   atom(Front)
            ->  '$length'(Front, Length)
            ;   between(0, Whole, Length)
            ),
            part_at(Atom, 0, Length, Front),
            After is Whole - Length,
            part_at(Atom, Length, After, Back)
        )
    ).

part_at(Atom, Before, Length, Part) :-
    Before >= 0,
    '$sub_atom'(Atom, Before, Length, Part).

%!  sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
%
%   Part is Length characters of Atom, with Before characters before it and After after it.

sub_atom(Text, Before, Length, After, Piece) :-
    atom_or_string(Text, Whole, sub_atom/5),
    (   number(Piece)
    ->  raise(type_error(atom, Piece), sub_atom/5)
    ;   optional_atom(Piece, Part, sub_atom/5)
    ),
    allow_count(Before),
    allow_count(Length),
    allow_count(After),
    text_part(atom, Whole, Before, Length, After, Part).

allow_count(Count) :-
    (   var(Count)
    ->  true
    ;   integer(Count),
        Count >= 0
    ->  true
    ;   need(natural, Count, sub_atom/5)
    ).
