% The definition of core Prolog: SLD resolution, as a step from one ground state to the next.
%
% Read unify.pl first, then this file, with state.pl at hand. A term of the program is data: var(Id),
% const(Constant) or struct(Compound). So the host, the Prolog that runs this text, neither unifies nor
% backtracks for the program. The search is in one of three states, as in van Emden's ABC algorithm:
%
%     select(Resolvent, Store, Alternatives, World)               A: take the leftmost goal
%     try(Clauses, Goal, Resolvent, Store, Alternatives, World)   B: resolve it with its next clause
%     backtrack(Store, Alternatives, World)                       C: take up the newest alternative
%
% It stops at answer(Store, Alternatives, World), failed(Store) or uncaught(Ball, Store).
%
% This text says what the language is, and is never tuned. The kernel and interpreter/ are faster, and
% `hornstrap verify` holds them to it.

:- module(resolution, [by_definition/1, initial_state/3, step/2, final_outcome/2, interrupted/3, state_parts/4]).

:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/candidates)).
:- use_module(hornstrap(object/primitive_calls)).
:- use_module(hornstrap(object/primitives)).
:- use_module(hornstrap(object/queries)).
:- use_module(hornstrap(object/snapshots)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(state).

:- meta_predicate(by_definition(0)).

%!  initial_state(+Query, +Store, -State) is det.
%
%   State is about to solve the term Query, beneath a catcher for whatever it throws.

initial_state(Query, Store0, select([goal(struct(call(Query)), 0)], Store, [Oldest], World)) :-
    new_variable(Result, Store0, Store),
    Oldest = alternative(0, catcher(Result, Result, [uncaught(Result)], 0), Store),
    new_world(World).

%!  step(+State0, -State) is det.
%
%   State follows State0, which is not final.

step(select(Resolvent, Store0, Alternatives, World0), State) :-
    (   has_events(Store0, World0),
        \+ goes_on_unifying(Resolvent)
    ->  taken_events(Events, Store0, Store, World0, World),
        wake(Events, select(Resolvent, Store, Alternatives, World), State)
    ;   Resolvent = [Item|Items]
    ->  selected(Item, select(Items, Store0, Alternatives, World0), State)
    ;   State = answer(Store0, Alternatives, World0)
    ).
step(try(Clauses0, Goal, Resolvent, Store0, Alternatives0, World), State) :-
    (   next_clause(Clauses0, Goal, Store0, Note, Clause, Clauses)
    ->  (   Clauses == []
        ->  Alternatives = Alternatives0
        ;   pushed(clauses(Clauses, Goal, Resolvent), Store0, Alternatives0, Alternatives)
        ),
        height(Alternatives0, Barrier),
        renamed_apart(Clause, struct((Head :- Body)), Store0, Store),
        clause_mark(Note, Body, Mark),
        resolved(Goal, Head, Body, Barrier, Mark, select(Resolvent, Store, Alternatives, World), State)
    ;   State = backtrack(Store0, Alternatives0, World)
    ).
step(backtrack(Present, Alternatives0, World), State) :-
    (   Alternatives0 = [alternative(_, Choice, Saved)|Alternatives]
    ->  restored(Saved, Present, Store),
        resumed(Choice, Store, Alternatives, World, State)
    ;   State = failed(Present)
    ).

% The body of a clause takes the place of the goal, if its head unifies with the goal.
resolved(Goal, Head, Body, Barrier, Mark) -->
    exit(Goal, Mark),
    first([goal(Body, Barrier)]),
    unified(Goal, Head).

resumed(clauses(Clauses, Goal, Resolvent), Store, Older, World, try(Clauses, Goal, Resolvent, Store, Older, World)).
resumed(branch(Resolvent), Store, Older, World, select(Resolvent, Store, Older, World)).
resumed(catcher(_, _, _, _), Store, Older, World, backtrack(Store, Older, World)).
resumed(cleanup(_), Store, Older, World, backtrack(Store, Older, World)).
resumed(spent, Store, Older, World, backtrack(Store, Older, World)).

% Binding an attributed variable is an event. Its goals wake when the clause has no more to unify.
goes_on_unifying([goal(Goal, _)|_]) :-
    term_form(Goal, Form),
    memberchk(Form, [_ = _, (_, _), true]).

selected(goal(Goal, Barrier)) -->
    { term_form(Goal, Form) },
    (   construct(Form, Barrier)
    ->  []
    ;   called(Goal)
    ).
selected(exit(_, _)) -->
    [].
selected(awake) -->
    [].
selected(commit(Height)) -->
    cut(Height).
selected(soft_commit(Height)) -->
    soft_cut(Height).
selected(delimiter(Result)) -->
    unified(Result, const(done)).
selected(uncaught(Result), select(_, Store, _, _), uncaught(Ball, Store)) :-
    walk(Result, Store, struct(ball(Ball))).

% The control constructs. A cut in a condition has a barrier of its own, and so goes no further.
construct(!, Barrier) -->
    cut(Barrier).
construct((First, Second), Barrier) -->
    first([goal(First, Barrier), goal(Second, Barrier)]).
construct((Either ; Or), Barrier) -->
    height(Outside),
    otherwise([goal(Or, Barrier)]),
    height(Inside),
    (   { Either = struct((If -> Then)) }
    ->  first([goal(If, Inside), commit(Outside), goal(Then, Barrier)])
    ;   { Either = struct((If *-> Then)) }
    ->  first([goal(If, Inside), soft_commit(Inside), goal(Then, Barrier)])
    ;   first([goal(Either, Barrier)])
    ).
construct((If -> Then), Barrier) -->
    height(Height),
    first([goal(If, Height), commit(Height), goal(Then, Barrier)]).
construct((If *-> Then), Barrier) -->
    height(Height),
    first([goal(If, Height), goal(Then, Barrier)]).
construct(\+ Goal, Barrier) -->
    { is_body(Goal) },
    height(Outside),
    otherwise([]),
    height(Inside),
    first([goal(Goal, Inside), commit(Outside), goal(const(fail), Barrier)]).

otherwise(Items) -->
    resolvent(Later),
    { append(Items, Later, Resolvent) },
    leave(branch(Resolvent)).

% A goal is called by its name. So a construct that reaches call/N goes to the system's predicate of that
% name, which checks the whole of it before any of it runs.
called(Goal) -->
    { term_form(Goal, Form) },
    (   control(Form)
    ->  []
    ;   { term_parts(Goal, call, [Closure|Extra]) }
    ->  exit(Goal, library),
        closure_called(Closure, Extra)
    ;   store(Store),
        { goal_procedure(Goal, Store, Procedure) },
        entered(Procedure, Goal)
    ).

closure_called(Closure, Extra) -->
    store(Store),
    (   { closure_goal(Closure, Extra, Store, Goal) }
    ->  called(Goal)
    ;   refused(callable, Closure)
    ).

entered(clauses(Clauses), Goal, select(Resolvent, Store, Alternatives, World0), State) :-
    counted_call(World0, World),
    State = try(Clauses, Goal, Resolvent, Store, Alternatives, World).
entered(primitive, Goal, select(Resolvent, Store0, Alternatives, World0), State) :-
    primitive_call(Goal, Store0, Store, World0, World, Outcome),
    concluded(Outcome, Goal, select(Resolvent, Store, Alternatives, World), State).
entered(undefined, Goal) -->
    first([goal(struct('$unknown'(Goal)), 0)]).

% A primitive does not unify. It says what its results are to be unified with.
concluded(Results = Outputs, _) -->
    unified(Results, Outputs).
concluded(no, _) -->
    failed.
concluded(error(Ball), Goal) -->
    exit(Goal, library),
    first([goal(struct('$throw'(Ball)), 0)]).

% The primitives that act on the search itself. The system writes catch/3, setup_call_cleanup/3,
% reset/3 and shift/1 with them.
control(true) -->
    [].
control(!) -->
    [].
control(fail) -->
    failed.
control(Left = Right) -->
    unified(Left, Right).
control('$choice'(Result)) -->
    height(Height),
    unified(Result, const(Height)).
control('$cut'(Term)) -->
    committed(commit, Term).
control('$soft_cut'(Term)) -->
    committed(soft_commit, Term).
control('$on_cut'(Goal)) -->
    leave(cleanup(Goal)).
control('$catch'(Exited, Result)) -->
    catcher(Exited, Result).
control('$throw'(Ball)) -->
    thrown(Ball).
control('$reset'(Goal, Result)) -->
    first([goal(struct(call(Goal)), 0), delimiter(Result)]).
control('$shift'(Ball)) -->
    (   captured(Goals, Result)
    ->  { list_term(Goals, const([]), Continuation) },
        unified(Result, struct(shifted(Ball, Continuation)))
    ;   raised(struct(existence_error(const('reset/3'), Ball)))
    ).

committed(Kind, Term) -->
    store(Store),
    (   { walk(Term, Store, const(Height)),
          integer(Height),
          Item =.. [Kind, Height]
        }
    ->  selected(Item)
    ;   refused(integer, Term)
    ).

refused(Type, Culprit) -->
    store(Store),
    { type_fault(Type, Culprit, Store, Formal) },
    raised(Formal).

raised(Formal, select(Resolvent, Store0, Alternatives, World), State) :-
    new_variable(Context, Store0, Store),
    first([goal(struct('$throw'(struct(error(Formal, Context)))), 0)], select(Resolvent, Store, Alternatives, World), State).

% The rest makes the definition a predicate of its host.

%!  by_definition(:Goal) is nondet.
%
%   Has the answers, output and exceptions of call/1, but it is step/2 that solves Goal. The host
%   backtracks only to ask for the next answer.

by_definition(Goal) :-
    host_query(Goal, Query, Store),
    initial_state(Query, Store, State),
    host_answers(stepped(step, final_outcome, interrupted), State, Query, Goal).

%!  final_outcome(+State, -Outcome) is semidet.
%
%   No step leads on from State. An answer comes with the state that looks for the next, or with `none`.

final_outcome(answer(Store, Alternatives, World), answer(Store, Next)) :-
    (   height(Alternatives, 0)
    ->  Next = none
    ;   Next = backtrack(Store, Alternatives, World)
    ).
final_outcome(failed(Store), failed(Store)).
final_outcome(uncaught(Ball, Store), uncaught(Ball, Store)).

%!  interrupted(+Snapshot, +State0, -State) is det.
%
%   The host ran out of memory or was interrupted after State0. The program gets that exception.

interrupted(Snapshot, State0, select([goal(struct('$throw'(Ball)), 0)|Items], Store, Alternatives, World)) :-
    once(( State0 = select(Items, _, _, _) ; State0 = try(_, _, Items, _, _, _) ; Items = [] )),
    state_parts(State0, Store0, Alternatives, World),
    renamed_apart(Snapshot, Ball, Store0, Store).

%!  state_parts(+State, -Store, -Alternatives, -World) is det.
%
%   Each of the three states has these.

state_parts(select(_, Store, Alternatives, World), Store, Alternatives, World).
state_parts(try(_, _, _, Store, Alternatives, World), Store, Alternatives, World).
state_parts(backtrack(Store, Alternatives, World), Store, Alternatives, World).
