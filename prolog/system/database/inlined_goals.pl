% A goal that a library has compiled in place keeps its source, which is also what runs when the
% short way does not apply. clause/2 and listing/1 show that source.

:- module(inlined_goals, [inlined_goal/4, as_written/2, has_inlined_goals/0]).

%!  has_inlined_goals is semidet.
%
%   A goal has been inlined in this run.

:- dynamic(has_inlined_goals/0).

%!  inlined_goal(?Guard, ?Short, ?Source, ?Goal) is semidet.
%
%   Goal runs Short if Guard holds, and otherwise Source. Its first test is only a mark.

inlined_goal(Guard, Short, Source, Goal) :-
    Form = (atom('$inlined'), Guard -> Short ; Source),
    (   var(Goal)
    ->  (   has_inlined_goals
        ->  true
        ;   assertz(has_inlined_goals)
        )
    ;   Goal = (If ; _),
        nonvar(If),
        If = (Condition -> _),
        nonvar(Condition),
        Condition = (Mark, _),
        Mark == atom('$inlined')
    ),
    Goal = Form.

%!  as_written(+Stored, -Written) is det.
%
%   Written is the body Stored with the source of each inlined goal in its place.

as_written(Stored, Written) :-
    (   \+ compound(Stored)
    ->  Written = Stored
    ;   inlined_goal(_, _, Source, Stored)
    ->  as_written(Source, Written)
    ;   Stored =.. [Name|Arguments],
        maplist(as_written, Arguments, Parts),
        Written =.. [Name|Parts]
    ).
