% Unification with the hooks for chosen functors, which may give two terms several unifiers.

:- module(unifiers, [unifiers/4, head_unifiers/4, hook_equations/4]).

:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(definition/unify)).
:- use_module(roles).

%!  unifiers(+Left, +Right, +Store, -Stores) is det.
%
%   Each of Stores makes Left and Right equal, and no two of them are alike.

unifiers(Left, Right, Store, Stores) :-
    (   hook(unification(_), _, _)
    ->  solved([Left-Right], Store, Stores)
    ;   standard_unifiers(Left, Right, Store, Stores)
    ).

%!  head_unifiers(+Goal, +Head, +Store, -Stores) is det.
%
%   As unifiers/4, but a predicate's own name is not taken for a functor with a hook.

head_unifiers(Goal, Head, Store, Stores) :-
    (   hook(unification(_), _, _)
    ->  argument_equations(Goal, Head, Equations),
        solved(Equations, Store, Stores)
    ;   standard_unifiers(Goal, Head, Store, Stores)
    ).

standard_unifiers(Left, Right, Store0, Stores) :-
    unify(Left, Right, Store0, Store),
    (   Store == clash
    ->  Stores = []
    ;   Stores = [Store]
    ).

argument_equations(Left, Right, Equations) :-
    term_parts(Left, Name, Lefts),
    term_parts(Right, Name, Rights),
    pairs_keys_values(Equations, Lefts, Rights).

solved(Equations, Store, Stores) :-
    foldl(solved_in_each, Equations, [Store], Stores).

solved_in_each(Left-Right, Stores0, Stores) :-
    maplist(equation_unifiers(Left, Right), Stores0, Lists),
    append(Lists, Stores).

% A cycle passes through a variable, and cyclic terms are unified in the standard way.
equation_unifiers(Left, Right, Store, Stores) :-
    walk(Left, Store, LeftValue),
    walk(Right, Store, RightValue),
    (   (   LeftValue = var(_)
        ;   RightValue = var(_)
        ;   is_endless(Left, Store)
        ;   is_endless(Right, Store)
        )
    ->  standard_unifiers(Left, Right, Store, Stores)
    ;   ( value_hook(LeftValue, Hook) ; value_hook(RightValue, Hook) )
    ->  hooked_unifiers(Hook, LeftValue, RightValue, Store, Stores)
    ;   argument_equations(LeftValue, RightValue, Equations)
    ->  solved(Equations, Store, Stores)
    ;   Stores = []
    ).

is_endless(var(Id), Store) :-
    \+ is_finite(var(Id), Store).

value_hook(Value, hook(unification(Name/Arity), Extension, Closure)) :-
    term_parts(Value, Name, Arguments),
    length(Arguments, Arity),
    hook(unification(Name/Arity), Extension, Closure).

% The hook gets a copy of the terms. What it does to the copy's variables is then done to theirs.
hooked_unifiers(Hook, Left, Right, Store, Stores) :-
    free_variables(struct(Left-Right), Store, Variables),
    list_term(Variables, const([]), List),
    exported_term(struct(terms(Left, Right, List)), Store, terms(LeftCopy, RightCopy, Copies)),
    (   acyclic_term(LeftCopy-RightCopy)
    ->  findall(Copies-Pairs, hook_equations(Hook, LeftCopy, RightCopy, Pairs), Answers),
        maplist(answer_unifiers(List, Store), Answers, Lists),
        append(Lists, All),
        distinct_stores(All, List, [], Stores)
    ;   standard_unifiers(Left, Right, Store, Stores)
    ).

%!  hook_equations(+Hook, ?Left, ?Right, -Pairs) is nondet.
%
%   Each answer of Hook, which is hook(Role, Extension, Closure), for two terms of the host. Pairs has A-B for each
%   of its equations.

hook_equations(hook(Role, Extension, Closure), Left, Right, Pairs) :-
    try_hook(Role, Extension, call(Closure, Left, Right, Equations)),
    (   is_list(Equations),
        maplist(equation_pair, Equations, Pairs)
    ->  true
    ;   hook_fault(Role, Extension, gave(Equations))
    ).

equation_pair(Equation, Left-Right) :-
    nonvar(Equation),
    Equation = (Left = Right).

answer_unifiers(Variables, Store0, Answer, Stores) :-
    imported_term(Answer, Imported, Store0, Store1),
    walk(Imported, Store1, struct(Values-List)),
    list_items(List, Store1, Items),
    findall(Equation, member(struct(Equation), Items), Equations),
    unify(Variables, Values, Store1, Store),
    (   Store == clash
    ->  Stores = []
    ;   solved(Equations, Store, Stores)
    ).

distinct_stores([], _, _, []).
distinct_stores([Store|Stores], Variables, Seen, Distinct) :-
    snapshot(Variables, Store, Snapshot),
    (   memberchk(Snapshot, Seen)
    ->  Distinct = Others
    ;   Distinct = [Store|Others]
    ),
    distinct_stores(Stores, Variables, [Snapshot|Seen], Others).
