% The programs that the checks run, and the transcript that running one writes:
%
%     ?- father(adam,_1).       each query, and after it all that it writes and
%     father(adam,chris).       each answer, or `threw` and the ball
%
% This file is portable, so that the witness writes the same transcripts.

:- module(verify_corpus,
          [ corpus_program/2, is_standard_seed/1, seed_features/2, program_name/2, program_terms/2, run_program/2,
            run_terms/2, store_term/2, put_query/2
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/writer)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(generators/programs).

:- meta_predicate
    run_program(+, 1),
    run_terms(+, 1),
    put_query(+, 1).

%!  corpus_program(?Program, ?Trait) is nondet.
%
%   Program is file(Name), for examples/corpus/Name.pl. Its traits are among
%
%       any          every program has this one
%       tiny         it is run at level 3 too
%       small        it is run at level 3 too, with --full
%       heavy        it is run at level 2 only with --full, and is not checked step by step
%       definite     it has no cut, negation or effect, and a finite model, so it suits any extension
%       portable     it needs only the devices that the witness has

corpus_program(file(Name), Trait) :-
    traits(Name, Traits),
    member(Trait, [any|Traits]).

traits(family, [tiny, definite, portable]).
traits(propositions, [tiny, definite, portable]).
traits(renaming, [small, portable]).
traits(paths, [definite, portable]).
traits(backtracking, [small, definite, portable]).
traits(lists, [small, portable]).
traits(closed_world, [small, portable]).
traits(unification, [portable]).
traits(occurs_check, [portable]).
traits(cut, [portable]).
traits(exceptions, [portable]).
traits(vanilla, [portable]).
traits(grammar, [portable]).
traits(control, [portable]).
traits(database, [portable]).
traits(comparison, [portable]).
traits(coroutines, [portable]).
traits(continuations, [portable]).
traits(arithmetic, []).
traits(primitives, []).
traits(output, []).
traits(events, [heavy]).
traits(large_terms, [heavy]).

%!  is_standard_seed(+Seed) is semidet.
%!  seed_features(+Seed, -Features) is det.
%
%   The program random(Seed) has Features. Those of a standard seed mean the same in SWI-Prolog.

is_standard_seed(Seed) :-
    Seed mod 4 =\= 0.

seed_features(Seed, [cut, cut, exceptions, first_solution, database|Others]) :-
    (   is_standard_seed(Seed)
    ->  Others = []
    ;   Others = [continuations, coroutines]
    ).

%!  program_name(+Program, -Name) is det.
%
%   Name is what a message calls Program, which is file(Stem), random(Seed) or `own_definition`.

program_name(file(Stem), Name) :-
    atomic_list_concat(['examples/corpus/', Stem, '.pl'], Name).
program_name(own_definition, 'the definition as a program').
program_name(random(Seed), Name) :-
    atomic_list_concat(['the random program of seed ', Seed], Name).

%!  program_terms(+Program, -Terms) is det.
%
%   Terms are the clauses, `dynamic` directives and queries of Program.

program_terms(random(Seed), Terms) :-
    seed_features(Seed, Features),
    seeded_program(Features, Seed, Terms).
program_terms(file(Stem), Terms) :-
    program_name(file(Stem), Path),
    open_source(Path, Stream),
    stream_terms(Stream, Path, Terms),
    close_source(Stream).

stream_terms(Stream, Path, Terms) :-
    read_clause_from(stream(Stream), syntax(file(Path), lenient, codes), Reading),
    (   Reading == end_of_file
    ->  Terms = []
    ;   Reading = term(Term, _, _)
    ->  read_term_terms(Term, Path, Terms, Others),
        stream_terms(Stream, Path, Others)
    ;   throw(unreadable(Path, Reading))
    ).

read_term_terms(Term, Path, Terms, Others) :-
    (   Term = (:- op(Priority, Type, Name))
    ->  declare_operator(file(Path), Priority, Type, Name),
        Terms = Others
    ;   Term = (_ --> _)
    ->  rule_clause(Term, Clause),
        Terms = [Clause|Others]
    ;   Terms = [Term|Others]
    ).

%!  run_program(+Program, :Solver) is det.
%
%   Stores the clauses of Program, and writes the transcript of call(Solver, Query) for its queries.

run_program(Program, Solver) :-
    program_terms(Program, Terms),
    run_terms(Terms, Solver).

%!  run_terms(+Terms, :Solver) is det.
%
%   As run_program/2, for the terms of a program.

run_terms(Terms, Solver) :-
    forall(member(Term, Terms),
           run_term(Term, Solver)).

run_term(Term, Solver) :-
    (   Term = (?- Query)
    ->  put_query(Query, Solver)
    ;   store_term(Term, _)
    ).

%!  store_term(+Term, -Indicator) is det.
%
%   Stores a clause of the predicate Indicator, or its `dynamic` directive.

store_term(Term, Name/Arity) :-
    (   Term = (:- dynamic(Name/Arity))
    ->  device('$declare'(Name, Arity, dynamic))
    ;   Term = (Head :- Body)
    ->  store(Head, Body, Name/Arity)
    ;   store(Term, true, Name/Arity)
    ).

% The first clause of a predicate replaces the library's predicate of that name.
store(Head, Body, Name/Arity) :-
    functor(Head, Name, Arity),
    (   device('$predicate'(Name, Arity, _, true, _))
    ->  device('$declare'(Name, Arity, undefined))
    ;   true
    ),
    device('$assert'(Head, Body, false, static, _)).

%!  put_query(+Query, :Solver) is det.
%
%   Writes the transcript of one query.

put_query(Query, Solver) :-
    put_line('?- ', Query),
    catch(forall(call(Solver, Query), put_line('', Query)), Ball, put_line('threw ', Ball)).

put_line(Prefix, Term) :-
    put_text(1, Prefix),
    (   acyclic_term(Term)
    ->  term_variables(Term, Variables),
        foldl(variable_name, Variables, Names, 0, _),
        term_pieces(Term, Names, 1200, style(user, true, false, false, ',', _), Pieces, []),
        forall(member(Piece, Pieces), put_text(1, Piece))
    ;   put_text(1, 'a cyclic term')
    ),
    put_text(1, '.\n').

variable_name(_, Name, Number, Next) :-
    Next is Number + 1,
    atomic_list_concat(['_', Next], Name).
