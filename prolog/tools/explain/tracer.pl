% The tracer: shows the ports among the step events, and obeys a key at each.
%
% The stepper's states are persistent, so to step backwards or to retry is to go on from an old one.
% A stop is stop(Port, State, Boxes, Previous): a port event, the state after it, the goals that are
% running, and the stop that was shown before it, or `none`. Boxes has, innermost first, the stop at
% the call of each running goal, or the event of its redo.
%
% Mode is `creep`, `leap`, or skip(Node) for the box whose inside is not to be shown.

:- module(tracer, [traced/2]).

:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/program_predicates)).
:- use_module(labels).
:- use_module(ports).
:- use_module(runs).
:- use_module(spy_points).

%!  traced(+Goal, +Names) is nondet.
%
%   Solves Goal under the tracer. Names names the variables of its events.

traced(Goal, Names) :-
    step_start(Goal, ports, State),
    (   is_tracing
    ->  Mode = creep
    ;   Mode = leap
    ),
    (   is_interactive
    ->  Keys = true
    ;   Keys = false
    ),
    advance(State, [], none, Mode, session(Goal, Names, Keys)).

advance(State0, Boxes, Previous, Mode, Session) :-
    step_next(State0, Event, State),
    (   Event = port(Port, _, Depth, _)
    ->  outer_boxes(Boxes, Port, Depth, Outer),
        arrive(stop(Event, State, Outer, Previous), Mode, Session)
    ;   Event = answer(_)
    ->  step_outcome(State, answer(Solved, More)),
        Session = session(Goal, _, _),
        (   More == last
        ->  without_occurs_check(Goal = Solved)
        ;   (   without_occurs_check(Goal = Solved)
            ;   advance(State, Boxes, Previous, Mode, Session)
            )
        )
    ;   Event == end
    ->  step_outcome(State, exception(Ball)),
        '$exception_frames'(State, Frames),
        (   Frames == []
        ->  throw(Ball)
        ;   throw('$thrown'(Ball, Frames))
        )
    ;   advance(State, Boxes, Previous, Mode, Session)
    ).

% A call or a redo enters a box. Any other port is of one that is among the Boxes.
outer_boxes(Boxes, Port, Depth, Outer) :-
    (   Boxes = [Box|Others],
        box_port(Box, port(_, _, Own, _)),
        (   Own > Depth
        ;   Own =:= Depth,
            ( Port == call ; Port == redo )
        )
    ->  outer_boxes(Others, Port, Depth, Outer)
    ;   Outer = Boxes
    ).

box_port(Box, Port) :-
    (   Box = stop(Port, _, _, _)
    ->  true
    ;   Port = Box
    ).

arrive(Stop, Mode0, Session) :-
    Stop = stop(Event, _, _, Previous),
    Event = port(Port, Node, _, Goal),
    (   Port == exception('$aborted')
    ->  go_on(Stop, Previous, leap, Session)
    ;   switch(Goal, Wanted)
    ->  (   Port == exit,
            Wanted \== same
        ->  go_on(Stop, Previous, Wanted, Session)
        ;   go_on(Stop, Previous, Mode0, Session)
        )
    ;   is_shown(Mode0, Node, Goal)
    ->  show(Stop, Session)
    ;   go_on(Stop, Previous, Mode0, Session)
    ).

% The tracer's own predicates have no ports, and some of them change its mode.
switch(Goal, Mode) :-
    goal_point(Goal, _:Name/Arity),
    own_predicate(Name, Arity, Mode),
    \+ is_program_predicate(Name, Arity).

own_predicate(trace, 0, creep).
own_predicate(notrace, 0, leap).
own_predicate(nodebug, 0, leap).
own_predicate(nospyall, 0, same).
own_predicate(spy, 1, same).
own_predicate(nospy, 1, same).
own_predicate(leash, 1, same).

is_shown(creep, _, _).
is_shown(skip(Node), Node, _).
is_shown(leap, _, Goal) :-
    is_spied_goal(Goal).

is_spied_goal(Goal) :-
    goal_point(Goal, Point),
    is_spied(Point).

% With nobody at the keys no old state is wanted, and none is kept.
go_on(Stop, Previous, Mode, Session) :-
    Stop = stop(Event, State, Outer, _),
    Event = port(Port, _, _, _),
    (   Session = session(_, _, false)
    ->  advance(State, [], none, Mode, Session)
    ;   Port == call
    ->  advance(State, [Stop|Outer], Previous, Mode, Session)
    ;   Port == redo
    ->  advance(State, [Event|Outer], Previous, Mode, Session)
    ;   advance(State, Outer, Previous, Mode, Session)
    ).

show(Stop, Session) :-
    Stop = stop(Event, _, _, _),
    Event = port(Port, _, _, Goal),
    Session = session(_, Names, Keys),
    port_line(Event, Names, Line),
    (   is_spied_goal(Goal)
    ->  Mark = (*)
    ;   Mark = ' '
    ),
    (   Keys == true
    ->  start_line
    ;   true
    ),
    flush_output(user_output),
    format(user_error, '~w ~w', [Mark, Line]),
    (   Keys == true,
        is_leashed(Port)
    ->  styled(user_error, faint, ' ? '),
        read_key(Key),
        (   key(Keyboard, Command, _),
            memberchk(Key, Keyboard)
        ->  true
        ;   Command = help
        ),
        styled(user_error, faint, Command),
        nl(user_error),
        obey(Command, Stop, Session)
    ;   nl(user_error),
        (   Keys == false,
            \+ is_tracing
        ->  go_on(Stop, Stop, leap, Session)
        ;   go_on(Stop, Stop, creep, Session)
        )
    ).

is_leashed(Port) :-
    functor(Port, Name, _),
    \+ ( setting(unleashed, Free),
         memberchk(Name, Free)
       ).

key([c, ' ', enter, right, down], creep, 'c, space, Enter  go to the next port').
key([b, left, up], back, 'b, left arrow    go back to the port shown before').
key([s], skip, 's                run this goal to its end unseen').
key([u], up, 'u                run the goal that called this one to its end unseen').
key([l], leap, 'l                run on to the next spy point').
key([r], retry, 'r                go back to the call of this goal').
key([g], goals, 'g                list the goals that are running').
key([+], spy, '+                set a spy point on this predicate').
key([-], nospy, '-                remove it').
key([n], nodebug, 'n                stop tracing, remove the spy points, and run on').
key([a, interrupt, end_of_file], abort, 'a, Ctrl-C        stop the query').
key([h, ?], help, 'h, ?             this list').

obey(creep, Stop, Session) :-
    go_on(Stop, Stop, creep, Session).
obey(leap, Stop, Session) :-
    go_on(Stop, Stop, leap, Session).
obey(skip, Stop, Session) :-
    Stop = stop(port(Port, Node, _, _), _, _, _),
    (   ( Port == call ; Port == redo )
    ->  go_on(Stop, Stop, skip(Node), Session)
    ;   go_on(Stop, Stop, creep, Session)
    ).
obey(up, Stop, Session) :-
    Stop = stop(port(_, _, Depth, _), _, Boxes, _),
    (   member(Box, Boxes),
        box_port(Box, port(_, Node, Above, _)),
        Above < Depth
    ->  go_on(Stop, Stop, skip(Node), Session)
    ;   obey(skip, Stop, Session)
    ).
obey(back, Stop, Session) :-
    Stop = stop(_, _, _, Previous),
    (   Previous == none
    ->  note('This is the first port.'),
        show(Stop, Session)
    ;   go_back(Previous, Session)
    ).
obey(retry, Stop, Session) :-
    Stop = stop(port(_, Node, _, _), _, Boxes, _),
    Call = stop(port(call, Node, _, _), _, _, _),
    (   ( memberchk(Call, Boxes) ; earlier_stop(Stop, Call) )
    ->  go_back(Call, Session)
    ;   note('The call of this goal was not shown, so its state was not kept.'),
        show(Stop, Session)
    ).
obey(goals, Stop, Session) :-
    Stop = stop(Event, _, Boxes, _),
    Session = session(_, Names, _),
    Event = port(_, _, Depth, _),
    forall(limit(20, ( member(Box, [Event|Boxes]),
                       box_port(Box, port(_, _, Own, Goal)),
                       ( Own < Depth -> true ; Box == Event )
                     )),
           ( goal_text(Goal, Names, Text),
             format(user_error, '    (~d) ~w~n', [Own, Text])
           )),
    show(Stop, Session).
obey(spy, Stop, Session) :-
    stop_point(Stop, Point),
    add_spy_point(Point),
    show(Stop, Session).
obey(nospy, Stop, Session) :-
    stop_point(Stop, Point),
    remove_spy_point(Point),
    show(Stop, Session).
obey(nodebug, Stop, Session) :-
    set_setting(tracing, false),
    retractall(spy_point(_)),
    go_on(Stop, none, leap, Session).
obey(abort, _, _) :-
    abort.
obey(help, Stop, Session) :-
    forall(key(_, Command, Words), format(user_error, '    ~w~t~13|~w~n', [Command, Words])),
    note('Going back or retrying undoes neither output nor changes to the database.'),
    show(Stop, Session).

stop_point(stop(port(_, _, _, Goal), _, _, _), Point) :-
    goal_point(Goal, Point).

earlier_stop(Stop, Wanted) :-
    (   Stop = Wanted
    ->  true
    ;   Stop = stop(_, _, _, Previous),
        earlier_stop(Previous, Wanted)
    ).

go_back(Stop, Session) :-
    (   setting(told_of_going_back, true)
    ->  true
    ;   set_setting(told_of_going_back, true),
        note('Bindings are undone. Output and changes to the database are not undone.')
    ),
    show(Stop, Session).

note(Words) :-
    format(user_error, '    ~w~n', [Words]).
