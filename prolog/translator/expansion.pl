% Grammar rules and goal expansion.
%
% Hooks is a closure. call(Hooks, goal(Goal, New)) applies the rules for goals, call(Hooks, goals)
% says that there are any, and call(Hooks, meta(Goal, Modes)) gives the arguments of a
% meta_predicate declaration. Three more requests may fail, and the goal then stays as it is:
% construct(Goal, New) for a whole control construct, qualified(Goal, New) for Module:Goal, and
% closure(Goal, New) for the goal that a closure stands for.

:- module(expansion, [expanded_clause/3, expanded_goal/3]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/lists)).
:- use_module(core).
:- use_module(grammar_rules).

:- meta_predicate
    expanded_clause(1, +, -),
    expanded_goal(1, +, -).

%!  expanded_clause(:Hooks, +Term, -Clause) is det.
%
%   Clause is the clause, grammar rule or directive Term as a clause or a directive, with its goals
%   expanded.

expanded_clause(Hooks, Term, Clause) :-
    (   compound(Term),
        expanded_form(Term, Hooks, Expanded)
    ->  Clause = Expanded
    ;   Clause = Term
    ).

expanded_form((Head --> Body), Hooks, Clause) :-
    rule_clause((Head --> Body), Plain),
    expanded_clause(Hooks, Plain, Clause).
expanded_form(Module:Term, Hooks, Module:Clause) :-
    expanded_clause(Hooks, Term, Clause).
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
    ;   control_construct(Goal0, Parts0, Like, Parts)
    ->  (   \+ is_among(Ancestors, Goal0),
            call(Hooks, construct(Goal0, Goal1))
        ->  rewritten_goal(Hooks, [Goal0|Ancestors], Goal1, Goal)
        ;   Goal = Like,
            maplist(rewritten_goal(Hooks, Ancestors), Parts0, Parts)
        )
    ;   \+ is_among(Ancestors, Goal0),
        call(Hooks, goal(Goal0, Goal1))
    ->  rewritten_goal(Hooks, [Goal0|Ancestors], Goal1, Goal)
    ;   Goal0 = _:_,
        call(Hooks, qualified(Goal0, Goal1))
    ->  Goal = Goal1
    ;   compound(Goal0),
        call(Hooks, meta(Goal0, Modes))
    ->  Goal0 =.. [Name|Arguments0],
        maplist(rewritten_argument(Hooks, Ancestors), Modes, Arguments0, Arguments),
        Goal =.. [Name|Arguments]
    ;   Goal = Goal0
    ).

is_among(Terms, Term) :-
    member(Other, Terms),
    Other == Term.

rewritten_argument(Hooks, Ancestors, Mode, Argument0, Argument) :-
    (   Mode == 0
    ->  rewritten_goal(Hooks, Ancestors, Argument0, Argument)
    ;   Mode == (^)
    ->  rewritten_quantified(Hooks, Ancestors, Argument0, Argument)
    ;   integer(Mode),
        nonvar(Argument0),
        Argument0 = '>>'(Parameters, Body0),
        is_list(Parameters),
        length(Parameters, Mode)
    ->  Argument = '>>'(Parameters, Body),
        rewritten_goal(Hooks, Ancestors, Body0, Body)
    ;   integer(Mode),
        callable(Argument0),
        length(Extra, Mode),
        Argument0 \= _:_,
        extended_goal(Argument0, Extra, Called0),
        \+ is_among(Ancestors, Called0),
        call(Hooks, closure(Called0, Called1)),
        Called1 \== Called0
    ->  rewritten_goal(Hooks, [Called0|Ancestors], Called1, Called),
        goal_closure(Called, Extra, Argument0, Argument)
    ;   Argument = Argument0
    ).

% Closure with the arguments Extra is Goal. It shares the variables of Written with its clause.
goal_closure(Goal, Extra, Written, Closure) :-
    (   callable(Goal),
        Goal \= _:_,
        Goal =.. [Name|Arguments],
        append(Given, Last, Arguments),
        Last == Extra,
        term_variables(Given, Variables),
        \+ ( member(Variable, Extra), is_among(Variables, Variable) )
    ->  Closure =.. [Name|Given]
    ;   term_variables(Written, Shared),
        Closure = '>>'(Shared/Extra, Goal)
    ).

% The variables that an expansion brings in must not divide the answers of bagof/3.
rewritten_quantified(Hooks, Ancestors, Goal0, Goal) :-
    (   nonvar(Goal0),
        Goal0 = Bound^Inner0
    ->  Goal = Bound^Inner,
        rewritten_quantified(Hooks, Ancestors, Inner0, Inner)
    ;   rewritten_goal(Hooks, Ancestors, Goal0, Goal1),
        term_variables(Goal0, Old),
        term_variables(Old-Goal1, All),
        append(Old, New, All),
        (   New == []
        ->  Goal = Goal1
        ;   Goal = New^Goal1
        )
    ).
