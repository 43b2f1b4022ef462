% Goals that change the sequence of another goal's answers.

:- module(solution_sequences,
          [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, order_by/2, group_by/4, findnsols/4, findnsols/5
          ]).

:- use_module(solution_sequences/cells).

:- meta_predicate
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    distinct(0),
    distinct(?, 0),
    order_by(+, 0),
    group_by(?, ?, 0, -),
    findnsols(+, ?, 0, -),
    findnsols(+, ?, 0, -, ?).

%!  limit(+Count, :Goal) is nondet.
%
%   The first Count answers of Goal. Count may be `infinite` or `inf`.

limit(Count, Goal) :-
    (   is_of_type(oneof([infinite, inf]), Count)
    ->  call(Goal)
    ;   must_be(integer, Count),
        Count > 0,
        numbered(Goal, Nth),
        (   Nth =:= Count
        ->  !
        ;   true
        )
    ).

numbered(Goal, Nth) :-
    with_cell(0, Cell, counted(Goal, Cell, Nth)).

counted(Goal, Cell, Nth) :-
    call(Goal),
    cell_value(Cell, Before),
    Nth is Before + 1,
    set_cell(Cell, Nth).

%!  offset(+Count, :Goal) is nondet.
%
%   The answers of Goal after the first Count.

offset(Count, Goal) :-
    at_least(0, not_less_than_zero, Count),
    numbered(Goal, Nth),
    Nth > Count.

at_least(Least, Domain, Count) :-
    must_be(integer, Count),
    (   Count >= Least
    ->  true
    ;   domain_error(Domain, Count)
    ).

%!  call_nth(:Goal, ?Nth) is nondet.
%
%   Goal has given its Nth answer, counting from 1.

call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Count),
        Nth = Count
    ;   at_least(1, not_less_than_one, Nth),
        numbered(Goal, Count),
        Count =:= Nth
    ->  true
    ).

%!  distinct(:Goal) is nondet.
%!  distinct(?Witness, :Goal) is nondet.
%
%   The answers of Goal in which Witness, or else Goal, is no variant of what it was in an earlier one.

distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    with_cell(none, Cell, unseen(Variables, Goal, Cell)).

unseen(Witness, Goal, Cell) :-
    call(Goal),
    '$copy'(Witness, Plain),
    variant_hash(Plain, Hash),
    \+ ( cell_has(Cell, Hash, Seen),
         Seen =@= Plain
       ),
    add_to_cell(Cell, Hash, Plain).

%!  order_by(+Orders, :Goal) is nondet.
%
%   The answers of Goal, sorted by a list of asc(Term) and desc(Term), of which the first counts most.

order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   reverse(Orders, Passes)
    ),
    maplist(order_key, Passes, Directions, Keys),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    foldl(sorted_on_next_key, Directions, 2-Rows, _-Sorted),
    member(Row, Sorted).

order_key(Order, Descending, Key) :-
    must_be(nonvar, Order),
    (   Order = asc(Key)
    ->  Descending = false
    ;   Order = desc(Key)
    ->  Descending = true
    ;   domain_error(order_specifier, Order)
    ).

sorted_on_next_key(Descending, Index-Rows, Next-Sorted) :-
    '$sort'(Rows, Index, Descending, false, Sorted),
    Next is Index + 1.

%!  group_by(?By, ?Template, :Goal, -Bag) is nondet.
%
%   Bag has Template for each answer of Goal with one value of By.

group_by(By, Template, Goal, Bag) :-
    findall(By-Template, Goal, Pairs),
    bagof(Item, Pairs^member(By-Item, Pairs), Bag).

%!  findnsols(+Count, ?Template, :Goal, -List) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%
%   As findall/3,4 for the first Count answers of Goal, and on backtracking for the next Count.

findnsols(Count, Template, Goal, List) :-
    findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template, Goal, List, Tail) :-
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Item-Copy),
        '$bag_open'(Bag),
        with_cell(Bag-1, Cell, chunk(Count, Item, Copy, Cell, Chunk, End)),
        End = Tail,
        List = Chunk
    ).

% Cell holds the open bag, and the position in it of the next answer. No bag is open while the caller runs.
chunk(Count, Item, Goal, Cell, Chunk, End) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    cell_value(Cell, Bag-Position),
    '$bag_add'(Bag, Item),
    (   Position < Count
    ->  Next is Position + 1,
        set_cell(Cell, Bag-Next),
        fail
    ;   After =:= Before
    ->  !,
        '$bag_close'(Bag, End, Chunk)
    ;   '$bag_close'(Bag, End, Chunk)
    ;   '$bag_open'(New),
        set_cell(Cell, New-1),
        fail
    ).
chunk(_, _, _, Cell, Chunk, End) :-
    cell_value(Cell, Bag-_),
    '$bag_close'(Bag, End, Chunk).
