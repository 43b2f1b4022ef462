% Specialises one goal of the loaded program, and says which calls may use the result.
%
% An entry is entry(Goal, Outputs, Call, Residuals, Needs). An instance of the flat Goal in which the
% variables Outputs are unbound and unshared may be replaced by Call, which Residuals define. Needs
% are those of Residuals and of any other goals. Or it is unchanged(Goal, Why).

:- module(entries, [goal_entry/3, guard_clause/4, is_most_general/1, note_annotations/3, noted_annotation/2]).

:- use_module(hornstrap(specialiser/knowledge)).
:- use_module(hornstrap(specialiser/residual_text)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(translator/modules)).
:- use_module(loaded_program).
:- use_module(needs).

%!  noted_annotation(?Source, ?Annotation) is nondet.
%
%   Source has declared Annotation, which has flat names.

:- dynamic(noted_annotation/2).

%!  note_annotations(+Annotations, +Module, +Source) is det.
%
%   Source has declared one annotation or a list of them in Module.

note_annotations(Annotations, Module, Source) :-
    (   is_list(Annotations)
    ->  List = Annotations
    ;   List = [Annotations]
    ),
    maplist(checked_annotation(Module), List, Checked),
    forall(member(Annotation, Checked), assertz(noted_annotation(Source, Annotation))).

source_files:unloading(Source) :-
    retractall(noted_annotation(Source, _)).

checked_annotation(Module0, Annotation, Checked) :-
    need(nonvar, Annotation, _),
    (   Annotation =.. [Action, Qualified],
        memberchk(Action, [unfold, residual, keep, evaluate, outputs]),
        unqualified(Qualified, Module0, Module, Call),
        callable(Call)
    ->  flat_goal(Module, Call, Flat),
        Checked =.. [Action, Flat]
    ;   raise(domain_error(annotation, Annotation), _)
    ).

%!  goal_entry(+Goal, +Options, -Entry) is det.
%
%   Entry is for Goal, which may name its module. Options are those of specialise/3, prefix(Atom), and
%   others(Goals) for flat goals that may call Goal.

goal_entry(Qualified, Options0, Entry) :-
    entry_goal(Qualified, Goal),
    findall(Annotation,
            (   memberchk(annotations(Given), Options0),
                member(Written, Given),
                checked_annotation(user, Written, Annotation)
            ;   noted_annotation(_, Annotation)
            ),
            All),
    partition(is_promise, All, Promises, Annotations),
    maplist(need_clauses, Annotations),
    Options = [annotations(Annotations)|Options0],
    (   member(outputs(Modes), Promises),
        promised_outputs(Modes, Goal, Outputs)
    ->  residuals(Goal, Outputs, Options, Call, Residuals),
        Tested = []
    ;   likely_outputs(Goal, Tested),
        catch(residuals(Goal, Tested, [steadfast(true)|Options], Call, Residuals), not_steadfast, fail)
    ->  true
    ;   Tested = [],
        residuals(Goal, [], Options, Call, Residuals)
    ),
    (   memberchk(others(Others), Options)
    ->  true
    ;   Others = []
    ),
    checked_entry(Goal, Tested, Call, Residuals, Others, Entry).

need_clauses(Annotation) :-
    (   ( Annotation = unfold(Call) ; Annotation = residual(Call) ),
        functor(Call, Flat, Arity),
        predicate_kind(Flat/Arity, Kind),
        \+ memberchk(Kind, [static, library])
    ->  shown_indicator(Flat, Arity, Indicator),
        throw(error(permission_error(unfold, procedure, Indicator),
                    context(specialise/1, 'only a static predicate with clauses can be unfolded')))
    ;   true
    ).

is_promise(outputs(_)).

entry_goal(Qualified, Goal) :-
    unqualified(Qualified, user, Module, Plain),
    need(callable, Plain, specialise/1),
    functor(Plain, Name, Arity),
    (   \+ acyclic_term(Plain)
    ->  raise(representation_error(acyclic_term), specialise/1)
    ;   \+ visible_name(Module, Name, Arity, _)
    ->  raise(existence_error(procedure, Name/Arity), specialise/1)
    ;   predicate_property(Module:Plain, iso)
    ->  raise(permission_error(specialise, built_in_procedure, Name/Arity), specialise/1)
    ;   copy_term_nat(Plain, Copy),
        flat_goal(Module, Copy, Goal)
    ).

promised_outputs(Modes, Goal, Outputs) :-
    Modes =.. [Name|Each],
    Goal =.. [Name|Arguments],
    pairs_keys_values(Pairs, Each, Arguments),
    partition(is_output, Pairs, OutputPairs, InputPairs),
    pairs_values(OutputPairs, OutputArguments),
    term_variables(InputPairs, Inputs),
    other_variables(Inputs, OutputArguments, Outputs).

is_output(Mode-_) :-
    Mode == output.

% A clause such as count(true, N, N) :- ! chooses by its last argument unless that is unbound, and then
% the interpreter cannot be removed for all instances. The first guess is that there is no such argument.
likely_outputs(_, []).
likely_outputs(Goal, Outputs) :-
    Goal =.. [_|Arguments],
    term_singletons(Goal, Singletons),
    include(occurs_among(Singletons), Arguments, Candidates),
    (   reverse(Candidates, LastFirst),
        member(Output, LastFirst),
        Outputs = [Output]
    ;   between(2, 4, Count),
        length(Outputs, Count),
        append(_, Outputs, Candidates)
    ).

residuals(Goal, Outputs, Options, Call, Residuals) :-
    term_variables(Goal, Variables),
    (   memberchk(prefix(Prefix), Options)
    ->  true
    ;   Prefix = ''
    ),
    base_name(predicate_kind, Goal, Base),
    length(Variables, Arity),
    atomic_list_concat([Prefix, Base, '__0'], Wanted),
    free_name(Wanted, Arity, Name),
    Call =.. [Name|Variables],
    specialised_loaded([wish(Call, Goal, Outputs)], Options, Residuals).

free_name(Wanted, Arity, Name) :-
    (   '$predicate'(Wanted, Arity, undefined, _, _)
    ->  Name = Wanted
    ;   atom_concat(Wanted, '0', Longer),
        free_name(Longer, Arity, Name)
    ).

% A Goal that has not taken one step would call itself for ever through its guard.
checked_entry(Goal, Outputs, Call, Residuals, Others, Entry) :-
    findall(Body, ( member(residual(_, Clauses, _, _), Residuals), member((_ :- Body), Clauses) ), Bodies, Others),
    needs(Bodies, Needs),
    (   fragile_need(Needs, Indicator)
    ->  Entry = unchanged(Goal, uses(Indicator))
    ;   Residuals = [residual(_, [Clause], _, _)],
        subsumes_term(Clause, (Call :- Goal))
    ->  Entry = unchanged(Goal, opaque)
    ;   Entry = entry(Goal, Outputs, Call, Residuals, Needs)
    ).

%!  is_most_general(@Goal) is semidet.
%
%   The arguments of Goal are distinct variables.

is_most_general(Goal) :-
    Goal =.. [_|Arguments],
    term_variables(Goal, Variables),
    Arguments == Variables.

%!  guard_clause(+Goal, +Outputs, +Call, -Clause) is det.
%
%   Clause, put before those of Goal's predicate, hands to Call each instance of Goal in which Outputs
%   are unbound and unshared. It binds nothing in any other call.

guard_clause(Goal0, Outputs0, Call0, (Head :- Body)) :-
    copy_term(Goal0-Outputs0-Call0, Goal-Outputs-Call),
    Goal =.. [Name|Patterns],
    same_length(Patterns, Arguments),
    Head =.. [Name|Arguments],
    term_variables(Goal, Variables),
    foldl(matching, Patterns, Arguments, []-Tests, _-Checks),
    foldl(unshared(Variables), Outputs, Checks, [!]),
    foldl(conjoined, Tests, Body, Call).

conjoined(Goal, (Goal, Rest), Rest).

matching(Pattern, Term, Seen0-Tests0, Seen-Tests) :-
    (   ( ground(Pattern) ; occurs_among(Seen0, Pattern) )
    ->  Tests0 = [Term == Pattern|Tests],
        Seen = Seen0
    ;   var(Pattern)
    ->  Pattern = Term,
        Seen-Tests = [Term|Seen0]-Tests0
    ;   Pattern =.. [Name|Patterns],
        same_length(Patterns, Terms),
        Shape =.. [Name|Terms],
        Tests0 = [nonvar(Term), Term = Shape|Tests1],
        foldl(matching, Patterns, Terms, Seen0-Tests1, Seen-Tests)
    ).

unshared(Variables, Output) -->
    { other_variables([Output], Variables, Others) },
    [var(Output), \+ attvar(Output), \+ \+ unify_with_occurs_check(Output, Others)].
