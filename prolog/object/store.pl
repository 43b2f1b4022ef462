% Object terms, and the store that gives their variables values.
%
% A term of the program that an interpreter runs is ground data:
%
%     var(Id)            a variable; a lower Id is an older one
%     const(Constant)    an atom or a number
%     struct(Compound)   a compound term with the same name and arity, whose arguments are terms
%
% So f(X, 1) is struct(f(var(0), const(1))). A store is persistent: binding a variable gives a new
% store and leaves the old one whole, so to backtrack is only to go on with an old store.
%
% It is store(Next, Bindings, Notes). Next is the first unused Id, and Bindings is a trie from each Id
% to its term. Notes is notes(OccursCheck, Attributes, Woken, Context).

:- module(store,
          [ empty_store/2, cleared_store/2, new_variable/3, new_variables/4, variable_count/2,
            walk/3, binding/3, assign/4, binding_rules/3,
            attributes/3, set_attributes/4, note_woken/3, take_woken/3, woken/2,
            occurs_check/2, set_occurs_check/3, swapped_occurs_check/4, restored/3, context/2, set_context/3
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(trie).

%!  empty_store(+OccursCheck, -Store) is det.
%
%   Store has no variables. OccursCheck is `true` or `false`.

empty_store(OccursCheck, Store) :-
    cleared_store(store(0, none, notes(OccursCheck, none, [], const([]))), Store).

%!  cleared_store(+Store0, -Store) is det.
%
%   Store is Store0 with no bindings and no attributes.

cleared_store(store(Next, _, notes(Check, _, Woken, Context)), Store) :-
    empty_trie(Empty),
    Store = store(Next, Empty, notes(Check, Empty, Woken, Context)).

%!  new_variable(-Variable, +Store0, -Store) is det.
%
%   Variable is free, and younger than any other.

new_variable(Variable, store(Id, Bindings, Notes), Store) :-
    Variable = var(Id),
    Next is Id + 1,
    Store = store(Next, Bindings, Notes).

%!  new_variables(+Count, -First, +Store0, -Store) is det.
%
%   Count free variables have the Ids from First on.

new_variables(Count, First, store(First, Bindings, Notes), store(Next, Bindings, Notes)) :-
    Next is First + Count.

%!  variable_count(+Store, -Count) is det.
%
%   Count variables have been made.

variable_count(store(Next, _, _), Next).

%!  walk(+Term, +Store, -Value) is det.
%
%   Value is Term with its outermost bindings followed: a free variable or a non-variable.

walk(Term, Store, Value) :-
    (   Term = var(_)
    ->  walk_variable(Term, Store, Value)
    ;   Value = Term
    ).

% This is apart so that walk/3 is short enough to be inlined.
walk_variable(Variable, Store, Value) :-
    Variable = var(Id),
    binding(Id, Store, Bound),
    (   Bound == none
    ->  Value = Variable
    ;   walk(Bound, Store, Value)
    ).

%!  binding(+Id, +Store, -Bound) is det.
%
%   The variable is bound to the term Bound, or Bound is `none`.

binding(Id, store(_, Bindings, _), Bound) :-
    trie_get(Id, Bindings, Bound).

%!  assign(+Id, +Term, +Store0, -Store) is det.
%
%   Store is Store0 with the variable bound to Term. Nothing is checked or woken.

assign(Id, Term, store(Next, Bindings0, Notes), Store) :-
    trie_put(Id, Bindings0, Term, Bindings),
    Store = store(Next, Bindings, Notes).

%!  binding_rules(+Store, -Check, -Attributes) is det.
%
%   Binding is only assignment if Check is `false` and Attributes is `none`: there is no occurs check, and no
%   variable has attributes.

binding_rules(store(_, _, notes(Check, Attributes, _, _)), Check, Attributes).

%!  attributes(+Id, +Store, -Attributes) is det.
%
%   The variable has the term Attributes, or Attributes is `none`.

attributes(Id, store(_, _, notes(_, Table, _, _)), Attributes) :-
    trie_get(Id, Table, Attributes).

%!  set_attributes(+Id, +Attributes, +Store0, -Store) is det.
%
%   Gives the variable the term Attributes.

set_attributes(Id, Attributes, Store0, Store) :-
    notes(Store0, notes(Check, Table0, Woken, Context), Store, notes(Check, Table, Woken, Context)),
    trie_put(Id, Table0, Attributes, Table).

%!  note_woken(+Event, +Store0, -Store) is det.
%
%   Records the term Event, which the machine gives to '$wake'/1 before it goes on.

note_woken(Event, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, Context), Store, notes(Check, Table, [Event|Woken], Context)).

%!  woken(+Store, -Events) is det.
%
%   Events have been recorded and not yet taken. The latest is first.

woken(store(_, _, notes(_, _, Events, _)), Events).

%!  take_woken(-Events, +Store0, -Store) is det.
%
%   Events are the recorded events, in order, and Store has none.

take_woken(Events, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, Context), Store, notes(Check, Table, [], Context)),
    reverse(Woken, Events).

%!  occurs_check(+Store, -Check) is det.
%
%   Check is `true` if unification refuses to make a cyclic term.

occurs_check(store(_, _, notes(Check, _, _, _)), Check).

%!  set_occurs_check(+Check, +Store0, -Store) is det.
%
%   Turns the occurs check on or off.

set_occurs_check(Check, Store0, Store) :-
    notes(Store0, notes(_, Table, Woken, Context), Store, notes(Check, Table, Woken, Context)).

%!  swapped_occurs_check(+Wanted, -Old, +Store0, -Store) is det.
%
%   As '$occurs_check'/2: Store has the check if the term Wanted is `true`, and Old says whether Store0 has.

swapped_occurs_check(Wanted, Old, Store0, Store) :-
    occurs_check(Store0, Old),
    (   walk(Wanted, Store0, const(true))
    ->  set_occurs_check(true, Store0, Store)
    ;   set_occurs_check(false, Store0, Store)
    ).

%!  restored(+Saved, +Present, -Store) is det.
%
%   Store is the older store Saved, with the one thing of Present that backtracking does not undo: whether
%   there is an occurs check.

restored(Saved, Present, Store) :-
    occurs_check(Present, Check),
    (   occurs_check(Saved, Check)
    ->  Store = Saved
    ;   set_occurs_check(Check, Saved, Store)
    ).

%!  context(+Store, -Context) is det.
%
%   Context is the term of '$context'/1.

context(store(_, _, notes(_, _, _, Context)), Context).

%!  set_context(+Context, +Store0, -Store) is det.
%
%   Sets the term of '$context'/1.

set_context(Context, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, _), Store, notes(Check, Table, Woken, Context)).

notes(store(Next, Bindings, Notes0), Notes0, store(Next, Bindings, Notes), Notes).
