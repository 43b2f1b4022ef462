% The text of atoms and numbers.

:- module(atoms,
          [atom_length/2, atom_codes/2, atom_chars/2, char_code/2, number_codes/2, atom_concat/3, sub_atom/5,
           atomic_list_concat/2]).

:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(system/checks)).

%!  atom_length(+Atom, ?Length) is semidet.
%
%   Atom has Length characters.

atom_length(Atom, Length) :-
    need(atom, Atom, atom_length/2),
    allow(natural, Length, atom_length/2),
    '$length'(Atom, Length).

%!  atom_codes(?Atom, ?Codes) is semidet.
%
%   Codes are the character codes of Atom.

atom_codes(Atom, Codes) :-
    (   var(Atom)
    ->  '$atom'(Codes, Atom)
    ;   atom(Atom)
    ->  '$codes'(Atom, Codes)
    ;   need(atom, Atom, atom_codes/2)
    ).

%!  atom_chars(?Atom, ?Chars) is semidet.
%
%   Chars are the characters of Atom.

atom_chars(Atom, Chars) :-
    (   var(Atom)
    ->  need(list, Chars, atom_chars/2),
        maplist(char_code, Chars, Codes),
        '$atom'(Codes, Atom)
    ;   need(atom, Atom, atom_chars/2),
        '$codes'(Atom, Codes),
        maplist(char_code, Found, Codes),
        Chars = Found
    ).

%!  char_code(?Char, ?Code) is semidet.
%
%   Code is the code of the character Char.

char_code(Char, Code) :-
    (   var(Char)
    ->  '$atom'([Code], Char)
    ;   atom(Char),
        '$codes'(Char, [Found])
    ->  Code = Found
    ;   raise(type_error(character, Char), char_code/2)
    ).

%!  number_codes(?Number, ?Codes) is semidet.
%
%   Codes are the text of Number.

number_codes(Number, Codes) :-
    (   number(Number)
    ->  '$codes'(Number, Codes)
    ;   allow(number, Number, number_codes/2),
        need(list, Codes, number_codes/2),
        tokens(text(Codes), lenient, Tokens),
        (   Tokens = [token(number, Found, _), token(end_of_file, _, _)]
        ->  Number = Found
        ;   Tokens = [token(name, -, _), token(number, Found, _), token(end_of_file, _, _)]
        ->  Number is -Found
        ;   raise(syntax_error(illegal_number), number_codes/2)
        )
    ).

%!  atom_concat(?Front, ?Back, ?Atom) is nondet.
%
%   Atom is the text of Front and then that of Back.

atom_concat(Front, Back, Atom) :-
    (   atom(Front),
        atom(Back)
    ->  '$concat'([Front, Back], Atom)
    ;   need(atom, Atom, atom_concat/3),
        (   nonvar(Back)
        ->  '$length'(Back, After),
            sub_atom(Atom, Length, After, 0, Back),
            '$sub_atom'(Atom, 0, Length, Front)
        ;   sub_atom(Atom, 0, Length, After, Front),
            '$sub_atom'(Atom, Length, After, Back)
        )
    ).

%!  sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
%
%   Part is Length characters of Atom, with Before characters before it and After after it.

sub_atom(Atom, Before, Length, After, Part) :-
    need(atom, Atom, sub_atom/5),
    '$length'(Atom, Whole),
    (   atom(Part)
    ->  '$length'(Part, Length)
    ;   true
    ),
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length),
        nonvar(After)
    ->  Before is Whole - Length - After
    ;   atom(Part)
    ->  occurrence(Atom, Part, 0, Before)
    ;   between(0, Whole, Before)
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
    '$sub_atom'(Atom, Before, Length, Part).

occurrence(Atom, Part, From, Before) :-
    '$find'(Atom, Part, From, Found),
    (   Before = Found
    ;   Next is Found + 1,
        occurrence(Atom, Part, Next, Before)
    ).

%!  atomic_list_concat(+Parts, ?Atom) is semidet.
%
%   Atom is the text of the atoms and numbers in Parts.

atomic_list_concat(Parts, Atom) :-
    '$concat'(Parts, Atom).
