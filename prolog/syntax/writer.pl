% The writer: from a term to tokens, and from tokens to text with the least space that reads back.
%
% Style is style(Scope, Quoted, IgnoreOps, NumberVars, Comma, Key). Scope is that of the operators,
% the next three are `true` or `false`, and Comma is the text between arguments. Before a term is
% written, each variable of a copy of it is bound to named(Key, Name), which nothing else can equal.
%
% A token is word(Text), symbols(Text), quoted(Codes), plain(Text), `open` (a bracket that must not
% follow a prefix operator directly), or `prefix`, which marks the end of such an operator.

:- module(writer, [term_pieces/5, atom_token/3, numbered_name/2]).

:- use_module(hornstrap(system/host)).
:- use_module(library(lists)).
:- use_module(characters).
:- use_module(operators).

%!  term_pieces(+Term, +Names, +Priority, +Style, -Pieces) is det.
%
%   Pieces is the text of the finite Term, as a list of what put_text/2 accepts. Names has an atom
%   for each of the variables of Term, in the order of term_variables/2.

term_pieces(Term, Names, Priority, Style, Pieces) :-
    (   Names == []
    ->  Named = Term
    ;   plain_copy(Term, Named),
        term_variables(Named, Variables),
        Style = style(_, _, _, _, _, Key),
        name_variables(Variables, Names, Key)
    ),
    (   atom(Named),
        Priority >= 999
    ->  written_atom(Named, Style, Tokens, [])
    ;   written(Named, Priority, Style, Tokens, [])
    ),
    spaced(Tokens, plain, Pieces).

name_variables([], _, _).
name_variables([named(Key, Name)|Variables], [Name|Names], Key) :-
    name_variables(Variables, Names, Key).

written(Term, Max, Style) -->
    { term_form(Term, Style, Form) },
    written_form(Form, Term, Max, Style).

term_form(Term, Style, Form) :-
    Style = style(Scope, _, IgnoreOps, NumberVars, _, Key),
    term_shape(Term, Name, Arity),
    (   number(Term)
    ->  Form = number
    ;   Arity =:= 0
    ->  (   is_operator(Name, Scope),
            Name \== ','
        ->  Form = operator_atom
        ;   Form = atom
        )
    ;   Term = named(Mark, Text),
        Mark == Key
    ->  Form = variable(Text)
    ;   NumberVars == true,
        Term = '$VAR'(Number),
        integer(Number),
        Number >= 0
    ->  Form = numbered(Number)
    ;   Term = '$string'(Atom),
        atom(Atom)
    ->  Form = string(Atom)
    ;   IgnoreOps == true
    ->  Form = compound
    ;   Term = [_|_]
    ->  Form = list
    ;   Term = {_}
    ->  Form = braces
    ;   arity_class(Arity, Class),
        operator(Name, Scope, Class, Priority, Type)
    ->  operand_priorities(Type, Priority, Left, Right),
        Form = operation(Class, Name, Priority, Left, Right)
    ;   Form = compound
    ).

arity_class(1, postfix).
arity_class(1, prefix).
arity_class(2, infix).

written_form(number, Number, _, _) -->
    (   { is_negative(Number) }
    ->  [negative(Number)]
    ;   [number(Number)]
    ).
written_form(atom, Atom, _, Style) -->
    written_atom(Atom, Style).
written_form(operator_atom, Atom, _, Style) -->
    [open],
    written_atom(Atom, Style),
    [plain(')')].
written_form(variable(Name), _, _, _) -->
    [word(Name)].
written_form(numbered(Number), _, _, _) -->
    { numbered_name(Number, Codes) },
    [word(codes(Codes))].
written_form(string(Atom), _, _, style(_, Quoted, _, _, _, _)) -->
    (   { Quoted == true }
    ->  { atom_codes(Atom, Codes),
          escaped_codes(Codes, 0'", Escaped, [])
        },
        [quoted([0'"|Escaped])]
    ;   [plain(Atom)]
    ).
written_form(compound, Term, _, Style) -->
    { term_shape(Term, Name, Arity) },
    written_atom(Name, Style),
    [plain('(')],
    written_arguments(1, Arity, Term, Style).
written_form(list, [Head|Tail], _, Style) -->
    [plain('[')],
    written_argument(Head, Style),
    written_tail(Tail, Style).
written_form(braces, {Term}, _, Style) -->
    [plain('{')],
    written(Term, 1200, Style),
    [plain('}')].
written_form(operation(Class, Name, Priority, Left, Right), Term, Max, Style) -->
    (   { Priority > Max }
    ->  bracketed(Term, Style)
    ;   written_operation(Class, Name, Term, Left, Right, Style)
    ).

%!  numbered_name(+Number, -Codes) is det.
%
%   Codes is the name of '$VAR'(Number): `A` to `Z`, then `A1` and so on.

numbered_name(Number, [Letter|Digits]) :-
    Letter is 0'A + Number mod 26,
    Round is Number // 26,
    (   Round =:= 0
    ->  Digits = []
    ;   number_codes(Round, Digits)
    ).

bracketed(Term, Style) -->
    [open],
    written(Term, 1200, Style),
    [plain(')')].

written_operation(infix, Name, Term, LeftMax, RightMax, Style) -->
    { term_arg(1, Term, Left),
      term_arg(2, Term, Right)
    },
    left_operand(Left, LeftMax, Style),
    written_infix(Name, Style),
    written(Right, RightMax, Style).
written_operation(postfix, Name, Term, Max, _, Style) -->
    { term_arg(1, Term, Operand) },
    left_operand(Operand, Max, Style),
    written_atom(Name, Style).
written_operation(prefix, Name, Term, _, Max, Style) -->
    { term_arg(1, Term, Operand) },
    written_atom(Name, Style),
    [prefix],
    (   { Name == (-),
          is_unsafe_after_minus(Operand, Style)
        }
    ->  bracketed(Operand, Style)
    ;   written(Operand, Max, Style)
    ).

% `- 1` is a number, and so `-(1)` and `-(1^2)` need their brackets.
is_unsafe_after_minus(Operand, Style) :-
    (   number(Operand)
    ->  \+ is_negative(Operand)
    ;   term_form(Operand, Style, operation(Class, _, _, _, _)),
        Class \== prefix
    ).

is_negative(Number) :-
    (   integer(Number)
    ->  Number < 0
    ;   copysign(1.0, Number) < 0
    ).

% An operand that ends in an operand of its own priority would take the operator that follows.
left_operand(Term, Max, Style) -->
    { term_form(Term, Style, Form) },
    (   { Form = operation(_, _, _, _, Right),
          Right == Max
        }
    ->  bracketed(Term, Style)
    ;   written_form(Form, Term, Max, Style)
    ).

written_infix(Name, Style) -->
    { Style = style(_, Quoted, _, _, Comma, _),
      atom_token(Name, Quoted, Token)
    },
    (   { Name == ',' }
    ->  [plain(Comma)]
    ;   { Name == '|' }
    ->  [plain('|')]
    ;   { Token = word(_) }
    ->  [plain(' '), Token, plain(' ')]
    ;   [Token]
    ).

written_argument(Term, Style) -->
    (   { atom(Term) }
    ->  written_atom(Term, Style)
    ;   written(Term, 999, Style)
    ).

written_arguments(Index, Arity, Term, Style) -->
    { term_arg(Index, Term, Argument) },
    written_argument(Argument, Style),
    (   { Index =:= Arity }
    ->  [plain(')')]
    ;   { Next is Index + 1,
          Style = style(_, _, _, _, Comma, _)
        },
        [plain(Comma)],
        written_arguments(Next, Arity, Term, Style)
    ).

written_tail(List, Style) -->
    (   { List = [Head|Tail] }
    ->  { Style = style(_, _, _, _, Comma, _) },
        [plain(Comma)],
        written_argument(Head, Style),
        written_tail(Tail, Style)
    ;   { List == [] }
    ->  [plain(']')]
    ;   [plain('|')],
        written_argument(List, Style),
        [plain(']')]
    ).

written_atom(Atom, style(_, Quoted, _, _, _, _)) -->
    { atom_token(Atom, Quoted, Token) },
    [Token].

%!  atom_token(+Atom, +Quoted, -Token) is det.
%
%   Token is how Atom is written. It is quoted(Codes) if Quoted is `true` and Atom needs quotes.

atom_token(Atom, Quoted, Token) :-
    atom_codes(Atom, Codes),
    (   bare_token(Codes, Atom, Bare)
    ->  Token = Bare
    ;   Quoted == true
    ->  escaped_codes(Codes, 0'\', Escaped, []),
        Token = quoted([0'\'|Escaped])
    ;   Codes = [Code|_],
        code_class(Code, capital)
    ->  Token = word(Atom)
    ;   Token = plain(Atom)
    ).

bare_token([Code|Codes], Atom, Token) :-
    code_class(Code, Class),
    (   Class == small
    ->  alphanumerics(Codes, _, Rest),
        Rest == [],
        Token = word(Atom)
    ;   Class == symbol
    ->  symbols(Codes, _, Rest),
        Rest == [],
        Atom \== '.',
        [Code|Codes] \= [0'/, 0'*|_],
        Token = symbols(Atom)
    ;   memberchk(Atom, [[], {}, !, ;]),
        Token = plain(Atom)
    ).

escaped_codes([], Quote) -->
    [Quote].
escaped_codes([Code|Codes], Quote) -->
    (   { Code =:= Quote }
    ->  [0'\\, Code]
    ;   { Code =:= 0'\\ }
    ->  [0'\\, Code]
    ;   { Code >= 32,
          Code =\= 127
        }
    ->  [Code]
    ;   { control_escape(Letter, Code) }
    ->  [0'\\, Letter]
    ;   [0'\\],
        octal_digits(Code),
        [0'\\]
    ),
    escaped_codes(Codes, Quote).

octal_digits(Number) -->
    { High is Number >> 3,
      Digit is 0'0 + (Number /\ 7)
    },
    (   { High > 0 }
    ->  octal_digits(High)
    ;   []
    ),
    [Digit].

% Last is how the text so far ends. After a prefix operator it is prefix(Last).
spaced([], _, []).
spaced([Token|Tokens], Last, Pieces) :-
    (   Token == prefix
    ->  spaced(Tokens, prefix(Last), Pieces)
    ;   token_text(Token, Text, Begins, Ends),
        (   Begins \== plain,
            Last \== plain,
            runs_together(Last, Begins)
        ->  Pieces = [' ', Text|Rest]
        ;   Pieces = [Text|Rest]
        ),
        spaced(Tokens, Ends, Rest)
    ).

token_text(plain(Text), Text, plain, plain).
token_text(open, '(', open, plain).
token_text(word(Text), Text, word, word).
token_text(number(Number), Number, word, number).
token_text(negative(Number), Number, symbols, number).
token_text(symbols(Text), Text, symbols, symbols).
token_text(quoted(Codes), codes(Codes), quoted, quoted).

runs_together(word, word).
runs_together(number, word).
runs_together(number, quoted).
runs_together(symbols, symbols).
runs_together(quoted, quoted).
runs_together(prefix(Last), Begins) :-
    (   Begins == open
    ->  true
    ;   runs_together(Last, Begins)
    ).
