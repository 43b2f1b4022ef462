% The flags by which an extension gives the language the habits of another Prolog. Each lasts for the
% whole run. docs/swi.md lists them.

:- module(dialect_flags, []).

:- use_module(hornstrap(syntax/quoting)).
:- use_module(hornstrap(system/loading/source_files)).
:- use_module(hornstrap(system/settings)).

flags:known_flag(emulated_dialect, one_of([hornstrap, swi]), hornstrap).
flags:known_flag(default_double_quotes, one_of([codes, chars, atom, string]), codes).
flags:known_flag(swi_syntax, boolean, false).
flags:known_flag(swi_numbers, boolean, false).
flags:known_flag(swi_strings, boolean, false).
flags:known_flag(unknown_option, one_of([error, ignore]), error).

flags:flag_effect(emulated_dialect, Dialect) :-
    set_setting(dialect, Dialect).
flags:flag_effect(default_double_quotes, Value) :-
    set_file_default(double_quotes, Value).
flags:flag_effect(swi_syntax, Wanted) :-
    retractall(writes_as_swi),
    Wanted == true,
    assertz(writes_as_swi).
flags:flag_effect(swi_numbers, Wanted) :-
    '$exact_integers'(Wanted).
