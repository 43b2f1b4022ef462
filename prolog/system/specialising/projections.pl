% Futamura's projections. examples/specialising/projections.pl shows them in use.
%
% A *source* is an annotated program with one predicate as its entry. A *tool* for a source turns each
% goal for that entry into a program. The specialiser is a tool for any source. It is also a source
% itself, and what a tool for that source gives can be loaded as a tool again.

:- module(projections,
          [annotated_source/3, specialiser_source/1, specialiser_tool/2, tool_goal/2, applied_tool/4, loaded_tool/2]).

:- use_module(hornstrap(specialiser/plans)).
:- use_module(hornstrap(specialiser/specialiser)).
:- use_module(hornstrap(specialiser/unfolding)).
:- use_module(loaded_program).

:- dynamic(named_rules/3).                      % the entry of a source, Name/Arity, Rules

% The generator is larger than the usual bound allows.
most_steps(200000).

%!  annotated_source(+Entry, +Annotations, -Source) is det.
%
%   Source is the loaded program with the entry Name/Arity. What Annotations do not name stays a call.

annotated_source(Entry, Annotations, source(Setting, Entry)) :-
    retractall(named_rules(Entry, _, _)),
    annotation_rules(Annotations, Pairs),
    forall(member(Indicator-Rules, Pairs), assertz(named_rules(Entry, Indicator, Rules))),
    setting(predicate_kind, named_rules(Entry), keep, Setting).

%!  specialiser_source(-Source) is det.
%
%   Source is the core of the specialiser.

specialiser_source(Source) :-
    findall(Annotation, own_annotation(Annotation), Annotations),
    tool_goal(source(_, _), Goal),
    functor(Goal, Name, Arity),
    annotated_source(Name/Arity, Annotations, Source).

%!  specialiser_tool(+Source, -Tool) is det.
%
%   Tool is the specialiser as it stands, which follows the clauses and annotations of Source.

specialiser_tool(source(Setting, Entry), Tool) :-
    closure(root_code(Setting, Entry), Tool).

:- meta_predicate(closure(3, -)).

closure(Closure, Closure).

%!  tool_goal(+Source, -Goal) is det.
%
%   Goal is the call of the specialiser on Source, with nothing known of what Source is to be asked.

tool_goal(Source, Goal) :-
    specialiser_tool(Source, Tool),
    Tool =.. Parts,
    append(Parts, [_, _, _], All),
    Goal =.. All.

%!  applied_tool(+Tool, +Goal, +Name, -Clauses) is det.
%
%   Clauses define Name, on the variables of Goal, to do what Goal does. They begin with those of Name.

applied_tool(Tool, Goal, Name, Clauses) :-
    term_variables(Goal, Variables),
    Head =.. [Name|Variables],
    atom_concat(Name, '_', Prefix),
    most_steps(Size),
    residual_program(Tool, predicate_kind, [wish(Head, Goal, [])], [prefix(Prefix), size(Size)], Residuals),
    findall(Clause, ( member(residual(_, Own, _, _), Residuals), member(Clause, Own) ), Clauses).

%!  loaded_tool(+Clauses, -Tool) is det.
%
%   Loads Clauses, in place of any of the same predicates. Tool is the name of the first, and is a tool
%   if they were made for a goal from tool_goal/2.

loaded_tool(Clauses, Tool) :-
    forall(( member((Head :- _), Clauses), functor(Head, Name, Arity) ), '$declare'(Name, Arity, undefined)),
    forall(member((Head :- Body), Clauses), '$assert'(Head, Body, false, static, _)),
    Clauses = [(First :- _)|_],
    functor(First, Tool, _).
