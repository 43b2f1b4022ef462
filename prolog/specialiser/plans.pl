% The program and its annotations, as the core sees them.
%
% A setting is setting(Program, Annotator, Policy). The closure Program says what kind of predicate a flat
% name has, by call(Program, Name/Arity, Kind):
%
%     static              its clauses do not change, and may be unfolded
%     library             the same, but there is no gain unless something of the call is known
%     pure                a built-in predicate whose answers depend on its arguments alone
%     built_in(Modes)     another, with the modes of its meta_predicate declaration or []
%     alias(Name, Module, Modes)   the built-in predicate Name, as Module calls it
%     opaque              dynamic, tabled or undefined: it is called as it stands
%
% call(Annotator, Name/Arity, Rules) gives the annotations of a predicate, as a list of
% rule(Modes, Action). Policy is `automatic` or `keep`, for the predicates that have none.
%
% The plan of a body is a ground term of the same shape, which says what each of its goals is.

:- module(plans,
          [ setting/4, annotation_rules/2, is_automatic/1, body_plan/3, call_plan/3, conditional_parts/4,
            matching_clauses/3, outline/2, is_large_table/1, is_plain_body/1, fitting_call/3, advice/4
          ]).

:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(translator/core)).

:- meta_predicate(setting(2, 2, +, -)).

%!  setting(:Program, :Annotator, +Policy, -Setting) is det.
%
%   Setting has these parts.

setting(Program, Annotator, Policy, setting(Program, Annotator, Policy)).

%!  annotation_rules(+Annotations, -Pairs) is det.
%
%   Pairs has Name/Arity-Rules for each annotated predicate.
%   An annotation is unfold(Call), residual(Call), keep(Call), evaluate(Call) or ask(Call, Adviser).
%   The arguments of Call are modes: see fitting_call/3.

annotation_rules(Annotations, Rules) :-
    maplist(annotation_rule, Annotations, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Rules).

annotation_rule(Annotation, Name/Arity-rule(Modes, Action)) :-
    (   Annotation = ask(Call, Adviser)
    ->  Action = ask(Adviser)
    ;   Annotation =.. [Action, Call]
    ),
    copy_term(Call, Modes),
    term_variables(Modes, Variables),
    maplist(=(unknown), Variables),
    functor(Modes, Name, Arity).

%!  is_automatic(+Setting) is semidet.
%
%   The automatic policy is in use.

is_automatic(setting(_, _, automatic)).

%!  body_plan(+Body, +Setting, -Plan) is det.
%
%   Plan is that of Body, in which no goal is a variable unless it lies under \+.

body_plan(Body, Setting, Plan) :-
    (   control_plan(Body, Parts, Plans, Control)
    ->  maplist(part_plan(Setting), Parts, Plans),
        Plan = Control
    ;   term_shape(Body, Name, Arity),
        call_plan(Name/Arity, Setting, Plan)
    ).

part_plan(Setting, Part, Plan) :-
    body_plan(Part, Setting, Plan).

control_plan(true, [], [], true).
control_plan(fail, [], [], fail).
control_plan(!, [], [], cut).
control_plan(_ = _, [], [], unify).
control_plan((A, B), [A, B], [P, Q], and(P, Q)).
control_plan(((A -> B) ; C), [A, B, C], [P, Q, R], if(->, P, Q, R)).
control_plan(((A *-> B) ; C), [A, B, C], [P, Q, R], if(*->, P, Q, R)).
control_plan((A ; B), [A, B], [P, Q], or(P, Q)).
control_plan((A -> B), [A, B], [P, Q], if(->, P, Q, fail)).
control_plan((A *-> B), [A, B], [P, Q], if(*->, P, Q, fail)).
control_plan(\+ A, [A], [P], if(->, P, fail, true)) :-
    is_plain_body(A).

%!  conditional_parts(+Goal, -If, -Then, -Else) is det.
%
%   Goal, whose plan is if/4, is an if-then-else of these parts.

conditional_parts((Conditional ; Else), If, Then, Else) :-
    conditional_parts(Conditional, If, Then, _).
conditional_parts((If -> Then), If, Then, fail).
conditional_parts((If *-> Then), If, Then, fail).
conditional_parts(\+ If, If, fail, true).

%!  is_plain_body(@Term) is semidet.
%
%   Every goal of the body Term is callable as it stands.

is_plain_body(Term) :-
    callable(Term),
    (   Term \= (\+ _),
        control_construct(Term, Parts, _, _)
    ->  maplist(is_plain_body, Parts)
    ;   true
    ).

%!  call_plan(+Indicator, +Setting, -Plan) is det.
%
%   Plan is that of a call to the predicate Indicator.

call_plan(Indicator, setting(Program, Annotator, Policy), Plan) :-
    (   call(Annotator, Indicator, Rules)
    ->  Plan = annotated(Indicator, Rules)
    ;   call(Program, Indicator, Kind),
        kind_plan(Kind, Policy, Plan)
    ).

kind_plan(static, Policy, Policy).
kind_plan(library, Policy, built_in(library(Policy))).
kind_plan(pure, _, built_in(pure)).
kind_plan(built_in(Modes), _, built_in(modes(Modes))).
kind_plan(alias(Name, Module, Modes), _, built_in(alias(Name, Module, Modes))).
kind_plan(opaque, _, keep).

%!  matching_clauses(+Goal, +Setting, -Clauses) is det.
%
%   Clauses has a new copy of each clause that the index offers for Goal, as clause(Head, Body, Plan).

matching_clauses(Goal, Setting, Clauses) :-
    outline(Goal, Head),
    findall(clause(Head, Body, _), '$clause'(Head, Body, _), Clauses),
    maplist(planned(Setting), Clauses).

planned(Setting, clause(_, Body, Plan)) :-
    body_plan(Body, Setting, Plan).

%!  is_large_table(+Goal) is semidet.
%
%   Goal calls a predicate of facts, and the index offers so many that to copy them would gain nothing.

is_large_table(Goal) :-
    most_facts(Most),
    term_shape(Goal, Name, Arity),
    procedure_kind(Name, Arity, static, Count),
    Count > Most,
    outline(Goal, Head),
    findall(Body, '$clause'(Head, Body, _), Bodies),
    sort(Bodies, [true]),
    length(Bodies, Matching),
    Matching > Most.

most_facts(200).

%!  outline(+Goal, -Outline) is det.
%
%   Outline is Goal with only the principal functor of each argument.

outline(Goal, Outline) :-
    Goal =.. [Name|Arguments],
    maplist(principal, Arguments, Principals),
    Outline =.. [Name|Principals].

principal(Term, Principal) :-
    (   var(Term)
    ->  true
    ;   functor(Term, Name, Arity),
        functor(Principal, Name, Arity)
    ).

%!  fitting_call(+Modes, +Goal, -General) is semidet.
%
%   Goal fits the Modes of an annotation, and General is what they say is known of it. A mode is
%   `unknown`; `known`, for any term but a variable; `functor`, for just the principal functor of
%   one; list(Mode); or any other term, with modes as its arguments.

fitting_call(Modes, Goal, General) :-
    fitting_structure(Modes, Goal, Known),
    plain_copy(Known, General).

fitting_term(Mode, Term, Known) :-
    (   Mode == unknown
    ->  true
    ;   var(Term)
    ->  fail
    ;   Mode == known
    ->  Known = Term
    ;   Mode == functor
    ->  principal(Term, Known)
    ;   Mode = list(Each)
    ->  is_list(Term),
        maplist(fitting_term(Each), Term, Known)
    ;   fitting_structure(Mode, Term, Known)
    ).

fitting_structure(Mode, Term, Known) :-
    functor(Mode, Name, Arity),
    functor(Term, Name, Arity),
    Mode =.. [_|Modes],
    Term =.. [_|Arguments],
    maplist(fitting_term, Modes, Arguments, Parts),
    Known =.. [Name|Parts].

%!  advice(+Adviser, +Goal, -Action, -General) is det.
%
%   call(Adviser, Goal, Advice) looks at a copy of Goal, and advises `unfold`, `keep`, `evaluate` or
%   residual(General), where Goal is an instance of General. No advice is `keep`.

advice(Adviser, Goal, Action, General) :-
    plain_copy(Goal, Copy),
    (   call(Adviser, Copy, Advice)
    ->  (   Advice = residual(General)
        ->  (   subsumes_term(General, Goal)
            ->  Action = residual
            ;   throw(error(domain_error(generalisation_of(Goal), General), _))
            )
        ;   Action = Advice
        )
    ;   Action = keep
    ).
