% Generates operator tables, terms that are full of operators, and scraps of text that may or may not be terms.

:- module(verify_notation, [operator_table//2, operator_term//3, token_scraps//1, literal_scraps//1, damaged//2]).

:- use_module(hornstrap(tools/verify/opinions/operators)).
:- use_module(choices).
:- use_module(terms).

%!  operator_table(-Directives, -Table)// is det.
%
%   The usual operators become Table by the op/3 Directives. The newest come first.

operator_table(Directives, Table) -->
    some(0, 4, declaration, Declarations),
    { usual_operators(Usual),
      foldl(applied, Declarations, Directives-Usual, []-Table)
    }.

declaration(Declaration) -->
    one_of([200, 200, 400, 500, 700, 199, 201, 1, 999, 1000, 1001, 1149, 1151, 1200, 0], Priority),
    one_of([xfy, yfx, xfx, fy, fx, yf, xf], Type),
    one_of([foo, bar, ++, -, *, \, =, 'A b', !], Name),
    rarely(20, Bar),
    { Bar == true -> Declaration = op(1100, xfy, '|') ; Declaration = op(Priority, Type, Name) }.

applied(Declaration, Directives0-Table0, Directives-Table) :-
    (   declared(Declaration, Table0, Table)
    ->  Directives0 = [(:- Declaration)|Directives]
    ;   Table = Table0,
        Directives0 = Directives
    ).

%!  operator_term(+Table, +Variables, -Term)// is det.
%
%   Term is made with a few operators of Table, so that they meet each other often.

operator_term(Table, Variables, Term) -->
    { Table = [First, Second|_] },
    exactly(3, one_of(Table), Others),
    one_of([op(_, fy, -), op(_, yfx, -), op(_, yfx, /), op(_, xfy, ^), op(_, xfy, ','), op(_, fy, \+)], Common),
    one_of([2, 2, 3, 4], Depth),
    nested_term(Depth, [Common, First, Second|Others]-Variables, Term).

nested_term(Depth, Scope, Term) -->
    part(term, shaped(Depth, Scope, Term)).

shaped(Depth, Scope, Term) -->
    { Depth =:= 0
    ->  Shapes = [leaf, leaf, leaf, number, constant, operator]
    ;   Shapes = [ leaf, leaf, leaf, number, constant, operator, operation, operation, operation, operation, operation,
                   operation, operation, operation, operation, compound, list, braces
                 ]
    },
    one_of(Shapes, Shape),
    { Below is Depth - 1 },
    shape(Shape, Below, Scope, Term).

shape(leaf, _, _-Variables, Term) -->
    leaf(Variables, Term).
shape(number, _, _, Number) -->
    one_of([1, -1, 0, 2, 36, 37, -2, 1.0, -1.0, -0.0], Number).
shape(constant, _, _, Constant) -->
    constant(Constant).
shape(operator, _, Operators-_, Name) -->
    one_of(Operators, op(_, _, Name)).
shape(operation, Depth, Operators-Variables, Term) -->
    one_of(Operators, op(_, Type, Name)),
    { atom_length(Type, Length),
      Arity is Length - 1
    },
    exactly(Arity, nested_term(Depth, Operators-Variables), Operands),
    { Term =.. [Name|Operands] }.
shape(compound, Depth, Operators-Variables, Term) -->
    one_of(Operators, op(_, _, Operator)),
    one_of([f, Operator, Operator, 'A b', [], {}, ;, '.', named], Name),
    some(1, 3, nested_term(Depth, Operators-Variables), Arguments),
    { Term =.. [Name|Arguments] }.
shape(list, Depth, Scope, List) -->
    some(1, 3, nested_term(Depth, Scope), Items),
    nested_term(Depth, Scope, Other),
    one_of([[], Other], Tail),
    { append(Items, Tail, List) }.
shape(braces, Depth, Scope, {Term}) -->
    nested_term(Depth, Scope, Term).

%!  token_scraps(-Codes)// is det.
%
%   Codes are a few operands and operators, most often in turn.

token_scraps(Codes) -->
    some(0, 3, operation_scrap, Operations),
    operand_scrap(Last),
    one_of([''-'', ''-'', 'f('-')', '['-']', '[a|'-']', '('-')', '{'-'}', 'f(a, '-', b)'], Open-Close),
    { append([Open|Operations], [Last, Close], Scraps),
      atomic_list_concat(Scraps, Text),
      atom_codes(Text, Codes)
    }.

operation_scrap(Scrap) -->
    operand_scrap(Operand),
    one_of([' - ', ' = ', ' ^ ', ', ', ' :- ', ' * ', ' foo ', ' bar ', ' ++ ', ' ; ', ' | ', ' ', ' -', ' \',\' '],
           Operator),
    { atom_concat(Operand, Operator, Scrap) }.

operand_scrap(Scrap) -->
    one_of(['', '', '', '', '', '- ', '-', '\\+ ', ':- ', 'foo ', '\\ ', 'dynamic '], Prefix),
    one_of([a, a, a, '1', '1', 'X', '_', '(a)', '(a, b)', '(-)', -, *, foo, '[]', '{}', 'f(a)', '[](a)', '"a"'],
           Operand),
    one_of(['', '', '', '', '', '', '', ' bar', ' ++'], Postfix),
    { atomic_list_concat([Prefix, Operand, Postfix], Scrap) }.

%!  literal_scraps(-Codes)// is det.
%
%   Codes are a number or a quoted text, or nearly so.

literal_scraps(Codes) -->
    one_of([decimal, based, character, quoted, quoted], Kind),
    literal_scraps(Kind, Scraps),
    { atomic_list_concat(Scraps, Text),
      atom_codes(Text, Codes)
    }.

literal_scraps(decimal, [Whole, Fraction, Exponent]) -->
    one_of(['1', '0', '9', '12', '007', '1_000', '1_0_9', '1_', '123456789012345678901234567890'], Whole),
    one_of(['', '.0', '.5', '.25', '.09', '.', '.0Inf'], Fraction),
    one_of(['', '', e1, 'E2', 'e+3', 'e-2', 'E-10', e09, e, 'e+', e308, e999], Exponent).
literal_scraps(based, [Base|Digits]) -->
    one_of(['0x', '0o', '0b', '0X', '2\'', '8\'', '16\'', '36\'', '37\'', '1\'', '1_0\''], Base),
    some(0, 3, one_of(['1', '0', '1', '2', '7', '8', '9', a, f, 'A', 'F', g, z, 'Z']), Digits).
literal_scraps(character, ['0\'', Scrap]) -->
    quoted_scrap(Scrap).
literal_scraps(quoted, [Quote|Scraps]) -->
    one_of(['\'', '"', '`'], Quote),
    some(0, 3, quoted_scrap, Inside),
    { append(Inside, [Quote], Scraps) }.

quoted_scrap(Scrap) -->
    one_of([ a, ' ', '\'\'', '""', '``', '\'', '"', '%', '/*', '\t', '\n', '\\\n', '\\\r\n', '\\\n  ', '\\c ',
             '\\c\n b', '\\\\', '\\n', '\\e', '\\s', '\\z', '\\x41\\', '\\x41', '\\xg\\', '\\101\\', '\\101', '\\8\\',
             '\\0\\', '\\x10FFFF\\', '\\x110000\\', '\\xD7FF\\', '\\xD800\\', '\\xDFFF\\', '\\xE000\\', '\\u12aB',
             '\\u123', '\\uD800', '\\U0001F64f', '\\U00102345', '\\U00110000', '\\U0001F60'
           ],
           Scrap).

%!  damaged(+Codes, -Damaged)// is det.
%
%   Damaged is Codes with one character dropped, added or changed.

damaged(Codes, Damaged) -->
    { length(Codes, Length) },
    below(Length, Place),
    one_of(" ()[]{},|'.a1-_\n", Code),
    { length(Before, Place),
      append(Before, [Old|After], Codes)
    },
    one_of([After, [Code|After], [Code, Old|After]], Changed),
    { append(Before, Changed, Damaged) }.
