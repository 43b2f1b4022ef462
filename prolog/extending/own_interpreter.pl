% The role `interpreter`: a meta-interpreter of the program's own solves its queries, specialised to each.

:- module(own_interpreter, [interpreted_query/3]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/answers/answers)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/specialising/entries)).
:- use_module(program_predicates).
:- use_module(roles).

% The second argument of the interpreter is shown with the answers.
answers:with_result(Goal, Names0, '$with_result'(Goal, Result), Names) :-
    interpreter(_, 2),
    without_once(Goal, Query),
    acyclic_term(Query),
    is_for_interpreter(Query),
    \+ memberchk('Result' = _, Names0),
    append(Names0, ['Result' = Result], Names).

% Where no solver has seen to it, as under the tracer.
'$with_result'(Goal, Result) :-
    interpreter(Closure, 2),
    without_once(Goal, Query),
    call(Closure, Query, Result).

without_once(Goal, Query) :-
    (   Goal = once(Inner)
    ->  Query = Inner
    ;   Query = Goal
    ).

% The interpreter is defined, and is the flat Closure with Arity more arguments.
interpreter(Flat, Arity) :-
    hook(interpreter, _, Module:Closure),
    Closure =.. [Name|Given],
    length(Given, Count),
    member(Arity, [1, 2]),
    Whole is Count + Arity,
    visible_name(Module, Name, Whole, Home),
    '$predicate'(Home, Whole, _, false, _),
    !,
    Flat =.. [Home|Given].

%!  interpreted_query(+Query, +Manner, -Goal) is det.
%
%   Goal solves Query by the interpreter, if there is one and Query calls the program. Manner says whether that is
%   to be `specialised` or `plain`.

interpreted_query(Query, Manner, Goal) :-
    (   nonvar(Query),
        Query = '$with_result'(Asked, Result)
    ->  (   Asked = once(Inner)
        ->  Goal = once(Call)
        ;   Inner-Call = Asked-Goal
        ),
        interpreted(Inner, Manner, Result, Call)
    ;   interpreter(_, _),
        acyclic_term(Query)
    ->  interpreted_if_own(Manner, Query, Goal)
    ;   Goal = Query
    ).

interpreted_if_own(Manner, Body, Goal) :-
    (   is_for_interpreter(Body)
    ->  interpreted(Body, Manner, _, Goal)
    ;   inner_queries(Manner, Body, Goal)
    ).

interpreted(Body0, Manner, Result, Call) :-
    inner_queries(Manner, Body0, Body),
    interpreter(Closure, Arity),
    (   Manner == specialised,
        skeleton(Body, Skeleton),
        interpreter_call(Closure, Arity, Skeleton, Result, General),
        specialised_call(General, Result, Residual)
    ->  Skeleton = Body,
        Call = Residual
    ;   interpreter_call(Closure, Arity, Body, Result, Call)
    ).

interpreter_call(Closure, Arity, Body, Result, Call) :-
    Closure =.. Parts0,
    (   Arity =:= 1
    ->  append(Parts0, [Body], Parts)
    ;   append(Parts0, [Body, Result], Parts)
    ),
    Call =.. Parts.

specialised_call(General, Result, Call) :-
    '$statistic'(generation, Generation),
    atomic_list_concat(['$query ', Generation, ' '], Prefix),
    source_goal(General, Module, Plain),
    goal_entry(Module:Plain, [prefix(Prefix)], entry(General, Outputs, Call, Residuals, _)),
    forall(member(Output, Outputs), Output == Result),
    forall(( member(residual(_, Clauses, _, _), Residuals), member((Head :- Body), Clauses) ),
           '$assert'(Head, Body, false, static, _)).

% The control of Body and the predicates that it calls. Their arguments are left for the run.
skeleton(Body, Skeleton) :-
    (   var(Body)
    ->  true
    ;   control_construct(Body, Parts, Skeleton, Skeletons)
    ->  maplist(skeleton, Parts, Skeletons)
    ;   functor(Body, Name, Arity),
        functor(Skeleton, Name, Arity)
    ).

% Body itself calls a predicate of the program other than the interpreter.
is_for_interpreter(Body) :-
    callable(Body),
    (   control_construct(Body, Parts, _, _)
    ->  member(Part, Parts),
        is_for_interpreter(Part)
    ;   functor(Body, Name, Arity),
        predicate_kind(Name, Arity, program(Home)),
        interpreter(Closure, _),
        \+ functor(Closure, Home, _)
    ),
    !.

% A goal that the query gives to findall/3 or its kin is a query too.
inner_queries(Manner, Body0, Body) :-
    (   \+ callable(Body0)
    ->  Body = Body0
    ;   control_construct(Body0, Parts0, Body, Parts)
    ->  maplist(inner_queries(Manner), Parts0, Parts)
    ;   Body0 =.. [Name|Arguments0],
        length(Arguments0, Arity),
        closure_modes(Name, Arity, _, Modes)
    ->  maplist(inner_query(Manner), Modes, Arguments0, Arguments),
        Body =.. [Name|Arguments]
    ;   Body = Body0
    ).

inner_query(Manner, Mode, Argument, Goal) :-
    (   Mode == 0
    ->  interpreted_if_own(Manner, Argument, Goal)
    ;   Mode == (^),
        nonvar(Argument)
    ->  (   Argument = Hidden^Inner
        ->  Goal = Hidden^Quantified,
            inner_query(Manner, ^, Inner, Quantified)
        ;   interpreted_if_own(Manner, Argument, Inner),
            term_variables(Argument, Own),
            term_variables(Own-Inner, All),
            append(Own, Results, All),
            Goal = Results^Inner
        )
    ;   Goal = Argument
    ).
