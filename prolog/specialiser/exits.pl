% What happens where the code of a goal ends and the next goal begins.
%
% If the code has several exits, there are two ways to go on. The exits may stay apart, so that each
% gets its own copy of what follows; that pays if each knows something different that is wanted. Or
% they are *joined*: only what they all know is passed on, and each gives the rest to new variables.
%
% Inner is always the state in which the goal began, as inner_state/3 gives it, and State the one
% around it.

:- module(exits,
          [left_root/3, left_branches/6, left_condition/6, left_findall/6, left_annotated_call/6, left_call/8]).

:- use_module(ancestors).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).
:- use_module(residual_code).

% Code of more steps than this becomes a predicate, so that other calls can share it.
most_steps_copied(8).

% The same, for code that knows something that is wanted.
most_steps_for_knowledge(200).

% A join makes no more new variables than this.
most_outputs(24).

%!  left_root(+Open, +Outputs, -Code) is det.
%
%   Code is Open, and gives Outputs the values of its fresh variables.

left_root(Open, Outputs, Code) :-
    replaced_exits(giving(Outputs, Outputs), Open, Code).

%!  left_branches(+Code0, +Inner, +State, +Path, +Setting, -Code) is det.
%
%   Code goes on in State after a disjunction or an if-then-else.

left_branches(Code0, Inner, State, Path, Setting, Code) :-
    exits(Code0, Exits),
    (   Exits = [_, _|_],
        \+ ( is_automatic(Setting), stay_apart(Exits, Inner, Path) )
    ->  joined_in_place(Code0, Exits, Inner, State, Code)
    ;   returned(Code0, Inner, State, Code)
    ).

%!  left_condition(+Arrow, +Code0, +Inner, +State, -Test, -Success) is det.
%
%   Test is the closed code of a condition, and Success is the one exit that follows it, or `fail`.

left_condition(Arrow, Code0, Inner, State, Test, Success) :-
    (   Arrow == (->),
        sure_exit(Code0, Exit)
    ->  Code1 = Exit
    ;   Code1 = Code0
    ),
    exits(Code1, Exits),
    (   Exits = [_, _|_]
    ->  joined_in_place(Code1, Exits, Inner, State, then(code(Test), Success))
    ;   closed(Code1, Test),
        (   Exits = [Last]
        ->  returned(exit(Last), Inner, State, Success)
        ;   Success = fail
        )
    ).

sure_exit(exit(State), exit(State)).
sure_exit(or(First, _), Exit) :-
    sure_exit(First, Exit).
sure_exit(then(cut, Rest), Exit) :-
    sure_exit(Rest, Exit).

%!  left_findall(+Generated, +Template, +List, +Inner, +State, -Code) is det.
%
%   Code does findall(Template, Goal, List), where Generated is the code of Goal.

left_findall(Generated, Template, List, Inner, State0, Code) :-
    Inner = state(Given, _, _-Fresh),
    exits(Generated, Exits),
    (   is_choice_of_exits(Generated),
        is_fresh(List, State0),
        maplist(known_instance(Template, Given, Fresh), Exits, Instances)
    ->  unified(List, Instances, State0, Code)
    ;   same_length(Fresh, Outputs),
        replaced_exits(giving(Outputs, Outputs), Generated, Closed),
        substituted(Fresh, Outputs, Template, Collected),
        exposed(List, State0, State),
        Code = then(meta(findall, [term(Collected), code(Closed), term(List)]), exit(State))
    ).

is_choice_of_exits(fail).
is_choice_of_exits(exit(_)).
is_choice_of_exits(or(Left, Right)) :-
    is_choice_of_exits(Left),
    is_choice_of_exits(Right).

known_instance(Template, Given, Fresh, state(_, _, _-Values), Copy) :-
    substituted(Fresh, Values, Template, Instance),
    split_variables(Instance, state(Given, _, _), [], _),
    copy_term(Instance, Copy).

%!  left_annotated_call(+Body, +Goal, +Inner, +State, +Path, -Code) is det.
%
%   Code goes on in State after Goal, which an annotation has unfolded to Body.

left_annotated_call(Body, Goal, Inner, State, Path, Code) :-
    exits(Body, Exits),
    (   has_cut(Body)
    ->  new_id(Id),
        residual_call(Body, Exits, Id, call(Goal, none), cuts, Inner, State, Code)
    ;   Exits = [_, _|_],
        \+ stay_apart(Exits, Inner, Path)
    ->  joined_in_place(Body, Exits, Inner, State, Code)
    ;   returned(Body, Inner, State, Code)
    ).

%!  left_call(+Body, +Id, +Call, +Why, +Inner, +State, +Path, -Code) is det.
%
%   Code goes on in State after a call that the automatic policy has unfolded to Body. Body takes the
%   place of the call, unless there is a reason to make it the residual predicate Id.

left_call(Body, Id, Call, Why, Inner, State, Path, Code) :-
    exits(Body, Exits),
    (   reason_to_stop(Body, Exits, Id, Why, Inner, Path, Reason)
    ->  residual_call(Body, Exits, Id, Call, Reason, Inner, State, Code)
    ;   returned(Body, Inner, State, Code)
    ).

reason_to_stop(Body, Exits, Id, Why, Inner, Path, Reason) :-
    (   Why == generalised
    ->  Reason = grows
    ;   is_recursive(Id)
    ->  Reason = recurs
    ;   has_cut(Body)
    ->  Reason = cuts
    ;   Exits = [_, _|_]
    ->  \+ stay_apart(Exits, Inner, Path),
        Reason = chooses
    ;   (   Exits = [state(_, [Wanted], _)],
            \+ maplist(var, Wanted)
        ->  most_steps_for_knowledge(Most)
        ;   most_steps_copied(Most)
        ),
        steps(Body, Steps),
        length(Steps, Count),
        Count > Most,
        Reason = long
    ).

% The calls that Body makes of itself have been written already, with one argument for each variable.
residual_call(Body, Exits, Id, Call, Reason, Inner, State, Code) :-
    Inner = state(_, _, _-Fresh),
    (   memberchk(Reason, [grows, recurs])
    ->  same_length(Fresh, Answer),
        Outputs = Answer
    ;   common_answer(Exits, Inner, Answer, Outputs)
    ),
    replaced_exits(giving(Answer, Outputs), Body, Closed),
    define_call(Id, Call, Fresh, Answer, Closed, Reason, Arguments),
    after_outputs(call(Id, Arguments), Fresh, Answer, State, Code).

returned(Code0, Inner, State, Code) :-
    replaced_exits(outer_exit(Inner, State), Code0, Code).

outer_exit(Inner, State0, Exit, exit(State)) :-
    outer_state(Inner, State0, Exit, State).

joined_in_place(Code0, Exits, Inner, State, Code) :-
    Inner = state(_, _, _-Fresh),
    common_answer(Exits, Inner, Answer, Outputs),
    replaced_exits(giving(Answer, Outputs), Code0, Closed),
    after_outputs(code(Closed), Fresh, Answer, State, Code).

after_outputs(Step, Fresh, Answer, State0, then(Step, exit(State))) :-
    learnt(Fresh, Answer, State0, State1),
    exposed(Answer, State1, State).

% At an exit, Outputs are given what makes Answer the values of the fresh variables.
giving(Answer, Outputs, state(_, _, _-Values), Code) :-
    same_length(Outputs, Terms),
    substituted(Outputs, Terms, Answer, Values),
    foldl(give, Outputs, Terms, Code, done).

give(Output, Term, then(give(Output, Term), Code), Code).

% Answer has what all Exits know of the wanted variables, and the new variables Outputs for the rest.
common_answer(Exits, state(Given, [Wanted], _-Fresh), Answer, Outputs) :-
    (   Wanted \== [],
        Exits \== [],
        maplist(fresh_values, Exits, Rows),
        columns(Rows, Columns),
        foldl(common_value(Given, Wanted), Fresh, Columns, Answer, Differences, []),
        pairs_keys(Differences, Outputs),
        length(Outputs, Count),
        most_outputs(Most),
        Count =< Most
    ->  true
    ;   same_length(Fresh, Answer),
        Outputs = Answer
    ).

fresh_values(state(_, _, _-Values), Values).

common_value(Given, Wanted, Variable, Terms, Common) -->
    (   { occurs_among(Wanted, Variable) }
    ->  common_term(Given, Terms, Common)
    ;   [Common-Terms]
    ).

% Describes the places where Terms differ, as pairs of a new variable and the terms that it stands for.
common_term(Given, Terms, Common) -->
    { Terms = [First|Others] },
    (   { compound(First),
          functor(First, Name, Arity),
          maplist(arguments_of(Name, Arity), Terms, Rows)
        }
    ->  { columns(Rows, Columns) },
        foldl(common_term(Given), Columns, Arguments),
        { Common =.. [Name|Arguments] }
    ;   { ( atomic(First) ; occurs_among(Given, First) ),
          maplist(==(First), Others)
        }
    ->  { Common = First }
    ;   [Common-Terms]
    ).

arguments_of(Name, Arity, Term, Arguments) :-
    compound(Term),
    functor(Term, Name, Arity),
    Term =.. [_|Arguments].

columns(Rows, Columns) :-
    (   Rows = [[]|_]
    ->  Columns = []
    ;   maplist(first_and_rest, Rows, Column, Rests),
        Columns = [Column|Others],
        columns(Rests, Others)
    ).

first_and_rest([First|Rest], First, Rest).

% In some wanted place every exit knows something, and they do not all know the same.
stay_apart(Exits, state(Given, [[_|_]], _), Path) :-
    length(Exits, Count),
    may_copy(Count, Path),
    maplist(wanted_values, Exits, Values),
    common_term(Given, Values, _, Differences, []),
    member(_-Terms, Differences),
    maplist(nonvar, Terms),
    !.

wanted_values(state(_, [Wanted], _), Wanted).
