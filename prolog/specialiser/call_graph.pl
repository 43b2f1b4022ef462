% Which residual predicates call which. A procedure is procedure(Id, Parameters, Code, Goal, Reason),
% as in the table of memo.pl.

:- module(call_graph, [defined_procedures/2, reached/3, callees//1, procedure_table/2]).

:- use_module(memo).
:- use_module(residual_code).

:- meta_predicate
    reached(+, 2, -).

%!  defined_procedures(+Roots, -Procedures) is det.
%
%   Procedures are those of the table that Roots lead to.

defined_procedures(Roots, Procedures) :-
    reached(Roots, defined, Procedures).

defined(Id, procedure(Id, Parameters, Code, Goal, Reason)) :-
    once(definition(Id, Parameters, Code, Goal, Reason)).

%!  reached(+Roots, :Lookup, -Procedures) is det.
%
%   Procedures are those that Roots lead to, in the order in which they are first called. Each comes
%   from call(Lookup, Id, Procedure).

reached(Roots, Lookup, Procedures) :-
    empty_assoc(Visited),
    reached(Roots, Lookup, Visited, Procedures).

reached([], _, _, []).
reached([Id|Ids0], Lookup, Visited0, Procedures0) :-
    (   get_assoc(Id, Visited0, _)
    ->  reached(Ids0, Lookup, Visited0, Procedures0)
    ;   put_assoc(Id, Visited0, true, Visited),
        call(Lookup, Id, Procedure),
        callees(Procedure, Ids, Ids0),
        Procedures0 = [Procedure|Procedures],
        reached(Ids, Lookup, Visited, Procedures)
    ).

%!  callees(+Procedure)// is det.
%
%   The Id of each call that Procedure makes.

callees(procedure(_, _, Code, _, _)) -->
    { steps(Code, Steps) },
    foldl(callee, Steps).

callee(Step) -->
    (   { Step = call(Id, _) }
    ->  [Id]
    ;   []
    ).

%!  procedure_table(+Procedures, -Table) is det.
%
%   Table is an association list from each Id to its procedure.

procedure_table(Procedures, Table) :-
    map_list_to_pairs(arg(1), Procedures, Pairs),
    list_to_assoc(Pairs, Table).
