% Generates calls of the primitives. The tuned interpreter prepares a goal by what it can see of the arguments,
% so a call is made in every setting: as a query, in a body, in a condition, and with its arguments written out, passed
% in or bound beforehand.

:- module(verify_primitive_calls, [primitive_call//3, staged//4, is_exercised/1]).

:- use_module(choices).
:- use_module(terms).

%!  primitive_call(+Family, -Goal, -Shown)// is det.
%
%   Goal calls primitives of Family. The values of the variables in Shown are the same on every machine.

primitive_call(Family, Goal, Shown) -->
    { findall(Use-Sorts, use(Family, Use, Sorts), Uses),
      dozen(Variables)
    },
    one_of(Uses, Goal0-Arguments),
    foldl(argument(Variables), Arguments),
    { term_variables(Arguments, Shown) },
    callee(Goal0, Goal).

callee(Goal0, Goal) -->
    (   { Goal0 = any(Names, Arguments) }
    ->  one_of(Names, Name),
        { Goal =.. [Name|Arguments] }
    ;   { Goal = Goal0 }
    ).

%!  is_exercised(+Indicator) is semidet.
%
%   Some generated call uses the primitive, or it is one that cannot be compared so. The corpus calls those too.

is_exercised(Name/Arity) :-
    (   memberchk(Name, ['$soft_cut', '$halt', '$set_arg', '$predicates', '$keep', '$kept', '$arities'])
    ;   use(_, Goal, _),
        sub_term(Part, Goal),
        callable(Part),
        (   Part = any(Names, Arguments)
        ->  memberchk(Name, Names),
            length(Arguments, Arity)
        ;   functor(Part, Name, Arity)
        )
    ),
    !.

% use(Family, Goal, Arguments): each of Arguments is Sort(Variable). Any other variable of Goal is not shown.
use(tests, any([var, nonvar, atom, integer, float, number, atomic, compound, callable], [X]), [small(X)]).
use(tests, any([==, \==], [X, Y]), [pair(X, Y)]).
use(tests, any([==, \==, @<, @>, @=<, @>=], [X, Y]), [leaves(X, Y)]).
use(tests, any([@<, @>, @=<, @>=], [X, Y]), [ordered_pair(X, Y)]).
use(tests, any([=:=, =\=, <, >, =<, >=], [X, Y]), [numbers(X, Y)]).
use(tests, any([=:=, =\=, <, >, =<, >=], [X, Y]), [expressions(X, Y)]).
use(arithmetic, X is Y, [result(X), expression(Y)]).
use(unification, X = Y, [pair(X, Y)]).
use(unification, ('$occurs_check'(true, Old), (X = Y -> R = yes ; R = no), '$occurs_check'(Old, Was)),
    [knot(X, Y), output(R), output(Was)]).
use(terms, '$arg'(N, T, A), [index(N), compound(T), result(A)]).
use(terms, '$arg'(N, f(a), A), [small(N), result(A)]).
use(terms, '$functor'(T, N, A), [small(T), result(N), result(A)]).
use(terms, '$new_term'(N, A, T), [name(N), index(A), result(T)]).
use(terms, '$arguments'(T, L), [term(T), result(L)]).
use(terms, '$compose'(N, L, T), [name(N), list(L), result(T)]).
use(terms, '$replace_arg'(N, T, V, C), [index(N), compound(T), small(V), result(C)]).
use(terms, '$overlay'(L, T, C), [list(L), compound(T), result(C)]).
use(terms, '$compare'(X, Y, O), [ordered_pair(X, Y), result(O)]).
use(terms, '$copy'(T, C), [term(T), result(C)]).
use(terms, '$variables'(T, L), [term(T), result(L)]).
use(terms, '$ground'(T), [term(T)]).
use(terms, '$acyclic'(T), [term(T)]).
use(terms, ('$hash'(T, H), '$copy'(T, C), '$hash'(C, H), H >= 0), [term(T)]).
use(terms, '$skip_list'(L, N, E), [list(L), result(N), result(E)]).
use(terms, '$sort'(L, K, D, U, S), [sortable(L, K), truth(D), truth(U), result(S)]).
use(state, ('$set_attributes'(V, A), '$attributes'(V, B)), [small(A), output(B)]).
use(state, (( '$set_attributes'(V, A), fail ; true ), '$attributes'(V, _)), [small(A)]).
use(state, ('$set_attributes'(V, []), V = X), [small(X)]).
use(state, ('$set_attributes'(V, A), '$copy'(V, C), \+ '$attributes'(C, _), V = W, '$attributes'(W, B)),
    [small(A), output(B)]).
use(state, ('$set_context'(X), ('$set_context'(Y), fail ; '$context'(Z))), [small(X), small(Y), result(Z)]).
use(state,
    ('$choice'(H), (X = 1 ; X = 2), '$choice'(I), (Y = 1 ; Y = 2), (Z = 1 ; Z = 2), (T -> '$cut'(H) ; '$cut'(I))),
    [output(X), output(Y), output(Z), test(T)]).
use(state, ('$catch'(E, R), (var(R) -> '$on_cut'(true), (T -> E = true ; true), '$throw'('$thrown'(B, [])) ; true)),
    [output(R), test(T), compound(B)]).
use(state, ('$reset'((X = 1, '$shift'(B), Y = 2), shifted(C, K)), (T -> call_continuation(K) ; true)),
    [output(X), output(Y), small(B), result(C), test(T)]).
use(state, '$reset'(G, R), [test(G), result(R)]).
use(state, '$shift'(B), [small(B)]).
use(state, ('$bag_open'(A), '$bag_add'(A, X), '$bag_open'(B), '$bag_add'(B, Y), '$bag_add'(A, Y),
            (T -> '$bag_close'(B, [], M) ; true), '$bag_close'(A, E, L), \+ catch('$bag_add'(B, X), _, fail)),
    [term(X), small(Y), test(T), output(M), small(E), result(L)]).
use(state, '$bag_add'(99, X), [small(X)]).
use(state, call(G, X, Y), [closure(G), small(X), small(Y)]).
use(state, call(G), [test(G)]).
use(state, ('$keep_frames'(T, _), '$keep_frames'(false, X)), [truth(T), output(X)]).
use(state, ('$exact_integers'(T), X is Y / 2, '$exact_integers'(false)), [truth(T), output(X), count(Y)]).
use(state, ('$statistic'(inferences, A), '$hold'(none, _), '$alarm'(none, none), '$statistic'(inferences, B), A =< B),
    []).
use(state, '$service'(absent, X, _), [small(X)]).
use(state,
    ('$declare'(kept, 1, dynamic), '$assert'(kept(X), true, false, dynamic, A), '$assert'(kept(Y), G, F, dynamic, _),
            '$statistic'(generation, Then), '$hold'(Then, Held), (T -> '$erase'(kept(_), A) ; true),
            '$predicate'(kept, 1, K, S, N), '$fetch'(kept(_), Then, none, C, _, M), '$hold'(Held, _),
            findall(Z-B, '$clause'(kept(Z), B, _), L), '$declare'(kept, 1, undefined)),
    [small(X), small(Y), test(G), truth(F), test(T), output(K-S-N-C-M-L), small(Z)]).
use(text, '$codes'(X, C), [constant(X), result(C)]).
use(text, '$atom'(C, A), [codes(C), result(A)]).
use(text, '$concat'([X, Y], A), [constant(X), constant(Y), result(A)]).
use(text, '$string'([X, Y], S), [constant(X), constant(Y), result(S)]).
use(text, '$length'(X, N), [constant(X), result(N)]).
use(text, '$sub_atom'(X, B, L, A), [constant(X), index(B), index(L), result(A)]).
use(text, '$find'(abab, X, F, B), [name(X), index(F), result(B)]).
use(text, '$number'([0'1, 0'0], B, N), [count(B), result(N)]).
use(text, '$float_codes'(F, N, f, C), [float(F), count(N), result(C)]).
use(text, '$character'(C, K, L, U), [code(C), result(K), output(L), output(U)]).
use(text, ('$open'(T, codes, false, S), '$peek'(S, A), '$get'(S, B), '$read_chunk'(S, C, L, K), '$unread'(S, 0),
           '$position'(S, D, E, F, G), '$seek'(S, 0, 0, 1, 0), '$get'(S, H), '$close'(S, _)),
    [codes(T), output([A, B, C, D, E, F, G, H, K, L])]).
use(text, ('$open'([], memory, false, S), '$put'(S, [X, code(C)]), '$flush'(S), '$close'(S, T)),
    [constant(X), code(C), result(T)]).
use(text, '$os'(getenv, N, V), [name(N), output(V)]).

% A sort that a primitive expects is now and then replaced by any small term.
argument(Variables, Argument) -->
    rarely(8, Spoiled),
    (   { Spoiled == true,
          Argument =.. [Sort, Term],
          memberchk(Sort, [name, list, compound, result, constant, closure])
        }
    ->  sorted(small(Term), Variables)
    ;   part(argument, sorted(Argument, Variables))
    ).

sorted(output(_), _) -->
    [].
sorted(result(Result), _) -->
    one_of([_, _, _, _, _, a, 1, [_|_]], Result).
sorted(small(Term), Variables) -->
    leaf(Variables, Leaf),
    constant(Constant),
    one_of([Leaf, Leaf, Constant, Constant, f(Leaf), [Leaf|Constant]], Term).
sorted(term(Term), Variables) -->
    term(Variables, Term).
sorted(compound(Term), Variables) -->
    compound_term(Variables, Term).
sorted(constant(Constant), _) -->
    constant(Constant).
sorted(name(Atom), _) -->
    one_of([a, b, ab, '.', []], Atom).
sorted(index(Index), _) -->
    one_of([1, 1, 2, 2, 3, 0, 7, 12, 30], Index).
sorted(count(Count), _) -->
    number_between(2, 9, Count).
sorted(float(Float), _) -->
    some_float(Float).
sorted(code(Code), _) -->
    some_code(Code).
sorted(codes(Codes), _) -->
    some(0, 8, some_code, Codes).
sorted(truth(Truth), _) -->
    one_of([false, true], Truth).
sorted(test(Goal), _) -->
    one_of([true, fail], Goal).
sorted(closure(Closure), _) -->
    one_of([=, ==, '$arg'(1), '$arguments', call(=), call(call, =)], Closure).
sorted(list(List), Variables) -->
    some(0, 9, leaf(Variables), Items),
    leaf(Variables, Leaf),
    one_of([[], [], [], [], Leaf], Tail),
    { append(Items, Tail, List) }.
sorted(pair(Left, Right), Variables) -->
    similar_pair(Variables, Left, Similar),
    generalised(Left, General),
    one_of([Similar, Similar, General], Right).
sorted(knot(Left, Right), [X, Y|_]) -->
    compound_term([X, Y], Term),
    one_of([X-Term, Term-X, f(X, Y)-f(Y, Term), f(Y, X)-f(g(X), Term), f(X, X)-f(Y, Y)], Left-Right).
% Two variables are ordered by their age, which is each machine's own. So an ordered term has just one.
sorted(ordered_pair(Left, Right), [Variable|_]) -->
    similar_pair([Variable], Left, Right).
sorted(leaves(Left, Right), [Variable|_]) -->
    sorted(small(Left), [Variable]),
    sorted(small(Other), [Variable]),
    one_of([Left, Other, Other], Right).
sorted(sortable(List, Key), [Variable|_]) -->
    one_of([0, 1, 2, 0, 1, 3], Key),
    some(0, 14, sortable_item(Variable), List).
sorted(numbers(Left, Right), _) -->
    some_number(Left),
    some_number(Other),
    one_of([Left, Other, Other], Right).
sorted(expressions(Left, Right), _) -->
    expression(1, Left),
    expression(1, Right),
    { \+ has_rival_errors(Left - Right) }.
sorted(expression(Expression), _) -->
    one_of([1, 1, 1, 2, 0], Depth),
    expression(Depth, Expression),
    { \+ has_rival_errors(Expression) }.

% The standard does not say which operand is evaluated first.
has_rival_errors(Expression) :-
    sub_term(Part, Expression),
    compound(Part),
    Part =.. [_, Left, Right],
    \+ catch(_ is Left, error(_, _), fail),
    \+ catch(_ is Right, error(_, _), fail).

sortable_item(Variable, Item) -->
    leaf([Variable], Key),
    below(4, Tag),
    rarely(30, Bare),
    { Bare == true -> Item = Key ; Item = Key-Tag }.

some_number(Number) -->
    one_of([small, small, small, integer, float], Kind),
    (   { Kind == small }
    ->  one_of([0, 1, 2, 3, 7, -1, -2, -7, 13], Number)
    ;   { Kind == integer }
    ->  some_integer(Number)
    ;   some_float(Number)
    ).

expression(Depth, Expression) -->
    part(expression, operation(Depth, Expression)).

% A shift or a power has a small right operand, so that no result is huge.
operation(Depth, Expression) -->
    (   { Depth =:= 0 }
    ->  below(1, _),
        some_number(Number),
        rarely(25, Wrong),
        (   { Wrong == true }
        ->  one_of([_, a, [1], [], f(1), pi], Expression)
        ;   { Expression = Number }
        )
    ;   one_of([ X + Y, X - Y, X * Y, X // Y, X mod Y, X /\ Y, X >> N, X + Y, X - Y, X * Y, X // Y, X mod Y, X >> N,
                 X / Y, X rem Y, X div Y, X \/ Y, xor(X, Y), X << N, X ^ N, min(X, Y), max(X, Y), -X, abs(X), \X,
                 truncate(X)
               ],
               Expression),
        { Below is Depth - 1 },
        expression(Below, X),
        expression(Below, Y),
        one_of([1, 0, 2, 5, -1, 64], N)
    ).

%!  staged(+Goal, +Shown, -Clauses, -Test)// is det.
%
%   Test, of claims.pl, calls Goal by way of Clauses.

staged(Goal, Shown, Clauses, gives(Query, Template, _)) -->
    (   { Goal = (_, _) }
    ->  { Call = Goal,
          Equations = []
        }
    ;   { Goal =.. [Name|Arguments] },
        foldl(lifted, Arguments, Skeletons, Nested),
        { Call =.. [Name|Skeletons],
          append(Nested, Equations)
        }
    ),
    one_of([Call, Call, (Call -> Result = yes ; Result = no), (Call, true -> Result = yes ; Result = no),
            (Call *-> Result = yes ; Result = no), \+ Call, (Call, Result = yes)],
           Body0),
    one_of([passed, passed, passed, bound_inside, local, query], Setting),
    { term_variables(Call, Variables),
      setting(Setting, Variables, Result, Equations, Body0, Clauses, Query),
      term_variables(Result-Shown, Template)
    }.

setting(query, _, _, Equations, Goal, [], Query) :-
    after(Equations, Goal, Query).
setting(passed, Variables, Result, Equations, Goal, [(Head :- Goal)], Query) :-
    Head =.. [t, Result|Variables],
    after(Equations, Head, Query).
setting(bound_inside, Variables, Result, Equations, Goal, [(Head :- Body)], Head) :-
    Head =.. [t, Result|Variables],
    after(Equations, Goal, Body).
setting(local, _, Result, Equations, Goal, [(t(Result) :- Body)], t(Result)) :-
    after(Equations, Goal, Body).
