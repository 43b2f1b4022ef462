% What a term that has been read stands for. It passes through these, in order:
%
%     the program's term_expansion/2, in its module, in `user` and in `system`
%     term_rule/4 of each feature
%     the translation of grammar rules
%     the program's goal_expansion/2, and goal_rule/4 of each feature
%     clause_rule/4 of each feature
%
% A feature is a part of the system, such as a library, whose rules apply once it is switched on.
% Its reading_rule/4 may also take the place of the reader.

:- module(expanders,
          [ clause_expansion/3, reading_expansion/4, query_expansion/3, goal_expanded/3, switch_on/2, is_on/2,
            is_expanding/1, module_rules/2, has_rules/1, feature_reading/4, other_reading/5
          ]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/expansion)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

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

%!  module_rules(+Module, -Rules) is det.
%
%   Rules is rules(Module, TermHooks, GoalHooks, Features, GoalFeatures): all that may apply to text in Module
%   now. The hooks are the program's, and the last are the features that have rules for goals.

module_rules(Module, rules(Module, TermHooks, GoalHooks, Features, GoalFeatures)) :-
    findall(program(Hook), program_hook(Module, term_expansion, Hook), TermHooks),
    findall(Hook, program_hook(Module, goal_expansion, Hook), GoalHooks),
    findall(Feature, is_on(Feature, Module), Features),
    findall(Feature, ( member(Feature, Features), once(has_rule(goal_rule, Feature)) ), GoalFeatures).

% call(Hook, Old, New) asks the program's Name/2, or its Name/4, which is told no places.
program_hook(Module, Name, Hook) :-
    hook_owner(Module, Owner),
    (   Arity = 4
    ;   Arity = 2
    ),
    flat_name(Owner, Name, Arity, Flat),
    '$predicate'(Flat, Arity, _, _, Count),
    Count > 0,
    \+ ( is_bridge(Flat, Arity),
         \+ ( emulates_swi, bridge_module(Flat, Arity, _) )
       ),
    (   Arity =:= 2
    ->  Hook = Flat
    ;   emulates_swi,
        Hook = '$without_places'(Flat)
    ).

hook_owner(Module, Module) :-
    Module \== user,
    Module \== system.
hook_owner(Module, Outer) :-
    enclosing_module(Module, Outer),
    Outer \== user.
hook_owner(_, user).
hook_owner(_, system).

'$without_places'(Flat, Old, New) :-
    call(Flat, Old, _, New, _).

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
    module_rules(Module, Rules),
    ruled_expansion(Rules, Term, Terms).

% A hook of the program may change the rules.
ruled_expansion(Rules, Term, Terms) :-
    Rules = rules(Module, TermHooks, _, _, _),
    (   TermHooks == []
    ->  system_expansion(Rules, [Term], Terms)
    ;   foldl(pass(Module), TermHooks, [Term], Own),
        module_rules(Module, Later),
        system_expansion(Later, Own, Terms)
    ).

%!  reading_expansion(+Rules, +Term, +Occurrences, -Terms) is det.
%
%   As clause_expansion/3 by Rules, for a Term that has just been read, of which the hooks may ask.

reading_expansion(Rules, Term, Occurrences, Terms) :-
    set_context_value(being_expanded, Term-Occurrences),
    ruled_expansion(Rules, Term, Terms),
    forget_context_value(being_expanded).

%!  query_expansion(+Module, +Query, -Goal) is det.
%
%   Goal is what Query stands for. The program's term_expansion/2 is not asked.

query_expansion(Module, Query, Goal) :-
    (   is_expanding(Module),
        module_rules(Module, Rules),
        system_expansion(Rules, [(?- Query)], [Term]),
        (   Term = (?- Expanded)
        ;   Term = (:- Expanded)
        )
    ->  Goal = Expanded
    ;   Goal = Query
    ).

system_expansion(Rules, Terms0, Terms) :-
    Rules = rules(Module, _, _, Features, _),
    feature_passes(Features, term, Module, Terms0, Terms1),
    maplist(expanded_clause(goal_hook(Rules)), Terms1, Terms2),
    feature_passes(Features, clause, Module, Terms2, Terms).

feature_passes([], _, _, Terms, Terms).
feature_passes([Feature|Features], Stage, Module, Terms0, Terms) :-
    passed(Terms0, feature(Stage, Feature), Module, Terms1),
    feature_passes(Features, Stage, Module, Terms1, Terms).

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
rewritten(feature(Stage, Feature), Term, Module, New) :-
    (   Stage == term
    ->  term_rule(Feature, Term, Module, New)
    ;   clause_rule(Feature, Term, Module, New)
    ).

%!  goal_expanded(+Module, +Goal0, -Goal) is det.
%
%   Goal is Goal0 after goal expansion in Module.

goal_expanded(Module, Goal0, Goal) :-
    module_rules(Module, Rules),
    expanded_goal(goal_hook(Rules), Goal0, Goal).

goal_hook(Rules, Request) :-
    goal_answer(Request, Rules).

goal_answer(goals, rules(_, _, Hooks, _, Features)) :-
    Hooks-Features \== []-[].
goal_answer(goal(Goal, New), rules(Module, _, Hooks, _, Features)) :-
    (   member(Hook, Hooks),
        call(Hook, Goal, New)
    ;   member(Feature, Features),
        goal_rule(Feature, Goal, Module, New)
    ).
goal_answer(construct(Goal, New), Rules) :-
    emulated_rule(Rules, Goal, New).
goal_answer(closure(Goal, New), Rules) :-
    emulated_rule(Rules, Goal, New).
goal_answer(qualified(Owner:Goal, Owner:New), _) :-
    emulates_swi,
    atom(Owner),
    goal_expanded(Owner, Goal, New).
goal_answer(meta(Goal, Modes), rules(Module, _, _, _, _)) :-
    '$functor'(Goal, Name, Arity),
    (   Name == call
    ->  Extra is Arity - 1,
        ( Extra =:= 0 ; emulates_swi ),
        length(Plain, Extra),
        maplist(=(?), Plain),
        Modes = [Extra|Plain]
    ;   \+ core_arity(Name, Arity),
        visible_name(Module, Name, Arity, Home),
        meta_modes(Home, Arity, Modes)
    ).

emulated_rule(rules(_, _, Hooks, _, _), Goal, New) :-
    member(Hook, Hooks),
    emulates_swi,
    call(Hook, Goal, New).
