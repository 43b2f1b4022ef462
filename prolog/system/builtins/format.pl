% Formatted output. The whole text is made before any is written, so a fault writes nothing.

:- module(format, [format/1, format/2, format/3, with_output_to/2, format_predicate/2]).

:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/modules/namespaces)).
:- use_module(hornstrap(system/text/text)).
:- use_module(hornstrap(system/writing/columns)).
:- use_module(hornstrap(system/writing/numerals)).
:- use_module(hornstrap(system/writing/printing)).

:- meta_predicate
    with_output_to(?, 0),
    format(+, :),
    format(+, +, :),
    format_predicate(+, :).

:- dynamic(own_directive/2).                    % Code, Module:Head

%!  with_output_to(+Sink, :Goal) is semidet.
%
%   Calls Goal once and collects what it writes to the current output. Sink is atom(Atom),
%   string(String), codes(Codes), codes(Codes, Tail), chars(Chars) or chars(Chars, Tail).

with_output_to(Sink, Goal) :-
    (   is_sink(Sink)
    ->  captured_codes(Goal, Codes),
        fill_sink(Sink, Codes)
    ;   need(nonvar, Sink, with_output_to/2),
        raise(domain_error(output_sink, Sink), with_output_to/2)
    ).

%!  format(+Format) is det.
%!  format(+Format, +Arguments) is det.
%!  format(+Output, +Format, +Arguments) is det.
%
%   Writes the text Format, in which a directive such as `~w` (write), `~q` (writeq), `~a` (atom),
%   `~d` (integer), `~2f` (two decimals) or `~s` (codes) stands for the next argument, `~n` for a new
%   line and `~~` for a tilde. `~t` marks where padding goes, and `~20|` or `~8+` ends a column.
%   Output is a stream, or a sink as in with_output_to/2.

format(Format) :-
    text_output(format/1, Number),
    put_formatted(Number, Format, [], format/1).

format(Format, Arguments) :-
    text_output(format/2, Number),
    put_formatted(Number, Format, Arguments, format/2).

format(Output, Format, Arguments) :-
    (   is_sink(Output)
    ->  format_pieces(Format, Arguments, format/3, Pieces0, HasColumns),
        (   HasColumns == true
        ->  laid_out(Pieces0, 0, Pieces)
        ;   Pieces = Pieces0
        ),
        (   Output = atom(Atom)
        ->  pieces_atom(Pieces, Atom)
        ;   pieces_codes(Pieces, Codes),
            fill_sink(Output, Codes)
        )
    ;   text_output(Output, format/3, Number),
        put_formatted(Number, Format, Arguments, format/3)
    ).

%!  format_predicate(+Character, :Head) is det.
%
%   From now on, `~` and Character in a format call the predicate of Head, which writes to the current output.
%   Its first argument is the number after the tilde, or `default`. The others are the format's next arguments.

format_predicate(Character, Qualified) :-
    (   integer(Character)
    ->  Code = Character
    ;   need(character, Character, format_predicate/2),
        char_code(Character, Code)
    ),
    strip_module(Qualified, Module, Head),
    need(compound, Head, format_predicate/2),
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    retractall(own_directive(Code, _)),
    assertz(own_directive(Code, Module:General)).

put_formatted(Number, Format, Arguments, Culprit) :-
    format_pieces(Format, Arguments, Culprit, Pieces, HasColumns),
    (   HasColumns == true
    ->  '$position'(Number, _, _, _, Column),
        laid_out(Pieces, Column, Plain),
        put_pieces(Plain, Number)
    ;   put_pieces(Pieces, Number)
    ).

% HasColumns is bound if Pieces has any of those of columns.pl.
format_pieces(Format, Qualified, Culprit, Pieces, HasColumns) :-
    text_codes(Format, Codes, Culprit),
    (   compound(Qualified),
        Qualified = Module:Given,
        atom(Module),
        (   is_list(Given)
        ;   Module == user
        ;   program_module(Module, _, _)
        ;   enclosing_module(Module, _)
        )
    ->  true
    ;   Module = user,
        Given = Qualified
    ),
    '$skip_list'(Given, _, End),
    (   End == []
    ->  Arguments = Given
    ;   Arguments = [Given]
    ),
    formatted(Codes, Arguments, job(Culprit, Module, HasColumns), Pieces).

formatted([], Arguments, Job, []) :-
    (   Arguments == []
    ->  true
    ;   fault('too many arguments', Job)
    ).
formatted([Code|Codes], Arguments, Job, Pieces) :-
    (   Code == 0'~
    ->  after_tilde(Codes, none, Arguments, Job, Pieces)
    ;   Pieces = [codes([Code|Literal])|More],
        literal(Codes, Literal, Arguments, Job, More)
    ).

literal([], [], Arguments, Job, Pieces) :-
    formatted([], Arguments, Job, Pieces).
literal([Code|Codes], Literal, Arguments, Job, Pieces) :-
    (   Code == 0'~
    ->  Literal = [],
        after_tilde(Codes, none, Arguments, Job, Pieces)
    ;   Literal = [Code|More],
        literal(Codes, More, Arguments, Job, Pieces)
    ).

% Count is the number between the tilde and the letter, or `none`.
after_tilde([], _, _, Job, _) :-
    fault('the text ends in the middle of a directive', Job).
after_tilde([Code|Codes], Count, Arguments, Job, Pieces) :-
    (   own_directive(Code, Goal)
    ->  directive(own(Goal), Code, Count, Codes, Arguments, Job, Pieces)
    ;   letter_kind(Code, Kind)
    ->  directive(Kind, Code, Count, Codes, Arguments, Job, Pieces)
    ;   Code >= 0'0,
        Code =< 0'9
    ->  default(Count, 0, Before),
        Number is Before * 10 + Code - 0'0,
        after_tilde(Codes, Number, Arguments, Job, Pieces)
    ;   '$atom'([0'~, Code], Directive),
        '$concat'(['unknown directive ', Directive], Message),
        fault(Message, Job)
    ).

letter_kind(0'w, argument).
letter_kind(0'q, argument).
letter_kind(0'p, argument).
letter_kind(0'k, argument).
letter_kind(0'a, argument).
letter_kind(0's, argument).
letter_kind(0'c, argument).
letter_kind(0'd, argument).
letter_kind(0'D, argument).
letter_kind(0'I, argument).
letter_kind(0'r, argument).
letter_kind(0'R, argument).
letter_kind(0'f, argument).
letter_kind(0'e, argument).
letter_kind(0'g, argument).
letter_kind(0'E, argument).
letter_kind(0'G, argument).
letter_kind(0'i, argument).
letter_kind(0'@, goal).
letter_kind(0'W, options).
letter_kind(0'n, new_line).
letter_kind(0'~, tilde).
letter_kind(0'N, column).
letter_kind(0't, column).
letter_kind(0'|, column).
letter_kind(0'+, column).
letter_kind(0'*, given_count).
letter_kind(0'`, character_count).
letter_kind(0':, locale).

directive(argument, Letter, Count, Codes, Arguments0, Job, Pieces) :-
    next_argument(Arguments0, Job, Argument, Arguments),
    Job = job(Culprit, _, _),
    shown(Letter, Argument, Count, Culprit, Pieces, More),
    formatted(Codes, Arguments, Job, More).
directive(goal, _, _, Codes, Arguments0, Job, [codes(Text)|Pieces]) :-
    next_argument(Arguments0, Job, Goal, Arguments),
    Job = job(_, Module, _),
    captured_codes(ignore(Module:Goal), Text),
    formatted(Codes, Arguments, Job, Pieces).
directive(own(Module:Head), _, Count, Codes, Arguments0, Job, [codes(Text)|Pieces]) :-
    default(Count, default, Given),
    Head =.. [_, Given|Taken],
    foldl(taken_argument(Job), Taken, Arguments0, Arguments),
    captured_codes(Module:Head, Text),
    formatted(Codes, Arguments, Job, Pieces).
directive(options, _, _, Codes, Arguments0, Job, Pieces) :-
    next_argument(Arguments0, Job, Term, Arguments1),
    next_argument(Arguments1, Job, Options, Arguments),
    captured_codes(write_term(Term, Options), Text),
    Pieces = [codes(Text)|More],
    formatted(Codes, Arguments, Job, More).
directive(new_line, _, Count, Codes, Arguments, Job, [Piece|Pieces]) :-
    (   Count == none
    ->  Piece = '\n'
    ;   repeated_code(Count, 0'\n, Lines),
        Piece = codes(Lines)
    ),
    formatted(Codes, Arguments, Job, Pieces).
directive(tilde, _, _, Codes, Arguments, Job, [~|Pieces]) :-
    formatted(Codes, Arguments, Job, Pieces).
directive(column, Letter, Count, Codes, Arguments, Job, [Piece|Pieces]) :-
    Job = job(Culprit, _, true),
    column_piece(Letter, Count, Culprit, Piece),
    formatted(Codes, Arguments, Job, Pieces).
directive(given_count, _, _, Codes, Arguments0, Job, Pieces) :-
    next_argument(Arguments0, Job, Count, Arguments),
    Job = job(Culprit, _, _),
    need(natural, Count, Culprit),
    after_tilde(Codes, Count, Arguments, Job, Pieces).
directive(character_count, _, _, Codes0, Arguments, Job, Pieces) :-
    (   Codes0 = [Code|Codes]
    ->  after_tilde(Codes, Code, Arguments, Job, Pieces)
    ;   after_tilde([], none, Arguments, Job, Pieces)
    ).
directive(locale, _, Count, Codes, Arguments, Job, Pieces) :-
    after_tilde(Codes, Count, Arguments, Job, Pieces).

next_argument([], Job, _, _) :-
    fault('too few arguments', Job).
next_argument([Argument|Arguments], _, Argument, Arguments).

taken_argument(Job, Argument, Arguments0, Arguments) :-
    next_argument(Arguments0, Job, Argument, Arguments).

fault(Message, job(Culprit, _, _)) :-
    raise(format(Message), Culprit).

default(Count, Default, Value) :-
    (   Count == none
    ->  Value = Default
    ;   Value = Count
    ).

column_piece(0'N, _, _, fresh(line)).
column_piece(0't, Count, Culprit, fill(Code)) :-
    default(Count, 32, Code),
    need_code(Code, Culprit).
column_piece(0'|, Count, _, stop(Stop)) :-
    (   Count == none
    ->  Stop = here
    ;   Stop = at(Count)
    ).
column_piece(0'+, Count, _, stop(after(Width))) :-
    default(Count, 8, Width).

shown(0'w, Term, _, _) -->
    plain_pieces(Term).
shown(0'q, Term, _, _) -->
    quoted_pieces(Term).
shown(0'p, Term, _, _) -->
    options_pieces(Term, [portray(true), quoted(true), numbervars(true)]).
shown(0'k, Term, _, _) -->
    canonical_pieces(Term).
shown(0'a, Text, _, Culprit) -->
    (   { atomic(Text) }
    ->  [Text]
    ;   shown(0's, Text, none, Culprit)
    ).
shown(0's, Text, _, Culprit) -->
    { text_codes(Text, Codes, Culprit) },
    [codes(Codes)].
shown(0'c, Code, Count, Culprit) -->
    { need(integer, Code, Culprit),
      need_code(Code, Culprit),
      default(Count, 1, Times),
      repeated_code(Times, Code, Codes)
    },
    [codes(Codes)].
shown(0'd, Given, Count, Culprit) -->
    (   { integer(Given),
          Count == none
        }
    ->  [Given]
    ;   decimal(Given, Count, false, Culprit)
    ).
shown(0'D, Given, Count, Culprit) -->
    decimal(Given, Count, true, Culprit).
shown(0'I, Integer, Count, Culprit) -->
    { need(integer, Integer, Culprit),
      default(Count, 3, Size),
      grouped_codes(Integer, Size, 0'_, Codes)
    },
    [codes(Codes)].
shown(0'r, Integer, Base, Culprit) -->
    radix(Integer, Base, 0'a, Culprit).
shown(0'R, Integer, Base, Culprit) -->
    radix(Integer, Base, 0'A, Culprit).
shown(0'f, Expression, Count, _) -->
    { Number is Expression,
      default(Count, 6, Places),
      fixed_codes(Number, Places, Codes)
    },
    [codes(Codes)].
shown(0'e, Expression, Count, _) -->
    { Float is float(Expression),
      default(Count, 6, Places),
      exponent_codes(Float, Places, Codes)
    },
    [codes(Codes)].
shown(0'g, Expression, Count, _) -->
    { Float is float(Expression),
      default(Count, 6, Significant),
      general_codes(Float, Significant, Codes)
    },
    [codes(Codes)].
shown(0'E, Expression, Count, Culprit) -->
    in_capitals(0'e, Expression, Count, Culprit).
shown(0'G, Expression, Count, Culprit) -->
    in_capitals(0'g, Expression, Count, Culprit).
shown(0'i, _, _, _) -->
    [].

in_capitals(Letter, Expression, Count, Culprit) -->
    { shown(Letter, Expression, Count, Culprit, [codes(Codes)], []),
      atom_codes(Small, Codes),
      upcase_atom(Small, Capital)
    },
    [Capital].

decimal(Given, Count, IsGrouped, Culprit) -->
    { (   compound(Given)
      ->  Integer is Given
      ;   Integer = Given
      ),
      need(integer, Integer, Culprit),
      default(Count, 0, Places),
      decimal_codes(Integer, Places, IsGrouped, Codes)
    },
    [codes(Codes)].

radix(Integer, Base, Ten, Culprit) -->
    { need(integer, Integer, Culprit),
      (   Base == none
      ->  raise(format('~r needs a base, as in ~16r'), Culprit)
      ;   between(2, 36, Base)
      ->  radix_codes(Integer, Base, Ten, Codes)
      ;   raise(domain_error(radix, Base), Culprit)
      )
    },
    [codes(Codes)].
