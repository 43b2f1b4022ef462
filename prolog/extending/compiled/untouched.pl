% A query that can never meet a hook runs on the kernel as it is.

:- module(untouched, [is_untouched/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/specialising/needs)).
:- use_module(hornstrap(extending/roles)).

%!  is_untouched(+Query) is semidet.
%
%   The only hooks are for certain functors, and neither Query nor anything that it may call has one of those or
%   could make one.

is_untouched(Query) :-
    findall(Role, ( hook(Role, _, _), is_compiled_role(Role) ), Roles),
    maplist(hooked_functor, Roles, Functors),
    acyclic_term(Query),
    needs([Query], Needs),
    \+ ( member(built_in(Name/_), Needs),
         makes_any_term(Name)
       ),
    \+ ( needed_text(Query, Needs, Text),
         names_in(Text, Indicators),
         member(Flat/Arity, Indicators),
         source_goal(Flat, _, Name),
         memberchk(Name/Count, Functors),
         Arity =< Count
       ).

hooked_functor(Role, Name/Arity) :-
    memberchk(Role, [unification(Name/Arity), control(Name/Arity)]),
    Arity > 0,
    \+ is_made_by_library(Name).

needed_text(Query, _, Query).
needed_text(_, Needs, Head-Body) :-
    member(predicate(Flat/Arity), Needs),
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, _).

% In lists, pairs, trees, goals and errors.
is_made_by_library(Name) :-
    (   memberchk(Name, ['.', -, /, =, :, ',', ^, <, >, .., t, v, max, min, heap, error, context])
    ->  true
    ;   sub_atom(Name, _, _, 0, '_error')
    ).

makes_any_term(Name) :-
    (   memberchk(Name, [ =.., functor, term_to_atom, term_string, atom_to_term, sformat, copy_term, frozen, recorded,
                          instance, flag, consult, reconsult, ensure_loaded, load_files, use_module, make, '.',
                          extension_hook, use_extension, call, mapargs, mapsubterms, expand_term
                        ])
    ->  true
    ;   member(Prefix, [read, compound_, nb_, b_, current_, csv_, predicate_]),
        sub_atom(Name, 0, _, _, Prefix)
    ->  true
    ).
