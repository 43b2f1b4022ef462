% Predicates on lists.

:- module(lists, [append/3, member/2, memberchk/2, reverse/2, last/2, nth0/3, nth1/3, select/3, numlist/3]).

%!  append(?Front, ?Back, ?List) is nondet.
%
%   List is the elements of Front and then those of Back.

append([], List, List).
append([Element|Front], Back, [Element|List]) :-
    append(Front, Back, List).

%!  member(?Element, ?List) is nondet.
%
%   Element is an element of List.

member(Element, [First|Rest]) :-
    member_from(Rest, First, Element).

% Indexing on the rest leaves no choice point at the last element.
member_from(_, Element, Element).
member_from([Next|Rest], _, Element) :-
    member_from(Rest, Next, Element).

%!  memberchk(?Element, ?List) is semidet.
%
%   Element unifies with an element of List, and with the first such.

memberchk(Element, [First|Rest]) :-
    (   Element = First
    ->  true
    ;   memberchk(Element, Rest)
    ).

%!  reverse(+List, ?Reversed) is det.
%
%   Reversed has the elements of List in the opposite order.

reverse(List, Reversed) :-
    reversed_onto(List, [], Reversed).

reversed_onto([], Reversed, Reversed).
reversed_onto([Element|List], Reversed0, Reversed) :-
    reversed_onto(List, [Element|Reversed0], Reversed).

%!  last(?List, ?Last) is semidet.
%
%   Last is the last element of List.

last([First|Rest], Last) :-
    last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :-
    last_from(Rest, Next, Last).

%!  nth0(?Index, ?List, ?Element) is nondet.
%
%   Element is at Index in List, counting from 0.

nth0(Index, List, Element) :-
    nth_from(0, Index, List, Element).

%!  nth1(?Index, ?List, ?Element) is nondet.
%
%   Element is at Index in List, counting from 1.

nth1(Index, List, Element) :-
    nth_from(1, Index, List, Element).

nth_from(Base, Index, List, Element) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        element_after(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_element(Rest, First, Base, Index, Element)
    ;   throw(error(type_error(integer, Index), _))
    ).

element_after(Skip, [First|Rest], Element) :-
    (   Skip =:= 0
    ->  Element = First
    ;   Fewer is Skip - 1,
        element_after(Fewer, Rest, Element)
    ).

indexed_element(_, Element, Index, Index, Element).
indexed_element([Next|Rest], _, Here, Index, Element) :-
    There is Here + 1,
    indexed_element(Rest, Next, There, Index, Element).

%!  select(?Element, ?List, ?Rest) is nondet.
%
%   Rest is List without one occurrence of Element.

select(Element, [First|Others], Rest) :-
    select_from(Others, First, Element, Rest).

select_from(Rest, Element, Element, Rest).
select_from([Next|Others], First, Element, [First|Rest]) :-
    select_from(Others, Next, Element, Rest).

%!  numlist(+Low, +High, -List) is semidet.
%
%   List is the integers from Low to High. Fails if High is less than Low.

numlist(Low, High, [Low|List]) :-
    (   Low =:= High
    ->  List = []
    ;   Low < High,
        Next is Low + 1,
        numlist(Next, High, List)
    ).
