% Unification with the hooks, on the kernel's own terms. unifiers.pl gives its meaning.

:- module(hooked_unification, [hooked_unify/2, hooked_heads/2, hooked_shapes/1, shallow_head/3]).

:- use_module(hornstrap(extending/roles)).
:- use_module(hornstrap(extending/unifiers)).

%!  hooked_unify(?Left, ?Right) is nondet.
%
%   Each unifier of Left and Right. Cyclic terms are unified in the standard way.

hooked_unify(Left, Right) :-
    (   compound(Left),
        compound(Right),
        \+ ( acyclic_term(Left), acyclic_term(Right) )
    ->  Left = Right
    ;   equal(Left, Right)
    ).

%!  hooked_heads(?Goal, ?Head) is nondet.
%
%   The same, but a predicate's own name is not taken for a functor with a hook.

hooked_heads(Goal, Head) :-
    '$arguments'(Goal, Given),
    '$arguments'(Head, Written),
    maplist(hooked_unify, Given, Written).

equal(Left, Right) :-
    (   ( var(Left) ; var(Right) )
    ->  Left = Right
    ;   '$functor'(Left, Name, Arity),
        '$functor'(Right, OtherName, OtherArity),
        (   (   functor_hook(Name, Arity, Hook)
            ;   functor_hook(OtherName, OtherArity, Hook)
            )
        ->  by_hook(Hook, Left, Right)
        ;   Name == OtherName,
            Arity == OtherArity,
            equal_arguments(1, Arity, Left, Right)
        )
    ).

functor_hook(Name, Arity, hook(unification(Name/Arity), Extension, Closure)) :-
    hook(unification(Name/Arity), Extension, Closure).

equal_arguments(Index, Arity, Left, Right) :-
    (   Index > Arity
    ->  true
    ;   '$arg'(Index, Left, LeftArgument),
        '$arg'(Index, Right, RightArgument),
        (   Index =:= Arity
        ->  equal(LeftArgument, RightArgument)
        ;   equal(LeftArgument, RightArgument),
            Next is Index + 1,
            equal_arguments(Next, Arity, Left, Right)
        )
    ).

% The unifiers are found on a copy, so that no goal wakes for one that is then dropped as a repeat.
by_hook(Hook, Left, Right) :-
    term_variables(Left-Right, Variables),
    copy_term_nat(Variables-Left-Right, Values-LeftCopy-RightCopy),
    findall(Values,
            ( hook_equations(Hook, LeftCopy, RightCopy, Pairs),
              maplist(solved_pair, Pairs)
            ),
            All),
    distinct_variants(All, Distinct),
    member(Variables, Distinct).

solved_pair(Left-Right) :-
    hooked_unify(Left, Right).

distinct_variants([], []).
distinct_variants([Term|Terms], [Term|Distinct]) :-
    exclude(=@=(Term), Terms, Others),
    distinct_variants(Others, Distinct).

%!  hooked_shapes(-Shapes) is det.
%
%   Shapes has a most general term for each functor that has a hook.

hooked_shapes(Shapes) :-
    findall(Shape, ( hook(unification(Name/Arity), _, _), functor(Shape, Name, Arity) ), Shapes).

%!  shallow_head(+Head, -Shallow, -Equations) is det.
%
%   For a goal in which no argument has a hook for its principal functor, to unify with Head is to unify with
%   Shallow in the standard way, and then each Left = Right of Equations with the hooks. Shallow has no variable
%   twice, and keeps the principal functors by which the kernel chooses a clause.

shallow_head(Head, Shallow, Equations) :-
    Head =.. [Name|Arguments],
    foldl(shallow_argument, Arguments, Parts, []-Equations, _-[]),
    Shallow =.. [Name|Parts].

shallow_argument(Argument, Part) -->
    (   { '$functor'(Argument, Name, Arity),
          \+ functor_hook(Name, Arity, _)
        }
    ->  { '$arguments'(Argument, Inner) },
        foldl(linear_part, Inner, Parts),
        { Part =.. [Name|Parts] }
    ;   linear_part(Argument, Part)
    ).

linear_part(Term, Part, Seen0-Equations0, Seen-Equations) :-
    (   var(Term),
        \+ ( member(Variable, Seen0), Variable == Term )
    ->  Part = Term,
        Equations0 = Equations
    ;   Equations0 = [Part = Term|Equations]
    ),
    term_variables(Seen0-Term, Seen).
