% Each predicate of the program has an entry point under the hooks, whose name does not change. At first it is
% cold, and leads to the short interpreter as it stands. hot_predicates.pl later gives it specialised clauses.
%
% An entry point solves its goal. But where a hook selects goals or orders the search, it only resolves the goal
% with a clause, and has two more arguments: the ordinal of that clause and the plan of its body.

:- module(entry_points, [entry_point/2, entry_head/3, keeps_resolvent/0, cool_entry_points/0, define_entry_point/2]).

:- use_module(hornstrap(extending/agendas)).
:- use_module(hornstrap(extending/roles)).

:- dynamic(entry/2).                            % the head of an entry point, its body while it is cold

%!  keeps_resolvent is semidet.
%
%   A hook sees the goals that remain, so they are kept as a list.

keeps_resolvent :-
    (   hook(selection, _, _)
    ->  true
    ;   has_search
    ).

%!  entry_point(+Goal, -Entry) is det.
%
%   Entry is the closure for the entry point of Goal, which is a most general goal.

entry_point(Goal, Entry) :-
    entry_parts(Goal, Entry, Use, Head),
    (   entry(Head, _)
    ->  true
    ;   Cold = '$cold'(Goal, Use),
        assertz(entry(Head, Cold)),
        define_entry_point(Head, [(Head :- Cold)])
    ).

%!  entry_head(+Goal, -Use, -Head) is det.
%
%   Head is that of the entry point of Goal. Use is `solve`, or give(Ordinal, Plan).

entry_head(Goal, Use, Head) :-
    entry_parts(Goal, _, Use, Head).

entry_parts(Goal, Entry, Use, Head) :-
    Goal =.. [Flat|Arguments],
    (   keeps_resolvent
    ->  Prefix-Use-Extra = '$resolved '-give(Ordinal, Plan)-[Ordinal, Plan]
    ;   Prefix-Use-Extra = '$solved '-solve-[]
    ),
    atom_concat(Prefix, Flat, Name),
    Entry =.. [Name|Arguments],
    append(Arguments, Extra, All),
    Head =.. [Name|All].

%!  define_entry_point(+Head, +Clauses) is det.
%
%   From now on the predicate of Head has Clauses.

define_entry_point(Head, Clauses) :-
    functor(Head, Name, Arity),
    '$declare'(Name, Arity, undefined),
    '$declare'(Name, Arity, static),
    forall(member((Own :- Body), Clauses), '$assert'(Own, Body, false, static, _)).

%!  cool_entry_points is det.
%
%   Every entry point is cold again. Specialised code that is still running finds them so.

cool_entry_points :-
    forall(entry(Head, Cold), define_entry_point(Head, [(Head :- Cold)])).
