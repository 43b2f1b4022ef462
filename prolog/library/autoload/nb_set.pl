% Sets whose additions outlive backtracking. A set is a number, and its elements are clauses, so that it
% works at every level. They are kept until the program ends.

:- module(nb_set, [empty_nb_set/1, add_nb_set/2, add_nb_set/3, gen_nb_set/2, size_nb_set/2, nb_set_to_list/2]).

:- use_module(hornstrap(system/checks)).

:- dynamic(size/2).                             % Number, Count
:- dynamic(element/3).                          % Hash, Number, Term

%!  empty_nb_set(?Set) is semidet.
%
%   Set is a new set, or if it is given, has no elements.

empty_nb_set(Set) :-
    (   var(Set)
    ->  '$statistic'(generation, Number),
        assertz(size(Number, 0)),
        Set = nb_set(Number)
    ;   size_nb_set(Set, 0)
    ).

set_number(Set, Number, Culprit) :-
    need(nonvar, Set, Culprit),
    (   Set = nb_set(Number),
        integer(Number)
    ->  true
    ;   raise(type_error(nb_set, Set), Culprit)
    ).

%!  add_nb_set(@Term, +Set) is det.
%!  add_nb_set(@Term, +Set, ?IsNew) is semidet.
%
%   Adds a copy of Term to Set, unless Set has a variant of it. IsNew is `true` if it is added, and
%   `false` if it was there. If IsNew is given as `false`, nothing is added.

add_nb_set(Term, Set) :-
    add_nb_set(Term, Set, _).

add_nb_set(Term, Set, IsNew) :-
    set_number(Set, Number, add_nb_set/3),
    copy_term_nat(Term, Plain),
    variant_hash(Number-Plain, Hash),
    (   element(Hash, Home, Known),
        Home-Known =@= Number-Plain
    ->  IsNew = false
    ;   IsNew = true,
        assertz(element(Hash, Number, Plain)),
        once(retract(size(Number, Before))),
        Count is Before + 1,
        assertz(size(Number, Count))
    ).

%!  size_nb_set(+Set, -Count) is det.
%
%   Set has Count elements.

size_nb_set(Set, Count) :-
    set_number(Set, Number, size_nb_set/2),
    once(size(Number, Count)).

%!  nb_set_to_list(+Set, -List) is det.
%!  gen_nb_set(+Set, ?Element) is nondet.
%
%   The elements of Set, in the standard order.

nb_set_to_list(Set, List) :-
    set_number(Set, Number, nb_set_to_list/2),
    findall(Term, element(_, Number, Term), Terms),
    msort(Terms, List).

gen_nb_set(Set, Element) :-
    nb_set_to_list(Set, List),
    member(Element, List).
