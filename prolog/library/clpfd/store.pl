% Constrained variables: reading and narrowing their domains, and what watches them.
%
% The attribute of a variable is fd(Domain, on(Fixed, Bounds, Any)), and is always its first. Bounds
% and Any list the propagators that run when a bound changes, and when any element goes. Fixed lists
% what happens once the variable has a value: propagators, and reactions, which have no state.
% The grammar rules here describe the items that they add to the queue of queue.pl.

:- module(fd_store,
          [ domain/2, bounds/3, watchers/2, constrained/1, need_fd/2, need_fds/2,
            fix//2, exclude_value//2, narrow//3, restrict//2, restrict_each//2, equate//2,
            post//3, post//5, react_to/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(domains).
:- use_module(queue).

:- multifile(survives_alias/2).                 % Reaction, Variable
:- multifile(restatement/2).                    % Constraint, what replaces it if two variables are now one

% Reads a variable that has been through constrained/1. One unification may bind several variables
% before any of their hooks runs, so it may by now stand for a variable with only other attributes.
parts(Variable, Domain, Watchers, Others) :-
    '$attributes'(Variable, Attributes),
    (   Attributes == []
    ->  unconstrained(Domain, Watchers),
        Others = []
    ;   Attributes = att(Name, Value, Rest),
        (   Name == '$clpfd'
        ->  Value = fd(Domain, Watchers),
            Others = Rest
        ;   unconstrained(Domain, Watchers),
            Others = Attributes
        )
    ).

unconstrained(d(inf, sup, [inf-sup]), on([], [], [])).

%!  constrained(?Term) is det.
%
%   Makes a variable a constrained one, if it is not. All else here expects that, or an integer.

constrained(Term) :-
    (   nonvar(Term)
    ->  true
    ;   '$attributes'(Term, Attributes)
    ->  (   Attributes = att('$clpfd', _, _)
        ->  true
        ;   unconstrained(Domain, Watchers),
            '$set_attributes'(Term, att('$clpfd', fd(Domain, Watchers), Attributes))
        )
    ;   unconstrained(Domain, Watchers),
        put_attr(Term, '$clpfd', fd(Domain, Watchers))
    ).

%!  need_fd(+Culprit, ?Term) is det.
%!  need_fds(+Culprit, ?List) is det.
%
%   As constrained/1, but raises an error for what is neither a variable nor an integer.

need_fd(Culprit, Term) :-
    (   var(Term)
    ->  constrained(Term)
    ;   integer(Term)
    ->  true
    ;   raise(type_error(integer, Term), Culprit)
    ).

need_fds(Culprit, List) :-
    need(list, List, Culprit),
    maplist(need_fd(Culprit), List).

not_integer(Term) :-
    throw(error(type_error(integer, Term), _)).

%!  domain(?Term, -Domain) is det.
%!  bounds(?Term, -Min, -Max) is det.
%
%   The values that a variable or an integer may have.

domain(Term, Domain) :-
    (   var(Term)
    ->  parts(Term, Domain, _, _)
    ;   integer(Term)
    ->  Domain = d(Term, Term, 1)
    ;   not_integer(Term)
    ).

bounds(Term, Min, Max) :-
    (   var(Term)
    ->  parts(Term, d(Min, Max, _), _, _)
    ;   integer(Term)
    ->  Min = Term,
        Max = Term
    ;   not_integer(Term)
    ).

%!  watchers(-Variable, -Watchers) is det.
%
%   Watchers lists the propagators and reactions of Variable, the newest first in each class.

watchers(Variable, Watchers) :-
    parts(Variable, _, on(Fixed, Bounds, Any), _),
    append(Bounds, Any, Propagators),
    append(Fixed, Propagators, Watchers).

%!  fix(?Term, +Integer)// is semidet.
%
%   Term is Integer.

fix(Term, Value) -->
    (   { var(Term) }
    ->  { parts(Term, Domain, Watchers, Others),
          domain_contains(Domain, Value)
        },
        bind(Term, Value, Watchers, Others)
    ;   { integer(Term) }
    ->  { Term =:= Value }
    ;   { not_integer(Term) }
    ).

bind(Variable, Value, Watchers, Others) -->
    { '$set_attributes'(Variable, []),
      Variable = Value
    },
    (   { Others == [] }
    ->  []
    ;   [afterwards('$attributes_bound'(Others, Value))]
    ),
    wake_fixed(Watchers, Value).

wake_fixed(on(Fixed, Bounds, Any), Value) -->
    [fixed(Fixed, Value)],
    schedule(Bounds),
    schedule(Any).

%!  exclude_value(?Term, +Integer)// is semidet.
%
%   Term is not Integer.

exclude_value(Term, Value) -->
    (   { var(Term) }
    ->  { parts(Term, Old, Watchers, Others),
          domain_without(Old, Value, New)
        },
        (   { New == same }
        ->  []
        ;   update(Term, Old, New, Watchers, Others)
        )
    ;   { integer(Term) }
    ->  { Term =\= Value }
    ;   { not_integer(Term) }
    ).

%!  narrow(?Term, +Low, +High)// is semidet.
%
%   Term is between two bounds.

narrow(Term, Low, High) -->
    (   { var(Term) }
    ->  { parts(Term, Old, Watchers, Others),
          domain_within(Old, Low, High, New),
          Old = d(Min0, Max0, _),
          New = d(Min, Max, _)
        },
        (   { Min == Min0,
              Max == Max0
            }
        ->  []
        ;   update(Term, Old, New, Watchers, Others)
        )
    ;   { domain(Term, Domain),
          domain_within(Domain, Low, High, _)
        }
    ).

%!  restrict(?Term, +Domain)// is semidet.
%
%   Term is in Domain.

restrict(Term, Domain) -->
    (   { var(Term) }
    ->  { parts(Term, Old, Watchers, Others),
          domain_intersection(Old, Domain, New)
        },
        (   { New == Old }
        ->  []
        ;   update(Term, Old, New, Watchers, Others)
        )
    ;   { integer(Term) }
    ->  { domain_contains(Domain, Term) }
    ;   { not_integer(Term) }
    ).

%!  restrict_each(+Terms, +Domain)// is semidet.
%
%   Each of Terms is in Domain.

restrict_each([], _) -->
    [].
restrict_each([Term|Terms], Domain) -->
    restrict(Term, Domain),
    restrict_each(Terms, Domain).

update(Variable, d(Min0, Max0, _), New, Watchers, Others) -->
    { New = d(Min, Max, _) },
    (   { Min == Max }
    ->  bind(Variable, Min, Watchers, Others)
    ;   { '$set_attributes'(Variable, att('$clpfd', fd(New, Watchers), Others)),
          Watchers = on(_, Bounds, Any)
        },
        (   { integer(Min),
              integer(Max)
            }
        ->  (   { Min == Min0,
                  Max == Max0
                }
            ->  schedule(Any)
            ;   schedule(Bounds),
                schedule(Any)
            )
        ;   { Min == Min0,
              Max == Max0
            }
        ->  [unbounded(1, []-Any)]
        ;   { move_cost(Min0, Min, LowCost),
              move_cost(Max0, Max, HighCost),
              Cost is LowCost + HighCost
            },
            [unbounded(Cost, Bounds-Any)]
        )
    ).

% A bound becomes finite only once, so that is free. Huge bounds cost more, as they may square.
move_cost(Old, New, Cost) :-
    (   integer(Old),
        Old =\= New
    ->  Cost is 1 + msb(abs(New) + 1) // 8
    ;   Cost = 0
    ).

%!  equate(?Left, ?Right)// is semidet.
%
%   Unifies two variables or integers.

equate(Left, Right) -->
    (   { Left == Right }
    ->  []
    ;   { integer(Right) }
    ->  fix(Left, Right)
    ;   { integer(Left) }
    ->  fix(Right, Left)
    ;   { Left @< Right }
    ->  equate(Right, Left)
    ;   { domain(Left, _),
          domain(Right, _),
          parts(Left, Domain, Watchers, Others),
          '$set_attributes'(Left, [])
        },
        (   { Others == [] }
        ->  []
        ;   [afterwards('$attributes_bound'(Others, Right))]
        ),
        { Left = Right },
        merge(Domain, Watchers, Right)
    ).

attributes:system_unify('$clpfd', fd(Domain, Watchers), Other) :-
    (   integer(Other)
    ->  domain_contains(Domain, Other),
        propagating(wake_fixed(Watchers, Other))
    ;   var(Other)
    ->  propagating(merge(Domain, Watchers, Other))
    ;   not_integer(Other)
    ).

% Variable takes on the domain and the watchers of one that has been bound to it.
merge(Domain, on(Fixed, Bounds, Any), Variable) -->
    { parts(Variable, Own, on(Fixed0, Bounds0, Any0), Others),
      append(Fixed, Fixed0, Fixed1),
      append(Bounds, Bounds0, Bounds1),
      append(Any, Any0, Any1),
      '$set_attributes'(Variable, att('$clpfd', fd(Own, on(Fixed1, Bounds1, Any1)), Others))
    },
    aliased(Fixed, Variable),
    aliased(Bounds, Variable),
    aliased(Any, Variable),
    restrict(Variable, Domain).

aliased([], _) -->
    [].
aliased([Watcher|Watchers], Variable) -->
    (   { Watcher = p(State, Constraint) }
    ->  (   { is_live(State),
              restatement(Constraint, Restated)
            }
        ->  { retire(State) },
            post(Restated, any, [])
        ;   schedule([Watcher])
        )
    ;   { survives_alias(Watcher, Variable) }
    ),
    aliased(Watchers, Variable).

%!  post(+Constraint, +Event, +Terms)// is det.
%!  post(+Constraint, +Event, +Terms, +Fixed, -State)// is det.
%
%   Makes a propagator for Constraint, and queues it. It runs again at each Event (`fixed`, `bounds`
%   or `any`) on a variable among Terms, and when one among Fixed has a value.

post(Constraint, Event, Terms) -->
    post(Constraint, Event, Terms, [], _).

post(Constraint, Event, Terms, Fixed, State) -->
    { '$set_attributes'(State, queued),
      Propagator = p(State, Constraint),
      '$variables'(Terms, Variables),
      watch_all(Variables, Event, Propagator),
      watch_all(Fixed, fixed, Propagator)
    },
    [Propagator].

watch_all([], _, _).
watch_all([Term|Terms], Event, Watcher) :-
    (   var(Term)
    ->  parts(Term, Domain, Watchers0, Others),
        with_watcher(Event, Watcher, Watchers0, Watchers),
        '$set_attributes'(Term, att('$clpfd', fd(Domain, Watchers), Others))
    ;   true
    ),
    watch_all(Terms, Event, Watcher).

with_watcher(fixed, Watcher, on(Fixed, Bounds, Any), on([Watcher|Fixed], Bounds, Any)).
with_watcher(bounds, Watcher, on(Fixed, Bounds, Any), on(Fixed, [Watcher|Bounds], Any)).
with_watcher(any, Watcher, on(Fixed, Bounds, Any), on(Fixed, Bounds, [Watcher|Any])).

%!  react_to(+Terms, +Reaction) is det.
%
%   Each variable among Terms runs react//2 on Reaction when it has a value.

react_to(Terms, Reaction) :-
    watch_all(Terms, fixed, Reaction).
