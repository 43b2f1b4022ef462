% Prolog flags. A flag that has been set keeps its value among the settings.

:- module(flags, [set_prolog_flag/2, current_prolog_flag/2, create_prolog_flag/3, unknown/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/messages/messages)).
:- use_module(hornstrap(system/settings)).

% known_flag(?Name, ?Type, ?Default): any module of the system may add a flag. Type is one_of(Atoms),
% `boolean`, `atom`, `integer`, `float`, `term` or `read_only`.
:- multifile(known_flag/3).

% flag_effect(+Name, +Value): what setting a flag does, beyond keeping its value.
:- multifile(flag_effect/2).

flag_effect(debug, Value) :-
    (   Value == on
    ->  '$keep_frames'(true, _)
    ;   '$keep_frames'(false, _)
    ).

% A program's own flags are kept apart, so that none can stand for a setting of the system.
:- dynamic(created_flag/3).                     % Name, Type, Value

known_flag(bounded, read_only, false).
known_flag(max_integer, read_only, 9223372036854775807).
known_flag(min_integer, read_only, -9223372036854775808).
known_flag(integer_rounding_function, read_only, toward_zero).
known_flag(max_arity, read_only, 134217727).
known_flag(char_conversion, one_of([on, off]), off).
known_flag(debug, one_of([on, off]), off).
known_flag(unknown, one_of([error, fail, warning]), error).
known_flag(double_quotes, one_of([codes, chars, atom, string]), codes).
known_flag(occurs_check, boolean, false).
known_flag(iso, boolean, false).
known_flag(argv, term, []).
known_flag(dialect, read_only, hornstrap).
known_flag(user_flags, one_of([error, silent]), error).
known_flag(max_procedure_arity, read_only, 1024).
known_flag(max_tagged_integer, read_only, 1152921504606846975).
known_flag(min_tagged_integer, read_only, -1152921504606846976).
known_flag(max_char_code, read_only, 0x10FFFF).

% Flags that tune other systems. Programs set them, and here they change nothing.
is_tuning_flag(Flag) :-
    memberchk(Flag, [ verbose, verbose_load, optimise, gc, stack_limit, last_call_optimisation, generate_debug_info,
                      autoload, color_term, toplevel_print_options, toplevel_print_anon, answer_write_options,
                      debugger_write_options, singleton_warning, discontiguous_warnings, single_var_warnings,
                      table_space, shared_table_space, optimise_unify, optimise_debug, report_error, debug_on_error,
                      history, tty_control, agc_margin, verbose_autoload, warn_override_implicit_import, on_error,
                      on_warning, compile_meta_arguments, access_level, write_attributes, message_context, gc_thread
                    ]).

% Flags by which other systems change the meaning of a program, and the one value that each has here.
fixed_flag(encoding, utf8).
fixed_flag(back_quotes, codes).
fixed_flag(character_escapes, true).
fixed_flag(var_prefix, false).
fixed_flag(allow_variable_name_as_functor, false).
fixed_flag(allow_dot_in_atom, false).
fixed_flag(prefer_rationals, false).
fixed_flag(rational_syntax, compatibility).
fixed_flag(float_overflow, error).
fixed_flag(float_zero_div, error).
fixed_flag(float_undefined, error).
fixed_flag(float_rounding, to_nearest).
fixed_flag(table_subsumptive, false).
fixed_flag(table_incremental, false).
fixed_flag(determinism_error, error).
fixed_flag(threads, false).

messages:message(flag_ignored(Flag, Value, Kept)) -->
    ['the flag ~q stays ~q: the value ~q is not supported, so answers may differ'-[Flag, Kept, Value]].

%!  set_prolog_flag(+Flag, +Value) is det.
%
%   Sets a flag. docs/dialect.md lists them.

set_prolog_flag(Flag, Value) :-
    need(nonvar, Flag, set_prolog_flag/2),
    need(nonvar, Value, set_prolog_flag/2),
    need(atom, Flag, set_prolog_flag/2),
    (   known_flag(Flag, Type, _)
    ->  checked_value(Type, Flag, Value, Checked),
        (   Flag == occurs_check
        ->  '$occurs_check'(Checked, _)
        ;   set_setting(Flag, Checked),
            ignore(flag_effect(Flag, Checked))
        )
    ;   created_flag(Flag, Type, _)
    ->  checked_value(Type, Flag, Value, Checked),
        store_flag(Flag, Type, Checked)
    ;   \+ is_strict,
        fixed_flag(Flag, Kept)
    ->  (   Value == Kept
        ->  true
        ;   report(warning, nowhere, flag_ignored(Flag, Value, Kept))
        )
    ;   \+ is_strict,
        ( is_tuning_flag(Flag) ; setting(user_flags, silent) )
    ->  checked_value(term, Flag, Value, _),
        store_flag(Flag, term, Value)
    ;   raise(domain_error(prolog_flag, Flag), set_prolog_flag/2)
    ).

checked_value(Type, Flag, Value, Checked) :-
    (   Type == read_only
    ->  raise(permission_error(modify, flag, Flag), set_prolog_flag/2)
    ;   is_value(Type, Value),
        \+ ( Flag+Value == double_quotes+string, is_strict )
    ->  Checked = Value
    ;   \+ is_strict,
        memberchk(Value-Other, [true-on, false-off, on-true, off-false]),
        is_value(Type, Other)
    ->  Checked = Other
    ;   raise(domain_error(flag_value, Flag+Value), set_prolog_flag/2)
    ).

is_value(one_of(Atoms), Value) :-
    memberchk(Value, Atoms).
is_value(boolean, Value) :-
    memberchk(Value, [true, false]).
is_value(atom, Value) :-
    atom(Value).
is_value(integer, Value) :-
    integer(Value).
is_value(float, Value) :-
    number(Value).
is_value(term, Value) :-
    '$acyclic'(Value).

store_flag(Flag, Type, Value) :-
    retractall(created_flag(Flag, _, _)),
    assertz(created_flag(Flag, Type, Value)).

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%
%   Flag has Value. A name that is not that of a flag fails, or with `--iso` is an error.

current_prolog_flag(Flag, Value) :-
    (   var(Flag)
    ->  flag_value(Flag, Value)
    ;   flag_value(Flag, Found)
    ->  Value = Found
    ;   need(atom, Flag, current_prolog_flag/2),
        is_strict,
        raise(domain_error(prolog_flag, Flag), current_prolog_flag/2)
    ).

flag_value(Flag, Value) :-
    known_flag(Flag, _, Default),
    (   Flag == occurs_check
    ->  '$occurs_check'(false, Found),
        '$occurs_check'(Found, _)
    ;   setting(Flag, Found)
    ->  true
    ;   Found = Default
    ),
    Value = Found.
flag_value(Flag, Value) :-
    created_flag(Flag, _, Value).
flag_value(Flag, Value) :-
    emulates_swi,
    fixed_flag(Flag, Value).

%!  create_prolog_flag(+Flag, +Value, +Options) is det.
%
%   Makes a flag of the program's own, or sets one that exists. Options are type(Type), where Type is
%   `boolean`, `atom`, `integer`, `float`, `term` or oneof(Atoms), and by default that of Value;
%   access(read_only); and keep(true), which leaves an existing flag as it is.

create_prolog_flag(Flag, Value, Options) :-
    need(atom, Flag, create_prolog_flag/3),
    need(nonvar, Value, create_prolog_flag/3),
    need(list, Options, create_prolog_flag/3),
    (   \+ ground(Options)
    ->  raise(instantiation_error, create_prolog_flag/3)
    ;   \+ flag_value(Flag, _)
    ->  created_type(Options, Value, Type),
        checked_value(Type, Flag, Value, Checked),
        (   memberchk(access(read_only), Options)
        ->  store_flag(Flag, read_only, Checked)
        ;   store_flag(Flag, Type, Checked)
        )
    ;   memberchk(keep(true), Options)
    ->  true
    ;   set_prolog_flag(Flag, Value)
    ).

created_type(Options, Value, Type) :-
    (   memberchk(type(oneof(Atoms)), Options)
    ->  need(list, Atoms, create_prolog_flag/3),
        Type = one_of(Atoms)
    ;   memberchk(type(Type), Options)
    ->  need_one_of(Type, [boolean, atom, integer, float, term], prolog_flag_type, create_prolog_flag/3)
    ;   member(Type, [boolean, atom, integer, float]),
        is_value(Type, Value)
    ->  true
    ;   Type = term
    ).

%!  unknown(?Old, +New) is semidet.
%
%   The flag `unknown` was Old, and is now New.

unknown(Old, New) :-
    current_prolog_flag(unknown, Old),
    set_prolog_flag(unknown, New).
