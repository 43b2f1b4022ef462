% Which of a program's predicates some goals may come to use. Where a goal is not known until it
% runs, that is all of them.

:- module(needs,
          [needs/2, goal_need/2, may_call_goals/1, program_predicates/1, fragile_need/2, names_in/2, shipped_extension/2]).

:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/grammar_rules)).
:- use_module(hornstrap(translator/modules)).
:- use_module(loaded_program).

%!  needs(+Goals, -Needs) is det.
%
%   Needs is the ordered set of what the flat Goals, and the program's hooks, may use:
%   predicate(Flat/Arity) of the program, built_in(Name/Arity), and `anything`.

needs(Goals, Needs) :-
    program_predicates(Indicators),
    map_list_to_pairs(plain_name, Indicators, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, ByName),
    findall(Need, ( member(Goal, Goals), goal_need(Goal, Need) ; hook_need(Indicators, Need) ), First),
    empty_assoc(None),
    closure(First, ByName, None, All),
    assoc_to_keys(All, Keys),
    exclude(is_by_name, Keys, Needs).

is_by_name(named(_)).

plain_name(Flat/_, Name) :-
    source_goal(Flat, _, Name).

hook_need(Indicators, predicate(Flat/Arity)) :-
    member(Flat/Arity, Indicators),
    source_goal(Flat, _, Name),
    hook(Name),
    '$predicate'(Flat, Arity, _, _, Count),
    Count > 0.

% The system calls these by itself.
hook(attr_unify_hook).
hook(attribute_goals).
hook(portray).
hook(message_hook).

%!  program_predicates(-Indicators) is det.
%
%   Indicators are the flat names and arities of what the program defines, declares or imports.

program_predicates(Indicators) :-
    '$predicates'(All),
    findall(Flat/Arity,
            ( ( member(Flat/Arity, All) ; declared_property(Flat, Arity, multifile) ),
              '$predicate'(Flat, Arity, Kind, IsSystem, Count),
              memberchk(Kind, [static, (dynamic)]),
              ( IsSystem == false ; Kind == (dynamic), Count > 0 ),
              \+ ( sub_atom(Flat, 0, _, _, $), sub_atom(Flat, _, _, _, :) ),
              ( bridge_module(Flat, Arity, _) ; \+ is_bridge(Flat, Arity) ),
              \+ comes_with_extension(Flat, Arity)
            ),
            Found),
    sort(Found, Indicators).

comes_with_extension(Flat, Arity) :-
    home_name(Flat, Arity, Home),
    (   member(Name, [Flat, Home]),
        source_goal(Name, Module, _),
        shipped_extension(Module, _)
    ;   '$predicate'(Home, Arity, static, true, _),
        shipped_extension(_, _)
    ).

%!  shipped_extension(?Module, ?Exports) is nondet.
%
%   Module is an extension that comes with the system, and is loaded.

shipped_extension(Module, Exports) :-
    program_module(Module, File, Exports),
    sub_atom(File, 0, _, _, 'extensions/'),
    \+ exists_file(File).

closure([], _, Needs, Needs).
closure([Need|Agenda0], ByName, Needs0, Needs) :-
    (   get_assoc(Need, Needs0, _)
    ->  closure(Agenda0, ByName, Needs0, Needs)
    ;   put_assoc(Need, Needs0, true, Needs1),
        findall(Further, further_need(Need, ByName, Further), Agenda, Agenda0),
        closure(Agenda, ByName, Needs1, Needs)
    ).

further_need(predicate(Flat/Arity), _, Need) :-
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, _),
    goal_need(Body, Need).
further_need(named(Name), ByName, predicate(Indicator)) :-
    get_assoc(Name, ByName, Indicators),
    member(Indicator, Indicators).
further_need(anything, ByName, Need) :-
    gen_assoc(_, ByName, Indicators),
    member(Flat/Arity, Indicators),
    (   Need = predicate(Flat/Arity)
    ;   functor(Head, Flat, Arity),
        findall(Head-Body, '$clause'(Head, Body, _), Clauses),
        term_need(Clauses, Need)
    ).

% A term that is data now may be called later.
term_need(Term, built_in(Indicator)) :-
    names_in(Term, Indicators),
    member(Indicator, Indicators),
    Indicator = Name/Arity,
    '$export'(Name, Arity, _).

%!  goal_need(@Goal, -Need) is nondet.
%
%   The flat Goal itself uses Need. That is as for needs/2, or named(Name) for a name that Goal gives as data.

goal_need(Goal, Need) :-
    (   var(Goal)
    ->  Need = anything
    ;   \+ callable(Goal)
    ->  fail
    ;   control_construct(Goal, Parts, _, _)
    ->  member(Part, Parts),
        goal_need(Part, Need)
    ;   Goal = _:_
    ->  closure_need(Goal, 0, Need)
    ;   Goal =.. [call, Closure|Extra]
    ->  closure_need(Closure, Extra, Need)
    ;   functor(Goal, Flat, Arity),
        predicate_kind(Flat/Arity, Kind),
        call_need(Kind, Goal, Flat/Arity, Need)
    ).

call_need(Kind, Goal, Flat/Arity, Need) :-
    '$predicate'(Flat, Arity, Storage, IsSystem, _),
    (   Kind = alias(Name, Module, _)
    ->  built_in_need(Goal, Name, Module, Need)
    ;   IsSystem == false,
        Storage \== primitive
    ->  Storage \== undefined,
        (   comes_with_extension(Flat, Arity)
        ->  built_in_need(Goal, Flat, user, Need)
        ;   Need = predicate(Flat/Arity)
        )
    ;   Storage == (dynamic)
    ->  Need = predicate(Flat/Arity)
    ;   sub_atom(Flat, 0, _, _, $)
    ->  (   source_goal(Flat, _, Name),
            built_in_need(Goal, Name, user, Need)
        ;   name_need(Goal, Need)
        )
    ;   built_in_need(Goal, Flat, user, Need)
    ).

built_in_need(Goal, Name, _, built_in(Name/Arity)) :-
    functor(Goal, _, Arity).
built_in_need(Goal, Name, Module, Need) :-
    functor(Goal, Flat, Arity),
    meta_modes(Flat, Arity, Modes),
    nth1(Index, Modes, Mode),
    arg(Index, Goal, Argument),
    (   Name == format
    ->  Mode == (:),
        Before is Index - 1,
        arg(Before, Goal, Format),
        may_call_goals(Format),
        Need = anything
    ;   argument_need(Mode, Name, Module:Argument, Need)
    ).

%!  may_call_goals(@Format) is semidet.
%
%   The text Format, for format/2, may have the directive that calls a goal.

may_call_goals(Format) :-
    \+ ( catch(format(atom(Text), '~w', [Format]), _, fail),
         ground(Format),
         \+ sub_atom(Text, _, _, _, @),
         \+ ( is_list(Format), memberchk(0'@, Format) )
       ).

argument_need(Mode, _, Closure, Need) :-
    integer(Mode),
    closure_need(Closure, Mode, Need).
argument_need(^, Caller, Qualified, Need) :-
    unqualified(Qualified, user, Module, Goal),
    (   nonvar(Goal),
        Goal = _^Inner
    ->  argument_need(^, Caller, Module:Inner, Need)
    ;   closure_need(Qualified, 0, Need)
    ).
argument_need(//, _, Qualified, Need) :-
    unqualified(Qualified, user, Module, Body),
    (   callable(Body),
        catch(rule_body(Body, _, _, Goal), _, fail),
        Goal \= phrase(Body, _, _)
    ->  closure_need(Module:Goal, 0, Need)
    ;   Need = anything
    ).
argument_need(:, Caller, Qualified, Need) :-
    (   name_need(Qualified, Need)
    ;   term_need(Qualified, Need)
    ;   subject_need(Qualified, Caller, Need)
    ).

% The subject of assertz/1, listing/1 and the like: a clause, a goal, an indicator, or a list of them.
subject_need(Qualified, Caller, Need) :-
    unqualified(Qualified, user, Module, Subject),
    (   var(Subject)
    ->  Need = anything
    ;   ( Subject = [First|Second] ; Subject = (First :- Second) )
    ->  ( subject_need(Module:First, Caller, Need) ; subject_need(Module:Second, body, Need) )
    ;   ( Subject = Name/_ ; Subject = Name//_ )
    ->  subject_need(Name, Caller, Need)
    ;   memberchk(Caller, [assert, asserta, assertz, retractall]),
        callable(Subject),
        functor(Subject, Name, Arity),
        '$export'(Name, Arity, _),
        '$predicate'(Name, Arity, static, true, _)
    ->  Need = built_in(abolish/1)
    ;   closure_need(Qualified, 0, Need)
    ).

name_need(Term, named(Name)) :-
    names_in(Term, Indicators),
    member(Flat/_, Indicators),
    source_goal(Flat, _, Name).

% Extra is the list of the further arguments, or their number.
closure_need(Qualified, Extra, Need) :-
    unqualified(Qualified, user, Module, Closure),
    (   ( var(Closure) ; Closure = _:_ )
    ->  Need = anything
    ;   callable(Closure),
        (   integer(Extra)
        ->  length(Arguments, Extra)
        ;   Arguments = Extra
        ),
        Closure =.. Parts0,
        append(Parts0, Arguments, Parts),
        Goal =.. Parts,
        flat_body(Module, Goal, Flat),
        goal_need(Flat, Need)
    ).

%!  names_in(@Term, -Indicators) is det.
%
%   Indicators is the ordered set of Name/Arity for the atoms and compound terms in Term.

names_in(Term, Indicators) :-
    names(Term, Found, []),
    sort(Found, Indicators).

names(Term) -->
    (   { callable(Term) }
    ->  { Term =.. [Name|Arguments],
          length(Arguments, Arity)
        },
        [Name/Arity],
        foldl(names, Arguments)
    ;   []
    ).

%!  fragile_need(+Needs, -Indicator) is semidet.
%
%   The built-in predicate Indicator, which is among Needs, breaks what the specialiser relies on:
%   that equal terms cannot be told apart, that unification does nothing but bind and perhaps fail, or
%   that static predicates stay as they are.

fragile_need(Needs, Name/Arity) :-
    member(built_in(Name/Arity), Needs),
    memberchk(Name, [ setarg, nb_setarg, nb_linkarg, same_term,
                      freeze, when, put_attr, put_attrs,
                      abolish, (dynamic), (table), consult, reconsult, ensure_loaded, load_files, use_module, make
                    ]),
    !.
