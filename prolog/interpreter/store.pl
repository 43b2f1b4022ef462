% Object terms, and the store that gives their variables values.
%
% A term of the program that the interpreter runs is ground data:
%
%     var(Id)            a variable; a lower Id is an older one
%     const(Constant)    an atom or a number
%     struct(Compound)   a compound term with the same name and arity, whose arguments are terms
%
% So f(X, 1) is struct(f(var(0), const(1))). A store is persistent: binding a variable gives a new
% store and leaves the old one whole, so to backtrack is only to go on with an old store.
%
% It is store(Next, Focus, Page, Pages, Notes). Next is the first unused Id. Bindings lie in pages
% of sixteen. Page, which has the number Focus, is the one changed last, and the trie Pages holds
% the others. Notes is notes(OccursCheck, Attributes, Woken, Context).

:- module(store,
          [ empty_store/2, cleared_store/2, new_variable/3, new_variables/4, variable_count/2,
            walk/3, binding/3, assign/4, is_plain/1,
            attributes/3, set_attributes/4, note_woken/3, take_woken/3, woken/2,
            occurs_check/2, set_occurs_check/3, context/2, set_context/3
          ]).

:- use_module(hornstrap(system/host)).
:- use_module(library(lists)).
:- use_module(trie).

%!  empty_store(+OccursCheck, -Store) is det.
%
%   Store has no variables. OccursCheck is `true` or `false`.

empty_store(OccursCheck, Store) :-
    cleared_store(store(0, 0, none, none, notes(OccursCheck, none, [], const([]))), Store).

%!  cleared_store(+Store0, -Store) is det.
%
%   Store is Store0 with no bindings and no attributes.

cleared_store(store(Next, _, _, _, notes(Check, _, Woken, Context)), Store) :-
    empty_node(Page),
    empty_trie(Pages),
    Store = store(Next, 0, Page, Pages, notes(Check, none, Woken, Context)).

%!  new_variable(-Variable, +Store0, -Store) is det.
%
%   Variable is free, and younger than any other.

new_variable(Variable, store(Id, Focus, Page, Pages, Notes), Store) :-
    Variable = var(Id),
    Next is Id + 1,
    Store = store(Next, Focus, Page, Pages, Notes).

%!  new_variables(+Count, -First, +Store0, -Store) is det.
%
%   Count free variables have the Ids from First on.

new_variables(Count, First, store(First, Focus, Page, Pages, Notes), store(Next, Focus, Page, Pages, Notes)) :-
    Next is First + Count.

%!  variable_count(+Store, -Count) is det.
%
%   Count variables have been made.

variable_count(store(Next, _, _, _, _), Next).

%!  walk(+Term, +Store, -Value) is det.
%
%   Value is Term with its outermost bindings followed: a free variable or a non-variable.

walk(Term, Store, Value) :-
    (   Term = var(Id)
    ->  binding(Id, Store, Bound),
        (   Bound == none
        ->  Value = Term
        ;   walk(Bound, Store, Value)
        )
    ;   Value = Term
    ).

%!  binding(+Id, +Store, -Bound) is det.
%
%   The variable is bound to the term Bound, or Bound is `none`.

binding(Id, store(_, Focus, Page, Pages, _), Bound) :-
    Number is Id >> 4,
    Index is Id /\ 15 + 1,
    (   Number =:= Focus
    ->  term_arg(Index, Page, Bound)
    ;   trie_get(Number, Pages, Other),
        (   Other == none
        ->  Bound = none
        ;   term_arg(Index, Other, Bound)
        )
    ).

%!  assign(+Id, +Term, +Store0, -Store) is det.
%
%   Store is Store0 with the variable bound to Term. Nothing is checked or woken.

assign(Id, Term, store(Next, Focus, Page0, Pages0, Notes), Store) :-
    Number is Id >> 4,
    Index is Id /\ 15 + 1,
    (   Number =:= Focus
    ->  replaced_arg(Index, Page0, Term, Page),
        Store = store(Next, Focus, Page, Pages0, Notes)
    ;   trie_put(Focus, Pages0, Page0, Pages),
        trie_get(Number, Pages, Found),
        (   Found == none
        ->  empty_node(Other)
        ;   Other = Found
        ),
        replaced_arg(Index, Other, Term, Page),
        Store = store(Next, Number, Page, Pages, Notes)
    ).

%!  is_plain(+Store) is semidet.
%
%   Binding is only assignment: there is no occurs check, and no variable has attributes.

is_plain(store(_, _, _, _, notes(Check, Attributes, _, _))) :-
    Check == false,
    Attributes == none.

%!  attributes(+Id, +Store, -Attributes) is det.
%
%   The variable has the term Attributes, or Attributes is `none`.

attributes(Id, store(_, _, _, _, notes(_, Table, _, _)), Attributes) :-
    (   Table == none
    ->  Attributes = none
    ;   trie_get(Id, Table, Attributes)
    ).

%!  set_attributes(+Id, +Attributes, +Store0, -Store) is det.
%
%   Gives the variable the term Attributes.

set_attributes(Id, Attributes, Store0, Store) :-
    notes(Store0, notes(Check, Table0, Woken, Context), Store, notes(Check, Table, Woken, Context)),
    (   Table0 == none
    ->  empty_trie(Table1)
    ;   Table1 = Table0
    ),
    trie_put(Id, Table1, Attributes, Table).

%!  note_woken(+Event, +Store0, -Store) is det.
%
%   Records the term Event, which the machine gives to '$wake'/1 before it goes on.

note_woken(Event, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, Context), Store, notes(Check, Table, [Event|Woken], Context)).

%!  woken(+Store, -Events) is det.
%
%   Events have been recorded and not yet taken. The latest is first.

woken(store(_, _, _, _, notes(_, _, Events, _)), Events).

%!  take_woken(-Events, +Store0, -Store) is det.
%
%   Events are the recorded events, in order, and Store has none.

take_woken(Events, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, Context), Store, notes(Check, Table, [], Context)),
    reverse(Woken, Events).

%!  occurs_check(+Store, -Check) is det.
%
%   Check is `true` if unification refuses to make a cyclic term.

occurs_check(store(_, _, _, _, notes(Check, _, _, _)), Check).

%!  set_occurs_check(+Check, +Store0, -Store) is det.
%
%   Turns the occurs check on or off.

set_occurs_check(Check, Store0, Store) :-
    notes(Store0, notes(_, Table, Woken, Context), Store, notes(Check, Table, Woken, Context)).

%!  context(+Store, -Context) is det.
%
%   Context is the term of '$context'/1.

context(store(_, _, _, _, notes(_, _, _, Context)), Context).

%!  set_context(+Context, +Store0, -Store) is det.
%
%   Sets the term of '$context'/1.

set_context(Context, Store0, Store) :-
    notes(Store0, notes(Check, Table, Woken, _), Store, notes(Check, Table, Woken, Context)).

notes(store(Next, Focus, Page, Pages, Notes0), Notes0, store(Next, Focus, Page, Pages, Notes), Notes).
