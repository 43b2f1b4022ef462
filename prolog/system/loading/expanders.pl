% What a term that has been read stands for. It passes through these, in order:
%
%     the program's term_expansion/2, in its module and then in `user`
%     term_rule/4 of each feature
%     the translation of grammar rules
%     the program's goal_expansion/2, and goal_rule/4 of each feature
%     clause_rule/4 of each feature
%
% A feature is a part of the system, such as a library, whose rules apply once it is switched on.
% Its reading_rule/4 may also take the place of the reader.

:- module(expanders,
          [ clause_expansion/3, query_expansion/3, goal_expanded/3, switch_on/2, is_on/2, is_expanding/1,
            has_rules/1, feature_reading/4, other_reading/5
          ]).

:- use_module(hornstrap(translator/expansion)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).

:- multifile(term_rule/4).                      % Feature, Term, Module, Terms
:- multifile(clause_rule/4).                    % Feature, Clause, Module, Terms
:- multifile(goal_rule/4).                      % Feature, Goal, Module, New
:- multifile(reading_rule/4).                   % Feature, Stream, Syntax, Reading

:- dynamic(switched_on/2).                      % Feature, Module

%!  switch_on(+Feature, +Module) is det.
%
%   The rules of Feature apply from now on to text that is read in Module, or with `user` in any.

switch_on(Feature, Module) :-
    (   is_on(Feature, Module)
    ->  true
    ;   (   Module == user
        ->  retractall(switched_on(Feature, _))
        ;   true
        ),
        assertz(switched_on(Feature, Module))
    ).

%!  is_on(?Feature, +Module) is nondet.
%
%   Feature is on in Module.

is_on(Feature, Module) :-
    switched_on(Feature, Where),
    (   Where == user
    ->  true
    ;   Where == Module
    ->  true
    ;   enclosing_module(Module, Where)
    ).

%!  has_rules(+Feature) is semidet.
%
%   Switching Feature on would make a difference.

has_rules(Feature) :-
    member(Hook, [goal_rule, term_rule, clause_rule, reading_rule]),
    has_rule(Hook, Feature),
    !.

has_rule(Hook, Feature) :-
    system_name(expanders, Hook, Flat),
    Head =.. [Flat, Feature, _, _, _],
    '$clause'(Head, _, _).

%!  is_expanding(+Module) is semidet.
%
%   A rule other than those for grammars may apply to text in Module.

is_expanding(Module) :-
    (   is_on(_, Module)
    ;   program_hook(Module, term_expansion, _)
    ;   program_hook(Module, goal_expansion, _)
    ),
    !.

program_hook(Module, Name, Flat) :-
    (   Module \== user,
        (   Owner = Module
        ;   enclosing_module(Module, Owner),
            Owner \== user
        ),
        flat_name(Owner, Name, 2, Flat),
        \+ is_bridge(Flat, 2)
    ;   Flat = Name
    ),
    '$predicate'(Flat, 2, _, _, Count),
    Count > 0.

%!  feature_reading(+Module, +Stream, +Syntax, -Reading) is semidet.
%
%   A feature has read the next clause of Stream in its own way.

feature_reading(Module, Stream, Syntax, Reading) :-
    is_on(Feature, Module),
    reading_rule(Feature, Stream, Syntax, Reading),
    !.

%!  other_reading(+Own, +Module, +Stream, +Syntax, -Reading) is semidet.
%
%   As feature_reading/4, for a feature other than Own.

other_reading(Own, Module, Stream, Syntax, Reading) :-
    is_on(Feature, Module),
    Feature \== Own,
    reading_rule(Feature, Stream, Syntax, Reading),
    !.

%!  clause_expansion(+Module, +Term, -Terms) is det.
%
%   Terms are the clauses and directives that Term stands for in Module.

clause_expansion(Module, Term, Terms) :-
    findall(program(Flat), program_hook(Module, term_expansion, Flat), Passes),
    foldl(pass(Module), Passes, [Term], Own),
    system_expansion(Module, Own, Terms).

%!  query_expansion(+Module, +Query, -Goal) is det.
%
%   Goal is what Query stands for. The program's term_expansion/2 is not asked.

query_expansion(Module, Query, Goal) :-
    (   is_expanding(Module),
        system_expansion(Module, [(?- Query)], [Term]),
        (   Term = (?- Expanded)
        ;   Term = (:- Expanded)
        )
    ->  Goal = Expanded
    ;   Goal = Query
    ).

system_expansion(Module, Terms0, Terms) :-
    findall(Feature, is_on(Feature, Module), Features),
    foldl(term_pass(Module), Features, Terms0, Terms1),
    maplist(expanded_clause(goal_hook(Module)), Terms1, Terms2),
    foldl(clause_pass(Module), Features, Terms2, Terms).

term_pass(Module, Feature, Terms0, Terms) :-
    pass(Module, term(Feature), Terms0, Terms).

clause_pass(Module, Feature, Terms0, Terms) :-
    pass(Module, clause(Feature), Terms0, Terms).

pass(Module, Rules, Terms0, Terms) :-
    passed(Terms0, Rules, Module, Terms).

passed([], _, _, []).
passed([Term|Terms0], Rules, Module, Terms) :-
    (   nonvar(Term),
        rewritten(Rules, Term, Module, New)
    ->  (   is_list(New)
        ->  append(New, Rest, Terms)
        ;   Terms = [New|Rest]
        )
    ;   Terms = [Term|Rest]
    ),
    passed(Terms0, Rules, Module, Rest).

rewritten(program(Flat), Term, _, New) :-
    call(Flat, Term, New).
rewritten(term(Feature), Term, Module, New) :-
    term_rule(Feature, Term, Module, New).
rewritten(clause(Feature), Term, Module, New) :-
    clause_rule(Feature, Term, Module, New).

%!  goal_expanded(+Module, +Goal0, -Goal) is det.
%
%   Goal is Goal0 after goal expansion in Module.

goal_expanded(Module, Goal0, Goal) :-
    expanded_goal(goal_hook(Module), Goal0, Goal).

goal_hook(Module, Request) :-
    goal_answer(Request, Module).

goal_answer(goals, Module) :-
    (   program_hook(Module, goal_expansion, _)
    ;   is_on(Feature, Module),
        has_rule(goal_rule, Feature)
    ).
goal_answer(goal(Goal, New), Module) :-
    (   program_hook(Module, goal_expansion, Flat),
        call(Flat, Goal, New)
    ;   is_on(Feature, Module),
        goal_rule(Feature, Goal, Module, New)
    ).
goal_answer(meta(Goal, Modes), Module) :-
    '$functor'(Goal, Name, Arity),
    (   Name == call
    ->  Arity =:= 1,
        Modes = [0]
    ;   visible_name(Module, Name, Arity, Home),
        meta_modes(Home, Arity, Modes)
    ).
