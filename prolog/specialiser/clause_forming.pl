% Cuts the code of a residual predicate into clauses. Equations at the front of a clause go into its
% head, where the index sees them. A choice further in that could use an index becomes a predicate of
% its own, a *part*; so does the goal of a meta-call, which would otherwise be interpreted.

:- module(clause_forming, [formed_predicates/2]).

:- use_module(equations).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(residual_code).

% The kernel interprets a clause with more than 128 variables.
most_variables(100).

%!  formed_predicates(+Procedures, -Predicates) is det.
%
%   Predicates are the Procedures, each followed by its parts, as
%   predicate(Id, Parameters, Clauses, Goal, Reason). A clause is Arguments-Code.

formed_predicates(Procedures, Predicates) :-
    foldl(formed, Procedures, Predicates, []).

formed(procedure(Id, Parameters, Code, Goal, Reason)) -->
    { clauses(Code, Parameters, Clauses0, []),
      foldl(with_parts(Goal), Clauses0, Clauses, Parts, [])
    },
    [predicate(Id, Parameters, Clauses, Goal, Reason)],
    foldl(formed, Parts).

clauses(Code, Arguments) -->
    (   { Code == fail }
    ->  []
    ;   { straight_run(Code, Steps, or(Left, Right)),
          maplist(is_cheap_equation, Steps)
        }
    ->  { run_code(Steps, Left, First),
          run_code(Steps, Right, Others)
        },
        clauses(First, Arguments),
        clauses(Others, Arguments)
    ;   { copy_term(Arguments-Code, Head-Whole),
          after_head(Whole, Body)
        }
    ->  [Head-Body]
    ;   []
    ).

% Fails if the equations have no solution.
after_head(Code, Body) :-
    (   Code = then(Step, Rest),
        ( Step = unify(Left, Right) ; Step = give(Left, Right) ),
        \+ ( Left = Right, \+ is_small(Left) )
    ->  Left = Right,
        after_head(Rest, Body)
    ;   Body = Code
    ).

% The rules from here on describe the list of the new parts. Outside is a term with the variables that
% occur around some code.
with_parts(Goal, Head-Body0, Head-Body) -->
    { term_variables(Head-Body0, Variables),
      length(Variables, Count),
      most_variables(Most)
    },
    (   { Count > Most }
    ->  halved(Body0, Head, Goal, Body1)
    ;   { Body1 = Body0 }
    ),
    parted(Body1, Head, Goal, Body).

parted(done, _, _, done) -->
    [].
parted(fail, _, _, fail) -->
    [].
parted(then(Step0, Rest0), Outside, Goal, then(Step, Rest)) -->
    parted_step(Step0, Outside-Rest0, Goal, Step),
    { shared(Step, Rest0, Rest1) },
    parted(Rest1, Outside-Step, Goal, Rest).
parted(or(Left0, Right0), Outside, Goal, Code) -->
    (   { \+ has_cut(or(Left0, Right0)),
          begins_with_equation(or(Left0, Right0))
        }
    ->  part(or(Left0, Right0), Outside, Goal, chooses, Code)
    ;   parted(Left0, Outside, Goal, Left),
        parted(Right0, Outside, Goal, Right),
        { Code = or(Left, Right) }
    ).
parted(if(Arrow, Test0, Then0, Else0), Outside, Goal, if(Arrow, Test, Then, Else)) -->
    parted(Test0, Outside-Then0, Goal, Test),
    { straight_run(Test, Steps, _),
      foldl(shared, Steps, Then0, Then1)
    },
    parted(Then1, Outside-Test, Goal, Then),
    parted(Else0, Outside, Goal, Else).

parted_step(Step0, Outside, Goal, Step) -->
    (   { Step0 = code(Inner0) }
    ->  parted(Inner0, Outside, Goal, Inner),
        { Step = code(Inner) }
    ;   { Step0 = meta(Name, Arguments0) }
    ->  parted_arguments(Arguments0, Outside, Goal, Arguments),
        { Step = meta(Name, Arguments) }
    ;   { Step = Step0 }
    ).

parted_arguments([], _, _, []) -->
    [].
parted_arguments([Argument0|Arguments0], Outside, Goal, [Argument|Arguments]) -->
    (   { Argument0 = code(Code0),
          \+ is_one_goal(Code0)
        }
    ->  part(Code0, Outside-Arguments0, Goal, called, Code),
        { Argument = code(Code) }
    ;   { Argument = Argument0 }
    ),
    parted_arguments(Arguments0, Outside-Argument, Goal, Arguments).

is_one_goal(done).
is_one_goal(fail).
is_one_goal(then(call(_, _), done)).
is_one_goal(then(goal(_), done)).

part(Code, Outside, Goal, Reason, then(call(Id, Parameters), done)) -->
    { new_id(Id),
      shared_variables(Outside, Code, Parameters)
    },
    [procedure(Id, Parameters, Code, Goal, part(Reason))].

% A term that has just been taken apart is not built again.
shared(Step, Rest0, Rest) :-
    (   Step = unify(Variable, Term),
        var(Variable),
        compound(Term)
    ->  mapped_steps(step_with_name(Term, Variable), Rest0, Rest)
    ;   Rest = Rest0
    ).

step_with_name(Term, Variable, Step0, Step) :-
    (   Step0 = call(Id, Arguments0)
    ->  maplist(with_name(Term, Variable), Arguments0, Arguments),
        Step = call(Id, Arguments)
    ;   Step0 =.. [Kind, Left, Right0]
    ->  with_name(Term, Variable, Right0, Right),
        Step =.. [Kind, Left, Right]
    ;   Step = Step0
    ).

with_name(Term, Variable, Old, New) :-
    (   Old == Term
    ->  New = Variable
    ;   compound(Old)
    ->  Old =.. [Name|Arguments0],
        maplist(with_name(Term, Variable), Arguments0, Arguments),
        New =.. [Name|Arguments]
    ;   New = Old
    ).

% Makes a part of each half of a long run, or of each arm of a branch.
halved(Code0, Outside, Goal, Code) -->
    { straight_run(Code0, Steps, End) },
    (   { Steps = [_, _|_],
          \+ has_cut(Code0)
        }
    ->  { length(Steps, Count),
          Half is Count // 2,
          length(Front, Half),
          append(Front, Back, Steps),
          run_code(Front, done, First0),
          run_code(Back, End, Second0)
        },
        part(First0, Outside-Second0, Goal, long, then(Call, done)),
        part(Second0, Outside-Call, Goal, long, Second),
        { Code = then(Call, Second) }
    ;   { End = if(Arrow, Test, Then0, Else0),
          \+ has_cut(End)
        }
    ->  part(Then0, Outside-Steps-Test, Goal, long, Then),
        part(Else0, Outside-Steps, Goal, long, Else),
        { run_code(Steps, if(Arrow, Test, Then, Else), Code) }
    ;   { append(Front, [cut|Back], Steps),
          run_code(Back, End, Rest0),
          \+ has_cut(Rest0)
        }
    ->  part(Rest0, Outside-Front, Goal, long, Rest),
        { run_code(Front, then(cut, Rest), Code) }
    ;   { Code = Code0 }
    ).
