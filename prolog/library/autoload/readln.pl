% A line of input, or an atom, as a list of words, numbers and punctuation marks.

:- module(readln, [readln/1, readln/2, readln/5, tokenize_atom/2]).

:- use_module(hornstrap(system/text/text)).

%!  readln(-Tokens) is det.
%!  readln(-Tokens, -Last) is det.
%!  readln(-Tokens, -Last, ?Stops, ?WordCodes, ?Case) is det.
%
%   Tokens are those of the current input up to Last, which is -1 or one of the codes Stops. By default
%   that is the end of the line. A word has letters, digits and WordCodes, by default `_`. If Case is
%   `lowercase`, words are put in lower case.

readln(Tokens) :-
    readln(Tokens, _).

readln(Tokens, Last) :-
    readln(Tokens, Last, _, _, _).

readln(Tokens, Last, Stops, WordCodes, Case) :-
    codes_or(Stops, `\n`, StopCodes),
    codes_or(WordCodes, `_`, Extra),
    codes_up_to(StopCodes, Codes, Last),
    tokens(Extra, Found, Codes, []),
    (   Case == lowercase
    ->  maplist(lower_token, Found, Tokens)
    ;   Tokens = Found
    ).

codes_or(Given, Default, Codes) :-
    (   var(Given)
    ->  Codes = Default
    ;   text_codes(Given, Codes, readln/5)
    ).

codes_up_to(Stops, Codes, Last) :-
    get_code(Code),
    (   Code < 0
    ->  Codes = [],
        Last = Code
    ;   memberchk(Code, Stops)
    ->  Codes = [Code],
        Last = Code
    ;   Codes = [Code|Others],
        codes_up_to(Stops, Others, Last)
    ).

lower_token(Token, Lower) :-
    (   atom(Token)
    ->  downcase_atom(Token, Lower)
    ;   Lower = Token
    ).

%!  tokenize_atom(+Text, -Tokens) is det.
%
%   Tokens are the words, the numbers and each other visible character of Text.

tokenize_atom(Text, Tokens) :-
    text_codes(Text, Codes, tokenize_atom/2),
    tokens([], Found, Codes, []),
    Tokens = Found.

tokens(Extra, Tokens) -->
    blanks,
    (   token(Extra, Token)
    ->  { Tokens = [Token|Others] },
        tokens(Extra, Others)
    ;   { Tokens = [] }
    ).

token(Extra, Token) -->
    (   \+ `+`,
        number(Number)
    ->  { Token = Number }
    ;   word(Extra, [Code|Codes])
    ->  { atom_codes(Token, [Code|Codes]) }
    ;   [Code],
        { char_code(Token, Code) }
    ).

word(Extra, Codes) -->
    (   [Code],
        { code_type(Code, alnum), Code =\= 0'_ ; memberchk(Code, Extra) }
    ->  { Codes = [Code|Others] },
        word(Extra, Others)
    ;   { Codes = [] }
    ).
