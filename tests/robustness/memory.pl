% Programs that pass the memory limit, and loops that must not.

:- dynamic(fact/1).

% Prints the error, and then shows that the machine still works.
survive(Kind) :-
    catch(exhaust(Kind), error(Error, _), true),
    retractall(fact(_)),
    numlist(1, 1000, Numbers),
    sum_list(Numbers, Sum),
    print(Error-Sum),
    nl.

exhaust(heap) :-
    grow([]).
exhaust(stack) :-
    descend.
exhaust(choice_points) :-
    branch.
exhaust(catchers) :-
    guard.
exhaust(clauses) :-
    between(1, inf, Number),
    assertz(fact(f(Number, "some bulk for each clause"))),
    fail.
exhaust(atoms) :-
    format(atom(Bulk), '~*c', [500, 0'x]),
    findall(Atom, ( between(1, inf, Number), atomic_list_concat([Bulk, Number], Atom) ), _).
exhaust(one_atom) :-
    double(x).
exhaust(findall) :-
    findall("some bulk for each answer", repeat, _).
exhaust(power) :-
    _ is 7 ^ (10 ^ 12).
exhaust(shift) :-
    _ is 1 << (10 ^ 12).
exhaust(product) :-
    Start is 1 << 1000000,
    square(Start).
exhaust(one_term) :-
    functor(_, f, 100000000).
exhaust(one_list) :-
    length(_, 10000000000).
exhaust(output) :-
    format(atom(Bulk), '~*c', [500, 0'x]),
    with_output_to(atom(_), ( repeat, write(Bulk), fail )).
exhaust(open_streams) :-
    format(atom(Bulk), '~*c', [50000, 0'x]),
    repeat,
    open_string(Bulk, _),
    fail.

grow(List) :-
    grow([x|List]).

descend :-
    descend,
    fact(_).

branch :-
    (   branch
    ;   true
    ).

guard :-
    catch(guard, never, true).

double(Atom) :-
    atom_concat(Atom, Atom, Longer),
    double(Longer).

square(Number) :-
    Square is Number * Number,
    square(Square).

loop(Kind, Count) :-
    (   Count =:= 0
    ->  true
    ;   step(Kind, Count),
        Fewer is Count - 1,
        loop(Kind, Fewer)
    ).

step(plain, Count) :-
    copy_term(f(Count, _, _), _).
step(catch, Count) :-
    catch(step(plain, Count), _, true).
step(throw, Count) :-
    catch(throw(ball(Count)), ball(_), true).
step(database, Count) :-
    assertz(fact(Count)),
    retract(fact(Count)).
step(findall, Count) :-
    findall(Count, true, _).
step(cleanup, _) :-
    call_cleanup(true, true).
