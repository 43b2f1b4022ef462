% `hornstrap translate`: prints the core Prolog of a file. Declarations are obeyed, since they say
% how to read the text, and no other directive is run.

:- module(translate, []).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/declarations)).
:- use_module(hornstrap(system/loader)).
:- use_module(hornstrap(system/messages)).
:- use_module(hornstrap(system/settings)).

main:command(translate, Options, Status) :-
    memberchk(files([File]), Options),
    open(File, read, '$stream'(Stream)),
    translate_terms(Stream, load(File, user, 0, none)),
    (   setting(errors_reported, 0)
    ->  Status = 0
    ;   Status = 2
    ).

translate_terms(Stream, Load0) :-
    Load0 = load(File, Module, _, _),
    current_syntax(Module, Syntax),
    read_clause_from(stream(Stream), Syntax, Reading),
    (   Reading == end_of_file
    ->  true
    ;   Reading = error(Cause, Line, Column)
    ->  report(error, at(File, Line, Column), error(syntax_error(Cause), _)),
        translate_terms(Stream, Load0)
    ;   Reading = term(Term, _, _),
        clause_expansion(Module, Term, Terms),
        foldl(translate_term, Terms, Load0, Load),
        translate_terms(Stream, Load)
    ).

translate_term(Term, Load0, Load) :-
    Load0 = load(_, Module, _, _),
    (   nonvar(Term),
        (   Term = (:- Directive)
        ;   Term = (?- Directive)
        )
    ->  (   callable(Directive),
            declaration(Directive, Load0, Load)
        ->  true
        ;   Load = Load0
        ),
        write('% '),
        put_core_term(1, Term),
        nl
    ;   Load = Load0,
        clause_parts(Term, Module, Owner, Head, Body),
        must_be_callable(Head),
        flat_goal(Owner, Head, Flat),
        put_core_clause(1, (Flat :- Body))
    ).

must_be_callable(Head) :-
    (   callable(Head)
    ->  true
    ;   throw(error(type_error(callable, Head), _))
    ).
