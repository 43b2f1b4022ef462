% What is known of the variables at one point of a clause.
%
% A variable is *exposed* if the residual code has seen it, so that it may have any value when that
% code runs. Any other is *fresh*: it is sure to be unbound. No variable is ever bound here. What is
% learnt is substituted in the goals that follow, and so cannot reach the code that came before.
%
% A state is state(Exposed, Later, Values). Later is the list of the goals that follow. Values is
% Given-Fresh, the present values of the exposed and the fresh variables of the goal that the state
% is inside.

:- module(knowledge,
          [ first_state/2, general_state/3, inner_state/3, outer_state/4, postponed/3, resumed/3, exposed/3,
            learnt/4, is_fresh/2, split_variables/4, other_variables/3, occurs_among/2, substituted/4, is_small/1,
            most_symbols/1, occurs_in/2, shared_variables/3,
            unified/4, unified_with_each/4, entered_clause/5, kept/3
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(residual_code).

%!  first_state(+Goal, -State) is det.
%
%   In State nothing is known of the variables of Goal, and nothing follows it.

first_state(Goal, state(Variables, [[]], Variables-[])) :-
    term_variables(Goal, Variables).

%!  general_state(+Goal, +Fresh, -State) is det.
%
%   As first_state/2, but the variables Fresh are fresh.

general_state(Goal, Fresh, state(Given, [[]], Given-Fresh)) :-
    other_variables(Fresh, Goal, Given).

%!  inner_state(+Goal, +State, -Inner) is det.
%
%   Inner is State as Goal alone sees it. In place of the goals that follow, it has those fresh
%   variables of Goal that they mention: the *wanted* ones.

inner_state(Goal, State, state(Given, [Wanted], Given-Fresh)) :-
    split_variables(Goal, State, Given, Fresh),
    (   Fresh == []
    ->  Wanted = []
    ;   State = state(_, Later, _),
        shared_variables(Later, Fresh, Wanted)
    ).

%!  outer_state(+Inner, +State0, +Exit, -State) is det.
%
%   State is State0 after a goal that began in the state Inner and ended in Exit.

outer_state(state(_, _, Given-Fresh), State0, state(Exposed, _, GivenValues-FreshValues), State) :-
    append(Given, Fresh, Variables),
    append(GivenValues, FreshValues, Values),
    learnt(Variables, Values, State0, State1),
    exposed(Exposed, State1, State).

%!  postponed(+Goal, +State0, -State) is det.
%!  resumed(+State0, -Goal, -State) is det.
%
%   Goal waits in the state, and comes back with all that has been learnt meanwhile.

postponed(Goal, state(Exposed, Later, Values), state(Exposed, [Goal|Later], Values)).

resumed(state(Exposed, [Goal|Later], Values), Goal, state(Exposed, Later, Values)).

%!  exposed(+Term, +State0, -State) is det.
%
%   The residual code has seen the variables of Term.

exposed(Term, state(Exposed0, Later, Values), state(Exposed, Later, Values)) :-
    term_variables(Exposed0-Term, Exposed).

%!  learnt(+Variables, +Terms, +State0, -State) is det.
%
%   From now on the distinct Variables stand for Terms.

learnt(Variables, Terms, state(Exposed, Later0, Values0), state(Exposed, Later, Values)) :-
    substituted(Variables, Terms, Later0-Values0, Later-Values).

%!  is_fresh(@Term, +State) is semidet.
%
%   Term is a variable that is sure to be unbound.

is_fresh(Term, state(Exposed, _, _)) :-
    var(Term),
    \+ occurs_among(Exposed, Term).

%!  split_variables(+Term, +State, -Given, -Fresh) is det.
%
%   Given are the exposed variables of Term, and Fresh the others.

split_variables(Term, state(Exposed, _, _), Given, Fresh) :-
    term_variables(Term, Variables),
    other_variables(Exposed, Variables, Fresh),
    other_variables(Fresh, Variables, Given).

%!  other_variables(+Variables, +Term, -Others) is det.
%
%   Others are the variables of Term that are not among the distinct Variables.

other_variables(Variables, Term, Others) :-
    term_variables(Variables-Term, All),
    after(Variables, All, Others).

after([], Rest, Rest).
after([_|Front], [_|List], Rest) :-
    after(Front, List, Rest).

%!  shared_variables(+Outside, +Term, -Shared) is det.
%
%   Shared are the variables of Term that occur in Outside too.

shared_variables(Outside, Term, Shared) :-
    term_variables(Outside, Around),
    term_variables(Term, Variables),
    other_variables(Around, Variables, Own),
    other_variables(Own, Variables, Shared).

%!  occurs_among(+Terms, @Term) is semidet.
%
%   One of Terms is identical to Term.

occurs_among([First|Others], Term) :-
    (   First == Term
    ->  true
    ;   occurs_among(Others, Term)
    ).

%!  occurs_in(@Term, @Variable) is semidet.
%
%   Variable is one of the variables of Term.

occurs_in(Term, Variable) :-
    term_variables(Term, Variables),
    occurs_among(Variables, Variable).

%!  substituted(+Variables, +Terms, +Term0, -Term) is det.
%
%   Term is Term0 with Terms in place of the distinct Variables.

substituted(Variables, Terms, Term0, Term) :-
    (   Variables == Terms
    ->  Term = Term0
    ;   other_variables(Variables, Term0, Others),
        plain_copy(copy(Variables, Others, Term0), Copy),
        Copy = copy(Terms, Others, Term)
    ).

%!  is_small(@Term) is semidet.
%
%   Term, written out, has no more symbols than the specialiser will handle. A cyclic term has more.

is_small(Term) :-
    most_symbols(Most),
    room_after(Term, Most, _).

%!  most_symbols(-Count) is det.
%
%   A larger term is left to the residual program.

most_symbols(10000).

room_after(Term, Room0, Room) :-
    (   compound(Term)
    ->  Room0 > 0,
        term_shape(Term, _, Arity),
        Room1 is Room0 - Arity,
        room_after_arguments(Arity, Term, Room1, Room)
    ;   Room = Room0
    ).

room_after_arguments(Index, Term, Room0, Room) :-
    (   term_arg(Index, Term, Argument)
    ->  room_after(Argument, Room0, Room1),
        Before is Index - 1,
        room_after_arguments(Before, Term, Room1, Room)
    ;   Room = Room0
    ).

%!  unified(+Left, +Right, +State, -Code) is det.
%
%   Code unifies Left with Right. It has an equation for each exposed variable that this binds.

unified(Left, Right, State, Code) :-
    split_variables(Left = Right, State, Given, Fresh),
    plain_copy(Given-Fresh-Left-Right, GivenValues-FreshValues-LeftCopy-RightCopy),
    term_variables(LeftCopy, Grown),
    (   LeftCopy = RightCopy
    ->  (   is_small(Grown)
        ->  plain_copy(GivenValues-FreshValues, GivenMarks-FreshMarks),
            bindings(Given, GivenValues, GivenMarks, Equations),
            bindings(Fresh, FreshValues, FreshMarks, Bindings),
            append(Equations, Bindings, Pairs),
            pairs_keys_values(Pairs, Variables, Values),
            learnt(Variables, Values, State, State1),
            exposed(Equations, State1, State2),
            equations(Equations, exit(State2), Code)
        ;   kept(Left = Right, State, Code)
        )
    ;   Code = fail
    ).

% A value that is still a variable of its own becomes the variable that it is a copy of. Its mark
% tells whether another has taken it already.
bindings([], [], [], []).
bindings([Variable|Variables], [Value|Values], [Mark|Marks], Bindings0) :-
    (   var(Mark)
    ->  Mark = taken,
        Value = Variable,
        Bindings0 = Bindings
    ;   Bindings0 = [Variable-Value|Bindings]
    ),
    bindings(Variables, Values, Marks, Bindings).

equations([], Code, Code).
equations([Variable-Value|Equations], Last, then(unify(Variable, Value), Code)) :-
    equations(Equations, Last, Code).

%!  unified_with_each(+Answers, +Template, +State, -Code) is det.
%
%   Code unifies Template with each of Answers in turn.

unified_with_each([], _, _, fail).
unified_with_each([Answer|Answers], Template, State, Code) :-
    unified(Template, Answer, State, First),
    unified_with_each(Answers, Template, State, Others),
    either(First, Others, Code).

%!  entered_clause(+Goal, +Head, +Body, +State, -Code) is det.
%
%   Code unifies Goal with the Head of a clause whose variables are new, and has postponed its Body.

entered_clause(Goal, Head, Body, State0, Code) :-
    (   \+ Goal = Head
    ->  Code = fail
    ;   postponed(Body, State0, State),
        (   subsumes_term(Head, Goal)
        ->  Head = Goal,
            Code = exit(State)
        ;   unified(Goal, Head, State, Code)
        )
    ).

%!  kept(+Goal, +State, -Code) is det.
%
%   Code calls Goal as it stands.

kept(Goal, State0, then(goal(Goal), exit(State))) :-
    exposed(Goal, State0, State).
