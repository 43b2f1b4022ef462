% Command lines, parsed by a specification. That has a list for each option, of these:
%
%     opt(Key)              the name of the option in the result; required
%     shortflags(Letters)   such as [v], for -v
%     longflags(Names)      such as [verbose], for --verbose, and for a boolean --no-verbose
%     type(Type)            `boolean`, `atom`, `integer`, `float`, or by default `term`
%     default(Value)        by default an unbound variable
%     meta(Name)            what the help calls the value
%     help(Text)            an atom, or a list of lines

:- module(optparse, [opt_arguments/3, opt_parse/4, opt_parse/5, opt_help/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/text/text)).

%!  opt_arguments(+Specification, -Options, -Positional) is det.
%!  opt_parse(+Specification, +Arguments, -Options, -Positional) is det.
%!  opt_parse(+Specification, +Arguments, -Options, -Positional, +How) is det.
%
%   Options has a term Key(Value) for each option in Specification: first those that have their default,
%   and then those that the program's arguments, or Arguments, give. Each option is specified by a list of
%   opt(Key), shortflags(Letters), longflags(Names), type(Type), default(Value), meta(Name) and
%   help(Text). How may have output_functor(Name) for terms Name(Key, Value), and duplicated_flags(Keep)
%   with `keeplast`, `keepfirst` or `keepall`.

opt_arguments(Specification, Options, Positional) :-
    current_prolog_flag(argv, Arguments),
    opt_parse(Specification, Arguments, Options, Positional).

opt_parse(Specification, Arguments, Options, Positional) :-
    opt_parse(Specification, Arguments, Options, Positional, []).

opt_parse(Specification, Arguments, Options, Positional, How) :-
    need_specification(Specification),
    need(list, Arguments, opt_parse/5),
    maplist(argument_atom, Arguments, Atoms),
    parsed(Atoms, Specification, All, Positional),
    option(duplicated_flags(Keep), How, keeplast),
    need_one_of(Keep, [keeplast, keepfirst, keepall], duplicated_flags, opt_parse/5),
    kept(Keep, All, Given),
    convlist(defaulted(Given), Specification, Defaults),
    append(Defaults, Given, Pairs),
    maplist(option_term(How), Pairs, Options).

argument_atom(Text, Atom) :-
    text_atom(Text, Atom, opt_parse/5).

need_specification(Specification) :-
    must_be(list(list), Specification),
    forall(member(Option, Specification), need_option(Option)),
    findall(Flag, ( member(Option, Specification), has_flag(Option, Flag) ), Flags),
    (   append(_, [Flag|Later], Flags),
        memberchk(Flag, Later)
    ->  raise(domain_error(unique_flag, Flag), opt_parse/5)
    ;   true
    ).

need_option(Option) :-
    (   option(opt(Key), Option)
    ->  need(atom, Key, opt_parse/5)
    ;   raise(domain_error(option_specification, Option), opt_parse/5)
    ),
    option(type(Type), Option, term),
    need_one_of(Type, [boolean, atom, integer, float, term], option_type, opt_parse/5).

has_flag(Option, Flag) :-
    (   option(longflags(Names), Option),
        Dashes = (--)
    ;   option(shortflags(Names), Option),
        Dashes = (-)
    ),
    must_be(list(atom), Names),
    member(Name, Names),
    atom_concat(Dashes, Name, Flag).

% Parsing.

parsed([], _, [], []).
parsed([Argument|Arguments], Specification, Pairs, Positional) :-
    (   flag_parts(Argument, Flag, Attached)
    ->  flag_pair(Flag, Attached, Specification, Pair, Arguments, Rest),
        Pairs = [Pair|Others],
        parsed(Rest, Specification, Others, Positional)
    ;   Positional = [Argument|Others],
        parsed(Arguments, Specification, Pairs, Others)
    ).

% Attached is a list of the value that stands in the same argument, if one does.
flag_parts(Argument, Flag, Attached) :-
    atom_chars(Argument, [-, Second|Chars]),
    (   Second == (-)
    ->  Chars \== [],
        (   sub_atom(Argument, Before, 1, After, =)
        ->  sub_atom(Argument, 0, Before, _, Flag),
            sub_atom(Argument, _, After, 0, Value),
            Attached = [Value]
        ;   Flag = Argument,
            Attached = []
        )
    ;   char_type(Second, csymf),
        atom_concat(-, Second, Flag),
        (   Chars == []
        ->  Attached = []
        ;   Chars = [=|_]
        ->  raise(syntax_error('disallowed: <shortflag>=<value>'), opt_parse/5)
        ;   atom_chars(Value, Chars),
            Attached = [Value]
        )
    ).

flag_pair(Flag, Attached, Specification, Key-Value) -->
    (   { flag_option(Specification, Flag, Key, Type) }
    ->  value_text(Attached, Type, Text),
        { typed_value(Type, Text, Value)
        ->  true
        ;   format(atom(Why), '~w needs a value of the type ~w, and has ~q', [Flag, Type, Text]),
            throw(error(type_error(flag_value, Type), context(opt_parse/5, Why)))
        }
    ;   { Attached == [],
          atom_concat('--no-', Name, Flag),
          atom_concat(--, Name, Positive),
          flag_option(Specification, Positive, Key, boolean)
        }
    ->  { Value = false }
    ;   { once(( atom_concat(--, Name, Flag) ; atom_concat(-, Name, Flag) )),
          raise(existence_error(commandline_option, Name), opt_parse/5)
        }
    ).

flag_option(Specification, Flag, Key, Type) :-
    member(Option, Specification),
    has_flag(Option, Flag),
    option(opt(Key), Option),
    option(type(Type), Option, term).

value_text([Text], _, Text) -->
    [].
value_text([], Type, Text) -->
    (   [Next],
        {   Type == boolean
        ->  typed_value(boolean, Next, _)
        ;   \+ flag_parts(Next, _, _)
        }
    ->  { Text = Next }
    ;   { Type == boolean }
    ->  { Text = true }
    ;   { Text = '' }
    ).

typed_value(boolean, Value, Value) :-
    memberchk(Value, [true, false]).
typed_value(atom, Value, Value).
typed_value(integer, Text, Value) :-
    atom_number(Text, Value),
    integer(Value).
typed_value(float, Text, Value) :-
    atom_number(Text, Number),
    Value is float(Number).
typed_value(term, Text, Value) :-
    Text \== '',
    catch(term_to_atom(Value, Text), error(syntax_error(_), _), fail).

kept(keepall, Pairs, Pairs).
kept(keeplast, Pairs, Kept) :-
    last_of_each(Pairs, Kept).
kept(keepfirst, Pairs, Kept) :-
    reverse(Pairs, Backwards),
    last_of_each(Backwards, KeptBackwards),
    reverse(KeptBackwards, Kept).

last_of_each([], []).
last_of_each([Key-Value|Pairs], Kept) :-
    (   memberchk(Key-_, Pairs)
    ->  Kept = Others
    ;   Kept = [Key-Value|Others]
    ),
    last_of_each(Pairs, Others).

defaulted(Given, Option, Key-Value) :-
    option(opt(Key), Option),
    \+ memberchk(Key-_, Given),
    option(default(Value), Option, _).

option_term(How, Key-Value, Term) :-
    (   option(output_functor(Name), How),
        Name \== 'OPTION'
    ->  Term =.. [Name, Key, Value]
    ;   Term =.. [Key, Value]
    ).

%!  opt_help(+Specification, -Help) is det.
%
%   The atom Help is a table of the options that have flags, with their types, defaults and help.

opt_help(Specification, Help) :-
    need_specification(Specification),
    convlist(help_row, Specification, Rows),
    foldl(widest, Rows, [0, 0, 0], Widths),
    with_output_to(atom(Help), maplist(put_row(Widths), Rows)).

help_row(Option, row([Long, Short, Value], Lines)) :-
    findall(Flag, has_flag(Option, Flag), [First|Others]),
    partition(is_long, [First|Others], Longs, Shorts),
    atomic_list_concat(Longs, ', ', Long),
    atomic_list_concat(Shorts, ',', Short),
    option(type(Type), Option, term),
    (   option(meta(Meta), Option)
    ->  format(atom(Typed), '~w:~w', [Meta, Type])
    ;   Typed = Type
    ),
    (   option(default(Default), Option),
        nonvar(Default)
    ->  format(atom(Value), '~w=~w', [Typed, Default])
    ;   atom_concat(Typed, '=_', Value)
    ),
    option(help(Text), Option, ''),
    (   is_list(Text),
        Text = [Line|_],
        \+ integer(Line)
    ->  Lines = Text
    ;   Lines = [Text]
    ).

is_long(Flag) :-
    sub_atom(Flag, 0, _, _, --).

widest(row(Cells, _), Widths0, Widths) :-
    maplist(wider, Cells, Widths0, Widths).

wider(Cell, Width0, Width) :-
    atom_length(Cell, Length),
    Width is max(Width0, Length + 2).

put_row(Widths, row(Cells, Lines)) :-
    maplist(put_cell, Widths, Cells),
    maplist(argument_atom, Lines, [First|Others]),
    writeln(First),
    sum_list([2|Widths], Indent),
    forall(member(Line, Others), ( tab(Indent), writeln(Line) )).

put_cell(Width, Cell) :-
    atom_length(Cell, Length),
    write(Cell),
    tab(Width - Length).
