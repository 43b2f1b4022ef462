% Programs for SWI-Prolog: strings, 4/2 = 2, silent ?- directives and => rules.
%
% A string is the term '$string'(Atom), which the reader, the writer and the built-in predicates on
% text know. The predicates on strings are in system/text/strings.pl. docs/swi.md lists what still differs.

:- module(swi, [op(1200, xfx, =>), op(1150, fx, thread_local), op(990, xfx, :=)]).

:- reexport(hornstrap(system/text/strings)).
:- use_module(hornstrap(system/settings), [set_setting/2]).
:- use_module(hornstrap(system/loading/source_files), [set_file_default/2]).

:- extension_hook(term_expansion, swi_terms).
:- extension_hook(goal_expansion, swi_goal).

:- set_file_default(double_quotes, string).
:- set_setting(strings, true).
:- '$exact_integers'(true).

:- dynamic(has_matching_rules/4).               % Source, Module, Name, Arity

swi_terms((?- Goal), [(:- Goal)]).
swi_terms((:- Directive), [(:- dynamic(Indicators))]) :-
    subsumes_term(thread_local(_), Directive),
    Directive = thread_local(Indicators).
swi_terms((Left => Body), [Clause]) :-
    matching_clause(Left, Body, Clause).
swi_terms(end_of_file, Terms) :-
    prolog_load_context(source, Source),
    findall(Term, closing_term(Source, Term), Terms, [end_of_file]).

% `Head, Guard => Body` is chosen if Head subsumes the goal and Guard holds, and it commits.
matching_clause(Left, Body, (General :- Match, Guard, !, Body)) :-
    must_be(callable, Left),
    (   Left = (Head, Guard)
    ->  must_be(callable, Head)
    ;   Head = Left,
        Guard = true
    ),
    Head =.. [Name|Patterns],
    same_length(Patterns, Arguments),
    General =.. [Name|Arguments],
    Match = (subsumes_term(Patterns, Arguments), Patterns = Arguments),
    length(Arguments, Arity),
    (   prolog_load_context(source, Source),
        prolog_load_context(module, Module),
        \+ has_matching_rules(Source, Module, Name, Arity)
    ->  assertz(has_matching_rules(Source, Module, Name, Arity))
    ;   true
    ).

% The last clause of such a predicate says that no rule matches.
closing_term(Source, Term) :-
    retract(has_matching_rules(Source, Module, Name, Arity)),
    functor(Head, Name, Arity),
    Error = error(existence_error(matching_rule, Head), context(Name/Arity, _)),
    (   Term = (:- discontiguous(Module:Name/Arity))
    ;   Term = Module:(Head :- throw(Error))
    ).

% The type tests are primitives, to which a string is a compound term.
swi_goal(atomic(Term), ( nonvar(Term), Term = '$string'(_) -> true ; atomic(Term) )).
swi_goal(compound(Term), ( compound(Term), Term \= '$string'(_) )).
swi_goal(callable(Term), ( callable(Term), Term \= '$string'(_) )).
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
    memberchk(Test-Own, [atomic-is_atomic, compound-is_compound, callable-is_callable]).

is_atomic(Term) :-
    (   atomic(Term)
    ->  true
    ;   string(Term)
    ).

is_compound(Term) :-
    compound(Term),
    \+ string(Term).

is_callable(Term) :-
    callable(Term),
    \+ string(Term).
