% Terms that stand apart from any store: copies, collected answers, thrown balls, and whatever
% passes between the program and the host.
%
% A snapshot is snapshot(Count, Term, Equations). The variables of Term are var(0) to
% var(Count - 1). Equations has Id-Value for each variable that stays bound in the copy, since the term
% shares its value or is cyclic through it.

:- module(snapshots,
          [snapshot/3, renamed_apart/4, copied/4, exported_term/3, imported_term/4, host_snapshot/2, snapshot_host/2]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(store).
:- use_module(terms).
:- use_module(trie).

%!  snapshot(+Term, +Store, -Snapshot) is det.
%
%   Snapshot is a copy of Term, as Store has it, without attributes.

snapshot(Term, Store, snapshot(Count, Copy, Equations)) :-
    (   is_small(Term, Store)
    ->  Bindings = follow
    ;   shared_variables(Term, Store, Bindings)
    ),
    empty_trie(Known),
    copied(Term, Bindings, Store, Copy, copy(0, Known, []), copy(Count, _, Equations)).

% A term this small is copied as a tree, which spares the search for what it shares.
is_small(Term, Store) :-
    room_left(Term, Store, 200, _).

room_left(const(_), _, Room, Room).
room_left(struct(Compound), Store, Room0, Room) :-
    Room0 > 0,
    Room1 is Room0 - 1,
    arguments_room(1, Compound, Store, Room1, Room).
room_left(var(Id), Store, Room0, Room) :-
    binding(Id, Store, Bound),
    (   Bound == none
    ->  Room = Room0
    ;   room_left(Bound, Store, Room0, Room)
    ).

arguments_room(Index, Compound, Store, Room0, Room) :-
    (   term_arg(Index, Compound, Argument)
    ->  room_left(Argument, Store, Room0, Room1),
        Next is Index + 1,
        arguments_room(Next, Compound, Store, Room1, Room)
    ;   Room = Room0
    ).

% Bindings is `follow`, or says which bound variables the copy is to have too.
copied(const(Constant), _, _, const(Constant), State, State).
copied(struct(Compound), Bindings, Store, struct(Copy), State0, State) :-
    term_shape(Compound, Name, Arity),
    new_term(Name, Arity, Copy),
    copied_arguments(1, Arity, Compound, Bindings, Store, Copy, State0, State).
copied(var(Id), Bindings, Store, Copy, State0, State) :-
    binding(Id, Store, Bound),
    (   Bound \== none,
        (   Bindings == follow
        ->  true
        ;   trie_get(Id, Bindings, Meeting),
            Meeting \== again
        )
    ->  copied(Bound, Bindings, Store, Copy, State0, State)
    ;   copied_variable(Id, Bound, Bindings, Store, Copy, State0, State)
    ).

copied_variable(Id, Bound, Bindings, Store, Copy, State0, State) :-
    State0 = copy(Count0, Known0, Equations),
    trie_get(Id, Known0, Earlier),
    (   Earlier \== none
    ->  Copy = Earlier,
        State = State0
    ;   Copy = var(Count0),
        Count is Count0 + 1,
        trie_put(Id, Known0, Copy, Known),
        (   Bound == none
        ->  State = copy(Count, Known, Equations)
        ;   copied(Bound, Bindings, Store, Value, copy(Count, Known, [Count0-Value|Equations]), State)
        )
    ).

copied_arguments(Index, Arity, Compound, Bindings, Store, Copy, State0, State) :-
    term_arg(Index, Compound, Argument),
    term_arg(Index, Copy, ArgumentCopy),
    (   Index =:= Arity
    ->  copied(Argument, Bindings, Store, ArgumentCopy, State0, State)
    ;   copied(Argument, Bindings, Store, ArgumentCopy, State0, State1),
        Next is Index + 1,
        copied_arguments(Next, Arity, Compound, Bindings, Store, Copy, State1, State)
    ).

%!  renamed_apart(+Snapshot, -Term, +Store0, -Store) is det.
%
%   Term is the term of Snapshot, with new variables. A clause that has just come from the host may be given
%   as fetched(Clause), and is then used up.

renamed_apart(fetched(Clause), Term, Store0, Store) :-
    term_variables(Clause, Variables),
    variable_count(Store0, First),
    numbered_variables(Variables, Key, First, Next),
    Count is Next - First,
    new_variables(Count, First, Store0, Store),
    represented(Clause, Key, Term).
renamed_apart(snapshot(Count, Copy, Equations), Term, Store0, Store) :-
    (   Count =:= 0
    ->  Term = Copy,
        Store = Store0
    ;   new_variables(Count, First, Store0, Store1),
        converted(Copy, shifted(First), Term),
        renamed_equations(Equations, First, Store1, Store)
    ).

renamed_equations([], _, Store, Store).
renamed_equations([Number-Copy|Equations], First, Store0, Store) :-
    Id is First + Number,
    converted(Copy, shifted(First), Value),
    assign(Id, Value, Store0, Store1),
    renamed_equations(Equations, First, Store1, Store).

% Target is shifted(First) for an object term, or host(Variables) for a term of the host.
converted(var(Number), Target, Term) :-
    target_variable(Target, Number, Term).
converted(const(Constant), Target, Term) :-
    target_term(Target, const(Constant), Constant, Term).
converted(struct(Compound), Target, Term) :-
    term_shape(Compound, Name, Arity),
    new_term(Name, Arity, New),
    target_term(Target, struct(New), New, Term),
    converted_arguments(1, Arity, Compound, Target, New).

converted_arguments(Index, Arity, Compound, Target, New) :-
    term_arg(Index, Compound, Argument),
    term_arg(Index, New, Converted),
    (   Index =:= Arity
    ->  converted(Argument, Target, Converted)
    ;   converted(Argument, Target, Converted),
        Next is Index + 1,
        converted_arguments(Next, Arity, Compound, Target, New)
    ).

target_variable(shifted(First), Number, var(Id)) :-
    Id is First + Number.
target_variable(host(Variables), Number, Variable) :-
    Index is Number + 1,
    term_arg(Index, Variables, Variable).

target_term(shifted(_), Object, _, Object).
target_term(host(_), _, Host, Host).

%!  copied(+Original, -Copy, +Store0, -Store) is det.
%
%   Original is Term-Source. Copy is Term as the store Source has it, with new variables of Store.

copied(Term-Source, Copy, Store0, Store) :-
    snapshot(Term, Source, Snapshot),
    renamed_apart(Snapshot, Copy, Store0, Store).

%!  snapshot_host(+Snapshot, -Host) is det.
%
%   Host is the term of Snapshot as the host's own term.

snapshot_host(snapshot(Count, Copy, Equations), Host) :-
    new_term(variables, Count, Variables),
    converted(Copy, host(Variables), Host),
    host_equations(Equations, Variables).

host_equations([], _).
host_equations([Number-Copy|Equations], Variables) :-
    converted(Copy, host(Variables), Value),
    target_variable(host(Variables), Number, Value),
    host_equations(Equations, Variables).

%!  host_snapshot(+Host, -Snapshot) is det.
%
%   Snapshot holds the host's term Host, whose variables it numbers from left to right.

host_snapshot(Host, snapshot(Count, Term, Equations)) :-
    plain_copy(Host, Copy),
    term_variables(Copy, Variables),
    numbered_variables(Variables, Key, 0, Free),
    (   acyclic_term(Copy)
    ->  represented(Copy, Key, Term),
        Count = Free,
        Equations = []
    ;   unrolled(Copy, Key, Term, cycles(Free, [], []), cycles(Count, _, Equations))
    ).

numbered_variables([], _, Count, Count).
numbered_variables([numbered(Key, Number)|Variables], Key, Number, Count) :-
    Next is Number + 1,
    numbered_variables(Variables, Key, Next, Count).

represented(Host, Key, Term) :-
    (   atomic(Host)
    ->  Term = const(Host)
    ;   Host = numbered(Mark, Number),
        Mark == Key
    ->  Term = var(Number)
    ;   term_shape(Host, Name, Arity),
        new_term(Name, Arity, Compound),
        Term = struct(Compound),
        represented_arguments(1, Arity, Host, Key, Compound)
    ).

represented_arguments(Index, Arity, Host, Key, Compound) :-
    term_arg(Index, Host, Argument),
    term_arg(Index, Compound, Term),
    (   Index =:= Arity
    ->  represented(Argument, Key, Term)
    ;   represented(Argument, Key, Term),
        Next is Index + 1,
        represented_arguments(Next, Arity, Host, Key, Compound)
    ).

% Each different infinite subterm becomes a bound variable.
unrolled(Host, Key, Term, State0, State) :-
    State0 = cycles(Count0, Known, Equations),
    (   acyclic_term(Host)
    ->  represented(Host, Key, Term),
        State = State0
    ;   member(Earlier-Number, Known),
        Earlier == Host
    ->  Term = var(Number),
        State = State0
    ;   Term = var(Count0),
        Count is Count0 + 1,
        Host =.. [Name|Arguments],
        unrolled_all(Arguments, Key, Terms, cycles(Count, [Host-Count0|Known], [Count0-Value|Equations]), State),
        parts_term(Name, Terms, Value)
    ).

unrolled_all([], _, [], State, State).
unrolled_all([Host|Hosts], Key, [Term|Terms], State0, State) :-
    unrolled(Host, Key, Term, State0, State1),
    unrolled_all(Hosts, Key, Terms, State1, State).

%!  exported_term(+Term, +Store, -Host) is det.
%
%   Host is a copy of the object term Term, as the host's own term.

exported_term(Term, Store, Host) :-
    walk(Term, Store, Value),
    (   Value = const(Constant)
    ->  Host = Constant
    ;   snapshot(Value, Store, Snapshot),
        snapshot_host(Snapshot, Host)
    ).

%!  imported_term(+Host, -Term, +Store0, -Store) is det.
%
%   Term is a copy of the host's term Host, as an object term.

imported_term(Host, Term, Store0, Store) :-
    (   atomic(Host)
    ->  Term = const(Host),
        Store = Store0
    ;   host_snapshot(Host, Snapshot),
        renamed_apart(Snapshot, Term, Store0, Store)
    ).
