% Which clause of the source a step event means by clause(Indicator, Number), and what to call it.

:- module(explain_clause_captions,
          [note_clauses/0, clause_origin/4, written_clause/4, clause_caption/3, flat_indicator/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/messages/goal_places)).
:- use_module(labels).

:- dynamic(noted/5).                            % Flat, Number, Arity, Ordinal, Clause
:- dynamic(noted_count/3).                      % Flat, Arity, how many clauses it had
:- dynamic(known_lines/2).                      % Ordinal, Place

%!  note_clauses is det.
%
%   Numbers the clauses that have been loaded, before a query changes any.

note_clauses :-
    retractall(noted(_, _, _, _, _)),
    retractall(noted_count(_, _, _)),
    retractall(known_lines(_, _)),
    findall(Flat/Arity, predicate_file(Flat, Arity, _), Found),
    sort(Found, Predicates),
    maplist(note_predicate, Predicates).

note_predicate(Flat/Arity) :-
    functor(Head, Flat, Arity),
    '$predicate'(Flat, Arity, _, _, Count),
    assertz(noted_count(Flat, Arity, Count)),
    forall(( call_nth('$clause'(Head, Body, Ordinal), Number),
             clause_place(Ordinal, _)
           ),
           assertz(noted(Flat, Number, Arity, Ordinal, (Head :- Body)))).

%!  clause_origin(+Which, ?Instance, -Place, -Names) is det.
%
%   The clause Which is at Place, which is lines(File, From, To) or `none`, and Names are those of its
%   variables, or []. A dynamic predicate's numbers shift, so Instance, an instance of the head, must fit.

clause_origin(Which, Instance, Place, Names) :-
    (   noted_clause(Which, Instance, Ordinal, Clause)
    ->  clause_lines(Ordinal, Place),
        variable_names(Ordinal, Clause, _, Names)
    ;   Place = none,
        Names = []
    ).

%!  written_clause(+Which, ?Instance, -Clause, -Pairs) is semidet.
%
%   Clause is Which as it was stored, and Pairs has Name = Variable for its variables.

written_clause(Which, Instance, Clause, Pairs) :-
    noted_clause(Which, Instance, Ordinal, Clause),
    !,
    variable_names(Ordinal, Clause, Variables, Names),
    maplist(pair, Names, Variables, Pairs).

pair(Name, Variable, Name = Variable).

variable_names(Ordinal, Clause, Variables, Names) :-
    clause_names(Ordinal, Clause, Pairs),
    term_variables(Clause, Variables),
    foldl(variable_name(Pairs, Clause), Variables, Names, 0, _).

% The translation of a grammar rule adds variables, which have no name.
variable_name(Pairs, Clause, Variable, Name, Added0, Added) :-
    (   member(Name = Named, Pairs),
        Named == Variable
    ->  Added = Added0
    ;   occurrences_of_var(Variable, Clause, 1)
    ->  Name = '_',
        Added = Added0
    ;   atom_concat('_S', Added0, Name),
        Added is Added0 + 1
    ).

clause_lines(Ordinal, Place) :-
    (   known_lines(Ordinal, Known)
    ->  Place = Known
    ;   clause_place(Ordinal, Start),
        Start = at(File, From, _),
        last_line(Start, To),
        Place = lines(File, From, To),
        assertz(known_lines(Ordinal, Place))
    ).

%!  flat_indicator(+Indicator, -Flat, -Arity) is det.
%
%   The Indicator of an event, which may name a module, is that of the predicate Flat/Arity.

flat_indicator(Indicator, Flat, Arity) :-
    (   ( Indicator = Module:Name/Arity ; Indicator = (Module:Name)/Arity )
    ->  functor(Head, Name, Arity),
        flat_goal(Module, Head, FlatHead),
        functor(FlatHead, Flat, _)
    ;   Indicator = Flat/Arity
    ).

noted_clause(clause(Indicator, Number), Instance, Ordinal, Clause) :-
    flat_indicator(Indicator, Flat, Arity),
    (   '$predicate'(Flat, Arity, static, _, _)
    ->  noted(Flat, Number, Arity, Ordinal, Clause)
    ;   var(Instance)
    ->  '$predicate'(Flat, Arity, _, _, Count),
        noted_count(Flat, Arity, Count),
        noted(Flat, Number, Arity, Ordinal, Clause)
    ;   strip_module(Instance, _, Plain),
        Plain =.. [_|Arguments],
        (   noted(Flat, Number, Arity, Ordinal, Clause)
        ;   noted(Flat, _, Arity, Ordinal, Clause)
        ),
        Clause = (Head :- _),
        \+ \+ Head =.. [_|Arguments]
    ).

%!  clause_caption(+Clause, +Place, -Text) is det.
%
%   Text is such as `parent/2 #3, line 5`.

clause_caption(clause(Indicator, Number), Place, Text) :-
    flat_indicator(Indicator, Flat, Arity),
    source_goal(Flat, Module, Name),
    (   Module == user
    ->  worded('~q', [Name], Whole)
    ;   worded('~q:~q', [Module, Name], Whole)
    ),
    clipped(Whole, 60, Shown),
    (   Place = lines(_, Line, _)
    ->  worded('~w/~d #~d, line ~d', [Shown, Arity, Number, Line], Text)
    ;   worded('~w/~d #~d', [Shown, Arity, Number], Text)
    ).
