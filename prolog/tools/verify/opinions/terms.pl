% A second opinion on how tokens make a term, as a grammar that backtracks, after section 6.3 of the standard.

:- module(verify_term_opinion, [tokens_term/3]).

:- use_module(operators).

%!  tokens_term(+Table, +Tokens, -Term) is nondet.
%
%   The Tokens of tokens.pl can be read as Term, with the operators of Table.

tokens_term(Table, Tokens0, Term) :-
    maplist(with_variable(_), Tokens0, Tokens),
    argument(1200, Table, Term, Tokens, [end]).

% Known is an open list of Name-Variable.
with_variable(Known, Token0, Token) :-
    (   Token0 = variable(Name)
    ->  Token = variable(Variable),
        ( Name == '_' -> true ; memberchk(Name-Variable, Known) )
    ;   Token = Token0
    ).

% An operator can stand alone as an argument, in brackets, or as the whole term.
argument(Most, Table, Term) -->
    (   term(Most, Table, Term)
    ;   [name(Term)],
        { is_named_operator(Table, Term) }
    ).

is_named_operator(Table, Name) :-
    Name \== (','),
    is_operator_in(Table, Name).

term(Most, Table, Term) -->
    operand(Most, Table, Left, Priority),
    operations(Left, Priority, Most, Table, Term).

operand(Most, Table, Term, Priority) -->
    (   atom(Name),
        [open]
    ->  arguments(Table, Arguments),
        [mark(')')],
        { Term =.. [Name|Arguments],
          Priority = 0
        }
    ;   [name(-), number(Number)]
    ->  { Term is -Number,
          Priority = 0
        }
    ;   [name(Name)],
        { is_named_operator(Table, Name) }
    ->  { operator_in(Table, Name, prefix, Priority, _, Right),
          Priority =< Most,
          Term =.. [Name, Operand]
        },
        term(Right, Table, Operand)
    ;   primary(Table, Term),
        { Priority = 0 }
    ).

atom(Name) -->
    ( [name(Name)] ; [mark('['), mark(']')], { Name = [] } ; [mark('{'), mark('}')], { Name = {} } ).

primary(_, Term) -->
    ( atom(Term) ; [number(Term)] ; [variable(Term)] ; [codes(Term)] ).
primary(Table, Term) -->
    ( [open] ; [mark('(')] ),
    argument(1200, Table, Term),
    [mark(')')].
primary(Table, {Term}) -->
    [mark('{')],
    term(1200, Table, Term),
    [mark('}')].
primary(Table, List) -->
    [mark('[')],
    arguments(Table, Items),
    ( [mark('|')], argument(999, Table, Tail) ; { Tail = [] } ),
    [mark(']')],
    { append(Items, Tail, List) }.

arguments(Table, [Argument|Arguments]) -->
    argument(999, Table, Argument),
    ( [mark(',')], arguments(Table, Arguments) ; { Arguments = [] } ).

operations(Term, _, _, _, Term) -->
    [].
operations(Left, LeftPriority, Most, Table, Term) -->
    (   [name(Name)],
        { Name \== (','), Name \== '|' }
    ;   [mark(Name)]
    ),
    { operator_in(Table, Name, Class, Priority, LeftMost, RightMost),
      Class \== prefix,
      Priority =< Most,
      LeftPriority =< LeftMost
    },
    (   { Class == infix }
    ->  term(RightMost, Table, Right),
        { Operation =.. [Name, Left, Right] }
    ;   { Operation =.. [Name, Left] }
    ),
    operations(Operation, Priority, Most, Table, Term).
