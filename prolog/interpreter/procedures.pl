% The procedures of the program, fetched from the host's clause store and kept prepared.
%
% Program is program(Numbering, Table). Table is a term with an argument for each number, which is `none`
% or one of
%
%     clauses(Cases, Others, All)   its prepared clauses: by the name of their first argument, those
%                                   for any other name, and all of them
%     stored                        too many clauses to keep; they are fetched one at a time
%     closure                       call/N
%     control                       any other primitive that acts on the machine
%     world(Inputs)                 a primitive on bags or the clock
%     device(Inputs)                a primitive that the host carries out
%     undefined

:- module(procedures,
          [ empty_program/1, control_primitive/2, known_procedure/3, named_procedure/5,
            candidate_clauses/5, next_stored/7, forget_procedure/4, forget_dynamic/2
          ]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(hornstrap(object/candidates)).
:- use_module(hornstrap(object/devices)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(clauses).
:- use_module(numbering).
:- use_module(patterns).

%!  empty_program(-Program) is det.
%
%   Nothing has been fetched yet.

empty_program(program(Numbering, table(none))) :-
    empty_numbering(Numbering).

%!  control_primitive(?Name, ?Arity) is nondet.
%
%   The primitive acts on the machine, and effects.pl defines it.

control_primitive('$choice', 1).
control_primitive('$cut', 1).
control_primitive('$soft_cut', 1).
control_primitive('$on_cut', 1).
control_primitive('$catch', 2).
control_primitive('$throw', 1).
control_primitive('$reset', 2).
control_primitive('$shift', 1).
control_primitive('$clause', 3).
control_primitive('$occurs_check', 2).

%!  known_procedure(+Number, +Program, -Procedure) is det.
%
%   Procedure is the one that has Number, or `none` if it has not been fetched.

known_procedure(Number, program(_, Table), Procedure) :-
    (   term_arg(Number, Table, Known)
    ->  Procedure = Known
    ;   Procedure = none
    ).

%!  named_procedure(+Name, +Arguments, -Procedure, +Program0, -Program) is det.
%
%   Procedure is the one for a goal with Name and Arguments, which is fetched if it must be.

named_procedure(Name, Arguments, Procedure, program(Numbering0, Table0), program(Numbering, Table)) :-
    length(Arguments, Arity),
    procedure_number(Name, Arity, Number, Numbering0, Numbering1),
    (   term_arg(Number, Table0, Known),
        Known \== none
    ->  Procedure = Known,
        Numbering = Numbering1,
        Table = Table0
    ;   procedure_kind(Name, Arity, Kind, Count),
        fetched_procedure(Kind, Name, Arity, Count, Procedure, Numbering1, Numbering),
        table_with(Number, Table0, Procedure, Table)
    ).

table_with(Number, Table0, Procedure, Table) :-
    (   replaced_arg(Number, Table0, Procedure, Changed)
    ->  Table = Changed
    ;   term_arguments(Table0, Procedures),
        maplist(blank, Procedures, Blanks),
        append(Procedures, Blanks, Longer),
        composed_term(table, Longer, Larger),
        table_with(Number, Larger, Procedure, Table)
    ).

blank(_, none).

fetched_procedure(undefined, _, _, _, undefined, Numbering, Numbering).
fetched_procedure(static, Name, Arity, Count, Procedure, Numbering0, Numbering) :-
    most_prepared(static, Most),
    defined_procedure(Name, Arity, Count, Most, Procedure, Numbering0, Numbering).
fetched_procedure(dynamic, Name, Arity, Count, Procedure, Numbering0, Numbering) :-
    most_prepared(dynamic, Most),
    defined_procedure(Name, Arity, Count, Most, Procedure, Numbering0, Numbering).
fetched_procedure(primitive, Name, Arity, _, Procedure, Numbering0, Numbering) :-
    (   Name == call
    ->  Procedure = closure,
        Numbering = Numbering0
    ;   control_primitive(Name, Arity)
    ->  Procedure = control,
        Numbering = Numbering0
    ;   world_primitive(Name, Inputs, _)
    ->  Procedure = world(Inputs),
        Numbering = Numbering0
    ;   device_primitive(Name, Inputs, _)
    ->  Procedure = device(Inputs),
        Numbering = Numbering0
    ;   % The goal has an instruction of its own, and call/N reaches it by a clause.
        new_term(Name, Arity, Goal),
        prepared_clause(Goal, Goal, 0, Clause, Numbering0, Numbering),
        Procedure = clauses([], [Clause], [Clause])
    ).

% A procedure with more clauses is left to the host's index. The cases of a prepared one are searched in
% turn, and a dynamic one is prepared again after each change.
most_prepared(static, 256).
most_prepared(dynamic, 8).

defined_procedure(Name, Arity, Count, Most, Procedure, Numbering0, Numbering) :-
    (   Count > Most
    ->  Procedure = stored,
        Numbering = Numbering0
    ;   new_term(Name, Arity, Pattern),
        generation(Generation),
        clauses_after(none, Pattern, Generation, All, Numbering0, Numbering),
        foldl(add_case, All, []-[], Cases-Others),
        Procedure = clauses(Cases, Others, All)
    ).

clauses_after(After, Pattern, Generation, Clauses, Numbering0, Numbering) :-
    (   fetch_clause(Pattern, Generation, After, (Head :- Body), Ordinal, _)
    ->  prepared_clause(Head, Body, Ordinal, Clause, Numbering0, Numbering1),
        Clauses = [Clause|Later],
        clauses_after(Ordinal, Pattern, Generation, Later, Numbering1, Numbering)
    ;   Clauses = [],
        Numbering = Numbering0
    ).

% A clause whose first argument is a variable belongs to every case.
add_case(Clause, Cases0-Others0, Cases-Others) :-
    (   Clause = clause(_, [Pattern|_], _, _),
        pattern_parts(Pattern, Name, _)
    ->  Others = Others0,
        add_to_case(Cases0, Name, Clause, Others0, Cases)
    ;   append(Others0, [Clause], Others),
        maplist(extended_case(Clause), Cases0, Cases)
    ).

add_to_case([], Name, Clause, Others, [Case]) :-
    extended_case(Clause, case(Name, Others), Case).
add_to_case([Case0|Cases0], Name, Clause, Others, [Case|Cases]) :-
    Case0 = case(Key, _),
    (   Key == Name
    ->  extended_case(Clause, Case0, Case),
        Cases = Cases0
    ;   Case = Case0,
        add_to_case(Cases0, Name, Clause, Others, Cases)
    ).

extended_case(Clause, case(Name, Clauses0), case(Name, Clauses)) :-
    append(Clauses0, [Clause], Clauses).

%!  candidate_clauses(+Value, +Cases, +Others, +All, -Clauses) is det.
%
%   Clauses are those of a procedure clauses(Cases, Others, All) that may match a goal whose first
%   argument has Value.

candidate_clauses(var(_), _, _, All, All).
candidate_clauses(const(Name), Cases, Others, _, Clauses) :-
    case_clauses(Cases, Name, Others, Clauses).
candidate_clauses(struct(Compound), Cases, Others, _, Clauses) :-
    term_shape(Compound, Name, _),
    case_clauses(Cases, Name, Others, Clauses).

case_clauses([], _, Others, Others).
case_clauses([case(Key, Found)|Cases], Name, Others, Clauses) :-
    (   Key == Name
    ->  Clauses = Found
    ;   case_clauses(Cases, Name, Others, Clauses)
    ).

%!  next_stored(+Cursor0, +Goal, +Store, -Clause, -Cursor, +Program0, -Program) is semidet.
%
%   Clause is the next stored clause for Goal, prepared. A cursor is cursor(Purpose, Generation,
%   After), or `[]` when no clause is left. The Purpose is call(Name) or `inspect`. With
%   `inspect`, Goal has the arguments of '$clause'/3, and each clause comes as a fact for it.

next_stored(cursor(Purpose, Generation, After), Goal, Store, Clause, Cursor, Program0, Program) :-
    subject(Purpose, Goal, Store, Name, Arguments),
    goal_outline(Name, Arguments, Store, Pattern),
    fetch_clause(Pattern, Generation, After, (Head :- Body), Ordinal, More),
    Program0 = program(Numbering0, Table),
    (   Purpose == inspect
    ->  prepared_clause('$clause'(Head, Body, Ordinal), true, Ordinal, Clause, Numbering0, Numbering)
    ;   prepared_clause(Head, Body, Ordinal, Clause, Numbering0, Numbering)
    ),
    Program = program(Numbering, Table),
    (   More == true
    ->  Cursor = cursor(Purpose, Generation, Ordinal)
    ;   Cursor = []
    ).

subject(call(Name), Arguments, _, Name, Arguments).
subject(inspect, [Head|_], Store, Name, Arguments) :-
    walk(Head, Store, Value),
    term_parts(Value, Name, Arguments).

%!  forget_procedure(+Name, +Arity, +Program0, -Program) is det.
%
%   The procedure has changed, and must be fetched again. A goal that is running keeps the clauses
%   that it began with, which is the logical update view.

forget_procedure(Name, Arity, program(Numbering, Table0), program(Numbering, Table)) :-
    (   known_number(Name, Arity, Numbering, Number),
        term_arg(Number, Table0, Known),
        Known \== none
    ->  replaced_arg(Number, Table0, none, Table)
    ;   Table = Table0
    ).

%!  forget_dynamic(+Program0, -Program) is det.
%
%   The host has run, and may have changed any procedure that is not static.

forget_dynamic(Program0, Program) :-
    Program0 = program(Numbering, _),
    numbered_procedures(Numbering, Pairs),
    foldl(forget_unless_static, Pairs, Program0, Program).

forget_unless_static(Arity-Name-_, Program0, Program) :-
    (   procedure_kind(Name, Arity, static, _)
    ->  Program = Program0
    ;   forget_procedure(Name, Arity, Program0, Program)
    ).
