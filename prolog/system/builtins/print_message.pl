% Messages from a program to its user.

:- module(print_message, [print_message/2, print_message_lines/3]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).

%!  print_message(+Kind, +Message) is det.
%
%   Prints Message on standard error. Kind is `error`, `warning`, `informational` or `help`; any
%   other, such as `silent`, prints nothing. Message is an error term, format(Format, Arguments), or
%   a term for which the program has a rule of `prolog:message//1`. If the program's
%   message_hook(Message, Kind, Lines) succeeds, nothing is printed.

print_message(Kind, Message) :-
    need(nonvar, Kind, print_message/2),
    announce(Kind, nowhere, Message).

%!  print_message_lines(+Stream, +Prefix, +Lines) is det.
%
%   Writes the Lines that message_hook/3 was given, each after the text Prefix. Lines is a list of
%   Format-Arguments, formats and `nl`. Prefix may also be kind(Kind).

print_message_lines(Stream, Prefix, Lines) :-
    need(nonvar, Prefix, print_message_lines/3),
    need(list, Lines, print_message_lines/3),
    (   Prefix = kind(Kind)
    ->  atom_concat(Kind, ': ', Text)
    ;   Text = Prefix
    ),
    put_lines(Stream, Text, Lines).
