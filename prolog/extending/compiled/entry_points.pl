% Each predicate of the program has an entry point under the hooks, whose name does not change. At first it is
% cold, and leads to the short interpreter as it stands. hot_predicates.pl later gives it specialised clauses.
%
% An entry point solves its goal. But where a hook selects goals or orders the search, it only resolves the goal
% with a clause. Its further arguments are the ordinal of that clause, and those of items//3 for its body.

:- module(entry_points, [entry_point/2, entry_head/3, keeps_resolvent/0, cool_entry_points/0, define_entry_point/2]).

:- use_module(hornstrap(extending/agendas)).
:- use_module(hornstrap(extending/roles)).
:- use_module(goal_sites).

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
        define_cold(Head, Cold)
    ).

%!  entry_head(+Goal, -Use, -Head) is det.
%
%   Head is that of the entry point of Goal. Use is `solve`, or give/5 of those further arguments.

entry_head(Goal, Use, Head) :-
    entry_parts(Goal, _, Use, Head).

entry_parts(Goal, Entry, Use, Head) :-
    Goal =.. [Flat|Arguments],
    (   keeps_resolvent
    ->  Prefix-Use = '$resolved '-give(_, _, _, _, _)
    ;   Prefix-Use = '$$solved '-solve
    ),
    Use =.. [_|Extra],
    atom_concat(Prefix, Flat, Name),
    Entry =.. [Name|Arguments],
    append(Arguments, Extra, All),
    Head =.. [Name|All].

%!  define_entry_point(+Head, +Clauses) is det.
%
%   From now on the predicate of Head has the specialised Clauses.

define_entry_point(Head, Clauses) :-
    clear_entry_point(Head),
    forall(member((Own :- Body), Clauses), store_sited(Own, Body)).

define_cold(Head, Cold) :-
    clear_entry_point(Head),
    '$assert'(Head, Cold, false, static, _).

clear_entry_point(Head) :-
    functor(Head, Name, Arity),
    '$declare'(Name, Arity, undefined),
    '$declare'(Name, Arity, static).

%!  cool_entry_points is det.
%
%   Every entry point is cold again. Specialised code that is still running finds them so.

cool_entry_points :-
    forall(entry(Head, Cold), define_cold(Head, Cold)).
