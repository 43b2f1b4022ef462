% Specialises the short interpreter to a predicate of the program, once the predicate has been called often
% enough to pay for that. So loading prepares nothing, and code that runs once is never specialised.

:- module(hot_predicates, [forget_heat/0, needs_callers/0]).

:- use_module(hornstrap(specialiser/specialiser)).
:- use_module(hornstrap(system/modules/namespaces), [linked/2]).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/specialising/needs)).
:- use_module(entry_points).
:- use_module(short_interpreter).

:- dynamic(calls/3).                            % Flat, Arity, how many cold calls there have been
:- dynamic(tells_terms_apart/1).                % `true` if the program may tell equal terms apart

% To specialise a clause costs about as much as to interpret it so many times.
calls_for_each_clause(20).

% A larger predicate is a table, for which the kernel's own index on the stored clauses is as good.
most_clauses(300).

% The body of a cold entry point.
'$cold'(Goal, Use) :-
    '$functor'(Goal, Flat, Arity),
    (   is_hot(Flat, Arity)
    ->  specialise_predicate(Flat, Arity)
    ;   true
    ),
    by_stored_clauses(Use, Goal).

is_hot(Flat, Arity) :-
    '$predicate'(Flat, Arity, static, _, Count),
    most_clauses(Most),
    Count =< Most,
    \+ tells_terms_apart(true),
    (   retract(calls(Flat, Arity, Before))
    ->  Calls is Before + 1
    ;   Calls = 1
    ),
    assertz(calls(Flat, Arity, Calls)),
    calls_for_each_clause(Worth),
    Calls > Worth * Count,
    \+ counts_inferences,
    \+ needs_callers,
    is_safe_to_specialise.

% The specialiser's work must not count against the program.
counts_inferences :-
    context_value(limits, Limits),
    memberchk(limit(inferences, _, _), Limits).

%!  needs_callers is semidet.
%
%   The program is being debugged, and its goals are kept as a list. They carry their callers only while they are cold.

needs_callers :-
    '$keep_frames'(same, true),
    keeps_resolvent.

% The specialiser may build a term twice, or move a unification.
is_safe_to_specialise :-
    (   tells_terms_apart(Known)
    ->  Known == false
    ;   needs([call(_)], Needs),
        member(built_in(Name/_), Needs),
        memberchk(Name, [setarg, nb_setarg, nb_linkarg, same_term, freeze, when, put_attr, put_attrs])
    ->  assertz(tells_terms_apart(true)),
        fail
    ;   assertz(tells_terms_apart(false))
    ).

specialise_predicate(Flat, Arity) :-
    (   keeps_resolvent
    ->  set_setting(drops_callers, true)
    ;   true
    ),
    functor(Goal, Flat, Arity),
    entry_head(Goal, Use, Head),
    linked(by_clauses(Use, Goal), Call),
    findall(Annotation, interpreter_annotation(Annotation), Annotations),
    '$statistic'(generation, Generation),
    atomic_list_concat(['$$hot ', Generation, ' '], Prefix),
    specialised(primitives_only, [wish(Head, Call, [])], [annotations(Annotations), policy(keep), prefix(Prefix)], Residuals),
    % The entry point comes last, so that an interrupt never finds it without what it calls.
    partition(defines(Head), Residuals, Entries, Others),
    append(Others, Entries, InOrder),
    forall(member(residual(Own, Clauses, _, _), InOrder), define_entry_point(Own, Clauses)).

defines(Head, residual(Own, _, _, _)) :-
    \+ Head \= Own.

primitives_only(Flat/Arity, Kind) :-
    (   '$predicate'(Flat, Arity, primitive, _, _),
        \+ sub_atom(Flat, 0, _, _, $)
    ->  Kind = built_in([])
    ;   Kind = opaque
    ).

%!  forget_heat is det.
%
%   Every predicate begins cold again.

forget_heat :-
    retractall(calls(_, _, _)),
    retractall(setting(drops_callers, _)),
    retractall(tells_terms_apart(_)).
