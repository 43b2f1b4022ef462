% Makes single mutations of Prolog files, for ./run:
%
%     hornstrap run mutants.pl -g main -- SEED COUNT FILE...
%
% It prints a sample with as many mutants of each kind, one a line, with tabs between the file, the first and the last
% line that go, what changes, and the text that takes their place. The sample is the mutants whose hashes
% are lowest, so an edit to one clause leaves the rest of it as it was.

kind('drop a clause').
kind('drop a goal').
kind('turn a comparison').
kind('move a bound').
kind('swap two variables').
kind('swap two entries').

main([SeedText, CountText|Files]) :-
    atom_number(SeedText, Seed),
    atom_number(CountText, Count),
    maplist(file_clauses, Files, Sources),
    findall(Kind, kind(Kind), Kinds),
    findall(Rank-Mutant, ( member(Kind, Kinds), ranked_mutant(Seed, Sources, Kind, Rank, Mutant) ), Pairs),
    keysort(Pairs, Sorted),
    forall(limit(Count, member(_-Mutant, Sorted)), print_mutant(Mutant)).

ranked_mutant(Seed, Sources, Kind, Rank, Mutant) :-
    findall(Hash-mutant(File, Clauses, Change, Terms),
            ( member(File-All, Sources),
              mutation(Kind, All, Clauses, Change, Terms),
              Clauses = [clause(Term, _, _, _)|_],
              variant_hash(Seed-Term-Terms, Hash)
            ),
            Pairs),
    sort(1, @<, Pairs, Sorted),
    nth1(Rank, Sorted, _-Mutant).

% A clause is clause(Term, Names, FirstLine, LastLine).
file_clauses(File, File-Clauses) :-
    setup_call_cleanup(open(File, read, Stream), stream_clauses(Stream, Clauses), close(Stream)).

stream_clauses(Stream, Clauses) :-
    read_term(Stream, Term, [variable_names(Names), term_position(Start)]),
    (   Term == end_of_file
    ->  Clauses = []
    ;   Term = (:- _)
    ->  stream_clauses(Stream, Clauses)
    ;   stream_position_data(line_count, Start, From),
        stream_property(Stream, position(End)),
        stream_position_data(line_count, End, To),
        Clauses = [clause(Term, Names, From, To)|Others],
        stream_clauses(Stream, Others)
    ).

% mutation(+Kind, +All, -Clauses, -Change, -Terms): Change is Old-New, and Terms take the place of Clauses.
mutation('drop a clause', All, [Clause], Head-nothing, []) :-
    member(Clause, All),
    Clause = clause(Term, _, _, _),
    rule_parts(Term, _, Head, _).
mutation('swap two entries', All, [First, Second], Old1-New1, [New1, New2]) :-
    nextto(First, Second, All),
    First = clause(Old1, _, _, _),
    Second = clause(Old2, _, _, _),
    \+ rule_parts(Old1, (:-), _, _),
    \+ rule_parts(Old1, (-->), _, _),
    Old1 =.. [Name|Arguments1],
    Old2 =.. [Name|Arguments2],
    same_length(Arguments1, Arguments2),
    nth1(Place, Arguments1, Entry1, Others1),
    nth1(Place, Arguments2, Entry2, Others2),
    ground(Entry1-Entry2),
    Entry1 \== Entry2,
    Others1 \=@= Others2,
    nth1(Place, Swapped1, Entry2, Others1),
    nth1(Place, Swapped2, Entry1, Others2),
    New1 =.. [Name|Swapped1],
    New2 =.. [Name|Swapped2].
mutation(Kind, All, [Clause], Old-New, [Mutated]) :-
    member(Clause, All),
    Clause = clause(Term, _, _, _),
    site(Term, Role, Old, New, Mutated),
    changed(Kind, Role, Old, New),
    Mutated \=@= Term.

rule_parts(Term, Neck, Head, Body) :-
    (   Term =.. [Found, Head, Body],
        memberchk(Found, [:-, -->])
    ->  Neck = Found
    ;   Neck-Head-Body = none-Term-true
    ).

% Mutated is Term with New in place of Old, which is its `head`, a `goal` or a `nonterminal`.
site(Term, Role, Old, New, Mutated) :-
    rule_parts(Term, Neck, Head, Body),
    (   Neck == none
    ->  Role-Old-Mutated = head-Head-New
    ;   Role-Old = head-Head,
        Mutated =.. [Neck, New, Body]
    ;   memberchk(Neck-Outer, [(:-)-goal, (-->)-nonterminal]),
        body_site(Body, Outer, Role, Old, New, Changed),
        Mutated =.. [Neck, Head, Changed]
    ).

body_site(Body, Outer, Role, Old, New, Changed) :-
    nonvar(Body),
    (   inner_bodies(Body, Outer, Inner, Places)
    ->  member(Place, Places),
        Body =.. [Name|Arguments],
        nth1(Place, Arguments, Part, Others),
        nth1(Place, NewArguments, ChangedPart, Others),
        Changed =.. [Name|NewArguments],
        body_site(Part, Inner, Role, Old, New, ChangedPart)
    ;   Role-Old-Changed = Outer-Body-New
    ).

inner_bodies((_, _), Role, Role, [1, 2]).
inner_bodies((_ ; _), Role, Role, [1, 2]).
inner_bodies((_ -> _), Role, Role, [1, 2]).
inner_bodies((_ *-> _), Role, Role, [1, 2]).
inner_bodies(\+ _, Role, Role, [1]).
inner_bodies({_}, nonterminal, goal, [1]).
inner_bodies(forall(_, _), goal, goal, [1, 2]).
inner_bodies(findall(_, _, _), goal, goal, [2]).

changed('drop a goal', Role, Old, Nothing) :-
    memberchk(Role-Nothing, [goal-true, nonterminal-[]]),
    Old \== Nothing.
changed('turn a comparison', goal, Old, New) :-
    renamed([(<)-(>=), (>)-(=<), (=:=)-(=\=), (==)-(\==), (@<)-(@>=), (@>)-(@=<)], Old, New).
changed('move a bound', goal, Old, New) :-
    renamed([(<)-(=<), (>)-(>=), (@<)-(@=<), (@>)-(@>=)], Old, New).
changed('move a bound', goal, Old, New) :-
    Old =.. [Name, _, _],
    memberchk(Name, [<, >, =<, >=, =:=, =\=, is]),
    moved(Old, New).
changed('swap two variables', _, Old, New) :-
    term_variables(Old, Variables),
    append(_, [One|Later], Variables),
    member(Other, Later),
    swapped(One, Other, Old, New),
    \+ is_symmetric(Old, New).

renamed(Pairs, Old, New) :-
    Old =.. [Name, Left, Right],
    ( memberchk(Name-Other, Pairs) -> true ; memberchk(Other-Name, Pairs) ),
    New =.. [Other, Left, Right].

moved(Old, New) :-
    (   integer(Old)
    ->  ( New is Old + 1 ; New is Old - 1 )
    ;   compound(Old),
        Old =.. [Name|Arguments],
        select(Argument, Arguments, Moved, NewArguments),
        moved(Argument, Moved),
        New =.. [Name|NewArguments]
    ).

swapped(One, Other, Old, New) :-
    (   Old == One
    ->  New = Other
    ;   Old == Other
    ->  New = One
    ;   compound(Old)
    ->  Old =.. [Name|Arguments],
        maplist(swapped(One, Other), Arguments, Swapped),
        New =.. [Name|Swapped]
    ;   New = Old
    ).

% `X = Y` for `Y = X` is no mutation.
is_symmetric(Old, New) :-
    Old =.. [Name, Left, Right],
    memberchk(Name, [=, ==, \==, =:=, =\=]),
    Mirrored =.. [Name, Right, Left],
    New == Mirrored.

print_mutant(mutant(File, Clauses, Old-New, Terms)) :-
    Clauses = [clause(Term, _, From, _)|_],
    last(Clauses, clause(_, _, _, To)),
    foldl(add_names, Clauses, [], Named),
    term_variables(Named, Known),
    term_variables(Known-Term-Terms, All),
    append(Known, Anonymous, All),
    foldl(add_anonymous, Anonymous, Named, Names),
    Options = [quoted(true), spacing(next_argument), variable_names(Names)],
    rule_parts(Term, _, Head, _),
    functor(Head, Name, Arity),
    format('~w\t~d\t~d\t~q/~d: ~W ==> ~W\t', [File, From, To, Name, Arity, Old, Options, New, Options]),
    forall(member(Mutated, Terms), format('~W . ', [Mutated, Options])),
    nl.

add_names(clause(_, Own, _, _), Names0, Names) :-
    append(Names0, Own, Names).

add_anonymous(Variable, Names, ['_' = Variable|Names]).
