% The constraint store. Each program has one in the context of the query, with a table for each
% declared constraint:
%
%     table(about(Indicator, Kind, Watched, Shapes), Clock, Bag, Indexing)
%
% Watched are the positions of the arguments whose variables lead to the constraint (see watching.pl).
% A shape is the positions of the arguments of one index. Clock is a cell with the last Id that any
% store gave out. Indexing is a cell, which has indexes(Capacity, Indexes) once Bag is large.
%
% An index is index(Shape, Buckets, Loose). A constraint is in the bucket that its key hashes to, or in
% the bag Loose if its key had a variable when it was stored. So an index needs no declaration.

:- module(chr_store,
          [ empty_store/3, program_store/2, store/2, remove/2, all_candidates/2, candidates/4,
            stored_constraint/2, stored_constraints/2
          ]).

:- use_module(hornstrap(system/settings)).
:- use_module(suspensions).
:- use_module(watching).

% It is quicker to search this many constraints than to hash a key.
unindexed_capacity(8).

%!  empty_store(+Abouts, -Clock, -Store) is det.
%
%   Store has a table for each about/4 term.

empty_store(Abouts, Clock, Store) :-
    maplist(empty_table(Clock), Abouts, Tables),
    Store =.. [store|Tables].

empty_table(Clock, About, table(About, Clock, _, _)).

%!  program_store(+Name, -Store) is det.
%
%   Store is that of a program in this query. The fact Name(Clock, Module-Store) has an empty one.

program_store(Name, Store) :-
    (   context_value(Name, Found)
    ->  Store = Found
    ;   (   context_value(chr_stores, stores(Clock, Earlier))
        ->  true
        ;   '$set_attributes'(Clock, 0),
            Earlier = []
        ),
        call(Name, Clock, Module-Store),
        append(Earlier, [Module-Store], Stores),
        set_context_value(chr_stores, stores(Clock, Stores)),
        set_context_value(Name, Store)
    ).

%!  store(+Table, +Suspension) is det.
%
%   Puts Suspension in Table, unless it is there.

store(table(About, Clock, Bag, Indexing), Suspension) :-
    Suspension = suspension(Id, _, Constraint, Variables, _),
    (   nonvar(Id)
    ->  true
    ;   '$attributes'(Clock, Last),
        Id is Last + 1,
        '$set_attributes'(Clock, Id),
        add_to_bag(Bag, Suspension, Count),
        About = about(_, Kind, Watched, Shapes),
        arguments_at(Watched, Constraint, Arguments),
        '$variables'(Arguments, Variables),
        watch(Variables, Clock, Kind, Suspension),
        (   Shapes == []
        ->  true
        ;   index(Indexing, Shapes, Bag, Count, Suspension)
        )
    ).

arguments_at([], _, []).
arguments_at([Position|Positions], Constraint, [Argument|Arguments]) :-
    '$arg'(Position, Constraint, Argument),
    arguments_at(Positions, Constraint, Arguments).

% A table that outgrows its indexes gets new ones, with room for it to grow fourfold.
index(Indexing, Shapes, Bag, Count, Suspension) :-
    (   '$attributes'(Indexing, Value)
    ->  Value = indexes(Capacity, Indexes)
    ;   unindexed_capacity(Capacity),
        Indexes = []
    ),
    (   Count =< Capacity
    ->  add_to_indexes(Indexes, Suspension)
    ;   Larger is 4 * Count,
        maplist(empty_index(Larger), Shapes, New),
        bag_suspensions(Bag, Suspensions),
        alive_suspensions(Suspensions, Alive),
        reverse(Alive, OldestFirst),
        maplist(add_to_indexes(New), OldestFirst),
        '$set_attributes'(Indexing, indexes(Larger, New))
    ).

empty_index(Size, Shape, index(Shape, Buckets, _)) :-
    '$new_term'(buckets, Size, Buckets).

add_to_indexes([], _).
add_to_indexes([Index|Indexes], Suspension) :-
    home(Index, Suspension, Bag),
    add_to_bag(Bag, Suspension, _),
    add_to_indexes(Indexes, Suspension).

home(index(Shape, Buckets, Loose), suspension(_, _, Constraint, _, _), Bag) :-
    arguments_at(Shape, Constraint, Key),
    (   ground_hash(Key, Hash)
    ->  bucket(Buckets, Hash, Bag)
    ;   Bag = Loose
    ).

% Fails if Key has a variable, or is cyclic or huge.
ground_hash(Key, Hash) :-
    '$hash'(Key, Hash),
    Hash >= 0.

bucket(Buckets, Hash, Bag) :-
    '$functor'(Buckets, _, Size),
    Position is Hash mod Size + 1,
    '$arg'(Position, Buckets, Bag).

%!  remove(+Table, +Suspension) is det.
%
%   Suspension, which may not have been stored yet, is no longer alive.

remove(table(About, Clock, Bag, Indexing), Suspension) :-
    Suspension = suspension(Id, removed, _, Variables, _),
    (   var(Id)
    ->  true
    ;   note_removal(Bag),
        (   '$attributes'(Indexing, Value)
        ->  Value = indexes(_, Indexes),
            remove_from_indexes(Indexes, Suspension)
        ;   true
        ),
        (   Variables == []
        ->  true
        ;   About = about(_, Kind, _, _),
            unwatch(Variables, Clock, Kind)
        )
    ).

% A key that is ground now may have been loose.
remove_from_indexes([], _).
remove_from_indexes([Index|Indexes], Suspension) :-
    home(Index, Suspension, Bag),
    note_removal(Bag),
    (   Index = index(_, _, Loose),
        Loose \== Bag,
        Suspension = suspension(_, _, _, [_|_], _)
    ->  note_removal(Loose)
    ;   true
    ),
    remove_from_indexes(Indexes, Suspension).

%!  all_candidates(+Table, -Suspensions) is det.
%!  candidates(+Table, +Index, +Key, -Suspensions) is det.
%
%   Suspensions has all in Table, or all whose arguments in the index with that number are the list
%   Key. The youngest is first. It may have others too, and some that have been removed.

all_candidates(table(_, _, Bag, _), Suspensions) :-
    bag_suspensions(Bag, Suspensions).

candidates(table(About, Clock, Bag, Indexing), Number, Key, Suspensions) :-
    (   \+ '$attributes'(Indexing, _)
    ->  bag_suspensions(Bag, Suspensions)
    ;   ground_hash(Key, Hash)
    ->  '$attributes'(Indexing, indexes(_, Indexes)),
        numbered_index(Indexes, Number, index(_, Buckets, Loose)),
        bucket(Buckets, Hash, Bucket),
        bag_suspensions(Bucket, Hashed),
        bag_suspensions(Loose, Others),
        merged(Others, Hashed, Suspensions)
    ;   first_variable(Key, Variable)
    ->  About = about(_, Kind, _, _),
        watchers(Variable, Clock, Kind, Suspensions)
    ;   bag_suspensions(Bag, Suspensions)
    ).

first_variable(Key, Variable) :-
    (   Key = [Variable|_],
        var(Variable)
    ->  true
    ;   '$variables'(Key, [Variable|_])
    ).

numbered_index([First|Indexes], Number, Index) :-
    (   Number =:= 1
    ->  Index = First
    ;   Next is Number - 1,
        numbered_index(Indexes, Next, Index)
    ).

merged(Some, Others, Suspensions) :-
    (   Some == []
    ->  Suspensions = Others
    ;   Others == []
    ->  Suspensions = Some
    ;   append(Some, Others, Both),
        '$sort'(Both, 1, true, false, Suspensions)
    ).

%!  stored_constraint(?Module, ?Constraint) is nondet.
%
%   Constraint, of a program in Module, is in the store.

stored_constraint(Module, Constraint) :-
    context_value(chr_stores, stores(_, Stores)),
    member(Module-Store, Stores),
    Store =.. [_|Tables],
    (   nonvar(Constraint)
    ->  functor(Constraint, Name, Arity),
        memberchk(table(about(Name/Arity, _, _, _), _, Bag, _), Tables)
    ;   member(table(_, _, Bag, _), Tables)
    ),
    bag_suspensions(Bag, Suspensions),
    member(suspension(_, State, Stored, _, _), Suspensions),
    var(State),
    Constraint = Stored.

%!  stored_constraints(?Module, -Constraints) is det.
%
%   Constraints are those of Module, or of every module if that is unbound. They are not copies.

stored_constraints(Module, Constraints) :-
    (   context_value(chr_stores, stores(_, Stores))
    ->  include(subsumes_term(Module-_), Stores, Chosen),
        foldl(store_constraints, Chosen, Constraints, [])
    ;   Constraints = []
    ).

answers:further_goals([Constraint|Constraints]) :-
    stored_constraints(_, [Constraint|Constraints]).

store_constraints(_-Store) -->
    { Store =.. [_|Tables] },
    foldl(table_constraints, Tables).

table_constraints(table(_, _, Bag, _)) -->
    { bag_suspensions(Bag, Suspensions),
      alive_suspensions(Suspensions, Alive)
    },
    foldl(constraint_of, Alive).

constraint_of(suspension(_, _, Constraint, _, _)) -->
    [Constraint].
