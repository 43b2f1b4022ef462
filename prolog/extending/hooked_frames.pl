% The frames of a ball that is thrown on the hooked definition. The program's goals wait there in the marks of
% hooked_step.pl, and each exit among them names the clause whose body ends with it.

:- module(hooked_frames, [with_marked_frames/4, bare_ball/3]).

:- use_module(hornstrap(object/ball_frames)).
:- use_module(hornstrap(object/store)).
:- use_module(hornstrap(object/terms)).
:- use_module(roles).

%!  bare_ball(+Thrown, +Store, -Ball) is det.
%
%   Ball is Thrown without its frames, as the program sees it.

bare_ball(Thrown, Store, Ball) :-
    (   walk(Thrown, Store, struct('$thrown'(Bare, _)))
    ->  Ball = Bare
    ;   Ball = Thrown
    ).

%!  with_marked_frames(+Ball, -Thrown, +Machine0, -Machine) is det.
%
%   Thrown is Ball with the frames of the program's calls that are running in Machine0.

with_marked_frames(Ball, Thrown, select(Resolvent, Store0, Alternatives, World), Machine) :-
    (   append(Newer, [_], Alternatives),
        memberchk(alternative(_, catcher(_, _, _, _), _), Newer)
    ->  most_frames(Ball, true, Most)
    ;   most_frames(Ball, false, Most)
    ),
    running(Resolvent, [], none, Most, Running, []),
    (   Running = [Site-Goal|Others],
        is_arithmetic_goal(Goal)
    ->  First = Site-Goal
    ;   First-Others = none-Running
    ),
    pairs_keys(Others, Sites),
    empty_tally(Empty),
    foldl(tallied, Sites, Empty, Tally),
    with_frames(Ball, First, Tally, Thrown, Store0, Store),
    Machine = select(Resolvent, Store, Alternatives, World).

% Describes Site-Goal for each goal that is running, the innermost first. Called is the last that was met, and
% Items wait for it, in a mark before the rest of the Resolvent.
running(Resolvent, Items, Called, Most) -->
    (   { Most =:= 0 }
    ->  [more-none]
    ;   { Items = [exit(_, call(Goal, Clause))|Later] }
    ->  { Fewer is Most - 1 },
        (   { goal_site(Clause, Called, Site) }
        ->  [Site-Called],
            running(Resolvent, Later, Goal, Fewer)
        ;   { hook(selection, _, _) }
        ->  running(Resolvent, Later, Called, Fewer)
        ;   running(Resolvent, Later, Goal, Fewer)
        )
    ;   { Items = [_|Later] }
    ->  running(Resolvent, Later, Called, Most)
    ;   { Resolvent = [Item|Outer] }
    ->  (   { Item = at(_, _, Task),
              waiting(Task, Called, Goal, Waiting)
            }
        ->  running(Outer, Waiting, Goal, Most)
        ;   running(Outer, [], Called, Most)
        )
    ;   []
    ).

% A wrapped call that is the last of its clause hides that clause, as any call of the program does.
waiting(solved(solution(Goal, _), site(_, _, _, After, _)), _, Goal, After).
waiting(solved(wrapped(Written, _), site(_, _, _, After, _)), _, Goal, Waiting) :-
    (   After = [exit(_, call(Caller, _))|Later],
        \+ keeps_frames
    ->  Goal-Waiting = Caller-Later
    ;   Goal-Waiting = Written-After
    ).
waiting(search(after(_, _, resolvent(Items, _, _))), Goal, Goal, Items).

% Called may lie inside a goal such as once/1, have the name that its own module gives it, or come from a closure.
goal_site(program(Ordinal, Body), Called, at(Ordinal, Number)) :-
    Called \== none,
    object_goals(Body, Goals, []),
    term_parts(Called, _, Arguments),
    (   nth0(Number, Goals, Called)
    ;   nth0(Number, Goals, Goal),
        sub_term(Called, Goal)
    ;   Arguments \== [],
        nth0(Number, Goals, Goal),
        term_parts(Goal, _, Arguments)
    ;   nth0(Number, Goals, Goal),
        term_parts(Goal, call, _)
    ),
    !.
