% The types of characters, by their Unicode properties.

:- module(char_types, [char_type/2, code_type/2]).

:- use_module(hornstrap(syntax/characters)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  char_type(?Char, ?Type) is nondet.
%
%   Char, which may be given as a character or a code, is of Type: `alpha`, `alnum`, `csym`, `csymf`,
%   `digit`, `lower`, `upper`, `punct`, `graph`, `print`, `space`, `white`, `cntrl`, `ascii`, `period`,
%   `quote`, `paren`, `newline`, `end_of_line`, `end_of_file`, `prolog_var_start`, `prolog_atom_start`,
%   `prolog_identifier_continue`, `prolog_symbol`, or one of these:
%
%       digit(Weight), xdigit(Weight)   a decimal or hexadecimal digit
%       upper(Lower), lower(Upper)      a letter of that case, with its other case
%       to_lower(Other)                 Char is Other in lower case; an unbound Other is the upper case
%       to_upper(Other)                 Char is Other in upper case; an unbound Other is the lower case
%       code(Code)                      any character, with its code

char_type(Char, Type) :-
    typed(Char, Type, char, char_type/2).

%!  code_type(?Code, ?Type) is nondet.
%
%   As char_type/2, with codes for results.

code_type(Code, Type) :-
    typed(Code, Type, code, code_type/2).

typed(Character, Type, Form, Culprit) :-
    (   atom(Type),
        nonvar(Character)
    ->  given_code(Character, Code, Culprit),
        (   Code >= 0,
            has_type(Type, Code)
        ->  true
        ;   Type == end_of_file
        ->  Code < 0
        ;   known_type(Type)
        ->  fail
        ;   check_type(Type, Culprit)
        )
    ;   var(Type)
    ->  (   var(Character)
        ->  raise(instantiation_error, Culprit)
        ;   known_type(Type),
            typed(Character, Type, Form, Culprit)
        )
    ;   check_type(Type, Culprit),
        (   nonvar(Character)
        ->  given_code(Character, Code, Culprit),
            Code >= 0,
            is_related(Type, Code, Form, Culprit)
        ;   candidate(Type, Code, Culprit),
            (   atom(Type)
            ->  typed(Code, Type, Form, Culprit)
            ;   is_related(Type, Code, Form, Culprit)
            ),
            in_form(Form, Code, Character)
        )
    ).

check_type(Type, Culprit) :-
    (   \+ known_type(Type)
    ->  raise(domain_error(char_type, Type), Culprit)
    ;   true
    ).

% The end of a file is -1.
given_code(Character, Code, Culprit) :-
    (   integer(Character),
        Character >= -1,
        Character < 0xD800
    ->  Code = Character
    ;   atom(Character),
        '$codes'(Character, [Only])
    ->  Code = Only
    ;   is_character_code(Character)
    ->  Code = Character
    ;   Character == end_of_file
    ->  Code = -1
    ;   compound(Character),
        is_text(Character),
        text_codes(Character, [Only], Culprit)
    ->  Code = Only
    ;   raise(type_error(character, Character), Culprit)
    ).

in_form(code, Code, Code).
in_form(char, Code, Char) :-
    (   Code < 0
    ->  Char = end_of_file
    ;   '$atom'([Code], Char)
    ).

% The codes worth trying for Type.
candidate(Type, Code, Culprit) :-
    (   compound(Type),
        '$arg'(1, Type, Known),
        nonvar(Known)
    ->  inverse(Type, Code, Culprit)
    ;   Type == end_of_file
    ->  Code = -1
    ;   \+ \+ memberchk(Type, [ ascii, digit, digit(_), xdigit(_), white, period, quote, paren, newline,
                                end_of_line
                              ])
    ->  between(0, 127, Code)
    ;   between(0, 0x10FFFF, Code),
        is_character_code(Code)
    ).

inverse(digit(Weight), Code, Culprit) :-
    need(integer, Weight, Culprit),
    between(0, 9, Weight),
    Code is 0'0 + Weight.
inverse(xdigit(Weight), Code, Culprit) :-
    need(integer, Weight, Culprit),
    between(0, 15, Weight),
    (   Weight < 10
    ->  Code is 0'0 + Weight
    ;   Code is 0'a + Weight - 10
    ).
inverse(code(Code), Code, _) :-
    is_character_code(Code).
inverse(upper(Other), Upper, Culprit) :-
    cases(Other, _, Upper, Culprit).
inverse(lower(Other), Lower, Culprit) :-
    cases(Other, Lower, _, Culprit).
inverse(to_upper(Other), Upper, Culprit) :-
    cases(Other, _, Upper, Culprit).
inverse(to_lower(Other), Lower, Culprit) :-
    cases(Other, Lower, _, Culprit).

cases(Character, Lower, Upper, Culprit) :-
    given_code(Character, Code, Culprit),
    Code >= 0,
    '$character'(Code, _, Lower, Upper).

is_related(digit(Weight), Code, _, _) :-
    has_type(digit, Code),
    Weight is Code - 0'0.
is_related(xdigit(Weight), Code, _, _) :-
    digit_weight(Code, Found),
    Found < 16,
    Weight = Found.
is_related(code(Code), Code, _, _).
is_related(upper(Other), Code, Form, Culprit) :-
    '$character'(Code, upper, Lower, _),
    same_character(Other, Lower, Form, Culprit).
is_related(lower(Other), Code, Form, Culprit) :-
    '$character'(Code, lower, _, Upper),
    same_character(Other, Upper, Form, Culprit).
is_related(to_lower(Other), Code, Form, Culprit) :-
    (   var(Other)
    ->  '$character'(Code, _, _, Upper),
        in_form(Form, Upper, Other)
    ;   cases(Other, Code, _, Culprit)
    ).
is_related(to_upper(Other), Code, Form, Culprit) :-
    (   var(Other)
    ->  '$character'(Code, _, Lower, _),
        in_form(Form, Lower, Other)
    ;   cases(Other, _, Code, Culprit)
    ).

same_character(Character, Code, Form, Culprit) :-
    (   var(Character)
    ->  in_form(Form, Code, Character)
    ;   given_code(Character, Code, Culprit)
    ).

has_type(alpha, Code) :-
    (   Code < 128
    ->  Folded is Code \/ 32,
        Folded >= 0'a,
        Folded =< 0'z
    ;   '$character'(Code, Class, _, _),
        memberchk(Class, [lower, upper, letter])
    ).
has_type(alnum, Code) :-
    (   has_type(alpha, Code)
    ->  true
    ;   Code < 128
    ->  has_type(digit, Code)
    ;   '$character'(Code, digit, _, _)
    ).
has_type(csym, Code) :-
    (   Code =:= 0'_
    ->  true
    ;   has_type(alnum, Code)
    ).
has_type(csymf, Code) :-
    (   Code =:= 0'_
    ->  true
    ;   has_type(alpha, Code)
    ).
has_type(digit, Code) :-
    Code >= 0'0,
    Code =< 0'9.
has_type(lower, Code) :-
    '$character'(Code, lower, _, _).
has_type(upper, Code) :-
    '$character'(Code, upper, _, _).
has_type(punct, Code) :-
    has_type(graph, Code),
    \+ has_type(alnum, Code).
has_type(graph, Code) :-
    '$character'(Code, Class, _, _),
    Class \== space,
    Class \== control.
has_type(print, Code) :-
    \+ has_type(cntrl, Code).
has_type(space, Code) :-
    (   Code > 32,
        Code < 128
    ->  fail
    ;   '$character'(Code, space, _, _)
    ).
has_type(white, Code) :-
    memberchk(Code, [32, 0'\t]).
has_type(cntrl, Code) :-
    (   Code < 127
    ->  Code < 32
    ;   Code < 160
    ).
has_type(ascii, Code) :-
    Code < 128.
has_type(period, Code) :-
    memberchk(Code, ".!?").
has_type(quote, Code) :-
    memberchk(Code, "'\"`").
has_type(paren, Code) :-
    memberchk(Code, "()[]{}").
has_type(newline, 0'\n).
has_type(end_of_line, Code) :-
    Code >= 0'\n,
    Code =< 0'\r.
has_type(prolog_var_start, Code) :-
    code_class(Code, capital).
has_type(prolog_atom_start, Code) :-
    code_class(Code, small).
has_type(prolog_identifier_continue, Code) :-
    alphanumerics([Code], _, []).
has_type(prolog_symbol, Code) :-
    code_class(Code, symbol).

known_type(alnum).
known_type(alpha).
known_type(csym).
known_type(csymf).
known_type(prolog_var_start).
known_type(prolog_atom_start).
known_type(prolog_identifier_continue).
known_type(prolog_symbol).
known_type(ascii).
known_type(white).
known_type(cntrl).
known_type(digit).
known_type(space).
known_type(print).
known_type(graph).
known_type(lower).
known_type(upper).
known_type(punct).
known_type(end_of_file).
known_type(end_of_line).
known_type(newline).
known_type(period).
known_type(quote).
known_type(paren).
known_type(digit(_)).
known_type(xdigit(_)).
known_type(code(_)).
known_type(upper(_)).
known_type(lower(_)).
known_type(to_lower(_)).
known_type(to_upper(_)).
