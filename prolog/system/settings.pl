% The system's own state. A setting outlives backtracking. A context value is undone by it, and
% lasts no longer than its query.

:- module(settings,
          [ setting/2, set_setting/2, is_strict/0, emulates_swi/0, context_value/2, set_context_value/2,
            forget_context_value/1, current_syntax/2
          ]).

%!  setting(?Name, ?Value) is nondet.
%
%   The setting Name has Value. The Prolog flags that can change are among the settings.

:- dynamic(setting/2).

setting(double_quotes, codes).
setting(unknown, error).
setting(char_conversion, off).
setting(debug, off).
setting(iso, false).
setting(argv, []).
setting(level, 0).
setting(variables_named, 0).
setting(errors_reported, 0).

%!  set_setting(+Name, +Value) is det.
%
%   Gives the setting Name a copy of Value.

set_setting(Name, Value) :-
    retractall(setting(Name, _)),
    assertz(setting(Name, Value)).

%!  is_strict is semidet.
%
%   The system is to refuse what the standard refuses, as `--iso` asks.

is_strict :-
    setting(iso, true).

%!  emulates_swi is semidet.
%
%   Expansion and modules are to follow SWI-Prolog where it differs, as the flag `emulated_dialect` asks.

emulates_swi :-
    setting(emulated_dialect, swi).

%!  context_value(+Key, -Value) is semidet.
%
%   The context holds Value under the ground term Key.

context_value(Key, Value) :-
    '$context'(Pairs),
    memberchk(Key-Found, Pairs),
    Value = Found.

%!  set_context_value(+Key, +Value) is det.
%
%   Puts Value itself, and not a copy, under Key.

set_context_value(Key, Value) :-
    '$context'(Pairs),
    without_key(Pairs, Key, Others),
    '$set_context'([Key-Value|Others]).

%!  forget_context_value(+Key) is det.
%
%   Takes away what is under Key.

forget_context_value(Key) :-
    '$context'(Pairs),
    without_key(Pairs, Key, Others),
    '$set_context'(Others).

without_key([], _, []).
without_key([Pair|Pairs], Key, Others) :-
    Pair = Here-_,
    (   Here == Key
    ->  Others = Pairs
    ;   Others = [Pair|More],
        without_key(Pairs, Key, More)
    ).

%!  current_syntax(+Module, -Syntax) is det.
%
%   Syntax is how text is read in Module now, in the form that reader.pl takes.

current_syntax(Module, syntax(Module, Dialect, DoubleQuotes)) :-
    setting(double_quotes, DoubleQuotes),
    !,
    (   setting(iso, true)
    ->  Dialect = iso
    ;   setting(swi_syntax, true)
    ->  Dialect = swi
    ;   Dialect = lenient
    ).
