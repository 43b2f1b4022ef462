% The clauses that a goal may be resolved with. The host stores them, and its index leaves out some that
% cannot match.
%
% Clauses is a list of Note-Snapshot, or cursor(Generation, After) for those of a static predicate that follow
% the ordinal After. Either way they are the clauses as they were at the call: the logical update view.
%
% The stored clauses are themselves the facts of '$clause'(Head, Body, Ordinal).

:- module(candidates, [goal_procedure/3, goal_outline/4, next_clause/6, clause_mark/3]).

:- use_module(hornstrap(base/host)).
:- use_module(ball_frames).
:- use_module(snapshots).
:- use_module(store).
:- use_module(terms).

%!  goal_procedure(+Goal, +Store, -Procedure) is det.
%
%   The term Goal calls clauses(Clauses), a `primitive`, or what is `undefined`.

goal_procedure(Goal, Store, Procedure) :-
    (   subject(Goal, Store, Subject)
    ->  term_functor(Subject, Name, Arity),
        procedure_kind(Name, Arity, Kind, _),
        generation(Generation),
        (   Kind == (dynamic)
        ->  listed(cursor(Generation, none), Goal, Store, Clauses),
            Procedure = clauses(Clauses)
        ;   ( Kind == static ; is_inspection(Goal) )
        ->  Procedure = clauses(cursor(Generation, none))
        ;   Procedure = Kind
        )
    ;   Procedure = primitive
    ).

is_inspection(struct('$clause'(_, _, _))).

% Subject is the goal whose predicate has the clauses.
subject(Goal, Store, Subject) :-
    (   Goal = struct('$clause'(Head, _, _))
    ->  closure_goal(Head, [], Store, Subject)
    ;   Subject = Goal
    ).

listed(Cursor0, Goal, Store, Clauses) :-
    (   next_clause(Cursor0, Goal, Store, Note, fetched(Clause), Cursor)
    ->  host_snapshot(Clause, Snapshot),
        Clauses = [Note-Snapshot|Later],
        listed(Cursor, Goal, Store, Later)
    ;   Clauses = []
    ).

%!  next_clause(+Clauses0, +Goal, +Store, -Note, -Clause, -Clauses) is semidet.
%
%   Clause is the first of Clauses0, ready for renamed_apart/4. Clauses are the others, and `[]` if there are
%   none. The Note of a stored clause is program(Ordinal) or `library`.

next_clause([Note-Clause|Clauses], _, _, Note, Clause, Clauses).
next_clause(cursor(Generation, After), Goal, Store, Note, fetched(Clause), Clauses) :-
    subject(Goal, Store, Subject),
    term_parts(Subject, Name, Arguments),
    goal_outline(Name, Arguments, Store, Outline),
    fetch_clause(Outline, Generation, After, Stored, Ordinal, More),
    (   is_inspection(Goal)
    ->  Stored = (Head :- Body),
        Clause = ('$clause'(Head, Body, Ordinal) :- true)
    ;   Clause = Stored
    ),
    (   Clause = (Own :- Goals),
        is_program_clause(Own, Goals)
    ->  Note = program(Ordinal)
    ;   Note = library
    ),
    (   More == true
    ->  Clauses = cursor(Generation, Ordinal)
    ;   Clauses = []
    ).

%!  clause_mark(+Note, +Body, -Mark) is det.
%
%   Mark is what ball_frames.pl needs to know of the clause with Note, whose renamed body is Body.

clause_mark(Note, Body, Mark) :-
    (   Note = program(Ordinal)
    ->  Mark = program(Ordinal, Body)
    ;   Mark = library
    ).

%!  goal_outline(+Name, +Arguments, +Store, -Outline) is det.
%
%   Outline is what the host's index sees of a goal: the root of each argument, and enough parts
%   of it to tell most keys apart.

goal_outline(Name, Arguments, Store, Outline) :-
    outlines(Arguments, Store, Outlines),
    composed_term(Name, Outlines, Outline).

% Each call pays for so many parts of a long argument. They hold a list of 16 items.
outlined_parts(32).

outlines([], _, []).
outlines([Term|Terms], Store, [Outline|Outlines]) :-
    outlined_parts(Room),
    value_outline(Term, Store, Outline, Room, _),
    outlines(Terms, Store, Outlines).
