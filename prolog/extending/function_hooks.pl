% Arithmetic functions. The machines know only the standard ones, so an arithmetic goal is rewritten to
% evaluate the others first: when it is read, or, if it is built while the program runs, when it is called.
% The text of an extension is left as it is.

:- module(function_hooks, []).

:- use_module(hornstrap(system/database/inlined_goals)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(extension_files).
:- use_module(roles).

:- meta_predicate
    changed_clause(3, +, +, -),
    changed_body(3, +, +, -).

roles:hook_added(function(_)) :-
    switch_on(extension_functions, user).

expanders:goal_rule(extension_functions, Goal, _, New) :-
    \+ is_loading,
    arithmetic_goal(Goal, New).

expanders:clause_rule(extension_functions, Clause, Module, [New]) :-
    \+ is_loading,
    changed_clause(deferred_goal, Module, Clause, New).

% New is Clause with call(Change, Module, Goal, NewGoal) applied to each goal of its body.
changed_clause(Change, Module, Clause, New) :-
    (   var(Clause)
    ->  New = Clause
    ;   Clause = Inner:Plain
    ->  New = Inner:Changed,
        changed_clause(Change, Inner, Plain, Changed)
    ;   memberchk(Clause-Body-New-Changed,
                  [(H :- B)-B-(H :- C)-C, (:- B)-B-(:- C)-C, (?- B)-B-(?- C)-C])
    ->  changed_body(Change, Module, Body, Changed)
    ;   New = Clause
    ).

changed_body(Change, Module, Body, New) :-
    (   nonvar(Body),
        control_construct(Body, Parts, New, Changed)
    ->  maplist(changed_body(Change, Module), Parts, Changed)
    ;   nonvar(Body),
        Body = Inner:Plain,
        atom(Inner)
    ->  New = Inner:Changed,
        changed_body(Change, Inner, Plain, Changed)
    ;   call(Change, Module, Body, Changed)
    ->  New = Changed
    ;   New = Body
    ).

% Goals that are written out.

% A variable may turn out to hold a function, so the plain goal runs only if each is a number.
arithmetic_goal(Goal, New) :-
    expressions(Goal, Expressions, _, _),
    (   has_function(Expressions)
    ->  Rewritten = '$arithmetic'(Goal)
    ;   term_variables(Expressions, [First|Others]),
        foldl(with_number_test, Others, number(First), Test),
        Rewritten = (Test -> Goal ; '$arithmetic'(Goal))
    ),
    inlined_goal(true, Rewritten, Goal, New).

with_number_test(Variable, Tests, (number(Variable), Tests)).

% Like is Goal with Values in place of its Expressions.
expressions(Goal, Expressions, Like, Values) :-
    (   Goal = (Result is Expression)
    ->  Expressions = [Expression],
        Like = (Result is Value),
        Values = [Value]
    ;   Goal =.. [Name, Left, Right],
        memberchk(Name, [<, >, =<, >=, =:=, =\=]),
        Expressions = [Left, Right],
        Values = [_, _],
        Like =.. [Name|Values]
    ).

has_function(Expressions) :-
    member(Expression, Expressions),
    callable(Expression),
    (   function_hook(Expression, _, _, _)
    ;   Expression =.. [_|Arguments],
        has_function(Arguments)
    ),
    !.

function_hook(Expression, function(Name/Arity), Extension, Hook) :-
    functor(Expression, Name, Arity),
    hook(function(Name/Arity), Extension, Hook).

'$arithmetic'(Goal) :-
    expressions(Goal, Expressions, Plain, Values),
    (   acyclic_term(Expressions)
    ->  maplist(without_functions, Expressions, Values),
        call(Plain)
    ;   call(Goal)
    ).

without_functions(Expression, Plain) :-
    (   callable(Expression)
    ->  Expression =.. [Name|Arguments],
        maplist(without_functions, Arguments, Operands),
        (   function_hook(Expression, Role, Extension, Hook)
        ->  maplist(is, Numbers, Operands),
            append(Numbers, [Plain], Extra),
            run_hook(Role, Extension, apply(Hook, Extra)),
            (   number(Plain)
            ->  true
            ;   hook_fault(Role, Extension, gave(Plain))
            )
        ;   Plain =.. [Name|Operands]
        )
    ;   Plain = Expression
    ).

% Goals that may call, or assert, arithmetic which is not written out.

deferred_goal(Module, Goal, New) :-
    is_open(Module, Goal),
    inlined_goal(true, '$with_functions'(Module, Goal), Goal, New).

is_open(Module0, Qualified) :-
    unqualified(Qualified, Module0, Module, Goal),
    (   \+ callable(Goal)
    ->  var(Goal)
    ;   Goal = _:_
    ->  true
    ;   control_construct(Goal, Parts, _, _)
    ->  member(Part, Parts),
        is_open(Module, Part)
    ;   argument_modes(Module, Goal, Modes),
        nth1(Index, Modes, Mode),
        arg(Index, Goal, Argument),
        is_open_argument(Mode, Module, Argument)
    ),
    !.

is_open_argument(Mode, Module0, Qualified) :-
    Mode \== (?),
    unqualified(Qualified, Module0, Module, Argument),
    (   var(Argument)
    ->  ( integer(Mode) ; memberchk(Mode, [^, //, clause, lambda]) )
    ;   Mode == clause
    ->  Argument = (_ :- _)
    ;   Mode == (//)
    ->  sub_term(Part, Argument),
        subsumes_term({_}, Part)
    ;   Mode == (^),
        Argument = _^Goal
    ->  is_open_argument(^, Module, Goal)
    ;   memberchk(Mode, [0, ^])
    ->  is_open(Module, Argument)
    ;   integer(Mode)
    ->  is_open_closure(Mode, Module, Argument)
    ;   Mode == lambda
    ).

% Goal expansion has reached the body of a lambda that takes all its arguments.
is_open_closure(Lacking, Module, Closure) :-
    length(Extra, Lacking),
    (   Closure = Parameters>>Body,
        is_list(Parameters),
        length(Parameters, Lacking)
    ->  is_open(Module, Body)
    ;   completed(Closure, Extra, Goal),
        ( expressions(Goal, _, _, _) ; is_open(Module, Goal) )
    ).

completed(Closure, Extra, Goal) :-
    callable(Closure),
    Closure =.. Parts,
    append(Parts, Extra, All),
    Goal =.. All.

% The modes of a goal of the system that calls or stores an argument. The program's own predicates
% have been rewritten themselves.
argument_modes(Module, Goal, Modes) :-
    functor(Goal, Name, Arity),
    visible_name(Module, Name, Arity, Home),
    (   Name == call
    ->  true
    ;   '$predicate'(Home, Arity, _, true, _)
    ),
    (   leading_modes(Name, Arity, Leading)
    ->  length(Modes, Arity),
        append(Leading, Others, Modes),
        maplist(=(?), Others)
    ;   meta_modes(Home, Arity, Modes)
    ).

leading_modes(call, Arity, [Lacking]) :-
    Lacking is Arity - 1.
leading_modes(initialization, _, [0]).
leading_modes(assert, _, [clause]).
leading_modes(asserta, _, [clause]).
leading_modes(assertz, _, [clause]).
leading_modes(>>, _, [?, lambda]).
leading_modes(/, _, [?, lambda]).
leading_modes(^, _, [?, lambda]).
leading_modes(\, _, [lambda]).

% Goals as they are called. Each rewrites only its own top, and leaves the goals in it to their turn.

'$with_functions'(Module, Goal) :-
    call_with_functions(Module, Goal, []).

'$with_functions'(Module, Closure, A) :-
    call_with_functions(Module, Closure, [A]).

'$with_functions'(Module, Closure, A, B) :-
    call_with_functions(Module, Closure, [A, B]).

'$with_functions'(Module, Closure, A, B, C) :-
    call_with_functions(Module, Closure, [A, B, C]).

'$with_functions'(Module, Closure, A, B, C, D) :-
    call_with_functions(Module, Closure, [A, B, C, D]).

'$with_functions'(Module, Closure, A, B, C, D, E) :-
    call_with_functions(Module, Closure, [A, B, C, D, E]).

'$with_functions'(Module, Closure, A, B, C, D, E, F) :-
    call_with_functions(Module, Closure, [A, B, C, D, E, F]).

'$with_functions'(Module, Closure, A, B, C, D, E, F, G) :-
    call_with_functions(Module, Closure, [A, B, C, D, E, F, G]).

'$phrase_with_functions'(Module, Body, List, Rest) :-
    (   callable(Body)
    ->  rule_body(Body, List0, Rest0, Goal),
        List0-Rest0 = List-Rest,
        '$with_functions'(Module, Goal)
    ;   phrase(Body, List, Rest)
    ).

call_with_functions(Module0, Qualified, Extra) :-
    unqualified(Qualified, Module0, Module, Closure),
    (   completed(Closure, Extra, Goal)
    ->  called_goal(Module, Goal, New)
    ;   New =.. [call, Closure|Extra]
    ),
    call(Module:New).

called_goal(Module, Goal, New) :-
    (   control_construct(Goal, _, _, _),
        acyclic_term(Goal),
        is_body(Goal)
    ->  changed_body(later_goal, Module, Goal, New)
    ;   expressions(Goal, _, _, _)
    ->  New = '$arithmetic'(Goal)
    ;   \+ control_construct(Goal, _, _, _),
        argument_modes(Module, Goal, Modes)
    ->  Goal =.. [Name|Arguments],
        maplist(called_argument(Module), Modes, Arguments, Wrapped),
        New =.. [Name|Wrapped]
    ;   New = Goal
    ).

is_body(Goal) :-
    (   callable(Goal),
        control_construct(Goal, Parts, _, _)
    ->  maplist(is_body, Parts)
    ;   ( var(Goal) ; callable(Goal) )
    ->  true
    ).

later_goal(Module, Goal, '$with_functions'(Module, Goal)) :-
    Goal \== !.

called_argument(Module0, Mode, Argument, Wrapped) :-
    unqualified(Argument, Module0, Module, Plain),
    (   Mode == clause,
        acyclic_term(Argument)
    ->  changed_clause(stored_goal, Module0, Argument, Wrapped)
    ;   Mode == (^),
        nonvar(Plain),
        Plain = Hidden^Goal
    ->  Wrapped = Hidden^Inner,
        called_argument(Module, ^, Goal, Inner)
    ;   \+ callable(Plain)
    ->  Wrapped = Argument
    ;   Mode == (//)
    ->  Wrapped = '$phrase_with_functions'(Module, Plain)
    ;   ( integer(Mode) ; memberchk(Mode, [^, lambda]) )
    ->  Wrapped = '$with_functions'(Module, Plain)
    ;   Wrapped = Argument
    ).

% No goal expansion has looked into the arguments of an asserted goal.
stored_goal(Module, Goal, New) :-
    (   callable(Goal),
        arithmetic_goal(Goal, New)
    ->  true
    ;   (   var(Goal)
        ;   callable(Goal),
            argument_modes(Module, Goal, _)
        )
    ->  inlined_goal(true, '$with_functions'(Module, Goal), Goal, New)
    ).
