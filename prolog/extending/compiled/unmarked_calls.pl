% On the definition, every call of a predicate of the program meets the hooks, whoever makes it. On the kernel only a
% marked closure does. So a goal that may lead back into the program in another way is solved on the definition.

:- module(unmarked_calls, [calls_program_unmarked/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/specialising/needs)).
:- use_module(hornstrap(extending/program_predicates)).

%!  calls_program_unmarked(+Goal) is semidet.
%
%   Goal, which is most general, may call the program by name, or call a goal that is not known although it declares
%   no closure.

calls_program_unmarked(Goal) :-
    functor(Goal, Flat, _),
    source_goal(Flat, _, Name),
    memberchk(Name, [expand_term, expand_goal]),
    !.
calls_program_unmarked(Goal) :-
    functor(Goal, Flat, Arity),
    '$predicate'(Flat, Arity, _, false, _),
    (   meta_modes(Flat, Arity, _)
    ->  Closures = declared
    ;   Closures = undeclared
    ),
    leads_back([Goal], [], Closures).

leads_back([Body|Bodies], Seen, Closures) :-
    findall(Need, goal_need(Body, Need), Found),
    sort(Found, Needs),
    (   (   Closures == undeclared,
            memberchk(anything, Needs)
        ;   member(predicate(Flat/Arity), Needs),
            is_program_predicate(Flat, Arity)
        )
    ->  true
    ;   ord_union(Seen, Needs, Known, New),
        findall(Further, needed_body(New, Further), Agenda, Bodies),
        leads_back(Agenda, Known, Closures)
    ).

needed_body(Needs, Body) :-
    member(predicate(Flat/Arity), Needs),
    functor(Head, Flat, Arity),
    '$clause'(Head, Body, _).
