% Unifying, inspecting, building, comparing and sorting terms.

:- module(structure,
          [ (\=)/2, unify_with_occurs_check/2, subsumes_term/2, ground/1, acyclic_term/1, is_list/1,
            functor/3, arg/3, (=..)/2, copy_term/2, term_variables/2, compare/3, length/2,
            sort/2, msort/2, keysort/2
          ]).

:- use_module(hornstrap(system/checks)).

%!  \=(@Left, @Right) is semidet.
%
%   Left and Right do not unify.

Left \= Right :-
    \+ Left = Right.

%!  unify_with_occurs_check(?Left, ?Right) is semidet.
%
%   Left and Right unify to a finite term.

unify_with_occurs_check(Term, Term) :-
    '$acyclic'(Term).

%!  subsumes_term(@General, @Specific) is semidet.
%
%   Specific is an instance of General.

subsumes_term(General, Specific) :-
    \+ \+ ( '$variables'(Specific, Before),
            General = Specific,
            '$variables'(Before, After),
            Before == After
          ).

%!  ground(@Term) is semidet.
%
%   Term has no variables.

ground(Term) :-
    '$variables'(Term, []).

%!  acyclic_term(@Term) is semidet.
%
%   Term is finite.

acyclic_term(Term) :-
    '$acyclic'(Term).

%!  is_list(@Term) is semidet.
%
%   Term is a list that ends in `[]`.

is_list(Term) :-
    '$skip_list'(Term, _, End),
    End == [].

%!  functor(?Term, ?Name, ?Arity) is semidet.
%
%   Term has the name Name and Arity arguments.

functor(Term, Name, Arity) :-
    (   nonvar(Term)
    ->  '$functor'(Term, Name, Arity)
    ;   atom(Name),
        integer(Arity),
        Arity >= 0,
        Arity < 1000000
    ->  '$new_term'(Name, Arity, Term)
    ;   need(nonvar, Arity, functor/3),
        need(atomic, Name, functor/3),
        need(natural, Arity, functor/3),
        (   Arity =:= 0
        ->  Term = Name
        ;   need(atom, Name, functor/3),
            Bounded is min(Arity, 1 << 40),
            '$new_term'(Name, Bounded, Term)
        )
    ).

%!  arg(?Index, +Term, ?Argument) is nondet.
%
%   Argument is at Index in the compound Term, counting from 1.

arg(Index, Term, Argument) :-
    (   integer(Index),
        compound(Term),
        Index >= 0
    ->  '$arg'(Index, Term, Argument)
    ;   need(nonvar, Term, arg/3),
        need(natural, Index, arg/3),
        need(compound, Term, arg/3)
    ).

%!  =..(?Term, ?List) is semidet.
%
%   List is the name of Term and then its arguments.

Term =.. List :-
    (   nonvar(Term)
    ->  allow(list, List, (=..)/2),
        '$functor'(Term, Name, Arity),
        arguments_before(Arity, Term, [], Arguments),
        List = [Name|Arguments]
    ;   '$skip_list'(List, Length, End),
        (   End == [],
            List = [Name|Arguments],
            atom(Name)
        ->  Arity is Length - 1,
            '$new_term'(Name, Arity, Term),
            fill_arguments(Arguments, 1, Term)
        ;   need(list, List, (=..)/2),
            constant_of(List, Term)
        )
    ).

constant_of([], _) :-
    raise(domain_error(non_empty_list, []), (=..)/2).
constant_of([Name|Arguments], Name) :-
    (   Arguments == []
    ->  need(atomic, Name, (=..)/2)
    ;   need(atom, Name, (=..)/2)
    ).

arguments_before(Index, Term, Later, Arguments) :-
    (   Index =:= 0
    ->  Arguments = Later
    ;   '$arg'(Index, Term, Argument),
        Before is Index - 1,
        arguments_before(Before, Term, [Argument|Later], Arguments)
    ).

fill_arguments([], _, _).
fill_arguments([Argument|Arguments], Index, Term) :-
    '$arg'(Index, Term, Argument),
    Next is Index + 1,
    fill_arguments(Arguments, Next, Term).

%!  copy_term(@Term, ?Copy) is semidet.
%
%   Copy is Term with new variables.

copy_term(Term, Copy) :-
    '$copy'(Term, Copy).

%!  term_variables(@Term, ?Variables) is semidet.
%
%   Variables are those of Term, from left to right.

term_variables(Term, Variables) :-
    allow(list, Variables, term_variables/2),
    '$variables'(Term, Variables).

%!  compare(?Order, @Left, @Right) is semidet.
%
%   Order is `<`, `=` or `>`, by the standard order of terms.

compare(Order, Left, Right) :-
    (   var(Order)
    ->  '$compare'(Left, Right, Order)
    ;   need(atom, Order, compare/3),
        memberchk(Order, [<, =, >])
    ->  '$compare'(Left, Right, Order)
    ;   raise(domain_error(order, Order), compare/3)
    ).

%!  length(?List, ?Length) is nondet.
%
%   List has Length elements.

length(List, Length) :-
    '$skip_list'(List, Known, End),
    (   End == [],
        var(Length)
    ->  Length = Known
    ;   allow(integer, Length, length/2),
        (   End == []
        ->  Length = Known
        ;   nonvar(End)
        ->  raise(type_error(list, List), length/2)
        ;   nonvar(Length)
        ->  need(natural, Length, length/2),
            Missing is Length - Known,
            Missing >= 0,
            new_list(Missing, End)
        ;   End == Length
        ->  raise(resource_error(finite_memory), length/2)
        ;   longer_list(End, Known, Length)
        )
    ).

new_list(Length, List) :-
    (   Length =:= 0
    ->  List = []
    ;   List = [_|Rest],
        Less is Length - 1,
        new_list(Less, Rest)
    ).

longer_list([], Length, Length).
longer_list([_|Rest], Known, Length) :-
    More is Known + 1,
    longer_list(Rest, More, Length).

%!  sort(+List, ?Sorted) is semidet.
%
%   Sorted is List in the standard order, with duplicates removed.

sort(List, Sorted) :-
    need(list, List, sort/2),
    allow(list, Sorted, sort/2),
    '$sort'(List, 0, false, true, Sorted).

%!  msort(+List, ?Sorted) is semidet.
%
%   Sorted is List in the standard order, with duplicates kept.

msort(List, Sorted) :-
    need(list, List, msort/2),
    '$sort'(List, 0, false, false, Sorted).

%!  keysort(+Pairs, ?Sorted) is semidet.
%
%   Sorted is the Key-Value pairs of Pairs in the order of their keys. The sort is stable.

keysort(Pairs, Sorted) :-
    need(list, Pairs, keysort/2),
    allow(list, Sorted, keysort/2),
    check_pairs(Pairs),
    '$sort'(Pairs, 1, false, false, Sorted).

check_pairs([]).
check_pairs([Pair|Pairs]) :-
    (   var(Pair)
    ->  raise(instantiation_error, keysort/2)
    ;   Pair = _-_
    ->  check_pairs(Pairs)
    ;   raise(type_error(pair, Pair), keysort/2)
    ).
