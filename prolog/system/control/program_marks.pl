% Under an extension's hooks, a goal that the program hands to the library travels as '$program'(Goal).

:- module(program_marks, [unmarked_goal/2]).

%!  unmarked_goal(@Marked, -Goal) is det.
%
%   Goal is Marked as the program wrote it.

unmarked_goal(Marked, Goal) :-
    (   nonvar(Marked),
        Marked = '$program'(Inner)
    ->  Goal = Inner
    ;   Goal = Marked
    ).
