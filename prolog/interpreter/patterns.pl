% The terms of a prepared clause, and what a call does with them.
%
%     slot(Index)                        a variable of the clause
%     void                               a variable that occurs once
%     ground(Term)                       a term with no variables, shared by every call
%     pair(Head, Tail)                   a list cell
%     compound(Name, Arity, Patterns)    any other compound term
%
% Each call has a frame, with an argument for each slot. A slot is `none` until its variable is
% first met, and then simply stands for the term that it meets. So clauses are renamed apart
% without being copied, and most of their variables never enter the store.

:- module(patterns, [match/6, match_all/6, build/6, build_all/6, may_match/3, pattern_parts/3]).

:- use_module(hornstrap(system/host)).
:- use_module(store).
:- use_module(terms).
:- use_module(unify).

%!  match(+Pattern, +Term, +Frame0, -Frame, +Store0, -Outcome) is det.
%
%   Unifies Pattern with Term. Outcome is a store or `clash`.

match(void, _, Frame, Frame, Store, Store).
match(slot(Index), Term, Frame0, Frame, Store0, Outcome) :-
    term_arg(Index, Frame0, Known),
    (   Known == none
    ->  Outcome = Store0,
        replaced_arg(Index, Frame0, Term, Frame)
    ;   Frame = Frame0,
        unify(Known, Term, Store0, Outcome)
    ).
match(ground(Known), Term, Frame, Frame, Store0, Outcome) :-
    unify(Known, Term, Store0, Outcome).
match(pair(Head, Tail), Term, Frame0, Frame, Store0, Outcome) :-
    walk(Term, Store0, Value),
    match_value(Value, pair(Head, Tail), Frame0, Frame, Store0, Outcome).
match(compound(Name, Arity, Patterns), Term, Frame0, Frame, Store0, Outcome) :-
    walk(Term, Store0, Value),
    match_value(Value, compound(Name, Arity, Patterns), Frame0, Frame, Store0, Outcome).

match_value(const(_), _, Frame, Frame, _, clash).
match_value(var(Id), Pattern, Frame0, Frame, Store0, Outcome) :-
    build(Pattern, Term, Frame0, Frame, Store0, Store),
    bind(Id, Term, Store, Outcome).
match_value(struct(Compound), Pattern, Frame0, Frame, Store0, Outcome) :-
    match_compound(Pattern, Compound, Frame0, Frame, Store0, Outcome).

match_compound(pair(HeadPattern, TailPattern), Compound, Frame0, Frame, Store0, Outcome) :-
    (   Compound = [Head|Tail]
    ->  match(HeadPattern, Head, Frame0, Frame1, Store0, Store1),
        (   Store1 == clash
        ->  Frame = Frame1,
            Outcome = clash
        ;   match(TailPattern, Tail, Frame1, Frame, Store1, Outcome)
        )
    ;   Frame = Frame0,
        Outcome = clash
    ).
match_compound(compound(Name, Arity, Patterns), Compound, Frame0, Frame, Store0, Outcome) :-
    term_shape(Compound, OtherName, OtherArity),
    (   Name == OtherName,
        Arity == OtherArity
    ->  match_arguments(Patterns, 1, Compound, Frame0, Frame, Store0, Outcome)
    ;   Frame = Frame0,
        Outcome = clash
    ).

match_arguments([], _, _, Frame, Frame, Store, Store).
match_arguments([Pattern|Patterns], Index, Compound, Frame0, Frame, Store0, Outcome) :-
    term_arg(Index, Compound, Term),
    match(Pattern, Term, Frame0, Frame1, Store0, Store1),
    (   Store1 == clash
    ->  Frame = Frame1,
        Outcome = clash
    ;   Next is Index + 1,
        match_arguments(Patterns, Next, Compound, Frame1, Frame, Store1, Outcome)
    ).

%!  match_all(+Patterns, +Terms, +Frame0, -Frame, +Store0, -Outcome) is det.
%
%   As match/6, for two lists of one length.

match_all([], _, Frame, Frame, Store, Store).
match_all([Pattern|Patterns], [Term|Terms], Frame0, Frame, Store0, Outcome) :-
    match(Pattern, Term, Frame0, Frame1, Store0, Store1),
    (   Store1 == clash
    ->  Frame = Frame1,
        Outcome = clash
    ;   match_all(Patterns, Terms, Frame1, Frame, Store1, Outcome)
    ).

%!  build(+Pattern, -Term, +Frame0, -Frame, +Store0, -Store) is det.
%
%   Term is what Pattern stands for. A variable that has not been met becomes a new one.

build(void, Term, Frame, Frame, Store0, Store) :-
    new_variable(Term, Store0, Store).
build(slot(Index), Term, Frame0, Frame, Store0, Store) :-
    term_arg(Index, Frame0, Known),
    (   Known == none
    ->  new_variable(Term, Store0, Store),
        replaced_arg(Index, Frame0, Term, Frame)
    ;   Term = Known,
        Frame = Frame0,
        Store = Store0
    ).
build(ground(Term), Term, Frame, Frame, Store, Store).
build(pair(HeadPattern, TailPattern), struct([Head|Tail]), Frame0, Frame, Store0, Store) :-
    build(HeadPattern, Head, Frame0, Frame1, Store0, Store1),
    build(TailPattern, Tail, Frame1, Frame, Store1, Store).
build(compound(Name, Arity, Patterns), struct(Compound), Frame0, Frame, Store0, Store) :-
    new_term(Name, Arity, Compound),
    build_arguments(Patterns, 1, Compound, Frame0, Frame, Store0, Store).

build_arguments([], _, _, Frame, Frame, Store, Store).
build_arguments([Pattern|Patterns], Index, Compound, Frame0, Frame, Store0, Store) :-
    term_arg(Index, Compound, Term),
    build(Pattern, Term, Frame0, Frame1, Store0, Store1),
    Next is Index + 1,
    build_arguments(Patterns, Next, Compound, Frame1, Frame, Store1, Store).

%!  build_all(+Patterns, -Terms, +Frame0, -Frame, +Store0, -Store) is det.
%
%   As build/6, for a list.

build_all([], [], Frame, Frame, Store, Store).
build_all([Pattern|Patterns], [Term|Terms], Frame0, Frame, Store0, Store) :-
    build(Pattern, Term, Frame0, Frame1, Store0, Store1),
    build_all(Patterns, Terms, Frame1, Frame, Store1, Store).

%!  may_match(+Patterns, +Terms, +Store) is semidet.
%
%   No pattern differs from its term in the outermost name or arity.

may_match([], _, _).
may_match([Pattern|Patterns], [Term|Terms], Store) :-
    pattern_shape(Pattern, Name, Arity),
    (   Arity == any
    ->  true
    ;   walk(Term, Store, Value),
        admits(Value, Name, Arity)
    ),
    may_match(Patterns, Terms, Store).

pattern_shape(void, any, any).
pattern_shape(slot(_), any, any).
pattern_shape(pair(_, _), '.', 2).
pattern_shape(compound(Name, Arity, _), Name, Arity).
pattern_shape(ground(Term), Name, Arity) :-
    admits(Term, Name, Arity).

admits(var(_), _, _).
admits(const(Name), Name, 0).
admits(struct(Compound), Name, Arity) :-
    term_shape(Compound, Name, Arity).

%!  pattern_parts(+Pattern, -Name, -Patterns) is semidet.
%
%   Pattern has the name Name and the arguments Patterns. Fails for a variable.

pattern_parts(pair(Head, Tail), '.', [Head, Tail]).
pattern_parts(compound(Name, _, Patterns), Name, Patterns).
pattern_parts(ground(Term), Name, Patterns) :-
    term_parts(Term, Name, Arguments),
    ground_patterns(Arguments, Patterns).

ground_patterns([], []).
ground_patterns([Term|Terms], [ground(Term)|Patterns]) :-
    ground_patterns(Terms, Patterns).
