% Chooses how a query is solved under the extensions. At level 0 the hooks are compiled, and the kernel runs them.
% Above it, the topmost interpreter is the definition with the hooks around its step.

:- module(solvers, []).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/hooked_runs)).
:- use_module(hornstrap(extending/own_interpreter)).
:- use_module(hornstrap(extending/program_predicates)).
:- use_module(hornstrap(extending/roles)).
:- use_module(compiled_queries).
:- use_module(untouched).

levels:extended_solver(Level, Query, Below, Solver) :-
    unwrapped_query(Query, Asked, Whole, Inner),
    (   is_directive(Query)
    ->  Goal = Asked
    ;   ( has_step_hooks ; setting(definition, true) )
    ->  interpreted_query(Asked, plain, Goal)
    ;   interpreted_query(Asked, specialised, Goal)
    ),
    solver(Level, Goal, Whole, Inner, Below, Solver).

% Whole is the query, once Inner is bound to what solves Goal.
solver(Level, Goal, Whole, Inner, Below, Solver) :-
    (   Level > 0,
        has_step_hooks
    ->  Below is Level - 1,
        Inner = '$program'(Goal),
        linked(by_hooked_definition(Whole), Solver)
    ;   has_step_hooks,
        setting(level, 0),
        \+ is_untouched(Goal)
    ->  Below = 0,
        Inner = '$program'(Goal),
        (   library_calls_by_name
        ->  linked(by_hooked_definition(Whole), Solver)
        ;   linked(by_compiled_hooks(Whole), Solver)
        )
    ;   % A directive of a file that a query loads is at the query's own level, where the hooks already are.
        Below = Level,
        Inner = Goal,
        Solver = Whole
    ).

% The library would call these as they are stored, and so without the hooks.
library_calls_by_name :-
    (   member(Flat/Arity, [portray/1, message_hook/3, attr_unify_hook/2])
    ;   program_module(Module, _, _),
        Arity = 2,
        flat_name(Module, attr_unify_hook, Arity, Flat)
    ),
    is_program_predicate(Flat, Arity),
    !.

is_directive(Query) :-
    subsumes_term(once(_), Query),
    \+ \+ current_reading(_, _).

has_step_hooks :-
    hook(Role, _, _),
    ( is_compiled_role(Role) ; is_observing_role(Role) ),
    !.

% Only the user's Goal is the program's, and not what the system has put around it. Whole is Query with Inner in
% the place of Goal.
unwrapped_query(Query, Goal, Whole, Inner) :-
    (   nonvar(Query),
        wrapper(Query, Wrapped, Whole, Place)
    ->  unwrapped_query(Wrapped, Goal, Place, Inner)
    ;   Goal = Query,
        Whole = Inner
    ).

wrapper('$query'(Goal, Names, Pending, More), Goal, '$query'(Inner, Names, Pending, More), Inner).
wrapper('$embedded_query'(Goal, Names, Answer), Goal, '$embedded_query'(Inner, Names, Answer), Inner).
wrapper(once(Goal), Goal, once(Inner), Inner).
