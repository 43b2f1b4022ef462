% Collecting the answers of a goal.

:- module(solutions, [findall/3, findall/4]).

:- use_module(hornstrap(system/checks)).

:- meta_predicate
    findall(?, 0, ?),
    findall(?, 0, ?, ?).

%!  findall(?Template, :Goal, ?List) is semidet.
%!  findall(?Template, :Goal, ?List, ?Tail) is semidet.
%
%   List has a copy of Template for each answer of Goal, in order, and then Tail.

findall(Template, Goal, List) :-
    allow(list, List, findall/3),
    findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    '$bag_open'(Bag),
    (   call(Goal),
        '$bag_add'(Bag, Template),
        fail
    ;   '$bag_close'(Bag, Tail, List)
    ).
