% Assertions, and messages that are switched on by topic.

:- module(debug, [assertion/1, debug/1, nodebug/1, debugging/1, debugging/2, debug/3]).

:- use_module(hornstrap(system/control/program_marks)).

:- meta_predicate
    assertion(0).

:- dynamic(topic_on/1).

%!  assertion(:Goal) is det.
%
%   Goal has an answer, whose bindings are undone. If it fails or raises an error, throws
%   error(assertion_error(Reason, Goal), _), where Reason is `fail` or that error.

assertion(Marked) :-
    unmarked_goal(Marked, Goal),
    (   \+ catch(Marked, error(Formal, Context), throw(error(assertion_error(error(Formal, Context), Goal), _)))
    ->  throw(error(assertion_error(fail, Goal), _))
    ;   true
    ).

messages:message(error(assertion_error(Reason, Goal), _)) -->
    ['Assertion failed: ~q'-[Goal]],
    (   { Reason == fail }
    ->  []
    ;   [', which raised ~q'-[Reason]]
    ).

%!  debug(+Topic) is det.
%
%   Switches on the messages of every topic that unifies with Topic.

debug(Topic) :-
    nodebug(Topic),
    assertz(topic_on(Topic)).

%!  nodebug(+Topic) is det.
%
%   Undoes each debug/1 whose topic unifies with Topic.

nodebug(Topic) :-
    retractall(topic_on(Topic)).

%!  debugging(?Topic) is nondet.
%
%   The messages of Topic are on.

debugging(Topic) :-
    topic_on(Topic).

%!  debugging(+Topic, ?IsOn) is semidet.
%
%   IsOn is `true` if the messages of Topic are on, and otherwise `false`.

debugging(Topic, IsOn) :-
    (   topic_on(Topic)
    ->  IsOn = true
    ;   IsOn = false
    ).

%!  debug(+Topic, +Format, +Arguments) is det.
%
%   If Topic is on, writes a line to standard error, as format/2 would.

debug(Topic, Format, Arguments) :-
    (   \+ topic_on(Topic)
    ->  true
    ;   format(user_error, '% ', []),
        format(user_error, Format, Arguments),
        nl(user_error)
    ).
