% Follows the step events of a query within the bounds, and logs its search tree.
%
% The log is a list, in order of time, of
%
%     node(Id, Parent, Edge, Goals)   as the event; Edge may also be pruned(Edge) or `unexplored`
%     visit(Id, Index)
%     mark(Id, Mark)                  success, failure, answer(Number, Texts), exception(Ball), too_deep or cut_off
%     removed(Id, Cut)                the cut at the node Cut removed the branch Id
%
% A strategy such as iterative deepening makes the same nodes again in each round. So the log has its
% own numbers, and the Nth child that a node gets after a visit is always the same one.
%
% Seen is seen(Nodes, Children, Size). Nodes maps the events' number of a node to
% known(Id, Depth, Decisive), and Children maps Id to the count of its children since its last visit,
% and Id-N to its Nth child. Nodes also maps parent(Id) to the Id above. Decisive is `false`, unless the
% rest of the search depends on how the node comes out: `true` before a cut, or `inner` in an inner search.

:- module(explain_search_log, [search_log/5]).

:- use_module(runs).

%!  search_log(+Query, +Bounds, -Names, -Log, -Ending) is det.
%
%   Log is that of Query, whose own variables Names names.

search_log(Query, Bounds, Names, Log, Ending) :-
    start_run(Query, all, Names, State),
    list_to_assoc([0-known(0, -1, false)], Nodes),
    empty_assoc(Children),
    phrase(search(State, task(Query, Bounds), seen(Nodes, Children, 0), progress(0, 0, 0, calm), Ending), Log).

% Progress is progress(Current, Visits, Answers, Mood), where Mood is `raising` while a ball leaves boxes.
search(State0, Task, Seen, Progress, Ending) -->
    { next_event(State0, Event, State) },
    (   { Event == end }
    ->  { run_ending(State, Ending) }
    ;   { stop_reason(Event, Reason) }
    ->  { Progress = progress(Current, _, _, _),
          Ending = stopped(Reason)
        },
        [mark(Current, cut_off)],
        (   { Reason == halt }
        ->  []
        ;   unexplored_above(Current, Seen)
        )
    ;   event(Event, State, Task, Seen, Progress, Ending)
    ).

event(node(Node, Parent, Edge, Goals), State, Task, Seen0, Progress, Ending) -->
    { Task = task(_, bounds(_, Most, _, _)),
      known(Parent, Seen0, known(Above, Depth0, Decisive0)),
      child(Above, Id, Age, Seen0, seen(Nodes0, Children, Size))
    },
    (   { Size > Most }
    ->  { Ending = stopped(nodes(Most)) },
        wind_up(node(Node, Parent, Edge, Goals), State, Seen0, Progress)
    ;   { Depth is Depth0 + 1,
          (   ( Decisive0 == inner ; Edge == inner )
          ->  Decisive = inner
          ;   member(Goal, Goals),
              has_cut(Goal)
          ->  Decisive = true
          ;   Decisive = false
          ),
          put_assoc(Node, Nodes0, known(Id, Depth, Decisive), Nodes1),
          put_assoc(parent(Id), Nodes1, Above, Nodes)
        },
        if_new(Age, node(Id, Above, Edge, Goals)),
        { calmed(Progress, Calm) },
        search(State, Task, seen(Nodes, Children, Size), Calm, Ending)
    ).
event(visit(Node, Index), State, Task, Seen0, Progress0, Ending) -->
    { Task = task(_, bounds(Deepest, _, Steps, _)),
      Progress0 = progress(_, Visits0, Answers, _),
      known(Node, Seen0, known(Id, Depth, Decisive)),
      Seen0 = seen(Nodes, Children0, Size),
      put_assoc(Id, Children0, 0, Children),
      Seen = seen(Nodes, Children, Size),
      Visits is Visits0 + 1,
      Progress = progress(Id, Visits, Answers, calm)
    },
    (   { Visits > Steps }
    ->  { Ending = stopped(steps(Steps)) },
        [mark(Id, cut_off)],
        wind_up(visit(Node, Index), State, Seen, Progress)
    ;   { Depth >= Deepest,
          Index > 0
        }
    ->  [visit(Id, Index), mark(Id, too_deep)],
        (   { Decisive == false,
              step_abandon(State, Next)
            }
        ->  search(Next, Task, Seen, Progress, Ending)
        ;   { Ending = stopped(dependent) },
            wind_up(visit(Node, Index), State, Seen, Progress)
        )
    ;   [visit(Id, Index)],
        search(State, Task, Seen, Progress, Ending)
    ).
event(success(Node), State, Task, Seen, Progress, Ending) -->
    marked(Node, success, Seen),
    search(State, Task, Seen, Progress, Ending).
event(failure(Node), State, Task, Seen, Progress, Ending) -->
    marked(Node, failure, Seen),
    search(State, Task, Seen, Progress, Ending).
event(pruned(Parent, Edge, Cut), State, Task, Seen0, Progress, Ending) -->
    { Task = task(_, bounds(_, Most, _, _)),
      known(Parent, Seen0, known(Above, _, _)),
      known(Cut, Seen0, known(Cutter, _, _)),
      child(Above, Id, Age, Seen0, Seen),
      Seen = seen(_, _, Size)
    },
    (   { Size > Most }
    ->  { Ending = stopped(nodes(Most)) },
        wind_up(node(none, Parent, Edge, []), State, Seen0, Progress)
    ;   if_new(Age, node(Id, Above, pruned(Edge), [])),
        if_new(Age, removed(Id, Cutter)),
        search(State, Task, Seen, Progress, Ending)
    ).
event(port(Port, Node, _, _), State, Task, Seen, progress(Current, Visits, Answers, Mood0), Ending) -->
    (   { Port = exception(Ball) }
    ->  (   { Mood0 == calm }
        ->  marked(Node, exception(Ball), Seen)
        ;   []
        ),
        { Mood = raising }
    ;   { Mood = calm }
    ),
    search(State, Task, Seen, progress(Current, Visits, Answers, Mood), Ending).
event(proof(_), State, Task, Seen, Progress, Ending) -->
    search(State, Task, Seen, Progress, Ending).
event(answer(Goal), State, Task, Seen, progress(Current, Visits, Before, Mood), Ending) -->
    { Task = task(Query, bounds(_, _, _, Wanted)),
      Number is Before + 1,
      run_answer(Query, State, Texts),
      Progress = progress(Current, Visits, Number, Mood)
    },
    [mark(Current, answer(Number, Texts))],
    (   { Number == Wanted,
          step_outcome(State, answer(_, more))
        }
    ->  { Ending = stopped(answers(Number)) },
        wind_up(answer(Goal), State, Seen, Progress)
    ;   search(State, Task, Seen, Progress, Ending)
    ).

calmed(progress(Current, Visits, Answers, _), progress(Current, Visits, Answers, calm)).

known(Node, seen(Nodes, _, _), Known) :-
    get_assoc(Node, Nodes, Known).

marked(Node, Mark, Seen) -->
    { known(Node, Seen, known(Id, _, _)) },
    [mark(Id, Mark)].

child(Parent, Id, Age, seen(Nodes, Children0, Size0), seen(Nodes, Children, Size)) :-
    (   get_assoc(Parent, Children0, Before)
    ->  Count is Before + 1
    ;   Count = 1
    ),
    put_assoc(Parent, Children0, Count, Children1),
    (   get_assoc(Parent-Count, Children1, Id)
    ->  Age = old,
        Size = Size0,
        Children = Children1
    ;   Age = new,
        Size is Size0 + 1,
        Id = Size,
        put_assoc(Parent-Count, Children1, Id, Children)
    ).

if_new(new, Entry) -->
    [Entry].
if_new(old, _) -->
    [].

has_cut(Goal) :-
    (   memberchk(Goal, [!, *->])
    ->  true
    ;   Goal =.. [Name, Left, Right],
        memberchk(Name, [',', ;, ->, *->]),
        ( has_cut(Left) ; has_cut(Right) )
    ->  true
    ).

% When the search has been stopped, the branches that it leaves are found by backtracking through them
% while no goal is tried. If there is no end of them, as after repeat/0, any node above may have more.
wind_up(Event, State, Seen, progress(Current, _, _, _)) -->
    { phrase(open_parents(Event, State, Seen, 2000, Finished), Found),
      (   Finished == true
      ->  Above = []
      ;   ancestors(Current, Seen, Above)
      ),
      append(Found, Above, All),
      sort(0, @>, All, Parents)
    },
    foldl(unexplored, Parents).

open_parents(Event, State0, Seen, Patience, Finished) -->
    (   { Event == end }
    ->  { Finished = true }
    ;   { Patience =:= 0 ; Event == working }
    ->  { Finished = false }
    ;   (   { Event = node(_, Parent, _, _),
              known(Parent, Seen, known(Id, _, _)),
              Id > 0
            }
        ->  [Id]
        ;   []
        ),
        { (   Event = visit(_, Index),
              Index > 0,
              step_abandon(State0, State1)
          ->  true
          ;   State1 = State0
          ),
          step_next(State1, Next, State),
          Less is Patience - 1
        },
        open_parents(Next, State, Seen, Less, Finished)
    ).

unexplored_above(Id, Seen) -->
    { ancestors(Id, Seen, Above) },
    foldl(unexplored, Above).

ancestors(Id, Seen, Above) :-
    (   known(parent(Id), Seen, Parent),
        Parent > 0
    ->  Above = [Parent|Others],
        ancestors(Parent, Seen, Others)
    ;   Above = []
    ).

unexplored(Parent) -->
    [node(rest(Parent), Parent, unexplored, [])].
