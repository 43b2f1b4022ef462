% Term expansion, grammar rules and goal expansion.
%
% Hooks is a closure. call(Hooks, term(Term, New)) and call(Hooks, goal(Goal, New)) apply the
% program's rules, call(Hooks, goals) says that there are rules for goals at all, and
% call(Hooks, meta(Goal, Declaration)) gives a meta_predicate declaration.

:- module(expansion, [expanded_terms/3, expanded_goal/3]).

:- use_module(library(lists)).
:- use_module(library(apply)).
:- use_module(core).
:- use_module(grammar_rules).

:- meta_predicate
    expanded_terms(1, +, -),
    expanded_goal(1, +, -).

%!  expanded_terms(:Hooks, +Term, -Terms) is det.
%
%   Terms are the clauses and directives that Term stands for.

expanded_terms(Hooks, Term, Terms) :-
    (   call(Hooks, term(Term, New))
    ->  (   is_list(New)
        ->  maplist(expanded_clause(Hooks), New, Terms)
        ;   Terms = [Clause],
            expanded_clause(Hooks, New, Clause)
        )
    ;   Terms = [Clause],
        expanded_clause(Hooks, Term, Clause)
    ).

expanded_clause(Hooks, Term, Clause) :-
    (   var(Term)
    ->  Clause = Term
    ;   expanded_form(Term, Hooks, Expanded)
    ->  Clause = Expanded
    ;   Clause = Term
    ).

expanded_form((Head --> Body), Hooks, Clause) :-
    rule_clause((Head --> Body), Plain),
    expanded_clause(Hooks, Plain, Clause).
expanded_form((Head :- Body0), Hooks, (Head :- Body)) :-
    expanded_goal(Hooks, Body0, Body).
expanded_form((:- Goal0), Hooks, (:- Goal)) :-
    expanded_goal(Hooks, Goal0, Goal).
expanded_form((?- Goal0), Hooks, (?- Goal)) :-
    expanded_goal(Hooks, Goal0, Goal).

%!  expanded_goal(:Hooks, +Goal0, -Goal) is det.
%
%   Goal is Goal0 with each goal in it rewritten until no rule applies. A goal is not rewritten
%   again inside its own expansion.

expanded_goal(Hooks, Goal0, Goal) :-
    (   call(Hooks, goals)
    ->  rewritten_goal(Hooks, [], Goal0, Goal)
    ;   Goal = Goal0
    ).

rewritten_goal(Hooks, Ancestors, Goal0, Goal) :-
    (   \+ callable(Goal0)
    ->  Goal = Goal0
    ;   control_construct(Goal0, Parts0, Goal, Parts)
    ->  maplist(rewritten_goal(Hooks, Ancestors), Parts0, Parts)
    ;   \+ ( member(Ancestor, Ancestors), Ancestor == Goal0 ),
        call(Hooks, goal(Goal0, Goal1))
    ->  rewritten_goal(Hooks, [Goal0|Ancestors], Goal1, Goal)
    ;   call(Hooks, meta(Goal0, Declaration))
    ->  Goal0 =.. [Name|Arguments0],
        Declaration =.. [_|Modes],
        maplist(rewritten_argument(Hooks, Ancestors), Modes, Arguments0, Arguments),
        Goal =.. [Name|Arguments]
    ;   Goal = Goal0
    ).

rewritten_argument(Hooks, Ancestors, Mode, Argument0, Argument) :-
    (   Mode == 0
    ->  rewritten_goal(Hooks, Ancestors, Argument0, Argument)
    ;   Argument = Argument0
    ).
