% What other Prologs have and this one lacks, so that a program that needs it is told so.

:- module(unsupported, [lacked_feature/2]).

:- use_module(messages).

:- dynamic(warned/2).                           % the Name of an option, Culprit

%!  lacked_feature(+Need, -Feature) is semidet.
%
%   Need is procedure(Name), evaluable(Name) or library(Path), and is a part of Feature.

lacked_feature(procedure(Name), Feature) :-
    atom(Name),
    predicate_family(Prefix, Feature),
    sub_atom(Name, 0, _, _, Prefix),
    !.
lacked_feature(evaluable(Name), 'rational numbers') :-
    memberchk(Name, [rdiv, rational, rationalize, numerator, denominator]).
lacked_feature(library(Path), Feature) :-
    (   Path = Folder/_
    ->  lacked_feature(library(Folder), Feature)
    ;   library_family(Names, Feature),
        memberchk(Path, Names)
    ->  true
    ).

predicate_family(thread_, threads).
predicate_family(message_queue_, threads).
predicate_family(engine_, engines).
predicate_family(use_foreign_library, 'foreign libraries').
predicate_family(load_foreign_, 'foreign libraries').
predicate_family(open_shared_object, 'foreign libraries').
predicate_family(http_, 'HTTP or sockets').
predicate_family(tcp_, 'HTTP or sockets').

library_family([thread_pool, threadutil], threads).
library_family([clpq], 'rational numbers').
library_family([shlib, qpforeign, janus, jpl, pce, odbc, pcre, crypto, sgml, zlib], 'foreign libraries').
library_family([http, socket, ssl, pengines, streampool], 'HTTP or sockets').

% Of the options that are not known here, these change a result elsewhere.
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
