% The laws of the check `machines`: the kernel, the definition and the tuned interpreter give the same answers in the
% same order, and the same exceptions.

:- module(verify_machine_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/primitive_calls)).
:- use_module(hornstrap(tools/verify/generators/programs)).
:- use_module(hornstrap(tools/verify/generators/terms)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(machines, unification, 200, 'the machines agree on unification').
verify_claims:law(machines, tests, 400, 'the machines agree on type tests and comparisons').
verify_claims:law(machines, arithmetic, 200, 'the machines agree on arithmetic').
verify_claims:law(machines, terms, 400, 'the machines agree on the primitives for terms').
verify_claims:law(machines, state, 150, 'the machines agree on the primitives that act on the machine').
verify_claims:law(machines, text, 100, 'the machines agree on the primitives for text and streams').
verify_claims:law(machines, every_primitive, table, 'each primitive is called with generated arguments').
verify_claims:law(machines, clause_selection, 150, 'the machines choose the same clauses').
verify_claims:law(machines, control, 150, 'the machines agree on programs with cuts, exceptions and findall/3').
verify_claims:law(machines, composed, 150, 'the machines agree on cleanup goals and continuations among other control').
verify_claims:law(machines, programs, 100, 'the machines agree on programs with any features').
verify_claims:law(machines, cycles, 40, 'the machines agree on cyclic terms').

verify_claims:claim(Family, claim(all, Clauses, [Test])) -->
    { memberchk(Family, [unification, tests, arithmetic, terms, state, text]) },
    primitive_call(Family, Goal, Shown),
    staged(Goal, Shown, Clauses, Test).
verify_claims:claim(clause_selection, claim(all, Setup, [gives(Query, Number-Goal, _)])) -->
    { dozen(Variables) },
    one_of([1, 2, 3, 9], Most),
    some(1, Most, head_argument(Variables), Arguments),
    one_of([4, 4, 6, 12], Count),
    some(1, Count, similar_arguments(Variables, Arguments), Heads),
    similar_arguments(Variables, Arguments, Given),
    foldl(lifted, Given, Skeletons, Nested),
    one_of([static, static, static, (dynamic), inspected], Kind),
    rarely(40, Padded),
    { Goal =.. [t, Number|Skeletons],
      append(Nested, Equations),
      selection(Kind, Padded, Heads, Goal, Setup, Call),
      after(Equations, Call, Query),
      \+ makes_cycle(Heads, Given)
    }.
verify_claims:claim(control, Claim) -->
    some_of([cut, calls, closures, exceptions, exceptions, solutions], Features),
    program_claim([cut|Features], Claim).
verify_claims:claim(composed, claim(all, Setup, Tests)) -->
    some_of([cut, exceptions, solutions, database, coroutines], Others),
    one_of([[cleanup], [continuations], [cleanup, continuations]], Own),
    { append(Own, Others, Features),
      Variables = [_, _, _]-[_]
    },
    exactly(2, program_goal(Features, Variables), [First, Second]),
    one_of([First, reset(First, _, _), (reset(First, _, Rest), ( Rest == 0 -> true ; call(Rest) ))], Front),
    { observed_goal((Front, Second), Variables, Setup, Tests) }.
verify_claims:claim(programs, Claim) -->
    { findall(Feature, ( program_feature(Feature), Feature \== output ), All) },
    some(1, 4, one_of(All), Features),
    program_claim(Features, Claim).
verify_claims:claim(cycles, claim(all, [], [gives((First, Second, Goal), Result, _)])) -->
    cyclic_equation([Free], X, First),
    cyclic_equation([Free], Other, Equation),
    one_of([Equation-Other, (Y = f(X, Free))-Y, (Y = [a, b|X])-Y], Second-Term),
    one_of([ X = Term, X == Term, '$acyclic'(Term), '$variables'(Term, Result), '$copy'(Term, Result),
             ('$skip_list'(Term, _, End), '$functor'(End, Result, _)), findall(Term, true, Result),
             catch(throw(ball(Term)), ball(Result), true), Result = Term
           ],
           Goal).

verify_claims:row(every_primitive, claim(kernel, [], [gives(Indicator = Unexercised, Unexercised, [])])) :-
    '$predicates'(Indicators),
    member(Indicator, Indicators),
    Indicator = Name/Arity,
    '$predicate'(Name, Arity, primitive, _, _),
    \+ memberchk(Name, [call, !]),
    \+ is_exercised(Indicator).

program_claim(Features, claim(all, Setup, Tests)) -->
    program(Features, Terms),
    { program_tests(Terms, Setup, Tests) }.

head_argument(Variables, Term) -->
    leaf(Variables, X),
    leaf(Variables, Y),
    one_of([X, X, X, f(X), f(X, Y), [X|Y], g(f(X), Y), [X, Y], any], Small),
    (   { Small == any }
    ->  term(Variables, Term)
    ;   { Term = Small }
    ).

similar_arguments(Variables, Arguments, Similar) -->
    foldl(similar_argument(Variables), Arguments, Similar).

similar_argument(Variables, Term, Similar) -->
    one_of([same, similar, general], Kind),
    (   { Kind == same }
    ->  { Similar = Term }
    ;   { Kind == similar }
    ->  similar(Variables, Term, Similar)
    ;   generalised(Term, Similar)
    ).

% A predicate with several hundred clauses is kept in another way than a small one.
selection(Kind, Padded, Heads, Goal, Setup, Call) :-
    findall(Fact, ( nth1(Number, Heads, Arguments), Fact =.. [t, Number|Arguments] ), Facts),
    functor(Goal, t, Arity),
    findall(Fact, ( Padded == true, between(1, 300, _), functor(Fact, t, Arity), arg(2, Fact, pad) ), Padding),
    append(Facts, Padding, Clauses),
    (   Kind == static
    ->  Setup = Clauses
    ;   Setup = [(:- dynamic(t/Arity))|Clauses]
    ),
    (   Kind == inspected
    ->  Call = clause(Goal, true)
    ;   Call = Goal
    ).

makes_cycle(Heads, Given) :-
    member(Head, Heads),
    copy_term(Head, Given),
    cyclic_term(Given).
