% Writing clauses as source text.

:- module(listing, [listing/0, listing/1, portray_clause/1, portray_clause/2, portray_clause/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/writing/clause_layout)).
:- use_module(hornstrap(system/writing/printing)).

:- meta_predicate
    listing(:).

%!  listing is det.
%!  listing(:Which) is det.
%
%   Writes the clauses of the program's predicates: all that `user` defines, or those that Which
%   names. It is Name, Name/Arity, Name//Arity, or a list of these. Variables keep the names that they
%   have in the source.

listing :-
    text_output(listing/0, Number),
    findall(Name/Arity,
            ( current_predicate(user:Name/Arity),
              \+ is_bridge(Name, Arity)
            ),
            Found),
    sort(Found, Indicators),
    forall(member(Indicator, Indicators), list_predicate(Number, user, Indicator)).

listing(Which) :-
    text_output(listing/1, Number),
    list_named(Number, user, Which).

list_named(Number, Module0, Qualified) :-
    unqualified(Qualified, Module0, Module1, Which),
    need(nonvar, Which, listing/1),
    (   is_list(Which),
        acyclic_term(Which)
    ->  maplist(list_named(Number, Module1), Which)
    ;   named_predicate(Which, Written, Arity),
        unqualified(Written, Module1, Module, Name),
        \+ compound(Name)
    ->  findall(Name/Arity, current_predicate(Module:Name/Arity), Found),
        sort(Found, Indicators),
        (   Indicators == []
        ->  print_message(warning, nothing_to_list(Which))
        ;   maplist(list_predicate(Number, Module), Indicators)
        )
    ;   raise(type_error(predicate_indicator, Which), listing/1)
    ).

named_predicate(Name, Name, _) :-
    atom(Name).
named_predicate(Name/Arity, Name, Arity) :-
    allow(natural, Arity, listing/1).
named_predicate(Name//Written, Name, Arity) :-
    need(natural, Written, listing/1),
    Arity is Written + 2.

messages:message(nothing_to_list(Which)) -->
    ['the program defines no predicate ~q'-[Which]].

list_predicate(Number, Module, Name/Arity) :-
    '$new_term'(Name, Arity, Head),
    home_head(Module, Head, listing/1, Home, Kind),
    (   Kind == (dynamic)
    ->  put_clause(Number, (:- dynamic(Name/Arity)), [module(Module)]),
        '$put'(Number, '\n')
    ;   true
    ),
    forall(source_clause(Home, Body, Ordinal),
           ( clause_names(Ordinal, (Head :- Body), Pairs),
             put_clause(Number, (Head :- Body), [module(Module), variable_names(Pairs)])
           )),
    '$put'(Number, '\n').

%!  portray_clause(@Clause) is det.
%!  portray_clause(+Stream, @Clause) is det.
%!  portray_clause(+Stream, @Clause, +Options) is det.
%
%   Writes Clause so that it reads back: one goal a line, with variables named `A`, `B` and so on, or
%   `_` if they occur once, and a full stop. Options may have variable_names(Pairs) and module(Module).

portray_clause(Clause) :-
    text_output(portray_clause/1, Number),
    put_clause(Number, Clause, [numbervars(true)]).

portray_clause(Stream, Clause) :-
    text_output(Stream, portray_clause/2, Number),
    put_clause(Number, Clause, [numbervars(true)]).

portray_clause(Stream, Clause, Options) :-
    text_output(Stream, portray_clause/3, Number),
    with_output_to(codes(_), write_term([], Options)),
    append(Options, [numbervars(true)], AllOptions),
    put_clause(Number, Clause, AllOptions).

put_clause(Number, Clause, Options) :-
    clause_pieces(Clause, Options, Pieces),
    put_pieces(Pieces, Number).
