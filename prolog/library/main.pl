% library(main): the entry point of a script, and its arguments.

:- module(script, [main/0, argv_options/3]).

:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/settings)).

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

%!  argv_options(+Arguments, -Positional, -Options) is det.
%
%   Options has name(Value) for each `--name=value` in Arguments, name(true) for `--name` and
%   name(false) for `--no-name`. A `-` in a name becomes `_`, and a value that spells a number becomes
%   one. Positional is the other arguments, and all that come after `--`.

argv_options(Arguments, Positional, Options) :-
    must_be(list(atomic), Arguments),
    divided(Arguments, Positional, Options).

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
