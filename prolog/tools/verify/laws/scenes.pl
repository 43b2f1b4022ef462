% The laws of the check `machines` about what generated programs do not reach: limits, collections, a host that acts
% between two answers, and the frames that an exception carries.

:- module(verify_scene_laws, []).

:- use_module(hornstrap(tools/verify/generators/choices)).
:- use_module(hornstrap(tools/verify/generators/programs)).
:- use_module(hornstrap(tools/verify/claims)).
:- use_module(hornstrap(tools/verify/machines)).

verify_claims:law(machines, frames, 120, 'the machines agree on the goal at which an exception arose').
verify_claims:law(machines, scenes, table, 'the machines agree at the edges of what they do').
verify_claims:law(machines, collection, table, 'the machines keep all that a program can still reach').
verify_claims:law(machines, reclaiming, table, 'the tuned interpreter frees the bindings that nothing can reach').
verify_claims:law(machines, counting, table, 'each call counts as one inference').
verify_claims:law(machines, deep_frames, table, 'a caught exception has a bounded number of frames').
verify_claims:law(machines, hosting, table, 'an interpreter sees what its host does between two answers').

verify_claims:claim(frames, claim(all, Setup, [gives(Query, Place, _)])) -->
    some_of([cut, exceptions, exceptions, arithmetic, closures, first_solution], Features),
    program([errors, errors|Features], Terms),
    { program_tests(Terms, Setup, [gives(Goal, _, _)|_]),
      Query = catch((Goal, fail), '$thrown'(_, [frame(_, Number, _, Instance)|_]), Place = Number-Instance)
    }.

verify_claims:row(scenes, claim(all, Setup, [gives(Query, X, _)])) :-
    Setup = [ (spin :- spin), (down(0) :- !, atom_length(_, _), n(_)), (down(N) :- M is N - 1, down(M), n(_)),
              (first :- true, second, n(_)), (second :- n(Y), Y > a, n(_)), (last :- absent),
              (softly :- ( true *-> true ; true )), (short :- '$functor'(a, _)), (long :- '$functor'(a, _, _, _)),
              (frames(G, Fs) :- catch(G, '$thrown'(_, All), findall(P-T-I, member(frame(_, P, T, I), All), Fs))),
              (negated(G) :- \+ ( true, G )), (not_body :- \+ ( fail -> 1 ; true )), (soft(Y) :- \+ ( ! *-> Y = 1 )),
              (woken(Y, Z) :- freeze(Y, Z == b), Y = a, Z = b),
              (tested(Y) :- freeze(Z, Y = woke), ( Z = a -> nonvar(Y) ; Y = no )), (:- dynamic(n/1)), n(1), n(2), n(3),
              n(4), n(5), n(6), n(7), n(8), n(9), n(10)
            ],
    scene(X, Query).
verify_claims:row(collection, claim(all, Setup, [gives(Query, X, [f(a)])])) :-
    Setup = [ (churn :- functor(_, f, 52000), idle(150)), (idle(0) :- !), (idle(N) :- M is N - 1, idle(M)),
              (bind(Y) :- Z = f(W), Y = Z, W = a), (in_frame(Y) :- bind(Z), churn, Y = Z),
              (in_goal(Y) :- bind(Z), functor(_, f, 52000), pass(150, Z, Y)), (pass(0, Y, Y) :- !),
              (pass(N, Y, Z) :- M is N - 1, pass(M, Y, Z)),
              (in_context :- bind(Y), '$set_context'(Y)), (in_attributes(V) :- bind(Y), '$set_attributes'(V, Y)),
              (exited :- catch((true ; true), _, fail)),
              (guarded(Y) :- catch((exited, churn, bind(Z), throw(Z)), Y, true)),
              (delimited(Y) :- bind(Z), '$reset'((churn, '$shift'(Z)), shifted(Y, _))),
              (cleaned :- bind(Y), call_cleanup((true ; true), assertz(kept(Y)))), (:- dynamic(kept/1))
            ],
    member(Query,
           [ in_frame(X), (bind(X), churn), in_goal(X), (in_context, churn, '$context'(X)), guarded(X), delimited(X),
                    (in_attributes(U), churn, '$attributes'(U, X)), (bind(U), ( churn, fail ; X = U )),
                    (once((cleaned, churn)), kept(X))
                  ]).
verify_claims:row(reclaiming, claim([level(1)], Setup, [gives(Query, Verdict, [freed])])) :-
    Setup = [ (litter :- functor(A, f, 26000), functor(B, f, 26000), A = B, idle(150)), (idle(0) :- !),
              (idle(N) :- M is N - 1, idle(M)),
              (used(Bytes) :- '$statistic'(collect, _), idle(1), '$statistic'(memory, Bytes)),
              (growth(Bytes) :- used(Before), litter, used(After), Bytes is After - Before)
            ],
    Query = ( Kept = f(_, [a]), '$set_attributes'(_, Kept),
              call_cleanup(catch('$reset'(( ( true ; true ), growth(Grown) ), _), Kept, true), true),
              ( Grown < 200000 -> Verdict = freed ; Verdict = Grown ), !
            ).
verify_claims:row(counting, claim([Machine], Setup, [gives(Query, Count, [100])])) :-
    Setup = [ (idle(0) :- !), (idle(N) :- M is N - 1, idle(M)),
              (cost(N, Cost) :- '$statistic'(inferences, Before), idle(N), '$statistic'(inferences, After), Cost is After - Before)
            ],
    member(Machine, [level(0), definition, level(1)]),
    Query = ( cost(1, _), cost(20, Few), cost(120, Many), Count is Many - Few ).
verify_claims:row(deep_frames, claim([Machine], Setup, [gives(Query, Last-Times, [more-Most])])) :-
    Setup = [(down(0) :- !, throw(out)), (down(N) :- M is N - 1, down(M), down(M))],
    member(Machine-Most, [definition-254, level(1)-255]),
    Query = catch(down(300), '$thrown'(_, [_, frame(_, _, Times, _), Last]), true).
verify_claims:row(hosting, claim(kernel, Setup, [gives(Query, X, Outcome)])) :-
    Setup = [(:- dynamic(n/1)), n(1)],
    member(Machine, [definition, level(1)]),
    hosted(Machine, X, Query, Outcome).

scene(X, call_with_inference_limit(spin, 100, X)).
scene(X, ( call_with_inference_limit(true, 10000, X), once(call_with_inference_limit(n(_), 10000, _)) )).
scene(X, ( '$statistic'(inferences, Before), \+ n(0), '$statistic'(inferences, After), compare(X, Before, After) )).
scene(X, ( '$hold'(7, Old), '$hold'(Old, X) )).
scene(X, ( '$occurs_check'(true, _), fail ; '$occurs_check'(false, X) )).
scene(X, ( catch(( '$occurs_check'(true, _), throw(out) ), out, true), '$occurs_check'(false, X) )).
scene(X, ( '$occurs_check'(true, _), ( '$occurs_check'(false, _), fail ; '$occurs_check'(false, X) ) )).
scene(X, ( catch(findall(Y, ( n(Y), throw(out) ), _), out, true), '$bag_open'(A), '$bag_close'(A, [], _),
           findall(Z, catch(findall(Z, throw(in), _), in, n(Z)), X) )).
scene(X, ( n(X), X < 3, retractall(n(_)), forall(between(1, 40, _), ( assertz(n(0)), retract(n(0)) )) )).
scene(X, ( n(_) -> abolish(n/1), catch(n(_), error(X, _), true) )).
scene(X, frames(down(3), X)).
scene(X, frames(first, X)).
scene(X, frames(last, X)).
scene(X, ( member(Goal, [short, long]), catch(Goal, error(X, _), true) )).
scene(X, ( member(Goal, [negated(1), negated(_), not_body, soft(_), soft(2)]), catch(Goal, error(X, _), true) )).
scene(X, ( member(Name, [f, 1, f(a), _]), member(List, [[], [a], a, [a|_]]), '$compose'(Name, List, X) )).
scene(X, ( reset(( shift(out), n(X), X < 3 *-> true ; X = none ), out, Rest), ( Rest == 0 -> true ; call(Rest) ) )).
scene(X, ( member(Goal, [softly, ( softly, n(10) ), ( n(10) *-> true ; true )]), call_det(Goal, X) )).
scene(X, ( '$bag_open'(Bag), Next is Bag + 1, catch('$bag_add'(Next, a), error(existence_error(X, _), _), true),
           '$bag_close'(Bag, [], _) )).
scene(X, ( member(Length, [1, 2, 3, 4, 5, 7, 9]), length(Items, Length), append(Items, Ring, Ring), Far = [a, b, c|Ring],
           ( '$acyclic'(Far) -> X = finite ; X = cyclic ) )).
scene(X, ( '$statistic'(generation, Now), '$hold'(Now, Old), n(Y), Y < 2, retractall(n(_)),
           forall(between(1, 40, _), ( assertz(n(0)), retract(n(0)) )), '$fetch'(n(_), Now, none, X, _, _),
           '$hold'(Old, _) )).
scene(X, ( \+ '$kept'(absent, _), \+ \+ '$keep'(key, f(Y, Y)), '$kept'(key, X) )).
scene(X, ( length(Two, 2), permutation(Two, [Plain, Watched]), put_attr(Watched, absent, a),
           ( Plain = Watched ; Watched = Plain ), get_attr(Plain, absent, X) )).
scene(X, woken(X, _)).
scene(X, tested(X)).
scene(X, ( member(Goal, ['$clause'(1, _, _), '$clause'(_, _, _), call(1, a), call(_, a),
                         '$new_term'(f, 134217728, _), '$new_term'(f, a, _), '$new_term'(1, 1, _),
                         '$bag_close'(99, [], _)]),
           catch(Goal, error(X, _), true) )).
scene(X, ( member(Arity, [0, 1, 999, 1000]), '$new_term'(f, Arity, Term), '$variables'(Term, All),
           '$skip_list'(All, X, _) )).

hosted(Machine, X, ( Cycle = f(a, [Y|Cycle], g(Y)), Solving ), [b]) :-
    resolved(solved_on(Machine, ( Cycle = f(a, [_|f(a, _, g(b))], _), X = Y )), Solving).
hosted(Machine, X, ( Solving, assertz(n(2)) ), [1, 1, 2]) :-
    resolved(solved_on(Machine, ( ( true ; true ), n(X) )), Solving).
hosted(Machine, X, ( Solving, '$occurs_check'(false, X) ), [true]) :-
    resolved(solved_on(Machine, '$occurs_check'(true, _)), Solving).
hosted(Machine, X, ( ( Solving -> true ; true ), '$occurs_check'(false, X) ), [true]) :-
    resolved(solved_on(Machine, ( '$occurs_check'(true, _), fail )), Solving).
hosted(Machine, X, ( catch(Solving, out, true), '$occurs_check'(false, X) ), [true]) :-
    resolved(solved_on(Machine, ( '$occurs_check'(true, _), throw(out) )), Solving).
hosted(Machine, X, call_with_inference_limit(Solving, 100000, _), [stopped]) :-
    resolved(solved_on(Machine, catch(( repeat, fail ), _, X = stopped)), Solving).
