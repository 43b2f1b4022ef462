% Reading terms, from streams and from text.
%
% A syntax error is error(syntax_error(Cause), Place), with a Cause of syntax/reader.pl. Place is
% file(Path, Line, Column, 0), stream(Stream, Line, Column, 0) or text(Atom, Line, Column).

:- module(term_input,
          [ read/1, read/2, read_term/2, read_term/3, read_clause/3,
            read_term_from_atom/3, atom_to_term/3, term_to_atom/2, term_string/2, term_string/3, prompt/2
          ]).

:- use_module(hornstrap(syntax/reader)).
:- use_module(hornstrap(syntax/scanner)).
:- use_module(hornstrap(syntax/variables)).
:- use_module(hornstrap(system/checks)).
:- use_module(hornstrap(system/io/stream_table)).
:- use_module(hornstrap(system/io/text_sinks)).
:- use_module(hornstrap(system/loading/converting_reader)).
:- use_module(hornstrap(system/option_lists)).
:- use_module(hornstrap(system/settings)).
:- use_module(hornstrap(system/text/text)).
:- use_module(hornstrap(system/writing/printing)).

%!  read(?Term) is semidet.
%!  read(+Stream, ?Term) is semidet.
%
%   Reads a term and its full stop. At the end of the stream, Term is `end_of_file`. After a syntax
%   error, the stream is past the faulty term.

read(Term) :-
    current_stream(input, Number),
    read_with_options('$stream'(Number), Term, [], read/1).

read(Stream, Term) :-
    read_with_options(Stream, Term, [], read/2).

%!  read_term(?Term, +Options) is semidet.
%!  read_term(+Stream, ?Term, +Options) is semidet.
%
%   As read/2. The options variables(List), variable_names(Pairs) and singletons(Pairs) describe the
%   variables, with pairs Name = Variable, and term_position(Position) says where the term begins.
%   The others are module(Module), double_quotes(Flag) and syntax_errors(Action), where Action is
%   `error`, `fail` (with a message), `quiet` (without) or `dec10` (a message, and the next term).

read_term(Term, Options) :-
    current_stream(input, Number),
    read_with_options('$stream'(Number), Term, Options, read_term/2).

read_term(Stream, Term, Options) :-
    read_with_options(Stream, Term, Options, read_term/3).

%!  read_clause(+Stream, ?Term, +Options) is semidet.
%
%   As read_term/3, but by default a syntax error is reported and the next term is read.

read_clause(Stream, Term, Options) :-
    need_bound_options(Options, read_clause/3),
    append(Options, [syntax_errors(dec10)], AllOptions),
    read_with_options(Stream, Term, AllOptions, read_clause/3).

read_with_options(Stream, Term, Options, Culprit) :-
    need(nonvar, Stream, Culprit),
    options_syntax(Options, Culprit, Syntax),
    typed_stream(Stream, input, text, Culprit, Number),
    before_input(Number, Stream, Culprit),
    show_prompt(Number),
    stream_reading(Number, Syntax, Options, Reading),
    reading_term(Reading, Options, Term).

%!  prompt(?Old, +New) is semidet.
%
%   New replaces Old as the atom that is shown, at the start of a line, before a term is read from a terminal.

prompt(Old, New) :-
    once(setting(read_prompt, Current)),
    Old = Current,
    text_atom(New, Atom, prompt/2),
    set_setting(read_prompt, Atom).

settings:setting(read_prompt, '|: ').

show_prompt(Number) :-
    (   Number =:= 0,
        '$position'(1, _, _, _, 0),
        '$os'(terminal, input, _),
        '$os'(terminal, output, _),
        setting(read_prompt, Prompt)
    ->  '$put'(1, Prompt)
    ;   true
    ).

stream_reading(Number, Syntax, Options, Reading) :-
    (   is_converting
    ->  converted_reading(Number, Syntax, Found)
    ;   read_clause_from(stream(Number), Syntax, Found)
    ),
    (   Found = error(Cause, Line, Column)
    ->  (   stream_detail(Number, file_name(Path))
        ->  Place = file(Path, Line, Column, 0)
        ;   Place = stream('$stream'(Number), Line, Column, 0)
        ),
        syntax_fault(error(syntax_error(Cause), Place), Options),
        stream_reading(Number, Syntax, Options, Reading)
    ;   Found == end_of_file
    ->  note_past_end(Number),
        Reading = Found
    ;   Reading = Found
    ).

% Succeeds if reading is to go on.
syntax_fault(Error, Options) :-
    option_value(syntax_errors(Action), Options, error),
    (   Action == error
    ->  throw(Error)
    ;   Action \== quiet,
        print_message(error, Error),
        Action == dec10
    ).

options_syntax(Options, Culprit, Syntax) :-
    (   Options == []
    ->  current_syntax(user, Syntax)
    ;   need_bound_options(Options, Culprit),
        need_options(Options, option_verdict, read_option, Culprit),
        option_value(module(Module), Options, user),
        current_syntax(Module, syntax(Scope, Dialect, Flag)),
        option_value(double_quotes(DoubleQuotes), Options, Flag),
        Syntax = syntax(Scope, Dialect, DoubleQuotes)
    ).

option_verdict(variables(_), valid).
option_verdict(variable_names(_), valid).
option_verdict(singletons(_), valid).
option_verdict(term_position(_), valid).
option_verdict(syntax_errors(Action), Verdict) :-
    choice_verdict(Action, [error, fail, quiet, dec10], Verdict).
option_verdict(double_quotes(Flag), Verdict) :-
    choice_verdict(Flag, [codes, chars, atom, string], Verdict).
option_verdict(module(Module), Verdict) :-
    atom_verdict(Module, Verdict).

reading_term(end_of_file, Options, Term) :-
    reading_term(term(end_of_file, [], none), Options, Term).
reading_term(term(Found, Occurrences, Place), Options, Term) :-
    (   Options == []
    ->  Term = Found
    ;   give_options(Options, Found, Occurrences, Place, Values),
        Term-Options = Found-Values
    ).

% Nothing is unified until every value is known.
give_options([], _, _, _, []).
give_options([Option|Options], Term, Occurrences, Place, [Value|Values]) :-
    '$functor'(Option, Name, _),
    (   option_output(Name, Term, Occurrences, Place, Output)
    ->  Value = Output
    ;   Value = Option
    ),
    give_options(Options, Term, Occurrences, Place, Values).

option_output(variables, Term, _, _, variables(Variables)) :-
    '$variables'(Term, Variables).
option_output(variable_names, _, Occurrences, _, variable_names(Names)) :-
    variable_names(Occurrences, Names).
option_output(singletons, _, Occurrences, _, singletons(Names)) :-
    singleton_names(Occurrences, Names).
option_output(term_position, _, _, Place, term_position('$term_position'(Line, Before))) :-
    Place \== none,
    place_position(Place, Line, Column),
    Before is Column - 1.

%!  read_term_from_atom(+Text, ?Term, +Options) is semidet.
%
%   As read_term/3 from Text, which holds one term, with or without a full stop.

read_term_from_atom(Text, Term, Options) :-
    text_term(Text, Term, Options, read_term_from_atom/3).

%!  atom_to_term(+Text, ?Term, ?Names) is semidet.
%
%   Term is what Text says, with or without a full stop, and Names has a pair Name = Variable for
%   each of its variables.

atom_to_term(Text, Term, Names) :-
    text_term(Text, Term, [variable_names(Names)], atom_to_term/3).

%!  term_to_atom(?Term, ?Atom) is semidet.
%
%   Atom is the text of Term. If Atom is given it is read, and otherwise Term is written with quotes.

term_to_atom(Term, Atom) :-
    (   nonvar(Atom)
    ->  text_term(Atom, Term, [], term_to_atom/2)
    ;   options_pieces(Term, [quoted(true)], Pieces),
        pieces_atom(Pieces, Atom)
    ).

%!  term_string(?Term, ?String) is semidet.
%!  term_string(?Term, ?String, +Options) is semidet.
%
%   As term_to_atom/2 for a string, with the Options of read_term/3 or of write_term/3.

term_string(Term, String) :-
    term_string(Term, String, []).

term_string(Term, String, Options) :-
    (   nonvar(String)
    ->  text_term(String, Term, Options, term_string/3)
    ;   captured_codes(write_term(Term, [quoted(true)|Options]), Codes),
        codes_as(string, Codes, String)
    ).

text_term(Text, Term, Options, Culprit) :-
    (   Text == []
    ->  '$codes'(Text, Codes)
    ;   text_codes(Text, Codes, Culprit)
    ),
    options_syntax(Options, Culprit, Syntax),
    Syntax = syntax(_, Dialect, _),
    tokens(term_text(Codes), Dialect, Tokens),
    tokens_reading(Tokens, Syntax, Reading),
    (   Reading = error(Cause, Line, Column)
    ->  '$atom'(Codes, Atom),
        syntax_fault(error(syntax_error(Cause), text(Atom, Line, Column)), Options),
        fail
    ;   reading_term(Reading, Options, Term)
    ).
