% Constraint Handling Rules. The declarations and rules of a file are set aside as it is read, and
% compiled to clauses at its end. The compiler is in chr/, and is best read in this order:
%
%     notation.pl      declarations and rules, as data
%     occurrences.pl   for each head of a rule, a plan to find the other heads
%     compiler.pl      the plans, as clauses
%     store.pl         what those clauses call
%
%     :- chr_constraint gcd/1.
%     gcd(0) <=> true.
%     gcd(N) \ gcd(M) <=> N =< M | Rest is M mod N, gcd(Rest).

:- module(chr,
          [ op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, <=>), op(1180, xfx, ==>),
            op(1150, fx, chr_constraint), op(1150, fx, chr_type), op(1150, fx, chr_declaration),
            op(1150, fx, constraints), op(1150, fx, handler), op(1150, fx, rules), op(1130, xfx, --->),
            op(1105, xfy, '|'), op(1100, xfx, \), op(500, yfx, #), op(200, fy, ?),
            find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1, chr_trace/0, chr_notrace/0
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(chr/compiler).
:- use_module(chr/notation).
:- use_module(chr/store).
:- use_module(chr/types).

:- dynamic(has_rules/1).                        % a source in which `<=>` and `==>` make rules
:- dynamic(set_aside/3).                        % Source, Place, an item of notation.pl

%!  find_chr_constraint(?Constraint) is nondet.
%!  current_chr_constraint(?Constraint) is nondet.
%
%   Constraint unifies with a constraint in the store. It may name a module. Constraints come in the
%   order of their declarations, and of each the newest comes first.

find_chr_constraint(Qualified) :-
    (   subsumes_term(_:_, Qualified)
    ->  Qualified = Module:Constraint
    ;   Constraint = Qualified
    ),
    stored_constraint(Module, Constraint).

current_chr_constraint(Constraint) :-
    find_chr_constraint(Constraint).

%!  chr_show_store(+Module) is det.
%
%   Prints the constraints of Module that are in the store, one a line.

chr_show_store(Module) :-
    need(atom, Module, chr_show_store/1),
    stored_constraints(Module, Constraints),
    maplist(show_constraint, Constraints).

show_constraint(Constraint) :-
    print(Constraint),
    nl.

%!  chr_trace is det.
%!  chr_notrace is det.
%
%   Begin and cease to report each rule that fires, on standard error. Rules that were compiled
%   without the option `debug` are not reported.

chr_trace :-
    set_setting(chr_trace, true).

chr_notrace :-
    set_setting(chr_trace, false).

% Reading a file.

imports:on_import(chr, _) :-
    current_source(Source),
    note_rules(Source).

note_rules(Source) :-
    (   has_rules(Source)
    ->  true
    ;   assertz(has_rules(Source))
    ).

source_files:unloading(Source) :-
    retractall(has_rules(Source)),
    retractall(set_aside(Source, _, _)).

expanders:term_rule(chr, Term, Module, Terms) :-
    current_source(Source),
    (   ends_program(Term, Source)
    ->  findall(Place-Item, retract(set_aside(Source, Place, Item)), Items),
        compiled(Items, Module, Clauses),
        append(Clauses, [Term], Terms)
    ;   (   Term = (:- _)
        ->  true
        ;   has_rules(Source)
        ),
        written_items(Term, Items),
        note_rules(Source),
        current_reading(File, _),
        current_point(_, Line),
        forall(member(Item, Items), assertz(set_aside(Source, at(File, Line, 1), Item))),
        Terms = []
    ).

% Once the bar is an operator, the reader no longer turns it into a semicolon.
expanders:goal_rule(chr, '|'(Either, Or), _, (Either ; Or)).

% A query in a file needs the rules that stand before it.
ends_program(end_of_file, Source) :-
    once(set_aside(Source, _, _)).
ends_program((?- _), Source) :-
    once(set_aside(Source, _, rule(_, _, _, _))).

compiled(PlacedItems, Module, Clauses) :-
    pairs_values(PlacedItems, All),
    include(is_sound(All), PlacedItems, Sound),
    pairs_values(Sound, Items),
    program_clauses(Items, Module, Clauses).

% A faulty rule is left out. A faulty declaration is kept, so that one slip is one message.
is_sound(Items, Place-Item) :-
    (   fault(Item, Items, Fault)
    ->  report(error, Place, chr(Fault)),
        Item \= rule(_, _, _, _)
    ;   true
    ).

fault(rule(_, Heads, _, _), Items, undeclared(Name/Arity)) :-
    member(head(Constraint, _, _), Heads),
    functor(Constraint, Name, Arity),
    \+ memberchk(constraint(Name/Arity, _), Items).
fault(constraint(Indicator, Arguments), Items, Fault) :-
    (   member(constraint(Indicator, Others), Items),
        Others \=@= Arguments
    ->  Fault = declared_twice(Indicator)
    ;   member(_-Type, Arguments),
        \+ is_known_type(Type, Items)
    ->  Fault = unknown_type(Type)
    ).

messages:message(chr(undeclared(Indicator))) -->
    ['this rule is left out, as ', indicator(Indicator), ' is not a declared constraint', nl],
    ['declare it with chr_constraint in this file, and put any ?- query after the last rule'].
messages:message(chr(declared_twice(Indicator))) -->
    ['the constraint ', indicator(Indicator), ' has two different declarations'].
messages:message(chr(unknown_type(Type))) -->
    ['no chr_type declaration defines ', term(Type)].
