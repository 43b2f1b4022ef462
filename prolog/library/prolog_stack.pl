% Backtraces: the program's calls that are running. A stack is a list with an item for each goal of a
% clause, the innermost first; a goal that recursion has left running many times is one item.

:- module(prolog_stack,
          [ catch_with_backtrace/3, get_prolog_backtrace/2, get_prolog_backtrace/3, print_prolog_backtrace/2,
            print_prolog_backtrace/3, backtrace/1, prolog_stack_frame_property/2
          ]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/backtraces)).
:- use_module(hornstrap(system/messages/messages)).

:- meta_predicate(catch_with_backtrace(0, ?, 0)).

%!  catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
%
%   As catch/3, but an error is caught as error(Formal, context(prolog_stack(Stack), Message)) if Catcher
%   allows that. print_message/2 then shows its place and its calls, as for an error that nobody catches.

catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, '$thrown'(Ball, Frames), recover(Ball, Frames, Catcher, Recovery)).

recover(Ball, Frames, Catcher, Recovery) :-
    (   (   with_stack(Ball, Frames, Catcher)
        ;   Ball = Catcher
        )
    ->  call(Recovery)
    ;   '$throw'('$thrown'(Ball, Frames))
    ).

% The stack begins with the predicate that the context named.
with_stack(error(Formal, Context), Frames, error(Formal, context(prolog_stack(Stack), Message))) :-
    (   var(Context)
    ->  Stack = Frames
    ;   Context = context(Culprit, Message)
    ->  (   var(Culprit)
        ->  Stack = Frames
        ;   Culprit \= prolog_stack(_),
            Stack = [raised_by(Culprit)|Frames]
        )
    ;   Context = _/_,
        Stack = [raised_by(Context)|Frames]
    ).

%!  get_prolog_backtrace(+Most, -Stack) is det.
%!  get_prolog_backtrace(+Most, -Stack, +Options) is det.
%
%   Stack has the innermost calls that are running, at most Most. Options are ignored.

get_prolog_backtrace(Most, Stack) :-
    need(natural, Most, get_prolog_backtrace/2),
    catch(throw(backtrace), '$thrown'(_, Frames), true),
    findall(Frame,
            limit(Most, ( member(Frame, Frames), frames_calls([Frame], [_]) )),
            Stack).

get_prolog_backtrace(Most, Stack, Options) :-
    need(list, Options, get_prolog_backtrace/3),
    get_prolog_backtrace(Most, Stack).

%!  print_prolog_backtrace(+Stream, +Stack) is det.
%!  print_prolog_backtrace(+Stream, +Stack, +Options) is det.
%
%   Writes a line for each call of Stack, with its file and line. Options are ignored.

print_prolog_backtrace(Stream, Stack) :-
    need(list, Stack, print_prolog_backtrace/2),
    frames_calls(Stack, Calls),
    (   call_lines(Calls, [nl|Parts], [])
    ->  put_parts(Stream, Parts)
    ;   true
    ).

print_prolog_backtrace(Stream, Stack, Options) :-
    need(list, Options, print_prolog_backtrace/3),
    print_prolog_backtrace(Stream, Stack).

%!  backtrace(+Most) is det.
%
%   Writes the innermost calls that are running, at most Most, to standard error.

backtrace(Most) :-
    get_prolog_backtrace(Most, Stack),
    print_prolog_backtrace(user_error, Stack).

%!  prolog_stack_frame_property(+Frame, ?Property) is nondet.
%
%   The item Frame of a stack has Property: predicate(Indicator), location(File:Line), or times(Count).

prolog_stack_frame_property(Frame, Property) :-
    need(nonvar, Frame, prolog_stack_frame_property/2),
    (   Frame = raised_by(Indicator)
    ->  Property = predicate(Indicator)
    ;   frames_calls([Frame], [Call]),
        call_property(Property, Call)
    ).

call_property(predicate(Indicator), Call) :-
    call_caller(Call, Indicator).
call_property(location(File:Line), Call) :-
    call_place(Call, [], at(File, Line, _)).
call_property(times(Count), call(_, _, _, Count, _)).
