% The writer: from a term to text, with the least space and the fewest brackets that read back.
%
% Style is style(Scope, Quoted, IgnoreOps, NumberVars, Comma, Key). Scope is that of the operators,
% the next three are `true` or `false`, and Comma is the text between arguments. IgnoreOps may also be
% `only`, which keeps the notation of lists and braces. Before a term is written, each variable of a
% copy of it is bound to named(Key, Name), which nothing else can equal. A part that an extension writes
% in its own way is notation(Key, Priority, Parts), and each of those is term(Term, MaxPriority) or
% text(Text, Start, Ending).
%
% The rules describe a list of pieces. Before and After say how the text so far ends, which decides
% whether a space must come next: `open`, `close` (a bracket), `word`, `number`, `base` (a number that a
% quote could continue), `symbols`, `quoted`, `other`, or prefix(Ending) after a prefix operator.

:- module(writer, [term_pieces//4, named_copy/4, numbered_name/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(operators).
:- use_module(quoting).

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
    ;   written(Named, Priority, Style, open, _)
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

written(Term, Max, Style, Before, After) -->
    (   { compound(Term) }
    ->  { term_shape(Term, Name, Arity),
          compound_form(Arity, Name, Term, Style, Form)
        },
        form(Form, Term, Max, Style, Before, After)
    ;   { atom(Term),
          \+ may_be_operator(Term)
        }
    ->  name(Term, Style, Before, After)
    ;   { term_form(Term, Style, Form) },
        form(Form, Term, Max, Style, Before, After)
    ).

term_form(Term, Style, Form) :-
    (   compound(Term)
    ->  term_shape(Term, Name, Arity),
        compound_form(Arity, Name, Term, Style, Form)
    ;   number(Term)
    ->  Form = number
    ;   is_string(Term)
    ->  Form = string
    ;   Style = style(Scope, _, _, _, _, _),
        is_operator(Term, Scope),
        Term \== ',',
        \+ is_only_read(Term, Scope)
    ->  Form = operator_atom
    ;   Form = atom
    ).

compound_form(Arity, Name, Term, style(Scope, _, IgnoreOps, NumberVars, _, Key), Form) :-
    (   Arity > 2
    ->  (   Term = notation(Mark, Priority, Parts),
            Mark == Key
        ->  Form = notation(Priority, Parts)
        ;   Form = compound(Name, Arity)
        )
    ;   Name == named,
        Arity =:= 2,
        Term = named(Mark, Text),
        Mark == Key
    ->  Form = variable(Text)
    ;   Arity =:= 2
    ->  binary_form(Name, Scope, IgnoreOps, Form)
    ;   term_arg(1, Term, Argument),
        wrapped_form(Name, Argument, NumberVars, Wrapped)
    ->  Form = Wrapped
    ;   unary_form(Name, Scope, IgnoreOps, Form)
    ).

binary_form(Name, Scope, IgnoreOps, Form) :-
    (   IgnoreOps \== true,
        Name == '.'
    ->  Form = list
    ;   IgnoreOps == false,
        operator(Name, Scope, infix, Priority, Type)
    ->  operation_form(infix, Name, Priority, Type, Form)
    ;   Form = compound(Name, 2)
    ).

unary_form(Name, Scope, IgnoreOps, Form) :-
    (   IgnoreOps \== true,
        Name == {}
    ->  Form = braces
    ;   IgnoreOps == false,
        may_be_operator(Name),
        unary_operator(Name, Scope, Class, Priority, Type)
    ->  operation_form(Class, Name, Priority, Type, Form)
    ;   Form = compound(Name, 1)
    ).

operation_form(Class, Name, Priority, Type, Form) :-
    operand_priorities(Type, Priority, Left, Right),
    Form = operation(Class, Name, Priority, Left, Right).

wrapped_form('$VAR', Label, true, variable(Piece)) :-
    (   integer(Label)
    ->  Label >= 0,
        numbered_name(Label, Codes),
        Piece = codes(Codes)
    ;   atom(Label),
        writes_as_swi,
        is_variable_name(Label),
        Piece = Label
    ).
wrapped_form('$no_arguments', Name, _, no_arguments(Name)) :-
    atom(Name).

unary_operator(Name, Scope, Class, Priority, Type) :-
    (   operator(Name, Scope, postfix, Priority, Type)
    ->  Class = postfix
    ;   operator(Name, Scope, prefix, Priority, Type),
        \+ is_only_read(Name, Scope),
        Class = prefix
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

form(number, Number, _, Style, Before, After) -->
    (   { is_negative(Number) }
    ->  gap(Before, symbols)
    ;   gap(Before, word)
    ),
    { Style = style(_, Quoted, _, _, _, _),
      number_piece(Number, Quoted, Piece),
      (   integer(Number),
          abs(Number) =< 36,
          abs(Number) =\= 1
      ->  After = base
      ;   After = number
      )
    },
    [Piece].
form(atom, Atom, _, Style, Before, After) -->
    name(Atom, Style, Before, After).
form(operator_atom, Atom, _, Style, Before, close) -->
    gap(Before, bracket),
    ['('],
    argument(Atom, Style),
    [')'].
form(variable(Name), _, _, _, Before, word) -->
    gap(Before, word),
    [Name].
form(string, String, _, style(_, Quoted, _, _, _, _), Before, After) -->
    (   { Quoted == true }
    ->  { codes_string(Codes, String),
          codes_atom(Codes, Atom),
          quoted_piece(Atom, 0'", Piece),
          After = quoted
        },
        gap(Before, quoted),
        [Piece]
    ;   { After = other },
        [String]
    ).
form(compound(Name, Arity), Term, _, Style, Before, close) -->
    (   { Before == open }
    ->  argument(Name, Style)
    ;   name(Name, Style, Before, _)
    ),
    ['('],
    arguments(1, Arity, Term, Style).
form(no_arguments(Name), _, _, Style, Before, close) -->
    name(Name, Style, Before, _),
    ['()'].
form(list, [Head|Tail], _, Style, _, close) -->
    ['['],
    argument(Head, Style),
    elements(Tail, Style).
form(braces, {Term}, _, Style, _, close) -->
    ['{'],
    written(Term, 1200, Style, open, _),
    ['}'].
form(operation(Class, Name, Priority, Left, Right), Term, Max, Style, Before, After) -->
    (   { Priority > Max }
    ->  bracketed(Term, Style, Before, After)
    ;   operation(Class, Name, Term, Left, Right, Style, Before, After)
    ).
form(notation(Priority, Parts), Term, Max, Style, Before, After) -->
    (   { Priority > Max }
    ->  bracketed(Term, Style, Before, After)
    ;   parts(Parts, Style, Before, After)
    ).

parts([], _, After, After) -->
    [].
parts([Part|Parts], Style, Before, After) -->
    part(Part, Style, Before, Middle),
    parts(Parts, Style, Middle, After).

part(text(Text, Start, Ending), _, Before, Ending) -->
    gap(Before, Start),
    [Text].
part(term(Term, Max), Style, Before, After) -->
    written(Term, Max, Style, Before, After).

bracketed(Term, Style, Before, close) -->
    gap(Before, bracket),
    ['('],
    written(Term, 1200, Style, open, _),
    [')'].

operation(infix, Name, Term, LeftMax, RightMax, Style, Before, After) -->
    { term_arg(1, Term, Left),
      term_arg(2, Term, Right)
    },
    left_operand(Left, LeftMax, Style, Before, Middle0),
    infix(Name, Style, Middle0, Middle),
    written(Right, RightMax, Style, Middle, After).
operation(postfix, Name, Term, Max, _, Style, Before, After) -->
    { term_arg(1, Term, Operand) },
    left_operand(Operand, Max, Style, Before, Middle),
    name(Name, Style, Middle, After).
operation(prefix, Name, Term, _, Max, Style, Before, After) -->
    { term_arg(1, Term, Operand) },
    name(Name, Style, Before, Middle),
    (   { Name == (-),
          writes_as_swi
        }
    ->  (   { begins_with_digit(Operand, Max, Style) }
        ->  [' ']
        ;   []
        ),
        written(Operand, Max, Style, prefix(Middle), After)
    ;   { is_misread_after(Name, Max, Operand, Style) }
    ->  bracketed(Operand, Style, prefix(Middle), After)
    ;   written(Operand, Max, Style, prefix(Middle), After)
    ).

% `- 1` is a number, and so -(1) and -(1^2) need brackets. `table -1` is a subtraction.
is_misread_after(Name, Max, Operand, Style) :-
    (   Name \== (-)
    ->  Max >= 1149,
        Max =< 1150,
        begins_with_sign(Operand, Style)
    ;   number(Operand)
    ->  \+ is_negative(Operand)
    ;   term_form(Operand, Style, operation(Class, _, _, _, _)),
        Class \== prefix
    ).

begins_with_digit(Term, Max, Style) :-
    (   number(Term)
    ->  \+ is_negative(Term)
    ;   term_form(Term, Style, operation(Class, _, Priority, LeftMax, _)),
        Class \== prefix,
        Priority =< Max,
        term_arg(1, Term, Left),
        begins_with_digit(Left, LeftMax, Style)
    ).

begins_with_sign(Term, Style) :-
    (   number(Term)
    ->  is_negative(Term)
    ;   term_form(Term, Style, operation(Class, Name, _, _, _)),
        (   Class == prefix
        ->  Style = style(Scope, _, _, _, _, _),
            operator(Name, Scope, infix, _, _)
        ;   term_arg(1, Term, Left),
            begins_with_sign(Left, Style)
        )
    ).

is_negative(Number) :-
    (   integer(Number)
    ->  Number < 0
    ;   copysign(1.0, Number) < 0
    ).

% An operand that ends in an operand of its own priority would take the operator that follows.
left_operand(Term, Max, Style, Before, After) -->
    (   { atomic(Term) }
    ->  written(Term, Max, Style, Before, After)
    ;   { term_form(Term, Style, Form) },
        (   { ends_in_operand(Form, Max) }
        ->  bracketed(Term, Style, Before, After)
        ;   form(Form, Term, Max, Style, Before, After)
        )
    ).

ends_in_operand(operation(_, _, _, _, Max), Max).
ends_in_operand(notation(_, Parts), Max) :-
    last(Parts, term(_, Max)).

infix(Name, style(_, Quoted, _, _, Comma, _), Before, After) -->
    (   { Name == ',' }
    ->  { After = open },
        [Comma]
    ;   { Name == '|' }
    ->  { After = open },
        [Name]
    ;   { is_common_symbol(Name) }
    ->  { After = symbols },
        gap(Before, symbols),
        [Name]
    ;   { atom_piece(Name, Quoted, Piece, Kind) },
        (   { Kind \== word }
        ->  { After = Kind },
            gap(Before, Kind),
            [Piece]
        ;   { Comma == (','),
              \+ runs_together(Before, word),
              writes_as_swi
            }
        ->  { After = word },
            [Piece]
        ;   { After = open },
            (   { Before == close,
                  Comma == (',')
                }
            ->  [Piece, ' ']
            ;   [' ', Piece, ' ']
            )
        )
    ).

% The text of these need not be looked at.
is_common_symbol(+).
is_common_symbol(-).
is_common_symbol(*).
is_common_symbol(/).
is_common_symbol(=).
is_common_symbol(:).
is_common_symbol(:-).
is_common_symbol(->).

argument(Term, Style) -->
    (   { integer(Term) }
    ->  [Term]
    ;   { atom(Term) }
    ->  { Style = style(_, Quoted, _, _, _, _),
          (   Quoted == true
          ->  atom_piece(Term, true, Piece, _)
          ;   Piece = Term
          )
        },
        [Piece]
    ;   { float(Term) }
    ->  { Style = style(_, Quoted, _, _, _, _),
          number_piece(Term, Quoted, Piece)
        },
        [Piece]
    ;   written(Term, 999, Style, open, _)
    ).

arguments(Index, Arity, Term, Style) -->
    { term_arg(Index, Term, Argument) },
    argument(Argument, Style),
    (   { Index == Arity }
    ->  [')']
    ;   { Next is Index + 1,
          Style = style(_, _, _, _, Comma, _)
        },
        [Comma],
        arguments(Next, Arity, Term, Style)
    ).

elements(List, Style) -->
    (   { List == [] }
    ->  [']']
    ;   { List = [Head|Tail] }
    ->  { Style = style(_, _, _, _, Comma, _) },
        [Comma],
        argument(Head, Style),
        elements(Tail, Style)
    ;   ['|'],
        argument(List, Style),
        [']']
    ).

name(Atom, style(_, Quoted, _, _, _, _), Before, Kind) -->
    { atom_piece(Atom, Quoted, Piece, Kind) },
    gap(Before, Kind),
    [Piece].

gap(Before, Next) -->
    (   { Before == open }
    ->  []
    ;   { runs_together(Before, Next) }
    ->  [' ']
    ;   []
    ).

runs_together(word, word).
runs_together(number, word).
runs_together(base, word).
runs_together(base, quoted).
runs_together(symbols, symbols).
runs_together(quoted, quoted).
runs_together(prefix(Ending), Next) :-
    (   Next == bracket
    ->  true
    ;   runs_together(Ending, Next)
    ).
