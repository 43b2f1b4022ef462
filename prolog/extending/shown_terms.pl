% Terms as events show them: ground, with '$VAR'(Id) for a variable, and for the place where a cyclic
% term meets itself again. What is left of a huge term is '...'.

:- module(shown_terms, [is_shown/1, shown_goals/3, shown_goal/3, shown/3]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(object/store)).
:- use_module(program_goals).

%!  is_shown(+Item) is semidet.
%
%   Item is one that users see in a resolvent.

is_shown(Item) :-
    Item \= exit(_, _),
    \+ is_hidden(Item).

%!  shown_goals(+Items, +Store, -Goals) is det.
%
%   Goals are those items, as shown_goal/3 has them.

shown_goals([], _, []).
shown_goals([Item|Items], Store, Goals) :-
    (   is_shown(Item)
    ->  shown_item(Item, Store, Goal),
        Goals = [Goal|Others]
    ;   Goals = Others
    ),
    shown_goals(Items, Store, Others).

shown_item(goal(Term, _, _), Store, Goal) :-
    shown_goal(Term, Store, Goal).
shown_item(soft_commit(_), _, *->).
shown_item(refute, _, fail).

%!  shown_goal(+Term, +Store, -Goal) is det.
%
%   As shown/3, with the names of the predicates as they are written.

shown_goal(Term, Store, Goal) :-
    shown(Term, Store, Flat),
    source_body(Flat, Goal).

source_body(Flat, Goal) :-
    (   \+ callable(Flat)
    ->  Goal = Flat
    ;   Flat =.. [Name|Parts0],
        memberchk(Name, [',', ;, ->, *->, \+])
    ->  maplist(source_body, Parts0, Parts),
        Goal =.. [Name|Parts]
    ;   source_goal(Flat, Module, Plain),
        Module \== user
    ->  Goal = Module:Plain
    ;   Goal = Flat
    ).

%!  shown(+Term, +Store, -Shown) is det.
%
%   Shown is the object term Term as an event has it.

shown(Term, Store, Shown) :-
    most_subterms_shown(Most),
    (   shown_term(Term, Store, none, Whole, Most, Left),
        Left > 0
    ->  Shown = Whole
    ;   empty_assoc(Path),
        shown_term(Term, Store, Path, Shown, Most, _)
    ).

% Every event copies its goal, so a long list would make each step cost its length.
most_subterms_shown(2000).

% Path holds the bound variables on the way down, or is `none` while the term is taken to be small and so finite.
% The count is of the subterms that may still be shown.
shown_term(const(Constant), _, _, Constant, Count, Count).
shown_term(var(Id), Store, Path0, Shown, Count0, Count) :-
    binding(Id, Store, Bound),
    (   ( Bound == none ; Path0 \== none, get_assoc(Id, Path0, _) )
    ->  Shown = '$VAR'(Id),
        Count = Count0
    ;   Path0 \== none,
        Bound = struct(_)
    ->  put_assoc(Id, Path0, seen, Path),
        shown_term(Bound, Store, Path, Shown, Count0, Count)
    ;   shown_term(Bound, Store, Path0, Shown, Count0, Count)
    ).
shown_term(struct(Compound), Store, Path, Shown, Count0, Count) :-
    '$functor'(Compound, Name, Arity),
    (   ( Compound = '$program'(Closure) ; Compound = '$unwrapped'(Closure) )
    ->  shown_term(Closure, Store, Path, Shown, Count0, Count)
    ;   Count0 =< 0
    ->  Shown = '...',
        Count = Count0
    ;   '$new_term'(Name, Arity, Shown),
        Count1 is Count0 - Arity,
        shown_arguments(1, Compound, Store, Path, Shown, Count1, Count)
    ).

shown_arguments(Index, Compound, Store, Path, Shown, Count0, Count) :-
    (   '$arg'(Index, Compound, Argument)
    ->  '$arg'(Index, Shown, Own),
        shown_term(Argument, Store, Path, Own, Count0, Count1),
        Next is Index + 1,
        shown_arguments(Next, Compound, Store, Path, Shown, Count1, Count)
    ;   Count = Count0
    ).
