% What a built-in predicate does, as far as that is known before the program runs.
%
% A goal that would raise an error is left to raise it then. So is one that may raise an error
% depending on an output argument, unless that argument is fresh.

:- module(evaluation, [evaluation/4, answers_now/3]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(translator/modules)).
:- use_module(known_values).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(plans).

% A pure built-in predicate is run now if it takes no more inferences and has no more answers than this,
% and makes no longer atom.
most_inferences(5000).
most_answers(16).
most_characters(1000).

% An annotation may ask for more.
most_inferences_asked(2000000).

%!  evaluation(+Kind, +Goal, +State, -Outcome) is det.
%
%   Outcome is one of:
%
%       same(Body)                      Goal does what Body does
%       answers(Template, Answers)      it unifies Template with each of Answers
%       collects(Template, Body, List)  it is findall/3
%       calls(Name, Arguments)          it stays, and each goal(Body) among Arguments is only called
%       unfolds                         it is to be unfolded
%       leaves                          it stays, and does not return
%       unknown                         it stays

evaluation(Kind, Goal, State, Outcome) :-
    (   outcome(Kind, Goal, State, Found)
    ->  Outcome = Found
    ;   Outcome = unknown
    ).

outcome(alias(Name, Module, Modes), Goal, _, same(Plain)) :-
    Goal =.. [_|Arguments0],
    qualified_arguments(Modes, Arguments0, Module, Arguments),
    Plain =.. [Name|Arguments].
outcome(library(Policy), Goal, State, Outcome) :-
    (   Policy == automatic,
        \+ ( Goal =.. [_|Arguments], maplist(var, Arguments) )
    ->  Outcome = unfolds
    ;   outcome(modes([]), Goal, State, Outcome)
    ).
outcome(pure, Goal, State, Outcome) :-
    (   known(Goal, State, Outcome)
    ->  true
    ;   Goal =.. [Name|Arguments],
        \+ memberchk(Name, [functor, compound_name_arity]),
        forall(member(Argument, Arguments), ( ground(Argument) ; is_fresh(Argument, State) )),
        most_inferences(Inferences),
        answers_within(Inferences, Goal, Template, Answers),
        most_answers(Most),
        length(Answers, Count),
        Count =< Most,
        append(Answers, Values),
        most_characters(Longest),
        \+ ( member(Value, Values), atom(Value), atom_length(Value, Length), Length > Longest ),
        maplist(note_computed, Values),
        Outcome = answers(Template, Answers)
    ).
outcome(modes(Modes), Goal, State, Outcome) :-
    (   known(Goal, State, Outcome)
    ->  true
    ;   Goal =.. [Name|Arguments0],
        only_calls(Name),
        (   Goal = call(_)
        ->  maplist(meta_argument, [0], Arguments0, Arguments)
        ;   maplist(meta_argument, Modes, Arguments0, Arguments)
        ),
        memberchk(goal(_), Arguments),
        Outcome = calls(Name, Arguments)
    ).

qualified_arguments([], Arguments, _, Arguments).
qualified_arguments([Mode|Modes], [Argument0|Arguments0], Module, [Argument|Arguments]) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) )
    ->  Argument = Module:Argument0
    ;   Argument = Argument0
    ),
    qualified_arguments(Modes, Arguments0, Module, Arguments).

% These do not show their goals, look for variables in them, or ask whether they leave a choice point.
only_calls(Name) :-
    memberchk(Name, [ call, catch, catch_with_backtrace, findall, aggregate_all, with_output_to, limit, offset,
                      call_nth
                    ]).

meta_argument(Mode, Term, Argument) :-
    (   Mode == 0,
        called_body(Term, Body)
    ->  Argument = goal(Body)
    ;   Argument = term(Term)
    ).

% Body is what call(Term) runs.
called_body(Term, Body) :-
    unqualified(Term, user, Module, Plain),
    is_plain_body(Plain),
    Plain \= _:_,
    flat_body(Module, Plain, Body).

%!  answers_now(+Goal, -Template, -Answers) is semidet.
%
%   Runs Goal on what is known. Fails if it raises an error, or does not end soon enough.

answers_now(Goal, Template, Answers) :-
    most_inferences_asked(Inferences),
    answers_within(Inferences, Goal, Template, Answers).

answers_within(Inferences, Goal, Template, Answers) :-
    term_variables(Goal, Template),
    catch(call_with_inference_limit(findall(Template, Goal, Answers), Inferences, Result), error(_, _), fail),
    Result \== inference_limit_exceeded,
    is_small(Answers).

known(Goal, State, Outcome) :-
    (   ( decided(Goal, State, Truth) ; known_comparison(Goal, Truth) )
    ->  Outcome = same(Truth)
    ;   rewritten(Goal, State, Body)
    ->  Outcome = same(Body)
    ;   other_outcome(Goal, State, Outcome)
    ).

% Tests.
decided(Goal, State, Truth) :-
    is_decided(Goal, State),
    (   call(Goal)
    ->  Truth = true
    ;   Truth = fail
    ).

is_decided(Goal, State) :-
    Goal =.. [Name, Term],
    memberchk(Name, [var, nonvar, atom, number, integer, float, atomic, compound, callable]),
    is_settled(Term, State).
is_decided(is_list(List), State) :-
    '$skip_list'(List, _, End),
    is_settled(End, State).
is_decided(ground(Term), State) :-
    split_variables(Term, State, Given, Fresh),
    ( Given == [] ; Fresh \== [] ).
is_decided(Goal, State) :-
    Goal =.. [Name, Left, Right],
    (   memberchk(Name, [==, \==])
    ->  ( Left == Right ; Left \= Right ; is_fresh(Left, State) ; is_fresh(Right, State) )
    ;   memberchk(Name, [@<, @>, @=<, @>=]),
        ground(Goal)
    ).

is_settled(Term, State) :-
    (   nonvar(Term)
    ->  true
    ;   is_fresh(Term, State)
    ).

% Arithmetic and terms.
rewritten(Result is Expression, _, Result = Value) :-
    known_value(Expression, Value),
    (   number(Expression)
    ->  true
    ;   note_computed(Value)
    ).
rewritten(Left \= Right, _, \+ Left = Right).
rewritten(functor(Term, Name, Arity), _, Body) :-
    (   nonvar(Term)
    ->  functor(Term, ItsName, ItsArity),
        Body = (Name/Arity = ItsName/ItsArity)
    ;   atom(Name),
        integer(Arity),
        between(0, 255, Arity),
        functor(New, Name, Arity),
        Body = (Term = New)
    ).
rewritten(arg(Index, Term, Argument), _, Body) :-
    integer(Index),
    Index >= 0,
    compound(Term),
    (   arg(Index, Term, Found)
    ->  Body = (Argument = Found)
    ;   Body = fail
    ).
rewritten(Term =.. List, State, Body) :-
    (   nonvar(Term)
    ->  '$skip_list'(List, _, End),
        ( End == [] ; is_fresh(End, State) ),
        Term =.. Parts,
        Body = (List = Parts)
    ;   is_list(List),
        List = [Name|_],
        atom(Name),
        New =.. List,
        Body = (Term = New)
    ).
rewritten(copy_term(Term, Copy), State, Copy = New) :-
    split_variables(Term, State, [], _),
    copy_term(Term, New).
rewritten(copy_term_nat(Term, Copy), State, Body) :-
    rewritten(copy_term(Term, Copy), State, Body).
rewritten(length(List, Length), State, Length = Known) :-
    is_list(List),
    ( is_fresh(Length, State) ; integer(Length), Length >= 0 ),
    length(List, Known),
    note_computed(Known).
rewritten(memberchk(Element, List), _, ( member(Element, List) -> true )) :-
    is_list(List),
    '$predicate'(member, 2, _, true, _).

% Control.
rewritten(false, _, fail).
rewritten(otherwise, _, true).
rewritten(\+ Goal, _, \+ Goal) :-
    is_plain_body(Goal).
rewritten(not(Goal), _, \+ call(Goal)).
rewritten(once(Goal), _, ( call(Goal) -> true )).
rewritten(ignore(Goal), _, ( call(Goal) -> true ; true )).
rewritten(forall(Condition, Action), _, \+ ( call(Condition), \+ call(Action) )).
rewritten(call(Goal), _, Body) :-
    called_body(Goal, Body),
    \+ cuts_through(Body).
rewritten(Module:Goal, _, call(Module:Goal)) :-
    called_body(Module:Goal, _).
rewritten(Goal, _, call(Module:Extended)) :-
    Goal =.. [call, Qualified, Argument|Arguments],
    unqualified(Qualified, user, Module, Closure),
    callable(Closure),
    Closure \= _:_,
    Closure =.. Parts0,
    append(Parts0, [Argument|Arguments], Parts),
    Extended =.. Parts,
    is_plain_body(Extended).
rewritten(phrase(Body, List), State, Goal) :-
    rewritten(phrase(Body, List, []), State, Goal).
rewritten(phrase(Qualified, List, Rest), _, (ListCheck, RestCheck, call(Qualified, List, Rest))) :-
    unqualified(Qualified, user, _, Nonterminal),
    callable(Nonterminal),
    functor(Nonterminal, Name, _),
    Name @>= a,
    Name @< '{',
    list_check(List, ListCheck),
    list_check(Rest, RestCheck).
rewritten('$qualified'(Module, Term, Qualified), _, Qualified = Inner:Plain) :-
    unqualified(Term, Module, Inner, Plain),
    nonvar(Plain),
    Plain \= _:_.
rewritten(Goal, State, Body) :-
    Goal =.. [>>, Parameters, Lambda|Arguments],
    lambda_body(Parameters, Lambda, Arguments, State, Body).

cuts_through(!).
cuts_through((Left, Right)) :-
    ( cuts_through(Left) ; cuts_through(Right) ).
cuts_through((Left ; Right)) :-
    ( cuts_through(Left) ; cuts_through(Right) ).
cuts_through((_ -> Then)) :-
    cuts_through(Then).
cuts_through((_ *-> Then)) :-
    cuts_through(Then).

% phrase/3 stays only to raise its error.
list_check(List, ( nonvar(List), List \== [], \+ List = [_|_] -> phrase([], List, _) ; true )).

% A lambda is copied before each call, but for the variables that it shares. Only the exposed variables
% are left to copy then.
lambda_body(Parameters, Lambda, Arguments, State, (Copying, List = Values, Call)) :-
    nonvar(Parameters),
    (   Parameters = Shared/List0
    ->  term_variables(Shared, Kept)
    ;   List0 = Parameters,
        Kept = []
    ),
    is_list(List0),
    other_variables(Kept, List0-Lambda, Own),
    split_variables(Own, State, Given, _),
    ( Given == [] ; Kept == [] ),
    plain_copy(copy(Kept, Given, List0, Lambda), copy(Kept, Copies, List, Closure)),
    same_length(List, Values),
    append(Values, Extra, Arguments),
    Call =.. [call, Closure|Extra],
    (   Given == []
    ->  Copying = true
    ;   Copying = '$copy'(Given, Copies)
    ).

% The program's own clauses, and goals that do not simply succeed or fail.
other_outcome(clause(Qualified, _), _, _) :-
    allows(not_steadfast),
    named_goal(Qualified, Module, Head),
    predicate_property(Module:Head, built_in),
    throw(not_steadfast).
other_outcome(clause(Qualified, Body), State, Outcome) :-
    ( callable(Body) ; is_fresh(Body, State) ),
    named_goal(Qualified, Module, Head),
    predicate_property(Module:Head, static),
    predicate_property(Module:Head, number_of_clauses(Count)),
    Count > 0,
    \+ predicate_property(Module:Head, multifile),
    outline(Head, Outline),
    catch(findall(Outline-Found, clause(Module:Outline, Found), Clauses), error(_, _), fail),
    flat_goal(Module, Head, Flat),
    (   is_large_table(Flat),
        forall(member(_-Found, Clauses), Found == true)
    ->  Outcome = same((Body = true, Flat))
    ;   Outcome = answers(Head-Body, Clauses)
    ).
other_outcome(predicate_property(Qualified, Property), _, answers(Property, Answers)) :-
    named_goal(Qualified, Module, Head),
    nonvar(Property),
    functor(Property, Name, Arity),
    functor(Asked, Name, Arity),
    is_lasting(Asked, Module:Head),
    findall(Asked, predicate_property(Module:Head, Asked), Answers).
other_outcome(current_predicate(Qualified), _, same(true)) :-
    unqualified(Qualified, user, Module, Indicator),
    ground(Indicator),
    Indicator = Name/Arity,
    atom(Name),
    integer(Arity),
    Arity >= 0,
    current_predicate(Module:Name/Arity).
other_outcome(findall(Template, Goal, List), _, collects(Template, Body, List)) :-
    called_body(Goal, Body).
other_outcome(catch(Goal, _, _), State, Outcome) :-
    called_body(Goal, Body),
    functor(Body, Name, Arity),
    memberchk(Name/Arity, [clause/2, (is)/2, functor/3, arg/3, (=..)/2]),
    known(Body, State, Outcome),
    ( Outcome = answers(_, _) ; Outcome = same(_ = _) ).
other_outcome(throw(_), _, leaves).

named_goal(Qualified, Module, Goal) :-
    unqualified(Qualified, user, Module, Goal),
    callable(Goal),
    Goal \= _:_.

% A predicate that is undefined may yet be asserted, and a dynamic one may get more clauses.
is_lasting(Property, Goal) :-
    (   memberchk(Property, [built_in, system, iso, foreign])
    ->  true
    ;   memberchk(Property, [defined, visible, static, (dynamic), tabled, imported_from(_), meta_predicate(_)])
    ->  predicate_property(Goal, defined)
    ;   memberchk(Property, [number_of_clauses(_), number_of_rules(_)]),
        predicate_property(Goal, static)
    ).
