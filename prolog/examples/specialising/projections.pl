% Futamura's three projections, on the interpreter of functional.pl.
%
%     hornstrap run projections.pl -g projections

:- use_module(hornstrap(system/specialising/entries), [noted_annotation/2]).
:- use_module(hornstrap(system/specialising/projections)).
:- ensure_loaded(functional).

program([ fun(fibonacci, [n], if(n < 2, n, call(fibonacci, [n - 1]) + call(fibonacci, [n - 2]))),
          fun(power, [x, n], if(n = 0, 1, x * call(power, [x, n - 1]))),
          fun(main, [n], let(f, call(fibonacci, [n]), call(power, [f, 3]) - f))
        ]).

projections :-
    program(Program),
    Goal = run(Program, main, [_], _),
    findall(Annotation, noted_annotation(_, Annotation), Annotations),
    annotated_source(run/4, Annotations, Interpreter),
    specialiser_source(Specialiser),

    % 1. The specialiser, applied to the interpreter and a program, gives the program in Prolog.
    specialiser_tool(Interpreter, OnInterpreter),
    cost(applied_tool(OnInterpreter, Goal, main, Target), Interpreting),
    maplist(portray_clause, Target),

    % 2. Applied to itself and the interpreter, it gives a compiler.
    specialiser_tool(Specialiser, OnItself),
    tool_goal(Interpreter, Specialising),
    applied_tool(OnItself, Specialising, compiler, CompilerText),
    loaded_tool(CompilerText, Compiler),
    cost(applied_tool(Compiler, Goal, main, Compiled), Compiling),
    same('The compiler gives the same program', Compiled, Target),
    format('It takes ~D inferences, and the specialiser ~D.~n', [Compiling, Interpreting]),

    % 3. Applied to itself and itself, it gives a generator of compilers.
    tool_goal(Specialiser, SelfApplying),
    applied_tool(OnItself, SelfApplying, generator, GeneratorText),
    loaded_tool(GeneratorText, Generator),
    applied_tool(Generator, Specialising, compiler, Generated),
    same('The generator gives the same compiler', Generated, CompilerText),
    applied_tool(Generator, SelfApplying, generator, Regenerated),
    same('The generator gives itself', Regenerated, GeneratorText).

cost(Goal, Inferences) :-
    statistics(inferences, Before),
    call(Goal),
    statistics(inferences, After),
    Inferences is After - Before.

same(Statement, Clauses, Others) :-
    Clauses =@= Others,
    length(Clauses, Count),
    format('~w, of ~D clauses.~n', [Statement, Count]).
