% Counts, sums and extremes over the answers of a goal.

:- module(aggregate, [aggregate_all/3, aggregate_all/4, aggregate/3, aggregate/4, foreach/2]).

:- use_module(solution_sequences/instances).

:- meta_predicate
    aggregate_all(?, 0, -),
    aggregate_all(?, ?, 0, -),
    aggregate(?, ^, -),
    aggregate(?, ?, ^, -),
    foreach(0, 0).

%!  aggregate_all(+Template, :Goal, -Result) is semidet.
%!  aggregate_all(+Template, ?Discriminator, :Goal, -Result) is semidet.
%
%   Result sums up the answers of Goal. Template is `count`, sum(Expression), bag(X), set(X),
%   max(Expression), min(Expression), max(Expression, Witness), min(Expression, Witness), or any other
%   term whose arguments are of these forms. An extreme fails if there is no answer, and uses the
%   standard order if a value is not arithmetic. With a Discriminator, answers that agree on it and on
%   Template count once.

aggregate_all(Template, Goal, Result) :-
    template_plan(Template, Plan, Item),
    findall(Item, Goal, Items),
    summary(Plan, Items, Result).

aggregate_all(Template, Discriminator, Goal, Result) :-
    template_plan(Template, Plan, Item),
    findall(Discriminator-Item, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Items),
    summary(Plan, Items, Result).

%!  aggregate(+Template, :Goal, -Result) is nondet.
%!  aggregate(+Template, ?Discriminator, :Goal, -Result) is nondet.
%
%   As aggregate_all/3,4, with a Result for each binding of the free variables of Goal, as in bagof/3.
%   Fails if Goal has no answer.

aggregate(Template, Goal, Result) :-
    template_plan(Template, Plan, Item),
    bagof(Item, Goal, Items),
    summary(Plan, Items, Result).

aggregate(Template, Discriminator, Goal, Result) :-
    template_plan(Template, Plan, Item),
    setof(Discriminator-Item, Goal, Pairs),
    pairs_values(Pairs, Items),
    summary(Plan, Items, Result).

% Item is what to collect from each answer, and Plan is what to do with the items.
template_plan(Template, Plan, Item) :-
    must_be(callable, Template),
    (   operation(Template, Plan, Item)
    ->  true
    ;   Template =.. [Name, Part|Parts]
    ->  Plan = each(Name, Plans),
        maplist(template_plan, [Part|Parts], Plans, Item)
    ;   domain_error(aggregate_template, Template)
    ).

operation(count, count, 1).
operation(sum(X), sum, X).
operation(bag(X), bag, X).
operation(set(X), set, X).
operation(max(X), extreme(>), X-none).
operation(min(X), extreme(<), X-none).
operation(max(X, Witness), witnessed(max, >), X-Witness).
operation(min(X, Witness), witnessed(min, <), X-Witness).

summary(count, Items, Count) :-
    proper_length(Items, Count).
summary(sum, Items, Sum) :-
    sum_list(Items, Sum).
summary(bag, Items, Items).
summary(set, Items, Set) :-
    sort(Items, Set).
summary(extreme(Order), Pairs, Value) :-
    extreme(Order, Pairs, Value-_).
summary(witnessed(Name, Order), Pairs, Result) :-
    extreme(Order, Pairs, Value-Witness),
    Result =.. [Name, Value, Witness].
summary(each(Name, Plans), Rows, Result) :-
    foldl(column_summary, Plans, Results, Rows, _),
    Result =.. [Name|Results].

column_summary(Plan, Result, Rows, Rests) :-
    maplist(first_and_rest, Rows, Column, Rests),
    summary(Plan, Column, Result).

first_and_rest([First|Rest], First, Rest).

extreme(Order, Pairs, Best) :-
    (   catch(maplist(evaluated_key, Pairs, Numbered), error(type_error(_, _), _), fail)
    ->  Numbered = [First|Rest],
        foldl(better_number(Order), Rest, First, Best)
    ;   Pairs = [First|Rest],
        foldl(better_term(Order), Rest, First, Best)
    ).

evaluated_key(Expression-Witness, Number-Witness) :-
    Number is Expression.

better_number(Order, New-Witness, Old-OldWitness, Best) :-
    (   call(Order, New, Old)
    ->  Best = New-Witness
    ;   Best = Old-OldWitness
    ).

better_term(Order, New-Witness, Old-OldWitness, Best) :-
    (   compare(Order, New, Old)
    ->  Best = New-Witness
    ;   Best = Old-OldWitness
    ).

%!  foreach(:Generator, :Goal) is nondet.
%
%   The conjunction of one instance of Goal for each answer of Generator. Unlike forall/2, it keeps
%   the bindings of the variables that occur only in Goal.

foreach(Generator, Goal) :-
    instances_for(Generator, Goal, Goals),
    maplist(call, Goals).
