% Solves a query at a level, and hands its answers one by one to whoever shows them.

:- module(answers, [answer_query/4, show_answers/5, put_answer/2, in_query/3]).

:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/levels)).
:- use_module(hornstrap(system/settings)).
:- use_module(answer_text).

:- meta_predicate
    show_answers(0, +, +, 3, -),
    in_query(+, +, 0).

% query_solver(+Level, +Goal, -Solver): a tool such as the tracer has Solver called in place of Goal.
:- multifile(query_solver/3).

% with_result(+Goal0, +Names0, -Goal, -Names): an extension shows something more with each answer.
:- multifile(with_result/4).

% further_goals(-Goals): a solver has constraints that an answer shows, whatever its variables are.
:- multifile(further_goals/1).

% query_begins(+Goal, +Names): a tool takes note of each query.
:- multifile(query_begins/2).

% The state of each open query, innermost first: next(Count), `stop` or threw(Ball).
:- dynamic(progress/1).

%!  answer_query(+Goal, +Names, +Level, +Limit) is det.
%
%   Prints the first Limit answers (or `all`) of Goal at Level, one a line: `X = liz, Y = [a,b].`,
%   `true.` or `false.` Names has a pair Name = Variable for each variable of the query.

answer_query(Goal, Names, Level, Limit) :-
    (   Limit == 1
    ->  Query = once(Goal)
    ;   Query = Goal
    ),
    show_answers(Query, Names, Level, print_up_to(Limit), Ending),
    (   Ending == exhausted(0)
    ->  start_line,
        write(user_output, 'false.\n')
    ;   true
    ).

print_up_to(Limit, Number, Answer, Choice) :-
    put_answer(Answer, whole),
    write(user_output, '.\n'),
    (   Number == Limit
    ->  Choice = stop
    ;   Choice = next
    ).

%!  put_answer(+Answer, +Extent) is det.
%
%   Writes Answer on a line of its own, up to its full stop. Extent is `whole` or `short`.

put_answer(answer(Names, Constraints, _), Extent) :-
    start_line,
    put_bindings(Names, Constraints, Extent).

%!  show_answers(:Goal, +Names, +Level, :Show, -Ending) is det.
%
%   Calls Show(Number, Answer, Choice) on each answer of Goal, until Choice is `stop`. Answer is
%   answer(Names, Constraints, More), where More is `false` if no other can follow. Ending is
%   `stopped`, or exhausted(Count) if Goal failed after Count answers.

show_answers(Goal, Written, Level, Show, Ending) :-
    forall(query_begins(Goal, Written), true),
    (   with_result(Goal, Written, Asked, Names)
    ->  true
    ;   Asked-Names = Goal-Written
    ),
    Query = '$query'(Asked, Names, Pending, More),
    setup_call_cleanup(asserta(progress(next(0))),
                       ( forall(in_query(Goal, Names, solve(Level, Query)),
                                ( answer(Names, Pending, More, Answer),
                                  show_answer(Show, Answer)
                                )),
                         once(progress(Progress))
                       ),
                       once(retract(progress(_)))),
    progress_ending(Progress, Ending).

%!  in_query(+Goal, +Names, :Action) is nondet.
%
%   Calls Action, which solves the query Goal. An error that leaves it has the query as its last frame.

in_query(Goal, Names, Action) :-
    catch(Action,
          '$thrown'(Ball, Frames),
          ( append(Frames, [query(Goal, Names)], All),
            '$throw'('$thrown'(Ball, All))
          )).

solve(Level, Query) :-
    (   query_solver(Level, Query, Solver)
    ->  call(Solver)
    ;   solve_at_level(Level, Query)
    ).

answer(Names, Pending, More, answer(Shown, Constraints, More)) :-
    (   var(Pending)
    ->  Shown = Names,
        Constraints = []
    ;   Pending = Shown-Constraints
    ),
    ignore(More = false).

progress_ending(next(Count), exhausted(Count)).
progress_ending(stop, stopped).
progress_ending(threw(Ball), _) :-
    throw(Ball).

show_answer(Show, Answer) :-
    once(progress(next(Before))),
    Number is Before + 1,
    catch(catch(call(Show, Number, Answer, Choice), Ball, Choice = threw(Ball)),
          '$aborted',
          Choice = threw('$aborted')),
    (   Choice == next
    ->  Progress = next(Number)
    ;   Progress = Choice
    ),
    once(retract(progress(_))),
    asserta(progress(Progress)).

% What follows runs at the query's own level, since attributes and cleanup handlers do not leave it.
% Each level multiplies the cost of a clause that is used, so the rare cases have their own.

'$query'(Goal, Names, Pending, More) :-
    '$choice'(Before),
    call(Goal),
    '$choice'(After),
    '$context'(Context),
    (   Context == []
    ->  true
    ;   pending(Names, Pending)
    ),
    (   After == Before
    ->  true
    ;   stay_open(Before, More)
    ).

% A query that has put attributes on a variable has noted that in its context.
pending(Names, Pending) :-
    (   further_goals(Further)
    ->  copy_term(Names-Further, Copy-Own, Attached),
        append(Own, Attached, Goals),
        Pending = Copy-Goals
    ;   context_value(attributed, _)
    ->  copy_term(Names, Copy, Goals),
        Pending = Copy-Goals
    ;   true
    ).

% To stop the query, the level below backtracks into it, and it cuts its own choice points.
stay_open(_, true).
stay_open(Before, _) :-
    once(progress(Progress)),
    Progress \= next(_),
    '$cut'(Before),
    fail.
