% Specialising a goal of the program. docs/specialising.md is the guide.

:- module(specialising, [specialise/1, specialise/2, specialise/3, use_specialised/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/declarations)).
:- use_module(hornstrap(system/loading/directive_goals)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/specialising/entries)).
:- use_module(hornstrap(system/specialising/installation)).
:- use_module(hornstrap(system/specialising/loaded_program)).
:- use_module(hornstrap(system/specialising/stand_alone)).
:- use_module(hornstrap(translator/modules)).

:- meta_predicate
    specialise(:),
    specialise(:, -),
    specialise(:, -, +),
    use_specialised(:, +, +).

%!  specialise(:Goal) is det.
%
%   From now on the instances of Goal are solved by a program that is specialised to it. As a directive,
%   it takes effect when its file has been loaded. Loading any file again undoes it.
%
%       :- specialise(solve(ancestor(_, _))).

specialise(Goal) :-
    (   setting(extended, true)
    ->  true
    ;   install(Goal)
    ).

declarations:declaration(specialise(Goal), Load, Load) :-
    defer_goal(specialise(Goal), Load).
declarations:declaration(specialise_with(Annotations), Load, Load) :-
    Load = load(Source, Module, _, _),
    note_annotations(Annotations, Module, Source).

%!  specialise(:Goal, -Program) is det.
%!  specialise(:Goal, -Program, +Options) is det.
%
%   Program is the list of the clauses and directives of a program that answers every instance of Goal
%   as the loaded one does. Options are annotations(List), which come before those that the directive
%   specialise_with/1 has declared, and the bounds work(Inferences) and size(Goals).

specialise(Goal, Program) :-
    specialise(Goal, Program, []).

specialise(Goal, Program, Options) :-
    need(list, Options, specialise/3),
    maplist(need_option, Options),
    goal_entry(Goal, Options, Entry),
    stand_alone_program(Entry, [], Sections),
    findall(Term,
            ( member(section(_, Terms), Sections),
              member(Full, Terms),
              (   Full = (Fact :- true)
              ->  Term = Fact
              ;   Term = Full
              )
            ),
            Program).

need_option(Option) :-
    need(nonvar, Option, specialise/3),
    (   Option = annotations(Annotations)
    ->  need(list, Annotations, specialise/3)
    ;   ( Option = work(Bound) ; Option = size(Bound) )
    ->  need(natural, Bound, specialise/3)
    ;   raise(domain_error(specialise_option, Option), specialise/3)
    ).

%!  use_specialised(:Goal, +Outputs, +Call) is det.
%
%   From now on Call solves each instance of Goal in which the variables Outputs are unbound and occur
%   nowhere else. The clauses that clause/2 sees stay as they are. A specialised program ends with this
%   directive if it still needs the whole of Goal's predicate, and may look at its clauses.

use_specialised(Qualified, Outputs, Call) :-
    unqualified(Qualified, user, Module, Plain),
    need(callable, Plain, use_specialised/3),
    need(list, Outputs, use_specialised/3),
    need(callable, Call, use_specialised/3),
    flat_goal(Module, Plain, Goal),
    functor(Goal, Flat, Arity),
    term_variables(Outputs, Variables),
    (   \+ acyclic_term(Goal-Call)
    ->  raise(representation_error(acyclic_term), use_specialised/3)
    ;   Variables \== Outputs
    ->  raise(domain_error(distinct_variables, Outputs), use_specialised/3)
    ;   predicate_kind(Flat/Arity, static),
        \+ predicate_property(Module:Plain, imported_from(_))
    ->  install_guard(Goal, Outputs, Call)
    ;   raise(permission_error(specialise, procedure, Flat/Arity), use_specialised/3)
    ).
