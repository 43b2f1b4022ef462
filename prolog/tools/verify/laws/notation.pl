% The laws of the check `notation` that have generated cases: the reader and the writer undo each other, and each
% agrees with a second opinion. known_texts.pl has the tables.

:- module(verify_notation_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/notation)).
:- use_module(hornstrap(tools/verify/generators/spelling)).
:- use_module(hornstrap(tools/verify/generators/terms)).
:- use_module(hornstrap(tools/verify/opinions/operators)).
:- use_module(hornstrap(tools/verify/opinions/terms)).
:- use_module(hornstrap(tools/verify/opinions/tokens)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(notation, read_back, 800, 'what is written is read back as the same term, under any operators').
verify_claims:law(notation, written_text, 700,
                  'a term is written with the brackets and the spaces that the rules give').
verify_claims:law(notation, spellings, 300, 'every spelling of a term is read as that term').
verify_claims:law(notation, streams, 60, 'the clauses of a stream are read in turn, each with its variables').
verify_claims:law(notation, literals, 700, 'a number or a quoted text has the value that the rules give').
verify_claims:law(notation, characters, table, 'each character has its meaning in each kind of token').
verify_claims:law(notation, quoting, table, 'an atom has quotes if one of its characters needs them, and not else').
verify_claims:law(notation, operands, 700, 'operators and operands are read as the standard reads them, or refused').
verify_claims:law(notation, neighbours, table, 'operators of each two types group as their priorities say').
verify_claims:law(notation, damage, 300, 'a damaged text is read as the standard reads it, or refused').
verify_claims:law(notation, operator_tables, 30, 'the operators are the usual ones, as op/3 has changed them').

verify_claims:claim(read_back, claim(kernel, Setup, [gives(Query, Read, [Copy])])) -->
    one_of([lenient, lenient, iso, swi], Dialect),
    written_term(Dialect, Setup, _, Term),
    one_of([ write_term(Term, [quoted(true)]), writeq(Term), print(Term), write_canonical(Term),
             write_term(Term, [quoted(true), spacing(next_argument)]),
             write_term(Term, [quoted(true), ignore_ops(true)])
           ],
           Writing),
    { Query = (with_output_to(atom(Text), Writing), atom_to_term(Text, Read, _)),
      copy_term(Term, Copy)
    }.
verify_claims:claim(written_text, claim(kernel, Setup, [gives(Query, Text, [Expected])])) -->
    written_term(lenient, Setup, Table-Names, Term),
    { Query = with_output_to(atom(Text), write_term(Term, [quoted(true), variable_names(Names)])),
      simplest(spelling(Table-Names, Term, Codes)),
      atom_codes(Expected, Codes)
    }.
verify_claims:claim(spellings,
                    claim(kernel, Setup, [gives(atom_to_term(Text, Read, Found), Read-Found, [Term-Names])])) -->
    one_of([lenient, iso], Dialect),
    written_term(Dialect, Setup, Table-Names, Term),
    spelling(Table-Names, Term, Codes),
    { atom_codes(Text, Codes) }.
verify_claims:claim(streams, claim(kernel, [Flag], [gives(Query, Readings-Rest, [Expected-After])])) -->
    some(1, 4, clause_text, Clauses),
    { Flag = (:- set_prolog_flag(double_quotes, string)),
      stream_text(Clauses, Expected, Codes),
      append(Codes, "z", All),
      atom_codes(Text, All),
      last(Clauses, clause(_, _, [After|_])),
      length(Clauses, Count),
      Reading = catch(( read_term(Stream, Term, [variable_names(Names), singletons(Lone)]), Item = Term-Names-Lone ),
                      error(syntax_error(_), _),
                      Item = refused),
      Query = ( open_string(Text, Stream), findall(Item, (between(1, Count, _), Reading), Readings),
                get_code(Stream, Rest), close(Stream)
              )
    }.
verify_claims:claim(literals, Claim) -->
    one_of([lenient, iso, swi], Dialect),
    literal_scraps(Codes),
    { usual_operators(Table),
      reading_claim(Dialect, [], Table, Codes, claim(Machines, Setup, [Test])),
      Test = gives(atom_to_term(Text, Term, _), Term, Outcome),
      FromStream = setup_call_cleanup(open_string(Text, Stream), read(Stream, Term), close(Stream)),
      Claim = claim(Machines, Setup, [Test, gives(FromStream, Term, Outcome)])
    }.
verify_claims:claim(operands, Claim) -->
    one_of([iso, iso, iso, lenient], Dialect),
    operator_table(Directives, Table),
    token_scraps(Codes),
    { reading_claim(Dialect, Directives, Table, Codes, Claim) }.
verify_claims:claim(damage, Claim) -->
    one_of([iso, iso, lenient], Dialect),
    { usual_operators(Table) },
    operator_term(Table, [], Term),
    { simplest(spelling(Table-[], Term, Whole)),
      length(Whole, Length),
      Length < 40
    },
    damaged(Whole, Codes),
    { reading_claim(Dialect, [], Table, Codes, Claim) }.
verify_claims:claim(operator_tables, claim(kernel, Directives, [gives(Query, Found, [Expected])])) -->
    operator_table(Directives, Table),
    { usual_operators(Usual),
      findall(Name, ( member(op(_, _, Name), Usual) ; member((:- op(_, _, Name)), Directives) ), All),
      sort(All, Names),
      Query = setof(op(P, T, N), (current_op(P, T, N), memberchk(N, Names)), Found),
      sort(Table, Expected)
    }.

verify_claims:row(neighbours, Claim) :-
    usual_operators(Usual),
    application(First, foo, a, Inner),
    application(Second, bar, Inner, Text),
    member(Priority, [199, 200, 201]),
    Operators = [op(200, First, foo), op(Priority, Second, bar)],
    append(Operators, Usual, Table),
    findall((:- Operator), member(Operator, Operators), Directives),
    atom_codes(Text, Codes),
    reading_claim(iso, Directives, Table, Codes, Claim).
verify_claims:row(characters, Claim) :-
    usual_operators(Table),
    setting_of_code(Before, After, Dialects),
    member(Dialect, Dialects),
    known_code(Code),
    append(Before, [Code|After], Codes),
    reading_claim(Dialect, [], Table, Codes, Claim).
verify_claims:row(quoting, claim(kernel, [], [gives(with_output_to(atom(Text), writeq(Atom)), Text, [Expected])])) :-
    member(Before-After, [""-"a", "a"-"", "aZ"-"b", "+"-""]),
    between(32, 126, Code),
    append(Before, [Code|After], Name),
    atom_codes(Atom, Name),
    simplest(spelling([]-[], Atom, Codes)),
    atom_codes(Expected, Codes).

application(Type, Name, Operand, Text) :-
    member(Types-Parts, [[fx, fy]-[Name, Operand], [xf, yf]-[Operand, Name], [xfx, xfy, yfx]-[Operand, Name, b]]),
    member(Type, Types),
    atomic_list_concat(Parts, ' ', Text).

setting_of_code("", "", [iso]).
setting_of_code("a", "", [iso]).
setting_of_code("aZ", "b", [iso]).
setting_of_code("+", "+", [iso]).
setting_of_code("1", "1", [lenient]).
setting_of_code("1.", "", [iso]).
setting_of_code("1.0e", "1", [iso]).
setting_of_code("0", "1", [iso]).
setting_of_code("", "'0", [lenient]).
setting_of_code("3", "'0", [lenient]).
setting_of_code("36'", "", [lenient]).
setting_of_code("0'", "", [iso]).
setting_of_code("'", "'", [iso, lenient]).
setting_of_code([39, 92], "'", [iso, lenient]).

written_term(Dialect, Setup, Table-Names, Term) -->
    operator_table(Directives, Table),
    { dozen(Variables),
      Variables = [X, Y|_]
    },
    one_of([operators, operators, operators, operators, any], Kind),
    (   { Kind == any }
    ->  term(Variables, Term)
    ;   operator_term(Table, [X, Y], Term)
    ),
    { dialect_setup(Dialect, Directives, Others),
      Setup = [(:- set_prolog_flag(double_quotes, string))|Others],
      term_variables(Term, Own),
      foldl(named, Own, Names, ['X', '_y', 'Z1', 'A', 'B', 'Ab', '__', '_1', 'C', 'D', 'E', 'F'], _)
    }.

named(Variable, Name = Variable, [Name|Names], Names).

dialect_setup(lenient, Directives, Directives).
dialect_setup(iso, Directives, Setup) :-
    append(Directives, [(:- set_prolog_flag(iso, true))], Setup).
dialect_setup(swi, Directives, [(:- set_prolog_flag(swi_syntax, true))|Directives]).

% Fails if the standard has two readings, or if it has none and the dialect takes liberties with operators.
reading_claim(Dialect, Directives, Table, Codes0,
              claim(kernel, Setup, [gives(atom_to_term(Text, Term, _), Term, Outcome)])) :-
    append(Codes0, [10|"."], Codes),
    atom_codes(Text, Codes),
    dialect_setup(Dialect, Directives, Setup),
    (   text_tokens(Dialect, Codes, Tokens)
    ->  \+ has_inner_end(Dialect, Codes0),
        findall(Reading, tokens_term(Table, Tokens, Reading), Readings),
        (   Readings = [_]
        ->  Outcome = Readings
        ;   Readings == [],
            ( Dialect == iso -> true ; \+ ( member(Token, Tokens), is_operator_token(Table, Token) ) ),
            Outcome = [raised(syntax_error)]
        )
    ;   Outcome = [raised(syntax_error)]
    ).

has_inner_end(Dialect, Codes) :-
    memberchk(46, Codes),
    text_tokens(Dialect, Codes, _).

is_operator_token(_, mark('|')).
is_operator_token(Table, name(Name)) :-
    is_operator_in(Table, Name).

% A clause is clause(Codes, Reading, After).
clause_text(clause(Codes, Reading, After)) -->
    one_of([" ", [10], [37, 10], [9, 10, 10]], After),
    one_of([good, good, good, bad], Kind),
    { usual_operators(Table) },
    (   { Kind == bad }
    ->  one_of(["a b", "f(", "'\\z'", "a ' b", ")", "1 = 2 = 3", [1]], Codes),
        { Reading = refused }
    ;   operator_term(Table, [_, _, _], Term),
        { term_variables(Term, Variables),
          foldl(named, Variables, Names, ['X', 'Y', 'Z'], _),
          include(occurs_once(Term), Names, Lone),
          Reading = Term-Names-Lone
        },
        spelling(Table-Names, Term, Codes)
    ).

occurs_once(Term, _ = Variable) :-
    occurrences_of_var(Variable, Term, 1).

stream_text([], [], []).
stream_text([clause(Codes, Reading, After)|Clauses], [Reading|Readings], Text) :-
    stream_text(Clauses, Readings, Later),
    (   Reading == refused
    ->  append([Codes, " .", After, [10], Later], Text)
    ;   append([Codes, " .", After, Later], Text)
    ).
