% Drops the bindings that the machine can no longer reach, so that a long loop runs in constant
% memory. No answer depends on it. The stores of the alternatives are their own, and stay.

:- module(reclaim, [reclaimed/4, variables_between_collections/1]).

:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).

%!  reclaimed(+State0, -State, +Due0, -Due) is det.
%
%   If more than Due0 variables have been made, State is State0 with a smaller store. The next
%   collection is due when Due have been made, which is later the more work this one was.

reclaimed(State0, State, Due0, Due) :-
    (   state_roots(State0, Store0, Roots, State1, Store),
        variable_count(Store0, Count),
        Count > Due0
    ->  context(Store0, Context),
        cleared_store(Store0, Empty),
        visits_for_each_variable(Visits),
        Budget is Visits * Count,
        (   kept([term(Context)|Roots], Store0, Empty, Store, Budget, Left)
        ->  State = State1,
            variables_between_collections(Gap),
            Due is Count + Gap + 2 * (Budget - Left)
        ;   State = State0,
            Due is 2 * Count
        )
    ;   State = State0,
        Due = Due0
    ).

%!  variables_between_collections(-Count) is det.
%
%   So many bindings take a few megabytes, and most queries end before they have made them.

variables_between_collections(50000).

% Live terms that share no parts take far fewer visits. More would only delay giving up on those that do.
visits_for_each_variable(20).

state_roots(select(Code, Frame, Rest, Store0, Stack, World), Store0, [frame(Frame), rest(Rest), stack(Stack)],
            select(Code, Frame, Rest, Store, Stack, World), Store).
state_roots(try(Clauses, Goal, Rest, Store0, Stack, World), Store0, [terms(Goal), rest(Rest), stack(Stack)],
            try(Clauses, Goal, Rest, Store, Stack, World), Store).

% Copies from Old what the roots reach. Fails when the budget is spent, as it may be on terms that
% share their parts.
kept([], _, Store, Store, Left, Left).
kept([Root|Roots0], Old, Store0, Store, Budget0, Left) :-
    Budget0 > 0,
    Budget is Budget0 - 1,
    reached(Root, Old, Store0, Store1, Roots, Roots0),
    kept(Roots, Old, Store1, Store, Budget, Left).

reached(term(Term), Old, Store0, Store) -->
    reached_term(Term, Old, Store0, Store).
reached(terms(Terms), _, Store, Store) -->
    term_roots(Terms).
reached(frame(Frame), _, Store, Store) -->
    { Frame =.. [_|Slots] },
    term_roots(Slots).
reached(rest(Rest), _, Store, Store) -->
    rest_roots(Rest).
reached(stack(stack(_, _, Alternative, _, Below)), _, Store, Store) -->
    (   { Alternative = catcher(Term, _, _, _) ; Alternative = cleanup(Term) }
    ->  [term(Term), stack(Below)]
    ;   { Below == none }
    ->  []
    ;   [stack(Below)]
    ).

rest_roots(then(_, _, Frame, Rest)) -->
    [frame(Frame), rest(Rest)].
rest_roots(reset(Result, Rest)) -->
    [term(Result), rest(Rest)].
rest_roots(done(Query)) -->
    [term(Query)].
rest_roots(rethrow(_)) -->
    [].

% A slot that is not set, or holds a height, is atomic.
term_roots([]) -->
    [].
term_roots([Term|Terms]) -->
    (   { atomic(Term) }
    ->  []
    ;   [term(Term)]
    ),
    term_roots(Terms).

reached_term(const(_), _, Store, Store) -->
    [].
reached_term(struct(Compound), _, Store, Store) -->
    { term_parts(struct(Compound), _, Arguments) },
    term_roots(Arguments).
reached_term(var(Id), Old, Store0, Store) -->
    { binding(Id, Old, Bound) },
    (   { Bound \== none,
          binding(Id, Store0, none)
        }
    ->  { assign(Id, Bound, Store0, Store) },
        [term(Bound)]
    ;   { Bound == none,
          attributes(Id, Old, Attributes),
          Attributes \== none,
          attributes(Id, Store0, none)
        }
    ->  { set_attributes(Id, Attributes, Store0, Store) },
        [term(Attributes)]
    ;   { Store = Store0 }
    ).
