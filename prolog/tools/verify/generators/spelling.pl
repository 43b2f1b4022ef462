% Generates the source text of a term, with any of the standard's notations, spare brackets, layout and comments.
% The simplest choices give the text that writeq/1 must write, so this is a second opinion on the writer too.
%
% Syntax is Table-Names: the operators, and Name = Variable for each variable. A token is Role-Codes, where the
% role is `prefix` or `infix` for an operator, `radix` for an integer that a quote could continue, or `plain`.

:- module(verify_spelling, [spelling//3]).

:- use_module(hornstrap(tools/verify/opinions/operators)).
:- use_module(hornstrap(tools/verify/opinions/tokens)).
:- use_module(choices).

%!  spelling(+Syntax, +Term, -Codes)// is det.
%
%   Codes, with layout and a full stop after them, read as Term.

spelling(Syntax, Term, Codes) -->
    argument(1200, Syntax, Term, Nested),
    { flatten(Nested, Tokens) },
    joined(Tokens, Codes).

argument(Most, Syntax, Term, Tokens) -->
    (   { atom(Term) }
    ->  name(plain, Term, Tokens)
    ;   term(Most, Syntax, Term, Tokens)
    ).

term(Most, Syntax, Term, Tokens) -->
    part(spelling, any_term(Most, Syntax, Term, Tokens)).

any_term(Most, Syntax, Term, Tokens) -->
    rarely(12, Spare),
    rarely(8, Functional),
    { notation(Syntax, Term, Usual),
      (   Functional == true,
          compound(Term)
      ->  Notation = functional
      ;   Notation = Usual
      )
    },
    (   { Spare == true
        ; Notation == operator
        ; Notation = operation(_, Priority, _, _), Priority > Most
        }
    ->  bracketed(Syntax, Term, Tokens)
    ;   written(Notation, Syntax, Term, Tokens)
    ).

bracketed(Syntax, Term, [plain-"(", Tokens, plain-")"]) -->
    argument(1200, Syntax, Term, Tokens).

notation(Table-_, Term, Notation) :-
    (   var(Term)
    ->  Notation = variable
    ;   number(Term)
    ->  Notation = number
    ;   atom(Term)
    ->  ( Term \== (','), is_operator_in(Table, Term) -> Notation = operator ; Notation = atom )
    ;   atomic(Term)
    ->  Notation = string
    ;   Term = [_|_]
    ->  Notation = list
    ;   Term = {_}
    ->  Notation = braces
    ;   functor(Term, Name, Arity),
        member(Arity-Class, [2-infix, 1-postfix, 1-prefix]),
        operator_in(Table, Name, Class, Priority, Left, Right)
    ->  Notation = operation(Class, Priority, Left, Right)
    ;   Notation = functional
    ).

written(variable, _-Names, Variable, plain-Codes) -->
    { member(Name = Known, Names),
      Known == Variable,
      atom_codes(Name, Codes)
    }.
written(number, _, Number, Token) -->
    number(Number, Token).
written(string, _, String, plain-Codes) -->
    { '$codes'(String, Bare) },
    quoted(34, Bare, Codes).
written(atom, _, Atom, Token) -->
    name(plain, Atom, Token).
written(functional, Syntax, Term, [plain-Opening, Tokens, plain-")"]) -->
    { Term =.. [Name|Arguments] },
    name(plain, Name, _-Codes),
    { append(Codes, "(", Opening) },
    arguments(Arguments, Syntax, Tokens).
written(list, Syntax, [Head|Tail], [plain-"[", First, Others, plain-"]"]) -->
    argument(999, Syntax, Head, First),
    elements(Tail, Syntax, Others).
written(braces, Syntax, {Term}, [plain-"{", Tokens, plain-"}"]) -->
    term(1200, Syntax, Term, Tokens).
written(operation(infix, _, LeftMost, RightMost), Syntax, Term, [Before, Operator, After]) -->
    { Term =.. [Name, Left, Right] },
    left_operand(LeftMost, Syntax, Left, Before),
    (   { memberchk(Name-Operator, [','-(plain-","), '|'-(plain-"|")]) }
    ->  []
    ;   name(infix, Name, Operator)
    ),
    term(RightMost, Syntax, Right, After).
written(operation(postfix, _, Most, _), Syntax, Term, [Before, Operator]) -->
    { Term =.. [Name, Operand] },
    left_operand(Most, Syntax, Operand, Before),
    name(plain, Name, Operator).
written(operation(prefix, _, _, Most), Syntax, Term, [Operator, After]) -->
    { Term =.. [Name, Operand] },
    name(prefix, Name, Operator),
    (   { needs_brackets_after(Name, Most, Syntax, Operand) }
    ->  bracketed(Syntax, Operand, After)
    ;   term(Most, Syntax, Operand, After)
    ).

left_operand(Most, Syntax, Term, Tokens) -->
    (   { notation(Syntax, Term, operation(_, _, _, Most)) }
    ->  bracketed(Syntax, Term, Tokens)
    ;   term(Most, Syntax, Term, Tokens)
    ).

% The standard brackets what follows a minus if it could begin with a digit. A word such as `table` is also used as
% an atom, so a sign after it would be taken for an infix operator.
needs_brackets_after(Name, Most, Syntax, Operand) :-
    notation(Syntax, Operand, Notation),
    (   Name == (-)
    ->  (   Notation == number
        ->  \+ has_sign(Operand)
        ;   Notation = operation(Class, _, _, _),
            Class \== prefix
        )
    ;   between(1149, 1150, Most),
        could_be_infix(Syntax, Operand)
    ).

could_be_infix(Table-Names, Term) :-
    notation(Table-Names, Term, Notation),
    (   Notation == number
    ->  has_sign(Term)
    ;   Notation = operation(prefix, _, _, _)
    ->  functor(Term, Name, _),
        operator_in(Table, Name, infix, _, _, _)
    ;   Notation = operation(_, _, _, _),
        arg(1, Term, Left),
        could_be_infix(Table-Names, Left)
    ).

has_sign(Number) :-
    '$codes'(Number, [45|_]).

arguments([Argument|Arguments], Syntax, [First|Others]) -->
    argument(999, Syntax, Argument, First),
    (   { Arguments == [] }
    ->  { Others = [] }
    ;   { Others = [plain-","|Later] },
        arguments(Arguments, Syntax, Later)
    ).

elements(List, Syntax, Tokens) -->
    rarely(8, Bar),
    (   { Bar == false, List == [] }
    ->  { Tokens = [] }
    ;   { Bar == false, nonvar(List), List = [Head|Tail] }
    ->  { Tokens = [plain-",", First|Others] },
        argument(999, Syntax, Head, First),
        elements(Tail, Syntax, Others)
    ;   { Tokens = [plain-"|", Rest] },
        argument(999, Syntax, List, Rest)
    ).

number(Number, Role-Codes) -->
    one_of([10, 10, 10, 16, 8, 2], Base),
    {   integer(Number),
        memberchk(Base-Mark, [16-"0x", 8-"0o", 2-"0b"])
    ->  Size is abs(Number),
        digits(Size, Base, Digits, []),
        ( Number < 0 -> Sign = "-" ; Sign = "" ),
        append([Sign, Mark, Digits], Codes),
        Role = radix
    ;   '$codes'(Number, Codes),
        ( integer(Number), Size is abs(Number), Size =< 36, Size =\= 1 -> Role = radix ; Role = plain )
    }.

digits(Number, Base) -->
    { High is Number // Base,
      Low is Number mod Base,
      nth0(Low, "0123456789abcDEF", Digit)
    },
    ( { High > 0 } -> digits(High, Base) ; [] ),
    [Digit].

name(Role, Atom, Role-Codes) -->
    rarely(8, Quoted),
    { atom_codes(Atom, Bare) },
    (   { Quoted == false,
          is_bare(Atom, Bare)
        }
    ->  { Codes = Bare }
    ;   quoted(39, Bare, Codes)
    ).

quoted(Quote, Bare, Codes) -->
    foldl(quoted_code(Quote), Bare, Parts),
    { flatten([Quote, Parts, Quote], Codes) }.

is_bare(Atom, Codes) :-
    (   memberchk(Atom, [[], {}])
    ->  true
    ;   Codes = [First|_],
        First \== 39,
        append(Codes, " .", Text),
        text_tokens(iso, Text, [name(Atom), end])
    ).

quoted_code(Quote, Code, Codes) -->
    one_of([usual, usual, usual, octal, hexadecimal, other], Manner),
    { once(spelt_code(Manner, Quote, Code, Codes, [])) }.

spelt_code(hexadecimal, _, Code) -->
    [92|"x"], digits(Code, 16), [92].
spelt_code(other, Quote, Quote) -->
    [Quote, Quote].
spelt_code(other, Quote, Code) -->
    [92, 10], spelt_code(usual, Quote, Code).
spelt_code(usual, Quote, Code) -->
    (   { memberchk(Code, [Quote, 92]) }
    ->  [92, Code]
    ;   { named_escape(Letter, Code) }
    ->  [92, Letter]
    ;   { \+ between(0, 31, Code), \+ between(127, 159, Code) },
        [Code]
    ).
spelt_code(_, _, Code) -->
    [92], digits(Code, 8), [92].

joined([Role-Codes|Tokens], Text) -->
    (   { Tokens = [Next|_] }
    ->  { are_apart(Role-Codes, Next) -> Least = " " ; Least = "" },
        one_of([Least, Least, Least, Least, " ", [10], [9], " /* . ' **/", [32, 37, 39, 46, 10], " /*/\n*/"], Gap),
        joined(Tokens, Later),
        { append([Codes, Gap, Later], Text) }
    ;   { Text = Codes }
    ).

are_apart(Role-Codes, NextRole-[Next|_]) :-
    last(Codes, Last),
    Codes = [First|_],
    (   Role == prefix, Next == 40
    ;   Role == infix, kind_of_code(First, small)
    ;   NextRole == infix, kind_of_code(Next, small), \+ memberchk(Codes, [")", "]", "}"])
    ;   Role == radix, memberchk(Next, [34, 39])
    ;   memberchk(Last, [34, 39]), memberchk(Next, [34, 39])
    ;   kind_of_code(Last, symbol), kind_of_code(Next, symbol)
    ;   is_alphanumeric(Last), is_alphanumeric(Next)
    ),
    !.

is_alphanumeric(Code) :-
    kind_of_code(Code, Kind),
    memberchk(Kind, [small, capital, digit]).
