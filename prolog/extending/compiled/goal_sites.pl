% Under the compiled hooks the program's own clauses never run, so they have no frames for a backtrace. Other
% clauses stand in for their goals. The kernel gives a clause frames if its name begins with `$$`, and
% stands_for/4 says which goal each means. A site is Ordinal-Number: a stored clause, and a goal of its body.
%
%     cold, solved     each goal is called through a marker, a clause that is made for its site
%     hot, solved      the specialised clause has the frames; '$site'/2 says which goal is which, until it is stored
%     hot, listed      only a library goal has a marker, since a list of goals keeps no callers
%     cold, listed     besides, each goal carries the sites of its callers

:- module(goal_sites, [sited_plan/4, marked_call/3, store_sited/2]).

:- use_module(hornstrap(translator/core)).
:- use_module(hornstrap(system/database/clause_sources)).
:- use_module(hornstrap(system/settings)).

%!  sited_plan(+Way, +Ordinal, +Plan0, -Plan) is det.
%
%   Plan0 is that of the body of the clause with Ordinal, and Plan keeps track of its goals. Way is a row of the
%   table above, such as cold-solved.

sited_plan(Way, Ordinal, Plan0, Plan) :-
    (   '$keep_frames'(same, true)
    ->  Place = inner
    ;   Place = last
    ),
    sited(Plan0, Plan, Place, Way-Ordinal, 0, _).

% Place is `last` or `inner`. The rules count the goals, as body_goals/2 does.
sited(true, true, _, _, Number, Next) :-
    Next is Number + 1.
sited(none, none, _, _) -->
    [].
sited(and(First0, Second0), and(First, Second), Place, Clause) -->
    sited(First0, First, inner, Clause),
    sited(Second0, Second, Place, Clause).
sited(scope(Plan0, Cuts), scope(Plan, Cuts), _, Clause) -->
    sited(Plan0, Plan, inner, Clause).
sited(goal(Goal, Kind0, Cuts), Plan, Place, Way-Ordinal, Number, Next) :-
    (   control_construct(Goal, _, _, _),
        Kind0 =.. [Name|Parts0],
        memberchk(Name, [or, if, soft, not])
    ->  foldl(sited_part(Place, Way-Ordinal), Parts0, Parts, Number, Next),
        Kind =.. [Name|Parts],
        Plan = goal(Goal, Kind, Cuts)
    ;   body_goals(Goal, Goals),
        length(Goals, Count),
        Next is Number + Count,
        (   Kind0 \== cut,
            sited_goal(Way, Ordinal-Number, Place, goal(Goal, Kind0, Cuts), Sited)
        ->  Plan = Sited
        ;   Plan = goal(Goal, Kind0, Cuts)
        )
    ).

sited_part(Place, Clause, Part0, Part) -->
    sited(Part0, Part, Place, Clause).

% Fails if the goal is to stay as it is.
sited_goal(hot-solved, Ordinal-Number, _, Goal, and(goal(true, hidden('$site'(Ordinal, Number)), false), Goal)) :-
    Goal \= goal(_, equal(_, _), _).
sited_goal(cold-solved, Site, Place, goal(Goal, Kind0, Cuts), goal(Goal, Kind, Cuts)) :-
    (   is_arithmetic(Kind0)
    ->  marked_kind(Kind0, Site, [], Kind)
    ;   Place == inner
    ->  marker('$$inner', Site, _, Marker),
        Kind = at(Marker, Kind0)
    ;   \+ is_programs(Kind0),
        marker('$$last', Site, _, Marker),
        Kind = at(Marker, Kind0)
    ).
sited_goal(hot-listed, Site, _, goal(Goal, Kind0, Cuts), goal(Goal, Kind, Cuts)) :-
    marked_kind(Kind0, Site, [], Kind).
sited_goal(cold-listed, Site, Place, goal(Goal, Kind0, Cuts), goal(Goal, Kind, Cuts)) :-
    (   context_value(callers, Found)
    ->  Callers = Found
    ;   Callers = []
    ),
    (   Kind0 \= program(_, _)
    ->  marked_kind(Kind0, Site, Callers, Kind)
    ;   Kind0 = program(Home, Entry),
        (   Place == inner
        ->  Kind = program(Home, '$called_from'([Site|Callers], Entry))
        ;   Kind = program(Home, '$called_from'(Callers, Entry))
        )
    ).

is_arithmetic(library(Call)) :-
    '$functor'(Call, Name, 2),
    memberchk(Name, [is, <, >, =<, >=, =:=, =\=]).

is_programs(program(_, _)).
is_programs(library('$wrapped'(_))).
is_programs(library('$by_engine'(_))).

marked_kind(Kind0, Site, Callers, Kind) :-
    memberchk(Kind0, [library(Call), late]),
    (   is_arithmetic(Kind0)
    ->  marker('$$arithmetic', Site, Call, Own)
    ;   marker('$$inner', Site, _, Own)
    ),
    (   Callers == []
    ->  Marker = Own
    ;   Marker = '$called_after'(Callers, Site, Own)
    ),
    (   Kind0 == late
    ->  Kind = at(Marker, late)
    ;   marked_call(Marker, Call, Marked),
        Kind = library(Marked)
    ).

%!  marked_call(+Marker, +Call, -Marked) is det.
%
%   Marked does Call through Marker.

marked_call(Marker, Call, Marked) :-
    Marker =.. Parts0,
    append(Parts0, [Call], Parts),
    Marked =.. Parts.

% Marker is a closure that calls a goal such as Call, with a frame that stands for Site.
marker(Name, Ordinal-Number, Call, Marker) :-
    Marker =.. [Name, Ordinal, Number],
    Head =.. [Name, Ordinal, Number, Goal],
    (   \+ \+ '$clause'(Head, _, _)
    ->  true
    ;   marker_body(Name, Call, Goal, Body),
        '$assert'(Head, Body, false, dynamic, Own),
        assertz(stands_for(Own, 0, Ordinal, Number))
    ).

% The kernel tells the values of arithmetic that is compiled in line. A last call keeps a frame only as a program's does.
marker_body('$$arithmetic', Call, Goal, Goal) :-
    '$functor'(Call, Name, Arity),
    '$new_term'(Name, Arity, Goal).
marker_body('$$inner', _, Goal, (call(Goal), nonvar(Goal))).
marker_body('$$last', _, Goal, call(Goal)).

'$called_from'(Callers, Entry, Ordinal, Barrier, Cuts, Items, Later) :-
    set_context_value(callers, Callers),
    call(Entry, Ordinal, Barrier, Cuts, Items, Later),
    set_context_value(callers, []).

'$called_after'(Callers, Ordinal-Number, Marker, Call) :-
    catch(call(Marker, Call), '$thrown'(Ball, Frames), thrown_after(Callers, Ordinal-Number, Ball, Frames)).

thrown_after(Callers, Ordinal-Number, Ball, Frames0) :-
    (   append(Inner, [Frame|Outer], Frames0),
        Frame = frame(Own, Goal, _, _),
        stands_for(Own, Goal, Ordinal, Number)
    ->  findall(frame(Clause, Called, 1, _), member(Clause-Called, Callers), Middle, Outer),
        append(Inner, [Frame|Middle], Frames)
    ;   Frames = Frames0
    ),
    '$throw'('$thrown'(Ball, Frames)).

%!  store_sited(+Head, +Sited) is det.
%
%   Stores a specialised clause. Each goal of its body Sited stands for the site that was named last before it.

store_sited(Head, Sited) :-
    without_sites(Sited, Body, Sites, []),
    (   Body == true
    ->  '$assert'(Head, Body, false, static, _)
    ;   % A clause that ends in a goal of the system would have no frames.
        '$assert'(Head, (Body, true), false, static, Own),
        foldl(note_site(Own), Sites, none-0, _)
    ).

% Describes the goals of Body as `goal`, with each site in its place among them.
without_sites(Sited, Body) -->
    (   { Sited = '$site'(Ordinal, Number) }
    ->  { Body = true },
        [Ordinal-Number, goal]
    ;   { control_construct(Sited, Parts0, Body, Parts) }
    ->  foldl(without_sites, Parts0, Parts)
    ;   { Body = Sited },
        [goal]
    ).

note_site(Own, Item, Site0-Goal, Site-Next) :-
    (   Item == goal
    ->  Site = Site0,
        Next is Goal + 1,
        forall(Site = Ordinal-Number, assertz(stands_for(Own, Goal, Ordinal, Number)))
    ;   Site-Next = Item-Goal
    ).
