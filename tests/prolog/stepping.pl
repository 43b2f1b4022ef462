% The step events.

n(1).
n(2).
n(3).

first(X) :- n(X), X > 1, !.
first(none).

odd(X) :- n(X), \+ X = 2.
guarded :- catch(throws, oops, true).
throws :- throw(oops).
endless :- endless.
endless.

ports(Goal, Ports) :-
    findall(Depth-Port-Shown, step_event(Goal, ports, port(Port, _, Depth, Shown)), Ports).

events(Goal, Pattern, Events) :-
    findall(Pattern, step_event(Goal, all, Pattern), Events).

cells(List, Length, End) :-
    (   List = [_|Tail]
    ->  cells(Tail, Shorter, End),
        Length is Shorter + 1
    ;   Length = 0,
        End = List
    ).

state_after(Event, State0, State) :-
    step_next(State0, Next, State1),
    (   subsumes_term(Event, Next)
    ->  State = State1
    ;   Next \== end,
        state_after(Event, State1, State)
    ).

:- begin_tests(stepping).

test(the_four_ports, Ports == [1-call-n(A), 1-exit-n(1), 1-call-(1 > 1), 1-fail-(1 > 1), 1-redo-n(A), 1-exit-n(2)]) :-
    A = '$VAR'(0),
    ports(user:(n(X), X > 1), All),
    length(Ports, 6),
    append(Ports, _, All).
test(a_failure_leaves_each_box, Ports == [1-call-odd(4), 2-call-n(4), 2-fail-n(4), 1-fail-odd(4)]) :-
    ports(user:odd(4), Ports).
test(the_library_is_one_box, Ports == [1-call-append([a], [], [a]), 1-exit-append([a], [], [a])]) :-
    ports(user:append([a], [], [a]), Ports).
test(goals_inside_it_are_shown, Ports == [1-call-maplist(n, [3]), 2-call-n(3), 2-exit-n(3), 1-exit-maplist(n, [3])]) :-
    ports(user:maplist(n, [3]), Ports).
test(an_exception_leaves_the_boxes_up_to_its_catcher, Left == [throw(oops), throws]) :-
    ports(user:guarded, Ports),
    findall(Goal, member(_-exception(oops)-Goal, Ports), Left).
test(an_uncaught_one_is_passed_on, throws(oops)) :- ports(user:throws, _).
test(an_edge_has_the_clause_and_the_unifier, Edge == clause(clause(n/1, 2), (n(2) :- true), ['$VAR'(0) = 2])) :-
    events(user:n(_), node(_, 1, _, []), [_, node(_, _, Edge, _), _]).
test(a_node_has_its_resolvent, Nodes == [[first(2)], [n(2), 2 > 1, !], [2 > 1, !], [!], []]) :-
    findall(Goals, step_event(user:first(2), all, node(_, _, _, Goals)), Nodes).
test(a_cut_names_what_it_removes, Pruned == [pruned(2, clause(n/1, 3), 5), pruned(1, clause(first/1, 2), 5)]) :-
    events(user:first(_), pruned(_, _, _), Pruned).
test(a_leaf_fails_or_succeeds, Failed-Solved == [failure(3)]-[success(6)]) :-
    events(user:first(_), failure(_), Failed),
    events(user:first(_), success(_), Solved).
test(a_proof_has_only_what_proves_the_answer,
     Proofs == [proof(odd(3), clause(odd/1, 1), [proof(n(3), clause(n/1, 3), []), proof(\+ 3 = 2, negation, [])])]) :-
    events(user:odd(_), proof(_), [_, proof(Proofs)]).
test(a_cyclic_term_is_shown_finitely, Answer == answer(user:(f(A) = f(f(A))))) :-
    A = '$VAR'(0),
    events(user:(X = f(X)), answer(_), [Answer]).
test(a_huge_one_is_cut_short, true(Length < 2000)) :-
    once(step_event(user:numlist(1, 2000, _), ports, answer(user:numlist(_, _, Shown)))),
    cells(Shown, Length, '...').
test(an_old_state_goes_on_as_before, First-Again == answer(n(2), more)-answer(n(2), more)) :-
    step_start(user:n(_), ports, Start),
    state_after(answer(_), Start, Saved),
    state_after(answer(_), Saved, One),
    state_after(end, One, _),
    state_after(answer(_), Saved, Other),
    step_outcome(One, answer(_:G1, More1)),
    step_outcome(Other, answer(_:G2, More2)),
    First-Again = answer(G1, More1)-answer(G2, More2).
test(a_goal_can_be_abandoned, Outcome == answer(user:endless, last)) :-
    step_start(user:endless, ports, Start),
    state_after(port(call, _, 2, _), Start, Deep),
    step_abandon(Deep, Bounded),
    state_after(answer(_), Bounded, Answered),
    step_outcome(Answered, Outcome).
test(the_end_is_for_ever, Events-Outcome == [end, end]-failure) :-
    step_start(fail, all, Start),
    state_after(end, Start, Over),
    step_next(Over, One, Later),
    step_next(Later, Other, _),
    Events = [One, Other],
    step_outcome(Later, Outcome).
test(the_detail_is_checked, error(domain_error(step_detail, some))) :- step_start(true, some, _).
test(so_is_a_state, error(type_error(step_state, s))) :- step_next(s, _, _).
test(and_a_node, error(type_error(search_node, n))) :- node_depth(n, _).

:- end_tests(stepping).
