% What other Prologs have and this one lacks, so that a program that needs it is told so.

:- module(unsupported, [lacked_feature/2]).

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
