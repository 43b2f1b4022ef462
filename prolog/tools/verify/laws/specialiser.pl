% The laws of the check `specialiser`: a program does the same before and after it is specialised, the
% vanilla interpreter vanishes, and Futamura's projections agree.

:- module(verify_specialiser_laws, []).

:- use_module(hornstrap(system/specialising/loaded_program)).
:- use_module(hornstrap(system/specialising/needs)).
:- use_module(hornstrap(system/specialising/projections)).
:- use_module(hornstrap(tools/verify/claims)).
:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/programs)).
:- use_module(hornstrap(tools/verify/generators/recursions)).
:- use_module(hornstrap(tools/verify/machines)).
:- use_module(hornstrap(tools/verify/samples/specialised)).

verify_claims:law(specialiser, specialised_programs, 60, 'a program does the same after it is specialised').
verify_claims:law(specialiser, specialised_recursions, 30, 'a recursive program does the same after it is specialised').
verify_claims:law(specialiser, specialised_interpreters, 20, 'an interpreter does the same after it is specialised').
verify_claims:law(specialiser, specialised_samples, table, 'the samples do the same after they are specialised').
verify_claims:law(specialiser, removed_work, table, 'specialising removes what is known').
verify_claims:law(specialiser, jones_optimality, 10, 'the vanilla interpreter, specialised, is the program').
verify_claims:law(specialiser, projections, table, 'the three projections agree, and the generator gives itself').

verify_claims:claim(specialised_programs, Claim) -->
    { findall(Feature, program_feature(Feature), All) },
    some(0, 5, one_of(All), Features),
    program([cut|Features], Terms),
    goal_and_instances(Terms, Setup, Goal, Instances),
    options(Options),
    { same_after(Setup, Goal, Options, Instances, Claim) }.
verify_claims:claim(specialised_recursions, Claim) -->
    recursive_program(Setup),
    recursive_goal(Goal, Calls),
    { with_setup(Setup, include(ends_soon, Calls, Instances)),
      Instances \== [],
      same_after(Setup, Goal, [work(300000)], Instances, Claim)
    }.
verify_claims:claim(specialised_interpreters, Claim) -->
    some_of([arithmetic, structure, output, database], Features),
    program(Features, Terms),
    goal_and_instances(Terms, Program, Goal, Instances),
    { findall(Clauses, interpreter(_, Clauses), Interpreters) },
    one_of(Interpreters, Interpreter),
    { append(Interpreter, Program, Setup),
      findall(solve(Instance, Result), ( member(Instance, Instances), member(Result, [_, 2]) ), Calls),
      same_after(Setup, solve(Goal, _), [], Calls, Claim)
    }.
verify_claims:claim(jones_optimality, claim(kernel, Setup, [Test])) -->
    foldl(horn_procedure, [p, q, r], Procedures),
    one_of([modes, advice], Kind),
    { append(Procedures, Program),
      interpreter(vanilla, Interpreter),
      append(Interpreter, Program, Setup),
      resolved(comes_back(Kind, [p/2, q/2, r/2]), Query),
      holds(Query, Test)
    }.

verify_claims:row(specialised_samples, Claim) :-
    sample(Setup, Goal, Instances),
    same_after(Setup, Goal, [], Instances, Claim).
verify_claims:row(removed_work, claim(kernel, Setup, [gives(specialise(Goal, Program), Program, [Expected])])) :-
    known_result(Setup, Goal, Written),
    maplist(copy_term, Written, Expected).
verify_claims:row(removed_work, claim(kernel, Setup, [Test])) :-
    interpreted(Setup, Goal, _),
    holds(( specialise(solve(Goal, _), Program, [annotations([outputs(solve(_, output))])]),
            length(Program, Count),
            Count =< 16,
            \+ ( sub_term(Part, Program), subsumes_term(clause(_, _), Part) )
          ),
          Test).
verify_claims:row(projections, claim([within(100000000)], Setup, [Test])) :-
    annotated_interpreter(Setup, Annotations, Goal),
    resolved(projections_agree(Annotations, Goal), Query),
    holds(Query, Test).

ends_soon(Goal) :-
    with_output_to(atom(_), outcome(Goal, Goal, 500, Answers)),
    acyclic_term(Answers).

% Each query becomes a clause of query/2. Goal is that with some arguments known, or another predicate.
goal_and_instances(Terms, Setup, Goal, Instances) -->
    { partition(subsumes_term((?- _)), Terms, Queries, Program),
      findall((query(Number, Variables) :- Query),
              ( nth1(Number, Queries, Written), program_tests([Written], _, [gives(Query, Variables, _)]) ),
              Clauses),
      append(Program, Clauses, Setup)
    },
    one_of([query(_, _), query(_, _), query(1, _), p(_, _, _), q(_, _, _), each([a, _|_], _)], Shape),
    (   { Shape = query(_, _) }
    ->  { Goal = Shape,
          Instances = [Goal, Goal]
        }
    ;   { copy_term(Shape, Goal) },
        instantiated(Goal),
        exactly(3, instance(Goal), Instances)
    ).

instance(Goal, Instance) -->
    { copy_term(Goal, Instance) },
    instantiated(Instance),
    { (   Instance = each(List, _)
      ->  once(length(List, _))
      ;   true
      )
    }.

% As in a generated program, the first two arguments stand for constants and the third for a compound.
instantiated(each([_, Second|_], Other)) -->
    foldl(maybe_constant([Second, Other]), [Second, Other]).
instantiated(Goal) -->
    { Goal =.. [_, First, Second, Third] },
    foldl(maybe_constant([First, Second]), [First, Second]),
    one_of([_, _, _, f(_, _), f(First, a), g(Second)], Compound),
    { ignore(Third = Compound) }.

maybe_constant(Others, Term) -->
    one_of([_, _, _, a, b, 1|Others], Value),
    { ignore(Term = Value) }.

% Tight bounds bring in the careful run, and calls that are left as they are.
options(Options) -->
    one_of([[], [], [], [], [work(1000)], [work(4000)], [size(2)]], Options).

% The specialiser promises to end within two runs of its bound on work, and then tidies.
most_work(25000000).

same_after(Setup, Goal0, Options, Instances0, claim([within(Most)], Setup, [gives(Query, Found, [Expected])])) :-
    most_work(Most),
    copy_term(Goal0, Goal),
    maplist(copy_term, Instances0, Instances),
    with_setup(Setup, outcome(behaviour(Instances, Seen), Seen, 200000, [Expected])),
    acyclic_term(Expected),
    resolved(specialised_behaviour(Goal, Options, Instances, Found), Query).

behaviour(Goals, Behaviour) :-
    maplist(answers_and_output, Goals, Behaviour).

answers_and_output(Goal, Answers-Output) :-
    with_output_to(atom(Written), outcome(Goal, Goal, 100000, Answers)),
    atomic_list_concat(Parts, '_G', Written),
    maplist(without_number, Parts, Output).

% Unbound variables are numbered in the order in which they are first written, in the whole run.
without_number(Part, Rest) :-
    atom_codes(Part, Codes0),
    once(( append(_, Codes, Codes0), \+ ( Codes = [Code|_], code_type(Code, digit) ) )),
    atom_codes(Rest, Codes).

% The specialised program stands alone, so the loaded one is removed first.
specialised_behaviour(Goal, Options, Instances, Behaviour) :-
    specialise(Goal, Program, Options),
    program_predicates(Indicators),
    forall(member(Name/Arity, Indicators), '$declare'(Name, Arity, undefined)),
    partition(subsumes_term((:- use_specialised(_, _, _))), Program, Last, Setup),
    with_setup(Setup, ( forall(member((:- Directive), Last), Directive), behaviour(Instances, Behaviour) )),
    forall(source_files:unloading(specialised), true).

% These programs need not end. They have no equations, which the specialiser would solve.
horn_procedure(Name, Clauses) -->
    some(1, 3, horn_clause(Name), Clauses).

horn_clause(Name, (Head :- Body)) -->
    { length(Variables, 3) },
    horn_goal([Name], Variables, Head),
    some(0, 3, horn_goal([p, q, r], Variables), Goals),
    { reverse(Goals, LastFirst),
      foldl(conjoined, LastFirst, true, Body)
    }.

conjoined(Goal, Rest, Body) :-
    (   Rest == true
    ->  Body = Goal
    ;   Body = (Goal, Rest)
    ).

horn_goal(Names, [X, Y, Z], Goal) -->
    one_of(Names, Name),
    exactly(2, one_of([X, Y, Z, X, Y, a, [], [X|Y], f(Z, Z), s(s(X))]), Arguments),
    { Goal =.. [Name|Arguments] }.

% Each residual predicate is asked for under the name of the one that it stands for.
comes_back(Kind, Indicators) :-
    findall(wish(Head, prove(Head), []), ( member(Name/Arity, Indicators), functor(Head, Name, Arity) ), Wishes),
    vanilla_annotations(Kind, Annotations),
    specialised_loaded(Wishes, [annotations(Annotations), policy(keep)], Residuals),
    same_length(Residuals, Indicators),
    forall(member(residual(Head, Clauses, _, _), Residuals),
           ( findall((Head :- Body), clause(Head, Body), Written),
             Clauses =@= Written
           )).

vanilla_annotations(modes, [unfold(prove(true)), unfold(prove((_, _))), residual(prove(functor))]).
vanilla_annotations(advice, [ask(prove(_), Adviser)]) :-
    resolved(vanilla_advice(_, _), Call),
    functor(Call, Adviser, _).

vanilla_advice(prove(Goal), Advice) :-
    (   predicate_property(Goal, built_in)
    ->  Advice = unfold
    ;   functor(Goal, Name, Arity),
        functor(General, Name, Arity),
        Advice = residual(prove(General))
    ).

projections_agree(Annotations, Goal) :-
    functor(Goal, Name, Arity),
    annotated_source(Name/Arity, Annotations, Interpreter),
    specialiser_source(Specialiser),
    maplist(specialiser_tool, [Interpreter, Specialiser], [OnInterpreter, OnItself]),
    maplist(tool_goal, [Interpreter, Specialiser], [Specialising, SelfApplying]),
    applied_tool(OnItself, Specialising, '$compiler:run', CompilerText),
    applied_tool(OnItself, SelfApplying, '$generator:run', GeneratorText),
    maplist(loaded_tool, [CompilerText, GeneratorText], [Compiler, Generator]),
    gives_sooner(Compiler, OnInterpreter, Goal),
    gives_text(Generator, Specialising, '$compiler:run', CompilerText),
    gives_text(Generator, SelfApplying, '$generator:run', GeneratorText).

gives_sooner(Tool, Slower, Goal) :-
    statistics(inferences, Start),
    applied_tool(Slower, Goal, target, Text),
    statistics(inferences, Middle),
    gives_text(Tool, Goal, target, Text),
    statistics(inferences, End),
    End - Middle < Middle - Start.

gives_text(Tool, Goal, Name, Text) :-
    applied_tool(Tool, Goal, Name, Given),
    Given =@= Text.
