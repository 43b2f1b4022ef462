% The views `tokens`, `parse` and `core`: what each phase of the front end makes of each term of the files.

:- module(explain_front_end, [put_phase/2, parse_drawing/2]).

:- use_module(hornstrap(syntax/grammar)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(drawings).
:- use_module(labels).
:- use_module(program).

%!  put_phase(+View, +Out) is det.
%
%   Writes each term's source as a comment, and below it what View shows.

put_phase(View, Out) :-
    findall(File-Source,
            ( program_file(File),
              file_lines(File, Lines),
              findall(Number-Line, nth1(Number, Lines, Line), Pairs),
              list_to_assoc(Pairs, Source)
            ),
            Sources),
    forall(entry(Entry, lines(File, From, To), Reading),
           ( memberchk(File-Source, Sources),
             file_base_name(File, Name),
             forall(( between(From, To, Number),
                      get_assoc(Number, Source, Line)
                    ),
                    format(Out, '% ~w:~d: ~w~n', [Name, Number, Line])),
             put_entry(View, Entry, Reading, Out)
           )).

put_entry(tokens, Entry, _, Out) :-
    entry_tokens(Entry, Tokens),
    forall(member(Token, Tokens), put_token(Token, Out)),
    nl(Out).
put_entry(parse, Entry, Reading, Out) :-
    (   Reading = term(Term, Pairs)
    ->  (   entry_items(Entry, Items)
        ->  format(Out, 'items: ~w~n', [Items])
        ;   true
        ),
        term_tree(Pairs, bounds(100, 1000), 0, Term, Tree, 0, _),
        put_text_drawing(drawing('', [Tree], [], []), Out)
    ;   format(Out, 'syntax error~n~n', [])
    ).
put_entry(core, Entry, Reading, Out) :-
    text_output(Out, explain/0, Stream),
    (   entry_clause(Entry, _)
    ->  forall(entry_clause(Entry, Clause), put_core_clause(Stream, Clause))
    ;   Reading = term(Term, _)
    ->  write(Out, '% no clause: '),
        put_core_term(Stream, Term),
        nl(Out)
    ;   format(Out, '% syntax error~n', [])
    ),
    nl(Out).

put_token(token(Kind, Value, Line:Column), Out) :-
    (   punctuation(Kind, Class, Text)
    ->  true
    ;   Class = Kind,
        token_text(Kind, Value, Text)
    ),
    format(Out, '~t~d~4|:~d~t~9|~w~t~22|~w~n', [Line, Column, Class, Text]).

punctuation(open_call, open_call, '(').
punctuation(end, end, '.').
punctuation(end_of_file, end_of_file, '').
punctuation(Mark, punctuation, Mark) :-
    memberchk(Mark, ['(', ')', '[', ']', '{', '}', ',', '|']).

token_text(Kind, Value, Text) :-
    (   Kind == variable
    ->  Value = variable(Text, _, _)
    ;   memberchk(Kind-Quote, [string-'"', back_quoted-'`'])
    ->  quoted_text(Value, Quote, Text)
    ;   worded('~q', [Value], Text)
    ).

quoted_text(Codes, Quote, Text) :-
    maplist(quoted_character(Quote), Codes, Characters),
    append([Quote|Characters], [Quote], Parts),
    joined(Parts, '', Text).

quoted_character(Quote, Code, Text) :-
    char_code(Character, Code),
    (   memberchk(Character, [Quote, \])
    ->  atom_concat(\, Character, Text)
    ;   Code < 32
    ->  worded('~q', [Character], Quoted),
        sub_atom(Quoted, 1, _, 1, Text)
    ;   Text = Character
    ).

% The LL(1) parser yields flat sequences, in which an operator is one more name. Each is shown as ‹...›.
% This fails on a term that only an extension's grammar can read.
entry_items(Entry, Text) :-
    entry_tokens(Entry, Tokens),
    Tokens \== [],
    maplist(name_variable, Tokens),
    catch(clause_items(Tokens, Items), error(syntax_error(_), _), fail),
    phrase(sequence(Items), Parts),
    joined(Parts, '', Text).

name_variable(token(Kind, Value, _)) :-
    (   Kind == variable
    ->  Value = variable(Name, Name, _)
    ;   true
    ).

sequence(Items) -->
    (   { Items = [Only] }
    ->  item(Only)
    ;   ['‹'],
        separated(Items, item, ' '),
        ['›']
    ).

:- meta_predicate(separated(+, 3, +, ?, ?)).

separated([Part|Parts], Rule, Separator) -->
    call(Rule, Part),
    (   { Parts == [] }
    ->  []
    ;   [Separator],
        separated(Parts, Rule, Separator)
    ).

item(name(Atom, _)) -->
    quoted(Atom).
item(number(Number, _)) -->
    quoted(Number).
item(variable(Name, _)) -->
    [Name].
item(string(Codes, _)) -->
    { token_text(string, Codes, Text) },
    [Text].
item(back_quoted(Codes, _)) -->
    { token_text(back_quoted, Codes, Text) },
    [Text].
item(comma(_)) -->
    [','].
item(bar(_)) -->
    ['|'].
item(call(Name, Arguments, _)) -->
    quoted(Name),
    ['('],
    separated(Arguments, sequence, ', '),
    [')'].
item(group(Items, _)) -->
    ['('],
    sequence(Items),
    [')'].
item(braces(Items, _)) -->
    ['{'],
    sequence(Items),
    ['}'].
item(list(Elements, Tail, _)) -->
    ['['],
    separated(Elements, sequence, ', '),
    (   { Tail == none }
    ->  []
    ;   ['|'],
        sequence(Tail)
    ),
    [']'].

quoted(Atomic) -->
    { worded('~q', [Atomic], Text) },
    [Text].

%!  parse_drawing(+Bounds, -Drawing) is det.
%
%   Drawing has the tree of each term that was read.

parse_drawing(bounds(Deepest, Most, _, _), drawing('Parse trees', Trees, Steps, [Summary])) :-
    findall(Place-Term-Pairs, entry(_, Place, term(Term, Pairs)), Terms),
    phrase(term_trees(Terms, bounds(Deepest, Most), 0, Trees), Steps),
    length(Terms, All),
    length(Trees, Drawn),
    counted(All, term, Count),
    (   Drawn < All
    ->  worded('Cut off after ~d of ~w; --nodes shows more.', [Drawn, Count], Summary)
    ;   atom_concat(Count, '.', Summary)
    ).

term_trees(Terms, Bounds, Size0, Trees) -->
    (   { Terms = [Place-Term-Pairs|Later],
          Bounds = bounds(_, Most),
          Size0 < Most
        }
    ->  { term_tree(Pairs, Bounds, 0, Term, Tree, Size0, Size),
          named_text(Term, Pairs, Words),
          Trees = [Tree|Others]
        },
        tree_steps(Place, Words, Tree),
        term_trees(Later, Bounds, Size, Others)
    ;   { Trees = [] }
    ).

tree_steps(Place, Words, tree(Id, _, Children)) -->
    [step(Id, Place, Words)],
    foldl(tree_steps(Place, Words), Children).

term_tree(Pairs, Bounds, Depth, Term, tree(Id, card(Kind, plain, [], Body, []), Children), Size0, Size) :-
    Bounds = bounds(Deepest, Most),
    Id is Size0 + 1,
    (   compound(Term),
        ( Depth >= Deepest ; Id >= Most )
    ->  Kind = cut_off,
        Body = [remark-'cut off'],
        Arguments = []
    ;   Kind = goals,
        term_lines(Term, Pairs, Body, Arguments)
    ),
    Deeper is Depth + 1,
    foldl(term_tree(Pairs, Bounds, Deeper), Arguments, Children, Id, Size).

term_lines(Term, Pairs, Body, Arguments) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        length(Arguments, Arity),
        named_text(Name, [], Shown),
        worded('~w/~d', [Shown, Arity], Text),
        Body = [selected-Text]
    ;   named_text(Term, Pairs, Text),
        Body = [goal-Text],
        Arguments = []
    ).
