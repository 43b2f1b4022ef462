% The hooks that rewrite what has been read: term and goal expansion, and arithmetic functions.
% None of them applies to the text of an extension.

:- module(rewriting, []).

:- use_module(hornstrap(system/loading/expanders)).
:- use_module(extension_files).
:- use_module(roles).

roles:hook_added(term_expansion) :-
    switch_on(extension_terms, user).
roles:hook_added(goal_expansion) :-
    switch_on(extension_goals, user).
roles:hook_added(function(_)) :-
    switch_on(extension_goals, user).

% Each hook has one turn, on what the one before it gave.
expanders:term_rule(extension_terms, Term, _, Terms) :-
    \+ is_loading,
    findall(Extension-Hook, hook(term_expansion, Extension, Hook), Hooks),
    foldl(expanded_by, Hooks, [Term], Terms).

expanded_by(Extension-Hook, Terms0, Terms) :-
    foldl(expanded_term(Extension, Hook), Terms0, Terms, []).

expanded_term(Extension, Hook, Term, Terms, Rest) :-
    (   nonvar(Term),
        try_hook(term_expansion, Extension, call(Hook, Term, New))
    ->  (   is_list(New)
        ->  append(New, Rest, Terms)
        ;   Terms = [New|Rest]
        )
    ;   Terms = [Term|Rest]
    ).

expanders:goal_rule(extension_goals, Goal, _, New) :-
    \+ is_loading,
    (   hook(goal_expansion, Extension, Hook),
        try_hook(goal_expansion, Extension, call(Hook, Goal, New))
    ;   arithmetic_goal(Goal, New)
    ).

% A variable may turn out to hold a function, so the plain goal runs only if each is a number.
arithmetic_goal(Goal, New) :-
    expressions(Goal, Expressions, _, _),
    \+ \+ hook(function(_), _, _),
    (   has_function(Expressions)
    ->  New = '$arithmetic'(Goal)
    ;   term_variables(Expressions, [First|Others]),
        foldl(with_number_test, Others, number(First), Test),
        New = (Test -> Goal ; '$arithmetic'(Goal))
    ).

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
