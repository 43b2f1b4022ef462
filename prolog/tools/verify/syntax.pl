% The check `syntax`: the grammar is LL(1), and every clause of the system, written and read again,
% is a variant of itself. A reader and a writer that share a wrong operator would pass that, so the
% operators are also compared with a table, and some texts with their known readings.

:- module(verify_syntax, []).

:- use_module(hornstrap(syntax/ll1)).
:- use_module(hornstrap(translator/sources)).
:- use_module(opinions/operators).
:- use_module(jobs).

verify:findings(syntax, subject(Image, Paths, _), []) -->
    (   { Image == none }
    ->  { system_under_test(_, _, BuiltIn),
          run_goal(BuiltIn, note_unreadable(Paths), 500000000, ran(_, _, _, Notes, _, _))
        },
        [summary('only the sources were read, by the built-in reader', []), result('not run')],
        noted_problems(Notes)
    ;   { run_goal(Image, note_syntax(Paths), 500000000, Run),
          Run = ran(_, _, _, Notes, _, _)
        },
        succeeded('the reader or the writer', Run),
        noted_counts(Notes),
        noted_problems(Notes)
    ).

noted_counts(Notes) -->
    (   { memberchk(counts(Productions, Clauses, Operators, Texts), Notes) }
    ->  [ summary('~d productions LL(1); ~d clauses written and read; ~d operators; ~d known readings',
                  [Productions, Clauses, Operators, Texts]),
          figure(productions, Productions), figure(clauses, Clauses), figure(operators, Operators),
          figure(readings, Texts)
        ]
    ;   []
    ).

noted_problems([]) -->
    [].
noted_problems([Note|Notes]) -->
    (   { Note = at(Path, Line, Format, Arguments) }
    ->  { format(atom(What), Format, Arguments),
          format(atom(Text), '~w:~d: ~w', [Path, Line, What])
        },
        source_lines(Text, problem)
    ;   { Note = problem(_, _) }
    ->  [Note]
    ;   []
    ),
    noted_problems(Notes).

% The rest runs in the job.

note_unreadable(Paths) :-
    forall(( member(Path, Paths),
             source_unit(Path, unit(_, _, _, Entries)),
             member(Line-problem(error(Fault)), Entries)
           ),
           note_fault(Fault, Path, Line)).

note_fault(Fault, Path, Line) :-
    (   Fault = ll1_conflict(Kind, One, Other)
    ->  numbervars(Fault, 0, _),
        note(at(Path, Line, 'the grammar is not LL(1): the token ~q predicts both ~q and ~q', [Kind, One, Other]))
    ;   note(at(Path, Line, '~q', [Fault]))
    ).

note_syntax(Paths) :-
    findall(Name, checked_operator(Name), Operators),
    findall(Text, checked_reading(Text), Texts),
    findall(production(Head, Body), grammar:production(Head, Body), Productions),
    ll1_clauses(Productions, [], _),
    % The writer puts only a string in double quotes.
    set_prolog_flag(double_quotes, string),
    findall(Line, checked_clause(Paths, Line), Lines),
    maplist(length, [Productions, Lines, Operators, Texts], Counts),
    Note =.. [counts|Counts],
    note(Note).

checked_clause(Paths, Line) :-
    member(Path, Paths),
    source_unit(Path, unit(_, _, _, Entries)),
    member(Line-clause(Head, Body), Entries),
    with_output_to(atom(Text), write_term((Head :- Body), [quoted(true)])),
    (   reads_as(Text, (Head :- Body))
    ->  true
    ;   note(at(Path, Line, 'the clause does not read back from ~w', [Text]))
    ).

reads_as(Text, Expected) :-
    catch(atom_to_term(Text, Term, _), error(syntax_error(_), _), fail),
    Term =@= Expected.

checked_operator(Name) :-
    usual_operators(Table),
    member(op(Priority, Type, Name), Table),
    (   current_op(Priority, Type, Name)
    ->  true
    ;   note(problem('the operator ~q is not ~w of priority ~d', [Name, Type, Priority]))
    ).

checked_reading(Text) :-
    known_reading(Text, Expected),
    (   reads_as(Text, Expected)
    ->  true
    ;   note(problem('~w is not read as ~q', [Text, Expected]))
    ).

% The readings use no operator and no special notation, since the reader under test reads this file.
known_reading('a :- b, c ; d -> e', :-(a, ;(','(b, c), ->(d, e)))).
known_reading('1 - 2 - 3', -(-(1, 2), 3)).
known_reading('2 ^ 3 ^ 4', ^(2, ^(3, 4))).
known_reading('1 + 2 * 3 = (1 + 2) * 3', =(+(1, *(2, 3)), *(+(1, 2), 3))).
known_reading('\\+ a = b, c', ','(\+(=(a, b)), c)).
known_reading('- a + - (b) - - - c', -(+(-(a), -(b)), -(-(c)))).
known_reading('a --> {b}, "c"', -->(a, ','('{}'(b), '.'(99, [])))).
known_reading('[a, b | c]', '.'(a, '.'(b, c))).
known_reading('f(X, Y, _, X, _)', f(X, _, _, X, _)).
known_reading('f(0\'a, 0x1F, 0o17, 0b101, 15.0e-1)', f(97, 31, 15, 5, 1.5)).
known_reading('"\\n\\x41\\\\101\\"""', '.'(10, '.'(65, '.'(65, '.'(34, []))))).
known_reading('f(/* a */ b, % c\n d)', f(b, d)).
