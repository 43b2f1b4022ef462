% The marks that hooked_step.pl keeps in the definition's resolvent, and what can be read from them.

:- module(marks,
          [ next_task/3, site_mark/3, leave_mark/3, at_once/2, next_mark/2, before_mark/4, surroundings/3,
            unmarked_continuation/2
          ]).

:- use_module(hornstrap(object/terms)).
:- use_module(hornstrap(object/world)).
:- use_module(hornstrap(definition/state)).
:- use_module(program_goals).

%!  next_task(+Task, +Machine, -State) is det.
%
%   Task is the next step from State.

next_task(Task, Machine, State) :-
    first([task(Task)], Machine, State).

%!  site_mark(+Task, +Site, -Mark) is det.
%
%   Mark takes up Task in the box and at the node of Site.

site_mark(Task, site(Node, Box, _, _, _), at(Box, Node, Task)).

%!  leave_mark(+Mark, +Machine0, -Machine) is det.
%
%   Leaves an alternative that begins with Mark.

leave_mark(Mark) -->
    resolvent(Resolvent),
    leave(branch([Mark|Resolvent])).

%!  at_once(+State0, -State) is det.
%
%   If nothing is to run before the mark of State0, the search has not left its box, and it is a plain task.

at_once(State0, State) :-
    (   State0 = select([at(_, _, Task)|Resolvent], Store, Alternatives, World),
        \+ has_events(Store, World)
    ->  State = select([task(Task)|Resolvent], Store, Alternatives, World)
    ;   State = State0
    ).

%!  next_mark(+Resolvent, ?Mark) is semidet.
%!  before_mark(+Resolvent, -Before, ?Mark, -After) is semidet.
%
%   Mark is the first at/3 in Resolvent.

next_mark(Resolvent, Mark) :-
    memberchk(at(Box, Node, Task), Resolvent),
    Mark = at(Box, Node, Task).

before_mark([Item|Items], Before, Mark, After) :-
    (   Item = at(_, _, _)
    ->  Before = [],
        Mark = Item,
        After = Items
    ;   Before = [Item|Others],
        before_mark(Items, Others, Mark, After)
    ).

%!  surroundings(+Resolvent, -Box, -Node) is det.
%
%   The library's goals at the front of Resolvent run for the program's goal of Box, at Node.

surroundings(Resolvent, Box, Node) :-
    (   next_mark(Resolvent, at(Found, Own, _))
    ->  Box = Found,
        Node = Own
    ;   Box = top,
        Node = 0
    ).

%!  unmarked_continuation(+Machine0, -Machine) is det.
%
%   Up to the first delimiter, Machine has the goals that each mark stands for, so that '$shift'/1 captures them.

unmarked_continuation(select(Marked, Store, Alternatives, World), select(Plain, Store, Alternatives, World)) :-
    (   memberchk(delimiter(_), Marked)
    ->  unmarked(Marked, Plain)
    ;   Plain = Marked
    ).

unmarked([Item|Items], Plain) :-
    (   Item = delimiter(_)
    ->  Plain = [Item|Items]
    ;   ( Item = at(_, _, Task) ; Item = task(Task) )
    ->  waiting_items(Task, Waiting),
        captured_goals(Waiting, Plain, Others),
        unmarked(Items, Others)
    ;   Plain = [Item|Others],
        unmarked(Items, Others)
    ).

waiting_items(Task, Items) :-
    (   Task = solved(_, site(_, _, Before, After, _))
    ->  append(Before, After, Items)
    ;   ( Task = search(after(_, _, resolvent(Found, _, _))) ; Task = resolve(resolvent(Found, _, _)) )
    ->  Items = Found
    ;   Items = []
    ).

% As in the definition's own continuations: a goal for the rest of each clause, and `fail` for a negation.
captured_goals(Items) -->
    (   { append(Clause, [End|Later], Items),
          ( End = exit(_, _) ; End == refute )
        }
    ->  program_body(Clause),
        (   { End == refute }
        ->  [goal(const(fail), 0)]
        ;   captured_goals(Later)
        )
    ;   program_body(Items)
    ).

% What cuts is left for the continuation to see, with its height.
program_body(Items) -->
    (   { append(Before, [Item|After], Items),
          has_cut(Item)
        }
    ->  program_body(Before),
        (   { Item = goal(Body, Barrier, _) }
        ->  { with_program_goals(Body, Marked) },
            [goal(Marked, Barrier)]
        ;   [Item]
        ),
        program_body(After)
    ;   { Items == [] }
    ->  []
    ;   { items_goal(Items, Goal) },
        [goal(struct('$program'(Goal)), 0)]
    ).

with_program_goals(Body, Marked) :-
    (   Body == const(!)
    ->  Marked = Body
    ;   term_parts(Body, Name, [Left, Right]),
        is_connective(Name)
    ->  with_program_goals(Left, First),
        with_program_goals(Right, Second),
        parts_term(Name, [First, Second], Marked)
    ;   Marked = struct('$program'(Body))
    ).
