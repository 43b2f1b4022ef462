% The primitives that inspect, build, copy and compare terms. They work on object terms.

:- module(primitives, [term_primitive/3, primitive_outcome/4, error_outcome/3, wrong_type/4, type_fault/4]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(snapshots).
:- use_module(store).
:- use_module(terms).

%!  term_primitive(?Name, ?Inputs, ?Outputs) is nondet.
%
%   The primitive Name takes so many inputs, and then gives so many outputs.

term_primitive('$arg', 2, 1).
term_primitive('$functor', 1, 2).
term_primitive('$new_term', 2, 1).
term_primitive('$arguments', 1, 1).
term_primitive('$compose', 2, 1).
term_primitive('$replace_arg', 3, 1).
term_primitive('$overlay', 2, 1).
term_primitive('$set_arg', 4, 0).
term_primitive('$compare', 2, 1).
term_primitive('$copy', 1, 1).
term_primitive('$variables', 1, 1).
term_primitive('$ground', 1, 0).
term_primitive('$acyclic', 1, 0).
term_primitive('$skip_list', 1, 2).
term_primitive('$sort', 4, 1).
term_primitive('$attributes', 1, 1).
term_primitive('$set_attributes', 2, 0).
term_primitive('$context', 0, 1).
term_primitive('$set_context', 1, 0).
term_primitive('$keep', 2, 0).
term_primitive('$kept', 1, 1).

%!  primitive_outcome(+Name, +Inputs, +Store, -Outcome) is det.
%
%   Outcome is yes(Outputs, NewStore), `no`, or error(Snapshot).

primitive_outcome(Name, Terms, Store, Outcome) :-
    walked(Terms, Store, Inputs),
    (   primitive(Name, Inputs, Store, Found)
    ->  Outcome = Found
    ;   Outcome = no
    ).

walked([], _, []).
walked([Term|Terms], Store, [Value|Values]) :-
    walk(Term, Store, Value),
    walked(Terms, Store, Values).

primitive('$arg', [const(Index), struct(Compound)], Store, yes([Argument], Store)) :-
    integer(Index),
    term_arg(Index, Compound, Argument).
primitive('$functor', [Term], Store, yes([const(Name), const(Arity)], Store)) :-
    term_functor(Term, Name, Arity).
primitive('$new_term', [Name, Arity], Store0, Outcome) :-
    (   Name = const(Atom),
        atom(Atom),
        Arity = const(Count),
        integer(Count),
        Count >= 0
    ->  new_structure(Atom, Count, Store0, Outcome)
    ;   Name = const(Atom),
        atom(Atom)
    ->  wrong_type(integer, Arity, Store0, Outcome)
    ;   wrong_type(atom, Name, Store0, Outcome)
    ).
primitive('$arguments', [Term], Store, yes([List], Store)) :-
    (   Term = struct(Compound)
    ->  term_arguments(Compound, Arguments),
        list_term(Arguments, const([]), List)
    ;   List = const([])
    ).
primitive('$compose', [const(Name), List], Store, yes([Term], Store)) :-
    atom(Name),
    list_items(List, Store, Arguments),
    parts_term(Name, Arguments, Term).
primitive('$replace_arg', [const(Index), struct(Compound), Value], Store, yes([struct(Copy)], Store)) :-
    integer(Index),
    Index > 0,
    replaced_arg(Index, Compound, Value, Copy).
primitive('$overlay', [List, struct(Compound)], Store, yes([struct(Copy)], Store)) :-
    list_items(List, Store, Arguments),
    overlaid(Arguments, Compound, Copy).
primitive('$set_arg', [_, Term, _, _], Store, Outcome) :-
    error_outcome(struct(permission_error(const(modify), const(term_above_level_0), Term)), Store, Outcome).
primitive('$compare', [Left, Right], Store, yes([const(Order)], Store)) :-
    term_order(Left, Right, Store, Order).
primitive('$copy', [Term], Store0, yes([Copy], Store)) :-
    snapshot(Term, Store0, Snapshot),
    renamed_apart(Snapshot, Copy, Store0, Store).
primitive('$variables', [Term], Store, yes([List], Store)) :-
    free_variables(Term, Store, Variables),
    list_term(Variables, const([]), List).
primitive('$ground', [Term], Store, yes([], Store)) :-
    is_ground(Term, Store).
primitive('$acyclic', [Term], Store, yes([], Store)) :-
    is_finite(Term, Store).
primitive('$skip_list', [List], Store, yes([const(Length), End], Store)) :-
    skip_list(List, Store, Length, End).
primitive('$sort', [List, const(Index), Descending, Unique], Store, Outcome) :-
    (   list_items(List, Store, Items)
    ->  sorted_items(Items, Index, Descending, Unique, Store, Outcome)
    ;   wrong_type(list, List, Store, Outcome)
    ).
primitive('$attributes', [var(Id)], Store, yes([Attributes], Store)) :-
    attributes(Id, Store, Attributes),
    Attributes \== none.
primitive('$set_attributes', [var(Id), Attributes], Store0, yes([], Store)) :-
    set_attributes(Id, Attributes, Store0, Store).
primitive('$context', [], Store, yes([Context], Store)) :-
    context(Store, Context).
primitive('$set_context', [Context], Store0, yes([], Store)) :-
    set_context(Context, Store0, Store).
primitive('$keep', [Key, Term], Store, Outcome) :-
    (   host_key(Key, HostKey)
    ->  snapshot(Term, Store, Snapshot),
        device('$keep'(HostKey, Snapshot)),
        Outcome = yes([], Store)
    ;   wrong_type(atom, Key, Store, Outcome)
    ).
primitive('$kept', [Key], Store0, yes([Term], Store)) :-
    host_key(Key, HostKey),
    device('$kept'(HostKey, Snapshot)),
    renamed_apart(Snapshot, Term, Store0, Store).

% The host keeps snapshots under keys of their own, apart from the terms that it keeps for itself.
host_key(const(Key), HostKey) :-
    atom(Key),
    atom_concat('$above:', Key, HostKey).

new_structure(Name, Arity, Store0, Outcome) :-
    (   Arity =:= 0
    ->  Outcome = yes([const(Name)], Store0)
    ;   arity_bound(Bound),
        Arity >= Bound
    ->  error_outcome(struct(representation_error(const(max_arity))), Store0, Outcome)
    ;   modest_arity(Modest),
        Arity < Modest
    ->  new_compound(Name, Arity, Store0, Outcome)
    ;   catch(new_compound(Name, Arity, Store0, Outcome),
              error(resource_error(Resource), _),
              error_outcome(struct(resource_error(const(Resource))), Store0, Outcome))
    ).

% The kernel's, so that the error is the same.
arity_bound(134217728).

% A smaller term is not what fills the memory, and does not pay for a catch/3.
modest_arity(1000).

new_compound(Name, Arity, Store0, yes([struct(Compound)], Store)) :-
    new_term(Name, Arity, Compound),
    new_variables(Arity, First, Store0, Store),
    fill_variables(Arity, First, Compound).

fill_variables(Index, First, Compound) :-
    (   Index =:= 0
    ->  true
    ;   Before is Index - 1,
        Id is First + Before,
        term_arg(Index, Compound, var(Id)),
        fill_variables(Before, First, Compound)
    ).

sorted_items(Items, Index, Descending, Unique, Store, Outcome) :-
    (   member(Item, Items),
        \+ keyed_run(Index, Item, _)
    ->  wrong_type(compound, Item, Store, Outcome)
    ;   maplist(keyed_run(Index), Items, Runs),
        (   Descending == const(true)
        ->  Overtakes = (>)
        ;   Overtakes = (<)
        ),
        merged_runs(Runs, sorting(Overtakes, Unique, Store), Pairs),
        pairs_list(Pairs, List),
        Outcome = yes([List], Store)
    ).

keyed_run(Index, Item, [Key-Item]) :-
    (   Index == 0
    ->  Key = Item
    ;   Item = struct(Compound),
        term_arg(Index, Compound, Key)
    ).

pairs_list([], const([])).
pairs_list([_-Item|Pairs], struct([Item|List])) :-
    pairs_list(Pairs, List).

% A stable merge sort, from runs of one pair each.
merged_runs([], _, []).
merged_runs([Run|Runs], Sorting, Sorted) :-
    (   Runs == []
    ->  Sorted = Run
    ;   merged_neighbours([Run|Runs], Sorting, Fewer),
        merged_runs(Fewer, Sorting, Sorted)
    ).

merged_neighbours(Runs, Sorting, Fewer) :-
    (   Runs = [Left, Right|Others]
    ->  merged(Left, Right, Sorting, Run),
        Fewer = [Run|More],
        merged_neighbours(Others, Sorting, More)
    ;   Fewer = Runs
    ).

merged(Lefts0, Rights0, Sorting, Merged) :-
    (   Lefts0 == []
    ->  Merged = Rights0
    ;   Rights0 == []
    ->  Merged = Lefts0
    ;   Lefts0 = [LeftKey-Left|Lefts],
        Rights0 = [RightKey-Right|Rights],
        Sorting = sorting(Overtakes, Unique, Store),
        term_order(RightKey, LeftKey, Store, Order),
        (   Order == Overtakes
        ->  Merged = [RightKey-Right|More],
            merged(Lefts0, Rights, Sorting, More)
        ;   Order == (=),
            Unique == const(true)
        ->  merged(Lefts0, Rights, Sorting, Merged)
        ;   Merged = [LeftKey-Left|More],
            merged(Lefts, Rights0, Sorting, More)
        )
    ).

%!  wrong_type(+Type, +Culprit, +Store, -Outcome) is det.
%
%   Outcome is the error of type_fault/4.

wrong_type(Type, Culprit, Store, Outcome) :-
    type_fault(Type, Culprit, Store, Formal),
    error_outcome(Formal, Store, Outcome).

%!  type_fault(+Type, +Culprit, +Store, -Formal) is det.
%
%   The term Formal is a type error for Culprit, or an instantiation error if Culprit is free.

type_fault(Type, Culprit, Store, Formal) :-
    (   walk(Culprit, Store, var(_))
    ->  Formal = const(instantiation_error)
    ;   Formal = struct(type_error(const(Type), Culprit))
    ).

%!  error_outcome(+Formal, +Store, -Outcome) is det.
%
%   Outcome is error(Snapshot), for the ball error(Formal, _).

error_outcome(Formal, Store0, error(Ball)) :-
    new_variable(Context, Store0, Store),
    snapshot(struct(error(Formal, Context)), Store, Ball).
