% Tables whose keys are terms, up to the names of their variables. They outlive backtracking.

:- module(tries,
          [ trie_new/1, trie_destroy/1, is_trie/1, trie_insert/2, trie_insert/3, trie_update/3, trie_lookup/3,
            trie_delete/3, trie_gen/2, trie_gen/3, variant_sha1/2
          ]).

:- use_module(hornstrap(system/checks)).

:- dynamic(open_trie/1).                        % Number
:- dynamic(entry/4).                            % the hash of Number and Key, Number, Key, Value

%!  trie_new(-Trie) is det.
%!  trie_destroy(+Trie) is det.
%
%   Make an empty table, and free one.

trie_new('$trie'(Number)) :-
    flag('$trie', Number, Number + 1),
    assertz(open_trie(Number)).

trie_destroy(Trie) :-
    trie_number(Trie, trie_destroy/1, Number),
    retractall(open_trie(Number)),
    retractall(entry(_, Number, _, _)).

%!  is_trie(@Term) is semidet.
%
%   Term is a table that has not been freed.

is_trie(Term) :-
    ground(Term),
    Term = '$trie'(Number),
    open_trie(Number).

trie_number(Trie, Culprit, Number) :-
    (   is_trie(Trie)
    ->  Trie = '$trie'(Number)
    ;   need(nonvar, Trie, Culprit),
        raise(type_error(trie, Trie), Culprit)
    ).

% Slot is found(Reference, Value), or free(Hash, Number).
key_slot(Trie, Key, Culprit, Slot) :-
    trie_number(Trie, Culprit, Number),
    variant_hash(Number-Key, Hash),
    (   clause(entry(Hash, Number, Known, Value), true, Reference),
        Known =@= Key
    ->  Slot = found(Reference, Value)
    ;   Slot = free(Hash, Number)
    ).

%!  trie_insert(+Trie, +Key) is semidet.
%!  trie_insert(+Trie, +Key, +Value) is semidet.
%
%   Adds Key with a copy of Value. Fails if Key is there already, and it is an error if its value differs.

trie_insert(Trie, Key) :-
    trie_insert(Trie, Key, trie).

trie_insert(Trie, Key, Value) :-
    key_slot(Trie, Key, trie_insert/3, Slot),
    (   Slot = free(Hash, Number)
    ->  assertz(entry(Hash, Number, Key, Value))
    ;   Slot = found(_, Old),
        Old \=@= Value,
        raise(permission_error(modify, trie_key, Key), trie_insert/3)
    ).

%!  trie_update(+Trie, +Key, +Value) is det.
%
%   Key has Value from now on.

trie_update(Trie, Key, Value) :-
    ignore(trie_delete(Trie, Key, _)),
    trie_insert(Trie, Key, Value).

%!  trie_lookup(+Trie, +Key, ?Value) is semidet.
%!  trie_delete(+Trie, +Key, ?Value) is semidet.
%
%   A variant of Key has Value. The second also removes it.

trie_lookup(Trie, Key, Value) :-
    key_slot(Trie, Key, trie_lookup/3, Slot),
    Slot = found(_, Value).

trie_delete(Trie, Key, Value) :-
    key_slot(Trie, Key, trie_delete/3, Slot),
    Slot = found(Reference, Value),
    erase(Reference).

%!  trie_gen(+Trie, ?Key) is nondet.
%!  trie_gen(+Trie, ?Key, ?Value) is nondet.
%
%   Enumerates the keys that unify with Key, in the order in which they were added.

trie_gen(Trie, Key) :-
    trie_gen(Trie, Key, _).

trie_gen(Trie, Key, Value) :-
    trie_number(Trie, trie_gen/3, Number),
    entry(_, Number, Key, Value).

%!  variant_sha1(@Term, -Hash) is det.
%
%   Hash is an atom of 40 hexadecimal digits that is the same for variants, and all but surely differs for
%   other terms. It is not made by SHA-1, and is no defence against a term that is chosen to collide.

variant_sha1(Term, Hash) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Variables),
    foldl(numbered_mark, Variables, 0, _),
    format(codes(Codes), '~k', [Copy]),
    foldl(mixed, Codes, 1, Mixed),
    mixed(0, Mixed, Last),
    format(atom(Hash), '~`0t~16r~40|', [Last]).

numbered_mark('$variant'(Number), Number, Next) :-
    Next is Number + 1.

% A polynomial in a large odd number, modulo the greatest prime below 2^160.
mixed(Code, Hash0, Hash) :-
    Hash is (Hash0 + Code) * 0x9e3779b97f4a7c15f39cc0605cedc8341082276b mod ((1 << 160) - 47).
