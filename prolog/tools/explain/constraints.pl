% The constraints along a branch of the search: where each is posted, and which are to blame for a failure.
%
% Pending is the list of the constraints that have been posted, as terms of the step events, with the
% bindings made since.

:- module(explain_constraints, [is_constraint/1, pending_after/5, violation/5, goal_constraints/3]).

:- use_module(labels).

%!  is_constraint(+Goal) is semidet.
%
%   To solve Goal is to post it, so that it watches its variables from then on.

is_constraint(Goal) :-
    functor(Goal, Name, Arity),
    '$predicate'(Name, Arity, _, true, _),
    (   is_pure_constraint(Goal)
    ;   memberchk(Name/Arity, [freeze/2, when/2])
    ),
    !.

% Calling it runs none of the program.
is_pure_constraint(Goal) :-
    functor(Goal, Name, Arity),
    (   Name/Arity == dif/2
    ->  true
    ;   '$export'(Name, Arity, clpfd),
        \+ memberchk(Name, [label, labeling, indomain, transpose]),
        \+ sub_atom(Name, 0, _, _, fd_)
    ).

%!  pending_after(+Edge, +Goal, +Pending0, -Pending, -Woken) is det.
%
%   Pending holds after Edge has solved the selected Goal. Woken are those whose variables it has bound.

pending_after(Edge, Goal, Pending0, Pending, Woken) :-
    (   Edge = solution(_),
        is_constraint(Goal)
    ->  append(Pending0, [Goal], Posted)
    ;   Posted = Pending0
    ),
    (   ( Edge = solution(Unifier) ; Edge = clause(_, _, Unifier) )
    ->  maplist(substituted(Unifier), Posted, Pending),
        findall(After, ( nth1(Index, Pending, After), \+ nth1(Index, Posted, After) ), Woken)
    ;   Pending = Posted,
        Woken = []
    ).

substituted(Unifier, Term0, Term) :-
    (   Term0 = '$VAR'(_),
        memberchk(Term0 = Value, Unifier)
    ->  Term = Value
    ;   Term0 =.. [Name|Arguments0],
        maplist(substituted(Unifier), Arguments0, Arguments),
        Term =.. [Name|Arguments]
    ).

%!  violation(+Woken, +Pending, +Names, -Verb, -Texts) is semidet.
%
%   A binding has failed once it woke the constraints Woken. Verb is `violates` if those in Texts are each
%   false, and `under` if they only fail together.

violation(Woken, Pending, Names, Verb, Texts) :-
    Woken \== [],
    include(is_false, Woken, False),
    (   False \== []
    ->  Verb = violates,
        Blamed = False
    ;   Verb = under,
        goal_constraints(Woken, Pending, Linked),
        append(Woken, Linked, All),
        list_to_set(All, Blamed)
    ),
    findall(Text, ( limit(5, member(Constraint, Blamed)), goal_text(Constraint, Names, Text) ), Texts).

is_false(Constraint) :-
    is_pure_constraint(Constraint),
    event_term(Constraint, Goal),
    \+ catch(call_with_inference_limit(Goal, 100000, _), error(_, _), true).

%!  goal_constraints(+Goal, +Pending, -Linked) is det.
%
%   Linked are those of Pending that share a variable with Goal.

goal_constraints(Goal, Pending, Linked) :-
    (   Pending == []
    ->  Linked = []
    ;   event_variables(Goal, Ids),
        include(has_any(Ids), Pending, Linked)
    ).

has_any(Ids, Constraint) :-
    event_variables(Constraint, Own),
    member(Id, Own),
    memberchk(Id, Ids),
    !.
