% Messages to the user, on standard error. message//1 gives the text of each, as a list of atoms
% and Format-Arguments pairs. Any module may add rules to it.

:- module(messages, [report/3, message//1]).

:- use_module(settings).

:- multifile(message//1).

%!  report(+Kind, +Place, +Message) is det.
%
%   Prints Message. Kind is `error`, `warning` or `informational`. Place is at(File, Line, Column)
%   or `nowhere`. Errors are counted, for the exit status.

report(Kind, Place, Message) :-
    (   Kind == error
    ->  once(setting(errors_reported, Before)),
        Count is Before + 1,
        set_setting(errors_reported, Count)
    ;   true
    ),
    (   nonvar(Message),
        message(Message, Parts, [])
    ->  true
    ;   Parts = ['~q'-[Message]]
    ),
    print_place(Place),
    print_kind(Kind),
    maplist(print_part, Parts),
    nl(user_error).

print_place(nowhere).
print_place(at(File, Line, Column)) :-
    format(user_error, '~w:~d:~d: ', [File, Line, Column]).

print_kind(Kind) :-
    (   Kind == informational
    ->  write(user_error, '% ')
    ;   format(user_error, '~w: ', [Kind])
    ).

print_part(Part) :-
    (   Part = Format-Arguments
    ->  format(user_error, Format, Arguments)
    ;   write(user_error, Part)
    ).

%!  message(+Message)// is semidet.
%
%   The text of Message.

message(error(Formal, Context)) -->
    { nonvar(Formal) },
    raiser(Context),
    formal(Formal).
message(uncaught(Ball)) -->
    (   { subsumes_term(error(_, _), Ball) },
        message(Ball)
    ->  []
    ;   ['uncaught exception: ~q'-[Ball]]
    ).
message(goal_failed(What, Goal)) -->
    ['~w failed: ~q'-[What, Goal]].
message(singletons(Names)) -->
    ['singleton variables: ~w'-[Names]].
message(discontiguous(Indicator)) -->
    ['the clauses of ~q are not together'-[Indicator]].
message(format(Format, Arguments)) -->
    [Format-Arguments].

raiser(Context) -->
    (   { nonvar(Context),
          Context = context(Culprit, _),
          nonvar(Culprit)
        }
    ->  ['~q: '-[Culprit]]
    ;   []
    ).

formal(Formal) -->
    (   known_formal(Formal)
    ->  []
    ;   ['~q'-[Formal]]
    ).

known_formal(instantiation_error) -->
    ['an argument is not sufficiently instantiated'].
known_formal(type_error(Type, Culprit)) -->
    ['type error: expected ~w, found ~q'-[Type, Culprit]].
known_formal(domain_error(Domain, Culprit)) -->
    ['domain error: expected ~w, found ~q'-[Domain, Culprit]].
known_formal(existence_error(procedure, Indicator)) -->
    ['unknown procedure ~q'-[Indicator]].
known_formal(existence_error(source_sink, File)) -->
    ['there is no file ~q'-[File]].
known_formal(permission_error(Action, Type, Culprit)) -->
    ['no permission to ~w ~w ~q'-[Action, Type, Culprit]].
known_formal(syntax_error(Cause)) -->
    ['syntax error: '],
    syntax_cause(Cause).

syntax_cause(expected(Kinds, Kind, _)) -->
    ['expected one of ~q, found ~q'-[Kinds, Kind]].
syntax_cause(Cause) -->
    ['~q'-[Cause]].
