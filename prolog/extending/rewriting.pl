% The hooks that rewrite what has been read: term and goal expansion.
% Neither applies to the text of an extension.

:- module(rewriting, []).

:- use_module(hornstrap(system/loading/expanders)).
:- use_module(extension_files).
:- use_module(roles).

roles:hook_added(term_expansion) :-
    switch_on(extension_terms, user).
roles:hook_added(goal_expansion) :-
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
    hook(goal_expansion, Extension, Hook),
    try_hook(goal_expansion, Extension, call(Hook, Goal, New)).
