% Ctrl-C. At the interactive top level it stops the query; in any other run it ends the run, as
% a signal such as SIGTERM always does. In an embedded machine it is the host that cancels a request.
%
% The ball '$aborted' passes a catch/3 whose catcher is unbound. If a query survives it all the
% same, the next Ctrl-C first cuts away all that the query has left, its catchers included.

:- module(interrupts, [keep_session/0, stoppable/2, repair/1]).

:- use_module(hornstrap(system/disturbances)).
:- use_module(hornstrap(system/io/terminal)).
:- use_module(hornstrap(system/settings)).

:- meta_predicate(stoppable(0, -)).

:- dynamic(in_session/0).
:- dynamic(running/1).                          % the height of the choice stack below the query
:- dynamic(warned/0).

%!  keep_session is det.
%
%   From now on, Ctrl-C only stops a goal of stoppable/2.

keep_session :-
    assertz(in_session).

%!  stoppable(:Goal, -Ending) is det.
%
%   Calls Goal once. Ending is `aborted` if Ctrl-C or abort/0 stopped it, and otherwise `finished`.

stoppable(Goal, Ending) :-
    findall(Name-Value, setting(Name, Value), Settings),
    catch(( '$choice'(Height),
            assertz(running(Height)),
            ignore(Goal),
            come_to_rest,
            Ending = finished
          ),
          '$aborted',
          ( come_to_rest,
            repair(Settings),
            Ending = aborted
          )).

come_to_rest :-
    retractall(running(_)),
    retractall(warned).

%!  repair(+Settings) is det.
%
%   A goal may have been stopped with its streams redirected, or half way through the change of a
%   setting, which then gets its value from the pairs Settings.

repair(Settings) :-
    forall(( member(Name-Value, Settings),
             \+ setting(Name, _)
           ),
           set_setting(Name, Value)),
    set_input(user_input),
    set_output(user_output).

machine_callbacks:handle(interrupt) :-
    (   terminal_request(is_ending, _)
    ->  halt(130)
    ;   running(Height),
        in_session
    ->  '$put'(1, '\n'),                        % after the ^C that the terminal has echoed
        (   warned
        ->  '$cut'(Height),
            throw('$aborted')
        ;   assertz(warned),
            disturb('$aborted')
        )
    ;   in_session
    ->  true
    ;   terminal_request(present, _)
    ->  halt(130)
    ;   catch('$service'(host, cancelling, _), error(existence_error(service, _), _), true),
        disturb('$aborted')
    ).
