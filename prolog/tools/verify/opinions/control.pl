% A second opinion on control. The control predicates of the system, such as catch/3, findall/3 and call/1, are the
% same at every level, so comparing levels cannot check them. This says what they mean without using them.
%
% A goal gives a sequence of signals, one on each backtrack: `yes` for an answer, `cut` when backtracking has
% come back to a cut, and thrown(Ball). Whatever is opaque to cut ends the sequence at either of the last two.

:- module(verify_control_opinion, [expected_outcome/4, thrown_outcome/2]).

:- dynamic(in_flight/1).                        % Ball
:- dynamic(collected/3).                        % Key, Signal, Instance

%!  expected_outcome(+Clauses, +Query, +Template, -Outcome) is det.
%
%   Outcome, of claims.pl, is that of Query. A predicate that has none of Clauses is left to the system.

expected_outcome(Clauses, Query, Template, Outcome) :-
    collection(Template, call(Query), Clauses, Instances, Last),
    (   Last = thrown(Ball)
    ->  thrown_outcome(Ball, Item),
        append(Instances, [Item], Outcome)
    ;   Outcome = Instances
    ).

%!  thrown_outcome(+Ball, -Item) is det.
%
%   An outcome ends in Item if its goal throws Ball. The context of an error, and the cause of a syntax error, are
%   left out.

thrown_outcome(Ball, Item) :-
    (   subsumes_term(error(syntax_error(_), _), Ball)
    ->  Item = raised(syntax_error)
    ;   Ball = error(Formal, _)
    ->  Item = raised(Formal)
    ;   Item = threw(Ball)
    ).

signal(Goal, Clauses, Signal) :-
    (   collected_list(Goal, List),
        \+ could_be_list(List)
    ->  Signal = thrown(error(type_error(list, List), _))
    ;   same_as(Goal, Simpler)
    ->  signal(Simpler, Clauses, Signal)
    ;   is_control(Goal)
    ->  control(Goal, Clauses, Signal)
    ;   functor(Goal, Name, Arity),
        functor(Head, Name, Arity),
        ( memberchk(Head, Clauses) ; memberchk((Head :- _), Clauses) )
    ->  opaque(resolution(Goal), Clauses, Signal)
    ;   catch(( Goal, Signal = yes ), error(Formal, Context), Signal = thrown(error(Formal, Context)))
    ).

collected_list(findall(_, _, List), List).
collected_list(bagof(_, _, List), List).
collected_list(setof(_, _, List), List).

could_be_list(List) :-
    ( var(List) -> true ; List == [] -> true ; List = [_|Tail], could_be_list(Tail) ).

same_as((If -> Then), (If -> Then ; fail)).
same_as((If *-> Then), (If *-> Then ; fail)).
same_as(\+ Goal, (call(Goal) -> fail ; true)).
same_as(once(Goal), (call(Goal) -> true ; fail)).
same_as(ignore(Goal), (call(Goal) -> true ; true)).
same_as(forall(Condition, Action), \+ (call(Condition), \+ Action)).
same_as(findall(Template, Goal, List), findall(Template, Goal, List, [])).
same_as(setof(Template, Goal, Set), (bagof(Template, Goal, Bag), sort(Bag, Set))).
same_as(bagof(Template, Bound^Goal, Bag), (findall(Free-Template, Goal, Pairs), Groups)) :-
    term_variables(Template-Bound, Others),
    term_variables(Others-Goal, All),
    append(Others, Free, All),
    Groups = (keysort(Pairs, Sorted), group_pairs_by_key(Sorted, Bags), member(Free-Bag, Bags)).
same_as(Call, call(Goal)) :-
    Call =.. [call, Closure, First|Others],
    Closure =.. Parts,
    append(Parts, [First|Others], All),
    Goal =.. All.

is_control(Goal) :-
    memberchk(Goal, [!, (_, _), (_ ; _), call(_), throw(_), catch(_, _, _), findall(_, _, _, _), resolution(_)]).

control(!, _, Signal) :-
    ( Signal = yes ; Signal = cut ).
control((First, Second), Clauses, Signal) :-
    signal(First, Clauses, Before),
    then(Before, Second, Clauses, Signal).
control((Either ; Or), Clauses, Signal) :-
    (   Either = (If -> Then)
    ->  ( opaque(If, Clauses, Before) -> then(Before, Then, Clauses, Signal) ; signal(Or, Clauses, Signal) )
    ;   Either = (If *-> Then)
    ->  ( opaque(If, Clauses, Before) *-> then(Before, Then, Clauses, Signal) ; signal(Or, Clauses, Signal) )
    ;   ( signal(Either, Clauses, Signal) ; signal(Or, Clauses, Signal) )
    ).
control(call(Goal), Clauses, Signal) :-
    (   is_body(Goal)
    ->  opaque(Goal, Clauses, Signal)
    ;   Signal = thrown(error(type_error(callable, Goal), _))
    ).
control(resolution(Goal), Clauses, Signal) :-
    member(Clause, Clauses),
    (   Clause = (Head :- _)
    ->  \+ Head \= Goal,
        copy_term(Clause, (Goal :- Body)),
        signal(Body, Clauses, Signal)
    ;   copy_term(Clause, Goal),
        Signal = yes
    ).
control(throw(Ball), _, thrown(Ball)).
% The ball waits in the database while backtracking undoes the bindings.
control(catch(Goal, Catcher, Recovery), Clauses, Signal) :-
    (   signal(call(Goal), Clauses, Signal),
        (   Signal = thrown(Ball)
        ->  asserta(in_flight(Ball)),
            fail
        ;   true
        )
    ;   once(retract(in_flight(Ball))),
        (   Ball = Catcher
        ->  signal(call(Recovery), Clauses, Signal)
        ;   Signal = thrown(Ball)
        )
    ).
control(findall(Template, Goal, List, Tail), Clauses, Signal) :-
    collection(Template, call(Goal), Clauses, Instances, Signal),
    (   Signal == yes
    ->  append(Instances, Tail, List)
    ;   true
    ).

then(Before, Goal, Clauses, Signal) :-
    (   Before == yes
    ->  signal(Goal, Clauses, Signal)
    ;   Signal = Before
    ).

opaque(Goal, Clauses, Signal) :-
    signal(Goal, Clauses, Found),
    (   Found == yes
    ->  true
    ;   !,
        Found \== cut
    ),
    Signal = Found.

is_body(Goal) :-
    (   var(Goal)
    ->  true
    ;   Goal = (First, Second)
    ->  is_body(First),
        is_body(Second)
    ;   callable(Goal)
    ).

% Last is `yes`, or what Goal threw after its Instances.
collection(Template, Goal, Clauses, Instances, Last) :-
    '$statistic'(inferences, Key),
    (   signal(Goal, Clauses, Signal),
        assertz(collected(Key, Signal, Template)),
        fail
    ;   taken(Key, Instances, Last)
    ).

taken(Key, Instances, Last) :-
    (   retract(collected(Key, Signal, Instance))
    ->  (   Signal == yes
        ->  Instances = [Instance|Others],
            taken(Key, Others, Last)
        ;   Instances = [],
            Last = Signal
        )
    ;   Instances = [],
        Last = yes
    ).
