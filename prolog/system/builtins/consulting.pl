% Loading files from a running program, and reporting to its user.

:- module(consulting, [consult/1, print_message/2]).

:- use_module(hornstrap(system/loader)).
:- use_module(hornstrap(system/messages)).

%!  consult(+File) is det.
%
%   Loads File.

consult(File) :-
    load_file(File, user, 0, none).

%!  print_message(+Kind, +Message) is det.
%
%   Prints Message on standard error. Kind is `error`, `warning` or `informational`.

print_message(Kind, Message) :-
    report(Kind, nowhere, Message).
