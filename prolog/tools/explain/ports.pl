% The ports as text: one line of the tracer, and the view `trace`.

:- module(explain_ports, [port_line/3, put_trace/4]).

:- use_module(labels).
:- use_module(runs).

%!  port_line(+Port, +Names, -Line) is det.
%
%   Line is such as `  Call: (2) parent(X, harry)`, indented by its depth.

port_line(port(Port, _, Depth, Goal), Names, Line) :-
    goal_text(Goal, Names, Text),
    indentation(Depth, Spaces),
    (   Port = exception(Ball)
    ->  event_text(Ball, Names, Thrown),
        worded('~*cException: (~d) ~w raised ~w', [Spaces, 32, Depth, Text, Thrown], Line)
    ;   port_word(Port, Word),
        worded('~*c~w: (~d) ~w', [Spaces, 32, Word, Depth, Text], Line)
    ).

indentation(Depth, Spaces) :-
    Spaces is 2 * min(Depth - 1, 20).

port_word(call, 'Call').
port_word(exit, 'Exit').
port_word(redo, 'Redo').
port_word(fail, 'Fail').

%!  put_trace(+Query, +Bounds, +Out, -Ending) is det.
%
%   Writes each port and each answer to Out, as it comes. A step is a call.

put_trace(Query, Bounds, Out, Ending) :-
    start_run(Query, ports, Names, State),
    traced(State, view(Query, Names, Bounds, Out), 0, 0, shown, Ending).

% Before says whether the port before was `shown`, or `hidden` for its depth.
traced(State0, View, Calls, Answers, Before, Ending) :-
    View = view(Query, _, bounds(_, _, Steps, Wanted), Out),
    next_event(State0, Event, State),
    (   Event == end
    ->  run_ending(State, Ending),
        (   Ending == complete
        ->  put_exhausted(Answers, Out)
        ;   true
        )
    ;   Event = answer(_)
    ->  Number is Answers + 1,
        run_answer(Query, State, Texts),
        answer_line(Number, Texts, Line),
        put_line(Out, Line),
        (   Number == Wanted
        ->  Ending = stopped(answers(Number))
        ;   traced(State, View, Calls, Number, shown, Ending)
        )
    ;   Event = port(call, _, _, _),
        Calls >= Steps
    ->  Ending = stopped(steps(Steps))
    ;   put_port(Event, View, Before, Now),
        (   stop_reason(Event, Reason)
        ->  Ending = stopped(Reason)
        ;   Event = port(call, _, _, _)
        ->  More is Calls + 1,
            traced(State, View, More, Answers, Now, Ending)
        ;   traced(State, View, Calls, Answers, Now, Ending)
        )
    ).

put_port(working, _, Before, Before).
put_port(port(Port, Node, Depth, Goal), view(_, Names, bounds(Deepest, _, _, _), Out), Before, Now) :-
    (   Depth =< Deepest
    ->  port_line(port(Port, Node, Depth, Goal), Names, Line),
        put_line(Out, Line),
        Now = shown
    ;   Now = hidden,
        (   Before == hidden
        ->  true
        ;   indentation(Depth, Spaces),
            worded('~*c... ports deeper than ~d are cut off; --depth shows more', [Spaces, 32, Deepest], Line),
            put_line(Out, Line)
        )
    ).

% The program may have left a line of its own unfinished.
put_line(Out, Line) :-
    format(Out, '~N~w~n', [Line]).
