% Global variables and counters.
%
% A lasting value is a fact. The ordinal of the fact is the value's stamp. The query's context holds
% Stamp-Value for a value that backtracking undoes, and for the copy of a lasting compound term that
% this query works with. Such an entry counts only while the stamp is the newest.

:- module(globals,
          [ nb_setval/2, nb_getval/2, b_setval/2, b_getval/2, nb_current/2, nb_delete/1,
            flag/3, get_flag/2, set_flag/2, current_flag/1
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/settings)).

:- dynamic(global/2).                           % Name, and an atomic value, or kept(_) or unset(_)
:- dynamic(kept_term/2).                        % Name, a value that is not atomic
:- dynamic(counter/3).                          % Name, Arity, Value

%!  nb_setval(+Name, +Value) is det.
%
%   Gives the global variable Name a copy of Value, which backtracking leaves in place.

nb_setval(Name, Value) :-
    (   atom(Name)
    ->  true
    ;   need(atom, Name, nb_setval/2)
    ),
    (   atomic(Value)
    ->  restamp(Name, Value, _)
    ;   '$acyclic'(Value)
    ->  restamp(Name, kept(term), Stamp),
        assertz(kept_term(Name, Value)),
        copy_term(Value, Copy),
        set_context_value(global(Name), Stamp-Copy)
    ;   raise(representation_error(acyclic_term), nb_setval/2)
    ).

restamp(Name, Entry, Stamp) :-
    (   entry(Name, Old, OldStamp)
    ->  '$erase'('$globals:global'(Name, _), OldStamp),
        (   atomic(Old)
        ->  true
        ;   retractall(kept_term(Name, _))
        )
    ;   true
    ),
    '$assert'('$globals:global'(Name, Entry), true, false, dynamic, Stamp).

entry(Name, Entry, Stamp) :-
    '$clause'('$globals:global'(Name, Entry), true, Stamp).

%!  b_setval(+Name, ?Value) is det.
%
%   Gives the global variable Name the term Value itself, until backtracking or the end of the query.

b_setval(Name, Value) :-
    (   atom(Name)
    ->  true
    ;   need(atom, Name, b_setval/2)
    ),
    (   entry(Name, _, Stamp)
    ->  true
    ;   restamp(Name, unset(yet), Stamp)
    ),
    set_context_value(global(Name), Stamp-Value).

%!  nb_getval(+Name, ?Value) is semidet.
%!  b_getval(+Name, ?Value) is semidet.
%
%   The global variable Name has Value. It is an error if it has none.

nb_getval(Name, Value) :-
    global_value(Name, Value, nb_getval/2).

b_getval(Name, Value) :-
    global_value(Name, Value, b_getval/2).

global_value(Name, Value, Culprit) :-
    (   atom(Name),
        current_value(Name, Found)
    ->  Value = Found
    ;   need(atom, Name, Culprit),
        raise(existence_error(variable, Name), Culprit)
    ).

current_value(Name, Value) :-
    entry(Name, Entry, Stamp),
    '$context'(Context),
    (   Context \== [],
        context_value(global(Name), Stamp-Found)
    ->  Value = Found
    ;   atomic(Entry)
    ->  Value = Entry
    ;   lasting_value(Name, Stamp, Value),
        set_context_value(global(Name), Stamp-Value)
    ).

% The fact is copied once in a query, however often that backtracks.
lasting_value(Name, Stamp, Value) :-
    (   '$kept'(Name, Stamp-Kept)
    ->  Value = Kept
    ;   kept_term(Name, Term),
        '$keep'(Name, Stamp-Term),
        '$kept'(Name, _-Value)
    ).

%!  nb_current(?Name, ?Value) is nondet.
%
%   Name is a global variable that has Value.

nb_current(Name, Value) :-
    global(Name, _),
    current_value(Name, Found),
    Value = Found.

%!  nb_delete(+Name) is det.
%
%   Takes away the value of the global variable Name.

nb_delete(Name) :-
    need(atom, Name, nb_delete/1),
    retractall(global(Name, _)),
    retractall(kept_term(Name, _)).

%!  flag(+Key, ?Old, +New) is semidet.
%
%   The counter Key had the value Old, which is at first 0, and now has New: an atom, or the value of
%   an expression. Of a compound Key only the name and arity count.
%
%       ?- flag(calls, N, N + 1).

flag(Key, Old, New) :-
    counter_value(Key, Old, flag/3),
    (   atom(New)
    ->  Value = New
    ;   Value is New
    ),
    set_flag(Key, Value).

%!  get_flag(+Key, ?Value) is semidet.
%
%   The counter Key of flag/3 has Value.

get_flag(Key, Value) :-
    counter_value(Key, Value, get_flag/2).

counter_value(Key, Value, Culprit) :-
    need(nonvar, Key, Culprit),
    '$functor'(Key, Name, Arity),
    (   counter(Name, Arity, Found)
    ->  Value = Found
    ;   Value = 0
    ).

%!  current_flag(?Key) is nondet.
%
%   The counter Key of flag/3 has been given a value.

current_flag(Key) :-
    findall(Name/Arity, counter(Name, Arity, _), Indicators),
    member(Name/Arity, Indicators),
    functor(Key, Name, Arity).

%!  set_flag(+Key, +Value) is det.
%
%   Gives the counter Key of flag/3 an atom or a number.

set_flag(Key, Value) :-
    need(nonvar, Key, set_flag/2),
    need(atomic, Value, set_flag/2),
    '$functor'(Key, Name, Arity),
    (   '$clause'('$globals:counter'(Name, Arity, _), true, Ordinal)
    ->  '$erase'('$globals:counter'(_, _, _), Ordinal)
    ;   true
    ),
    '$assert'('$globals:counter'(Name, Arity, Value), true, false, dynamic, _).
