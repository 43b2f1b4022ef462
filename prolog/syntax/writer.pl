% The writer: from a term to text, with the least space and the fewest brackets that read back.
%
% Style is style(Scope, Quoted, IgnoreOps, NumberVars, Comma, Key). Scope is that of the operators,
% the next three are `true` or `false`, and Comma is the text between arguments. IgnoreOps may also be
% `only`, which keeps the notation of lists and braces. Before a term is written, each variable of a
% copy of it is bound to named(Key, Name), which nothing else can equal. A part that an extension writes
% in its own way is notation(Key, Priority, Parts), and each of those is term(Term, MaxPriority) or
% text(Text, Start, Ending).
%
% The rules describe a list of pieces. Before and After say how the text so far ends, as in spacing.pl.

:- module(writer, [term_pieces//4, named_copy/4, numbered_name/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(operators).
:- use_module(quoting).
:- use_module(spacing).

%!  term_pieces(+Term, +Names, +Priority, +Style)// is det.
%
%   The text of the finite Term, as a list of what put_text/2 accepts. Names has a piece for each of
%   the variables of Term, in the order of term_variables/2.

term_pieces(Term, Names, Priority, Style) -->
    {   Names == []
    ->  Named = Term
    ;   named_copy(Term, Names, Style, Named)
    },
    (   { atom(Named),
          Priority >= 999
        }
    ->  argument(Named, Style)
    ;   written(Named, Priority, Style, open, _, alone)
    ).

%!  named_copy(+Term, +Names, +Style, -Named) is det.
%
%   Named is Term with its variables named, to be written in Style.

named_copy(Term, Names, style(_, _, _, _, _, Key), Named) :-
    plain_copy(Term, Named),
    term_variables(Named, Variables),
    name_variables(Variables, Names, Key).

name_variables([], _, _).
name_variables([named(Key, Name)|Variables], [Name|Names], Key) :-
    name_variables(Variables, Names, Key).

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

% Term is bracketed if its priority is above Max. A left operand is also bracketed if it ends in an operand
% of the priority Taken, since that would take the operator that follows. For any other term, Taken is `alone`.
written(Term, Max, Style, Before, After, Taken) -->
    (   { compound(Term) }
    ->  { term_shape(Term, Name, Arity) },
        (   { Arity == 2 }
        ->  binary(Term, Max, Style, Before, After, Taken, Name)
        ;   { Arity == 1 }
        ->  unary(Term, Max, Style, Before, After, Taken, Name)
        ;   { Name == notation,
              is_notation(Term, Style, Priority, Parts)
            }
        ->  notation(Term, Max, Style, Before, After, Taken, Priority, Parts)
        ;   canonical(Term, Name, Style, Before, After)
        )
    ;   { atom(Term) }
    ->  (   { may_be_operator(Term),
              is_bracketed_atom(Term, Style)
            }
        ->  { After = close },
            spaced(Before, bracket, '('),
            argument(Term, Style),
            [')']
        ;   name(Term, Style, Before, After)
        )
    ;   { Style = style(_, Quoted, _, _, _, _) },
        (   { number(Term) }
        ->  number_pieces(Term, Quoted, Before, After)
        ;   string(Term, Quoted, Before, After)
        )
    ).

is_bracketed_atom(Atom, style(Scope, _, _, _, _, _)) :-
    is_operator(Atom, Scope),
    Atom \== ',',
    \+ is_only_read(Atom, Scope).

name(Atom, Style, Before, After) -->
    { Style = style(_, Quoted, _, _, _, _) },
    atom_pieces(Atom, Quoted, Before, After).

string(String, Quoted, Before, After) -->
    (   { Quoted == true }
    ->  { After = quoted,
          codes_string(Codes, String),
          codes_atom(Codes, Atom),
          quoted_piece(Atom, 0'", Piece)
        },
        spaced(Before, quoted, Piece)
    ;   { After = other },
        [String]
    ).

binary(Term, Max, Style, Before, After, Taken, Name) -->
    { Style = style(Scope, _, IgnoreOps, _, _, Key) },
    (   { Name == '.',
          IgnoreOps \== true
        }
    ->  { Term = [Head|Tail],
          After = close
        },
        ['['],
        argument(Head, Style),
        elements(Tail, Style)
    ;   { Name == named,
          Term = named(Mark, Text),
          Mark == Key
        }
    ->  { After = word },
        spaced(Before, word, Text)
    ;   { IgnoreOps == false,
          operator(Name, Scope, infix, Priority, Type)
        }
    ->  { operand_priorities(Type, Priority, LeftMax, RightMax) },
        (   { Priority =< Max,
              RightMax \== Taken
            }
        ->  { term_arg(1, Term, Left),
              term_arg(2, Term, Right)
            },
            written(Left, LeftMax, Style, Before, Middle0, LeftMax),
            infix(Name, Style, Middle0, Middle),
            written(Right, RightMax, Style, Middle, After, alone)
        ;   bracketed(Term, Style, Before, After)
        )
    ;   canonical(Term, Name, Style, Before, After)
    ).

unary(Term, Max, Style, Before, After, Taken, Name) -->
    { Style = style(Scope, _, IgnoreOps, NumberVars, _, _),
      term_arg(1, Term, Operand)
    },
    (   { Name == '$VAR',
          NumberVars == true,
          variable_label(Operand, Piece)
        }
    ->  { After = word },
        spaced(Before, word, Piece)
    ;   { Name == '$no_arguments',
          atom(Operand)
        }
    ->  { After = close },
        name(Operand, Style, Before, _),
        ['()']
    ;   { Name == {},
          IgnoreOps \== true
        }
    ->  { After = close },
        ['{'],
        written(Operand, 1200, Style, open, _, alone),
        ['}']
    ;   { IgnoreOps == false,
          may_be_operator(Name),
          unary_operator(Name, Scope, Priority, LeftMax, RightMax)
        }
    ->  (   { Priority > Max ; RightMax == Taken }
        ->  bracketed(Term, Style, Before, After)
        ;   { RightMax == none }
        ->  written(Operand, LeftMax, Style, Before, Middle, LeftMax),
            name(Name, Style, Middle, After)
        ;   name(Name, Style, Before, Middle),
            prefixed(Operand, RightMax, Style, prefix(Middle), After, Name)
        )
    ;   canonical(Term, Name, Style, Before, After)
    ).

variable_label(Label, Piece) :-
    (   integer(Label)
    ->  Label >= 0,
        numbered_name(Label, Codes),
        Piece = codes(Codes)
    ;   atom(Label),
        writes_as_swi,
        is_variable_name(Label),
        Piece = Label
    ).

unary_operator(Name, Scope, Priority, LeftMax, RightMax) :-
    (   operator(Name, Scope, postfix, Priority, Type)
    ->  true
    ;   operator(Name, Scope, prefix, Priority, Type),
        \+ is_only_read(Name, Scope)
    ),
    operand_priorities(Type, Priority, LeftMax, RightMax).

canonical(Term, Name, Style, Before, close) -->
    { Style = style(_, Quoted, _, _, _, _),
      term_arguments(Term, [First|Others])
    },
    (   { Before == open,
          Quoted == false
        }
    ->  [Name]
    ;   atom_pieces(Name, Quoted, Before, _)
    ),
    ['('],
    argument(First, Style),
    arguments(Others, Style).

arguments([], _) -->
    [')'].
arguments([Argument|Arguments], Style) -->
    { term_arg(5, Style, Comma) },
    [Comma],
    argument(Argument, Style),
    arguments(Arguments, Style).

elements(List, Style) -->
    (   { List == [] }
    ->  [']']
    ;   { List = [Head|Tail] }
    ->  { term_arg(5, Style, Comma) },
        [Comma],
        argument(Head, Style),
        elements(Tail, Style)
    ;   ['|'],
        argument(List, Style),
        [']']
    ).

% Here an operator needs no brackets as an atom.
argument(Term, Style) -->
    (   { integer(Term) }
    ->  [Term]
    ;   { atom(Term) }
    ->  atom_argument(Term, Style)
    ;   written(Term, 999, Style, open, _, alone)
    ).

atom_argument(Atom, style(_, Quoted, _, _, _, _)) -->
    (   { Quoted == true }
    ->  atom_pieces(Atom, Quoted, open, _)
    ;   [Atom]
    ).

bracketed(Term, Style, Before, close) -->
    spaced(Before, bracket, '('),
    written(Term, 1200, Style, open, _, alone),
    [')'].

% The text of the commonest operators need not be looked at.
infix(',', Style, _, After) -->
    !,
    { Style = style(_, _, _, _, Comma, _),
      After = open
    },
    [Comma].
infix('|', _, _, After) -->
    !,
    { After = open },
    ['|'].
infix(+, _, Before, After) -->
    !,
    symbols(+, Before, After).
infix(-, _, Before, After) -->
    !,
    symbols(-, Before, After).
infix(*, _, Before, After) -->
    !,
    symbols(*, Before, After).
infix(/, _, Before, After) -->
    !,
    symbols(/, Before, After).
infix(=, _, Before, After) -->
    !,
    symbols(=, Before, After).
infix(:, _, Before, After) -->
    !,
    symbols(:, Before, After).
infix(Name, style(_, Quoted, _, _, Comma, _), Before, After) -->
    { atom_pieces(Name, Quoted, Before, Ending, Pieces, []) },
    (   { Ending \== word
        ;   Comma == (','),
            Pieces = [_],
            writes_as_swi
        }
    ->  { After = Ending },
        atom_pieces(Name, Quoted, Before, _)
    ;   { After = open },
        (   { Before == close,
              Comma == (',')
            }
        ->  [Name, ' ']
        ;   [' ', Name, ' ']
        )
    ).

symbols(Name, Before, symbols) -->
    spaced(Before, symbols, Name).

% The operand of the prefix operator Name.
prefixed(Operand, Max, Style, Before, After, Name) -->
    (   { Name == (-),
          writes_as_swi
        }
    ->  (   { begins_with_digit(Operand, Max, Style) }
        ->  [' ']
        ;   []
        ),
        written(Operand, Max, Style, Before, After, alone)
    ;   { is_misread_after(Name, Max, Operand, Style) }
    ->  bracketed(Operand, Style, Before, After)
    ;   written(Operand, Max, Style, Before, After, alone)
    ).

% `- 1` is a number, and so -(1) and -(1^2) need brackets. `table -1` is a subtraction.
is_misread_after(Name, Max, Operand, Style) :-
    (   Name \== (-)
    ->  Max >= 1149,
        Max =< 1150,
        begins_with_sign(Operand, Style)
    ;   number(Operand)
    ->  \+ is_negative(Operand)
    ;   operation(Operand, Style, _, _, LeftMax),
        LeftMax \== none
    ).

begins_with_digit(Term, Max, Style) :-
    (   number(Term)
    ->  \+ is_negative(Term)
    ;   operation(Term, Style, _, Priority, LeftMax),
        LeftMax \== none,
        Priority =< Max,
        term_arg(1, Term, Left),
        begins_with_digit(Left, LeftMax, Style)
    ).

begins_with_sign(Term, Style) :-
    (   number(Term)
    ->  is_negative(Term)
    ;   operation(Term, Style, Name, _, LeftMax),
        (   LeftMax == none
        ->  Style = style(Scope, _, _, _, _, _),
            operator(Name, Scope, infix, _, _)
        ;   term_arg(1, Term, Left),
            begins_with_sign(Left, Style)
        )
    ).

% Term is written with the operator Name. LeftMax is `none` if that is a prefix.
operation(Term, style(Scope, _, _, NumberVars, _, Key), Name, Priority, LeftMax) :-
    compound(Term),
    term_shape(Term, Name, Arity),
    (   Arity == 2
    ->  Name \== '.',
        \+ ( Term = named(Mark, _), Mark == Key ),
        operator(Name, Scope, infix, Priority, Type),
        operand_priorities(Type, Priority, LeftMax, _)
    ;   Arity == 1,
        unary_operator(Name, Scope, Priority, LeftMax, _),
        \+ has_own_form(Term, NumberVars)
    ).

% These are written in their own way, even if their name is an operator.
has_own_form('$VAR'(Label), true) :-
    variable_label(Label, _).
has_own_form('$no_arguments'(Name), _) :-
    atom(Name).
has_own_form({_}, _).

is_notation(notation(Mark, Priority, Parts), style(_, _, _, _, _, Key), Priority, Parts) :-
    Mark == Key.

notation(Term, Max, Style, Before, After, Taken, Priority, Parts) -->
    (   { Priority > Max ; last(Parts, term(_, Taken)) }
    ->  bracketed(Term, Style, Before, After)
    ;   parts(Parts, Style, Before, After)
    ).

parts([], _, After, After) -->
    [].
parts([Part|Parts], Style, Before, After) -->
    part(Part, Style, Before, Middle),
    parts(Parts, Style, Middle, After).

part(text(Text, Start, Ending), _, Before, Ending) -->
    spaced(Before, Start, Text).
part(term(Term, Max), Style, Before, After) -->
    written(Term, Max, Style, Before, After, alone).
