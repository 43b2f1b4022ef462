% The laws of the check `semantics` about unification, order and copies. They hold on every machine.

:- module(verify_term_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/terms)).
:- use_module(hornstrap(tools/verify/claims)).

verify_claims:law(semantics, most_general, 80, 'terms with a common instance unify, to a term that still has it').
verify_claims:law(semantics, symmetry, 60, 'unification is symmetric, and what it unifies is identical').
verify_claims:law(semantics, occurs_check, 80, 'the occurs check refuses just the unifiers that make a cycle').
verify_claims:law(semantics, every_place, table,
                  'terms that differ in any one place neither unify nor compare as equal').
verify_claims:law(semantics, total_order, 50, 'the standard order is total and agrees with ==/2').
verify_claims:law(semantics, standard_order, 100, 'terms are ordered by type, arity, name and arguments').
verify_claims:law(semantics, sorting, 150, 'each sort gives what inserting one item after another gives').
verify_claims:law(semantics, copies, 60, 'a copy is a variant with variables of its own').

verify_claims:claim(most_general, claim(all, Setup, [Test])) -->
    occurs_check_setup(Setup),
    term([], Instance),
    generalised(Instance, Left),
    generalised(Instance, Right),
    { holds((Left = Right, Left == Right, Left = Instance), Test) }.
verify_claims:claim(symmetry, claim(all, Setup, [Test])) -->
    occurs_check_setup(Setup),
    { dozen(Variables) },
    similar_pair(Variables, Left, Right),
    { \+ ( Left = Right, cyclic_term(Left) ),
      copy_term(Left-Right, Left2-Right2),
      Same = (Left == Right, Right2 = Left2, numbervars(Left, 0, _), numbervars(Left2, 0, _), Left == Left2),
      holds((Left = Right -> Same ; \+ Right2 = Left2), Test)
    }.
verify_claims:claim(occurs_check, claim(all, Setup, [gives(Query, true, Outcome)])) -->
    compound_term([X, Y, _, _, _, _], Term),
    lifted(Term, Skeleton, Equations),
    one_of([X = Skeleton, Skeleton = X, f(X, Y) = f(Y, Skeleton), f(Y, X) = f(g(X), Skeleton)], Left = Right),
    one_of([ []-unify_with_occurs_check(Left, Right),
             [Flag]-(Left = Right),
             [Flag, same(Z, Z)]-same(Left, Right),
             [Flag, wrapped(Z, g(Z))]-wrapped(Left, g(Right))
           ],
           Setup-Goal),
    { Flag = (:- set_prolog_flag(occurs_check, true)),
      after(Equations, Goal, Query),
      findall(true, ( Skeleton = Term, Left = Right, acyclic_term(Left) ), Outcome)
    }.
verify_claims:claim(total_order, claim(all, [], [Test])) -->
    { dozen(Variables) },
    similar_pair(Variables, First, Second),
    similar(Variables, Second, Third),
    { holds(( A = First, B = Second, C = Third,
              (   A == B -> A @=< B, A @>= B, \+ A @< B, \+ A @> B, compare(=, A, B)
              ;   A @< B -> B @> A, \+ B @=< A, compare(<, A, B), compare(>, B, A)
              ;   A @> B, B @< A, \+ B @>= A, compare(>, A, B)
              ),
              ( A @=< B, B @=< C -> A @=< C ; A @>= B, B @>= C -> A @>= C ; true )
            ),
            Test)
    }.
verify_claims:claim(standard_order, claim(all, [], [gives(compare(Order, Left, Right), Order, [Expected])])) -->
    similar_pair([], Left0, Right0),
    constant(Left1),
    constant(Right1),
    one_of([Left1-Right1, Left0-Right0], Left-Right),
    { order(Left, Right, Expected) }.
verify_claims:claim(sorting, claim(kernel, [], [gives(Goal, Sorted, [Expected])])) -->
    some(0, 12, sortable_item, Items),
    one_of([0, 1, 2], Key),
    one_of([@<, @=<, @>, @>=], Order),
    one_of([ sort(Items, Sorted)-by(0, @<), msort(Items, Sorted)-by(0, @=<), keysort(Items, Sorted)-by(1, @=<),
             sort(Key, Order, Items, Sorted)-by(Key, Order), predsort(compare, Items, Sorted)-by(0, @<),
             setof(Item, member(Item, [a-0|Items]), Sorted)-with(a-0)
           ],
           Goal-Manner),
    { sorted_by_insertion(Manner, Items, Expected) }.
verify_claims:claim(copies, claim(all, Setup, [gives(Query, Term-Copy, [Expected])])) -->
    { length(Variables, 30) },
    term(Variables, Term),
    one_of([ copy_term(Term, Copy), findall(Term, true, [Copy]), catch(throw(b(Term)), b(Copy), true),
             (assertz(kept(Term)), retract(kept(Copy)))
           ],
           Query),
    { Setup = [(:- dynamic(kept/1))],
      renamed(_, Term, Renamed),
      Expected = Term-Renamed
    }.

verify_claims:row(every_place, claim(all, Setup, [Test])) :-
    member(Shape-Size,
           [wide-1, wide-2, wide-3, wide-4, wide-5, wide-6, wide-7, wide-8, wide-9, wide-10, wide-12, wide-16,
                        wide-33, left-24, right-24, list-24]),
    length(Leaves, Size),
    shaped(Shape, Leaves, Pattern),
    Setup = [ shape(Leaves, Pattern), differ([b|As], [c|As], As),
              (differ([a|Bs], [a|Cs], [a|Ds]) :- differ(Bs, Cs, Ds)), (apart(B, C) :- \+ B = C, B \== C, B @< C)
            ],
    Fewer is Size - 1,
    findall(a, between(1, Fewer, _), Others),
    holds(\+ ( differ(Lefts, Rights, Others), shape(Lefts, Left), shape(Rights, Right), \+ apart(Left, Right) ), Test).

occurs_check_setup(Setup) -->
    one_of([[], [(:- set_prolog_flag(occurs_check, true))]], Setup).

shaped(wide, Leaves, Term) :-
    Term =.. [f|Leaves].
shaped(list, Leaves, Leaves).
shaped(left, Leaves, Term) :-
    foldl(to_the_left, Leaves, end, Term).
shaped(right, Leaves, Term) :-
    foldl(to_the_right, Leaves, end, Term).

to_the_left(Leaf, Inner, f(Inner, Leaf)).

to_the_right(Leaf, Inner, f(Leaf, Inner)).

% The standard order of ground terms, with nothing but arithmetic to compare by.
order(Left, Right, Order) :-
    order_key(Left, Lefts, []),
    order_key(Right, Rights, []),
    numbers_order(Lefts, Rights, Order).

order_key(Term) -->
    (   { float(Term) }
    ->  { Sign is copysign(1.0, Term) },
        [1, Term, Sign]
    ;   { integer(Term) }
    ->  [2, Term]
    ;   { atom(Term) }
    ->  [4],
        text_key(Term)
    ;   { atomic(Term) }
    ->  [3],
        text_key(Term)
    ;   { Term =.. [Name|Arguments],
          length(Arguments, Arity)
        },
        [5, Arity],
        text_key(Name),
        foldl(order_key, Arguments)
    ).

text_key(Text, Key, Rest) :-
    atom_codes(Text, Codes),
    append(Codes, [-1|Rest], Key).

numbers_order([], [], =).
numbers_order([Left|Lefts], [Right|Rights], Order) :-
    (   Left < Right
    ->  Order = (<)
    ;   Left > Right
    ->  Order = (>)
    ;   numbers_order(Lefts, Rights, Order)
    ).

sortable_item(Key-Value) -->
    leaf([], Key),
    below(3, Value).

sorted_by_insertion(with(Item), Items, Sorted) :-
    sorted_by_insertion(by(0, @<), [Item|Items], Sorted).
sorted_by_insertion(by(Key, Order), Items, Sorted) :-
    foldl(inserted(Key, Order), Items, [], Sorted).

inserted(_, _, Item, [], [Item]).
inserted(Key, Order, Item, [First|Others], Sorted) :-
    maplist(sort_key(Key), [Item, First], [Mine, Theirs]),
    order(Mine, Theirs, Found),
    (   Found == (=),
        memberchk(Order, [@<, @>])
    ->  Sorted = [First|Others]
    ;   memberchk(Found-Order, [(<)-(@<), (<)-(@=<), (>)-(@>), (>)-(@>=)])
    ->  Sorted = [Item, First|Others]
    ;   Sorted = [First|Later],
        inserted(Key, Order, Item, Others, Later)
    ).

sort_key(Key, Item, Value) :-
    (   Key =:= 0
    ->  Value = Item
    ;   arg(Key, Item, Value)
    ).

% Table is an open list of Variable-New.
renamed(Table, Term, Renamed) :-
    (   var(Term)
    ->  standing_for(Term, Table, Renamed)
    ;   compound(Term)
    ->  Term =.. [Name|Arguments],
        maplist(renamed(Table), Arguments, New),
        Renamed =.. [Name|New]
    ;   Renamed = Term
    ).
