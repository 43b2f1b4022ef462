% Takes deep terms and long lists through each operation that walks a term. Prints what goes wrong.

:- dynamic(kept/1).

all_survive(Depth, Length) :-
    forall(( member(Shape-Size, [last-Depth, first-Depth, nested_list-Depth, sum-Depth, conjunction-Depth, list-Length]),
             operation(Operation)
           ),
           (   catch(survives(Operation, Shape, Size), error(Formal, _), (functor(Formal, Why, _), print(Why), fail))
           ->  true
           ;   format(' ~w fails on ~w~n', [Operation, Shape])
           )).

operation(Operation) :-
    member(Operation, [unify, compare, copy, assert, findall, throw, inspect, evaluate, call, write_and_read]).

% Leaf is at the far end of Term.
shape(Shape, Size, Leaf, Term) :-
    (   Size =:= 0
    ->  Term = Leaf
    ;   layer(Shape, Inner, Term),
        Smaller is Size - 1,
        shape(Shape, Smaller, Leaf, Inner)
    ).

layer(last, Inner, f(a, Inner)).
layer(first, Inner, f(Inner, a)).
layer(nested_list, Inner, [Inner]).
layer(sum, Inner, Inner + 1).
layer(conjunction, Inner, (true, Inner)).
layer(list, Inner, [a|Inner]).

survives(unify, Shape, Size) :-
    shape(Shape, Size, Leaf, Open),
    shape(Shape, Size, [], Closed),
    \+ unify_with_occurs_check(Leaf, Open),
    subsumes_term(Open, Closed),
    Open = Closed,
    Leaf == [].
survives(compare, Shape, Size) :-
    shape(Shape, Size, 1, Less),
    shape(Shape, Size, 2, Greater),
    msort([Greater, Less], [Least, _]),
    Least == Less,
    compare(<, Less, Greater).
survives(copy, Shape, Size) :-
    shape(Shape, Size, _, Term),
    copy_term(Term, Copy),
    Copy \== Term,
    Copy =@= Term.
survives(assert, Shape, Size) :-
    shape(Shape, Size, [], Term),
    assertz(kept(Term)),
    \+ \+ ( kept(Found),
            Found == Term
          ),
    retract(kept(Term)).
survives(findall, Shape, Size) :-
    shape(Shape, Size, [], Term),
    findall(Term, true, [Found]),
    Found == Term.
survives(throw, Shape, Size) :-
    shape(Shape, Size, [], Term),
    catch(throw(Term), Ball, true),
    Ball == Term.
survives(inspect, Shape, Size) :-
    shape(Shape, Size, Leaf, Term),
    acyclic_term(Term),
    term_variables(Term, [Variable]),
    Variable == Leaf,
    numbervars(Term, 0, 1),
    ground(Term).
survives(evaluate, Shape, Size) :-
    (   Shape == sum
    ->  shape(sum, Size, 0, Sum),
        Size is Sum
    ;   true
    ).
survives(call, Shape, Size) :-
    (   Shape == conjunction
    ->  shape(conjunction, Size, Reached = end, Goal),
        call(Goal),
        Reached == end
    ;   true
    ).
survives(write_and_read, Shape, Size) :-
    shape(Shape, Size, [], Term),
    setup_call_cleanup(open('large.txt', write, Out), format(Out, '~q.~n', [Term]), close(Out)),
    setup_call_cleanup(open('large.txt', read, In), read(In, Read), close(In)),
    Read == Term.
