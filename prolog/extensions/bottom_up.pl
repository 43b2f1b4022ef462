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

% The atoms of a model are kept in predicates of their own, with the round as a first argument.
:- dynamic(model/3).                            % Model, Predicates, Rules
:- dynamic(progress/3).                         % Model, Rounds, Atoms
:- dynamic(bounded/1).                          % Model, which may be infinite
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
    catch(( computed(Predicates, Rules, Round, Model),
            findall(Atom, ( general_atom(Predicates, Atom), holds(Model, Round, Atom) ), New),
            Body = (Atoms = New)
          ),
          error(Formal, Context),
          Body = throw(error(Formal, Context))).

% The engine. Its state is the goal, the program, the last round, and that round's answers not yet given.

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
        reply(resume(asking(Goal, Program, 0, [])), Reply)
    ;   Reply = pass
    ).
reply(resume(asking(Goal, Program, Round, Answers)), Reply) :-
    (   Answers = [Answer|Others]
    ->  (   variant(Answer, Goal)
        ->  Reply = answer(Answer)
        ;   Reply = answer(Answer, asking(Goal, Program, Round, Others))
        )
    ;   Program = Predicates-Rules,
        known_model(Predicates, Rules, Model),
        catch(next_answers(Goal, Model, Rules, Round, Last, New), error(Formal, Context), true),
        (   nonvar(Formal)
        ->  Reply = exception(error(Formal, Context))
        ;   New == []
        ->  Reply = no
        ;   reply(resume(asking(Goal, Program, Last, New)), Reply)
        )
    ).

next_answers(Goal, Model, Rules, Before, Last, Answers) :-
    Round is Before + 1,
    iterate(Model, Rules, Round),
    findall(Goal, ( holds(Model, Round, Goal), \+ is_implied(Model, Before, Goal) ), Found),
    (   Found == [],
        \+ ( finished(Model, Empty), Empty =< Round )
    ->  next_answers(Goal, Model, Rules, Round, Last, Answers)
    ;   Last = Round,
        list_to_set(Found, Answers)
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

computed(Predicates, Rules, Round, Model) :-
    known_model(Predicates, Rules, Model),
    iterate(Model, Rules, Round).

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
        assertz(model(Model, Predicates, Rules)),
        assertz(progress(Model, 0, 0)),
        forall(builds_terms(Rules), assertz(bounded(Model)))
    ).

forget(Model, Predicates) :-
    retractall(progress(Model, _, _)),
    retractall(finished(Model, _)),
    retractall(bounded(Model)),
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

iterate(Model, Rules, Wanted) :-
    progress(Model, Done, Count0),
    (   ( Done >= Wanted ; finished(Model, _) )
    ->  true
    ;   Round is Done + 1,
        model(Model, Predicates, _),
        forget_round(Model, Predicates, Round),     % left by an interrupted attempt
        nb_setval(bottom_up_count, Count0),
        forall(( member(Rule, Rules), consequence(Rule, Model, Done, Atom) ), add(Model, Round, Atom)),
        nb_getval(bottom_up_count, Count),
        retractall(progress(Model, _, _)),
        assertz(progress(Model, Round, Count)),
        (   Count =:= Count0
        ->  assertz(finished(Model, Round))
        ;   iterate(Model, Rules, Wanted)
        )
    ).

add(Model, Round, Atom) :-
    (   is_implied(Model, Round, Atom)
    ->  true
    ;   nb_getval(bottom_up_count, Before),
        Count is Before + 1,
        (   bounded(Model)
        ->  within(bottom_up_rounds, Round),
            within(bottom_up_atoms, Count)
        ;   true
        ),
        nb_setval(bottom_up_count, Count),
        entry(Model, Round, Atom, Entry),
        assertz(Entry)
    ).

within(Flag, Count) :-
    current_prolog_flag(Flag, Bound),
    (   Count =< Bound
    ->  true
    ;   format(atom(Text), 'the model may be infinite; the flag ~w is ~d', [Flag, Bound]),
        throw(error(resource_error(Flag), context(_, Text)))
    ).

% Semi-naive: the body uses an atom of the Last round, and before that one only older atoms.
consequence(rule(Head, Literals), Model, Last, Head) :-
    (   Last =:= 0
    ->  maplist(literal(Model, 0), Literals)
    ;   append(Before, [atom(Newest)|After], Literals),
        holds(Model, Last, Newest),
        Older is Last - 1,
        maplist(literal(Model, Older), Before),
        maplist(literal(Model, Last), After)
    ),
    acyclic_term(Head).

literal(Model, Last, Literal) :-
    (   Literal = atom(Atom)
    ->  holds(Model, Round, Atom),
        Round =< Last
    ;   Literal = test(Test),
        (   inputs(Test, Inputs)
        ->  must_be(ground, Inputs)
        ;   true
        ),
        call(Test)
    ).
