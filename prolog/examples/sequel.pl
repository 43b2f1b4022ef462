% A small relational language, in the manner of Toy-Sequel.
%
% A script is scanned by grammar rules, and parsed by library(ll1). Each query is translated to a Prolog
% goal: a table is a call of row/2, a column is a variable in it, and a join is a conjunction.

:- use_module(library(dcg/basics)).
:- use_module(library(ll1)).

:- dynamic(columns/2).                          % Table, Names
:- dynamic(row/2).                              % Table, Values

%!  sequel(+Lines, -Results) is det.
%
%   Runs the script whose Lines are lists of codes. Results has the rows of each `select`.

sequel(Lines, Results) :-
    foldl(line_tokens, Lines, Tokens, []),
    grammar(Rules),
    ll1_parse(Rules, script(Statements), Tokens),
    foldl(run, Statements, Results, []).

% ---- Scanning

line_tokens(Line, Tokens0, Tokens) :-
    phrase(tokens(Tokens0, Tokens), Line).

tokens(Tokens0, Tokens) -->
    blanks,
    (   token(Token)
    ->  { Tokens0 = [Token|Tokens1] },
        tokens(Tokens1, Tokens)
    ;   { Tokens0 = Tokens }
    ).

token(value(Number)) -->
    digits([Digit|Digits]),
    { number_codes(Number, [Digit|Digits]) }.
token(value(Text)) -->
    "'",
    string_without("'", Codes),
    "'",
    { atom_codes(Text, Codes) }.
token(Token) -->
    csyms([Letter|Letters]),
    { atom_codes(Word, [Letter|Letters]),
      (   memberchk(Word, [create, insert, into, select, from, where, and, update, set, delete])
      ->  Token = Word
      ;   Token = name(Word)
      )
    }.
token(comparison(Test)) -->
    { member(Symbol-Test, ["="-(==), "<>"-(\==), "<="-(@=<), ">="-(@>=), "<"-(@<), ">"-(@>)]) },
    string(Symbol).
token(Symbol) -->
    [Code],
    { char_code(Symbol, Code) }.

% ---- Parsing

grammar([ (script([S|Ss])                   --> statement(S), [;], script(Ss)),
          (script([])                       --> []),

          (statement(create(T, Ns))         --> [create, name(T), '('], names(Ns), [')']),
          (statement(insert(T, Es))         --> [insert, into, name(T), '('], expressions(Es), [')']),
          (statement(select(Es, Ts, Cs))    --> [select], expressions(Es), [from], names(Ts), filter(Cs)),
          (statement(update(T, N, E, Cs))   --> [update, name(T), set, name(N), comparison(Is)], { equals(Is) },
                                                expression(E), filter(Cs)),
          (statement(delete(T, Cs))         --> [delete, from, name(T)], filter(Cs)),

          (names([N|Ns])                    --> [name(N)], more_names(Ns)),
          (more_names(Ns)                   --> [','], names(Ns)),
          (more_names([])                   --> []),

          (filter(Cs)                       --> [where], conditions(Cs)),
          (filter([])                       --> []),
          (conditions([test(T, L, R)|Cs])   --> expression(L), [comparison(T)], expression(R), more_conditions(Cs)),
          (more_conditions(Cs)              --> [and], conditions(Cs)),
          (more_conditions([])              --> []),

          (expressions([E|Es])              --> expression(E), more_expressions(Es)),
          (more_expressions(Es)             --> [','], expressions(Es)),
          (more_expressions([])             --> []),
          (expression(E)                    --> operand(L), more_operands(L, E)),
          (more_operands(L, E)              --> [+], operand(R), more_operands(apply(+, L, R), E)),
          (more_operands(L, E)              --> [-], operand(R), more_operands(apply(-, L, R), E)),
          (more_operands(E, E)              --> []),
          (operand(value(V))                --> [value(V)]),
          (operand(C)                       --> [name(N)], column(N, C)),
          (column(T, column(T, N))          --> ['.', name(N)]),
          (column(N, column(_, N))          --> [])
        ]).

equals(Test) :-
    (   Test == (==)
    ->  true
    ;   syntax_error('set needs =')
    ).

% ---- Translating. Each rule describes a list of goals. Scope has a term field(Table, Name, Variable)
% for each column that the statement may name.

query(Tables, Conditions, Scope) -->
    foldl(table_scan, Tables, Scopes),
    { append(Scopes, Scope) },
    foldl(condition(Scope), Conditions).

table_scan(Table, Scope) -->
    { table_scope(Table, Scope, Values) },
    [row(Table, Values)].

table_scope(Table, Scope, Values) :-
    (   columns(Table, Names)
    ->  maplist(field(Table), Names, Values, Scope)
    ;   existence_error(table, Table)
    ).

field(Table, Name, Value, field(Table, Name, Value)).

condition(Scope, test(Test, Left, Right)) -->
    evaluation(Scope, Left, X),
    evaluation(Scope, Right, Y),
    [call(Test, X, Y)].

evaluation(_, value(Value), Value) -->
    [].
evaluation(Scope, column(Table, Name), Value) -->
    { include(subsumes_term(field(Table, Name, _)), Scope, Fields),
      (   Fields = [field(_, _, Value)]
      ->  true
      ;   Fields == []
      ->  existence_error(column, Name)
      ;   domain_error(unambiguous_column, Name)
      )
    }.
evaluation(Scope, apply(Operator, Left, Right), Value) -->
    evaluation(Scope, Left, X),
    evaluation(Scope, Right, Y),
    { Expression =.. [Operator, X, Y] },
    [Value is Expression].

% Found has Template for each answer of the goals that Translation describes.
answers(Template, Translation, Found) :-
    phrase(Translation, Goals),
    findall(Template, maplist(call, Goals), Found).

% ---- Running. Each rule describes the results of a statement.

run(create(Table, Names)) -->
    {   columns(Table, _)
    ->  permission_error(create, table, Table)
    ;   assertz(columns(Table, Names))
    }.
run(insert(Table, Expressions)) -->
    { table_scope(Table, _, Columns),
      answers(Values, foldl(evaluation([]), Expressions, Values), [Row]),
      (   Row = Columns
      ->  assertz(row(Table, Row))
      ;   domain_error(row_of(Table), Row)
      )
    }.
run(select(Expressions, Tables, Conditions)) -->
    { answers(Values, (query(Tables, Conditions, Scope), foldl(evaluation(Scope), Expressions, Values)), Rows) },
    [Rows].
run(update(Table, Name, Expression, Conditions)) -->
    { answers(Old-New, change(Table, Name, Expression, Conditions, Old, New), Changes),
      forall(member(Old-_, Changes), retract(row(Table, Old))),
      forall(member(_-New, Changes), assertz(row(Table, New)))
    }.
run(delete(Table, Conditions)) -->
    { answers(Old, matching(Table, Conditions, _, Old), Rows),
      forall(member(Old, Rows), retract(row(Table, Old)))
    }.

matching(Table, Conditions, Scope, Values) -->
    query([Table], Conditions, Scope),
    { maplist(arg(3), Scope, Values) }.

change(Table, Name, Expression, Conditions, Old, New) -->
    matching(Table, Conditions, Scope, Old),
    evaluation(Scope, column(Table, Name), _),
    evaluation(Scope, Expression, Value),
    { selectchk(field(_, Name, _), Scope, field(Table, Name, Value), Changed),
      maplist(arg(3), Changed, New)
    }.

?- sequel([ "create part (name, bin, stock);",
            "create bin (number, aisle);",
            "insert into part ('bolt', 1, 40); insert into part ('nut', 2, 5); insert into part ('cog', 2, 0);",
            "insert into bin (1, 'north'); insert into bin (2, 'south');",
            "update part set stock = stock + 10 where name = 'nut';",
            "delete from part where stock = 0;",
            "select name, stock, aisle from part, bin where part.bin = bin.number and stock < 50;"
          ],
          Results).
