% A whole program for one specialised goal: its residual predicates, and all of the loaded program
% that they still need.
%
% The program is a list of sections. A section is section(About, Terms), with clauses and directives
% as a file would have them. About is `declarations`, `entry`, residual(Head, Goal, Reason), `kept`,
% unchanged(Why) or `state`.

:- module(stand_alone, [stand_alone_program/3]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(syntax/operators)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/loading/expanders)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(translator/modules)).
:- use_module(entries).
:- use_module(loaded_program).
:- use_module(needs).

%!  stand_alone_program(+Entry, +Others, -Sections) is det.
%
%   Sections are a program for the Entry of entries.pl, which was made with the option others(Others).

stand_alone_program(Entry, Others, Sections) :-
    entry_sections(Entry, Others, Own, Guard, Needs),
    findall(Indicator, member(predicate(Indicator), Needs), Kept0),
    exclude(is_expander, Kept0, Kept1),
    include(is_expander, Kept0, Expanders),
    append(Kept1, Expanders, Kept),
    findall(section(kept, Terms),
            ( member(Indicator, Kept),
              findall(Term, kept_term(Indicator, Guard, Term), Terms)
            ),
            KeptSections),
    findall((:- Directive), state_directive(Guard, Needs, Directive), State),
    append([Own, KeptSections, [section(state, State)]], Later),
    findall((:- Directive), declaration(Kept, Later, Directive), Declarations),
    exclude(is_empty, [section(declarations, Declarations)|Later], Sections).

is_empty(section(About, [])) :-
    About \= unchanged(_).

% These must not see the clauses before them, which they have expanded once already.
is_expander(Flat/2) :-
    source_goal(Flat, _, Name),
    memberchk(Name, [term_expansion, goal_expansion]).

% Guard says how calls of the goal reach the residual predicates, if the goal's own predicate is kept.
entry_sections(unchanged(Goal, Why), Others, [section(unchanged(Why), [])], none, Needs) :-
    needs([Goal|Others], Needs).
entry_sections(entry(Goal, Outputs, Call, Residuals, Needs0), Others, Sections, Guard, Needs) :-
    functor(Goal, Flat, Arity),
    (   predicate_property(Goal, built_in),
        ( Outputs \== [] ; memberchk(anything, Needs0) ; memberchk(built_in(Flat/Arity), Needs0) )
    ->  entry_sections(unchanged(Goal, borrowed), Others, Sections, Guard, Needs)
    ;   Outputs == [],
        \+ memberchk(predicate(Flat/Arity), Needs0)
    ->  Needs = Needs0,
        Guard = none,
        with_entry(Goal, Call, Residuals, Sections)
    ;   is_bridge(Flat, Arity)
    ->  entry_sections(unchanged(Goal, borrowed), Others, Sections, Guard, Needs)
    ;   needs([Goal], Needs1),
        append(Needs0, Needs1, Both),
        sort(Both, Needs),
        (   member(built_in(Reader/_), Needs),
            memberchk(Reader, [clause, listing, predicate_property])
        ->  Guard = hidden(Goal, Outputs, Call)
        ;   Guard = clause(Goal, Outputs, Call)
        ),
        maplist(residual_section, Residuals, Sections)
    ).

% The first residual predicate takes the goal's name if it can do so without losing its index.
with_entry(Goal, Call, Residuals, Sections) :-
    functor(Call, Name, _),
    Residuals = [residual(_, Clauses0, _, _)|Later],
    (   is_most_general(Goal),
        source_goal(Goal, user, _)
    ->  functor(Goal, Flat, _),
        maplist(renamed_residual(Name, Flat), Residuals, Renamed),
        maplist(residual_section, Renamed, Sections)
    ;   \+ calls(Residuals, Name),
        (   Clauses0 = [_]
        ;   Goal =.. [_|Arguments],
            \+ ( member(Argument, Arguments), compound(Argument) )
        )
    ->  maplist(with_head(Call-Goal), Clauses0, Clauses),
        maplist(written_clause, Clauses, Terms),
        maplist(residual_section, Later, Others),
        Sections = [section(entry, Terms)|Others]
    ;   written_clause((Goal :- Call), Term),
        maplist(residual_section, Residuals, Others),
        Sections = [section(entry, [Term])|Others]
    ).

calls(Residuals, Name) :-
    member(residual(_, Clauses, _, _), Residuals),
    member((_ :- Body), Clauses),
    names_in(Body, Indicators),
    memberchk(Name/_, Indicators).

with_head(Call-Goal, (Old :- Body), (New :- Body)) :-
    copy_term(Call-Goal, Old-New).

renamed_residual(Old, New, residual(Head0, Clauses0, Goal, Reason), residual(Head, Clauses, Goal, Reason)) :-
    renamed_throughout(Old, New, Head0-Clauses0, Head-Clauses).

renamed_throughout(Old, New, Term0, Term) :-
    (   callable(Term0)
    ->  Term0 =.. [Name0|Arguments0],
        (   Name0 == Old
        ->  Name = New
        ;   Name = Name0
        ),
        maplist(renamed_throughout(Old, New), Arguments0, Arguments),
        Term =.. [Name|Arguments]
    ;   Term = Term0
    ).

residual_section(residual(Head, Clauses, Goal, Reason), section(residual(Head, Written, Reason), Terms)) :-
    written_goal(Goal, Written),
    maplist(written_clause, Clauses, Terms).

written_clause((Head0 :- Body0), (Head :- Body)) :-
    written_goal(Head0, Head),
    written_goal(Body0, Body).

% Written is how `user` says the flat Goal.
written_goal(Goal, Written) :-
    (   \+ callable(Goal)
    ->  Written = Goal
    ;   control_construct(Goal, Parts0, Written, Parts)
    ->  maplist(written_goal, Parts0, Parts)
    ;   functor(Goal, Flat, Arity),
        source_goal(Flat, Module, Name),
        (   predicate_kind(Flat/Arity, built_in([Mode|Modes]))
        ->  Goal =.. [_|Arguments0],
            maplist(written_argument, [Mode|Modes], Arguments0, Arguments),
            Written =.. [Flat|Arguments]
        ;   ( public_name(Flat, Arity, Name) ; Module \== user, comes_from_system(Name, Arity, Flat) )
        ->  renamed(Goal, Name, Written)
        ;   '$export'(Name, Arity, Module)
        ->  renamed(Goal, Name, Plain),
            Written = Module:Plain
        ;   written_body(user, Goal, Written)
        )
    ).

comes_from_system(Name, Arity, Flat) :-
    shipped_extension(_, _),
    home_name(Name, Arity, Flat),
    '$predicate'(Flat, Arity, _, true, _).

written_argument(Mode, Argument, Written) :-
    (   Mode == 0,
        callable(Argument),
        \+ control_construct(Argument, _, _, _)
    ->  written_goal(Argument, Written)
    ;   Written = Argument
    ).

kept_term(Flat/Arity, _, Term) :-
    is_bridge(Flat, Arity),
    home_name(Flat, Arity, Home),
    source_goal(Flat, Module, Name),
    \+ source_goal(Home, _, Name),
    functor(Bridge, Flat, Arity),
    '$clause'(Bridge, Body0, _),
    renamed(Bridge, Name, Head),
    written_body(Module, Body0, Body),
    in_module(Module, (Head :- Body), Term).
kept_term(Flat/Arity, Guard, Term) :-
    \+ is_bridge(Flat, Arity),
    \+ kept_under(_, Arity, Flat),
    functor(Home, Flat, Arity),
    source_goal(Home, Module, Head),
    (   predicate_directive(Flat, Module, Head, Directive),
        Term = (:- Directive)
    ;   Guard = clause(Goal, Outputs, Call),
        functor(Goal, Flat, Arity),
        guard_clause(Goal, Outputs, Call, Clause),
        written_clause(Clause, Term)
    ;   source_clause(Home, Body, _),
        in_module(Module, (Head :- Body), Term)
    ).

in_module(Module, Term, Qualified) :-
    (   Module == user
    ->  Qualified = Term
    ;   Qualified = Module:Term
    ).

predicate_directive(Flat, Module, Head, Directive) :-
    functor(Head, Name, Arity),
    (   '$predicate'(Flat, Arity, dynamic, _, _),
        Plain = dynamic(Name/Arity)
    ;   declared_property(Flat, Arity, Property),
        Plain =.. [Property, Name/Arity]
    ;   predicate_property(Module:Head, tabled_as(Item)),
        Plain = table(Item)
    ),
    in_module(Module, Plain, Directive).

declaration(_, _, use_module(library(Library))) :-
    setof(Feature, Module^is_on(Feature, Module), Features),
    member(Library, Features),
    '$module'(Library, Path, _),
    sub_atom(Path, 0, _, _, 'library/').
declaration(_, _, op(Priority, Type, Name)) :-
    (   visible_operator(user, Priority, Type, Name),
        is_declared(Name, user),
        \+ ( ( is_on(Library, user), '$module'(Library, _, Exports) ; shipped_extension(_, Exports) ),
             member(op(Priority, Type, Names), Exports),
             ( Names == Name ; is_list(Names), memberchk(Name, Names) )
           )
    ;   visible_operator(file(''), _, Type, Name),
        type_class(Type, Class),
        \+ operator(Name, user, Class, _, _),
        Priority = 0
    ).
declaration(_, Sections, set_prolog_flag(double_quotes, string)) :-
    has_string(Sections).
declaration(Kept, _, Directive) :-
    member(Flat/Arity, Kept),
    source_goal(Flat, Module, Name),
    own_meta_modes(Flat, Arity, Modes),
    Declaration =.. [Name|Modes],
    in_module(Module, meta_predicate(Declaration), Directive).
declaration(Kept, _, Directive) :-
    member(Flat/Arity, Kept),
    bridge_module(Flat, Arity, _),
    home_name(Flat, Arity, Home),
    source_goal(Flat, Module, Name),
    source_goal(Home, Owner, Name),
    (   '$predicate'(Home, Arity, _, true, _)
    ->  '$module'(Owner, Path, _),
        file_name_extension(File, pl, Path),
        in_module(Module, use_module(hornstrap(File), [Name/Arity]), Directive)
    ;   in_module(Module, Owner:Name/Arity, Import),
        Directive = import(Import)
    ).

state_directive(hidden(Goal, Outputs, Call), _, use_specialised(Written, Outputs, Call)) :-
    written_goal(Goal, Written).
state_directive(_, _, set_prolog_flag(Flag, Value)) :-
    member(Flag-Usual, [unknown-error, occurs_check-false, iso-false]),
    current_prolog_flag(Flag, Value),
    Value \== Usual.
state_directive(_, Needs, nb_setval(Name, Value)) :-
    uses_any(Needs, [nb_getval, b_getval, nb_current]),
    nb_current(Name, Value).
state_directive(_, Needs, set_flag(Key, Value)) :-
    uses_any(Needs, [flag, get_flag, gensym]),
    current_flag(Key),
    get_flag(Key, Value).
state_directive(_, Needs, recordz(Key, Term)) :-
    uses_any(Needs, [recorded, current_key]),
    recorded(Key, Term).

uses_any(Needs, Names) :-
    (   memberchk(anything, Needs)
    ->  true
    ;   member(Name, Names),
        memberchk(built_in(Name/_), Needs)
    ->  true
    ).

has_string(Term) :-
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        member(Argument, Arguments),
        has_string(Argument),
        !
    ;   is_string(Term)
    ).
