% Tidies the equations in closed code: outputs are given early, so that a last call stays last, and a
% variable that only names a term gives way to it.
%
% Seen is a term with the variables that may be bound by now, and Live one with those that are used
% after the code.

:- module(equations, [simplified_procedure/2, simplified/3, straight_run/3, run_code/3]).

:- use_module(hornstrap(base/host)).
:- use_module(knowledge).
:- use_module(known_values).
:- use_module(residual_code).

%!  simplified_procedure(+Procedure0, -Procedure) is det.
%
%   Procedure is Procedure0 with its code simplified.

simplified_procedure(procedure(Id, Parameters, Code0, Goal, Reason), procedure(Id, Parameters, Code, Goal, Reason)) :-
    simplified(Parameters, Code0, Code).

%!  simplified(+Parameters, +Code0, -Code) is det.
%
%   Code does what Code0 does, as the code of a predicate with Parameters.

simplified(Parameters, Code0, Code) :-
    simplified(Code0, Parameters, Parameters, Code).

% Each branch gets its own variables, which can then be bound.
simplified(Code0, Seen, Live, Code) :-
    (   Code0 = or(_, _)
    ->  Own = Code0
    ;   plain_copy(Seen-Live-Code0, Copy),
        Copy = Seen-Live-Own
    ),
    straight_run(Own, Steps0, End),
    partition(gives_new_variable(Seen-Live), Steps0, Renamings, Steps1),
    gives_first(Steps1, Steps2),
    append(Renamings, Steps2, Steps),
    run_code(Steps, End, Code1),
    without_names(Code1, Seen, Live, Code).

%!  straight_run(+Code, -Steps, -End) is det.
%
%   Code takes Steps, and then End, which is not then/2.

straight_run(Code, Steps, End) :-
    (   Code = then(code(Inner), Rest)
    ->  (   Rest == done
        ->  straight_run(Inner, Steps, End)
        ;   Inner == done
        ->  straight_run(Rest, Steps, End)
        ;   Inner == fail
        ->  straight_run(fail, Steps, End)
        ;   Inner = then(Step, More)
        ->  straight_run(then(Step, then(code(More), Rest)), Steps, End)
        ;   Steps = [code(Inner)|Later],
            straight_run(Rest, Later, End)
        )
    ;   Code = then(Step, Rest)
    ->  Steps = [Step|Later],
        straight_run(Rest, Later, End)
    ;   Steps = [],
        End = Code
    ).

%!  run_code(+Steps, +End, -Code) is det.
%
%   The inverse of straight_run/3.

run_code([], End, End).
run_code([Step|Steps], End, then(Step, Code)) :-
    run_code(Steps, End, Code).

gives_new_variable(Outside, give(_, Variable)) :-
    var(Variable),
    \+ occurs_in(Outside, Variable).

% There is no use in giving an output before a cut, or before the equations that choose the clause.
gives_first(Steps0, Steps) :-
    (   append(Before, [cut|After0], Steps0)
    ->  gives_first(After0, After),
        append(Before, [cut|After], Steps)
    ;   Steps0 = [unify(Left, Right)|After0]
    ->  gives_first(After0, After),
        Steps = [unify(Left, Right)|After]
    ;   partition(is_give, Steps0, Gives, Others),
        append(Gives, Others, Steps)
    ).

is_give(give(_, _)).

without_names(done, _, _, done).
without_names(fail, _, _, fail).
without_names(or(Left0, Right0), Seen, Live, Code) :-
    simplified(Left0, Seen, Live, Left),
    simplified(Right0, Seen, Live, Right),
    either(Left, Right, Code).
without_names(if(Arrow, Test0, Then0, Else0), Seen, Live, Code) :-
    term_variables(Live-Then0, AfterTest),
    simplified(Test0, Seen, AfterTest, Test),
    term_variables(Seen-Test, BeforeThen),
    simplified(Then0, BeforeThen, Live, Then),
    simplified(Else0, Seen, Live, Else),
    conditional(Arrow, Test, Then, Else, Code).
without_names(then(Step0, Rest0), Seen0, Live, Code) :-
    (   equation(Step0, Left, Right),
        (   Left == Right
        ;   is_only_name(Left, Right, Rest0, Seen0-Live)
        ;   is_only_name(Right, Left, Rest0, Seen0-Live)
        )
    ->  Left = Right,
        without_names(Rest0, Seen0, Live, Code)
    ;   Step0 = goal(Result is Expression),
        Rest0 = then(unify(Left, Right), Later),
        ( Left == Result ; Right == Result ),
        var(Left),
        var(Right),
        \+ occurs_in(Seen0-Live-Expression, Result)
    ->  Left = Right,
        without_names(then(Step0, Later), Seen0, Live, Code)
    ;   Step0 = goal(Comparison),
        known_comparison(Comparison, Truth)
    ->  (   Truth == true
        ->  without_names(Rest0, Seen0, Live, Code)
        ;   Code = fail
        )
    ;   simplified_step(Step0, Seen0, Live-Rest0, Step),
        term_variables(Seen0-Step, Seen),
        without_names(Rest0, Seen, Live, Rest),
        sequence(Step, Rest, Code)
    ).

equation(unify(Left, Right), Left, Right).
equation(give(Left, Right), Left, Right).
equation(goal(Left is Expression), Left, Value) :-
    known_value(Expression, Value).

% A compound term is not built twice.
is_only_name(Variable, Term, Rest, Outside) :-
    var(Variable),
    \+ occurs_in(Outside-Term, Variable),
    (   compound(Term)
    ->  at_most_once(Variable, Rest, unseen, _)
    ;   true
    ).

at_most_once(Variable, Term, Before, After) :-
    (   compound(Term)
    ->  term_arguments(Term, Arguments),
        foldl(at_most_once(Variable), Arguments, Before, After)
    ;   Term == Variable
    ->  Before-After = unseen-seen
    ;   After = Before
    ).

simplified_step(Step0, Seen, After, Step) :-
    (   Step0 = code(Inner0)
    ->  term_variables(After, Live),
        simplified(Inner0, Seen, Live, Inner),
        Step = code(Inner)
    ;   Step0 = meta(Name, Arguments0)
    ->  simplified_arguments(Arguments0, [], Seen-After, Arguments),
        Step = meta(Name, Arguments)
    ;   Step = Step0
    ).

% Only the variables that one goal argument has to itself are its own.
simplified_arguments([], _, _, []).
simplified_arguments([Argument0|Arguments0], Before, Outside, [Argument|Arguments]) :-
    (   Argument0 = code(Code0)
    ->  term_variables(Outside-Before-Arguments0, Shared),
        simplified(Shared, Code0, Code),
        Argument = code(Code)
    ;   Argument = Argument0
    ),
    simplified_arguments(Arguments0, [Argument|Before], Outside, Arguments).
