% Answers from the least Herbrand model, computed by semi-naive iteration
%
% A goal is answered from the model if it reaches only definite clauses, and at least one rule. Each
% answer comes once, those of earlier rounds first, and left recursion ends. A body may also use `;`, `=`,
% and arithmetic and comparisons of what the goals before them have bound. Any other goal is solved top
% down, and may call these.
%
% If the clauses build new terms the model may be infinite. Then only the part that the goal demands is
% computed, and each round only when its answers are asked for. Past 1,000 rounds or 200,000 atoms that
% raises a resource error. The flags bottom_up_rounds and bottom_up_atoms set the bounds.

:- module(bottom_up, [model_round/2, print_model/0]).

:- extension_hook(engine, reply).
:- extension_hook(control(whole_model_round/2), whole_round).

:- create_prolog_flag(bottom_up_rounds, 1000, [type(integer)]).
:- create_prolog_flag(bottom_up_atoms, 200000, [type(integer)]).

% The atoms of a model are kept in tables: dynamic predicates of their own, with the round as a first
% argument. Its rules are compiled to clauses of derive/3, which join those tables by their indexes.
:- dynamic(model/3).                            % Model, Predicates, Rules
:- dynamic(version/2).                          % Model, a number that changes with its rules
:- dynamic(derive/3).                           % Model, Last, Round: adds atoms of Round, and fails
:- dynamic(progress/3).                         % Model, Rounds, Atoms
:- dynamic(bounded/1).                          % Model, which may be infinite
:- dynamic(general/1).                          % Model, which has an atom with a variable
:- dynamic(finished/2).                         % Model, its first empty round

%!  model_round(?Round, -Atoms) is nondet.
%
%   Atoms enter the model of the program's definite predicates in Round, counted from 1.

model_round(Round, Atoms) :-
    (   var(Round)
    ->  rounds_from(1, Round, Atoms)
    ;   must_be(positive_integer, Round),
        whole_model_round(Round, Found),
        Found \== [],
        Atoms = Found
    ).

rounds_from(First, Round, Atoms) :-
    model_round(First, Own),
    (   Round-Atoms = First-Own
    ;   Next is First + 1,
        rounds_from(Next, Round, Atoms)
    ).

%!  print_model is det.
%
%   Lists that model, a round on each line.

print_model :-
    forall(model_round(Round, Atoms),
           ( numbervars(Atoms, 0, _),
             format('round ~d: ~q~n', [Round, Atoms])
           )).

whole_round(whole_model_round(Round, Atoms), Body) :-
    findall(Predicate, ( program_goal(Goal), indicator(Goal, Predicate), rules([Predicate], _, _) ), Roots),
    rules(Roots, Predicates, Rules),
    catch(( known_model(Predicates, Rules, Model),
            iterate(Model, Predicates, Round),
            findall(Atom, ( general_atom(Predicates, Atom), holds(Model, Round, Atom) ), New),
            Body = (Atoms = New)
          ),
          error(Formal, Context),
          Body = throw(error(Formal, Context))).

% The engine. Its state is the goal, the program with the version of its model, the last round, and
% that round's answers not yet given.

reply(solve(Goal), Reply) :-
    indicator(Goal, Predicate),
    (   functor(Goal, Name, Arity),
        functor(Head, Name, Arity),
        \+ \+ ( program_clause(Head, Body), Body \== true ),
        acyclic_term(Goal),
        rules([Predicate], Predicates, Rules)
    ->  (   builds_terms(Rules)
        ->  on_demand(Goal, Predicates-Rules, Program)
        ;   Program = Predicates-Rules
        ),
        reply(resume(asking(Goal, Program-none, 0, [])), Reply)
    ;   Reply = pass
    ).
reply(resume(asking(Goal, Known, Round, Answers)), Reply) :-
    (   Answers = [Answer|Others]
    ->  (   is_all_of(Answer, Goal)
        ->  Reply = answer(Answer)
        ;   Reply = answer(Answer, asking(Goal, Known, Round, Others))
        )
    ;   Known = (Predicates-Rules)-Seen,
        (   Seen = Model/Version,
            version(Model, Version)
        ->  true
        ;   known_model(Predicates, Rules, Model),
            version(Model, Version)
        ),
        catch(next_answers(Goal, Model, Predicates, Round, Last, New), error(Formal, Context), true),
        (   nonvar(Formal)
        ->  Reply = exception(error(Formal, Context))
        ;   New == []
        ->  Reply = no
        ;   reply(resume(asking(Goal, (Predicates-Rules)-Model/Version, Last, New)), Reply)
        )
    ).

% No other answer can add to this one.
is_all_of(Answer, Goal) :-
    (   ground(Answer)
    ->  Answer == Goal
    ;   variant(Answer, Goal)
    ).

% Only where an atom has a variable can two atoms give one answer.
next_answers(Goal, Model, Predicates, Before, Last, Answers) :-
    Round is Before + 1,
    iterate(Model, Predicates, Round),
    entry(Model, Round, Goal, Entry),
    (   general(Model)
    ->  findall(Goal, ( Entry, \+ is_implied(Model, Before, Goal) ), All),
        list_to_set(All, Found)
    ;   findall(Goal, Entry, Found)
    ),
    (   Found == [],
        \+ ( finished(Model, Empty), Empty =< Round )
    ->  next_answers(Goal, Model, Predicates, Round, Last, Answers)
    ;   Last = Round,
        Answers = Found
    ).

% The definite program: rule(Head, Body), where Body is a list of atom(Goal) and test(Goal).

indicator(Goal, Name/Arity) :-
    functor(Goal, Name, Arity).

% Predicates are Roots and all that they reach. Fails if one is not definite.
rules(Roots, Predicates, Rules) :-
    sort(Roots, Seen),
    reached(Seen, Seen, Predicates, Rules).

reached([], Predicates, Predicates, []).
reached([Name/Arity|Queue0], Seen0, Predicates, Rules) :-
    functor(Head, Name, Arity),
    findall(rule(Head, Literals), ( program_clause(Head, Body), phrase(literals(Body), Literals) ), Own),
    forall(member(rule(_, Literals), Own), is_safe(Literals, [])),
    findall(Callee, ( member(rule(_, Literals), Own), member(atom(Goal), Literals), indicator(Goal, Callee) ), Found),
    sort(Found, Callees),
    ord_union(Seen0, Callees, Seen, New),
    append(New, Queue0, Queue),
    append(Own, Others, Rules),
    reached(Queue, Seen, Predicates, Others).

literals(Goal) -->
    (   { Goal = (First, Second) }
    ->  literals(First),
        literals(Second)
    ;   { Goal = (Either ; Or) }
    ->  ( literals(Either) ; literals(Or) )
    ;   { Goal == true }
    ->  []
    ;   { program_goal(Goal) }
    ->  [atom(Goal)]
    ;   [test(Goal)]
    ).

is_safe([], _).
is_safe([Literal|Literals], Bound) :-
    (   Literal = test(Left = Right)
    ->  (   ( is_bound(Left, Bound) ; is_bound(Right, Bound) )
        ->  is_safe(Literals, [Literal|Bound])
        ;   is_safe(Literals, Bound)
        )
    ;   (   Literal = test(Test)
        ->  inputs(Test, Inputs),
            is_bound(Inputs, Bound)
        ;   true
        ),
        is_safe(Literals, [Literal|Bound])
    ).

is_bound(Term, Bound) :-
    term_variables(Bound, Variables),
    term_variables(Variables-Term, All),
    All == Variables.

inputs(Test, Inputs) :-
    (   Test = (_ is Expression)
    ->  Inputs = Expression
    ;   Test =.. [Name|Inputs],
        length(Inputs, Arity),
        memberchk(Name/Arity, [ (<)/2, (>)/2, (=<)/2, (>=)/2, (=:=)/2, (=\=)/2, (\=)/2, (==)/2, (\==)/2, (@<)/2, (@>)/2,
                                (@=<)/2, (@>=)/2, dif/2, fail/0, false/0
                              ])
    ).

builds_terms(Rules) :-
    member(rule(Head, Literals), Rules),
    (   Head =.. [_|Arguments],
        member(Term, Arguments)
    ;   member(test(Term), Literals),
        Term = (_ is _)
    ;   member(test(Left = Right), Literals),
        member(Term, [Left, Right])
    ),
    compound(Term),
    \+ ground(Term),
    !.

% Magic templates: a rule applies only to a head that is demanded, and demands each goal that it reaches.
on_demand(Goal, Predicates0-Rules0, Predicates-[rule(Seed, [])|Rules]) :-
    copy_term(Goal, Copy),
    demand(Copy, Seed),
    findall(Demand/Arity, ( member(Name/Arity, Predicates0), demand(Name, Demand) ), Demands),
    append(Predicates0, Demands, Predicates),
    findall(rule(Consequence, [atom(Wanted)|Premises]),
            ( member(rule(Head, Literals), Rules0),
              demand(Head, Wanted),
              (   Consequence-Premises = Head-Literals
              ;   append(Premises, [atom(Next)|_], Literals),
                  demand(Next, Consequence)
              )
            ),
            Rules).

demand(Atom, Demand) :-
    Atom =.. [Name|Arguments],
    atom_concat('demand for ', Name, Own),
    Demand =.. [Own|Arguments].

% The model.

% A model is kept until the rules of its predicates change.
known_model(Predicates, Rules, Model) :-
    (   model(Known, Predicates, KnownRules),
        variant(KnownRules, Rules)
    ->  Model = Known
    ;   (   retract(model(Model, Predicates, _))
        ->  true
        ;   gensym(model, Stem),
            atom_concat(Stem, ' ', Model)
        ),
        forget(Model, Predicates),
        forall(builds_terms(Rules), assertz(bounded(Model))),
        forall(( member(Rule, Rules), derivation(Model, Rule, Clause) ), assertz(Clause)),
        assertz(progress(Model, 0, 0)),
        flag(bottom_up_version, Version, Version + 1),
        assertz(version(Model, Version)),
        assertz(model(Model, Predicates, Rules))
    ).

forget(Model, Predicates) :-
    retractall(version(Model, _)),
    retractall(derive(Model, _, _)),
    retractall(progress(Model, _, _)),
    retractall(finished(Model, _)),
    retractall(bounded(Model)),
    retractall(general(Model)),
    forget_round(Model, Predicates, _).

forget_round(Model, Predicates, Round) :-
    forall(( general_atom(Predicates, Atom), entry(Model, Round, Atom, Entry) ),
           retractall(Entry)).

general_atom(Predicates, Atom) :-
    member(Name/Arity, Predicates),
    functor(Atom, Name, Arity).

entry(Model, Round, Atom, Entry) :-
    Atom =.. [Name|Arguments],
    atom_concat(Model, Name, Table),
    Entry =.. [Table, Round|Arguments].

holds(Model, Round, Atom) :-
    entry(Model, Round, Atom, Entry),
    call(Entry).

% Atom is an instance of one that was there by the round Last.
is_implied(Model, Last, Atom) :-
    \+ \+ ( term_variables(Atom, Variables),
            foldl(new_constant, Variables, 0, _),
            holds(Model, Round, Atom),
            Round =< Last
          ).

new_constant('$constant'(Number), Number, Next) :-
    Next is Number + 1.

iterate(Model, Predicates, Wanted) :-
    progress(Model, Done, Count0),
    (   ( Done >= Wanted ; finished(Model, _) )
    ->  true
    ;   Round is Done + 1,
        forget_round(Model, Predicates, Round),     % left by an interrupted attempt
        nb_setval(bottom_up_count, Count0),
        \+ derive(Model, Done, Round),
        nb_getval(bottom_up_count, Count),
        retractall(progress(Model, _, _)),
        assertz(progress(Model, Round, Count)),
        (   \+ ( general_atom(Predicates, Atom), holds(Model, Round, Atom) )
        ->  assertz(finished(Model, Round))
        ;   iterate(Model, Predicates, Wanted)
        )
    ).

% Semi-naive: a body uses an atom of the Last round, and before that one only older atoms. Before the
% first round there are none, so only the tests at the front of a body can run.
derivation(Model, rule(Head, Literals), (derive(Model, Last, Round) :- Body)) :-
    (   Last = 0,
        phrase(( literal_goals(Literals, Model, =<, 0), [add(Model, Round, Head)] ), Goals)
    ;   append(Before, [atom(Newest)|After], Literals),
        entry(Model, Last, Newest, Entry),
        phrase(( [Entry],
                 literal_goals(Before, Model, <, Last),
                 literal_goals(After, Model, =<, Last),
                 addition(Model, Round, Head)
               ),
               Goals)
    ),
    failing_conjunction(Goals, Body).

failing_conjunction([], fail).
failing_conjunction([Goal|Goals], (Goal, Body)) :-
    failing_conjunction(Goals, Body).

literal_goals([], _, _, _) -->
    [].
literal_goals([Literal|Literals], Model, Order, Last) -->
    literal_goal(Literal, Model, Order, Last),
    literal_goals(Literals, Model, Order, Last).

literal_goal(atom(Atom), Model, Order, Last) -->
    (   { Last == 0 }
    ->  [fail]
    ;   { entry(Model, Round, Atom, Entry),
          IsOldEnough =.. [Order, Round, Last]
        },
        [Entry, IsOldEnough]
    ).
literal_goal(test(Test), _, _, _) -->
    (   { inputs(Test, Inputs) }
    ->  [must_be(ground, Inputs)]
    ;   []
    ),
    [Test].

% An atom with no structure, in a model that must be finite, needs only a look at its table.
addition(Model, Round, Head) -->
    (   { bounded(Model) }
    ->  [add(Model, Round, Head)]
    ;   { entry(Model, _, Head, Known),
          entry(Model, Round, Head, New),
          term_variables(Head, Variables),
          foldl(with_atomic_test, Variables, true, IsFlat)
        },
        [(IsFlat -> \+ Known, assertz(New) ; add(Model, Round, Head))]
    ).

with_atomic_test(Variable, Tests, (atomic(Variable), Tests)).

add(Model, Round, Atom) :-
    (   acyclic_term(Atom),
        \+ is_implied(Model, Round, Atom)
    ->  (   bounded(Model)
        ->  count_atom(Round)
        ;   true
        ),
        (   ( ground(Atom) ; general(Model) )
        ->  true
        ;   assertz(general(Model))
        ),
        entry(Model, Round, Atom, Entry),
        assertz(Entry)
    ;   true
    ).

count_atom(Round) :-
    nb_getval(bottom_up_count, Before),
    Count is Before + 1,
    within(bottom_up_rounds, Round),
    within(bottom_up_atoms, Count),
    nb_setval(bottom_up_count, Count).

within(Flag, Count) :-
    current_prolog_flag(Flag, Bound),
    (   Count =< Bound
    ->  true
    ;   format(atom(Text), 'the model may be infinite; the flag ~w is ~d', [Flag, Bound]),
        throw(error(resource_error(Flag), context(_, Text)))
    ).
