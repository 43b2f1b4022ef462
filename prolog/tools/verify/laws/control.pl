% The laws of the check `semantics` about control and the database.

:- module(verify_control_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/programs)).
:- use_module(hornstrap(tools/verify/generators/terms), [after/3]).
:- use_module(hornstrap(tools/verify/opinions/control)).
:- use_module(hornstrap(tools/verify/claims)).
:- use_module(hornstrap(tools/verify/machines)).

verify_claims:law(semantics, programs_directly, 400, 'a program gives what a direct reading of its constructs gives').
verify_claims:law(semantics, goals_directly, 600, 'a goal that is called gives what a direct reading of it gives').
verify_claims:law(semantics, equations, 300, 'cleanup goals, continuations and coroutines equal plainer goals').
verify_claims:law(semantics, database, 60, 'the database changes as a list does, and a goal sees it as it was').

verify_claims:claim(programs_directly, claim(kernel, Setup, Tests)) -->
    features(Features),
    program(Features, Terms),
    { program_tests(Terms, Setup, Tests),
      expected(Setup, Tests)
    }.
verify_claims:claim(goals_directly, claim(kernel, Setup, Tests)) -->
    features(Features),
    { Variables = [_, _, _]-[_] },
    exactly(3, program_goal(Features, Variables), [First, Second, Third]),
    { observed_goal((First, Second, Third), Variables, Setup, Tests),
      expected(Setup, Tests)
    }.
verify_claims:claim(equations, claim(kernel, Setup, Tests)) -->
    { findall(Goals-Left-Right, equation(Goals, Left, Right), Equations),
      Variables = [_, _]-[_]
    },
    one_of(Equations, Goals-Left-Right),
    foldl(opaque_goal(Variables), Goals),
    { observed_goal(Right, Variables, Setup, [Plain|Others]),
      expected(Setup, [Plain|Others]),
      Plain = gives(_, Template, Outcome),
      Tests = [gives(Left, Template, Outcome)|Others]
    }.
verify_claims:claim(database, claim(all, [(:- dynamic(n/1))|Facts], [gives(Query, Seen-Final, [Before-After])])) -->
    some(0, 12, below(4), Before),
    some(0, 3, change, Changes),
    one_of([n(X), clause(n(X), true)], Walk),
    { findall(n(Item), member(Item, Before), Facts),
      after(Changes, true, Action),
      Query = (findall(X, (Walk, Action), Seen), findall(Y, n(Y), Final)),
      foldl(changed_by(Changes), Before, Before, After)
    }.

features(Features) -->
    some(1, 5, one_of([cut, cut, exceptions, exceptions, solutions, solutions, calls, closures, database, errors,
                       arithmetic]),
         Features).

% Fails, and so discards the case, if the program has very many answers.
expected(Setup, Tests) :-
    partition(is_stored, Setup, Stored, Clauses),
    with_setup(Stored, call_with_inference_limit(maplist(expected_test(Clauses), Tests), 30000, Result)),
    Result \== inference_limit_exceeded.

is_stored(Term) :-
    memberchk(Term, [(:- _), fact(_), fuel]).

expected_test(Clauses, gives(Query, Template, Outcome)) :-
    expected_outcome(Clauses, Query, Template, Outcome).

opaque_goal(Variables, (assertz(logged(Mark)), call(Goal))) -->
    one_of([1, 2, 3], Mark),
    program_goal([cut, database], Variables, Goal).

% equation(Goals, Left, Right): Left and Right are equal, for any Goals that neither cut nor throw.
equation([A, B], setup_call_cleanup(A, once(B), Clean), (once(A), (B -> Clean ; Clean, fail))) :-
    clean(Clean).
equation([A, B], (call_cleanup((A ; fail), Clean), B), (A, B ; Clean, fail)) :-
    clean(Clean).
equation([A, B, C], (once((call_cleanup((A ; fail), Clean), B)), C), ((A, B -> Clean ; Clean, fail), C)) :-
    clean(Clean).
equation([A, B, C], catch((call_cleanup((A ; fail), Clean), B, throw(out)), out, C),
         (\+ (A, B) -> Clean, fail ; Clean, C)) :-
    clean(Clean).
equation([A, B], catch(call_cleanup((A, throw(out)), Clean), out, B), (\+ A -> Clean, fail ; Clean, B)) :-
    clean(Clean).
equation([A], once(call_cleanup(call_cleanup((A ; fail), Clean), assertz(logged(outer)))),
         (A -> Clean, assertz(logged(outer)) ; Clean, assertz(logged(outer)), fail)) :-
    clean(Clean).
equation([A], (reset(A, _, Rest), Rest == 0), A).
equation([A, B], (reset((A, shift(out), B), Ball, _), Ball == out), A).
equation([A, B, C], (reset((A, shift(out), C), out, Rest), B, call(Rest)), (A, B, C)).
equation([A, B, C], (reset((shift(1), A, shift(2), C), 1, Some), reset(Some, 2, Rest), B, call(Rest)), (A, B, C)).
equation([A, B, C], (reset((reset((shift(outer), B), inner, _), C), outer, Rest), A, call(Rest)), (A, B, C)).
equation([A, B, C], (freeze(X, B), A, X = 1, C), (A, B, C)).
equation([A, B, C], (freeze(X, B), freeze(X, C), X = Y, A, Y = 1), (A, B, C)).
equation([A, B], (freeze(X, B), \+ \+ (A, X = 1)), \+ \+ (A, B)).
equation([A, B, C], (when(ground(X-Y), C), A, X = f(Y), B, Y = 1), (A, B, C)).
equation([A], (dif(f(X, Y), f(Y, a)), item(X), A, item(Y), assertz(logged(X-Y))),
         (item(X), A, item(Y), X-Y \== a-a, assertz(logged(X-Y)))).

clean(assertz(logged(clean))).

change(Change) -->
    below(4, Item),
    one_of([assertz(n(Item)), asserta(n(Item)), ignore(retract(n(Item))), retractall(n(Item))], Change).

changed_by(Changes, _, Items0, Items) :-
    foldl(changed, Changes, Items0, Items).

changed(assertz(n(Item)), Items0, Items) :-
    append(Items0, [Item], Items).
changed(asserta(n(Item)), Items, [Item|Items]).
changed(ignore(retract(n(Item))), Items0, Items) :-
    (   select(Item, Items0, Fewer)
    ->  Items = Fewer
    ;   Items = Items0
    ).
changed(retractall(n(Item)), Items0, Items) :-
    exclude(==(Item), Items0, Items).
