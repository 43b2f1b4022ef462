% The frames that a thrown ball carries, for both interpreters. They tell a user where an error happened, and
% have no part in what a program means. docs/core.md gives their form.
%
% A site is at(Ordinal, Number): the goal with Number, from 0, in the program's clause with Ordinal.

:- module(ball_frames,
          [ is_program_clause/2, is_foreign_call/2, most_frames/2, with_frames/6, with_exit/3, with_exit_frames/6,
            keeps_frames/0
          ]).

:- use_module(hornstrap(base/apply)).
:- use_module(hornstrap(base/assoc)).
:- use_module(hornstrap(base/host)).
:- use_module(hornstrap(base/lists)).
:- use_module(store).
:- use_module(terms).

%!  is_program_clause(+Head, +Body) is semidet.
%
%   The host's clause is a rule of the program: not the system's, and not one that the system has made to stand
%   for it or to lead into it, which has a name with `$` in its head or its last goal.

is_program_clause(Head, Body) :-
    Body \== true,
    term_shape(Head, Name, Arity),
    \+ is_system_procedure(Name, Arity),
    \+ is_hidden(Head),
    last_goal(Body, Last),
    \+ is_hidden(Last).

is_system_procedure(Name, Arity) :-
    device('$predicate'(Name, Arity, _, true, _)).

is_hidden(Goal) :-
    term_shape(Goal, Name, _),
    sub_atom(Name, 0, 1, _, $).

last_goal(Body, Last) :-
    (   Body = (_, Rest)
    ->  last_goal(Rest, Last)
    ;   Last = Body
    ).

%!  is_foreign_call(+Name, +Arity) is semidet.
%
%   A call of the procedure leaves the program, so that its caller is the last to have a frame.

is_foreign_call(Name, Arity) :-
    (   procedure_kind(Name, Arity, Kind, _),
        ( Kind == primitive ; Kind == undefined )
    ;   is_system_procedure(Name, Arity)
    ;   new_term(Name, Arity, Pattern),
        generation(Generation),
        fetch_clause(Pattern, Generation, none, (Head :- Body), _, _),
        Body \== true,
        \+ is_program_clause(Head, Body)
    ),
    !.

%!  keeps_frames is semidet.
%
%   The program is being debugged, so its clauses are to keep their frames during their last calls.

keeps_frames :-
    device('$keep_frames'(same, true)).

%!  most_frames(+HasCatcher, -Most) is det.
%
%   A throw looks at no more than Most frames, or at all if that is negative. So catching many balls in a deep
%   recursion takes linear time.

most_frames(true, 256).
most_frames(false, -1).

%!  with_frames(+Ball, +Sites, +Instance, -Thrown, +Store0, -Store) is det.
%
%   Thrown is the term Ball with a frame for each of Sites, which may end in `more`, unless it has frames
%   already. Instance is the goal of the first site, if that is arithmetic and has raised Ball, or else `none`.

with_frames(Ball, Sites, Instance, Thrown, Store0, Store) :-
    walk(Ball, Store0, Value),
    (   Sites = [at(Ordinal, Number)|Later],
        Value \= struct('$thrown'(_, _)),
        Value \== const('$aborted')
    ->  (   Instance == none
        ->  counted_frames(Sites, Frames, Store0, Store)
        ;   Frames = [struct(frame(const(Ordinal), const(Number), const(1), Instance))|Others],
            counted_frames(Later, Others, Store0, Store)
        ),
        list_term(Frames, const([]), List),
        Thrown = struct('$thrown'(Ball, List))
    ;   Thrown = Ball,
        Store = Store0
    ).

counted_frames(Sites, Frames, Store0, Store) :-
    empty_assoc(Empty),
    foldl(counted, Sites, Empty-Firsts, Counts-[]),
    foldl(site_frame(Counts), Firsts, Frames, Store0, Store).

counted(Site, Counts0-Firsts0, Counts-Firsts) :-
    (   get_assoc(Site, Counts0, Before)
    ->  Count is Before + 1,
        Firsts0 = Firsts
    ;   Count = 1,
        Firsts0 = [Site|Firsts]
    ),
    put_assoc(Site, Counts0, Count, Counts).

site_frame(Counts, Site, Frame, Store0, Store) :-
    (   Site = at(Ordinal, Number)
    ->  get_assoc(Site, Counts, Times),
        new_variable(Instance, Store0, Store),
        Frame = struct(frame(const(Ordinal), const(Number), const(Times), Instance))
    ;   Frame = const(Site),
        Store = Store0
    ).

% The rest is for the definition, in whose resolvent exit(Goal, Clause) follows the body that solves Goal. Clause is
% program(Ordinal, Body) or `library`. So the goal of each exit is one of the body of the next.

%!  with_exit(+Exit, +Resolvent0, -Resolvent) is det.
%
%   Resolvent has Exit first. That of a last call takes the place of its caller's, so that a loop's resolvent does
%   not grow. But the program's clause that calls the library last stays, in place of the one before it.

with_exit(Exit, Resolvent0, Resolvent) :-
    (   Resolvent0 = [exit(Caller, Own)|Items],
        \+ ( Own = program(_, _), keeps_frames )
    ->  Exit = exit(_, Clause),
        (   ( Own == library ; Clause \== library )
        ->  Resolvent = [exit(Caller, Clause)|Items]
        ;   Items = [exit(Earlier, _)|Later]
        ->  Resolvent = [Exit, exit(Earlier, Own)|Later]
        ;   Resolvent = [Exit|Resolvent0]
        )
    ;   Resolvent = [Exit|Resolvent0]
    ).

%!  with_exit_frames(+Ball, +Resolvent, +Older, -Thrown, +Store0, -Store) is det.
%
%   As with_frames/6, by the exits of Resolvent. Older are the alternatives below the catcher of Ball.

with_exit_frames(Ball, Resolvent, Older, Thrown, Store0, Store) :-
    (   Older == []
    ->  most_frames(false, Most)
    ;   most_frames(true, Most)
    ),
    exit_sites(Resolvent, Most, Sites, Instance),
    with_frames(Ball, Sites, Instance, Thrown, Store0, Store).

exit_sites(Resolvent, Most, Sites, Instance) :-
    sites_after(Resolvent, none, Most, Sites),
    (   Resolvent = [exit(Goal, library)|Items],
        term_functor(Goal, Name, 2),
        memberchk(Name, [is, <, >, =<, >=, =:=, =\=]),
        memberchk(exit(_, Clause), Items),
        clause_site(Clause, Goal, _)
    ->  Instance = Goal
    ;   Instance = none
    ).

sites_after([], _, _, []).
sites_after([Item|Items], Inner, Most, Sites) :-
    (   Item = exit(Goal, Clause)
    ->  (   Most =:= 0
        ->  Sites = [more]
        ;   Fewer is Most - 1,
            (   clause_site(Clause, Inner, Site)
            ->  Sites = [Site|Others]
            ;   Sites = Others
            ),
            sites_after(Items, Goal, Fewer, Others)
        )
    ;   sites_after(Items, Inner, Most, Sites)
    ).

clause_site(program(Ordinal, Body), Called, at(Ordinal, Number)) :-
    (   Called = struct('$unknown'(Goal))
    ->  true
    ;   Goal = Called
    ),
    body_goals(Body, Goals, []),
    nth0(Number, Goals, Goal),
    !.

body_goals(Body) -->
    (   { term_parts(Body, Name, [Left, Right]),
          is_connective(Name)
        }
    ->  body_goals(Left),
        body_goals(Right)
    ;   { Body = struct(\+ Goal),
          is_body(Goal)
        }
    ->  body_goals(Goal)
    ;   [Body]
    ).
