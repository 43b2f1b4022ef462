% The procedures of the program, fetched from the host's clause store and kept prepared.
%
% Program is program(Numbering, Table, Claims). Claims is `none`, or a closure that is true of the
% name and arity of each procedure that an extension runs. Table is a term with an argument for
% each number, which is `none` or one of
%
%     clauses(Cases, Others, All)   its prepared clauses: by the name of their first argument, those
%                                   for any other name, and all of them
%     stored                        too many clauses to keep; they are fetched one at a time
%     control                       a primitive that acts on the machine
%     device(Inputs)                a primitive that the host carries out
%     claimed                       an extension runs it
%     undefined

:- module(procedures,
          [ empty_program/1, claimed_program/2, has_claims/1, known_procedure/3, named_procedure/5,
            candidate_clauses/5, next_stored/7, forget_procedure/4, forget_dynamic/2
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(clauses).
:- use_module(devices).
:- use_module(numbering).
:- use_module(patterns).
:- use_module(primitives).
:- use_module(store).
:- use_module(terms).

%!  empty_program(-Program) is det.
%
%   Nothing has been fetched yet.

empty_program(Program) :-
    claimed_program(none, Program).

%!  claimed_program(+Claims, -Program) is det.
%
%   As empty_program/1, with the Claims of the extensions.

claimed_program(Claims, program(Numbering, Table, Claims)) :-
    empty_numbering(Numbering),
    Table = table(none).

%!  has_claims(+Program) is semidet.
%
%   An extension runs a part of Program.

has_claims(program(_, _, Claims)) :-
    Claims \== none.

%!  known_procedure(+Number, +Program, -Procedure) is det.
%
%   Procedure is the one that has Number, or `none` if it has not been fetched.

known_procedure(Number, program(_, Table, _), Procedure) :-
    (   term_arg(Number, Table, Known)
    ->  Procedure = Known
    ;   Procedure = none
    ).

%!  named_procedure(+Name, +Arguments, -Procedure, +Program0, -Program) is det.
%
%   Procedure is the one for a goal with Name and Arguments, which is fetched if it must be.

named_procedure(Name, Arguments, Procedure, program(Numbering0, Table0, Claims), program(Numbering, Table, Claims)) :-
    length(Arguments, Arity),
    procedure_number(Name, Arity, Number, Numbering0, Numbering1),
    (   term_arg(Number, Table0, Known),
        Known \== none
    ->  Procedure = Known,
        Numbering = Numbering1,
        Table = Table0
    ;   (   Claims \== none,
            call(Claims, Name, Arity)
        ->  Kind = claimed
        ;   procedure_kind(Name, Arity, Kind, Count)
        ),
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

fetched_procedure(claimed, _, _, _, claimed, Numbering, Numbering).
fetched_procedure(undefined, _, _, _, undefined, Numbering, Numbering).
fetched_procedure(static, Name, Arity, Count, Procedure, Numbering0, Numbering) :-
    defined_procedure(Name, Arity, Count, 256, Procedure, Numbering0, Numbering).
fetched_procedure(dynamic, Name, Arity, Count, Procedure, Numbering0, Numbering) :-
    defined_procedure(Name, Arity, Count, 8, Procedure, Numbering0, Numbering).
fetched_procedure(primitive, Name, Arity, _, Procedure, Numbering0, Numbering) :-
    (   control_primitive(Name, Arity)
    ->  Procedure = control,
        Numbering = Numbering0
    ;   device_primitive(Name, Inputs, _)
    ->  Procedure = device(Inputs),
        Numbering = Numbering0
    ;   % The goal has an instruction of its own, and call/N reaches it by a clause.
        new_term(Name, Arity, Goal),
        prepared_clause(Goal, Goal, 0, Clause, Numbering0, Numbering),
        Procedure = clauses([], [Clause], [Clause])
    ).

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
    outlines(Arguments, Store, Outlines),
    composed_term(Name, Outlines, Pattern),
    fetch_clause(Pattern, Generation, After, (Head :- Body), Ordinal, More),
    Program0 = program(Numbering0, Table, Claims),
    (   Purpose == inspect
    ->  prepared_clause('$clause'(Head, Body, Ordinal), true, Ordinal, Clause, Numbering0, Numbering)
    ;   prepared_clause(Head, Body, Ordinal, Clause, Numbering0, Numbering)
    ),
    Program = program(Numbering, Table, Claims),
    (   More == true
    ->  Cursor = cursor(Purpose, Generation, Ordinal)
    ;   Cursor = []
    ).

subject(call(Name), Arguments, _, Name, Arguments).
subject(inspect, [Head|_], Store, Name, Arguments) :-
    walk(Head, Store, Value),
    term_parts(Value, Name, Arguments).

% The host's index sees only the name and arity of each argument.
outlines([], _, []).
outlines([Term|Terms], Store, [Outline|Outlines]) :-
    walk(Term, Store, Value),
    value_outline(Value, Outline),
    outlines(Terms, Store, Outlines).

%!  forget_procedure(+Name, +Arity, +Program0, -Program) is det.
%
%   The procedure has changed, and must be fetched again. A goal that is running keeps the clauses
%   that it began with, which is the logical update view.

forget_procedure(Name, Arity, program(Numbering, Table0, Claims), program(Numbering, Table, Claims)) :-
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
    Program0 = program(Numbering, _, _),
    numbered_procedures(Numbering, Pairs),
    foldl(forget_unless_static, Pairs, Program0, Program).

forget_unless_static(Arity-Name-_, Program0, Program) :-
    (   procedure_kind(Name, Arity, static, _)
    ->  Program = Program0
    ;   forget_procedure(Name, Arity, Program0, Program)
    ).
