% What a program writes, as a list of items:
%
%     constraint(Name/Arity, Arguments)    each argument is Mode-Type, and a Mode is `+`, `-` or `?`
%     type(Type, Definition)               Definition is alias(Other) or one_of(Constructors)
%     option(Name, Value)
%     rule(Name, Heads, Guard, Body)       Name is named(Term) or `unnamed`
%
% A head is head(Constraint, Fate, Activity). Fate is `removed` or `kept`, so the three kinds of rule
% are one. Activity is `active` or `passive`. The removed heads come first, as they are tried first.

:- module(chr_notation, [written_items/2]).

:- use_module(hornstrap(system/checks)).

:- op(1200, xfx, @).
:- op(1190, xfx, pragma).
:- op(1180, xfx, [<=>, ==>]).
:- op(1130, xfx, --->).
:- op(1105, xfy, '|').
:- op(1100, xfx, \).
:- op(500, yfx, #).

%!  written_items(+Term, -Items) is semidet.
%
%   Term is a declaration or a rule, and says Items. It is an error if it is a malformed one.

written_items((:- Directive), Items) :-
    nonvar(Directive),
    declared_items(Directive, Items).
written_items(constraints(Written), Items) :-
    declared_items(constraints(Written), Items).
written_items(chr_type(Written), Items) :-
    declared_items(chr_type(Written), Items).
written_items((Name @ Written), [Rule]) :-
    rule_item(Written, named(Name), Rule).
written_items((Written pragma Pragmas), [Rule]) :-
    rule_item((Written pragma Pragmas), unnamed, Rule).
written_items((Left <=> Right), [Rule]) :-
    rule_item((Left <=> Right), unnamed, Rule).
written_items((Left ==> Right), [Rule]) :-
    rule_item((Left ==> Right), unnamed, Rule).

% Declarations.

declared_items(chr_constraint(Written), Items) :-
    (   is_list(Written)
    ->  Declarations = Written
    ;   comma_list(Written, Declarations)
    ),
    maplist(constraint_item, Declarations, Items).
declared_items(constraints(Written), Items) :-
    declared_items(chr_constraint(Written), Items).
declared_items(chr_type(Written), [type(Type, Definition)]) :-
    need(callable, Written, (chr_type)/1),
    (   Written = (Type == Other)
    ->  Definition = alias(Other)
    ;   Written = (Type ---> Alternatives)
    ->  semicolon_list(Alternatives, Constructors),
        Definition = one_of(Constructors)
    ;   Type = Written,
        Definition = alias(any)
    ),
    need(callable, Type, (chr_type)/1).
declared_items(chr_option(Name, Value), Items) :-
    need(atom, Name, chr_option/2),
    (   option_values(Name, Values)
    ->  need_one_of(Value, Values, chr_option_value, chr_option/2),
        Items = [option(Name, Value)]
    ;   is_hint(Name)
    ->  Items = []
    ;   raise(domain_error(chr_option, Name), chr_option/2)
    ).
declared_items(chr_declaration(_), []).
declared_items(handler(_), []).

option_values(check_guard_bindings, [on, off, error]).
option_values(debug, [on, off]).
option_values(optimize, [full, experimental, off]).

% These steer the optimisations and the messages of other compilers, and change no answer.
is_hint(Name) :-
    memberchk(Name, [ check_impossible_rules, check_unnecessary_active, functional_dependency_analysis,
                      guard_simplification, late_allocation, line_numbers, mode, observation, reorder_heads,
                      set_semantics_rule, storage_analysis, store, type_declaration, verbosity
                    ]).

constraint_item(Written, Item) :-
    need(callable, Written, (chr_constraint)/1),
    (   Written = Declaration # _
    ->  constraint_item(Declaration, Item)
    ;   Written = Name/Arity,
        \+ is_mode(Arity)
    ->  need(atom, Name, (chr_constraint)/1),
        need(natural, Arity, (chr_constraint)/1),
        length(Arguments, Arity),
        maplist(=((?)-any), Arguments),
        Item = constraint(Name/Arity, Arguments)
    ;   Written =.. [Name|Specifications],
        length(Specifications, Arity),
        maplist(argument, Specifications, Arguments),
        Item = constraint(Name/Arity, Arguments)
    ).

argument(Written, Argument) :-
    need(callable, Written, (chr_constraint)/1),
    (   \+ is_mode(Written)
    ->  Argument = (?)-Written
    ;   Written =.. [Mode, Type]
    ->  Argument = Mode-Type
    ;   Argument = Written-any
    ).

is_mode(Written) :-
    callable(Written),
    functor(Written, Name, _),
    memberchk(Name, [+, -, ?]).

% Rules.

rule_item(Written, Name, rule(Name, Heads, Guard, Body)) :-
    need(callable, Written, (@)/2),
    (   Written = (Rule pragma Conjunction)
    ->  comma_list(Conjunction, Pragmas)
    ;   Rule = Written,
        Pragmas = []
    ),
    (   nonvar(Rule),
        rule_sides(Rule, Removed, Kept, Right)
    ->  foldl(passive_labels, Pragmas, Passive, []),
        maplist(head(removed, Passive), Removed, RemovedHeads),
        maplist(head(kept, Passive), Kept, KeptHeads),
        append(RemovedHeads, KeptHeads, Heads)
    ;   raise(domain_error(chr_rule, Rule), _)
    ),
    (   subsumes_term((_ | _), Right)
    ->  Right = (Guard | Body)
    ;   Guard = true,
        Body = Right
    ),
    need_goals((Guard, Body)).

% The loader would find this fault too, but in a compiled clause at the end of the file.
need_goals(Goal) :-
    (   is_control_goal(Goal)
    ->  Goal =.. [_|Parts],
        maplist(need_goals, Parts)
    ;   allow(callable, Goal, _)
    ).

rule_sides((Left <=> Right), Removed, Kept, Right) :-
    (   subsumes_term((_ \ _), Left)
    ->  Left = (Before \ After),
        comma_list(Before, Kept),
        comma_list(After, Removed)
    ;   Kept = [],
        comma_list(Left, Removed)
    ).
rule_sides((Left ==> Right), [], Kept, Right) :-
    \+ subsumes_term((_ \ _), Left),
    comma_list(Left, Kept).

% Of the pragmas, only those that make a head passive change what a program does.
passive_labels(Pragma) -->
    { need(callable, Pragma, (pragma)/2) },
    (   { Pragma = passive(Label) }
    ->  [Label]
    ;   { memberchk(Pragma, [already_in_heads, already_in_head(_), line_number(_), mpassive(_), no_history]) }
    ->  []
    ;   { raise(domain_error(chr_pragma, Pragma), (pragma)/2) }
    ).

head(Fate, Passive, Written, head(Constraint, Fate, Activity)) :-
    (   subsumes_term(_ # _, Written)
    ->  Written = Constraint # Label
    ;   Constraint = Written
    ),
    need(callable, Constraint, _),
    (   member(Other, [passive|Passive]),
        Other == Label
    ->  Activity = passive
    ;   Activity = active
    ).
