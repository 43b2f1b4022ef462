% Programs for the laws of the specialiser: interpreters, cases that generated programs seldom reach,
% and goals whose residual program is known.

:- module(verify_specialised_samples,
          [interpreter/2, interpreted/3, annotated_interpreter/3, sample/3, known_result/3]).

%!  interpreter(?Name, ?Clauses) is nondet.
%
%   Clauses define solve(Goal, Result).

interpreter(vanilla,
            [ (solve(G, none) :- prove(G)),
              (prove(true) :- !),
              (prove((A, B)) :- !, prove(A), prove(B)),
              (prove((A ; B)) :- !, ( prove(A) ; prove(B) )),
              (prove(G) :- predicate_property(G, built_in), !, call(G)),
              (prove(G) :- clause(G, B), prove(B))
            ]).
interpreter(counting,
            [ (solve(G, N) :- count(G, 0, N)),
              (count(true, N, N) :- !),
              (count((A, B), L, N) :- !, count(A, L, M), count(B, M, N)),
              (count((A ; B), L, N) :- !, ( count(A, L, N) ; count(B, L, N) )),
              (count(G, N, N) :- predicate_property(G, built_in), !, call(G)),
              (count(G, L, N) :- clause(G, B), M is L + 1, count(B, M, N))
            ]).
interpreter(stack,
            [ (solve(G, N) :- resolve([G], 0, N)),
              resolve([], N, N),
              (resolve([G|Gs], L, N) :- reduce(G, Gs, Next), M is L + 1, resolve(Next, M, N)),
              (reduce((A, B), Gs, [A, B|Gs]) :- !),
              (reduce((A ; B), Gs, [G|Gs]) :- !, ( G = A ; G = B )),
              (reduce(G, Gs, Gs) :- predicate_property(G, built_in), !, call(G)),
              (reduce(G, Gs, [B|Gs]) :- clause(G, B))
            ]).
interpreter(continuations,
            [ (solve(G, none) :- prove(G, done)),
              (prove((A, B), K) :- !, prove(A, then(B, K))),
              (prove((A ; B), K) :- !, ( prove(A, K) ; prove(B, K) )),
              (prove(G, K) :- predicate_property(G, built_in), !, call(G), resume(K)),
              (prove(G, K) :- catch(clause(G, B), _, fail), prove(B, K)),
              resume(done),
              (resume(then(G, K)) :- prove(G, K))
            ]).

%!  interpreted(-Clauses, -Goal, -Instance) is multi.
%
%   Clauses are an interpreter and a program, and Goal is one of the program's.

interpreted(Clauses, Goal, Instance) :-
    interpreter(_, Interpreter),
    member(Goal-Instance, [back(_, _)-back([a, b, c], _), height(_, _)-height(t(t(l, l), t(l, t(l, l))), _)]),
    append(Interpreter,
           [ back([], []), (back([X|Xs], Zs) :- back(Xs, Ys), join(Ys, [X], Zs)),
             join([], Ys, Ys), (join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs)),
             height(l, 0), (height(t(L, R), H) :- height(L, A), height(R, B), H is max(A, B) + 1)
           ],
           Clauses).

%!  annotated_interpreter(-Clauses, -Annotations, -Goal) is det.
%
%   Clauses interpret a language of loops over one register, and Goal runs a program of it.

annotated_interpreter([ run([], X, X),
                        (run([Order|Orders], X, Z) :- obey(Order, X, Y), run(Orders, Y, Z)),
                        (obey(add(N), X, Y) :- Y is X + N),
                        (obey(below(N, Body), X, Z) :- ( X < N -> loop(N, Body, X, Z) ; Z = X )),
                        (loop(N, Body, X, Z) :- run(Body, X, Y), obey(below(N, Body), Y, Z))
                      ],
                      [unfold(run(known, _, _)), unfold(obey(known, _, _)), residual(loop(known, known, _, _))],
                      run([add(1), below(100, [add(2), below(50, [add(7)]), add(3)]), add(-1)], _, _)).

%!  sample(-Clauses, -Goal, -Instances) is multi.
%
%   Clauses are specialised to Goal, and asked each of its Instances.

sample(Clauses, solve(Goal, _), [solve(Instance, _), solve(Instance, 4)]) :-
    interpreted(Clauses, Goal, Instance).
sample([(t(X, Y) :- Body)|Clauses], t(_, _), Instances) :-
    body(X, Y, Body),
    helpers(Clauses),
    Instances = [t(_, _), t(A, A), t(a, _), t(_, a), t(1, _), t(3, 1), t([1, 2], _), t([2, _], [_|_]), t(f(_, b), _)].
sample(Clauses, t(_, _, _), [t(_, 1, 1), t(_, 1, 2), t(_, 2, 1)]) :-
    member(Tests, [[<, >, =<, >=, =:=, =\=], [@<, @>, @=<, @>=, ==, \==]]),
    member(First, Tests),
    findall(Clause,
            ( member(Second, Tests),
              member(Key-Sides, [same-[X, Y], turned-[Y, X]]),
              One =.. [First, X, Y],
              Other =.. [Second|Sides],
              member(Test-Mark, [One-1, Other-2]),
              Clause = (t(Second-Key, X, Y) :- Test, write(Mark))
            ),
            Clauses).

helpers([ (inc(X, Y) :- Y is X + 1),
          (first(X, [X|_]) :- !), first(none, _),
          (from(N, N)), (from(N, M) :- N < 3, K is N + 1, from(K, M)),
          (onto([], A, A)), (onto([X|Xs], A, R) :- onto(Xs, [s(X)|A], R)),
          (sign(N, S) :- N =< 1, S = low), (sign(N, S) :- N > 1, S = high),
          (other(X, Y, no) :- X \== Y), other(X, X, yes),
          (word([W|S], S) :- atom(W)),
          colour(red, 1), colour(green, 2), colour(blue, 2)
        ]).

body(X, Y, ( var(X), X = a, Y = X )).
body(X, Y, ( X \== Y, X = Y )).
body(X, Y, ( X == Y ; f(X) == g(Y) ; Z == X ; Z \== Y, Z = 1 )).
body(X, Y, ( write(a), X = 1, write(b), Y = X, fail )).
body(X, Y, ( Z = f(Z), X = a, Y = b )).
body(X, Y, ( first(X, [a, b]), first(Y, [X]) )).
body(X, Y, ( first(Z, [a]), X = Z ; first(Y, []) )).
body(X, Y, ( from(1, X), from(X, Y) )).
body(X, Y, ( is_list(X), onto(X, [], Y) )).
body(X, Y, ( sign(X, Y) ; sign(X, Z), Y = Z-Z )).
body(X, Y, ( other(X, a, Y) ; other(X, Y, Z), write(Z) )).
body(X, Y, ( colour(C, N), colour(D, N), C \== D, X-Y = C-D )).
body(X, Y, ( colour(C, 2), !, Y = C ; X = Y )).
body(X, Y, ( ( X = 1 -> Z = f(a, W) ; Z = f(b, W) ), Z = f(Y, V), var(V), W = 1, V == 1 )).
body(X, Y, ( ( colour(X, N) *-> Y = N ; Y = none ) )).
body(X, Y, ( \+ \+ X = 1, \+ Y = 2, forall(colour(_, N), N > 0) )).
body(X, Y, ( is_list(X), maplist(inc, X, Y) )).
body(X, Y, ( maplist([P, Q]>>(Q = P-X), [1, 2], Y) )).
body(X, Y, ( foldl(X/[P, Q, R]>>(R = f(P, Q, X)), [1, 2], 0, Y) )).
body(X, Y, ( append(X, Y, [1, 2]) ; memberchk(X, [a, 1]), member(Y, [X, b]) )).
body(X, Y, ( f(X, b) =.. Y ; Y =.. [g, X] ; f(X) =.. [_|Y] )).
body(X, Y, ( functor(X, f, 2), arg(1, X, Y) ; functor(g(X), Y, _) ; arg(2, g(X), Y) )).
body(X, Y, ( copy_term(f(Z, Z), Y) ; copy_term(X, Y), X = 1 )).
body(X, Y, ( length([X, X], Y) ; atom_length(abc, Y) ; atom_concat(Z, _, ab), X = Z )).
body(X, Y, ( ground(f(X)) ; ground(f(_)) ; is_list([Y|X]) ; a @< b, Y = less )).
body(X, Y, ( X is 2 * 3 - 3 ; 1 < 2, Y is X // 2 ; Y is 1 // 0 )).
body(X, Y, ( findall(C-Z, colour(C, 2), Y), Z = 1 ; findall(X-C, colour(C, X), Y) )).
body(X, Y, ( findall(Z, ( ( true ; true ) *-> Z = 1 ; Z = 2 ), Z1), X-Y = Z-Z1 )).
body(X, Y, ( catch(( Z = 1, X > 1, throw(big(Z)) ), big(Y), var(Z)) )).
body(X, Y, ( G = ( colour(X, _), ! ), ( call(G) ; Y = after ) )).
body(X, Y, ( call(( fail, X )) ; call(inc(2), Y) ; once(colour(X, Y)) ; ignore(X = 1) )).
body(X, Y, ( phrase(word, X, Y) )).
body(X, Y, ( clause(first(X, _), Z), Y = Z ; clause(inc(_, _), Y) )).
body(X, Y, ( predicate_property(inc(_, _), number_of_clauses(X)) ; current_predicate(inc/2), Y = yes )).
body(X, Y, ( Z = c(0), ( colour(_, N), nb_setarg(1, Z, N), fail ; X-Y = Z-Z ) )).
body(X, Y, ( freeze(X, write(woken)), ( X = a, fail ; Y = X ) )).

%!  known_result(-Clauses, -Goal, -Program) is multi.
%
%   Clauses, specialised to Goal, give Program.

known_result([(power(X, N, P) :- N > 0, M is N - 1, power(X, M, Q), P is X * Q), power(_, 0, 1)],
             power(_, 3, _),
             [(power(X, 3, P) :- A is X * 1, B is X * A, P is X * B)]).
known_result([(twice(F, Xs, Zs) :- maplist(F, Xs, Zs)), (inc(X, Y) :- Y is X + 1)],
             twice(inc, _, _),
             [ (twice(inc, Xs, Ys) :- twice__0(Xs, Ys)),
               twice__0([], []),
               (twice__0([X|Xs], [Y|Ys]) :- Y is X + 1, twice__0(Xs, Ys))
             ]).
known_result([ (most([X|Xs], M0, M) :- X =< M0, most(Xs, M0, M)), (most([X|Xs], M0, M) :- M0 < X, most(Xs, X, M)),
               most([], M, M)
             ],
             most(_, _, _),
             [(most([X|Xs], M0, M) :- ( X =< M0 -> most(Xs, M0, M) ; most(Xs, X, M) )), most([], M, M)]).
known_result([ (t(X) :- findall(C, colour(C), Cs), length(Cs, N), atom_length(abc, L), N < L, current_predicate(u/0),
                        \+ is_list(f(X)), ground(Cs), G =.. [write, Cs-N], G),
               colour(red), colour(blue), u
             ],
             t(_),
             [(t(_) :- write([red, blue]-2))]).
known_result([(t(X) :- shade(X, S), named(S, X)), shade(1, light), shade(2, dark), named(dark, _), named(dim, _)],
             t(_),
             [t(2)]).
known_result(Clauses,
             solve(join(_, _, _), none),
             [ (solve(join(Xs, Ys, Zs), none) :- join__0(Xs, Ys, Zs)),
               join__0([], Ys, Ys),
               (join__0([X|Xs], Ys, [X|Zs]) :- join__0(Xs, Ys, Zs))
             ]) :-
    interpreter(vanilla, Interpreter),
    append(Interpreter, [join([], Ys, Ys), (join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs))], Clauses).
