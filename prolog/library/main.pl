% library(main): the entry point of a script, and its arguments.

:- module(script, [main/0, argv_options/3, argv_options/4, argv_usage/1]).

:- use_module(hornstrap(translator/modules)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).
:- use_module(main/typed_options).

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

%!  main is semidet.
%
%   Calls the program's main/1 with the list of the arguments on the command line. It is looked for
%   in `user`, and then in the program's modules.

main :-
    (   (   Module = user
        ;   program_module(Module, _, _)
        ),
        flat_name(Module, main, 1, Flat),
        '$predicate'(Flat, 1, Kind, _, _),
        Kind \== undefined
    ->  once(setting(argv, Arguments)),
        once(call(Flat, Arguments))
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).

%!  argv_options(:Arguments, -Positional, -Options) is det.
%!  argv_options(:Arguments, -Positional, -Options, +How) is det.
%
%   Options has name(Value) for each `--name=value` in Arguments, name(true) for `--name` and
%   name(false) for `--no-name`. A `-` in a name becomes `_`, and a value that spells a number becomes
%   one. Positional is the other arguments, and all that come after `--`.
%
%   If the module has facts opt_type(Flag, Name, Type), only those flags are taken, short ones too, and
%   each gives Name(Value). `-h` then prints the help and halts, and so does a fault, with its message,
%   unless How has on_error(error).

argv_options(Arguments, Positional, Options) :-
    argv_options(Arguments, Positional, Options, []).

argv_options(Qualified, Positional, Options, How) :-
    unqualified(Qualified, user, Module, Arguments),
    must_be(list(atomic), Arguments),
    (   declares_options(Module)
    ->  Fault = error(opt_error(_), _),
        catch(typed_arguments(Arguments, Module, Positional, Options), Fault, give_up(Fault, How)),
        (   memberchk(help(true), Options)
        ->  put_usage(Module),
            halt(0)
        ;   true
        )
    ;   divided(Arguments, Positional, Options)
    ).

give_up(Fault, How) :-
    option(on_error(Action), How, halt(1)),
    (   Action = halt(Status)
    ->  print_message(error, Fault),
        halt(Status)
    ;   throw(Fault)
    ).

%!  argv_usage(:Level) is det.
%
%   Writes the help for the module's opt_type/3, opt_help/2 and opt_meta/2 to standard error, at any Level.

argv_usage(Qualified) :-
    unqualified(Qualified, user, Module, _),
    put_usage(Module).

divided([], [], []).
divided([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   atom(Argument),
        atom_concat(--, Text, Argument)
    ->  long_option(Text, Written, Value),
        atomic_list_concat(Words, -, Written),
        atomic_list_concat(Words, '_', Name),
        Option =.. [Name, Value],
        Options = [Option|Later],
        divided(Arguments, Positional, Later)
    ;   Positional = [Argument|Later],
        divided(Arguments, Later, Options)
    ).

long_option(Text, Name, Value) :-
    (   sub_atom(Text, Before, 1, After, =)
    ->  sub_atom(Text, 0, Before, _, Name),
        sub_atom(Text, _, After, 0, Written),
        (   atom_number(Written, Number)
        ->  Value = Number
        ;   Value = Written
        )
    ;   atom_concat('no-', Name, Text)
    ->  Value = false
    ;   Name = Text,
        Value = true
    ).
