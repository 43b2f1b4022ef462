% labeling/2: search by trying values, with propagation after each choice.

:- module(fd_search, [search/2, degree/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(domains).
:- use_module(expressions).
:- use_module(queue).
:- use_module(store).

%!  search(+Options, +Terms) is nondet.
%
%   Gives each variable among Terms a value, as labeling/2 describes.

search(Options, Terms) :-
    need(list, Options, labeling/2),
    need(list, Terms, labeling/2),
    maplist(need_finite, Terms),
    Strategy = strategy(Selection, Order, Branching),
    foldl(option(Options, Strategy), Options, Objectives, []),
    default(Selection, leftmost),
    default(Order, up),
    default(Branching, step),
    maplist(cost, Objectives, Costs),
    optimise(Costs, Terms, Strategy).

need_finite(Term) :-
    (   '$attributes'(Term, att('$clpfd', _, _)),
        bounds(Term, Min, Max),
        integer(Min),
        integer(Max)
    ->  true
    ;   var(Term)
    ->  throw(error(instantiation_error, context(labeling/2, 'each variable needs a finite domain')))
    ;   need(integer, Term, labeling/2)
    ).

option(Options, Strategy, Option) -->
    { need(nonvar, Option, labeling/2) },
    (   { Option = min(Expression) }
    ->  [Expression]
    ;   { Option = max(Expression) }
    ->  [-Expression]
    ;   { option_place(Option, Place) }
    ->  { arg(Place, Strategy, Chosen),
          (   var(Chosen)
          ->  Chosen = Option
          ;   Chosen == Option
          ->  raise(domain_error(nonrepeating_labeling_options, Options), labeling/2)
          ;   raise(domain_error(consistent_labeling_options, Options), labeling/2)
          )
        }
    ;   { raise(domain_error(labeling_option, Option), labeling/2) }
    ).

option_place(leftmost, 1).
option_place(ff, 1).
option_place(ffc, 1).
option_place(min, 1).
option_place(max, 1).
option_place(up, 2).
option_place(down, 2).
option_place(step, 3).
option_place(enum, 3).
option_place(bisect, 3).

default(Choice, Default) :-
    (   var(Choice)
    ->  Choice = Default
    ;   true
    ).

cost(Expression, Cost) :-
    propagating(expression_variable(Expression, Cost)).

% Every solution comes, in the order of the costs: those with the least, and then the others.
optimise([], Terms, Strategy) :-
    assign(Terms, Strategy).
optimise([Cost|Costs], Terms, Strategy) :-
    cost_between(Cost, inf, sup, Terms, Strategy, First),
    least_cost(Cost, inf, First, 1, Terms, Strategy, Least),
    (   propagating(fix(Cost, Least)),
        optimise(Costs, Terms, Strategy)
    ;   Next is Least + 1,
        propagating(narrow(Cost, Next, sup)),
        optimise([Cost|Costs], Terms, Strategy)
    ).

% A solution costs Best, and none costs less than Floor. The improvement asked for doubles while
% it is met, so that a wide range of costs takes few searches.
least_cost(Cost, Floor, Best, Step, Terms, Strategy, Least) :-
    Target is Best - Step,
    (   cost_between(Cost, Floor, Target, Terms, Strategy, Better)
    ->  Longer is 2 * Step,
        least_cost(Cost, Floor, Better, Longer, Terms, Strategy, Least)
    ;   Step =:= 1
    ->  Least = Best
    ;   Higher is Target + 1,
        least_cost(Cost, Higher, Best, 1, Terms, Strategy, Least)
    ).

cost_between(Cost, Low, High, Terms, Strategy, Value) :-
    findall(Cost,
            once(( propagating(narrow(Cost, Low, High)),
                   assign(Terms, Strategy)
                 )),
            [Value]),
    (   integer(Value)
    ->  true
    ;   throw(error(instantiation_error, context(labeling/2, 'the labeled variables must decide the objective')))
    ).

assign([], _).
assign([Term|Terms], Strategy) :-
    (   var(Term)
    ->  Strategy = strategy(Selection, Order, Branching),
        selected(Selection, Term, Terms, Variable),
        domain(Variable, Domain),
        branch(Branching, Order, Variable, Domain),
        assign([Term|Terms], Strategy)
    ;   assign(Terms, Strategy)
    ).

selected(Selection, First, Terms, Variable) :-
    (   Selection == leftmost
    ->  Variable = First
    ;   rank(Selection, First, Rank),
        best_ranked(Terms, Selection, First, Rank, Variable)
    ).

% The leftmost of the variables with the least rank.
best_ranked([], _, Best, _, Best).
best_ranked([Term|Terms], Selection, Best0, Rank0, Best) :-
    (   var(Term)
    ->  rank(Selection, Term, Rank),
        (   Rank @< Rank0
        ->  best_ranked(Terms, Selection, Term, Rank, Best)
        ;   best_ranked(Terms, Selection, Best0, Rank0, Best)
        )
    ;   best_ranked(Terms, Selection, Best0, Rank0, Best)
    ).

rank(ff, Variable, Size) :-
    domain(Variable, Domain),
    domain_size(Domain, Size).
rank(ffc, Variable, Size-Fewer) :-
    rank(ff, Variable, Size),
    degree(Variable, Degree),
    Fewer is -Degree.
rank(min, Variable, Min) :-
    bounds(Variable, Min, _).
rank(max, Variable, Rank) :-
    bounds(Variable, _, Max),
    Rank is -Max.

%!  degree(-Variable, -Degree) is det.
%
%   Variable takes part in Degree constraints that may still prune.

degree(Variable, Degree) :-
    watchers(Variable, Watchers),
    count_active(Watchers, 0, Degree).

count_active([], Degree, Degree).
count_active([Watcher|Watchers], Degree0, Degree) :-
    (   is_active(Watcher)
    ->  Degree1 is Degree0 + 1
    ;   Degree1 = Degree0
    ),
    count_active(Watchers, Degree1, Degree).

is_active(Watcher) :-
    (   Watcher = p(State, _)
    ->  is_live(State)
    ;   '$arg'(1, Watcher, Others),
        \+ integer(Others)
    ).

branch(step, Order, Variable, Domain) :-
    first_value(Order, Domain, Value),
    (   propagating(fix(Variable, Value))
    ;   propagating(exclude_value(Variable, Value))
    ).
branch(enum, Order, Variable, Domain) :-
    each_value(Order, Domain, Value),
    propagating(fix(Variable, Value)).
branch(bisect, Order, Variable, d(Min, Max, _)) :-
    Middle is (Min + Max) div 2,
    Above is Middle + 1,
    halves(Order, Min-Middle, Above-Max, Halves),
    member(Low-High, Halves),
    propagating(narrow(Variable, Low, High)).

first_value(up, d(Min, _, _), Min).
first_value(down, d(_, Max, _), Max).

each_value(Order, Domain, Value) :-
    first_value(Order, Domain, First),
    (   domain_without(Domain, First, Others)
    ->  (   Value = First
        ;   each_value(Order, Others, Value)
        )
    ;   Value = First
    ).

halves(up, Lower, Upper, [Lower, Upper]).
halves(down, Lower, Upper, [Upper, Lower]).
