% The frames that a thrown ball carries, for both interpreters. They tell a user where an error happened, and
% have no part in what a program means. docs/core.md gives their form.
%
% A site is at(Ordinal, Number): the goal with Number, from 0, in the program's clause with Ordinal.

:- module(ball_frames,
          [ is_program_clause/2, is_foreign_call/2, with_frames/6, with_exit/3, with_exit_frames/6, keeps_frames/0,
            empty_tally/1, tallied/3, most_frames/3, object_goals//1, is_arithmetic_goal/1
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

%!  most_frames(+Ball, +HasCatcher, -Most) is det.
%
%   A throw of the term Ball looks at no more than Most frames, or at all if that is negative. So catching many
%   balls in a deep recursion takes linear time. A host that is out of memory allows only a moment.

most_frames(Ball, HasCatcher, Most) :-
    (   Ball = struct(error(struct(resource_error(_)), _))
    ->  Most = 24
    ;   HasCatcher == true
    ->  Most = 256
    ;   Most = -1
    ).

%!  empty_tally(-Tally) is det.
%!  tallied(+Site, +Tally0, -Tally) is det.
%
%   A tally counts the frames at each site, and so stays small when a recursion has filled the memory. The last
%   Site may be `more`.

empty_tally(tally([], Counts)) :-
    empty_assoc(Counts).

tallied(Site, tally(Sites0, Counts0), tally(Sites, Counts)) :-
    (   get_assoc(Site, Counts0, Before)
    ->  Count is Before + 1,
        Sites = Sites0
    ;   Count = 1,
        Sites = [Site|Sites0]
    ),
    put_assoc(Site, Counts0, Count, Counts).

%!  with_frames(+Ball, +First, +Tally, -Thrown, +Store0, -Store) is det.
%
%   Thrown is the term Ball with a frame for each site of Tally, unless it has frames already. If an arithmetic
%   goal has raised Ball, First is its Site-Instance, and otherwise `none`.

with_frames(Ball, First, tally(Latest, Counts), Thrown, Store0, Store) :-
    walk(Ball, Store0, Value),
    (   ( First \== none ; memberchk(at(_, _), Latest) ),
        Value \= struct('$thrown'(_, _)),
        Value \== const('$aborted')
    ->  reverse(Latest, Sites),
        foldl(site_frame(Counts), Sites, Others, Store0, Store),
        (   First = at(Ordinal, Number)-Instance
        ->  Frames = [struct(frame(const(Ordinal), const(Number), const(1), Instance))|Others]
        ;   Frames = Others
        ),
        list_term(Frames, const([]), List),
        Thrown = struct('$thrown'(Ball, List))
    ;   Thrown = Ball,
        Store = Store0
    ).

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
    ->  most_frames(Ball, false, Most)
    ;   most_frames(Ball, true, Most)
    ),
    (   Resolvent = [exit(Goal, library)|Items],
        is_arithmetic_goal(Goal),
        memberchk(exit(_, Clause), Items),
        clause_site(Clause, Goal, Site)
    ->  First = Site-Goal,
        Later = Items
    ;   First = none,
        Later = Resolvent
    ),
    empty_tally(Empty),
    exit_tally(Later, none, Most, Empty, Tally),
    with_frames(Ball, First, Tally, Thrown, Store0, Store).

exit_tally([], _, _, Tally, Tally).
exit_tally([Item|Items], Inner, Most, Tally0, Tally) :-
    (   Item \= exit(_, _)
    ->  exit_tally(Items, Inner, Most, Tally0, Tally)
    ;   Most =:= 0
    ->  tallied(more, Tally0, Tally)
    ;   Item = exit(Goal, Clause),
        Fewer is Most - 1,
        (   clause_site(Clause, Inner, Site)
        ->  tallied(Site, Tally0, Tally1)
        ;   Tally1 = Tally0
        ),
        exit_tally(Items, Goal, Fewer, Tally1, Tally)
    ).

clause_site(program(Ordinal, Body), Called, at(Ordinal, Number)) :-
    (   Called = struct('$unknown'(Goal))
    ->  true
    ;   Goal = Called
    ),
    object_goals(Body, Goals, []),
    nth0(Number, Goals, Goal),
    !.

%!  is_arithmetic_goal(+Goal) is semidet.
%
%   The frame of Goal has its values, if it raises an error.

is_arithmetic_goal(Goal) :-
    term_functor(Goal, Name, 2),
    memberchk(Name, [is, <, >, =<, >=, =:=, =\=]).

%!  object_goals(+Body)// is det.
%
%   The goals of Body, in the order in which frames number them.

object_goals(Body) -->
    (   { term_parts(Body, Name, [Left, Right]),
          is_connective(Name)
        }
    ->  object_goals(Left),
        object_goals(Right)
    ;   { Body = struct(\+ Goal),
          is_body(Goal)
        }
    ->  object_goals(Goal)
    ;   [Body]
    ).
