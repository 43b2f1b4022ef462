% Programs for SWI-Prolog: its syntax, strings, dicts, numbers and flags, and => rules. docs/swi.md lists
% what still differs.

:- module(swi,
          [ op(1200, xfx, =>), op(1150, fx, [thread_local, thread_initialization, volatile, module_transparent]),
            op(1105, xfy, '|'), op(400, yfx, [rdiv, xor]), op(1, fx, $), ('|')/2, (=>)/2
          ]).

:- reexport(library(swi/strings)).
:- use_extension(dicts).

:- extension_hook(recovery, with_empty_calls).
:- extension_hook(term_expansion, swi_terms).
:- extension_hook(goal_expansion, swi_goal).

:- set_prolog_flag(emulated_dialect, swi).
:- set_prolog_flag(swi_syntax, true).
:- set_prolog_flag(swi_numbers, true).
:- set_prolog_flag(swi_strings, true).
:- set_prolog_flag(default_double_quotes, string).
:- set_prolog_flag(findall_keeps_attributes, true).
:- set_prolog_flag(user_flags, silent).
:- set_prolog_flag(unknown_option, ignore).

% Flags that programs read. The version is that whose behaviour this follows.
:- create_prolog_flag(version, 90004, [keep(true)]).
:- create_prolog_flag(version_data, swi(9, 0, 4, []), [keep(true)]).
:- create_prolog_flag(stack_limit, 1073741824, [keep(true)]).
:- create_prolog_flag(optimise, false, [keep(true)]).
:- create_prolog_flag(cpu_count, 1, [keep(true)]).

% A program may assert the clauses of these hooks.
:- multifile(user:[library_directory/1, prolog_file_type/2]).
:- dynamic(user:[ term_expansion/2, goal_expansion/2, portray/1, message_hook/3, file_search_path/2,
                  library_directory/1, prolog_file_type/2
                ]).

user:file_search_path(library, Folder) :-
    user:library_directory(Folder).

:- meta_predicate('|'(0, 0)).

'|'(Either, Or) :-
    (   Either
    ;   Or
    ).

% Only the loader knows such rules. With this definition, assertz/1 refuses one.
=>(Left, Body) :-
    permission_error(call, rule, (Left => Body)).

% The compound term f() is '$no_arguments'(f). As a head or a goal it is the atom.
with_empty_calls([], []).
with_empty_calls([Pair|Pairs0], Pairs) :-
    (   Pair = name(_)-Place,
        Pairs0 = [open_call-Open, ')'-Close|Later]
    ->  Pairs = [name('$no_arguments')-Place, open_call-Open, Pair, ')'-Close|Rest]
    ;   Pairs0-Pairs = Later-[Pair|Rest]
    ),
    with_empty_calls(Later, Rest).

:- dynamic(has_matching_rules/4).               % Source, Module, Name, Arity

swi_terms((?- Goal), [(:- Goal)]).
swi_terms('$no_arguments'(Name), [Name]).
swi_terms((Head :- Body), [(Name :- Body)]) :-
    nonvar(Head),
    Head = '$no_arguments'(Name).
swi_terms((Left --> Body), [(Head --> Body, call(swi:pushed_back(Pushed)))]) :-
    subsumes_term((_, _), Left),
    Left = (Head, Pushed),
    var(Pushed).
swi_terms((Left => Body), [Clause]) :-
    prolog_load_context(source, _),
    matching_clause(Left, Body, Clause).
swi_terms(Module:Rule, [Clause]) :-
    subsumes_term((_ => _), Rule),
    Rule = (Left => Body),
    matching_clause(Module:Left, Module:Body, Clause).
swi_terms(end_of_file, Terms) :-
    prolog_load_context(source, Source),
    findall(Term, closing_term(Source, Term), Terms, [end_of_file]).

pushed_back(Terminals, Rest, List) :-
    phrase(Terminals, List, Rest).

% `Head, Guard => Body` is chosen if Head subsumes the goal and Guard holds, and it commits.
matching_clause(Left, Body, (Qualified :- Goals)) :-
    must_be(callable, Left),
    (   Left = (Written, Guard)
    ->  Then = (Tests, !, Body)
    ;   Written-Guard = Left-true,
        Then = (!, Body)
    ),
    (   Written = Module:Head
    ->  Qualified = Module:General
    ;   Head-Qualified = Written-General
    ),
    must_be(callable, Head),
    head_guard(Guard, Head, Tests),
    (   atom(Head)
    ->  Name-Patterns = Head-[]
    ;   compound_name_arguments(Head, Name, Patterns)
    ),
    foldl(matched, Patterns, Arguments, []-Goals, _-Then),
    General =.. [Name|Arguments],
    note_matching_rule(Module, General).

% A guard that begins by giving a name to an argument, as in `f(X), X = g(_) =>`, only matches too.
head_guard(Guard, Head, Tests) :-
    (   subsumes_term((_ = _, _), Guard)
    ->  Guard = (Variable = Pattern, Rest)
    ;   subsumes_term(_ = _, Guard)
    ->  Guard-Rest = (Variable = Pattern)-true
    ),
    var(Variable),
    nonvar(Pattern),
    Head =.. [_|Arguments],
    contains_var(Variable, Arguments),
    !,
    term_variables(Head, Seen),
    parts_matched(Pattern, Variable, Seen-Tests, _-Later),
    head_guard(Rest, Head-Pattern, Later).
head_guard(Guard, _, Guard).

% Goals, up to Rest, hold if Pattern subsumes Term. Seen has the variables that are matched already.
matched(Pattern, Term, Seen0-Goals, Seen-Rest) :-
    (   var(Pattern),
        \+ contains_var(Pattern, Seen0)
    ->  Term = Pattern,
        Seen-Rest = [Pattern|Seen0]-Goals
    ;   parts_matched(Pattern, Term, Seen0-Goals, Seen-Rest)
    ).

parts_matched(Pattern, Term, Seen0-Goals, Seen-Rest) :-
    (   compound(Pattern),
        \+ ground(Pattern)
    ->  Pattern =.. [Name|Patterns],
        foldl(matched, Patterns, Parts, Seen0-Inner, Seen-Rest),
        Shape =.. [Name|Parts],
        Goals = (nonvar(Term), Term = Shape, Inner)
    ;   Goals = (Term == Pattern, Rest),
        Seen = Seen0
    ).

note_matching_rule(Module, Head) :-
    functor(Head, Name, Arity),
    (   prolog_load_context(source, Source),
        ( nonvar(Module) ; prolog_load_context(module, Module) ),
        \+ has_matching_rules(Source, Module, Name, Arity)
    ->  assertz(has_matching_rules(Source, Module, Name, Arity))
    ;   true
    ).

% The last clause of such a predicate says that no rule matches.
closing_term(Source, Term) :-
    retract(has_matching_rules(Source, Module, Name, Arity)),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, multifile),
    Error = error(existence_error(matching_rule, Head), context(Name/Arity, _)),
    (   Term = (:- discontiguous(Module:Name/Arity))
    ;   Term = Module:(Head :- throw(Error))
    ).

swi_goal('|'(Either, Or), (Either ; Or)).
swi_goal($, !).
swi_goal('$no_arguments'(Name), Name).
swi_goal(atom(Term), ( atom(Term), Term \== [] )).
swi_goal(maplist(Test, List), maplist(Own, List)) :-
    own_test(Test, Own).
swi_goal(include(Test, List, Kept), include(Own, List, Kept)) :-
    own_test(Test, Own).
swi_goal(exclude(Test, List, Kept), exclude(Own, List, Kept)) :-
    own_test(Test, Own).
swi_goal(partition(Test, List, In, Out), partition(Own, List, In, Out)) :-
    own_test(Test, Own).

own_test(Test, swi:Own) :-
    atom(Test),
    memberchk(Test-Own, [atom-is_atom]).

is_atom(Term) :-
    atom(Term),
    Term \== [].
