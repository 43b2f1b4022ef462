% Where tables are kept: in clauses, which are found by the hash that variants share.
%
% A table is a number, and a higher one is younger. An answer is the term answer(Table, Values...), with
% the values of the call's variables. For a moded table it is a pair of that and the list of the moded
% arguments. The stamp of an answer is the generation in which it was added.

:- module(table_space,
          [ call_key/4, known_table/3, new_table/4, table_call/2, table_answer/2, add_answer/3, improve_answer/6,
            is_best_answer/2, is_incomplete/1, newest_incomplete/2, mark_complete/1, forget_table/1, forget_tables/0,
            need_plain/1
          ]).

:- use_module(hornstrap(system/settings)).

:- dynamic(known/4).                            % Hash, Table, the answer that binds nothing, Call
:- dynamic('$incomplete'/1).                    % Table, the newest first
:- dynamic('$answer'/3).                        % Hash, Table, Answer

%!  call_key(+Call, ?Table, -Hash, -Answer) is det.
%
%   Call has Hash, and Answer has its Table and its variables. It is an error if Call is cyclic.

call_key(Call, Table, Hash, Answer) :-
    variants_hash(Call, Hash),
    (   Hash >= 0
    ->  Variables = []
    ;   '$variables'(Call, Variables)
    ),
    '$compose'(answer, [Table|Variables], Answer).

% Only a ground term has a Hash that is not negative. All that are too large to hash have the same.
variants_hash(Term, Hash) :-
    (   '$hash'(Term, Found)
    ->  Hash = Found
    ;   '$acyclic'(Term)
    ->  Hash = -1
    ;   throw(error(type_error(acyclic_term, Term), _))
    ).

%!  known_table(+Call, +Hash, ?Answer) is semidet.
%!  new_table(+Call, +Hash, +Answer, -Table) is det.
%
%   The table in the Answer of call_key/4 is that of the variants of Call. A new one is incomplete.

known_table(Call, Hash, Answer) :-
    known(Hash, _, Answer, Known),
    Known == Call,
    !.

new_table(Call, Hash, Answer, Table) :-
    '$statistic'(generation, Before),
    Table is Before + 1,
    '$assert'('$incomplete'(Table), true, true, dynamic, _),
    '$assert'('$table_space:known'(Hash, Table, Answer, Call), true, false, dynamic, _).

%!  table_call(?Table, ?Call) is nondet.
%
%   Table has the answers of Call.

table_call(Table, Call) :-
    known(_, Table, _, Call).

%!  is_incomplete(+Table) is semidet.
%!  newest_incomplete(+From, -Table) is semidet.
%!  mark_complete(+Table) is det.
%
%   Table is still being filled; it is the newest such, and is no older than From; it is so no more.

is_incomplete(Table) :-
    '$incomplete'(Table),
    !.

newest_incomplete(From, Table) :-
    '$incomplete'(Newest),
    !,
    Newest >= From,
    Table = Newest.

mark_complete(Table) :-
    (   '$clause'('$incomplete'(Table), true, Ordinal)
    ->  '$erase'('$incomplete'(Table), Ordinal)
    ;   true
    ).

%!  table_answer(+Table, ?Answer) is nondet.
%
%   Table has Answer.

table_answer(Table, Answer) :-
    '$answer'(_, Table, Answer).

%!  add_answer(+Table, +Answer, -Stamp) is semidet.
%
%   Adds Answer to Table. Fails if that has a variant of it.

add_answer(Table, Answer, Stamp) :-
    (   '$hash'(Answer, Hash),
        Hash >= 0
    ->  \+ '$answer'(Hash, _, Answer)
    ;   variants_hash(Answer, Hash),
        need_plain(Answer),
        \+ ( '$answer'(Hash, _, Known),
             Known =@= Answer
           )
    ),
    '$assert'('$answer'(Hash, Table, Answer), true, false, dynamic, Stamp).

%!  improve_answer(+Table, +Modes, +Answer, -Better, -Hash, -Stamp) is semidet.
%
%   Better is the aggregate by Modes of Answer and of what Table had for the same variables, and takes the
%   place of that. Fails if it is no different.

improve_answer(Table, Modes, Key-Found, Key-Values, Hash, Stamp) :-
    variants_hash(Key, Hash),
    (   known_answer(Hash, Key, Old, Ordinal)
    ->  aggregates(Modes, Old, Found, Values),
        Values \== Old,
        \+ ( \+ is_atomic_list(Values),
             Key-Values =@= Key-Old
           ),
        need_plain(Key-Values),
        '$erase'('$answer'(_, _, _), Ordinal)
    ;   Values = Found,
        need_plain(Key-Values)
    ),
    '$assert'('$answer'(Hash, Table, Key-Values), true, false, dynamic, Stamp).

known_answer(Hash, Key, Values, Ordinal) :-
    '$clause'('$answer'(Hash, _, Known), true, Ordinal),
    Known = KnownKey-Values,
    (   Hash >= 0
    ->  KnownKey = Key
    ;   KnownKey =@= Key,
        KnownKey = Key
    ).

is_atomic_list([]).
is_atomic_list([Value|Values]) :-
    atomic(Value),
    is_atomic_list(Values).

aggregates([], [], [], []).
aggregates([Mode|Modes], [Old|Olds], [New|News], [Value|Values]) :-
    aggregated(Mode, Old, New, Value),
    aggregates(Modes, Olds, News, Values).

aggregated(first, Old, _, Old).
aggregated(last, _, New, New).
aggregated(min, Old, New, Least) :-
    (   New @< Old
    ->  Least = New
    ;   Least = Old
    ).
aggregated(max, Old, New, Greatest) :-
    (   New @> Old
    ->  Greatest = New
    ;   Greatest = Old
    ).
aggregated(sum, Old, New, Sum) :-
    Sum is Old + New.
aggregated(lattice(Join), Old, New, Joined) :-
    once(call(Join, Old, New, Joined)).
aggregated(po(Keeps), Old, New, Kept) :-
    (   call(Keeps, Old, New)
    ->  Kept = Old
    ;   Kept = New
    ).

%!  is_best_answer(+Hash, +Stamp) is semidet.
%
%   No better answer has taken the place of the one with Hash and Stamp.

is_best_answer(Hash, Stamp) :-
    '$clause'('$answer'(Hash, _, _), true, Ordinal),
    Ordinal =:= Stamp,
    !.

%!  need_plain(@Term) is det.
%
%   Raises an error if Term has constraints, which a clause would lose.

need_plain(Term) :-
    (   context_value(attributed, _),
        term_attvars(Term, [Variable|_])
    ->  throw(error(type_error(free_of_attvar, Variable), context(_, 'a table cannot keep constraints')))
    ;   true
    ).

%!  forget_table(+Table) is det.
%!  forget_tables is det.
%
%   Forget one table, or all. A call that is going through their answers still gets them.

forget_table(Table) :-
    retractall(known(_, Table, _, _)),
    retractall('$answer'(_, Table, _)).

forget_tables :-
    emptied('$table_space:known', 4),
    emptied('$answer', 3).

% Quicker than retractall/1, which copies each clause.
emptied(Flat, Arity) :-
    '$declare'(Flat, Arity, undefined),
    '$declare'(Flat, Arity, dynamic).
