% Names the residual predicates, and turns their code into Prolog.

:- module(residual_text, [residual_predicates/5, base_name/3]).

:- use_module(hornstrap(translator/modules)).

%!  residual_predicates(+Predicates, +Given, +Program, +Prefix, -Residuals) is det.
%
%   Residuals has residual(Head, Clauses, Goal, Reason) for each of the Predicates of
%   clause_forming.pl. Given has pairs of an Id and its name. Any other name is Prefix, the name of
%   the source predicate and a number.

residual_predicates(Predicates, Given, Program, Prefix, Residuals) :-
    list_to_assoc(Given, Names0),
    empty_assoc(Counts),
    foldl(named(Program, Prefix), Predicates, Names0-Counts, Names-_),
    maplist(residual(Names), Predicates, Residuals).

named(Program, Prefix, predicate(Id, Parameters, _, Goal, _), Names0-Counts0, Names-Counts) :-
    (   get_assoc(Id, Names0, _)
    ->  Names-Counts = Names0-Counts0
    ;   base_name(Program, Goal, Base),
        (   get_assoc(Base, Counts0, Last)
        ->  true
        ;   Last = 0
        ),
        length(Parameters, Arity),
        free_name(Prefix, Base, Arity, Last, Number, Name),
        put_assoc(Base, Counts0, Number, Counts),
        put_assoc(Id, Names0, Name, Names)
    ).

% With a prefix, the caller answers for the names being free.
free_name(Prefix, Base, Arity, Last, Number, Name) :-
    Next is Last + 1,
    atomic_list_concat([Prefix, Base, '__', Next], Candidate),
    (   ( Prefix \== '' ; '$predicate'(Candidate, Arity, undefined, _, _) )
    ->  Number-Name = Next-Candidate
    ;   free_name(Prefix, Base, Arity, Next, Number, Name)
    ).

:- meta_predicate(base_name(2, +, -)).

%!  base_name(:Program, +Goal, -Base) is det.
%
%   A predicate that stands for Goal is named after Base. A call of an interpreter is named after the
%   goal that it interprets.

base_name(Program, Goal, Base) :-
    subject(Goal, Program, Subject),
    functor(Subject, Flat, _),
    source_goal(Flat, _, Written),
    (   Written @>= a,
        Written @< '{'
    ->  Base = Written
    ;   Base = goal
    ).

subject(Goal, Program, Subject) :-
    (   Goal =.. [_, Argument|_],
        first_goal(Argument, Inner),
        compound(Inner),
        functor(Inner, Name, Arity),
        call(Program, Name/Arity, static)
    ->  subject(Inner, Program, Subject)
    ;   Subject = Goal
    ).

first_goal(Term, Goal) :-
    (   nonvar(Term),
        ( Term = [First|_] ; Term = (First, _) )
    ->  first_goal(First, Goal)
    ;   Goal = Term
    ).

residual(Names, predicate(Id, Parameters, Formed, Goal, Reason), residual(Head, Clauses, Goal, Reason)) :-
    step_goal(call(Id, Parameters), Names, Head),
    (   Formed == []
    ->  copy_term(Head, Failing),
        Clauses = [(Failing :- fail)]
    ;   maplist(prolog_clause(Id, Names), Formed, Clauses)
    ).

prolog_clause(Id, Names, Arguments-Code, Clause) :-
    step_goal(call(Id, Arguments), Names, Head),
    body(Code, Names, Body),
    copy_term((Head :- Body), Clause).

body(Code, Names, Body) :-
    goals(Code, Names, Goals, []),
    conjunction(Goals, Body).

conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

goals(done, _) -->
    [].
goals(fail, _) -->
    [fail].
goals(then(Step, Rest), Names) -->
    (   { Step = code(Inner) }
    ->  goals(Inner, Names)
    ;   { step_goal(Step, Names, Goal) },
        [Goal]
    ),
    (   { Step = goal(throw(_)) }
    ->  []
    ;   goals(Rest, Names)
    ).
goals(or(Left, Right), Names) -->
    { body(Left, Names, Body),
      body(Right, Names, Or),
      (   ( Body = (_ -> _) ; Body = (_ *-> _) )
      ->  Either = (Body ; fail)
      ;   Either = Body
      )
    },
    [(Either ; Or)].
goals(if(Arrow, Test, Then, Else), Names) -->
    { body(Test, Names, Condition),
      body(Then, Names, Consequence),
      Conditional =.. [Arrow, Condition, Consequence]
    },
    (   { Arrow == (->),
          Then == fail
        }
    ->  [\+ Condition],
        goals(Else, Names)
    ;   { Else == fail }
    ->  [Conditional]
    ;   { body(Else, Names, Alternative) },
        [(Conditional ; Alternative)]
    ).

step_goal(unify(Left, Right), _, Left = Right).
step_goal(give(Left, Right), _, Left = Right).
step_goal(cut, _, !).
step_goal(goal(Goal), _, Goal).
step_goal(call(Id, Arguments), Names, Goal) :-
    get_assoc(Id, Names, Name),
    Goal =.. [Name|Arguments].
step_goal(meta(Name, Arguments), Names, Goal) :-
    maplist(meta_term(Names), Arguments, Terms),
    (   Name == call
    ->  Terms = [Goal]
    ;   Goal =.. [Name|Terms]
    ).

meta_term(Names, Argument, Term) :-
    (   Argument = code(Code)
    ->  body(Code, Names, Term)
    ;   Argument = term(Term)
    ).
