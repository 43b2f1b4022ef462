% The core of the specialiser: it runs a goal on what is known, and gives the code for what is not.
%
% reduce/6 has a clause for each kind of goal. Besides the goal it takes:
%
%     Plan      what kind of goal it is, and what the annotations say of it (plans.pl)
%     State     what is known of the variables, and which goals follow (knowledge.pl)
%     Path      the calls that are being unfolded around it (ancestors.pl)
%     Setting   the program and the annotations (plans.pl)
%
% It gives a tree of code (residual_code.pl) with an exit wherever the goal succeeds. The next goal is
% reduced at each exit, with what is known there. So knowledge only flows to the right, and every step
% stays in the order in which the program takes it.
%
% Plan and Setting are ground, and alone decide which clauses of this file are used. That is what lets
% the specialiser be applied to this file: see own_annotation/1 at its end.

:- module(unfolding, [root_code/5, reduce/6, own_annotation/1]).

:- use_module(ancestors).
:- use_module(evaluation).
:- use_module(exits).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).
:- use_module(residual_code).

%!  root_code(+Setting, +Indicator, +Goal, +Fresh, -Code) is det.
%
%   Code does what Goal, a call of the predicate Indicator, does for any values of its variables but
%   those that are Fresh.

root_code(Setting, Indicator, Goal, Fresh, Code) :-
    call_plan(Indicator, Setting, Plan),
    general_state(Goal, Fresh, State),
    first_path(Path),
    reduce(Plan, Goal, State, Path, Setting, Code).

%!  reduce(+Plan, +Goal, +State, +Path, +Setting, -Code) is det.
%
%   Code is what remains of Goal.

reduce(true, _, State, _, _, exit(State)).
reduce(fail, _, _, _, _, fail).
reduce(cut, _, State, _, _, then(cut, exit(State))).
reduce(unify, Left = Right, State, _, _, Code) :-
    unified(Left, Right, State, Code).
reduce(and(FirstPlan, SecondPlan), (First, Second), State0, Path0, Setting, Code) :-
    postponed(Second, State0, State),
    reduce(FirstPlan, First, State, Path0, Setting, Before),
    at_each_exit(Before, Path0, Path),
    continued(Before, SecondPlan, Path, Setting, Code).
reduce(or(EitherPlan, OrPlan), Goal, State, Path0, Setting, Code) :-
    Goal = (Either ; Or),
    inner_state(Goal, State, Inner),
    reduce(EitherPlan, Either, Inner, Path0, Setting, Left),
    (   next_alternative(Left, Path0, Path)
    ->  reduce(OrPlan, Or, Inner, Path, Setting, Right),
        either(Left, Right, Both)
    ;   Both = Left
    ),
    left_branches(Both, Inner, State, Path0, Setting, Code).
reduce(if(Arrow, IfPlan, ThenPlan, ElsePlan), Goal, State, Path0, Setting, Code) :-
    conditional_parts(Goal, If, Then, Else),
    inner_state(Goal, State, Inner),
    postponed(Then, Inner, BeforeThen),
    inner_state(If, BeforeThen, InCondition),
    reduce(IfPlan, If, InCondition, Path0, Setting, Condition),
    left_condition(Arrow, Condition, InCondition, BeforeThen, Test, Success),
    past_test(Test, Path0, Path),
    continued(Success, ThenPlan, Path, Setting, Left),
    (   Test == done
    ->  Both = Left
    ;   reduce(ElsePlan, Else, Inner, Path, Setting, Right),
        conditional(Arrow, Test, Left, Right, Both)
    ),
    left_branches(Both, Inner, State, Path0, Setting, Code).
reduce(built_in(Kind), Goal, State, Path, Setting, Code) :-
    evaluation(Kind, Goal, State, Outcome),
    built_in(Outcome, Goal, State, Path, Setting, Code).
reduce(annotated(Indicator, Rules), Goal, State, Path, Setting, Code) :-
    annotated(Rules, Indicator, Goal, State, Path, Setting, Code).
reduce(automatic, Goal, State, Path, Setting, Code) :-
    automatic(Goal, by_choice, State, Path, Setting, Code).
reduce(keep, Goal, State, _, _, Code) :-
    kept(Goal, State, Code).

% Reduces the goal that was postponed last, at each exit of some code.
continued(exit(State0), Plan, Path, Setting, Code) :-
    resumed(State0, Goal, State),
    reduce(Plan, Goal, State, Path, Setting, Code).
continued(fail, _, _, _, fail).
continued(then(Step, Rest0), Plan, Path0, Setting, Code) :-
    past_step(Step, Path0, Path),
    continued(Rest0, Plan, Path, Setting, Rest),
    sequence(Step, Rest, Code).
continued(or(Left0, Right0), Plan, Path0, Setting, Code) :-
    continued(Left0, Plan, Path0, Setting, Left),
    (   next_alternative(Left, Path0, Path)
    ->  continued(Right0, Plan, Path, Setting, Right),
        either(Left, Right, Code)
    ;   Code = Left
    ).
continued(if(Arrow, Test, Left0, Right0), Plan, Path0, Setting, Code) :-
    past_test(Test, Path0, Path),
    continued(Left0, Plan, Path, Setting, Left),
    continued(Right0, Plan, Path, Setting, Right),
    conditional(Arrow, Test, Left, Right, Code).

% The code of a call has an alternative for each clause that may apply.
resolved([], _, _, _, _, fail).
resolved([clause(Head, Body, Plan)|Clauses], Goal, State, Path0, Setting, Code) :-
    entered_clause(Goal, Head, Body, State, Entry),
    continued(Entry, Plan, Path0, Setting, Left),
    (   next_alternative(Left, Path0, Path)
    ->  resolved(Clauses, Goal, State, Path, Setting, Right),
        either(Left, Right, Code)
    ;   Code = Left
    ).

% What becomes of a built-in predicate, by its outcome in evaluation.pl.
built_in(same(Goal), _, State, Path, Setting, Code) :-
    body_plan(Goal, Setting, Plan),
    reduce(Plan, Goal, State, Path, Setting, Code).
built_in(answers(Template, Answers), _, State, _, _, Code) :-
    unified_with_each(Answers, Template, State, Code).
built_in(collects(Template, Generator, List), _, State, Path, Setting, Code) :-
    postponed(Template, State, Collecting),
    inner_state(Template-Generator, Collecting, Inner),
    built_in(same(Generator), _, Inner, Path, Setting, Generated),
    left_findall(Generated, Template, List, Inner, State, Code).
built_in(calls(Name, Arguments0), Goal, State0, Path, Setting, Code) :-
    exposed(Goal, State0, State),
    maplist(meta_argument(Path, Setting), Arguments0, Arguments),
    Code = then(meta(Name, Arguments), exit(State)).
built_in(unfolds, Goal, State, Path, Setting, Code) :-
    automatic(Goal, by_choice, State, Path, Setting, Code).
built_in(leaves, Goal, _, _, _, then(goal(Goal), fail)).
built_in(unknown, Goal, State, _, _, Code) :-
    kept(Goal, State, Code).

meta_argument(Path, Setting, Argument0, Argument) :-
    (   Argument0 = goal(Goal)
    ->  first_state(Goal, State),
        built_in(same(Goal), _, State, Path, Setting, Open),
        closed(Open, Code),
        Argument = code(Code)
    ;   Argument = Argument0
    ).

% The annotated policy: the first rule that fits a call says what becomes of it.
annotated([], _, Goal, State, _, _, Code) :-
    kept(Goal, State, Code).
annotated([rule(Modes, Action)|Rules], Indicator, Goal, State, Path, Setting, Code) :-
    (   fitting_call(Modes, Goal, General),
        has_room(Path)
    ->  acted(Action, Indicator, Goal, General, State, Path, Setting, Code)
    ;   annotated(Rules, Indicator, Goal, State, Path, Setting, Code)
    ).

acted(keep, _, Goal, _, State, _, _, Code) :-
    kept(Goal, State, Code).
acted(evaluate, _, Goal, _, State, _, _, Code) :-
    (   answers_now(Goal, Template, Answers)
    ->  unified_with_each(Answers, Template, State, Code)
    ;   kept(Goal, State, Code)
    ).
acted(unfold, Indicator, Goal, _, State, Path, Setting, Code) :-
    inner_state(Goal, State, Inner),
    procedure(Indicator, Goal, Inner, Path, Setting, Body),
    left_annotated_call(Body, Goal, Inner, State, Path, Code).
acted(residual, Indicator, Goal, General, State, _, Setting, Code) :-
    annotated_entry(General, Entry, IsNew),
    (   IsNew == true
    ->  first_state(General, Inner),
        first_path(Path),
        procedure(Indicator, General, Inner, Path, Setting, Body),
        define_entry(Entry, Body)
    ;   true
    ),
    entry_call(Entry, Goal, State, Code).
acted(ask(Adviser), Indicator, Goal, _, State, Path, Setting, Code) :-
    advice(Adviser, Goal, Action, General),
    acted(Action, Indicator, Goal, General, State, Path, Setting, Code).

procedure(Name/Arity, Goal, State, Path0, Setting, Code) :-
    below(Path0, Path),
    functor(Any, Name, Arity),
    matching_clauses(Any, Setting, Clauses),
    resolved(Clauses, Goal, State, Path, Setting, Alternatives),
    without_needless_cuts(Alternatives, Code).

% The automatic policy: a call is unfolded unless it has been met before. Only then is it known
% whether its code takes its place or becomes a predicate. If a later call turns out to be this one
% grown, this one is begun again in a form that covers both.
automatic(Goal, Why, State, Path0, Setting, Code) :-
    verdict(Goal, Why, State, Path0, Verdict),
    (   Verdict = unfold(Id, Call, Inner, Path)
    ->  catch(( matching_clauses(Goal, Setting, Clauses),
                resolved(Clauses, Goal, Inner, Path, Setting, Alternatives)
              ),
              generalise(Id, General, Fresh),
              forget_since(Id)),
        (   var(General)
        ->  without_needless_cuts(Alternatives, Body),
            left_call(Body, Id, Call, Why, Inner, State, Path0, Code)
        ;   general_state(General, Fresh, Start),
            automatic(General, generalised, Start, Path0, Setting, GeneralCode),
            instance_code(GeneralCode, General, Fresh, Goal, State, Code)
        )
    ;   Verdict = code(Code)
    ).

%!  own_annotation(-Annotation) is multi.
%
%   With these annotations the specialiser is applied to itself. Plans and settings are known, and the
%   goal, the state and the path are not.

own_annotation(unfold(Call)) :-
    (   flat(root_code(known, known, _, _, _), Call)
    ;   flat(reduce(known, _, _, _, known, _), Call)
    ;   flat(resolved(known, _, _, _, known, _), Call)
    ;   flat(annotated(known, known, _, _, _, known, _), Call)
    ;   flat(acted(known, known, _, _, _, _, known, _), Call)
    ).
own_annotation(residual(Call)) :-
    (   flat(continued(_, known, _, known, _), Call)
    ;   flat(procedure(known, _, _, _, known, _), Call)
    ).
own_annotation(evaluate(Call)) :-
    (   flat(call_plan(known, known, _), Call)
    ;   flat(matching_clauses(known, known, _), Call)
    ).

% The translator gives a goal argument its flat name.
:- meta_predicate(flat(0, -)).

flat(Call, Call).
