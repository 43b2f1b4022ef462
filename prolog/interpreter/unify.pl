% Unification: from a store to a store in which two terms are equal, or to `clash`.

:- module(unify, [unify/4, bind/4]).

:- use_module(hornstrap(system/host)).
:- use_module(library(lists)).
:- use_module(store).
:- use_module(terms).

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
    meeting(LeftValue, RightValue, Store, Meeting),
    solve_meeting(Meeting, Left, Right, Pairs, Visits, Store, Outcome).

unify_pairs([], _, Store, Store).
unify_pairs([Left-Right|Pairs], Visits, Store, Outcome) :-
    unify_pair(Left, Right, Pairs, Visits, Store, Outcome).

% What two walked terms need to become equal.
meeting(var(Id), Right, Store, Meeting) :-
    variable_meeting(Right, Id, Store, Meeting).
meeting(const(Constant), Right, _, Meeting) :-
    constant_meeting(Right, Constant, Meeting).
meeting(struct(Compound), Right, _, Meeting) :-
    compound_meeting(Right, Compound, Meeting).

variable_meeting(const(Constant), Id, _, bind(Id, const(Constant))).
variable_meeting(struct(Compound), Id, _, bind(Id, struct(Compound))).
variable_meeting(var(Other), Id, Store, Meeting) :-
    (   Id =:= Other
    ->  Meeting = same
    ;   gives_way(Id, Other, Store)
    ->  Meeting = bind(Id, var(Other))
    ;   Meeting = bind(Other, var(Id))
    ).

constant_meeting(var(Id), Constant, bind(Id, const(Constant))).
constant_meeting(struct(_), _, clash).
constant_meeting(const(Other), Constant, Meeting) :-
    (   Constant == Other
    ->  Meeting = same
    ;   Meeting = clash
    ).

compound_meeting(var(Id), Compound, bind(Id, struct(Compound))).
compound_meeting(const(_), _, clash).
compound_meeting(struct(Other), Compound, Meeting) :-
    term_shape(Compound, Name, Arity),
    term_shape(Other, OtherName, OtherArity),
    (   Name == OtherName,
        Arity == OtherArity
    ->  Meeting = arguments(Arity, Compound, Other)
    ;   Meeting = clash
    ).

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

solve_meeting(clash, _, _, _, _, _, clash).
solve_meeting(same, _, _, Pairs, Visits, Store, Outcome) :-
    unify_pairs(Pairs, Visits, Store, Outcome).
solve_meeting(bind(Id, Term), _, _, Pairs, Visits, Store0, Outcome) :-
    bind(Id, Term, Store0, Store),
    (   Store == clash
    ->  Outcome = clash
    ;   unify_pairs(Pairs, Visits, Store, Outcome)
    ).
solve_meeting(arguments(Arity, LeftCompound, RightCompound), Left, Right, Pairs0, Visits0, Store, Outcome) :-
    (   first_visit(Left, Right, Visits0, Visits)
    ->  argument_pairs(Arity, LeftCompound, RightCompound, Pairs0, Pairs),
        unify_pairs(Pairs, Visits, Store, Outcome)
    ;   unify_pairs(Pairs0, Visits0, Store, Outcome)
    ).

%!  bind(+Id, +Term, +Store0, -Outcome) is det.
%
%   Binds a free variable. Outcome is `clash` if the occurs check is on and finds the variable in
%   Term. Binding a variable that has attributes wakes them.

bind(Id, Term, Store0, Outcome) :-
    (   is_plain(Store0)
    ->  assign(Id, Term, Store0, Outcome)
    ;   occurs_check(Store0, true),
        occurs(Id, Term, Store0)
    ->  Outcome = clash
    ;   attributes(Id, Store0, Attributes),
        assign(Id, Term, Store0, Store),
        (   Attributes == none
        ->  Outcome = Store
        ;   note_woken(struct(bound(Attributes, Term)), Store, Outcome)
        )
    ).

occurs(Id, Term, Store) :-
    Term = struct(_),
    free_variables(Term, Store, Variables),
    memberchk(var(Id), Variables).
