% What the views of a running query share: its events, its answers, and the words for how it ended.
%
% A query is query(Goal, Pairs), where Pairs has Name = Variable for each named variable. Bounds is
% bounds(Depth, Nodes, Steps, Answers). An ending is `complete`, exception(Ball, Frames), or stopped(Reason).

:- module(explain_runs,
          [ start_run/4, next_event/3, run_answer/3, run_ending/2, stop_reason/2, ending_notes/2, beneath_stepper/1,
            answer_line/3, put_exhausted/2, without_occurs_check/1
          ]).

:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(extending/roles)).
:- use_module(labels).

:- meta_predicate
    beneath_stepper(0),
    without_occurs_check(0).

%!  beneath_stepper(:Goal) is nondet.
%
%   Calls Goal, which steps through a query. The stepper is the topmost interpreter of the tower, so at
%   level N the Goal runs on N - 1 others. A call of explain/2 is at that level already.

beneath_stepper(Goal) :-
    once(setting(level, Level)),
    (   context_value(explaining_at_level, true)
    ->  Below = 0
    ;   Below is max(Level - 1, 0)
    ),
    solve_plainly(Below, Goal).

%!  start_run(+Query, +Detail, -Names, -State) is det.
%
%   State is about to solve Query, and Names names the variables of its events.

start_run(query(Goal, Pairs), Detail, Names, State) :-
    query_names(Goal, Pairs, Names),
    whole_goal(Goal, Pairs, _, Whole),
    step_start(Whole, Detail, State).

% Constraints do not leave the interpreter, so a hidden goal describes them. It must be the last to run,
% and a search hook would take it for a side effect.
whole_goal(Goal, Pairs, Answer, Whole) :-
    (   member(Role, [selection, search, engine]),
        hook(Role, Extension, _),
        Extension \== (tables)
    ->  Whole = Goal,
        Answer = Pairs-[]
    ;   Whole = (Goal, '$described'(Pairs, Answer))
    ).

'$described'(Pairs, Shown-Constraints) :-
    (   context_value(attributed, _)
    ->  copy_term(Pairs, Shown, Constraints)
    ;   Shown = Pairs,
        Constraints = []
    ).

%!  next_event(+State0, -Event, -State) is det.
%
%   As step_next/3, but `working` comes only when the library has run for very long without an event.

next_event(State0, Event, State) :-
    next_event(30, State0, Event, State).

next_event(Patience, State0, Event, State) :-
    step_next(State0, First, State1),
    (   First == working,
        Patience > 0
    ->  Less is Patience - 1,
        next_event(Less, State1, Event, State)
    ;   Event = First,
        State = State1
    ).

%!  run_answer(+Query, +State, -Texts) is det.
%
%   State follows the event answer(_), and Texts are the parts of that answer.

run_answer(Query, State, Texts) :-
    copy_term(Query, query(Goal, Pairs)),
    whole_goal(Goal, Pairs, Shown-Constraints, Whole),
    step_outcome(State, answer(Solved, _)),
    strip_module(Solved, _, Plain),
    strip_module(Whole, _, Own),
    without_occurs_check(Own = Plain),
    answer_texts(Shown, Constraints, Texts).

%!  without_occurs_check(:Goal) is semidet.
%
%   Calls Goal, which unifies an answer with its query. The answer may be cyclic.

without_occurs_check(Goal) :-
    '$occurs_check'(false, Old),
    (   call(Goal)
    ->  '$occurs_check'(Old, _)
    ;   '$occurs_check'(Old, _),
        fail
    ).

%!  answer_line(+Number, +Texts, -Line) is det.
%
%   Line is such as `Answer 1: X = a, Y = b`.

answer_line(Number, Texts, Line) :-
    (   Texts == []
    ->  Parts = true
    ;   joined(Texts, ', ', Parts)
    ),
    worded('Answer ~d: ~w', [Number, Parts], Line).

%!  put_exhausted(+Count, +Out) is det.
%
%   Says that the search is over after Count answers.

put_exhausted(Count, Out) :-
    (   Count =:= 0
    ->  format(Out, '~NNo answers.~n', [])
    ;   format(Out, '~NNo more answers.~n', [])
    ).

%!  run_ending(+State, -Ending) is det.
%
%   State follows the event `end`.

run_ending(State, Ending) :-
    (   step_outcome(State, exception(Ball))
    ->  '$exception_frames'(State, Frames),
        Ending = exception(Ball, Frames)
    ;   Ending = complete
    ).

%!  stop_reason(+Event, -Reason) is semidet.
%
%   No view can go on past Event.

stop_reason(working, busy).
stop_reason(port(call, _, _, Goal), halt) :-
    strip_module(Goal, _, Plain),
    ( Plain == halt ; Plain = halt(_) ),
    !.

%!  ending_notes(+Ending, -Notes) is det.
%
%   Notes are the sentences that tell of Ending.

ending_notes(complete, []).
ending_notes(exception(Ball, _), [Note]) :-
    named_text(Ball, [], Text),
    worded('The query raised ~w.', [Text], Note).
ending_notes(stopped(Reason), [Note]) :-
    reason_words(Reason, Format, Arguments),
    worded(Format, Arguments, Note).

reason_words(nodes(Count), 'Cut off at the bound of ~w; --nodes raises it.', [Text]) :-
    counted(Count, node, Text).
reason_words(steps(Count), 'Cut off at the bound of ~w; --steps raises it.', [Text]) :-
    counted(Count, step, Text).
reason_words(answers(Count), 'Stopped after ~w; --answers asks for more.', [Text]) :-
    counted(Count, answer, Text).
reason_words(recursion(Depth), 'Cut off where calls nest over ~d deep; a greater --depth allows more.', [Depth]).
reason_words(dependent, 'Stopped there, since a cut, a negation or a library goal depends on the outcome.', []).
reason_words(busy, 'Cut off in a library goal that ran for millions of steps.', []).
reason_words(halt, 'Stopped where the program would halt.', []).
