% Unification: from a store to a store in which two terms are equal, or to `clash`.
%
% A term is ground data: var(Id), const(Constant), or struct(Compound) with terms as its arguments. So
% f(X, 1) is struct(f(var(0), const(1))). A store maps an Id to a term, and binding gives a new store.
% This is the one unifier: the tuned interpreter uses it too.

:- module(unify, [unify/4, bind/4]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).

%!  unify(+Left, +Right, +Store0, -Outcome) is det.
%
%   Outcome is Store0 with the most general bindings that make Left and Right equal, or `clash` if
%   there are none. It ends on cyclic terms.

unify(Left, Right, Store0, Outcome) :-
    no_visits(Visits),
    unify_pair(Left, Right, [], Visits, Store0, Outcome).

% Pairs are the equations that are still to be solved.
unify_pair(Left, Right, Pairs, Visits, Store, Outcome) :-
    walk(Left, Store, LeftValue),
    walk(Right, Store, RightValue),
    (   LeftValue = var(Id)
    ->  unify_variable(Id, RightValue, Pairs, Visits, Store, Outcome)
    ;   RightValue = var(Id)
    ->  unify_variable(Id, LeftValue, Pairs, Visits, Store, Outcome)
    ;   LeftValue = const(Constant),
        RightValue = const(Other),
        Constant == Other
    ->  unify_pairs(Pairs, Visits, Store, Outcome)
    ;   LeftValue = struct(LeftCompound),
        RightValue = struct(RightCompound),
        term_shape(LeftCompound, Name, Arity),
        term_shape(RightCompound, Name, Arity)
    ->  (   first_visit(Left, Right, Visits, Later)
        ->  argument_pairs(Arity, LeftCompound, RightCompound, Pairs, More),
            unify_pairs(More, Later, Store, Outcome)
        ;   unify_pairs(Pairs, Visits, Store, Outcome)
        )
    ;   Outcome = clash
    ).

unify_pairs([], _, Store, Store).
unify_pairs([Left-Right|Pairs], Visits, Store, Outcome) :-
    (   Store == clash
    ->  Outcome = clash
    ;   unify_pair(Left, Right, Pairs, Visits, Store, Outcome)
    ).

unify_variable(Id, Value, Pairs, Visits, Store0, Outcome) :-
    (   Value = var(Other)
    ->  (   Id =:= Other
        ->  Store = Store0
        ;   gives_way(Id, Other, Store0)
        ->  bind(Id, Value, Store0, Store)
        ;   bind(Other, var(Id), Store0, Store)
        )
    ;   bind(Id, Value, Store0, Store)
    ),
    unify_pairs(Pairs, Visits, Store, Outcome).

% A plain variable is bound before one with attributes, and then the younger before the older.
gives_way(Id, Other, Store) :-
    attributes(Id, Store, Mine),
    attributes(Other, Store, Theirs),
    (   Mine == none,
        Theirs \== none
    ->  true
    ;   Mine \== none,
        Theirs == none
    ->  fail
    ;   Id > Other
    ).

%!  bind(+Id, +Term, +Store0, -Outcome) is det.
%
%   Binds a free variable. Outcome is `clash` if the occurs check is on and finds the variable in
%   Term. Binding a variable that has attributes wakes them.

bind(Id, Term, Store0, Outcome) :-
    (   occurs_check(Store0, true),
        occurs(Id, Term, Store0)
    ->  Outcome = clash
    ;   attributes(Id, Store0, Attributes),
        assign(Id, Term, Store0, Store),
        (   Attributes == none
        ->  Outcome = Store
        ;   walk(Attributes, Store, const([]))
        ->  Outcome = Store
        ;   note_woken(struct(bound(Attributes, Term)), Store, Outcome)
        )
    ).

occurs(Id, Term, Store) :-
    Term = struct(_),
    free_variables(Term, Store, Variables),
    memberchk(var(Id), Variables).
