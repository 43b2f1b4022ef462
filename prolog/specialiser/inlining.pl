% Reduces the number of residual predicates, and of the calls between them.
%
% A procedure is procedure(Id, Parameters, Code, Goal, Reason), as in the table of memo.pl.

:- module(inlining, [inlined_procedures/2]).

:- use_module(arguments).
:- use_module(call_graph).
:- use_module(determinism).
:- use_module(equations).
:- use_module(knowledge).
:- use_module(memo).
:- use_module(residual_code).

% A predicate of one clause is inlined everywhere if it has no more steps than this,
most_steps_inlined(4).

% or if that adds no more steps than this to the program.
most_steps_added(16).

%!  inlined_procedures(+Roots, -Procedures) is det.
%
%   Procedures are those that the predicates Roots need, in the order in which they are first called.

inlined_procedures(Roots, Procedures) :-
    defined_procedures(Roots, Defined),
    maplist(simplified_procedure, Defined, Simple),
    inlined(called_once, Roots, Simple, Fewer),
    without_idle_arguments(Roots, Fewer, Slim),
    maplist(with_fewer_choices, Slim, Decided),
    foldl(with_choice_apart, Decided, Split, []),
    inlined(short, Roots, Split, Flat),
    without_idle_arguments(Roots, Flat, Procedures).

inlined(Kind, Roots, Procedures0, Procedures) :-
    foldl(callees, Procedures0, Calls, Roots),
    msort(Calls, Sorted),
    clumped(Sorted, Counts),
    procedure_table(Procedures0, Table),
    convlist(chosen(Kind, Table), Counts, Pairs),
    list_to_assoc(Pairs, Chosen),
    inlining_depth(Kind, Depth),
    reached(Roots, with_callees_inlined(Table, inline(Depth, Chosen)), Procedures).

% How many bodies may come to lie one inside another in a clause.
inlining_depth(called_once, 8).
inlining_depth(short, 1).

chosen(Kind, Table, Id-Count, Id-(Parameters-Code)) :-
    get_assoc(Id, Table, procedure(_, Parameters, Code, _, Reason)),
    Reason \== annotated,
    is_worth_inlining(Kind, Id, Code, Count).

is_worth_inlining(called_once, _, _, 1).
is_worth_inlining(short, Id, Code, Count) :-
    fits_place(inside, Code),
    steps(Code, Steps),
    \+ memberchk(call(Id, _), Steps),
    length(Steps, Length),
    most_steps_inlined(Few),
    most_steps_added(Most),
    (   Length =< Few
    ->  true
    ;   Length * (Count - 1) =< Most
    ).

with_callees_inlined(Table, Inline, Id, procedure(Id, Parameters, Code, Goal, Reason)) :-
    get_assoc(Id, Table, procedure(_, Parameters, Code0, Goal, Reason)),
    inlined_code(Code0, whole, Inline, Code1),
    (   Code1 == Code0
    ->  Code = Code0
    ;   simplified(Parameters, Code1, Code)
    ).

% Place is `whole` where the code is all that is left of the predicate and no choice has been made,
% `clause` where it is all of one clause but for its head, and otherwise `inside`.
inlined_code(done, _, _, done).
inlined_code(fail, _, _, fail).
inlined_code(or(Left0, Right0), Place0, Inline, or(Left, Right)) :-
    (   Place0 == inside
    ->  Place = inside
    ;   Place = clause
    ),
    inlined_code(Left0, Place, Inline, Left),
    inlined_code(Right0, Place, Inline, Right).
inlined_code(if(Arrow, Test0, Then0, Else0), _, Inline, if(Arrow, Test, Then, Else)) :-
    maplist(inlined_inside(Inline), [Test0, Then0, Else0], [Test, Then, Else]).
inlined_code(then(Step0, Rest0), Place0, Inline, then(Step, Rest)) :-
    (   Rest0 == done
    ->  inlined_step(Step0, Place0, Inline, Step)
    ;   inlined_step(Step0, inside, Inline, Step)
    ),
    (   is_cheap_equation(Step0)
    ->  Place = Place0
    ;   Place = inside
    ),
    inlined_code(Rest0, Place, Inline, Rest).

inlined_inside(Inline, Code0, Code) :-
    inlined_code(Code0, inside, Inline, Code).

inlined_step(Step0, Place, Inline, Step) :-
    (   Step0 = call(Id, Arguments),
        Inline = inline(Depth, Chosen),
        Depth > 0,
        get_assoc(Id, Chosen, Procedure),
        copy_term(Procedure, Arguments-Body0),
        fits_place(Place, Body0)
    ->  (   Body0 = or(_, _)
        ->  Deeper = Depth
        ;   Deeper is Depth - 1
        ),
        inlined_code(Body0, Place, inline(Deeper, Chosen), Body),
        Step = code(Body)
    ;   Step0 = code(Inner0)
    ->  inlined_inside(Inline, Inner0, Inner),
        Step = code(Inner)
    ;   Step0 = meta(Name, Arguments0)
    ->  maplist(inlined_argument(Inline), Arguments0, Arguments),
        Step = meta(Name, Arguments)
    ;   Step = Step0
    ).

inlined_argument(Inline, Argument0, Argument) :-
    (   Argument0 = code(Code0)
    ->  inlined_inside(Inline, Code0, Code),
        Argument = code(Code)
    ;   Argument = Argument0
    ).

% Several clauses are indexed only if they stay clauses.
fits_place(whole, _).
fits_place(clause, Body) :-
    \+ has_cut(Body).
fits_place(inside, Body) :-
    \+ has_cut(Body),
    \+ straight_run(Body, _, or(_, _)).

% A predicate that takes a few steps and then chooses a clause would cost two calls. The choice becomes
% a predicate, so that the steps can move to the callers.
with_choice_apart(Procedure) -->
    { Procedure = procedure(Id, Parameters, Code, Goal, Reason) },
    (   { Reason \== annotated,
          straight_run(Code, Steps, Choice),
          Choice = or(_, _),
          memberchk(goal(_), Steps),
          begins_with_equation(Choice),
          \+ has_cut(Code)
        }
    ->  { new_id(Part),
          shared_variables(Parameters-Steps, Choice, Shared),
          run_code(Steps, then(call(Part, Shared), done), Front),
          copy_term(procedure(Part, Shared, Choice, Goal, part(chooses)), Back)
        },
        [procedure(Id, Parameters, Front, Goal, Reason), Back]
    ;   [Procedure]
    ).
