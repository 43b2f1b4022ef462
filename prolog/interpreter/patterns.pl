% The terms of a prepared clause, and what a call does with them.
%
%     slot(Index)                        a variable of the clause
%     void                               a variable that occurs once
%     ground(Term)                       a term with none of the clause's variables, shared by every call
%     pair(Head, Tail)                   a list cell
%     compound(Name, Arity, Patterns)    any other compound term
%     sited(Site, Pattern)               a goal of the program, with its site (see object/ball_frames.pl)
%
% Each call has a frame, with an argument for each slot. A slot is `none` until its variable is
% first met, and then simply stands for the term that it meets. So clauses are renamed apart
% without being copied, and most of their variables never enter the store.

:- module(patterns, [match/6, match_all/6, build/6, build_all/6, pattern_value/4, may_match/3, pattern_parts/3]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(definition/unify)).

%!  match(+Pattern, +Term, +Frame0, -Frame, +Store0, -Outcome) is det.
%!  match_all(+Patterns, +Terms, +Frame0, -Frame, +Store0, -Outcome) is det.
%
%   Unifies each pattern with its term, and ignores any further terms. Outcome is a store or `clash`.

match(Pattern, Term, Frame0, Frame, Store0, Outcome) :-
    match(Pattern, Term, Frame0, Frame, Store0, Outcome, [], []).

match_all([], _, Frame, Frame, Store, Store).
match_all([Pattern|Patterns], [Term|Terms], Frame0, Frame, Store, Outcome) :-
    match(Pattern, Term, Frame0, Frame, Store, Outcome, Patterns, Terms).

% Matches one pattern, and then the Patterns and Terms that wait. Most patterns are slots.
match(Pattern, Term, Frame0, Frame, Store0, Outcome, Patterns, Terms) :-
    (   Pattern = slot(Index)
    ->  term_arg(Index, Frame0, Known),
        (   Known == none
        ->  replaced_arg(Index, Frame0, Term, Frame1),
            match_all(Patterns, Terms, Frame1, Frame, Store0, Outcome)
        ;   equate(Known, Term, Store0, Store),
            match_rest(Patterns, Terms, Frame0, Frame, Store, Outcome)
        )
    ;   Pattern == void
    ->  match_all(Patterns, Terms, Frame0, Frame, Store0, Outcome)
    ;   match_form(Pattern, Term, Frame0, Frame, Store0, Outcome, Patterns, Terms)
    ).

match_form(ground(Known), Term, Frame0, Frame, Store0, Outcome, Patterns, Terms) :-
    (   Term = const(Constant),
        Known = const(Other)
    ->  (   Constant == Other
        ->  match_all(Patterns, Terms, Frame0, Frame, Store0, Outcome)
        ;   Frame = Frame0,
            Outcome = clash
        )
    ;   equate(Term, Known, Store0, Store),
        match_rest(Patterns, Terms, Frame0, Frame, Store, Outcome)
    ).
match_form(pair(HeadPattern, TailPattern), Term, Frame0, Frame, Store, Outcome, Patterns, Terms) :-
    (   Term = struct([Head|Tail])
    ->  match(HeadPattern, Head, Frame0, Frame, Store, Outcome, [TailPattern|Patterns], [Tail|Terms])
    ;   match_other(pair(HeadPattern, TailPattern), Term, Frame0, Frame, Store, Outcome, Patterns, Terms)
    ).
match_form(compound(Name, Arity, Parts), Term, Frame0, Frame, Store0, Outcome, Patterns, Terms) :-
    (   Term = struct(Compound),
        term_shape(Compound, Name, Arity)
    ->  term_arguments(Compound, Arguments),
        match_all(Parts, Arguments, Frame0, Frame1, Store0, Store),
        match_rest(Patterns, Terms, Frame1, Frame, Store, Outcome)
    ;   match_other(compound(Name, Arity, Parts), Term, Frame0, Frame, Store0, Outcome, Patterns, Terms)
    ).

% A compound pattern has met a term that is not like it, which had better be a variable.
match_other(Pattern, Term, Frame0, Frame, Store0, Outcome, Patterns, Terms) :-
    (   Term = var(Id)
    ->  binding(Id, Store0, Bound),
        (   Bound == none
        ->  build(Pattern, Built, Frame0, Frame1, Store0, Store1, [], []),
            quick_bind(Id, Built, Store1, Store),
            match_rest(Patterns, Terms, Frame1, Frame, Store, Outcome)
        ;   match_form(Pattern, Bound, Frame0, Frame, Store0, Outcome, Patterns, Terms)
        )
    ;   Frame = Frame0,
        Outcome = clash
    ).

% As unify/4, which is spared the commonest cases: a free variable meets a term that is no variable, or a
% constant meets another.
equate(Left, Right, Store0, Outcome) :-
    (   Left = var(Id)
    ->  binding(Id, Store0, Bound),
        (   Bound \== none
        ->  equate(Bound, Right, Store0, Outcome)
        ;   Right = var(_)
        ->  unify(Left, Right, Store0, Outcome)
        ;   quick_bind(Id, Right, Store0, Outcome)
        )
    ;   Right = var(_)
    ->  equate(Right, Left, Store0, Outcome)
    ;   Left = const(Constant)
    ->  (   Right = const(Other),
            Constant == Other
        ->  Outcome = Store0
        ;   Outcome = clash
        )
    ;   unify(Left, Right, Store0, Outcome)
    ).

quick_bind(Id, Term, Store0, Outcome) :-
    binding_rules(Store0, Check, Attributes),
    (   Check == false,
        Attributes == none
    ->  assign(Id, Term, Store0, Outcome)
    ;   bind(Id, Term, Store0, Outcome)
    ).

match_rest(Patterns, Terms, Frame0, Frame, Store, Outcome) :-
    (   Store == clash
    ->  Frame = Frame0,
        Outcome = clash
    ;   match_all(Patterns, Terms, Frame0, Frame, Store, Outcome)
    ).

%!  build(+Pattern, -Term, +Frame0, -Frame, +Store0, -Store) is det.
%!  build_all(+Patterns, -Terms, +Frame0, -Frame, +Store0, -Store) is det.
%
%   Terms are what Patterns stand for. A variable that has not been met becomes a new one.

build(Pattern, Term, Frame0, Frame, Store0, Store) :-
    build_all([Pattern], [Term], Frame0, Frame, Store0, Store).

build_all([], [], Frame, Frame, Store, Store).
build_all([Pattern|Patterns], Built, Frame0, Frame, Store0, Store) :-
    (   Pattern = slot(Index)
    ->  term_arg(Index, Frame0, Known),
        (   Known == none
        ->  new_variable(Term, Store0, Store1),
            replaced_arg(Index, Frame0, Term, Frame1),
            Built = [Term|Terms],
            build_all(Patterns, Terms, Frame1, Frame, Store1, Store)
        ;   Built = [Known|Terms],
            build_all(Patterns, Terms, Frame0, Frame, Store0, Store)
        )
    ;   Built = [Term|Terms],
        build(Pattern, Term, Frame0, Frame, Store0, Store, Patterns, Terms)
    ).

% Builds one pattern that is not a slot, and then the Patterns that wait.
build(void, Term, Frame0, Frame, Store0, Store, Patterns, Terms) :-
    new_variable(Term, Store0, Store1),
    build_all(Patterns, Terms, Frame0, Frame, Store1, Store).
build(ground(Term), Term, Frame0, Frame, Store0, Store, Patterns, Terms) :-
    build_all(Patterns, Terms, Frame0, Frame, Store0, Store).
build(sited(_, Pattern), Term, Frame0, Frame, Store0, Store, Patterns, Terms) :-
    build_all([Pattern|Patterns], [Term|Terms], Frame0, Frame, Store0, Store).
build(pair(HeadPattern, TailPattern), struct([Head|Tail]), Frame0, Frame, Store0, Store, Patterns, Terms) :-
    build_all([HeadPattern, TailPattern|Patterns], [Head, Tail|Terms], Frame0, Frame, Store0, Store).
build(compound(Name, _, Parts), Term, Frame0, Frame, Store0, Store, Patterns, Terms) :-
    build_all(Parts, Arguments, Frame0, Frame1, Store0, Store1),
    composed_term(Name, Arguments, Compound),
    Term = struct(Compound),
    build_all(Patterns, Terms, Frame1, Frame, Store1, Store).

%!  pattern_value(+Pattern, +Frame, +Store, -Value) is det.
%
%   Value is the walked term of Pattern. It is `none` if that term would have to be built.

pattern_value(Pattern, Frame, Store, Value) :-
    (   Pattern = slot(Index)
    ->  term_arg(Index, Frame, Term),
        walk(Term, Store, Value)
    ;   Pattern = ground(Term)
    ->  Value = Term
    ;   Value = none
    ).

%!  may_match(+Patterns, +Terms, +Store) is semidet.
%
%   No pattern differs from its term in the outermost name or arity.

may_match([], _, _).
may_match([Pattern|Patterns], [Term|Terms], Store) :-
    (   Pattern == void
    ->  true
    ;   admits(Pattern, Term, Store)
    ),
    may_match(Patterns, Terms, Store).

admits(slot(_), _, _).
admits(pair(_, _), Term, Store) :-
    walk(Term, Store, Value),
    has_shape(Value, '.', 2).
admits(compound(Name, Arity, _), Term, Store) :-
    walk(Term, Store, Value),
    has_shape(Value, Name, Arity).
admits(ground(Known), Term, Store) :-
    walk(Term, Store, Value),
    (   Known = const(Name)
    ->  has_shape(Value, Name, 0)
    ;   has_shape(Known, Name, Arity),
        has_shape(Value, Name, Arity)
    ).

has_shape(var(_), _, _).
has_shape(const(Name), Name, 0).
has_shape(struct(Compound), Name, Arity) :-
    term_shape(Compound, Name, Arity).

%!  pattern_parts(+Pattern, -Name, -Patterns) is semidet.
%
%   Pattern has the name Name and the arguments Patterns. Fails for a variable.

pattern_parts(pair(Head, Tail), '.', [Head, Tail]).
pattern_parts(compound(Name, _, Patterns), Name, Patterns).
pattern_parts(sited(_, Pattern), Name, Patterns) :-
    pattern_parts(Pattern, Name, Patterns).
pattern_parts(ground(Term), Name, Patterns) :-
    term_parts(Term, Name, Arguments),
    ground_patterns(Arguments, Patterns).

ground_patterns([], []).
ground_patterns([Term|Terms], [ground(Term)|Patterns]) :-
    ground_patterns(Terms, Patterns).
