% The warning for an option that is passed over, as the flag `unknown_option` allows, though it matters elsewhere.

:- module(ignored_options, []).

:- use_module(messages).

:- dynamic(warned/2).                           % the Name of an option, Culprit

option_lists:option_ignored(Domain, Option, Culprit) :-
    functor(Option, Name, 1),
    weighty_option(Domain, Name, Harmless),
    \+ ( arg(1, Option, Value), Value == Harmless ),
    \+ warned(Name, Culprit),
    assertz(warned(Name, Culprit)),
    report(warning, nowhere, option_ignored(Option, Culprit)).

% weighty_option(?Domain, ?Name, ?Value): the option makes no difference if it has Value.
weighty_option(write_option, portray_goal, none).
weighty_option(write_option, attributes, ignore).
weighty_option(write_option, no_lists, false).
weighty_option(write_option, dotlists, false).
weighty_option(write_option, character_escapes, true).
weighty_option(write_option, back_quotes, codes).
weighty_option(read_option, subterm_positions, none).
weighty_option(read_option, comments, none).
weighty_option(read_option, var_prefix, false).
weighty_option(read_option, back_quotes, codes).
weighty_option(read_option, backquoted_string, false).
weighty_option(read_option, character_escapes, true).
weighty_option(read_option, cycles, false).
weighty_option(read_option, dotlists, false).
weighty_option(stream_option, lock, none).
weighty_option(stream_option, newline, posix).

messages:message(option_ignored(Option, Culprit)) -->
    [indicator(Culprit), ' ignores the option ', term(Option), ', so the result may differ'].
