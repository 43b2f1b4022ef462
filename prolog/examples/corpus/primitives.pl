% Every primitive that the other programs do not call themselves. docs/core.md describes them.

:- dynamic(kept/1).

terms([Argument, Name, Arity, New, Changed, Order, Copy, Variables, Length, End]) :-
    '$arg'(2, f(a, b), Argument),
    '$functor'(f(a, b), Name, Arity),
    '$functor'(a, _, 0),
    '$new_term'(g, 2, New),
    '$arguments'(f(a, b), Arguments),
    '$compose'(g, Arguments, g(a, b)),
    '$replace_arg'(1, f(a, b), c, Changed),
    '$overlay'([x, y], f(a, b, c), f(x, y, c)),
    '$compare'(f(a), f(b), Order),
    '$copy'(h(X, X, Y), Copy),
    '$variables'(h(X, a, g(Y, X)), Variables),
    '$acyclic'(Copy),
    '$hash'(Copy, Hash),
    '$hash'(h(X, X, Y), Hash),
    '$ground'(Changed),
    \+ '$ground'(Copy),
    '$skip_list'([a, b|c], Length, End).

% The one primitive that is allowed to differ: above level 0 it raises an error.
destructive :-
    '$new_term'(f, 1, Term),
    catch(overwrite(Term), error(permission_error(_, _, _), _), true).

overwrite(Term) :-
    '$set_arg'(1, Term, b, false).

sorted([Up, Down, None]) :-
    '$sort'([c, a, b, a, 1], 0, false, true, Up),
    '$sort'([k(1, a), k(2, b), k(1, c)], 1, true, false, Down),
    '$sort'([], 0, false, false, None).

notes([Attributes, Context, Old]) :-
    '$set_attributes'(X, [a]),
    '$attributes'(X, Attributes),
    '$context'(Before),
    '$set_context'(mine),
    '$context'(Context),
    '$set_context'(Before),
    '$occurs_check'(true, Old),
    '$occurs_check'(Old, _).

first(X) :-
    '$choice'(Height),
    ( X = 1 ; X = 2 ),
    '$cut'(Height).

caught(Ball) :-
    '$catch'(_, Result),
    (   var(Result)
    ->  '$on_cut'(true),
        '$throw'('$thrown'(ball, []))
    ;   Result = ball('$thrown'(Ball, _))
    ).

shifted(Ball) :-
    '$reset'(shifting, shifted(Ball, _)),
    '$reset'(true, done).

shifting :-
    '$shift'(up).

softened(Arm) :-
    '$reset'(soft_branch(Arm), Result),
    (   Result = shifted(_, [Commit|_])
    ->  call(Commit),
        Arm = committed
    ;   true
    ).

soft_branch(Arm) :-
    ( '$shift'(up) *-> Arm = then ; Arm = else ).

bagged(Items) :-
    '$bag_open'(Bag),
    '$bag_add'(Bag, one),
    '$bag_add'(Bag, two(_)),
    '$bag_close'(Bag, tail, Items).

clauses([Body, Clause, More, Kind, Count]) :-
    '$assert'(kept(1), true, false, dynamic, Ordinal),
    '$clause'(kept(_), Body, Ordinal),
    '$statistic'(generation, Generation),
    '$hold'(Generation, Old),
    '$erase'(kept(_), Ordinal),
    '$fetch'(kept(_), Generation, none, Clause, _, More),
    '$hold'(Old, _),
    '$declare'(made, 0, dynamic),
    '$predicate'(made, 0, Kind, _, Count),
    '$predicates'([_|_]).

text([Codes, Atom, Joined, Length, Part, Place, Number, Digits, Class]) :-
    '$codes'(ab, Codes),
    '$atom'(Codes, Atom),
    '$concat'([a, 1], Joined),
    '$length'(abc, Length),
    '$sub_atom'(abcd, 1, 2, Part),
    '$find'(abcd, c, 0, Place),
    '$number'("ff", 16, Number),
    '$float_codes'(0.5, 2, f, Digits),
    '$character'(0'A, Class, _, _).

reading([Next, Code, Chunk, Column, Again]) :-
    '$open'('ab\nc', text, false, Stream),
    '$peek'(Stream, Next),
    '$get'(Stream, Code),
    '$read_chunk'(Stream, Chunk, _, _),
    '$unread'(Stream, 1),
    '$position'(Stream, _, _, _, Column),
    '$seek'(Stream, 0, 0, 1, 0),
    '$get'(Stream, Again),
    '$close'(Stream, _).

writing :-
    '$put'(1, 'to the output\n'),
    '$put'(2, 'to the errors\n'),
    '$flush'(1),
    \+ '$os'(kind, '', _).

?- terms(Results), destructive.
?- sorted(Results).
?- notes(Results).
?- first(X), caught(Result), shifted(Ball), softened(Arm), bagged(Items).
?- clauses(Results).
?- text(Results).
?- reading(Results), writing.
?- '$keep_frames'(true, Before), '$keep_frames'(same, During), '$keep_frames'(false, _).
?- \+ '$kept'(key, _), \+ \+ '$keep'(key, f(X, X)), '$kept'(key, Kept), '$arities'(first, Arities).
?- '$string'([a, 1, codes([0'b])], String), atomic(String), \+ atom(String), '$sub_atom'(String, 1, 2, Part).
?- '$keep'(1, term).
?- '$exact_integers'(true), Exact is 4 / 2, '$exact_integers'(false).
?- '$statistic'(inferences, Now), Due is Now + 1000000, '$alarm'(Due, none), '$alarm'(none, none), fail.
?- '$on_cut'(true), fail.
?- '$on_cut'(true), '$choice'(Height), '$soft_cut'(Height), fail.
?- Cycle = f(Cycle, _), '$codes'(Cycle, _).
?- '$service'(absent, [], _).
?- '$bag_add'(99, item).
?- '$new_term'(f, arity, _).
?- '$sort'(not_a_list, 0, false, false, _).
?- '$shift'(nowhere).
?- '$halt'(0).
