% Options that a module declares, by these facts:
%
%     opt_type(Flag, Name, Type)     -f or --flag gives Name(Value)
%     opt_help(Name, Text)           or for the whole help, help(header), help(usage) and help(footer)
%     opt_meta(Name, Word)           what the help calls the value

:- module(typed_options, [declares_options/1, typed_arguments/4, put_usage/1]).

%!  declares_options(+Module) is semidet.
%
%   Module has a clause for opt_type/3.

declares_options(Module) :-
    once(fact(Module, opt_type(_, _, _))).

fact(Module, Fact) :-
    functor(Fact, Name, Arity),
    current_predicate(Module:Name/Arity),
    call(Module:Fact).

%!  typed_arguments(+Arguments, +Module, -Positional, -Options) is det.
%
%   Arguments are Positional and Options, in which help(true) stands for a request for help.

typed_arguments([], _, [], []).
typed_arguments([Argument|Arguments], Module, Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   (   atom_concat(--, Text, Argument)
        ->  long_flag(Text, Module, Options, Later, Arguments, Rest)
        ;   atom_chars(Argument, [-, Letter|Letters])
        ->  short_flags([Letter|Letters], Module, Options, Later, Arguments, Rest)
        )
    ->  typed_arguments(Rest, Module, Positional, Later)
    ;   Positional = [Argument|Later],
        typed_arguments(Arguments, Module, Later, Options)
    ).

% The rules consume the arguments that follow a flag.
long_flag(Text, Module, [Option|Options], Options) -->
    (   { once(sub_atom(Text, Before, 1, After, =)) }
    ->  { sub_atom(Text, 0, Before, _, Flag),
          sub_atom(Text, _, After, 0, Written),
          known_flag(Module, Flag, Name, Type),
          typed_value(Flag, Type, Written, Value)
        }
    ;   { member(Prefix, ['no-', no_, no]),
          atom_concat(Prefix, Flag, Text),
          \+ flag_type(Module, Text, _, _),
          flag_type(Module, Flag, Name, Type),
          switch_value(Type, On)
        }
    ->  { memberchk(On-Value, [true-false, false-true]) }
    ;   { known_flag(Module, Text, Name, Type) },
        flag_value(Text, Type, Value)
    ),
    { Option =.. [Name, Value] }.

short_flags([], _, Options, Options) -->
    [].
short_flags([Letter|Letters], Module, [Option|Options0], Options) -->
    { known_flag(Module, Letter, Name, Type),
      Option =.. [Name, Value]
    },
    (   { Letters == [] ; switch_value(Type, _) }
    ->  flag_value(Letter, Type, Value),
        short_flags(Letters, Module, Options0, Options)
    ;   { atom_chars(Written, Letters),
          typed_value(Letter, Type, Written, Value),
          Options0 = Options
        }
    ).

flag_value(Flag, Type, Value) -->
    (   { switch_value(Type, Value) }
    ->  []
    ;   [Written]
    ->  { typed_value(Flag, Type, Written, Value) }
    ;   { throw(error(opt_error(missing_value(Flag, Type)), _)) }
    ).

switch_value(boolean, true).
switch_value(boolean(Value), Value).

known_flag(Module, Flag, Name, Type) :-
    (   flag_type(Module, Flag, Name, Type)
    ->  true
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ).

flag_type(Module, Written, Name, Type) :-
    atomic_list_concat(Words, -, Written),
    atomic_list_concat(Words, '_', Flag),
    declared_flag(Module, Flag, Name, Type).

declared_flag(Module, Flag, Name, Type) :-
    (   member(Flag, [h, ?, help]),
        \+ fact(Module, opt_type(Flag, _, _)),
        Name-Type = help-boolean
    ;   fact(Module, opt_type(Flag, Name, Type))
    ).

typed_value(Flag, Type, Written, Value) :-
    (   converted(Type, Written, Found)
    ->  Value = Found
    ;   throw(error(opt_error(value_type(Flag, Type, Written)), _))
    ).

converted(Type, Text, Value) :-
    (   switch_value(Type, _)
    ->  downcase_atom(Text, Lower),
        member(Value-Words, [true-[true, on, yes, y, '1'], false-[false, off, no, n, '0']]),
        memberchk(Lower, Words)
    ;   ( Type = (Either ; Or) ; Type = '|'(Either, Or) )
    ->  ( converted(Either, Text, Value) ; converted(Or, Text, Value) )
    ;   memberchk(Type, [integer, nonneg, number, between(_, _)])
    ->  atom_number(Text, Value),
        is_of_type(Type, Value)
    ;   other_value(Type, Text, Value)
    ).

other_value(natural, Text, Value) :-
    converted(between(1, inf), Text, Value).
other_value(float, Text, Value) :-
    atom_number(Text, Number),
    Value is float(Number).
other_value(atom, Text, Text).
other_value(string, Text, Value) :-
    format(string(Value), '~w', [Text]).
other_value(oneof(Atoms), Text, Text) :-
    memberchk(Text, Atoms).
other_value(file, Text, Text).
other_value(file(Access), Text, Text) :-
    ( Text == (-) ; access_file(Text, Access) ).
other_value(directory, Text, Text).
other_value(directory(Access), Text, Text) :-
    exists_directory(Text),
    access_file(Text, Access).
other_value(term, Text, Value) :-
    catch(term_to_atom(Value, Text), error(syntax_error(_), _), fail).

messages:message(error(opt_error(Fault), _)) -->
    { nonvar(Fault) },
    fault(Fault).

fault(unknown_option(_:Flag)) -->
    ['there is no option ~w (-h lists them)'-[Flag]].
fault(missing_value(Flag, Type)) -->
    ['the option ~w needs a value of the type ~q'-[Flag, Type]].
fault(value_type(Flag, Type, Written)) -->
    ['the option ~w needs a value of the type ~q, and has ~q'-[Flag, Type, Written]].

%!  put_usage(+Module) is det.
%
%   Writes the help for the options of Module to standard error.

put_usage(Module) :-
    forall(fact(Module, opt_help(help(header), Text)), format(user_error, '~s~n~n', [Text])),
    (   fact(Module, opt_help(help(usage), Usage))
    ->  true
    ;   Usage = ' [options]'
    ),
    format(user_error, 'Usage:~s~n~nOptions:~n', [Usage]),
    findall(Name, declared_flag(Module, _, Name, _), All),
    list_to_set(All, Names),
    maplist(flags_text(Module), Names, Texts),
    maplist(atom_length, Texts, Lengths),
    max_list([0|Lengths], Width),
    maplist(put_option(Module, Width), Names, Texts),
    forall(fact(Module, opt_help(help(footer), Text)), format(user_error, '~n~s~n', [Text])).

flags_text(Module, Name, Text) :-
    findall(Shown,
            ( declared_flag(Module, Flag, Name, Type),
              shown_flag(Module, Flag, Name, Type, Shown)
            ),
            All),
    atomic_list_concat(All, ', ', Text).

shown_flag(Module, Flag, Name, Type, Shown) :-
    (   atom_length(Flag, 1)
    ->  Dashes-Joint = (-)-' '
    ;   Dashes-Joint = (--)-(=)
    ),
    (   switch_value(Type, _)
    ->  Value = []
    ;   fact(Module, opt_meta(Name, Word))
    ->  Value = [Joint, Word]
    ;   functor(Type, Kind, _),
        upcase_atom(Kind, Word),
        Value = [Joint, Word]
    ),
    atomic_list_concat([Dashes, Flag|Value], Shown).

put_option(Module, Width, Name, Flags) :-
    (   fact(Module, opt_help(Name, Help))
    ->  true
    ;   Name == help
    ->  Help = 'Show this help message and exit'
    ;   Help = ''
    ),
    format(user_error, '~w~t~*| ~s~n', [Flags, Width, Help]).
