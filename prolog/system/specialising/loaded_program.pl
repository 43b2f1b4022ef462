% The program that is loaded, as the specialiser is to see it.

:- module(loaded_program, [specialised_loaded/3, predicate_kind/2, public_name/3]).

:- use_module(hornstrap(specialiser/specialiser)).
:- use_module(hornstrap(system/database/clause_origins)).
:- use_module(hornstrap(system/database/stored_clauses)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/modules)).

%!  specialised_loaded(+Wishes, +Options, -Residuals) is det.
%
%   As specialised/4 of specialiser.pl, for the predicates that are loaded.

specialised_loaded(Wishes, Options, Residuals) :-
    specialised(predicate_kind, Wishes, Options, Residuals).

%!  predicate_kind(+Indicator, -Kind) is det.
%
%   The predicate with this flat name and arity is of a Kind that specialiser/plans.pl describes.

predicate_kind(Flat/Arity, Kind) :-
    '$predicate'(Flat, Arity, Storage, IsSystem, Count),
    (   stored_kind(Storage, IsSystem, Flat, Arity, Count, Found)
    ->  Kind = Found
    ;   Kind = opaque
    ).

stored_kind(primitive, _, Flat, _, _, built_in([])) :-
    \+ sub_atom(Flat, 0, _, _, $).
stored_kind(undefined, _, Flat, Arity, _, Kind) :-
    \+ sub_atom(Flat, 0, _, _, $),
    source_goal(Flat, Module, Name),
    Module \== user,
    inherit_predicate(Module, Name, Arity),
    predicate_kind(Flat/Arity, Kind).
stored_kind(static, true, Flat, Arity, _, Kind) :-
    system_kind(Flat, Arity, Kind).
stored_kind(static, false, Flat, Arity, Count, Kind) :-
    (   is_bridge(Flat, Arity),
        home_name(Flat, Arity, Home),
        public_name(Home, Arity, Name)
    ->  source_goal(Flat, Module, _),
        modes(Home, Arity, Modes),
        Kind = alias(Name, Module, Modes)
    ;   Count > 0,
        \+ declared_property(Flat, Arity, multifile),
        \+ ( kept_under(Flat, Arity, _),
             functor(Head, Flat, Arity),
             predicate_property(Head, tabled)
           ),
        Kind = static
    ).

system_kind(Flat, Arity, Kind) :-
    (   '$export'(Flat, Arity, Module)
    ->  (   is_unfolded(Module, Flat/Arity)
        ->  Kind = library
        ;   modes(Flat, Arity, Modes),
            (   Modes == [],
                is_pure(Module, Flat)
            ->  Kind = pure
            ;   Kind = built_in(Modes)
            )
        )
    ;   Flat == '$qualified'
    ->  Kind = built_in([])
    ;   source_goal(Flat, Module, Name),
        (   '$export'(Name, Arity, Module)
        ->  (   is_unfolded(Module, Name/Arity)
            ->  Kind = library
            ;   public_name(Flat, Arity, Name),
                Kind = alias(Name, user, [])
            )
        ;   memberchk(Module, [lists, apply, pairs]),
            Kind = static
        )
    ).

modes(Flat, Arity, Modes) :-
    (   meta_modes(Flat, Arity, Declared)
    ->  Modes = Declared
    ;   Modes = []
    ).

% These are plain Prolog throughout.
is_unfolded(apply, _).
is_unfolded(pairs, Name/_) :-
    memberchk(Name, [pairs_keys_values, pairs_keys, pairs_values]).
is_unfolded(lists, Indicator) :-
    memberchk(Indicator, [ append/3, member/2, select/3, selectchk/3, last/2, reverse/2, same_length/2, nth0/3, nth1/3,
                           delete/3, sum_list/2, sumlist/2, max_list/2, min_list/2, subset/2, subtract/3,
                           intersection/3
                         ]).

is_pure(Module, Name) :-
    memberchk(Module, [ atoms, atom_concatenation, char_types, integers, number_text, sorting, term_structure,
                        lists, pairs, assoc, ordsets
                      ]),
    \+ memberchk(Name, [setarg, nb_setarg, nb_linkarg]).

%!  public_name(+Flat, +Arity, -Name) is semidet.
%
%   Flat is a predicate of the system that `user` calls by Name.

public_name(Flat, Arity, Name) :-
    source_goal(Flat, Module, Name),
    '$export'(Name, Arity, Module),
    system_name(Module, Name, Flat),
    '$predicate'(Name, Arity, _, true, _).
