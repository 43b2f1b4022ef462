% The self-interpreter, seen from its host.

:- use_module(hornstrap(object/comparisons)).
:- use_module(hornstrap(object/devices)).
:- use_module(hornstrap(object/primitives)).
:- use_module(hornstrap(object/queries)).
:- use_module(hornstrap(object/world)).
:- use_module(hornstrap(interpreter/procedures)).
:- use_module(hornstrap(interpreter/solve)).

kernel_primitives(Indicators) :-
    '$predicates'(All),
    findall(Name/Arity, ( member(Name/Arity, All), Name \== call, '$predicate'(Name, Arity, primitive, _, _) ), Found),
    sort(Found, Indicators).

interpreter_primitives(Indicators) :-
    findall(Indicator, interpreter_primitive(Indicator), Found),
    sort(Found, Indicators).

interpreter_primitive(Indicator) :-
    member(Indicator, [true/0, fail/0, !/0, (=)/2, (is)/2]).
interpreter_primitive(Name/Arity) :-
    test_kind(Name, Kind),
    ( Kind == type -> Arity = 1 ; Arity = 2 ).
interpreter_primitive(Name/Arity) :-
    control_primitive(Name, Arity).
interpreter_primitive(Name/Arity) :-
    member(Table, [term_primitive, world_primitive, device_primitive]),
    call(Table, Name, Inputs, Outputs),
    Arity is Inputs + Outputs.

% Takes every step of the search for Goal by Stepper. Verdict is answers(Count), or the first flaw.
audit(Stepper, Goal, Verdict) :-
    host_query(Goal, Query, Store),
    initial_state(Query, Store, State),
    audit(State, Stepper, 0, Verdict).

audit(State, Stepper, Count, Verdict) :-
    (   \+ ground(State)
    ->  Verdict = not_ground
    ;   State = failed(_, _)
    ->  Verdict = answers(Count)
    ;   State = uncaught(Ball, _, _)
    ->  Verdict = uncaught(Ball)
    ;   State = answer(_, Stack, World)
    ->  More is Count + 1,
        audit(backtrack(Stack, World), Stepper, More, Verdict)
    ;   '$choice'(Before),
        call(Stepper, State, Next),
        '$choice'(After),
        Left is After - Before
    ->  (   Left =:= 0
        ->  audit(Next, Stepper, Count, Verdict)
        ;   Verdict = left_a_choice
        )
    ;   Verdict = stuck
    ).

leaky_step(State, Next) :- ( step(State, Next) ; true ).
open_step(_, backtrack(_, _)).

join([], List, List).
join([X|Xs], List, [X|Ys]) :- join(Xs, List, Ys).

:- dynamic(item/1).

sum(Sum0, Sum) --> [N], !, { Sum1 is Sum0 + N }, sum(Sum1, Sum).
sum(Sum, Sum) --> [].

:- begin_tests(interpreter).

test(both_machines_have_the_same_primitives, Kernel == Interpreter) :-
    kernel_primitives(Kernel),
    interpreter_primitives(Interpreter).
test(search_is_ground_and_leaves_no_choice, V == answers(4)) :- audit(step, join(_, _, [a, b, c]), V).
test(exceptions_are_too, V == answers(1)) :- audit(step, catch((join(_, _, [a]), throw(x)), x, true), V).
test(updates_are_too, V == answers(2)) :- audit(step, (assertz(item(1)), assertz(item(2)), retract(item(_))), V).
test(collecting_is_too, V == answers(1)) :- audit(step, (findall(X-_, member(X, [b, a]), L), sort(L, _)), V).
test(grammar_rules_are_too, V == answers(1)) :- audit(step, phrase(sum(0, 6), [1, 2, 3]), V).
test(the_audit_sees_a_choice_point, V == left_a_choice) :- audit(leaky_step, true, V).
test(the_audit_sees_a_host_variable, V == not_ground) :- audit(open_step, true, V).

:- end_tests(interpreter).
