% `hornstrap translate`: prints the core Prolog of a file, with its directives as comments.
%
% The file is loaded, so that what is printed is what would run. Declarations are obeyed, since they
% say how to read the text, and no other directive is run.

:- module(translate, []).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/loading/loader)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/settings)).

:- dynamic(seen_directive/3).                   % Source, Generation, Directive

main:command(translate, Options, Status) :-
    memberchk(files([File]), Options),
    switch_on(translation, user),
    load_source(File, load(Source, user, 0, dry), Source),
    findall(Ordinal-clause(Head, Body), clause_from(Source, Head, Body, Ordinal), Clauses),
    findall(Generation-directive(Term), seen_directive(Source, Generation, Term), Directives),
    append(Clauses, Directives, Items),
    keysort(Items, Sorted),
    forall(member(_-Item, Sorted), put_item(Item)),
    (   setting(errors_reported, 0)
    ->  Status = 0
    ;   Status = 2
    ).

expanders:clause_rule(translation, Term, _, [Term]) :-
    (   Term = (:- _)
    ;   Term = (?- _)
    ),
    current_source(Source),
    '$statistic'(generation, Generation),
    assertz(seen_directive(Source, Generation, Term)).

put_item(clause(Head, Body)) :-
    put_core_clause(1, (Head :- Body)).
put_item(directive(Term)) :-
    '$put'(1, '% '),
    put_core_term(1, Term),
    '$put'(1, '\n').
