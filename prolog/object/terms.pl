% Looking at object terms: their parts, their lists, their variables and their order.
% Every walk here ends on a cyclic term.

:- module(terms,
          [ term_parts/3, parts_term/3, term_form/2, term_functor/3, closure_goal/4, is_body/1, is_connective/1,
            list_term/3, skip_list/4, list_items/3, free_variables/3, is_ground/2, is_finite/2,
            shared_variables/3,
            term_order/4, argument_pairs/5, first_visit/4, no_visits/1, value_outline/5
          ]).

:- use_module(hornstrap(base/assoc)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(store).
:- use_module(trie).

%!  term_parts(+Term, -Name, -Arguments) is semidet.
%
%   Term, which is not a variable, has the name Name and the list of terms Arguments.

term_parts(const(Name), Name, []).
term_parts(struct(Compound), Name, Arguments) :-
    term_shape(Compound, Name, _),
    term_arguments(Compound, Arguments).

%!  parts_term(+Name, +Arguments, -Term) is det.
%
%   The inverse of term_parts/3.

parts_term(Name, Arguments, Term) :-
    (   Arguments == []
    ->  Term = const(Name)
    ;   composed_term(Name, Arguments, Compound),
        Term = struct(Compound)
    ).

%!  term_form(+Term, -Form) is semidet.
%
%   Form is the constant, or the compound of terms, that Term wraps. Fails for a variable.

term_form(const(Constant), Constant).
term_form(struct(Compound), Compound).

%!  term_functor(+Term, -Name, -Arity) is semidet.
%
%   Term has that name and arity. Fails for a variable.

term_functor(Term, Name, Arity) :-
    term_form(Term, Form),
    term_shape(Form, Name, Arity).

%!  closure_goal(+Closure, +Extra, +Store, -Goal) is semidet.
%
%   Goal is Closure with the terms Extra as further arguments. Fails if Closure is not callable.

closure_goal(Closure, Extra, Store, Goal) :-
    walk(Closure, Store, Value),
    term_parts(Value, Name, Own),
    atom(Name),
    append(Own, Extra, Arguments),
    parts_term(Name, Arguments, Goal).

%!  is_body(+Term) is semidet.
%
%   Every goal in Term is callable as it is written, whatever the variables are bound to.

is_body(const(Name)) :-
    atom(Name).
is_body(struct(Compound)) :-
    (   term_shape(Compound, Name, 2),
        is_connective(Name)
    ->  term_arguments(Compound, [Left, Right]),
        is_body(Left),
        is_body(Right)
    ;   true
    ).

%!  is_connective(?Name) is nondet.
%
%   Name/2 is a control construct.

is_connective(',').
is_connective(;).
is_connective(->).
is_connective(*->).

%!  value_outline(+Term, +Store, -Outline, +Room0, -Room) is det.
%
%   Outline is a term of the host that has the root of Term and its first Room0 parts, and variables for
%   the rest.

value_outline(var(Id), Store, Outline, Room0, Room) :-
    binding(Id, Store, Bound),
    (   Bound == none
    ->  Room = Room0
    ;   value_outline(Bound, Store, Outline, Room0, Room)
    ).
value_outline(const(Constant), _, Constant, Room, Room).
value_outline(struct(Compound), Store, Outline, Room0, Room) :-
    term_shape(Compound, Name, Arity),
    new_term(Name, Arity, Outline),
    argument_outlines(1, Compound, Store, Outline, Room0, Room).

argument_outlines(Index, Compound, Store, Outline, Room0, Room) :-
    (   Room0 > 0,
        term_arg(Index, Compound, Argument)
    ->  term_arg(Index, Outline, Part),
        Room1 is Room0 - 1,
        value_outline(Argument, Store, Part, Room1, Room2),
        Next is Index + 1,
        argument_outlines(Next, Compound, Store, Outline, Room2, Room)
    ;   Room = Room0
    ).

%!  list_term(+Items, +Tail, -List) is det.
%
%   List is the object list of the terms Items, ending in the term Tail.

list_term([], Tail, Tail).
list_term([Item|Items], Tail, struct([Item|List])) :-
    list_term(Items, Tail, List).

%!  skip_list(+List, +Store, -Length, -End) is det.
%
%   List begins with Length cells, and then comes End. A cyclic list ends in one of its cells.

skip_list(List, Store, Length, End) :-
    skip_cells(List, Store, none, 1, 0, Length, End).

% A cycle passes through a variable. Brent's method notices one, by a landmark that moves on each
% time the length doubles.
skip_cells(List, Store, Landmark, Due, Length0, Length, End) :-
    walk(List, Store, Value),
    (   List \== Landmark,
        Value = struct([_|Tail])
    ->  Length1 is Length0 + 1,
        (   Length1 >= Due,
            List = var(_)
        ->  Later is 2 * Length1,
            skip_cells(Tail, Store, List, Later, Length1, Length, End)
        ;   skip_cells(Tail, Store, Landmark, Due, Length1, Length, End)
        )
    ;   Length = Length0,
        End = Value
    ).

%!  list_items(+List, +Store, -Items) is semidet.
%
%   Items are the terms in List, if it is a proper list.

list_items(List, Store, Items) :-
    skip_list(List, Store, Length, const([])),
    first_items(Length, List, Store, Items).

first_items(Count, List, Store, Items) :-
    (   Count =:= 0
    ->  Items = []
    ;   walk(List, Store, struct([Head|Tail])),
        walk(Head, Store, Item),
        Items = [Item|Others],
        Fewer is Count - 1,
        first_items(Fewer, Tail, Store, Others)
    ).

%!  free_variables(+Term, +Store, -Variables) is det.
%
%   Variables are the free variables of Term, from left to right.

free_variables(Term, Store, Variables) :-
    empty_trie(Seen),
    variables_in([Term], Store, Seen, Variables).

%!  is_ground(+Term, +Store) is semidet.
%
%   Term has no free variable. The walk ends at the first.

is_ground(Term, Store) :-
    empty_trie(Seen),
    variables_in([Term], Store, Seen, []).

variables_in([], _, _, []).
variables_in([Term|Terms], Store, Seen, Variables) :-
    variables_of(Term, Terms, Store, Seen, Variables).

variables_of(const(_), Terms, Store, Seen, Variables) :-
    variables_in(Terms, Store, Seen, Variables).
variables_of(struct(Compound), Terms0, Store, Seen, Variables) :-
    term_arguments(Compound, Arguments),
    append(Arguments, Terms0, Terms),
    variables_in(Terms, Store, Seen, Variables).
variables_of(var(Id), Terms, Store, Seen0, Variables) :-
    trie_get(Id, Seen0, Mark),
    (   Mark == seen
    ->  variables_in(Terms, Store, Seen0, Variables)
    ;   trie_put(Id, Seen0, seen, Seen),
        binding(Id, Store, Bound),
        (   Bound == none
        ->  Variables = [var(Id)|Others],
            variables_in(Terms, Store, Seen, Others)
        ;   variables_of(Bound, Terms, Store, Seen, Variables)
        )
    ).

%!  shared_variables(+Term, +Store, -Meetings) is det.
%
%   Meetings is a trie that has `again` for each variable, bound to a compound term, that a walk of Term meets
%   more than once. Every cycle has one.

shared_variables(Term, Store, Meetings) :-
    empty_trie(None),
    meetings(Term, Store, None, Meetings).

meetings(const(_), _, Meetings, Meetings).
meetings(struct(Compound), Store, Meetings0, Meetings) :-
    term_shape(Compound, _, Arity),
    argument_meetings(1, Arity, Compound, Store, Meetings0, Meetings).
meetings(var(Id), Store, Meetings0, Meetings) :-
    binding(Id, Store, Bound),
    (   Bound == none
    ->  Meetings = Meetings0
    ;   Bound = struct(_)
    ->  trie_get(Id, Meetings0, Earlier),
        (   Earlier == none
        ->  trie_put(Id, Meetings0, once, Meetings1),
            meetings(Bound, Store, Meetings1, Meetings)
        ;   trie_put(Id, Meetings0, again, Meetings)
        )
    ;   meetings(Bound, Store, Meetings0, Meetings)
    ).

argument_meetings(Index, Arity, Compound, Store, Meetings0, Meetings) :-
    term_arg(Index, Compound, Argument),
    (   Index =:= Arity
    ->  meetings(Argument, Store, Meetings0, Meetings)
    ;   meetings(Argument, Store, Meetings0, Meetings1),
        Next is Index + 1,
        argument_meetings(Next, Arity, Compound, Store, Meetings1, Meetings)
    ).

%!  is_finite(+Term, +Store) is semidet.
%
%   Term has no cycle.

is_finite(Term, Store) :-
    finite(Term, Store, none, 1).

% The leftmost endless path of a cyclic term repeats itself, so Brent's method serves here too.
finite(const(_), _, _, _).
finite(struct(Compound), Store, Landmark, Depth) :-
    finite_arguments(1, Compound, Store, Landmark, Depth).
finite(var(Id), Store, Landmark, Depth) :-
    Id \== Landmark,
    binding(Id, Store, Bound),
    Deeper is Depth + 1,
    (   Bound == none
    ->  true
    ;   Depth /\ Deeper =:= 0
    ->  finite(Bound, Store, Id, Deeper)
    ;   finite(Bound, Store, Landmark, Deeper)
    ).

finite_arguments(Index, Compound, Store, Landmark, Depth) :-
    (   term_arg(Index, Compound, Argument)
    ->  finite(Argument, Store, Landmark, Depth),
        Next is Index + 1,
        finite_arguments(Next, Compound, Store, Landmark, Depth)
    ;   true
    ).

%!  term_order(+Left, +Right, +Store, -Order) is det.
%
%   Order is `<`, `=` or `>`, by the standard order of terms.

term_order(Left, Right, Store, Order) :-
    no_visits(Visits),
    pair_order(Left, Right, [], Visits, Store, Order).

pair_order(Left, Right, Pairs0, Visits0, Store, Order) :-
    walk(Left, Store, LeftValue),
    walk(Right, Store, RightValue),
    root_order(LeftValue, RightValue, RootOrder),
    (   RootOrder \== (=)
    ->  Order = RootOrder
    ;   LeftValue = struct(LeftCompound),
        first_visit(Left, Right, Visits0, Visits)
    ->  RightValue = struct(RightCompound),
        term_shape(LeftCompound, _, Arity),
        argument_pairs(Arity, LeftCompound, RightCompound, Pairs0, Pairs),
        pairs_order(Pairs, Visits, Store, Order)
    ;   pairs_order(Pairs0, Visits0, Store, Order)
    ).

pairs_order([], _, _, =).
pairs_order([Left-Right|Pairs], Visits, Store, Order) :-
    pair_order(Left, Right, Pairs, Visits, Store, Order).

root_order(Left, Right, Order) :-
    root_key(Left, LeftRank, LeftKey),
    root_key(Right, RightRank, RightKey),
    (   LeftRank < RightRank
    ->  Order = (<)
    ;   LeftRank > RightRank
    ->  Order = (>)
    ;   LeftKey == RightKey
    ->  Order = (=)
    ;   compare(Order, LeftKey, RightKey)
    ).

% Variables come first, then constants in the host's order, then compound terms by their arity.
root_key(var(Id), -1, Id).
root_key(const(Constant), 0, Constant).
root_key(struct(Compound), Arity, Name) :-
    term_shape(Compound, Name, Arity).

%!  argument_pairs(+Count, +Left, +Right, +Pairs0, -Pairs) is det.
%
%   Pairs is the first Count arguments of two compounds, pair by pair, and then Pairs0.

argument_pairs(Index, Left, Right, Pairs0, Pairs) :-
    (   Index =:= 0
    ->  Pairs = Pairs0
    ;   term_arg(Index, Left, LeftArgument),
        term_arg(Index, Right, RightArgument),
        Before is Index - 1,
        argument_pairs(Before, Left, Right, [LeftArgument-RightArgument|Pairs0], Pairs)
    ).

%!  no_visits(-Visits) is det.
%
%   A walk over two terms begins with Visits. See first_visit/4.

% To remember a pair costs several times as much as to compare it, and few walks are this long.
no_visits(20000).

%!  first_visit(+Left, +Right, +Visits0, -Visits) is semidet.
%
%   Fails if the walk is known to have been at this pair before. Visits is at first a countdown,
%   so that a short walk remembers nothing, and then the set of the pairs that have a variable.

first_visit(Left, Right, Visits0, Visits) :-
    (   integer(Visits0)
    ->  (   Visits0 > 0
        ->  Visits is Visits0 - 1
        ;   empty_assoc(Visits)
        )
    ;   pair_key(Left, Right, Key)
    ->  \+ get_assoc(Key, Visits0, _),
        put_assoc(Key, Visits0, seen, Visits)
    ;   Visits = Visits0
    ).

pair_key(var(Id), Right, left(Id, Right)).
pair_key(struct(Left), var(Id), right(Id, Left)).
